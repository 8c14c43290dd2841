"""Asks the rules about the shape of each cluster, and marks the assertions that they blame.

A cluster's shape holds all that any source asserts of any of its names, with as many neighbours
as it could have, so a subset can clash only where the shape does.

A cluster whose shape has no clash is settled: its links can only cure conflicts elsewhere, so
every maximal subset keeps them, and it counts as one neighbour. A cluster with a clash is open:
its links may go, so each of its names counts, which may open the clusters next to it in turn.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import count

from ..constraints import Constraints
from ..shapes import Judge, Shape
from ..tables import Partition, Row, Tables, statements
from ..tables.components import expect_arcs

_SQL = statements(__file__)
ACTIVITY = "Looking for conflicts"
_FILLED = ("dependants", "opened", "culprits", "pair_culprits", "varying", "contested")


def describe_terms(tables: Tables, constraints: Constraints) -> None:
    """Put what the rules said of the terms in use into tables."""
    usage, roles = constraints.usage, constraints.used_roles
    classes = [(-constraints.number[c], False, constraints.number[c]) for c in usage.classes]
    denials = [(-constraints.number[c], True, -constraints.number[c]) for c in usage.denied_classes]
    some = [(role, False, constraints.some(role)) for role in roles]
    counts = [
        (r, s, s in constraints.classifying) for r in roles for s in constraints.counted.get(r, ())
    ]
    tables.give(
        term_concepts=[*(row for row in classes + some if constraints.can_clash(row[2])), *denials],
        term_counts=counts,
        term_blames=[*classes, *denials, *_role_blames(constraints)],
        thresholds=[
            (role, n, concept)
            for role in {role for _, role, _ in counts}
            for n, concept in constraints.restrictions[role]
            if n > 1
        ],
        paired_terms=[(role,) for role in constraints.paired],
    )


def _role_blames(constraints: Constraints) -> Iterator[Row]:
    for role in constraints.used_roles:
        for above in constraints.above.get(role, ()):
            yield from ((role, False, concept) for _, concept in constraints.restrictions[above])


def contest(tables: Tables, constraints: Constraints, for_implied: bool) -> int:
    """Fill `contested`, and `arcs` with the clusters to search together. Count those arcs."""
    tables.clear(*_FILLED)
    found = sum(tables.each(ACTIVITY, _judge_all, constraints, for_implied))
    opened = found
    for number in count(1):
        if not found:
            break
        found = sum(tables.each(ACTIVITY, _judge_dependants, constraints, number))
        opened += found
    if not opened:
        return 0
    expect_arcs(tables, opened)
    if not for_implied:
        return sum(tables.each(ACTIVITY, _run, "contest", "join"))
    tables.each(ACTIVITY, _run, "contest")
    tables.each(ACTIVITY, _run, "suspend")
    tables.clear("contested")
    tables.each(ACTIVITY, _run, "varying")
    arcs = sum(tables.each(ACTIVITY, _run, "touching"))
    tables.clear("dropped")
    return arcs


def contest_all(tables: Tables) -> None:
    """Make one group of every assertion, for a search of which nothing may be assumed."""
    tables.clear(*_FILLED)
    tables.each(ACTIVITY, _run, "contest_all")


def _run(part: Partition, *names: str) -> int:
    return [part.run(_SQL[name]) for name in names][-1]


def _judge_all(part: Partition, constraints: Constraints, for_implied: bool) -> int:
    """The first round. The result is how many clusters it opened."""
    judge = Judge(constraints)
    part.run(_SQL["all_pending"])
    opened = _judge_shapes(part, judge, 0)
    part.run(_SQL["dependants"])
    if for_implied and constraints.classifying:
        opened += part.run(_SQL["open_for_implied"])
    if constraints.paired:
        part.run(_SQL["pair_shapes"])

        def culprits(shape: Shape) -> Iterable[int]:
            return {role for both in judge.rival_parts(shape) for role in both}

        if _hold_verdicts(part, judge.hear_pairs, culprits):
            opened += part.run(_SQL["blame_pairs"])
    return opened


def _judge_dependants(part: Partition, constraints: Constraints, number: int) -> int:
    part.run(_SQL["dependants_pending"], round=number)
    [(affected,)] = part.rows(_SQL["has_affected"])
    return _judge_shapes(part, Judge(constraints), number) if affected else 0


def _judge_shapes(part: Partition, judge: Judge, number: int) -> int:
    def culprits(shape: Shape) -> Iterable[int]:
        return verdict.culprits() if (verdict := judge.verdicts.get(shape)) else ()

    part.run(_SQL["shapes"])
    has_clash = _hold_verdicts(part, judge.hear, culprits)
    return part.run(_SQL["blame"], round=number) if has_clash else 0


def _hold_verdicts(
    part: Partition,
    hear: Callable[[Iterable[Shape]], None],
    culprits: Callable[[Shape], Iterable[int]],
) -> bool:
    shapes = [shape for (shape,) in part.rows(_SQL["distinct_shapes"])]
    hear(map(frozenset, shapes))
    if rows := [(shape, found) for shape in shapes for found in culprits(frozenset(shape))]:
        part.hold("verdicts", {"shape": "INTEGER[]", "part": "INTEGER"}, rows)
    return bool(rows)
