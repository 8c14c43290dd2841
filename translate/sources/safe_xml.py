"""What RDF/XML, OWL/XML and catalogs share: XML whose entities are known to be harmless."""

import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from xml.parsers import expat

from ..errors import InputError, place
from . import limits
from .text import Text

_PREDEFINED = frozenset({"amp", "lt", "gt", "quot", "apos"})
_REFERENCE = r"&([^\s&;#<>\"']+);"
_ENDS_EARLY = ("no element found", "unclosed token", "unclosed CDATA section", "partial character")


@dataclass
class Prolog:
    """A document up to its first tag."""

    root: str = ""
    attributes: dict[str, str] = field(default_factory=dict)
    has_doctype: bool = False
    # An external entity has no value.
    entities: dict[str, str | None] = field(default_factory=dict)

    @property
    def prefixes(self) -> dict[str, str]:
        return {
            name.partition(":")[2]: value
            for name, value in self.attributes.items()
            if name.partition(":")[0] == "xmlns"
        }


class _EnoughError(Exception):
    pass


def new_parser(namespaces: bool = False) -> "expat.XMLParserType":
    """A parser for text that is UTF-8 by now, whatever it declares. It opens no other file."""
    parser = expat.ParserCreate("utf-8", " " if namespaces else None)
    parser.buffer_text = True
    return parser


def feed(parser: "expat.XMLParserType", text: Text) -> None:
    view = memoryview(text.data)
    try:
        for start in range(0, len(view), limits.MIB):
            parser.Parse(view[start : start + limits.MIB], False)
        parser.Parse(b"", True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        where = place(text.name, error.lineno, error.offset + 1)
        if "amplification" in cause:
            raise _too_many_entities(text) from error
        if cause in _ENDS_EARLY:
            cause = "the XML ends early; the file may be cut off"
        raise InputError(f"{where}: not well-formed XML: {cause}") from error


def open_xml(text: Text) -> Prolog:
    """Make a text safe to parse, or refuse it."""
    _move_declaration(text)
    prolog = read_prolog(text)
    if prolog.has_doctype:
        _check_entities(text, prolog.entities)
    return prolog


def _move_declaration(text: Text) -> None:
    """XML allows nothing before its declaration. Blank it out, and keep the line numbers."""
    if found := re.match(rb"(?s)((?:\s|<!--.*?-->)++)<\?xml\s[^>]*\?>", text.data[:65536]):
        lines = b"\n" * found[0].count(b"\n")
        text.data = lines + text.data[found.end() :]


def read_prolog(text: Text) -> Prolog:
    prolog = Prolog()

    def doctype(*_: object) -> None:
        prolog.has_doctype = True

    def entity(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if not is_parameter:
            prolog.entities.setdefault(name, value)

    def start(name: str, attributes: dict[str, str]) -> None:
        prolog.root, prolog.attributes = name, attributes
        raise _EnoughError

    parser = new_parser()
    parser.StartDoctypeDeclHandler = doctype
    parser.EntityDeclHandler = entity
    parser.StartElementHandler = start
    with suppress(_EnoughError):
        feed(parser, text)
    return prolog


def _check_entities(text: Text, entities: dict[str, str | None]) -> None:
    limit = _entity_limit(text)
    inner = {name: re.findall(_REFERENCE, value or "") for name, value in entities.items()}
    sizes: dict[str, int] = {}
    depths: dict[str, int] = {}
    try:
        for name in TopologicalSorter(inner).static_order():
            parts = inner.get(name, ())
            size = len(entities.get(name) or "") + sum(sizes[part] for part in parts)
            sizes[name] = min(size, limit + 1)
            depths[name] = 1 + max((depths[part] for part in parts), default=0)
    except CycleError as error:
        name = error.args[1][0]
        raise InputError(f"{text.name}: the XML entity &{name}; refers to itself") from error
    if max(depths.values(), default=0) > limits.NESTING:
        raise limits.too_deep(f"{text.name}: XML entities")
    pattern = rb"(?s)<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|" + _REFERENCE.encode()
    uses = Counter(re.findall(pattern, text.data))
    total = 0
    for spelling, count in uses.items():
        name = spelling.decode()
        if not name or name in _PREDEFINED:
            continue
        if entities.get(name) is None:
            where = place(text.name, text.line_at(text.data.find(b"&" + spelling + b";")))
            cause = "is external" if name in entities else "is not defined in this file"
            raise InputError(
                f"{where}: the XML entity &{name}; {cause}, and external entities are never read"
            )
        total += count * sizes[name]
    if total > limit:
        raise _too_many_entities(text)


def _entity_limit(text: Text) -> int:
    return max(limits.ENTITY_BYTES, limits.ENTITY_RATIO * len(text.data))


def _too_many_entities(text: Text) -> Exception:
    return limits.too_large(text.name, "the expansion of XML entities", _entity_limit(text))


def plain_xml(text: Text) -> bytes:
    """The same document without entities, CDATA sections, comments or a declaration."""
    pieces: list[str] = []
    room = len(text.data) + _entity_limit(text)

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal room
        room -= sum(map(len, attributes.values()))  # A DTD can give every element long defaults.
        if room < 0:
            raise _too_many_entities(text)
        pieces.append("<" + name)
        pieces.extend(f' {key}="{_escape(value)}"' for key, value in attributes.items())
        pieces.append(">")

    parser = new_parser()
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda name: pieces.append(f"</{name}>")
    parser.CharacterDataHandler = lambda data: pieces.append(_escape(data))
    feed(parser, text)
    return "".join(pieces).encode()


def _escape(value: str) -> str:
    return (
        value.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace('"', "&quot;")
    )
