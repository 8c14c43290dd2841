"""The mashup command."""

import signal
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from ..translate.errors import InputError
from ..translate.saving.formats import format_for
from . import console
from .destinations import check_report_path, check_writable, spare_inputs
from .mashup_service import Asking, asking_options
from .options import Inputs, answer, json_option, option_group, term_options, untimed_input_options

if TYPE_CHECKING:
    from ..mashups import Mashup

_METHODS = ("priority", "count", "implied", "greedy")
_FORMATS = ("ttl", "rdf", "nt", "jsonld", "nq")
# For the answer to a query.
_TABLES = ("csv", "tsv")
# The options under each heading of the help page. The last heading takes all others.
_HEADINGS = {
    "What is read": "void term terms_file narrower cast by_graph skip_bad_lines",
    "Links": "links infer_links",
    "What is kept": "method trust objective time_limit",
    "What is written": "output to keep_rest no_implied report json",
    "Instead of the data": "check most query serve port",
    "Large inputs": "memory work_dir cluster",
    "Reasoning": "",
}


class _UnderHeadings(click.Command):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        options = [each for each in self.get_params(ctx) if isinstance(each, click.Option)]
        records = {o.name: record for o in options if (record := o.get_help_record(ctx))}
        for heading, names in _HEADINGS.items():
            with formatter.section(heading):
                formatter.write_dl([records.pop(name) for name in names.split() or list(records)])


def _keywords(trust: Sequence[str], no_implied: bool, **others: Any) -> dict[str, Any]:
    lists: dict[str, list[str]] = {}
    for entry in trust:
        name, sign, sources = entry.partition(">=" if entry.startswith("<") else "=")
        if not name or not sources:
            raise InputError(f"--trust {entry}: write it as PROPERTY=SOURCE,SOURCE")
        lists.setdefault(name + sign[:-1], []).extend(map(str.strip, sources.split(",")))
    return {"trust": lists, "implied": not no_implied, **others}


def _flag(name: str, help: str) -> Any:
    return click.option(name, is_flag=True, help=help)


# Passes `keywords`, which the three functions of the API share.
_shared_options = option_group(
    "keywords",
    _keywords,
    narrower=_flag("--narrower", "Count data in other terms for the chosen terms that it implies."),
    cast=_flag("--cast", "Rewrite values in the datatype of their property's range."),
    by_graph=_flag("--by-graph", "Take each named graph as a source."),
    skip_bad_lines=_flag("--skip-bad-lines", "Leave out, and report, bad lines of .nt and .nq."),
    void=click.option(
        "--void", metavar="FILE", multiple=True, help="Take sources from this VoID description."
    ),
    links=click.option(
        "--links", metavar="FILE", multiple=True, help="Links to judge by evidence, not by rank."
    ),
    infer_links=_flag("--infer-links", "Let functional properties and keys join names."),
    trust=click.option(
        "--trust", metavar="PROPERTY=SOURCE,...", multiple=True, help="These come first for it."
    ),
    keep_rest=_flag("--keep-rest", "Pass through the triples outside the vocabulary."),
    no_implied=_flag("--no-implied", "Write only what is kept, not what it implies."),
    memory=click.option("--memory", metavar="SIZE", help="Stay near this much, such as 1.5GB."),
    work_dir=click.option("--work-dir", metavar="DIR", help="Keep the work files here."),
    cluster=click.option("--cluster", metavar="ADDRESS", help="Run on this Dask scheduler."),
)


