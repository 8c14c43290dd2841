"""Picks a way to search each group, and answers in time."""

import os
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from itertools import accumulate, chain
from pathlib import Path
from typing import NamedTuple

from ... import progress
from ...engines.batches import SMALL, Answer, batched, run_each, solve_all, together
from ...engines.ground_programs import Part
from ...engines.hitting_sets import Loss, Problem, total
from ...engines.search import Search, is_late, load_program, solve, time_left
from ...translate.terms.assertions import Assertion
from ..constraints import Constraints
from ..constraints.shapes import Clashes, rival_roles
from ..grouping.groups import Group
from .objectives import Objective
from .one_pass import OnePass
from .patterns import Pattern, pattern_of
from .rounds import Rounds, loss_of
from .subsets import facts_of
from .whole import above, ground_in_time, search_whole

ACTIVITY = "Searching groups in conflict"
_ASSERTIONS_PER_TASK = 20_000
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
        self._conflicts = load_program("mashup/conflicts", optional=True)
        self._objective = None
        self.notes: tuple[str, ...] = ()
        if objective is not None:
            self._objective = Objective(objective, constraints, source_names, prefixes or {})
            self.notes += self._objective.notes
        # The rounds know what the shipped rules of these two methods minimise.
        self.in_rounds = method != "implied" and not self._program.edited
        # Such rules may drop what is in no conflict, or tie any two assertions together.
        edited = self._program.edited
        self.needs_everything = objective is not None or (edited and size <= _MOST_FOR_EDITED_RULES)
        # Whether a search that ends in time has found the best subset of all.
        self.is_exact = self.needs_everything if edited else not self._conflicts.edited
        if not self.is_exact:
            self.notes += (
                f"not proved optimal: {self._program.path} is edited, and with over "
                f"{_MOST_FOR_EDITED_RULES:,} assertions it ran only on each group in conflict"
                if edited
                else f"not proved optimal: {self._conflicts.path} is edited",
            )
        if constraints.disjoint_roles and "disjoint_roles" not in self._program.text:
            self.notes += (f"{self._program.path}: these rules ignore disjoint properties",)

    def best(self, groups: Sequence[Group], executor: Executor | None = None) -> list[Choice]:
        numbers: dict[Pattern, int] = {}
        places = [numbers.setdefault(pattern_of(group), len(numbers)) for group in groups]
        patterns = list(numbers)
        one_pass, best = None, [Answer(frozenset(), False)] * len(patterns)
        if self._deadline is not None:
            # These come first, so that nothing but writing is left to do when the time is up.
            links_do_harm = self._method == "implied" and bool(self._constraints.classifying)
            one_pass = OnePass(patterns, self._constraints, links_do_harm)
            best = [Answer(one_pass(pattern), False) for pattern in patterns]
        found: Iterator[tuple[int, Answer]]
        if self.needs_everything:
            found = (
                (n, self._without_shortcuts(group, patterns[n], best[n], one_pass, executor))
                for n, group in zip(places, groups, strict=True)
            )
        else:
            way = self._in_rounds if self.in_rounds else self._by_subsets
            found = way(patterns, best, one_pass, executor)
        done = 0
        progress.report(ACTIVITY, done, len(patterns))
        for number, answer in found:
            best[number] = answer
            done += answer.proved
            progress.report(ACTIVITY, done, len(patterns))
        return [_choice(group, *best[n]) for group, n in zip(groups, places, strict=True)]

    def maximal(self, group: Group, most: int) -> tuple[list[Choice], bool]:
        """A group's maximal consistent subsets, best first, and whether there was time for all."""
        search = self._search([pattern_of(group)], None)
        # Twins give subsets that are as good as each other, and here each one counts.
        outcome = solve(replace(search, facts={**search.facts, "twin": []}, answers=most))
        return [_choice(group, dropped, True) for dropped in outcome.proved], outcome.finished

    def _in_rounds(
        self,
        patterns: Sequence[Pattern],
        best: Sequence[Answer],
        one_pass: OnePass | None,
        executor: Executor | None,
    ) -> Iterator[tuple[int, Answer]]:
        """Answers that are no worse than the `best` so far, which the caller keeps up to date."""
        rules = (Clashes(self._constraints), rival_roles(self._constraints), self._conflicts)
        sizes = list(map(Pattern.size, patterns))

        def tasks(batches: Sequence[Sequence[int]], shares: bool) -> Iterator[Rounds]:
            left = sum(sizes[n] for batch in batches for n in batch)
            for batch in batches:
                deadline, size = self._deadline, sum(sizes[n] for n in batch)
                if is_late(deadline):
                    return
                if deadline is not None and shares:
                    deadline -= time_left(deadline) * (1 - size / left)
                left -= size
                own = [patterns[n] for n in batch]
                problems = [Problem(self._losses(pattern)) for pattern in own]
                starts = [best[n].dropped for n in batch]
                yield Rounds(own, problems, starts, *rules, deadline, one_pass)

        # Each batch first gets its share of the time, lest one hard group take it all.
        for shares in (True, False) if self._deadline and not executor else (False,):
            waiting = (number for number, answer in enumerate(best) if not answer.proved)
            batches = list(batched(waiting, sizes.__getitem__, _ASSERTIONS_PER_TASK))
            for index, answers in run_each(Rounds.run, tasks(batches, shares), executor):
                yield from zip(batches[index], answers, strict=True)

    def _by_subsets(
        self,
        patterns: Sequence[Pattern],
        best: Sequence[Answer],
        one_pass: OnePass | None,
        executor: Executor | None,
    ) -> Iterator[tuple[int, Answer]]:
        """As `_in_rounds`."""

        def search(batch: Sequence[int]) -> Search:
            start = together((sizes[n], best[n].dropped) for n in batch) if one_pass else None
            return self._search([patterns[n] for n in batch], start)

        sizes = list(map(Pattern.size, patterns))
        # Under "implied", groups get in the way of each other's proofs.
        singly, numbers = self._method == "implied", range(len(patterns))
        for n, answer in solve_all(
            numbers,
            sizes.__getitem__,
            search,
            self._program,
            self._deadline,
            executor,
            singly=singly,
        ):
            if answer.proved:
                yield n, answer
            elif one_pass and answer.dropped != best[n].dropped:
                mended = one_pass(patterns[n], answer.dropped)
                if not singly:  # The solver's answer is no worse only for the batch as a whole.
                    mended = min(best[n].dropped, mended, key=partial(self._loss, patterns[n]))
                yield n, Answer(mended, False)

    def _without_shortcuts(
        self,
        group: Group,
        pattern: Pattern,
        start: Answer,
        one_pass: OnePass | None,
        executor: Executor | None,
    ) -> Answer:
        progress.report("Searching all assertions")
        deadline, program, constraints = self._deadline, self._program, self._constraints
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
            return start
        if not self.in_rounds:
            facts = facts_of([pattern], constraints, self._rank_count, self._method, twins=False)
            parts = ground_in_time(program.text, facts, str(program.path), deadline)
            if parts is None:
                return start
            top = max((penalty.level for part in parts for penalty in part.penalties), default=0)
            parts += (*above(wishes, top), *pattern.parts())
            program = program._replace(path=blamed)
            return search_whole(parts, program, start.dropped, deadline, executor)
        # A plain price on an assertion is a loss like the method's own, and allows the same steps.
        losses, parts = self._losses(pattern), []
        for part in above(wishes, self._rank_count + 1):
            if (n := part.plain_loss()) is None:
                parts.append(part)
            else:
                losses[n] = total([losses[n], [(p.level, p.weight) for p in part.penalties]])
        rules = (
            Clashes(constraints),
            rival_roles(constraints),
            self._conflicts._replace(path=blamed),
        )
        problem = Problem(losses, parts)
        return Rounds([pattern], [problem], [start.dropped], *rules, deadline, one_pass).run()[0]

    def _search(self, batch: Sequence[Pattern], start: frozenset[int] | None) -> Search:
        program, method, deadline = self._program, self._method, self._deadline
        facts = facts_of(
            batch, self._constraints, self._rank_count, method, twins=not program.edited
        )
        size = batch[0].size() + len(batch[0].given)
        isolated = size > SMALL or (program.edited and deadline is not None)
        offsets = accumulate(map(Pattern.size, batch), initial=0)
        parts = tuple(chain.from_iterable(map(Pattern.parts, batch, offsets)))
        return Search(program.text, facts, deadline, isolated, method == "implied", 1, parts, start)

    def _losses(self, pattern: Pattern) -> list[Loss]:
        return [loss_of(ranks, self._rank_count, self._method) for ranks in pattern.ranks]

    def _loss(self, pattern: Pattern, dropped: frozenset[int]) -> Loss:
        return total(map(self._losses(pattern).__getitem__, dropped))


def _choice(group: Group, dropped: frozenset[int], proved: bool) -> Choice:
    return Choice([group.assertions[n] for n in sorted(dropped)], proved)
