"""What all the axioms of a file mean together: statements, with their origins, and omissions."""

from collections.abc import Container, Iterable
from dataclasses import replace
from typing import NamedTuple

from ...document import Document, Omission, Origin
from ...errors import LimitError, place
from ...language import TOP, AllDisjoint, Statement, Theory
from ...logic.background import axiom_of
from .fates import Meaning, translate


class Interpretation(NamedTuple):
    origins: dict[Meaning, Origin]
    omissions: list[Omission]
    exact: int


def interpret(
    stated: Iterable[Origin], object_properties: Container[str], full: bool = True
) -> Interpretation:
    origins: dict[Meaning, Origin] = {}
    omissions = []
    exact = 0
    for origin in stated:
        source, line, axiom = origin
        assert axiom is not None
        try:
            statements, kind = translate(axiom, object_properties, full)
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


def beyond_core(theory: Theory) -> list[Statement]:
    """The statements that the papers' logic lacks."""
    of_everything = [each for each in theory.constraints if each.sub == TOP]
    axioms = (*theory.background, *theory.assertions)
    return [*of_everything, *theory.relationships, *theory.disjoint_roles, *axioms]


def in_core_logic(document: Document) -> Document:
    """A document that was just read, as the papers' logic reads it."""
    theory = document.theory
    if not (beyond := beyond_core(theory)):
        return document
    if document.stated and all(origin.axiom for origin in document.origins.values()):
        stated = list(document.stated)
        origins, omissions, exact = interpret(stated, document.object_properties, full=False)
    else:
        # A line of the .dl notation is its own axiom.
        lines = {each: document.origins.get(each, Origin(document.name)) for each in beyond}
        stated = [origin._replace(axiom=axiom_of(each)) for each, origin in lines.items()]
        origins, omissions, exact = interpret(stated, document.object_properties, full=False)
        plain: list[Statement | AllDisjoint] = [
            *theory.constraints.difference(beyond),
            *theory.disjoint_groups,
        ]
        origins |= {each: document.origins.get(each, Origin(document.name)) for each in plain}
        exact += document.exact_axioms + len(document.omissions) - len(set(lines.values()))
    axioms = {origin.axiom for origin in stated}
    carried = [*dict.fromkeys((*document.carried, *(each.axiom for each in omissions)))]
    omissions += (each for each in document.omissions if each.axiom not in axioms)
    return replace(
        document,
        theory=theory.with_constraints(origins),
        origins=origins,
        omissions=sorted(omissions, key=lambda omission: (omission.kind, repr(omission.axiom))),
        exact_axioms=exact,
        carried=carried,
    )
