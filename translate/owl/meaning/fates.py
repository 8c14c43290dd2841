"""The one place that decides whether an axiom is exact, weakened or left out."""

from collections.abc import Container, Iterator, Sequence
from functools import lru_cache
from itertools import combinations, permutations
from typing import Any, TypeAlias

from ...axioms import (
    ANY_LITERAL,
    BOTTOM_PROPERTIES,
    NEVER_TERMS,
    TOP_PROPERTIES,
    Axiom,
    Expression,
    inverse,
)
from ...language import (
    BOTTOM,
    AllDisjoint,
    Concept,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
    Statement,
    canonical,
    says_nothing,
    unqualified,
)
from ...logic.background import role_of
from ...sources import limits
from ...terms.namespaces import THING
from .background_forms import Reading, pieces
from .clauses import SOME_VALUES, Translation

Meaning: TypeAlias = Statement | AllDisjoint

_SPECIAL = NEVER_TERMS | {ANY_LITERAL}
_LEFT_OUT = {
    "Transitive": "transitive property",
    "Asymmetric": "asymmetric property",
    "Reflexive": "reflexive property",
    "Irreflexive": "irreflexive property",
    "DisjointProperties": "disjoint properties",
    "HasKey": "key",
    "DatatypeDefinition": "datatype definition",
    "Type": "class assertion",
    "Fact": "property assertion",
    "NegativeFact": "negative property assertion",
    "SameAs": "same individuals",
    "DifferentFrom": "different individuals",
    "Rule": "rule",
    "Malformed": "malformed",
}
_OF_PROPERTIES = {"Transitive", "Asymmetric", "Reflexive", "Irreflexive", "DisjointProperties"}
_KINDS = {
    ("Domain", "union on the right"): "union as a domain",
    ("Range", "union on the right"): "union as a range",
}
_OWN_KINDS = {"EquivalentTo": "class definition", "DisjointUnionOf": "disjoint union"}


def translate(
    axiom: Axiom, object_properties: Container[str], full: bool = True
) -> tuple[list[Meaning], str]:
    """What follows from an axiom, in canonical spelling, and its kind if that is not all of it.

    In the `full` logic, an axiom that says more than its constraints is in the background too.
    """
    if common := _common_constraint(axiom):
        if full or isinstance(common, Inclusion):
            return [common], ""
        return [unqualified(common)], SOME_VALUES
    if full and (
        exact := _common_definition(axiom) or _plain_assertion(axiom) or _about_properties(axiom)
    ):
        return exact, ""
    statements, kind = _constraints(axiom, object_properties, full)
    if not (full and kind) or kind == "malformed" or not (parts := pieces(axiom)):
        return statements, kind
    reading = Reading(Translation(object_properties).is_anything)
    for piece in (readable for part in parts for readable in reading.of(part)):
        constraints, says_more = _constraints(piece, object_properties, full)
        statements += [*constraints, piece] if says_more else constraints
    return list(dict.fromkeys(statements)), min(reading.losses, default="")


def _common_constraint(axiom: tuple[Any, ...]) -> Inclusion | Relationship | None:
    """A ⊑ B and A ⊑ ∃p.C are nearly all of a large ontology, and need no clauses."""
    if axiom[0] == "SubClassOf" and _is_term(name := axiom[1]):
        if _is_term(other := axiom[2]):
            return Inclusion(name, other) if other != name else None
        if other[0] == "some" and _is_term(other[1]) and _is_term(other[2]):
            return Relationship(name, _role(other[1]), other[2])
    return None


def _common_definition(axiom: Axiom) -> list[Meaning]:
    """And so is A ≡ B ⊓ ∃p.C, with any number of such parts."""
    if axiom[0] != "EquivalentTo" or len(axiom) != 3 or axiom[2][0] != "and":
        return []
    name, parts = axiom[1], axiom[2][1:]
    found = [each for part in parts if (each := _common_constraint(("SubClassOf", name, part)))]
    return [*found, axiom] if len(found) == len(parts) == len(set(parts)) > 1 else []


def _plain_assertion(axiom: Axiom) -> list[Meaning]:
    """One with names and literals alone is its own meaning."""
    match axiom:
        case ("Type", _, str()) | ("SameAs" | "DifferentFrom", _, *_):
            return [axiom]
        case ("Fact" | "NegativeFact", _, property, _) if _is_term(property):
            return [axiom]
    return []


def _about_properties(axiom: Axiom) -> list[Meaning]:
    keyword, *operands = axiom
    is_chain = keyword == "SubPropertyOf" and operands[0][0] == "chain"
    if not is_chain and keyword not in _OF_PROPERTIES:
        return []
    named = [*operands[0][1:], operands[1]] if is_chain else operands
    roles = [r for each in named if (r := role_of(each)) and r.property not in NEVER_TERMS]
    if len(roles) < len(named) or (is_chain and len(roles) < 2):
        return []
    if is_chain and len(roles) == 2:
        return [] if roles[0] == roles[1] else [canonical(RoleInclusion(*roles))]
    if keyword == "Asymmetric":
        roles.append(roles[0].inverse())
    elif keyword != "DisjointProperties":
        return [axiom if is_chain else Axiom((keyword, roles[0].property))]
    limits.check_parts(len(roles) ** 2)
    return [canonical(DisjointRoles(*pair)) for pair in combinations(roles, 2)]


