"""Optimisation on clingo: the best answer sets of a program that shows dropped/1."""

import hashlib
import math
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import clingo

from ..translate.compiling.facts import fact_text
from ..translate.errors import InputError
from . import execute, settings
from .ground_programs import Part, add_parts, dropped_atom
from .isolation import isolated
from .job import Facts, Job
from .messages import Messages
from .rulesets import BUILT_IN, is_built_in, rule_file
from .syntax import sources

_OPTIONS = ["--opt-strategy=usc", "--opt-heuristic=sign"]
_OPTIONS_FOR_GAINS = [
    "--opt-strategy=usc,oll,stratify,disjoint,succinct",
    "--opt-usc-shrink=lin",
    "--opt-heuristic=sign",
]
# clingo's --opt-mode and --models. A bound that excludes nothing makes it prefer cheap guesses.
_FIRST_ANSWER = (f"enum,{2**31 - 1}", "1")
_BEST_ANSWER = ("opt", "0")
# How long a child process may take, past the deadline, to hand over the best that it has.
_GRACE_SECONDS = 0.5
_POLL_SECONDS = 0.1
# Edited rules that prepare or explain a search get this long, even after a shorter time limit.
_LEAST_SECONDS_FOR_EDITED_RULES = 5.0
_REMARKS = re.compile(r"%\*.*?\*%|%[^\n]*|\s", re.DOTALL)
# The fingerprints of the programs that users copied from it.
_FIRST_RELEASE = {
    "mashup/priority": "d583a6e193318df6",
    "mashup/count": "ecc150b75fed8860",
    "mashup/implied": "a3e8f4c7fc7aaa59",
}


@dataclass(frozen=True)
class Search:
    """A task that needs nothing else, so that any process on any machine can run it."""

    rules: str
    facts: Facts
    # On the clock of time.time(), which machines share.
    deadline: float | None = None
    # Grounding cannot be interrupted. One that may be long runs in a process that can be ended.
    isolated: bool = False
    # An objective over many derived atoms, with unequal weights, needs other tactics.
    weighs_gains: bool = False
    # After the best answer comes the best that keeps something which it dropped, and so on.
    answers: int = 1
    # More of the program, which is ground already.
    parts: tuple[Part, ...] = ()
    # What a known answer drops. Under a deadline the search starts there, and gives nothing worse.
    start: frozenset[int] | None = None


class Outcome(NamedTuple):
    # What each answer drops.
    proved: list[frozenset[int]]
    finished: bool
    # The best answer seen before the deadline, of a search that it cut short.
    unproved: frozenset[int] | None = None


class Program(NamedTuple):
    path: Path
    text: str
    # Whether its rules differ from those that were shipped. Comments and layout do not count.
    edited: bool = False

    def no_answer(self) -> InputError:
        return InputError(f"{self.path}: the rules allow no subset at all of some assertions")


def load_program(task: str, *, optional: bool = False) -> Program:
    """The rules for a task in the current rule set, with the files that they include.

    An untouched copy, also from an earlier release, stands for the built-in rules.
    """
    path, built_in = rules_for(task) if optional else rule_file(task), BUILT_IN / f"{task}.lp"
    shipped = Program(built_in, text_of(built_in))
    if is_built_in(path):
        return shipped
    text = text_of(path)
    if _fingerprint(text) in (_fingerprint(shipped.text), _FIRST_RELEASE.get(task)):
        return shipped
    with settings.using(engine="clingo"):
        execute(Job((path,), {}))  # This reports their faults by file and line.
    return Program(path, text, True)


def rules_for(task: str) -> Path:
    """As `rule_file`, for one that folders copied from the first release lack: with no warning."""
    own = Path(settings.current().ruleset, f"{task}.lp")
    return rule_file(task) if own.is_file() else BUILT_IN / f"{task}.lp"


def text_of(path: Path) -> str:
    """The rules of a file and of those that it includes."""
    return "\n#program base.\n".join(text for _, text in sources([path]))


