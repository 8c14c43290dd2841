"""The mappings of some files as one table of SSSOM. Those that were SSSOM keep their columns."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeAlias
from uuid import NAMESPACE_URL, uuid5

from ..axioms import Axiom
from ..common.wording import count_of, cut_short, most_frequent
from ..terms.namespaces import OWL, RDF, RDFS, SKOS
from ..terms.prefixes import joined_prefixes
from .correspondences import ABOVE, BELOW, SAME, Correspondence, Correspondences, Table

Row: TypeAlias = dict[str, str]
# A file, with the axioms of its mappings.
Read: TypeAlias = tuple[Correspondences, Mapping[Correspondence, Axiom]]

_SSSOM = "https://w3id.org/sssom/"
_BUILT_IN = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "skos": SKOS}
_BUILT_IN |= {"semapv": "https://w3id.org/semapv/vocab/", "sssom": _SSSOM}
_REQUIRED = ("subject_id", "predicate_id", "object_id", "mapping_justification")
_PREDICATES = {
    "EquivalentTo": "owl:equivalentClass",
    "EquivalentProperties": "owl:equivalentProperty",
    "SameAs": "owl:sameAs",
    "SubClassOf": "rdfs:subClassOf",
    "SubPropertyOf": "rdfs:subPropertyOf",
}
# For a mapping that is no axiom, such as one from a class to a property.
_INFORMAL = {SAME: "skos:exactMatch", BELOW: "skos:broadMatch", ABOVE: "skos:narrowMatch"}
# What a header may say for each of its rows.
_is_also_column = re.compile(
    r"(subject|object)_(type|source|source_version|match_field|preprocessing)|predicate_type"
    r"|mapping_(date|provider|tool|tool_id|tool_version)|creator_(id|label)|license"
    r"|curation_rule(_text)?|similarity_measure|publication_date|see_also|comment|other"
).fullmatch
_holds_names = re.compile(
    r"(_id|_source|_match_field|_preprocessing|_justification|_rule|_tracker_item)$"
).search


def write_sssom(reads: Sequence[Read]) -> tuple[str, list[str]]:
    """The text, and notes on what it lacks."""
    prefixes = _prefixes([read for read, _ in reads])
    names = {namespace: prefix for prefix, namespace in reversed(prefixes.items())}
    if reads[1:]:  # SSSOM allows a namespace one prefix.
        prefixes = {prefix: namespace for namespace, prefix in names.items()}
    tables = [read.table for read, _ in reads if read.table]
    header = _common([read.table.metadata if read.table else {} for read, _ in reads])
    columns = [_column(heading) for table in tables for heading in table.columns if heading]
    rows: list[Row] = []
    notes: list[str] = []
    for read, meanings in reads:
        if read.table:
            renamed = {p: names[iri] for p, iri in read.prefixes.items() if prefixes.get(p) != iri}
            rows += _rows(read.table, header, renamed)
            notes += _lost_from(read.name, read.table, header)
            continue
        rows += (_row(each, meanings.get(each), names) for each in read.found)
        if read.others:
            count = count_of(read.others.total(), "mapping")
            notes.append(f"{read.name}: SSSOM has no row for {count}: {most_frequent(read.others)}")
    for row in rows:
        row.setdefault("mapping_justification", "semapv:UnspecifiedMatching")
    if reads[1:]:  # A fixed file may repeat the rows of another.
        rows = [*{frozenset(row.items()): row for row in rows}.values()]
    first = [] if len(reads) == len(tables) == 1 else _REQUIRED
    columns = [*dict.fromkeys([*first, *columns, *_REQUIRED, *(c for row in rows for c in row)])]
    body = io.StringIO()
    writer = csv.DictWriter(body, columns, delimiter="\t", lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    declared = {p: iri for p, iri in prefixes.items() if _BUILT_IN.get(p) != iri}
    return _comments({**header, "curie_map": declared}, tables, body.getvalue()), notes


def _comments(header: dict[str, Any], tables: Sequence[Table], body: str) -> str:
    import yaml

    sources = [name for table in tables if (name := table.metadata.get("mapping_set_id"))]
    if "mapping_set_id" not in header:
        header["mapping_set_id"] = uuid5(NAMESPACE_URL, body).urn
        header |= {"mapping_set_source": sources} if sources else {}
    header.setdefault("license", _SSSOM + "license/unspecified")
    lines = yaml.safe_dump(header, allow_unicode=True, width=2**30).split("\n")[:-1]
    return "".join(f"#{line}\n" for line in lines) + body


def _prefixes(reads: Sequence[Correspondences]) -> dict[str, str]:
    """Those of the tables, and one for each namespace of the other files."""
    declared = [read.prefixes for read in reads if read.table]
    ends = (end for r in reads if not r.table for m in r.found for end in (m.subject, m.object))
    namespaces = sorted({_split(end)[0] for end in ends})
    # With the empty prefix taken, each namespace gets a word of its own.
    prefixes = joined_prefixes([{"": ""}, _BUILT_IN, *declared, *({"": n} for n in namespaces)])
    used = {prefix for each in declared for prefix in each}
    return {prefix: iri for prefix, iri in prefixes.items() if prefix or prefix in used}


def _split(iri: str) -> tuple[str, str]:
    end = max(map(iri.rfind, "#/:")) + 1
    return iri[:end], iri[end:]


def _common(headers: Sequence[dict[str, Any]]) -> dict[str, Any]:
    first, *others = headers
    return {key: value for key, value in first.items() if all(o.get(key) == value for o in others)}


def _lost_from(name: str, table: Table, header: Mapping[str, Any]) -> Iterator[str]:
    placed = {*header, "curie_map", "mapping_set_id"}
    if lost := [key for key in table.metadata if key not in placed and not _is_also_column(key)]:
        yield f"{name}: the joint header lacks its {cut_short(lost, 5)}"
    width = len(table.columns)
    unnamed = [at for at, heading in enumerate(table.columns) if not heading]
    spare = (row[width:] + [row[at] for at in unnamed if row[at:]] for row in table.rows.values())
    if count := sum(bool(cell.strip()) for cells in spare for cell in cells):
        yield f"{name}: left out {count_of(count, 'cell')} under no heading"


def _column(heading: str) -> str:
    return heading.lower() if heading.lower() in (*_REQUIRED, "confidence") else heading


def _rows(table: Table, header: Mapping[str, Any], renamed: Mapping[str, str]) -> Iterator[Row]:
    """What only this file's header says goes into its rows."""
    own = {
        key: "|".join(map(str, value)) if isinstance(value, list) else str(value)
        for key, value in table.metadata.items()
        if key not in header and _is_also_column(key)
    }
    for cells in table.rows.values():
        given = zip(map(_column, table.columns), cells, strict=False)
        row = own | {column: cell for column, cell in given if column and cell.strip()}
        for column in filter(_holds_names, row if renamed else ()):
            parts = (name.strip().partition(":") for name in row[column].split("|"))
            row[column] = "|".join(renamed.get(p, p) + colon + rest for p, colon, rest in parts)
        yield row


def _row(mapping: Correspondence, axiom: Axiom | None, names: Mapping[str, str]) -> Row:
    # OWL has no word for "is above".
    ends = (mapping.subject, mapping.object)[:: -1 if axiom and mapping.relation == ABOVE else 1]
    subject, value = (f"{names[namespace]}:{local}" for namespace, local in map(_split, ends))
    predicate = _PREDICATES[axiom[0]] if axiom else _INFORMAL[mapping.relation]
    row = {"subject_id": subject, "predicate_id": predicate, "object_id": value}
    return row | ({"confidence": mapping.confidence} if mapping.confidence else {})
