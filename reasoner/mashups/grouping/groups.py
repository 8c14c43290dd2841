"""Sends the assertions of each group to one partition, and makes them objects there."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ...engines.union_find import UnionFind
from ...translate.terms.assertions import TYPE, Assertion, assertion_order
from ...translate.terms.triples import Node
from ..constraints import Constraints
from ..reading.sourced import SourcedAssertions
from ..reading.trust import Ranking
from ..tables import Partition, Tables, statements
from ..tables.components import find_members
from .clashes import ACTIVITY

_SQL = statements(__file__)
_NOBODY = 2**31


def send(tables: Tables, arcs: int) -> None:
    """Fill the table `grouped`. This many arcs join clusters into larger groups."""
    tables.clear("group_leaders", "grouped")
    if arcs:
        find_members(tables, ACTIVITY)
        tables.run(ACTIVITY, _SQL["leaders"])
    tables.run(ACTIVITY, _SQL["send"])


@dataclass
class Group:
    """Assertions that can be searched apart from all others."""

    # In the order that breaks ties.
    assertions: list[Assertion] = field(default_factory=list)
    # For each: the sources that state it, and their ranks. Rank 0 is the most trusted.
    sources: list[tuple[int, ...]] = field(default_factory=list)
    ranks: list[tuple[int, ...]] = field(default_factory=list)
    # One name for all that are joined in any case.
    same: dict[Node, Node] = field(default_factory=dict)
    # For the method "implied": what is kept in any case but bears on the score, the names whose
    # classes depend on the search, and how many names one stands for, where that is several.
    given: list[Assertion] = field(default_factory=list)
    scored: set[Node] = field(default_factory=set)
    sizes: dict[Node, int] = field(default_factory=dict)


class _Name(NamedTuple):
    cluster: Node
    size: int
    described_by: int
    is_open: bool
    is_scored: bool


class Groups:
    """The groups of one partition, in the order of their first assertions."""

    def __init__(
        self, part: Partition, constraints: Constraints, ranking: Ranking, scores: bool
    ) -> None:
        self.sourced, self._ranking = SourcedAssertions(constraints), ranking
        self.ids: dict[Assertion, list[int]] = defaultdict(list)
        self._names: dict[Node, _Name] = {}
        searched: dict[str, set[Assertion]] = defaultdict(set)
        given: dict[str, set[Assertion]] = defaultdict(set)
        add, nodes, seen = self.sourced.add, self.sourced.nodes, set[str | None]([None])
        for rows in part.batches(_SQL["receive"]):
            for row in rows:
                leader, row_id, is_given = row[:3]
                assertion = add(*row[3:9])
                if is_given:
                    given[leader].add(assertion)
                else:
                    searched[leader].add(assertion)
                    self.ids[assertion].append(row_id)
                for name, cluster, size, described_by, is_open, is_scored in (row[9:15], row[15:]):
                    if name not in seen:
                        seen.add(name)
                        describer = _NOBODY if described_by is None else described_by
                        self._names[nodes[name]] = _Name(
                            nodes[cluster or name], size or 1, describer, is_open, is_scored
                        )

        self.order = {assertion: assertion_order(assertion) for assertion in self.ids}
        self.fixed = {
            a for a in self.ids if a.is_link and ranking.is_fixed(self.sourced[a].sources)
        }
        self._joined = UnionFind(link[:3:2] for link in self.fixed)
        groups = [
            self._group(assertions - self.fixed, given.get(leader, ()), scores)
            for leader, assertions in searched.items()
            if not assertions <= self.fixed
        ]
        self.each = sorted(groups, key=lambda group: self.order[group.assertions[0]])

    def _group(self, found: Iterable[Assertion], given: Iterable[Assertion], scores: bool) -> Group:
        assertions = sorted(found, key=self.order.__getitem__)
        sources = [self.sourced[assertion].sources for assertion in assertions]
        ranks = [self._ranking.ranks(a[1], own) for a, own in zip(assertions, sources, strict=True)]
        group = Group(assertions, sources, ranks, given=sorted(given, key=assertion_order))
        both = assertions + group.given
        for node in {a[0] for a in both}.union(a[2] for a in both if a[1] != TYPE):
            name, one = self._names[node], node
            if not name.is_open and name.size > 1:
                one = group.same[node] = name.cluster
                group.sizes[one] = name.size
            elif node in self._joined:
                one = group.same[node] = self._joined[node]
                group.sizes[one] = self._joined.size(node)
            if scores and name.is_scored:
                group.scored.add(one)
        return group

    def rank(self, assertion: Assertion) -> int:
        """That of its most trusted source. A fixed link stands above them all."""
        if assertion in self.fixed:
            return 0
        return min(self._ranking.ranks(assertion.predicate, self.sourced[assertion].sources))

    def clusters(self) -> dict[Node, Node]:
        """For each name, the one that its cluster goes by."""
        return {node: name.cluster for node, name in self._names.items() if name.size > 1}

    def open_clusters(self) -> set[Node]:
        return {name.cluster for name in self._names.values() if name.is_open}

    def renamed(self, rejected: Collection[Assertion]) -> dict[Node, Node]:
        """The names that cut links leave with another individual than their cluster's.

        An individual goes by an IRI if it has one; of those, by one that the most trusted source
        describes; and of those, by the first.
        """
        names = self._names
        split = {names[a.subject].cluster for a in rejected if a.is_link}
        links = [a for a in self.ids if a.is_link and names[a.subject].cluster in split]
        chosen: dict[Node, Node] = {end: end for link in links for end in link[:3:2]}
        joined = UnionFind(link[:3:2] for link in links if link not in rejected)
        chosen |= joined.least(lambda name: (name[:2] == "_:", names[name].described_by, name))
        return {name: one for name, one in chosen.items() if one != names[name].cluster}
