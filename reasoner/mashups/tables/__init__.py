"""Tables in partitions, and the steps that DuckDB runs on them, here or on a cluster."""

from .spools import Spool, Values
from .statements import statements
from .store import Partition, Row, Tables
from .workspace import Workspace

__all__ = ["Partition", "Row", "Spool", "Tables", "Values", "Workspace", "statements"]
