"""OBO Graphs JSON, as the OWL axioms and annotations that it was made from."""

import json
import re
from collections.abc import Iterator
from typing import Any, TypeVar

from ..axioms import Expression, axiom, malformed
from ..errors import InputError, place
from ..owl.contents import Contents
from ..owl.literals import TRUE, literal
from ..sources import limits
from ..sources.text import Text
from ..terms.annotations import Annotation, in_order
from ..terms.namespaces import (
    COMMENT,
    DEFINITION,
    DEPRECATED,
    LABEL,
    OBO_IN_OWL,
    OWL,
    RDF,
    RDFS,
    XSD,
)
from ..terms.triples import Literal, Node
from .clause_annotations import text_annotation
from .identifiers import Identifiers
from .vocabulary import BOOLEAN_TAGS, IN_SUBSET, SYNONYM_TYPE, XREF, property_of

_Object = dict[str, Any]
_Kind = TypeVar("_Kind")

_KINDS = {
    "CLASS": "classes",
    "INDIVIDUAL": "individuals",
    "OBJECT": "object_properties",
    "DATA": "data_properties",
    "ANNOTATION": "annotation_properties",
    "PROPERTY": "plain_properties",
}
_EDGES = {
    **dict.fromkeys(("is_a", RDFS + "subClassOf"), "SubClassOf"),
    **dict.fromkeys(("subPropertyOf", RDFS + "subPropertyOf"), "SubPropertyOf"),
    **dict.fromkeys(("inverseOf", OWL + "inverseOf"), "InverseOf"),
    **dict.fromkeys(("type", RDF + "type"), "Type"),
}
_GRAPH_KEYS = frozenset(
    {"id", "lbl", "meta", "nodes", "edges", "equivalentNodesSets", "logicalDefinitionAxioms"}
    | {"domainRangeAxioms", "propertyChainAxioms"}
)
_BOOLEANS = frozenset(map(property_of, BOOLEAN_TAGS))
_NAMES_OF_TYPES: dict[type, str] = {str: "a string", list: "a list", dict: "an object"}


def read_obo_graphs(text: Text, contents: Contents) -> None:
    try:
        _Reader(contents).read(json.loads(text.data))
    except json.JSONDecodeError as error:
        cause = error.msg
        if not error.doc[error.pos :].strip() or cause.startswith("Unterminated"):
            cause = "it ends early; the file may be cut off"
        where = place(text.name, error.lineno, error.colno)
        raise InputError(f"{where}: not valid JSON: {cause}") from error
    except RecursionError as error:
        raise limits.too_deep(text.name) from error


