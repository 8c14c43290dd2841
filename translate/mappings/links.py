"""The pairs of names that a file or an endpoint gives for one thing."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ..common.wording import count_of, most_frequent
from ..rdf.reader import RdfSource, Source, read_rdf
from ..sources.detection import is_sssom
from ..sources.locations import name_of
from ..sources.text import LOCATION_TYPES, Text, open_text
from ..terms.namespaces import OWL, SKOS
from .alignment import read_alignment
from .alignment_xml import rdf_or_cells
from .correspondences import INDIVIDUAL, SAME, Correspondence, Correspondences
from .sssom import read_sssom
from .table import read_table

_LINKS = (OWL + "sameAs", SKOS + "exactMatch")
# The start of XML or JSON, or a line of Turtle.
_RDF = re.compile(
    rb"""(?mi)\A\s*(?:[\[{]|<[?!]|<html|<[\w:.-]+\s+[\w:.-]+\s*=)"""
    rb"""|^\s*@?(?:prefix|base)\s.*<|^[^#\n].*[>\s"\]]\.[ \t]*(?:#.*)?$"""
)


class Links(NamedTuple):
    name: str
    # In the order of the file, each once.
    pairs: list[tuple[str, str]]
    prefixes: dict[str, str]
    notes: list[str]


def read_links(
    source: Source,
    *,
    name: str | None = None,
    prefixes: Mapping[str, str] | None = None,
    fetch_imports: bool = False,
) -> Links:
    """Read RDF with owl:sameAs or skos:exactMatch, an alignment, SSSOM, or a table of two columns.

    A table may use the `prefixes`. Whatever is no link is counted in a note.
    """
    opened = _open(source, name)
    if isinstance(opened, Text) and is_sssom(opened.data):
        read = read_sssom(opened)
    elif isinstance(opened, Text) and _is_table(opened):
        read = read_table(opened, dict(prefixes or {}))
    else:
        if isinstance(opened, Text):
            opened = rdf_or_cells(opened, fetch_imports)
        elif not isinstance(opened, RdfSource):
            opened = read_rdf(opened, name=name, fetch_imports=fetch_imports)
        read = read_alignment(opened) or _from_triples(opened)
    pairs: dict[tuple[str, str], None] = {}
    for subject, relation, value, kind, *_ in read.found:
        if relation == SAME and kind in (None, INDIVIDUAL):
            pairs[subject, value] = None
        else:
            read.others["between terms" if relation == SAME else "inclusion"] += 1
    notes = read.notes
    if read.others:
        count = count_of(read.others.total(), "statement")
        notes.append(f"{read.name}: no link in {count}: {most_frequent(read.others)}")
    elif not pairs and not notes:
        notes.append(f"{read.name}: holds no link")
    return Links(read.name, list(pairs), read.prefixes, notes)


def _open(source: Source, name: str | None) -> "Source | Text | RdfSource":
    from ..sources.endpoints import is_endpoint, read_address

    if not isinstance(source, str) or not is_endpoint(source):
        return open_text(source, name=name) if isinstance(source, LOCATION_TYPES) else source
    found = read_address(source, (), _LINKS)
    if isinstance(found, Text):
        return found
    triples = [(s, OWL + "differentFrom" if no else p, o) for s, p, o, no in found.assertions]
    return RdfSource(name or name_of(source), triples, {}, found.notes)


def _is_table(text: Text) -> bool:
    has_content = re.search(rb"(?m)^[ \t]*[^#\s]", text.data)
    return bool(has_content) and not _RDF.search(text.data[: 64 * 1024])


def _from_triples(source: RdfSource) -> Correspondences:
    result = Correspondences(source.name, prefixes=source.prefixes, notes=list(source.notes))
    for subject, predicate, value in source.triples:
        if predicate not in _LINKS:
            result.others[f"<{predicate}>"] += 1
        elif isinstance(value, str) and "_:" not in (subject[:2], value[:2]):
            result.found.append(Correspondence(subject, SAME, value))
        else:
            result.others["not between two IRIs"] += 1
    return result
