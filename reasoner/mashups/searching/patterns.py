"""A group without its names. Groups with the same pattern are searched once."""

from typing import NamedTuple

from ...engines.ground_programs import Part
from ...translate.terms.assertions import TYPE, Assertion
from ...translate.terms.triples import Node
from ..background import Grounds
from ..grouping.groups import Group


class Pattern(NamedTuple):
    """Its names and values are "0", "1" and so on. The other fields are as in `Group`."""

    assertions: tuple[Assertion, ...]
    ranks: tuple[tuple[int, ...], ...]
    given: tuple[Assertion, ...]
    # How many names a number stands for, whether it is a literal, and whether it is scored.
    names: tuple[tuple[int, bool, bool], ...]
    grounds: Grounds | None = None

    def size(self) -> int:
        return len(self.assertions)

    def parts(self, offset: int = 0) -> list[Part]:
        """A ground program that forbids its clashes through the background."""
        return self.grounds.parts(offset) if self.grounds else []

    def links(self) -> dict[int, tuple[Node, Node]]:
        """By position, the two ends of each."""
        return {n: a[:3:2] for n, a in enumerate(self.assertions) if a.is_link}


def pattern_of(group: Group) -> Pattern:
    same = group.same.get
    numbers: dict[Node, str] = {}

    def number(name: Node) -> str:
        name = same(name, name)
        return numbers.get(name) or numbers.setdefault(name, str(len(numbers)))

    def numbered(assertion: Assertion) -> Assertion:
        subject, predicate, value, negated = assertion
        row = (number(subject), predicate, value if predicate == TYPE else number(value), negated)
        return tuple.__new__(Assertion, row)

    assertions, given = tuple(map(numbered, group.assertions)), tuple(map(numbered, group.given))
    names = [(1, False, False)] * len(numbers)
    for place, name in enumerate(numbers if group.scored else ()):
        is_name = isinstance(name, str)
        names[place] = (group.sizes.get(name, 1), not is_name, is_name and name in group.scored)
    return Pattern(assertions, tuple(group.ranks), given, tuple(names), group.grounds)
