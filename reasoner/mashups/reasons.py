"""Finds the assertions behind each clash that rules/mashup/shapes.lp reports."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ..translate.assertions import Assertion, assertion_order
from ..translate.language import BOTTOM, Constraint, Inclusion, RoleInclusion, canonical
from ..translate.triples import Node
from .digest import Digest
from .partition import components, leaders
from .profiles import End, Profile, View, profiles_of
from .shapes import Judge


class Reason(NamedTuple):
    # One of the causes that docs/mashups.md lists.
    cause: str
    # There is none where an assertion meets its own negation, or where nothing clashes.
    constraint: Constraint | None = None
    # The implied inclusions that lead from the assertions to the constraint.
    via: tuple[Constraint, ...] = ()
    assertions: tuple[Assertion, ...] = ()


class _Clash(NamedTuple):
    reason: Reason
    ends: list[End]


class Explainer:
    """Explains against some assertions, in a fixed order. Their links make `individual`."""

    def __init__(
        self,
        assertions: Iterable[Assertion],
        individual: Mapping[Node, Node],
        digest: Digest,
        judge: Judge,
        has_denied_pairs: bool,
    ) -> None:
        self._individual, self._digest, self._judge = individual, digest, judge
        self._has_denied_pairs = has_denied_pairs
        ordered = list(assertions)
        self._profiles = profiles_of(ordered, individual, digest, has_denied_pairs)
        self._paths = _Paths([assertion for assertion in ordered if assertion.is_link])

    def rejections(self, rejected: Iterable[Assertion]) -> dict[Assertion, Reason]:
        """For each that would make a clash if it alone were added, the simplest such clash."""
        trials = {assertion: self._trial(assertion) for assertion in rejected}
        self._hear([view for views in trials.values() for view in views])
        reasons = {}
        for assertion, views in trials.items():
            clashes = [clash for view in views for clash in self._clashes(view, every=False)]
            if clashes:
                reason, ends = min(clashes, key=lambda clash: len({e[0] for e in clash.ends}))
                if assertion.is_link:
                    ends = [End(assertion, assertion.subject, assertion.object), *ends]
                found = self._with_links(ends)
                reasons[assertion] = Reason(*reason[:3], tuple(a for a in found if a != assertion))
        return reasons

    def conflicts(self, individuals: Collection[Node]) -> list[Reason]:
        """Each clash at these individuals, with every assertion that has a part in it."""
        views = [
            View([self._profiles[individual]], [individual], self._digest)
            for individual in individuals
            if individual in self._profiles
        ]
        self._hear(views)
        found: dict[tuple[Assertion, ...], list[Reason]] = defaultdict(list)
        for view in views:
            for reason, ends in self._clashes(view, every=True):
                assertions = tuple(sorted(self._with_links(ends), key=assertion_order))
                found[assertions].append(reason._replace(assertions=assertions))
        ordered = sorted(found, key=lambda assertions: list(map(assertion_order, assertions)))
        return [min(found[assertions], key=repr) for assertions in ordered]

    def _trial(self, assertion: Assertion) -> list[View]:
        digest, individual, nothing = self._digest, self._individual, Profile()
        if assertion.is_link:
            ends = [individual.get(name, name) for name in (assertion.subject, assertion.object)]
            ends = list(dict.fromkeys(ends))
            return [View([self._profiles.get(end, nothing) for end in ends], ends, digest)]
        added = profiles_of([assertion], individual, digest, self._has_denied_pairs)
        return [
            View([profile, self._profiles.get(end, nothing)], [end], digest)
            for end, profile in added.items()
        ]

    def _hear(self, views: Sequence[View]) -> None:
        self._judge.hear(view.shape for view in views)
        if self._has_denied_pairs:
            self._judge.hear_pairs(frozenset(roles) for view in views for roles in view.pairs())

    def _clashes(self, view: View, every: bool) -> Iterator[_Clash]:
        concepts = self._digest.concepts
        if verdict := self._judge.verdicts.get(view.shape):
            for concept in verdict.impossible:
                reason = Reason("constraint", Inclusion(concepts[concept], BOTTOM))
                yield _Clash(reason, view.witnesses(concept, every))
            for sides in verdict.overlaps:
                first, second = (self._trace(view, verdict.blamed[s], s, every) for s in sides)
                broken = Inclusion(concepts[sides[0]], concepts[sides[1]], True)
                yield _Clash(
                    Reason("constraint", broken, first[0] + second[0]), first[1] + second[1]
                )
            for concept in verdict.refuted:
                via, ends = self._trace(view, verdict.blamed[concept], concept, every)
                reason = Reason("negation", via[0] if via else None, via[1:])
                yield _Clash(reason, ends + view.witnesses(-concept, every))
        for roles in view.pairs() if self._has_denied_pairs else ():
            for role, denied in self._judge.forbidden.get(frozenset(roles), ()):
                step = RoleInclusion(self._digest.roles[role], self._digest.roles[denied])
                most = None if every else 1
                ends = roles[role][:most] + roles[-denied][:most]
                yield _Clash(Reason("negation", None if role == denied else canonical(step)), ends)

    def _trace(
        self, view: View, causes: Sequence[int], concept: int, every: bool
    ) -> tuple[tuple[Constraint, ...], list[End]]:
        """The inclusions and assertions that put an individual in a concept."""
        concepts = self._digest.concepts
        found = [(cause, view.witnesses(cause, every)) for cause in causes]
        if not every:
            found = [min(found, key=lambda way: (len(way[1]), way[0] != concept))]
        via = tuple(Inclusion(concepts[e], concepts[concept]) for e, _ in found if e != concept)
        return via, [end for _, ends in found for end in ends]

    def _with_links(self, ends: Sequence[End]) -> list[Assertion]:
        """The assertions, and the links that make their names meet."""
        found = [end.assertion for end in ends]
        first: dict[Node, Node] = {}
        for name in dict.fromkeys(name for end in ends for name in end[1:] if name is not None):
            start = first.setdefault(self._individual.get(name, name), name)
            found += self._paths.between(start, name)
        return list(dict.fromkeys(found))


class _Paths:
    """A spanning tree of the links of each individual, grown from its first name when needed."""

    def __init__(self, links: Sequence[Assertion]) -> None:
        self._arcs: dict[Node, list[tuple[Node, Assertion]]] = defaultdict(list)
        for link in links:
            self._arcs[link.subject].append((link.object, link))
            self._arcs[link.object].append((link.subject, link))
        classes = components((link.subject, str(link.object)) for link in links)
        self._root = leaders(map(sorted, classes))
        self._depth: dict[Node, int] = {}
        self._parent: dict[Node, tuple[Node, Assertion]] = {}

    def between(self, start: Node, end: Node) -> list[Assertion]:
        if start == end:
            return []
        for other, link in min(self._arcs[start], self._arcs[end], key=len):
            if other in (start, end) and link.subject != link.object:
                return [link]
        if start not in self._depth:
            self._grow(self._root[str(start)])
        up: list[Assertion] = []
        down: list[Assertion] = []
        while start != end:
            if self._depth[start] >= self._depth[end]:
                start, link = self._parent[start]
                up.append(link)
            else:
                end, link = self._parent[end]
                down.append(link)
        return up + down[::-1]

    def _grow(self, root: Node) -> None:
        self._depth[root] = 0
        reached = [root]
        for name in reached:
            for other, link in self._arcs[name]:
                if other not in self._depth:
                    self._depth[other] = self._depth[name] + 1
                    self._parent[other] = (name, link)
                    reached.append(other)
