"""What a step says of the assertions that it rejects or adds, as that leaves a partition."""

import heapq
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

from ..translate.axioms import Axiom
from ..translate.language import Constraint, DisjointRoles
from ..translate.terms.assertions import Assertion, assertion_order
from .reading.sourced import Sourced
from .tables import Partition, Values

# How many rejections the summary spells out.
EXAMPLES = 10
Order: TypeAlias = tuple[Any, ...]


class Written(NamedTuple):
    """A statement of the ontology, and the axiom that its author wrote for it, if that differs."""

    statement: Any
    axiom: Axiom | None = None


class Reason(NamedTuple):
    # One of the causes that docs/mashups.md lists.
    cause: str
    # There is none where an assertion meets its own negation, or where nothing clashes.
    constraint: Constraint | DisjointRoles | Axiom | Written | None = None
    # The implied inclusions, or the axioms, that lead from the assertions to the constraint.
    via: tuple[Constraint | Written, ...] = ()
    assertions: tuple[Assertion, ...] = ()
    # The names that a count takes for different individuals.
    different: tuple[str, ...] = ()
    # How many links from the middle of long chains are not among the assertions.
    links_left_out: int = 0
    # For a link that the evidence cut: what speaks for it.
    agreeing: tuple[Assertion, ...] = ()


# For each link that would make a clash through the background: why, and the sources of that.
Objections: TypeAlias = Mapping[Assertion, tuple[Reason, Sequence[Sourced]]]

# Most reasons are alike but for their assertions, and one object is pickled only once.
_shared = lru_cache(maxsize=1_000)(Reason)


class Finding(NamedTuple):
    """A rejection or an inferred link; or, without an assertion of its own, a conflict."""

    order: Order
    assertion: Sourced | None
    # Its assertions are those below.
    reason: Reason
    clashes: tuple[Sourced, ...]
    agreeing: tuple[Sourced, ...] = ()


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


def findings_of(
    part: Partition,
    reasons: Iterable[tuple[Assertion | None, Reason]],
    sourced: Mapping[Assertion, Sourced],
    order: Callable[[Assertion], Order] = assertion_order,
) -> Findings:
    found = [
        Finding(
            order(assertion) if assertion else tuple(map(order, reason.assertions)),
            sourced[assertion] if assertion else None,
            _shared(*reason[:3], (), reason.different, reason.links_left_out),
            tuple(map(sourced.__getitem__, reason.assertions)),
            tuple(map(sourced.__getitem__, reason.agreeing)),
        )
        for assertion, reason in reasons
    ]
    found.sort(key=itemgetter(0))
    kinds: dict[tuple[Any, ...], list[Finding]] = {}
    for each in found:
        kinds.setdefault(each.reason[:2], []).append(each)
    return Findings(
        Values(found, part.folder),
        Counter(source for each in found if each.assertion for source in each.assertion.sources),
        {kind: (len(alike), alike[:EXAMPLES]) for kind, alike in kinds.items()},
        sum(len(each.reason.different) > 1 for each in found),
    )


def in_order(parts: Iterable[Findings]) -> Iterator[Finding]:
    return heapq.merge(*(part.every for part in parts), key=itemgetter(0))
