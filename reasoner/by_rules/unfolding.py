"""What the background implies, as constraints, for the rules that read no background."""

from dataclasses import replace

from ..translate.language import BOTTOM, Inclusion, Theory, unqualified
from ..translate.logic.background import PROPERTY_AXIOMS
from .algebra import empty_terms
from .graphs import Graph
from .inference import completed, has_chains, has_definitions


def with_direct_lines(theory: Theory, with_disjointness: bool = False) -> Theory:
    """The same theory, with the lines that rules/full/unfold.lp finds."""
    graph = completed(Graph(theory), always=True, with_disjointness=with_disjointness)
    atoms = graph.run("full/unfold", {"with_disjointness": [()] * with_disjointness})
    return theory | Theory.of(graph.numbering.constraints(atoms, "result"))


def unfolded(theory: Theory, always: bool = False) -> Theory:
    """See `Procedures.unfold`."""
    if theory.is_plain:
        return theory
    properties = frozenset(axiom for axiom in theory.background if axiom[0] in PROPERTY_AXIOMS)
    if always or has_definitions(theory) or any(a[0] == "Reflexive" for a in properties):
        theory = with_direct_lines(theory, with_disjointness=True)
    else:
        empty = empty_terms(Graph(theory), "full/check").levels
        theory |= Theory.of(Inclusion(each, BOTTOM) for each in empty)
    lines = theory.constraints.union(map(unqualified, theory.relationships))
    return replace(theory, constraints=lines, background=properties)


def plain_consequences(theory: Theory) -> Theory:
    flat = unfolded(theory, always=has_chains(theory))
    return replace(
        flat.vocabulary(), constraints=flat.constraints, disjoint_groups=flat.disjoint_groups
    )
