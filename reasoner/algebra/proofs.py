"""Proofs: a second pass that records the rules' firings and picks a short derivation."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from .. import progress
from ..by_rules.questions import Questions, bearing_on, terms_in_all
from ..engines import execute
from ..engines.job import Job
from ..engines.rulesets import rule_file
from ..engines.settings import current, using
from ..notebooks import Shown
from ..reports import as_data
from ..translate.axioms import Axiom
from ..translate.document import Document, Origin
from ..translate.errors import InputError, place
from ..translate.individuals import denied_by, pairs_in
from ..translate.language import NO_MODEL, AllDisjoint, Statement, Theory
from ..translate.logic.lines import Line
from ..translate.notation.printer import Printer
from .claims import TRACED, Claim, Claims, in_proof, is_trivial
from .derivations import shortest


@dataclass(frozen=True)
class Step:
    """One line of a proof: stated in `source`, or drawn by `rule` from earlier steps."""

    number: int
    statement: str
    rule: str
    premises: tuple[int, ...] = ()
    source: str | None = None
    # The axiom as its author wrote it, where the file is not in the .dl notation.
    axiom: str | None = None
    # The labels of opaque ids in the statement.
    labels: str | None = None
    # What a user's rule drew the statement from.
    given: tuple[str, ...] = ()

    @property
    def reason(self) -> str:
        if self.given:
            return f"stated in {self.source}, given {' and '.join(self.given)}"
        if self.source:
            is_plain = re.sub(" Sub(Class|Property)Of ", " ⊑ ", self.axiom or "") in (
                "",
                self.statement,
            )
            return f"stated in {self.source}" + ("" if is_plain else f" as {self.axiom}")
        premises = ", ".join(map(str, self.premises))
        return f"by {self.rule}" + (f" from {premises}" if premises else "")


@dataclass(frozen=True, repr=False)
class Proof(Shown):
    """Why a constraint follows. Each step comes after its premises."""

    constraint: str
    steps: tuple[Step, ...]
    # The statement of the theory behind each stated step, by its number.
    cited: Mapping[int, Statement | AllDisjoint] = field(
        default_factory=dict, repr=False, compare=False
    )

    @property
    def implied(self) -> bool:
        """Always true: `explain` gives None for what does not follow."""
        return True

    def __str__(self) -> str:
        digits = len(str(len(self.steps)))
        width = min(max(len(step.statement) for step in self.steps), 60)
        return "\n".join(
            f"{step.number:>{digits}}. {step.statement:<{width}}  {step.reason}"
            + (f"  # {step.labels}" if step.labels else "")
            for step in self.steps
        )

    def to_dict(self) -> dict[str, Any]:
        return as_data(self, implied=True)

    def _headline(self) -> str:
        return f"why {self.constraint}"


class ByRule(Origin):
    """The place of a user's rule, which can tell its premises."""

    premises: Callable[[], tuple[str, ...]]

    @staticmethod
    def at(file: str, line: int, premises: Callable[[], tuple[str, ...]]) -> "ByRule":
        origin = ByRule(file, line)
        origin.premises = premises
        return origin


_STATED = "stated"
_SUPPOSED = "the supposition"
_ANSWERS = frozenset(name for name in TRACED if name.startswith("holds_"))


def proof_of(grounds: Document, question: Line) -> Proof:
    """For a question that is known to follow."""
    printer = Printer(grounds)
    (proof,) = prove(grounds, [question], printer)
    if proof is None:
        line = printer.line(question)
        raise InputError(f"{line} follows, but by rules that proofs cannot be read from")
    return proof


def prove(document: Document, lines: Sequence[Line], printer: Printer) -> list[Proof | None]:
    """A short proof of each line from the document's axioms, or None if there is none."""
    if not lines:
        return []
    progress.report("Looking for proofs")
    # The graph engine names no rules, so its answers are explained by another.
    with using(engine="auto" if current().engine == "graph" else None):
        search = _Search(document, [half for line in lines for half in line], printer)
    return [search.proof(line) or _refutation(document, line, printer) for line in lines]


def _refutation(document: Document, line: Line, printer: Printer) -> Proof | None:
    """A denial may follow only because there is no model with what it denies."""
    if pairs := pairs_in(line[0]):
        return _in_a_row(printer.line(line), prove(document, [(p,) for p in pairs], printer))
    if len(line) > 1 or not (supposed := denied_by(line[0])):
        return None
    theory = document.theory | Theory.of([supposed])
    origins = {**document.origins, supposed: Origin(_SUPPOSED)}
    (proof,) = prove(replace(document, theory=theory, origins=origins), [(NO_MODEL,)], printer)
    if proof is None:
        return None
    steps = [
        replace(step, rule="supposition", source=None, axiom=None)
        if step.source == _SUPPOSED
        else step
        for step in proof.steps
    ]
    last = Step(len(steps) + 1, in_proof(line[0], printer), "refutation", (len(steps),))
    cited = {number: each for number, each in proof.cited.items() if each != supposed}
    return Proof(printer.line(line), (*steps, last), cited)


