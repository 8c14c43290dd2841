"""RDF/XML, with typed and nested elements."""

import re
from collections.abc import Iterator, Mapping
from itertools import count

from ..errors import InputError
from ..names import bracket
from ..namespaces import RDF
from ..triples import Node
from .layout import FIRST, NIL, REST, TYPE, Layout
from .spelling import LETTER, Prefixes, Spellings, blank_label, is_blank

_INDENT = "  "
_SYNTAX_NAMES = frozenset(
    RDF + name
    for name in (
        *("RDF", "Description", "ID", "about", "parseType", "resource", "nodeID", "datatype"),
        *("li", "aboutEach", "aboutEachPrefix", "bagID"),
    )
)
_XML_NAMESPACES = ("http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2000/xmlns/")
# Greek, Cyrillic, kana, ideographs and Hangul are safe in element names too.
_START = LETTER + "_Α-ΡΣ-ώА-яぁ-ゔァ-ヺ一-龥가-힣"
_element_name = re.compile(rf"[{_START}][{_START}0-9.\-]*\Z").search
_not_in_xml = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]").search
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_IN_ATTRIBUTE = _IN_TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})


def write_rdfxml(layout: Layout, prefixes: Mapping[str, str]) -> str:
    writer = _Writer(layout, prefixes)
    blocks = ["\n".join(writer.element(subject, _INDENT)) for subject in layout.roots]
    declarations = "".join(
        f'\n{_INDENT * 2}xmlns{prefix and ":"}{prefix}="{_escape(namespace, _IN_ATTRIBUTE)}"'
        for prefix, namespace in sorted((writer.prefixes.used | {"rdf": RDF}).items())
    )
    opening = f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF{declarations}>'
    return "\n\n".join([opening, *blocks, "</rdf:RDF>\n"])


def _usable(prefix: str, namespace: str) -> bool:
    reserved = prefix.lower().startswith("xml") or namespace in _XML_NAMESPACES
    return not reserved and (prefix == "rdf") == (namespace == RDF)


def _escape(text: str, table: Mapping[int, str]) -> str:
    if found := _not_in_xml(text):
        raise InputError(
            f"RDF/XML cannot hold the character U+{ord(found[0]):04X} in {text[:60]!r}; "
            "write Turtle instead"
        )
    return text.translate(table)


class _Writer:
    def __init__(self, layout: Layout, prefixes: Mapping[str, str]) -> None:
        self.layout = layout
        self.prefixes = Prefixes({**prefixes, "rdf": RDF}, layout.subjects, _usable)
        self.tags = Spellings(self._tag)
        self.iris = Spellings(self._iri)
        self._spare = (f"ns{n}" for n in count(1) if f"ns{n}" not in self.prefixes.offered)

    def _tag(self, iri: str) -> str:
        """The element name for an IRI, or nothing if it has none."""
        found = _element_name(iri)
        if not found or not found.start() or iri in _SYNTAX_NAMES or is_blank(iri):
            return ""
        namespace = iri[: found.start()]
        if namespace in _XML_NAMESPACES or re.search(r"\s", namespace):
            return ""
        if namespace not in self.prefixes.by_namespace:
            self.prefixes.by_namespace[namespace] = next(self._spare)
        prefix = self.prefixes.by_namespace[namespace]
        self.prefixes.used[prefix] = namespace
        return f"{prefix}:{found[0]}" if prefix else found[0]

    def _iri(self, iri: str) -> str:
        self.prefixes.shorten(iri)  # Declared, so that whoever reads the file has the prefix.
        return _escape(iri, _IN_ATTRIBUTE)

    def _reference(self, node: str, attribute: str) -> str:
        if is_blank(node):
            return f' rdf:nodeID="{blank_label(node)}"'
        return f' rdf:{attribute}="{self.iris[node]}"'

    def element(self, subject: str, indent: str) -> Iterator[str]:
        pairs = [(p, value) for p, values in self.layout.statements(subject) for value in values]
        tag = "rdf:Description"
        if pairs and pairs[0][0] == TYPE and isinstance(kind := pairs[0][1], str):
            tag, pairs = (self.tags[kind], pairs[1:]) if self.tags[kind] else (tag, pairs)
        name = self._reference(subject, "about") if self.layout.needs_label(subject) else ""
        yield f"{indent}<{tag}{name}{'' if pairs else '/'}>"
        for predicate, value in pairs:
            yield from self._property(predicate, value, indent + _INDENT)
        if pairs:
            yield f"{indent}</{tag}>"

    def _property(self, predicate: str, value: Node, indent: str) -> Iterator[str]:
        tag = self.tags[predicate]
        if not tag:
            raise InputError(
                f"RDF/XML cannot hold the property {bracket(predicate)}, which makes no "
                "element name; write Turtle instead"
            )
        if not isinstance(value, str):
            kind = value.datatype and f' rdf:datatype="{self.iris[value.datatype]}"'
            if value.language:
                kind = f' xml:lang="{_escape(value.language, _IN_ATTRIBUTE)}"'
            yield f"{indent}<{tag}{kind}>{_escape(value.text, _IN_TEXT)}</{tag}>"
        elif value not in self.layout.nested:
            yield f"{indent}<{tag}{self._reference(value, 'resource')}/>"
        elif value not in self.layout.lists:
            yield f"{indent}<{tag}>"
            yield from self.element(value, indent + _INDENT)
            yield f"{indent}</{tag}>"
        else:
            yield from self._list(tag, value, indent)

    def _list(self, tag: str, head: str, indent: str) -> Iterator[str]:
        members = self.layout.lists[head]
        deeper = indent + _INDENT
        resources = [m for m in members if isinstance(m, str) and m not in self.layout.lists]
        if len(resources) == len(members):
            yield f'{indent}<{tag} rdf:parseType="Collection">'
            for node in resources:
                if node in self.layout.nested:
                    yield from self.element(node, deeper)
                else:
                    yield f"{deeper}<rdf:Description{self._reference(node, 'about')}/>"
            yield f"{indent}</{tag}>"
            return
        # A collection cannot hold literals or lists, so each cell is spelled out.
        for position, member in enumerate(members):
            cell = self.tags[REST] if position else tag
            yield f'{indent}<{cell} rdf:parseType="Resource">'
            yield from self._property(FIRST, member, deeper)
        yield from self._property(REST, NIL, deeper)
        yield f"{indent}{f'</{self.tags[REST]}>' * (len(members) - 1)}</{tag}>"
