"""Assertions about individuals, and their negations as OWL writes them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import combinations
from math import comb
from typing import NamedTuple

from ..errors import LimitError
from .namespaces import OWL, RDF
from .triples import Node, Triple
from .values import value_of

TYPE = RDF + "type"
SAME_AS = OWL + "sameAs"
DIFFERENT_FROM = OWL + "differentFrom"
# These have a meaning of their own, even where an ontology lists them among its properties.
RESERVED = frozenset({TYPE, SAME_AS, DIFFERENT_FROM})

_COMPLEMENT, _INVERSE = OWL + "complementOf", OWL + "inverseOf"
_SOURCE, _PROPERTY = OWL + "sourceIndividual", OWL + "assertionProperty"
_INDIVIDUAL, _VALUE = OWL + "targetIndividual", OWL + "targetValue"
_NEGATIVE, _ALL_DIFFERENT = OWL + "NegativePropertyAssertion", OWL + "AllDifferent"
_MEMBERS = (OWL + "members", OWL + "distinctMembers")
_FIRST, _REST = RDF + "first", RDF + "rest"
# The predicates with which OWL spreads one negation over several triples.
NEGATION_PARTS = frozenset(
    {_COMPLEMENT, _INVERSE, _SOURCE, _PROPERTY, _INDIVIDUAL, _VALUE, *_MEMBERS, _FIRST, _REST}
)
# Every negation has one of these as a predicate or a class.
NEGATION_SIGNS = frozenset({_COMPLEMENT, _SOURCE, _NEGATIVE, _ALL_DIFFERENT})
MOST_DIFFERENT_PAIRS = 1_000_000


class Assertion(NamedTuple):
    """C(a) with rdf:type, p(a,b), or a ≈ b with owl:sameAs; or the negation of one of these."""

    subject: str
    predicate: str
    object: Node
    negated: bool = False

    @property
    def is_link(self) -> bool:
        return self.predicate == SAME_AS and not self.negated


def assertion_order(assertion: Assertion) -> tuple[object, ...]:
    """Links, then the other positive assertions, then negations; each by its terms as text."""
    subject, predicate, value, negated = assertion
    spelled = (value,) if isinstance(value, str) else value_of(value)
    return (negated, predicate != SAME_AS, subject, predicate, *spelled)


def as_triples(assertion: Assertion, blank: str) -> list[Triple]:
    """An assertion in RDF. A negation may need the blank node."""
    subject, predicate, value, negated = assertion
    if not negated:
        return [(subject, predicate, value)]
    if predicate == SAME_AS:
        return [(subject, DIFFERENT_FROM, value)]
    if predicate == TYPE:
        return [(subject, TYPE, blank), (blank, TYPE, OWL + "Class"), (blank, _COMPLEMENT, value)]
    return [
        (blank, TYPE, _NEGATIVE),
        (blank, _SOURCE, subject),
        (blank, _PROPERTY, predicate),
        (blank, _INDIVIDUAL if isinstance(value, str) else _VALUE, value),
    ]


class Negations:
    """The negations among some triples: those with rdf:type, and those in NEGATION_PARTS."""

    def __init__(
        self,
        triples: Iterable[Triple],
        classes: Collection[str],
        properties: Collection[str],
        source: str,
    ) -> None:
        self.found: list[Assertion] = []
        # The triples that went into them.
        self.used: set[Triple] = set()
        self.malformed = 0
        self._source = source
        self._pairs = 0
        self._about: dict[Node, dict[str, set[Node]]] = defaultdict(lambda: defaultdict(set))
        for subject, predicate, value in triples:
            self._about[subject][predicate].add(value)
        self._about = dict(self._about)
        for node, about in self._about.items():
            assert isinstance(node, str)
            kinds = about.get(TYPE, ())
            for kind in kinds:
                self._read_complement(node, kind, classes)
            if _NEGATIVE in kinds or _SOURCE in about:
                self._read_property(node, properties)
            if _ALL_DIFFERENT in kinds:
                self._read_differences(node)

    def _values(self, node: Node, *predicates: str) -> list[Node]:
        about = self._about.get(node, {})
        return [value for predicate in predicates for value in about.get(predicate, ())]

    def _use(self, node: Node) -> None:
        if isinstance(node, str):
            about = self._about.get(node, {})
            self.used.update((node, p, value) for p, values in about.items() for value in values)

    def _read_complement(self, name: str, kind: Node, classes: Collection[str]) -> None:
        for denied in self._values(kind, _COMPLEMENT):
            if denied in classes:
                self.found.append(Assertion(name, TYPE, denied, True))
                self.used.add((name, TYPE, kind))
                self._use(kind)

    def _read_property(self, node: str, properties: Collection[str]) -> None:
        parts = [self._values(node, *p) for p in ((_SOURCE,), (_PROPERTY,), (_INDIVIDUAL, _VALUE))]
        if any(len(part) != 1 for part in parts):
            self.malformed += 1
            return
        [subject], [written], [value] = parts
        denied = written
        if written not in properties and len(inverses := self._values(written, _INVERSE)) == 1:
            subject, denied, value = value, inverses[0], subject
        if not isinstance(subject, str) or not isinstance(denied, str):
            self.malformed += 1
        elif denied in properties or (denied == SAME_AS and isinstance(value, str)):
            self.found.append(Assertion(subject, denied, value, True))
            self._use(node)
            if denied != written:
                self._use(written)

    def _read_differences(self, node: str) -> None:
        for head in self._values(node, *_MEMBERS):
            cells = list(self._cells(head))
            names = {n for cell in cells for n in self._values(cell, _FIRST) if isinstance(n, str)}
            self._pairs += comb(len(names), 2)
            if self._pairs > MOST_DIFFERENT_PAIRS:
                raise LimitError(
                    f"{self._source}: owl:AllDifferent makes over {MOST_DIFFERENT_PAIRS:,} "
                    "pairs of names, which is the limit"
                )
            self.found += (
                Assertion(a, SAME_AS, b, True) for a, b in combinations(sorted(names), 2)
            )
            for part in (node, *cells):
                self._use(part)

    def _cells(self, head: Node) -> Iterator[Node]:
        seen, pending = set(), [head]
        while pending:
            if (cell := pending.pop()) not in seen:
                seen.add(cell)
                yield cell
                pending += self._values(cell, _REST)
