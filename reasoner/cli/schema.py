"""The commands that treat RDF schemas as wholes."""

from collections.abc import Sequence

import click

from ..ontology import Ontology, inside
from ..schema import Schema, load
from ..schema.values import extended, files_of
from ..translate.errors import InputError
from . import console
from .destinations import spare_imports
from .options import (
    Command,
    Inputs,
    Reporter,
    answer,
    input_options,
    report_options,
    size_limit_option,
    term_options,
)
from .results import Output, result_options

_result_options = result_options("ttl")


def _schema_options(command: Command) -> Command:
    includes = click.option(
        "--includes", is_flag=True, help="Read domainIncludes and rangeIncludes as edges."
    )
    return includes(input_options(size_limit_option(command)))


def _load(sources: Sequence[str], includes: bool, inputs: Inputs) -> list[Schema]:
    if list(sources).count("-") > 1:
        raise InputError("standard input can be read only once")
    schemas = [
        load(source, includes=includes, strict=inputs.strict, fetch_imports=inputs.fetch_imports)
        for source in sources
    ]
    for each in schemas:
        spare_imports(files_of(each))
    if inputs.rules:
        from ..user_rules.extension import extend

        ontologies = [each.to_ontology() for each in schemas]
        for position, ontology in enumerate(ontologies):
            extension = extend(inside(ontology), inputs.rules, list(map(inside, ontologies)))
            schemas[position] = extended(schemas[position], Ontology(extension.grounded))
            for atom in extension.shown:
                console.say(atom)
    console.notes(note for each in schemas for note in each.notes)
    return schemas


def _write(result: Schema, output: Output) -> None:
    console.notes(result.notes)
    text = result.to_text(output.format, iri=output.iri, version_iri=output.version_iri)
    if output.replacing:
        from ..algebra.survival import check_survival

        check_survival(output.replacing, text)
    console.emit(text, output.path)


@click.group()
def schema() -> None:
    """Cut and combine RDF schemas by their classes.

    Unlike the other operations, these narrow domains and ranges, and may add a class.
    """


@schema.command()
@click.argument("file")
@click.argument("whole", metavar="GLOBAL")
@report_options
@_schema_options
def subset(file: str, whole: str, reporter: Reporter, includes: bool, inputs: Inputs) -> None:
    """Test whether FILE is a subset of GLOBAL, and name what fails."""
    part, other = _load([file, whole], includes, inputs)
    verdict = part.subset_of(other)
    reporter.write(verdict)
    answer(bool(verdict))


@schema.command()
@click.argument("whole", metavar="GLOBAL")
@term_options
@_result_options
@_schema_options
def project(
    whole: str,
    terms: list[str] | None,
    output: Output,
    includes: bool,
    inputs: Inputs,
) -> None:
    """Keep some classes, with the properties that apply to them."""
    if terms is None:
        raise click.UsageError("Give the classes to keep, with -t or -T.")
    _write(_load([whole], includes, inputs)[0].project(terms), output)


def _add_operator(name: str, summary: str) -> None:
    @schema.command(name, help=summary)
    @click.argument("first")
    @click.argument("second")
    @click.option(
        "--global",
        "whole",
        metavar="FILE",
        help="A schema of which both are subsets.  [default: built from the two]",
    )
    @_result_options
    @_schema_options
    def operator(
        first: str,
        second: str,
        whole: str | None,
        output: Output,
        includes: bool,
        inputs: Inputs,
    ) -> None:
        files = [first, second] + ([] if whole is None else [whole])
        one, other, *given = _load(files, includes, inputs)
        _write(getattr(one, name)(other, within=given[0] if given else None), output)


_add_operator("union", "Keep the classes of either schema, with their properties.")
_add_operator("intersect", "Keep the classes that both schemas have, with their properties.")
_add_operator("difference", "Keep the classes of FIRST that SECOND lacks, with their properties.")
