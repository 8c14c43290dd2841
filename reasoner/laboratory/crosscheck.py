"""Runs engines, rule sets and procedures side by side, and shrinks what they disagree on."""

import os
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Any

from .. import progress
from ..engines import logging_jobs
from ..engines.coverage import Coverage
from ..engines.isolation import before_deadline
from ..engines.job import Job
from ..engines.rulesets import in_full_logic
from ..engines.settings import using
from ..ontology import Ontology, inside, load
from ..translate.document import Document, merge
from ..translate.errors import InputError, LimitError
from ..translate.language import Theory
from ..translate.notation.printer import Printer
from .cases import BINARY, CLASSES, OPERATIONS, PROPERTIES, Case, given_cases, random_cases
from .contenders import Answer, Contender, CrashError, contender
from .findings import Counterexample, Crosscheck, Score
from .full_cases import full_cases, given_full_cases
from .shrinking import shrink, size
from .verdicts import Verdict, judge

CONTENDERS = ("clingo", "datalog", "textbook")
RANDOM = 30

# Shrinking can get stuck, so it sets out from further failures until it has made this many runs.
_RUNS = 25


def crosscheck(
    ontologies: Iterable[Ontology | str | os.PathLike[str]] = (),
    *,
    contenders: Iterable[object] = CONTENDERS,
    reference: object = "graph",
    operations: Iterable[str] = OPERATIONS,
    terms: Iterable[str] | None = None,
    random: int | None = None,
    seed: int = 0,
    logic: str | None = None,
) -> Crosscheck:
    """Compare contenders with a reference, on given ontologies and on `random` seeded ones.

    A contender is "clingo", "native", "datalog", "textbook", "graph", "paper", a folder of rules,
    an .lp file of extra rules, "file.py:name", a function that stands in for the method of
    `Ontology` with its name, or an object with several. "native:" or "datalog:" before any rules
    picks that engine.
    `terms` are those to project the given ontologies on. The result is true if all agree.

    Cases are in the core logic, and a quarter as many again in the full one, which the contenders
    that lack it skip. Users' procedures get those if `logic` is "full". With "core", none does.

    >>> found = crosscheck(contenders=["paper"], operations=["intersect"])
    >>> bool(found), found.counterexamples[0].contender
    (False, 'paper')
    """
    given = [each if isinstance(each, Ontology) else load(each) for each in _many(ontologies)]
    wanted, specs = _many(operations), _many(contenders)
    if not specs or not wanted:
        raise InputError("a crosscheck needs a contender and an operation")
    if unknown := [name for name in wanted if name not in OPERATIONS]:
        raise InputError(f"unknown operation {unknown[0]!r}; choose from {', '.join(OPERATIONS)}")
    number = (0 if given else RANDOM) if random is None else random
    if number < (0 if given else 1):
        raise InputError(f"a crosscheck needs ontologies, and {number} random ones are too few")
    generated = Document(Theory.of((), CLASSES, PROPERTIES) if number else Theory())
    header = merge(
        [*(inside(each).document for each in given), generated], "the crosscheck's input"
    )
    header = replace(header, origins={}, omissions=())
    if terms is not None and not given:
        raise InputError("terms can be chosen only for given ontologies, not for random ones")
    chosen = None if terms is None else inside(Ontology(header)).chosen(terms)
    with using(logic="core"):
        theories = [inside(each).theory for each in given]
    cases = {
        name: [*given_cases(name, theories, chosen, seed), *random_cases(name, number, seed)]
        for name in OPERATIONS
        if name in wanted
    }
    with using(logic=logic):
        whole = (inside(each).theory for each in given)
        richer = [theory for theory in whole if not theory.with_assertions().is_plain]
        for name in cases if in_full_logic() else ():
            cases[name] += full_cases(name, number // 4, seed)
            cases[name] += (case for each in richer for case in given_full_cases(name, each, seed))
    everyone = logic == "full"
    # One process for it all: one for each run of the rules would drown their times.
    if all(isinstance(spec, str | os.PathLike) for spec in (reference, *specs)):
        found = before_deadline(_run, reference, specs, cases, header, everyone)
    else:
        found = _run(reference, specs, cases, header, everyone)
    return replace(found, notes=(*(note for each in given for note in each.notes), *found.notes))


def _many(items: Any) -> list[Any]:
    return list(items) if isinstance(items, Iterable) and not isinstance(items, str) else [items]


def _run(
    reference: object,
    specs: Sequence[object],
    cases: dict[str, list[Case]],
    header: Document,
    everyone: bool,
) -> Crosscheck:
    others = [spec for n, spec in enumerate(specs) if spec != reference and spec not in specs[:n]]
    if not others:
        raise InputError(f"{reference} is the reference; give a contender to compare with it")
    contenders = [contender(spec, header, list(cases), everyone) for spec in (reference, *others)]
    can_compare = contenders[0].is_full and any(each.is_full for each in contenders[1:])
    trial = _Trial(contenders, header)
    for operation, inputs in cases.items():
        trial.run(operation, [case for case in inputs if can_compare or case.logic == "core"])
    return trial.result()


class _Trial:
    def __init__(self, contenders: Sequence[Contender], header: Document) -> None:
        self._reference, *self._others = contenders
        self._header = header
        self._scores: list[Score] = []
        self._notes: dict[str, None] = {}
        self._coverage = Coverage()
        self._refusals: dict[Contender, str] = {}
        self._failures: defaultdict[tuple[Contender, str, str], list[Case]] = defaultdict(list)

    def run(self, operation: str, cases: Sequence[Case]) -> None:
        everyone = [self._reference, *self._others]
        tallies: dict[Contender, Counter[str]] = {each: Counter() for each in everyone}
        seconds = dict.fromkeys(everyone, 0.0)
        for each in everyone:
            self._attempt(each, Case(operation, Theory()))  # Importing and parsing are not timed.
        for done, case in enumerate(cases):
            progress.report(f"Comparing {operation}", done, len(cases))
            answers = {}
            jobs: dict[Contender, list[Job]] = {}
            for each in everyone:
                started = time.perf_counter()
                with progress.listening(lambda *_: None), logging_jobs() as jobs[each]:
                    answers[each] = self._attempt(each, case)
                seconds[each] += time.perf_counter() - started
            expected = answers[self._reference]
            tallies[self._reference]["agree" if isinstance(expected, Answer) else "skipped"] += 1
            compared = []
            for each in self._others:
                verdict = _verdict(each, case, answers[each], expected)
                tallies[each][verdict.outcome] += 1
                if verdict.outcome in ("disagree", "redundant"):
                    self._failures[each, operation, verdict.fault].append(case)
                if verdict.outcome not in ("skipped", "undecided"):
                    compared += [each, self._reference]
            # The same rules fire alike on every engine.
            for each in {each.rules: each for each in compared if each.rules}.values():
                self._coverage.add(jobs[each])
        for each, tally in tallies.items():
            tally["agree"] += tally["redundant"]
            counts = (tally[outcome] for outcome in Score._fields[2:-1])
            self._scores.append(
                Score._make((operation, each.name, *counts, round(seconds[each], 6)))
            )

    def result(self) -> Crosscheck:
        compared = {score.contender for score in self._scores if score.agree or score.disagree}
        idle = [
            f"{each.name} could be compared on none of the cases{self._refusals.get(each, '')}"
            for each in self._others
            if each.name not in compared
        ]
        if len(idle) == len(self._others):
            raise (LimitError if self._notes else InputError)("; ".join([*idle, *self._notes]))
        notes = (*self._notes, *idle)
        shrunk = []
        wrong = {(score.contender, score.operation) for score in self._scores if score.disagree}
        for done, ((each, operation, fault), cases) in enumerate(self._failures.items()):
            if fault == "redundant" and (each.name, operation) in wrong:
                continue
            progress.report("Shrinking", done, len(self._failures))
            with progress.listening(lambda *_: None):
                shrunk.append((*self._smallest(each, fault, cases), fault == "redundant"))
        shrunk.sort(key=lambda found: found[0])
        return Crosscheck(
            self._reference.name,
            tuple(self._scores),
            tuple(example for _, example, is_redundancy in shrunk if not is_redundancy),
            tuple(example for _, example, is_redundancy in shrunk if is_redundancy),
            notes,
            self._coverage.rule_count,
            self._coverage.unfired(),
        )

    def _attempt(self, each: Contender, case: Case) -> Answer | Verdict:
        if case.logic == "full" and not each.is_full:
            return Verdict("skipped")
        try:
            with using(logic=case.logic):
                return each.answer(case)
        except NotImplementedError as refusal:
            if str(refusal):
                self._refusals[each] = f": {refusal}"
            return Verdict("skipped")
        except LimitError as error:
            self._notes[f"{each.name} skipped a case of {case.operation}: {error}"] = None
            return Verdict("skipped")
        except CrashError as error:
            if each is self._reference and case.first.classes:
                raise InputError(f"the reference, {each.name}, {error}") from error
            return Verdict("disagree", "crash", str(error))

    def _compare(self, each: Contender, case: Case) -> Verdict:
        answers = self._attempt(each, case), self._attempt(self._reference, case)
        return _verdict(each, case, *answers)

    def _smallest(
        self, each: Contender, fault: str, cases: Sequence[Case]
    ) -> tuple[tuple[int, int, int], Counterexample]:
        verdicts: dict[Case, Verdict] = {}

        def fails(case: Case) -> bool:
            if case not in verdicts:
                verdicts[case] = self._compare(each, case)
            return verdicts[case].fault == fault and verdicts[case].outcome != "undecided"

        starts = takewhile(lambda _: len(verdicts) < _RUNS, sorted(cases, key=size))
        case = min((shrink(start, fails) for start in starts), key=size)
        operands = case[1:3] if case.operation in BINARY else (case.first,)
        printer = Printer(self._header)
        wording = "does not answer the same way twice"
        if fails(case):
            _, _, wording, witness = verdicts[case]
            if isinstance(witness, str):
                wording += " " + printer.shorten(witness)
            elif witness:
                wording += " " + printer.constraint(witness)
        kept = case.second if case.operation == "project" else Theory()
        return size(case), Counterexample(
            case.operation,
            each.name,
            self._reference.name,
            wording,
            tuple(Ontology(replace(self._header, theory=theory)) for theory in operands),
            tuple(map(printer.shorten, sorted(kept.classes | kept.properties))),
        )


def _verdict(
    each: Contender, case: Case, found: Answer | Verdict, expected: Answer | Verdict
) -> Verdict:
    if isinstance(expected, Verdict):
        return Verdict("skipped")
    if isinstance(found, Verdict):
        return found
    return judge(case, found, expected, is_own=each.rules in ("default", "textbook"))
