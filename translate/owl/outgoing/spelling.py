"""Each statement of a theory as the OWL axiom that a person would choose, inside EL if EL can."""

from collections.abc import Set
from typing import Any

from ...axioms import ANY_LITERAL, Axiom, Expression, axiom
from ...language import (
    BOTTOM,
    TOP,
    AllDisjoint,
    AtLeast,
    Concept,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
    Statement,
    converse,
    term_of,
)
from ...logic.background import concept_expression, role_expression
from .property_kinds import is_reserved


class Speller:
    """Statements that make one axiom together, as the halves of an equivalence do, each give it."""

    def __init__(self, statements: Set[Any], data_properties: Set[str], datatypes: Set[str]):
        self._stated = statements
        self._data = data_properties
        self._datatypes = datatypes
        # EL has no inverses, but can use the name of one.
        self._named: dict[Role, Role] = {}
        for link in sorted(each for each in statements if type(each) is RoleInclusion):
            if link.sup.inverted and converse(link) in statements:
                self._named.setdefault(link.sup, link.sub)

    def axiom(self, statement: Statement | AllDisjoint) -> Axiom:
        if isinstance(statement, Inclusion):
            sub, sup, negated = statement
            if negated:
                return self._disjointness(sub, sup)
            if type(sub) is type(sup) is str and (sup, sub, False) not in self._stated:
                return Axiom(("SubClassOf", sub, sup))  # Nearly all of a large ontology.
            return self._inclusion(sub, sup)
        match statement:
            case Relationship(sub, role, filler):
                return self._below(sub, self._some(role, filler))
            case RoleInclusion():
                return self._role_inclusion(statement)
            case DisjointRoles(one, other):
                return _disjoint_roles(one, other)
            case AllDisjoint(members):
                return axiom("DisjointWith", *map(self._concept, members))
        return statement

    def _inclusion(self, sub: Concept, sup: Concept) -> Axiom:
        if self._are_one_axiom(sub, sup):
            if sub in self._datatypes and sup in self._datatypes:
                name, range = sorted(map(str, (sub, sup)), key=lambda iri: (is_reserved(iri), iri))
                return Axiom(("DatatypeDefinition", name, range))
            return axiom("EquivalentTo", self._concept(sub), self._concept(sup))
        if isinstance(sub, AtLeast) and sup == BOTTOM:
            name, inverted = sub.role
            if sub.n == 1:  # Not a range: owl:Nothing is no data range, and not all of EL has them.
                return Axiom(("Domain", name, BOTTOM))
            if sub.n == 2:
                return Axiom(("InverseFunctional" if inverted else "Functional", name))
        if isinstance(sup, AtLeast) and self._is_exact(sub, sup):
            return self._below(sub, ("exactly", role_expression(sup.role), sup.n, TOP))
        return self._below(sub, self._concept(sup))

    def _are_one_axiom(self, sub: Concept, sup: Concept) -> bool:
        """A range is inside EL, and would not be as half of an equivalence."""
        return Inclusion(sup, sub) in self._stated and not (_is_value(sub) or _is_value(sup))

    def _disjointness(self, first: Concept, second: Concept) -> Axiom:
        if first == second:
            return self._inclusion(first, BOTTOM)
        if isinstance(second, str):
            return axiom("DisjointWith", first, second)
        if second.n > 1:
            minimum = AtLeast(second.role, second.n - 1)
            if self._is_exact(first, minimum):
                return self._inclusion(first, minimum)
            return self._below(first, ("max", role_expression(second.role), minimum.n, TOP))
        if isinstance(first, AtLeast) and first.n > 1:
            return self._below(second, ("max", role_expression(first.role), first.n - 1, TOP))
        for value, other in ((second, first), (first, second)):
            if isinstance(value, AtLeast) and value.role.inverted:
                return self._never_a_value(value.role.property, other)
        return axiom("DisjointWith", self._concept(first), self._concept(second))

    def _never_a_value(self, property: str, concept: Concept) -> Axiom:
        if property in self._data and concept in self._datatypes:
            return Axiom(("Range", property, ("not", concept)))
        if property in self._data or (_is_value(concept) and term_of(concept) in self._data):
            return self._below(concept, ("max", ("inverse", property), 0, TOP))
        if _is_value(concept) and concept[0] not in self._named:
            # Not "max 0": OWL 2 DL allows no count on a transitive property.
            return self._below(concept, ("not", ("some", ("inverse", property), TOP)))
        return Axiom(("SubClassOf", ("some", property, self._concept(concept)), BOTTOM))

    def _is_exact(self, sub: Concept, minimum: AtLeast) -> bool:
        """Not "exactly 1": its half "some" is inside EL."""
        maximum = AtLeast(minimum.role, minimum.n + 1)
        return (
            minimum.n > 1
            and Inclusion(sub, minimum) in self._stated
            and Inclusion(sub, maximum, True) in self._stated
            and Inclusion(minimum, sub) not in self._stated
        )

    def _below(self, sub: Concept, sup: Expression) -> Axiom:
        if isinstance(sub, AtLeast) and sub.n == 1:
            return Axiom(("Range" if sub.role.inverted else "Domain", sub.role.property, sup))
        return Axiom(("SubClassOf", self._concept(sub), sup))

    def _role_inclusion(self, link: RoleInclusion) -> Axiom:
        sub, sup = link.sub.property, link.sup.property
        if sub == sup:
            return Axiom(("Symmetric", sub))
        if converse(link) not in self._stated:
            return Axiom(("SubPropertyOf", sub, role_expression(link.sup)))
        return axiom("InverseOf" if link.sup.inverted else "EquivalentProperties", sub, sup)

    def _concept(self, concept: Concept) -> Expression:
        match concept:
            case AtLeast(Role(property, False), 1) if property in self._data:
                return ("some", property, ANY_LITERAL)
            case AtLeast(role, 1):
                return self._some(role, TOP)
        return concept_expression(concept)

    def _some(self, role: Role, filler: str) -> Expression:
        return ("some", role_expression(self._named.get(role, role)), filler)


def _disjoint_roles(sub: Role, sup: Role) -> Axiom:
    if sub == sup:
        return Axiom(("Domain", sub.property, BOTTOM))
    if sub.property == sup.property:
        return Axiom(("Asymmetric", sub.property))
    other = Role(sup.property, sub.inverted != sup.inverted)
    return axiom("DisjointProperties", sub.property, role_expression(other))


def _is_value(concept: Concept) -> bool:
    """Whether it is (≥1 p⁻), the values of a property."""
    return isinstance(concept, AtLeast) and concept.n == 1 and concept.role.inverted
