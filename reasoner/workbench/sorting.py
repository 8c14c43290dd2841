"""Tells by its content where an uploaded file belongs."""

import re
from collections.abc import Iterable
from itertools import islice
from typing import Literal, TypeAlias

from ..translate.errors import InputError
from ..translate.mappings.alignment import NAMESPACE
from ..translate.rdf.reader import parse_rdf
from ..translate.sources.detection import RDF_SYNTAXES, Syntax, detect, is_sssom
from ..translate.sources.text import open_text
from ..translate.terms.namespaces import OWL, RDF, RDFS, SKOS
from ..translate.terms.triples import Triple

Role: TypeAlias = Literal["ontology", "source", "links"]

_SAMPLE = 20_000
_LINKS = {OWL + "sameAs", SKOS + "exactMatch"}
_STANDARDS = (OWL, RDFS, RDF)
# What data says with the words of the standards.
_FOR_DATA = {
    *(RDFS + name for name in ("label", "comment", "seeAlso", "Resource")),
    *(OWL + name for name in ("sameAs", "differentFrom", "NamedIndividual", "Thing")),
    *(RDF + name for name in ("type", "value", "first", "rest")),
}
_TWO_COLUMNS = re.compile(rb'(?m)^"?<?\w+:[^\s,;]+>?"?[,;\t] *"?<?\w+:[^\s,;]+>?"?\r?$')


def role_of(name: str, content: bytes, in_mashup: bool) -> Role:
    """Some files can serve either way. In a mashup, those that are mostly data are data."""
    text = open_text(content, name=name)
    if re.search(r"(?i)\.[ct]sv(\.gz)?$", name) or _TWO_COLUMNS.match(text.data):
        return "links" if in_mashup or not is_sssom(text.data) else "ontology"
    syntax = detect(text)
    if syntax not in RDF_SYNTAXES:
        return "links" if in_mashup and syntax is Syntax.SSSOM else "ontology"
    try:
        sample, _ = parse_rdf(text, syntax, _first, fetch=False, as_written=False)
    except InputError:
        return "ontology"  # That reader is the more lenient, and its message as good.
    if any(predicate.startswith(NAMESPACE) for _, predicate, _ in sample):
        return "links" if in_mashup else "ontology"
    if sample and all(predicate in _LINKS for _, predicate, _ in sample):
        return "links"
    terms = {triple[0] for triple in sample if _is_about_a_term(triple)}
    individuals = {subject for subject, _, _ in sample if not subject.startswith("_:")} - terms
    is_data = len(individuals) > len(terms) if in_mashup else individuals and not terms
    return "source" if is_data else "ontology"


def _first(triples: Iterable[Triple]) -> list[Triple]:
    return list(islice(triples, _SAMPLE))


def _is_about_a_term(triple: Triple) -> bool:
    _, predicate, value = triple
    word = value if predicate == RDF + "type" else predicate
    return isinstance(word, str) and word.startswith(_STANDARDS) and word not in _FOR_DATA
