"""Prepare RDF/XML for the fast parser, which checks little and knows only plain XML."""

import re
from collections.abc import Iterator, Mapping

from ..errors import place
from ..namespaces import OWL
from ..sources import limits
from ..sources.safe_xml import feed, new_parser, plain_xml, read_prolog
from ..sources.text import Text

_OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
# The rest of an element that holds no other, so no class expression either.
_LEAF = rb"[^>]*+>(?:(?<=/>)|[^<]*+</[^>]*+>)"
_FLAT_REIFICATION = rb"<owl:Axiom>(?:[^<]*+<(?=\w)" + _LEAF + rb")*+[^<]*+</owl:Axiom>[ \n]*+"
_OBO_ANNOTATION = rb"<oboInOwl:[a-z]" + _LEAF + rb"[ \n]*+"
_CHUNK = 32 * 1024


def spellings(text: Text, prefixes: dict[str, str], as_written: bool) -> Iterator[bytes]:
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
    if is_large and not as_written:
        data = _thinned(data, prefixes)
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


def _thinned(data: bytes, prefixes: Mapping[str, str]) -> bytes:
    """An OBO Foundry release without what can bear on no axiom, label or definition.

    Synonyms, cross-references and annotations on annotations are three quarters of such a file,
    and a regular expression drops them several times as fast as the parser reads them.
    """
    if prefixes.get("owl") != OWL or prefixes.get("oboInOwl") != _OBO_IN_OWL:
        return data
    thin = re.sub(_OBO_ANNOTATION, b"", re.sub(_FLAT_REIFICATION, b"", data))
    # Markup means something else in character data, in an XML literal, or under other prefixes.
    is_safe = (
        b"<![CDATA[" not in thin
        and not re.search(rb"parseType\s*+=\s*+.(?!Collection|Resource)", thin)
        and len(re.findall(rb"xmlns:o(?:wl|boInOwl)\s*=", thin)) == 2
    )
    return thin if is_safe else data
