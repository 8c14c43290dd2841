"""What a probe found: as an ontology, a report, and a VoID description."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from ..notebooks import Shown
from ..ontology import Ontology, inside
from ..reports import FORMAT
from ..translate.common.wording import count_of
from ..translate.language import Statement
from ..translate.logic.lines import lines_of
from ..translate.notation.printer import Printer
from ..translate.rdf.writer import write_triples
from ..translate.sources.locations import is_url, name_of, path_of
from ..translate.terms.names import bracket, one_line
from ..translate.terms.triples import Literal, Triple
from ..translate.void.terms import ONTALG, PREFIXES, VOID
from ..translate.void.writer import Statistics, describe, number
from .verdicts import BROKEN, HOLDS, NOT_PROBED, OBSERVED

_MOST_SHOWN = 20


class Finding(NamedTuple):
    """A constraint whose `status` is "holds", "broken", "observed" or "not probed".

    `support` counts the individuals on its left side, and `violations` those that disobey it.
    What was not counted is None.
    """

    constraint: str
    status: str
    support: int | None
    violations: int | None
    examples: tuple[str, ...] = ()


class Origin(NamedTuple):
    name: str
    # A path or an address, if it has one.
    location: str | None
    is_endpoint: bool
    statistics: Statistics


class Probe(Shown):
    """The constraints that apply to a source. `ontalg.probe` makes one.

    `ontology` has those that hold or were observed, without redundancy. `findings` has these and
    every candidate, the `broken` ones first.
    """

    def __init__(
        self,
        origin: Origin,
        ontology: Ontology,
        findings: Mapping[Statement, Finding],
        notes: Iterable[str],
    ) -> None:
        self._origin = origin
        self._findings = findings
        self.ontology: Ontology = ontology
        self.findings: tuple[Finding, ...] = tuple(findings.values())
        self.source: str = origin.name
        self.triples: int | None = origin.statistics.triples
        self.broken: tuple[Finding, ...] = tuple(f for f in self.findings if f.status == BROKEN)
        self.notes: tuple[str, ...] = tuple(dict.fromkeys(notes))

    @property
    def constraints(self) -> tuple[Finding, ...]:
        """The findings, under their name in the JSON report."""
        return self.findings

    def to_dict(self) -> dict[str, Any]:
        """The JSON report."""
        return {
            "format": FORMAT,
            "source": self.source,
            "triples": self.triples,
            "constraints": [f._asdict() | {"examples": list(f.examples)} for f in self.findings],
            "notes": list(self.notes),
        }

    def to_void(self, folder: str | os.PathLike[str] = ".") -> str:
        """A VoID description in Turtle. It names a local dump as seen from the `folder`."""
        prefixes = {**inside(self.ontology).document.prefixes, **PREFIXES}
        return write_triples(self._description(folder), prefixes, "ttl")

    def marked(self, text: str, ascii: bool = False) -> str:
        """The .dl text of the ontology, with a comment on each line that was observed."""
        document = inside(self.ontology).document
        printer, marks = Printer(document, ascii), {}
        for line in lines_of(document.theory.listed()):
            halves = (self._findings[statement] for statement in line)
            if seen := [half for half in halves if half.status == OBSERVED]:
                support, violations = seen[0].support or 0, seen[0].violations or 0
                marks[printer.glossed(line)] = (
                    f"  # observed in {support - violations:,} of {support:,}"
                )
        return "".join(line + marks.get(line, "") + "\n" for line in text.split("\n")[:-1])

    def __str__(self) -> str:
        """The counts, and what is broken, for a person to read."""
        lines = [self._headline()]
        failed = [f for f in self.findings if f.status in (BROKEN, NOT_PROBED)]
        for constraint, status, support, violations, examples in failed[:_MOST_SHOWN]:
            counts = f", by {violations:,} of {support:,}" if violations and support else ""
            lines.append(f"{constraint}: {status}{counts}")
            lines += (f"  {example}" for example in examples)
        if len(failed) > _MOST_SHOWN:
            lines.append(f"and {len(failed) - _MOST_SHOWN:,} more, which --json lists")
        return "\n".join(lines)

    def _headline(self) -> str:
        counts = Counter(finding.status for finding in self.findings)
        parts = [
            f"{counts[HOLDS]:,} {'holds' if counts[HOLDS] == 1 else 'hold'}",
            f"{counts[BROKEN]:,} broken",
        ]
        parts += (
            f"{counts[status]:,} {status}" for status in (NOT_PROBED, OBSERVED) if counts[status]
        )
        name = one_line(self._origin.name)
        if not self.findings:
            return f"{name}: no constraint was probed"
        return f"{name}: {count_of(len(self.findings), 'constraint')}: {', '.join(parts)}"

    def _description(self, folder: str | os.PathLike[str]) -> Iterator[Triple]:
        name, location, is_endpoint, statistics = self._origin
        dataset = "#dataset"
        if statistics.triples is None:
            classes, properties = self.ontology.classes, self.ontology.properties
            statistics = Statistics(None, dict.fromkeys(classes), dict.fromkeys(properties))
        yield from describe(dataset, name if is_url(name) else Path(name).name, statistics)
        if location and is_url(location):
            yield (
                dataset,
                VOID + ("sparqlEndpoint" if is_endpoint else "dataDump"),
                name_of(location),
            )
        elif location:
            relative = Path(os.path.relpath(path_of(location), folder))
            yield dataset, VOID + "dataDump", quote(os.fsencode(relative.as_posix()))
        printer = Printer(inside(self.ontology).document)
        printer.shorten = bracket  # The line must stand alone.
        for index, (statement, finding) in enumerate(self._findings.items()):
            node = f"_:finding{index}"
            yield dataset, ONTALG + "finding", node
            yield node, ONTALG + "constraint", Literal(printer.constraint(statement))
            yield node, ONTALG + "status", Literal(finding.status)
            for key, count in (("support", finding.support), ("violations", finding.violations)):
                if count is not None:
                    yield node, ONTALG + key, number(count)
