"""The mashup that is built in one pass, without a search."""

from collections.abc import Sequence
from typing import Protocol

from ..translate.language import Constraint, DisjointRoles, Theory
from ..translate.terms.assertions import Assertion


class Greedy(Protocol):
    def __call__(
        self, theory: Theory, sources: Sequence[Sequence[Assertion]], deadline: float | None = None
    ) -> tuple[dict[Assertion, Constraint | DisjointRoles | None], list[Assertion]]:
        """The assertions that a constraint kept out, and those past the deadline."""
