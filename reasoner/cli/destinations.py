"""Refuses, before the work, an output path that cannot be written or would cost the user a file."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TypeAlias
from urllib.parse import unquote, urlsplit

import click

from ..ontology import Ontology, inside
from ..translate.errors import InputError
from ..translate.files import is_same_file

FileName: TypeAlias = str | os.PathLike[str] | None

_OUTPUT_OPTIONS = ("output", "report", "save")
_names_files = re.compile("FILE|SOURCE|SET|NAME").search
_ENDINGS_OF_DATA = frozenset(
    {".dl", ".ttl", ".n3", ".nt", ".nq", ".trig", ".rdf", ".rdfs", ".jsonld"}
    | {".owl", ".owx", ".ofn", ".omn", ".obo"}
)


def check_writable(*outputs: str | None) -> None:
    """So that one file is not replaced when another cannot be."""
    paths = [Path(path) for path in outputs if path and path != "-"]
    for path in paths:
        if path.is_dir() or not path.absolute().parent.is_dir():
            cause = "it is a folder" if path.is_dir() else "there is no such folder"
            raise InputError(f"{path}: cannot write: {cause}")
    if len({path.resolve() for path in paths}) < len(paths):
        raise InputError(f"{paths[-1]}: each output needs a file of its own")


def check_report_path(path: str | None) -> None:
    """A report takes the place of no input, and of nothing that is named as an ontology or data."""
    if path and (ending := Path(path).suffix.lower()) in _ENDINGS_OF_DATA:
        raise InputError(f"{path}: a report is not a {ending} file; choose another ending")
    spare_inputs(outputs=[path])


def spare_inputs(more: Iterable[FileName] = (), outputs: Iterable[FileName] | None = None) -> None:
    """No output of this command may be a file that it reads.

    The inputs are those on the command line, and `more`, such as the files of a folder.
    """
    context = click.get_current_context()
    if outputs is None:
        outputs = [context.params.get(name) for name in _OUTPUT_OPTIONS]
    existing = [path for path in outputs if path and path != "-" and is_same_file(path, path)]
    inputs = [*_named_inputs(context), *more] if existing else []
    for path in existing:
        if any(is_same_file(path, source) for source in inputs):
            raise InputError(f"{path}: the output would replace this input; choose another name")


def check_replaceable(source: str, ontology: Ontology) -> None:
    """An input may be its own output, unless that loses axioms that were never read."""
    output = click.get_current_context().params.get("output")
    if inside(ontology).document.omissions and is_same_file(output, source):
        raise InputError(
            f"{output}: the output would replace this input, and lose the axioms that were "
            "weakened or left out; choose another name"
        )


def _named_inputs(context: click.Context) -> Iterator[FileName]:
    for parameter in context.command.params:
        is_argument = isinstance(parameter, click.Argument)
        names_files = is_argument or _names_files(parameter.metavar or "")
        if parameter.name in _OUTPUT_OPTIONS or not names_files:
            continue
        given = context.params.get(parameter.name or "") or ()
        for value in [given] if isinstance(given, str) else given:
            yield from _files_behind(str(value))


def _files_behind(value: str) -> Iterator[FileName]:
    yield "/dev/stdin" if value == "-" else value
    if value.startswith("file:/"):
        yield unquote(urlsplit(value).path)
    # As in datalog:rules.lp and procedures.py:NAME.
    yield from value.split(":")
    if os.path.isdir(value):  # noqa: PTH112 (this one takes any text)
        yield from Path(value).rglob("*.lp")
