"""The terms of an ontology, as a tree to browse and a list to search."""

import threading
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cached_property

from ..drawing.diagrams import own_first
from ..drawing.pictures import Hierarchy, hierarchy_of
from ..ontology import Ontology, inside
from ..translate.terms.names import local_name
from .glossary import Glossary
from .listings import PAGE, Json, page_of


class Terms:
    def __init__(self, ontology: Ontology, glossary: Glossary, inferred: bool = True) -> None:
        self._ontology, self._inferred = ontology, inferred
        self._document = inside(ontology).document
        self._names = self._document.names
        self.glossary = glossary
        self._found: Hierarchy | None = None
        self._lock = threading.Lock()

    def subclasses(self, parent: str | None, offset: int) -> Json:
        """The direct subclasses, or the classes at the top. Those with subclasses come first."""
        children = self._hierarchy.children
        found = sorted(
            self._once(children.get(parent, ())),
            key=lambda iri: (parent is None and iri not in children, self._order(iri)),
        )
        page = page_of(found, offset, self._branch)
        # Thousands of obsolete classes, with no link, would bury the tree. They come on request.
        trees = [row for row in page["rows"] if row["children"]]
        if parent is None and trees and len(found) > PAGE:
            page["rows"] = trees
        return page

    def properties(self, offset: int) -> Json:
        found = sorted(self._ontology.properties, key=self._order)
        return page_of(found, offset, lambda iri: self.describe(iri, "property"))

    def search(self, text: str, offset: int) -> Json:
        return page_of(
            self.glossary.search(text),
            offset,
            lambda hit: self.describe(hit.iri, hit.kind) | {"synonym": hit.synonym},
        )

    def describe(self, iri: str, kind: str | None = None) -> Json:
        names = self._names
        kind = kind or ("class" if iri in self._ontology.classes else "property")
        found = {"iri": iri, "kind": kind, "name": names.shorten(iri)}
        texts = {"label": names.label(iri), "gloss": names.gloss(iri)}
        return found | texts | {"obsolete": iri in self._document.obsolete}

    def place(self, iri: str) -> Json:
        """Where a class stands in the hierarchy."""
        hierarchy = self._hierarchy
        return {
            "parents": list(map(self.describe, sorted(self._once(self._parents.get(iri, ()))))),
            "equivalents": self._equivalents(iri),
            "children": len(self._once(hierarchy.children.get(iri, ()))),
            "empty": iri in hierarchy.empty,
        }

    def family(self, iri: str, upward: bool) -> list[Json]:
        """A class with all that the tree has above it, or below it."""
        links: Mapping[str | None, list[str]]
        links = self._parents if upward else self._hierarchy.children
        found, seen = [iri], {iri}
        for member in found:
            new = sorted(self._once(links.get(member, ())) - seen)
            seen.update(new)
            found += new
        return list(map(self.describe, found))

    @property
    def _hierarchy(self) -> Hierarchy:
        # In Python 3.11 a cached_property would make all other ontologies wait for this one.
        with self._lock:
            self._found = self._found or hierarchy_of(self._ontology, self._inferred)
            return self._found

    @cached_property
    def _parents(self) -> dict[str | None, list[str]]:
        parents: defaultdict[str | None, list[str]] = defaultdict(list)
        for parent, children in self._hierarchy.children.items():
            for child in children if parent else ():
                parents[child].append(str(parent))
        return dict(parents)

    def _once(self, classes: Iterable[str]) -> set[str]:
        """Equivalent classes go by one of their names."""
        same = self._hierarchy.equivalents
        found = set(classes)
        groups = {same[iri][0] for iri in found & same.keys()}
        return (found - same.keys()) | {own_first(same[iri], self._names)[0] for iri in groups}

    def _equivalents(self, iri: str) -> list[Json]:
        same = self._hierarchy.equivalents.get(iri, ())
        return [self.describe(other) for other in same if other != iri]

    def _branch(self, iri: str) -> Json:
        return self.describe(iri, "class") | self.place(iri)

    def _order(self, iri: str) -> tuple[str, str]:
        return (self._names.gloss(iri) or local_name(iri)).casefold(), iri
