"""Each schema operator as a run of its rules: number the terms, call the engine, read back."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any

from .. import progress
from ..engines import run
from ..engines.job import Facts, Row
from ..protocols.schema import Fault, Merged, Operator, Projection
from ..translate.logic.schema_graph import SIDES, TOP, End, Link, SchemaGraph, Side


class RuleSchemaProcedures:
    def project(self, whole: SchemaGraph, chosen: Collection[str]) -> Projection:
        ids = _Numbering(whole)
        return _project("project", whole, ids, {"chosen": ids.of_nodes(chosen)})

    def combine(
        self, operator: Operator, first: SchemaGraph, second: SchemaGraph, whole: SchemaGraph
    ) -> Projection:
        ids = _Numbering(whole)
        classes = {"first_class": first.classes, "second_class": second.classes}
        return _project(operator, whole, ids, {k: ids.of_nodes(v) for k, v in classes.items()})

    def faults(self, part: SchemaGraph, whole: SchemaGraph) -> frozenset[Fault]:
        progress.report("Testing the subset conditions")
        ids = _Numbering(part, whole)
        facts = ids.facts(whole) | {
            "part_term": ids.of_nodes(part.classes | part.datatypes) + ids.of_properties(part),
            "part_parent": ids.of_links(part),
            "part_end": ids.of_ends(part.ends),
        }
        atoms = run("schema/subset", facts, bounded=True)
        found: list[tuple[Any, tuple[str, ...]]] = []
        for (number,) in atoms["foreign_term"]:
            term = ids.terms[number]
            kind = "datatype" if term in part.datatypes else "class"
            found.append(("property" if ids.is_property(number) else kind, (term,)))
        found += [(side, (name, term)) for name, side, term in map(ids.end, atoms["foreign_end"])]
        for fate in ("foreign", "missing"):
            subclasses, subproperties = ids.links(atoms[f"{fate}_link"])
            found += [(f"{fate} subclass", link) for link in subclasses]
            found += [(f"{fate} sub-property", link) for link in subproperties]
        return frozenset(Fault(*fault) for fault in found)

    def merge(self, first: SchemaGraph, second: SchemaGraph) -> Merged:
        progress.report("Building a global schema")
        both = first | second
        ids = _Numbering(both)
        ends = [(n, *row) for n, one in enumerate((first, second)) for row in ids.of_ends(one.ends)]
        atoms = run("schema/merge", ids.facts(both) | {"operand_end": ends}, bounded=True)
        return Merged(
            replace(both, ends=frozenset(map(ids.end, atoms["global_end"]))),
            frozenset(ids.side(*row) for row in atoms["disputed"]),
        )


def _project(task: str, whole: SchemaGraph, ids: "_Numbering", choice: Facts) -> Projection:
    progress.report("Projecting the schema")
    atoms = run(f"schema/{task}", {**ids.facts(whole), **choice}, bounded=True)
    kept = [number for (number,) in atoms["kept"]]
    ends = frozenset(map(ids.end, atoms["result_end"]))
    alternatives = {
        ids.side(number, side): spelling
        for number, side, source in sorted(atoms["result_source"])
        if (spelling := whole.alternatives.get(ids.side(source, side)))
    }
    graph = SchemaGraph(
        frozenset(ids.terms[number] for number in kept if not ids.is_property(number)),
        whole.datatypes.intersection(end.term for end in ends),
        frozenset(ids.terms[number] for number in kept if ids.is_property(number)),
        *ids.links(atoms["result_parent"]),
        ends,
        alternatives,
    )
    added = defaultdict(set)
    for ancestor, number, side, member in atoms["added"]:
        added[ids.end((number, side, ancestor))].add(ids.terms[member])
    return Projection(
        graph,
        {end: frozenset(members) for end, members in added.items()},
        frozenset(ids.terms[number] for (number,) in atoms["unattached"]),
    )


class _Numbering:
    """Classes and datatypes in the order of their IRIs, and then properties."""

    def __init__(self, *graphs: SchemaGraph) -> None:
        nodes = sorted({TOP}.union(*(graph.classes | graph.datatypes for graph in graphs)))
        properties = sorted(set().union(*(graph.properties for graph in graphs)))
        self.terms: list[str] = nodes + properties
        self._nodes = {term: number for number, term in enumerate(nodes)}
        self._properties = {term: number for number, term in enumerate(properties, len(nodes))}

    def facts(self, graph: SchemaGraph) -> dict[str, list[Row]]:
        return {
            "class": self.of_nodes(graph.classes),
            "datatype": self.of_nodes(graph.datatypes),
            "property": self.of_properties(graph),
            "top": self.of_nodes([TOP]),
            "side": [(side,) for side in range(len(SIDES))],
            "stated_parent": self.of_links(graph),
            "stated_end": self.of_ends(graph.ends),
        }

    def of_nodes(self, terms: Iterable[str]) -> list[Row]:
        return [(self._nodes[term],) for term in terms]

    def of_properties(self, graph: SchemaGraph) -> list[Row]:
        return [(self._properties[term],) for term in graph.properties]

    def of_links(self, graph: SchemaGraph) -> list[Row]:
        kinds = (self._nodes, graph.subclasses), (self._properties, graph.subproperties)
        return [(ids[sub], ids[sup]) for ids, links in kinds for sub, sup in links]

    def of_ends(self, ends: Iterable[End]) -> list[Row]:
        return [(self._properties[p], SIDES.index(side), self._nodes[e]) for p, side, e in ends]

    def is_property(self, number: int) -> bool:
        return number >= len(self._nodes)

    def side(self, number: int, side: int) -> Side:
        return self.terms[number], SIDES[side]

    def end(self, row: Row) -> End:
        return End(*self.side(row[0], row[1]), self.terms[row[2]])

    def links(self, rows: Iterable[Row]) -> tuple[frozenset[Link], frozenset[Link]]:
        """Those between classes, and those between properties."""
        found: dict[bool, set[Link]] = {False: set(), True: set()}
        for sub, sup in rows:
            found[self.is_property(sub)].add((self.terms[sub], self.terms[sup]))
        return frozenset(found[False]), frozenset(found[True])
