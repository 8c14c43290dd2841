"""Finds the names in a printed constraint or axiom, for front ends that mark them up."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..terms.names import BARE_NAME, KEYWORDS, LOCAL_NAME, PREFIX, Names

_NAME = re.compile(rf"(<[^<> ]*>|{PREFIX}:{LOCAL_NAME}|{BARE_NAME})")
# Anywhere else, these words are names.
_AFTER_AN_OPERAND = frozenset(
    {"and", "or", "o", "some", "only", "exactly", "value", "Self", "Domain", "Range", "Type"}
)
_ENDS_OF_OPERANDS = (")", "}", "⁻", "⊥", "⊤")


class Span(NamedTuple):
    text: str
    # None for the signs and keywords between names.
    iri: str | None = None


def spans(text: str, names: Names) -> Iterator[Span]:
    """The whole text, in pieces."""
    pieces = _NAME.split(text)
    between, follows_name = pieces[0], False
    for piece, after in zip(pieces[1::2], pieces[2::2], strict=True):
        before = between.strip()
        follows_operand = before.endswith(_ENDS_OF_OPERANDS) if before else follows_name
        is_word = (
            piece in KEYWORDS
            or after.startswith(":")
            or (piece in _AFTER_AN_OPERAND and follows_operand)
            or (piece in ("and", "or") and before[-1:].isdigit())
        )
        iri = None if is_word else names.expand(piece)
        follows_name = bool(iri)
        if not iri:
            between += piece + after
            continue
        if between:
            yield Span(between)
        yield Span(piece, iri)
        between = after
    if between:
        yield Span(between)
