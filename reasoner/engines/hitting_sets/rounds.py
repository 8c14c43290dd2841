"""Searches in rounds: find conflicts, avoid them at the least loss, look again.

Each round's answer is the best under some of the conflicts, so the first that has none is the best
of all. A large problem is taken in stages, one for each level of the loss from the highest down.
What no conflict needed in its stage is certain to be kept, which makes the later conflicts small.
"""

from collections.abc import Callable, Iterator, Sequence

from ...translate.errors import InputError
from ..batches import Answer
from ..search import Program, is_late
from .problems import Conflict, Finder, Problem, Subset
from .puzzles import Puzzle, Puzzles, solve_puzzles

# Each stage looks at the whole problem. So a small one has one stage, and beyond the most, the
# levels that are left are one.
_SMALL = 150
_MOST_STAGES = 12


def search_in_rounds(
    problems: Sequence[Problem],
    find: Finder,
    program: Program,
    deadline: float | None = None,
    round_deadline: Callable[[], float | None] = lambda: None,
    shortens: bool = True,
) -> Iterator[tuple[int, Answer]]:
    """The place of a problem, with the answer of one of its rounds. Only the best is `proved`.

    `program` is mashup/conflicts.lp or repair/choice.lp. The problems go through their rounds side
    by side, so that one call of the solver and one of `find` serve them all. A problem whose round
    is late is given up. Rules that may want other than the least loss must see each conflict whole:
    for those, `shortens` is false.
    """
    searches = {number: _Search(problem, shortens) for number, problem in enumerate(problems)}
    solved: dict[Puzzle, Answer] = {}
    while searches and not is_late(deadline):
        posed = [search.puzzles.of(search.conflicts) for search in searches.values()]
        answers = solve_puzzles(posed, solved, program, round_deadline())
        subsets = []
        for (number, search), answer in zip(list(searches.items()), answers, strict=True):
            dropped = answer.dropped | (search.later - search.involved)
            if answer.proved and not is_late(deadline):
                subsets.append(Subset(number, dropped, search.certain))
                continue
            del searches[number]
            if answer.proved or not search.problem.parts:
                yield number, Answer(dropped, False)
        for (number, dropped, _), found in zip(subsets, find(subsets), strict=True):
            search = searches[number]
            if found:
                if found[0] in search.conflicts:
                    raise InputError(f"{program.path}: the rules do not avoid a conflict")
                if search.conflicts or search.problem.parts:
                    yield number, Answer(dropped, False)
                search.add(found)
            elif search.levels:
                search.next_stage()
            else:
                del searches[number]
                yield number, Answer(dropped, True)


class _Search:
    def __init__(self, problem: Problem, shortens: bool) -> None:
        self.problem, self.puzzles = problem, Puzzles(problem, shortens)
        # Where the stages that are still to come begin, the next one last.
        self.levels: list[int] = []
        if len(problem.losses) > _SMALL:
            self.levels = sorted({loss[0][0] for loss in problem.losses})[1:][-_MOST_STAGES:]
            self.levels.insert(0, min(loss[0][0] for loss in problem.losses))
        self.certain: set[int] = set()
        self._begin_stage()

    def add(self, conflicts: Sequence[Conflict]) -> None:
        self.conflicts.update(dict.fromkeys(conflicts))
        self.involved.update(*map(Conflict.choices, conflicts))

    def next_stage(self) -> None:
        self.certain |= set(range(len(self.problem.losses))) - self.later - self.involved
        self._begin_stage()

    def _begin_stage(self) -> None:
        self.conflicts: dict[Conflict, None] = {}
        self.involved = set(self.puzzles.in_parts)
        # These count as dropped, until their stage comes or a conflict asks for them.
        self.later: set[int] = set()
        if self.levels:
            level = self.levels.pop()
            self.later = {n for n, loss in enumerate(self.problem.losses) if loss[0][0] < level}
