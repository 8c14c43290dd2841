"""Statements as English sentences, with each term as its IRI in angle brackets."""

from typing import Any

from ..translate.axioms import Axiom
from ..translate.language import (
    BOTTOM,
    TOP,
    AtLeast,
    Concept,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
    Statement,
)
from ..translate.logic.background import role_of
from ..translate.terms.names import bracket

_BOUNDS = {"min": "at least", "max": "at most", "exactly": "exactly"}


class UnsaidError(Exception):
    """A form for which there are no plain words."""


def in_words(statement: Statement) -> str:
    match statement:
        case Inclusion(AtLeast(Role(iri, False), n), sup, False) if sup == BOTTOM and n > 1:
            return f"nothing has {_values(iri, 'more than', n - 1)}"
        case Inclusion(sub, sup, False) if sup == BOTTOM:
            return "nothing can exist" if sub == TOP else f"nothing {_is(sub)}"
        case Inclusion(sub, AtLeast(Role(iri, False), n), True) if n > 1:
            return f"{_every(sub)} has {_values(iri, 'at most', n - 1)}"
        case Inclusion(sub, sup, True):
            return f"{_no(sub)} {_is(sup)}"
        case Inclusion(sub, sup, False):
            return f"{_every(sub)} {_is(sup)}"
        case Relationship(sub, role, filler):
            return f"{_every(sub)} {_is_linked(role)} some {bracket(filler)}"
        case RoleInclusion(sub, sup):
            return f"if {_links(sub)}, then {_links(sup)}"
        case DisjointRoles(sub, sup):
            return f"if {_links(sub)}, then it is false that {_links(sup)}"
    return _axiom(statement)


def _axiom(axiom: Axiom | Statement) -> str:
    parts: tuple[Any, ...] = axiom
    match parts:
        case ("SubClassOf", sub, sup) if sup == BOTTOM:
            return f"nothing {_is(sub)}"
        case ("SubClassOf", sub, sup):
            return f"{_every(sub)} {_is(sup)}"
        case ("DisjointWith", one, other):
            return f"{_no(one)} {_is(other)}"
        case ("EquivalentTo", one, other):
            return f"something {_is(one)} exactly when it {_is(other)}"
        case ("Domain", property, domain):
            return f"{_every(AtLeast(_role(property)))} {_is(domain)}"
        case ("Range", property, values):
            return f"{_every(AtLeast(_role(property).inverse()))} {_is(values)}"
        case ("Transitive", property):
            return _chain([property, property], property)
        case ("SubPropertyOf", ("chain", *steps), property) if len(steps) <= 3:
            return _chain(steps, property)
        case ("Reflexive" | "Irreflexive" as word, property):
            subject = "everything" if word == "Reflexive" else "nothing"
            return f"{subject} {_is_linked(_role(property))} itself"
    raise UnsaidError


def _chain(steps: list[Any], property: Any) -> str:
    things = "wxyz"[-len(steps) - 1 :]
    path = " and ".join(_links(_role(step), things[n : n + 2]) for n, step in enumerate(steps))
    return f"if {path}, then {_links(_role(property), things[0] + things[-1])}"


def _every(concept: Concept) -> str:
    if concept == TOP:
        return "everything"
    return f"every {noun}" if (noun := _noun(concept)) else f"whatever {_is(concept)}"


def _no(concept: Concept) -> str:
    if concept == TOP:
        return "nothing"
    return f"no {noun}" if (noun := _noun(concept)) else f"nothing that {_is(concept)}"


def _noun(concept: Any) -> str | None:
    match concept:
        case str():
            return "thing" if concept == TOP else bracket(concept)
        case AtLeast(Role(iri, True), 1):
            return f"value of {bracket(iri)}"
    return None


def _is(concept: Any) -> str:
    """A basic concept or a class expression, as what is said of a thing."""
    if concept == BOTTOM:
        return "cannot exist"
    if noun := _noun(concept):
        return f"is a {noun}"
    match concept:
        case AtLeast(Role(iri, True), n):
            return f"is a value of {bracket(iri)} for at least {n:,} things"
        case AtLeast(Role(iri, False), 1):
            return f"has a value for {bracket(iri)}"
        case AtLeast(Role(iri, False), n):
            return f"has {_values(iri, 'at least', n)}"
        case ("and" | "or" as word, *members):
            return f" {word} ".join(map(_nested, members))
        case ("not", other):
            return f"is not a {noun}" if (noun := _noun(other)) else f"is not (what {_is(other)})"
        case ("some", property, filler):
            rest = f"some {noun}" if (noun := _noun(filler)) else f"(something that {_is(filler)})"
            return f"{_is_linked(_role(property))} {rest}"
        case ("min" | "max" | "exactly" as word, property, int() as n, filler):
            things = "thing" if n == 1 else "things"
            things = things if filler == TOP else f"{things} (of which each {_is(filler)})"
            return f"{_is_linked(_role(property))} {_BOUNDS[word]} {n:,} {things}"
        case ("value", property, str() as individual):
            return f"{_is_linked(_role(property))} {bracket(individual)}"
        case ("oneOf", *members) if all(type(member) is str for member in members):
            return f"is one of {', '.join(map(bracket, members))}"
        case ("only", property, filler):
            return f"{_is_linked(_role(property))} nothing but (what {_is(filler)})"
    raise UnsaidError


def _nested(member: Any) -> str:
    return f"({_is(member)})" if member[0] in ("and", "or") else _is(member)


def _values(iri: str, bound: str, n: int) -> str:
    return f"{bound} {'one value' if n == 1 else f'{n:,} values'} for {bracket(iri)}"


def _is_linked(role: Role) -> str:
    return f"is linked by {bracket(role.property)} {'from' if role.inverted else 'to'}"


def _links(role: Role, things: str = "xy") -> str:
    return f"{bracket(role.property)} links {things[role.inverted]} to {things[not role.inverted]}"


def _role(property: Any) -> Role:
    if not (role := role_of(property)):
        raise UnsaidError
    return role
