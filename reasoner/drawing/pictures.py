"""What a picture shows, as the rules in rules/drawing decide it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from .. import progress
from ..algebra.caveats import Caveats, notice
from ..algebra.proofs import prove
from ..by_rules.graphs import Graph
from ..by_rules.inference import completed
from ..engines import run
from ..engines.job import Atoms
from ..engines.settings import current, using
from ..ontology import Ontology, inside
from ..translate.axioms import Axiom
from ..translate.common.wording import count_of
from ..translate.compiling.compiler import Numbering, Rows, restrictions_in
from ..translate.compiling.nodes import expression_of, is_expression
from ..translate.document import Document
from ..translate.errors import InputError
from ..translate.language import (
    BOTTOM,
    TOP,
    AtLeast,
    Concept,
    Inclusion,
    Role,
    RoleInclusion,
    Theory,
    term_of,
)
from ..translate.logic.lines import Line
from ..translate.notation.printer import Printer

# How many concepts can be taken in around some terms, and how many in a picture of everything.
NEIGHBOURHOOD = 60
WHOLE = 200
# The layout takes minutes over thousands of arcs.
MOST_ARCS = 600
_MOST_TREES = 4


class Node(NamedTuple):
    key: str
    # Equivalent concepts, each with the label of its term if that is an opaque id.
    captions: tuple[tuple[str, str | None], ...]
    # Any of: class, restriction, complement, group, bottom, top, chosen, path.
    marks: tuple[str, ...]
    term: str | None = None


class Arc(NamedTuple):
    start: str
    end: str
    # Any of: inclusion, disjoint, dual, member, inverse, path.
    marks: tuple[str, ...]
    constraint: str | None = None


class Picture(NamedTuple):
    nodes: list[Node]
    arcs: list[Arc]
    hierarchy: bool
    title: str | None
    notes: tuple[str, ...]


def picture_of(
    ontology: Ontology,
    terms: Iterable[str] | None = None,
    *,
    proof: str | None = None,
    hierarchy: bool = False,
    duals: bool = False,
    bare: bool = False,
) -> Picture:
    """As `draw` describes it. A `bare` picture has the terms and the proof, and nothing around."""
    if hierarchy and (proof is not None or duals):
        raise InputError("proofs and duals are drawn on the constraint graph, not the hierarchy")
    document, chosen = inside(ontology).document, inside(ontology).chosen(terms or ())
    question = () if proof is None else inside(ontology).question(proof)
    numbering = Numbering([document.theory], question)
    given = _proof_facts(document, question, numbering)
    given["chosen"] = [(number,) for number in numbering.numbers(chosen)]
    size = _size(document.theory, hierarchy)
    centred = bool(chosen.classes or question or (chosen.properties and not hierarchy))
    if size <= (NEIGHBOURHOOD if centred else WHOLE):
        scope = "whole"
    else:
        scope = "surroundings" if centred else "overview"
    given[scope] = [] if bare else [()]
    given["duals"] = [()] if duals else []
    about = None if scope == "whole" else chosen | Theory.of(question)
    view = "classes" if hierarchy else "constraints"
    atoms = run_view(view, document.theory, numbering, given, about)

    kept = within_room(atoms, scope, len(numbering.classes))
    crowded_out = len({node for node, _ in atoms["rank"]} - kept)
    sketch = _Sketch(document, numbering, atoms, kept, hierarchy)
    arcs = sorted(sketch.arcs(), key=lambda a: ("path" not in a.marks, "disjoint" in a.marks))
    notes = [] if bare or scope == "whole" else [_scope_note(scope, size, crowded_out)]
    if hierarchy and chosen.properties and not bare:
        notes.append("the class hierarchy does not show the chosen properties")
    if len(arcs) > MOST_ARCS:
        notes.append(f"no room for {count_of(len(arcs) - MOST_ARCS, 'more arc')}")
    arcs = arcs[:MOST_ARCS]
    doubtful = {numbering.symbol(role).property for (role,) in atoms["doubtful"]}
    notes += (
        ()
        if bare
        else notice(
            "more may be empty or equivalent", Caveats(document, doubtful, terms=_terms(chosen))
        )
    )
    nodes = list(sketch.nodes(arcs, {number for (number,) in given["used_concept"]}))
    title = f"Why {Printer(document).line(question)}" if question and not bare else None
    return Picture(nodes, arcs, hierarchy, title, tuple(notes))


class Hierarchy(NamedTuple):
    # Under None, the classes at the top. Equivalent classes stand side by side.
    children: dict[str | None, list[str]]
    empty: frozenset[str]
    # For each class that is equivalent to others, all of them.
    equivalents: dict[str, list[str]]


def hierarchy_of(ontology: Ontology, inferred: bool = True) -> Hierarchy:
    """The direct subclasses of every class, however many there are."""
    theory = inside(ontology).theory
    numbering = Numbering([theory])
    atoms = run_view("classes", theory, numbering, {"whole": [()]}, None if inferred else Theory())
    classes = defaultdict(list)
    for node, number in atoms["label"]:
        if (concept := numbering.symbol(number)) in theory.classes:
            classes[node].append(concept)
    children: defaultdict[str | None, list[str]] = defaultdict(list)
    links = [(low, high) for low, high in atoms["drawn_arc"] if classes.get(high)]
    for low, high in links:
        for parent in classes[high]:
            children[parent] += classes[low]
    for node in classes.keys() - {low for low, _ in links}:
        children[None] += classes[node]
    empty = frozenset(iri for (node,) in atoms["bottom_node"] for iri in classes[node])
    equivalents = {iri: sorted(found) for found in classes.values() if found[1:] for iri in found}
    return Hierarchy(dict(children), empty, equivalents)


def run_view(
    view: str,
    theory: Theory,
    numbering: Numbering,
    given: dict[str, Rows],
    about: Theory | None = None,
) -> Atoms:
    """The definitions are applied for the terms of `about`, or for all."""
    task = f"drawing/{view}"
    # The graph engine runs no rules, so its pictures come from another.
    with using(engine="auto" if current().engine == "graph" else None):
        graph = Graph(theory, numbering=numbering)
        if about is None or about.classes or about.properties:
            graph = completed(graph, about)
        progress.report("Drawing")
        atoms = run(task, graph.facts(task, more=given))
    return defaultdict(list, {name: sorted(rows) for name, rows in atoms.items()})


def _terms(chosen: Theory) -> frozenset[str] | None:
    return chosen.classes | chosen.properties or None


def _size(theory: Theory, hierarchy: bool) -> int:
    """The number of classes, or of the concepts that the constraints name."""
    if hierarchy:
        return len(theory.classes)
    named: set[Concept] = {*theory.classes, *restrictions_in(theory.constraints)}
    named.update(member for group in theory.disjoint_groups for member in group.members)
    linked = {r.property for c in theory.constraints if isinstance(c, RoleInclusion) for r in c}
    named.update(AtLeast(Role(name, inverted)) for name in linked for inverted in (False, True))
    return (
        len(named) + len({each[1:] for each in theory.relationships}) + 2 * len(theory.background)
    )


def _scope_note(scope: str, size: int, crowded_out: int) -> str:
    start = f"{size:,} concepts are too many for one picture, so this is"
    if scope == "overview":
        return f"{start} a part of the top; choose terms to see what is around them"
    rest = f", less {count_of(crowded_out, 'node')} with no room" if crowded_out else ""
    return f"{start} a neighbourhood{rest}"


def within_room(atoms: Atoms, scope: str, last_class: int) -> set[int]:
    """The wanted nodes that there is room for: by rank, then those with the most subclasses."""
    weight = Counter(high for low, high in atoms["drawn_arc"] if low <= last_class)
    ranked = sorted((rank, -weight[node], node) for node, rank in atoms["rank"])
    nodes = list(dict.fromkeys(node for _, _, node in ranked))
    if scope == "whole":
        return set(nodes)
    if scope == "surroundings":
        foremost = len({node for rank, _, node in ranked if rank == 0})
        return set(nodes[: max(NEIGHBOURHOOD, min(foremost, WHOLE))])
    # A few whole trees tell more than a column of roots.
    kept = {node for rank, _, node in ranked[:_MOST_TREES] if rank == 1}
    parents = defaultdict(set)
    for low, high in atoms["drawn_arc"]:
        parents[low].add(high)
    for node in nodes:
        if len(kept) < NEIGHBOURHOOD and parents[node] & kept:
            kept.add(node)
    return kept


def _proof_facts(document: Document, question: Line, numbering: Numbering) -> dict[str, Rows]:
    facts: dict[str, Rows] = defaultdict(list)
    if not question:
        return facts
    printer = Printer(document)
    (proof,) = prove(document, [question], printer)
    if proof is None:
        raise InputError(f"{document.name}: {printer.line(question)} does not follow")
    concepts = numbering.symbols[: numbering.concept_count]
    numbers = {printer.node(concept): number for number, concept in enumerate(concepts)}
    # An inclusion between properties is drawn as the arc between their subjects.
    numbers = {printer.role(r): numbering.ids[AtLeast(r)] for r in numbering.roles} | numbers
    facts["proving"] = [()]
    for step in proof.steps:
        left, _, right = step.statement.partition(" ⊑ ")
        other = right.removeprefix("¬")
        sides = [left, other if other in numbers else other[1:-1]]
        if all(side in numbers for side in sides):
            row = tuple(numbers[side] for side in sides)
            facts["used_disjoint" if right.startswith("¬") else "used_subclass"].append(row)
            facts["used_concept"] += ((n,) for n in row if step.source or n != numbers["⊥"])
    for half in question:
        if isinstance(half, Inclusion) and half.negated:
            facts["proved_outside"].append((numbering.ids[half.sup],))
    return facts


class _Sketch:
    """Puts the atoms about some nodes into the document's names."""

    def __init__(
        self, document: Document, numbering: Numbering, atoms: Atoms, kept: set[int], classes: bool
    ) -> None:
        self._names, self._printer, self._atoms = document.names, Printer(document), atoms
        self._concepts: dict[int, list[Any]] = {node: [] for node in sorted(kept)}
        for node, number in atoms["label"]:
            concept = numbering.symbol(number)
            if node in kept and (not classes or concept in document.theory.classes):
                self._concepts[node].append(concept)
        self._concepts = {node: found for node, found in self._concepts.items() if found}
        self._node_of = {number: node for node, number in atoms["label"]}

    def arcs(self) -> Iterator[Arc]:
        atoms, concepts, word = self._atoms, self._concepts, self._printer.node
        for name, mark, start, end in (
            ("arc", "inclusion", "node", "node"),
            ("disjoint", "disjoint", "node", "not"),
            ("dual", "dual", "not", "not"),
        ):
            path = set(atoms[f"path_{name}"])
            for low, high in atoms[f"drawn_{name}"]:
                if low in concepts and high in concepts:
                    sides = (concepts[low][0], concepts[high][0])[:: -1 if name == "dual" else 1]
                    marks = (mark, "path") if (low, high) in path else (mark,)
                    constraint = f"{word(sides[0])} ⊑ {word(sides[1], name == 'disjoint')}"
                    yield Arc(f"{start}{low}", f"{end}{high}", marks, constraint)
        for one, other in atoms["path_inverse"]:
            if one != other and one in concepts and other in concepts:
                yield Arc(f"node{one}", f"node{other}", ("inverse", "path"))
        members = [(node, group) for node, group in atoms["drawn_member"] if node in concepts]
        sizes = Counter(group for _, group in members)
        for node, group in members:
            if sizes[group] > 1:
                yield Arc(f"node{node}", f"group{group}", ("member",))

    def nodes(self, arcs: list[Arc], used: set[int]) -> Iterator[Node]:
        empty, chosen, negated = (
            {node for (node,) in self._atoms[name]} for name in ("bottom_node", "focus", "negated")
        )
        ends = {arc.end for arc in arcs}
        on_path = {key for arc in arcs if "path" in arc.marks for key in arc[:2]}
        on_path.update(f"node{self._node_of[n]}" for n in used if n in self._node_of)
        for node, concepts in self._concepts.items():
            kind = "class" if isinstance(concepts[0], str) else "restriction"
            key = f"node{node}"
            marks = _marks(kind, bottom=node in empty, chosen=node in chosen, path=key in on_path)
            yield Node(key, self._captions(concepts, False), marks, _term(concepts[0]))
            if (key := f"not{node}") in ends or node in negated:
                marks = _marks("complement", top=node in empty, path=key in on_path)
                yield Node(key, self._captions(concepts, True), marks)
        for key in sorted(end for end in ends if end.startswith("group")):
            yield Node(key, (("all disjoint", None),), ("group",))

    def _captions(self, concepts: list[Concept], no: bool) -> tuple[tuple[str, str | None], ...]:
        return tuple((self._printer.node(c, no), self._gloss(c)) for c in concepts)

    def _gloss(self, node: Any) -> str | None:
        return self._printer.labels(Axiom(("SubClassOf", expression_of(node), BOTTOM)))


def _term(node: Any) -> str | None:
    return None if is_expression(node) or node == TOP else term_of(node)


def _marks(kind: str, **states: bool) -> tuple[str, ...]:
    return (kind, *(state for state, holds in states.items() if holds))
