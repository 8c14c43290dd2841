"""Minimisation for a release: what EL can say goes only for reasons that EL can give."""

from collections.abc import Collection
from dataclasses import replace

from ..protocols.algebra import Derived
from ..translate.language import Statement, Theory
from ..translate.logic.background import PROPERTY_AXIOMS
from ..translate.logic.el_part import across_kinds, el_part
from .minimal import minimal

_OPTIONS = ("keep_hierarchy", "whole_taxonomy")


def for_release(
    theory: Theory, given: Theory, bounded: bool = False, stated: Collection[Statement] = ()
) -> Derived:
    """Equivalent to `theory`, with an EL part that implies the EL part of `given`.

    So that part is minimised apart, together with what the whole theory adds to it.
    """
    whole = minimal(theory, _OPTIONS, bounded, stated)
    both = given | whole.theory
    readable = el_part(replace(both, constraints=both.constraints - across_kinds(both)))
    properties = {axiom for axiom in theory.background if axiom[0] in PROPERTY_AXIOMS}
    if readable.statements() == both.listed() | properties:
        return whole
    within = minimal(readable, _OPTIONS, bounded, stated).theory
    beyond = whole.theory.listed() - readable.listed()
    return whole._replace(theory=within | Theory.of([*beyond, *theory.background]))
