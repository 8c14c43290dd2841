"""DL-Lite core with number restrictions and property inclusions.

The values are named tuples, since large ontologies hash millions of them. No two kinds have the
same shape, so values of different kinds never compare equal.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple, TypeAlias

from .axioms import Axiom
from .namespaces import NOTHING, THING, is_standard_datatype

BOTTOM = NOTHING
# It stands only on the left of a constraint, and is no term.
TOP = THING


class Role(NamedTuple):
    """A property, or its inverse."""

    property: str
    inverted: bool = False

    def inverse(self) -> "Role":
        return Role(self.property, not self.inverted)


class AtLeast(NamedTuple):
    """(≥n p), for n ≥ 1."""

    role: Role
    n: int = 1


# A basic concept. A class or datatype is its IRI, and ⊥ is BOTTOM.
Concept: TypeAlias = str | AtLeast


class Inclusion(NamedTuple):
    """sub ⊑ sup, or sub ⊑ ¬sup."""

    sub: Concept
    sup: Concept
    negated: bool = False


class RoleInclusion(NamedTuple):
    """sub ⊑ sup, between properties."""

    sub: Role
    sup: Role


class AllDisjoint(NamedTuple):
    """Three or more concepts that exclude each other: shorthand for quadratically many pairs."""

    members: frozenset[Concept]


class Relationship(NamedTuple):
    """sub ⊑ ∃role.filler, where the filler is a class or a datatype."""

    sub: Concept
    role: Role
    filler: str


class DisjointRoles(NamedTuple):
    """sub ⊑ ¬sup, between properties. An asymmetric p has p ⊑ ¬p⁻."""

    sub: Role
    sup: Role
    negated: bool = True


# The constraints of the papers' logic.
Constraint: TypeAlias = Inclusion | RoleInclusion


def concept_order(concept: Concept) -> tuple[int, str, bool, int]:
    """The canonical order: classes by IRI, then restrictions by property, direction and count."""
    if isinstance(concept, str):
        return (0, concept, False, 0)
    return (1, concept.role.property, concept.role.inverted, concept.n)


def canonical(constraint: Constraint) -> Constraint:
    """The one spelling that a constraint shares with its dual."""
    if isinstance(constraint, RoleInclusion):
        sub, sup = constraint
        return RoleInclusion(sub.inverse(), sup.inverse()) if sub.inverted else constraint
    if constraint.negated and concept_order(constraint.sup) < concept_order(constraint.sub):
        return Inclusion(constraint.sup, constraint.sub, True)
    return constraint


def says_nothing(constraint: Constraint) -> bool:
    """Whether a constraint is e ⊑ e, ⊥ ⊑ e or e ⊑ ⊤."""
    if isinstance(constraint, RoleInclusion):
        return constraint.sub == constraint.sup
    return constraint.sub == BOTTOM or constraint.sup == (
        BOTTOM if constraint.negated else constraint.sub
    )


def converse(constraint: Constraint) -> Constraint | None:
    """The other half of an equivalence; a disjointness has none."""
    if isinstance(constraint, RoleInclusion):
        return canonical(RoleInclusion(constraint.sup, constraint.sub))
    return None if constraint.negated else Inclusion(constraint.sup, constraint.sub)


def term_of(side: Concept | Role) -> str:
    if isinstance(side, str):
        return side
    return side.property if isinstance(side, Role) else side.role.property


def terms_of(constraint: Constraint) -> list[str]:
    """The IRIs that a constraint names, from left to right, each once."""
    return [term for term in dict.fromkeys(map(term_of, constraint[:2])) if term != BOTTOM]


def pairs(group: AllDisjoint) -> Iterator[Inclusion]:
    for first, second in combinations(sorted(group.members, key=concept_order), 2):
        yield Inclusion(first, second, True)


@dataclass(frozen=True)
class Theory:
    """A vocabulary and constraints over it. Build one with `Theory.of`.

    Every vocabulary contains every datatype; `datatypes` lists those that are named here.
    One IRI in both `classes` and `properties` is two terms.
    """

    classes: frozenset[str] = frozenset()
    properties: frozenset[str] = frozenset()
    datatypes: frozenset[str] = frozenset()
    constraints: frozenset[Constraint] = frozenset()
    disjoint_groups: frozenset[AllDisjoint] = frozenset()
    relationships: frozenset[Relationship] = frozenset()
    disjoint_roles: frozenset[DisjointRoles] = frozenset()
    # The other axioms that the rules read, such as definitions and chains.
    background: frozenset[Axiom] = frozenset()

    @staticmethod
    def of(
        statements: Iterable[Constraint | AllDisjoint],
        classes: Iterable[str] = (),
        properties: Iterable[str] = (),
        datatypes: Iterable[str] = (),
    ) -> "Theory":
        """Spell each constraint canonically, drop those that say nothing, and add used terms."""
        constraints: set[Constraint] = set()
        groups: set[AllDisjoint] = set()
        concepts: set[Concept] = set(classes)
        used_properties = set(properties)
        for statement in statements:
            if isinstance(statement, AllDisjoint):
                concepts |= statement.members
                groups.add(AllDisjoint(statement.members - {BOTTOM}))
                continue
            if isinstance(statement, Inclusion):
                concepts.add(statement.sub)
                concepts.add(statement.sup)
            else:
                used_properties.update((statement.sub.property, statement.sup.property))
            if not says_nothing(statement):
                constraints.add(canonical(statement))
        used_properties.update(c.role.property for c in concepts if isinstance(c, AtLeast))
        names = {concept for concept in concepts if isinstance(concept, str)} - {BOTTOM}
        named_datatypes = frozenset((*datatypes, *filter(is_standard_datatype, names)))
        return Theory(
            frozenset(names - named_datatypes),
            frozenset(used_properties),
            named_datatypes,
            frozenset(constraints),
            frozenset(groups),
        )

    def all_constraints(self) -> frozenset[Constraint]:
        """The constraints, with each disjoint group spelled out as pairs."""
        if not self.disjoint_groups:
            return self.constraints
        return self.constraints.union(*map(pairs, self.disjoint_groups))

    def in_pairs(self) -> "Theory":
        """The same theory, without the shorthand of groups."""
        return Theory(self.classes, self.properties, self.datatypes, self.all_constraints())

    def with_constraints(self, statements: Iterable[Constraint | AllDisjoint]) -> "Theory":
        """This vocabulary, with other constraints."""
        return Theory.of(statements, self.classes, self.properties, self.datatypes)

    def __or__(self, other: "Theory") -> "Theory":
        datatypes = self.datatypes | other.datatypes
        return Theory(
            (self.classes | other.classes) - datatypes,
            self.properties | other.properties,
            datatypes,
            self.constraints | other.constraints,
            self.disjoint_groups | other.disjoint_groups,
            self.relationships | other.relationships,
            self.disjoint_roles | other.disjoint_roles,
            self.background | other.background,
        )
