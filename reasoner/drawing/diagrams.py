"""What a class diagram shows, as rules/drawing/diagram.lp decides it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..engines.job import Atoms
from ..ontology import Ontology, inside
from ..translate.compiling.compiler import Numbering, Rows
from ..translate.document import Document
from ..translate.language import AtLeast, Inclusion, Relationship, Role, Theory
from ..translate.notation.printer import Printer
from ..translate.terms.names import Names
from .pictures import run_view

# How many classes can still be read on a screen: of a whole ontology, and of a part of one.
WHOLE = 40
PART = 16
_MOST_CHOSEN = 120
_MOST_TREES = 4
ANYTHING = "anything"


class Feature(NamedTuple):
    """A property, as a line in a box or as a label on an edge."""

    role: Role
    # The classes or datatypes of its values, where no edge leads to them.
    values: tuple[str, ...] = ()
    least: int = 0
    most: int | None = None
    chosen: bool = False
    # Every member has one such value, and may have others.
    is_relationship: bool = False


class Box(NamedTuple):
    key: str
    # Equivalent classes. The box of the properties that have no domain has none.
    classes: tuple[str, ...]
    features: tuple[Feature, ...]
    disjoint_with: tuple[str, ...] = ()
    chosen: bool = False
    empty: bool = False


class Edge(NamedTuple):
    start: str
    end: str
    # One of: subclass, property, relationship.
    kind: str
    features: tuple[Feature, ...] = ()
    constraint: str | None = None


class Diagram(NamedTuple):
    document: Document
    boxes: list[Box]
    edges: list[Edge]
    notes: tuple[str, ...]


def diagram_of(ontology: Ontology, terms: Iterable[str] | None = None) -> Diagram:
    """Of a large ontology, it has only what is around the terms, or else the top."""
    document, chosen = inside(ontology).document, inside(ontology).chosen(terms or ())
    theory = document.theory
    numbering = Numbering([theory])
    centred = chosen.classes or chosen.properties
    scope = "whole" if len(theory.classes) <= WHOLE else "surroundings" if centred else "overview"
    given: dict[str, Rows] = {scope: [()], "chosen": [(n,) for n in numbering.numbers(chosen)]}
    atoms = run_view("diagram", theory, numbering, given, None if scope == "whole" else chosen)

    sketch = _Sketch(document, numbering, atoms, chosen, scope)
    boxes, edges, notes = list(sketch.boxes()), list(sketch.edges()), []
    if scope != "whole":
        shown = f"{sum(len(box.classes) for box in boxes):,} of {len(theory.classes):,} classes"
        where = "around the chosen terms" if centred else "from the top"
        notes.append(f"{shown}, {where}; choose a class to see all that is said of it")
        boxes = [box if box.chosen else _outline(box) for box in boxes]
    return Diagram(document, boxes, edges, tuple(notes))


def _outline(box: Box) -> Box:
    """In a part of a large ontology, the lines of every box would make the picture too small."""
    return box._replace(features=tuple(f for f in box.features if f.chosen), disjoint_with=())


def own_first(equivalents: Iterable[str], names: Names) -> list[str]:
    """An ontology labels its own terms, and seldom those of others that it equates them with."""
    return sorted(equivalents, key=lambda iri: (not names.label(iri), len(names.shorten(iri)), iri))


def _within_room(atoms: Atoms, classes: Iterable[int], scope: str) -> list[int]:
    """The wanted nodes that there is room for: by rank, then those of which most is said."""
    weight = Counter(node for _, node in (*atoms["drawn_arc"], *atoms["property_end"]))
    eligible, ranks = set(classes), {*atoms["rank"]} - {(node, 3) for (node,) in atoms["aside"]}
    ranked = sorted((rank, -weight[node], node) for node, rank in ranks if node in eligible)
    nodes = list(dict.fromkeys(node for _, _, node in ranked))
    if scope == "whole":
        return nodes
    if scope == "surroundings":
        foremost = len({node for rank, _, node in ranked if rank == 0})
        return _nearest_first(atoms, nodes, foremost)[: max(PART, min(foremost, _MOST_CHOSEN))]
    # A few trees tell more than a column of roots. Other roots get what room is left.
    parents = defaultdict(set)
    for low, high in atoms["drawn_arc"]:
        parents[low].add(high)
    kept = dict.fromkeys(node for rank, _, node in ranked[:_MOST_TREES] if rank == 1)
    for node in nodes:
        if parents[node] & kept.keys():
            kept[node] = None
    return [*(kept | dict.fromkeys(node for node in nodes if not parents[node]))][:PART]


def _nearest_first(atoms: Atoms, nodes: list[int], foremost: int) -> list[int]:
    """From the foremost nodes along their edges, so that no box is kept without the way to it."""
    onward = defaultdict(list)
    for start, *_, end in (*atoms["drawn_arc"], *atoms["related"]):
        onward[start].append(end)
    found, left = nodes[:foremost], set(nodes[foremost:])
    for node in found:
        reached = sorted(left.intersection(onward[node]))
        left.difference_update(reached)
        found += reached
    return found + [node for node in nodes if node in left]


class _Sketch:
    """Sorts the atoms into boxes and edges."""

    def __init__(
        self, document: Document, numbering: Numbering, atoms: Atoms, chosen: Theory, scope: str
    ) -> None:
        self._atoms, self._symbol, self._chosen = atoms, numbering.symbol, chosen
        self._theory, self._word = document.theory, Printer(document).constraint
        self._is_whole = scope == "whole"
        members: defaultdict[int, set[str]] = defaultdict(set)
        terms = self._theory.classes | self._theory.datatypes
        for node, number in (*atoms["label"], *atoms["end_label"]):
            if (iri := self._symbol(number)) in terms:
                members[node].add(iri)
        self._members = {node: own_first(found, document.names) for node, found in members.items()}
        classes = [node for node, found in members.items() if found & self._theory.classes]
        self._classes = {n: self._members[n] for n in sorted(_within_room(atoms, classes, scope))}
        self._ends: defaultdict[Role, list[int]] = defaultdict(list)
        for role, node in atoms["property_end"]:
            if node in self._members:  # ⊤ is no news.
                self._ends[self._symbol(role)].append(node)
        # By node, and under None for everything.
        self._least: dict[tuple[int | None, Role], int] = {}
        self._most: dict[tuple[int | None, Role], int] = {}
        for node, number in atoms["needs"]:
            role, n = self._restriction(number)
            self._least[node, role] = n
        for node, number in reversed(
            [*atoms["forbids"], *((None, n) for (n,) in atoms["too_many"])]
        ):
            role, n = self._restriction(number)
            self._most[node, role] = n - 1
        self._inside: defaultdict[int | None, list[Feature]] = defaultdict(list)
        self._between: defaultdict[tuple[int, int, str], list[Feature]] = defaultdict(list)
        self._place_relationships()
        self._place_properties()

    def boxes(self) -> Iterator[Box]:
        empty, chosen = ({n for (n,) in self._atoms[name]} for name in ("bottom_node", "focus"))
        apart: defaultdict[int, list[str]] = defaultdict(list)
        for one, other in self._atoms["drawn_apart"]:
            apart[one] += self._classes.get(other, [])[:1]
        for node, classes in self._classes.items():
            contents = tuple(classes), tuple(self._inside[node]), tuple(apart[node])
            yield Box(f"node{node}", *contents, node in chosen, node in empty)
        if self._inside[None]:
            yield Box(ANYTHING, (), tuple(self._inside[None]))

    def edges(self) -> Iterator[Edge]:
        for low, high in self._atoms["drawn_arc"]:
            if low in self._classes and high in self._classes:
                yield Edge(f"node{low}", f"node{high}", "subclass", (), self._link(low, high))
        for (start, end, kind), features in self._between.items():
            constraint = None
            if kind == "relationship":
                subject, filler = self._classes[start][0], self._classes[end][0]
                constraint = self._word(Relationship(subject, features[0].role, filler))
            yield Edge(f"node{start}", f"node{end}", kind, tuple(features), constraint)

    def _place_relationships(self) -> None:
        for node, number, end in self._atoms["related"]:
            if node not in self._classes or end not in self._members:
                continue
            role = self._symbol(number)
            chosen = role.property in self._chosen.properties
            feature = Feature(role, chosen=chosen, is_relationship=True)
            if end in self._classes and end != node:
                self._between[node, end, "relationship"].append(feature)
            else:
                self._inside[node].append(feature._replace(values=(self._members[end][0],)))

    def _place_properties(self) -> None:
        places: set[tuple[int | None, Role]] = {
            place for place in (*self._least, *self._most) if place[0] is not None
        }
        in_relationships = {self._symbol(role).property for _, role, _ in self._atoms["related"]}
        for iri in self._theory.properties:
            if domains := self._ends[Role(iri)]:
                places.update((node, Role(iri)) for node in domains)
            elif iri not in in_relationships and (self._is_whole or iri in self._chosen.properties):
                places.add((None, Role(iri)))
        for node, role in sorted(places, key=lambda place: (place[0] or 0, place[1])):
            if node is not None and node not in self._classes:
                continue
            limits = (self._most.get((place, role)) for place in (node, None))
            most = min((limit for limit in limits if limit is not None), default=None)
            least = self._least.get((node, role), 0)
            feature = Feature(role, (), least, most, role.property in self._chosen.properties)
            ends = self._ends[role.inverse()]
            # A loop, or an arrow against an inverse property, reads better as a line in the box.
            if node and not role.inverted and ends and set(ends) <= self._classes.keys() - {node}:
                for end in ends:
                    self._between[node, end, "property"].append(feature)
            else:
                values = tuple(self._members[end][0] for end in ends)
                self._inside[node].append(feature._replace(values=values))

    def _restriction(self, number: int) -> AtLeast:
        restriction: AtLeast = self._symbol(number)
        return restriction

    def _link(self, low: int, high: int) -> str:
        return self._word(Inclusion(self._classes[low][0], self._classes[high][0]))
