"""Finds small conflicts in a subset: a clash of shapes.lp, with a short path of links.

A conflict only has to be true: no consistent subset has all that it needs. Which ones are found
decides how many rounds the search takes, and never what it returns.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence, Set
from functools import cached_property
from itertools import product
from typing import NamedTuple, TypeAlias

from ..components import components, leaders
from ..constraints import SAME
from .patterns import Pattern
from .rivals import Rivals, sides

# A name with this many values, or links to values, clashes in too many ways to list in pairs.
_CROWDED = 16


class Quota(NamedTuple):
    least: int
    # For each option, such as one value, the assertions that take it.
    options: tuple[tuple[int, ...], ...]


class Conflict(NamedTuple):
    """As in conflicts.lp. Assertions go by their positions in the pattern."""

    needs: tuple[int, ...]
    quotas: tuple[Quota, ...]
    cures: tuple[int, ...]

    def assertions(self) -> list[int]:
        options = (n for quota in self.quotas for option in quota.options for n in option)
        return [*self.needs, *options, *self.cures]


class _Demand(NamedTuple):
    """One side of a clash: any of some concepts, or so many neighbours through a role."""

    concepts: tuple[int, ...]
    role: int = 0
    least: int = 1


# For each demand of a clash, the options that some names take, and the assertions that take them.
_Tally: TypeAlias = list[dict[int, list[int]]]
# For a name, the link through which it was reached, and the name before that.
_Trail: TypeAlias = dict[int, tuple[int, int]]


class Finder:
    """For the subsets of a pattern that keep the `settled` assertions and no `barred` link."""

    def __init__(
        self, pattern: Pattern, rivals: Rivals, settled: Set[int], barred: Set[int]
    ) -> None:
        self._rivals, self._settled = rivals, settled
        rows = pattern.assertions
        links = [
            (n, r.subject, r.object)
            for n, r in enumerate(rows)
            if r.kind == "link" and n not in barred
        ]
        one = leaders(components((a, b) for n, a, b in links if n in settled)).get
        self._links = [(n, one(a, a), one(b, b)) for n, a, b in links if one(a, a) != one(b, b)]
        self._concepts: list[tuple[int, int, int]] = []
        self._arcs: list[tuple[int, int, int, int]] = []
        self._pairs: list[tuple[int, int, int, int]] = []
        for n, row in enumerate(rows):
            for name, other, (concept, counted, role) in rivals.ends(row):
                name, other = one(name, name), one(other, other)
                if concept in rivals.concepts:
                    self._concepts.append((n, name, concept))
                for target in counted:
                    self._arcs.append((n, name, target, other))
                if role:
                    self._pairs.append((n, name, role, other))
        self._cluster = leaders(components((a, b) for _, a, b in self._links))

    def conflicts(self, dropped: Set[int]) -> list[Conflict]:
        """Some of those in the subset. There is none only if it is consistent."""
        subset = _Subset(
            [link for link in self._links if link[0] not in dropped],
            [link for link in self._links if link[0] in dropped],
            self._cluster,
            self._settled,
        )
        subset.describe(
            (entry for entry in self._concepts if entry[0] not in dropped),
            (entry for entry in self._arcs if entry[0] not in dropped),
        )
        found = [
            conflict
            for names, demands in self._clashes(subset)
            for conflict in subset.conflicts_of(names, demands)
        ]
        pairs = [entry for entry in self._pairs if entry[0] not in dropped]
        return list(dict.fromkeys([*found, *subset.pair_conflicts(pairs, self._rivals.roles)]))

    def _clashes(self, subset: "_Subset") -> Iterator[tuple[list[int], tuple[_Demand, ...]]]:
        constraints, judge = self._rivals.constraints, self._rivals.judge
        described: dict[int, list[int]] = defaultdict(list)
        for name in dict.fromkeys([*subset.concepts, *subset.neighbours]):
            described[subset.individual(name)].append(name)
        by_shape = defaultdict(list)
        for names in described.values():
            parts = {concept for name in names for concept in subset.concepts.get(name, ())}
            counts: dict[int, set[int]] = defaultdict(set)
            for name in names:
                for role, neighbours in subset.neighbours.get(name, {}).items():
                    counts[role].update(neighbours)
            parts.update(e for role, n in counts.items() for e in constraints.reached(role, len(n)))
            by_shape[frozenset(parts)].append(names)
        judge.hear(by_shape)
        for shape, individuals in by_shape.items():
            for first, second in sides(judge.verdicts[shape]) if shape in judge.verdicts else ():
                for both in product(self._demands(first), self._demands(second)):
                    yield from ((names, tuple(dict.fromkeys(both))) for names in individuals)

    def _demands(self, concepts: Sequence[int]) -> list[_Demand]:
        constraints = self._rivals.constraints
        counts = {
            concept: _Demand((), role, n)
            for role in {constraints.restricted[c] for c in concepts if c in constraints.restricted}
            for n, concept in constraints.restrictions[role]
            if n > 1 and concept in concepts
        }
        plain = tuple(concept for concept in concepts if concept not in counts)
        return [*counts.values(), *[_Demand(plain)] * bool(plain)]


class _Subset:
    def __init__(
        self,
        kept: Sequence[tuple[int, int, int]],
        cut: Sequence[tuple[int, int, int]],
        cluster: dict[int, int],
        settled: Set[int],
    ) -> None:
        self._cut, self._cluster, self._settled = cut, cluster, settled
        self._leader = leaders(components((a, b) for _, a, b in kept))
        self._links: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for link, a, b in kept:
            self._links[a].append((link, b))
            self._links[b].append((link, a))
        # For each name, the assertions by concept; and by counted role and neighbour.
        self.concepts: dict[int, dict[int, list[int]]] = defaultdict(dict)
        self.neighbours: dict[int, dict[int, dict[int, list[int]]]] = defaultdict(dict)

    def describe(
        self, concepts: Iterable[tuple[int, int, int]], arcs: Iterable[tuple[int, int, int, int]]
    ) -> None:
        for n, name, concept in concepts:
            self.concepts[name].setdefault(concept, []).append(n)
        for n, name, role, other in arcs:
            options = self.neighbours[name].setdefault(role, {})
            options.setdefault(self.individual(other), []).append(n)

    def individual(self, name: int) -> int:
        return self._leader.get(name, name)

    def conflicts_of(self, names: Sequence[int], demands: Sequence[_Demand]) -> list[Conflict]:
        """One clash of one individual: at single names, else between two, else among more."""
        tallies = {name: tally for name in names if any(tally := self._tally(name, demands))}
        if junctions := self._junctions(tallies, demands):
            return junctions
        found = [
            self._conflict(demands, [tally], ())
            for tally in tallies.values()
            if _meets([tally], demands)
        ]
        # Each name is reached from the nearest that has a part. Clashes show where regions meet.
        origin = {name: name for name in tallies}
        trail: _Trail = {}
        queue = list(tallies)
        roomy = {name for name, tally in tallies.items() if sum(map(len, tally)) < _CROWDED}
        for name in queue if len(queue) > 1 else ():
            for link, other in self._links.get(name, ()):
                if other not in origin:
                    origin[other], trail[other] = origin[name], (link, name)
                    queue.append(other)
                elif name < other and origin[name] != origin[other]:
                    ends = (origin[name], origin[other])
                    both = [tallies[end] for end in ends]
                    if (not found or roomy.issuperset(ends)) and _meets(both, demands):
                        path = [link, *_back(trail, name), *_back(trail, other)]
                        found.append(self._conflict(demands, both, path))
        return found or list(self._among_more(tallies, demands))

    def _junctions(self, tallies: dict[int, _Tally], demands: Sequence[_Demand]) -> list[Conflict]:
        """Clashes at names with many links. A link to a settled value is as good as the value."""
        found = []
        near = Counter(other for name in tallies for _, other in self._links.get(name, ()))
        for name in (name for name, count in near.items() if count >= _CROWDED):
            through: _Tally = [defaultdict(list) for _ in demands]
            for link, other in self._links[name]:
                for options, own in zip(through, tallies.get(other, ()), strict=False):
                    for option, witnesses in own.items():
                        if not self._settled.isdisjoint(witnesses):
                            options[option].append(link)
            both = [through, self._tally(name, demands)]
            if any(through) and _meets(both, demands):
                found.append(self._conflict(demands, both, ()))
        return found

    def _among_more(
        self, tallies: dict[int, _Tally], demands: Sequence[_Demand]
    ) -> Iterator[Conflict]:
        """Conflicts that share no name: each gathers the nearest names until they clash."""
        seen: set[int] = set()
        for start in tallies:
            if start in seen:
                continue
            trail: _Trail = {}
            useful: list[int] = []
            options: list[set[int]] = [set() for _ in demands]
            for name in self._outward(start, seen, trail):
                taken = zip(options, tallies.get(name, ()), demands, strict=False)
                if any(len(have) < d.least and not have >= own.keys() for have, own, d in taken):
                    useful.append(name)
                    for have, own in zip(options, tallies[name], strict=True):
                        have.update(own)
                if all(len(have) >= d.least for have, d in zip(options, demands, strict=True)):
                    path = [link for end in useful for link in _back(trail, end)]
                    yield self._conflict(demands, [tallies[end] for end in useful], path)
                    break

    def _outward(self, start: int, seen: set[int], trail: _Trail) -> Iterator[int]:
        """The names that links lead to, nearest first, without passing one that was seen."""
        seen.add(start)
        yield start
        queue = [start]
        for name in queue:
            for link, other in self._links.get(name, ()):
                if other not in seen:
                    seen.add(other)
                    trail[other] = (link, name)
                    queue.append(other)
                    yield other

    def _tally(self, name: int, demands: Sequence[_Demand]) -> _Tally:
        tally = []
        for concepts, role, _ in demands:
            if role:
                tally.append(self.neighbours.get(name, {}).get(role, {}))
            else:
                own = self.concepts.get(name, {})
                witnesses = [n for concept in concepts for n in own.get(concept, ())]
                tally.append({0: witnesses} if witnesses else {})
        return tally

    def _conflict(
        self, demands: Sequence[_Demand], tallies: Sequence[_Tally], path: Iterable[int]
    ) -> Conflict:
        needs = set(path)
        quotas: list[Quota] = []
        cures: set[int] = set()
        for index, (_, role, least) in enumerate(demands):
            options: dict[int, list[int]] = defaultdict(list)
            for tally in tallies:
                for option, witnesses in tally[index].items():
                    options[option] += witnesses
            if role:
                cures.update(self._cures(options))
            open_ones = [
                tuple(sorted({*w})) for w in options.values() if self._settled.isdisjoint(w)
            ]
            least -= len(options) - len(open_ones)
            if least == len(open_ones):
                needs.update(option[0] for option in open_ones if len(option) == 1)
                quotas += (Quota(1, (option,)) for option in open_ones if len(option) > 1)
            elif least > 0:
                quotas.append(Quota(least, tuple(sorted(open_ones))))
        return Conflict(tuple(sorted(needs)), tuple(sorted(quotas)), tuple(sorted(cures)))

    def _cures(self, neighbours: Collection[int]) -> Iterator[int]:
        """Links of which one must come back before any two of these individuals can be one."""
        by_cluster = defaultdict(list)
        for one in neighbours:
            if one in self._cluster:
                by_cluster[self._cluster[one]].append(self._cut_at.get(one, []))
        for borders in by_cluster.values():
            for border in sorted(borders, key=len)[:-1]:
                yield from border

    @cached_property
    def _cut_at(self) -> dict[int, list[int]]:
        found = defaultdict(list)
        for link, a, b in self._cut:
            if len(ends := {self.individual(a), self.individual(b)}) == 2:
                for end in ends:
                    found[end].append(link)
        return found

    def pair_conflicts(
        self, pairs: Sequence[tuple[int, int, int, int]], rivals: dict[int, set[int]]
    ) -> Iterator[Conflict]:
        """For each assertion that has a rival between the same two individuals, one conflict."""
        first: dict[tuple[int, int, int], tuple[int, int, int]] = {}
        for n, a, role, b in pairs:
            first.setdefault((self.individual(a), role, self.individual(b)), (n, a, b))
        for n, a, role, b in pairs:
            one, other = self.individual(a), self.individual(b)
            for rival in sorted(rivals[role]):
                if rival == SAME and one == other:
                    needs = {n, *self._path(a, b)}
                elif (one, rival, other) in first:
                    m, c, d = first[one, rival, other]
                    needs = {n, m, *self._path(a, c), *self._path(b, d)}
                else:
                    continue
                yield Conflict(tuple(sorted(needs - self._settled)), (), ())

    def _path(self, start: int, end: int) -> list[int]:
        """A short path between two names of one individual, sought from both ends in step."""
        seen: tuple[set[int], set[int]] = (set(), set())
        trails: tuple[_Trail, _Trail] = ({}, {})
        walks = map(self._outward, (start, end), seen, trails)
        middle = next(
            name
            for step in zip(*walks, strict=True)
            for name in step
            if name in seen[0] and name in seen[1]
        )
        return [link for trail in trails for link in _back(trail, middle)]


def _meets(tallies: Sequence[_Tally], demands: Sequence[_Demand]) -> bool:
    for index, demand in enumerate(demands):
        options = [tally[index] for tally in tallies]
        if max(map(len, options)) < demand.least > len(set().union(*options)):
            return False
    return True


def _back(trail: _Trail, name: int) -> Iterator[int]:
    while name in trail:
        link, name = trail[name]
        yield link
