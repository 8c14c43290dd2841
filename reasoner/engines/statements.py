"""The statements that a job runs: its files parsed, with terms renamed and tracing added."""

import threading
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

import clingo
from clingo.ast import AST, ASTType

from .job import Job
from .syntax import descendants, parse, sources, string_of
from .tracing import instrument


def program(job: Job) -> list[AST]:
    """The statements that a job runs."""
    if not job.renamed and not job.traced:
        return list(_parse_once(job.files, tuple(sources(job.files)), threading.get_ident()))
    statements = parse(job.files)
    if job.renamed:
        for statement in statements:
            _rename(statement, job.renamed)
    if job.traced:
        statements = instrument(statements, job.traced)
    return statements


@lru_cache(maxsize=32)
def _parse_once(files: tuple[Path, ...], _texts: object, _thread: int) -> list[AST]:
    """Checking a user's files costs more than most runs. Threads must not share syntax trees."""
    return parse(files)


def _rename(statement: AST, renamed: Mapping[str, str]) -> None:
    labels = []  # The text of a label stays text, even where it spells a term.
    for node in descendants(statement):
        if node.ast_type == ASTType.Function and node.name == "label":
            labels += [argument.location for argument in list(node.arguments)[1:]]
        elif (text := string_of(node)) and text in renamed and node.location not in labels:
            node.symbol = clingo.String(renamed[text])
