"""Statements as the lines of a listing: in canonical order, an equivalence on one line."""

from collections.abc import Collection, Iterator
from itertools import chain
from operator import itemgetter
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


def _in_order(statements: Collection[Statement]) -> list[Statement]:
    """By `constraint_order`. The inclusions, which can be millions, go by one number each."""
    inclusions = [each for each in statements if type(each) is Inclusion]
    others = sorted(
        (each for each in statements if type(each) is not Inclusion), key=constraint_order
    )
    relationships = [each for each in others if type(each) is Relationship]
    sides = {*map(itemgetter(0), chain(inclusions, relationships)), *map(itemgetter(1), inclusions)}
    rank = {side: place for place, side in enumerate(sorted(sides, key=concept_order), 1)}
    right, width = rank | {BOTTOM: 0}, len(rank) + 1
    places = [(3 * rank[sub] + negated) * width + right[sup] for sub, sup, negated in inclusions]
    places += ((3 * rank[each.sub] + 2) * width for each in relationships)
    of_concepts: list[Statement] = [*inclusions, *relationships]
    order = sorted(range(len(places)), key=places.__getitem__)
    return [*map(of_concepts.__getitem__, order), *others[len(relationships) :]]


def lines_of(statements: Collection[Statement]) -> list[Line]:
    """The lines of a set of canonical statements."""
    lines: list[Line] = []
    paired = set()
    for statement in _in_order(statements):
        back = None if statement[-1] is True else converse(statement)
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
