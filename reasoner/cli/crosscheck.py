"""The command that compares engines, rule sets and procedures."""

from itertools import count

import click

from ..engines.settings import LOGICS, using
from ..laboratory import crosscheck as laboratory
from ..laboratory.cases import OPERATIONS
from ..laboratory.findings import Counterexample
from ..translate.saving.formats import format_for
from . import console
from .destinations import spare_inputs
from .options import Inputs, Reporter, answer, report_options, term_options


@click.command()
@click.argument("files", metavar="[FILE]...", nargs=-1)
@click.option(
    "-c",
    "--contender",
    "--ruleset",
    "--rules",
    "contenders",
    metavar="NAME",
    multiple=True,
    help="clingo, native, datalog, textbook, graph, paper, a folder of rules, FILE.lp or "
    "FILE.py:NAME. Put native: or datalog: before rules to run them there.  "
    "[default: clingo, datalog, textbook]",
)
@click.option(
    "--reference", metavar="NAME", default="graph", help="To compare with.  [default: graph]"
)
@click.option(
    "--operation", "operations", type=click.Choice(OPERATIONS), multiple=True, help="[default: all]"
)
@click.option(
    "--random",
    type=click.IntRange(0, 100_000),
    metavar="N",
    help=f"How many random ontologies.  [default: {laboratory.RANDOM}, or none with files]",
)
@click.option("--seed", type=int, default=0, show_default=True)
@term_options
@click.option(
    "--save", metavar="FILE.dl", help="For the smallest counterexample.  [default: a new file here]"
)
@click.option("--csv", is_flag=True, help="Report as CSV.")
@report_options
@click.option(
    "--logic", type=click.Choice(LOGICS), help="full: for your own procedures too. core: for none."
)
@click.option("--strict", is_flag=True, help="Fail unless every axiom is read exactly.")
@click.option("--time-limit", type=float, metavar="SECONDS", help="Give up after this long.")
def crosscheck(
    files: tuple[str, ...],
    contenders: tuple[str, ...],
    reference: str,
    operations: tuple[str, ...],
    random: int | None,
    seed: int,
    terms: list[str] | None,
    save: str | None,
    csv: bool,
    reporter: Reporter,
    logic: str | None,
    strict: bool,
    time_limit: float | None,
) -> None:
    """Compare engines, rule sets and procedures, on files or on random ontologies.

    A disagreement is shrunk to a smallest counterexample, which is saved, and the status is 1.
    """
    if csv and reporter.json:
        raise click.UsageError("Choose --csv or --json, not both.")
    if save is not None:
        format_for(save, None, ("dl",))
    with using(time_limit=time_limit, logic=logic):
        found = laboratory.crosscheck(
            Inputs(strict=strict).load_all(files),
            contenders=contenders or laboratory.CONTENDERS,
            reference=reference,
            operations=operations or OPERATIONS,
            terms=terms,
            random=random,
            seed=seed,
            logic=logic,
        )
    console.notes(found.notes)
    if csv or (not reporter.json and (reporter.output or "").lower().endswith(".csv")):
        console.emit(found.to_csv(), reporter.output)
        console.say("\n".join([*found.coverage(), found.summary()]))
    else:
        reporter.write(found)
    if examples := found.counterexamples or (found.redundancies if save else ()):
        path = save or _unused_name(examples[0])
        spare_inputs(outputs=examples[0].paths(path))
        examples[0].save(path)
        console.note(f"saved the first as {' and '.join(map(str, examples[0].paths(path)))}")
    answer(bool(found))


def _unused_name(example: Counterexample) -> str:
    names = (f"counterexample{f'-{number}' * (number > 1)}.dl" for number in count(1))
    return next(name for name in names if not any(path.exists() for path in example.paths(name)))
