"""Constraints as the lines of a listing: in canonical order, an equivalence on one line."""

from collections.abc import Collection
from typing import TypeAlias

from .language import BOTTOM, Constraint, RoleInclusion, concept_order, converse

# One constraint, or the two halves of an equivalence.
Line: TypeAlias = tuple[Constraint, ...]


def constraint_order(constraint: Constraint) -> tuple[object, ...]:
    if isinstance(constraint, RoleInclusion):
        return (2, *constraint.sub, *constraint.sup)
    sub, sup, negated = constraint
    return (*concept_order(sub), negated, sup != BOTTOM, *concept_order(sup))


def lines_of(constraints: Collection[Constraint]) -> list[Line]:
    """The lines of a set of canonical constraints."""
    lines: list[Line] = []
    paired = set()
    for constraint in sorted(constraints, key=constraint_order):
        back = converse(constraint)
        if back is None or back == constraint or back not in constraints:
            lines.append((constraint,))
        elif constraint not in paired:
            paired.add(back)
            lines.append((constraint, back))
    return lines