def _fingerprint(text: str) -> str:
    return hashlib.sha256(_REMARKS.sub("", text).encode()).hexdigest()[:16]


@contextmanager
def unhurried(chosen: settings.Settings) -> Iterator[None]:
    """These settings without their deadline, for the work that any answer needs.

    Edited rules might run away, so each block gives them the time limit anew.
    """
    renewed = replace(chosen, deadline=None)
    if chosen.time_limit is not None and chosen.ruleset not in ("default", "textbook"):
        seconds = max(chosen.time_limit, _LEAST_SECONDS_FOR_EDITED_RULES)
        renewed = replace(chosen, time_limit=seconds, deadline=time.monotonic() + seconds)
    with settings.applying(renewed):
        yield


def solve(search: Search) -> Outcome:
    if is_late(search.deadline):
        return Outcome([], False)
    if not search.isolated:
        return _solve_here(search)
    try:
        return isolated(partial(_solve_here, search), time_left(search.deadline) + _GRACE_SECONDS)
    except TimeoutError:
        return Outcome([], False)


def time_left(deadline: float | None) -> float:
    return math.inf if deadline is None else deadline - time.time()


def is_late(deadline: float | None) -> bool:
    return time_left(deadline) <= 0


def _solve_here(search: Search) -> Outcome:
    proved: list[frozenset[int]] = []
    with Messages("the mashup rules") as messages:
        options = _OPTIONS_FOR_GAINS if search.weighs_gains else _OPTIONS
        control = clingo.Control(options, logger=messages)
        control.add("base", [], search.rules)
        control.add("base", [], fact_text(search.facts))
        control.ground([("base", [])])
        add_parts(control, search.parts)
        while len(proved) < search.answers:
            if proved:
                _demand_one_of(control, proved[-1])
            best, finished = _optimise(control, search)
            if not finished:
                return Outcome(proved, False, best)
            if best is None:
                break
            proved.append(best)
    return Outcome(proved, True)


def _optimise(control: clingo.Control, search: Search) -> tuple[frozenset[int] | None, bool]:
    best: frozenset[int] | None = None
    least: list[int] | None = None
    next_look = 0.0

    def remember(model: clingo.Model) -> bool:
        # Ties make for many answers in a row, and reading one costs more than finding it.
        nonlocal best, least, next_look
        if time.monotonic() >= next_look and (least is None or model.cost < least):
            best, least = _dropped(model), model.cost
            next_look = time.monotonic() + _POLL_SECONDS
        return True

    # The search for a proof may meet no answer before its end, so a deadline asks for one first.
    stages: list[tuple[str, str, list[int]]] = [(*_BEST_ANSWER, [])]
    if search.deadline is not None:
        stages.insert(0, (*_FIRST_ANSWER, _assumptions(control, search.start)))
    options: Any = control.configuration.solve
    for options.opt_mode, options.models, assumed in stages:
        on_model = None if search.deadline is None else remember
        with control.solve(assumed, on_model=on_model, async_=True) as handle:
            while not handle.wait(_POLL_SECONDS):
                if is_late(search.deadline):
                    handle.cancel()
                    return best, False
            last = handle.last()
            best = None if last is None else _dropped(last)
    return best, True


def _assumptions(control: clingo.Control, start: frozenset[int] | None) -> list[int]:
    if start is None:
        return []
    return [
        atom.literal if atom.symbol.arguments[0].number in start else -atom.literal
        for atom in control.symbolic_atoms.by_signature("dropped", 1)
    ]


def _dropped(model: clingo.Model) -> frozenset[int]:
    shown = str(clingo.Tuple_(model.symbols(shown=True)))
    return frozenset(int(part.partition(")")[0]) for part in shown.split("dropped(")[1:])


def _demand_one_of(control: clingo.Control, dropped: frozenset[int]) -> None:
    with control.backend() as backend:
        backend.add_rule([], [backend.add_atom(dropped_atom(n)) for n in sorted(dropped)])
