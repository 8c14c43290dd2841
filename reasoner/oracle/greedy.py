"""The heuristic of "Dealing with inconsistencies in Linked Data Mashups", Figures 3 to 8.

It builds a finite model one assertion at a time and takes what the model lacks to be false, so it
can lose data that is consistent. Where the paper is silent or unsound:

- Completion renames nothing. Figure 3 applies a source's links before they are accepted, which
  would move assertions to another individual whenever a link is rejected later.
- Completion also follows inclusions between properties.
- Whatever the constraints put in a datatype is in it.
- A source's negations come after its other assertions, and must stay true from then on.
"""

import time
from collections.abc import Iterable, Sequence

import networkx as nx

from ..translate.language import (
    BOTTOM,
    AtLeast,
    Concept,
    Constraint,
    DisjointRoles,
    Role,
    RoleInclusion,
    Theory,
)
from ..translate.terms.assertions import SAME_AS, TYPE, Assertion
from ..translate.terms.triples import Node
from .greedy_model import Fact, Model

_SAME = Role(SAME_AS)


def greedy(
    theory: Theory, sources: Sequence[Sequence[Assertion]], deadline: float | None = None
) -> tuple[dict[Assertion, Constraint | DisjointRoles | None], list[Assertion]]:
    """What the mashup lacks: assertions that a constraint kept out, and those past the deadline."""
    constraints = sorted(theory.all_constraints(), key=repr)
    graph = _positive_graph(constraints, theory)
    model = Model(constraints, theory)
    completed = (complete(assertions, graph, theory) for assertions in sources)
    refused = construct_model(model, prepare(graph), completed, deadline)
    stated = {assertion: _fact(assertion) for assertions in sources for assertion in assertions}
    normal = {assertion: model.normal(fact) for assertion, fact in stated.items()}
    mashup = construct_mashup(model)
    lacking = [assertion for assertion in stated if normal[assertion] not in mashup]
    return (
        {a: refused[stated[a]] for a in lacking if stated[a] in refused},
        [a for a in lacking if stated[a] not in refused],
    )


def _fact(assertion: Assertion) -> Fact:
    subject, predicate, value, negated = assertion
    if predicate == TYPE:
        return (subject, str(value), negated, None)
    return (subject, Role(predicate), negated, value)


def _positive_graph(
    constraints: Iterable[Constraint], theory: Theory
) -> "nx.DiGraph[Concept | Role]":
    graph: nx.DiGraph[Concept | Role] = nx.DiGraph()
    graph.add_nodes_from(theory.classes | theory.datatypes | {BOTTOM})
    for constraint in constraints:
        if isinstance(constraint, RoleInclusion):
            graph.add_edge(constraint.sub, constraint.sup)
            graph.add_edge(constraint.sub.inverse(), constraint.sup.inverse())
        elif not constraint.negated:
            graph.add_edge(constraint.sub, constraint.sup)
    for node in list(graph):
        if isinstance(node, AtLeast):
            graph.add_edge(node, AtLeast(node.role))
            graph.add_node(node.role)
    for name in theory.properties:
        graph.add_edges_from((r, AtLeast(r)) for r in (Role(name), Role(name, True)))
    return graph


def prepare(graph: "nx.DiGraph[Concept | Role]") -> dict[str | Role, int]:
    """Prepare: the place of each class and property, from the sinks of the graph to its sources."""

    def symbol(node: Concept | Role) -> str | Role:
        role = node.role if isinstance(node, AtLeast) else node
        return role if isinstance(role, str) else Role(role.property)

    symbols: nx.DiGraph[str | Role] = nx.DiGraph()
    symbols.add_nodes_from(map(symbol, graph))
    symbols.add_edges_from((symbol(sup), symbol(sub)) for sub, sup in graph.edges)
    cycles = nx.condensation(symbols)
    members = {node: sorted(cycles.nodes[node]["members"], key=repr) for node in cycles}
    ordered = nx.lexicographical_topological_sort(cycles, key=lambda node: repr(members[node][0]))
    return {found: n for n, found in enumerate(s for node in ordered for s in members[node])}


def complete(
    assertions: Iterable[Assertion], graph: "nx.DiGraph[Concept | Role]", theory: Theory
) -> list[Fact]:
    """ConsistentLocalData: a source's assertions, with the classes and roles above theirs."""
    above: dict[Concept | Role, list[Concept | Role]] = {}

    def reach(start: Concept | Role) -> list[Concept | Role]:
        if start not in above:
            above[start] = [start, *sorted(nx.descendants(graph, start), key=repr)]
        return above[start]

    facts = [_fact(assertion) for assertion in assertions]
    for name, symbol, negated, other in list(facts):
        if negated or symbol == _SAME:
            continue
        ends: list[tuple[Node, str | Role]] = [(name, symbol)]
        if isinstance(symbol, Role) and other is not None:
            ends.append((other, symbol.inverse()))
            for role in _roles_above(graph, symbol):
                pair = (other, name) if role.inverted else (name, other)
                facts.append((pair[0], Role(role.property), False, pair[1]))
        for end, start in ends:
            facts += (
                (end, c, False, None)
                for c in reach(start)
                if isinstance(c, str) and c in theory.classes
            )
    return list(dict.fromkeys(facts))


def _roles_above(graph: "nx.DiGraph[Concept | Role]", role: Role) -> list[Role]:
    found = [role]
    for current in found:
        found += sorted(r for r in graph[current] if isinstance(r, Role) and r not in found)
    return found[1:]


def construct_model(
    model: Model,
    order: dict[str | Role, int],
    sources: Iterable[Sequence[Fact]],
    deadline: float | None,
) -> dict[Fact, Constraint | DisjointRoles | None]:
    """ConstructModel: for each source, ProcessEqualities and then ProcessAssertions."""
    refused: dict[Fact, Constraint | DisjointRoles | None] = {}
    for facts in sources:
        for fact in sorted(facts, key=lambda fact: (fact[2], order.get(fact[1], -1))):
            if deadline is not None and time.monotonic() > deadline:
                return refused
            name, symbol, negated, other = model.normal(fact)
            if symbol == _SAME and not negated and other is not None:
                breach = model.try_to_join(name, other)
            else:
                breach = model.try_to_add((name, symbol, negated, other))
            if breach:
                refused[fact] = breach[0]
    return refused


def construct_mashup(model: Model) -> set[Fact]:
    """ConstructMashup: all that the model holds, on one name for each individual."""
    individuals = {model.individual(name) for name in model.names}
    return {fact for one in individuals for fact in (*model.about(one), (one, _SAME, False, one))}