class _Reader:
    def __init__(self, contents: Contents) -> None:
        self._contents = contents
        self._iris = Identifiers()
        contents.prefixes["oboInOwl"] = OBO_IN_OWL

    def read(self, document: _Object) -> None:
        """The first graph is the ontology, and any others are what it imports."""
        contents = self._contents
        graphs = self._all(document, "graphs", dict)
        for graph in graphs:
            meta = self._get(graph, "meta", dict) or {}
            header = [*self._label(graph), *self._annotations(graph)]
            if graph is graphs[0]:
                contents.name_ontology(self._get(graph, "id", str), self._get(meta, "version", str))
                contents.header_annotations += header
            elif header or graph.get("id"):
                contents.ignored["header of a further graph"] += 1
            for key in graph.keys() - _GRAPH_KEYS:
                contents.ignored[f"key {key!r} of a graph"] += 1
            for node in self._all(graph, "nodes", dict):
                self._read_node(node)
        for graph in graphs:
            for key, read in (
                ("edges", self._read_edge),
                ("equivalentNodesSets", self._read_equivalence),
                ("logicalDefinitionAxioms", self._read_definition),
                ("domainRangeAxioms", self._read_domain_and_range),
                ("propertyChainAxioms", self._read_chain),
            ):
                for entry in self._all(graph, key, dict):
                    read(entry)

    def _read_node(self, node: _Object) -> None:
        iri = self._iri(node, "id")
        kind = self._get(node, "propertyType", str) or self._get(node, "type", str)
        if kind in _KINDS:
            self._contents.declare(_KINDS[kind], iri)
        if annotations := [*self._label(node), *self._annotations(node)]:
            self._contents.annotations[iri] += annotations

    def _read_edge(self, edge: _Object) -> None:
        contents = self._contents
        subject, value = self._iri(edge, "sub" if "sub" in edge else "subj"), self._iri(edge, "obj")
        name = self._need(edge, "pred")
        if keyword := _EDGES.get(name) or _EDGES.get(self._iris[name]):
            self._add(edge, keyword, subject, value)
        elif (property := self._iris[name]) in contents.annotation_properties:
            nested = in_order(self._annotations(edge))
            contents.annotations[subject].append(Annotation(property, value, nested))
        elif subject in contents.individuals and value in contents.individuals:
            self._add(edge, "Fact", subject, property, value)
        elif subject in contents.individuals and subject not in contents.classes:
            self._add(edge, "Type", subject, self._some(property, value))
        else:
            self._add(edge, "SubClassOf", subject, self._some(property, value))

    def _read_equivalence(self, entry: _Object) -> None:
        members = self._listed_iris(entry, "nodeIds")
        if len(members) > 1:
            self._add(entry, "EquivalentTo", *members)

    def _read_definition(self, entry: _Object) -> None:
        parts: list[Expression] = [*self._listed_iris(entry, "genusIds")]
        # Older releases have null for a restriction that the format cannot hold.
        for part in self._get(entry, "restrictions", list) or ():
            if isinstance(part, dict) and part.get("propertyId") and part.get("fillerId"):
                parts.append(self._some(self._iri(part, "propertyId"), self._iri(part, "fillerId")))
            else:
                parts.append(malformed("an unfinished restriction"))
        defined, definition = self._iri(entry, "definedClassId"), ("and", *parts)
        if len(parts) > 1:
            self._add(entry, "EquivalentTo", defined, definition)
        else:  # The rest is missing, and one part alone would say too much.
            self._add(entry, "Malformed", defined, malformed("a definition in part"), definition)

    def _read_domain_and_range(self, entry: _Object) -> None:
        property = self._iri(entry, "predicateId")
        for keyword, key in (("Domain", "domainClassIds"), ("Range", "rangeClassIds")):
            for iri in self._listed_iris(entry, key):
                self._add(entry, keyword, property, iri)
        for edge in self._all(entry, "allValuesFromEdges", dict):
            only = ("only", self._iri(edge, "pred"), self._iri(edge, "obj"))
            self._add(edge, "SubClassOf", self._iri(edge, "sub"), only)

    def _read_chain(self, entry: _Object) -> None:
        chain = ("chain", *self._listed_iris(entry, "chainPredicateIds"))
        if len(chain) < 3:
            raise self._error(entry, "a chain has fewer than two properties")
        self._add(entry, "SubPropertyOf", chain, self._iri(entry, "predicateId"))

    def _some(self, property: str, filler: str) -> Expression:
        if property not in self._contents.data_properties:
            self._contents.object_properties.add(property)
        return ("some", property, filler)

    def _add(self, entry: _Object, keyword: str, *operands: Any) -> None:
        self._contents.add(axiom(keyword, *operands), None, [*self._annotations(entry)])

    def _label(self, entry: _Object) -> list[Annotation]:
        label = self._get(entry, "lbl", str)
        return [] if label is None else [text_annotation(LABEL, label)]

    def _annotations(self, entry: _Object) -> Iterator[Annotation]:
        meta = self._get(entry, "meta", dict)
        if not meta:
            return
        if definition := self._get(meta, "definition", dict):
            yield self._annotation(DEFINITION, definition)
        for comment in self._all(meta, "comments", str):
            yield text_annotation(COMMENT, comment)
        for subset in self._listed_iris(meta, "subsets"):
            yield Annotation(IN_SUBSET, subset)
        for xref in self._all(meta, "xrefs", dict):
            yield self._annotation(XREF, xref)
        for synonym in self._all(meta, "synonyms", dict):
            name = self._get(synonym, "pred", str) or "hasRelatedSynonym"
            yield self._annotation(self._iris[name] if ":" in name else OBO_IN_OWL + name, synonym)
        for pair in self._all(meta, "basicPropertyValues", dict):
            property = self._iri(pair, "pred")
            yield self._annotation(property, pair, self._value(property, pair))
        if meta.get("deprecated") is True:
            yield Annotation(DEPRECATED, TRUE)

    def _annotation(self, property: str, entry: _Object, value: Node | None = None) -> Annotation:
        nested = [text_annotation(XREF, xref) for xref in self._all(entry, "xrefs", str)]
        nested += (*self._label(entry), *self._annotations(entry))
        if entry.get("synonymType"):
            nested.append(Annotation(SYNONYM_TYPE, self._iri(entry, "synonymType")))
        return Annotation(property, value or Literal(self._text(entry)), in_order(nested))

    def _value(self, property: str, pair: _Object) -> Node:
        """The format does not tell an IRI from text, nor, as a rule, the datatype."""
        text = self._text(pair)
        if datatype := self._get(pair, "valType", str):
            return literal(text, self._iris[datatype])
        if property in _BOOLEANS and text in ("true", "false"):
            return Literal(text, XSD + "boolean")
        return text if re.fullmatch(r"https?://\S+", text) else Literal(text)

    def _text(self, entry: _Object) -> str:
        return self._get(entry, "val", str) or ""

    def _iri(self, entry: _Object, key: str) -> str:
        return self._expand(self._need(entry, key))

    def _listed_iris(self, entry: _Object, key: str) -> list[str]:
        return [*map(self._expand, self._all(entry, key, str))]

    def _expand(self, name: str) -> str:
        return name if name.startswith(("file:", "mailto:")) else self._iris[name]

    def _need(self, entry: _Object, key: str) -> str:
        if found := self._get(entry, key, str):
            return found
        raise self._error(entry, f"{key!r} is missing")

    def _get(self, entry: _Object, key: str, kind: type[_Kind]) -> _Kind | None:
        value = entry.get(key)
        if value is None or isinstance(value, kind):
            return value
        raise self._error(entry, f"{key!r} is not {_NAMES_OF_TYPES[kind]}")

    def _all(self, entry: _Object, key: str, kind: type[_Kind]) -> list[_Kind]:
        members = self._get(entry, key, list) or []
        if not all(isinstance(member, kind) for member in members):
            raise self._error(entry, f"a member of {key!r} is not {_NAMES_OF_TYPES[kind]}")
        return members

    def _error(self, entry: _Object, cause: str) -> InputError:
        shown = json.dumps(entry)
        shown = shown if len(shown) <= 120 else shown[:120] + "…"
        return InputError(f"{self._contents.name}: not valid OBO Graphs JSON: {cause} in {shown}")
