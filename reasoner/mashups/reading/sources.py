"""Finds the files of each source, and makes pieces of them that can be read side by side."""

import glob
import os
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from functools import partial
from pathlib import Path
from typing import NamedTuple, TypeAlias, TypeGuard

from ... import progress
from ...translate.errors import InputError
from ...translate.rdf.line_reader import HEAD_BYTES, holds_lines
from ...translate.rdf.reader import Source, stream_rdf
from ...translate.rdf.spelling import Spellings
from ...translate.sources import packing
from ...translate.sources.locations import Parts, is_url, name_of, path_of
from ...translate.sources.text import Text, open_text
from ...translate.terms.assertions import as_triples
from ...translate.terms.triples import Node, Quad
from ..options import Options, Sources
from ..tables import Spool, Workspace, store
from ..tables.spelling import spelled
from .vocabulary import Vocabulary

Given: TypeAlias = "Source | Parts"

_RDF_ENDINGS = {"nt", "nq", "ttl", "trig", "n3", "rdf", "rdfs", "owl", "xml", "jsonld", "json"}
_PACKING_RATIO = 10
_MOST_SPELLINGS = 100_000
SKIP_HINT = "--skip-bad-lines leaves such lines out"


class File(NamedTuple):
    number: int
    # The source as it was given, which may be a folder of files.
    origin: int
    name: str
    content: Source


class Staged(NamedTuple):
    """A file as lines: its own, or the parser's rows of origin, file, graph and three terms."""

    file: File
    lines: Spool
    is_parsed: bool
    prefixes: Mapping[str, str] = {}
    notes: Sequence[str] = ()


class Piece(NamedTuple):
    """The lines that begin between two bytes of a staged file."""

    file: int
    origin: int
    lines: Spool
    is_parsed: bool
    start: int
    end: int


def named(sources: Sources, what: str, unnamed: str) -> list[tuple[str, Source]]:
    if isinstance(sources, str | bytes | os.PathLike | Set) or hasattr(sources, "triples"):
        raise TypeError(f"give the {what} as a list" + ", in order of trust" * (what == "sources"))
    if isinstance(sources, Mapping):
        return list(sources.items())
    return [
        (name_of(source) if isinstance(source, str | os.PathLike) else f"{unnamed} {n}", source)
        for n, source in enumerate(sources, 1)
    ]


def is_local(source: object) -> TypeGuard[str | os.PathLike[str]]:
    return isinstance(source, str | os.PathLike) and not is_url(source) and source != "-"


def files_of(source: Source) -> list[Path] | None:
    """The files of a folder or a pattern, in order. Any other source has none."""
    if not is_local(source):
        return None
    path, name = path_of(source), os.fspath(source)
    if os.path.isdir(path):  # noqa: PTH112 (this one takes any text)
        found = _files_below(path)
    elif glob.has_magic(name) and not os.path.exists(path):  # noqa: PTH110
        found = list(map(Path, glob.glob(name, recursive=True)))  # noqa: PTH207
    else:
        return None
    if not (files := sorted(file for file in found if not file.is_dir())):
        raise InputError(
            f"{name}: {'the folder holds no file' if path.is_dir() else 'no file matches'}"
        )
    return files


def _files_below(top: Path) -> list[Path]:
    """Links are followed last, and each folder is read once. Hidden names are passed over."""
    found, seen, waiting = [], set(), deque([top])
    while waiting:
        if (real := (folder := waiting.popleft()).resolve()) in seen:
            continue
        seen.add(real)
        try:
            paths = sorted(path for path in folder.iterdir() if not path.name.startswith("."))
        except OSError as error:
            raise InputError(f"{folder}: cannot read the folder: {error.strerror}") from None
        for path in paths:
            if not path.is_dir():
                found.append(path)
            elif path.is_symlink():
                waiting.append(path)
            else:
                waiting.appendleft(path)
    return found


def expand(sources: Sequence[tuple[str, Given]], notes: list[str]) -> list[File]:
    """The files of all the sources. Those of a folder must be named as RDF files are."""
    files: list[File] = []
    for origin, (name, source) in enumerate(sources):
        if isinstance(source, Parts):
            files += [File(n, origin, name_of(p), p) for n, p in enumerate(source, len(files))]
            continue
        paths = files_of(source)
        if paths is None:
            files.append(File(len(files), origin, "<stdin>" if name == "-" else name, source))
            continue
        if is_local(source) and path_of(source).is_dir():
            others = [path for path in paths if not _is_named_as_rdf(path)]
            paths = list(filter(_is_named_as_rdf, paths))
            if not paths:
                raise InputError(f"{name}: the folder holds no RDF file")
            if others:
                notes.append(
                    f"{name}: files not named as RDF were not read: {len(others):,}, "
                    f"such as {others[0].name}"
                )
        files += [File(len(files) + n, origin, str(path), path) for n, path in enumerate(paths)]
    return files


def _is_named_as_rdf(path: Path) -> bool:
    return packing.unpacked_name(path.name).lower().rpartition(".")[2] in _RDF_ENDINGS


