"""Searches a large group in rounds: find conflicts, avoid them at the least loss, look again.

Each round's answer is the best under some of the conflicts, so the first that is consistent is the
best of all. The levels of the loss are settled from the highest down. What no conflict needed at
its level is in the best subset; settled links then make their names one, and settled values
leave their rivals no choice, so that the group falls apart.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...engines.ground_programs import Part
from ...engines.search import Program, is_late
from .avoiding import Avoider
from .batches import Answer
from .conflicts import Conflict, Finder
from .losses import Loss, total
from .one_pass import one_pass
from .patterns import Pattern
from .rivals import Rivals

# Each stage looks at the whole group. Beyond these, the levels that are left are one stage.
_MOST_STAGES = 12


class Rounds(NamedTuple):
    """A task that any process can run."""

    pattern: Pattern
    rivals: Rivals
    program: Program
    losses: Sequence[Loss]
    # What an objective says beyond those.
    parts: Sequence[Part] = ()
    deadline: float | None = None
    # What the best subset known drops. It is needed with a deadline.
    start: frozenset[int] = frozenset()

    def run(self) -> Answer:
        best = self.start
        weighed = {n for part in self.parts for n in part.choices()}
        for dropped, proved in self._answers():
            if proved:
                return Answer(dropped, True)
            if self.deadline is not None or self.program.edited:
                mended = one_pass(self.pattern, self.rivals, dropped, weighed)
                # Only the solver can weigh the parts. Its latest answer knew the most conflicts.
                best = mended if self.parts else min(best, mended, key=self._loss)
        return Answer(best, False)

    def _loss(self, dropped: frozenset[int]) -> Loss:
        return total(self.losses[n] for n in dropped)

    def _answers(self) -> Iterator[Answer]:
        """One for each round. None but the last is sure to be consistent."""
        avoider = Avoider(self.program, self.losses, self.parts)
        levels = sorted({loss[0][0] for loss in self.losses}, reverse=True)
        settled: set[int] = set()
        for level in [*levels[:-1][:_MOST_STAGES], levels[-1]]:
            if is_late(self.deadline):
                return
            later = {n for n, loss in enumerate(self.losses) if loss[0][0] < level}
            finder = Finder(self.pattern, self.rivals, settled)
            conflicts: dict[Conflict, None] = {}
            while True:
                answer, involved = avoider.best(conflicts, self.deadline)
                dropped = answer.dropped | (later - involved)
                if not answer.proved or is_late(self.deadline):
                    if answer.proved or not self.parts:
                        yield Answer(dropped, False)
                    return
                if not (found := finder.conflicts(dropped)):
                    break
                if conflicts or self.parts:
                    yield Answer(dropped, False)
                if found[0] in conflicts:
                    return  # Edited rules did not avoid it.
                conflicts.update(dict.fromkeys(found))
            settled = set(range(len(self.losses))) - later - involved | settled
        yield Answer(dropped, not self.program.edited)
