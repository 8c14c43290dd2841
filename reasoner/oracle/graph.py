"""Constraint graphs: Definitions 2 to 5 and Theorem 1 of "Operations over Lightweight Ontologies".

Sets of concepts are integers here, with one bit for each concept of a list.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

import networkx as nx

from ..translate.language import (
    BOTTOM,
    AtLeast,
    Concept,
    Constraint,
    Inclusion,
    Role,
    RoleInclusion,
    Theory,
    concept_order,
)
from .hierarchy import Hierarchy, concepts_in, restrictions_in


class Label(NamedTuple):
    """A basic concept or its complement."""

    concept: Concept
    negated: bool = False

    def complement(self) -> "Label":
        return Label(self.concept, not self.negated)


class Table(NamedTuple):
    """For each concept of a list, those of the list that include it and those that exclude it."""

    above: list[int]
    apart: list[int]


def positions(bits: int) -> Iterator[int]:
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


class LabelledGraph:
    """Definitions 3 to 5, on any graph of labels that has the dual of each arc."""

    def __init__(self, arcs: "nx.DiGraph[Label]") -> None:
        self.arcs = arcs
        self.collapsed: nx.DiGraph[int] = nx.condensation(arcs)
        self.node: Mapping[Label, int] = self.collapsed.graph["mapping"] if arcs else {}
        self.specific_first = list(nx.topological_sort(self.collapsed))
        self.levels = self._levels()

    def labels(self, node: int) -> Collection[Label]:
        members: set[Label] = self.collapsed.nodes[node]["members"]
        return members

    def is_empty(self, concept: Concept) -> bool:
        return self.node[Label(concept)] in self.levels

    def _reach(self, concepts: Sequence[Concept], negated: bool) -> dict[int, int]:
        """For each node, the concepts (or complements) that it has a path to."""
        reached = dict.fromkeys(self.specific_first, 0)
        for position, concept in enumerate(concepts):
            reached[self.node[Label(concept, negated)]] |= 1 << position
        for node in reversed(self.specific_first):
            for successor in self.collapsed.succ[node]:
                reached[node] |= reached[successor]
        return reached

    def _levels(self) -> dict[int, int]:
        """Definition 4: the least level of each ⊥-node."""
        # Whatever reaches some h and ¬h does so for an h whose complement ends a disjointness arc.
        excluded = list({n.concept for m, n in self.arcs.edges if n.negated and not m.negated})
        inside, outside = self._reach(excluded, False), self._reach(excluded, True)
        newest = {node for node in self.specific_first if inside[node] & outside[node]}
        if Label(BOTTOM) in self.node:
            newest.add(self.node[Label(BOTTOM)])
        levels = dict.fromkeys(newest, 0)
        level = 0
        while newest:
            level += 1
            pending = list(newest)
            found = set()
            while pending:
                for node in self.collapsed.pred[pending.pop()]:
                    if node not in levels and node not in found:
                        found.add(node)
                        pending.append(node)
            found.update(inverse for node in newest for inverse in self.inverses(node))
            newest = {node for node in found if node not in levels}
            levels.update(dict.fromkeys(newest, level))
        return levels

    def inverses(self, node: int) -> Iterator[int]:
        """The node of (≥1 p⁻), for each (≥1 p) that labels this one."""
        for concept, negated in self.labels(node):
            if isinstance(concept, AtLeast) and concept.n == 1 and not negated:
                inverse = Label(AtLeast(concept.role.inverse()))
                if inverse in self.node:
                    yield self.node[inverse]


class ConstraintGraph(LabelledGraph):
    """G(Σ, Ω), with (≥n p) → (≥n q) wherever p ⊑ q."""

    def __init__(self, theory: Theory, extra: Collection[Concept] = ()) -> None:
        self.hierarchy = Hierarchy(theory.constraints)
        self.named = restrictions_in(theory)
        restrictions = self.hierarchy.spread(theory.properties, chain(self.named, extra))
        self.concepts = sorted(
            {BOTTOM, *theory.classes, *theory.datatypes, *restrictions, *extra}, key=concept_order
        )
        stated = (c for c in theory.all_constraints() if isinstance(c, Inclusion))
        given = (Inclusion(sub, sup) for sub, sup in self.hierarchy.arcs(restrictions))
        super().__init__(capture(self.concepts, chain(stated, given)))

    def table(self, concepts: Sequence[Concept]) -> Table:
        """Theorem 1, for every pair: a ⊥-node on the left, a ⊤-node on the right, or a path."""
        nodes = [self.node[Label(concept)] for concept in concepts]
        everything = (1 << len(nodes)) - 1
        empty = sum(1 << position for position, node in enumerate(nodes) if node in self.levels)
        above, apart = self._reach(concepts, False), self._reach(concepts, True)
        return Table(
            [everything if node in self.levels else above[node] for node in nodes],
            [everything if node in self.levels else apart[node] | empty for node in nodes],
        )

    def includes(self, sub: Role, sup: Role) -> bool:
        """Whether one role is below another. The graph must have the first."""
        return sup in self.hierarchy.above(sub) or self.is_empty(AtLeast(sub))

    def implied(self, questions: Collection[Constraint]) -> set[Constraint]:
        """The graph must have been built with `asked(questions)`."""
        index = {concept: position for position, concept in enumerate(concepts_in(questions))}
        above, apart = self.table(list(index))

        def holds(question: Constraint) -> bool:
            if isinstance(question, RoleInclusion):
                return self.includes(*question)
            row = (apart if question.negated else above)[index[question.sub]]
            return bool(row >> index[question.sup] & 1)

        return set(filter(holds, questions))

    def in_order(self, concepts: Iterable[Concept]) -> list[Concept]:
        """Each concept before all that are strictly above it."""
        height: dict[int, int] = {}
        for node in reversed(self.specific_first):
            height[node] = 1 + max((height[n] for n in self.collapsed.succ[node]), default=0)
        return sorted(concepts, key=lambda c: (-height[self.node[Label(c)]], concept_order(c)))


def capture(concepts: Iterable[Concept], inclusions: Iterable[Inclusion]) -> "nx.DiGraph[Label]":
    """Definition 2: a node for each concept and its complement, and each arc with its dual."""
    graph: nx.DiGraph[Label] = nx.DiGraph()
    graph.add_nodes_from(Label(c, negated) for c in concepts for negated in (False, True))
    for sub, sup, negated in inclusions:
        graph.add_edge(Label(sub), Label(sup, negated))
        graph.add_edge(Label(sup, not negated), Label(sub, True))
    return graph


def asked(questions: Collection[Constraint]) -> set[Concept]:
    """Ω: the concepts that a graph needs in order to answer these questions."""
    subs = {AtLeast(found.sub) for found in questions if isinstance(found, RoleInclusion)}
    return concepts_in(questions) | subs
