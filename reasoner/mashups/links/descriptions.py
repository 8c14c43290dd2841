"""What is said of each individual, with one assertion that says it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple, TypeAlias

from ...engines.job import Row
from ...translate.terms.assertions import TYPE, Assertion
from ...translate.terms.triples import Node
from ..constraints import SAME, Constraints, inverse
from ..search.rivals import rival_roles
from ..shapes import Judge


class Said(NamedTuple):
    """An assertion, seen from one of its names."""

    assertion: Assertion
    name: Node
    other: Node


Neighbours: TypeAlias = dict[Node, Said]


class Description:
    __slots__ = ("concepts", "is_named", "literals", "names", "size", "tied")

    def __init__(self) -> None:
        # A denied class or role has a minus sign.
        self.concepts: dict[int, Said] = {}
        # By role, the neighbours of each kind.
        self.literals: dict[int, Neighbours] = {}
        self.names: dict[int, Neighbours] = {}
        # The roles that can clash with another between the same two individuals.
        self.tied: list[tuple[int, Said]] = []
        self.is_named = False
        self.size = 1

    def absorb(self, other: "Description") -> None:
        for concept, said in other.concepts.items():
            self.concepts.setdefault(concept, said)
        for mine, theirs in ((self.literals, other.literals), (self.names, other.names)):
            for role, neighbours in theirs.items():
                known = mine.setdefault(role, {})
                for neighbour, said in neighbours.items():
                    known.setdefault(neighbour, said)
        self.tied += other.tied
        self.is_named |= other.is_named
        self.size += other.size


class Descriptions:
    """The individuals that the links among some assertions make. More links can be added."""

    def __init__(
        self,
        assertions: Collection[Assertion],
        constraints: Constraints,
        alike: Mapping[Node, Node],
        more_roles: Iterable[int] = (),
    ) -> None:
        """Neighbours that `alike` maps to one name are not told apart."""
        self.constraints = constraints
        self.of: dict[Node, Description] = defaultdict(Description)
        self._above: dict[Node, Node] = {}
        counted = {role for roles in constraints.counted.values() for role in roles}
        self.counted = sorted(counted)
        watched = {*counted, *map(inverse, counted), *more_roles}
        wider = {
            role: [s for s in above if s in watched] for role, above in constraints.above.items()
        }
        used = {(a.predicate, a.negated) for a in assertions if a.predicate != TYPE}
        roles = [(constraints.role_of[p], -1 if negated else 1) for p, negated in used]
        shape = frozenset(
            [SAME, *(sign * r for role, sign in roles for r in (role, inverse(role)))]
        )
        self.rivals = {
            p for pair in rival_roles(Judge(constraints), shape) for p in (pair, pair[::-1])
        }
        tied = {role for role, _ in self.rivals}
        for assertion in assertions:
            subject, predicate, value, negated = assertion
            sign = -1 if negated else 1
            if predicate == TYPE:
                said = Said(assertion, subject, value)
                self.of[subject].concepts.setdefault(sign * constraints.number[str(value)], said)
            elif not assertion.is_link:
                forward = constraints.role_of[predicate]
                ends = (forward, subject, value), (inverse(forward), value, subject)
                for role, name, other in ends:
                    said, description = Said(assertion, name, other), self.of[name]
                    if sign * role in tied:
                        description.tied.append((sign * role, said))
                    if not negated:
                        description.concepts.setdefault(constraints.some(role), said)
                        table = (
                            description.names if isinstance(other, str) else description.literals
                        )
                        for target in wider[role]:
                            table.setdefault(target, {}).setdefault(alike.get(other, other), said)
        for name in [*self.of, *(end for a in assertions if a.is_link for end in a[:3:2])]:
            self.of[name].is_named = not (isinstance(name, str) and name.startswith("_:"))

    def individual(self, name: Node) -> Node:
        above = self._above
        while name in above:
            above[name] = above.get(above[name], above[name])
            name = above[name]
        return name

    def join(self, first: Node, second: Node) -> bool:
        """Make two names one, and tell whether they were two."""
        first, second = self.individual(first), self.individual(second)
        if first == second:
            return False
        small, large = sorted((first, second), key=lambda one: self.of[one].size)
        self.of[large].absorb(self.of.pop(small))
        self._above[small] = large
        return True

    def facts(self, shapes: Mapping[int, Collection[int]]) -> dict[str, list[Row]]:
        """What limits.lp must know of some numbered shapes."""
        constraints = self.constraints
        has = [(n, concept) for n, shape in shapes.items() for concept in shape if concept > 0]
        restrictions = constraints.restriction_facts(self.counted)
        return {
            "individual": [(n,) for n in shapes],
            "has": has,
            "lacks": [(n, -part) for n, shape in shapes.items() for part in shape if part < 0],
            "restriction": restrictions,
            **constraints.clash_facts({*(e for _, e in has), *(e for e, _, _ in restrictions)}),
        }

    def witness(self, description: Description, concept: int) -> Said:
        """What puts an individual in a concept that can clash, or denies it a class."""
        commits = self.constraints.commits
        return next(
            said
            for own, said in description.concepts.items()
            if own == concept or concept in commits.get(own, ())
        )
