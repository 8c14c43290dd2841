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

    def each(name: str) -> int:
        return sum(tables.each(activity, _run, name, of="arcs"))

    is_unsettled = each("prune")
    tables.clear("arcs")
    while is_unsettled:
        tables.clear("arcs")
        each("small_star")
        tables.clear("downward_arcs")
        is_unsettled = sum(tables.each(activity, _large_star, of="arcs"))
    each("members")
    tables.clear(*_ARCS)


def _run(part: Partition, name: str) -> int:
    return part.run(_SQL[name])


def _large_star(part: Partition) -> int:
    part.run(_SQL["large_star"])
    return int(part.rows(_SQL["unsettled"])[0][0])
