"""The implementations that must give the same answers, and ways to compare their results."""

import pytest

from ontalg.by_rules.algebra import RuleProcedures
from ontalg.oracle.algebra import GraphProcedures
from ontalg.translate.language import RoleInclusion, converse

ORACLE = GraphProcedures()
RULES = RuleProcedures()

each_contender = pytest.mark.parametrize("contender", [ORACLE, RULES], ids=["graph", "rules"])


def lines(theory):
    """The constraints of each printed line: an equivalence has two."""
    constraints = theory.all_constraints()
    return {frozenset({found, converse(found)} & constraints) for found in constraints}


def oracle_entails(theory, other):
    constraints = other.all_constraints()
    return ORACLE.implied(theory, constraints).implied == constraints


def oracle_equivalent(first, second):
    return oracle_entails(first, second) and oracle_entails(second, first)


def has_hierarchy(*theories):
    return any(isinstance(c, RoleInclusion) for theory in theories for c in theory.constraints)
