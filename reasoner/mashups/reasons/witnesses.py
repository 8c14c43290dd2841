"""The assertions about an individual, indexed by the part of its shape that each one gives."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import NamedTuple

from ...translate.terms.assertions import TYPE, Assertion
from ...translate.terms.triples import Node
from ..constraints import SAME, Constraints, inverse
from ..shapes import Shape


class End(NamedTuple):
    """An assertion, seen from one of its names."""

    assertion: Assertion
    name: Node
    # The other name, where the links to it matter too.
    other: Node | None = None
    # The individual that it adds to a count.
    counted: Node | None = None


class Profile:
    __slots__ = ("between", "concepts", "neighbours")

    def __init__(self) -> None:
        self.concepts: dict[int, list[End]] = {}
        # By counted role, then by neighbour.
        self.neighbours: dict[int, dict[Node, list[End]]] = {}
        # By neighbour, then by role.
        self.between: dict[Node, dict[int, list[End]]] = {}


def profiles_of(
    assertions: Iterable[Assertion],
    individual: Mapping[Node, Node],
    constraints: Constraints,
    pairs: bool,
) -> dict[Node, Profile]:
    """The profile of each individual. Only with `pairs` does it tell what lies between two."""
    profiles: dict[Node, Profile] = defaultdict(Profile)
    for assertion in assertions:
        subject, predicate, value, negated = assertion
        sign = -1 if negated else 1
        if predicate == TYPE:
            concepts = profiles[individual.get(subject, subject)].concepts
            concepts.setdefault(sign * constraints.number[str(value)], []).append(
                End(assertion, subject)
            )
            continue
        forward = constraints.role_of[predicate]
        if forward == SAME and not negated:
            continue
        for role, name, other in ((forward, subject, value), (inverse(forward), value, subject)):
            clashes = not negated and constraints.can_clash(constraints.some(role))
            counted = () if negated else constraints.counted.get(role, ())
            if not (clashes or counted or pairs):
                continue
            profile, neighbour = profiles[individual.get(name, name)], individual.get(other, other)
            if clashes:
                profile.concepts.setdefault(constraints.some(role), []).append(End(assertion, name))
            for target in counted:
                end = End(assertion, name, None, neighbour)
                profile.neighbours.setdefault(target, {}).setdefault(neighbour, []).append(end)
            if pairs:
                roles = profile.between.setdefault(neighbour, {})
                roles.setdefault(sign * role, []).append(End(assertion, name, other))
    return dict(profiles)


class View:
    """One individual, as it would be with several profiles. It goes by each of `aliases`."""

    def __init__(
        self, profiles: Sequence[Profile], aliases: Sequence[Node], constraints: Constraints
    ):
        self._profiles, self._aliases, self._constraints = profiles, aliases, constraints
        concepts = [concept for profile in profiles for concept in profile.concepts]
        for role in {role for profile in profiles for role in profile.neighbours}:
            concepts += constraints.reached(role, self._count(role))
        self.shape: Shape = frozenset(concepts)

    def _count(self, role: int) -> int:
        *small, large = sorted((p.neighbours.get(role, {}) for p in self._profiles), key=len)
        more = {neighbour for table in small for neighbour in table if neighbour not in large}
        selves = len([alias for alias in self._aliases if alias in large or alias in more])
        return len(large) + len(more) - max(selves - 1, 0)

    def witnesses(self, concept: int, every: bool) -> list[End]:
        """The assertions that put the individual in a concept: all, or as few as will do."""
        restriction = self._constraints.concepts.get(concept)
        if restriction is None or isinstance(restriction, str) or restriction.n == 1:
            stated = chain.from_iterable(p.concepts.get(concept, ()) for p in self._profiles)
            return list(islice(stated, None if every else 1))
        role = self._constraints.restricted[concept]
        tables = [profile.neighbours.get(role, {}) for profile in self._profiles]
        if every:
            return [end for table in tables for ends in table.values() for end in ends]
        chosen: dict[Node, End] = {}
        for neighbour, ends in chain.from_iterable(table.items() for table in tables):
            chosen.setdefault(
                self._aliases[0] if neighbour in self._aliases else neighbour, ends[0]
            )
            if len(chosen) == restriction.n:
                break
        return list(chosen.values())

    def pairs(self) -> Iterator[dict[int, list[End]]]:
        """By role, what lies between this and itself, and each neighbour that could be news."""
        tables = [profile.between for profile in self._profiles]
        fewest = min(tables, key=len)
        others = fewest.keys() - set(self._aliases)
        for neighbours in (self._aliases, *([other] for other in sorted(others, key=repr))):
            roles: dict[int, list[End]] = defaultdict(list)
            for table in tables:
                for neighbour in neighbours:
                    for role, ends in table.get(neighbour, {}).items():
                        roles[role] += ends
            if self._constraints.disjoint_roles or any(role < 0 for role in roles):
                if neighbours is self._aliases:
                    roles[SAME] = []
                yield roles
