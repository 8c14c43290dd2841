"""Keeps a release inside OWL 2 DL, where the exact result would leave it."""

from collections.abc import Sequence
from dataclasses import replace

from ..implementations import procedures
from ..protocols.algebra import Derived
from ..translate.language import AtLeast, Inclusion, Theory
from ..translate.logic.background import composite_properties


def within_owl_dl(derived: Derived, operands: Sequence[Theory]) -> Derived:
    """A minimum count passes from a property to a transitive one above it, which may have none."""
    theory, composite = derived.theory, composite_properties(derived.theory)
    weaker = {
        line: Inclusion(line.sub, AtLeast(line.sup.role))
        for line in theory.constraints
        if isinstance(line, Inclusion) and not line.negated and isinstance(line.sup, AtLeast)
        if line.sup.n > 1 and line.sup.role.property in composite
        if not any(line in operand.constraints for operand in operands)
    }
    if not weaker:
        return derived
    rest = replace(theory, constraints=theory.constraints.difference(weaker))
    needed = {*weaker.values()} - procedures().implied(rest, {*weaker.values()}).implied
    return derived._replace(theory=rest | Theory.of(needed), weakened=frozenset(weaker))
