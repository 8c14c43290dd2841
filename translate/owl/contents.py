"""What one file states, before anything is made of it."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from ..axioms import Anonymous, Axiom
from ..terms.annotations import Annotation, Annotations, in_order

# The sets of `Contents` that hold declarations, by OWL's names for them.
ENTITY_KINDS = {
    "Class": "classes",
    "Datatype": "datatypes",
    "NamedIndividual": "individuals",
    "ObjectProperty": "object_properties",
    "DataProperty": "data_properties",
    "AnnotationProperty": "annotation_properties",
}
KINDS = (*ENTITY_KINDS.values(), "plain_properties")


@dataclass
class Contents:
    name: str
    path: Path | None = None
    prefixes: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    # Every IRI by which the file may be imported.
    identifiers: set[str] = field(default_factory=set)
    imports: set[str] = field(default_factory=set)
    # Those of the imports that were read.
    found_imports: set[str] = field(default_factory=set)
    iri: str | None = None
    version_iri: str | None = None
    header_annotations: list[Annotation] = field(default_factory=list)

    classes: set[str] = field(default_factory=set)
    datatypes: set[str] = field(default_factory=set)
    individuals: set[str] = field(default_factory=set)
    object_properties: set[str] = field(default_factory=set)
    data_properties: set[str] = field(default_factory=set)
    annotation_properties: set[str] = field(default_factory=set)
    plain_properties: set[str] = field(default_factory=set)

    annotations: defaultdict[str, list[Annotation]] = field(
        default_factory=lambda: defaultdict(list)
    )
    # More annotations, which are decoded on demand.
    deferred: list[Annotations] = field(default_factory=list)
    # Each with its line, where the parser tells.
    axioms: dict[Axiom, int | None] = field(default_factory=dict)
    # Those that are known to be about annotation properties. In RDF, declarations decide later.
    annotation_axioms: dict[Axiom, None] = field(default_factory=dict)
    axiom_annotations: dict[Axiom, tuple[Annotation, ...]] = field(default_factory=dict)
    # Triples that are assertions or annotations, as declarations in any of the files decide.
    undecided: list[tuple[str, Annotation]] = field(default_factory=list)
    ignored: Counter[str] = field(default_factory=Counter)

    _mark: str = field(default_factory=lambda: os.urandom(5).hex())

    def name_ontology(self, iri: str | None = None, version_iri: str | None = None) -> None:
        self.iri, self.version_iri = self.iri or iri, self.version_iri or version_iri
        self.identifiers.update(filter(None, (iri, version_iri)))

    def blank(self, label: str) -> Anonymous:
        """A blank node belongs to its file, whatever label another file uses."""
        return Anonymous(f"_:{label.removeprefix('_:')}-{self._mark}")

    def add(self, axiom: Axiom, line: int | None, annotations: Iterable[Annotation] = ()) -> None:
        self.axioms.setdefault(axiom, line)
        if annotations:
            self.annotate(axiom, annotations)

    def add_annotation_axiom(self, axiom: Axiom, annotations: Iterable[Annotation] = ()) -> None:
        self.annotation_axioms[axiom] = None
        self.annotation_properties.update(axiom[1:] if axiom[0] == "SubPropertyOf" else axiom[1:2])
        self.annotate(axiom, annotations)

    def annotate(self, axiom: Axiom, annotations: Iterable[Annotation]) -> None:
        if together := in_order((*self.axiom_annotations.get(axiom, ()), *annotations)):
            self.axiom_annotations[axiom] = together

    def declare(self, kind: str, iri: str, annotations: Iterable[Annotation] = ()) -> None:
        getattr(self, kind).add(iri)
        for _ in annotations:
            self.ignored["annotation on a declaration"] += 1
