"""Triples as text, or as an rdflib graph. The bytes do not depend on the order of the triples.

The serialisers of pyoxigraph and rdflib are not used: they refuse odd IRIs or rewrite literals,
and pyoxigraph's nest nothing.
"""

from collections.abc import Collection, Iterable, Mapping
from typing import TYPE_CHECKING

from ..errors import InputError
from ..terms.triples import Node, Triple
from .descriptions import Graph, triples_of
from .layout import arranged
from .spelling import Spellings, blank_label, escape, is_blank, resource, suffix

if TYPE_CHECKING:
    import rdflib

FORMATS = ("ttl", "rdf", "nt", "jsonld")


def write_triples(triples: Iterable[Triple], prefixes: Mapping[str, str], format: str) -> str:
    """Turtle, RDF/XML, N-Triples or JSON-LD, with only those prefixes that it uses."""
    if format == "nt":
        names = Spellings(resource)
        lines = {f"{names[s]} {names[p]} {_value(o, names)} .\n" for s, p, o in triples}
        return "".join(sorted(lines))
    descriptions = arranged(triples)
    subjects = [subject for subject, _ in descriptions if subject]
    return write_graph(Graph(descriptions), prefixes, format, subjects)


def write_graph(
    graph: Graph,
    prefixes: Mapping[str, str],
    format: str,
    terms: Collection[str] = (),
) -> str:
    """As `write_triples`, in the given order. OBO ids among the `terms` bring their prefixes."""
    if format == "nt":
        return write_triples(triples_of(graph.descriptions()), prefixes, format)
    if format == "ttl":
        from .turtle_writer import write_turtle

        return write_turtle(graph, prefixes, terms)
    if format == "rdf":
        from .xml_writer import write_rdfxml

        return write_rdfxml(graph, prefixes, terms)
    if format == "jsonld":
        from .jsonld_writer import write_jsonld

        return write_jsonld(graph, prefixes, terms)
    raise InputError(f"unknown RDF format {format!r}: choose one of {', '.join(FORMATS)}")


def write_quads(quads: Iterable[tuple[str, str, Node, str]]) -> str:
    """N-Quads, from subject, predicate, object and graph."""
    names = Spellings(resource)
    lines = {f"{names[s]} {names[p]} {_value(o, names)} {names[g]} .\n" for s, p, o, g in quads}
    return "".join(sorted(lines))


def _value(node: Node, names: Mapping[str, str]) -> str:
    return names[node] if isinstance(node, str) else f'"{escape(node.text)}"{suffix(node, names)}'


def to_graph(triples: Iterable[Triple], prefixes: Mapping[str, str]) -> "rdflib.Graph":
    """A new graph, whose blank nodes no other graph shares."""
    import logging
    import warnings

    import rdflib

    scope = rdflib.BNode()

    def term(node: Node) -> rdflib.term.Identifier:
        if isinstance(node, str):
            return (
                rdflib.BNode(scope + blank_label(node)) if is_blank(node) else rdflib.URIRef(node)
            )
        text, datatype, language = node
        try:
            return rdflib.Literal(text, language or None, datatype or None, normalize=False)
        except (TypeError, ValueError) as error:
            raise InputError(f"rdflib cannot hold the literal {text[:60]!r}: {error}") from error

    def silence(record: logging.LogRecord) -> bool:
        return False

    graph = rdflib.Graph(bind_namespaces="core")
    for prefix, namespace in sorted(prefixes.items()):
        if " " not in prefix:
            graph.bind(prefix, rdflib.Namespace(namespace), replace=True)
    # rdflib logs a traceback for each ill-typed literal, which is kept as it came on purpose.
    logger = logging.getLogger("rdflib.term")
    logger.addFilter(silence)
    try:
        with warnings.catch_warnings(action="ignore"):
            for subject, predicate, value in triples:
                graph.add((term(subject), term(predicate), term(value)))
    finally:
        logger.removeFilter(silence)
    return graph
