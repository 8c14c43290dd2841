"""The commands that compare two ontologies."""

import click

from . import console
from .options import (
    Inputs,
    Reporter,
    answer,
    input_options,
    report_options,
    size_limit_option,
    term_options,
)


@click.command()
@click.argument("first")
@click.argument("second")
@report_options
@input_options
def equivalent(first: str, second: str, reporter: Reporter, inputs: Inputs) -> None:
    """Do two ontologies have the same terms and consequences?"""
    one, other = inputs.load_all([first, second])
    verdict = one.equivalent(other)
    console.notes(verdict.notes)
    reporter.write(verdict)
    answer(bool(verdict))


@click.command()
@click.argument("old")
@click.argument("new")
@term_options
@click.option("--explain", is_flag=True, help="Add a proof to each constraint.")
@click.option("--annotations", is_flag=True, help="Add changed labels, definitions and the like.")
@click.option("--markdown", is_flag=True, help="Report as Markdown.")
@report_options
@input_options
@size_limit_option
def diff(
    old: str,
    new: str,
    terms: list[str] | None,
    explain: bool,
    annotations: bool,
    markdown: bool,
    reporter: Reporter,
    inputs: Inputs,
) -> None:
    """List the constraints and terms that NEW lost and gained.

    Exits with 1 if there are any.
    """
    if markdown and reporter.json:
        raise click.UsageError("Choose one of --markdown and --json.")
    before, after = inputs.load_all([old, new])
    changes = before.diff(after, terms, explain=explain, annotations=annotations)
    console.notes(changes.notes)
    if markdown or (not reporter.json and (reporter.output or "").lower().endswith(".md")):
        console.emit(changes.to_markdown(), reporter.output)
    else:
        reporter.write(changes)
    answer(not changes)
