"""Which rules some jobs never fired.

Each job is run once more, with a twin for each rule that has not fired yet. Its first run, which
may have been timed, is so left as it is.
"""

import os
import warnings
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from clingo.ast import AST, ASTType

from ..translate.errors import place
from . import execute
from .job import Job
from .rulesets import BUILT_IN, is_built_in
from .settings import using
from .statements import program
from .syntax import named_rules
from .tracing import FIRED


class Rule(NamedTuple):
    # Its name, or else "line 12".
    rule: str
    # A built-in file goes by the name that `ontalg rules` lists.
    file: str
    line: int


class Coverage:
    """A rule fires if its body holds, even where another rule gives the same conclusion."""

    def __init__(self) -> None:
        self._programs: dict[tuple[Path, ...], dict[int, _Located]] = {}
        self._fired: set[_Located] = set()

    def add(self, jobs: Iterable[Job]) -> None:
        for job in jobs:
            if job.files not in self._programs:
                self._programs[job.files] = _rules_of(job.files)
            rules = self._programs[job.files]
            if watched := frozenset(n for n, rule in rules.items() if rule not in self._fired):
                # The first run has given the warnings.
                with using(engine="auto"), warnings.catch_warnings(action="ignore"):
                    shown = execute(Job(job.files, job.facts, job.renamed, watched=watched))
                self._fired.update(rules[n] for (n,) in shown[FIRED])

    @property
    def rule_count(self) -> int:
        return len(self._rules())

    def unfired(self) -> tuple[Rule, ...]:
        """By file and line, with the user's own files first."""
        return tuple(Rule(r.name, r.file, r.line) for r in sorted(self._rules() - self._fired))

    def _rules(self) -> set["_Located"]:
        return {rule for rules in self._programs.values() for rule in rules.values()}


class _Located(NamedTuple):
    """What a rule is known by in every program that includes its file."""

    is_built_in: bool
    file: str
    line: int
    column: int
    name: str


def _rules_of(files: tuple[Path, ...]) -> dict[int, _Located]:
    """The rules that conclude something from something, by their places among the statements."""
    statements = program(Job(files, {}))
    places = (n for n, each in enumerate(statements) if each.ast_type == ASTType.Rule)
    return {
        n: _located(name, rule)
        for n, (name, rule) in zip(places, named_rules(statements), strict=True)
        if rule.body and str(rule.head) != "#false"
    }


def _located(name: str, rule: AST) -> _Located:
    file, line, column = rule.location.begin
    return _Located(
        *_file(file), line, column, f"line {line}" if name == place(file, line) else name
    )


@lru_cache(maxsize=256)
def _file(name: str) -> tuple[bool, str]:
    if is_built_in(Path(name)):
        return True, Path(name).resolve().relative_to(BUILT_IN).as_posix()
    return False, os.path.normpath(name)
