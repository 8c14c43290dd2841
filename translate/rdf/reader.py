"""RDF in any syntax, as triples."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Generic, TypeAlias, TypeVar

from ..common.garbage import collector_paused
from ..common.lazy import Graph, rdflib
from ..common.wording import count_of
from ..errors import InputError, place
from ..sources import limits
from ..sources.detection import RDF_SYNTAXES, Syntax, detect
from ..sources.text import LOCATION_TYPES, Text, open_text
from ..terms.triples import Quad, Triple
from .oxigraph_reader import Stream, is_unclosed
from .xml_repairs import disguise_names

Source: TypeAlias = str | os.PathLike[str] | bytes | Graph
Result = TypeVar("Result")
Consumer: TypeAlias = Callable[[Iterable[Triple]], Result]

_PARSERS = {
    Syntax.LINES: ("N_QUADS", "TRIG"),
    Syntax.TURTLE: ("TRIG",),
    Syntax.RDF_XML: ("RDF_XML",),
}


@dataclass(frozen=True)
class RdfSource:
    """The triples of all the graphs in a source, in the order of the file."""

    name: str
    triples: list[Triple]
    prefixes: dict[str, str]
    notes: list[str]


@dataclass(frozen=True)
class RdfStream(Generic[Result]):
    """What was made of the statements of a source."""

    name: str
    result: Result
    prefixes: dict[str, str]
    notes: list[str]


def read_rdf(
    source: "Source | Text", *, name: str | None = None, fetch_imports: bool = False
) -> RdfSource:
    """Read all of a source, or raise InputError. Literals stay as they were written."""
    read = stream_rdf(source, _triples, name=name, fetch_imports=fetch_imports)
    return RdfSource(read.name, read.result, read.prefixes, read.notes)


def stream_rdf(
    source: "Source | Text",
    consume: Callable[[Iterable[Quad]], Result],
    *,
    name: str | None = None,
    fetch_imports: bool = False,
) -> RdfStream[Result]:
    """Hand all statements to `consume`, which starts again if a parser gives up midway."""
    is_empty = True

    def watched(quads: Iterable[Quad]) -> Result:
        nonlocal is_empty
        rest = iter(quads)
        first = next(rest, None)
        is_empty = first is None
        return consume(chain([first], rest) if first else ())

    with collector_paused():
        if isinstance(source, (Text, *LOCATION_TYPES)):
            text = source if isinstance(source, Text) else open_text(source, name=name)
            name, notes = text.name, text.notes
            result, prefixes = _parse(
                text, data_syntax(text), lambda s: watched(s.quads()), watched, fetch_imports, True
            )
        else:
            name = name or "<graph>"
            quads, prefixes, notes = _graph_statements(source, name)
            result = watched(quads)
    return RdfStream(name, result, prefixes, notes + [f"{name}: holds no triple"] * is_empty)


def data_syntax(text: Text) -> Syntax:
    """The syntax of a file that must be RDF. Unlike an ontology, data may be empty."""
    if not re.search(rb"(?mi)^[ \t]*(?!#|prefix\s+\S*\s*<[^>]*>\s*(?:#|$))\S", text.data):
        return Syntax.TURTLE  # Comments and prefixes alone would pass for .dl.
    syntax = detect(text)
    if syntax not in RDF_SYNTAXES:
        raise InputError(f"{text.name}: this is {syntax.value}, but RDF is needed here")
    return syntax


def read_graph(graph: Graph, name: str | None) -> RdfSource:
    name = name or "<graph>"
    quads, prefixes, notes = _graph_statements(graph, name)
    return RdfSource(name, _triples(quads), prefixes, notes)


def parse_rdf(
    text: Text, syntax: Syntax, consume: Consumer[Result], *, fetch: bool, as_written: bool
) -> tuple[Result, dict[str, str]]:
    """What `consume` makes of a file's triples, and the file's prefixes.

    When a parser gives up, the next one starts again from the top, with a new call of `consume`.
    Only `as_written` keeps xsd:string and the labels of blank nodes.
    """
    return _parse(
        text,
        syntax,
        lambda s: consume(s.triples()),
        lambda q: consume(_triples(q)),
        fetch,
        as_written,
    )


def _triples(quads: Iterable[Quad]) -> list[Triple]:
    return [quad[:3] for quad in quads]


def _graph_statements(graph: object, name: str) -> tuple[list[Quad], dict[str, str], list[str]]:
    from .rdflib_reader import from_graph

    if not isinstance(graph, rdflib.Graph):
        kind = type(graph).__name__
        raise TypeError(f"expected a path, a URL, bytes or an rdflib Graph, not {kind}")
    quads, prefixes, skipped = from_graph(graph)
    return quads, prefixes, _skipped(name, skipped)


def _parse(
    text: Text,
    syntax: Syntax,
    from_stream: Callable[[Stream], Result],
    from_list: Callable[[list[Quad]], Result],
    fetch: bool,
    as_written: bool,
) -> tuple[Result, dict[str, str]]:
    if syntax is Syntax.JSON_LD:
        from .jsonld_reader import read_json_ld

        quads, found = read_json_ld(text, fetch)
        _count_ignored(text, 0, any(graph for *_, graph in quads))
        return from_list(quads), _namespaces(found)
    prefixes: dict[str, str] = {}
    failures = []
    for data, notes in _spellings(text, syntax, prefixes):
        for parser in _PARSERS[syntax]:
            try:
                stream = Stream(data, syntax, parser, text.base, as_written)
                result = from_stream(stream)
            except SyntaxError as error:
                failures.append(error.with_traceback(None))
            except MemoryError as error:
                raise limits.too_large(text.name, "a single term", 16 * limits.MIB) from error
            else:
                text.notes += notes
                _count_ignored(text, stream.skipped, stream.has_named_graphs)
                return result, _namespaces(stream.prefixes | prefixes)
    furthest = max(reversed(failures), key=lambda error: error.lineno or 0)
    quads, found = _parse_tolerantly(text, syntax, furthest)
    return from_list(quads), _namespaces(found | prefixes)


def _spellings(
    text: Text, syntax: Syntax, prefixes: dict[str, str]
) -> Iterator[tuple[bytes, list[str]]]:
    """The bytes to offer to the fast parser, cheapest first, each with what to note if it works."""
    if syntax is not Syntax.RDF_XML:
        _check_quoted_triples(text)
        yield text.data, []
        return
    from .xml_reader import spellings

    for data in spellings(text, prefixes):
        yield data, []
        data, names = disguise_names(data)
        if names:
            fault = (
                f"XML does not allow {count_of(len(set(names)), 'name')} in rdf:ID or rdf:nodeID"
            )
            yield data, [f"{text.name}: {fault}, such as {names[0]!r}; read all the same"]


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
) -> tuple[list[Quad], dict[str, str]]:
    refusal = _refusal(text, syntax, failure)
    is_xml = syntax is Syntax.RDF_XML
    if not is_xml and (syntax is not Syntax.TURTLE or len(text.data) > limits.LARGE):
        raise refusal from failure
    from .rdflib_reader import parse

    data = re.sub(rb"\A<\?xml[^>]*encoding[^>]*>", b"", text.data) if is_xml else text.data
    try:
        quads, prefixes, skipped = parse(data, "xml" if is_xml else "n3", text.base)
    except RecursionError as error:
        raise limits.too_deep(text.name) from error
    except Exception as error:  # rdflib fails in many ways, with IndexError among them.
        if is_xml and (found := re.search(r":(\d+):\d+: (.*)", str(error))):
            where = place(text.name, int(found[1]))
            raise InputError(f"{where}: not valid RDF/XML: {found[2]}") from error
        raise refusal from error
    if any(map(is_unclosed, chain(prefixes.values(), *quads))):
        raise refusal from failure
    text.notes.append(f"{refusal}; read with a more tolerant parser")
    _count_ignored(text, skipped, False)
    return quads, prefixes


def _refusal(text: Text, syntax: Syntax, failure: SyntaxError) -> InputError:
    cause = re.sub(r"^Parser error (?:at|between) line [^:]*: ", "", failure.msg)
    cause = "".join(c if c.isprintable() else " " for c in cause[:200])
    line = failure.lineno
    on_last_line = line is not None and line >= text.data.rstrip().count(b"\n") + 1
    if "Unexpected end" in cause or (on_last_line and not text.data.rstrip().endswith(b".")):
        cause += "; the file may be cut off"
    where = place(text.name, line, failure.offset)
    return InputError(f"{where}: not valid {syntax.value}: {cause}")


def _namespaces(prefixes: dict[str, str]) -> dict[str, str]:
    return {prefix: namespace for prefix, namespace in sorted(prefixes.items()) if prefix != "xml"}


def _count_ignored(text: Text, skipped: int, has_named_graphs: bool) -> None:
    text.notes += _skipped(text.name, skipped)
    text.ignored += Counter(
        {"statement that is not plain RDF": skipped, "name of a graph": int(has_named_graphs)}
    )


def _skipped(name: str, count: int) -> list[str]:
    note = f"{name}: left out {count} statements that are not plain RDF (N3 rules, quoted triples)"
    return [note] if count else []
