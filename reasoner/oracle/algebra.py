"""Every operation on constraint graphs, exact to its definition."""

from collections.abc import Collection, Iterable, Iterator
from itertools import combinations

import networkx as nx

from ..protocols.algebra import Derived, Emptiness, Verdicts
from ..translate.errors import LimitError
from ..translate.language import (
    BOTTOM,
    AtLeast,
    Concept,
    Constraint,
    Inclusion,
    Role,
    RoleInclusion,
    Statement,
    Theory,
)
from .graph import ConstraintGraph, Label, Table, asked, positions
from .hierarchy import Hierarchy, concepts_in, is_lower_count, restrictions_in, roles_of
from .reduction import MAX_LINES, class_links, generators, irredundant, pruned


class GraphProcedures:
    def implied(self, theory: Theory, questions: Collection[Statement]) -> Verdicts:
        plain = [each for each in questions if isinstance(each, Inclusion | RoleInclusion)]
        graph = ConstraintGraph(theory, asked(plain))
        doubtful = graph.hierarchy.doubtful(graph.named | concepts_in(plain))
        return Verdicts(frozenset(graph.implied(plain)), doubtful)

    def emptiness(self, theory: Theory) -> Emptiness:
        graph = ConstraintGraph(theory)
        nodes = {
            concept: graph.node[Label(concept)]
            for concept in graph.concepts
            if graph.is_empty(concept)
            and (concept.n == 1 if isinstance(concept, AtLeast) else concept != BOTTOM)
        }
        own = {node: graph.levels[node] for node in nodes.values()}
        never = len(graph.concepts)
        lowest_above: dict[int, int] = {}
        for node in reversed(graph.specific_first):
            found = (min(lowest_above[n], own.get(n, never)) for n in graph.collapsed.succ[node])
            lowest_above[node] = min(found, default=never)
        roots = {
            node
            for node, level in own.items()
            if lowest_above[node] > level and all(own[n] >= level for n in graph.inverses(node))
        }
        return Emptiness(
            {concept: own[node] for concept, node in nodes.items()},
            frozenset(concept for concept, node in nodes.items() if node in roots),
            _doubtful(theory),
        )

    def unfold(self, theory: Theory) -> Derived:
        return Derived(theory)

    def relatives(self, theory: Theory, chosen: Theory, above: bool, below: bool) -> Theory:
        graph = ConstraintGraph(theory)
        walks = [nx.descendants] * above + [nx.ancestors] * below
        labels = {n for walk in walks for c in chosen.classes for n in walk(graph.arcs, Label(c))}
        linked = [Role(name) for name in chosen.properties if Role(name) in graph.hierarchy.graph]
        roles = {r for walk in walks for role in linked for r in walk(graph.hierarchy.graph, role)}
        classes = theory.classes.intersection(n.concept for n in labels if not n.negated)
        return chosen | Theory(classes, frozenset(role.property for role in roles))

    def closure(self, theory: Theory, about: Theory) -> Derived:
        graph = ConstraintGraph(theory)
        wanted = _over(graph.concepts, about, about.datatypes)
        concepts = [concept for concept in graph.concepts if not graph.is_empty(concept)]
        above, apart = graph.table(concepts)
        chosen = sum(1 << n for n, concept in enumerate(concepts) if concept in wanted)
        lines: list[Constraint] = [Inclusion(c, BOTTOM) for c in wanted if graph.is_empty(c)]
        for position, sub in enumerate(concepts):
            scope = -1 if sub in wanted else chosen
            sups = (concepts[other] for other in positions(above[position] & scope))
            lines += [Inclusion(sub, sup) for sup in sups if not is_lower_count(sub, sup)]
            later = positions((apart[position] & scope) >> position << position)
            lines += [Inclusion(sub, concepts[other], True) for other in later]
            if len(lines) > MAX_LINES:
                raise LimitError(f"the graph engine stops at {MAX_LINES:,} constraints in a result")
        lines += [
            link
            for link in _links(graph, theory.properties)
            if {link.sub.property, link.sup.property} & about.properties
        ]
        return Derived(theory.with_constraints(lines), _doubtful(theory))

    def minimize(self, theory: Theory, keep_hierarchy: bool = False) -> Derived:
        return Derived(irredundant(theory, keep_hierarchy), _doubtful(theory))

    def project(
        self,
        theory: Theory,
        vocabulary: Theory,
        keep_hierarchy: bool = False,
        keep_links: bool = False,
    ) -> Derived:
        graph = ConstraintGraph(theory)
        datatypes = theory.datatypes | vocabulary.datatypes
        kept = _over(graph.concepts, vocabulary, datatypes)
        concepts = graph.in_order(concept for concept in kept if not graph.is_empty(concept))
        lines: list[Constraint] = [
            *(Inclusion(concept, BOTTOM) for concept in kept if graph.is_empty(concept)),
            *generators(concepts, graph.table(concepts)),
            *_links(graph, vocabulary.properties & theory.properties),
        ]
        doubtful = _doubtful(theory) | _forked(graph, vocabulary.properties)
        return Derived(
            _result(lines, vocabulary, datatypes, keep_hierarchy or keep_links), doubtful
        )

    def intersect(self, first: Theory, second: Theory, keep_hierarchy: bool = False) -> Derived:
        both = first | second
        shared = Theory(first.classes & second.classes, first.properties & second.properties)
        counted = Hierarchy(both.constraints).spread(both.properties, restrictions_in(both))
        kept = _over([*shared.classes, *both.datatypes, *counted], shared, both.datatypes)
        one, other = graphs = ConstraintGraph(first, kept), ConstraintGraph(second, kept)
        empty = {concept for concept in kept if one.is_empty(concept) and other.is_empty(concept)}
        # Nothing that is empty in an operand is above what is not, so those come first.
        concepts = sorted(one.in_order(kept - empty), key=lambda c: not one.is_empty(c))
        tables = one.table(concepts), other.table(concepts)
        common = Table(*(list(map(int.__and__, *rows)) for rows in zip(*tables, strict=True)))
        links = {link for graph in graphs for link in _links(graph, shared.properties)}
        common_links = {link for link in links if one.includes(*link) and other.includes(*link)}
        lines = [*(Inclusion(c, BOTTOM) for c in empty), *generators(concepts, common)]
        result = _result([*lines, *common_links], shared, both.datatypes, keep_hierarchy)
        named = _over(restrictions_in(both), shared, ())
        doubtful = frozenset[str]().union(
            *(graph.hierarchy.doubtful(graph.named | named) for graph in graphs),
            *(_forked(graph, shared.properties) for graph in graphs),
        )
        gaps = _gaps(links - common_links, counted)
        missed = self._common(first, second, gaps) - self.implied(result, gaps).implied
        uncounted = (c.role.property for c in concepts_in(missed) if isinstance(c, AtLeast))
        return Derived(result, doubtful, frozenset(uncounted))

    def _common(
        self, first: Theory, second: Theory, questions: Collection[Constraint]
    ) -> frozenset[Statement]:
        if not questions:
            return frozenset()
        return self.implied(first, questions).implied & self.implied(second, questions).implied

    def difference(self, first: Theory, second: Theory, keep_hierarchy: bool = False) -> Derived:
        """No other counts matter: what `second` does not imply, it implies in no stronger form."""
        one = ConstraintGraph(first)
        other = ConstraintGraph(second, one.concepts)
        concepts = one.in_order(concept for concept in one.concepts if not one.is_empty(concept))
        rows = zip(one.table(concepts), other.table(concepts), strict=True)
        lost = Table(*([a & ~b for a, b in zip(*pair, strict=True)] for pair in rows))
        emptied = (c for c in one.concepts if one.is_empty(c) and not other.is_empty(c))
        lines: list[Constraint] = [
            *(Inclusion(concept, BOTTOM) for concept in emptied),
            *generators(concepts, lost),
            *(link for link in _links(one, first.properties) if not other.includes(*link)),
        ]
        doubtful = _doubtful(first) | _forked(one, first.properties)
        doubtful |= other.hierarchy.doubtful(other.named.union(one.concepts))
        result = first.with_constraints(lines)
        kept = class_links(result) & result.constraints if keep_hierarchy else ()
        return Derived(pruned(result, kept), doubtful)


