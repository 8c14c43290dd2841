"""Searches some patterns in rounds, and makes the most of a time limit.

If one round takes half of the time that is left, a proof is out of reach. The rest of the time
goes to improving the best answer: most of the links that it cuts stay cut, which leaves small
islands, and those are solved exactly.
"""

import time
from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import count
from random import Random
from typing import NamedTuple

from ...engines.batches import Answer
from ...engines.hitting_sets import Loss, Problem, search_in_rounds, total
from ...engines.search import Program, is_late, time_left
from ...engines.union_find import UnionFind
from ..constraints.shapes import Clashes, Rivals
from .conflicts import Finder
from .one_pass import OnePass
from .patterns import Pattern

# One pass over this many assertions may still be made when the time is up.
_QUICKLY_MENDED = 30_000
# The share of the time that is left after which the latest answers are mended, for safety.
_BETWEEN_MENDINGS = 0.25
# The most names on an island at the first try, and how many more each further try allows.
_ISLAND, _GROWTH = 25, 10


@cache
def loss_of(ranks: tuple[int, ...], rank_count: int, method: str) -> Loss:
    """What dropping an assertion costs. It is the sum that priority.lp and count.lp minimise."""
    by_trust = total([(rank_count - rank, 1)] for rank in ranks)
    return ((rank_count + 1, len(ranks)), *by_trust) if method == "count" else by_trust


class Rounds(NamedTuple):
    """A task that any process can run."""

    patterns: Sequence[Pattern]
    problems: Sequence[Problem]
    # What the best subset known of each drops.
    starts: Sequence[frozenset[int]]
    clashes: Clashes
    rival_roles: Rivals
    program: Program
    deadline: float | None
    # It is needed with a deadline.
    one_pass: OnePass | None

    def run(self) -> list[Answer]:
        best = [Answer(start, False) for start in self.starts]
        for attempt in count():
            waiting = [number for number, answer in enumerate(best) if not answer.proved]
            if not waiting or is_late(self.deadline):
                break
            barred = [self._between_islands(n, best[n].dropped, attempt) for n in waiting]
            is_quick = sum(self.patterns[number].size() for number in waiting) <= _QUICKLY_MENDED
            for number, answer in self._answers(waiting, barred):
                if answer.proved:
                    best[number] = answer
                elif is_quick or not is_late(self.deadline):
                    best[number] = Answer(self._mended(number, answer, best[number]), False)
        return best

    def _answers(
        self, numbers: Sequence[int], barred: Sequence[frozenset[int]]
    ) -> Iterator[tuple[int, Answer]]:
        """The best answers without the barred links; on the way, and where late, the latest."""
        problems = [self.problems[number] for number in numbers]
        patterns = [self.patterns[number] for number in numbers]
        find = Finder(patterns, barred, self.clashes, self.rival_roles)
        patience = partial(self._round_deadline, any(problem.parts for problem in problems))
        problems = [
            Problem(losses, [*parts, *pattern.parts()])
            for (losses, parts), pattern in zip(problems, patterns, strict=True)
        ]
        latest: dict[int, list[frozenset[int]]] = {}

        def flushed() -> Iterator[tuple[int, Answer]]:
            yield from ((n, Answer(each, False)) for n, own in latest.items() for each in own)
            latest.clear()

        left = time_left(self.deadline)
        for place, answer in search_in_rounds(
            problems, find, self.program, self.deadline, patience
        ):
            number, dropped = numbers[place], answer.dropped | barred[place]
            # An answer that was cut short may be far worse than the one before it.
            earlier = latest.pop(number, [])[-1:]
            if answer.proved and not barred[place]:
                yield number, answer
                continue
            latest[number] = [dropped] if answer.proved else [*earlier, dropped]
            if time_left(self.deadline) < left * (1 - _BETWEEN_MENDINGS):
                yield from flushed()
                left = time_left(self.deadline)
        yield from flushed()

    def _round_deadline(self, has_parts: bool) -> float | None:
        if self.deadline is None or has_parts:
            return self.deadline
        return (time.time() + self.deadline) / 2

    def _mended(self, number: int, answer: Answer, best: Answer) -> frozenset[int]:
        """A consistent subset near an answer that has conflicts, unless the best is better."""
        assert self.one_pass
        losses, parts = self.problems[number]
        priced = {n for part in parts for n in part.choices()}
        mended = self.one_pass(self.patterns[number], answer.dropped, priced)
        if parts:  # Only the solver can weigh these. Its latest answer knew the most.
            return mended
        return min(best.dropped, mended, key=lambda dropped: total(losses[n] for n in dropped))

    def _between_islands(self, number: int, best: frozenset[int], attempt: int) -> frozenset[int]:
        """Of the links that an answer cuts, those left when others make islands of it."""
        if not attempt or self.problems[number].parts:
            return frozenset()
        links, most = self.patterns[number].links(), _ISLAND + (attempt - 1) * _GROWTH
        island = UnionFind(names for n, names in links.items() if n not in best)
        cut = sorted(best.intersection(links))
        for n in Random(attempt - 1).sample(cut, len(cut)):
            if sum(map(island.size, links[n])) <= most:
                island.join(*links[n])
        return frozenset(n for n in cut if island[links[n][0]] != island[links[n][1]])
