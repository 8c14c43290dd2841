"""Asks the rules about the shape of each cluster, and marks the assertions that they blame.

A cluster's shape holds all that any source asserts of any of its names, with as many neighbours
as it could have, so a subset can clash only where the shape does.

A cluster whose shape has no clash is closed: its links can only remove conflicts elsewhere, so
every maximal subset keeps them, and it counts as one neighbour. A cluster with a clash is open:
its links may go, so each of its names counts, which may open the clusters next to it in turn.
"""

from collections.abc import Iterator
from itertools import count

from ..background import Reading
from ..background import steps as background
from ..constraints import Constraints
from ..constraints.shapes import Clashes, PairClashes
from ..tables import Partition, Row, Tables, statements
from ..tables.components import expect_arcs

_SQL = statements(__file__)
ACTIVITY = "Looking for conflicts"
_FILLED = (
    *("supports", "anchors", "dependants", "opened"),
    *("blamed_concepts", "blamed_roles", "varying", "to_search"),
)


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


def mark(
    tables: Tables, constraints: Constraints, for_implied: bool, reading: Reading | None = None
) -> int:
    """Fill `to_search`, and `arcs` with the clusters to search together. Count those arcs."""
    tables.clear(*_FILLED)
    known = (reading, constraints, for_implied)
    supports = tables.once(background.ACTIVITY, background.find_supports, *known) if reading else 0
    opened = found = supports + sum(tables.each(ACTIVITY, _open, constraints, for_implied))
    rounds = count(1)
    while found:
        found = sum(tables.each(ACTIVITY, _open_dependants, constraints, next(rounds)))
        opened += found
    if not opened:
        return 0
    expect_arcs(tables, opened)
    anchors = tables.once(ACTIVITY, Partition.run, _SQL["anchor"]) if supports else 0
    if not for_implied:
        return anchors + tables.run(ACTIVITY, f"{_SQL['mark']}\n{_SQL['join']}")
    tables.run(ACTIVITY, _SQL["mark"])
    tables.run(ACTIVITY, _SQL["suspend"])
    tables.clear("to_search")
    tables.run(ACTIVITY, _SQL["varying"])
    arcs = tables.run(ACTIVITY, _SQL["touching"])
    tables.clear("dropped")
    return anchors + arcs


def mark_all(tables: Tables) -> int:
    """Make one group of every assertion, for a search of which nothing may be assumed."""
    tables.clear(*_FILLED)
    tables.run(ACTIVITY, _SQL["mark_all"])
    return 0


def _open(part: Partition, constraints: Constraints, for_implied: bool) -> int:
    """The first round. The result is how many clusters it opened."""
    part.run(_SQL["all_pending"])
    opened = _blame(part, Clashes(constraints), "shapes", "blame", 0)
    part.run(_SQL["dependants"])
    if for_implied and constraints.classifying:
        opened += part.run(_SQL["open_for_implied"])
    if constraints.paired:
        opened += _blame(part, PairClashes(constraints), "pair_shapes", "blame_pairs", 0)
    return opened


def _open_dependants(part: Partition, constraints: Constraints, number: int) -> int:
    part.run(_SQL["dependants_pending"], round=number)
    [(affected,)] = part.rows(_SQL["has_affected"])
    return _blame(part, Clashes(constraints), "shapes", "blame", number) if affected else 0


def _blame(
    part: Partition, clashes: Clashes | PairClashes, describe: str, blame: str, number: int
) -> int:
    part.run(_SQL[describe])
    shapes = [shape for (shape,) in part.rows(_SQL["distinct_shapes"])]
    clashes.ask(map(frozenset, shapes))
    rows = [(shape, found) for shape in shapes for found in clashes.blamed(frozenset(shape))]
    if not rows:
        return 0
    part.hold("blamed_parts", {"shape": "INTEGER[]", "part": "INTEGER"}, rows)
    return part.run(_SQL[blame], round=number)
