"""RDF terms as the tables hold them: in the spelling of N-Triples, so on one line and tab-free."""

import re

from ...translate.rdf.spelling import escape
from ...translate.terms.names import bracket, unbracket
from ...translate.terms.triples import Literal, Node

_escaped = re.compile(r"\\(?:u([0-9A-F]{4})|(.))")
_LETTERS = {"n": "\n", "r": "\r", "t": "\t"}


def spelled(node: Node) -> str:
    if isinstance(node, str):
        return escape(node) if node.startswith("_:") else bracket(node)
    text, datatype, language = node
    if language:
        return f'"{escape(text)}"@{bracket(language)[1:-1]}'
    return f'"{escape(text)}"^^{bracket(datatype)}' if datatype else f'"{escape(text)}"'


def name_of(text: str) -> str:
    """The IRI or blank node that is spelled so."""
    if text[0] == "_":
        return _unescaped(text)
    return unbracket(text) if "\\" in text else text[1:-1]


def node_of(text: str) -> Node:
    if text[0] != '"':
        return name_of(text)
    inside, _, suffix = text[1:].rpartition('"')
    if suffix.startswith("@"):
        return Literal(_unescaped(inside), "", _unescaped(suffix[1:]))
    return Literal(_unescaped(inside), suffix and name_of(suffix[2:]))


def _unescaped(text: str) -> str:
    return _escaped.sub(_character, text) if "\\" in text else text


def _character(found: re.Match[str]) -> str:
    return chr(int(found[1], 16)) if found[1] else _LETTERS.get(found[2], found[2])