@click.command(cls=_UnderHeadings)
@click.argument("ontology")
@click.argument("sources", metavar="SOURCE...", nargs=-1)
@term_options
@_shared_options
@click.option("--method", type=click.Choice(_METHODS), help="[default: priority]")
@click.option(
    "--objective",
    metavar="FILE.lp",
    help="Weak constraints that outrank the method; or majority, or greatest.",
)
@click.option("-o", "--output", metavar="FILE", help="Write to a file, or in parts to FOLDER/.")
@click.option("--to", type=click.Choice((*_FORMATS, *_TABLES)), help="[default: by ending, or ttl]")
@click.option("--report", metavar="FILE.json", help="Write the full report, with every reason.")
@json_option
@click.option("--check", is_flag=True, help="Only list the conflicts; exit 1 if there are any.")
@click.option(
    "--all", "most", type=click.IntRange(min=1), metavar="N", help="List N maximal subsets."
)
@click.option("--time-limit", type=float, metavar="SECONDS", help="Then take the best so far.")
@asking_options
@untimed_input_options
def mashup(
    ontology: str,
    sources: Sequence[str],
    terms: list[str] | None,
    keywords: dict[str, Any],
    method: str | None,
    objective: str | None,
    output: str | None,
    to: str | None,
    report: str | None,
    json: bool,
    check: bool,
    most: int | None,
    time_limit: float | None,
    asking: Asking,
    inputs: Inputs,
) -> None:
    """Merge RDF sources into the largest data set that obeys an ontology.

    Each SOURCE is an RDF file, a folder or pattern of them, or the address of a SPARQL endpoint.
    The most trusted comes first.
    """
    from .. import mashups
    from ..engines.settings import using
    from ..mashups.reading import files_of
    from ..mashups.writing.folders import check_folder, names_a_folder

    lists = check or most is not None
    if not sources and not keywords["void"]:
        raise click.UsageError("Missing argument 'SOURCE...'.")
    if to in _TABLES and not asking:
        raise click.UsageError(f"--to {to} is for the answer to a --query")
    if check and most:
        raise click.UsageError("--check and --all do not go together")
    if lists and (method or to):
        raise click.UsageError("--check and --all write no data, so they take no --method or --to")
    if lists and objective:
        raise click.UsageError(
            "--check and --all choose no best subset, so they take no --objective"
        )
    if [ontology, *sources, *keywords["links"], *keywords["void"]].count("-") > 1:
        raise InputError("standard input can be read only once")
    output = None if output == "-" else output
    folder = output if names_a_folder(output) and not (lists or asking) else None
    check_writable(None if folder else output, report)
    for path in (report, output if lists else None):
        check_report_path(path)
    replaced = [report, *(Path(folder).glob("*") if folder else [output])]
    spare_inputs([file for source in sources for file in files_of(source) or ()], replaced)
    if asking:
        asking.prepare(lists, output, to, json)
    elif folder:
        check_folder(folder)
    elif output and not lists:
        to = format_for(output, to, _FORMATS)

    context = click.get_current_context()
    context.with_resource(_cleaning_up_when_ended())
    keywords |= {"terms": terms, "fetch_imports": inputs.fetch_imports}
    with using(time_limit=time_limit):
        domain = inputs.load(ontology)
        if check:
            conflicts = mashups.conflicts(domain, sources, **keywords)
            _list(conflicts.to_dict(), str(conflicts), output, report, json)
            answer(not conflicts)
        elif most:
            subsets = mashups.maximal_subsets(domain, sources, most + 1, **keywords)
            context.with_resource(subsets[0])
            found = _listing(subsets, most)
            _list(found, "\n".join(_subset_lines(found)), output, report, json)
            return
        keywords |= {"method": method or "priority", "objective": objective}
        result = context.with_resource(mashups.mashup(domain, sources, **keywords))

    spare_inputs(result.files, replaced)  # A description may have led to more.
    if folder:
        result.save(folder, to)
    elif not asking and (output or not json):
        console.emit(result.stream(to or "ttl"), output)
    _tell(result, report, json and not asking)
    if asking:
        asking.run(result)


def _tell(result: "Mashup", report: str | None, json: bool) -> None:
    if json:
        console.emit(result.stream_report())
    for line in () if json else str(result).splitlines():
        console.say(line)
    if report and not (report == "-" and json):
        console.emit(result.stream_report(), report)
    console.notes(result.notes)


@contextmanager
def _cleaning_up_when_ended() -> Iterator[None]:
    """A run that is told to end must not leave gigabytes of work files behind."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    endings = [signal.SIGTERM, *filter(None, [getattr(signal, "SIGHUP", None)])]
    # One that is ignored, as under nohup, stays so.
    heard = [each for each in endings if signal.getsignal(each) != signal.SIG_IGN]
    before = {each: signal.signal(each, lambda n, _: sys.exit(128 + n)) for each in heard}
    try:
        yield
    finally:
        for each, handler in before.items():
            signal.signal(each, handler)


def _list(
    found: dict[str, Any], text: str, output: str | None, report: str | None, json: bool
) -> None:
    from ..mashups.writing.report import json_pieces

    as_json = json or (output or "").lower().endswith(".json")
    console.emit(json_pieces(found) if as_json else text, output)
    if report and not (report == "-" and json):
        console.emit(json_pieces(found), report)
    console.notes(found["notes"])


def _listing(subsets: Sequence["Mashup"], most: int) -> dict[str, Any]:
    reports = [subset.to_dict() for subset in subsets[:most]]
    return {
        "format": reports[0]["format"],
        "optimal": subsets[0].optimal,
        "complete": subsets[0].optimal and len(subsets) <= most,
        "subsets": [{key: report[key] for key in ("sources", "rejected")} for report in reports],
        "unsettled": reports[0]["unsettled"],
        "notes": reports[0]["notes"],
        "caveats": reports[0]["caveats"],
    }


def _subset_lines(listing: dict[str, Any]) -> Iterator[str]:
    from ..mashups.writing.wording import stated
    from ..translate.common.wording import count_of

    for number, subset in enumerate(listing["subsets"], 1):
        counts = [source["kept"] for source in subset["sources"]]
        yield f"subset {number} keeps {sum(counts):,} ({' + '.join(map(str, counts))})"
        yield from (f"  without {stated(entry)}" for entry in subset["rejected"])
    count = len(listing["subsets"])
    if not listing["optimal"]:
        why = " by the time limit" if listing["unsettled"] else ", not proved maximal"
        yield count_of(count, "consistent subset") + why
    else:
        more = "" if listing["complete"] else ", and there are more"
        yield count_of(count, "maximal subset") + more
