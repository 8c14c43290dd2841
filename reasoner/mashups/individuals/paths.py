"""The links that lead from one name of an individual to another."""

from collections import defaultdict
from collections.abc import Iterable

from ...engines.union_find import UnionFind
from ...translate.terms.assertions import Assertion
from ...translate.terms.triples import Node

# A longer path is given by this many links at each end, so that reports grow linearly.
_LONGEST = 20
_AT_EACH_END = 5


class LinkPaths:
    """A spanning tree of the links of each individual, grown from its first name when needed."""

    def __init__(self, links: Iterable[Assertion]) -> None:
        self._arcs: dict[Node, list[tuple[Node, Assertion]]] = defaultdict(list)
        self._direct: dict[tuple[Node, Node], Assertion] = {}
        for link in links:
            for name, other in ((link.subject, link.object), (link.object, link.subject)):
                self._arcs[name].append((other, link))
                self._direct.setdefault((name, other), link)
        self._root = UnionFind(self._direct.keys()).least()
        self._depth: dict[Node, int] = {}
        self._parent: dict[Node, tuple[Node, Assertion]] = {}
        # A further ancestor, so spaced that any ancestor is reached in logarithmic time.
        self._jump: dict[Node, Node] = {}

    def between(self, start: Node, end: Node) -> tuple[list[Assertion], int]:
        """The links in order, and how many were left out of the middle."""
        if start == end:
            return [], 0
        if (start, end) in self._direct:
            return [self._direct[start, end]], 0
        if start not in self._depth:
            self._grow(self._root[start])
        depth = self._depth
        top = self._meeting_depth(start, end)
        up = depth[start] - top
        length = up + depth[end] - top
        steps = [*range(_AT_EACH_END), *range(length - _AT_EACH_END, length)]
        below = [
            self._ancestor(start, depth[start] - step)
            if step < up
            else self._ancestor(end, top + step - up + 1)
            for step in (steps if length > _LONGEST else range(length))
        ]
        return [self._parent[name][1] for name in below], length - len(below)

    def _ancestor(self, name: Node, depth: int) -> Node:
        while self._depth[name] > depth:
            far = self._jump[name]
            name = far if self._depth[far] >= depth else self._parent[name][0]
        return name

    def _meeting_depth(self, first: Node, second: Node) -> int:
        level = min(self._depth[first], self._depth[second])
        first, second = self._ancestor(first, level), self._ancestor(second, level)
        while first != second:
            if self._jump[first] != self._jump[second]:
                first, second = self._jump[first], self._jump[second]
            else:
                first, second = self._parent[first][0], self._parent[second][0]
        return self._depth[first]

    def _grow(self, root: Node) -> None:
        depth, jump = self._depth, self._jump
        depth[root], jump[root] = 0, root
        reached = [root]
        for name in reached:
            far = jump[name]
            is_even = depth[name] - depth[far] == depth[far] - depth[jump[far]]
            for other, link in self._arcs[name]:
                if other not in depth:
                    depth[other], jump[other] = depth[name] + 1, jump[far] if is_even else name
                    self._parent[other] = (name, link)
                    reached.append(other)
