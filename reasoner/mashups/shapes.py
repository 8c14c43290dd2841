"""Asks rules/mashup/shapes.lp about each distinct shape, once."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from .constraints import Constraints

# The concepts of an individual, or the roles between two. A denied one has a minus sign.
Shape: TypeAlias = frozenset[int]

# Grounding cannot be interrupted, so each run is kept short.
_SHAPES_PER_RUN = 2_000


@dataclass
class Verdict:
    impossible: list[int] = field(default_factory=list)
    overlaps: list[tuple[int, int]] = field(default_factory=list)
    refuted: list[int] = field(default_factory=list)
    # For each concept in an overlap or refuted, those of the shape that it comes from.
    blamed: dict[int, list[int]] = field(default_factory=lambda: defaultdict(list))

    def culprits(self) -> set[int]:
        """The part of the shape that is in some clash."""
        return {*self.impossible, *(-c for c in self.refuted)}.union(*self.blamed.values())


class Judge:
    def __init__(self, constraints: Constraints) -> None:
        self._constraints = constraints
        self._seen: set[Shape] = set()
        self._seen_pairs: set[Shape] = set()
        # Only the shapes with a clash are in these.
        self.verdicts: dict[Shape, Verdict] = {}
        self.forbidden: dict[Shape, list[tuple[int, int]]] = {}
        # Two roles of the shape, and the disjoint roles above them.
        self.rivals: dict[Shape, list[tuple[int, ...]]] = {}

    def hear(self, shapes: Iterable[Shape]) -> None:
        _in_runs(shapes, self._seen, self._judge)

    def hear_pairs(self, shapes: Iterable[Shape]) -> None:
        _in_runs(shapes, self._seen_pairs, self._judge_pairs)

    def rival_parts(self, shape: Shape) -> list[tuple[int, int]]:
        """The parts of a pair's shape that clash with each other."""
        denied = [(role, -denied) for role, denied in self.forbidden.get(shape, ())]
        return denied + [(first, second) for first, second, _, _ in self.rivals.get(shape, ())]

    def _judge(self, shapes: Sequence[Shape]) -> None:
        has, lacks = _signed(shapes)
        facts = self._constraints.clash_facts({concept for _, concept in has})
        answers = self._constraints.ask("mashup/shapes", facts | {"has": has, "lacks": lacks})
        found: dict[int, Verdict] = defaultdict(Verdict)
        for shape, concept in sorted(answers["impossible"]):
            found[shape].impossible.append(concept)
        for shape, first, second in sorted(answers["overlap"]):
            found[shape].overlaps.append((first, second))
        for shape, concept in sorted(answers["refuted"]):
            found[shape].refuted.append(concept)
        for shape, concept, cause in sorted(answers["blamed"]):
            found[shape].blamed[concept].append(cause)
        self.verdicts.update((shapes[number], verdict) for number, verdict in found.items())

    def _judge_pairs(self, shapes: Sequence[Shape]) -> None:
        relates, denies = _signed(shapes)
        above = self._constraints.above
        below = [(r, s) for r in {role for _, role in relates} for s in above.get(r, ())]
        facts = {"relates": relates, "denies": denies, "below": below}
        facts["disjoint_roles"] = self._constraints.disjoint_roles
        answers = self._constraints.ask("mashup/shapes", facts)
        for shape, role, denied in sorted(answers["forbidden"]):
            self.forbidden.setdefault(shapes[shape], []).append((role, denied))
        for shape, *roles in sorted(answers["rival"]):
            self.rivals.setdefault(shapes[shape], []).append(tuple(roles))


def _in_runs(
    shapes: Iterable[Shape], seen: set[Shape], judge: Callable[[Sequence[Shape]], None]
) -> None:
    new = list(set(shapes) - seen)
    for start in range(0, len(new), _SHAPES_PER_RUN):
        judge(new[start : start + _SHAPES_PER_RUN])
    seen.update(new)


def _signed(shapes: Sequence[Shape]) -> tuple[list[tuple[int, int]], list[tuple[int, int]]]:
    rows = [(number, part) for number, shape in enumerate(shapes) for part in shape]
    return [row for row in rows if row[1] > 0], [(n, -part) for n, part in rows if part < 0]
