"""A mashup of uploaded sources, as an item."""

import json
import re
from collections.abc import Sequence
from functools import partial

from ..mashups import mashup
from .items import Item, Source, Writers
from .listings import Json, Listing
from .operations import Request

# Nobody can press Ctrl-C in a page. The result says so if it is not proved optimal by then.
_SECONDS = 120


def mash(request: Request, sources: Sequence[Source], method: str) -> Item:
    (operand,) = request.operands
    contents = [source.content for source in sources]
    terms = request.chosen() or None
    result = mashup(operand.ontology, contents, terms=terms, method=method, time_limit=_SECONDS)
    report = _with_names(result.report(), sources)
    if method != "priority":
        request.options.append(("--method", method))
    writers: Writers = {
        **{format: partial(result.text, format) for format in ("ttl", "rdf", "nt", "jsonld")},
        "json": lambda: json.dumps(report, ensure_ascii=False, indent=2),
    }
    return Item(
        "mashup",
        request.command(*(source.origin for source in sources)),
        {key: report[key] for key in ("method", "optimal", "sources", "notes")},
        {"rejected": Listing(report["rejected"], dict, _words)},
        writers,
    )


def _with_names(report: Json, sources: Sequence[Source]) -> Json:
    """The library calls a source that is not a file "source 1", and so on."""
    names = {f"source {number}": source.name for number, source in enumerate(sources, 1)}

    def named(text: str) -> str:
        return re.sub(r"^source \d+", lambda found: names.get(found[0], found[0]), text)

    for counts in report["sources"]:
        counts["name"] = named(counts["name"])
    for rejection in report["rejected"]:
        for assertion in (rejection, *rejection["clashes"]):
            assertion["sources"] = list(map(named, assertion["sources"]))
    return report | {"notes": list(map(named, report["notes"]))}


def _words(rejection: Json) -> str:
    clashes = (each["text"] for each in rejection["clashes"])
    return " ".join([rejection["text"], rejection["constraint"], *rejection["sources"], *clashes])
