"""Keeps the triples that are assertions, and counts the others."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ...translate.terms.assertions import NEGATION_PARTS, TYPE
from ...translate.terms.names import bracket
from ..tables import Partition, Row, statements
from ..tables.spelling import node_of, spelled
from .sources import Piece
from .triples import Lines, read_triples
from .vocabulary import Vocabulary

_SQL = statements(__file__)
_READINGS = {
    "term": "INTEGER",
    "object": "VARCHAR",
    "value": "VARCHAR",
    "spelling": "VARCHAR",
    "misfit": "INTEGER",
    "is_foreign": "BOOLEAN",
}


@dataclass
class Tally:
    """What a step of reading counted."""

    lines: list[Lines] = field(default_factory=list)
    # Triples by origin and graph; and, by their word too, those outside the vocabulary.
    triples: Counter[tuple[int, str]] = field(default_factory=Counter)
    ignored: Counter[tuple[int, str, str]] = field(default_factory=Counter)
    # By file: some of its graphs, and more than one if it has.
    graphs: set[tuple[int, str]] = field(default_factory=set)
    # Assertions by their term, and by whether they are negated.
    usage: Counter[tuple[int, bool]] = field(default_factory=Counter)
    loose: int = 0
    malformed: Counter[int] = field(default_factory=Counter)
    # The values of another datatype than their range, and the term and object of some.
    foreign: int = 0
    foreign_examples: set[tuple[int, str]] = field(default_factory=set)

    def add(self, other: "Tally") -> None:
        for name, more in vars(other).items():
            own = getattr(self, name)
            if isinstance(own, Counter | set):
                own.update(more)
            else:
                setattr(self, name, own + more)


def read_assertions(
    part: Partition, pieces: Sequence[Piece], vocabulary: Vocabulary, by_graph: bool, skips: bool
) -> Tally:
    tally = Tally(read_triples(part, pieces, skips))
    if any(lines.stopped for lines in tally.lines):
        return tally
    tally.loose = part.run(
        _SQL["classify"],
        type=bracket(TYPE),
        negation_parts=sorted(map(bracket, NEGATION_PARTS)),
        by_graph=by_graph,
        keeps_rest=vocabulary.keeps_rest,
    )
    for origin, file, graph, word, count, *graphs in part.rows(_SQL["census"], by_graph=by_graph):
        tally.triples[origin, graph] += count
        tally.graphs.update((file, each) for each in graphs)
        if word is not None:
            tally.ignored[origin, graph, word] += count
    store_found(part, vocabulary, tally)
    return tally


def store_found(part: Partition, vocabulary: Vocabulary, tally: Tally) -> None:
    """Store the assertions of the view `found`."""
    objects = part.rows(_SQL["objects_to_read"], counts_rest=vocabulary.counts_rest)
    readings = list(_readings(objects, vocabulary))
    part.hold("readings", _READINGS, readings)
    part.run(_SQL["store"])
    tally.usage.update({(term, negated): n for term, negated, n in part.rows(_SQL["usage"])})
    if any(is_foreign for *_, is_foreign in readings):
        for term, count, example in part.rows(_SQL["foreign"]):
            tally.foreign += count
            tally.foreign_examples.add((term, example))


def _readings(objects: Sequence[Row], vocabulary: Vocabulary) -> Iterator[Row]:
    for term, text in objects:
        node = node_of(text)
        value, spelling, misfit, is_foreign = vocabulary.read(term, node)
        if value != node or spelling != node or misfit is not None or is_foreign:
            own = None if spelling == value else spelled(spelling)
            yield term, text, spelled(value), own, misfit, is_foreign
