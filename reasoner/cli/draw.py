"""The command that draws an ontology."""

import sys

import click

from .. import drawing
from ..drawing.graphviz import FORMATS
from ..translate.saving.formats import format_for
from . import console
from .options import Inputs, input_options, output_option, term_options


@click.command()
@click.argument("file")
@term_options
@click.option(
    "--diagram", is_flag=True, help="Draw classes as boxes, with properties as labelled edges."
)
@click.option("--proof", metavar="CONSTRAINT", help="Mark the path that proves a constraint.")
@click.option("--hierarchy", is_flag=True, help="Draw the classes alone.")
@click.option("--duals", is_flag=True, help="Draw the whole negated half of the graph too.")
@output_option
@click.option("--to", type=click.Choice(FORMATS), help="[default: by ending, or svg]")
@input_options
def draw(
    file: str,
    terms: list[str] | None,
    diagram: bool,
    proof: str | None,
    hierarchy: bool,
    duals: bool,
    output: str | None,
    to: str | None,
    inputs: Inputs,
) -> None:
    """Draw the constraint graph, a class diagram or the class hierarchy.

    The terms that you give stand out. Of a large ontology, only their neighbourhood is drawn.
    """
    path = None if output == "-" else output
    format = format_for(path, to, FORMATS) if path else to or "svg"
    if format == "png" and not path and sys.stdout.isatty():
        raise click.UsageError("A PNG cannot be shown on a terminal; give a file with -o.")
    picture = drawing.draw(
        inputs.load(file),
        terms,
        proof=proof,
        diagram=diagram,
        hierarchy=hierarchy,
        duals=duals,
        format=format,
    )
    console.emit(picture, path)
