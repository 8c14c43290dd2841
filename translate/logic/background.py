"""Background axioms: what the rules read of OWL beyond the constraints. They keep OWL's form.

Class axioms are SubClassOf, EquivalentTo and DisjointWith between two expressions, Domain and
Range. Property axioms are Transitive, Reflexive, Irreflexive, and SubPropertyOf with a chain.
The assertions of individuals.py are here too, if a class axiom leads to them.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import combinations, pairwise

from ..axioms import NEVER_TERMS, Axiom, Expression, axiom, inverse, subexpressions, terms_in
from ..common.traversal import depth_first
from ..individuals import has_literal, idle_assertions
from ..language import (
    AllDisjoint,
    AtLeast,
    Concept,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
    Statement,
    Theory,
    concept_order,
)
from ..terms.namespaces import NOTHING, THING

PROPERTY_AXIOMS = frozenset({"Transitive", "Reflexive", "Irreflexive", "SubPropertyOf"})
_NEGATIVE = (
    "not",
    "DisjointWith",
    "max",
    "exactly",
    "Irreflexive",
    "NegativeFact",
    "DifferentFrom",
)


def role_of(expression: Expression) -> Role | None:
    if isinstance(expression, str):
        return Role(expression)
    if expression[0] == "inverse" and (role := role_of(expression[1])):
        return role.inverse()
    return None


def role_expression(role: Role) -> Expression:
    return inverse(role.property) if role.inverted else role.property


def concept_expression(concept: Concept) -> Expression:
    if not isinstance(concept, AtLeast):
        return concept
    property = role_expression(concept.role)
    return ("some", property, THING) if concept.n == 1 else ("min", property, concept.n, THING)


def axiom_of(statement: Statement | AllDisjoint) -> Axiom:
    """Any statement in OWL's form, spelled as literally as can be."""
    match statement:
        case Inclusion(sub, sup, negated):
            sides = concept_expression(sub), concept_expression(sup)
            return axiom("DisjointWith" if negated else "SubClassOf", *sides)
        case Relationship(sub, role, filler):
            return axiom(
                "SubClassOf", concept_expression(sub), ("some", role_expression(role), filler)
            )
        case RoleInclusion(below, above):
            return axiom("SubPropertyOf", role_expression(below), role_expression(above))
        case DisjointRoles(one, other, _):
            return axiom("DisjointProperties", role_expression(one), role_expression(other))
        case AllDisjoint(members):
            return axiom(
                "DisjointWith", *map(concept_expression, sorted(members, key=concept_order))
            )
    return statement


def inclusions_of(found: Axiom) -> list[tuple[Expression, Expression]]:
    """A class axiom or an assertion, as inclusions between expressions. Others give none."""
    match found:
        case ("SubClassOf", sub, sup):
            return [(sub, sup)]
        case ("EquivalentTo", one, other):
            return [(one, other), (other, one)]
        case ("DisjointWith", one, other):
            return [(one, ("not", other))]
        case ("Domain", property, domain):
            return [(("some", property, THING), domain)]
        case ("Range", property, range):
            return [(("some", inverse(property), THING), range)]
        case ("Type", individual, kind):
            return [(("oneOf", individual), kind)]
        case ("Fact", subject, property, value):
            return [(("oneOf", subject), ("value", property, value))]
        case ("NegativeFact", subject, property, value):
            return [(("oneOf", subject), ("not", ("value", property, value)))]
        case ("SameAs", *names):
            links = [*pairwise(("oneOf", name) for name in names)]
            return [*links, *((other, one) for one, other in links)]
        case ("DifferentFrom", *names):
            return [(("oneOf", a), ("not", ("oneOf", b))) for a, b in combinations(names, 2)]
    return []


def is_usual_definition(found: Axiom) -> bool:
    """Whether it is A ≡ B and (p some C) and ..., as nearly all are. Those need no closer look."""
    if found[0] != "EquivalentTo" or len(found) != 3 or found[2][0] != "and":
        return False
    names = [found[1]]
    for part in found[2][1:]:
        names += part[1:] if part[0] == "some" else (part,)
    return {*map(type, names)} == {str} and NEVER_TERMS.isdisjoint(names)


def without_idle_assertions(background: Collection[Axiom]) -> frozenset[Axiom]:
    return frozenset(background) - idle_assertions(background)


def over_terms(background: Iterable[Axiom], vocabulary: Theory) -> frozenset[Axiom]:
    """The axioms that name no class or property outside a vocabulary."""
    classes = vocabulary.classes | vocabulary.datatypes | {THING, NOTHING}
    return without_idle_assertions(
        [
            each
            for each in background
            if all(
                t in (classes if is_class else vocabulary.properties)
                for is_class, t in terms_in(each)
            )
        ]
    )


def composite_properties(theory: Theory) -> set[str]:
    """Those that are transitive or the head of a chain, and those above them."""
    heads = [a[-1] for a in theory.background if a[0] in ("Transitive", "SubPropertyOf")]
    above = defaultdict(list)
    for each in theory.constraints if heads else ():
        if isinstance(each, RoleInclusion):
            above[each.sub.property].append(each.sup.property)
    return set(depth_first((head if isinstance(head, str) else head[1] for head in heads), above))


def may_clash(theory: Theory) -> bool:
    """Without some negation, nothing is empty in any logic."""
    return bool(
        theory.disjoint_groups
        or theory.disjoint_roles
        or theory.datatypes
        or any(map(has_literal, theory.background))
        or any(type(c) is Inclusion and (c.negated or c.sup == NOTHING) for c in theory.constraints)
        or any(
            part[0] in _NEGATIVE or NOTHING in part
            for axiom in theory.background
            for part in subexpressions(axiom)
        )
    )
