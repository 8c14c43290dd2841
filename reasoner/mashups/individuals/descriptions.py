"""All that is said of each individual, with the assertions that say it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from ...engines.union_find import UnionFind
from ...translate.terms.assertions import Assertion
from ...translate.terms.triples import Node
from ..constraints import SAME, Constraints
from ..constraints.shapes import Shape
from .ends import End

Key = TypeVar("Key")


class Description:
    __slots__ = ("between", "concepts", "neighbours", "paired")

    def __init__(self) -> None:
        self.concepts: dict[int, list[End]] = {}
        # By counted role, then by neighbour.
        self.neighbours: dict[int, dict[Node, list[End]]] = {}
        # The ends whose role can clash with another: in order, and by neighbour and role.
        self.paired: list[End] = []
        self.between: dict[Node, dict[int, list[End]]] = {}

    def absorb(self, other: "Description") -> None:
        _merge(self.concepts, other.concepts)
        for role, neighbours in other.neighbours.items():
            _merge(self.neighbours.setdefault(role, {}), neighbours)
        self.paired += other.paired
        for neighbour, roles in other.between.items():
            _merge(self.between.setdefault(neighbour, {}), roles)

    def rename(self, old: Node, new: Node) -> None:
        for neighbours in self.neighbours.values():
            if old in neighbours:
                _merge(neighbours, {new: neighbours.pop(old)})
        if old in self.between:
            _merge(self.between.setdefault(new, {}), self.between.pop(old))


def _merge(mine: dict[Key, list[End]], theirs: Mapping[Key, list[End]]) -> None:
    for key, ends in theirs.items():
        mine.setdefault(key, []).extend(ends)


class Individuals:
    def __init__(
        self,
        ends: Iterable[End],
        constraints: Constraints,
        owner: Mapping[Node, Node],
        alike: Mapping[Node, Node] | None = None,
    ) -> None:
        """`owner` gives the individual of a name, and `alike` what it counts as, if not that."""
        self.constraints, self._owner = constraints, owner
        self._alike = owner if alike is None else alike
        self.of: dict[Node, Description] = defaultdict(Description)
        self.add(ends)

    def add(self, ends: Iterable[End]) -> None:
        owner, alike, of = self._owner.get, self._alike.get, self.of
        for end in ends:
            _, _, name, other, concept, counted, role = end
            description = of[owner(name, name)]
            if concept:
                description.concepts.setdefault(concept, []).append(end)
            for each in counted:
                neighbours = description.neighbours.setdefault(each, {})
                neighbours.setdefault(alike(other, other), []).append(end)
            if role:
                description.paired.append(end)
                roles = description.between.setdefault(alike(other, other), {})
                roles.setdefault(role, []).append(end)

    def with_one_more(self, assertion: Assertion, ends: Iterable[End]) -> list["View"]:
        """The individuals that an assertion would change, as they would then be."""
        owner, of, constraints = self._owner.get, self.of, self.constraints
        if assertion.is_link:
            both = list(dict.fromkeys([owner(name, name) for name in assertion[:3:2]]))
            return [View([of[one] for one in both], both, constraints)]
        added = Individuals(ends, constraints, self._owner).of
        return [View([more, of[one]], [one], constraints) for one, more in added.items()]


class Joining(Individuals):
    """Individuals that links join one by one."""

    def __init__(
        self, ends: Iterable[End], constraints: Constraints, alike: Mapping[Node, Node] | None
    ) -> None:
        self.individual = UnionFind[Node]()
        # For each neighbour, the names that have it. Unless `alike` is given, a join renames it.
        self._near: dict[Node, list[Node]] = defaultdict(list)
        super().__init__(ends, constraints, self.individual, alike)

    def add(self, ends: Iterable[End]) -> None:
        if self._alike is self.individual:
            for end in (ends := list(ends)):
                if end.counted or end.role:
                    self._near[self.individual[end.other]].append(end.name)
        super().add(ends)

    def join(self, first: Node, second: Node) -> tuple[Node, Node] | None:
        """As `UnionFind.join`."""
        if joined := self.individual.join(first, second):
            small, large = joined
            self.of[large].absorb(self.of.pop(small, Description()))
            for name in self._near.pop(small, ()):
                self.of[self.individual[name]].rename(small, large)
                self._near[large].append(name)
        return joined


class View:
    """One individual, as it would be with several descriptions. It goes by each of `aliases`."""

    __slots__ = ("_aliases", "_constraints", "descriptions", "shape")

    def __init__(
        self, descriptions: Sequence[Description], aliases: Sequence[Node], constraints: Constraints
    ) -> None:
        self.descriptions, self._aliases, self._constraints = descriptions, aliases, constraints
        concepts: set[int] = set()
        tables: dict[int, list[dict[Node, list[End]]]] = {}
        for description in descriptions:
            concepts.update(description.concepts)
            for role, neighbours in description.neighbours.items():
                tables.setdefault(role, []).append(neighbours)
        for role, own in tables.items():
            if (count := self._count(own)) > 1:
                concepts.update(constraints.reached(role, count))
        self.shape: Shape = frozenset(concepts)

    def _count(self, tables: list[dict[Node, list[End]]]) -> int:
        """In time that does not grow with the largest table."""
        large = max(tables, key=len)
        more = {one for table in tables if table is not large for one in table if one not in large}
        is_twice = self._aliases[1:] and all(one in large or one in more for one in self._aliases)
        return len(large) + len(more) - bool(is_twice)

    def stated(self, concept: int) -> Iterator[End]:
        for description in self.descriptions:
            yield from description.concepts.get(concept, ())

    def neighbours(self, role: int) -> Iterator[tuple[Node, list[End]]]:
        """One neighbour may come up in each description."""
        for description in self.descriptions:
            for neighbour, ends in description.neighbours.get(role, {}).items():
                yield self._aliases[0] if neighbour in self._aliases else neighbour, ends

    def pairs(self) -> Iterator[dict[int, list[list[End]]]]:
        """By role, what lies between this and itself, and each neighbour that could be news."""
        tables = [description.between for description in self.descriptions]
        if not any(tables):
            return
        others = min(tables, key=len).keys() - set(self._aliases)
        for neighbours in (self._aliases, *([other] for other in sorted(others, key=repr))):
            roles: dict[int, list[list[End]]] = {SAME: []} if neighbours is self._aliases else {}
            for table in tables:
                for neighbour in neighbours:
                    for role, ends in table.get(neighbour, {}).items():
                        roles.setdefault(role, []).append(ends)
            yield roles
