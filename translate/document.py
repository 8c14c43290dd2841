"""A theory with all that its file said about it: names, labels, origins and omissions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from .annotations import Annotation, Header
from .axioms import Axiom
from .language import AllDisjoint, Constraint, Theory
from .names import Names

if TYPE_CHECKING:
    import typing

    Fate = typing.Literal["weakened", "left out"]


class Origin(NamedTuple):
    """Where a constraint was stated. Without an axiom, the constraint is its own wording."""

    source: str
    line: int | None = None
    axiom: Axiom | None = None


class Omission(NamedTuple):
    """A logical axiom that was not read exactly."""

    fate: "Fate"
    kind: str
    axiom: Axiom
    source: str


@dataclass(frozen=True, eq=False)
class Document:
    theory: Theory
    name: str = "<text>"
    prefixes: Mapping[str, str] = field(default_factory=dict)
    # By term, in no particular order and perhaps repeated: writers sort them.
    annotations: Mapping[str, Sequence[Annotation]] = field(default_factory=dict)
    # A property in neither set was never declared as one or the other.
    data_properties: frozenset[str] = frozenset()
    object_properties: frozenset[str] = frozenset()
    # Keyed by the canonical spelling.
    origins: Mapping[Constraint | AllDisjoint, Origin] = field(default_factory=dict)
    exact_axioms: int = 0
    omissions: Sequence[Omission] = ()
    # Whatever else the user must be told, such as a missing import.
    notes: tuple[str, ...] = ()
    # These are no terms, which whoever asks for one must be told.
    annotation_properties: frozenset[str] = frozenset()
    header: Header = Header()  # noqa: RUF009 (a named tuple is immutable)
    # Every logical axiom of the files, as it was read. A result has none of its own.
    stated: Sequence[Origin] = ()
    axiom_annotations: Mapping[Axiom, Sequence[Annotation]] = field(default_factory=dict)
    # Axioms that travel into the OWL formats as they are, since no rule reads all of them.
    carried: Sequence[Axiom] = ()

    @cached_property
    def names(self) -> Names:
        terms = self.theory.classes | self.theory.properties | self.theory.datatypes
        return Names(self.prefixes, terms, self.annotations, self.annotation_properties)


def merge(documents: Sequence[Document], name: str) -> Document:
    """Everything that the documents state. Where they disagree on a prefix, the first wins."""
    theory = Theory()
    prefixes: dict[str, str] = {}
    annotations: dict[str, Sequence[Annotation]] = {}
    origins: dict[Constraint | AllDisjoint, Origin] = {}
    for document in documents:
        theory |= document.theory
        for prefix, namespace in sorted(document.prefixes.items()):
            _bind(prefixes, prefix, namespace)
        for term, found in document.annotations.items():
            annotations[term] = (*annotations[term], *found) if term in annotations else found
    for document in reversed(documents):
        origins.update(document.origins)
    return Document(
        theory,
        name,
        prefixes,
        annotations,
        frozenset().union(*(document.data_properties for document in documents)),
        frozenset().union(*(document.object_properties for document in documents)),
        origins,
        sum(document.exact_axioms for document in documents),
        [*dict.fromkeys(omission for document in documents for omission in document.omissions)],
        tuple(dict.fromkeys(note for document in documents for note in document.notes)),
        frozenset().union(*(document.annotation_properties for document in documents)),
    )


def _bind(prefixes: dict[str, str], prefix: str, namespace: str) -> None:
    """Bind a prefix, under a numbered name if its own already means something else."""
    if prefixes.setdefault(prefix, namespace) == namespace or namespace in prefixes.values():
        return
    number = 2
    while f"{prefix or 'ns'}{number}" in prefixes:
        number += 1
    prefixes[f"{prefix or 'ns'}{number}"] = namespace
