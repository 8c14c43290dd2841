"""Runs many independent searches: each distinct one once, and the small ones side by side."""

from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from concurrent.futures import Executor, as_completed
from itertools import accumulate
from typing import NamedTuple, TypeVar

from .search import Program, Search, is_late, solve

# One call on many small problems is several times as fast as a call on each.
_CHOICES_PER_BATCH = 2_000
# A problem counts as having at least this many.
_LEAST_CHOICES = 20
# A problem with more choices than this might take long, and must not hold up others.
SMALL = 150

Problem = TypeVar("Problem", bound=Hashable)
Task = TypeVar("Task")
Result = TypeVar("Result")


class Answer(NamedTuple):
    dropped: frozenset[int]
    proved: bool


def solve_all(
    problems: Iterable[Problem],
    size: Callable[[Problem], int],
    search: Callable[[Sequence[Problem]], Search],
    program: Program,
    deadline: float | None,
    executor: Executor | None = None,
    *,
    singly: bool = False,
) -> Iterator[tuple[Problem, Answer]]:
    """The best answer to each problem for which there was time to find any.

    `search` numbers the choices of a batch in one run, and `size` tells how many a problem has.
    """
    batches = list(batched(problems, size, 0 if singly else _CHOICES_PER_BATCH))
    searches = (search(batch) for batch in batches if not is_late(deadline))
    for index, outcome in run_each(solve, searches, executor):
        dropped = outcome.proved[0] if outcome.proved else outcome.unproved
        if dropped is None:
            if outcome.finished:
                raise program.no_answer()
            continue
        yield from _apart(batches[index], size, Answer(dropped, outcome.finished))


def together(answers: Iterable[tuple[int, Iterable[int]]]) -> frozenset[int]:
    """What problems of these sizes drop, when their choices are numbered in one run."""
    dropped: list[int] = []
    offset = 0
    for size, own in answers:
        dropped += map(offset.__add__, own)
        offset += size
    return frozenset(dropped)


def _apart(
    batch: Sequence[Problem], size: Callable[[Problem], int], answer: Answer
) -> Iterator[tuple[Problem, Answer]]:
    """The reverse of `together`."""
    starts = [0, *accumulate(map(size, batch))]
    positions: list[list[int]] = [[] for _ in batch]
    for number in answer.dropped:
        owner = bisect_right(starts, number) - 1
        positions[owner].append(number - starts[owner])
    for problem, own in zip(batch, positions, strict=True):
        yield problem, Answer(frozenset(own), answer.proved)


def run_each(
    function: Callable[[Task], Result], tasks: Iterable[Task], executor: Executor | None
) -> Iterator[tuple[int, Result]]:
    """Each task's index and result, as they come."""
    if executor is None:
        yield from enumerate(map(function, tasks))
        return
    futures = {executor.submit(function, task): n for n, task in enumerate(tasks)}
    try:
        for future in as_completed(futures):
            yield futures[future], future.result()
    finally:
        for future in futures:
            future.cancel()


def batched(
    problems: Iterable[Problem], size: Callable[[Problem], int], most: int
) -> Iterator[list[Problem]]:
    """The distinct problems, smallest first, `most` choices at a time. Large ones go alone."""
    batch: list[Problem] = []
    choices = 0
    for problem in sorted(dict.fromkeys(problems), key=size):
        if batch and (choices >= most or size(problem) > SMALL):
            yield batch
            batch, choices = [], 0
        batch.append(problem)
        choices += max(size(problem), _LEAST_CHOICES)
    if batch:
        yield batch
