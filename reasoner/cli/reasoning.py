"""The commands that ask about one ontology."""

import shlex

import click

from ..algebra.answers import answers_to
from ..algebra.caveats import as_read
from ..algebra.imports import with_imports
from ..ontology import Ontology, inside
from ..reports import FORMAT, noted
from ..translate.common.wording import count_of
from ..translate.terms.names import one_line
from . import console
from .destinations import check_report_path
from .options import (
    Inputs,
    Reporter,
    answer,
    input_options,
    json_option,
    lines_in,
    report_options,
    size_limit_option,
    term_options,
)
from .results import Output, imports_option, keep_groups_option, output_options


@click.command()
@click.argument("file")
@json_option
@imports_option
@output_options
@input_options
def show(file: str, json: bool, imports: str | None, output: Output, inputs: Inputs) -> None:
    """Print the constraints that were read and what was left out, or convert with -o."""
    if json:
        check_report_path(output.path)
    ontology = Ontology(with_imports(inside(inputs.load(file)), imports))
    console.notes(ontology.notes)
    if json:
        console.emit_json(_as_data(ontology), output.path)
    elif output.format == "dl":
        console.emit(output.text(ontology) + _account(ontology), output.path)
    else:
        output.write(ontology)


def _tally(ontology: Ontology) -> dict[str, int]:
    fates = [omission.fate for omission in inside(ontology).document.omissions]
    inexact = {fate: fates.count(fate) for fate in ("weakened", "left out")}
    return {"exact": inside(ontology).document.exact_axioms, **inexact}


def _account(ontology: Ontology) -> str:
    """What became of each axiom, as comments, so that the output is still a .dl file."""
    tally = _tally(ontology)
    fates = ", ".join(f"{number:,} {fate}" for fate, number in tally.items())
    lines = ["", f"# {count_of(sum(tally.values()), 'logical axiom')}: {fates}"]
    heading = None
    for fate, kind, axiom, source in ontology.omissions:
        if (fate, kind) != heading:
            heading = fate, kind
            lines.append(f"# {fate.capitalize()}, {one_line(kind)}:")
        lines.append(
            "#   " + one_line(axiom if source == ontology.name else f"{axiom}  ({source})")
        )
    return "\n".join(lines)


def _as_data(ontology: Ontology) -> dict[str, object]:
    return {
        "format": FORMAT,
        "name": ontology.name,
        "classes": sorted(ontology.classes),
        "properties": sorted(ontology.properties),
        "constraints": ontology.constraints,
        "background": ontology.background,
        "axioms": {fate.replace(" ", "_"): number for fate, number in _tally(ontology).items()},
        "omissions": [omission._asdict() for omission in ontology.omissions],
        "notes": ontology.notes,
    }


@click.command()
@click.argument("file")
@click.argument("others", metavar="[FILE]...", nargs=-1)
@click.option(
    "--equivalences", is_flag=True, help="Also fail on equivalent classes that no axiom equates."
)
@report_options
@input_options
def check(
    file: str, others: tuple[str, ...], equivalences: bool, reporter: Reporter, inputs: Inputs
) -> None:
    """Find empty classes and properties, root causes first.

    Several files are taken together. Exits with 1 if there are any.
    """
    first, *rest = inputs.load_all([file, *others])
    found = first.check(*rest, equivalences=equivalences)
    console.notes(found.notes)
    reporter.write(found)
    if found.empty:
        mending = shlex.join(["ontalg", "repair", file, *others])
        console.note(f"for the least that must go, run: {mending}")
    answer(bool(found))


@click.command()
@click.argument("file")
@click.argument("constraints", metavar="CONSTRAINT...", nargs=-1)
@click.option(
    "-C", "--constraints-file", metavar="FILE", multiple=True, help="Questions, one a line."
)
@report_options
@input_options
def implies(
    file: str,
    constraints: tuple[str, ...],
    constraints_file: tuple[str, ...],
    reporter: Reporter,
    inputs: Inputs,
) -> None:
    """Does a constraint follow?

    Several are answered in one run. Exits with 1 unless all follow.
    """
    questions = [*constraints, *(line for path in constraints_file for line in lines_in(path))]
    if not questions:
        raise click.UsageError('Give a constraint, such as "A SubClassOf B".')
    given = inside(inputs.load(file))
    implied, unread = answers_to(given, list(map(given.question, questions)))
    answers = list(zip(questions, implied, strict=True))
    all_follow = all(follows for _, follows in answers)
    if reporter.wants_json:
        listed = [{"constraint": question, "implied": follows} for question, follows in answers]
        report = {
            "format": FORMAT,
            "implied": all_follow,
            "answers": listed,
            "unread": unread,
            **noted(console.noted()),
        }
        console.emit_json(report, reporter.output)
    elif len(answers) == 1 and not constraints_file:
        console.emit("yes" if all_follow else f"no{as_read(unread)}", reporter.output)
    else:
        caveat = as_read(unread).replace(" ", "\t", 1)
        lines = (f"yes\t{q}" if follows else f"no\t{q}{caveat}" for q, follows in answers)
        console.emit("\n".join(lines), reporter.output)
    answer(all_follow)


@click.command()
@click.argument("file")
@click.argument("constraint")
@report_options
@input_options
def explain(file: str, constraint: str, reporter: Reporter, inputs: Inputs) -> None:
    """Prove a constraint from the ontology's own axioms."""
    from ..algebra.proofs import proof_of

    given = inside(inputs.load(file))
    question = given.question(constraint)
    (follows,), unread = answers_to(given, [question])
    proof = proof_of(given.grounds, question) if follows else None
    if reporter.wants_json:
        refuted = {"format": FORMAT, "implied": False, "constraint": constraint, "steps": []}
        found = proof.to_dict() if proof else refuted
        console.emit_json(found | {"unread": unread, **noted(console.noted())}, reporter.output)
    else:
        refusal = f"no: {constraint} does not follow{as_read(unread)}"
        console.emit(str(proof or refusal), reporter.output)
    answer(bool(proof))


@click.command()
@click.argument("file")
@click.argument("expression")
@click.option("--above", is_flag=True, help="List the classes above it instead.")
@click.option("--instances", is_flag=True, help="List its individuals instead.")
@click.option("--direct", is_flag=True, help="List the nearest only.")
@report_options
@input_options
def find(
    file: str,
    expression: str,
    above: bool,
    instances: bool,
    direct: bool,
    reporter: Reporter,
    inputs: Inputs,
) -> None:
    """List the classes below a class expression.

    Its equivalents are among them. There is one term a line, as project -T reads them.
    """
    found = inputs.load(file).find(expression, above=above, instances=instances, direct=direct)
    console.notes(found.notes if found else [*found.notes, "no term was found"])
    if found or reporter.wants_json or reporter.output:
        reporter.write(found)


@click.command()
@click.argument("file")
@term_options
@keep_groups_option
@output_options
@input_options
@size_limit_option
def closure(
    file: str, terms: list[str] | None, keep_groups: bool, output: Output, inputs: Inputs
) -> None:
    """List all that follows, or all that follows about some terms."""
    output.write(inputs.load(file).closure(terms, keep_groups=keep_groups))
