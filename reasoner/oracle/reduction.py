"""Irredundant constraints: take each line out in turn, and put it back unless the rest imply it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

import networkx as nx

from ..translate.errors import LimitError
from ..translate.language import (
    BOTTOM,
    AtLeast,
    Concept,
    Inclusion,
    RoleInclusion,
    Theory,
    concept_order,
)
from .graph import ConstraintGraph, Label, Table, positions
from .hierarchy import Hierarchy, restrictions_in

MAX_LINES = 1_000_000


def irredundant(theory: Theory, keep_hierarchy: bool = False) -> Theory:
    graph = ConstraintGraph(theory)
    plain = theory.with_constraints([*_plain_lines(theory, graph), *_plain_links(graph)])
    return pruned(plain, class_links(theory) if keep_hierarchy else ())


def pruned(theory: Theory, kept: Collection[Inclusion] = ()) -> Theory:
    """Some of the theory's own lines, of which only e ⊑ ⊥ may name an empty concept."""
    links = _needed_links({c for c in theory.constraints if isinstance(c, RoleInclusion)})
    hierarchy = Hierarchy(links)
    restrictions = hierarchy.spread(theory.properties, restrictions_in(theory))
    fixed = {*kept, *(Inclusion(sub, sup) for sub, sup in hierarchy.arcs(restrictions))}
    lines = {found for found in theory.constraints if isinstance(found, Inclusion)}
    return theory.with_constraints([*links, *kept, *_needed(lines - fixed, fixed)])


def _plain_lines(theory: Theory, graph: ConstraintGraph) -> Iterator[Inclusion]:
    """The theory again, with emptiness said outright and each cycle as a star of equivalences."""
    centres: dict[int, Concept] = {}
    for concept in graph.concepts:
        if graph.is_empty(concept):
            if concept != BOTTOM:
                yield Inclusion(concept, BOTTOM)
        elif (centre := centres.setdefault(graph.node[Label(concept)], concept)) != concept:
            yield from (Inclusion(centre, concept), Inclusion(concept, centre))
    for line in theory.all_constraints():
        if (
            isinstance(line, Inclusion)
            and not (graph.is_empty(line.sub) or graph.is_empty(line.sup))
            and graph.node[Label(line.sub)] != graph.node[Label(line.sup)]
        ):
            yield line


def class_links(theory: Theory) -> set[Inclusion]:
    links = [c for c in theory.constraints if isinstance(c, Inclusion) and not c.negated]
    taxonomy = Theory.of(link for link in links if {link.sub, link.sup} <= theory.classes)
    return {line for line in irredundant(taxonomy).constraints if isinstance(line, Inclusion)}


def _plain_links(graph: ConstraintGraph) -> Iterator[RoleInclusion]:
    above = graph.hierarchy.above
    for sub, sup in graph.hierarchy.graph.edges:
        if graph.is_empty(AtLeast(sub)):
            continue
        if sub in above(sup):
            centre = min(role for role in above(sub) if sub in above(role))
            yield from (RoleInclusion(centre, sub), RoleInclusion(sub, centre))
        else:
            yield RoleInclusion(sub, sup)


def _needed_links(links: Collection[RoleInclusion]) -> list[RoleInclusion]:
    def preference(link: RoleInclusion) -> tuple[bool, bool, RoleInclusion]:
        return (link.sub.property != link.sup.property, link.sup.inverted, link)

    rest = Hierarchy(links).graph
    needed = []
    for sub, sup in sorted(links, key=preference, reverse=True):
        arcs = [(sub, sup), (sub.inverse(), sup.inverse())]
        rest.remove_edges_from(arcs)
        if not nx.has_path(rest, sub, sup):
            rest.add_edges_from(arcs)
            needed.append(RoleInclusion(sub, sup))
    return needed


def _needed(lines: Collection[Inclusion], fixed: Iterable[Inclusion]) -> Iterator[Inclusion]:
    """Each search goes upwards only, so that it never walks down the negated half of the graph."""
    parents: dict[Concept, set[Concept]] = defaultdict(set)
    excluded: dict[Concept, set[Concept]] = defaultdict(set)

    def put(line: Inclusion, present: bool) -> None:
        sub, sup, negated = line
        ends = [(excluded[sub], sup), (excluded[sup], sub)] if negated else [(parents[sub], sup)]
        for neighbours, concept in ends:
            (neighbours.add if present else neighbours.discard)(concept)

    def above(concept: Concept) -> set[Concept]:
        found, pending = {concept}, [concept]
        while pending:
            new = parents[pending.pop()] - found
            found |= new
            pending += new
        return found

    def follows(sub: Concept, sup: Concept, negated: bool) -> bool:
        if negated:
            others = above(sup)
            return any(not excluded[concept].isdisjoint(others) for concept in above(sub))
        if sup != BOTTOM:
            return bool(parents[sub]) and sup in above(sub)
        # Lines about non-empty concepts empty no inverse, so only (≥1 p) ⊑ ⊥ itself can.
        found = above(sub)
        if isinstance(sub, AtLeast) and BOTTOM in parents[AtLeast(sub.role.inverse())]:
            return True
        return BOTTOM in found or any(not excluded[c].isdisjoint(found) for c in found)

    for line in (*lines, *fixed):
        put(line, True)
    for line in sorted(lines, key=_line_order, reverse=True):
        put(line, False)
        if not follows(*line):
            put(line, True)
            yield line


def _line_order(line: Inclusion) -> tuple[object, ...]:
    return (concept_order(line.sub), concept_order(line.sup), line.negated)


def generators(concepts: Sequence[Concept], table: Table) -> list[Inclusion]:
    """Enough of a table's entries to imply them all.

    An entry is skipped when it follows from two others by way of a concept later in the list.
    """
    above, apart = table
    direct, topmost = [], []
    for position in range(len(concepts)):
        covered = inherited = 0
        pending = above[position] >> position + 1 << position + 1
        while pending:
            parent = next(positions(pending))
            covered |= above[parent] >> parent + 1 << parent + 1
            inherited |= apart[parent]
            pending &= ~(covered | 1 << parent)
        direct.append(above[position] & ~(covered | 1 << position))
        topmost.append(apart[position] & ~inherited)
    lines = []
    for position, concept in enumerate(concepts):
        lines += [Inclusion(concept, concepts[other]) for other in positions(direct[position])]
        lines += [
            Inclusion(concept, concepts[other], True)
            for other in positions(topmost[position] >> position << position)
            if topmost[other] >> position & 1
        ]
        if len(lines) > MAX_LINES:
            raise LimitError(f"the graph engine stops at {MAX_LINES:,} constraints in a result")
    return lines
