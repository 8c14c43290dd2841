"""The candidates as numbered facts, with the answers of rules/probing/closure.lp."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple, TypeAlias

from ..engines import run
from ..engines.job import Atoms, Row
from ..translate.language import (
    BOTTOM,
    TOP,
    AtLeast,
    Concept,
    Inclusion,
    Role,
    RoleInclusion,
    Theory,
    concept_order,
)
from .counts import RoleParts, Term

# The engine's integers have 32 bits, and no individual has this many neighbours.
LARGEST_COUNT = 2**30


class Neighbour(NamedTuple):
    """The individual that a relationship calls for."""

    filler: str
    role: Role


Node: TypeAlias = Concept | Neighbour


def is_exclusion(constraint: object) -> bool:
    return isinstance(constraint, Inclusion) and (constraint.negated or constraint.sup == BOTTOM)


def sides(exclusion: Inclusion) -> tuple[Concept, Concept]:
    """The two concepts that no individual may be in together."""
    return exclusion.sub, exclusion.sup if exclusion.negated else TOP


def excluding(first: Concept, second: Concept) -> Inclusion:
    if first == TOP:
        first, second = second, first
    return Inclusion(first, BOTTOM) if second in (TOP, first) else Inclusion(first, second, True)


class Closure:
    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self._numbers: dict[Hashable, int] = {}
        self._symbols: list[Any] = []
        constraints = sorted(theory.all_constraints(), key=repr)
        inclusions = [c for c in constraints if isinstance(c, Inclusion)]
        self.exclusions = list(filter(is_exclusion, inclusions))
        self.roles = [Role(p, back) for p in sorted(theory.properties) for back in (False, True)]
        subroles = [
            pair
            for c in constraints
            if isinstance(c, RoleInclusion)
            for pair in ((c.sub, c.sup), (c.sub.inverse(), c.sup.inverse()))
        ]

        concepts: set[Concept] = {TOP, *theory.classes, *map(AtLeast, self.roles)}
        concepts.update(side for c in inclusions for side in (c.sub, c.sup) if side != BOTTOM)
        concepts.update(side for r in theory.relationships for side in (r.sub, r.filler))
        # A maximum that a role breaks may hold for one below it.
        related = {role for pair in subroles for role in pair}
        counts = {c.n for c in concepts if isinstance(c, AtLeast) and c.role in related}
        concepts.update(AtLeast(role, n) for role in related for n in counts)
        self.concepts = sorted(concepts, key=concept_order)

        arcs: list[tuple[Node, Node]] = [(c.sub, c.sup) for c in inclusions if not is_exclusion(c)]
        calls = [
            (r.sub, Neighbour(r.filler, r.role)) for r in sorted(theory.relationships, key=repr)
        ]
        for sub, neighbour in calls:
            filler, role = neighbour
            arcs += [
                (sub, AtLeast(role)),
                (neighbour, AtLeast(role.inverse())),
                (neighbour, filler),
            ]
        self.facts: dict[str, list[Row]] = {
            "concept": self.rows((c,) for c in (*self.concepts, *(n for _, n in calls))),
            "subclass": self.rows(arcs),
            "subrole": self.rows(subroles),
            "inverse": self.rows((role, role.inverse()) for role in self.roles),
            "restriction": self.restrictions(self.concepts),
            "relationship": self.rows(calls),
        }
        answers = run("probing/closure", self.facts)
        self.facts |= {name: list(answers[name]) for name in ("below", "arc", "entails")}
        self.parts: dict[Role, list[Role]] = self._index(answers, "below", by=1)
        self.above: dict[Node, list[Node]] = self._index(answers, "entails", by=0)
        self.under: dict[Node, list[Node]] = self._index(answers, "entails", by=1)
        self.needing: dict[Node, list[Node]] = self._index(answers, "needs", by=1)
        # For each role, the concepts that imply a count of it, each with that count.
        self.least: dict[Role, list[tuple[Node, int]]] = defaultdict(list)
        for concept, role, n in answers["least"]:
            self.least[self._symbols[role]].append((self._symbols[concept], n))

    def number(self, symbol: Hashable) -> int:
        if symbol not in self._numbers:
            self._numbers[symbol] = len(self._symbols)
            self._symbols.append(symbol)
        return self._numbers[symbol]

    def rows(self, rows: Iterable[Iterable[Hashable]]) -> list[Row]:
        return [tuple(map(self.number, row)) for row in rows]

    def symbols(self, rows: Iterable[Row]) -> list[tuple[Any, ...]]:
        return [tuple(self._symbols[number] for number in row) for row in sorted(rows)]

    def restrictions(self, concepts: Iterable[Concept]) -> list[Row]:
        return [
            (self.number(c), self.number(c.role), min(c.n, LARGEST_COUNT))
            for c in concepts
            if isinstance(c, AtLeast)
        ]

    def given(self, *predicates: str) -> dict[str, list[Row]]:
        return {predicate: self.facts[predicate] for predicate in predicates}

    def witnesses(self, concepts: Iterable[Concept]) -> tuple[set[str], RoleParts]:
        """The classes and roles whose assertions can put an individual in these concepts."""
        under = {low for c in concepts if c != TOP for low in self.under[c]}
        under.update(*(self.needing.get(low, ()) for low in list(under)))
        roles = {c.role for c in under if isinstance(c, AtLeast)}
        classes = {c for c in under if isinstance(c, str)} & self.theory.classes
        return classes, {role: self.parts[role] for role in roles}

    def terms(self, concepts: Iterable[Concept]) -> set[Term]:
        classes, roles = self.witnesses(concepts)
        return {*classes, *(part for parts in roles.values() for part in parts)}

    def _index(self, answers: Atoms, predicate: str, by: int) -> dict[Any, list[Any]]:
        index = defaultdict(list)
        for pair in self.symbols(answers[predicate]):
            index[pair[by]].append(pair[1 - by])
        return dict(index)
