"""What a file of mappings says, whatever its format."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ..terms.namespaces import OWL, RDFS, SKOS

SAME, BELOW, ABOVE = "=", "<", ">"
CLASS, PROPERTY, INDIVIDUAL = "class", "property", "individual"
OF_ANNOTATIONS = "of an annotation property"
# The relation that a predicate states, and the kind of its ends where it tells.
PREDICATES = {
    OWL + "equivalentClass": (SAME, CLASS),
    OWL + "equivalentProperty": (SAME, PROPERTY),
    OWL + "sameAs": (SAME, INDIVIDUAL),
    RDFS + "subClassOf": (BELOW, CLASS),
    RDFS + "subPropertyOf": (BELOW, PROPERTY),
    SKOS + "exactMatch": (SAME, None),
    SKOS + "broadMatch": (BELOW, None),
    SKOS + "narrowMatch": (ABOVE, None),
}


class Correspondence(NamedTuple):
    """One mapping: the subject is the same as the object, or is below or above it."""

    subject: str
    relation: str
    object: str
    kind: str | None = None
    line: int | None = None
    # As it was written, since only a repair needs it to be a number.
    confidence: str | None = None


class Table(NamedTuple):
    """All that a file of SSSOM holds, so that it can be written again."""

    metadata: dict[str, Any]
    columns: list[str]
    # The cells, by the line on which their row starts.
    rows: dict[int, list[str]]


@dataclass
class Correspondences:
    name: str
    path: Path | None = None
    found: list[Correspondence] = field(default_factory=list)
    # The other mappings, by their predicate or by what else is the matter with them.
    others: Counter[str] = field(default_factory=Counter)
    # How many of those found were stated with SKOS, which gives them no logical meaning.
    informal: int = 0
    prefixes: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    table: Table | None = None
