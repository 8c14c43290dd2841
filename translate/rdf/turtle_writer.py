"""Turtle, laid out for people."""

import re
from collections.abc import Mapping

from ..names import bracket
from ..namespaces import XSD
from ..triples import Literal, Node
from .layout import NIL, TYPE, Layout
from .spelling import Prefixes, Spellings, escape, resource, suffix

WIDTH = 100
_INDENT = "    "
# Only canonical forms go without quotes, which no parser can then rewrite.
_UNQUOTED = {
    XSD + "integer": re.compile(r"0|-?[1-9][0-9]*").fullmatch,
    XSD + "boolean": re.compile(r"true|false").fullmatch,
}


def write_turtle(layout: Layout, prefixes: Mapping[str, str]) -> str:
    writer = _Writer(layout, prefixes)
    blocks = [writer.block(subject) for subject in layout.roots]
    used = sorted(writer.prefixes.used.items())
    header = "".join(f"@prefix {prefix}: {bracket(namespace)} .\n" for prefix, namespace in used)
    # An empty file would read as a failed download.
    return "\n".join([header, *blocks] if header else blocks) or "# No triples.\n"


class _Writer:
    def __init__(self, layout: Layout, prefixes: Mapping[str, str]) -> None:
        self.layout = layout
        self.prefixes = Prefixes(prefixes, layout.subjects)
        self.names = Spellings[str](lambda node: self.prefixes.shorten(node) or resource(node))

    def block(self, subject: str) -> str:
        name = self.names[subject] if self.layout.needs_label(subject) else "[]"
        return f"{name} " + f" ;\n{_INDENT}".join(self._statements(subject, _INDENT)) + " .\n"

    def _statements(self, subject: str, indent: str) -> list[str]:
        lines = []
        for predicate, values in self.layout.statements(subject):
            verb = "a" if predicate == TYPE else self.names[predicate]
            if len(values) == 1:
                lines.append(f"{verb} {self._value(values[0], indent)}")
                continue
            deeper = indent + _INDENT
            texts = [self._value(value, deeper) for value in values]
            gap = " " if _fits(texts, len(indent) + len(verb)) else "\n" + deeper
            lines.append(f"{verb} " + f",{gap}".join(texts))
        return lines

    def _value(self, value: Node, indent: str) -> str:
        if not isinstance(value, str):
            return self._literal(value)
        if value not in self.layout.nested:
            return "()" if value == NIL else self.names[value]
        deeper = indent + _INDENT
        if value in self.layout.lists:
            parts = [self._value(member, deeper) for member in self.layout.lists[value]]
            opening, separator, closing = "(", "", ")"
        else:
            parts = self._statements(value, deeper)
            opening, separator, closing = "[", " ;", "]"
        if not parts:
            return "[]"
        if _fits(parts, len(deeper) + len("rdfs:subClassOf [ ]")):
            return f"{opening} " + f"{separator} ".join(parts) + f" {closing}"
        return (
            f"{opening}\n{deeper}" + f"{separator}\n{deeper}".join(parts) + f"\n{indent}{closing}"
        )

    def _literal(self, literal: Literal) -> str:
        text, datatype, _ = literal
        if datatype in _UNQUOTED and _UNQUOTED[datatype](text):
            return text
        if "\n" in text:
            lines = "\n".join(map(escape, text.split("\n")))
            return f'"""{lines}"""{suffix(literal, self.names)}'
        return f'"{escape(text)}"{suffix(literal, self.names)}'


def _fits(parts: list[str], margin: int) -> bool:
    return margin + sum(map(len, parts)) + 3 * len(parts) <= WIDTH and "\n" not in "".join(parts)
