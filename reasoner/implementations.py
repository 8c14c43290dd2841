"""The one place that picks between the rules and the oracle. Each is imported on first use."""

from typing import TYPE_CHECKING

from .engines.rulesets import in_full_logic
from .engines.settings import current

if TYPE_CHECKING:
    from .protocols.algebra import Procedures
    from .protocols.mashups import Greedy
    from .protocols.schema import SchemaProcedures


def procedures() -> "Procedures":
    chosen: Procedures
    if current().engine == "graph":
        from .oracle.algebra import GraphProcedures
        from .oracle.full_logic import FullGraphProcedures

        chosen = FullGraphProcedures() if in_full_logic() else GraphProcedures()
    else:
        from .by_rules.algebra import RuleProcedures
        from .by_rules.full_logic import FullRuleProcedures

        chosen = FullRuleProcedures() if in_full_logic() else RuleProcedures()
    return chosen


def schema_procedures() -> "SchemaProcedures":
    if current().engine == "graph":
        from .oracle.schema import GraphSchemaProcedures

        return GraphSchemaProcedures()
    from .by_rules.schema import RuleSchemaProcedures

    return RuleSchemaProcedures()


def greedy_procedure() -> "Greedy":
    """The published heuristic is a graph procedure, whatever the engine."""
    from .oracle.greedy import greedy

    return greedy
