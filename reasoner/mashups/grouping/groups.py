"""Sends the assertions of each group to one partition, and makes them objects there."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import cache
from operator import itemgetter
from typing import NamedTuple

from ...engines.union_find import UnionFind
from ...translate.terms.assertions import TYPE, Assertion, assertion_order
from ...translate.terms.triples import Node
from ..background import Grounds, Reading, grounds_of
from ..constraints import Constraints
from ..reading.sourced import SourcedAssertions
from ..reading.trust import Ranking
from ..tables import Partition, Tables, statements
from ..tables.components import find_members
from .clashes import ACTIVITY

_SQL = statements(__file__)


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
    # Its links that stay in any case, and its clashes through the background, if it has any.
    fixed: list[Assertion] = field(default_factory=list)
    grounds: Grounds | None = None


class _Name(NamedTuple):
    cluster: Node
    size: int
    # The first source that says something of it; a greater number if none does.
    described_by: int
    is_open: bool
    is_scored: bool


class Groups:
    """The groups of one partition. They, and all their assertions, are in the order of ties."""

    def __init__(
        self,
        part: Partition,
        constraints: Constraints,
        ranking: Ranking,
        scores: bool,
        reading: Reading | None = None,
    ) -> None:
        self.sourced = sourced = SourcedAssertions(constraints)
        nodes = sourced.nodes
        self._names = {
            nodes[name]: _Name(nodes[cluster], *more)
            for name, cluster, *more in part.rows(_SQL["names"])
        }
        # The rows of each assertion that is to be searched, and of which group it is.
        self.ids: dict[Assertion, list[int]] = defaultdict(list)
        leaders: dict[Assertion, str] = {}
        given: dict[str, set[Assertion]] = defaultdict(set)
        for rows in part.batches(_SQL["assertions"]):
            for leader, row_id, is_given, *row in rows:
                assertion = sourced.add(*row)
                if is_given:
                    given[leader].add(assertion)
                else:
                    leaders[assertion] = leader
                    self.ids[assertion].append(row_id)
        self.order = dict(sorted(((a, assertion_order(a)) for a in leaders), key=itemgetter(1)))

        # The links that stay in any case, and for each other assertion its best rank.
        self.fixed: list[Assertion] = []
        self.rank: dict[Assertion, int] = {}
        groups: dict[str, Group] = defaultdict(Group)
        ranks_of = cache(ranking.ranks)
        for assertion in self.order:
            sources = sourced[assertion].sources
            if ranking.is_fixed(sources):
                self.fixed.append(assertion)
                groups[leaders[assertion]].fixed.append(assertion)
                continue
            group, ranks = groups[leaders[assertion]], ranks_of(assertion.predicate, sources)
            group.assertions.append(assertion)
            group.sources.append(sources)
            group.ranks.append(ranks)
            self.rank[assertion] = min(ranks)
        joined = UnionFind(link[:3:2] for link in self.fixed)
        for leader, group in groups.items():
            group.given = sorted(given.get(leader, ()), key=assertion_order)
            self._add_names(group, joined, scores)
        searched = (group for group in groups.values() if group.assertions)
        self.each = sorted(searched, key=lambda group: self.order[group.assertions[0]])
        self.reading = reading
        if reading:
            found = grounds_of(reading, ((own.assertions, own.fixed) for own in groups.values()))
            for group, grounds in zip(groups.values(), found, strict=True):
                group.grounds = grounds
        # Those with a clash through the background, even if they have nothing to search.
        self.grounded = [group for group in groups.values() if group.grounds]

    def _add_names(self, group: Group, joined: UnionFind[Node], scores: bool) -> None:
        both = group.assertions + group.given
        for node in {a[0] for a in both}.union([a[2] for a in both if a[1] != TYPE]):
            name, one = self._names[node], node
            if not name.is_open and name.size > 1:
                one = group.same[node] = name.cluster
                group.sizes[one] = name.size
            elif node in joined:
                one = group.same[node] = joined[node]
                group.sizes[one] = joined.size(node)
            if scores and name.is_scored:
                group.scored.add(one)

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
        links = [a for a in self.order if a.is_link and names[a.subject].cluster in split]
        chosen: dict[Node, Node] = {end: end for link in links for end in link[:3:2]}
        joined = UnionFind(link[:3:2] for link in links if link not in rejected)
        chosen |= joined.least(lambda name: (name[:2] == "_:", names[name].described_by, name))
        return {name: one for name, one in chosen.items() if one != names[name].cluster}
