"""Figures 2 and 4 to 8 and section 3.3 of "Operations over Lightweight Ontologies", as printed.

They are here to be compared with, so their faults are kept. Where the print allows two readings,
the one that makes the procedure right more often is taken:

- A graph has nodes for the whole vocabulary, and for the datatypes of both operands.
- A transitive closure has an arc from each node to itself, so that Figure 7 keeps an equivalence
  that both operands share.
- In Figure 7, the nodes of H are told apart by their labels.
- ⊥ uses no symbol, so Figure 5 does not drop it.
- Of the constraints that could be selected for an arc, one that is no tautology is preferred.

Figure 4 asks for the ⊥-nodes "of H", so they are found in H, after labels have been dropped.
The operations return what Figure 4 generates, which the paper says may be redundant; section 3.3
is `minimize` alone.
"""

from collections.abc import Collection, Iterable, Iterator
from itertools import permutations, product

import networkx as nx

from ..protocols.algebra import Derived, Emptiness, Verdicts
from ..translate.language import (
    BOTTOM,
    AtLeast,
    Concept,
    Constraint,
    Inclusion,
    RoleInclusion,
    Statement,
    Theory,
    concept_order,
)
from .algebra import GraphProcedures
from .graph import ConstraintGraph, Label, LabelledGraph
from .hierarchy import concepts_in, is_lower_count

# A node is the set of its labels.
Node = frozenset[Label]


class PaperProcedures:
    def implied(self, theory: Theory, asked_about: Collection[Statement]) -> Verdicts:
        questions = [each for each in asked_about if isinstance(each, Inclusion | RoleInclusion)]
        """Figure 2."""
        _refuse_hierarchies([*theory.constraints, *questions])
        return Verdicts(
            frozenset(ConstraintGraph(theory, concepts_in(questions)).implied(questions))
        )

    def emptiness(self, theory: Theory) -> Emptiness:
        """Definition 4, which needs no correction."""
        _refuse_hierarchies(theory.constraints)
        return GraphProcedures().emptiness(theory)

    def closure(self, theory: Theory, about: Theory) -> Derived:
        raise NotImplementedError("the paper defines no closure")

    def minimize(self, theory: Theory, keep_hierarchy: bool = False) -> Derived:
        """Section 3.3: a minimum equivalent graph, and a spanning tree within each node."""
        if keep_hierarchy:
            raise NotImplementedError("the paper's minimisation keeps no hierarchy")
        graph = nx.transitive_reduction(_graph(theory))
        lines = list(_arc_constraints(graph))
        for node in graph:
            concepts = _concepts(node, negated=False)
            for other in concepts[1:]:
                lines += [Inclusion(concepts[0], other), Inclusion(other, concepts[0])]
        return Derived(theory.with_constraints(lines))

    def project(self, theory: Theory, vocabulary: Theory) -> Derived:
        """Figure 5."""
        names = {BOTTOM, *vocabulary.classes, *theory.datatypes}

        def is_kept(label: Label) -> bool:
            if isinstance(label.concept, AtLeast):
                return label.concept.role.property in vocabulary.properties
            return label.concept in names

        kept: nx.DiGraph[Node] = nx.DiGraph()
        for tail, head in _closure(theory).edges:
            ends = frozenset(filter(is_kept, tail)), frozenset(filter(is_kept, head))
            if all(ends):
                kept.add_edge(*ends)
        return _generate(kept, vocabulary, theory.datatypes)

    def union(self, first: Theory, second: Theory) -> Derived:
        """Figure 6."""
        graphs = _graph(first), _graph(second)
        together: nx.Graph[Label] = nx.Graph()
        for node in (*graphs[0], *graphs[1]):
            nx.add_star(together, node)
        combined = {
            label: node
            for node in map(frozenset, nx.connected_components(together))
            for label in node
        }
        joined: nx.DiGraph[Node] = nx.DiGraph()
        joined.add_nodes_from(combined.values())
        for tail, head in (*graphs[0].edges, *graphs[1].edges):
            joined.add_edge(combined[next(iter(tail))], combined[next(iter(head))])
        return _generate(joined, first | second, frozenset())

    def intersect(self, first: Theory, second: Theory) -> Derived:
        """Figure 7."""
        datatypes = first.datatypes | second.datatypes
        one, other = _closure(first, datatypes), _closure(second, datatypes)
        meeting = _meeting(one, other)
        common: nx.DiGraph[Node] = nx.DiGraph()
        for tail, head in one.edges:
            for their_tail, their_head in product(meeting[tail], meeting[head]):
                if other.has_edge(their_tail, their_head):
                    common.add_edge(tail & their_tail, head & their_head)
        shared = Theory(first.classes & second.classes, first.properties & second.properties)
        return _generate(common, shared, datatypes)

    def difference(self, first: Theory, second: Theory) -> Derived:
        """Figure 8."""
        one, other = _closure(first), _closure(second, first.datatypes)
        meeting = _meeting(one, other)
        rest: nx.DiGraph[Node] = nx.DiGraph()
        for tail, head in one.edges:
            if not any(other.has_edge(*arc) for arc in product(meeting[tail], meeting[head])):
                rest.add_edge(tail, head)
        return _generate(rest, first, frozenset())


