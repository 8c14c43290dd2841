"""Searches a program of which nothing is known, such as edited rules, with no shortcut.

It is ground on all assertions at once. Only what is apart in the ground program is searched apart.
"""

from collections.abc import Sequence
from concurrent.futures import Executor
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from ...engines.batches import Answer, solve_all, together
from ...engines.ground_programs import Part, ground
from ...engines.isolation import isolated
from ...engines.job import Facts
from ...engines.search import Program, Search, is_late, time_left
from ...engines.union_find import independent

_SHOW = "#defined dropped/1. #show dropped/1."


class _Piece(NamedTuple):
    size: int
    parts: tuple[Part, ...]
    start: frozenset[int]


def ground_in_time(
    rules: str, facts: Facts, name: str, deadline: float | None
) -> list[Part] | None:
    if deadline is None:
        return ground(rules, facts, name)
    with suppress(TimeoutError):
        if not is_late(deadline):
            return isolated(partial(ground, rules, facts, name), time_left(deadline))
    return None


def above(parts: Sequence[Part], level: int) -> list[Part]:
    """The parts, with their levels in the same order, but all above this one."""
    levels = sorted({penalty.level for part in parts for penalty in part.penalties})
    raised = {old: new for new, old in enumerate(levels, level + 1)}
    return [part.renumbered(int, raised.__getitem__) for part in parts]


def search_whole(
    parts: Sequence[Part],
    program: Program,
    start: frozenset[int],
    deadline: float | None,
    executor: Executor | None,
) -> Answer:
    """Where time runs out before any answer, what `start` drops is dropped."""
    pieces = [_piece(own, start) for own in independent((p, p.choices()) for p in parts)]
    problems = [piece for piece, _ in pieces]
    found = dict(
        solve_all(problems, _size, partial(_search, deadline), program, deadline, executor)
    )
    answers = [found.get(piece) or Answer(piece.start, False) for piece in problems]
    dropped = (own[n] for (_, own), each in zip(pieces, answers, strict=True) for n in each.dropped)
    return Answer(frozenset(dropped), all(answer.proved for answer in answers))


def _piece(parts: Sequence[Part], start: frozenset[int]) -> tuple[_Piece, list[int]]:
    """With its choices and its levels numbered from 0, so that pieces that are alike are equal."""
    choices = sorted({n for part in parts for n in part.choices()})
    number = {n: index for index, n in enumerate(choices)}
    own = above([part.renumbered(number.__getitem__) for part in parts], -1)
    dropped = frozenset(number[n] for n in choices if n in start)
    return _Piece(len(choices), tuple(own), dropped), choices


def _search(deadline: float | None, batch: Sequence[_Piece]) -> Search:
    parts: list[Part] = []
    offset = 0
    for piece in batch:
        parts += (part.renumbered(offset.__add__) for part in piece.parts)
        offset += piece.size
    start = together((piece.size, piece.start) for piece in batch)
    return Search(_SHOW, {}, deadline, parts=tuple(parts), start=start)


def _size(piece: _Piece) -> int:
    return piece.size
