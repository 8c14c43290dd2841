"""The procedures that the current engine stands for."""

from .by_rules.algebra import RuleProcedures
from .engines.settings import current
from .protocols.algebra import Procedures


def procedures() -> Procedures:
    if current().engine != "graph":
        return RuleProcedures()
    from .oracle.algebra import GraphProcedures

    return GraphProcedures()