def _constraints(
    axiom: Axiom, object_properties: Container[str], full: bool
) -> tuple[list[Meaning], str]:
    keyword = axiom[0]
    if keyword in _LEFT_OUT:
        return [], _LEFT_OUT[keyword]
    translation = Translation(object_properties, full)
    statements = [
        found if isinstance(found, AllDisjoint) else canonical(found)
        for found in _statements(axiom, translation)
        if isinstance(found, AllDisjoint) or not says_nothing(found)
    ]
    losses = translation.losses
    if not losses:
        return statements, ""
    if "malformed" in losses:
        return statements, "malformed"
    loss = min(losses)
    return statements, _OWN_KINDS.get(keyword) or _KINDS.get((keyword, loss), loss)


def _is_term(expression: Expression) -> bool:
    return type(expression) is str and expression not in _SPECIAL


@lru_cache(maxsize=1024)
def _role(property: str) -> Role:
    return Role(property)


def _statements(axiom: Axiom, translation: Translation) -> Iterator[Meaning]:
    include = translation.inclusion
    match axiom:
        case ("SubClassOf", sub, sup):
            yield from include(sub, sup)
        case ("EquivalentTo", *members):
            yield from _equivalent(members, translation)
        case ("DisjointWith", *members):
            yield from _disjoint(members, translation)
        case ("DisjointUnionOf", whole, *members):
            yield from _equivalent([whole, ("or", *members)], translation)
            yield from _disjoint(list(dict.fromkeys(members)), translation)
        case ("Domain", property, domain):
            yield from include(("some", property, THING), domain)
        case ("Range", property, range):
            yield from include(("some", inverse(property), THING), range)
        case ("Functional", property):
            yield from include(("min", property, 2, THING), BOTTOM)
        case ("InverseFunctional", property):
            yield from include(("min", inverse(property), 2, THING), BOTTOM)
        case ("SubPropertyOf", sub, sup):
            yield from _subproperty(sub, sup, translation)
        case ("Symmetric", property):
            yield from _subproperty(property, inverse(property), translation)
        case ("InverseOf", first, second):
            yield from _subproperty(first, inverse(second), translation)
            yield from _subproperty(inverse(second), first, translation)
        case ("EquivalentProperties", *members):
            usable = (m for m in members if (r := role_of(m)) and r.property not in TOP_PROPERTIES)
            hub = next(usable, members[0])
            for member in members:
                yield from _subproperty(hub, member, translation)
                yield from _subproperty(member, hub, translation)
        case _:
            translation.losses.add("malformed")


def _equivalent(members: Sequence[Expression], translation: Translation) -> Iterator[Meaning]:
    """Whatever follows between two members follows through a basic one, if there is one."""
    hub = next((member for member in members if translation.basic(member)), None)
    if hub is None:
        limits.check_parts(len(members) ** 2)
        pairs = list(permutations(members, 2))
    else:
        pairs = [p for other in members if other != hub for p in ((hub, other), (other, hub))]
    for sub, sup in pairs:
        yield from translation.inclusion(sub, sup)


def _disjoint(members: Sequence[Expression], translation: Translation) -> Iterator[Meaning]:
    basic: dict[Concept, Expression] = {}
    others = []
    for member in members:
        concept = translation.basic(member)
        if concept is None or concept in basic:
            others.append(member)
        else:
            basic[concept] = member
    if len(basic) > 2:
        yield AllDisjoint(frozenset(basic))
    elif len(basic) == 2:
        first, second = basic
        yield Inclusion(first, second, True)
    # A member with no clauses, such as ∃p.C, adds nothing to any pair.
    others = [member for member in others if translation.clauses(member, False)]
    limits.check_parts(len(others) * len(members))
    for one, other in (*combinations(others, 2), *((a, b) for a in basic.values() for b in others)):
        yield from translation.inclusion(one, ("not", other))


def _subproperty(sub: Expression, sup: Expression, translation: Translation) -> Iterator[Meaning]:
    below, above = role_of(sub), role_of(sup)
    if above and above.property in TOP_PROPERTIES:
        return
    if below is None or above is None:
        translation.losses.add("property chain" if sub[0] == "chain" else "malformed")
    elif above.property in BOTTOM_PROPERTIES:
        yield from translation.inclusion(("some", sub, THING), BOTTOM)
    elif below.property in TOP_PROPERTIES:
        if below.property != above.property:
            translation.losses.add("top property")
    elif below.property not in BOTTOM_PROPERTIES:
        yield RoleInclusion(below, above)
