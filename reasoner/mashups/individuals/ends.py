"""What an assertion says of each of its names."""

from collections.abc import Iterable, Sequence, Set
from typing import NamedTuple

from ...translate.terms.assertions import TYPE, Assertion
from ...translate.terms.triples import Node
from ..constraints import SAME, Constraints, inverse


class End(NamedTuple):
    """An assertion, seen from one of its names. A denied class or role has a minus sign."""

    # The assertion's place among those given.
    number: int
    assertion: Assertion
    name: Node
    other: Node
    # The concept that it puts the name in, or 0.
    concept: int
    # The roles through which the other name counts as a neighbour.
    counted: Sequence[int]
    # The role that leads to the other name, if it can clash with another there; or 0.
    role: int


class Ends:
    def __init__(self, constraints: Constraints, watched: Set[int] | None = None) -> None:
        """Only what can clash is told; or, with `watched` roles, all that bears on a link.

        That is every concept, and the neighbours through those roles. No link can join literals, so
        these are then listed apart, under the role with a minus sign.
        """
        self._constraints, self._watched = constraints, watched
        self._known: dict[tuple[str, bool, bool], list[tuple[bool, int, Sequence[int], int]]] = {}

    def of(self, assertions: Iterable[Assertion]) -> list[End]:
        """A link has none."""
        found, make, known = [], tuple.__new__, self._known
        for number, assertion in enumerate(assertions):
            subject, predicate, value, negated = assertion
            if predicate == TYPE:
                concept = self._constraints.number[str(value)] * (-1 if negated else 1)
                found.append(make(End, (number, assertion, subject, value, concept, (), 0)))
                continue
            if (key := (predicate, negated, isinstance(value, str))) not in known:
                known[key] = list(self._effects(*key))
            for is_forward, concept, counted, role in known[key]:
                name, other = (subject, value) if is_forward else (value, subject)
                found.append(make(End, (number, assertion, name, other, concept, counted, role)))
        return found

    def _effects(
        self, predicate: str, negated: bool, has_name: bool
    ) -> Iterable[tuple[bool, int, Sequence[int], int]]:
        constraints, watched = self._constraints, self._watched
        forward = constraints.role_of[predicate]
        if forward == SAME and not negated:
            return
        for is_forward, role in ((True, forward), (False, inverse(forward))):
            paired = (-role if negated else role) if role in constraints.paired else 0
            concept, counted = 0, []
            if watched is not None and not negated:
                sign = -1 if is_forward and not has_name else 1
                concept = constraints.some(role)
                counted = [sign * above for above in constraints.above[role] if above in watched]
            elif not negated:
                concept = constraints.some(role) * constraints.can_clash(constraints.some(role))
                counted = constraints.counted.get(role, [])
            if concept or counted or paired or watched is not None:
                yield is_forward, concept, counted, paired
