"""JSON-LD: PyLD expands a document, and the triples are read off the expanded form."""

import json
import re
import warnings
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from itertools import count
from typing import Any

from c14n.Canonicalize import canonicalize
from pyld import jsonld

from ..common.wording import count_of
from ..errors import InputError, OntalgError
from ..sources import limits
from ..sources.text import Text
from ..terms.namespaces import RDF, XSD
from ..terms.triples import Literal, Node, Quad
from .jsonld_contexts import Contexts, load_json

_is_absolute = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:").match
_is_ill_formed = re.compile(r'[\0- <>"{}|^`\\]|#.*#').search
_is_label = re.compile(r"_:\w(?:[\w.-]*[\w-])?").fullmatch
_is_tag = re.compile(r"[a-zA-Z]+(?:-[a-zA-Z0-9]+)*").fullmatch


def read_json_ld(text: Text, fetch: bool) -> tuple[list[Quad], dict[str, str]]:
    """The statements and the prefixes. What the standard leaves out goes into the text's notes."""
    document = load_json(text)
    if document and b'"@' not in text.data:
        raise InputError(f"{text.name}: this is JSON, but not JSON-LD: it has no @context or @id")
    contexts = Contexts(text, fetch)
    unmapped: list[str | None] = []
    options = {"base": text.base, "documentLoader": contexts.load, "contextResolver": contexts}
    statements = _Statements(text)
    try:
        with warnings.catch_warnings(action="ignore"):
            nodes = jsonld.expand(document, options, unmapped.append)
        for node in nodes:
            statements.add_node(node, "")
    except RecursionError:
        raise limits.too_deep(text.name) from None
    except OntalgError:
        raise
    except Exception as error:  # PyLD meets some bad input with a TypeError or the like.
        raise _refusal(text, error) from error
    # A key that is mapped to null was meant to be left out.
    if keys := Counter(key for key in unmapped if key is not None):
        text.notes.append(
            f"{text.name}: left out {count_of(keys.total(), 'key')} that the JSON-LD context "
            f"does not map, and all below, such as {keys.most_common(1)[0][0]!r}"
        )
    text.notes += statements.notes()
    text.ignored += Counter(
        {"part of JSON that is not RDF": len(unmapped) + len(statements.left_out)}
    )
    return statements.quads, contexts.prefixes(document)


def _refusal(text: Text, error: BaseException) -> BaseException:
    while isinstance(error, jsonld.JsonLdError) and error.__cause__:
        if not isinstance(error.__cause__, jsonld.JsonLdError | OntalgError | RecursionError):
            break
        error = error.__cause__
    if isinstance(error, OntalgError):
        return error
    if isinstance(error, RecursionError):
        return limits.too_deep(text.name)
    if not isinstance(error, jsonld.JsonLdError):
        return InputError(f"{text.name}: not valid JSON-LD: {error}")
    details = error.details or {}
    if error.code == "context overflow" and "url" in details:
        return InputError(f"{text.name}: the JSON-LD context <{details['url']}> includes itself")
    cause = error.args[0].removeprefix("Invalid JSON-LD syntax; ").rstrip(".")
    spot = next((details[key] for key in ("term", "value", "element") if key in details), None)
    at = "" if spot is None else f", at {json.dumps(spot, default=str):.80}"
    return InputError(f"{text.name}: not valid JSON-LD: {cause}{at}")


