"""The mashup command."""

import json
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import click

from ..translate.errors import InputError
from ..translate.output_formats import format_for
from . import console
from .destinations import check_report_path, check_writable
from .options import Inputs, answer, json_option, output_option, term_options, untimed_input_options

if TYPE_CHECKING:
    from ..mashups import Mashup

_METHODS = ("priority", "count", "implied", "greedy")
_FORMATS = ("ttl", "rdf", "nt", "jsonld", "nq")


@click.command()
@click.argument("ontology")
@click.argument("sources", metavar="SOURCE...", nargs=-1, required=True)
@term_options
@click.option("--method", type=click.Choice(_METHODS), help="[default: priority]")
@output_option
@click.option("--to", type=click.Choice(_FORMATS), help="[default: by ending, or ttl]")
@click.option("--report", metavar="FILE.json", help="Write the full report, with every reason.")
@json_option
@click.option("--check", is_flag=True, help="Only list the conflicts; exit 1 if there are any.")
@click.option(
    "--all", "most", type=click.IntRange(min=1), metavar="N", help="List N maximal subsets."
)
@click.option("--time-limit", type=float, metavar="SECONDS", help="Then take the best so far.")
@untimed_input_options
def mashup(
    ontology: str,
    sources: Sequence[str],
    terms: list[str] | None,
    method: str | None,
    output: str | None,
    to: str | None,
    report: str | None,
    json: bool,
    check: bool,
    most: int | None,
    time_limit: float | None,
    inputs: Inputs,
) -> None:
    """Merge RDF sources into the largest data set that obeys an ontology.

    Each SOURCE is an RDF file or the address of a SPARQL endpoint, the most trusted first.
    """
    from .. import mashups
    from ..engines.settings import using
    from ..translate.garbage import collector_paused

    if check and most:
        raise click.UsageError("--check and --all do not go together")
    if (check or most) and (method or to):
        raise click.UsageError("--check and --all write no data, so they take no --method or --to")
    if [ontology, *sources].count("-") > 1:
        raise InputError("standard input can be read only once")
    output = None if output == "-" else output
    lists = check or most is not None
    check_writable(output, report)
    for path in (report, output if lists else None):
        check_report_path(path)
    as_json = json or (lists and (output or "").lower().endswith(".json"))
    format = to or ("ttl" if lists or not output else format_for(output, None, _FORMATS))

    click.get_current_context().with_resource(collector_paused())
    with using(time_limit=time_limit):
        domain = inputs.load(ontology)
        options: dict[str, Any] = {"terms": terms, "fetch_imports": inputs.fetch_imports}
        if check:
            conflicts = mashups.conflicts(domain, sources, **options)
            found, text = conflicts.to_dict(), str(conflicts)
        elif most:
            found = _listing(mashups.maximal_subsets(domain, sources, most + 1, **options), most)
            text = "\n".join(_subset_lines(found))
        else:
            result = mashups.mashup(domain, sources, method=method or "priority", **options)
            found = result.to_dict() if report or json else {"notes": result.notes}

    if lists:
        console.emit(_json(found) if as_json else text, output)
    else:
        summary = str(result)
        if output or not json:
            console.emit(result.to_text(format), output)
        if json:
            console.emit(_json(found))
        for line in () if json else summary.splitlines():
            console.say(line)
    if report and not (report == "-" and json):
        console.emit(_json(found), report)
    console.notes(found["notes"])
    if check:
        answer(not conflicts)


def _json(report: dict[str, Any]) -> str:
    """Each entry of a list gets one line: indenting all of a large report takes seconds."""

    def spell(value: Any) -> str:
        if not isinstance(value, list) or not value:
            return json.dumps(value, ensure_ascii=False)
        entries = ",\n    ".join(json.dumps(entry, ensure_ascii=False) for entry in value)
        return f"[\n    {entries}\n  ]"

    return "{\n" + ",\n".join(f'  "{key}": {spell(v)}' for key, v in report.items()) + "\n}"


def _listing(subsets: Sequence["Mashup"], most: int) -> dict[str, Any]:
    reports = [subset.to_dict() for subset in subsets[:most]]
    return {
        "format": reports[0]["format"],
        "optimal": subsets[0].optimal,
        "complete": subsets[0].optimal and len(subsets) <= most,
        "subsets": [{key: report[key] for key in ("sources", "rejected")} for report in reports],
        "unsettled": reports[0]["unsettled"],
        "notes": reports[0]["notes"],
    }


def _subset_lines(listing: dict[str, Any]) -> Iterator[str]:
    from ..algebra.notices import count_of
    from ..mashups.wording import stated

    for number, subset in enumerate(listing["subsets"], 1):
        counts = [source["kept"] for source in subset["sources"]]
        yield f"subset {number} keeps {sum(counts):,} ({' + '.join(map(str, counts))})"
        yield from (f"  without {stated(entry)}" for entry in subset["rejected"])
    count = len(listing["subsets"])
    if not listing["optimal"]:
        yield f"{count_of(count, 'consistent subset')} by the time limit"
    else:
        more = "" if listing["complete"] else ", and there are more"
        yield count_of(count, "maximal subset") + more
