"""Finds the assertions behind each clash that rules/mashup/shapes.lp reports."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ...translate.axioms import Axiom
from ...translate.language import (
    BOTTOM,
    Constraint,
    DisjointRoles,
    Inclusion,
    RoleInclusion,
    canonical,
)
from ...translate.terms.assertions import Assertion, assertion_order
from ...translate.terms.triples import Node
from ..constraints import Constraints
from ..links import LinkPaths
from ..shapes import Judge
from .witnesses import End, Profile, View, profiles_of


class Reason(NamedTuple):
    # One of the causes that docs/mashups.md lists.
    cause: str
    # There is none where an assertion meets its own negation, or where nothing clashes.
    constraint: Constraint | DisjointRoles | Axiom | None = None
    # The implied inclusions that lead from the assertions to the constraint.
    via: tuple[Constraint, ...] = ()
    assertions: tuple[Assertion, ...] = ()
    # The names that a count takes for different individuals.
    different: tuple[str, ...] = ()
    # How many links from the middle of long chains are not among the assertions.
    links_left_out: int = 0
    # For a link that the evidence cut: what speaks for it.
    agreeing: tuple[Assertion, ...] = ()


class _Clash(NamedTuple):
    reason: Reason
    ends: list[End]


class Explainer:
    """Explains against some assertions, in a fixed order. Their links make `individual`."""

    def __init__(
        self,
        assertions: Iterable[Assertion],
        individual: Mapping[Node, Node],
        constraints: Constraints,
    ) -> None:
        self._individual, self._constraints = individual, constraints
        self._judge = Judge(constraints)
        self._has_pairs = bool(constraints.paired)
        ordered = list(assertions)
        self._profiles = profiles_of(ordered, individual, constraints, self._has_pairs)
        self._paths = LinkPaths(assertion for assertion in ordered if assertion.is_link)

    def rejections(self, rejected: Iterable[Assertion]) -> dict[Assertion, Reason]:
        """For each that would make a clash if it alone were added, the simplest such clash."""
        trials = {assertion: self._trial(assertion) for assertion in rejected}
        self._hear([view for views in trials.values() for view in views])
        reasons = {}
        for assertion, views in trials.items():
            clashes = [clash for view in views for clash in self._clashes(view, every=False)]
            if clashes:
                reason, ends = min(clashes, key=_size) if clashes[1:] else clashes[0]
                if assertion.is_link:
                    ends = [End(assertion, assertion.subject, assertion.object), *ends]
                found, left_out = self._with_links(ends)
                others = tuple(a for a in found if a != assertion)
                reasons[assertion] = Reason(*reason[:3], others, _different(ends), left_out)
        return reasons

    def conflicts(self, individuals: Collection[Node]) -> list[Reason]:
        """Each clash at these individuals, with every assertion that has a part in it."""
        views = [
            View([self._profiles[individual]], [individual], self._constraints)
            for individual in individuals
            if individual in self._profiles
        ]
        self._hear(views)
        found: dict[tuple[Assertion, ...], list[Reason]] = defaultdict(list)
        for view in views:
            for reason, ends in self._clashes(view, every=True):
                involved, left_out = self._with_links(ends)
                assertions = tuple(sorted(involved, key=assertion_order))
                found[assertions].append(
                    Reason(*reason[:3], assertions, _different(ends), left_out)
                )
        ordered = sorted(found, key=lambda assertions: list(map(assertion_order, assertions)))
        return [min(found[assertions], key=repr) for assertions in ordered]

    def _trial(self, assertion: Assertion) -> list[View]:
        constraints, individual, nothing = self._constraints, self._individual, Profile()
        if assertion.is_link:
            ends = [individual.get(name, name) for name in (assertion.subject, assertion.object)]
            ends = list(dict.fromkeys(ends))
            return [View([self._profiles.get(end, nothing) for end in ends], ends, constraints)]
        added = profiles_of([assertion], individual, constraints, self._has_pairs)
        return [
            View([profile, self._profiles.get(end, nothing)], [end], constraints)
            for end, profile in added.items()
        ]

    def _hear(self, views: Sequence[View]) -> None:
        self._judge.hear(view.shape for view in views)
        if self._has_pairs:
            self._judge.hear_pairs(frozenset(roles) for view in views for roles in view.pairs())

    def _clashes(self, view: View, every: bool) -> Iterator[_Clash]:
        concepts = self._constraints.concepts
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
        for roles in view.pairs() if self._has_pairs else ():
            for role, denied in self._judge.forbidden.get(frozenset(roles), ()):
                step = RoleInclusion(self._constraints.roles[role], self._constraints.roles[denied])
                most = None if every else 1
                ends = roles[role][:most] + roles[-denied][:most]
                yield _Clash(Reason("negation", None if role == denied else canonical(step)), ends)
            for rival in self._judge.rivals.get(frozenset(roles), ()):
                ends = [end for role in rival[:2] for end in roles[role][: None if every else 1]]
                yield _Clash(self._disjointness(rival), ends)

    def _disjointness(self, rival: Sequence[int]) -> Reason:
        first, second, sub, sup = (self._constraints.roles[role] for role in rival)
        steps = [RoleInclusion(*step) for step in ((first, sub), (second, sup))]
        via = dict.fromkeys(canonical(step) for step in steps if step.sub != step.sup)
        if sub.inverted:
            sub, sup = sub.inverse(), sup.inverse()
        return Reason("constraint", DisjointRoles(sub, sup), tuple(via))

    def _trace(
        self, view: View, causes: Sequence[int], concept: int, every: bool
    ) -> tuple[tuple[Constraint, ...], list[End]]:
        """The inclusions and assertions that put an individual in a concept."""
        concepts = self._constraints.concepts
        found = [(cause, view.witnesses(cause, every)) for cause in causes]
        if not every:
            found = [min(found, key=lambda way: (len(way[1]), way[0] != concept))]
        via = tuple(Inclusion(concepts[e], concepts[concept]) for e, _ in found if e != concept)
        return via, [end for _, ends in found for end in ends]

    def _with_links(self, ends: Sequence[End]) -> tuple[list[Assertion], int]:
        """The assertions, the links that make their names meet, and how many are left out."""
        left_out = 0
        found = [end.assertion for end in ends]
        first: dict[Node, Node] = {}
        for name in dict.fromkeys([n for end in ends for n in end[1:3] if n in self._individual]):
            assert name is not None
            start = first.setdefault(self._individual[name], name)
            links, more = self._paths.between(start, name)
            found += links
            left_out += more
        return list(dict.fromkeys(found)), left_out


def _size(clash: _Clash) -> int:
    return len({end.assertion for end in clash.ends})


def _different(ends: Sequence[End]) -> tuple[str, ...]:
    names = sorted({end.counted for end in ends if isinstance(end.counted, str)})
    return tuple(names) if len(names) > 1 else ()
