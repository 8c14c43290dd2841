"""The command that makes ontologies and their mappings coherent."""

import click

from .. import repairing
from ..engines.search import unhurried
from ..engines.settings import current, using
from ..ontology import inside
from ..translate.mappings.ontologies import mappings_of
from . import console
from .destinations import check_report_path, check_writable, spare_inputs
from .options import Inputs, answer, json_option, untimed_input_options
from .results import Output, output_options


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("--fixed", metavar="FILE", multiple=True, help="Add a file, and drop nothing of it.")
@click.option("--without", metavar="STATEMENT", multiple=True, help="This must not follow.")
@click.option("--pin", metavar="AXIOM", multiple=True, help="Never drop this axiom or mapping.")
@click.option("--mappings", metavar="OUT.sssom.tsv", help="Write the mappings that stay.")
@click.option(
    "--all", "most", type=click.IntRange(min=1), metavar="N", help="List N minimal repairs."
)
@click.option("--time-limit", type=float, metavar="SECONDS", help="Then take the best so far.")
@json_option
@output_options
@untimed_input_options
def repair(
    files: tuple[str, ...],
    fixed: tuple[str, ...],
    without: tuple[str, ...],
    pin: tuple[str, ...],
    mappings: str | None,
    most: int | None,
    time_limit: float | None,
    json: bool,
    output: Output,
    inputs: Inputs,
) -> None:
    """Drop the least that makes ontologies and their mappings coherent.

    With a file of mappings, only mappings go, and each weighs its confidence. Otherwise any axiom
    may. It prints what goes and why; -o writes what stays. Exits with 1 if no repair exists.

    \b
    Example:
      ontalg repair cmt.owl ekaw.owl cmt-ekaw.rdf --mappings kept.sssom.tsv
    """
    options = click.get_current_context().params
    target = options["output"] or ("-" if options["to"] else None)
    piped = [target, mappings].count("-")
    if piped + json > 1:
        raise click.UsageError("Only one result can go to standard output; name a file.")
    check_writable(output.path, mappings)
    check_report_path(mappings)
    spare_inputs(outputs=[output.path])
    with using(time_limit=time_limit):
        with unhurried(current()):
            loaded = inputs.load_all([*files, *fixed])
        documents = [inside(each).document for each in loaded]
        spare_inputs([file.path for each in documents for file in each.files], [mappings])
        if mappings and not any(map(mappings_of, documents)):
            raise click.UsageError("--mappings needs a file of mappings among the inputs.")
        given, certain = loaded[: len(files)], loaded[len(files) :]
        try:
            found = repairing.repair(*given, fixed=certain, without=without, pin=pin, all=most)
        except repairing.NoRepairError as error:
            console.error(str(error))
            answer(False)
    console.notes(found.notes)
    # Both are made first, so that no file is written if the other cannot be.
    texts = [(output.text(found.ontology), target)] if target else []
    texts += [(found.mappings_text(), mappings)] if mappings else []
    for text, path in texts:
        console.emit(text, path)
    if json:
        console.emit_json(found.to_dict())
    else:
        (console.say if piped else console.emit)(str(found))
