"""A mashup: what was kept, and why the rest was not."""

import os
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from .. import progress
from ..reports import FORMAT
from ..translate.assertions import Assertion, assertion_order
from ..translate.errors import InputError
from ..translate.files import write_atomically
from ..translate.garbage import collector_paused
from ..translate.output_formats import format_for
from ..translate.rdf.writer import FORMATS, to_graph, write_quads, write_triples
from ..translate.triples import Node
from .consequences import Consequences, chosen_names
from .groups import Group
from .problem import Problem
from .reasons import Reason
from .wording import Wording

if TYPE_CHECKING:
    import rdflib

DATA_FORMATS = (*FORMATS, "nq")


class SourceCounts(NamedTuple):
    """Distinct assertions kept and rejected, and triples ignored as outside the vocabulary."""

    name: str
    kept: int
    rejected: int
    ignored: int


class Mashup:
    """A consistent subset of the assertions of some sources. `ontalg.mashup` makes one.

    `optimal` tells whether it was proved to be the best by its method. `sources` has the counts
    of each source, in the order given. `notes` is whatever else a reader should be told.
    """

    def __init__(
        self,
        problem: Problem,
        method: str,
        groups: Sequence[Group],
        rejected: Collection[Assertion],
        unsettled: Sequence[Group] = (),
        refusals: Mapping[Assertion, Reason] | None = None,
    ) -> None:
        self._problem, self._method, self._groups = problem, method, groups
        self._rejected, self._unsettled = frozenset(rejected), unsettled
        self._refusals = refusals or {}
        pool = problem.pool
        lost = pool.by_source(Counter(map(pool.sources_of, self._rejected)))
        counts = zip(pool.names, problem.stated, lost, pool.ignored, strict=True)
        self.optimal: bool = method != "greedy" and not unsettled
        self.sources = tuple(
            SourceCounts(name, n - out, out, rest) for name, n, out, rest in counts
        )
        self.notes: tuple[str, ...] = tuple(problem.notes)
        if unsettled:
            self.notes += (
                "stopped at the time limit: the result is consistent but not proved optimal; "
                f"unsettled groups: {len(unsettled):,}",
            )

    def to_text(self, format: str = "ttl") -> str:
        """What is kept and what it implies, as "ttl", "rdf", "nt", "jsonld" or "nq".

        In N-Quads, each source has a graph of its own, and what is only implied is in none.
        """
        if format not in DATA_FORMATS:
            raise InputError(f"unknown format {format!r}: choose one of {', '.join(DATA_FORMATS)}")
        progress.report("Writing the mashup")
        with collector_paused():
            if format != "nq":
                triples = self._consequences().triples()
                return write_triples(triples, self._problem.document.prefixes, format)
            kept, implied = self._consequences().by_source()
            graphs = zip(self._problem.graphs, kept, strict=True)
            quads = ((*triple, graph) for graph, triples in graphs for triple in triples)
            return write_quads(quads) + write_triples(implied, {}, "nt")

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write `to_text` to a file, in the format that its ending names unless one is given."""
        write_atomically(path, self.to_text(format_for(path, format, DATA_FORMATS)))

    def to_graph(self) -> "rdflib.Graph":
        """What is kept and what it implies, as a new rdflib graph."""
        return to_graph(self._consequences().triples(), self._problem.document.prefixes)

    def to_dict(self) -> dict[str, Any]:
        """The JSON report, with the reason for every rejection. docs/mashups.md describes it."""
        wording = Wording(self._problem)
        with collector_paused():
            return {
                "format": FORMAT,
                "method": self._method,
                "optimal": self.optimal,
                "sources": [counts._asdict() for counts in self.sources],
                "rejected": [wording.rejection(*entry) for entry in self._reasons.items()],
                "unsettled": [
                    {"individuals": wording.individuals(g.assertions), "size": len(g.assertions)}
                    for g in self._unsettled
                ],
                "notes": list(self.notes),
            }

    def __str__(self) -> str:
        """The counts and the first few reasons, for a person to read."""
        kept = sum(counts.kept for counts in self.sources)
        proof = "proved optimal" if self.optimal else "not proved optimal"
        lines = [
            f"kept {kept:,} of {sum(self._problem.stated):,} assertions ({self._method}, {proof})"
        ]
        width = max(len(counts.name) for counts in self.sources)
        for name, kept, rejected, ignored in self.sources:
            outside = f", {ignored:,} ignored" if ignored else ""
            lines.append(f"  {name:{width}}  {kept:,} kept, {rejected:,} rejected{outside}")
        return "\n".join([*lines, *Wording(self._problem).summary(self._reasons, most=10)])

    def __repr__(self) -> str:
        kept = sum(counts.kept for counts in self.sources)
        return f"<Mashup that keeps {kept:,} of {sum(self._problem.stated):,} assertions>"

    @cached_property
    def _names(self) -> dict[Node, Node]:
        return chosen_names(self._problem.pool, self._rejected)

    def _consequences(self) -> Consequences:
        return Consequences(self._problem.pool, self._problem.digest, self._rejected, self._names)

    @cached_property
    def _reasons(self) -> dict[Assertion, Reason]:
        progress.report("Finding reasons")
        with collector_paused():
            kept = [a for g in self._groups for a in g.assertions if a not in self._rejected]
            rejected = sorted(self._rejected, key=assertion_order)
            found = self._problem.explainer(kept, self._names).rejections(rejected)
        late = {assertion for group in self._unsettled for assertion in group.assertions}
        return {
            assertion: found.get(assertion)
            or self._refusals.get(assertion)
            or Reason("time limit" if assertion in late else self._without_clash())
            for assertion in rejected
        }

    def _without_clash(self) -> str:
        return "fewer implied" if self._method == "implied" else "edited rules"
