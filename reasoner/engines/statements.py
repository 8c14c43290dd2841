"""The statements that a job runs: its files parsed, with terms renamed and tracing added."""

import threading
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

import clingo
from clingo.ast import AST, ASTType

from . import tracing
from .job import Atoms, Job
from .syntax import descendants, edition, parse, string_of
from .tracing import Firing, TracedRule, Watchable, lowest, recorded, recorders, traced_rules


def program(job: Job) -> list[AST]:
    """The statements that a job runs."""
    if not job.renamed:
        prepared = _prepared(job)
        return list(prepared.watchable.watching(job.watch) if job.watch else prepared.statements)
    statements = parse(job.files)
    for statement in statements:
        _rename(statement, job.renamed)
    if job.watch:
        return list(Watchable(statements).watching(job.watch))
    return statements + recorders(traced_rules(statements, job.traced) if job.traced else ())


def firings(job: Job, shown: Atoms) -> list[Firing]:
    """What a traced job recorded, in an order that does not depend on the engine."""
    found = list(recorded(_prepared(job).traced_rules, shown))
    return (
        lowest(found, job.facts, job.goals)
        if job.goals and len(found) > tracing.FEW_FIRINGS
        else found
    )


def traced_in(job: Job) -> list[TracedRule]:
    return _prepared(job).traced_rules


@dataclass
class _Prepared:
    statements: list[AST]
    traced_rules: list[TracedRule]

    @cached_property
    def watchable(self) -> Watchable:
        return Watchable(self.statements)


def _prepared(job: Job) -> _Prepared:
    return _prepare_once(job.files, job.traced, edition(job.files), threading.get_ident())


@lru_cache(maxsize=32)
def _prepare_once(
    files: tuple[Path, ...], traced: frozenset[str], _edition: object, _thread: int
) -> _Prepared:
    """Parsing the files costs more than most runs. Threads must not share syntax trees."""
    statements = parse(files)
    rules = [*traced_rules(statements, traced)] if traced else []
    return _Prepared(statements + recorders(rules), rules)


def _rename(statement: AST, renamed: Mapping[str, str]) -> None:
    labels = []  # The text of a label stays text, even where it spells a term.
    for node in descendants(statement):
        if node.ast_type == ASTType.Function and node.name == "label":
            labels += [argument.location for argument in list(node.arguments)[1:]]
        elif (text := string_of(node)) and text in renamed and node.location not in labels:
            node.symbol = clingo.String(renamed[text])
