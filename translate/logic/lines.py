"""Statements as the lines of a listing: in canonical order, an equivalence on one line."""

from collections.abc import Collection, Iterator
from typing import TypeAlias

from ..language import (
    BOTTOM,
    DisjointRoles,
    Inclusion,
    Relationship,
    RoleInclusion,
    Statement,
    concept_order,
    converse,
)

# One statement, or the two halves of an equivalence.
Line: TypeAlias = tuple[Statement, ...]


def constraint_order(statement: Statement) -> tuple[object, ...]:
    if isinstance(statement, Inclusion):
        sub, sup, negated = statement
        return (*concept_order(sub), negated, sup != BOTTOM, *concept_order(sup))
    if isinstance(statement, Relationship):
        return (*concept_order(statement.sub), 2, *statement.role, statement.filler)
    if isinstance(statement, RoleInclusion | DisjointRoles):
        return (2, *statement.sub, isinstance(statement, DisjointRoles), *statement.sup)
    return (3, repr(statement))


def lines_of(statements: Collection[Statement]) -> list[Line]:
    """The lines of a set of canonical statements."""
    lines: list[Line] = []
    paired = set()
    for statement in sorted(statements, key=constraint_order):
        back = converse(statement)
        if back is None or back == statement or back not in statements:
            lines.append((statement,))
        elif statement not in paired:
            paired.add(back)
            lines.append((statement, back))
    return lines


def equated_by(line: Collection[Statement]) -> Iterator[tuple[str, str]]:
    """The pairs of classes that the statements of one line make equivalent."""
    halves = set(line) if len(line) > 1 else ()
    for half in halves:
        match half:
            case Inclusion(str(sub), str(sup), False) if Inclusion(sup, sub) in halves:
                yield sub, sup
