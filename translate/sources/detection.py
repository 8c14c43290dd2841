"""Tell a file's syntax by its content."""

import re
from collections.abc import Iterable
from enum import Enum

from ..errors import InputError
from ..terms.namespaces import RDF
from .packing import unpacked_name
from .text import Text


class Syntax(Enum):
    TURTLE = "Turtle"  # With TriG and N3.
    LINES = "N-Triples"  # With N-Quads, or Turtle that begins like them.
    RDF_XML = "RDF/XML"
    JSON_LD = "JSON-LD"
    OWL_XML = "OWL/XML"
    FUNCTIONAL = "OWL functional syntax"
    MANCHESTER = "Manchester syntax"
    OBO = "OBO"
    OBO_GRAPHS = "OBO Graphs JSON"
    SSSOM = "SSSOM"
    DL = "the .dl notation"


RDF_SYNTAXES = (Syntax.TURTLE, Syntax.LINES, Syntax.RDF_XML, Syntax.JSON_LD)

_BLANK = rb"(?:\s|\xc2\xa0|\xe2\x80\x8b|[#!][^\n]*)*+"
_HTML = rb"(?is)(?:<\?xml[^>]*>|<!--.*?-->|\s)*+<(?:!doctype\s+html|(?:html|head|body)[\s>])"
_XML = rb"<[?!]|<[\w:.-]+(?:\s+[\w:.-]+\s*=|\s*/>|>\s*<[\w:.-]+\s+[\w:.-]+\s*=)|<([\w:]+)>.*</\1>"
_SIGNS = (
    (rb'\{\s*(?:["}]|\Z)|\[\s*(?:\{|\]?\s*\Z)', Syntax.JSON_LD),
    (rb"(?:Prefix|Ontology)\s*\(", Syntax.FUNCTIONAL),
    (rb"(?:Prefix|Ontology|Class|(?:Object|Data|Annotation)Property):[\s<]", Syntax.MANCHESTER),
    (
        rb"\[(?:Term|Typedef|Instance)\]|(?:(?:format|data)-version|ontology|date|saved-by|remark"
        rb"|auto-generated-by|default-namespace|subsetdef|idspace|import):[ \t\d]",
        Syntax.OBO,
    ),
    (rb"(?:<[\w+.-]+:[^>\n]*>|_:\S+)[ \t]*<[\w+.-]+:[^>\n]*>", Syntax.LINES),
)
# Turtle and .dl share this form of prefix line.
_PREFIX_LINES = rb"(?:prefix\s+[^\s:]*:\s*<[^>\n]*>" + _BLANK + rb")*+"
_QUOTED = r'<[^>\s]*>|".*|#.*'
_DL_STATEMENT = (
    r"^(?:class|property)(?:\s|$)|[⊑≡|≥≤∃¬⊥⊤]"
    r"|(?i:\s(?:SubClassOf|DisjointWith|EquivalentTo|SubPropertyOf):?(?:\s|$))"
)
_TURTLE_START = rb"[<\[({@]|(?i:prefix|base|graph|version)\s|(?:[^\W\d][^\s:]*|[\x80-\xff]\S*)?:\S"


def detect(text: Text) -> Syntax:
    data = text.data
    if not data or data.isspace():
        raise InputError(f"{text.name}: the file is empty")
    start = _skip(_BLANK, data, 0)
    head = data[start : start + 4096]
    if re.match(_HTML, head):
        raise html_page(text)
    if re.match(_XML, head):
        return _xml_syntax(text)
    if head.startswith(b"version https://git-lfs"):
        raise InputError(f"{text.name}: this is a Git LFS pointer, not the file that it stands for")
    for sign, syntax in _SIGNS:
        if re.match(sign, head):
            return Syntax.OBO_GRAPHS if syntax is Syntax.JSON_LD and _has_graphs(data) else syntax
    if is_sssom(data):
        return Syntax.SSSOM
    after_prefixes = _skip(_PREFIX_LINES, data, start)
    statement = data[after_prefixes : after_prefixes + 4096].partition(b"\n")[0]
    words = re.sub(_QUOTED, "_", statement.decode(errors="ignore"))
    if not statement or re.search(_DL_STATEMENT, words):
        return Syntax.DL
    named_dl = unpacked_name(text.name).lower().endswith(".dl")
    # Only Turtle ends a line with punctuation.
    punctuated = re.search(rb"(?m)^[^#\n]*(?:<[^>\n]*>[^#\n]*)?[.;][ \t]*$", head)
    if re.match(_TURTLE_START, statement) and (punctuated or not named_dl):
        return Syntax.TURTLE
    if named_dl or after_prefixes > start:
        return Syntax.DL
    if re.search(rb"(?m)^\[(?:Term|Typedef)\]", head):
        return Syntax.OBO
    beginning = statement.decode(errors="ignore")[:60]
    raise InputError(
        f"{text.name}:{text.line_at(start)}: not RDF, OWL, OBO or .dl; it begins {beginning!r}"
    )


def is_sssom(data: bytes) -> bool:
    """Whether its headings follow the comments, or a title below these."""
    start = _skip(rb'(?:(?:"?#.*|[ \t,;"]*)\n)*+', data, 0)
    lines = data[start : start + 4096].split(b"\n")[:4]
    return any(
        are_sssom_headings(x.strip('" ') for x in re.split(r"[\t,;]", line.decode(errors="ignore")))
        for line in lines
    )


def are_sssom_headings(cells: Iterable[str]) -> bool:
    """An end that is a literal has a label in place of an id."""
    headings = {cell.lower() for cell in cells}
    kinds = ("id", "label") if "predicate_id" in headings else ("id",)
    return all(any(f"{end}_{k}" in headings for k in kinds) for end in ("subject", "object"))


def _has_graphs(data: bytes) -> bool:
    """Whether JSON has a list called "graphs" at its top, and no context gives it a meaning."""
    key = rb'"graphs"\s*:\s*\['
    if not re.search(key, data):
        return False
    if re.match(rb"\s*\{\s*" + key, data) and b'"@context"' not in data:
        return True
    import json

    try:
        document = json.loads(data)
        return isinstance(document["graphs"], list) and "graphs" not in document.get("@context", ())
    except (ValueError, LookupError, TypeError, RecursionError):
        return False


def _xml_syntax(text: Text) -> Syntax:
    from .safe_xml import open_xml

    prolog = open_xml(text)
    root = prolog.root.rpartition(":")[2]
    if root.lower() == "html":
        raise html_page(text)
    if root == "Ontology" and not any(name.endswith(":about") for name in prolog.attributes):
        return Syntax.OWL_XML
    # Without rdf:RDF, the root is a resource. Other XML seldom has a namespace that ends like this.
    namespace = prolog.prefixes.get(prolog.root.rpartition(":")[0], "")
    if root == "RDF" or RDF in prolog.prefixes.values() or namespace.endswith(("#", "/")):
        return Syntax.RDF_XML
    raise InputError(f"{text.name}: this is XML, but not RDF/XML or OWL/XML; its root is <{root}>")


def html_page(text: Text) -> InputError:
    found = re.search(rb"(?is)<title[^>]*>([^<]{1,200})<", text.data[:65536])
    title = f" ({' '.join(found[1].decode(errors='ignore').split())!r})" if found else ""
    return InputError(
        f"{text.name}: this is an HTML page{title}, not an ontology or RDF data; "
        "the download may have failed"
    )


def _skip(pattern: bytes, data: bytes, start: int) -> int:
    found = re.compile(pattern).match(data, start)
    return found.end() if found else start
