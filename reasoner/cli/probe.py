"""The probe command."""

from collections.abc import Sequence
from pathlib import Path

import click

from ..translate.errors import InputError
from ..translate.saving.formats import RESULT_FORMATS
from . import console
from .destinations import check_report_path, check_writable, spare_inputs
from .options import Inputs, answer, json_option, output_option, untimed_input_options
from .results import Output


@click.command()
@click.argument("source")
@click.option("--ontology", "ontologies", metavar="FILE", multiple=True, help="Has the candidates.")
@click.option("--discover", is_flag=True, help="Add the constraints that the data suggests.")
@click.option(
    "--support",
    type=click.IntRange(min=1),
    metavar="N",
    help="Discover from no fewer individuals.  [default: 10]",
)
@click.option(
    "--confidence", type=float, metavar="X", help="The share of them that obey.  [default: 1]"
)
@click.option("--void", metavar="FILE", multiple=True, help="A VoID description of the source.")
@click.option("--keep-hierarchy", is_flag=True, help="Keep what editors and EL reasoners need.")
@click.option("--time-limit", type=float, metavar="SECONDS", help="Then stop asking an endpoint.")
@output_option
@click.option(
    "--to", type=click.Choice([*RESULT_FORMATS, "void"]), help="[default: by ending, or dl]"
)
@click.option("--ascii", is_flag=True, help="Print .dl with Manchester words.")
@click.option("--iri", metavar="IRI", help="Name the result.")
@click.option("--version-iri", metavar="IRI", help="Name this version of it.")
@json_option
@untimed_input_options
def probe(
    source: str,
    ontologies: Sequence[str],
    discover: bool,
    support: int | None,
    confidence: float | None,
    void: Sequence[str],
    keep_hierarchy: bool,
    time_limit: float | None,
    output: str | None,
    to: str | None,
    ascii: bool,
    iri: str | None,
    version_iri: str | None,
    json: bool,
    inputs: Inputs,
) -> None:
    """Find the constraints that apply to a source; exit 1 if it breaks one.

    SOURCE is an RDF file, a folder or pattern of them, or the address of a SPARQL endpoint.
    """
    from .. import probing
    from ..mashups.reading import files_of

    if not discover and (support, confidence) != (None, None):
        raise click.UsageError("--support and --confidence need --discover")
    if [source, *ontologies, *void].count("-") > 1:
        raise InputError("standard input can be read only once")
    output = None if output == "-" else output
    json = json or (not to and (output or "").lower().endswith(".json"))
    if json and to:
        raise click.UsageError("--json and --to do not go together")
    check_writable(output)
    spare_inputs(files_of(source) or ())
    if json:
        check_report_path(output)
    written = None if json or to == "void" else Output(output, to, ascii, iri, version_iri)
    if not written and (iri or version_iri):
        raise click.UsageError("--iri and --version-iri name an ontology, not a report")
    if written and not (ontologies or discover or void):
        raise click.UsageError("give --ontology or --discover, or there is nothing to find")

    found = probing.probe(
        source,
        inputs.load_all(ontologies),
        discover=discover,
        support=support or 10,
        confidence=1 if confidence is None else confidence,
        void=void,
        time_limit=time_limit,
        keep_hierarchy=keep_hierarchy or (written is not None and written.format == "obo"),
        fetch_imports=inputs.fetch_imports,
    )
    if json:
        console.emit_json(found.to_dict(), output)
    elif written is None:
        console.emit(found.to_void(Path(output or ".").parent), output)
    else:
        text = written.text(found.ontology)
        console.emit(found.marked(text, ascii) if written.format == "dl" else text, output)
    for line in () if json else str(found).splitlines():
        console.say(line)
    console.notes(found.notes)
    answer(not found.broken)