def stage(
    files: Sequence[File], vocabulary: Vocabulary, options: Options, workspace: Workspace
) -> list[Staged]:
    """Large local files are staged side by side, in the work folder. The rest stays in memory."""
    sizes = {file.number: size for file in files if (size := _size(file.content))}
    staged = {}
    if sum(sizes.values()) > store.IN_MEMORY_BYTES:
        local = [_for_any_machine(file) for file in files if file.number in sizes]
        folder = workspace.folder()
        workspace.expect(sum(sizes.values()))
        tasks = [partial(_stage_large, file, options.fetch_imports, folder) for file in local]
        staged = {found.file.number: found for found in workspace.run("Parsing", tasks)}
    for file in files:
        if file.number not in staged:
            progress.report("Reading the sources", file.number, len(files))
            staged[file.number] = _stage_here(file, vocabulary, options)
    return [staged[file.number] for file in files]


def _for_any_machine(file: File) -> File:
    assert is_local(file.content)
    return file._replace(content=path_of(file.content).absolute())


def _size(source: Source) -> int:
    """About how large a local file is, once it is unpacked."""
    if not is_local(source):
        return 0
    try:
        path = path_of(source)
        # /dev/stdin may stand for a file, which only this process has.
        if not path.is_file() or path.absolute().parts[1] in ("dev", "proc"):
            return 0
        return path.stat().st_size * (_PACKING_RATIO if packing.is_packed(path) else 1)
    except (OSError, ValueError):
        return 0  # Reading it says what is wrong.


def _stage_large(file: File, fetch_imports: bool, folder: Path) -> Staged:
    path = file.content
    assert isinstance(path, Path)
    if not holds_lines(packing.head(path, HEAD_BYTES), file.name):
        return parse(file, fetch_imports, folder)
    if not packing.is_packed(path):
        return Staged(file, Spool(path), False)
    with path.open("rb") as packed:
        return Staged(file, Spool.of(packing.unpacked_pieces(packed, file.name), folder), False)


def _stage_here(file: File, vocabulary: Vocabulary, options: Options) -> Staged:
    content: Source | Text = file.content
    if isinstance(content, str) and is_url(content):
        from ...translate.sources.endpoints import is_endpoint, read_address

        if is_endpoint(content):
            on_page = partial(progress.report, f"Asking {file.name}")
            found = read_address(content, vocabulary.classes, vocabulary.properties, on_page)
            if not isinstance(found, Text):
                triples = (
                    triple
                    for number, assertion in enumerate(found.assertions)
                    for triple in as_triples(assertion, f"_:ontalg not {number}")
                )
                rows = rows_of(file.origin, file.number, ((*t, "") for t in triples))
                notes = [*found.notes]
                if options.keep_rest:
                    notes.append(f"{file.name}: an endpoint is asked only for the vocabulary")
                return Staged(file, Spool.of(rows, None), True, notes=notes)
            content = found
    if options.skip_bad_lines and isinstance(content, str | os.PathLike | bytes):
        content = open_text(content, name=file.name)
        if holds_lines(content.data[:HEAD_BYTES] + b"\n", file.name):
            return Staged(file, Spool(content.data), False, notes=content.notes)
    return parse(file, options.fetch_imports, None, content)


def parse(
    file: File, fetch_imports: bool, folder: Path | None, content: "Source | Text | None" = None
) -> Staged:
    try:
        read = stream_rdf(
            file.content if content is None else content,
            lambda quads: Spool.of(rows_of(file.origin, file.number, quads), folder),
            name=file.name,
            fetch_imports=fetch_imports,
        )
    except InputError as error:
        raise with_hint(error, file.name) from None
    return Staged(file._replace(content=b""), read.result, True, read.prefixes, read.notes)


def with_hint(error: InputError, name: str) -> InputError:
    is_turtle = packing.unpacked_name(name).lower().endswith((".ttl", ".trig", ".n3"))
    if "not valid N-Triples" not in str(error) or is_turtle:
        return error
    return InputError(f"{error}; {SKIP_HINT}")


def rows_of(origin: int, file: int, quads: Iterable[Quad]) -> Iterator[bytes]:
    terms = Spellings[Node](spelled)
    for subject, predicate, value, graph in quads:
        if len(terms) > _MOST_SPELLINGS:
            terms.clear()
        yield (
            f"{origin}\t{file}\t{graph and terms[graph]}\t"
            f"{terms[subject]}\t{terms[predicate]}\t{terms[value]}\n"
        ).encode()


def shares(staged: Sequence[Staged], count: int) -> list[list[Piece]]:
    """The files cut into at most this many runs of pieces, all about as large."""
    sizes = [each.lines.size() for each in staged]
    most = sum(sizes) // count + 1
    runs: list[list[Piece]] = [[]]
    room = most
    for (file, lines, is_parsed, *_), size in zip(staged, sizes, strict=True):
        start = 0
        while start < size:
            if not room:
                runs.append([])
                room = most
            end = min(size, start + room)
            runs[-1].append(Piece(file.number, file.origin, lines, is_parsed, start, end))
            room -= end - start
            start = end
    return runs