class _Statements:
    def __init__(self, text: Text) -> None:
        self.quads: list[Quad] = []
        self._name = text.name
        self.left_out: list[str] = []
        self._ill_formed: list[str] = []
        self._names: dict[str, str] = {}
        stem = "b"
        while f'"_:{stem}'.encode() in text.data:
            stem += "n"
        self._blanks = (f"_:{stem}{number}" for number in count(1))
        # PyLD puts language tags in lower case.
        tags = re.findall(rb'language"\s*:\s*"([a-z-]*+[A-Z][a-zA-Z0-9-]*)', text.data)
        self._tags = {tag.decode().lower(): tag.decode() for tag in sorted(set(tags))}

    def notes(self) -> Iterator[str]:
        if found := self.left_out:
            yield (
                f"{self._name}: left out what uses {count_of(len(found), 'name')} that RDF does "
                f"not allow there, such as {found[0]!r}"
            )
        if found := self._ill_formed:
            yield (
                f"{self._name}: kept {count_of(len(found), 'ill-formed IRI')} that JSON-LD "
                f"leaves out, such as {found[0]!r}"
            )

    def add_node(self, node: dict[str, Any], graph: str | None) -> str | None:
        """Add what a node object states, and return its name. None is a name that RDF lacks."""
        subject = self._resource(node["@id"]) if "@id" in node else next(self._blanks)
        for kind in node.get("@type", ()):
            self._add(subject, RDF + "type", self._resource(kind), graph)
        for key, values in node.items():
            if not key.startswith("@"):
                predicate = self._predicate(key)
                for value in values:
                    self._add(subject, predicate, self._object(value, graph), graph)
        for key, values in node.get("@reverse", {}).items():
            for value in values:
                self._add(self.add_node(value, graph), self._predicate(key), subject, graph)
        for key, inner in (("@graph", subject), ("@included", graph)):
            for member in node.get(key, ()):
                if "@value" not in member and "@list" not in member:
                    self.add_node(member, inner)
        return subject

    def _add(self, s: str | None, p: str | None, o: Node | None, graph: str | None) -> None:
        if s and p and o and graph is not None:
            self.quads.append((s, p, o, graph))

    def _predicate(self, key: str) -> str | None:
        if key.startswith("_:"):
            self.left_out.append(key)
            return None
        return self._resource(key)

    def _resource(self, name: str | None) -> str | None:
        if name is None:  # It looked like a keyword.
            self.left_out.append("@…")
            return None
        if name not in self._names:
            if name.startswith("_:"):
                self._names[name] = name if _is_label(name) else next(self._blanks)
            elif _is_absolute(name):
                self._names[name] = name
                self._ill_formed += [name] * bool(_is_ill_formed(name))
            else:
                self._names[name] = ""
                self.left_out.append(name)
        return self._names[name] or None

    def _object(self, value: dict[str, Any], graph: str | None) -> Node | None:
        if "@value" in value:
            return self._literal(value)
        if "@list" not in value:
            return self.add_node(value, graph)
        cells = [*(next(self._blanks) for _ in value["@list"]), RDF + "nil"]
        for member, cell, rest in zip(value["@list"], cells, cells[1:], strict=False):
            self._add(cell, RDF + "first", self._object(member, graph), graph)
            self._add(cell, RDF + "rest", rest, graph)
        return cells[0]

    def _literal(self, described: dict[str, Any]) -> Literal | None:
        value, datatype = described["@value"], described.get("@type", "")
        if datatype == "@json":
            return Literal(canonicalize(value).decode(), RDF + "JSON")
        if datatype and not self._predicate(datatype):
            return None
        if isinstance(value, bool):
            return Literal(str(value).lower(), datatype or XSD + "boolean")
        if not isinstance(value, str):
            if value % 1 or abs(value) >= 1e21 or datatype == XSD + "double":
                return Literal(_double(value), datatype or XSD + "double")
            return Literal(str(int(value)), datatype or XSD + "integer")
        language = described.get("@language") or ""
        if language and not _is_tag(language):
            self.left_out.append("@" + language)
            return None
        return Literal(value, datatype, self._tags.get(language, language))


def _double(value: float) -> str:
    """The canonical form of xsd:double."""
    number = Decimal(repr(value))
    if not number.is_finite():
        return "NaN" if number.is_nan() else "-INF" if value < 0 else "INF"
    digits, _, exponent = f"{number.normalize():E}".partition("E")
    return f"{digits if '.' in digits else digits + '.0'}E{int(exponent)}"
