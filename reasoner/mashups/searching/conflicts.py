"""Finds small conflicts in a subset: a clash of shapes.lp, with a short path of links.

A conflict only has to be true: no consistent subset has all that it needs. Which ones are found
decides how many rounds the search takes, and never what it returns.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence, Set
from functools import cached_property
from itertools import product
from typing import NamedTuple, TypeAlias

from ...engines.hitting_sets import Conflict, Quota, Subset
from ...engines.union_find import UnionFind
from ...translate.terms.triples import Node
from ..constraints import SAME, Constraints
from ..constraints.shapes import Clashes, Rivals, Shape
from ..individuals import Description, End, Ends, Individuals, View
from .patterns import Pattern

# A name with this many values, or links to values, clashes in too many ways to list in pairs.
_CROWDED = 16


class _Demand(NamedTuple):
    """One side of a clash: any of some concepts, or so many neighbours through a role."""

    concepts: tuple[int, ...]
    role: int = 0
    least: int = 1


# For each demand of a clash, the options that some names take, and the assertions that take them.
_Tally: TypeAlias = list[dict[Node, list[int]]]
# For a name, the link through which it was reached, and the name before that.
_Trail: TypeAlias = dict[Node, tuple[int, Node]]


class Finder:
    """For the subsets of some patterns. It takes the `barred` links of each as dropped for good."""

    def __init__(
        self,
        patterns: Sequence[Pattern],
        barred: Sequence[Set[int]],
        clashes: Clashes,
        rival_roles: Rivals,
    ) -> None:
        self._clashes, self._rival_roles = clashes, rival_roles
        ends = Ends(clashes.constraints)
        self._ends = [ends.of(pattern.assertions) for pattern in patterns]
        self._links = [
            {n: names for n, names in pattern.links().items() if n not in own}
            for pattern, own in zip(patterns, barred, strict=True)
        ]
        self._demands: dict[Shape, list[tuple[_Demand, ...]]] = {}

    def __call__(self, subsets: Sequence[Subset]) -> Iterator[list[Conflict]]:
        constraints = self._clashes.constraints
        described = [
            _Subset(self._ends[n], self._links[n], dropped, certain, constraints)
            for n, dropped, certain in subsets
        ]
        self._clashes.ask(shape for subset in described for shape, _ in subset.individuals)
        for subset in described:
            found = [
                conflict
                for shape, names in subset.individuals
                for demands in self._demands_of(shape)
                for conflict in subset.conflicts_of(names, demands)
            ]
            if self._rival_roles:
                found += subset.pair_conflicts(self._rival_roles)
            yield list(dict.fromkeys(found))

    def _demands_of(self, shape: Shape) -> list[tuple[_Demand, ...]]:
        """Each way to have one of the shape's clashes."""
        if shape not in self._demands:
            sides = (map(self._ways, clash.values()) for clash in self._clashes[shape])
            ways = (way for each in sides for way in product(*each))
            self._demands[shape] = [tuple(dict.fromkeys(way)) for way in ways]
        return self._demands[shape]

    def _ways(self, concepts: Sequence[int]) -> list[_Demand]:
        constraints = self._clashes.constraints
        counts = {
            concept: _Demand((), role, n)
            for role in {constraints.restricted[c] for c in concepts if c in constraints.restricted}
            for n, concept in constraints.restrictions[role]
            if n > 1 and concept in concepts
        }
        plain = tuple(concept for concept in concepts if concept not in counts)
        return [*counts.values(), *[_Demand(plain)] * bool(plain)]


