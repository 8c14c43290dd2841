"""Links judged by what the sources say of their ends. Python counts, and evidence.lp decides."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, islice, pairwise
from operator import itemgetter
from typing import NamedTuple

from ...engines.job import Facts, Row
from ...engines.union_find import UnionFind
from ...translate.language import Inclusion
from ...translate.terms.assertions import TYPE, Assertion, assertion_order
from ...translate.terms.triples import Node
from ..constraints import SAME, Constraints, inverse
from ..constraints.questions import Questions, Rows
from ..constraints.shapes import Shape, rival_roles, shape_facts
from ..findings import Reason
from ..individuals import Description, End, Ends, Joining


class _Comparison(NamedTuple):
    """Two descriptions without their names. Those that compare alike are judged once."""

    shapes: tuple[Shape, ...]
    # A role, and how many neighbours both have, the first alone, and the second alone.
    counts: tuple[tuple[int, int, int, int], ...]
    is_different: bool
    is_denied: bool


def judge_links(
    links: Iterable[Assertion],
    assertions: Iterable[Assertion],
    constraints: Constraints,
    unique_names: bool = True,
    cluster: Mapping[Node, Node] | None = None,
    against: Mapping[Assertion, Reason] | None = None,
) -> dict[Assertion, Reason]:
    """The links to cut, each with its evidence. `cluster` tells of links that are not at hand.

    `against` has the clash that a link would make through the background, if it makes one.
    The best supported links are taken first, and each joins the descriptions by which the next
    are judged. So a name that nobody describes cannot bring two others together unseen.
    """
    offered = sorted(set(links), key=assertion_order)
    said = sorted(assertions, key=assertion_order)
    stated = [assertion[:3:2] for assertion in said if assertion.is_link]
    # Neighbours count as one if any links say so: these may not have been judged yet.
    alike = UnionFind([*(link[:3:2] for link in offered), *stated, *(cluster or {}).items()])
    evidence = Evidence(said, constraints, alike, unique_names)
    evidence.against = against or {}

    # The sources' own links may yet be dropped, so they cannot vouch for one that repeats them.
    one = UnionFind(stated)
    repeated = [link for link in offered if one[link.subject] == one[link.object]]
    others = [link for link in offered if one[link.subject] != one[link.object]]
    weighed = zip(repeated, evidence.on(repeated), strict=True)
    cut = {link: evidence.reason(link) for link, found in weighed if found["cut"]}
    for names in stated:
        evidence.individuals.join(*names)
    margins = (found["margin"] or [(0,)] for found in evidence.on(others))
    for _, link in sorted(zip(margins, others, strict=True), key=itemgetter(0), reverse=True):
        if evidence.on([link])[0]["cut"]:
            cut[link] = evidence.reason(link)
        else:
            evidence.individuals.join(link.subject, link.object)
    # Nothing is gained by cutting a link whose ends the others join.
    one = UnionFind(link[:3:2] for link in offered if link not in cut)
    return {link: why for link, why in cut.items() if one[link.subject] != one[link.object]}


class Evidence(Questions[_Comparison, Rows]):
    """What evidence.lp says of a link, between the `individuals` as they stand."""

    task, engine = "mashup/evidence", "clingo"
    predicates = ("agrees", "contradicts", "disjoint", "margin", "cut", "inconsistent")

    def __init__(
        self,
        assertions: Iterable[Assertion],
        constraints: Constraints,
        alike: Mapping[Node, Node],
        unique_names: bool,
        more_roles: Iterable[int] = (),
    ) -> None:
        super().__init__(constraints)
        # No count beyond the greatest that a constraint names makes a difference.
        self._most = {
            role: constraints.restrictions[role][-1][0]
            for counted in _counted(constraints)
            for role in (counted, inverse(counted))
        }
        ends = Ends(constraints, {*self._most, *more_roles}).of(assertions)
        self.individuals = Joining(ends, constraints, alike)
        self._alike, self._unique_names = alike, unique_names
        self._rivals = rival_roles(constraints)
        self.against: Mapping[Assertion, Reason] = {}

    def on(self, links: Sequence[Assertion]) -> list[Rows]:
        comparisons = list(map(self._compare, links))
        self.ask(filter(None, comparisons))
        return [self[each] if each else defaultdict(list) for each in comparisons]

    def reason(self, link: Assertion) -> Reason:
        [found], sides = self.on([link]), self._sides(link)
        agreeing = [end for (role,) in found["agrees"] for end in _shared(sides, role)[:2]]
        against: list[End] = []
        constraint, concepts = None, self.constraints.concepts
        for number, first, second in found["disjoint"][:1]:
            against.append(witness(sides[number % 2], first, self.constraints))
            against.append(witness(sides[1 - number % 2], second, self.constraints))
            constraint = Inclusion(concepts[first], concepts[second], True) if second > 0 else None
        difference, denial = self._pair_clashes(link)
        against += difference + denial
        for (role,) in found["contradicts"]:
            for side in sides:
                ends = chain.from_iterable(table.values() for table in self._distinct(side, role))
                against += (own[0] for own in islice(ends, self._most[role]))
        clashes = tuple(dict.fromkeys(end.assertion for end in against))
        is_decisive = found["disjoint"] or difference
        more = self.against.get(link) or Reason("")
        return Reason(
            "evidence",
            constraint or more.constraint,
            more.via,
            tuple(dict.fromkeys(clashes + more.assertions)),
            different=() if is_decisive else self._different(link, clashes),
            agreeing=tuple(dict.fromkeys(end.assertion for end in agreeing)),
        )

    def _different(self, link: Assertion, clashes: Sequence[Assertion]) -> tuple[str, ...]:
        """Two neighbours that contradict each other only because they count as different."""
        alike = self._alike
        for first, second in pairwise(clashes if self._unique_names else ()):
            if first.predicate == second.predicate != TYPE and not first.negated | second.negated:
                ends = {end for end in (*first[:3:2], *second[:3:2]) if isinstance(end, str)}
                if len(names := [n for n in ends if alike.get(n) != alike[link.subject]]) == 2:
                    return tuple(sorted(names))
        return ()

    def _sides(self, link: Assertion) -> list[Description]:
        individuals = self.individuals
        return [individuals.of[individuals.individual[name]] for name in link[:3:2]]

    def _distinct(self, side: Description, role: int) -> list[dict[Node, list[End]]]:
        """The neighbours that count as different from each other."""
        return [side.neighbours.get(key, {}) for key in (-role, role)[: 1 + self._unique_names]]

    def _compare(self, link: Assertion) -> _Comparison | None:
        sides = self._sides(link)
        if sides[0] is sides[1]:
            return None
        counts = []
        for role in sorted({abs(role) for side in sides for role in side.neighbours}):
            if most := self._most.get(role):
                shared = _shared(sides, role)[::2]
                apart = sum(self._unique_names or not isinstance(s.other, str) for s in shared)
                own = [sum(map(len, self._distinct(side, role))) - apart for side in sides]
                # Without unique names, all the names that they share may be one.
                both = apart or min(len(shared), 1)
                counts.append((role, min(both, most), min(own[0], most), min(own[1], most)))
        can_clash = self.constraints.can_clash
        shapes = (frozenset(c for c in side.concepts if c < 0 or can_clash(c)) for side in sides)
        difference, denial = self._pair_clashes(link)
        clash = self.against.get(link)
        # If links alone make it, no loss of data could mend it.
        is_different = bool(difference or (clash and all(a.is_link for a in clash.assertions)))
        return _Comparison(tuple(shapes), tuple(counts), is_different, bool(denial or clash))

    def _pair_clashes(self, link: Assertion) -> tuple[list[End], list[End]]:
        """A stated difference of the two, and two edges that only the link would make clash."""
        individual, rivals = self.individuals.individual, self._rivals
        both = [individual[link.subject], individual[link.object]]
        # By the neighbour afterwards: each role, with the two individuals that it is between now.
        between: dict[Node, dict[tuple[int, Node, Node], End]] = defaultdict(dict)
        for one, side in zip(both, self._sides(link), strict=True):
            for end in (end for end in side.paired if end.role in rivals):
                other = individual[end.other]
                between[both[0] if other in both else other].setdefault((end.role, one, other), end)
        difference, denial = [], []
        for entries in between.values():
            for (role, *pair), end in entries.items():
                if role == -SAME and pair == both:
                    difference = [end]
                for (rival, *its_pair), its_end in entries.items():
                    if rival in rivals[role] and pair != its_pair:
                        denial = [end, its_end]
        return difference, denial

    def facts(self, cases: Sequence[_Comparison]) -> Facts:
        # The ends of the comparison L are 2L and 2L + 1.
        shapes = {2 * n + end: case.shapes[end] for n, case in enumerate(cases) for end in (0, 1)}
        facts = defaultdict(list, limit_facts(shapes, self.constraints))
        for n, (_, counts, is_different, is_denied) in enumerate(cases):
            facts["end"] += [(n, 2 * n, 2 * n + 1), (n, 2 * n + 1, 2 * n)]
            facts["different"] += [(n,)] * is_different
            facts["denied"] += [(n,)] * is_denied
            for role, shared, *own in counts:
                facts["shared"].append((n, role, shared))
                facts["own"] += ((2 * n + end, role, own[end]) for end in (0, 1))
        facts["inverse"] = [(role, inverse(role)) for role in self._most]
        facts["below"] = [(r, s) for r in self._most for s in self.constraints.above[r]]
        return facts

    def read(self, rows: Rows) -> Rows:
        return rows


def limit_facts(shapes: Mapping[int, Shape], constraints: Constraints) -> dict[str, list[Row]]:
    """What limits.lp must know of some numbered shapes."""
    restrictions = constraints.restriction_facts(_counted(constraints))
    facts = shape_facts(shapes, constraints, [concept for concept, _, _ in restrictions])
    return facts | {"individual": [(n,) for n in shapes], "restriction": restrictions}


def witness(description: Description, concept: int, constraints: Constraints) -> End:
    """What puts an individual in a concept that can clash, or denies it a class."""
    return next(
        ends[0]
        for own, ends in description.concepts.items()
        if own == concept or concept in constraints.commits.get(own, ())
    )


def _counted(constraints: Constraints) -> list[int]:
    return sorted({role for roles in constraints.counted.values() for role in roles})


def _shared(sides: Sequence[Description], role: int) -> list[End]:
    """For each neighbour in common, what either side says of it."""
    found = []
    for key in (-role, role):
        first, second = (side.neighbours.get(key, {}) for side in sides)
        few, many = sorted((first, second), key=len)
        found += [table[n][0] for n in few if n in many for table in (first, second)]
    return found
