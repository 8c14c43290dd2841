"""A consistent subset without search: each assertion in turn is kept if it fits."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Set

from ..constraints import SAME
from .patterns import Numbered, Pattern
from .rivals import Rivals

_NONE: frozenset[int] = frozenset()


def one_pass(
    pattern: Pattern, rivals: Rivals, postponed: Set[int] = _NONE, final: Set[int] = _NONE
) -> frozenset[int]:
    """What is dropped if the assertions are taken in order of trust, the `postponed` ones last.

    A later link can make room for an earlier assertion, so those that did not fit are tried again
    until none does. The `final` ones get no second chance, and none at all if postponed.
    """
    rows = pattern.assertions
    order = sorted(range(len(rows)), key=lambda n: (n in postponed, rows[n].ranks[0]))
    subset = _Subset(len(pattern.names), rivals)
    # An answer that is consistent as a whole may rest on links that cure: they must come first.
    if postponed:
        order = _links_early(order, pattern, postponed, rivals)
    barred = {*(postponed & final)}
    waiting = [n for n in order if n not in barred]
    while True:
        cures = subset.cures
        waiting = [n for n in waiting if not subset.add(rows[n])]
        barred.update(n for n in waiting if n in final)
        waiting = [n for n in waiting if n not in final]
        if subset.cures == cures:
            return frozenset([*waiting, *barred])


def _links_early(
    order: list[int], pattern: Pattern, postponed: Set[int], rivals: Rivals
) -> list[int]:
    """The order with the links before all else, if every assertion that is not postponed fits."""
    rows = pattern.assertions
    early = sorted(order, key=lambda n: (n in postponed, rows[n].kind != "link"))
    subset = _Subset(len(pattern.names), rivals)
    return early if all(subset.add(rows[n]) for n in early if n not in postponed) else order


class _Subset:
    """The shapes of the individuals, kept up to date. Each goes by one of its names."""

    def __init__(self, names: int, rivals: Rivals) -> None:
        self._rivals = rivals
        self._above = list(range(names))
        self._weight = [1] * names
        self._concepts: dict[int, set[int]] = defaultdict(set)
        # By counted role, the neighbours; and for a neighbour, who counts it through which role.
        self._neighbours: dict[int, dict[int, set[int]]] = defaultdict(dict)
        self._counted_by: dict[int, list[tuple[int, int]]] = defaultdict(list)
        # By neighbour, the roles that lead to it.
        self._between: dict[int, dict[int, set[int]]] = defaultdict(dict)
        # How many links have joined a name that something counts. Only those can make room.
        self.cures = 0

    def add(self, row: Numbered) -> bool:
        """Add an assertion, unless it makes a clash."""
        if row.kind == "link":
            return self._join(self._individual(row.subject), self._individual(row.object))
        ends = [
            (self._individual(name), self._individual(other), effect)
            for name, other, effect in self._rivals.ends(row)
        ]
        for one, other, _ in ends:
            # Both ends are at one individual where an edge leads back to it.
            effects = [effect for end, _, effect in ends if end == one]
            added = [effect.concept for effect in effects if effect.concept]
            counts = self._neighbours[one]
            for role in {role for effect in effects for role in effect.counted}:
                known = counts.get(role, _NONE)
                added += self._rivals.constraints.reached(role, len(known) + (other not in known))
            if self._clash(added, one):
                return False
            if roles := [effect.role for effect in effects if effect.role]:
                known = self._between[one].get(other, _NONE)
                if self._clash_between([*roles, *known], one == other):
                    return False
        for one, other, (concept, counted, role_to_other) in ends:
            if concept:
                self._concepts[one].add(concept)
            for role in counted:
                self._neighbours[one].setdefault(role, set()).add(other)
                self._counted_by[other].append((one, role))
            if role_to_other:
                self._between[one].setdefault(other, set()).add(role_to_other)
            self._weight[one] += 1
        return True

    def _individual(self, name: int) -> int:
        above = self._above
        while above[name] != name:
            above[name] = above[above[name]]
            name = above[name]
        return name

    def _clash(self, added: Collection[int], one: int) -> bool:
        if not added:
            return False
        reached = self._rivals.constraints.reached
        counts = (e for role, n in self._neighbours[one].items() for e in reached(role, len(n)))
        return _any_rivals(self._rivals.concepts, added, {*added, *self._concepts[one], *counts})

    def _clash_between(self, roles: list[int], is_loop: bool) -> bool:
        return _any_rivals(self._rivals.roles, roles, {*roles, SAME} if is_loop else set(roles))

    def _join(self, first: int, second: int) -> bool:
        if first == second:
            return True
        small, large = sorted((first, second), key=self._weight.__getitem__)
        if self._would_clash(small, large):
            return False
        self._above[small] = large
        self._weight[large] += self._weight[small]
        self._concepts[large] |= self._concepts.pop(small, _NONE)
        for role, neighbours in self._neighbours.pop(small, {}).items():
            self._neighbours[large].setdefault(role, set()).update(neighbours)
        if holders := self._counted_by.pop(small, None):
            self._counted_by[large] += holders
            for holder, role in holders:
                neighbours = self._neighbours[self._individual(holder)][role]
                neighbours.discard(small)
                neighbours.add(large)
        self.cures += bool(self._counted_by.get(large))
        between = self._between
        own = between.pop(small, {})
        for other, roles in own.items():
            if other != small:
                back = between[other].pop(small)
                between[other].setdefault(large, set()).update(back)
            between[large].setdefault(large if other == small else other, set()).update(roles)
        return True

    def _would_clash(self, small: int, large: int) -> bool:
        concepts = self._concepts[small] | self._concepts[large]
        counts = self._neighbours[small], self._neighbours[large]
        for role in {*counts[0], *counts[1]}:
            few, many = sorted((count.get(role, _NONE) for count in counts), key=len)
            count = len(many) + len(few - many)
            count -= all(one in few or one in many for one in (small, large))
            concepts.update(self._rivals.constraints.reached(role, count))
        if _any_rivals(self._rivals.concepts, concepts, concepts):
            return True
        near, far = self._between[small], self._between[large]
        if not near:
            return False
        loop = [r for table in (near, far) for one in (small, large) for r in table.get(one, ())]
        return self._clash_between(loop, True) or any(
            self._clash_between([*roles, *far[other]], False)
            for other, roles in near.items()
            if other in far and other not in (small, large)
        )


def _any_rivals(rivals: dict[int, set[int]], some: Iterable[int], every: Set[int]) -> bool:
    return any(not every.isdisjoint(rivals[part]) for part in some if part in rivals)
