"""The commands for reading, copying and trying rules."""

import click

from ..engines.rulesets import built_in_files, copy_rules
from ..laboratory.program import TASKS, program_text
from ..ontology import inside
from . import console
from .destinations import check_report_path
from .options import Inputs, input_options, output_option, term_options


@click.command()
@click.argument("file")
@click.argument("second", metavar="[FILE]", required=False)
@click.option("--task", type=click.Choice(TASKS), default="closure", show_default=True)
@click.option("-c", "--constraint", "questions", multiple=True, help="A question, for implies.")
@term_options
@output_option
@input_options
def facts(
    file: str,
    second: str | None,
    task: str,
    questions: tuple[str, ...],
    terms: list[str] | None,
    output: str | None,
    inputs: Inputs,
) -> None:
    """Print a self-contained program that plain clingo runs."""
    check_report_path(output)
    operands = inputs.load_all([file, second] if second else [file])
    console.emit(program_text(list(map(inside, operands)), task, terms, questions), output)


@click.group(invoke_without_command=True)
@click.pass_context
def rules(context: click.Context) -> None:
    """List the built-in rule files, copy them out, or run your own."""
    if context.invoked_subcommand is None:
        files = built_in_files()
        width = max(map(len, files))
        console.emit("\n".join(f"{name:<{width}}  {purpose}" for name, purpose in files.items()))


@rules.command()
@click.argument("folder")
def copy(folder: str) -> None:
    """Copy the rule files into FOLDER, to edit and use with --ruleset."""
    copy_rules(folder)
    console.note(f"copied the rules; use them with --ruleset {folder}")


@rules.command()
@click.argument("file")
@click.argument("programs", metavar="FILE.lp...", nargs=-1, required=True)
@output_option
@input_options
def run(file: str, programs: tuple[str, ...], output: str | None, inputs: Inputs) -> None:
    """Print the atoms that your own rules #show about an ontology."""
    from ..user_rules.extension import extend

    check_report_path(output)
    extension = extend(inside(inputs.load(file)), programs)
    console.notes(extension.grounded.notes)
    console.emit("\n".join(extension.shown), output)
