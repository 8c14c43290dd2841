"""The language: DL-Lite core with counts, the forms of OWL 2 QL, and background axioms.

The values are named tuples, since large ontologies hash millions of them. No two kinds have the
same shape, so values of different kinds never compare equal.
"""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from typing import NamedTuple, TypeAlias, TypeVar, cast

from .axioms import Axiom, terms_in
from .individuals import ASSERTIONS, idle_assertions
from .terms.namespaces import NOTHING, THING, is_standard_datatype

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
# Whatever can be stated or asked: a constraint of any form, or a background axiom.
Statement: TypeAlias = Constraint | Relationship | DisjointRoles | Axiom
_Kind = TypeVar("_Kind", bound=Statement)


NO_MODEL = Inclusion(TOP, BOTTOM)


def concept_order(concept: Concept) -> tuple[int, str, bool, int]:
    """The canonical order: classes by IRI, then restrictions by property, direction and count."""
    if isinstance(concept, str):
        return (0, concept, False, 0)
    return (1, concept.role.property, concept.role.inverted, concept.n)


def canonical(statement: _Kind) -> _Kind:
    """The one spelling that a constraint shares with its dual."""
    found: Statement = statement
    if isinstance(found, Inclusion):
        sub, sup, negated = found
        if negated and TOP in found:
            found = Inclusion(sub if sup == TOP else sup, BOTTOM)
        elif negated and concept_order(sup) < concept_order(sub):
            found = Inclusion(sup, sub, True)
    elif isinstance(found, RoleInclusion) and found.sub.inverted:
        found = RoleInclusion(found.sub.inverse(), found.sup.inverse())
    elif isinstance(found, DisjointRoles):
        first, second = sorted((found.sub, found.sup))
        found = min(DisjointRoles(first, second), DisjointRoles(*_both_inverted(first, second)))
    return cast("_Kind", found)


def _both_inverted(first: Role, second: Role) -> tuple[Role, Role]:
    one, other = sorted((first.inverse(), second.inverse()))
    return one, other


def says_nothing(statement: Statement) -> bool:
    """Whether a statement is e ⊑ e, ⊥ ⊑ e or e ⊑ ⊤."""
    if isinstance(statement, Inclusion):
        sub, sup, negated = statement
        return sub == BOTTOM or (sup == BOTTOM if negated else sup in (sub, TOP))
    if isinstance(statement, RoleInclusion):
        return statement.sub == statement.sup
    return isinstance(statement, Relationship) and statement.sub == BOTTOM


def is_core(statement: Statement) -> bool:
    """Whether a statement is a constraint of the papers' logic."""
    return isinstance(statement, Inclusion | RoleInclusion) and statement.sub != TOP


def converse(statement: Statement) -> Constraint | None:
    """The other half of an equivalence. Only an inclusion has one."""
    if isinstance(statement, RoleInclusion):
        return canonical(RoleInclusion(statement.sup, statement.sub))
    if isinstance(statement, Inclusion) and not statement.negated:
        return Inclusion(statement.sup, statement.sub)
    return None


def term_of(side: Concept | Role) -> str:
    if isinstance(side, str):
        return side
    return side.property if isinstance(side, Role) else side.role.property


def terms_of(statement: Statement) -> list[str]:
    """The classes and properties that a statement names, from left to right, each once."""
    if isinstance(statement, Axiom):
        terms = [term for _, term in terms_in(statement)]
    else:
        terms = [term_of(side) for side in statement if not isinstance(side, bool)]
    return [term for term in dict.fromkeys(terms) if term != BOTTOM and term != TOP]


def unqualified(relationship: Relationship) -> Inclusion:
    """e ⊑ (≥1 r), for e ⊑ ∃r.C."""
    return Inclusion(relationship.sub, AtLeast(relationship.role))


def pairs(group: AllDisjoint) -> Iterator[Inclusion]:
    for first, second in combinations(sorted(group.members, key=concept_order), 2):
        yield Inclusion(first, second, True)


