"""A mashup of uploaded sources, as an item."""

import json
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any

from ..mashups import Mashup, mashup
from ..mashups.result import DATA_FORMATS
from ..translate.document import Document
from ..translate.names import Names
from ..translate.rdf.reader import read_rdf
from ..translate.triples import Node
from .commands import Command
from .items import Item, Source, Writers
from .listings import Json, Listing
from .operations import Request
from .wording import sentence

# The result says so if it is not proved optimal by then.
_SECONDS = 120
_MOST_VALUES = 60

_Description = tuple[str, list[tuple[str, Node]]]


def mash(request: Request, sources: Sequence[Source], method: str) -> Item:
    (operand,) = request.operands
    contents = {source.name: source.content for source in sources}
    terms = request.chosen() or None
    result = mashup(operand.ontology, contents, terms=terms, method=method, time_limit=_SECONDS)
    if method != "priority":
        request.options.append(("--method", method))
    command = request.command(*(source.origin for source in sources))
    return _MashupItem(result, command, operand.document)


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
        rejected = Listing(report["rejected"], describe, _words)
        super().__init__("mashup", command, details, {"rejected": rejected}, writers)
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
    clashes = (each["text"] for each in rejection["clashes"])
    return " ".join([rejection["text"], rejection["constraint"], *rejection["sources"], *clashes])
