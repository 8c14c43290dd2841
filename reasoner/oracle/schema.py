"""Definitions 2 to 10 of "RDFSculpt: Managing RDF Schemas Under Set-Like Semantics" on networkx."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from functools import cache

import networkx as nx

from ..protocols.schema import Fault, Merged, Operator, Projection
from ..translate.logic.schema_graph import SIDES, TOP, End, Link, SchemaGraph, Side


class GraphSchemaProcedures:
    def project(self, whole: SchemaGraph, chosen: Collection[str]) -> Projection:
        """Definition 7."""
        schema = _Schema(whole)
        chosen = frozenset(chosen)
        nearest = cache(lambda end: _nearest_common_ancestor(schema.classes, end, chosen))
        ends: set[End] = set()
        added: dict[End, frozenset[str]] = {}
        alternatives: dict[Side, str] = {}
        unattached = set()
        for name in whole.properties:
            stated = {side: schema.ends(name, side) for side in SIDES}
            classes = set().union(*stated.values()) - whole.datatypes
            members = {end: schema.classes.down(end) & chosen for end in classes}
            if not classes:
                unattached.add(name)
            met = {end for end in classes if members[end]}
            if not met or any(terms and terms <= classes - met for terms in stated.values()):
                continue
            for side, terms in stated.items():
                ends.update(End(name, side, literal) for literal in terms & whole.datatypes)
                for term in terms & met:
                    end = End(name, side, nearest(term))
                    ends.add(end)
                    if end.term not in chosen and end.term != TOP:
                        added[end] = members[term] | added.get(end, frozenset())
                for source in sorted(schema.sources(name, side)):
                    if (source, side) in whole.alternatives:
                        alternatives[name, side] = whole.alternatives[source, side]
        kept = chosen | {end.term for end in added}
        properties = frozenset(end.property for end in ends)
        graph = SchemaGraph(
            kept,
            whole.datatypes & {end.term for end in ends},
            properties,
            schema.classes.direct_links(kept),
            schema.properties.direct_links(properties),
            frozenset(ends),
            alternatives,
        )
        return Projection(graph, added, frozenset(unattached))

    def combine(
        self, operator: Operator, first: SchemaGraph, second: SchemaGraph, whole: SchemaGraph
    ) -> Projection:
        """Definitions 8 to 10."""
        one, other = first.classes, second.classes
        chosen = {"union": one | other, "intersect": one & other, "difference": one - other}
        return self.project(whole, chosen[operator])

    def faults(self, part: SchemaGraph, whole: SchemaGraph) -> frozenset[Fault]:
        """Definition 2."""
        inner, outer = _Schema(part), _Schema(whole)
        found = {Fault("class", (term,)) for term in part.classes - whole.classes}
        found |= {Fault("datatype", (term,)) for term in part.datatypes - whole.datatypes}
        found |= {Fault("property", (term,)) for term in part.properties - whole.properties}
        for name, side, term in part.ends:
            if name in whole.properties and term in outer.classes.graph:
                allowed = outer.ends(name, side)
                if allowed and allowed.isdisjoint(outer.classes.up(term)):
                    found.add(Fault("domain" if side == "domain" else "range", (name, term)))
        foreign, missing = _compare(inner.classes, outer.classes, part.classes & whole.classes)
        found |= {Fault("foreign subclass", link) for link in foreign}
        found |= {Fault("missing subclass", link) for link in missing}
        shared = part.properties & whole.properties
        foreign, missing = _compare(inner.properties, outer.properties, shared)
        found |= {Fault("foreign sub-property", link) for link in foreign}
        found |= {Fault("missing sub-property", link) for link in missing}
        return frozenset(found)

    def merge(self, first: SchemaGraph, second: SchemaGraph) -> Merged:
        both = first | second
        order = _Schema(both).classes
        narrowings, disputed = set(), set()
        for one, other in (first, second), (second, first):
            rivals = other.ends_by_side()
            for end in one.ends - other.ends:
                theirs = set(rivals.get((end.property, end.side), ()))
                if theirs & order.strictly_up(end.term):
                    narrowings.add(end)
                elif theirs and theirs.isdisjoint(order.down(end.term)):
                    disputed.add((end.property, end.side))
        return Merged(replace(both, ends=both.ends - narrowings), frozenset(disputed))


class _Order:
    """A hierarchy, in which each term is its own ancestor."""

    def __init__(self, terms: Iterable[str], links: Iterable[Link]) -> None:
        self.graph: nx.DiGraph[str] = nx.DiGraph()
        self.graph.add_nodes_from(terms)
        self.graph.add_edges_from(links)
        self.up = cache(lambda term: frozenset([term, *nx.descendants(self.graph, term)]))
        self.down = cache(lambda term: frozenset([term, *nx.ancestors(self.graph, term)]))

    def strictly_up(self, term: str) -> set[str]:
        return {above for above in self.up(term) if term not in self.up(above)}

    def steps(self, kept: frozenset[str]) -> Iterator[Link]:
        """The pairs of kept terms that a path through no other one joins."""
        for term in kept:
            yield from ((term, above) for above in self.up_to(term, kept.__contains__))

    def up_to(self, term: str, stops: Callable[[str], bool]) -> set[str]:
        """The other terms that stop a climb from this one."""
        onward = nx.subgraph_view(
            self.graph, filter_edge=lambda tail, _: tail == term or not stops(tail)
        )
        return set(filter(stops, nx.descendants(onward, term)))

    def direct_links(self, kept: frozenset[str]) -> frozenset[Link]:
        return frozenset(
            (sub, sup)
            for sub, sup in self.steps(kept)
            if not any(sup in self.strictly_up(middle) for middle in self.strictly_up(sub) & kept)
        )


class _Schema:
    def __init__(self, graph: SchemaGraph) -> None:
        rooted = [*graph.subclasses, *((term, TOP) for term in graph.classes)]
        self.classes = _Order([TOP, *graph.datatypes], rooted)
        self.properties = _Order(graph.properties, graph.subproperties)
        self._stated = graph.ends_by_side()

    def sources(self, name: str, side: str) -> set[str]:
        """The property if it states this side, and else the nearest above it that do."""
        if (name, side) in self._stated:
            return {name}
        return self.properties.up_to(name, lambda above: (above, side) in self._stated)

    def ends(self, name: str, side: str) -> set[str]:
        return {term for source in self.sources(name, side) for term in self._stated[source, side]}


def _nearest_common_ancestor(order: _Order, end: str, chosen: frozenset[str]) -> str:
    """Definition 6, for the chosen classes in the extension of an end, and within it."""
    extension = order.down(end)
    common = extension.intersection(*map(order.up, extension & chosen))
    nearest = common.difference(*map(order.strictly_up, common))
    best: str = min(nearest, key=lambda term: (term not in chosen, term != end, term))
    return best


def _compare(inner: _Order, outer: _Order, shared: frozenset[str]) -> tuple[set[Link], set[Link]]:
    """The links between shared terms that only the inner hierarchy has, and only the outer."""
    stated = inner.graph.subgraph(shared).edges
    return (
        {(sub, sup) for sub, sup in stated if sup not in outer.up(sub)},
        {(sub, sup) for sub, sup in outer.steps(shared) if sup not in inner.up(sub)},
    )
