"""Refuses, before the work, an output path that cannot be written or would cost the user a file."""

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from pathlib import Path
from typing import TypeAlias
from urllib.parse import unquote, urlsplit

import click

from ..ontology import Ontology, inside
from ..translate.common.files import is_same_file, replacing_error
from ..translate.document import File
from ..translate.errors import InputError

FileName: TypeAlias = str | os.PathLike[str] | None

_OUTPUT_OPTIONS = ("output", "report", "save")
_NEW_EDITION = "ontalg.new edition"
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
    _spare(chain(_named_inputs(), more), outputs)


def allow_new_edition() -> None:
    """The command's result may replace an argument. It must show that nothing is lost first."""
    click.get_current_context().meta[_NEW_EDITION] = True
    _spare(_named_inputs(click.Option))


def is_input(path: str) -> bool:
    return any(is_same_file(path, source) for source in _named_inputs())


def check_replaceable(source: str, ontology: Ontology) -> None:
    """To be called for each ontology that is read, whose imports are inputs too."""
    spare_imports(inside(ontology).document.files)
    if _NEW_EDITION not in click.get_current_context().meta:
        spare_inputs([source])


def spare_imports(files: Sequence[File]) -> None:
    _spare(file.path for file in files if file.is_import and not is_input(str(file.path)))


def _spare(inputs: Iterable[FileName], outputs: Iterable[FileName] | None = None) -> None:
    if outputs is None:
        outputs = map(click.get_current_context().params.get, _OUTPUT_OPTIONS)
    existing = [path for path in outputs if path != "-" and is_same_file(path, path)]
    for source in inputs if existing else ():
        for path in existing:
            if is_same_file(path, source):
                raise replacing_error(path)


def _named_inputs(kind: type[click.Parameter] = click.Parameter) -> Iterator[FileName]:
    context = click.get_current_context()
    for parameter in context.command.params:
        names_files = isinstance(parameter, click.Argument) or _names_files(parameter.metavar or "")
        if names_files and isinstance(parameter, kind) and parameter.name not in _OUTPUT_OPTIONS:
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
