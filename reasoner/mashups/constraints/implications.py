"""The constraints, numbered, with the answers of rules/mashup/constraints.lp indexed."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from ...engines import run
from ...engines.job import Atoms, Facts, Row
from ...engines.search import unhurried
from ...engines.settings import current, using
from ...translate.language import (
    BOTTOM,
    AtLeast,
    Concept,
    Inclusion,
    Role,
    RoleInclusion,
    Theory,
    concept_order,
)
from ...translate.terms.assertions import RESERVED, SAME_AS

# owl:sameAs as a role, which is its own inverse. A property p is 2k, and p⁻ is 2k + 1.
SAME = 1
# The engine's integers have 32 bits. No data has this many neighbours, so above it order is enough.
_LARGE_COUNT = 2**30


def inverse(role: int) -> int:
    return role if role == SAME else role ^ 1


class Usage(NamedTuple):
    """The terms that the sources assert, and those that they deny."""

    classes: Collection[str] = ()
    properties: Collection[str] = ()
    denied_classes: Collection[str] = ()
    denied_properties: Collection[str] = ()


class Numbering:
    """The constraints as facts, with a number for each role and concept."""

    def __init__(self, theory: Theory, usage: Usage) -> None:
        self._settings = current()
        inclusions = [c for c in theory.constraints if isinstance(c, Inclusion)]
        hierarchy = [c for c in theory.constraints if isinstance(c, RoleInclusion)]
        disjoint = [
            pair
            for sub, sup, _ in theory.disjoint_roles
            if RESERVED.isdisjoint((sub.property, sup.property))
            for pair in ((sub, sup), (sub.inverse(), sup.inverse()))
        ]

        concepts: set[Concept] = {BOTTOM, *usage.classes, *usage.denied_classes}
        concepts.update(side for c in inclusions for side in c[:2] if not isinstance(side, bool))
        concepts.update(*(group.members for group in theory.disjoint_groups))
        properties = {*usage.properties, *usage.denied_properties} - RESERVED
        properties.update(role.property for pair in (*hierarchy, *disjoint) for role in pair)
        properties.update(c.role.property for c in concepts if isinstance(c, AtLeast))
        roles = [Role(p, inverted) for p in sorted(properties) for inverted in (False, True)]
        concepts.update(map(AtLeast, roles))

        self.roles = {SAME: Role(SAME_AS)} | dict(enumerate(roles, 2))
        self.concepts = dict(enumerate(sorted(concepts, key=concept_order), 1))
        self.role_of = {role.property: n for n, role in self.roles.items() if not role.inverted}
        self.role_of[SAME_AS] = SAME  # Even where the ontology has it among its properties.
        self.number = {concept: n for n, concept in self.concepts.items()}
        role_number = {role: n for n, role in self.roles.items()}

        # For each role, the count and number of each restriction on it, least first.
        self.restrictions: dict[int, list[tuple[int, int]]] = defaultdict(list)
        self.restricted: dict[int, int] = {}
        restrictions = [(n, c) for n, c in self.concepts.items() if isinstance(c, AtLeast)]
        large = sorted({c.n for _, c in restrictions if c.n > _LARGE_COUNT})
        ranks = {n: rank for rank, n in enumerate(large, _LARGE_COUNT + 1)}
        for number, (role, n) in restrictions:
            self.restricted[number] = role_number[role]
            self.restrictions[role_number[role]].append((ranks.get(n, n), number))

        subclasses: list[Row] = []
        groups = [[self.number[c] for c in group.members] for group in theory.disjoint_groups]
        for sub, sup, negated in inclusions:
            if negated and sub != sup:
                groups.append([self.number[sub], self.number[sup]])
            else:
                subclasses.append((self.number[sub], self.number[BOTTOM if negated else sup]))
        self._exclusive = [
            (x, e) for x, group in enumerate(sorted(map(sorted, groups))) for e in group
        ]
        self.disjoint_roles = sorted((role_number[r], role_number[s]) for r, s in disjoint)
        used = [self.role_of[p] for p in usage.properties]
        self.facts: dict[str, list[Row]] = {
            "subclass": subclasses,
            "exclusive": self._exclusive,
            "subrole": [(role_number[sub], role_number[sup]) for sub, sup in hierarchy],
            "inverse": [(role, inverse(role)) for role in self.roles],
            "restriction": self.restriction_facts(self.roles),
            "nothing": [(self.number[BOTTOM],)],
            "class": [(n,) for n, c in self.concepts.items() if c in theory.classes],
            "used_class": [(self.number[c],) for c in usage.classes],
            "denied_class": [(self.number[c],) for c in usage.denied_classes],
            "used_role": [(role,) for p in used for role in (p, inverse(p))],
        }

    def ask(self, task: str, facts: Facts, engine: str | None = None) -> Atoms:
        """Run rules as the caller chose when the mashup began."""
        with unhurried(self._settings), using(engine=engine):
            return run(task, facts)

    def some(self, role: int) -> int:
        """The concept (≥1 role)."""
        return self.restrictions[role][0][1]

    def restriction_facts(self, roles: Iterable[int]) -> list[Row]:
        return [(e, role, n) for role in roles for n, e in self.restrictions.get(role, ())]


class Constraints(Numbering):
    def __init__(self, theory: Theory, usage: Usage) -> None:
        super().__init__(theory, usage)
        self.usage = usage
        answers = self.ask("mashup/constraints", self.facts)
        self.facts = {}  # They are large, and this goes to every task.
        self.above = _index(answers["below"])
        self.commits = _index(answers["commits"])
        self.implies = _index(answers["implies"])
        self.counted = _index(answers["counted"])
        self.empty = {concept for (concept,) in answers["empty"]}
        self.classifying = {role for (role,) in answers["classifying"]}
        self.may_hide_conflicts = {self.roles[role].property for (role,) in answers["doubtful"]}
        self._exclusions = _index((concept, exclusion) for exclusion, concept in self._exclusive)
        self.used_roles = self._both_ways(usage.properties)
        self.denied_roles = self._both_ways(usage.denied_properties)
        # The roles that can clash with another between the same two individuals.
        self.paired = set(self.denied_roles)
        watched = self.paired.union(*self.disjoint_roles)
        self.paired.update(r for r in self.used_roles if watched & {*self.above.get(r, ())})

    def _both_ways(self, properties: Iterable[str]) -> list[int]:
        return sorted(
            {role for p in map(self.role_of.__getitem__, properties) for role in (p, inverse(p))}
        )

    def says_something(self, role: int) -> bool:
        """Whether a pair in this role has any consequence for its first name."""
        concept, above = self.some(role), self.above.get(role, ())
        return (
            role in self.paired
            or role in self.counted
            or concept in self.implies
            or self.can_clash(concept)
            or any(self.is_written(each) or each in self.classifying for each in above)
        )

    def reached(self, role: int, neighbours: int) -> list[int]:
        """The restrictions above 1 that this many neighbours meet."""
        return [concept for n, concept in self.restrictions[role] if 1 < n <= neighbours]

    def is_written(self, role: int) -> bool:
        """Whether the output holds this role's pairs: it is a property of the vocabulary."""
        return not self.roles[role].inverted and self.roles[role].property not in RESERVED

    def can_clash(self, concept: int) -> bool:
        return concept in self.commits or concept in self.empty

    def clash_facts(self, concepts: Collection[int]) -> dict[str, list[Row]]:
        """What rules/mashup/clashes.lp must know of these concepts."""
        commits = [(e, f) for e in concepts for f in self.commits.get(e, ())]
        reached = sorted({f for _, f in commits})
        return {
            "commits": commits,
            "empty": [(e,) for e in concepts if e in self.empty],
            "exclusive": [(x, f) for f in reached for x in self._exclusions.get(f, ())],
        }


def _index(rows: Iterable[Row]) -> dict[int, list[int]]:
    index = defaultdict(list)
    for key, value in sorted(rows):
        index[key].append(value)
    return dict(index)
