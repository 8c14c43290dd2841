"""The commands that make an ontology from others."""

from typing import Any, NamedTuple

import click

from .options import Inputs, input_options, option_group, size_limit_option, term_options
from .results import Output, imports_option, keep_groups_option, output_options


class _Keeps(NamedTuple):
    keep_hierarchy: bool
    keep_groups: bool

    def of(self, output: Output) -> dict[str, Any]:
        """As keywords. The tools that read OBO do not reason with domains."""
        return self._replace(keep_hierarchy=self.keep_hierarchy or output.format == "obo")._asdict()


_keep_options = option_group(
    "keeps",
    _Keeps,
    keep_hierarchy=click.option(
        "--keep-hierarchy", is_flag=True, help="Keep what editors and EL reasoners need."
    ),
    keep_groups=keep_groups_option,
)


@click.command()
@click.argument("file")
@term_options
@click.option("--closed", is_flag=True, help="Keep the other terms too, as empty ones.")
@click.option("--ancestors", is_flag=True, help="Keep what is above the terms too.")
@click.option("--descendants", is_flag=True, help="Keep what is below the terms too.")
@click.option("--ignore-missing", is_flag=True, help="Skip terms that the ontology lacks.")
@click.option("--complete", is_flag=True, help="Keep the helper terms that lose no consequence.")
@_keep_options
@output_options
@input_options
def project(
    file: str,
    terms: list[str] | None,
    closed: bool,
    ancestors: bool,
    descendants: bool,
    ignore_missing: bool,
    complete: bool,
    keeps: _Keeps,
    output: Output,
    inputs: Inputs,
) -> None:
    """Keep some terms, with exactly the constraints that apply to them."""
    if terms is None:
        raise click.UsageError("Give the terms to keep, with -t or -T.")
    output.write(
        inputs.load(file).project(
            terms,
            closed=closed,
            ancestors=ancestors,
            descendants=descendants,
            ignore_missing=ignore_missing,
            complete=complete,
            **keeps.of(output),
        )
    )


@click.command()
@click.argument("file")
@_keep_options
@imports_option
@output_options
@input_options
def minimize(file: str, keeps: _Keeps, imports: str | None, output: Output, inputs: Inputs) -> None:
    """Drop each constraint that follows from the others."""
    output.write(inputs.load(file).minimize(imports=imports, **keeps.of(output)))


@click.command()
@click.argument("file")
@click.option("-c", "--constraint", "constraints", multiple=True, required=True, help="One to add.")
@_keep_options
@imports_option
@output_options
@input_options
def select(
    file: str,
    constraints: tuple[str, ...],
    keeps: _Keeps,
    imports: str | None,
    output: Output,
    inputs: Inputs,
) -> None:
    """Add constraints over an ontology's own terms."""
    output.write(inputs.load(file).select(constraints, imports=imports, **keeps.of(output)))


@click.command()
@click.argument("file")
@click.argument("others", metavar="FILE...", nargs=-1, required=True)
@_keep_options
@imports_option
@output_options
@input_options
def union(
    file: str,
    others: tuple[str, ...],
    keeps: _Keeps,
    imports: str | None,
    output: Output,
    inputs: Inputs,
) -> None:
    """Combine the terms and constraints of several ontologies."""
    first, *rest = inputs.load_all([file, *others])
    output.write(first.union(*rest, imports=imports, **keeps.of(output)))


@click.command()
@click.argument("file")
@click.argument("others", metavar="FILE...", nargs=-1, required=True)
@_keep_options
@output_options
@input_options
@size_limit_option
def intersect(
    file: str, others: tuple[str, ...], keeps: _Keeps, output: Output, inputs: Inputs
) -> None:
    """Keep the terms and consequences that ontologies share."""
    first, *rest = inputs.load_all([file, *others])
    output.write(first.intersect(*rest, **keeps.of(output)))


@click.command()
@click.argument("first")
@click.argument("second")
@_keep_options
@output_options
@input_options
@size_limit_option
def difference(first: str, second: str, keeps: _Keeps, output: Output, inputs: Inputs) -> None:
    """Keep the consequences of FIRST that SECOND lacks.

    To review a change, diff is usually the better tool.
    """
    kept, subtracted = inputs.load_all([first, second])
    output.write(kept.difference(subtracted, **keeps.of(output)))
