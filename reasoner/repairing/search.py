"""The lightest repairs, by rounds of rules/repair/choice.lp, and the greedy one."""

import time
from collections import defaultdict
from collections.abc import Iterator, Sequence, Set
from contextlib import contextmanager
from dataclasses import replace
from decimal import Decimal

from .. import progress
from ..engines.hitting_sets import Conflict, Loss, Problem, Quota, Subset, search_in_rounds
from ..engines.search import Program, load_program, unhurried
from ..engines.settings import applying, current, too_late
from ..translate.errors import InputError, LimitError
from .conflicts import Clash, Conflicts

_STEPS_IN_ONE = 10**6


class _NoChoiceError(InputError):
    pass


class _Rules(Program):
    def no_answer(self) -> InputError:
        return _NoChoiceError(f"{self.path}: the rules allow no choice of axioms at all")


class Search:
    """Within the time limit of the current settings, but for the work that any result needs."""

    def __init__(self, conflicts: Conflicts, weights: Sequence[Decimal]) -> None:
        self._conflicts, self._settings = conflicts, current()
        self._steps = [round(weight * _STEPS_IN_ONE) for weight in weights]
        self.is_rounded = any(weight * _STEPS_IN_ONE % 1 for weight in weights)
        with unhurried(self._settings):
            self.rules = _Rules(*load_program("repair/choice", optional=True))
        # Whether the time limit cut the search short.
        self.is_late = False
        self._latest: frozenset[int] = frozenset()

    def lightest(self, most: int) -> tuple[list[frozenset[int]], bool]:
        """What each of the best minimal repairs drops, and whether the first is proved the best."""
        if (deadline := self._settings.deadline) is None:
            return [*self._in_turn(most)], True
        started = time.monotonic()
        with unhurried(self._settings):
            best = self.greedy()
        if not best:
            return [best], True
        # Some time is set aside, to make a repair of the last round's choice.
        now, found = time.monotonic(), []
        with self._until(deadline - min(now - started, (deadline - now) / 3)):
            for dropped in self._in_turn(most):
                found.append(dropped)
        if not found and self._latest:
            with self._until(deadline):
                best = min(best, self.greedy(self._latest), key=self._loss)
        return found or [best], bool(found)

    def greedy(self, last: Set[int] = frozenset()) -> frozenset[int]:
        """What goes if each axiom in turn, the heaviest first, stays unless it makes a conflict.

        It is enough to judge by the known conflicts, until the outcome has no other.
        """
        while True:
            clashes = defaultdict(list)
            for clash in self._conflicts.known:
                for number in {number for makers in clash for number in makers}:
                    clashes[number].append(clash)
            kept: set[int] = set()
            for number in sorted(clashes, key=lambda n: (n in last, -self._steps[n], n)):
                kept.add(number)
                if any(not any(map(kept.isdisjoint, clash)) for clash in clashes[number]):
                    kept.remove(number)
            dropped = frozenset(clashes.keys() - kept)
            if not self._standing(dropped):
                return dropped

    def _in_turn(self, most: int) -> Iterator[frozenset[int]]:
        """The best repair that holds none of those before it is minimal too."""
        listed: list[Conflict] = []
        while len(listed) < most:
            try:
                dropped = self._best(listed)
            except _NoChoiceError:
                if listed:
                    return
                raise
            yield dropped
            if not dropped:
                return
            listed.append(Conflict((), unless=tuple(sorted(dropped))))

    def _best(self, listed: Sequence[Conflict]) -> frozenset[int]:
        def find(subsets: Sequence[Subset]) -> Iterator[list[Conflict]]:
            for _, dropped, _ in subsets:
                repeated = [each for each in listed if dropped.issuperset(each.unless)]
                yield repeated or [*map(_as_conflict, self._standing(dropped))]

        losses: list[Loss] = [((2, steps), (1, 1)) for steps in self._steps]
        # The rounds go by another clock than the settings.
        end = (deadline := current().deadline) and time.time() + deadline - time.monotonic()
        rounds = search_in_rounds(
            [Problem(losses)], find, self.rules, end, lambda: end, not self.rules.edited
        )
        for _, answer in rounds:
            if answer.proved:
                return answer.dropped
            self._latest = answer.dropped or self._latest
        raise too_late()

    @contextmanager
    def _until(self, deadline: float) -> Iterator[None]:
        """A block that is left off at the deadline."""
        try:
            with applying(replace(self._settings, deadline=deadline)):
                yield
        except LimitError as error:
            if error.args != too_late().args:
                raise
            self.is_late = True

    def _standing(self, dropped: frozenset[int]) -> list[Clash]:
        progress.report("Collecting conflicts", len(self._conflicts.known))
        return self._conflicts.without(dropped)

    def _loss(self, dropped: Set[int]) -> tuple[int, int]:
        return sum(self._steps[number] for number in dropped), len(dropped)


def _as_conflict(clash: Clash) -> Conflict:
    return Conflict(
        tuple(sorted(makers[0] for makers in clash if len(makers) == 1)),
        tuple(Quota(1, (makers,)) for makers in sorted(clash) if len(makers) > 1),
    )
