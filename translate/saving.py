"""A document as the text of a file, in any output format."""

import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING

from .document import Document
from .notation.printer import Printer
from .output_formats import format_for
from .triples import Triple

if TYPE_CHECKING:
    import rdflib


def document_text(document: Document, grounds: Document, format: str, ascii: bool = False) -> str:
    """`grounds` holds the user's own axioms. What the format cannot hold gives a warning."""
    if format_for(document.name, format) == "dl":
        return Printer(document, ascii).text()
    from .rdf.writer import write_triples

    return write_triples(_triples(document, grounds), document.names.prefixes, format)


def document_graph(document: Document, grounds: Document) -> "rdflib.Graph":
    from .rdf.writer import to_graph

    return to_graph(_triples(document, grounds), document.names.prefixes)


def _triples(document: Document, grounds: Document) -> Iterable[Triple]:
    from .owl.rdf_writer import ontology_triples

    triples, notes = ontology_triples(document, grounds)
    for note in notes:
        warnings.warn(note, stacklevel=4)
    return triples
