"""The full logic by a canonical model: a graph of individuals, grown until every axiom holds.

Each individual stands for all that fit the expressions it was made for, and has just what those
must have. So what holds of it is implied. For OWL 2 EL and QL, nothing else is. One that is made
for a name stands for that individual alone.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any, TypeAlias

import networkx as nx

from ..translate.axioms import Axiom, Expression, inverse
from ..translate.individuals import members_in
from ..translate.language import BOTTOM, TOP, Role, Theory
from ..translate.logic.background import axiom_of, inclusions_of, role_expression, role_of
from ..translate.terms.datatypes import lies_within, share_no_value
from ..translate.terms.ranges import is_known, membership
from ..translate.terms.triples import Literal, Node
from ..translate.terms.values import value_of
from .hierarchy import Hierarchy

Individual: TypeAlias = frozenset[Expression]


def _role(expression: Any) -> Role:
    role = role_of(expression)
    assert role is not None
    return role


def _canonical(name: Node) -> Node:
    return value_of(name) if isinstance(name, Literal) else name


def has_value(role: Role) -> Expression:
    return ("some", role_expression(role), TOP)


class Model:
    def __init__(self, theory: Theory) -> None:
        self._datatypes = theory.datatypes
        self._hierarchy = Hierarchy(theory.constraints)
        # An edge is keyed by its role. It says what its start requires, and nothing of its end.
        self.graph: Any = nx.MultiDiGraph()
        # These two are asked for millions of times, which the graph's own views are too slow for.
        self._facts: dict[Individual, set[Any]] = {}
        self._values: dict[Individual, dict[Role, set[Individual]]] = {}
        self._by_need: defaultdict[Any, list[tuple[Any, Any]]] = defaultdict(list)
        for statement in theory.statements():
            for sub, sup in inclusions_of(axiom_of(statement)):
                self._by_need[_needed(sub)].append((sub, sup))
        self._chains = [*chains_in(theory.background)]
        self.loops = self._with_supers(_both_ways(theory.background, "Reflexive"))
        while (
            more := {head for steps, head in self._chains if self.loops.issuperset(steps)}
            - self.loops
        ):
            self.loops |= self._with_supers(more)
        self.loopless = set(_both_ways(theory.background, "Irreflexive"))
        self._apart = {
            frozenset(role.inverse() if back else role for role in each[:2])
            for each in theory.disjoint_roles
            for back in (False, True)
        }
        self.clashing: set[Individual] = set()
        self.empty: set[Individual] = set()
        self._grew = False
        self.anything = self.individual()
        self._named: dict[Node, Individual] = {}
        for axiom in theory.background:
            self.add_names(axiom)

    def add_names(self, axiom: Axiom) -> None:
        for name in map(_canonical, members_in(axiom)):
            if name not in self._named:
                self._named[name] = self.individual(("oneOf", name))

    def _with_supers(self, roles: Iterable[Role]) -> set[Role]:
        return set[Role]().union(*map(self._hierarchy.above, roles))

    def are_apart(self, roles: Iterable[Role]) -> bool:
        """Whether no pair can be in all of these roles, by the disjoint properties alone."""
        above = self._with_supers(roles)
        return any(pair <= above for pair in self._apart)

    def forbids_loop(self, role: Role) -> bool:
        roles = self._with_supers([role, role.inverse()]) | self.loops
        return self.are_apart(roles) or not self.loopless.isdisjoint(roles)

    def individual(self, *expressions: Expression) -> Individual:
        """Call `complete` before asking about it."""
        new = frozenset(expressions) - {TOP}
        if new not in self.graph:
            self.graph.add_node(new, counts={}, pending=list(new))
            self._facts[new], self._values[new] = set(), {role: {new} for role in self.loops}
            self.graph.add_edges_from((new, new, role) for role in self.loops)
            self._grew = True
        return new

    def facts(self, individual: Individual) -> set[Any]:
        return self._facts[individual]

    def values(self, individual: Individual, role: Role) -> Collection[Individual]:
        return self._values[individual].get(role, ())

    def holds(self, individual: Individual, expression: Any) -> bool:
        if expression == TOP or expression in self.facts(individual):
            return True
        match expression:
            case ("and", *parts):
                return all(self.holds(individual, part) for part in parts)
            case ("or", *parts):
                return any(self.holds(individual, part) for part in parts)
            case ("some", property, filler):
                return any(self.holds(v, filler) for v in self.values(individual, _role(property)))
            case ("value", property, name):
                return self.holds(individual, ("some", property, ("oneOf", name)))
            case ("oneOf", *names):
                return any(("oneOf", _canonical(name)) in self.facts(individual) for name in names)
            case ("min", property, n, filler) if filler == TOP:
                return bool(self.graph.nodes[individual]["counts"].get(_role(property), 0) >= n)
        return False

    def complete(self) -> None:
        while self._grew:
            self._grew = False
            for individual in list(self.graph):
                self._apply_axioms(individual)
                self._apply_chains(individual)
            self._apply_names()
        self.clashing = set(filter(self._clashes, self.graph))
        if self.loops and any(map(self.forbids_loop, self.loops)):
            self.clashing.add(self.anything)
        backwards = self.graph.reverse(copy=False)
        self.empty = {each for layer in nx.bfs_layers(backwards, self.clashing) for each in layer}
        if not self.empty.isdisjoint((self.anything, *self._named.values())):
            self.empty = set(self.graph)

    def _names_of(self, individual: Individual) -> list[Node]:
        return [f[1] for f in self.facts(individual) if f[0] == "oneOf" and len(f) == 2]

    def _apply_names(self) -> None:
        """Whatever has a name is that individual, and an edge between two such has a way back."""
        named = [*self._named.values()]
        real = {each for layer in nx.bfs_layers(self.graph, named) for each in layer}
        for individual in list(self.graph) if named else ():
            for name in self._names_of(individual):
                self._take_over(individual, self._named[name])
                if individual in real:
                    self._take_over(self._named[name], individual)
        for start in named:
            for value, role in [edge[1:] for edge in self.graph.edges(start, keys=True)]:
                for end in map(self._named.__getitem__, self._names_of(value)):
                    self._connect(end, role.inverse(), start)
                    self._add(end, has_value(role.inverse()))
                    if self._has_one_at_most(start, role):
                        for other in [*self.values(start, role)]:
                            self._take_over(end, other)

    def _take_over(self, individual: Individual, other: Individual) -> None:
        for fact in [*self.facts(other)]:
            self._add(individual, fact)
        for _, value, role in [*self.graph.edges(other, keys=True)]:
            self._connect(individual, role, value)

    def _has_one_at_most(self, individual: Individual, role: Role) -> bool:
        two = ("min", role_expression(role), 2, TOP)
        return (two, BOTTOM) in self._by_need[role] or two in self._forbidden(individual)

    def _apply_axioms(self, individual: Individual) -> None:
        facts, pending = self.facts(individual), self.graph.nodes[individual]["pending"]
        while pending:
            self._add(individual, pending.pop())
        is_literal = not self._datatypes.isdisjoint(facts) or bool(self._literals_of(individual))
        at_hand = (*facts, *self._values[individual])
        for name in [None, *filter(self._by_need.__contains__, at_hand)]:
            for sub, sup in self._by_need[name]:
                if not (is_literal and sub == TOP) and self.holds(individual, sub):
                    self._add(individual, sup)

    def _add(self, individual: Individual, expression: Any) -> None:
        facts = self.facts(individual)
        if expression[0] == "oneOf" and len(expression) == 2:
            expression = ("oneOf", _canonical(expression[1]))
        if expression in facts:
            return
        facts.add(expression)
        self._grew = True
        parts: Iterable[Any] = ()
        match expression:
            case ("and", *conjuncts):
                parts = conjuncts
            case ("some", property, filler):
                value = self.individual(filler, ("some", inverse(property), TOP))
                self._connect(individual, _role(property), value)
            case ("value", property, name):
                parts = [("some", property, ("oneOf", name))]
            case ("oneOf", Literal() as literal):
                told = {each: membership(literal, each) for each in self._datatypes}
                parts = [
                    d if is_in else ("not", d) for d, is_in in told.items() if is_in is not None
                ]
            case ("min", property, n, filler) if n:
                counts = self.graph.nodes[individual]["counts"]
                for role in self._hierarchy.above(_role(property)):
                    counts[role] = max(n, counts.get(role, 0))
                parts = [("some", property, filler)]
            case ("max", property, n, filler):
                parts = [
                    ("not", ("min", property, n + 1, filler) if n else ("some", property, filler))
                ]
            case ("exactly", *operands):
                parts = [("min", *operands), ("max", *operands)]
            case str() if expression in self._datatypes:
                parts = [wide for wide in self._datatypes if lies_within(expression, wide)]
        for part in parts:
            self._add(individual, part)

    def _connect(self, start: Individual, role: Role, end: Individual) -> None:
        for above in self._hierarchy.above(role):
            if end not in (values := self._values[start].setdefault(above, set())):
                values.add(end)
                self.graph.add_edge(start, end, above)
                self._grew = True

    def _apply_chains(self, individual: Individual) -> None:
        for steps, head in self._chains:
            ends = {individual}
            for step in steps:
                ends = {value for end in ends for value in self.values(end, step)}
            for end in ends:
                self._connect(individual, head, end)
            if ends:
                self.individual(has_value(head.inverse()))

    def _forbidden(self, individual: Individual) -> list[Any]:
        return [
            fact[1] for fact in self.facts(individual) if fact[0] == "not" and type(fact) is tuple
        ]

    def excludes(self, individual: Individual, other: Individual) -> bool:
        """Whether something that holds of one is denied of the other."""
        return any(self.holds(other, each) for each in self._forbidden(individual)) or any(
            share_no_value(one, two)
            for one in self._datatypes & self.facts(individual)
            for two in self._datatypes & self.facts(other)
        )

    def _literals_of(self, individual: Individual) -> list[Literal]:
        return [name for name in self._names_of(individual) if isinstance(name, Literal)]

    def _has_impossible_edges(self, individual: Individual) -> bool:
        """Only a name tells that two edges have the same end."""
        roles = defaultdict(set)
        own = self._names_of(individual)
        for _, value, role in self.graph.edges(individual, keys=True) if own else ():
            for name in self._names_of(value):
                roles[name].add(role)
        return any(map(self.are_apart, roles.values())) or any(
            not self.loopless.isdisjoint(roles[name]) for name in own
        )

    def _clashes(self, individual: Individual) -> bool:
        facts = self.facts(individual)
        if BOTTOM in facts or self.excludes(individual, individual):
            return True
        if sum(map(is_known, self._literals_of(individual))) > 1:
            return True
        if self._has_impossible_edges(individual):
            return True
        if any(self.are_apart([_role(f[1])]) for f in facts if type(f) is tuple and f[0] == "some"):
            return True
        # The end of a chain was not made as a value of its head, but must be able to be one.
        return any(
            self._cannot_be(value, frozenset({has_value(head.inverse())}))
            for _, head in self._chains
            for value in self.values(individual, head)
        )

    def _cannot_be(self, one: Individual, other: Individual) -> bool:
        return other in self.graph and (self.excludes(one, other) or self.excludes(other, one))


def _needed(expression: Any) -> str | Role | None:
    """A class or a role without which an expression cannot hold, if there is a plain one."""
    if type(expression) is tuple and expression[0] in ("some", "min") and expression[-2] != 0:
        return _role(expression[1])
    parts = expression[1:] if type(expression) is tuple and expression[0] == "and" else [expression]
    return next((part for part in parts if isinstance(part, str) and part != TOP), None)


def _both_ways(background: Iterable[Axiom], keyword: str) -> list[Role]:
    roles = [_role(axiom[1]) for axiom in background if axiom[0] == keyword]
    return [*roles, *(role.inverse() for role in roles)]


def steps_of(axiom: Axiom) -> Sequence[Any]:
    """The properties that a chain, a transitivity or a reflexivity joins into its last operand."""
    if axiom[0] == "SubPropertyOf":
        steps: Sequence[Any] = axiom[1][1:]
        return steps
    return axiom[1:] * 2 if axiom[0] == "Transitive" else ()


def chains_in(background: Iterable[Axiom]) -> Iterator[tuple[list[Role], Role]]:
    for axiom in background:
        if steps := [*map(_role, steps_of(axiom))]:
            yield steps, _role(axiom[-1])
            yield [step.inverse() for step in reversed(steps)], _role(axiom[-1]).inverse()
