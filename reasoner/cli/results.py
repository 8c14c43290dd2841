"""Where a resulting ontology goes, and in which form."""

import sys

import click

from ..ontology import Ontology, inside
from ..translate.notation.printer import Printer
from ..translate.output_formats import ONTOLOGY_FORMATS, format_for
from . import console
from .options import option_group, output_option


class Output:
    """Where a resulting ontology goes, and in which format."""

    def __init__(self, output: str | None, to: str | None, ascii: bool) -> None:
        self.path = None if output == "-" else output
        self.format = format_for(self.path, to) if self.path else to or "dl"
        self.ascii = ascii

    def text(self, ontology: Ontology) -> str:
        if self.format == "dl" and not self.path and sys.stdout.isatty():
            # The closing comments carry labels to the next program; a person needs none.
            return Printer(inside(ontology).document, self.ascii).text(annotations=False)
        return ontology.to_text(self.format, ascii=self.ascii)

    def write(self, ontology: Ontology) -> None:
        console.notes(ontology.notes)
        console.emit(self.text(ontology), self.path)


# Passes `output: Output`.
output_options = option_group(
    "output",
    Output,
    output=output_option,
    to=click.option(
        "--to", type=click.Choice(ONTOLOGY_FORMATS), help="[default: by ending, or dl]"
    ),
    ascii=click.option("--ascii", is_flag=True, help="Print .dl with Manchester words."),
)
