"""The best way to avoid the conflicts found so far, by conflicts.lp.

Conflicts that share no assertion are separate puzzles, however well their names are linked. Most
puzzles are tiny, alike, and unchanged from the round before.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from ...engines.ground_programs import Part
from ...engines.job import Row
from ...engines.search import Program, Search, is_late
from ..components import components, leaders
from .batches import Answer, solve_all
from .conflicts import Conflict, Quota
from .losses import Loss, total

# A puzzle with more facts than this takes seconds to ground.
_HEAVY = 50_000


class _Puzzle(NamedTuple):
    """Its choices are bundles of assertions that stay or go together, numbered from 0."""

    losses: tuple[Loss, ...]
    conflicts: tuple[Conflict, ...]
    twins: tuple[tuple[int, int], ...]
    parts: tuple[Part, ...]


class Avoider:
    def __init__(self, program: Program, losses: Sequence[Loss], parts: Sequence[Part]) -> None:
        """`parts` is what an objective says beyond the loss of each assertion."""
        self._program, self._losses, self._parts = program, losses, parts
        self._weighed = {n for part in parts for n in part.choices()}
        self._solved: dict[_Puzzle, Answer] = {}
        self._known: dict[tuple[Conflict | Part, ...], tuple[_Puzzle, list[list[int]]]] = {}

    def best(
        self, conflicts: Collection[Conflict], deadline: float | None
    ) -> tuple[Answer, set[int]]:
        """The answer, and the assertions that had a part in it."""
        conditions: list[tuple[Conflict | Part, list[int]]] = [
            *((conflict, conflict.assertions()) for conflict in self._shortened(conflicts)),
            *((part, part.choices()) for part in self._parts),
        ]
        leader = leaders(components(pair for _, own in conditions for pair in pairwise(own)))
        apart = defaultdict(list)
        for condition, own in conditions:
            apart[leader.get(own[0], own[0]) if own else -1].append(condition)
        self._known = {
            key: self._known.get(key) or self._puzzle(key) for key in map(tuple, apart.values())
        }
        unsolved = [puzzle for puzzle, _ in self._known.values() if puzzle not in self._solved]
        search, late = partial(self._search, deadline), partial(is_late, deadline)
        found = dict(solve_all(unsolved, _size, search, self._program, is_late=late))
        self._solved.update(entry for entry in found.items() if entry[1].proved)
        dropped: list[int] = []
        proved = True
        for puzzle, bundles in self._known.values():
            answer = self._solved.get(puzzle) or found.get(puzzle) or Answer(frozenset(), False)
            dropped += (n for choice in answer.dropped for n in bundles[choice])
            proved &= answer.proved
        involved = {n for conflict in conflicts for n in conflict.assertions()}
        return Answer(frozenset(dropped), proved), involved | self._weighed

    def _shortened(self, conflicts: Collection[Conflict]) -> list[Conflict]:
        """Without the needs that the best answer is sure to keep.

        That is so for I, if a lesser loss J is needed wherever I is: dropping J does as much.
        A long path of links becomes its cheapest link, and a tangle falls apart.
        """
        places: dict[int, list[int]] = defaultdict(list)
        special = set(self._weighed)
        for index, (needs, quotas, cures) in enumerate(conflicts):
            for n in needs:
                places[n].append(index)
            special.update(cures, *(option for quota in quotas for option in quota.options))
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

    def _puzzle(self, conditions: Sequence[Conflict | Part]) -> tuple[_Puzzle, list[list[int]]]:
        conflicts = [each for each in conditions if isinstance(each, Conflict)]
        parts = [each for each in conditions if isinstance(each, Part)]
        singles = {n for part in parts for n in part.choices()}
        singles.update(n for conflict in conflicts for n in conflict.needs)
        chains = list(self._chains(conflicts, singles))
        bundles = [[n] for n in singles] + [bundle for chain in chains for bundle in chain]
        bundles.sort(key=min)
        number = {n: choice for choice, bundle in enumerate(bundles) for n in bundle}

        def moved(assertions: Iterable[int]) -> tuple[int, ...]:
            return tuple(sorted({number[n] for n in assertions}))

        def quota(least: int, options: Iterable[tuple[int, ...]]) -> Quota:
            # More than `least` options that one bundle takes alone add nothing.
            copies: dict[tuple[int, ...], int] = defaultdict(int)
            for option in options:
                copies[moved(option)] += 1
            return Quota(
                least, tuple(o for o in sorted(copies) for _ in range(min(copies[o], least)))
            )

        puzzle = _Puzzle(
            tuple(map(self._loss, bundles)),
            tuple(
                sorted(
                    {
                        Conflict(moved(needs), tuple(quota(*q) for q in quotas), moved(cures))
                        for needs, quotas, cures in conflicts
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
        """The other assertions, in bundles, and those in chains of twins with the greatest first.

        Assertions that take the same options are one bundle: once one is kept, the rest are free.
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
            for n in conflict.cures:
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

    def _search(self, deadline: float | None, batch: Sequence[_Puzzle]) -> Search:
        facts: dict[str, list[Row]] = defaultdict(list)
        parts: list[Part] = []
        start = 0
        for losses, conflicts, twins, own in batch:
            for position, loss in enumerate(losses):
                facts["position"].append((start + position, position))
                facts["loss"] += ((start + position, *level) for level in loss)
            for needs, quotas, cures in conflicts:
                conflict = len(facts["conflict"])
                facts["conflict"].append((conflict,))
                facts["needs"] += ((conflict, start + n) for n in needs)
                facts["cure"] += ((conflict, start + n) for n in cures)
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
        return Search(self._program.text, facts, deadline, isolated, parts=tuple(parts))


def _size(puzzle: _Puzzle) -> int:
    return len(puzzle.losses)
