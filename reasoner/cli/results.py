"""Where a resulting ontology goes, and in which form."""

import sys

import click

from ..algebra.imports import IMPORTS
from ..algebra.publishing import check_names
from ..algebra.writing import text_of
from ..ontology import Ontology, inside
from ..translate.notation.printer import Printer
from ..translate.saving.formats import RESULT_FORMATS, format_for
from . import console, leaving
from .destinations import allow_new_edition, check_writable, is_input
from .options import Decorator, option_group, output_option


class Output:
    """Where a resulting ontology goes, in which format, and under which name."""

    def __init__(
        self,
        output: str | None,
        to: str | None,
        ascii: bool = False,
        iri: str | None = None,
        version_iri: str | None = None,
        default: str = "dl",
    ) -> None:
        self.path = None if output == "-" else output
        self.format = format_for(self.path, to) if self.path else to or default
        self.ascii = ascii
        self.iri, self.version_iri = iri, version_iri
        check_names(iri, version_iri)
        check_writable(self.path)
        allow_new_edition()
        self.replacing = self.path if self.path and is_input(self.path) else None

    def text(self, ontology: Ontology) -> str:
        if self.format == "dl" and not self.path and sys.stdout.isatty():
            # The closing comments carry labels to the next program; a person needs none.
            return Printer(inside(ontology).document, self.ascii).text(annotations=False)
        return text_of(
            inside(ontology), self.format, self.ascii, self.iri, self.version_iri, self.replacing
        )

    def write(self, ontology: Ontology) -> None:
        leaving.keep(ontology)
        console.notes(ontology.notes)
        console.emit(self.text(ontology), self.path)


def result_options(default: str, **more: Decorator) -> Decorator:
    """Passes `output: Output`. Without a file or a choice, the format is the `default`."""
    return option_group(
        "output",
        lambda **values: Output(**values, default=default),
        output=output_option,
        to=click.option(
            "--to", type=click.Choice(RESULT_FORMATS), help=f"[default: by ending, or {default}]"
        ),
        **more,
        iri=click.option("--iri", metavar="IRI", help="Name the result."),
        version_iri=click.option("--version-iri", metavar="IRI", help="Name this version of it."),
    )


output_options = result_options(
    "dl", ascii=click.option("--ascii", is_flag=True, help="Print .dl with Manchester words.")
)
imports_option: Decorator = click.option(
    "--imports",
    type=click.Choice(IMPORTS),
    help="merge: write a file that stands alone. keep: write a base file, which imports the rest.",
)
keep_groups_option: Decorator = click.option(
    "--keep-groups", is_flag=True, help="Keep a group of disjoint classes as one axiom."
)
