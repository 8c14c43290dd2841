"""Which statements can have a shape, told by their forms."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ..axioms import Axiom
from ..document import Document
from ..individuals import ASSERTIONS
from ..language import (
    BOTTOM,
    TOP,
    AllDisjoint,
    AtLeast,
    Concept,
    Inclusion,
    Relationship,
    RoleInclusion,
    Statement,
    Theory,
    terms_of,
)
from ..logic.background import PROPERTY_AXIOMS
from ..terms.assertions import RESERVED

_ON_RESERVED = "constraint on rdf:type, owl:sameAs or owl:differentFrom"


class Choice(NamedTuple):
    statements: list[Statement | AllDisjoint]
    # The (≥1 r) that nothing can be, though no constraint says so.
    empty: list[AtLeast]
    # By kind. Those that are `folded` have none of their own, and widen the others.
    shapeless: Counter[str]
    folded: int


def without_reserved(theory: Theory) -> Theory:
    """A mashup reads some properties in its own way, whatever an ontology says of them."""
    if RESERVED.isdisjoint(theory.properties):
        return theory
    groups = (
        AllDisjoint(frozenset(m for m in group.members if _is_free(Inclusion(m, BOTTOM))))
        for group in theory.disjoint_groups
    )
    free = filter(_is_free, (*theory.constraints, *theory.disjoint_roles))
    return Theory.of(
        [*free, *groups], theory.classes, theory.properties - RESERVED, theory.datatypes
    )


def chosen(
    document: Document,
    for_data: Theory,
    relationships: Iterable[Relationship],
    empty: Iterable[AtLeast],
) -> Choice:
    """The document implies the plain constraints of `for_data`, and the `relationships`."""
    own = document.theory
    shapeless: Counter[str] = Counter()
    statements: list[Statement | AllDisjoint] = [*for_data.disjoint_groups]
    statements += for_data.disjoint_roles
    stated = (*own.constraints, *own.disjoint_roles, *own.relationships, *own.background)
    shapeless[_ON_RESERVED] = sum(not _is_free(each) for each in stated)
    statements += (each for each in for_data.constraints if _can_reject(each, own))
    folded = 0
    # Warnings for the other consequences would only repeat these.
    for each in filter(_is_free, (*own.constraints, *relationships)):
        if _can_reject(each, own):
            continue
        if _only_widens(each, own):
            folded += 1
        elif each[0] == TOP:
            shapeless["requirement on everything"] += 1
        else:
            statements.append(each)
    for axiom in filter(_is_free, own.background):
        if axiom[0] == "Irreflexive":
            statements.append(axiom)
        else:
            shapeless[_kind(axiom)] += 1
    shapeless["assertion"] += len(own.assertions)
    unread = {*document.carried, *(omission.axiom for omission in document.omissions)}
    shapeless["axiom that no rule reads in full"] = len(unread)
    unstated = [each for each in empty if Inclusion(each, BOTTOM) not in for_data.constraints]
    return Choice(statements, unstated, shapeless, folded)


def sought(choice: Choice) -> set[Concept]:
    """The concepts whose members some shape must find."""
    found: set[Concept] = {*choice.empty}
    for each in choice.statements:
        if isinstance(each, AllDisjoint):
            found |= each.members
        elif isinstance(each, Inclusion):
            found.update((each.sub, each.sup))
        elif isinstance(each, Relationship):
            found.update((each.sub, each.filler))
    return found - {BOTTOM, TOP}


def _can_reject(statement: Statement, theory: Theory) -> bool:
    if isinstance(statement, Inclusion):
        return statement.negated or statement.sup == BOTTOM or statement.sup in theory.datatypes
    return isinstance(statement, Relationship) and statement.filler == BOTTOM


def _only_widens(statement: Statement, theory: Theory) -> bool:
    """Raw data seldom repeats a class or a pair under the terms above it, and need not."""
    if isinstance(statement, Inclusion):
        return statement.sup in theory.classes and isinstance(statement.sub, str)
    return isinstance(statement, RoleInclusion)


def _is_free(statement: Statement) -> bool:
    return RESERVED.isdisjoint(terms_of(statement))


def _kind(axiom: Axiom) -> str:
    if axiom[0] in ASSERTIONS:
        return "assertion"
    if axiom[0] in PROPERTY_AXIOMS:
        return "chain, transitivity or reflexivity"
    return "definition or other class axiom"
