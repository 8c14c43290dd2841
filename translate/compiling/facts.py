"""Facts as the text of a logic program."""

from collections.abc import Collection, Mapping
from typing import Any

# clingo's integers wrap beyond this.
LARGEST_INTEGER = 2**31 - 1


def quote(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return '"' + escaped.replace("\0", "") + '"'


def fact_text(facts: Mapping[str, Collection[tuple[Any, ...]]]) -> str:
    """One fact a line."""
    return "".join(rows_text(rows, predicate, ".\n") for predicate, rows in facts.items())


def rows_text(rows: Collection[tuple[Any, ...]], name: str, end: str) -> str:
    """Each row as the arguments of `name`. If the first row has no string, none has."""
    first = next(iter(rows), ())
    pattern = f"{name}({','.join(['%s'] * len(first))}){end}" if first else name + end
    if any(isinstance(value, str) for value in first):
        rows = [tuple(quote(v) if isinstance(v, str) else v for v in row) for row in rows]
    return "".join(map(pattern.__mod__, rows))
