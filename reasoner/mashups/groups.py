"""Splits the contested assertions into groups that can be searched one by one."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from ..translate.assertions import TYPE, Assertion, assertion_order
from ..translate.triples import Node
from .consequences import Consequences
from .partition import components, leaders
from .pool import each_source
from .search import Group
from .triage import Triage

__all__ = ["Group", "complete", "split", "split_for_implied"]


def complete(group: Group, triage: Triage) -> Group:
    """Add what the search must know of the sources and of the settled clusters."""
    sources_of = triage.pool.sources_of
    group.sources = group.ranks = [tuple(each_source(sources_of(a))) for a in group.assertions]
    for assertion in group.assertions + group.given:
        for name in (assertion.subject, assertion.object):
            cluster = triage.cluster_of(name)
            if cluster in triage.names and cluster not in triage.open:
                group.same[name], group.sizes[cluster] = cluster, len(triage.names[cluster])
    group.scored = triage.names_of(group.scored)
    return group


def split(triage: Triage) -> list[Group]:
    """The groups, in the order of their first assertions."""
    joined = [*triage.joined(), *(p for ends in triage.contested.values() for p in pairwise(ends))]
    leader = leaders(components(joined))
    groups: dict[Node, Group] = defaultdict(Group)
    for assertion, (cluster, *_) in triage.contested.items():
        groups[leader.get(cluster, cluster)].assertions.append(assertion)
    return _in_order(list(groups.values()))


def split_for_implied(triage: Triage) -> list[Group]:
    """Larger groups, since what an assertion adds depends on what its neighbours imply already."""
    varying = _varying(triage)
    touching = {
        assertion: ends
        for assertion in triage.pool
        if not assertion.negated or assertion in triage.contested
        if (ends := [cluster for cluster in _clusters(triage, assertion) if cluster in varying])
    }
    leader = leaders(components((ends[0], ends[-1]) for ends in touching.values()))
    groups: dict[Node, Group] = defaultdict(Group)
    for assertion, ends in touching.items():
        group = groups[leader.get(ends[0], ends[0])]
        group.scored.update(ends)
        if assertion in triage.contested:
            group.assertions.append(assertion)
        elif not assertion.is_link:
            group.given.append(assertion)
    for group in groups.values():
        group.given.sort(key=assertion_order)
    return _in_order([group for group in groups.values() if group.assertions])


def _clusters(triage: Triage, assertion: Assertion) -> Iterator[Node]:
    yield triage.cluster_of(assertion.subject)
    if assertion.predicate != TYPE:
        yield triage.cluster_of(assertion.object)


def _varying(triage: Triage) -> set[Node]:
    """The open clusters, and those whose classes can change with what is kept at an open one."""
    digest = triage.digest
    certain = Consequences(triage.pool, digest, triage.contested, triage.cluster).instances
    varying = set(triage.open)
    for cluster in triage.open:
        dependants = triage.dependants.get(cluster, ())
        varying.update(c for c, role, _ in dependants if role in digest.classifying)
    for assertion in triage.contested:
        if assertion.negated or assertion.is_link or assertion.predicate == TYPE:
            continue
        for role, cluster in enumerate(
            _clusters(triage, assertion), digest.role_of[assertion.predicate]
        ):
            classes = digest.implies.get(digest.some(role), ())
            if isinstance(cluster, str) and (
                digest.classifying.intersection(digest.counted.get(role, ()))
                or any(cluster not in certain.get(kind, ()) for kind in classes)
            ):
                varying.add(cluster)
    return varying


def _in_order(groups: list[Group]) -> list[Group]:
    for group in groups:
        group.assertions.sort(key=assertion_order)
    return sorted(groups, key=lambda group: assertion_order(group.assertions[0]))
