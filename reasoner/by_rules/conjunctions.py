"""Disjointness that shows only when two concepts are taken together: rules/full/conjoin.lp."""

from itertools import product
from typing import NamedTuple

from ..protocols.algebra import MOST_PAIRS
from ..translate.compiling.compiler import restrictions_in
from ..translate.language import (
    AtLeast,
    Concept,
    DisjointRoles,
    Inclusion,
    Role,
    Statement,
    Theory,
    canonical,
)
from .graphs import Graph
from .inference import completed, conjoined

# For more pairs than this, it pays to ask first whether any of them could clash.
_FEW_PAIRS = 1000


class Conjoined(NamedTuple):
    lines: Theory = Theory()
    # As in Derived.
    unpaired: bool = False
    # If pairs were tried: the theory's graph, which is then complete for the terms of the pairs.
    graph: Graph | None = None

    def completed(self, theory: Theory, about: Theory) -> Graph:
        return self.graph or completed(Graph(theory), about)


def conjoin(theory: Theory, about: Theory, beside: Theory | None = None) -> Conjoined:
    """For each pair of terms that has one in `about`, and the other there or in `beside`."""
    if not theory.background:
        return Conjoined()
    wider = beside or about
    sides = [(_concepts(theory, each), _roles(each)) for each in (about, wider)]
    count = sum(
        len(few) * (2 * len(all) - len(few) - 1) // 2 for few, all in zip(*sides, strict=True)
    )
    if count > _FEW_PAIRS and not Graph(theory).run("full/screen")["in_doubt"]:
        return Conjoined()
    if count > MOST_PAIRS:
        return Conjoined(unpaired=True)
    (concepts, roles), (all_concepts, all_roles) = sides
    questions: set[Statement] = {
        *(canonical(Inclusion(e, f, True)) for e, f in product(concepts, all_concepts) if e != f),
        *(canonical(DisjointRoles(r, s)) for r, s in product(roles, all_roles) if r != s),
    }
    graph = Graph(theory, questions=questions)
    return Conjoined(conjoined(graph, wider), graph=graph)


def _roles(vocabulary: Theory) -> list[Role]:
    return [Role(*each) for each in product(vocabulary.properties, (False, True))]


def _concepts(theory: Theory, vocabulary: Theory) -> list[Concept]:
    counted = restrictions_in(theory.constraints) if vocabulary.properties else ()
    restrictions = {each for each in counted if each.role.property in vocabulary.properties}
    return [*vocabulary.classes, *restrictions.union(map(AtLeast, _roles(vocabulary)))]
