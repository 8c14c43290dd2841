"""Refuses a closure at once where the hierarchy alone shows that it is over the size limit."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection

from ..engines.job import too_large
from ..engines.settings import SIZE_LIMIT, current
from ..translate.common.traversal import depth_first
from ..translate.language import BOTTOM, Concept, Inclusion, Theory


def refuse_if_plainly_large(
    theory: Theory, about: Theory, empty: Callable[[], Collection[Concept]]
) -> None:
    """An empty concept takes one line. Which are empty is asked only if that decides."""
    limit = current().size_limit or SIZE_LIMIT
    most = (len(theory.classes) + 2 * len(theory.properties)) ** 2
    if (
        most > limit
        and _least(theory, about, ()) > limit
        and _least(theory, about, empty()) > limit
    ):
        raise too_large(limit)


def _least(theory: Theory, about: Theory, empty: Collection[Concept]) -> int:
    """How many lines the closure has at least: those of one tree in the hierarchy."""
    lines = [c for c in theory.constraints if isinstance(c, Inclusion) and c.sup != BOTTOM]
    parents = defaultdict(list)
    for sub, sup, negated in lines:
        if not negated and sub not in empty and isinstance(sub, str) and isinstance(sup, str):
            parents[sub].append(sup)
    depth: dict[str, int] = {}
    parent: dict[str, str] = {}
    order = depth_first(sorted(c for c in theory.classes if c not in empty), parents)
    for each in order:
        if placed := [(depth[above], above) for above in parents[each] if above in depth]:
            parent[each] = max(placed)[1]
        depth[each] = depth[parent[each]] + 1 if each in parent else 0
    below, chosen_below = Counter(order), Counter(about.classes.intersection(order))
    for each in reversed(order):
        if each in parent:
            below[parent[each]] += below[each]
            chosen_below[parent[each]] += chosen_below[each]
    apart = (
        max(chosen_below[one] * below[other], below[one] * chosen_below[other])
        for one, other, negated in lines
        if negated and isinstance(one, str) and isinstance(other, str)
    )
    return sum(depth.get(each, 0) for each in about.classes) + max(apart, default=0)
