"""The procedures that the current engine stands for."""

from ..engines.settings import current
from ..procedures import Procedures
from .procedures import RuleProcedures


def procedures() -> Procedures:
    if current().engine != "graph":
        return RuleProcedures()
    from ..oracle.procedures import GraphProcedures

    return GraphProcedures()
