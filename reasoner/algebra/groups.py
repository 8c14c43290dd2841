"""Operations on theories with groups of disjoint classes, at the cost of a group's size.

An operation is first tried with each group in halves, whose lines are then exchanged for the group.
If the result says more of the halves than that, it is made again from the pairs.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from itertools import filterfalse

from ..implementations import procedures
from ..protocols.algebra import Derived
from ..translate.common.wording import count_of
from ..translate.language import (
    BOTTOM,
    TOP,
    AllDisjoint,
    Concept,
    Inclusion,
    Statement,
    Theory,
    pairs,
    term_of,
)
from ..translate.logic.groups import MANY_PAIRS, folded, in_halves, is_half, is_large, pair_count
from .notices import OnFlag

# It takes the operands, and some more terms to keep.
Operation = Callable[[Sequence[Theory], Theory], Derived]


def applied(
    operation: Operation, operands: Sequence[Theory], groups: Collection[AllDisjoint], keep: bool
) -> Derived:
    """The result implies the `groups`. It has each as one axiom if `keep`, and else as pairs."""
    groups = {group for group in groups if keep or is_large(group)}
    derived = _without_groups(operation, operands, groups) if groups else None
    if derived and not keep and _are_independent(groups, derived.theory):
        return derived._replace(theory=_with(derived.theory, groups).in_pairs())
    if not (derived and keep):
        derived = operation(operands, Theory())
    return with_groups(derived, groups) if keep else derived


def subtracted(operation: Operation, first: Theory, second: Theory) -> Derived:
    """A large group that both state is in no difference, and so need not be paired."""
    if shared := [*filter(is_large, first.disjoint_groups & second.disjoint_groups)]:
        derived = operation([folded(first, shared), folded(second, shared)], Theory())
        if not _on_halves(derived.theory.listed()):
            return _less_halves(derived)
    return operation([first, second], Theory())


def with_groups(derived: Derived, groups: Collection[AllDisjoint]) -> Derived:
    """The groups take the place of each disjointness that follows from them."""
    theory = derived.theory
    if not groups or Inclusion(TOP, BOTTOM) in theory.constraints:
        return derived
    apart = {line for line in theory.constraints if isinstance(line, Inclusion) and line.negated}
    others = replace(_with(theory, groups), constraints=theory.constraints - apart)
    gone = _pairs_among(apart, groups)
    if rest := apart - gone:
        gone |= procedures().implied(replace(others, background=frozenset()), rest).implied
    return derived._replace(theory=replace(others, constraints=others.constraints | apart - gone))


def with_listed_groups(theory: Theory, groups: Collection[AllDisjoint]) -> Theory:
    """For a closure: each group of which it lists every pair takes the place of those."""
    whole = [group for group in groups if theory.constraints.issuperset(pairs(group))]
    lines = theory.constraints - _pairs_among(theory.constraints, whole)
    return _with(replace(theory, constraints=lines), whole)


def within(groups: Iterable[AllDisjoint], vocabulary: Theory) -> set[AllDisjoint]:
    terms = vocabulary.classes | vocabulary.properties
    return _of(frozenset(m for m in group.members if term_of(m) in terms) for group in groups)


def in_both(first: Theory, second: Theory) -> set[AllDisjoint]:
    return _of(a.members & b.members for a in first.disjoint_groups for b in second.disjoint_groups)


def wholly_lost(first: Theory, second: Theory) -> list[AllDisjoint]:
    return [
        group
        for group in first.disjoint_groups
        if all(len(group.members & other.members) < 2 for other in second.disjoint_groups)
        and not procedures().implied(second, [*pairs(group)]).implied
    ]


def pairs_note(operands: Sequence[Theory], result: Theory, operation: str) -> list[str]:
    stated = (group for each in operands for group in each.disjoint_groups if is_large(group))
    for group in sorted(within(stated, result), key=pair_count, reverse=True):
        listed = _pairs_among(result.constraints, [group])
        if len(listed) > MANY_PAIRS:
            return [
                OnFlag(
                    f"the {operation} writes a group of {len(group.members):,} disjoint classes as "
                    f"{count_of(len(listed), 'pair')}; --keep-groups keeps it as one axiom"
                )
            ]
    return []


def _of(memberships: Iterable[frozenset[Concept]]) -> set[AllDisjoint]:
    return {AllDisjoint(members) for members in memberships if len(members) > 2}


def _with(theory: Theory, groups: Iterable[AllDisjoint]) -> Theory:
    return replace(theory, disjoint_groups=frozenset(groups))


def _pairs_among(lines: Collection[Statement], groups: Iterable[AllDisjoint]) -> set[Statement]:
    return {
        line
        for (members,) in groups
        for line in lines
        if line[-1] is True and line[0] in members and line[1] in members
    }


def _without_groups(
    operation: Operation, operands: Sequence[Theory], groups: Collection[AllDisjoint]
) -> Derived | None:
    """The result less the groups, unless it needs their halves for something else."""
    halves = in_halves(groups)
    names = Theory(frozenset(filter(is_half, halves.classes)))
    derived = operation([folded(theory, groups) for theory in operands], names)
    theory = derived.theory
    others = theory.constraints - halves.constraints
    if not halves.constraints <= theory.constraints or _on_halves([*others, *theory.relationships]):
        return None
    return _less_halves(derived._replace(theory=replace(theory, constraints=others)))


def _less_halves(derived: Derived) -> Derived:
    classes = frozenset(filterfalse(is_half, derived.theory.classes))
    return derived._replace(
        theory=replace(derived.theory, classes=classes),
        dropped=derived.dropped - _on_halves(derived.dropped),
    )


def _on_halves(lines: Iterable[Statement]) -> set[Statement]:
    return {line for line in lines if any(map(is_half, line))}


def _are_independent(groups: Collection[AllDisjoint], rest: Theory) -> bool:
    """Whether surely no pair of a group follows from other lines: no two sides lie above it."""
    sides = [
        {line.sub, line.sup}
        for line in rest.constraints
        if type(line) is Inclusion and line.negated
    ]
    for group in groups:
        members = Theory.of([group]).vocabulary()
        above = procedures().relatives(replace(rest, background=frozenset()), members, True, False)
        for apart in (*sides, *(other.members for other in groups if other != group)):
            if sum(not isinstance(side, str) or side in above.classes for side in apart) > 1:
                return False
    return not rest.datatypes or all(
        isinstance(member, str) for group in groups for member in group.members
    )
