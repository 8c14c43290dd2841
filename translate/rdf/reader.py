"""RDF in any syntax, as triples."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from ..errors import InputError, place
from ..garbage import collector_paused
from ..sources import limits
from ..sources.detection import RDF_SYNTAXES, Syntax, detect
from ..sources.text import LOCATION_TYPES, Text, open_text
from ..triples import Triple
from .oxigraph_reader import Stream, is_unclosed

if TYPE_CHECKING:
    import os

    import rdflib

Source: TypeAlias = "str | os.PathLike[str] | bytes | rdflib.Graph"
Result = TypeVar("Result")
# Takes triples, and a set to which it may add the predicates that it has no use for.
Consumer: TypeAlias = Callable[[Iterable[Triple], set[str]], Result]

_PARSERS = {
    Syntax.LINES: ("N_QUADS", "TRIG"),
    Syntax.TURTLE: ("TRIG",),
    Syntax.RDF_XML: ("RDF_XML",),
    Syntax.JSON_LD: ("JSON_LD",),
}


@dataclass(frozen=True)
class RdfSource:
    """The triples of all the graphs in a source, in the order of the file."""

    name: str
    triples: list[Triple]
    prefixes: dict[str, str]
    notes: list[str]


def read_rdf(source: Source, *, name: str | None = None, fetch_imports: bool = False) -> RdfSource:
    """Read all of a source, or raise InputError. Literals stay as they were written."""
    with collector_paused():
        if not isinstance(source, LOCATION_TYPES):
            return read_graph(source, name)
        text = open_text(source, name=name)
        syntax = detect(text)
        if syntax is Syntax.DL and not re.search(rb"(?m)^\s*(?!#|prefix\s)\S", text.data):
            syntax = Syntax.TURTLE  # Comments and prefixes alone are both.
        if syntax not in RDF_SYNTAXES:
            raise InputError(f"{text.name}: this is {syntax.value}, but RDF is needed here")
        triples, prefixes = parse_rdf(
            text, syntax, lambda found, _: list(found), fetch=fetch_imports, as_written=True
        )
        return RdfSource(text.name, triples, prefixes, text.notes)


def read_graph(graph: "rdflib.Graph", name: str | None) -> RdfSource:
    import rdflib

    from .rdflib_reader import from_graph

    if not isinstance(graph, rdflib.Graph):
        kind = type(graph).__name__
        raise TypeError(f"expected a path, a URL, bytes or an rdflib Graph, not {kind}")
    name = name or "<graph>"
    triples, prefixes, skipped = from_graph(graph)
    return RdfSource(name, triples, prefixes, _skipped(name, skipped))


def parse_rdf(
    text: Text, syntax: Syntax, consume: Consumer[Result], *, fetch: bool, as_written: bool
) -> tuple[Result, dict[str, str]]:
    """What `consume` makes of a file's triples, and the file's prefixes.

    When a parser gives up, the next one starts again from the top, with a new call of `consume`.
    Unless they are wanted `as_written`, triples that no ontology needs may be passed over.
    """
    prefixes: dict[str, str] = {}
    failures = []
    for data in _spellings(text, syntax, prefixes, fetch, as_written):
        for parser in _PARSERS[syntax]:
            ignored: set[str] = set()
            try:
                stream = Stream(data, syntax, parser, text.base, as_written)
                result = consume(stream.triples(ignored), ignored)
            except SyntaxError as error:
                failures.append(error.with_traceback(None))
            except MemoryError as error:
                raise limits.too_large(text.name, "a single term", 16 * limits.MIB) from error
            else:
                text.notes += _skipped(text.name, stream.skipped)
                return result, _namespaces(stream.prefixes | prefixes, syntax)
    furthest = max(reversed(failures), key=lambda error: error.lineno or 0)
    triples, found = _parse_tolerantly(text, syntax, furthest)
    return consume(triples, set()), _namespaces(found | prefixes, syntax)


def _spellings(
    text: Text, syntax: Syntax, prefixes: dict[str, str], fetch: bool, as_written: bool
) -> Iterator[bytes]:
    """The bytes to offer to the fast parser, cheapest first."""
    if syntax is Syntax.JSON_LD:
        from .jsonld_reader import self_contained

        yield self_contained(text, fetch)
    elif syntax is Syntax.RDF_XML:
        from .xml_reader import spellings

        yield from spellings(text, prefixes, as_written)
    else:
        _check_quoted_triples(text)
        yield text.data


def _check_quoted_triples(text: Text) -> None:
    """The parser recurses on triples within triples, in native code."""
    if text.data.count(b"<<") <= limits.NESTING:
        return
    depth = 0
    for found in re.finditer(rb'<<|>>|<[^<>\s]*>|"(?:[^"\\\n]|\\.)*+"|#.*', text.data):
        depth = max(0, depth + (found[0] == b"<<") - (found[0] == b">>"))
        if depth > limits.NESTING:
            raise limits.too_deep(place(text.name, text.line_at(found.start())))


def _parse_tolerantly(
    text: Text, syntax: Syntax, failure: SyntaxError
) -> tuple[list[Triple], dict[str, str]]:
    refusal = _refusal(text, syntax, failure)
    is_xml = syntax is Syntax.RDF_XML
    if not is_xml and (syntax is not Syntax.TURTLE or len(text.data) > limits.LARGE):
        raise refusal from failure
    from .rdflib_reader import parse

    data = re.sub(rb"\A<\?xml[^>]*encoding[^>]*>", b"", text.data) if is_xml else text.data
    try:
        triples, prefixes, skipped = parse(data, "xml" if is_xml else "n3", text.base)
    except RecursionError as error:
        raise limits.too_deep(text.name) from error
    except Exception as error:  # rdflib fails in many ways, with IndexError among them.
        if is_xml and (found := re.search(r":(\d+):\d+: (.*)", str(error))):
            where = place(text.name, int(found[1]))
            raise InputError(f"{where}: not valid RDF/XML: {found[2]}") from error
        raise refusal from error
    if any(map(is_unclosed, chain(prefixes.values(), *triples))):
        raise refusal from failure
    text.notes += [f"{refusal}; read with a more tolerant parser", *_skipped(text.name, skipped)]
    return triples, prefixes


def _refusal(text: Text, syntax: Syntax, failure: SyntaxError) -> InputError:
    cause = re.sub(r"^Parser error (?:at|between) line [^:]*: ", "", failure.msg)
    cause = "".join(c if c.isprintable() else " " for c in cause[:200])
    line = failure.lineno
    on_last_line = line is not None and line >= text.data.rstrip().count(b"\n") + 1
    if "Unexpected end" in cause or (on_last_line and not text.data.rstrip().endswith(b".")):
        cause += "; the file may be cut off"
    where = place(text.name, line, failure.offset)
    return InputError(f"{where}: not valid {syntax.value}: {cause}")


def _namespaces(prefixes: dict[str, str], syntax: Syntax) -> dict[str, str]:
    """A JSON-LD context names single terms too, and XML has prefixes of its own."""
    return {
        prefix: namespace
        for prefix, namespace in sorted(prefixes.items())
        if prefix != "xml" and (syntax is not Syntax.JSON_LD or namespace.endswith((*"/#_:",)))
    }


def _skipped(name: str, count: int) -> list[str]:
    note = f"{name}: left out {count} statements that are not plain RDF (N3 rules, quoted triples)"
    return [note] if count else []
