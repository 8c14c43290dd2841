"""What a repair dropped and why, and what stays."""

import os
import warnings
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from ..algebra.caveats import as_read
from ..algebra.checking import reason_lines
from ..algebra.proofs import Step
from ..notebooks import Shown
from ..ontology import Ontology, inside
from ..reports import WithCaveats, as_data
from ..translate.common.files import is_same_file, replacing_error, write_atomically
from ..translate.common.wording import count_of
from ..translate.errors import InputError
from ..translate.mappings.ontologies import MappingFile
from ..translate.mappings.sssom_writer import write_sssom

# In the text. The JSON has all.
_MOST_EXPLAINED = 50


@dataclass(frozen=True)
class Dropped:
    """An axiom or a mapping that goes. `repair` takes its `axiom` as a `pin`."""

    axiom: str
    source: str
    weight: float
    # The labels of its opaque ids.
    labels: str | None
    # What would follow if it alone were put back, and the proof of that.
    consequence: str | None
    because: tuple[Step, ...]


@dataclass(frozen=True)
class Alternative:
    """One minimal repair."""

    weight: float
    dropped: tuple[Dropped, ...]


@dataclass(frozen=True, repr=False)
class Repair(Shown, WithCaveats):
    """What `ontalg.repair` found. `ontology` is the union of what stays."""

    name: str
    optimal: bool
    weight: float
    dropped: tuple[Dropped, ...]
    # What might have been dropped, "mapping" or "axiom", and how many there are.
    kind: str
    candidates: int
    # With `all`: the lightest minimal repairs, of which this is the first.
    repairs: tuple[Alternative, ...]
    # Whether the rules find every conflict among the axioms that were read exactly.
    complete: bool
    # How many axioms stay that were not read exactly, and so may empty more.
    unread: int
    notes: tuple[str, ...]
    ontology: Ontology = field(repr=False, compare=False)

    def __str__(self) -> str:
        lines = [f"{self.name}: {self._verdict()}"]
        for each in self.dropped[:_MOST_EXPLAINED]:
            lines += ["", _heading(each)]
            if each.consequence:
                lines.append(f"  with it, {each.consequence} follows from:")
                lines += reason_lines([step for step in each.because if step.source], 4)
        if rest := self.dropped[_MOST_EXPLAINED:]:
            lines += ["", "Also dropped, for reasons that --json gives:", *_headings(rest)]
        for number, other in enumerate(self.repairs[1:], 2):
            lines += ["", f"Repair {number}, of weight {other.weight:,.10g}, drops instead:"]
            lines += _headings(other.dropped)
        return "\n".join(lines)

    def _verdict(self) -> str:
        verdict = "nothing needs to go"
        if self.dropped:
            proved = "proved optimal" if self.optimal else "not proved optimal"
            share = f"{len(self.dropped):,} of {count_of(self.candidates, self.kind)}"
            verdict = f"dropped {share}, of weight {self.weight:,.10g} ({proved})"
        doubt = "" if self.complete else "; the rules may miss a conflict"
        return verdict + doubt + as_read(self.unread)

    def to_dict(self) -> dict[str, Any]:
        return as_data(self)

    def mappings_text(self) -> str:
        """The mappings that stay, as SSSOM. A warning tells what that cannot hold."""
        files = inside(self.ontology).document.files
        reads = [(f.read, f.meanings) for f in files if isinstance(f, MappingFile)]
        if not reads:
            raise InputError(f"{self.name}: there is no file of mappings, so none can be written")
        text, notes = write_sssom(reads)
        for note in notes:
            warnings.warn(note, stacklevel=2)
        return text

    def save_mappings(self, path: str | os.PathLike[str]) -> None:
        """Write `mappings_text()`, whole or not at all, and never in the place of an input."""
        if any(is_same_file(path, file.path) for file in inside(self.ontology).document.files):
            raise replacing_error(path)
        write_atomically(path, self.mappings_text())


def _heading(each: Dropped) -> str:
    labels = f"  # {each.labels}" if each.labels else ""
    return f"{each.axiom}  ({each.source}, weight {each.weight:.10g}){labels}"


def _headings(dropped: Sequence[Dropped]) -> Iterator[str]:
    return (f"  {_heading(each)}" for each in dropped)
