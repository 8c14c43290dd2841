"""Finds the names in a printed constraint or axiom, for front ends that mark them up."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..names import BARE_NAME, KEYWORDS, LOCAL_NAME, PREFIX, Names

_NAME = re.compile(rf"(<[^<> ]*>|{PREFIX}:{LOCAL_NAME}|{BARE_NAME})")


class Span(NamedTuple):
    text: str
    # None for the signs and keywords between names.
    iri: str | None = None


def spans(text: str, names: Names) -> Iterator[Span]:
    """The whole text, in pieces."""
    between = ""
    for position, piece in enumerate(_NAME.split(text)):
        if position % 2 and piece not in KEYWORDS and (iri := names.expand(piece)):
            if between:
                yield Span(between)
            yield Span(piece, iri)
            between = ""
        else:
            between += piece
    if between:
        yield Span(between)
