"""Picks a way to search each group, and answers in time."""

import os
import time
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ... import progress
from ...engines.ground_programs import Part
from ...engines.search import Search, is_late, load_program, solve
from ...translate.terms.assertions import Assertion
from ..constraints import Constraints
from .batches import SMALL, Answer, apart, batched, run_each, solve_all, together
from .losses import Loss, loss_of, total
from .objectives import Objective
from .one_pass import one_pass
from .patterns import Group, Pattern, facts_of, pattern_of, side_by_side
from .rivals import Rivals
from .rounds import Rounds
from .whole import above, ground_in_time, search_whole

# A group with more assertions than this is searched in rounds, and one with more than that is
# searched there on its own.
_LARGE = 20
_ALONE = 1_000
# Edited rules are ground on all assertions up to this many. The time grows with their square.
_MOST_FOR_EDITED_RULES = 5_000


class Choice(NamedTuple):
    """What is dropped from one group."""

    dropped: list[Assertion]
    proved: bool


class Solver:
    """The search of one mashup. It reads its rules at once, and can then be sent anywhere.

    `deadline` is on the clock of time.time(), which machines share. `size` is the number of
    assertions in the whole mashup.
    """

    def __init__(
        self,
        constraints: Constraints,
        method: str,
        source_names: Sequence[str],
        deadline: float | None,
        objective: str | os.PathLike[str] | None = None,
        prefixes: Mapping[str, str] | None = None,
        rank_count: int | None = None,
        size: int = 0,
    ) -> None:
        self._constraints, self._method, self._deadline = constraints, method, deadline
        self._rank_count = rank_count or len(source_names)
        self._program = load_program(f"mashup/{method}")
        self._avoiding = load_program("mashup/conflicts", optional=True)
        self._objective = None
        self.notes: tuple[str, ...] = ()
        if objective is not None:
            self._objective = Objective(objective, constraints, source_names, prefixes or {})
            self.notes += self._objective.notes
        # Such rules may drop what is in no conflict, or tie any two assertions together.
        edited = self._program.edited
        self.needs_everything = objective is not None or (edited and size <= _MOST_FOR_EDITED_RULES)
        # Whether a search that ends in time has found the best subset of all.
        self.is_exact = self.needs_everything if edited else not self._avoiding.edited
        if not self.is_exact:
            self.notes += (
                f"not proved optimal: {self._program.path} is edited, and with over "
                f"{_MOST_FOR_EDITED_RULES:,} assertions it ran only on each group in conflict"
                if edited
                else f"not proved optimal: {self._avoiding.path} is edited",
            )
        if constraints.disjoint_roles and "disjoint_roles" not in self._program.text:
            self.notes += (f"{self._program.path}: these rules ignore disjoint properties",)

    def best(self, groups: Sequence[Group], executor: Executor | None = None) -> list[Choice]:
        if self.needs_everything:
            return [_choice(group, *self._without_shortcuts(group, executor)) for group in groups]
        patterns = [pattern_of(group, self._constraints) for group in groups]
        distinct = list(dict.fromkeys(patterns))
        found = self._answers(distinct, executor)
        answers = map(found.__getitem__, patterns)
        return [_choice(group, *answer) for group, answer in zip(groups, answers, strict=True)]

    def maximal(self, group: Group, most: int) -> tuple[list[Choice], bool]:
        """A group's maximal consistent subsets, best first, and whether there was time for all."""
        search = self._search({}, [pattern_of(group, self._constraints)])
        # Twins give subsets that are as good as each other, and here each one counts.
        outcome = solve(replace(search, facts={**search.facts, "twin": []}, answers=most))
        return [_choice(group, dropped, True) for dropped in outcome.proved], outcome.finished

    def _without_shortcuts(self, group: Group, executor: Executor | None) -> Answer:
        if not group.assertions:
            return Answer(frozenset(), True)
        progress.report("Searching all assertions")
        deadline, program = self._deadline, self._program
        pattern = pattern_of(group, self._constraints)
        rivals = Rivals([pattern], self._constraints)
        start = frozenset() if deadline is None else self._pass(pattern, rivals)
        wishes: list[Part] | None = []
        if objective := self._objective:
            wishes = ground_in_time(
                objective.rules, objective.facts(group), objective.name, deadline
            )
            if wishes == []:
                self.notes += (f"{objective.name}: the objective applies to no assertion",)
        # If no subset is allowed, it is the objective that forbids them.
        blamed = Path(objective.name) if objective and not program.edited else program.path
        if wishes is None:
            return Answer(start, False)
        if self._method == "implied" or program.edited:
            facts = facts_of(
                [pattern], self._constraints, self._rank_count, self._method, twins=False
            )
            parts = ground_in_time(program.text, facts, str(program.path), deadline)
            if parts is None:
                return Answer(start, False)
            top = max((penalty.level for part in parts for penalty in part.penalties), default=0)
            parts += above(wishes, top)
            return search_whole(parts, program._replace(path=blamed), start, deadline, executor)
        # A plain price on an assertion is a loss like the method's own, and allows the same steps.
        losses, parts = self._losses(pattern), []
        for part in above(wishes, self._rank_count + 1):
            if (n := part.plain_loss()) is None:
                parts.append(part)
            else:
                losses[n] = total([losses[n], [(p.level, p.weight) for p in part.penalties]])
        avoiding = self._avoiding._replace(path=blamed)
        return Rounds(pattern, rivals, avoiding, losses, parts, deadline, start).run()

    def _answers(self, patterns: list[Pattern], executor: Executor | None) -> dict[Pattern, Answer]:
        in_rounds = self._method != "implied" and not self._program.edited
        large = [p for p in patterns if in_rounds and _size(p) > _LARGE]
        small = [p for p in patterns if not in_rounds or _size(p) <= _LARGE]
        rivals = Rivals(large if self._deadline is None else patterns, self._constraints)
        # These come first, so that nothing but writing is left to do when the time is up.
        starts = {} if self._deadline is None else {p: self._pass(p, rivals) for p in patterns}
        found = {pattern: Answer(start, False) for pattern, start in starts.items()}
        done = 0
        progress.report("Searching groups in conflict", done, len(patterns))
        for pattern, answer in self._each(small, large, rivals, found, executor):
            found[pattern] = answer
            done += answer.proved
            progress.report("Searching groups in conflict", done, len(patterns))
        return found

    def _each(
        self,
        small: Sequence[Pattern],
        large: Sequence[Pattern],
        rivals: Rivals,
        best: Mapping[Pattern, Answer],
        executor: Executor | None,
    ) -> Iterator[tuple[Pattern, Answer]]:
        """Answers that are no worse than the `best` so far."""
        search, late = partial(self._search, best), partial(is_late, self._deadline)
        # Under "implied", groups get in the way of each other's proofs.
        singly = self._method == "implied"
        for pattern, answer in solve_all(
            small, _size, search, self._program, executor, singly=singly, is_late=late
        ):
            if answer.proved:
                yield pattern, answer
            elif answer.dropped != best[pattern].dropped:
                mended = self._pass(pattern, rivals, answer.dropped)
                if not singly:  # The solver's answer is no worse only for the batch as a whole.
                    mended = min(best[pattern].dropped, mended, key=partial(self._loss, pattern))
                yield pattern, Answer(mended, False)
        # Each batch first gets its share of the time, lest one hard group take it all.
        for shares in (True, False) if self._deadline and not executor else (False,):
            waiting = (p for p in large if p not in best or not best[p].proved)
            batches = list(batched(waiting, _size, _ALONE))
            tasks = self._tasks(batches, rivals, best, shares)
            for index, answer in run_each(Rounds.run, tasks, executor):
                yield from apart(batches[index], _size, answer)

    def _tasks(
        self,
        batches: Sequence[Sequence[Pattern]],
        rivals: Rivals,
        best: Mapping[Pattern, Answer],
        shares: bool,
    ) -> Iterator[Rounds]:
        left = sum(_size(pattern) for batch in batches for pattern in batch)
        for batch in batches:
            deadline = self._deadline
            if is_late(deadline):
                return
            pattern = side_by_side(batch)
            if deadline is not None and shares:
                deadline -= (deadline - time.time()) * (1 - _size(pattern) / left)
            left -= _size(pattern)
            losses, start = self._losses(pattern), self._start(best, batch)
            yield Rounds(pattern, rivals, self._avoiding, losses, (), deadline, start)

    def _search(self, best: Mapping[Pattern, Answer], batch: Sequence[Pattern]) -> Search:
        program, method, deadline = self._program, self._method, self._deadline
        facts = facts_of(
            batch, self._constraints, self._rank_count, method, twins=not program.edited
        )
        size = _size(batch[0]) + len(batch[0].given)
        isolated = size > SMALL or (program.edited and deadline is not None)
        start = self._start(best, batch) if best else None
        return Search(program.text, facts, deadline, isolated, method == "implied", start=start)

    def _start(self, best: Mapping[Pattern, Answer], batch: Sequence[Pattern]) -> frozenset[int]:
        return together((_size(p), best[p].dropped) for p in batch if self._deadline is not None)

    def _pass(
        self, pattern: Pattern, rivals: Rivals, postponed: frozenset[int] = frozenset()
    ) -> frozenset[int]:
        # Where a count implies a class, a link that fits may still leave less implied.
        harmless = self._method != "implied" or not self._constraints.classifying
        links = (
            () if harmless else (n for n, r in enumerate(pattern.assertions) if r.kind == "link")
        )
        return one_pass(pattern, rivals, postponed, frozenset(links))

    def _losses(self, pattern: Pattern) -> list[Loss]:
        return [loss_of(row.ranks, self._rank_count, self._method) for row in pattern.assertions]

    def _loss(self, pattern: Pattern, dropped: frozenset[int]) -> Loss:
        return total(map(self._losses(pattern).__getitem__, dropped))


def _size(pattern: Pattern) -> int:
    return len(pattern.assertions)


def _choice(group: Group, dropped: frozenset[int], proved: bool) -> Choice:
    return Choice([group.assertions[n] for n in sorted(dropped)], proved)
