"""RDF as trees, which is how the writers take it: a subject, and all that is said of it."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from hashlib import blake2b
from itertools import chain
from typing import Any, NamedTuple, TypeAlias

from ..terms.namespaces import RDF
from ..terms.triples import Literal, Node, Triple

TYPE, FIRST, REST, NIL = RDF + "type", RDF + "first", RDF + "rest", RDF + "nil"
# Deeper nodes get labels, since parsers recurse.
MAX_DEPTH = 12

# A list is an RDF collection.
Value: TypeAlias = "str | Literal | Description | list[Value]"


class Description(NamedTuple):
    """Without a subject, it is of a blank node that nothing else mentions."""

    subject: str | None
    statements: Mapping[str, Sequence[Value]]


class Graph(NamedTuple):
    """Descriptions in their order. They are made from `items` as they are written."""

    items: Sequence[Any]
    describe: Callable[[Any], Iterable[Description]] = lambda description: [description]

    def descriptions(self, items: Iterable[Any] | None = None) -> Iterator[Description]:
        return chain.from_iterable(map(self.describe, self.items if items is None else items))


def content_label(*content: object) -> str:
    """A blank node that keeps its label while the rest of a file changes."""
    return "_:b" + blake2b(ascii(content).encode(), digest_size=8).hexdigest()


def triples_of(descriptions: Iterable[Description]) -> Iterator[Triple]:
    for description in descriptions:
        triples: list[Triple] = []
        _describe(description.subject or content_label(description), description, triples)
        yield from triples


def _describe(subject: str, description: Description, triples: list[Triple]) -> None:
    for predicate, values in description.statements.items():
        for value in values:
            if isinstance(value, Description | list):
                value = _node(content_label(subject, predicate, value), value, triples)
            triples.append((subject, predicate, value))


def _node(label: str, value: "Description | list[Value]", triples: list[Triple]) -> Node:
    if isinstance(value, Description):
        _describe(label, value, triples)
        return label
    cells = [*(f"{label}m{position}" for position in range(len(value))), NIL]
    for cell, member, rest in zip(cells, value, cells[1:], strict=False):
        _describe(cell, Description(cell, {FIRST: [member], REST: [rest]}), triples)
    return cells[0]
