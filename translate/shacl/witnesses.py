"""What the rules found out for the shapes."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from ..language import Concept, Role


class Witnesses(NamedTuple):
    """How data that no reasoner has completed shows that something is in a concept."""

    # The classes, datatypes and counts below each concept, in order.
    concepts: Mapping[Concept, Sequence[Concept]]
    # The roles below each role, in order. Each is below itself.
    roles: Mapping[Role, Sequence[Role]]
    # For each object property, the classes that all its values are in.
    class_ranges: Mapping[str, Collection[str]]
