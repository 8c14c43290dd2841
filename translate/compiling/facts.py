"""Facts as the text of a logic program."""

from collections.abc import Collection, Mapping
from typing import Any

# clingo's integers wrap beyond this.
LARGEST_INTEGER = 2**31 - 1


def quote(text: str) -> str:
    escaped = text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return '"' + escaped.replace("\0", "") + '"'


def fact_text(facts: Mapping[str, Collection[tuple[Any, ...]]]) -> str:
    """One fact a line. If the first row of a predicate has no string, none has."""
    lines: list[str] = []
    for predicate, rows in facts.items():
        first = next(iter(rows), None)
        if first is None:
            continue
        pattern = f"{predicate}({','.join(['%s'] * len(first))}).\n" if first else f"{predicate}.\n"
        if any(isinstance(value, str) for value in first):
            rows = [tuple(quote(v) if isinstance(v, str) else v for v in row) for row in rows]
        lines += map(pattern.__mod__, rows)
    return "".join(lines)
