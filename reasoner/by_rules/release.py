"""Minimisation for a release: what EL can say goes only for reasons that EL can give."""

import warnings
from collections.abc import Collection
from dataclasses import replace

from ..engines.predicates import predicates_of
from ..engines.rulesets import rule_file
from ..protocols.algebra import Derived
from ..translate.language import Statement, Theory
from ..translate.logic.el_part import across_kinds, el_part, lines_beyond_el
from .minimal import minimal

_OPTIONS = ("keep_hierarchy", "whole_taxonomy")


def for_release(
    theory: Theory, given: Theory, bounded: bool = False, stated: Collection[Statement] = ()
) -> Derived:
    """Equivalent to `theory`, with an EL part that implies the EL part of `given`.

    So that part is minimised apart, together with what the whole theory adds to it.
    """
    if "whole_taxonomy" not in predicates_of(rules := rule_file("minimize")):
        warnings.warn(
            f"{rules} lacks the rules of minimal/taxonomy.lp, so the hierarchy has the stated "
            "links alone; a new copy of the rules has them",
            stacklevel=1,
        )
    whole = minimal(theory, _OPTIONS, bounded, stated)
    both = given | whole.theory
    mixed = across_kinds(both)
    if not mixed and not any(lines_beyond_el(both)):
        return whole
    readable = el_part(replace(both, constraints=both.constraints - mixed))
    within = minimal(readable, _OPTIONS, bounded, stated).theory
    beyond = whole.theory.listed() - readable.listed()
    return whole._replace(theory=within | Theory.of([*beyond, *theory.background]))
