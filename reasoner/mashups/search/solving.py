"""Hands the groups to the engine in batches, and falls back where time runs out."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, as_completed
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from ... import progress
from ...engines.search import Outcome, Search, load_program, solve
from ...translate.assertions import Assertion
from ..groups import Group
from ..pool import each_source
from ..triage import Triage
from .patterns import Pattern, facts_of, pattern_of, without_links

# One call on many small groups is several times as fast as a call on each.
# The method "implied" is the exception: its groups get in the way of each other's proofs.
_GROUPS_PER_BATCH = 100
_ASSERTIONS_PER_BATCH = 2_000
# A group with more assertions than this might take long to ground.
_SMALL = 150


class Choice(NamedTuple):
    """What is dropped from one group."""

    dropped: list[Assertion]
    proved: bool


class _Positions(NamedTuple):
    dropped: frozenset[int]
    proved: bool


class Solver:
    def __init__(
        self, triage: Triage, method: str, deadline: float | None, executor: Executor | None
    ) -> None:
        self._triage, self._method = triage, method
        self._deadline, self._executor = deadline, executor
        self._program = load_program(f"mashup/{method}")

    def best(self, groups: Sequence[Group]) -> list[Choice]:
        patterns = [pattern_of(group, self._triage) for group in groups]
        # A large group may never be grounded. With all of its links, or none, it is quick.
        drafts = {
            pattern: (pattern_of(group, self._triage, links_kept=True), without_links(pattern))
            for group, pattern in zip(groups, patterns, strict=True)
            if self._deadline is not None and _is_large(pattern) and group.assertions[0].is_link
        }
        found = self._search_all(
            [
                *sorted({p for p in patterns if not _is_large(p)}, key=_by_size),
                *sorted({draft for both in drafts.values() for draft in both}, key=_by_size),
                *sorted(set(filter(_is_large, patterns)), key=_by_size),
            ]
        )
        choices = []
        for group, pattern in zip(groups, patterns, strict=True):
            answer = found.get(pattern)
            if answer is None or not answer.proved:
                at_hand = [p for p in (pattern, *drafts.get(pattern, ())) if p in found]
                answer = self._fall_back(pattern, {p: found[p].dropped for p in at_hand})
            choices.append(Choice([group.assertions[n] for n in answer.dropped], answer.proved))
        return choices

    def maximal(self, group: Group, most: int) -> tuple[list[Choice], bool]:
        """A group's maximal consistent subsets, best first, and whether there was time for all."""
        search = self._search([pattern_of(group, self._triage)])
        # Twins give subsets that are as good as each other, and here each one counts.
        search = replace(search, facts={**search.facts, "twin": []}, answers=most)
        [(_, outcome)] = self._run([search])
        choices = [Choice([group.assertions[n] for n in found], True) for found in outcome.proved]
        return choices, outcome.finished

    def _search_all(self, patterns: Sequence[Pattern]) -> dict[Pattern, _Positions]:
        batches = list(_batches(patterns, 1 if self._method == "implied" else _GROUPS_PER_BATCH))
        found = {}
        progress.report("Searching groups in conflict", 0, len(patterns))
        done = 0
        for index, outcome in self._run(map(self._search, batches)):
            batch = batches[index]
            done += len(batch)
            progress.report("Searching groups in conflict", done, len(patterns))
            dropped = outcome.proved[0] if outcome.proved else outcome.unproved
            if dropped is None:
                if outcome.finished:
                    raise self._program.no_answer()
                continue
            starts = [0, *accumulate(len(pattern.assertions) for pattern in batch)]
            positions: list[list[int]] = [[] for _ in batch]
            for number in dropped:
                owner = bisect_right(starts, number) - 1
                positions[owner].append(number - starts[owner])
            for pattern, own in zip(batch, positions, strict=True):
                found[pattern] = _Positions(frozenset(own), outcome.finished)
        return found

    def _search(self, batch: Sequence[Pattern]) -> Search:
        triage = self._triage
        facts = facts_of(batch, triage.digest, len(triage.pool.names), self._method)
        isolated = _is_large(batch[0]) or (self._program.edited and self._deadline is not None)
        return Search(
            self._program.text, facts, self._deadline, isolated, self._method == "implied"
        )

    def _run(self, searches: Iterable[Search]) -> Iterator[tuple[int, Outcome]]:
        if self._executor is None:
            yield from enumerate(map(solve, searches))
            return
        futures = {self._executor.submit(solve, search): n for n, search in enumerate(searches)}
        try:
            for future in as_completed(futures):
                yield futures[future], future.result()
        finally:
            for future in futures:
                future.cancel()

    def _fall_back(self, pattern: Pattern, found: Mapping[Pattern, frozenset[int]]) -> _Positions:
        """The best consistent subset at hand. The links alone are always one."""
        rows = pattern.assertions
        links_alone = frozenset(n for n, row in enumerate(rows) if row[0] != "link" and row[-1])

        def losses(dropped: frozenset[int]) -> list[int]:
            lost = [0] * len(self._triage.pool.names)
            for position in dropped:
                for source in each_source(rows[position][-1]):
                    lost[source] += 1
            return [sum(lost), *lost] if self._method == "count" else lost

        candidates = [links_alone]
        for draft, dropped in found.items():
            # A draft lacks either nothing or the links, which come first.
            lacking = len(rows) - len(draft.assertions)
            candidates.append(frozenset([*range(lacking), *(n + lacking for n in dropped)]))
        return _Positions(min(candidates, key=losses), False)


def _is_large(pattern: Pattern) -> bool:
    return len(pattern.assertions) > _SMALL


def _by_size(pattern: Pattern) -> tuple[int, Pattern]:
    return len(pattern.assertions), pattern


def _batches(patterns: Iterable[Pattern], most: int) -> Iterator[list[Pattern]]:
    batch: list[Pattern] = []
    size = 0
    for pattern in patterns:
        is_full = len(batch) == most or size > _ASSERTIONS_PER_BATCH
        if batch and (is_full or _is_large(pattern)):
            yield batch
            batch, size = [], 0
        batch.append(pattern)
        size += len(pattern.assertions)
    if batch:
        yield batch
