"""The operators on RDF schemas."""

from collections.abc import Collection, Mapping
from typing import Literal, NamedTuple, Protocol

from ..translate.logic.schema_graph import End, SchemaGraph, Side

Operator = Literal["union", "intersect", "difference"]


class Projection(NamedTuple):
    graph: SchemaGraph
    # Each end of the result that is a class nobody chose, and the chosen ones that it stands for.
    added: Mapping[End, frozenset[str]]
    # The properties that have no class at either end, so that no choice of classes keeps them.
    unattached: frozenset[str]


class Fault(NamedTuple):
    """One way in which a schema is not a subset of another.

    The terms are one foreign term; a property and its foreign domain or range; or a link.
    """

    kind: Literal[
        "class",
        "datatype",
        "property",
        "domain",
        "range",
        "foreign subclass",
        "missing subclass",
        "foreign sub-property",
        "missing sub-property",
    ]
    terms: tuple[str, ...]


class Merged(NamedTuple):
    graph: SchemaGraph
    # Where one operand has an end that is neither above nor below any that the other gives.
    disputed: frozenset[Side]


class SchemaProcedures(Protocol):
    def project(self, whole: SchemaGraph, chosen: Collection[str]) -> Projection: ...

    def combine(
        self, operator: Operator, first: SchemaGraph, second: SchemaGraph, whole: SchemaGraph
    ) -> Projection: ...

    def faults(self, part: SchemaGraph, whole: SchemaGraph) -> frozenset[Fault]: ...

    def merge(self, first: SchemaGraph, second: SchemaGraph) -> Merged:
        """All that the two state, less the ends that only narrow those of the other."""
