"""Numbers the terms that are read, and reads each value as its property's range."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from ...translate.terms.assertions import DIFFERENT_FROM, SAME_AS, TYPE, Assertion
from ...translate.terms.names import bracket
from ...translate.terms.namespaces import XSD
from ...translate.terms.ranges import is_in, read_as
from ...translate.terms.triples import Literal, Node
from ...translate.terms.values import known_value, value_of

# The term of a triple that is outside the vocabulary, and passes through.
REST = 0
_SAMPLES: dict[str, Node] = {"name": "", "plain": Literal(""), "tagged": Literal("", "", "en")}


class Range(NamedTuple):
    """A datatype or class that all the values of a property are in."""

    iri: str
    is_datatype: bool


class Reading(NamedTuple):
    """An object, as the mashup takes it."""

    # The same for all the spellings of one value.
    value: Node
    spelling: Node
    # The place, among its property's ranges, of one that it cannot be read as.
    misfit: int | None
    # Whether it can be read as a range that it is not in, and stays as it came.
    is_foreign: bool


@dataclass(frozen=True)
class Vocabulary:
    classes: frozenset[str] = frozenset()
    properties: frozenset[str] = frozenset()
    # Those that are read only for the terms above them. Their negations say nothing of those.
    narrower: frozenset[str] = frozenset()
    ranges: Mapping[str, Sequence[Range]] = field(default_factory=dict)
    casts: bool = False
    # Whether triples outside it pass through, and whether their literals are read by value.
    keeps_rest: bool = False
    counts_rest: bool = False

    @cached_property
    def iris(self) -> dict[int, str]:
        """By term. That of a class is negative."""
        properties = enumerate([SAME_AS, DIFFERENT_FROM, *sorted(self.properties)], 1)
        return dict(properties) | {-n: iri for n, iri in enumerate(sorted(self.classes), 1)}

    @cached_property
    def _terms(self) -> dict[tuple[bool, Node], int]:
        return {(term < 0, iri): term for term, iri in self.iris.items()}

    def term_of(self, assertion: Assertion) -> int:
        is_class = assertion.predicate == TYPE
        return self._terms[is_class, assertion.object if is_class else assertion.predicate]

    def rows(self) -> Iterator[tuple[str, int, str]]:
        """Those of the table `vocabulary`."""
        for term, iri in self.iris.items():
            ranges = self.ranges.get(iri, ()) if term > 0 else ()
            unchecked = (k for k, node in _SAMPLES.items() if all(_is_in(node, r) for r in ranges))
            yield "a" * (term < 0) + bracket(iri), term, " ".join(unchecked)

    def read(self, term: int, node: Node) -> Reading:
        ranges = self.ranges.get(self.iris.get(term, ""), ())
        if not (outside := [each for each in ranges if not _is_in(node, each)]):
            return Reading(_value(node), node, None, False)
        readings = [read_as(node, iri) if is_datatype else None for iri, is_datatype in outside]
        if None in readings:
            return Reading(_value(node), node, ranges.index(outside[readings.index(None)]), False)
        if self.casts and (cast := readings[0]):
            return Reading(_value(cast), cast, None, False)
        return Reading(_value(node), node, None, True)


def _value(node: Node) -> Node:
    if isinstance(node, str):
        return node
    value = value_of(node)
    # Most sources spell a whole number as an integer, and then it needs no second spelling.
    is_whole = value.datatype == XSD + "decimal" and value.text.lstrip("-").isdigit()
    return Literal(value.text, XSD + "integer") if is_whole and known_value(value) else value


def _is_in(node: Node, each: Range) -> bool:
    if isinstance(node, str):
        return not each.is_datatype
    return each.is_datatype and is_in(node, each.iri)
