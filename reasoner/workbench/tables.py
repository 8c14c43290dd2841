"""Lists of constraints, and of the other findings that stand among them."""

from collections.abc import Iterable
from typing import NamedTuple

from ..translate.document import Document
from ..translate.notation.spans import spans
from .listings import Json, Listing
from .wording import columns, in_full, sentence


class Row(NamedTuple):
    # A constraint in the .dl notation, or any other text if nothing `holds_in`.
    text: str
    # The id of the ontology in which to prove it.
    holds_in: str | None = None
    tag: str | None = None
    label: str | None = None
    details: tuple[str, ...] = ()
    # Though there may be no ontology to prove it in.
    is_constraint: bool = False


def describe_row(row: Row, document: Document) -> Json:
    found: Json = row._asdict()
    if row.holds_in or row.is_constraint:
        found |= columns(row.text, document.names)
        found |= {"question": in_full(row.text, document.names)}
        found |= {"words": sentence(row.text, document)}
    return found


def table(rows: Iterable[Row], document: Document) -> Listing[Row]:
    names = document.names
    labels: dict[str, str] = {}

    def labels_in(part: str) -> str:
        if part not in labels:
            labels[part] = " ".join(names.label(iri) or "" for _, iri in spans(part, names) if iri)
        return labels[part]

    def words(row: Row) -> str:
        parts = row.text.split() if row.holds_in or row.is_constraint else []
        return " ".join(
            [row.text, row.tag or "", row.label or "", *row.details, *map(labels_in, parts)]
        )

    return Listing(list(rows), lambda row: describe_row(row, document), words)
