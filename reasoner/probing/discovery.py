"""Counts what rules/probing/discovery.lp must know, and reads its answers."""

from collections.abc import Iterator
from fractions import Fraction

from ..engines import run
from ..engines.job import Row
from ..translate.language import AtLeast, Concept, Inclusion, Role
from ..translate.terms.namespaces import RDFS
from .closure import LARGEST_COUNT, Closure, Neighbour, excluding
from .exclusions import support_of
from .population import Population
from .ranges import Ranges
from .verdicts import OBSERVED, Verdict


class Discovery:
    """How often something is pointed to is chance, so an inverse is given no count but 1."""

    def __init__(self, closure: Closure, population: Population, ranges: Ranges) -> None:
        self._closure = closure
        self._population = population
        self._ranges = ranges
        self._classes = sorted(closure.theory.classes)
        # No count speaks for an unnamed individual that is like no named one: it must obey too.
        self._strangers = [
            node for node in population.unnamed if not self._has_named_likeness(node)
        ]
        self._outside_datatypes: dict[Inclusion, int] = {}

    def observe(self, least_support: int, confidence: float) -> list[Inclusion]:
        closure, population = self._closure, self._population
        lefts: list[Concept] = [*self._classes, *map(AtLeast, closure.roles)]
        sizes = {left: population.size(population.members(left)) for left in lefts}
        lefts = [left for left in lefts if sizes[left] >= least_support]
        outside = [(left, right) for left in lefts for right in self._supersets(left)]
        inside = [(left, right) for left in lefts for right in self._rivals(left)]
        slack = 1 - Fraction(str(confidence))

        def counted(pairs: list[tuple[Concept, Concept]], negated: bool) -> list[Row]:
            return [
                (*map(closure.number, pair), self._weight(Inclusion(*pair, negated)))
                for pair in pairs
            ]

        facts: dict[str, list[Row]] = {
            **closure.given("below", "arc"),
            "size": [(closure.number(c), min(n, LARGEST_COUNT)) for c, n in sizes.items()],
            "support": [(min(least_support, LARGEST_COUNT),)],
            "tolerance": [(closure.number(left), int(slack * sizes[left])) for left in lefts],
            "outside": counted(outside, False),
            "inside": counted(inside, True),
            "class": closure.rows((c,) for c in self._classes),
            "restriction": closure.restrictions(
                dict.fromkeys([*closure.concepts, *(right for _, right in (*outside, *inside))])
            ),
        }
        answers = run("probing/discovery", facts)
        found = [Inclusion(*pair) for pair in closure.symbols(answers["inclusion"])]
        for left, right in closure.symbols(answers["exclusion"]):
            is_general = isinstance(left, AtLeast)
            found.append(excluding(right, right) if is_general else excluding(left, right))
        return found

    def verdict(self, constraint: Inclusion) -> Verdict:
        """For any constraint that was observed, or that follows from those."""
        sub, sup, _ = constraint
        population = self._population
        if constraint in self._outside_datatypes:
            violations = self._outside_datatypes[constraint]
        elif constraint == excluding(sub, sub):
            violations = population.size(population.members(sub))
        elif constraint.negated:
            violations = population.size(population.members(sub) & population.members(sup))
        else:
            violations = population.size(population.members(sub) & ~population.members(sup))
        return Verdict(OBSERVED, support_of(constraint, population), violations)

    def _weight(self, constraint: Inclusion) -> int:
        sub, sup, negated = constraint
        implies = self._population.implies
        if any(implies(x, sub) and implies(x, sup) == negated for x in self._strangers):
            return LARGEST_COUNT
        return min(self.verdict(constraint).violations or 0, LARGEST_COUNT)

    def _supersets(self, left: Concept) -> Iterator[Concept]:
        """The classes, minimum counts and datatypes that some individuals of a concept are in."""
        population = self._population
        members = population.members(left)
        yield from (c for c in self._classes if members & population.members(c))
        if isinstance(left, str):
            for role in self._roles_of(members):
                levels = [1] if role.inverted else population.levels(left, role)
                yield from (AtLeast(role, n) for n in levels)
        elif left.role.inverted and not self._has_datatype(left):
            for datatype, outside in self._ranges.datatypes(left.role.inverse()).items():
                self._outside_datatypes[Inclusion(left, datatype)] = outside
                yield datatype

    def _rivals(self, left: Concept) -> Iterator[Concept]:
        """The classes that a class meets, and the counts just above those of its individuals."""
        population = self._population
        members = population.members(left)
        if isinstance(left, str):
            meets = (
                population.in_both
                if self._strangers
                else lambda _, c: members & population.members(c)
            )
            yield from (c for c in self._classes if meets(left, c))
        for role in self._roles_of(members) if isinstance(left, str) else [left.role]:
            levels = [1] if role.inverted else population.levels(left, role)
            yield from (AtLeast(role, n + 1) for n in levels if n < LARGEST_COUNT)

    def _roles_of(self, members: int) -> list[Role]:
        return [r for r in self._closure.roles if members & self._population.members(AtLeast(r))]

    def _has_datatype(self, values: AtLeast) -> bool:
        """Then a value may be of another, and still be read as that."""
        datatypes = self._closure.theory.datatypes - {RDFS + "Literal"}
        return not datatypes.isdisjoint(self._closure.above[values])

    def _has_named_likeness(self, node: Concept | Neighbour) -> bool:
        members = self._population.members
        if isinstance(node, Neighbour):
            return bool(members(node.filler) & members(AtLeast(node.role.inverse())))
        return bool(members(node))