class _Subset:
    """Here the names that certain links join are one name. Each name is described by itself."""

    def __init__(
        self,
        ends: Sequence[End],
        links: dict[int, tuple[Node, Node]],
        dropped: Set[int],
        certain: Set[int],
        constraints: Constraints,
    ) -> None:
        self._all_links, self._dropped, self._certain = links, dropped, certain
        self._name = UnionFind(links[n] for n in links.keys() & certain)
        self._individual = UnionFind(names for n, names in links.items() if n not in dropped)
        self._kept = [end for end in ends if end.number not in dropped]
        self._of = Individuals(self._kept, constraints, self._name, self._individual).of
        names: dict[Node, list[Node]] = defaultdict(list)
        for name in self._of:
            names[self._individual.get(name, name)].append(name)
        # The shape of each, and its names that are described.
        self.individuals = [
            (View([self._of[name] for name in own], [one], constraints).shape, own)
            for one, own in names.items()
        ]

    @cached_property
    def _links(self) -> dict[Node, list[tuple[int, Node]]]:
        """For each name, the kept links to others."""
        found, one = defaultdict(list), self._name.get
        for link, (first, second) in self._all_links.items():
            a, b = one(first, first), one(second, second)
            if a != b and link not in self._dropped:
                found[a].append((link, b))
                found[b].append((link, a))
        return found

    def conflicts_of(self, names: Sequence[Node], demands: Sequence[_Demand]) -> list[Conflict]:
        """One clash of one individual: at single names, else between two, else among more."""
        tallies = {name: tally for name in names if any(tally := self._tally(name, demands))}
        if len(self._all_links) >= _CROWDED and (junctions := self._junctions(tallies, demands)):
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
                elif str(name) < str(other) and origin[name] != origin[other]:
                    ends = (origin[name], origin[other])
                    both = [tallies[end] for end in ends]
                    if (not found or roomy.issuperset(ends)) and _meets(both, demands):
                        path = [link, *_back(trail, name), *_back(trail, other)]
                        found.append(self._conflict(demands, both, path))
        return found or list(self._among_more(tallies, demands))

    def _junctions(self, tallies: dict[Node, _Tally], demands: Sequence[_Demand]) -> list[Conflict]:
        """Clashes at names with many links. A link to a certain value is as good as the value."""
        found = []
        near = Counter(other for name in tallies for _, other in self._links.get(name, ()))
        for name in (name for name, count in near.items() if count >= _CROWDED):
            through: _Tally = [defaultdict(list) for _ in demands]
            for link, other in self._links[name]:
                for options, own in zip(through, tallies.get(other, ()), strict=False):
                    for option, witnesses in own.items():
                        if not self._certain.isdisjoint(witnesses):
                            options[option].append(link)
            both = [through, self._tally(name, demands)]
            if any(through) and _meets(both, demands):
                found.append(self._conflict(demands, both, ()))
        return found

    def _among_more(
        self, tallies: dict[Node, _Tally], demands: Sequence[_Demand]
    ) -> Iterator[Conflict]:
        """Conflicts that share no name: each gathers the nearest names until they clash."""
        seen: set[Node] = set()
        for start in tallies:
            if start in seen:
                continue
            trail: _Trail = {}
            useful: list[Node] = []
            options: list[set[Node]] = [set() for _ in demands]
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

    def _outward(self, start: Node, seen: set[Node], trail: _Trail) -> Iterator[Node]:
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

    def _tally(self, name: Node, demands: Sequence[_Demand]) -> _Tally:
        description = self._of.get(name) or Description()
        tally: _Tally = []
        for concepts, role, _ in demands:
            if role:
                neighbours = description.neighbours.get(role, {}).items()
                tally.append({one: [end.number for end in ends] for one, ends in neighbours})
            else:
                stated = [end.number for c in concepts for end in description.concepts.get(c, ())]
                tally.append({"": stated} if stated else {})
        return tally

    def _conflict(
        self, demands: Sequence[_Demand], tallies: Sequence[_Tally], path: Iterable[int]
    ) -> Conflict:
        needs = set(path)
        quotas: list[Quota] = []
        unless: set[int] = set()
        for index, (_, role, least) in enumerate(demands):
            options: dict[Node, list[int]] = defaultdict(list)
            for tally in tallies:
                for option, witnesses in tally[index].items():
                    options[option] += witnesses
            if role:
                unless.update(self._joining(options))
            open_ones = [
                tuple(sorted({*w})) for w in options.values() if self._certain.isdisjoint(w)
            ]
            least -= len(options) - len(open_ones)
            if least == len(open_ones):
                needs.update(option[0] for option in open_ones if len(option) == 1)
                quotas += (Quota(1, (option,)) for option in open_ones if len(option) > 1)
            elif least > 0:
                quotas.append(Quota(least, tuple(sorted(open_ones))))
        return Conflict(tuple(sorted(needs)), tuple(sorted(quotas)), tuple(sorted(unless)))

    def _joining(self, neighbours: Collection[Node]) -> Iterator[int]:
        """Links of which one must come back before any two of these individuals can be one."""
        cut_at, cluster = self._cut_links
        by_cluster = defaultdict(list)
        for one in cut_at.keys() & neighbours:
            by_cluster[cluster[one]].append(cut_at[one])
        for borders in by_cluster.values():
            for border in sorted(borders, key=lambda links: (len(links), links))[:-1]:
                yield from border

    @cached_property
    def _cut_links(self) -> tuple[dict[Node, list[int]], UnionFind[Node]]:
        """Those at each individual, and the individuals that they would join."""
        found, cluster = defaultdict(list), UnionFind[Node]()
        for link in sorted(self._all_links.keys() & self._dropped):
            a, b = (self._individual[name] for name in self._all_links[link])
            if a != b:
                found[a].append(link)
                found[b].append(link)
                cluster.join(a, b)
        return found, cluster

    def pair_conflicts(self, rivals: Rivals) -> Iterator[Conflict]:
        """For each assertion that has a rival between the same two individuals, one conflict."""
        individual, paired = self._individual, [end for end in self._kept if end.role in rivals]
        first: dict[tuple[Node, int, Node], End] = {}
        for end in paired:
            first.setdefault((individual[end.name], end.role, individual[end.other]), end)
        for end in paired:
            one, other = individual[end.name], individual[end.other]
            for rival in sorted(rivals[end.role]):
                if rival == SAME and one == other:
                    needs = {end.number, *self._path(end.name, end.other)}
                elif its := first.get((one, rival, other)):
                    links = self._path(end.name, its.name) + self._path(end.other, its.other)
                    needs = {end.number, its.number, *links}
                else:
                    continue
                yield Conflict(tuple(sorted(needs - self._certain)))

    def _path(self, start: Node, end: Node) -> list[int]:
        """A short path between two names of one individual, sought from both ends in step."""
        seen: tuple[set[Node], set[Node]] = (set(), set())
        trails: tuple[_Trail, _Trail] = ({}, {})
        walks = map(self._outward, (self._name[start], self._name[end]), seen, trails)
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


def _back(trail: _Trail, name: Node) -> Iterator[int]:
    while name in trail:
        link, name = trail[name]
        yield link
