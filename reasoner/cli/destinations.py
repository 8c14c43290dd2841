"""Refuses, before the work, an output path that cannot be written or would cost the user a file."""

from collections.abc import Sequence
from pathlib import Path

import click

from ..ontology import Ontology, inside
from ..translate.errors import InputError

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
    if any(_is_same_file(path, argument) for argument in _arguments()):
        raise InputError(f"{path}: the report would replace this input; choose another name")


def check_replaceable(source: str, ontology: Ontology) -> None:
    """An input may be its own output, unless that loses axioms that were never read."""
    output = click.get_current_context().params.get("output")
    if inside(ontology).document.omissions and _is_same_file(output, source):
        raise InputError(
            f"{output}: the output would replace this input, and lose the axioms that were "
            "weakened or left out; choose another name"
        )


def _arguments() -> Sequence[str]:
    context = click.get_current_context()
    names = [each.name for each in context.command.params if isinstance(each, click.Argument)]
    values = [context.params[name] for name in names if name]
    return [each for value in values for each in ([value] if isinstance(value, str) else value)]


def _is_same_file(first: str | None, second: str) -> bool:
    try:
        return first is not None and Path(first).is_file() and Path(first).samefile(second)
    except (OSError, ValueError):
        return False
