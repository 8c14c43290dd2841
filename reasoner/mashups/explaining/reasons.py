"""Finds the assertions behind each clash that rules/mashup/shapes.lp reports."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain, islice
from typing import NamedTuple

from ...translate.language import BOTTOM, DisjointRoles, Inclusion, RoleInclusion, canonical
from ...translate.terms.assertions import Assertion, assertion_order
from ...translate.terms.triples import Node
from ..constraints import Constraints
from ..constraints.shapes import Clash, Clashes, PairClashes
from ..findings import Reason
from ..individuals import End, Ends, Individuals, LinkPaths, View

# The rules are asked about many at once, but each holds a description of its own.
_TRIALS_AT_ONCE = 5_000


class _Witness(NamedTuple):
    assertion: Assertion
    # Those of its names that links must make meet with the other witnesses' names.
    names: tuple[Node, ...]
    # The individual that it adds to a count.
    counted: Node | None = None


class _Case(NamedTuple):
    """A clash, with a reason that has no assertions yet."""

    reason: Reason
    witnesses: list[_Witness]

    def size(self) -> int:
        return len({witness.assertion for witness in self.witnesses})


class Explainer:
    """Explains against some assertions, in a fixed order. Their links make `individual`."""

    def __init__(
        self,
        assertions: Sequence[Assertion],
        individual: Mapping[Node, Node],
        constraints: Constraints,
    ) -> None:
        self._individual, self._constraints = individual, constraints
        self._clashes, self._pair_clashes = Clashes(constraints), PairClashes(constraints)
        self._ends = Ends(constraints).of(assertions)
        self._paths = LinkPaths(assertion for assertion in assertions if assertion.is_link)

    def rejections(
        self, rejected: Sequence[Assertion], rank: Mapping[Assertion, int]
    ) -> dict[Assertion, Reason]:
        """For each that would make a clash if it alone were added, the simplest such clash.

        A clash with a less trusted assertion is given only where there is no other.
        """
        cases = self._simplest(rejected, self._ends)
        outranking = defaultdict(list)
        for assertion, case in cases.items():
            own = rank[assertion]
            if any(rank[witness.assertion] > own for witness in case.witnesses):
                outranking[own].append(assertion)
        one = self._individual.get
        for own, some in outranking.items():
            near = {one(name, name) for assertion in some for name in assertion[:3:2]}
            ends = (end for end in self._ends if one(end.name, end.name) in near)
            cases |= self._simplest(some, (end for end in ends if rank[end.assertion] <= own))
        reasons = {}
        for assertion, (reason, witnesses) in cases.items():
            link = [_Witness(assertion, assertion[:3:2])] * assertion.is_link
            reasons[assertion] = self._filled(reason, link + witnesses, assertion)
        return reasons

    def conflicts(self, individuals: Collection[Node]) -> list[Reason]:
        """Each clash at these individuals, with every assertion that has a part in it."""
        of = Individuals(self._ends, self._constraints, self._individual).of
        views = [View([of[one]], [one], self._constraints) for one in individuals if one in of]
        self._ask(views)
        found: dict[tuple[Assertion, ...], list[Reason]] = defaultdict(list)
        for case in (case for view in views for case in self._cases(view, most=None)):
            reason = self._filled(*case)
            assertions = tuple(sorted(reason.assertions, key=assertion_order))
            found[assertions].append(reason._replace(assertions=assertions))
        return [min(alike, key=repr) for alike in found.values()]

    def _simplest(
        self, rejected: Sequence[Assertion], kept: Iterable[End]
    ) -> dict[Assertion, _Case]:
        individuals = Individuals(kept, self._constraints, self._individual)
        ends, simplest = Ends(self._constraints), {}
        for start in range(0, len(rejected), _TRIALS_AT_ONCE):
            some = rejected[start : start + _TRIALS_AT_ONCE]
            trials = {a: individuals.with_one_more(a, ends.of([a])) for a in some}
            self._ask([view for views in trials.values() for view in views])
            for assertion, views in trials.items():
                if cases := [case for view in views for case in self._cases(view, most=1)]:
                    simplest[assertion] = min(cases, key=_Case.size) if cases[1:] else cases[0]
        return simplest

    def _ask(self, views: Sequence[View]) -> None:
        self._clashes.ask(view.shape for view in views)
        self._pair_clashes.ask(frozenset(roles) for view in views for roles in view.pairs())

    def _cases(self, view: View, most: int | None) -> Iterator[_Case]:
        """With `most` 1 each has as few witnesses as will do; with None it has all."""
        for clash in self._clashes[view.shape]:
            yield self._case(view, clash, most)
        for roles in view.pairs():
            for clash_of_roles in self._pair_clashes[frozenset(roles)]:
                ends = (islice(chain(*roles[role]), most) for role in clash_of_roles[:2])
                witnesses = [_Witness(e.assertion, (e.name, e.other)) for e in chain(*ends)]
                yield _Case(self._between(*clash_of_roles), witnesses)

    def _case(self, view: View, clash: Clash, most: int | None) -> _Case:
        concepts, via, witnesses = self._constraints.concepts, [], []
        for concept, causes in clash.items():
            ways = [(cause, self._witnesses(view, cause, most)) for cause in causes]
            if most and ways[1:]:
                ways = [min(ways, key=lambda way: (len(way[1]), way[0] != concept))]
            for cause, own in ways:
                witnesses += own
                if cause != concept:
                    via.append(Inclusion(concepts[cause], concepts[concept]))
        first, *second = clash
        if not second:
            reason = Reason("constraint", Inclusion(concepts[first], BOTTOM))
        elif second[0] < 0:
            reason = Reason("negation", via[0] if via else None, tuple(via[1:]))
        else:
            broken = Inclusion(concepts[first], concepts[second[0]], True)
            reason = Reason("constraint", broken, tuple(via))
        return _Case(reason, witnesses)

    def _witnesses(self, view: View, concept: int, most: int | None) -> list[_Witness]:
        """The assertions that put an individual in a concept."""
        restriction = self._constraints.concepts.get(concept)
        if restriction is None or isinstance(restriction, str) or restriction.n == 1:
            return [_Witness(e.assertion, (e.name,)) for e in islice(view.stated(concept), most)]
        chosen: list[End] = []
        seen = set()
        for neighbour, ends in view.neighbours(self._constraints.restricted[concept]):
            if not most or neighbour not in seen:
                seen.add(neighbour)
                chosen += ends[:most]
            if most and len(seen) == restriction.n:
                break
        one = self._individual.get
        return [_Witness(end.assertion, (end.name,), one(end.other, end.other)) for end in chosen]

    def _between(self, *clash: int) -> Reason:
        first, second, *disjoint = (self._constraints.roles[abs(role)] for role in clash)
        if not disjoint:
            step = RoleInclusion(first, second)
            return Reason("negation", None if first == second else canonical(step))
        sub, sup = disjoint
        steps = [RoleInclusion(first, sub), RoleInclusion(second, sup)]
        via = dict.fromkeys(canonical(step) for step in steps if step.sub != step.sup)
        if sub.inverted:
            sub, sup = sub.inverse(), sup.inverse()
        return Reason("constraint", DisjointRoles(sub, sup), tuple(via))

    def _filled(
        self, reason: Reason, witnesses: Sequence[_Witness], without: Assertion | None = None
    ) -> Reason:
        """With the assertions, and the links that make their names meet."""
        found, left_out = [witness.assertion for witness in witnesses], 0
        first: dict[Node, Node] = {}
        for name in dict.fromkeys([name for witness in witnesses for name in witness.names]):
            if name in self._individual:
                start = first.setdefault(self._individual[name], name)
                links, more = self._paths.between(start, name)
                found += links
                left_out += more
        assertions = tuple([a for a in dict.fromkeys(found) if a != without])
        names = sorted({each.counted for each in witnesses if isinstance(each.counted, str)})
        return Reason(*reason[:3], assertions, tuple(names) if names[1:] else (), left_out)
