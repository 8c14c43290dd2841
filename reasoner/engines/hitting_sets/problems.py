"""What a search is asked, and what it is told. The choices of a problem are numbered from 0."""

from collections.abc import Callable, Iterable, Sequence, Set
from typing import NamedTuple, TypeAlias

from ..ground_programs import Part

# Levels with their weights, the highest level first. No weight is below 1, so the greater loss is
# the greater tuple.
Loss: TypeAlias = tuple[tuple[int, int], ...]


class Problem(NamedTuple):
    # What it costs to drop each choice. Of two answers that tie, the one wins that keeps the first
    # choice on which they differ.
    losses: Sequence[Loss]
    # Further prices and prohibitions, as a ground program.
    parts: Sequence[Part] = ()


class Quota(NamedTuple):
    least: int
    # For each option, such as one value, the choices that take it.
    options: tuple[tuple[int, ...], ...]


class Conflict(NamedTuple):
    """No answer keeps all its `needs` and meets all its quotas, `unless` it keeps one of those."""

    needs: tuple[int, ...]
    quotas: tuple[Quota, ...] = ()
    unless: tuple[int, ...] = ()

    def choices(self) -> list[int]:
        options = [n for quota in self.quotas for option in quota.options for n in option]
        return [*self.needs, *options, *self.unless]


class Subset(NamedTuple):
    """An answer to one of several problems, which may still have conflicts."""

    problem: int
    dropped: frozenset[int]
    # What the best answer is known to keep. A conflict may take these for granted.
    certain: Set[int]


# Some conflicts of each subset. It gives none only for one that has none.
Finder: TypeAlias = Callable[[Sequence[Subset]], Iterable[Sequence[Conflict]]]


def total(losses: Iterable[Iterable[tuple[int, int]]]) -> Loss:
    sums: dict[int, int] = {}
    for loss in losses:
        for level, weight in loss:
            sums[level] = sums.get(level, 0) + weight
    return tuple(sorted(sums.items(), reverse=True))