def _in_a_row(constraint: str, parts: Sequence[Proof | None]) -> Proof | None:
    steps: list[Step] = []
    cited: dict[int, Statement | AllDisjoint] = {}
    for part in parts:
        if part is None:
            return None
        last = len(steps)
        cited |= {last + number: each for number, each in part.cited.items()}
        steps += (
            replace(s, number=last + s.number, premises=tuple(last + n for n in s.premises))
            for s in part.steps
        )
    return Proof(constraint, tuple(steps), cited)


class _Search:
    def __init__(self, document: Document, questions: list[Statement], printer: Printer) -> None:
        from ..engines.statements import firings

        self._document, self._printer = document, printer
        theory = bearing_on(document.theory.with_assertions(), terms_in_all(questions))
        # A proof cites a group as it was stated, and not the part that bears on it.
        theory = replace(theory, disjoint_groups=frozenset())
        theory |= Theory.of(document.theory.disjoint_groups)
        posed = Questions(theory, questions)
        numbering = posed.graph.numbering
        self._claims = claims = Claims(numbering, theory, printer)
        # Ask each disjointness from the side that the user did, so that the proof ends in it.
        rows = {
            question: [
                (kind, tuple(map(numbering.ids.__getitem__, sides))) for kind, sides in links
            ]
            for question, links in numbering.nodes.asked.items()
        }
        self._goals = {q: [claims.of(f"holds_{k}", row) for k, row in rows[q]] for q in questions}
        apart = sorted({row for each in rows.values() for kind, row in each if kind == "disjoint"})
        facts = {**posed.graph.facts(posed.task), **posed.asked, "asked_disjoint": apart}
        job = Job((rule_file(posed.task),), facts, traced=TRACED, goals=_ANSWERS)
        stated = [
            claims.of(name, row)
            for name in facts
            if name.startswith(_STATED)
            for row in facts[name]
        ]
        stated += (claims.of("disjoint", row[::-1]) for row in facts["stated_disjoint"])
        inferences = [
            (claims.of(*each.conclusion), (each.rule, tuple(claims.of(*p) for p in each.premises)))
            for each in firings(job, execute(job))
        ]
        self._best = shortest([*((claim, (_STATED, ())) for claim in stated), *inferences])

    def proof(self, line: Line) -> Proof | None:
        numbers: dict[Claim, int] = {}
        steps: list[Step] = []
        for goal in (goal for half in line for goal in self._goals[half]):
            if is_trivial(goal):
                steps.append(Step(len(steps) + 1, self._claims.words(goal), "reflexivity"))
            elif goal not in self._best:
                return None
            else:
                for claim in self._unwind(goal, numbers):
                    numbers[claim] = len(steps) + 1
                    steps.append(self._step(claim, numbers))
        stated = (claim for claim in numbers if self._best[claim][0] == _STATED)
        cited = {numbers[claim]: self._claims.stated_as(claim) for claim in stated}
        return Proof(self._printer.line(line), tuple(steps), cited)

    def _unwind(self, goal: Claim, done: dict[Claim, int]) -> Iterator[Claim]:
        """The claims that a goal rests on, premises first. A proof can be too deep to recurse."""
        stack = [goal]
        while stack:
            if open_premises := [p for p in self._best[stack[-1]][1] if p not in done]:
                stack.append(open_premises[0])
            elif (claim := stack.pop()) not in done:
                yield claim

    def _step(self, claim: Claim, numbers: dict[Claim, int]) -> Step:
        rule, premises = self._best[claim]
        source = axiom = None
        given: tuple[str, ...] = ()
        if rule == _STATED:
            statement = self._claims.stated_as(claim)
            origin = self._document.origins.get(statement) or Origin(self._document.name)
            source = place(origin.source, origin.line)
            given = origin.premises() if isinstance(origin, ByRule) else ()
            if origin.axiom:
                axiom = origin.axiom.describe(self._printer.shorten)
            elif isinstance(statement, Axiom):
                axiom = in_proof(statement, self._printer)
        used = tuple(numbers[premise] for premise in premises)
        words, labels = self._claims.words(claim), self._claims.labels(claim)
        return Step(numbers[claim], words, rule, used, source, axiom, labels, given)
