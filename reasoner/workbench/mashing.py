"""A mashup of uploaded sources, as an item."""

import json
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any

from ..mashups import Mashup, mashup
from ..mashups.result import DATA_FORMATS
from ..translate.document import Document
from ..translate.rdf.reader import read_rdf
from ..translate.terms.names import Names
from ..translate.terms.triples import Node
from .commands import Command
from .items import Item, Links, Source, Writers
from .listings import Json, Listing
from .operations import Request
from .wording import sentence

# The result says so if it is not proved optimal by then.
_SECONDS = 120
_MOST_VALUES = 60
_OBJECTIVES = ("majority", "greatest")
_FLAGS = ("narrower", "infer-links", "keep-rest", "cast", "by-graph")

_Description = tuple[str, list[tuple[str, Node]]]


def mash(request: Request, sources: Sequence[Source], links: Sequence[Links], method: str) -> Item:
    (operand,) = request.operands
    options: dict[str, Any] = {"terms": request.chosen() or None, "time_limit": _SECONDS}
    # Any other objective would be a path, and the page may name none.
    choice = "objective" if method in _OBJECTIVES else "method"
    options[choice] = method
    if method != "priority":
        request.options.append((f"--{choice}", method))
    request.options += (("--links", each.origin) for each in links)
    options |= request.keywords(*_FLAGS)
    options |= {"links": _contents(links), "implied": not request.flag("no-implied")}
    result = mashup(operand.ontology, _contents(sources), **options)
    item = _MashupItem(result, request.command(*(s.origin for s in sources)), operand.document)
    item.details["keeps_rest"] = options["keep_rest"]
    return item


def _contents(files: Sequence[Source]) -> dict[str, bytes]:
    return {file.name: file.content for file in files}


class _MashupItem(Item):
    def __init__(self, result: Mashup, command: Command, document: Document) -> None:
        report = result.to_dict()
        writers: Writers = {
            **{format: partial(result.to_text, format) for format in DATA_FORMATS},
            "json": lambda: json.dumps(report, ensure_ascii=False, indent=2),
        }

        def describe(rejection: Json) -> Json:
            reasons = [rejection["constraint"], *rejection["via"]]
            return rejection | {"words": [sentence(each, document) for each in reasons]}

        details = {key: report[key] for key in ("method", "optimal", "sources", "notes")}
        details["inferred"] = len(report.get("inferred", ()))
        listings = {
            name: Listing(report.get(name, ()), describe, _words)
            for name in ("rejected", "inferred")
        }
        super().__init__("mashup", command, details, listings, writers)
        self._result = result

    def listing(self, name: str) -> Listing[Any]:
        return self._data if name == "data" else super().listing(name)

    @cached_property
    def _data(self) -> Listing[_Description]:
        """What a download holds, by individual."""
        text = self._result.to_text("ttl")
        data = read_rdf((text.strip() or "# Nothing is kept.").encode(), name="the mashup")
        spell = partial(_spelled, Names(data.prefixes))
        described = defaultdict(list)
        for subject, predicate, value in data.triples:
            described[subject].append((predicate, value))

        def describe(entry: _Description) -> Json:
            subject, pairs = entry
            values = [list(map(spell, pair)) for pair in pairs[:_MOST_VALUES]]
            return {"name": spell(subject), "values": values, "more": len(pairs) - len(values)}

        def words(entry: _Description) -> str:
            subject, pairs = entry
            return " ".join([spell(subject), *(spell(node) for pair in pairs for node in pair)])

        return Listing(list(described.items()), describe, words)


def _spelled(names: Names, node: Node) -> str:
    if isinstance(node, str):
        return node if node.startswith("_:") else names.shorten(node)
    text, datatype, language = node
    return f'"{text}"' + (
        f"@{language}" if language else datatype and f"^^{names.shorten(datatype)}"
    )


def _words(rejection: Json) -> str:
    clashes = (each["text"] for each in rejection.get("clashes") or rejection.get("because", ()))
    return " ".join([rejection["text"], rejection["constraint"], *rejection["sources"], *clashes])
