"""Keeps every line of a difference inside the set that defines it.

Minimisation ties the members of a cycle to one hub, and may so write an inclusion that the second
operand implies. Such a cycle is spelled again with lost constraints. The rules decide each
implication on the way.
"""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import chain

from ..protocols.algebra import Procedures
from ..translate.language import (
    BOTTOM,
    AtLeast,
    Constraint,
    Inclusion,
    Role,
    RoleInclusion,
    Statement,
    Theory,
    converse,
    terms_of,
)
from ..translate.logic.lines import Line, constraint_order, lines_of


def respell(minimal: Theory, lost: Theory, second: Theory, procedures: Procedures) -> Theory:
    invented = minimal.constraints - lost.constraints
    unwanted = invented & procedures.implied(second, invented).implied if invented else invented
    if not unwanted:
        return minimal
    hierarchy: list[Constraint] = [
        each for each in minimal.constraints if isinstance(each, RoleInclusion)
    ]
    constraints: set[Statement] = set(minimal.constraints)
    for cycle in _cycles_of(unwanted, minimal, procedures):
        counts = any(isinstance(side, AtLeast) for each in cycle for side in each)
        speller = _Speller(procedures, hierarchy if counts else [])
        constraints -= cycle
        constraints.update(*speller.lines(cycle, unwanted, lost, second))
    return replace(minimal, constraints=minimal.with_constraints(constraints).constraints)


def _cycles_of(
    unwanted: Collection[Constraint], minimal: Theory, procedures: Procedures
) -> set[frozenset[Constraint]]:
    """The constraints that share a cycle with an unwanted one. All maxima make one cycle."""
    backward = {each: back for each in minimal.constraints if (back := converse(each))}
    cyclic = procedures.implied(minimal, list(backward.values())).implied
    members = [
        each
        for each, back in backward.items()
        if (isinstance(each.sub, AtLeast) if each.sup == BOTTOM else back in cyclic)
    ]
    ties = {(one, other): _ties(one, other) for one in unwanted for other in members}
    holding = procedures.implied(minimal, [*chain(*chain(*ties.values()))]).implied
    return {
        frozenset(other for other in members if any(map(holding.issuperset, ties[one, other])))
        for one in unwanted
    }


def _ties(one: Constraint, other: Constraint) -> list[Line]:
    """The equivalences, any of which puts two constraints on one cycle."""
    left, right = one.sub, other.sub
    if isinstance(left, Role) and isinstance(right, Role):
        return [(RoleInclusion(left, r), RoleInclusion(r, left)) for r in (right, right.inverse())]
    if isinstance(left, Role) or isinstance(right, Role):
        return []
    return [(Inclusion(left, right), Inclusion(right, left))]


class _Speller:
    def __init__(self, procedures: Procedures, context: list[Constraint]) -> None:
        self._procedures = procedures
        self._context = context

    def _follows(
        self, lines: Iterable[Line], questions: Collection[Statement]
    ) -> frozenset[Statement]:
        return self._procedures.implied(Theory.of(chain(self._context, *lines)), questions).implied

    def lines(
        self,
        cycle: frozenset[Constraint],
        unwanted: frozenset[Constraint],
        lost: Theory,
        second: Theory,
    ) -> list[Line]:
        """Irredundant lines that say what the cycle says, with equivalences where there can be."""
        terms = {term for each in chain(cycle, self._context) for term in terms_of(each)}
        near = [each for each in lost.constraints if terms.issuperset(terms_of(each))]
        spare = self._follows(lines_of(cycle), near)
        backward = self._follows(lines_of(cycle), [back for c in spare if (back := converse(c))])
        two_way = backward - self._procedures.implied(second, backward).implied
        chosen = [line for line in lines_of(cycle) if unwanted.isdisjoint(line)]
        while missing := spare - self._follows(chosen, spare):
            addition = min(missing, key=lambda c: (converse(c) not in two_way, constraint_order(c)))
            back = converse(addition)
            chosen.append((addition, back) if back and back in two_way else (addition,))
        for line in list(chosen):
            others = [other for other in chosen if other is not line]
            if self._follows(others, line).issuperset(line):
                chosen = others
        return chosen
