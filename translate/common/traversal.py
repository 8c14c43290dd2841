"""Walks over a graph that is given as lists of neighbours."""

from collections.abc import Iterable, Mapping
from typing import Any


def depth_first(starts: Iterable[Any], neighbours: Mapping[Any, list[Any]]) -> list[Any]:
    """All that can be reached, each after its neighbours unless a cycle prevents it."""
    order: list[Any] = []
    seen = set()
    stack = [(None, iter(starts))]
    while stack:
        for node in stack[-1][1]:
            if node not in seen:
                seen.add(node)
                stack.append((node, iter(neighbours.get(node, ()))))
                break
        else:
            order.append(stack.pop()[0])
    return order[:-1]
