"""Counts in the mashup's tables, into which a dump was read."""

import os
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

from .. import progress
from ..engines.union_find import UnionFind
from ..mashups.reading import Loaded
from ..mashups.tables import Partition, Row, statements
from ..mashups.tables.spelling import name_of, node_of, spelled
from ..translate.common.garbage import collector_paused
from ..translate.language import Role
from ..translate.rdf.spelling import escape
from ..translate.terms.assertions import DIFFERENT_FROM, SAME_AS, TYPE, Assertion
from ..translate.terms.names import bracket
from ..translate.terms.triples import Node
from ..translate.void.counting import SITE
from ..translate.void.writer import Statistics
from .counts import BLANK, NAME, TEXT, RoleParts, Shape, Term, Values, merged_shapes, sample_of

_SQL = statements(__file__)
_PARTS = {"term": "INTEGER", "word": "VARCHAR", "kind": "VARCHAR"}
_TYPE = bracket(TYPE)


class DumpCounts:
    def __init__(self, part: Partition, loaded: Loaded) -> None:
        self.name = loaded.sources[0].name
        self.prefixes: Mapping[str, str] = loaded.prefixes
        self.notes = loaded.notes
        self._part = part
        if part.folder:  # Then the database is this probe's own, and it runs no other step.
            part.run(f"SET threads = {os.cpu_count() or 1}")
        part.run(_SQL["begin"])
        self.statistics = self._statistics()
        with collector_paused():
            leaders = _leaders(part.rows(_SQL["links"]))
        if leaders:
            part.hold("leaders", {"name": "VARCHAR", "leader": "VARCHAR"}, leaders)
            part.run(_SQL["join_names"], type=_TYPE)

    def objects(self, property: str) -> list[str]:
        return [name_of(x) for (x,) in self._part.rows(_SQL["objects"], property=bracket(property))]

    def values(self, properties: Collection[str], texts: Collection[str]) -> list[Values]:
        names = {bracket(property): property for property in properties}
        rows = self._rows("values", [map(Role, {*properties} - {*texts}), map(Role, texts)])
        return [
            Values(names[word], node_of(x) if kind == "each" else sample_of(kind, _unescaped(x)), n)
            for word, kind, x, n in rows
        ]

    def shapes(self, classes: Collection[str], roles: RoleParts) -> list[Shape]:
        return self._shapes("shapes", {c: [c] for c in classes} | dict(roles))

    def pair_shapes(self, roles: Collection[Role]) -> list[Shape]:
        return self._shapes("pair_shapes", {role: [role] for role in roles})

    def about(self, example: str, terms: Collection[Term]) -> list[tuple[Term, Node]]:
        start = bracket(example[1:]) if example.startswith(NAME) else f'"{escape(example[1:])}"'
        listed = list(terms)
        rows = self._rows("about", [[term] for term in listed], start=start)
        return [(listed[number], node_of(text)) for number, text in rows]

    def assertions(
        self, classes: Collection[str], properties: Collection[str], with_links: bool
    ) -> list[Assertion]:
        """Those in some terms, in one order, and with one name for those that are linked."""
        words = [[*map(bracket, terms)] for terms in (classes, properties)]
        known = {"type": _TYPE, "same_as": bracket(SAME_AS), "with_links": with_links}
        rows = self._part.rows(_SQL["assertions"], classes=words[0], properties=words[1], **known)
        return [Assertion(name_of(name), name_of(word), node_of(x)) for name, word, x in rows]

    def add_classes(self, assertions: Iterable[Assertion]) -> None:
        rows = ([*map(spelled, assertion[:3:2])] for assertion in assertions)
        self._part.hold(
            "more_classes", {"subject": "VARCHAR", "object": "VARCHAR"}, map(tuple, rows)
        )
        self._part.run(_SQL["add_classes"], type=_TYPE)

    def _statistics(self) -> Statistics:
        words = {"same_as": bracket(SAME_AS), "different_from": bracket(DIFFERENT_FROM)}
        rows = self._part.rows(_SQL["statistics"], type=_TYPE, site=SITE, **words)
        properties: Counter[str] = Counter()
        for property, _, _, count in rows:
            properties[name_of(property)] += count
        classes = {name_of(kind): count for _, kind, _, count in rows if kind}
        links = {site: count for _, _, site, count in rows if site}
        return Statistics(properties.total(), classes, properties, links)

    def _shapes(self, statement: str, parts: Mapping[Any, Collection[Term]]) -> list[Shape]:
        terms = list(parts)
        return merged_shapes(
            ({terms[x >> 32]: x & 0xFFFFFFFF for x in shape}, n, _unescaped(a), _unescaped(z))
            for shape, n, a, z in self._rows(statement, parts.values())
        )

    def _rows(self, statement: str, terms: Iterable[Iterable[Term]], **values: str) -> list[Row]:
        """Each of the `terms` is given by those that count for it."""
        progress.report("Counting")
        words = (
            (number, bracket(part), "class")
            if isinstance(part, str)
            else (number, bracket(part.property), "backward" if part.inverted else "forward")
            for number, parts in enumerate(terms)
            for part in parts
        )
        self._part.hold("parts", _PARTS, words)
        self._part.run(_SQL["sides"])
        return self._part.rows(_SQL[statement], **values)


def _leaders(links: Sequence[Row]) -> list[Row]:
    """Linked names go by one that is described, if there is one, and not by a blank node."""
    described = {link[end] for link in links for end in (0, 1) if link[end + 2]}
    found: list[Row] = []
    for names in UnionFind((str(link[0]), str(link[1])) for link in links).classes.values():
        leader = min(described.intersection(names) or names)
        found += ((name, leader) for name in names if name != leader)
    return found


def _unescaped(example: str) -> str:
    if example == BLANK or "\\" not in example:
        return example
    node = node_of(f'"{example[1:]}"' if example.startswith(TEXT) else f"<{example[1:]}>")
    return example[0] + (node if isinstance(node, str) else node.text)
