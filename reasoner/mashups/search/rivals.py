"""What each assertion of a pattern adds to a shape, and which two parts of a shape clash.

Every clash that shapes.lp finds is between two parts, or of one with itself. So one question, on
the shape that has every part, answers all the questions that a search will have.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ..constraints import SAME, Constraints, inverse
from ..shapes import Judge, Shape, Verdict
from .patterns import Numbered, Pattern


class Effect(NamedTuple):
    """What an assertion says of one of its names. A denied class or role has a minus sign."""

    concept: int | None
    # The counts that the other name adds to, and the role that leads to it, if that has a rival.
    counted: Sequence[int] = ()
    role: int | None = None


class Rivals:
    def __init__(self, patterns: Sequence[Pattern], constraints: Constraints) -> None:
        self.constraints, self.judge = constraints, Judge(constraints)
        terms = {(row.kind, row.term) for pattern in patterns for row in pattern.assertions}
        signed = {
            -role if kind.startswith("non") else role
            for kind, term in terms
            if kind in ("edge", "nonedge", "nonlink")
            for role in (term, inverse(term))
        }
        self.roles = _table(rival_roles(self.judge, frozenset([SAME, *signed])))
        self._effects = {key: self._effects_of(*key) for key in terms}
        effects = [effect for both in self._effects.values() for effect in both]
        concepts = {effect.concept for effect in effects if effect.concept}
        counted = {role for effect in effects for role in effect.counted}
        concepts.update(e for role in counted for n, e in constraints.restrictions[role] if n > 1)
        shape = frozenset(concepts)
        self.judge.hear([shape])
        clashes = sides(self.judge.verdicts.get(shape, Verdict()))
        self.concepts = _table([pair for both in clashes for pair in product(*both)])

    def ends(self, row: Numbered) -> Iterator[tuple[int, int, Effect]]:
        """Each name of an assertion that is no link, with the other name and the effect."""
        effects = self._effects[row.kind, row.term]
        both = (row.subject, row.object)
        return zip(both, both[::-1], effects, strict=False)

    def _effects_of(self, kind: str, term: int) -> list[Effect]:
        constraints = self.constraints
        if kind == "link":
            return []
        if kind == "nonmembership":
            return [Effect(-term)]
        if kind == "membership":
            return [Effect(term if constraints.can_clash(term) else None)]
        if kind != "edge":
            return [
                Effect(None, (), -r if -r in self.roles else None) for r in (term, inverse(term))
            ]
        return [
            Effect(
                constraints.some(role) if constraints.can_clash(constraints.some(role)) else None,
                constraints.counted.get(role, ()),
                role if role in self.roles else None,
            )
            for role in (term, inverse(term))
        ]


def sides(verdict: Verdict) -> list[tuple[Sequence[int], Sequence[int]]]:
    """Each clash as two lists of concepts: any of the first clashes with any of the second."""
    return [
        *(([concept], [concept]) for concept in verdict.impossible),
        *((verdict.blamed[first], verdict.blamed[second]) for first, second in verdict.overlaps),
        *((verdict.blamed[concept], [-concept]) for concept in verdict.refuted),
    ]


def rival_roles(judge: Judge, shape: Shape) -> list[tuple[int, int]]:
    """The pairs of these roles that cannot both lead from one individual to another."""
    if shape == {SAME}:
        return []
    judge.hear_pairs([shape])
    return judge.rival_parts(shape)


def _table(pairs: Sequence[tuple[int, int]]) -> dict[int, set[int]]:
    table = defaultdict(set)
    for first, second in pairs:
        table[first].add(second)
        table[second].add(first)
    return dict(table)
