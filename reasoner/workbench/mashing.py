"""A mashup of uploaded sources, as an item."""

import json
from collections.abc import Sequence
from functools import partial

from ..mashups import mashup
from ..mashups.result import DATA_FORMATS
from .items import Item, Source, Writers
from .listings import Json, Listing
from .operations import Request

# Nobody can press Ctrl-C in a page. The result says so if it is not proved optimal by then.
_SECONDS = 120


def mash(request: Request, sources: Sequence[Source], method: str) -> Item:
    (operand,) = request.operands
    contents = {source.name: source.content for source in sources}
    terms = request.chosen() or None
    result = mashup(operand.ontology, contents, terms=terms, method=method, time_limit=_SECONDS)
    report = result.to_dict()
    if method != "priority":
        request.options.append(("--method", method))
    writers: Writers = {
        **{format: partial(result.to_text, format) for format in DATA_FORMATS},
        "json": lambda: json.dumps(report, ensure_ascii=False, indent=2),
    }
    return Item(
        "mashup",
        request.command(*(source.origin for source in sources)),
        {key: report[key] for key in ("method", "optimal", "sources", "notes")},
        {"rejected": Listing(report["rejected"], dict, _words)},
        writers,
    )


def _words(rejection: Json) -> str:
    clashes = (each["text"] for each in rejection["clashes"])
    return " ".join([rejection["text"], rejection["constraint"], *rejection["sources"], *clashes])
