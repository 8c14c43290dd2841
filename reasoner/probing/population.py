"""Counts individuals in the completed data. A set of them has one bit for each shape."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from operator import or_

from ..translate.language import TOP, AtLeast, Role
from .closure import Closure, Node
from .counts import BLANK, Shape, Term

MOST_EXAMPLES = 3


def _joined(sets: Iterable[int]) -> int:
    return reduce(or_, sets, 0)


def _bits(places: Iterable[int], size: int) -> int:
    field = bytearray(size // 8 + 1)
    for place in places:
        field[place >> 3] |= 1 << (place & 7)
    return int.from_bytes(field, "little")


class Stated:
    """What the shapes state, before any inclusion is applied."""

    def __init__(self, shapes: Sequence[Shape]) -> None:
        self._shapes = shapes
        self.everyone = (1 << len(shapes)) - 1
        places: dict[Term, dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for place, shape in enumerate(shapes):
            for term, count in shape.counts.items():
                places[term][count].append(place)
        self._by_count = {
            term: {count: _bits(found, len(shapes)) for count, found in by_count.items()}
            for term, by_count in places.items()
        }
        # With the sizes cut into their binary digits, a sum takes a few counts of bits.
        self._digits = [
            _bits((place for place, s in enumerate(shapes) if s.size >> digit & 1), len(shapes))
            for digit in range(max((shape.size for shape in shapes), default=0).bit_length())
        ]

    def having(self, term: Term, n: int = 1) -> int:
        return _joined(found for count, found in self._by_count.get(term, {}).items() if count >= n)

    def having_any(self, terms: Iterable[Term]) -> int:
        return _joined(map(self.having, terms))

    def counts(self, term: Term) -> Iterable[int]:
        return self._by_count.get(term, ())

    def size(self, individuals: int) -> int:
        digits = enumerate(self._digits if individuals else ())
        return sum((individuals & shapes).bit_count() << digit for digit, shapes in digits)

    def examples(self, individuals: int) -> list[str]:
        places = (place for place, bit in enumerate(f"{individuals:b}"[::-1]) if bit == "1")
        found = {example for place in places for example in self._shapes[place].examples}
        return sorted(found - {BLANK})[:MOST_EXAMPLES] or sorted(found)


class Population(Stated):
    """The same, completed by what the rules say that each concept implies."""

    def __init__(self, shapes: Sequence[Shape], closure: Closure) -> None:
        super().__init__(shapes)
        self._closure = closure
        self._stated: dict[Node, int] = {
            c: self.having(*c) if isinstance(c, AtLeast) else self.having(c)
            for c in closure.concepts
        }
        self._stated[TOP] = self.everyone
        self._members: dict[Node, int] = {}
        # Each individual that the data need not name, with those who need it.
        self.unnamed: dict[Node, int] = {
            node: needers
            for node, concepts in closure.needing.items()
            if (needers := self._either(concepts))
        }

    def members(self, concept: Node) -> int:
        if concept not in self._members:
            if isinstance(concept, AtLeast):
                implying = (low for low, n in self._closure.least[concept.role] if n >= concept.n)
                self._members[concept] = self.having(*concept) | self._either(implying)
            else:
                self._members[concept] = self._either(self._closure.under.get(concept, ()))
        return self._members[concept]

    def in_both(self, first: Node, second: Node) -> int:
        """The individuals that are in both concepts, or that need one who is."""
        needers = (
            found
            for node, found in self.unnamed.items()
            if self.implies(node, first) and self.implies(node, second)
        )
        return self.members(first) & self.members(second) | _joined(needers)

    def implies(self, node: Node, concept: Node) -> bool:
        if isinstance(concept, AtLeast):
            return any(x == node and n >= concept.n for x, n in self._closure.least[concept.role])
        return concept in self._closure.above[node] or concept == TOP

    def levels(self, concept: Node, role: Role) -> Iterator[int]:
        """Each number of neighbours that some individual of a concept has, the greatest first."""
        counts = {*self.counts(role), *(n for _, n in self._closure.least[role])}
        before = 0
        for n in sorted(counts, reverse=True):
            if (found := self.in_both(concept, AtLeast(role, n))) != before:
                before = found
                yield n

    def _either(self, concepts: Iterable[Node]) -> int:
        return _joined(self._stated.get(concept, 0) for concept in concepts)
