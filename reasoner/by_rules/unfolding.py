"""What the background implies, as constraints, for the rules that read no background."""

from dataclasses import replace

from ..translate.language import BOTTOM, Inclusion, RoleInclusion, Theory, unqualified
from ..translate.logic.background import PROPERTY_AXIOMS, role_of
from .algebra import empty_terms
from .graphs import Graph
from .inference import completed, has_chains, has_definitions
from .outputs import run_checked
from .questions import following


def unfolded(theory: Theory, with_disjointness: bool = False, always: bool = False) -> Theory:
    """See `Procedures.unfold`. It is a projection on all terms, of what is not stated already."""
    if theory.is_plain:
        return theory
    properties = frozenset(axiom for axiom in theory.background if axiom[0] in PROPERTY_AXIOMS)
    flat = replace(theory, background=properties)
    if not (always or has_definitions(theory) or any(a[0] == "Reflexive" for a in properties)):
        empty = empty_terms(Graph(theory), "full/check").levels
        lines = [*map(unqualified, theory.relationships), *(Inclusion(e, BOTTOM) for e in empty)]
        return replace(flat, constraints=flat.constraints.union(lines))
    graph = completed(Graph(theory), always=True, with_disjointness=with_disjointness)
    facts = {**graph.facts("full/project"), **graph.chosen(theory)}
    last_term = graph.numbering.concept_count - len(graph.numbering.expressions)
    facts["stated_subclass"] = [arc for arc in facts["stated_subclass"] if max(arc) >= last_term]
    apart = facts.get("stated_disjoint", ()) if with_disjointness else ()
    facts["stated_disjoint"] = [pair for pair in apart if max(pair) >= last_term]
    withheld = ["stated_group", "stated_chain", "stated_transitive", "datatype_apart"]
    for predicate in withheld if with_disjointness else [*withheld, "negation", "dual"]:
        facts[predicate] = []
    found = graph.derived(run_checked("full/project", facts, graph.numbering), theory).theory
    inclusions = frozenset(each for each in found.constraints if isinstance(each, Inclusion))
    shortened = _shortened_chains(theory) if with_disjointness else Theory()
    return flat | shortened | Theory(constraints=inclusions, relationships=found.relationships)


def _shortened_chains(theory: Theory) -> Theory:
    """A chain whose other steps are reflexive puts one property below another."""
    if not any(axiom[0] == "Reflexive" for axiom in theory.background):
        return Theory()
    chains = (axiom for axiom in theory.background if axiom[0] == "SubPropertyOf")
    pairs = ((role_of(step), role_of(head)) for _, (_, *steps), head in chains for step in steps)
    return Theory.of(following(theory, [RoleInclusion(r, s) for r, s in pairs if r and s]))


def plain_consequences(theory: Theory) -> Theory:
    flat = unfolded(theory, with_disjointness=True, always=has_chains(theory))
    return replace(
        flat.vocabulary(), constraints=flat.constraints, disjoint_groups=flat.disjoint_groups
    )
