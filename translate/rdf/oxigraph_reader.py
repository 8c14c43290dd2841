"""Triples from pyoxigraph, with what it normalises or randomises put back."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import Any
from urllib.parse import quote

import pyoxigraph

from ..sources.detection import Syntax
from ..terms.namespaces import RDF, XSD
from ..terms.triples import Literal, Node, Quad, Triple
from .xml_repairs import DISGUISE, canonical_xml, reveal_names

# pyoxigraph reads "x"^^xsd:string as "x". A datatype with this mark on it passes through.
_MARK = "_ontalg_as_written"
_TURTLE_STRING = rb"\^\^\s*(?:<[^>\s]*[#/]|[\w.-]*:)string\b(?![-:%]|\.\w)"
_XML_STRING = rb"""datatype\s*=\s*["'][^"']*#(?:string|XMLLiteral)(?=["'])"""
# It also puts language tags in lower case.
_TAG = rb"([a-z-]*+[A-Z][a-zA-Z0-9-]*)"
_TURTLE_TAG = rb"""@(?<=["']@)""" + _TAG
_XML_TAG = rb"""xml:lang\s*=\s*["']""" + _TAG
_XML_LITERAL = pyoxigraph.NamedNode(RDF + "XMLLiteral")
_UNTYPED = (XSD + "string", RDF + "langString", RDF + "dirLangString")


class Stream:
    """One pass over a file. It raises SyntaxError where the parser gives up.

    Data is read `as_written`. An ontology shows neither blank node labels nor xsd:string.
    """

    def __init__(
        self, data: bytes, syntax: Syntax, parser: str, base: str, as_written: bool
    ) -> None:
        self._is_xml = syntax is Syntax.RDF_XML
        self._as_written = as_written
        marks = 0
        if as_written:
            pattern = _XML_STRING if self._is_xml else _TURTLE_STRING
            data, marks = re.subn(pattern, rb"\g<0>" + _MARK.encode(), data)
        self._data = data
        self._is_marked = bool(marks) or (self._is_xml and DISGUISE.encode() in data)
        self._blanks: dict[str, str] = {}
        self._quads = pyoxigraph.parse(
            data, getattr(pyoxigraph.RdfFormat, parser), base_iri=_valid(base), lenient=True
        )
        self._current: Any = None
        self._may_name_graphs = parser == "N_QUADS" or (parser == "TRIG" and b"{" in data)
        self.has_named_graphs = False
        self.skipped = 0

    @property
    def prefixes(self) -> dict[str, str]:
        return self._quads.prefixes

    def triples(self) -> Iterator[Triple]:
        """The triples of every graph.

        This loop sets the pace of all reading. Each attribute of a quad makes a Python object.
        """
        named, literal = pyoxigraph.NamedNode, pyoxigraph.Literal
        iris: dict[str, str] = {}
        known, resource, make_literal = iris.get, self._resource, self._literal

        def first_sight(iri: str) -> str:
            self._check_closed(iri)
            iris[iri] = clean = _unmarked(iri) if self._is_marked else iri
            return clean

        term: Any
        value: Node
        for quad in self._quads:
            predicate = quad.predicate.value
            term = quad.object
            kind = type(term)
            if kind is named:
                iri = term.value
                value = known(iri) or first_sight(iri)
            elif kind is literal:
                value = make_literal(term)
            elif not (value := resource(term)):
                continue
            term = quad.subject
            if type(term) is named:
                iri = term.value
                subject = known(iri) or first_sight(iri)
            else:
                subject = resource(term)
            if self._may_name_graphs and type(quad.graph_name) is not pyoxigraph.DefaultGraph:
                self._may_name_graphs, self.has_named_graphs = False, True
            self._current = quad
            yield subject, known(predicate) or first_sight(predicate), value
        for namespace in (self._quads.base_iri or "", *self.prefixes.values()):
            self._check_closed(namespace)

    def quads(self) -> Iterator[Quad]:
        default, named = pyoxigraph.DefaultGraph, pyoxigraph.NamedNode
        for subject, predicate, value in self.triples():
            graph = self._current.graph_name
            kind = type(graph)
            name = (
                "" if kind is default else graph.value if kind is named else self._resource(graph)
            )
            if "\n" in name:
                self._check_closed(name)
            yield subject, predicate, value, name

    def _literal(self, term: Any) -> Literal:
        text = term.value
        if self._is_marked and "_ontalg_" in text:
            text = _unmarked(text)
        if language := term.language:
            return tuple.__new__(Literal, (text, "", self._tags.get(language, language)))
        datatype = term.datatype
        if self._is_xml and "<" in text and datatype == _XML_LITERAL:
            text = canonical_xml(text)
        return tuple.__new__(Literal, (text, _datatypes[datatype], ""))

    def _resource(self, term: Any) -> str:
        """A blank node keeps a label that it was given. The parser's random ones are numbered."""
        if type(term) is not pyoxigraph.BlankNode:
            self.skipped += 1
            return ""
        label: str = term.value
        if not self._as_written:
            return "_:" + label
        node = self._blanks.get(label)
        if node is None:
            made_up = len(label) > 20 and label not in self._long_labels
            node = f"_:{self._stem}{len(self._blanks) + 1}" if made_up else "_:" + label
            if self._is_marked and re.fullmatch(r"_:\w[\w-]*", _unmarked(node)):
                node = _unmarked(node)
            self._blanks[label] = node
        return node

    @cached_property
    def _tags(self) -> dict[str, str]:
        pattern = _XML_TAG if self._is_xml else _TURTLE_TAG
        spellings = sorted(set(re.findall(pattern, self._data)))
        return {tag.decode().lower(): tag.decode() for tag in spellings}

    @cached_property
    def _labels(self) -> list[bytes]:
        data = self._data
        written = re.findall(rb"""_:((?:[^\s<>"',;()\[\]{}#.]|\.(?=[\w.-]))+)""", data)
        return written + re.findall(rb"""nodeID\s*=\s*["']([^"']*)""", data)

    @cached_property
    def _long_labels(self) -> set[str]:
        return {label.decode() for label in self._labels if len(label) > 20}

    @cached_property
    def _stem(self) -> str:
        stem = "b"
        while any(label.startswith(stem.encode()) for label in self._labels):
            stem += "n"
        return stem

    def _check_closed(self, iri: str) -> None:
        if "\n" in iri and is_unclosed(iri):
            # The start of the IRI may have come from the base.
            starts = (0, iri.rfind("/", 0, iri.index("\n")) + 1)
            found = (self._data.find(iri[start:].encode()) for start in starts)
            offset = next((at for at in found if at >= 0), -1)
            error = SyntaxError("an IRI lacks its closing '>'")
            error.lineno = self._data.count(b"\n", 0, offset) + 1 if offset >= 0 else None
            raise error


def _unmarked(text: str) -> str:
    return reveal_names(text.replace(_MARK, ""))


def is_unclosed(iri: object) -> bool:
    """Whether a lenient parser ran on from one IRI to the end of another, on a later line."""
    return isinstance(iri, str) and "<" in iri.partition("\n")[2]


def _valid(base: str) -> str:
    """The parser is lenient with every IRI but this one."""
    try:
        return pyoxigraph.NamedNode(base).value
    except ValueError:
        return "file:///" + quote(base, errors="replace")


class _Datatypes(dict[Any, str]):
    def __missing__(self, node: Any) -> str:
        iri = "" if node.value in _UNTYPED else str(node.value).replace(_MARK, "")
        if len(self) < 1000:
            self[node] = iri
        return iri


_datatypes = _Datatypes()
