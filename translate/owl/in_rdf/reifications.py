"""The owl:Axiom and owl:Annotation nodes, by which RDF says something about a triple."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property

from ...sources import limits
from ...terms.annotations import Annotation, in_order, without_bare_twins
from ...terms.namespaces import OWL
from ...terms.triples import Node, Triple

# With their places in the triple.
REIFYING = {OWL + f"annotated{x}": n for n, x in enumerate(("Source", "Property", "Target"))}


class Reifications:
    def __init__(
        self, source: str, said: dict[str, list[tuple[str, Node]]], value: Callable[[Node], Node]
    ) -> None:
        """What is `said` of a node is removed from there once it has become an annotation."""
        self._source = source
        self._said = said
        self._value = value
        self._places: defaultdict[str, list[Node | None]] = defaultdict(lambda: [None] * 3)
        self._ambiguous: set[str] = set()
        self._taken: set[str] = set()

    def add(self, node: str, predicate: str, value: Node) -> None:
        places, place = self._places[node], REIFYING[predicate]
        if places[place] not in (None, value):
            self._ambiguous.add(node)
        places[place] = value

    @cached_property
    def _triples(self) -> dict[str, Triple]:
        return {
            node: (s, p, o)
            for node, (s, p, o) in self._places.items()
            if isinstance(s, str) and isinstance(p, str) and o is not None
            if node not in self._ambiguous and not p.startswith("_:")
        }

    @cached_property
    def _about(self) -> dict[str, list[str]]:
        nodes = defaultdict(list)
        for node, triple in self._triples.items():
            nodes[triple[0]].append(node)
        return nodes

    def ignored(self) -> Counter[str]:
        """What `statements` and `take` have made nothing of."""
        unfinished = len(self._places.keys() - self._taken)
        named = sum(not node.startswith("_:") for node in self._taken)
        return Counter({"unfinished owl:Axiom": unfinished, "IRI of an axiom": named})

    def statements(self) -> Iterator[tuple[Triple, tuple[Annotation, ...]]]:
        """Each annotated triple, but for those that are annotations within another."""
        for node, triple in self._triples.items():
            if triple[0] not in self._triples and node not in self._taken:
                yield triple, self.take(node)

    def take(self, node: str, depth: int = 0) -> tuple[Annotation, ...]:
        """The annotations on the axiom or annotation that a node stands for."""
        if depth > limits.NESTING:
            raise limits.too_deep(self._source)
        self._taken.add(node)
        found = [Annotation(p, self._value(o)) for p, o in self._said.pop(node, ())]
        for other in self._about.get(node, ()):
            if other not in self._taken:
                _, p, o = self._triples[other]
                found.append(Annotation(p, self._value(o), self.take(other, depth + 1)))
        return in_order(without_bare_twins(found) if node in self._about else found)
