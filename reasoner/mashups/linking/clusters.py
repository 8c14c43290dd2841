"""Joins the names into clusters, and brings each assertion to the cluster that it is about."""

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

from ..constraints import Constraints, inverse
from ..reading import Vocabulary
from ..tables import Partition, Row, Tables, statements
from ..tables.components import expect_arcs, find_members

_SQL = statements(__file__)
_SAMPLE = 1_000
_ACTIVITY = "Following the links"


class Census(NamedTuple):
    # Distinct assertions, by source.
    stated: Counter[int]
    misfits: int
    # Links to names that no source describes, and the first such name.
    dangling: int
    undescribed: str | None
    # Subjects that cut the output into even stretches.
    bounds: list[str]


def number_terms(
    tables: Tables, vocabulary: Vocabulary, terms: Collection[int], constraints: Constraints
) -> None:
    """Give the terms in use the numbers that the rules know them by."""
    rows = []
    for term in terms:
        if term < 0:
            rows.append((term, -constraints.number[vocabulary.iris[term]], False))
        elif term > 2:
            role = constraints.role_of[vocabulary.iris[term]]
            rows.append((term, role, constraints.says_something(inverse(role))))
    tables.give(term_numbers=rows)


def gather(tables: Tables, links: int) -> Census:
    """Fill the table `ends`. There are about this many links."""
    tables.clear("names", "ends", "misfits")
    if links:
        expect_arcs(tables, links)
        tables.run(_ACTIVITY, _SQL["links"])
        find_members(tables, _ACTIVITY)
        tables.run(_ACTIVITY, _SQL["candidates"])
        tables.run(_ACTIVITY, _SQL["names"])
        tables.clear("members", "candidates")
    tables.run(_ACTIVITY, _SQL["objects"])
    found = tables.each(_ACTIVITY, _subjects, tables.count > 1)
    tables.clear("resolved")

    rows = [row for census, _ in found for row in census]
    stated: Counter[int] = Counter()
    for source, count, *_ in rows:
        stated[source] += count
    sample = sorted(name for _, names in found for (name,) in names)
    bounds = [sample[n * len(sample) // tables.count] for n in range(1, tables.count) if sample]
    undescribed = min((name for *_, name in rows if name), default=None)
    return Census(stated, sum(r[2] for r in rows), sum(r[3] for r in rows), undescribed, bounds)


def _subjects(part: Partition, samples: bool) -> tuple[list[Row], list[Row]]:
    part.run(_SQL["subjects"], first_id=part.number << 40)
    census = part.rows(_SQL["census"])
    if any(misfits for _, _, misfits, *_ in census):
        part.run(_SQL["misfits"])
    one_in = 1 + part.rows(_SQL["size"])[0][0] // _SAMPLE if samples else 0
    return census, part.rows(_SQL["sample"], one_in=one_in) if samples else []
