"""Proofs: a second pass that records the rules' firings and picks the shortest derivation."""

import heapq
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from .. import progress
from ..by_rules.algebra import pose
from ..engines import execute
from ..engines.job import Job, Row
from ..engines.rulesets import rule_file
from ..engines.settings import current, using
from ..notebooks import Shown
from ..reports import as_data
from ..translate.document import Document, Origin
from ..translate.errors import place
from ..translate.language import (
    AllDisjoint,
    AtLeast,
    Constraint,
    Inclusion,
    Role,
    RoleInclusion,
    canonical,
    concept_order,
)
from ..translate.lines import Line
from ..translate.notation.printer import Printer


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

    @property
    def reason(self) -> str:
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


# What an atom says, whichever predicate says it: the ids of a sub- and a super-concept or role.
# A disjoint group is (_GROUP, its number).
_Claim: TypeAlias = tuple[int, int]
_Inference: TypeAlias = tuple[str, tuple[_Claim, ...]]
_GROUP = -1
_STATED = "stated"

_FORMS = {
    predicate: form
    for form, predicates in {
        "inclusion": "stated_subclass arc free_arc reach holds_subclass path same entails "
        "stated_subproperty role_arc subrole holds_subproperty entails_role",
        "disjointness": "stated_disjoint disjoint excludes holds_disjoint",
        "emptiness": "empty clash bottom_node has_level",
        "empty role": "empty_role",
        "top": "top_node",
        "group": "stated_group met_in_group",
    }.items()
    for predicate in predicates.split()
}


def prove(document: Document, lines: Sequence[Line], printer: Printer) -> list[Proof | None]:
    """A shortest proof of each line from the document's constraints, or None if there is none."""
    if not lines:
        return []
    progress.report("Looking for proofs")
    # The graph engine names no rules, so its answers are explained by clingo.
    with using(engine="clingo" if current().engine == "graph" else None):
        search = _Search(document, [half for line in lines for half in line], printer)
    return [search.proof(line) for line in lines]


