"""Runs the steps of reading, and gathers what they found."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from ...translate.errors import InputError, place
from ...translate.language import BOTTOM
from ...translate.rdf.line_reader import refusal
from ...translate.rdf.reader import Source
from ...translate.sources.locations import path_of
from ...translate.terms.assertions import DIFFERENT_FROM, SAME_AS
from ...translate.terms.names import bracket
from ...translate.terms.namespaces import is_standard_datatype
from ..options import Options, Sources
from ..tables import Spool, Tables, Workspace
from ..tables.spelling import name_of
from .assertions import Tally, read_assertions
from .loose import read_loose
from .sources import (
    File,
    Given,
    Staged,
    expand,
    is_local,
    named,
    parse,
    rows_of,
    shares,
    stage,
    with_hint,
)
from .triples import Lines
from .vocabulary import Vocabulary

_GRAPHS = "urn:ontalg:source:"
_MOST_LINES_NOTED = 20


class Origin(NamedTuple):
    """A source as the report has it: one that was given, a graph of one, or a file of links."""

    name: str
    # Its place among those given, and the name that it has there.
    number: int
    given_as: str
    is_links: bool
    # Its graph in N-Quads.
    graph: str
    ignored: int


class SkippedLine(NamedTuple):
    file: str
    line: int
    cause: str


@dataclass
class Loaded:
    tables: Tables
    sources: list[Origin]
    # The local files that were read.
    paths: list[Path]
    tally: Tally
    # Those that were given, and then those of the files.
    prefixes: dict[str, str]
    notes: list[str]
    skipped: list[SkippedLine]
    # The files whose graphs were taken as one.
    merged: list[str]


def load(
    sources: Sources,
    vocabulary: Vocabulary,
    options: Options,
    workspace: Workspace,
    prefixes: Mapping[str, str],
) -> Loaded:
    """Read the sources into the tables `attributes`, `relations` and `mentions`.

    A table of links may use the `prefixes`, and those of the sources.
    """
    notes: list[str] = []
    given, links = _named(sources, vocabulary, options, notes)
    files = expand(given, notes)
    staged = stage(files, vocabulary, options, workspace)
    known = dict(prefixes)
    for each in staged:
        for prefix, namespace in sorted(each.prefixes.items()):
            if namespace not in known.values():
                known.setdefault(prefix, namespace)
    for origin, (name, source) in enumerate(links, len(given)):
        staged.append(_stage_links(File(len(staged), origin, name, source), known, options))

    tables = Tables(workspace, sum(each.lines.size() for each in staged))
    tables.give(vocabulary=vocabulary.rows())
    tally = _read(tables, staged, vocabulary, options)
    if tally.loose:
        names = [each.file.name for each in staged]
        for more in tables.each("Reading blank nodes", read_loose, vocabulary, names):
            tally.add(more)
        tables.clear("loose")

    notes += (note for each in staged for note in each.notes)
    skipped = _line_notes(tally.lines, staged, notes)
    origins = _origins([*given, *links], len(given), tally, tables)
    for (origin, _, word), count in tally.ignored.items():
        if word in (bracket(SAME_AS), bracket(DIFFERENT_FROM)):
            tally.malformed[origin] += count
    given_as = {source.number: source.given_as for source in origins}
    notes += (
        f"{given_as[origin]}: ignored malformed links or negations: {count:,}"
        for origin, count in sorted(tally.malformed.items())
        if count
    )
    graphs = Counter(file for file, _ in tally.graphs)
    merged = [each.file.name for each in staged if graphs[each.file.number] > 1]
    read = [*(file.content for file in files), *(source for _, source in links)]
    paths = [path_of(each) for each in read if is_local(each)]
    return Loaded(
        tables, origins, paths, tally, known, notes, skipped, [] if options.by_graph else merged
    )


def _named(
    sources: Sources, vocabulary: Vocabulary, options: Options, notes: list[str]
) -> tuple[list[tuple[str, Given]], list[tuple[str, Source]]]:
    """The sources and the files of links: those given, then those that VoID descriptions offer."""
    given: list[tuple[str, Given]] = [*named(sources, "sources", "source")]
    links = named(options.links, "files of links", "links")
    if descriptions := named(options.void, "descriptions", "description"):
        from ...translate.void.choice import choose_sources

        choice = choose_sources(
            [source for _, source in descriptions],
            {c for c in vocabulary.classes - {BOTTOM} if not is_standard_datatype(c)}
            | vocabulary.properties,
            named=[source for _, source in (*given, *links)],
            fetch_imports=options.fetch_imports,
        )
        given += choice.sources
        links += choice.links
        notes += choice.notes
    if not given:
        raise InputError("; ".join(["a mashup needs at least one source", *notes]))
    return given, links


def _stage_links(file: File, prefixes: Mapping[str, str], options: Options) -> Staged:
    from ...translate.mappings.links import read_links

    found = read_links(
        file.content, name=file.name, prefixes=prefixes, fetch_imports=options.fetch_imports
    )
    rows = rows_of(file.origin, file.number, ((a, SAME_AS, b, "") for a, b in found.pairs))
    return Staged(file, Spool.of(rows, None), True, notes=found.notes)


def _read(tables: Tables, staged: list[Staged], vocabulary: Vocabulary, options: Options) -> Tally:
    flags = (vocabulary, options.by_graph, options.skip_bad_lines)
    while True:
        tally = Tally()
        for more in tables.feed("Reading", read_assertions, shares(staged, tables.count), *flags):
            tally.add(more)
        file = _file_at_fault(tally.lines, staged)
        if file is None:
            return tally
        workspace = tables.workspace
        task = partial(parse, file, options.fetch_imports, workspace.folder())
        [staged[file.number]] = workspace.run("Parsing", [task])
        tables.clear("loose", "attributes", "relations", "mentions")


def _file_at_fault(pieces: Iterable[Lines], staged: Sequence[Staged]) -> File | None:
    """Raise the error for the first bad line. A file that may be Turtle is returned instead."""
    with_graphs = set()
    for lines, start in _numbered(pieces):
        file = staged[lines.file].file
        if lines.has_graphs:
            with_graphs.add(file.number)
        if lines.stopped:
            number = start + lines.bad[0][0]
            if error := refusal(file.name, number, file.number in with_graphs, lines.stopped):
                raise with_hint(error, file.name)
            return file
    return None


def _numbered(pieces: Iterable[Lines]) -> Iterator[tuple[Lines, int]]:
    """Each piece, with the number of lines before it in its file."""
    before: Counter[int] = Counter()
    for lines in pieces:
        yield lines, before[lines.file]
        before[lines.file] += lines.count


def _line_notes(
    pieces: Sequence[Lines], staged: Sequence[Staged], notes: list[str]
) -> list[SkippedLine]:
    skipped: list[SkippedLine] = []
    recoded: dict[str, int] = {}
    left_out: Counter[str] = Counter()
    for lines, start in _numbered(pieces):
        name = staged[lines.file].file.name
        skipped += (SkippedLine(name, start + number, cause) for number, cause in lines.bad)
        left_out[name] += lines.not_plain_rdf
        if lines.recoded is not None:
            recoded.setdefault(name, start + lines.recoded)
    notes += (f"{place(*at)}: not UTF-8; read as Windows-1252 (Latin-1)" for at in recoded.items())
    notes += (
        f"{name}: left out {count} statements that are not plain RDF (N3 rules, quoted triples)"
        for name, count in left_out.items()
        if count
    )
    notes += (f"{place(s.file, s.line)}: skipped: {s.cause}" for s in skipped[:_MOST_LINES_NOTED])
    if len(skipped) > _MOST_LINES_NOTED:
        notes.append(f"skipped {len(skipped):,} lines in all; --report lists each")
    return skipped


def _origins(
    given: Sequence[tuple[str, Given]], first_of_links: int, tally: Tally, tables: Tables
) -> list[Origin]:
    """The sources of the report. Their numbers go into the table `source_numbers`."""
    empty = set(range(len(given))) - {origin for origin, _ in tally.triples}
    graphs = sorted([*tally.triples, *((origin, "") for origin in empty)])
    tables.give(source_numbers=((*graph, number) for number, graph in enumerate(graphs)))
    ignored: Counter[tuple[int, str]] = Counter()
    for (origin, graph, _), count in tally.ignored.items():
        ignored[origin, graph] += count
    origins: dict[str, Origin] = {}
    for origin, graph in graphs:
        given_as = "<stdin>" if given[origin][0] == "-" else given[origin][0]
        has_iri = graph.startswith("<")
        name = name_of(graph) if has_iri else f"{given_as} {graph}" if graph else given_as
        while name in origins:
            name = f"{name} ({origin + 1})"
        iri = quote(name, safe="/:", errors="backslashreplace")
        if has_iri:
            iri = name_of(graph)
        elif not iri.startswith(("http:", "https:")):
            iri = _GRAPHS + iri
        is_links = origin >= first_of_links
        origins[name] = Origin(name, origin, given_as, is_links, iri, ignored[origin, graph])
    return list(origins.values())
