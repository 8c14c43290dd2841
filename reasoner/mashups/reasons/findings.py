"""Reasons with their sources, sorted and counted, as they leave a partition."""

import heapq
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

from ...translate.terms.assertions import Assertion, assertion_order
from ..tables import Partition, Values
from .explaining import Reason

# How many rejections the summary spells out.
EXAMPLES = 10
Order: TypeAlias = tuple[Any, ...]
# Most reasons are alike but for their assertions, and one object is pickled only once.
_shared = lru_cache(maxsize=1_000)(Reason)


class Claim(NamedTuple):
    """An assertion as the most trusted of its sources spells it. An inferred link has none."""

    written: Assertion
    sources: tuple[int, ...]


class Finding(NamedTuple):
    """A rejection or an inferred link; or, without a claim of its own, a conflict."""

    order: Order
    claim: Claim | None
    # Its assertions are the claims below.
    reason: Reason
    clashes: tuple[Claim, ...]
    agreeing: tuple[Claim, ...] = ()


def finding(
    assertion: Assertion | None,
    reason: Reason,
    claims: Mapping[Assertion, Claim],
    order: Callable[[Assertion], Order] = assertion_order,
) -> Finding:
    claim = claims.__getitem__
    return Finding(
        order(assertion) if assertion else tuple(map(order, reason.assertions)),
        claim(assertion) if assertion else None,
        _shared(*reason[:3], (), reason.different, reason.links_left_out),
        tuple(map(claim, reason.assertions)),
        tuple(map(claim, reason.agreeing)),
    )


class Unsettled(NamedTuple):
    """A group that the time limit left open."""

    order: Order
    individuals: list[str]
    size: int


class Findings(NamedTuple):
    """Those of one partition. There may be millions, so all but a few may lie on disk."""

    every: Values
    # Rejected assertions, by source.
    lost: Counter[int]
    # By cause and constraint: how many there are, and the first few.
    kinds: dict[tuple[Any, ...], tuple[int, list[Finding]]]
    # How many rest on two names that count as different.
    different: int
    unsettled: Sequence[Unsettled] = ()
    notes: Sequence[str] = ()
    # False where edited rules ran under a shortcut that they may break.
    is_exact: bool = True


def gathered(part: Partition, found: Iterable[Finding]) -> Findings:
    ordered = sorted(found, key=itemgetter(0))
    kinds: dict[tuple[Any, ...], list[Finding]] = {}
    for each in ordered:
        kinds.setdefault(each.reason[:2], []).append(each)
    return Findings(
        Values(ordered, part.folder),
        Counter(source for each in ordered if each.claim for source in each.claim.sources),
        {kind: (len(alike), alike[:EXAMPLES]) for kind, alike in kinds.items()},
        sum(len(each.reason.different) > 1 for each in ordered),
    )


def in_order(parts: Iterable[Findings]) -> Iterator[Finding]:
    return heapq.merge(*(part.every for part in parts), key=itemgetter(0))
