"""Rows of the tables as assertions, for the few that the rules must see."""

from typing import NamedTuple

from ...translate.rdf.spelling import Spellings
from ...translate.terms.assertions import TYPE, Assertion
from ...translate.terms.triples import Node
from ..constraints import Constraints
from ..tables.spelling import node_of


class Sourced(NamedTuple):
    """An assertion as the most trusted of its sources spells it. An inferred link has none."""

    written: Assertion
    sources: tuple[int, ...]


class SourcedAssertions(dict[Assertion, Sourced]):
    """Each assertion that has been added, with its sources. A literal stands for its value."""

    def __init__(self, constraints: Constraints) -> None:
        self._constraints = constraints
        self.nodes: dict[str, Node] = Spellings(node_of)  # type: ignore[arg-type, assignment]

    def assertion(self, term: int, negated: bool, name: str, other: str | None) -> Assertion:
        nodes = self.nodes
        if other is None:
            predicate, value = TYPE, self._constraints.concepts[-term]
            return tuple.__new__(Assertion, (nodes[name], predicate, value, negated))
        predicate = self._constraints.roles[term].property
        return tuple.__new__(Assertion, (nodes[name], predicate, nodes[other], negated))

    def add(
        self,
        source: int | None,
        term: int,
        negated: bool,
        name: str,
        other: str | None,
        spelling: str | None,
    ) -> Assertion:
        """Rows must come in the order of their sources."""
        assertion = self.assertion(term, negated, name, other)
        sources = () if source is None else (source,)
        if known := self.get(assertion):
            self[assertion] = Sourced(known.written, known.sources + sources)
        elif spelling is None:
            self[assertion] = Sourced(assertion, sources)
        else:
            self[assertion] = Sourced(assertion._replace(object=node_of(spelling)), sources)
        return assertion
