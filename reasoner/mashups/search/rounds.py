"""Searches a large group in rounds: find conflicts, avoid them at the least loss, look again.

Each round's answer is the best under some of the conflicts, so the first that is consistent is the
best of all. The levels of the loss are settled from the highest down. What no conflict needed at
its level is in the best subset; settled links then make their names one, and settled values
leave their rivals no choice, so that the group falls apart.

If one round takes half of the time that is left, a proof is out of reach. The rest of the time
goes to improving the best answer: most of the links that it cuts stay cut, which leaves small
islands, and those are solved exactly.
"""

import time
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count
from random import Random
from typing import NamedTuple

from ...engines.ground_programs import Part
from ...engines.search import Program, is_late
from ...translate.errors import InputError
from ..components import components, leaders
from .avoiding import Avoider
from .batches import Answer
from .conflicts import Conflict, Finder
from .losses import Loss, total
from .one_pass import one_pass
from .patterns import Pattern
from .rivals import Rivals

# Each stage looks at the whole group. Beyond these, the levels that are left are one stage.
_MOST_STAGES = 12
# One pass over this many assertions may still be made when the time is up.
_QUICKLY_MENDED = 30_000
# The most names on an island at the first try, and how many more each further try allows.
_ISLAND, _GROWTH = 25, 10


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
        best, barred = self.start, frozenset[int]()
        weighed = {n for part in self.parts for n in part.choices()}
        for attempt in count():
            for dropped, is_last in self._answers(barred):
                if is_last and not barred:
                    return Answer(dropped, True)
                if is_late(self.deadline) and len(self.losses) > _QUICKLY_MENDED:
                    break
                if self.deadline is not None:
                    mended = one_pass(self.pattern, self.rivals, dropped, weighed)
                    # Only the solver can weigh the parts. Its latest answer knew the most.
                    best = mended if self.parts else min(best, mended, key=self._loss)
            if is_late(self.deadline):
                break
            if not self.parts:
                barred = self._between_islands(best, _ISLAND + attempt * _GROWTH, Random(attempt))
        return Answer(best, False)

    def _loss(self, dropped: frozenset[int]) -> Loss:
        return total(self.losses[n] for n in dropped)

    def _answers(self, barred: frozenset[int]) -> Iterator[tuple[frozenset[int], bool]]:
        """What each round drops, and whether it is the last: the best without the barred links."""
        avoider = Avoider(self.program, self.losses, self.parts)
        levels = sorted({loss[0][0] for loss in self.losses}, reverse=True)
        settled: set[int] = set()
        for level in [*levels[:-1][:_MOST_STAGES], levels[-1]]:
            if is_late(self.deadline):
                return
            later = {n for n, loss in enumerate(self.losses) if loss[0][0] < level}
            finder = Finder(self.pattern, self.rivals, settled, barred)
            conflicts: dict[Conflict, None] = {}
            while True:
                answer, involved = avoider.best(conflicts, self._patience())
                dropped = answer.dropped | (later - involved) | barred
                if not answer.proved or is_late(self.deadline):
                    if answer.proved or not self.parts:
                        yield dropped, False
                    return
                if not (found := finder.conflicts(dropped)):
                    break
                if found[0] in conflicts:
                    raise InputError(f"{self.program.path}: the rules do not avoid a conflict")
                if conflicts or self.parts:
                    yield dropped, False
                conflicts.update(dict.fromkeys(found))
            settled |= set(range(len(self.losses))) - later - involved - barred
        yield dropped, True

    def _patience(self) -> float | None:
        """The deadline of one round."""
        if self.deadline is None or self.parts:
            return self.deadline
        return (time.time() + self.deadline) / 2

    def _between_islands(self, best: frozenset[int], most: int, random: Random) -> frozenset[int]:
        """Of the links that an answer cuts, those left when others make islands of it."""
        rows = self.pattern.assertions
        links = {n: (r.subject, r.object) for n, r in enumerate(rows) if r.kind == "link"}
        above = leaders(components(ends for n, ends in links.items() if n not in best))
        sizes = Counter(above.get(name, name) for name in range(len(self.pattern.names)))

        def island(name: int) -> int:
            while above.get(name, name) != name:
                name = above[name]
            return name

        cut = sorted(best.intersection(links))
        for n in random.sample(cut, len(cut)):
            small, large = sorted(map(island, links[n]), key=sizes.__getitem__)
            if small != large and sizes[small] + sizes[large] <= most:
                above[small] = large
                sizes[large] += sizes[small]
        return frozenset(n for n in cut if len(set(map(island, links[n]))) == 2)
