"""A finite model that is built by trial, for the greedy mashup. What it lacks is false."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import permutations
from typing import TypeAlias

from ..translate.language import BOTTOM, Concept, Constraint, DisjointRoles, Inclusion, Role, Theory
from ..translate.terms.assertions import SAME_AS
from ..translate.terms.triples import Node

# An individual, a class or role, whether it is denied, and the other individual for a role.
Fact: TypeAlias = tuple[Node, str | Role, bool, Node | None]
# The constraint that a change breaks; None for a negation.
Breach: TypeAlias = tuple[Constraint | DisjointRoles | None]


class Model:
    """The interpretation s and the equivalence classes e. Only what a change touches is tested."""

    def __init__(self, constraints: Iterable[Constraint], theory: Theory) -> None:
        self.names: set[Node] = set()
        self._datatypes = theory.datatypes
        self._merged_into: dict[Node, Node] = {}
        self._facts: dict[Node, dict[tuple[str | Role, bool], dict[Node | None, None]]]
        self._facts = defaultdict(dict)
        self._inclusions: dict[str | Role, list[Inclusion]] = defaultdict(list)
        self._super_roles: dict[Role, list[tuple[Role, Constraint]]] = defaultdict(list)
        for constraint in constraints:
            if isinstance(constraint, Inclusion):
                sub = constraint.sub
                self._inclusions[sub if isinstance(sub, str) else sub.role].append(constraint)
            else:
                self._super_roles[constraint.sub].append((constraint.sup, constraint))
        self._disjoint_roles: dict[Role, list[tuple[Role, DisjointRoles]]] = defaultdict(list)
        for disjointness in sorted(theory.disjoint_roles):
            for role, other in permutations((disjointness.sub, disjointness.sup)):
                self._disjoint_roles[role].append((other, disjointness))

    def individual(self, name: Node) -> Node:
        self.names.add(name)
        while name in self._merged_into:
            name = self._merged_into[name]
        return name

    def normal(self, fact: Fact) -> Fact:
        name, symbol, negated, other = fact
        return self.individual(name), symbol, negated, other and self.individual(other)

    def about(self, one: Node) -> list[Fact]:
        return [(one, *key, other) for key, found in self._facts[one].items() for other in found]

    def try_to_add(self, fact: Fact) -> Breach | None:
        return self._try([], [fact])

    def try_to_join(self, first: Node, second: Node) -> Breach | None:
        if first == second:
            return None
        small, large = sorted(
            (first, second), key=lambda one: sum(map(len, self._facts[one].values()))
        )
        old = self.about(small)
        new = [(large, s, negated, large if o == small else o) for _, s, negated, o in old]
        breach = self._try(old, new)
        if not breach:
            self._merged_into[small] = large
        return breach

    def _try(self, old: Sequence[Fact], new: Sequence[Fact]) -> Breach | None:
        added = [fact for fact in dict.fromkeys(new) if not self._holds(fact)]
        self._change(old, added)
        breach = next(
            (b for fact in new for end in _both_ways(fact) for b in self._test(end)), None
        )
        if breach:
            self._change(added, old)
        return breach

    def _change(self, old: Iterable[Fact], new: Iterable[Fact]) -> None:
        for fact in old:
            for one, symbol, negated, other in _both_ways(fact):
                self._facts[one][symbol, negated].pop(other, None)
        for fact in new:
            for one, symbol, negated, other in _both_ways(fact):
                self._facts[one].setdefault((symbol, negated), {})[other] = None

    def _holds(self, fact: Fact) -> bool:
        one, symbol, negated, other = fact
        return other in self._facts[one].get((symbol, negated), ())

    def _test(self, fact: Fact) -> Iterator[Breach]:
        one, symbol, negated, other = fact
        if self._holds((one, symbol, not negated, other)) or (
            isinstance(symbol, Role) and symbol.property == SAME_AS and one == other
        ):
            yield (None,)
        if symbol == BOTTOM and not negated:
            yield (Inclusion(BOTTOM, BOTTOM),)
        if isinstance(symbol, Role) and not negated:
            for role, constraint in self._super_roles.get(symbol, ()):
                if not self._holds((one, role, False, other)):
                    yield (constraint,)
            for role, disjointness in self._disjoint_roles.get(symbol, ()):
                if self._holds((one, role, False, other)):
                    yield (disjointness,)
        yield from self._test_concepts(one)

    def _test_concepts(self, one: Node) -> Iterator[Breach]:
        facts = self._facts[one]
        symbols = [symbol for (symbol, negated), found in facts.items() if found and not negated]
        datatypes: set[Concept] = set()

        def holds(concept: Concept) -> bool:
            if isinstance(concept, str):
                return concept in datatypes or bool(facts.get((concept, False)))
            return len(facts.get((concept.role, False), ())) >= concept.n

        in_force = []
        for symbol in symbols:
            for inclusion in filter(lambda c: holds(c.sub), self._inclusions.get(symbol, ())):
                in_force.append(inclusion)
                sup = inclusion.sup
                if not inclusion.negated and isinstance(sup, str) and sup in self._datatypes:
                    symbols += [] if holds(sup) else [sup]
                    datatypes.add(sup)
        yield from ((c,) for c in in_force if holds(c.sup) == c.negated)
        yield from ((None,) for d in self._datatypes & datatypes if facts.get((d, True)))


def _both_ways(fact: Fact) -> list[Fact]:
    one, symbol, negated, other = fact
    if isinstance(symbol, str) or other is None:
        return [fact]
    return [fact, (other, symbol.inverse(), negated, one)]
