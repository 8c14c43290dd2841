"""Completes a graph with the arcs that background axioms add, by rules/full/infer.lp."""

from .. import progress
from ..engines.job import Atoms
from ..translate.compiling.compiler import Rows, restrictions_in
from ..translate.language import AtLeast, Theory
from ..translate.logic.background import PROPERTY_AXIOMS
from .graphs import Graph
from .outputs import run_checked


def has_chains(theory: Theory) -> bool:
    return any(axiom[0] == "SubPropertyOf" for axiom in theory.background)


def has_definitions(theory: Theory) -> bool:
    """Whether infer.lp can add an arc that leads anywhere: if not, nothing is paid for it."""
    if any(axiom[0] not in PROPERTY_AXIOMS for axiom in theory.background):
        return True
    restrictions = restrictions_in(theory.constraints)
    if theory.relationships and any(each.n == 2 for each in restrictions):
        return True
    return has_chains(theory) and (
        bool(restrictions)
        or any(isinstance(each.sub, AtLeast) for each in theory.relationships)
        or any(AtLeast in map(type, group.members) for group in theory.disjoint_groups)
    )


def nothing_is_empty(graph: Graph) -> Atoms | None:
    """What the rules show if so. If not, the graph is now complete."""
    if not has_definitions(graph.theories[0]):
        return None
    atoms = graph.run("full/screen")
    if atoms["in_doubt"] or graph.numbering.nodes.rows["individual"]:
        about = None if atoms["in_doubt"] else Theory()
        atoms = _infer(graph, 0, about, "only_emptiness", "with_disjointness")
    return None if atoms["something_empty"] else atoms


def completed(
    graph: Graph, about: Theory | None = None, always: bool = False, with_disjointness: bool = True
) -> Graph:
    """The same graph, complete for the terms of `about`, or for all."""
    for copy, theory in enumerate(graph.theories):
        if always or has_definitions(theory):
            _infer(graph, copy, about, *["with_disjointness"] * with_disjointness)
    return graph


def conjoined(graph: Graph, about: Theory) -> Theory:
    """Completes a graph as above. Which of its questions on disjointness hold by no path."""
    atoms = _infer(graph, 0, about, "with_disjointness", task="full/conjoin")
    return Theory.of(graph.numbering.constraints(atoms, "result"))


def _infer(
    graph: Graph, copy: int, about: Theory | None, *options: str, task: str = "full/infer"
) -> Atoms:
    progress.report("Applying the definitions")
    theory, shift = graph.theories[copy], copy * graph.numbering.size
    given: dict[str, Rows] = {option: [()] for option in options}
    if about is None:
        about = Theory(frozenset(graph.numbering.classes), theory.properties)
    given["with_individuals"] = [()]  # Older copies of the rules read this.
    facts = graph.facts(task, [theory], {**graph.chosen(about), **given})
    facts["inferred_arc"] = []  # Those of another operand.
    atoms = run_checked(task, facts, graph.numbering)
    graph.found["inferred_arc"] += sorted(
        (e + shift, f and f + shift) for e, f in atoms["new_arc"] if e
    )
    graph.found["probed"] = [()]
    return atoms
