"""What one file states, before anything is made of it."""

from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

from ..annotations import Annotation
from ..axioms import Axiom
from ..triples import Triple


@dataclass
class Contents:
    name: str
    path: Path | None = None
    prefixes: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    # The ontology's IRI and version IRI.
    identifiers: set[str] = field(default_factory=set)
    imports: set[str] = field(default_factory=set)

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
    # Each with its line, where the parser tells.
    axioms: dict[Axiom, int | None] = field(default_factory=dict)
    # Triples that are assertions or annotations, as declarations in any of the files decide.
    undecided: list[Triple] = field(default_factory=list)
