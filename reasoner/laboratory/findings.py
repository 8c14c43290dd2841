"""What a crosscheck found, and how it is printed and saved."""

import csv
import io
import os
import shlex
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ..engines.coverage import Rule
from ..notebooks import Shown
from ..ontology import Ontology
from ..reports import FORMAT
from ..translate.common.files import write_atomically
from ..translate.common.wording import count_of, cut_short

_MOST_FILES = 5
_MOST_RULES = 3


class Score(NamedTuple):
    """How many cases had each outcome. The `redundant` ones are among those that agree."""

    operation: str
    contender: str
    agree: int
    disagree: int
    undecided: int
    skipped: int
    redundant: int
    seconds: float


@dataclass(frozen=True, repr=False)
class Counterexample(Shown):
    """An input from which no line, term or count can be taken without losing the `fault`."""

    operation: str
    contender: str
    reference: str
    fault: str
    operands: tuple[Ontology, ...]
    # The terms to keep, for project.
    terms: tuple[str, ...] = ()

    def __str__(self) -> str:
        shown = [
            "{" + "; ".join(operand.constraints + operand.background) + "}"
            for operand in self.operands
        ]
        if self.operation == "project":
            shown.append(f"on {', '.join(self.terms) or 'no terms'}")
        return f"{self.operation} {' '.join(shown)}: {self.contender} {self.fault}"

    def to_dict(self) -> dict[str, Any]:
        operands = list(map(str, self.operands))
        return vars(self) | {"operands": operands, "terms": list(self.terms)}

    def paths(self, path: str | os.PathLike[str]) -> list[Path]:
        """Where `save` writes: a second operand goes beside the first, as NAME.second.dl."""
        first = Path(path)
        return [first, first.parent / f"{first.stem}.second.dl"][: len(self.operands)]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the operands as .dl, under comments that give the fault and how to see it again."""
        paths = self.paths(path)
        command = ["ontalg", "crosscheck", *map(str, paths), "--operation", self.operation]
        command += ["-c", self.contender, *(word for term in self.terms for word in ("-t", term))]
        command += ["--reference", self.reference] * (self.reference != "graph")
        lines = f"{self}\n{shlex.join(command)}".splitlines()
        comments = "".join(f"# {line}\n" for line in lines)
        for target, operand in zip(paths, self.operands, strict=True):
            write_atomically(target, comments + operand.to_text())


@dataclass(frozen=True, repr=False)
class Crosscheck(Shown):
    """True if no contender disagreed with the reference. Smaller examples come first."""

    reference: str
    scores: tuple[Score, ...]
    counterexamples: tuple[Counterexample, ...]
    # Inputs on which a contender's result is right, but has a line that follows from the others.
    redundancies: tuple[Counterexample, ...]
    notes: tuple[str, ...] = ()
    # How many rules the tasks that were run have, and those that fired in no compared case.
    rules: int = 0
    unfired: tuple[Rule, ...] = ()

    @property
    def agree(self) -> bool:
        return not self.counterexamples

    def __bool__(self) -> bool:
        return self.agree

    def __str__(self) -> str:
        rows = [Score._fields, *map(self._cells, self.scores)]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        table = [
            "  ".join(
                cell.ljust(width) if column < 2 else cell.rjust(width)
                for column, (cell, width) in enumerate(zip(row, widths, strict=True))
            )
            for row in rows
        ]
        return "\n".join([*table, "", *self.coverage(), self.summary()])

    def _cells(self, score: Score) -> tuple[str, ...]:
        counts = [str(count) for count in score[2:-1]]
        if score.contender == self.reference:
            counts = ["reference"] + [""] * (len(counts) - 1)
        return (score.operation, score.contender, *counts, f"{score.seconds:.3f}")

    def coverage(self) -> list[str]:
        """Lines on the rules that never fired, of which agreement says nothing."""
        if not self.unfired:
            return [f"All {count_of(self.rules, 'rule')} fired."] * bool(self.rules)
        names = defaultdict(list)
        for each in self.unfired:
            names[each.file].append(each.rule)
        lines = [f"  {file}: {cut_short(own, _MOST_RULES)}" for file, own in names.items()]
        if rest := len(lines[_MOST_FILES:]):
            lines[_MOST_FILES:] = [f"  and some in {count_of(rest, 'more file')}"]
        is_cut = rest or max(map(len, names.values())) > _MOST_RULES
        heading = f"{len(self.unfired):,} of {count_of(self.rules, 'rule')} never fired"
        return [heading + (" (--json lists them all):" if is_cut else ":"), *lines]

    def summary(self) -> str:
        """The verdict, with the examples."""
        lines = [f"No disagreement with {self.reference}."]
        if self.counterexamples:
            lines = [f"Disagreements with {self.reference}, shrunk:"]
            lines += [f"  {example}" for example in self.counterexamples]
        if self.redundancies:
            lines += ["Redundant results, shrunk:", *(f"  {each}" for each in self.redundancies)]
        return "\n".join(lines)

    def _headline(self) -> str:
        return self.summary().partition("\n")[0].removesuffix(", shrunk:")

    def to_csv(self) -> str:
        text = io.StringIO()
        csv.writer(text, lineterminator="\n").writerows([Score._fields, *self.scores])
        return text.getvalue()

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "agree": bool(self),
            "reference": self.reference,
            "scores": [score._asdict() for score in self.scores],
            "counterexamples": [example.to_dict() for example in self.counterexamples],
            "redundancies": [example.to_dict() for example in self.redundancies],
            "rules": self.rules,
            "unfired": [rule._asdict() for rule in self.unfired],
            "notes": list(self.notes),
        }
