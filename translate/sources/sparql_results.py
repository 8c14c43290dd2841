"""The answer to a SELECT query, in JSON or XML."""

import json
import re
from collections.abc import Iterator
from typing import Any, TypeAlias

from ..errors import OntalgError
from ..terms.triples import Literal, Node

Row: TypeAlias = dict[str, Node]
_XML = "{http://www.w3.org/2005/sparql-results#}"
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"


class BadRowError(Exception):
    pass


def read_rows(body: bytes) -> list[Row] | None:
    """None if this is no SPARQL result at all."""
    try:
        is_xml = body[:100].lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<")
        # Virtuoso leaves control characters unescaped.
        bindings = list(
            _xml_bindings(body) if is_xml else json.loads(body, strict=False)["results"]["bindings"]
        )
    except (LookupError, TypeError, ValueError, SyntaxError, RecursionError, OntalgError):
        return None
    rows = []
    for binding in bindings:
        try:
            rows.append({variable: _node(term) for variable, term in binding.items()})
        except (LookupError, TypeError, ValueError, AttributeError):
            raise BadRowError(str(binding)) from None
    return rows


def text_of(node: Node) -> str:
    return node.text if isinstance(node, Literal) else node


def _xml_bindings(body: bytes) -> Iterator[dict[str, Any]]:
    from xml.etree import ElementTree

    from .safe_xml import open_xml
    from .text import open_text

    open_xml(open_text(body))
    results = ElementTree.fromstring(body).find(_XML + "results")
    if results is None:
        raise ValueError
    for result in results:
        yield {
            binding.get("name", ""): {
                "type": term.tag.removeprefix(_XML),
                "value": term.text or "",
                "datatype": term.get("datatype", ""),
                "xml:lang": term.get(_LANGUAGE, ""),
            }
            for binding in result
            for term in binding
            if term.tag != _XML + "unbound"
        }


def _node(term: Any) -> Node:
    kind, text = term["type"], term["value"]
    if not isinstance(text, str) or kind not in ("uri", "bnode", "literal", "typed-literal"):
        raise ValueError(kind)
    text.encode()  # Half of a surrogate pair is no text.
    if kind == "uri":
        return text
    if kind == "bnode":
        # Labels such as nodeID://b1 could not be written in a file.
        text = text.removeprefix("nodeID://")
        return "_:" + re.sub(r"[^A-Za-z0-9]", lambda odd: f"_{ord(odd[0]):x}_", text)
    language = str(term.get("xml:lang", ""))
    return Literal(text, "" if language else str(term.get("datatype", "")), language)
