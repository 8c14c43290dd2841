"""The best way to avoid the conflicts found so far, by mashup/conflicts.lp.

Conflicts that share no choice are separate puzzles. Most puzzles are tiny, alike, and unchanged
from the round before, so each distinct one is solved once.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from ..batches import Answer, solve_all
from ..ground_programs import Part
from ..job import Row
from ..search import Program, Search
from ..union_find import independent
from .problems import Conflict, Loss, Problem, Quota, total

# A puzzle with more facts than this takes seconds to ground.
_HEAVY = 50_000


class Puzzle(NamedTuple):
    """Its choices are bundles of the problem's, which stay or go together."""

    losses: tuple[Loss, ...]
    conflicts: tuple[Conflict, ...]
    twins: tuple[tuple[int, int], ...]
    parts: tuple[Part, ...]


# A puzzle, and its bundles.
Posed: TypeAlias = tuple[Puzzle, list[list[int]]]


def solve_puzzles(
    problems: Sequence[Sequence[Posed]],
    solved: dict[Puzzle, Answer],
    program: Program,
    deadline: float | None,
) -> Iterator[Answer]:
    """What each problem drops. What is proved is added to `solved`."""
    unsolved = [puzzle for posed in problems for puzzle, _ in posed if puzzle not in solved]
    search = partial(_search, program, deadline)
    found = dict(solve_all(unsolved, _size, search, program, deadline))
    solved.update(entry for entry in found.items() if entry[1].proved)
    for posed in problems:
        dropped: list[int] = []
        proved = True
        for puzzle, bundles in posed:
            answer = solved.get(puzzle) or found.get(puzzle) or Answer(frozenset(), False)
            dropped += (n for choice in answer.dropped for n in bundles[choice])
            proved &= answer.proved
        yield Answer(frozenset(dropped), proved)


