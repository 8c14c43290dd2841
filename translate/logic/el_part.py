"""The lines of a theory that an OWL 2 EL reasoner reads, once they are written as OWL."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, filterfalse

from ..axioms import Axiom
from ..language import (
    AtLeast,
    Concept,
    Inclusion,
    Relationship,
    RoleInclusion,
    Statement,
    Theory,
    term_of,
)
from .background import PROPERTY_AXIOMS


def is_el_line(line: Statement) -> bool:
    """EL has ranges, but no other use of an inverse, and no counts or disjoint properties.

    Of the background, only the axioms on properties are lines: no other makes one redundant.
    """
    if isinstance(line, Inclusion):
        sub, sup, negated = line
        if negated:
            return _is_el(sub, as_range=_is_el(sup)) and _is_el(sup, as_range=True)
        return _is_el(sub, as_range=True) and _is_el(sup)
    if isinstance(line, Relationship):
        return not line.role.inverted and _is_el(line.sub, as_range=True)
    if isinstance(line, RoleInclusion):
        return line.sub.inverted == line.sup.inverted
    if isinstance(line, Axiom) and line[0] == "SubPropertyOf":
        return all(isinstance(step, str) for step in (*line[1][1:], line[2]))
    return isinstance(line, Axiom) and line[0] in ("Transitive", "Reflexive")


def _is_el(concept: Concept, as_range: bool = False) -> bool:
    if not isinstance(concept, AtLeast):
        return True
    return concept.n == 1 and (as_range or not concept.role.inverted)


def el_part(theory: Theory) -> Theory:
    """The same vocabulary, with those lines alone."""
    return replace(
        theory.vocabulary(),
        constraints=frozenset(filter(is_el_line, theory.all_constraints())),
        relationships=frozenset(filter(is_el_line, theory.relationships)),
        background=frozenset(filter(is_el_line, theory.background)),
    )


def across_kinds(theory: Theory) -> frozenset[RoleInclusion]:
    """The inclusions that may relate a data property to an object property, as OWL cannot."""
    ranges = (line for line in theory.constraints if line.sup in theory.datatypes)
    data = {term_of(line.sub) for line in ranges if isinstance(line.sub, AtLeast)}
    return frozenset(
        line
        for line in (theory.constraints if data else ())
        if isinstance(line, RoleInclusion)
        and (line.sub.property in data) != (line.sup.property in data)
    )


def lines_beyond_el(theory: Theory) -> Iterator[Statement]:
    properties = (axiom for axiom in theory.background if axiom[0] in PROPERTY_AXIOMS)
    return filterfalse(is_el_line, chain(theory.listed(), properties))
