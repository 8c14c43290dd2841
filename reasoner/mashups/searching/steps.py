"""What each kind of request asks of the groups of one partition."""

import time
from collections.abc import Iterator, Mapping, Sequence, Set
from concurrent.futures import Executor
from itertools import islice, product
from typing import NamedTuple

from ... import progress
from ...engines.search import time_left
from ...implementations import greedy_procedure
from ...translate.language import Theory
from ...translate.terms.assertions import Assertion
from ..findings import Reason
from ..grouping.groups import Groups
from .solving import Solver


class Rejections(NamedTuple):
    rejected: Set[Assertion]
    # The groups that the time limit left open.
    late: Sequence[Sequence[Assertion]]
    # The cause of a rejection that no clash explains, unless it has a reason of its own.
    cause: str
    reasons: Mapping[Assertion, Reason] = {}
    notes: Sequence[str] = ()
    is_exact: bool = True


def best(
    solver: Solver, cause: str, executor: Executor | None, groups: Groups
) -> Iterator[Rejections]:
    choices = solver.best(groups.each, executor) if groups.each else []
    late = [g.assertions for g, c in zip(groups.each, choices, strict=True) if not c.proved]
    rejected = {assertion for choice in choices for assertion in choice.dropped}
    yield Rejections(rejected, late, cause, {}, solver.notes, solver.is_exact)


def maximal(
    solver: Solver, limit: int, executor: Executor | None, groups: Groups
) -> Iterator[Rejections]:
    options = [[choice] for choice in solver.best(groups.each, executor)]
    finished = [choices[0].proved for choices in options]
    # A subset is one choice from each group. Vary no more groups than it takes.
    count = 1
    for index, group in enumerate(groups.each):
        if count >= limit:
            break
        progress.report("Listing maximal subsets", count, limit)
        choices, finished[index] = solver.maximal(group, -(-limit // count))
        options[index] = choices or options[index]
        count *= len(options[index])
    late = [group.assertions for group, done in zip(groups.each, finished, strict=True) if not done]
    for chosen in islice(product(*reversed(options)), limit):
        rejected = {assertion for choice in chosen for assertion in choice.dropped}
        yield Rejections(rejected, late, "edited rules", is_exact=solver.is_exact)


def greedy(
    theory: Theory, rank_count: int, deadline: float | None, groups: Groups
) -> Iterator[Rejections]:
    """`deadline` is on the clock of time.time()."""
    by_rank: list[list[Assertion]] = [[] for _ in range(rank_count)]
    for group in groups.each:
        for assertion, ranks in zip(group.assertions, group.ranks, strict=True):
            for rank in set(ranks):
                by_rank[rank].append(assertion)
    deadline = deadline and time.monotonic() + time_left(deadline)
    refused, unreached = greedy_procedure()(theory, [groups.fixed, *by_rank], deadline)
    reasons = {assertion: Reason("closed world", broken) for assertion, broken in refused.items()}
    yield Rejections({*refused, *unreached}, [unreached] * bool(unreached), "time limit", reasons)
