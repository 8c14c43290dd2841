"""A theory with all that its file said about it: names, labels, origins and omissions."""

from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from .axioms import Anonymous, Axiom
from .individuals import individuals_in
from .language import AllDisjoint, Statement, Theory
from .terms.annotations import (
    Annotation,
    Annotations,
    Header,
    headlines,
    in_order,
    is_obsolete,
    joined,
)
from .terms.names import Names
from .terms.prefixes import joined_prefixes

if TYPE_CHECKING:
    import typing

    Fate = typing.Literal["weakened", "left out"]

_Item = TypeVar("_Item")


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
class File:
    """All that one file holds itself, without its imports."""

    name: str
    path: Path | None
    is_import: bool
    header: Header
    # By kind: classes, datatypes, individuals, and object, data, annotation or plain_properties.
    declared: Mapping[str, Set[str]]
    # The logical ones, and those on annotation properties.
    axioms: Collection[Axiom]
    annotations: Annotations
    axiom_annotations: Mapping[Axiom, Sequence[Annotation]]
    # What no other field holds: how many of each kind, as in {"triple in no axiom": 2}.
    ignored: Mapping[str, int]
    # Those imports of its header that were read.
    found_imports: Set[str] = field(default=frozenset(), kw_only=True)


@dataclass(frozen=True, eq=False)
class Document:
    theory: Theory
    name: str = "<text>"
    prefixes: Mapping[str, str] = field(default_factory=dict)
    # Of any subject, term or not. They may be decoded on demand: ask for no more than is needed.
    annotations: Annotations = field(default_factory=dict)
    # A property in neither set was never declared as one or the other.
    data_properties: frozenset[str] = frozenset()
    object_properties: frozenset[str] = frozenset()
    # Keyed by the canonical spelling.
    origins: Mapping[Statement | AllDisjoint, Origin] = field(default_factory=dict)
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
    # SubPropertyOf, Domain and Range, where they are about annotation properties.
    annotation_axioms: Sequence[Axiom] = ()
    # The declared ones.
    individuals: frozenset[str] = frozenset()
    # Those that were read, each before its imports.
    files: tuple[File, ...] = ()
    # Pairs of names that one axiom calls equivalent. A cycle of two inclusions is no such axiom.
    equated: frozenset[tuple[str, str]] = frozenset()
    # Whether the notation gives a disjoint group as one line. Only a result that kept them does.
    shows_groups: bool = False
    # Whether it gives each assertion a line, and not only those that were stated so.
    shows_assertions: bool = False
    # Each line of the notation with all that it states, also where an earlier one is the origin.
    lines: Sequence[tuple[Origin, Sequence[Statement | AllDisjoint]]] = ()

    @cached_property
    def names(self) -> Names:
        terms = self.theory.classes | self.theory.properties | self.theory.datatypes
        return Names(self.prefixes, terms, headlines(self.annotations), self.annotation_properties)

    @cached_property
    def named_individuals(self) -> frozenset[str]:
        """Those that are declared, and those with an IRI that an axiom names."""
        axioms = (*self.theory.background, *self.theory.assertions)
        used = (name for axiom in axioms for name in individuals_in(axiom))
        return self.individuals.union(name for name in used if not isinstance(name, Anonymous))

    @cached_property
    def individual_names(self) -> Names:
        """Apart from `names`, so that no individual makes the name of a class ambiguous."""
        return Names(self.names.prefixes, self.named_individuals, headlines(self.annotations))

    @cached_property
    def obsolete(self) -> frozenset[str]:
        """Whatever is marked with owl:deprecated."""
        marks = headlines(self.annotations)
        return frozenset(subject for subject in marks if is_obsolete(marks[subject]))


def merge(documents: Sequence[Document], name: str) -> Document:
    """Everything that the documents state. The first has its way with the header and prefixes."""
    theory = Theory()
    origins: dict[Statement | AllDisjoint, Origin] = {}
    for document in documents:
        theory |= document.theory
    for document in reversed(documents):
        origins.update(document.origins)
    return Document(
        theory,
        name,
        joined_prefixes([document.prefixes for document in documents]),
        joined(document.annotations for document in documents),
        frozenset().union(*(document.data_properties for document in documents)),
        frozenset().union(*(document.object_properties for document in documents)),
        origins,
        sum(document.exact_axioms for document in documents),
        [*_each_once(document.omissions for document in documents)],
        _each_once(document.notes for document in documents),
        frozenset().union(*(document.annotation_properties for document in documents)),
        header=documents[0].header if documents else Header(),
        stated=[origin for document in documents for origin in document.stated],
        axiom_annotations=joined_by_axiom(document.axiom_annotations for document in documents),
        carried=_each_once(document.carried for document in documents),
        annotation_axioms=_each_once(document.annotation_axioms for document in documents),
        individuals=frozenset().union(*(document.individuals for document in documents)),
        files=_each_once(document.files for document in documents),
        equated=frozenset().union(*(document.equated for document in documents)),
        lines=[line for document in documents for line in document.lines],
    )


def joined_by_axiom(
    parts: Iterable[Mapping[Axiom, Sequence[Annotation]]],
) -> dict[Axiom, Sequence[Annotation]]:
    together: dict[Axiom, Sequence[Annotation]] = {}
    for part in parts:
        shared = {
            axiom: in_order((*together[axiom], *part[axiom])) for axiom in together.keys() & part
        }
        together |= part
        together |= shared
    return together


def _each_once(parts: Iterable[Iterable[_Item]]) -> tuple[_Item, ...]:
    return tuple(dict.fromkeys(chain.from_iterable(parts)))
