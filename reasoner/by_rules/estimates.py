"""Refuses a job at once where the hierarchy alone shows that it is over the size limit.

An empty concept takes one line, whatever is above it. The rules are asked only if that decides.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable

from ..engines.job import too_large
from ..engines.settings import SIZE_LIMIT, current
from ..protocols.algebra import Procedures
from ..translate.common.second_core import meanwhile
from ..translate.common.traversal import depth_first
from ..translate.language import BOTTOM, Concept, Constraint, Inclusion, Theory


class _Tree:
    """The classes that are not empty, each below the deepest of its parents."""

    def __init__(
        self, classes: Iterable[str], lines: Iterable[Constraint], empty: Collection[Concept]
    ) -> None:
        parents = defaultdict(list)
        for sub, sup in _between_classes(lines, negated=False):
            if sub not in empty:
                parents[sub].append(sup)
        self.depth: dict[str, int] = {}
        self._parent: dict[str, str] = {}
        self._order = depth_first(sorted(c for c in classes if c not in empty), parents)
        for each in self._order:
            placed = [(self.depth[above], above) for above in parents[each] if above in self.depth]
            if placed:
                self._parent[each] = max(placed)[1]
            self.depth[each] = self.depth[self._parent[each]] + 1 if placed else 0

    def sizes(self, counted: frozenset[str]) -> Counter[str]:
        """How many of these classes each subtree holds."""
        below = Counter(counted.intersection(self._order))
        for each in reversed(self._order):
            if each in self._parent:
                below[self._parent[each]] += below[each]
        return below


def refuse_large_closure(theory: Theory, about: Theory, procedures: Procedures) -> None:
    def lines(empty: Collection[Concept]) -> int:
        tree = _Tree(theory.classes, theory.constraints, empty)
        below, chosen = tree.sizes(theory.classes), tree.sizes(about.classes)
        pairs = (
            max(chosen[one] * below[other], below[one] * chosen[other])
            for one, other in _between_classes(theory.constraints, negated=True)
        )
        return sum(tree.depth.get(each, 0) for each in about.classes) + max(pairs, default=0)

    limit = current().size_limit or SIZE_LIMIT
    most = (len(theory.classes) + 2 * len(theory.properties)) ** 2
    if most > limit and lines(()) > limit:
        empty = procedures.emptiness(theory).levels
        if not empty or lines(empty) > limit:
            raise too_large(limit)


def refuse_large_difference(first: Theory, second: Theory, procedures: Procedures) -> None:
    """A lost disjointness takes a line for each pair of classes that both have below its sides."""
    limit = current().size_limit or SIZE_LIMIT
    dropped = _between_classes(first.constraints - second.constraints, negated=True)

    def too_wide(empty: Collection[Concept]) -> list[Inclusion]:
        shared = first.constraints & second.constraints
        below = _Tree(first.classes, shared, empty).sizes(first.classes)
        return [Inclusion(a, b, True) for a, b in dropped if below[a] * below[b] > limit]

    if not (dropped and len(first.classes) ** 2 > limit and (wide := too_wide(()))):
        return
    with meanwhile(lambda: procedures.emptiness(first).levels) as empty_in_first:
        upheld = procedures.implied(second, wide).implied
        empty = {*procedures.emptiness(second).levels, *empty_in_first()}
    if not upheld.issuperset(too_wide(empty) if empty else wide):
        raise too_large(limit)


def _between_classes(lines: Iterable[Constraint], negated: bool) -> list[tuple[str, str]]:
    return [
        (line.sub, line.sup)
        for line in lines
        if isinstance(line, Inclusion) and line.negated == negated and line.sup != BOTTOM
        if isinstance(line.sub, str) and isinstance(line.sup, str)
    ]