def _refuse_hierarchies(constraints: Iterable[Constraint]) -> None:
    if any(isinstance(constraint, RoleInclusion) for constraint in constraints):
        raise NotImplementedError("the paper has no inclusions between properties")


def _graph(theory: Theory, extra: Collection[Concept] = ()) -> "nx.DiGraph[Node]":
    """G(Σ)."""
    _refuse_hierarchies(theory.constraints)
    graph = ConstraintGraph(theory, extra)
    nodes = {number: frozenset(graph.labels(number)) for number in graph.collapsed}
    found: nx.DiGraph[Node] = nx.DiGraph()
    found.add_nodes_from(nodes.values())
    found.add_edges_from((nodes[tail], nodes[head]) for tail, head in graph.collapsed.edges)
    return found


def _closure(theory: Theory, extra: Collection[Concept] = ()) -> "nx.DiGraph[Node]":
    """G*(Σ)."""
    closed: nx.DiGraph[Node] = nx.transitive_closure_dag(_graph(theory, extra))
    closed.add_edges_from([(node, node) for node in closed])
    return closed


def _meeting(one: Iterable[Node], other: Iterable[Node]) -> dict[Node, set[Node]]:
    """For each node of one graph, the nodes of the other that share a label with it."""
    holder = {label: node for node in other for label in node}
    return {node: {holder[label] for label in node if label in holder} for node in one}


def _generate(graph: "nx.DiGraph[Node]", vocabulary: Theory, datatypes: frozenset[str]) -> Derived:
    """Figure 4."""
    arcs: nx.DiGraph[Label] = nx.DiGraph()
    for node in graph:
        arcs.add_nodes_from(label.complement() for label in node)
        nx.add_cycle(arcs, node)
    arcs.add_edges_from((next(iter(tail)), next(iter(head))) for tail, head in graph.edges)
    labelled = LabelledGraph(arcs)
    empty = {label.concept for label in arcs if labelled.is_empty(label.concept)}
    lines = [Inclusion(concept, BOTTOM) for concept in empty]
    graph.remove_nodes_from([node for node in graph if next(iter(node)).concept in empty])
    for node in graph:
        lines += [Inclusion(*pair) for pair in permutations(_concepts(node, negated=False), 2)]
    lines += _arc_constraints(graph)
    named = vocabulary.datatypes | datatypes.intersection(concepts_in(lines))
    return Derived(Theory.of(lines, vocabulary.classes, vocabulary.properties, named))


def _arc_constraints(graph: "nx.DiGraph[Node]") -> Iterator[Inclusion]:
    """One allowed constraint for each arc, and the same one for its dual."""
    for tail, head in graph.edges:
        negated = next(iter(head)).negated
        choices = product(_concepts(tail, negated=False), _concepts(head, negated))
        lines = [Inclusion(sub, sup, negated) for sub, sup in choices]
        if lines and tail != head:
            yield min(lines, key=lambda line: not negated and is_lower_count(line.sub, line.sup))


def _concepts(node: Node, negated: bool) -> list[Concept]:
    return sorted((label.concept for label in node if label.negated == negated), key=concept_order)
