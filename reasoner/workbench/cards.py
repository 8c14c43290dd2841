"""The card of a term: all that is worth knowing when choosing it."""

from ..translate.errors import InputError
from ..translate.notation.spans import spans
from .items import Operand
from .listings import Json
from .tables import Row, describe_row
from .terms import Terms

_MOST_LINES = 40


def card_of(iri: str, operand: Operand, terms: Terms) -> Json:
    ontology, name = operand.ontology, operand.names.shorten(iri)
    if iri not in ontology.classes and iri not in ontology.properties:
        raise InputError(f"{operand.name} has no term {name}")
    found = terms.describe(iri) | terms.place(iri)
    found.update(terms.glossary.texts(iri))
    shown = {f"{name} ⊑ {parent['name']}" for parent in found["parents"]}
    lines = [
        line
        for line in (*ontology.constraints, *operand.background)
        if name in line and line not in shown and _subject(line, operand) == iri
    ]
    rows = [describe_row(Row(line, operand.id), operand.document) for line in lines[:_MOST_LINES]]
    return found | {"constraints": rows, "more": len(lines) - len(rows)}


def _subject(line: str, operand: Operand) -> str | None:
    return next((iri for _, iri in spans(line, operand.names) if iri), None)
