"""A document as the text of a file, in any output format."""

import warnings
from dataclasses import replace
from typing import TYPE_CHECKING

from ..common.garbage import collector_paused
from ..document import Document
from ..errors import InputError
from ..notation.printer import Printer
from .formats import format_for

if TYPE_CHECKING:
    import rdflib

    from ..owl.outgoing.ontology import OwlOntology


def document_text(document: Document, grounds: Document, format: str, ascii: bool = False) -> str:
    """`grounds` holds the user's own axioms. What the format cannot hold gives a warning."""
    with collector_paused():
        if format_for(document.name, format) == "dl":
            return Printer(replace(document, origins=grounds.origins), ascii).text()
        from ..owl.outgoing.ontology import OwlOntology

        ontology = OwlOntology(document, grounds)
        try:
            text = _text(ontology, format)
        except InputError:
            if format not in ("rdf", "owx"):
                raise
            from ..rdf.xml_writer import fits_xml

            # It is rare, so only now is each annotation looked at.
            ontology = OwlOntology(document, grounds)
            ontology.keep_annotations(lambda each: fits_xml(*each[:2], format == "rdf"))
            text = _text(ontology, format)
    _tell(ontology, format)
    return text


def document_graph(document: Document, grounds: Document) -> "rdflib.Graph":
    from ..owl.in_rdf.writer import graph_of
    from ..owl.outgoing.ontology import OwlOntology
    from ..rdf.descriptions import triples_of
    from ..rdf.writer import to_graph

    ontology = OwlOntology(document, grounds)
    graph = to_graph(triples_of(graph_of(ontology).descriptions()), document.names.prefixes)
    _tell(ontology, "graph")
    return graph


def _text(ontology: "OwlOntology", format: str) -> str:
    if format == "ofn":
        from ..owl.syntaxes.functional_writer import write_functional

        return write_functional(ontology)
    if format == "owx":
        from ..owl.syntaxes.xml_writer import write_owl_xml

        return write_owl_xml(ontology)
    if format == "obo":
        from ..obo.writer import write_obo

        return write_obo(ontology)
    from ..owl.in_rdf.writer import graph_of
    from ..rdf.writer import write_graph

    return write_graph(graph_of(ontology), ontology.names.prefixes, format)


def _tell(ontology: "OwlOntology", format: str) -> None:
    from ..owl.outgoing.notes import notes_on

    for note in notes_on(ontology, format):
        warnings.warn(note, stacklevel=4)
