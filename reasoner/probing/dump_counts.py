"""Counts in the mashup's tables, into which a dump was read."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from ..mashups.reading import Loaded
from ..mashups.tables import Partition, Row, statements
from ..mashups.tables.terms import name_of, node_of
from ..translate.assertions import DIFFERENT_FROM, SAME_AS, TYPE
from ..translate.language import Role
from ..translate.names import bracket
from ..translate.rdf.spelling import escape
from ..translate.triples import Node
from ..translate.void.counting import SITE
from ..translate.void.writer import Statistics
from .counts import BLANK, NAME, TEXT, RoleParts, Shape, Term, Values, merged_shapes, sample_of

_SQL = statements(__file__)
_PARTS = {"term": "INTEGER", "word": "VARCHAR", "is_class": "BOOLEAN", "is_backward": "BOOLEAN"}
_COLUMNS = {"parts": _PARTS, "properties": {"word": "VARCHAR"}, "texts": {"word": "VARCHAR"}}
_TYPE = bracket(TYPE)


class DumpCounts:
    def __init__(self, loaded: Loaded) -> None:
        self.name = loaded.sources[0].name
        self.prefixes: Mapping[str, str] = loaded.prefixes
        self.notes = loaded.notes
        self._tables = loaded.tables

        words = {"same_as": bracket(SAME_AS), "different_from": bracket(DIFFERENT_FROM)}
        tables: tuple[Counter[str], ...] = (Counter(), Counter(), Counter())
        for property, kind, site, count in self._rows(
            "triples", {}, type=_TYPE, site=SITE, **words
        ):
            for table, key in zip(
                tables, (kind and name_of(kind), name_of(property), site), strict=True
            ):
                if key:
                    table[key] += count
        self.statistics = Statistics(tables[1].total(), *tables)

    def objects(self, property: str) -> list[str]:
        return [name_of(name) for (name,) in self._rows("objects", property=bracket(property))]

    def values(self, properties: Collection[str], texts: Collection[str]) -> list[Values]:
        held = {
            "properties": [(bracket(p),) for p in properties],
            "texts": [(bracket(p),) for p in texts],
        }
        names = {bracket(property): property for property in properties}
        found: list[Values] = []
        kinds: dict[tuple[str, str], tuple[str, int]] = {}
        for word, kind, text, size in self._rows("values", held):
            if kind == "each":
                found.append(Values(names[word], node_of(text), 1))
            else:
                first, before = kinds.get((word, kind), (text, 0))
                kinds[word, kind] = (min(first, text), before + size)
        return found + [
            Values(names[word], sample_of(kind, _unescaped(text)), size)
            for (word, kind), (text, size) in kinds.items()
        ]

    def shapes(self, classes: Collection[str], roles: RoleParts) -> list[Shape]:
        return self._shapes("shapes", {c: [c] for c in classes} | dict(roles), type=_TYPE)

    def pair_shapes(self, roles: Collection[Role]) -> list[Shape]:
        return self._shapes("pair_shapes", {role: [role] for role in roles})

    def about(self, example: str, terms: Collection[Term]) -> list[tuple[Term, Node]]:
        start = bracket(example[1:]) if example.startswith(NAME) else f'"{escape(example[1:])}"'
        listed = list(terms)
        held = {"parts": _parts([[term] for term in listed])}
        rows = self._rows("about", held, type=_TYPE, start=start)
        return [(listed[number], node_of(text)) for number, text in rows]

    def _shapes(
        self, statement: str, parts: Mapping[Any, Collection[Term]], **parameters: str
    ) -> list[Shape]:
        terms = list(parts)
        rows = self._rows(statement, {"parts": _parts(list(parts.values()))}, **parameters)
        return merged_shapes(
            (
                {terms[x >> 32]: x & 0xFFFFFFFF for x in shape},
                size,
                _unescaped(first),
                _unescaped(last),
            )
            for shape, size, first, last in rows
        )

    def _rows(
        self, statement: str, held: Mapping[str, list[Row]] | None = None, **parameters: str
    ) -> list[Row]:
        found = self._tables.each("Counting", _step, statement, held or {}, parameters)
        return [row for rows in found for row in rows]


def _step(
    part: Partition, statement: str, held: Mapping[str, list[Row]], parameters: Mapping[str, str]
) -> list[Row]:
    part.run(_SQL["view"])
    for name, rows in held.items():
        part.hold(name, _COLUMNS[name], rows)
    return part.rows(_SQL[statement], **parameters)


def _parts(terms: Sequence[Collection[Term]]) -> list[Row]:
    return [
        (number, bracket(part), True, False)
        if isinstance(part, str)
        else (number, bracket(part.property), False, part.inverted)
        for number, parts in enumerate(terms)
        for part in parts
    ]


def _unescaped(example: str) -> str:
    if example == BLANK or "\\" not in example:
        return example
    node = node_of(f'"{example[1:]}"' if example.startswith(TEXT) else f"<{example[1:]}>")
    return example[0] + (node if isinstance(node, str) else node.text)
