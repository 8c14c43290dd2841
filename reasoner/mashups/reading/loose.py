"""Reads what needs the whole source: negations, which span several triples, and blank nodes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...translate.rdf.spelling import is_blank
from ...translate.terms.assertions import NEGATION_SIGNS, SAME_AS, TYPE, Assertion, Negations
from ...translate.terms.blank_labels import relabel
from ...translate.terms.names import bracket
from ...translate.terms.triples import Node, Triple
from ..tables import Partition, Row, statements
from ..tables.spelling import name_of, node_of, spelled
from .assertions import Tally, store_found
from .vocabulary import REST, Vocabulary

_SQL = statements(__file__)
_TEXT = "VARCHAR"
_USED = {"file": "INTEGER", "graph": _TEXT, "subject": _TEXT, "predicate": _TEXT, "object": _TEXT}
_FOUND = {"origin": "INTEGER", "graph": _TEXT, "subject": _TEXT, "term": "INTEGER"}
_FOUND |= {"negated": "BOOLEAN", "predicate": _TEXT, "object": _TEXT}


class _Found(NamedTuple):
    file: int
    graph: str
    term: int
    assertion: Assertion


def read_loose(part: Partition, vocabulary: Vocabulary, file_names: Sequence[str]) -> Tally:
    tally = Tally()
    found: dict[int, list[_Found]] = defaultdict(list)
    used = _read_negations(part, vocabulary, file_names, found, tally)
    for origin, *row, term in part.rows(_SQL["with_blanks"], keeps_rest=vocabulary.keeps_rest):
        if tuple(row) not in used:
            file, graph, subject, predicate, value = row
            assertion = Assertion(name_of(subject), name_of(predicate), node_of(value))
            if term == 2:
                term, assertion = 1, assertion._replace(predicate=SAME_AS, negated=True)
            found[origin].append(_Found(file, graph, term, assertion))
    if not found and not vocabulary.keeps_rest:
        return tally
    part.hold("labelled", _FOUND, (row for each in found.items() for row in _labelled(*each)))
    part.hold("used", _USED, used)
    part.hold("choices", {"keeps_rest": "BOOLEAN"}, [(vocabulary.keeps_rest,)])
    part.run(_SQL["found"])
    store_found(part, vocabulary, tally)
    return tally


def _read_negations(
    part: Partition,
    vocabulary: Vocabulary,
    file_names: Sequence[str],
    found: dict[int, list[_Found]],
    tally: Tally,
) -> set[Row]:
    """Add them to `found`, and return the rows that went into them."""
    parts: dict[tuple[int, int, str], list[tuple[Triple, Row]]] = defaultdict(list)
    signs = sorted(map(bracket, NEGATION_SIGNS))
    for origin, file, graph, *row in part.rows(
        _SQL["negation_parts"], type=bracket(TYPE), signs=signs
    ):
        triple = (name_of(row[0]), name_of(row[1]), node_of(row[2]))
        parts[origin, file, graph].append((triple, tuple(row)))
    classes = vocabulary.classes - vocabulary.narrower
    properties = vocabulary.properties - vocabulary.narrower
    used: set[Row] = set()
    for (origin, file, graph), rows in parts.items():
        negations = Negations((triple for triple, _ in rows), classes, properties, file_names[file])
        found[origin] += (_Found(file, graph, vocabulary.term_of(a), a) for a in negations.found)
        tally.malformed[origin] += negations.malformed
        for triple, (*terms, word) in rows:
            if triple in negations.used:
                tally.ignored[origin, graph, word] -= 1
                used.add((file, graph, *terms))
    return used


def _labelled(origin: int, found: Sequence[_Found]) -> Iterator[Row]:
    def own(node: Node, file: int) -> Node:
        """One label in two files is two nodes."""
        return f"_:{file} {node[2:]}" if is_blank(node) else node

    apart = [
        Assertion(str(own(subject, file)), predicate, own(value, file), negated)
        for file, _, _, (subject, predicate, value, negated) in found
    ]
    labelled = relabel(apart, f"_:s{origin + 1}b")
    for (_, graph, term, _), (subject, predicate, value, negated) in zip(
        found, labelled, strict=True
    ):
        verb = bracket(predicate) if term == REST else None
        yield origin, graph, spelled(subject), term, negated, verb, spelled(value)
