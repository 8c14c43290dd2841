"""What a file says about its terms, its axioms and itself, beside the logic."""

from typing import NamedTuple

from .triples import Node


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
