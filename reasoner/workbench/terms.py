"""The terms of an ontology, as a tree to browse and a list to search."""

from functools import cached_property

from ..drawing.pictures import Hierarchy, hierarchy_of
from ..ontology import Ontology, inside
from ..translate.names import local_name
from .listings import PAGE, Json, Listing, page_of


class Terms:
    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        self._names = inside(ontology).document.names

    @cached_property
    def _hierarchy(self) -> Hierarchy:
        return hierarchy_of(self._ontology)

    def subclasses(self, parent: str | None, offset: int) -> Json:
        """The direct subclasses, or the classes at the top. Those with subclasses come first."""
        children = self._hierarchy.children
        found = sorted(
            children.get(parent, ()),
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
        """Terms whose name or label has every word: exact matches first, then the shortest."""
        wanted = text.casefold().strip()

        def order(term: tuple[str, str]) -> tuple[bool, str, int, str]:
            iri, kind = term
            label = self._names.label(iri) or local_name(iri)
            exact = wanted in (local_name(iri).casefold(), label.casefold())
            return not exact, kind, len(label), iri

        found = sorted(self._all.matching(text), key=order)
        return page_of(found, offset, lambda term: self.describe(*term))

    def describe(self, iri: str, kind: str) -> Json:
        names = self._names
        found = {"iri": iri, "kind": kind, "name": names.shorten(iri)}
        return found | {"label": names.label(iri), "gloss": names.gloss(iri)}

    @cached_property
    def _all(self) -> Listing[tuple[str, str]]:
        ontology, names = self._ontology, self._names
        terms = [(iri, "class") for iri in ontology.classes]
        terms += ((iri, "property") for iri in ontology.properties)
        return Listing(
            terms,
            lambda term: self.describe(*term),
            lambda term: f"{names.shorten(term[0])} {names.label(term[0]) or ''}",
        )

    def _branch(self, iri: str) -> Json:
        children, empty = self._hierarchy.children, self._hierarchy.empty
        more = {"children": len(children.get(iri, ())), "empty": iri in empty}
        return self.describe(iri, "class") | more

    def _order(self, iri: str) -> tuple[str, str]:
        return (self._names.gloss(iri) or local_name(iri)).casefold(), iri