def _over(
    concepts: Iterable[Concept], vocabulary: Theory, datatypes: Collection[str]
) -> set[Concept]:
    return {
        concept
        for concept in concepts
        if (
            concept.role.property in vocabulary.properties
            if isinstance(concept, AtLeast)
            else concept in vocabulary.classes or concept in datatypes
        )
    }


def _result(
    lines: list[Constraint], vocabulary: Theory, datatypes: frozenset[str], keep_hierarchy: bool
) -> Theory:
    named = vocabulary.datatypes | datatypes.intersection(concepts_in(lines))
    return irredundant(
        Theory.of(lines, vocabulary.classes, vocabulary.properties, named), keep_hierarchy
    )


def _links(graph: ConstraintGraph, properties: frozenset[str]) -> Iterator[RoleInclusion]:
    """The inclusions between those of the properties that are not empty."""
    for sub in roles_of(properties):
        if not graph.is_empty(AtLeast(sub)):
            sups = graph.hierarchy.above(sub) - {sub}
            yield from (RoleInclusion(sub, sup) for sup in sups if sup.property in properties)


def _gaps(links: Iterable[RoleInclusion], counted: list[AtLeast]) -> list[Constraint]:
    """(≥n p) ⊑ (≥n q) for each p ⊑ q, at the first count of each run that no operand names."""
    present = set(counted)
    return [
        Inclusion(AtLeast(sub, n + 1), AtLeast(sup, n + 1))
        for sub, sup in links
        for role, n in counted
        if role == sub and AtLeast(sub, n + 1) not in present
    ]


def _doubtful(theory: Theory) -> frozenset[str]:
    return Hierarchy(theory.constraints).doubtful(restrictions_in(theory))


def _forked(graph: ConstraintGraph, properties: frozenset[str]) -> frozenset[str]:
    """Properties with two sub-properties whose ranges are disjoint, so that their counts add up."""
    below = {role: graph.hierarchy.strictly_below(role) for role in roles_of(properties)}
    ranges = {
        sub: AtLeast(sub.inverse())
        for subs in below.values()
        for sub in subs
        if not graph.is_empty(AtLeast(sub))
    }
    index = {sub: position for position, sub in enumerate(ranges)}
    apart = graph.table(list(ranges.values())).apart
    return frozenset(
        role.property
        for role, subs in below.items()
        if any(apart[index[a]] >> index[b] & 1 for a, b in combinations(subs & index.keys(), 2))
    )
