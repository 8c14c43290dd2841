"""What dropping an assertion costs. It is the sum that priority.lp and count.lp minimise."""

from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import TypeAlias

# Levels with their weights, the highest level first. No weight is below 1, so the greater loss is
# the greater tuple.
Loss: TypeAlias = tuple[tuple[int, int], ...]


@cache
def loss_of(ranks: tuple[int, ...], rank_count: int, method: str) -> Loss:
    by_trust = total([(rank_count - rank, 1)] for rank in ranks)
    return ((rank_count + 1, len(ranks)), *by_trust) if method == "count" else by_trust


def total(losses: Iterable[Iterable[tuple[int, int]]]) -> Loss:
    sums: Counter[int] = Counter()
    for loss in losses:
        for level, weight in loss:
            sums[level] += weight
    return tuple(sorted(sums.items(), reverse=True))
