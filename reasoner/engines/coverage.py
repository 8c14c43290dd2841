"""Which rules some jobs never fired.

A job is run once more, with a twin for each rule that has not fired yet and might. Its first run,
which may have been timed, is so left as it is.
"""

import os
import re
import warnings
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from clingo.ast import AST, ASTType

from ..translate.errors import place
from . import execute
from .job import Job, Watch
from .rulesets import BUILT_IN, is_built_in
from .settings import using
from .statements import program
from .syntax import named_rules
from .tracing import FIRED, positive_atom

_WORD = re.compile(r"[\w']+")


class Rule(NamedTuple):
    # Its name, or else "line 12".
    rule: str
    # A built-in file goes by the name that `ontalg rules` lists.
    file: str
    line: int


class _Located(NamedTuple):
    """What a rule is known by in every program that includes its file."""

    is_built_in: bool
    file: str
    line: int
    column: int
    name: str


class Coverage:
    """A rule fires if its body holds, even where another rule gives the same conclusion."""

    def __init__(self) -> None:
        self._programs: dict[tuple[Path, ...], _Program] = {}
        self._rules: set[_Located] = set()
        self._fired: set[_Located] = set()

    def add(self, jobs: Iterable[Job]) -> None:
        for job in jobs:
            if job.files not in self._programs:
                self._programs[job.files] = _Program(job.files)
                self._rules.update(self._programs[job.files].rules.values())
            known = self._programs[job.files]
            idle = known.idle(name for name, rows in job.facts.items() if len(rows))
            waiting = frozenset(n for n, rule in known.rules.items() if rule not in self._fired)
            if watched := waiting - idle:
                # The first run has given the warnings.
                with using(engine="auto"), warnings.catch_warnings(action="ignore"):
                    shown = execute(
                        Job(job.files, job.facts, job.renamed, watch=Watch(watched, idle))
                    )
                self._fired.update(known.rules[n] for (n,) in shown[FIRED])

    @property
    def rule_count(self) -> int:
        return len(self._rules)

    def unfired(self) -> tuple[Rule, ...]:
        """By file and line, with the user's own files first."""
        return tuple(Rule(r.name, r.file, r.line) for r in sorted(self._rules - self._fired))


class _Program:
    """Its rules go by their places among the statements."""

    def __init__(self, files: tuple[Path, ...]) -> None:
        statements = program(Job(files, {}))
        kinds = [each.ast_type for each in statements]
        places = (n for n, kind in enumerate(kinds) if kind == ASTType.Rule)
        # Those that conclude something from something.
        self.rules: dict[int, _Located] = {}
        # The predicates that a rule needs, and every word that may be one that it gives.
        self._links: dict[int, tuple[set[str], list[str]]] = {}
        for n, (name, rule) in zip(places, named_rules(statements), strict=True):
            head, body = str(rule.head), list(rule.body)
            needed = {atom.name for atom in map(positive_atom, body) if atom is not None}
            self._links[n] = needed, _WORD.findall(head)
            if body and head != "#false":
                self.rules[n] = _located(name, rule)
        external = (statements[n] for n, kind in enumerate(kinds) if kind == ASTType.External)
        self._external = _WORD.findall(" ".join(map(str, external)))

    def idle(self, given: Iterable[str]) -> frozenset[int]:
        """The rules that need a predicate to which nothing leads from the given ones."""
        possible, idle = {*given, *self._external}, dict(self._links)
        while ready := [n for n, (needed, _) in idle.items() if needed <= possible]:
            possible.update(word for n in ready for word in idle.pop(n)[1])
        return frozenset(idle)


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
