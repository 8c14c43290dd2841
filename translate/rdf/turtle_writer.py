"""Turtle, laid out for people."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping

from ..common.halves import in_halves
from ..terms.names import bracket
from ..terms.namespaces import XSD
from ..terms.triples import Literal, Triple
from .descriptions import NIL, TYPE, Description, Graph, Value
from .layout import Place, placed
from .spelling import Prefixes, Spellings, escape, needs_escape, resource, suffix

WIDTH = 100
_INDENT = "    "
_NEXT = " ;\n" + _INDENT
# Only canonical forms go without quotes, which no parser can then rewrite.
_UNQUOTED = {
    XSD + "integer": re.compile(r"0|-?[1-9][0-9]*").fullmatch,
    XSD + "boolean": re.compile(r"true|false").fullmatch,
}


def write_turtle(graph: Graph, prefixes: Mapping[str, str], terms: Collection[str]) -> str:
    writer = _Writer(Prefixes(prefixes, terms))
    used = writer.prefixes.used
    parts = in_halves(
        graph.items, lambda items: "\n".join(map(writer.block, graph.descriptions(items))), used
    )
    return "".join(turtle_pieces(filter(None, parts), used))


def turtle_blocks(
    triples: Iterable[Triple], prefixes: Mapping[str, str], terms: Collection[str] = ()
) -> tuple[list[tuple[Place, str]], dict[str, str]]:
    """One part of a file: its blocks with their sort keys, and the prefixes that they use."""
    descriptions = placed(triples)
    writer = _Writer(Prefixes(prefixes, [*terms, *(place[-1] for place, _ in descriptions)]))
    return [(place, writer.block(found)) for place, found in descriptions], writer.prefixes.used


def turtle_pieces(blocks: Iterable[str], used: Mapping[str, str]) -> Iterator[str]:
    """A whole file, from its blocks in their order."""
    gap = "\n" if used else ""
    for prefix, namespace in sorted(used.items()):
        yield f"@prefix {prefix}: {bracket(namespace)} .\n"
    for block in blocks:
        yield gap
        yield block
        gap = "\n"
    if not gap:
        yield "# No triples.\n"  # An empty file would read as a failed download.


class _Writer:
    def __init__(self, prefixes: Prefixes) -> None:
        self.prefixes = prefixes
        self.names = Spellings[str](lambda node: prefixes.shorten(node) or resource(node))
        self._verbs = Spellings[str](lambda iri: "a" if iri == TYPE else self.names[iri])
        self._objects = Spellings[str](lambda node: "()" if node == NIL else self.names[node])

    def block(self, description: Description) -> str:
        name = "[]" if description.subject is None else self.names[description.subject]
        return f"{name} {_NEXT.join(self._statements(description, _INDENT))} .\n"

    def _statements(self, description: Description, indent: str) -> list[str]:
        lines = []
        verbs, objects, spell = self._verbs, self._objects, self._value
        for predicate, values in description.statements.items():
            verb = verbs[predicate]
            if len(values) == 1:
                value = values[0]
                # Most lines of a large file, which must not cost a call each.
                if type(value) is str:
                    lines.append(f"{verb} {objects[value]}")
                elif type(value) is Literal and not (
                    value[1] or value[2] or needs_escape(value[0])
                ):
                    lines.append(f'{verb} "{value[0]}"')
                else:
                    lines.append(f"{verb} {spell(value, indent)}")
                continue
            deeper = indent + _INDENT
            texts = [spell(value, deeper) for value in values]
            gap = " " if _fits(texts, len(indent) + len(verb)) else "\n" + deeper
            lines.append(f"{verb} " + f",{gap}".join(texts))
        return lines

    def _value(self, value: Value, indent: str) -> str:
        if isinstance(value, Literal):
            return self._literal(value)
        if isinstance(value, str):
            return self._objects[value]
        deeper = indent + _INDENT
        if isinstance(value, list):
            parts = [self._value(member, deeper) for member in value]
            opening, separator, closing = "(", "", ")"
        else:
            parts = self._statements(value, deeper)
            opening, separator, closing = "[", " ;", "]"
        if not parts:
            return opening + closing
        if _fits(parts, len(deeper) + len("rdfs:subClassOf [ ]")):
            return f"{opening} " + f"{separator} ".join(parts) + f" {closing}"
        return (
            f"{opening}\n{deeper}" + f"{separator}\n{deeper}".join(parts) + f"\n{indent}{closing}"
        )

    def _literal(self, literal: Literal) -> str:
        text, datatype, language = literal
        if not (datatype or language or needs_escape(text)):
            return f'"{text}"'
        if datatype in _UNQUOTED and _UNQUOTED[datatype](text):
            return text
        if "\n" in text:
            lines = "\n".join(map(escape, text.split("\n")))
            return f'"""{lines}"""{suffix(literal, self.names)}'
        return f'"{escape(text)}"{suffix(literal, self.names)}'


def _fits(parts: list[str], margin: int) -> bool:
    return margin + sum(map(len, parts)) + 3 * len(parts) <= WIDTH and "\n" not in "".join(parts)
