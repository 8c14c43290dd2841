"""Prepare RDF/XML for the fast parser, which checks little and knows only plain XML."""

import re
from collections.abc import Iterator

from ..errors import place
from ..sources import limits
from ..sources.safe_xml import feed, new_parser, plain_xml, read_prolog
from ..sources.text import Text

_CHUNK = 32 * 1024


def spellings(text: Text, prefixes: dict[str, str]) -> Iterator[bytes]:
    """The bytes to offer to the parser, cheapest first. The file's prefixes go into `prefixes`."""
    prolog = read_prolog(text)
    prefixes.update(prolog.prefixes)
    base = prolog.attributes.get("xml:base", "")
    if base.endswith(("/", "#")) and base not in prefixes.values():
        prefixes.setdefault("", base)  # The file's own short names are relative to it.
    data = text.data
    is_plain = not prolog.has_doctype and not re.match(
        rb"<\?xml[^>]*encoding\s*=\s*.(?!(?i:utf-8))", data
    )
    is_large = is_plain and len(data) >= limits.LARGE
    if not is_large or _looks_faulty(data, prolog.root):
        _check(text, prefixes)
    if is_plain:
        yield data
    yield plain_xml(text)


def _check(text: Text, prefixes: dict[str, str]) -> None:
    """The parser takes a cut-off file for a whole one, and needs quadratic time for a deep one."""
    depth = 0

    def bind(prefix: str | None, namespace: str | None) -> None:
        if namespace:
            prefixes.setdefault(prefix or "", namespace)

    def start(*_: object) -> None:
        nonlocal depth
        depth += 1
        if depth > limits.XML_NESTING:
            raise limits.too_deep(place(text.name, parser.CurrentLineNumber), limits.XML_NESTING)

    def end(_: str) -> None:
        nonlocal depth
        depth -= 1

    parser = new_parser(namespaces=True)
    parser.StartNamespaceDeclHandler = bind
    parser.StartElementHandler, parser.EndElementHandler = start, end
    feed(parser, text)


def _looks_faulty(data: bytes, root: str) -> bool:
    """Whether a file lacks its last tag, or opens many more elements than it closes."""
    ending = rb"</%b\s*>(?:\s|<!--(?:(?!-->).)*+-->)*+\Z" % re.escape(root.encode())
    if not re.search(ending, data[-4096:], re.DOTALL):
        return True
    depth = 0
    for start in range(0, len(data), _CHUNK):
        count = data[start : start + _CHUNK].count
        depth += count(b"<") - 2 * count(b"</") - count(b"/>") - count(b"<!")
        if depth > limits.XML_NESTING:
            return True
    return False
