"""Links judged by what the sources say of their ends. Python counts, and evidence.lp decides."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from ...translate.language import Inclusion
from ...translate.terms.assertions import Assertion, assertion_order
from ...translate.terms.triples import Node
from ..components import components, leaders
from ..constraints import SAME, Constraints, inverse
from .descriptions import Description, Descriptions, Neighbours, Said

# Grounding cannot be interrupted, so each run is kept short.
_COMPARISONS_PER_RUN = 1_000


class Evidence(NamedTuple):
    """What two individuals agree and differ on. Each list has their assertions side by side."""

    agreeing: tuple[Assertion, ...]
    contradicting: tuple[Assertion, ...]
    # Whether disjoint classes or a stated difference settled it, and the disjointness if so.
    decisive: bool = False
    constraint: Inclusion | None = None


class _Comparison(NamedTuple):
    """Two descriptions without their names. Those that compare alike are judged once."""

    concepts: tuple[frozenset[int], ...]
    # A role, and how many neighbours both have, the first alone, and the second alone.
    counts: tuple[tuple[int, int, int, int], ...]
    is_different: bool
    is_denied: bool


@dataclass
class Ruling:
    agrees: list[int] = field(default_factory=list)
    contradicts: list[int] = field(default_factory=list)
    # Which end is in the first concept, that concept, and the one of the other end.
    disjoint: list[tuple[int, int, int]] = field(default_factory=list)
    margin: int = 0
    is_cut: bool = False
    is_inconsistent: bool = False


def judge_links(
    links: Iterable[Assertion],
    assertions: Iterable[Assertion],
    constraints: Constraints,
    unique_names: bool = True,
    same: Mapping[Node, Node] | None = None,
) -> dict[Assertion, Evidence]:
    """The links to cut, each with its evidence. `same` tells of links that are not at hand.

    The best supported links are taken first, and each joins the descriptions by which the next
    are judged. So a name that nobody describes cannot bring two others together unseen.
    """
    offered = sorted(set(links), key=assertion_order)
    said = sorted(assertions, key=assertion_order)
    stated = [assertion for assertion in said if assertion.is_link]
    # Neighbours count as one if any links say so: these may not have been judged yet.
    joined = [*(link[:3:2] for link in offered + stated), *(same or {}).items()]
    descriptions = Descriptions(said, constraints, leaders(components((a, b) for a, b in joined)))
    scales = Scales(descriptions, unique_names)

    # The sources' own links may yet be dropped, so they cannot vouch for one that repeats them.
    one = leaders(components((link.subject, link.object) for link in stated)).get
    repeated = [a for a in offered if one(a.subject, a.subject) == one(a.object, a.object)]
    rulings = zip(repeated, scales.rulings(repeated), strict=True)
    cut = {link: scales.evidence(link) for link, ruling in rulings if ruling.is_cut}
    for link in stated:
        descriptions.join(link.subject, link.object)
    others = sorted(set(offered).difference(repeated), key=assertion_order)
    margins = dict(zip(others, (ruling.margin for ruling in scales.rulings(others)), strict=True))
    for link in sorted(others, key=lambda link: -margins[link]):
        if scales.rulings([link])[0].is_cut:
            cut[link] = scales.evidence(link)
        else:
            descriptions.join(link.subject, link.object)
    # Nothing is gained by cutting a link whose ends the others join.
    one = leaders(components((a.subject, a.object) for a in offered if a not in cut)).get
    return {
        a: why for a, why in cut.items() if one(a.subject, a.subject) != one(a.object, a.object)
    }


class Scales:
    """Weighs links against the descriptions as they stand."""

    def __init__(self, descriptions: Descriptions, unique_names: bool) -> None:
        self._descriptions, self._unique_names = descriptions, unique_names
        self._constraints = constraints = descriptions.constraints
        self._rulings: dict[_Comparison | None, Ruling] = {None: Ruling()}
        # No count beyond the greatest that a constraint names makes a difference.
        self._most = {
            role: constraints.restrictions[role][-1][0]
            for counted in descriptions.counted
            for role in (counted, inverse(counted))
        }

    def rulings(self, links: Sequence[Assertion]) -> list[Ruling]:
        comparisons = list(map(self._compare, links))
        new = [each for each in dict.fromkeys(comparisons) if each and each not in self._rulings]
        for start in range(0, len(new), _COMPARISONS_PER_RUN):
            self._judge(new[start : start + _COMPARISONS_PER_RUN])
        return [self._rulings[comparison] for comparison in comparisons]

    def evidence(self, link: Assertion) -> Evidence:
        [ruling], ends = self.rulings([link]), self._ends(link)
        agreeing = [said for role in ruling.agrees for said in self._shared(ends, role)[:2]]
        against: list[Said] = []
        constraint = None
        for end, first, second in ruling.disjoint[:1]:
            witness, concepts = self._descriptions.witness, self._constraints.concepts
            against += (witness(ends[end], first), witness(ends[1 - end], second))
            constraint = Inclusion(concepts[first], concepts[second], True) if second > 0 else None
        ties = dict(self._ties(link))
        against += (said for is_difference in (True, False) for said in ties.get(is_difference, ()))
        for role in ruling.contradicts:
            for side in ends:
                against += _first(self._neighbours(side, role), self._most[role])
        return Evidence(
            tuple(dict.fromkeys(said.assertion for said in agreeing)),
            tuple(dict.fromkeys(said.assertion for said in against)),
            bool(ruling.disjoint) or True in ties,
            constraint,
        )

    def _ends(self, link: Assertion) -> list[Description]:
        descriptions = self._descriptions
        return [descriptions.of[descriptions.individual(n)] for n in (link.subject, link.object)]

    def _neighbours(self, end: Description, role: int) -> list[Neighbours]:
        """Those that count as different from each other."""
        return [
            table.get(role, {}) for table in (end.literals, end.names)[: 1 + self._unique_names]
        ]

    def _shared(self, ends: Sequence[Description], role: int) -> list[Said]:
        """For each neighbour in common, what either end says of it."""
        found = []
        for tables in ([end.literals for end in ends], [end.names for end in ends]):
            first, second = (table.get(role, {}) for table in tables)
            few, many = sorted((first, second), key=len)
            found += [said for n in few if n in many for said in (first[n], second[n])]
        return found

    def _compare(self, link: Assertion) -> _Comparison | None:
        ends = self._ends(link)
        if ends[0] is ends[1]:
            return None
        counts = []
        for role in sorted({role for end in ends for role in (*end.literals, *end.names)}):
            if most := self._most.get(role):
                shared = self._shared(ends, role)[::2]
                apart = sum(self._unique_names or not isinstance(s.other, str) for s in shared)
                own = [sum(map(len, self._neighbours(end, role))) - apart for end in ends]
                # Without unique names, all the names that they share may be one.
                both = apart or min(len(shared), 1)
                counts.append((role, min(both, most), min(own[0], most), min(own[1], most)))
        can_clash = self._constraints.can_clash
        concepts = (frozenset(c for c in end.concepts if c < 0 or can_clash(c)) for end in ends)
        ties = dict(self._ties(link))
        return _Comparison(tuple(concepts), tuple(counts), True in ties, False in ties)

    def _ties(self, link: Assertion) -> Iterator[tuple[bool, tuple[Said, ...]]]:
        """Clashes between two individuals that the link would make, and which are differences."""
        individual, rivals = self._descriptions.individual, self._descriptions.rivals
        both = [individual(link.subject), individual(link.object)]
        # By the neighbour afterwards: each role, with the two individuals that it is between now.
        between: dict[Node, dict[tuple[int, Node, Node], Said]] = defaultdict(dict)
        for one, end in zip(both, self._ends(link), strict=True):
            for role, said in end.tied:
                other = individual(said.other)
                between[both[0] if other in both else other].setdefault((role, one, other), said)
        for entries in between.values():
            for (role, *pair), said in entries.items():
                if role == -SAME and pair == both:
                    yield True, (said,)
                for (rival, *its_pair), other_said in entries.items():
                    if (role, rival) in rivals and pair != its_pair:
                        yield False, (said, other_said)

    def _judge(self, comparisons: Sequence[_Comparison]) -> None:
        # The ends of the comparison L are 2L and 2L + 1.
        shapes = {2 * n + end: c.concepts[end] for n, c in enumerate(comparisons) for end in (0, 1)}
        facts = defaultdict(list, self._descriptions.facts(shapes))
        for n, (_, counts, is_different, is_denied) in enumerate(comparisons):
            facts["end"] += [(n, 2 * n, 2 * n + 1), (n, 2 * n + 1, 2 * n)]
            facts["different"] += [(n,)] * is_different
            facts["denied"] += [(n,)] * is_denied
            for role, shared, *own in counts:
                facts["shared"].append((n, role, shared))
                facts["own"] += ((2 * n + end, role, own[end]) for end in (0, 1))
        facts["inverse"] = [(role, inverse(role)) for role in self._most]
        facts["below"] = [(r, s) for r in self._most for s in self._constraints.above[r]]
        answers = self._constraints.ask("mashup/evidence", facts, engine="clingo")
        rulings = [Ruling() for _ in comparisons]
        for n, role in sorted(answers["agrees"]):
            rulings[n].agrees.append(role)
        for n, role in sorted(answers["contradicts"]):
            rulings[n].contradicts.append(role)
        for n, end, first, second in sorted(answers["disjoint"]):
            rulings[n].disjoint.append((end % 2, first, second))
        for n, margin in answers["margin"]:
            rulings[n].margin = margin
        for (n,) in answers["cut"]:
            rulings[n].is_cut = True
        for (n,) in answers["inconsistent"]:
            rulings[n].is_inconsistent = True
        self._rulings.update(zip(comparisons, rulings, strict=True))


def _first(tables: Collection[Neighbours], most: int) -> list[Said]:
    return list(islice((said for table in tables for said in table.values()), most))
