"""Triples from rdflib: a caller's Graph, or a file that only its tolerant parsers can read."""

import io
import logging
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from hashlib import blake2b
from typing import Any

import rdflib
from rdflib.graph import DATASET_DEFAULT_GRAPH_ID
from rdflib.plugins.stores.memory import Memory

from ..terms.triples import Literal, Node, Quad

_REFINEMENTS = 8


def from_graph(graph: rdflib.Graph) -> tuple[list[Quad], dict[str, str], int]:
    """A graph's statements and prefixes, and the number of its statements that are not RDF."""
    statements: list[Any] = (
        list(graph.quads())
        if isinstance(graph, rdflib.ConjunctiveGraph)
        else [(*triple, None) for triple in graph]
    )
    quads = list(_quads(statements))
    prefixes = {prefix: str(namespace) for prefix, namespace in graph.namespaces()}
    return _relabel(quads), prefixes, len(statements) - len(quads)


def parse(data: bytes, syntax: str, base: str) -> tuple[list[Quad], dict[str, str], int]:
    graph = rdflib.Graph(Memory(), bind_namespaces="none")
    with _quiet_and_literal():
        graph.parse(io.BytesIO(data), format=syntax, publicID=base)
        return from_graph(graph)


@contextmanager
def _quiet_and_literal() -> Iterator[None]:
    """Keep rdflib from rewriting literals, and from logging a traceback for an ill-typed one."""
    logger = logging.getLogger("rdflib.term")
    before = rdflib.NORMALIZE_LITERALS, logger.disabled
    rdflib.NORMALIZE_LITERALS, logger.disabled = False, True
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        rdflib.NORMALIZE_LITERALS, logger.disabled = before


def _quads(statements: Iterable[Any]) -> Iterator[Quad]:
    for subject, predicate, value, graph in statements:
        name = getattr(graph, "identifier", graph)
        is_named = isinstance(name, rdflib.URIRef) and name != DATASET_DEFAULT_GRAPH_ID
        s, o = _node(subject), _node(value)
        if isinstance(s, str) and isinstance(predicate, rdflib.URIRef) and o is not None:
            yield s, str(predicate), o, str(name) if is_named else ""


def _node(term: object) -> Node | None:
    if isinstance(term, rdflib.Literal):
        return Literal(str(term), str(term.datatype or ""), term.language or "")
    if isinstance(term, rdflib.BNode):
        return "_:" + str(term)
    return str(term) if isinstance(term, rdflib.URIRef) else None


def _relabel(quads: list[Quad]) -> list[Quad]:
    """rdflib's blank node labels are random: number the nodes by what surrounds them."""
    edges: dict[Node, list[tuple[bool, str, Node]]] = defaultdict(list)
    for s, p, o, _ in quads:
        if s.startswith("_:"):
            edges[s].append((True, p, o))
        if isinstance(o, str) and o.startswith("_:"):
            edges[o].append((False, p, s))
    colours = dict.fromkeys(edges, "")
    for _ in range(_REFINEMENTS):
        colours = {
            node: _digest([(out, p, colours.get(other, other)) for out, p, other in around])
            for node, around in edges.items()
        }
        if len(set(colours.values())) == len(colours):
            break
    ranked = enumerate(sorted(colours, key=colours.__getitem__), 1)
    labels = {node: f"_:b{number}" for number, node in ranked}
    return sorted(((labels.get(s, s), p, labels.get(o, o), g) for s, p, o, g in quads), key=repr)


def _digest(surroundings: list[tuple[bool, str, Node]]) -> str:
    return blake2b(ascii(sorted(map(repr, surroundings))).encode(), digest_size=12).hexdigest()
