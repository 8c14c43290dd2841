"""Property hierarchies, and the counts that travel through them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import networkx as nx

from ..translate.language import (
    AtLeast,
    Concept,
    Constraint,
    Inclusion,
    Role,
    RoleInclusion,
    Statement,
    Theory,
)


def roles_of(properties: Iterable[str]) -> list[Role]:
    return [Role(name, inverted) for name in sorted(properties) for inverted in (False, True)]


def concepts_in(constraints: Iterable[Statement]) -> set[Concept]:
    return {side for found in constraints if isinstance(found, Inclusion) for side in found[:2]}


def restrictions_in(theory: Theory) -> set[AtLeast]:
    concepts = concepts_in(theory.constraints).union(*(g.members for g in theory.disjoint_groups))
    return {concept for concept in concepts if isinstance(concept, AtLeast)}


def is_lower_count(sub: Concept, sup: Concept) -> bool:
    """Whether sub ⊑ sup is (≥n p) ⊑ (≥m p) with m ≤ n, which always holds."""
    if isinstance(sub, AtLeast) and isinstance(sup, AtLeast):
        return sub.role == sup.role and sup.n <= sub.n
    return False


class Hierarchy:
    """The graph of the inclusions between properties, each with its inverse."""

    def __init__(self, constraints: Iterable[Constraint]) -> None:
        self.graph: nx.DiGraph[Role] = nx.DiGraph()
        for sub, sup in sorted(c for c in constraints if isinstance(c, RoleInclusion)):
            self.graph.add_edges_from([(sub, sup), (sub.inverse(), sup.inverse())])
        self._above: dict[Role, set[Role]] = {}

    def above(self, role: Role) -> set[Role]:
        """The role and all that include it."""
        if role not in self._above:
            found = nx.descendants(self.graph, role) if role in self.graph else set()
            self._above[role] = found | {role}
        return self._above[role]

    def strictly_below(self, role: Role) -> set[Role]:
        return nx.ancestors(self.graph, role) - self.above(role) if role in self.graph else set()

    def spread(self, properties: Iterable[str], named: Iterable[Concept]) -> list[AtLeast]:
        """Each role at the count 1, and at every count named on a role that it is linked to."""
        counts: dict[Role, set[int]] = defaultdict(lambda: {1})
        for family in nx.weakly_connected_components(self.graph):
            shared = {1}
            counts.update(dict.fromkeys(family, shared))
        for concept in named:
            if isinstance(concept, AtLeast):
                counts[concept.role].add(concept.n)
        roles = roles_of({*properties, *(role.property for role in counts)})
        return [AtLeast(role, n) for role in roles for n in sorted(counts[role])]

    def arcs(self, restrictions: list[AtLeast]) -> Iterator[tuple[AtLeast, AtLeast]]:
        """The arcs that hold between the restrictions from `spread` without being stated."""
        for position, restriction in enumerate(restrictions):
            role, n = restriction
            if n > 1:
                yield restriction, restrictions[position - 1]
            if role in self.graph:
                yield from ((restriction, AtLeast(sup, n)) for sup in self.graph[role])

    def doubtful(self, named: Iterable[Concept]) -> frozenset[str]:
        """The properties with a proper sub-property that meet a count above 1."""
        counted = {c.role for c in named if isinstance(c, AtLeast) and c.n > 1}
        return frozenset(role.property for role in counted if self.strictly_below(role))