class _Search:
    def __init__(self, document: Document, questions: list[Constraint], printer: Printer) -> None:
        from ..engines.tracing import firings

        self._document = document
        self._printer = printer
        self._numbering, facts = pose(document.theory, questions)
        self._negation = self._numbering.negation
        self._groups = self._numbering.groups(document.theory)
        # Ask each disjointness from the side that the user did, so that the proof ends in it.
        asked = [self._goal(q) for q in questions if isinstance(q, Inclusion) and q.negated]
        facts = {**facts, "asked_disjoint": [(e, f - self._negation) for e, f in asked]}
        job = Job((rule_file("implies"),), facts, traced=frozenset(_FORMS))
        stated = [
            self._claim(name, row)
            for name in facts
            if name.startswith(_STATED)
            for row in facts[name]
        ]
        stated += (self._claim("disjoint", row[::-1]) for row in facts["stated_disjoint"])
        inferences = [
            (
                self._claim(*each.conclusion),
                (each.rule, tuple(self._claim(*p) for p in each.premises)),
            )
            for each in firings(job, execute(job))
        ]
        self._best = _shortest([*((claim, (_STATED, ())) for claim in stated), *inferences])

    def _claim(self, predicate: str, row: Row) -> _Claim:
        match _FORMS[predicate]:
            case "inclusion":
                return row[0], row[1]
            case "disjointness":
                return row[0], row[1] + self._negation
            case "emptiness":
                return row[0], 0
            case "empty role":
                return self._numbering.ids[AtLeast(self._numbering.symbol(row[0]))], 0
            case "top":
                return self._negation, row[0]
        return _GROUP, row[1]

    def _goal(self, question: Constraint) -> _Claim:
        ids = self._numbering.ids
        negated = isinstance(question, Inclusion) and question.negated
        return ids[question[0]], ids[question[1]] + negated * self._negation

    def proof(self, line: Line) -> Proof | None:
        goals = [self._goal(h if isinstance(h, Inclusion) else canonical(h)) for h in line]
        numbers: dict[_Claim, int] = {}
        steps: list[Step] = []
        for goal in goals:
            if goal[0] == goal[1]:
                steps.append(Step(len(steps) + 1, self._words(goal), "reflexivity"))
            elif goal not in self._best:
                return None
            else:
                for claim in self._unwind(goal, numbers):
                    numbers[claim] = len(steps) + 1
                    steps.append(self._step(claim, numbers))
        return Proof(self._printer.line(line), tuple(steps))

    def _unwind(self, goal: _Claim, done: dict[_Claim, int]) -> Iterator[_Claim]:
        """The claims that a goal rests on, premises first. A proof can be too deep to recurse."""
        stack = [goal]
        while stack:
            if open_premises := [p for p in self._best[stack[-1]][1] if p not in done]:
                stack.append(open_premises[0])
            elif (claim := stack.pop()) not in done:
                yield claim

    def _step(self, claim: _Claim, numbers: dict[_Claim, int]) -> Step:
        rule, premises = self._best[claim]
        statement = self._statement(claim)
        labels = None if isinstance(statement, AllDisjoint) else self._printer.labels(statement)
        source = axiom = None
        if rule == _STATED:
            key = statement if isinstance(statement, AllDisjoint) else canonical(statement)
            origin = self._document.origins.get(key) or Origin(self._document.name)
            source = place(origin.source, origin.line)
            axiom = origin.axiom.describe(self._printer.shorten) if origin.axiom else None
        used = tuple(numbers[premise] for premise in premises)
        return Step(numbers[claim], self._words(claim), rule, used, source, axiom, labels)

    def _statement(self, claim: _Claim) -> Constraint | AllDisjoint:
        if claim[0] == _GROUP:
            return self._groups[claim[1]]
        sub, sup = map(self._numbering.symbol, claim)
        if isinstance(sub, Role):
            return RoleInclusion(sub, sup)
        return Inclusion(sub, sup, claim[1] >= self._negation)

    def _words(self, claim: _Claim) -> str:
        statement, printer = self._statement(claim), self._printer
        if isinstance(statement, AllDisjoint):
            members = [printer.concept(m) for m in sorted(statement.members, key=concept_order)]
            return f"all disjoint: {', '.join(members[:6])}" + (", ..." if members[6:] else "")
        if isinstance(statement, Inclusion) and claim[0] >= self._negation:
            return f"{printer.concept(statement.sub, True)} ⊑ {printer.concept(*statement[1:])}"
        return printer.constraint(statement)


def _shortest(inferences: Iterable[tuple[_Claim, _Inference]]) -> dict[_Claim, _Inference]:
    """For each claim, the last inference of its smallest proof tree (Knuth's form of Dijkstra)."""
    known: list[tuple[_Claim, _Inference]] = []
    waiting: list[int] = []
    users = defaultdict(list)
    queue = []
    for conclusion, (rule, premises) in inferences:
        # e ⊑ e is free, and is not shown.
        needed = tuple(dict.fromkeys(p for p in premises if p[0] != p[1]))
        if conclusion not in needed:
            for premise in needed:
                users[premise].append(len(known))
            if not needed:
                queue.append((1, len(known)))
            known.append((conclusion, (rule, needed)))
            waiting.append(len(needed))
    best: dict[_Claim, _Inference] = {}
    sizes: dict[_Claim, int] = {}
    while queue:
        size, index = heapq.heappop(queue)
        conclusion, inference = known[index]
        if conclusion not in best:
            best[conclusion], sizes[conclusion] = inference, size
            for user in users[conclusion]:
                waiting[user] -= 1
                if not waiting[user]:
                    heapq.heappush(queue, (1 + sum(sizes[p] for p in known[user][1][1]), user))
    return best