@dataclass(frozen=True)
class Theory:
    """A vocabulary and statements over it. Build one with `Theory.of`.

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
    # The other axioms that the rules read, such as definitions and chains: see background.py.
    background: frozenset[Axiom] = frozenset()
    # The assertions that no class axiom leads to. The rules see them only `with_assertions`.
    assertions: frozenset[Axiom] = frozenset()

    @staticmethod
    def of(
        statements: Iterable[Statement | AllDisjoint],
        classes: Iterable[str] = (),
        properties: Iterable[str] = (),
        datatypes: Iterable[str] = (),
    ) -> "Theory":
        """Spell each constraint canonically, drop those that say nothing, and add used terms."""
        constraints: set[Constraint] = set()
        groups: set[AllDisjoint] = set()
        relationships: set[Relationship] = set()
        disjoint_roles: set[DisjointRoles] = set()
        background: set[Axiom] = set()
        concepts: set[Concept] = set(classes)
        used_properties = set(properties)
        for each in statements:
            if isinstance(each, Inclusion):
                concepts.add(each.sub)
                concepts.add(each.sup)
                if not says_nothing(each):
                    constraints.add(canonical(each) if each.negated else each)
            elif isinstance(each, Relationship):
                concepts.add(each.sub)
                concepts.add(each.filler)
                used_properties.add(each.role.property)
                if each.sub != BOTTOM:
                    relationships.add(each)
            elif isinstance(each, AllDisjoint):
                concepts |= each.members
                groups.add(AllDisjoint(each.members - {BOTTOM}))
            elif isinstance(each, Axiom):
                for is_class, term in terms_in(each):
                    (concepts.add if is_class else used_properties.add)(term)
                background.add(each)
            else:
                used_properties.update((each.sub.property, each.sup.property))
                if isinstance(each, DisjointRoles):
                    disjoint_roles.add(canonical(each))
                elif not says_nothing(each):
                    constraints.add(canonical(each))
        used_properties.update(c.role.property for c in concepts if isinstance(c, AtLeast))
        names = {concept for concept in concepts if isinstance(concept, str)} - {BOTTOM, TOP}
        named_datatypes = frozenset((*datatypes, *filter(is_standard_datatype, names)))
        is_populated = any(each[0] in ASSERTIONS for each in background)
        idle = idle_assertions(background) if is_populated else frozenset()
        return Theory(
            frozenset(names - named_datatypes),
            frozenset(used_properties),
            named_datatypes,
            frozenset(constraints),
            frozenset(groups),
            frozenset(relationships),
            frozenset(disjoint_roles),
            frozenset(background - idle),
            idle,
        )

    @property
    def is_plain(self) -> bool:
        """Whether it is all inclusions and disjointness between basic concepts or properties."""
        return not (self.relationships or self.disjoint_roles or self.background)

    def all_constraints(self) -> frozenset[Constraint]:
        """The plain constraints, with each disjoint group spelled out as pairs."""
        if not self.disjoint_groups:
            return self.constraints
        return self.constraints.union(*map(pairs, self.disjoint_groups))

    def listed(self) -> frozenset[Statement]:
        """The constraints of every form: all but the background."""
        plain: frozenset[Statement] = self.all_constraints()
        return plain if self.is_plain else plain.union(self.relationships, self.disjoint_roles)

    def statements(self) -> frozenset[Statement]:
        return self.listed().union(self.background, self.assertions)

    def with_assertions(self) -> "Theory":
        """The same theory, for a question that any of its individuals may bear on."""
        if not self.assertions:
            return self
        return replace(self, background=self.background | self.assertions, assertions=frozenset())

    def vocabulary(self) -> "Theory":
        return Theory(self.classes, self.properties, self.datatypes)

    def in_pairs(self) -> "Theory":
        """The same theory, without the shorthand of groups."""
        return replace(self, constraints=self.all_constraints(), disjoint_groups=frozenset())

    def with_constraints(self, statements: Iterable[Statement | AllDisjoint]) -> "Theory":
        """This vocabulary, with other statements."""
        return Theory.of(statements, self.classes, self.properties, self.datatypes)

    def without(self, statements: Collection[Statement]) -> "Theory":
        """This vocabulary, less some canonical statements."""
        return replace(
            self,
            constraints=self.constraints.difference(statements),
            relationships=self.relationships.difference(statements),
            disjoint_roles=self.disjoint_roles.difference(statements),
            background=self.background.difference(statements),
            assertions=self.assertions.difference(statements),
        )

    def __or__(self, other: "Theory") -> "Theory":
        datatypes = self.datatypes | other.datatypes
        background, idle = self.background | other.background, self.assertions | other.assertions
        if idle:  # An axiom of one may lead to those of the other.
            background |= idle
            idle &= idle_assertions(background)
        return Theory(
            (self.classes | other.classes) - datatypes,
            self.properties | other.properties,
            datatypes,
            self.constraints | other.constraints,
            self.disjoint_groups | other.disjoint_groups,
            self.relationships | other.relationships,
            self.disjoint_roles | other.disjoint_roles,
            background - idle if idle else background,
            idle,
        )
