"""Triples arranged for reading: by subject, with blank nodes nested where they can be."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import TypeAlias

from ..terms.namespaces import COMMENT, LABEL, OBO, OWL, RDF, RDFS, SKOS
from ..terms.triples import Node, Triple
from .descriptions import FIRST, MAX_DEPTH, NIL, REST, TYPE, Description, Value

Place: TypeAlias = tuple[int, int, str]

_SECTIONS: dict[Node, int] = {
    OWL + "Ontology": 0,
    OWL + "AnnotationProperty": 1,
    RDFS + "Datatype": 2,
    OWL + "Class": 3,
    RDFS + "Class": 3,
    OWL + "ObjectProperty": 4,
    RDF + "Property": 4,
    OWL + "DatatypeProperty": 5,
}
_LAST_SECTION = 6
LEADING_ANNOTATIONS = (LABEL, SKOS + "prefLabel", SKOS + "definition", OBO + "IAO_0000115", COMMENT)
_LEADING = (TYPE, *LEADING_ANNOTATIONS, OWL + "onProperty")


def arranged(triples: Iterable[Triple]) -> list[Description]:
    """The same descriptions, in whatever order the triples come."""
    return [description for _, description in placed(triples)]


def placed(triples: Iterable[Triple]) -> list[tuple[Place, Description]]:
    """Each description with its sort key, by which parts that were arranged apart can be merged."""
    layout = _Layout(triples)
    return [(place, layout.description(place[-1])) for place in layout.roots]


class _Layout:
    def __init__(self, triples: Iterable[Triple]) -> None:
        self._about: dict[str, dict[str, list[Node]]] = defaultdict(dict)
        mentions: Counter[str] = Counter()
        for subject, predicate, value in dict.fromkeys(triples):
            self._about[subject].setdefault(predicate, []).append(value)
            if isinstance(value, str) and value.startswith("_:"):
                mentions[value] += 1
        self.subjects = list(self._about)
        predicates = {predicate for about in self._about.values() for predicate in about}
        order = dict.fromkeys([*_LEADING, *sorted(predicates)])
        self._rank = {predicate: rank for rank, predicate in enumerate(order)}
        self._mentions = mentions
        # Blank nodes that are written in the one place that mentions them.
        self.nested: set[Node] = set()
        # The members of the nested nodes that are well-formed lists.
        self.lists: dict[Node, list[Node]] = {}
        self.roots = sorted(map(self._place, self._nest() if mentions else self.subjects))

    def description(self, subject: str) -> Description:
        about = self._about.get(subject, {})
        statements = {
            predicate: [self._value(node) for node in sorted(about[predicate], key=_order)]
            for predicate in sorted(about, key=self._rank.__getitem__)
        }
        mentioned = subject in self._mentions and subject not in self.nested
        return Description(subject if mentioned or subject[:2] != "_:" else None, statements)

    def _value(self, node: Node) -> Value:
        if not isinstance(node, str) or node not in self.nested:
            return node
        if node in self.lists:
            return [self._value(member) for member in self.lists[node]]
        return self.description(node)

    def _place(self, subject: str) -> Place:
        section = _LAST_SECTION
        for kind in self._about[subject].get(TYPE, ()):
            section = min(section, _SECTIONS.get(kind, section))
        return (section, len(subject) if subject.startswith("_:") else 0, subject)

    def _nest(self) -> set[str]:
        roots = {subject for subject in self.subjects if self._mentions.get(subject) != 1}
        self._descend(list(roots), roots)
        for subject in sorted(set(self.subjects) - roots - self.nested):
            if subject not in self.nested and subject not in roots:  # It hangs from a cycle.
                roots.add(subject)
                self._descend([subject], roots)
        return roots

    def _descend(self, starts: list[str], roots: set[str]) -> None:
        def values(subject: str) -> list[Node]:
            return [value for found in self._about.get(subject, {}).values() for value in found]

        pending = [(values(start), 1) for start in starts]
        while pending:
            nodes, depth = pending.pop()
            for node in nodes:
                if not isinstance(node, str) or self._mentions.get(node) != 1 or node in roots:
                    continue
                if depth > MAX_DEPTH and node in self._about:
                    roots.add(node)
                    pending.append((values(node), 1))
                elif cells := self._cells(node, roots):
                    self.nested.update(cells)
                    self.lists[node] = [self._about[cell][FIRST][0] for cell in cells]
                    pending.append((self.lists[node], depth + 1))
                else:
                    self.nested.add(node)
                    pending.append((values(node), depth + 1))

    def _cells(self, head: str, roots: set[str]) -> list[str]:
        """The cells of a list, or none. A cycle meets a root or a node that is mentioned twice."""
        cells = []
        cell: Node = head
        while cell != NIL:
            if not isinstance(cell, str) or self._mentions.get(cell) != 1 or cell in roots:
                return []
            about = self._about.get(cell, {})
            if about.keys() != {FIRST, REST} or len(about[FIRST]) + len(about[REST]) != 2:
                return []
            cells.append(cell)
            cell = about[REST][0]
        return cells


def _order(value: Node) -> tuple[int, int, tuple[str, ...]]:
    if not isinstance(value, str):
        return (2, 0, (value.language, value.datatype, value.text))
    if value.startswith("_:"):
        return (1, len(value), (value,))
    return (0, _SECTIONS.get(value, _LAST_SECTION), (value,))
