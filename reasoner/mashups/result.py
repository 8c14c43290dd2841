"""A mashup: what was kept, and why the rest was not."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from ..notebooks import Shown
from ..reports import FORMAT, WithCaveats, noted
from ..translate.common.files import write_atomically
from ..translate.common.garbage import collector_paused
from ..translate.common.lazy import rdflib
from ..translate.errors import InputError
from ..translate.rdf.spelling import resource
from ..translate.rdf.writer import to_graph
from ..translate.saving.formats import format_for
from ..translate.terms.names import bracket
from .findings import Findings, in_order
from .notes import hints
from .problem import Problem
from .writing import consequences, folders, formats
from .writing.report import json_pieces
from .writing.wording import Wording

DATA_FORMATS = ("ttl", "rdf", "nt", "jsonld", "nq")
_MOST_SOURCES_SHOWN = 20


class SourceCounts(NamedTuple):
    """Distinct assertions kept and rejected, and triples ignored as outside the vocabulary."""

    name: str
    kept: int
    rejected: int
    ignored: int


class Mashup(Shown, WithCaveats):
    """A consistent subset of the assertions of some sources. `ontalg.mashup` makes one.

    `optimal` tells whether it was proved to be the best by its method. `sources` has the counts
    of each source, in the order given, and `files` the local files that were read. `notes` is
    whatever else a reader should be told.

    A large one lies in work files. They are deleted with it, or at the end of a `with` block.
    """

    def __init__(
        self,
        problem: Problem,
        method: str,
        findings: Sequence[Findings],
        told: Sequence[str],
        choice: int = 0,
    ) -> None:
        self._problem, self._choice = problem, choice
        self.method = method
        self._findings = [*problem.ruled_out, *findings]
        self._unsettled = sorted(group for part in findings for group in part.unsettled)
        lost: Counter[int] = Counter()
        for part in self._findings:
            lost.update(part.lost)
        is_exact = method != "greedy" and all(part.is_exact for part in findings)
        self.optimal: bool = is_exact and not self._unsettled
        self.sources = tuple(
            SourceCounts(source.name, problem.stated[n] - lost[n], lost[n], source.ignored)
            for n, source in enumerate(problem.sources)
        )
        self.files: tuple[Path, ...] = tuple(problem.loaded.paths)
        self.notes: tuple[str, ...] = (
            *told,
            *dict.fromkeys(note for part in findings for note in part.notes),
        )
        if self._unsettled:
            self.notes += (
                "stopped at the time limit: the result is consistent but not proved optimal; "
                f"unsettled groups: {len(self._unsettled):,}",
            )

    @cached_property
    def rejected(self) -> tuple[dict[str, Any], ...]:
        """Each rejected assertion with its reason, as in the report."""
        return self._listed("rejected")

    @cached_property
    def unsettled(self) -> tuple[dict[str, Any], ...]:
        """Each group that the time limit left open."""
        return self._listed("unsettled")

    @cached_property
    def inferred(self) -> tuple[dict[str, Any], ...]:
        """Each link of `infer_links` with its reason."""
        return self._listed("inferred")

    @cached_property
    def skipped(self) -> tuple[dict[str, Any], ...]:
        """Each line that `skip_bad_lines` left out."""
        return self._listed("skipped")

    @property
    def work_dir(self) -> Path:
        """The folder under which its work files lie."""
        return self._problem.tables.workspace.parent

    def __enter__(self) -> "Mashup":
        return self

    def __exit__(self, *_: object) -> None:
        self._problem.tables.workspace.close()

    def to_text(self, format: str = "ttl") -> str:
        """What is kept and what it implies, as "ttl", "rdf", "nt", "jsonld" or "nq".

        In N-Quads, each source has a graph of its own, and what is only implied is in none.
        """
        return b"".join(self.stream(format)).decode()

    def stream(self, format: str = "ttl") -> Iterator[bytes]:
        """`to_text` in UTF-8, a few lines at a time, for a result that is too large to hold."""
        problem = self._problem
        with problem.tables.lock:
            self._write_rows(format)
            return formats.one_file(problem.tables, format, problem.document.prefixes)

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write `to_text` to a file, in the format that its ending names unless one is given.

        A path that ends in a slash becomes a folder of parts, by default in N-Triples.
        """
        if not folders.names_a_folder(path):
            write_atomically(path, self.stream(format_for(path, format, DATA_FORMATS)))
            return
        folders.check_folder(path)
        problem, format = self._problem, format or "nt"
        with problem.tables.lock:
            self._write_rows(format)
            parts = formats.parts(problem.tables, format, problem.document.prefixes)
        folders.write_parts(path, parts, format)

    def to_graph(self) -> "rdflib.Graph":
        """What is kept and what it implies, as a new rdflib graph."""
        problem = self._problem
        with problem.tables.lock:
            self._write_rows("nt")
            return to_graph(formats.all_triples(problem.tables), problem.document.prefixes)

    def to_dict(self) -> dict[str, Any]:
        """The JSON report, with the reason for every rejection. docs/mashups.md describes it."""
        with collector_paused():
            return {k: list(v) if isinstance(v, Iterator) else v for k, v in self._report().items()}

    def stream_report(self) -> Iterator[bytes]:
        """`to_dict` as JSON text in UTF-8, in pieces."""
        return json_pieces(self._report())

    def __str__(self) -> str:
        """The counts and the first few reasons, for a person to read."""
        problem, wording = self._problem, self._wording()
        kept = sum(counts.kept for counts in self.sources)
        proof = "proved optimal" if self.optimal else "not proved optimal"
        lines = [f"kept {kept:,} of {sum(problem.stated):,} assertions ({self.method}, {proof})"]
        shown = self.sources[: _MOST_SOURCES_SHOWN if problem.options.by_graph else None]
        width = max(len(counts.name) for counts in shown)
        for name, kept, rejected, ignored in shown:
            outcome = "passed through" if problem.options.keep_rest else "ignored"
            outside = f", {ignored:,} {outcome}" if ignored else ""
            lines.append(f"  {name:{width}}  {kept:,} kept, {rejected:,} rejected{outside}")
        if len(shown) < len(self.sources):
            lines.append(f"  and {len(self.sources) - len(shown):,} more sources")
        lines += wording.summary(self._findings)
        if problem.inferred:
            lines += wording.summary([problem.inferred.links], "inferred")
        return "\n".join([*lines, *hints(problem, self._findings, wording)])

    def __repr__(self) -> str:
        kept = sum(counts.kept for counts in self.sources)
        return f"<Mashup that keeps {kept:,} of {sum(self._problem.stated):,} assertions>"

    def _wording(self) -> Wording:
        return Wording(self._problem.document, [source.name for source in self.sources])

    def _listed(self, field: str) -> tuple[dict[str, Any], ...]:
        with collector_paused():
            return tuple(self._report().get(field, ()))

    def _report(self) -> dict[str, Any]:
        problem = self._problem
        problem.tables.check_open()
        report = {
            "format": FORMAT,
            "method": self.method,
            "optimal": self.optimal,
            "sources": [counts._asdict() for counts in self.sources],
            "rejected": map(self._wording().entry, in_order(self._findings)),
            "unsettled": [
                {"individuals": list(map(resource, group.individuals)), "size": group.size}
                for group in self._unsettled
            ],
            **noted(self.notes),
        }
        if problem.inferred:
            report["inferred"] = map(self._wording().entry, in_order([problem.inferred.links]))
        if problem.options.skip_bad_lines:
            report["skipped"] = [line._asdict() for line in problem.loaded.skipped]
        return report

    def _write_rows(self, format: str) -> None:
        if format not in DATA_FORMATS:
            raise InputError(f"unknown format {format!r}: choose one of {', '.join(DATA_FORMATS)}")
        problem = self._problem
        problem.tables.check_open()
        if format == "nq":
            graphs = (bracket(source.graph) for source in problem.sources)
            problem.tables.give(graph_names=enumerate(graphs))
        implied, bounds = problem.options.implied, problem.census.bounds
        wanted = consequences.Wanted(self._choice, implied, format == "nq", bounds)
        reading = None if self.method == "greedy" else problem.background.classes
        consequences.fill(problem.tables, problem.constraints, wanted, reading)