class Puzzles:
    """Those of one problem, round after round."""

    def __init__(self, problem: Problem, shortens: bool = True) -> None:
        self._losses, self._shortens = problem.losses, shortens
        self._parts = [(part, part.choices()) for part in problem.parts]
        self.in_parts = {n for _, choices in self._parts for n in choices}
        self._known: dict[tuple[Conflict | Part, ...], Posed] = {}

    def of(self, conflicts: Collection[Conflict]) -> list[Posed]:
        conditions: list[tuple[Conflict | Part, list[int]]] = [
            *((conflict, conflict.choices()) for conflict in self._shortened(conflicts)),
            *self._parts,
        ]
        keys = map(tuple, independent(conditions))
        self._known = {key: self._known.get(key) or self._puzzle(key) for key in keys}
        return list(self._known.values())

    def _shortened(self, conflicts: Collection[Conflict]) -> list[Conflict]:
        """Without the needs that the best answer is sure to keep.

        That is so for I, if a lesser loss J is needed wherever I is: dropping J does as much.
        A long path of needs becomes its cheapest step, and a tangle falls apart.
        """
        if not self._shortens:
            return list(conflicts)
        places: dict[int, list[int]] = defaultdict(list)
        special = set(self.in_parts)
        for index, (needs, quotas, unless) in enumerate(conflicts):
            for n in needs:
                places[n].append(index)
            special.update(unless, *(option for quota in quotas for option in quota.options))
        least: dict[frozenset[int], int] = {}
        for n in sorted(places.keys() - special, key=lambda n: (self._losses[n], -n)):
            least.setdefault(frozenset(places[n]), n)
        left = set(special)
        # For each conflict, where else its needs that are left so far are needed.
        lesser: dict[int, list[frozenset[int]]] = defaultdict(list)
        for own, n in least.items():
            if not any(own <= other for other in min((lesser[index] for index in own), key=len)):
                left.add(n)
                for index in own:
                    lesser[index].append(own)
        return [c._replace(needs=tuple(filter(left.__contains__, c.needs))) for c in conflicts]

    def _puzzle(self, conditions: Sequence[Conflict | Part]) -> Posed:
        conflicts = [each for each in conditions if isinstance(each, Conflict)]
        parts = [each for each in conditions if isinstance(each, Part)]
        singles = {n for part in parts for n in part.choices()}
        singles.update(n for conflict in conflicts for n in conflict.needs)
        chains = list(self._chains(conflicts, singles))
        bundles = [[n] for n in singles] + [bundle for chain in chains for bundle in chain]
        bundles.sort(key=min)
        number = {n: choice for choice, bundle in enumerate(bundles) for n in bundle}

        def moved(choices: Iterable[int]) -> tuple[int, ...]:
            return tuple(sorted({number[n] for n in choices}))

        def quota(least: int, options: Iterable[tuple[int, ...]]) -> Quota:
            # More than `least` options that one bundle takes alone add nothing.
            copies: dict[tuple[int, ...], int] = defaultdict(int)
            for option in options:
                copies[moved(option)] += 1
            return Quota(
                least, tuple(o for o in sorted(copies) for _ in range(min(copies[o], least)))
            )

        puzzle = Puzzle(
            tuple(map(self._loss, bundles)),
            tuple(
                sorted(
                    {
                        Conflict(moved(needs), tuple(quota(*q) for q in quotas), moved(unless))
                        for needs, quotas, unless in conflicts
                    }
                )
            ),
            tuple((number[a[0]], number[b[0]]) for chain in chains for a, b in pairwise(chain)),
            tuple(part.renumbered(number.__getitem__) for part in parts),
        )
        return puzzle, bundles

    def _loss(self, bundle: Sequence[int]) -> Loss:
        losses = self._losses
        return losses[bundle[0]] if len(bundle) == 1 else total(losses[n] for n in bundle)

    def _chains(
        self, conflicts: Sequence[Conflict], singles: set[int]
    ) -> Iterator[list[list[int]]]:
        """The other choices, in bundles, and those in chains of twins with the greatest first.

        Choices that take the same options are one bundle: once one is kept, the rest are free.
        Bundles that each take an option of their own in the same quotas are twins. Once enough are
        kept to meet those quotas the rest are free too, so they are one bundle.
        """
        places: dict[int, list[tuple[int, int]]] = defaultdict(list)
        quotas = [quota for conflict in conflicts for quota in conflict.quotas]
        for index, quota in enumerate(quotas):
            for place, option in enumerate(quota.options):
                for n in option:
                    places[n].append((index, place))
        for index, conflict in enumerate(conflicts):
            for n in conflict.unless:
                places[n].append((~index, 0))
        alike = defaultdict(list)
        for n in sorted(places.keys() - singles):
            alike[tuple(places[n])].append(n)
        twins = defaultdict(list)
        for taken, bundle in alike.items():
            shared = tuple(
                (index, -1 if index >= 0 and len(quotas[index].options[at]) == len(bundle) else at)
                for index, at in taken
            )
            twins[shared].append(bundle)
        for shared, chain in twins.items():
            chain.sort(key=self._loss, reverse=True)
            last = max((quotas[index].least for index, _ in shared if index >= 0), default=1) - 1
            rest = [n for bundle in chain[last:] for n in bundle]
            yield [*chain[:last], rest] if rest else chain


def _search(program: Program, deadline: float | None, batch: Sequence[Puzzle]) -> Search:
    facts: dict[str, list[Row]] = defaultdict(list)
    parts: list[Part] = []
    start = 0
    for losses, conflicts, twins, own in batch:
        for position, loss in enumerate(losses):
            facts["position"].append((start + position, position))
            facts["loss"] += ((start + position, *level) for level in loss)
        for needs, quotas, unless in conflicts:
            conflict = len(facts["conflict"])
            facts["conflict"].append((conflict,))
            facts["needs"] += ((conflict, start + n) for n in needs)
            facts["cure"] += ((conflict, start + n) for n in unless)
            for least, options in quotas:
                quota = len(facts["quota"])
                facts["quota"].append((conflict, quota, least))
                facts["option"] += (
                    (quota, at, start + n) for at, option in enumerate(options) for n in option
                )
        facts["twin"] += ((start + first, start + second) for first, second in twins)
        parts += (part.renumbered(start.__add__) for part in own)
        start += len(losses)
    isolated = sum(map(len, facts.values())) > _HEAVY
    return Search(program.text, facts, deadline, isolated, parts=tuple(parts))


def _size(puzzle: Puzzle) -> int:
    return len(puzzle.losses)
