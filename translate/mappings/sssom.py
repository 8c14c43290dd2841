"""SSSOM: a table of mappings below a YAML header, which declares its prefixes."""

import csv
import re
from pathlib import Path
from typing import Any

from ..common.files import spare
from ..errors import InputError, place
from ..sources.detection import are_sssom_headings
from ..sources.packing import unpacked_name
from ..sources.text import Text, open_text
from ..terms.namespaces import OWL, RDF, RDFS, SKOS
from .correspondences import (
    CLASS,
    INDIVIDUAL,
    OF_ANNOTATIONS,
    PREDICATES,
    PROPERTY,
    Correspondence,
    Correspondences,
    Table,
)
from .rows import expanded, rows, trimmed

_BUILT_IN = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "skos": SKOS}
# A type is known by its letters, so that "owl class" and owl:Class are one.
_KINDS = {
    **dict.fromkeys(("owlclass", "rdfsclass"), CLASS),
    **dict.fromkeys(("owlobjectproperty", "owldataproperty", "owldatatypeproperty"), PROPERTY),
    "rdfproperty": PROPERTY,
    "owlnamedindividual": INDIVIDUAL,
}
_WITHOUT_LOGIC = {
    "rdfsliteral": "with a literal",
    "owlannotationproperty": OF_ANNOTATIONS,
    "rdfsdatatype": "of a datatype",
    "composedentityexpression": "of a composed expression",
}
_REQUIRED = ("subject_id", "predicate_id", "object_id")


def read_sssom(text: Text, with_table: bool = False) -> Correspondences:
    heading = rb'(?mi)^(?!"?#)[^\n]*?\b(?:subject|predicate|object)_(?:id|label)"? *([\t,;])'
    found = re.search(heading, text.data)
    separator = found[1].decode() if found else "\t"
    table = rows(text, separator)
    line, headings, columns = 1, [], []
    for line, cells in table:  # noqa: B007 (the last one is wanted)
        headings = [*map(trimmed, cells)]
        columns = [heading.lower() for heading in headings]
        if are_sssom_headings(columns):
            break
    if "predicate_id" not in columns:
        raise _refusal(text.name, line, "there is no column predicate_id")
    metadata = _metadata(_header(text, line, separator), text.name) or _metadata_beside(text)
    declared = metadata.get("curie_map") or {}
    if not isinstance(declared, dict) or not all(isinstance(x, str) for x in declared.values()):
        raise _refusal(text.name, None, "curie_map must give an IRI for each prefix")
    result = Correspondences(text.name, text.path, prefixes=declared, notes=list(text.notes))
    result.table = Table(metadata, headings, {}) if with_table else None
    prefixes = _BUILT_IN | declared
    # What the header says of the ends holds for each row that is silent.
    defaults = {key: str(metadata.get(key, "")) for key in ("subject_type", "object_type")}
    for line, cells in table:
        if any(re.search(rf"\n\S+:\S+{separator}.*\S:\S", cell) for cell in cells):
            raise _refusal(text.name, line, "a quote is not closed, and swallows the next row")
        given = {c: trimmed(x) for c, x in zip(columns, cells, strict=False) if trimmed(x)}
        _add(result, defaults | given, prefixes, line)
        if result.table:
            result.table.rows[line] = cells
    return result


def _add(result: Correspondences, row: dict[str, str], prefixes: dict[str, str], line: int) -> None:
    def need(column: str) -> str:
        if column not in row:
            end = column.partition("_")[0]
            hint = f"; for a literal, {end}_type must be rdfs literal" * (f"{end}_label" in row)
            raise _refusal(result.name, line, f"{column} is empty{hint}")
        return row[column]

    def iri(column: str) -> str:
        if found := expanded(need(column), prefixes):
            return found
        raise _refusal(result.name, line, f"curie_map has no prefix for {row[column]!r}")

    written = need("predicate_id")
    predicate = expanded(written, prefixes) or ""
    types = [re.sub("[^a-z]", "", row[key].lower()) for key in ("subject_type", "object_type")]
    if modifier := row.get("predicate_modifier"):
        result.others[f"{modifier} {written}"] += 1
    elif predicate not in PREDICATES:
        result.others[written] += 1
    elif kinds := [_WITHOUT_LOGIC[each] for each in types if each in _WITHOUT_LOGIC]:
        result.others[kinds[0]] += 1
    elif "sssom:NoTermFound" in map(row.get, _REQUIRED):
        result.others["not between two IRIs"] += 1
    else:
        relation, kind = PREDICATES[predicate]
        kind = kind or _KINDS.get(types[0]) or _KINDS.get(types[1])
        subject, value, confidence = iri("subject_id"), iri("object_id"), row.get("confidence")
        result.found.append(Correspondence(subject, relation, value, kind, line, confidence))
        result.informal += predicate.startswith(SKOS)


def _header(text: Text, end: int, separator: str) -> str:
    """The comments above a line, without the padding and quotes that a spreadsheet adds."""
    lines = []
    for line in text.data.split(b"\n", end)[: end - 1]:
        words = line.decode().rstrip(separator + " ")
        if words.startswith('"#'):
            words = separator.join(next(csv.reader([words], delimiter=separator)))
            words = words.rstrip(separator)
        lines.append(words[1:] if words.startswith("#") else "")
    return "\n".join(lines)


def _metadata_beside(text: Text) -> dict[str, Any]:
    """The header may be a file of its own."""
    if text.path:
        table = text.path.with_name(unpacked_name(text.path.name))
        for path in filter(Path.is_file, map(table.with_suffix, (".yml", ".yaml"))):
            spare(path)
            return _metadata(open_text(path).data.decode(), str(path))
    return {}


def _metadata(header: str, name: str) -> dict[str, Any]:
    import yaml

    try:
        # This loader makes strings alone, so that the prefix NO is not taken for false.
        metadata = yaml.load(header, yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        cause = f"its header is not YAML: {getattr(error, 'problem', 'it cannot be read')}"
        raise _refusal(name, mark and mark.line + 1, cause) from error
    return metadata if isinstance(metadata, dict) else {}


def _refusal(name: str, line: int | None, cause: str) -> InputError:
    return InputError(f"{place(name, line)}: not valid SSSOM: {cause}")
