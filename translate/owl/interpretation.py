"""What all the axioms of a file mean together: statements, with their origins, and omissions."""

from collections.abc import Container, Iterable
from typing import NamedTuple

from ..document import Omission, Origin
from ..errors import LimitError, place
from .meaning import Statement, translate


class Interpretation(NamedTuple):
    origins: dict[Statement, Origin]
    omissions: list[Omission]
    exact: int


def interpret(stated: Iterable[Origin], object_properties: Container[str]) -> Interpretation:
    origins: dict[Statement, Origin] = {}
    omissions = []
    exact = 0
    for origin in stated:
        source, line, axiom = origin
        assert axiom is not None
        try:
            statements, kind = translate(axiom, object_properties)
        except LimitError as error:
            raise LimitError(f"{place(source, line)}: {error}") from error
        for statement in statements:
            earlier = origins.setdefault(statement, origin)
            # Of several origins in one file, keep the plainest, in whatever order they come.
            if earlier is not origin and earlier.source == source:
                origins[statement] = min(earlier, origin, key=_plainness)
        if kind:
            omissions.append(
                Omission("weakened" if statements else "left out", kind, axiom, source)
            )
        else:
            exact += 1
    return Interpretation(origins, omissions, exact)


def _plainness(origin: Origin) -> tuple[int, str]:
    text = repr(origin.axiom)
    return text.count("("), text
