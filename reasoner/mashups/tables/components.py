"""Connected components, in partitions."""

from math import isqrt

from .statements import statements
from .store import Partition, Tables

_SQL = statements(__file__)
_ARCS = ("arcs", "downward_arcs", "leaves")


def expect_arcs(tables: Tables, pairs: int) -> None:
    """Make ready for about this many pairs. Each round writes a file for each two partitions."""
    tables.clear(*_ARCS, "members")
    tables.narrow(1 + isqrt(pairs // 20_000), *_ARCS)


def find_members(tables: Tables, activity: str) -> None:
    """Fill `members` with each node of `arcs`, and the least node of its component."""
    is_unfinished = tables.run(activity, _SQL["prune"], of="arcs")
    tables.clear("arcs")
    while is_unfinished:
        tables.clear("arcs")
        tables.run(activity, _SQL["small_star"], of="arcs")
        tables.clear("downward_arcs")
        is_unfinished = sum(tables.each(activity, _large_star, of="arcs"))
    tables.run(activity, _SQL["members"], of="arcs")
    tables.clear(*_ARCS)


def _large_star(part: Partition) -> int:
    part.run(_SQL["large_star"])
    return int(part.rows(_SQL["unfinished"])[0][0])
