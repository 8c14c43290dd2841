"""RDF/XML, with typed and nested elements."""

import re
from collections.abc import Collection, Iterable, Mapping
from itertools import count

from ..common.halves import in_halves
from ..errors import InputError
from ..terms.names import bracket
from ..terms.namespaces import RDF
from ..terms.triples import Literal, Node
from .descriptions import FIRST, NIL, REST, TYPE, Description, Graph, Value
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
_name_at_end = re.compile(rf"[{_START}][{_START}0-9.\-]*\Z").search
_not_in_xml = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]").search
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_IN_ATTRIBUTE = _IN_TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})


def write_rdfxml(graph: Graph, prefixes: Mapping[str, str], terms: Collection[str]) -> str:
    writer = _Writer(Prefixes({**prefixes, "rdf": RDF}, terms, _usable))
    parts = in_halves(
        graph.items,
        lambda items: "\n\n".join(map(writer.block, graph.descriptions(items))),
        writer.prefixes.used,
    )
    declarations = "".join(
        f'\n{_INDENT * 2}xmlns{prefix and ":"}{prefix}="{in_attribute(namespace)}"'
        for prefix, namespace in sorted((writer.prefixes.used | {"rdf": RDF}).items())
    )
    opening = f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF{declarations}>'
    return "\n\n".join([opening, *filter(None, parts), "</rdf:RDF>\n"])


def _usable(prefix: str, namespace: str) -> bool:
    reserved = prefix.lower().startswith("xml") or namespace in _XML_NAMESPACES
    return not reserved and (prefix == "rdf") == (namespace == RDF)


def in_text(text: str) -> str:
    if not text.isprintable():
        return _escape(text, _IN_TEXT)
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def in_attribute(text: str) -> str:
    return _escape(text, _IN_ATTRIBUTE) if '"' in text or not text.isprintable() else in_text(text)


def _escape(text: str, table: Mapping[int, str]) -> str:
    if found := _not_in_xml(text):
        raise InputError(
            f"XML cannot hold the character U+{ord(found[0]):04X} in {text[:60]!r}; "
            "write Turtle instead"
        )
    return text.translate(table)


def fits_xml(property: str, value: Node, as_element: bool) -> bool:
    """Whether XML can hold a property with this value. In RDF/XML it must name an element."""
    return not _not_in_xml(property + "".join(value)) and (
        not as_element or bool(_element_name(property))
    )


def _element_name(iri: str) -> str:
    """The end of an IRI that can name an element, or nothing if it has none."""
    found = _name_at_end(iri)
    if not found or not found.start() or iri in _SYNTAX_NAMES or is_blank(iri):
        return ""
    namespace = iri[: found.start()]
    return "" if namespace in _XML_NAMESPACES or re.search(r"\s", namespace) else found[0]


class _Writer:
    def __init__(self, prefixes: Prefixes) -> None:
        self.prefixes = prefixes
        self._lines: list[str] = []
        self.tags = Spellings(self._tag)
        self.iris = Spellings(self._iri)
        self._resources = Spellings[str](lambda node: self._reference(node, "resource"))
        self._spare = (f"ns{n}" for n in count(1) if f"ns{n}" not in self.prefixes.offered)

    def _tag(self, iri: str) -> str:
        name = _element_name(iri)
        if not name:
            return ""
        namespace = iri.removesuffix(name)
        if namespace not in self.prefixes.by_namespace:
            self.prefixes.by_namespace[namespace] = next(self._spare)
        prefix = self.prefixes.by_namespace[namespace]
        self.prefixes.used[prefix] = namespace
        return f"{prefix}:{name}" if prefix else name

    def _iri(self, iri: str) -> str:
        self.prefixes.shorten(iri)  # Declared, so that whoever reads the file has the prefix.
        return in_attribute(iri)

    def _reference(self, node: str, attribute: str) -> str:
        if is_blank(node):
            return f' rdf:nodeID="{blank_label(node)}"'
        return f' rdf:{attribute}="{self.iris[node]}"'

    def block(self, description: Description) -> str:
        self._lines.clear()
        self._element(description, _INDENT)
        return "\n".join(self._lines)

    def _element(self, description: Description, indent: str) -> None:
        subject, statements = description
        tag = "rdf:Description"
        kinds = statements.get(TYPE)
        if kinds and isinstance(kinds[0], str) and self.tags[kinds[0]]:
            tag, statements = self.tags[kinds[0]], {**statements, TYPE: kinds[1:]}
        name = "" if subject is None else self._reference(subject, "about")
        if not any(statements.values()):
            self._lines.append(f"{indent}<{tag}{name}/>")
            return
        self._lines.append(f"{indent}<{tag}{name}>")
        self._properties(statements, indent + _INDENT)
        self._lines.append(f"{indent}</{tag}>")

    def _properties(self, statements: Mapping[str, Iterable[Value]], indent: str) -> None:
        add, tags, resources = self._lines.append, self.tags, self._resources
        for predicate, values in statements.items():
            tag = tags[predicate]
            if not tag:
                raise InputError(
                    f"RDF/XML cannot hold the property {bracket(predicate)}, which makes no "
                    "element name; write Turtle instead"
                )
            for value in values:
                if isinstance(value, str):
                    add(f"{indent}<{tag}{resources[value]}/>")
                elif isinstance(value, Literal):
                    text, datatype, language = value
                    kind = datatype and f' rdf:datatype="{self.iris[datatype]}"'
                    if language:
                        kind = f' xml:lang="{in_attribute(language)}"'
                    add(f"{indent}<{tag}{kind}>{in_text(text)}</{tag}>")
                elif isinstance(value, list):
                    self._list(tag, value, indent)
                else:
                    add(f"{indent}<{tag}>")
                    self._element(value, indent + _INDENT)
                    add(f"{indent}</{tag}>")

    def _list(self, tag: str, members: list[Value], indent: str) -> None:
        add, deeper = self._lines.append, indent + _INDENT
        resources = [member for member in members if isinstance(member, str | Description)]
        if len(resources) == len(members):
            add(f'{indent}<{tag} rdf:parseType="Collection">')
            for node in resources:
                self._element(Description(node, {}) if isinstance(node, str) else node, deeper)
            add(f"{indent}</{tag}>")
            return
        # A collection cannot hold literals or lists, so each cell is spelled out.
        for position, member in enumerate(members):
            add(f'{indent}<{self.tags[REST] if position else tag} rdf:parseType="Resource">')
            self._properties({FIRST: [member]}, deeper)
        self._properties({REST: [NIL]}, deeper)
        add(f"{indent}{f'</{self.tags[REST]}>' * (len(members) - 1)}</{tag}>")
