"""A table in which each row has two names of one thing. A title and headings may come first."""

import re
from collections import Counter

from ..errors import InputError, place
from ..sources.text import Text
from ..terms.namespaces import OWL, SKOS
from .correspondences import PREDICATES, SAME, Correspondence, Correspondences
from .rows import expanded, rows, trimmed

_SAMPLE_BYTES = 64 * 1024
# What stands before a name that is not the first of its row. IRIs hold commas and semicolons too.
_BEFORE_NAME = re.compile(r"""(?<=[^\n])(?:([\t,;|])[ \xa0]*| +)["<]?[\w.+-]*:[^\s:]""")
_is_prefixed = re.compile(r"(?:[^\W\d][\w.-]*)?:\S+").fullmatch


def read_table(text: Text, prefixes: dict[str, str]) -> Correspondences:
    """Other columns, such as labels and scores, are passed over. A third name is a predicate."""
    result = Correspondences(text.name, text.path, notes=list(text.notes))
    prefixes = {"owl": OWL, "skos": SKOS} | prefixes
    table = [(line, list(map(trimmed, cells))) for line, cells in rows(text, _separator(text))]
    shapes = Counter(
        tuple(at for at, cell in enumerate(cells) if _is_prefixed(cell) or expanded(cell, prefixes))
        for _, cells in table
    )
    columns = next((shape for shape, _ in shapes.most_common() if len(shape) > 1), ())
    if len(columns) not in (2, 3):
        raise InputError(f"{text.name}: not RDF, SSSOM, or a table with two columns of IRIs")
    width = None
    for line, cells in table:
        where = place(text.name, line)
        names = [cells[at] if at < len(cells) else "" for at in columns]
        if width is None and not any(expanded(x, prefixes) or _is_prefixed(x) for x in names):
            continue
        width = width or len(cells)
        if any(cells[width:]):
            raise InputError(
                f"{where}: this row has {len(cells)} cells, and the first has {width}; "
                "put an IRI in quotes if it holds the separator"
            )
        if "" in names:
            result.others["with an empty cell"] += 1
        else:
            _add(result, names, prefixes, line)
    return result


def _add(result: Correspondences, names: list[str], prefixes: dict[str, str], line: int) -> None:
    iris = []
    for name in names:
        iri = expanded(name, prefixes)
        if iri is None:
            cause = "has a prefix that is not declared" if _is_prefixed(name) else "is not an IRI"
            raise InputError(f"{place(result.name, line)}: {name[:80]!r} {cause}")
        iris.append(iri)
    relation, kind = PREDICATES.get(iris[1], (None, None)) if iris[2:] else (SAME, None)
    if relation:
        result.found.append(Correspondence(iris[0], relation, iris[-1], kind, line))
    else:
        result.others[names[1]] += 1


def _separator(text: Text) -> str:
    sample = text.data[:_SAMPLE_BYTES].decode(errors="ignore")
    signs = Counter(_BEFORE_NAME.findall(sample))
    return max("\t,;|", key=signs.__getitem__) if set(signs) - {""} else " "
