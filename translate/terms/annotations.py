"""What a file says about its terms, its axioms and itself, beside the logic."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain
from typing import NamedTuple, TypeAlias

from .namespaces import DEPRECATED, LABEL_PROPERTIES
from .triples import Literal, Node

# The annotations that are wanted of all terms at once, and are therefore never deferred.
HEADLINE_PROPERTIES = frozenset({*LABEL_PROPERTIES, DEPRECATED})


class Annotation(NamedTuple):
    property: str
    value: Node
    # Those on this annotation, such as the source of a definition, in sorted order.
    annotations: tuple["Annotation", ...] = ()


class Header(NamedTuple):
    """What an ontology says about itself."""

    iri: str | None = None
    version_iri: str | None = None
    imports: tuple[str, ...] = ()
    annotations: tuple[Annotation, ...] = ()


# By subject, in no particular order and perhaps repeated.
Annotations: TypeAlias = Mapping[str, Sequence[Annotation]]


def in_order(annotations: Iterable[Annotation]) -> tuple[Annotation, ...]:
    """Sorted, each once."""
    distinct = dict.fromkeys(annotations)  # Most files have them nearly in order.
    try:
        return tuple(sorted(distinct))
    except TypeError:  # An IRI met a literal.
        return tuple(sorted(distinct, key=_order))


def without_bare_twins(annotations: Sequence[Annotation]) -> list[Annotation]:
    """RDF states an annotated annotation twice: as a triple, and again with what is said of it."""
    annotated = {annotation[:2] for annotation in annotations if annotation[2]}
    return [each for each in annotations if each[2] or each[:2] not in annotated]


def _order(annotation: Annotation) -> tuple[object, ...]:
    property, value, nested = annotation
    return property, isinstance(value, str), value, nested and tuple(map(_order, nested))


class Deferred(Mapping[str, Sequence[Annotation]]):
    """Annotations that stay text until they are asked for. Each look-up decodes them anew."""

    def __init__(
        self,
        subjects: Collection[str],
        decode: Callable[[str], Sequence[Annotation]],
        headline: Callable[[str], Sequence[Annotation]],
        samples: Callable[[], list[Annotation] | None] | None = None,
    ) -> None:
        self.samples = samples
        self.subjects = subjects
        self._decode = decode
        self.headline = headline

    def __getitem__(self, subject: str) -> Sequence[Annotation]:
        if subject not in self.subjects:
            raise KeyError(subject)
        return self._decode(subject)

    def __contains__(self, subject: object) -> bool:
        return subject in self.subjects

    def __iter__(self) -> Iterator[str]:
        return iter(self.subjects)

    def __len__(self) -> int:
        return len(self.subjects)


class _Joined(Mapping[str, Sequence[Annotation]]):
    def __init__(self, parts: Sequence[Annotations], first_only: bool) -> None:
        self.parts = parts
        self.first_only = first_only

    @cached_property
    def _subjects(self) -> dict[str, None]:
        return dict.fromkeys(chain.from_iterable(self.parts))

    def __getitem__(self, subject: str) -> Sequence[Annotation]:
        holders = [part for part in self.parts if subject in part]
        if not holders:
            raise KeyError(subject)
        if self.first_only or len(holders) == 1:
            return holders[0][subject]
        return [annotation for part in holders for annotation in part[subject]]

    def __contains__(self, subject: object) -> bool:
        return any(subject in part for part in self.parts)

    def __iter__(self) -> Iterator[str]:
        return iter(self._subjects)

    def __len__(self) -> int:
        return len(self._subjects)


def joined(parts: Iterable[Annotations], *, first_only: bool = False) -> Annotations:
    """What all the parts say of each subject, or the first that knows it. Nothing is decoded."""
    distinct = list({id(part): part for part in parts if part}.values())
    return distinct[0] if len(distinct) == 1 else _Joined(distinct, first_only)


def headlines(annotations: Annotations) -> Annotations:
    """A view that is cheap for all subjects. It has their labels and obsolete marks, at least."""
    if isinstance(annotations, _Joined):
        return _Joined([headlines(part) for part in annotations.parts], annotations.first_only)
    if isinstance(annotations, Deferred):
        return Deferred(annotations.subjects, annotations.headline, annotations.headline)
    return annotations


def samples_of(annotations: Annotations) -> list[Annotation] | None:
    """Some that between them have each property, IRI, datatype and language that all of them do.

    None if it would take decoding them all.
    """
    if isinstance(annotations, Deferred):
        return annotations.samples() if annotations.samples else None
    if not isinstance(annotations, _Joined):
        return [*chain.from_iterable(annotations.values())]
    parts = [None] if annotations.first_only else [*map(samples_of, annotations.parts)]
    return None if None in parts else [each for part in parts for each in part or ()]


def is_obsolete(annotations: Iterable[Annotation]) -> bool:
    return any(
        property == DEPRECATED and isinstance(value, Literal) and value.text.strip() in _TRUE
        for property, value, _ in annotations
    )


_TRUE = ("true", "1")
