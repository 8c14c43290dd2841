"""The axioms behind a caveat: how they read, where they stand, and which of them a note names."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple

from ..reports import Caveat
from ..translate.axioms import Axiom
from ..translate.common.wording import count_of
from ..translate.document import Document, Origin
from ..translate.errors import place
from ..translate.individuals import ASSERTIONS
from ..translate.language import AllDisjoint
from ..translate.logic.background import axiom_of
from ..translate.logic.fragments import Stated
from ..translate.notation.printer import Printer

# In characters. A longer axiom is cut, and a second one is named only if there is room.
_LONGEST = 90
_ROOM = 140


class Culprit(NamedTuple):
    # The lowest is the most worth naming.
    rank: tuple[object, ...]
    caveat: Caveat
    # The axiom as a note words it, which only one or two need.
    in_brief: Callable[[], str]


class Wording:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._exact, self._brief = Printer(document), Printer(document)
        self._brief.shorten = self._readable

    def culprit(
        self, statement: Stated, reason: str, distance: list[int], is_question: bool
    ) -> Culprit:
        # A result keeps no origins.
        origin = self._document.origins.get(statement) or Origin(self._document.name)
        if is_question:
            origin = Origin("the question")
        text = as_written(origin.axiom, statement, self._exact)
        is_assertion = isinstance(statement, Axiom) and statement[0] in ASSERTIONS
        is_long = len(text) > _LONGEST
        return Culprit(
            (not is_question, is_assertion, distance, is_long, origin.source, origin.line or 0),
            Caveat(text, place(origin.source, origin.line), reason),
            partial(as_written, origin.axiom, statement, self._brief),
        )

    def _readable(self, iri: str) -> str:
        """The label of an opaque id, and the end of an IRI that has no prefix."""
        if label := self._document.names.gloss(iri):
            return f"'{label}'"
        name = self._document.names.shorten(iri)
        return re.sub(r"^<.*[#/]([^#/]+)>$", r"\1", name)


def as_written(written: Axiom | None, statement: Stated, printer: Printer) -> str:
    if written:
        return written.describe(printer.shorten)
    if isinstance(statement, AllDisjoint):
        return axiom_of(statement).describe(printer.shorten)
    return printer.constraint(statement)


def nearest_first(culprits: Iterable[Culprit]) -> list[Culprit]:
    """Each axiom once, though it may have been read as several statements."""
    first: dict[tuple[str, str], Culprit] = {}
    for each in sorted(culprits, key=lambda each: (each.rank, each.caveat)):
        first.setdefault((each.caveat.axiom, each.caveat.source), each)
    return list(first.values())


def in_words(culprits: Sequence[Culprit]) -> str:
    """Names the first one or two, and counts the rest."""
    first, *rest = culprits
    named = [_named(first)]
    if rest:
        is_apart = first.caveat.reason != rest[0].caveat.reason
        both = [_named(first, with_reason=is_apart), _named(rest[0])]
        if sum(map(len, both)) <= _ROOM:
            named, rest = both, rest[1:]
    *others, last = named + [count_of(len(rest), "more axiom")] * bool(rest)
    return f"the rules do not fully use {', '.join(others)}{' and ' * bool(others)}{last}"


def _named(culprit: Culprit, with_reason: bool = True) -> str:
    axiom, (_, source, reason) = culprit.in_brief(), culprit.caveat
    if len(axiom) > _LONGEST:
        axiom = axiom[:_LONGEST].rsplit(" ", 1)[0] + " …"
    return f"{axiom} ({source}; {reason})" if with_reason else f"{axiom} ({source})"
