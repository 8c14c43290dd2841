"""A schema as RDFS, with the header and the annotations that OWL would give it."""

import warnings
from dataclasses import replace

from ..translate.document import Document
from ..translate.language import Theory
from ..translate.logic.schema_graph import SchemaGraph
from ..translate.owl.in_rdf.writer import graph_of
from ..translate.owl.outgoing.notes import losses
from ..translate.owl.outgoing.ontology import OwlOntology
from ..translate.rdf.descriptions import TYPE, triples_of
from ..translate.rdf.schema_writer import schema_triples
from ..translate.terms.namespaces import OWL
from ..translate.terms.triples import Triple


def rdfs_triples(graph: SchemaGraph, document: Document) -> list[Triple]:
    """`document` holds the annotations, and the annotated axioms that are in the graph."""
    triples, notes = schema_triples(graph)
    bare = replace(document, theory=Theory(), carried=list(document.axiom_annotations))
    ontology = OwlOntology(bare)
    header, *descriptions = graph_of(ontology).descriptions()
    has_header = any(document.header)
    annotating = (TYPE, OWL + "AnnotationProperty")
    triples += (t for t in triples_of([header] * has_header + descriptions) if t[1:] != annotating)
    for note in (*notes, *losses(ontology)):
        warnings.warn(note, stacklevel=4)
    return triples
