"""What is inside an `Ontology`: the interface that the other packages work on."""

from collections.abc import Iterable
from dataclasses import replace

from ..translate.document import Document, Origin
from ..translate.language import Theory
from ..translate.lines import Line
from ..translate.namespaces import is_standard_datatype


class Grounded:
    """A document, with its notes and its grounds: the user's own axioms, in which proofs end.

    The grounds imply the document's constraints. Unless `equivalent_grounds`, they imply more.
    """

    def __init__(
        self,
        document: Document,
        notes: Iterable[str] = (),
        grounds: Document | None = None,
        equivalent_grounds: bool = True,
    ) -> None:
        self.document = document
        self.theory = document.theory
        self.notes = tuple(dict.fromkeys(notes))
        self.grounds = grounds or document
        self.equivalent_grounds = equivalent_grounds

    def question(self, text: str) -> Line:
        from ..translate.notation.parser import parse_question

        if not isinstance(text, str):
            raise TypeError(f"a constraint is a str, not {type(text).__name__}")
        return tuple(parse_question(text, self.document))

    def chosen(self, terms: Iterable[str]) -> Theory:
        names, theory = self.document.names, self.theory
        wanted = [
            term
            for term in many(terms)
            if not is_standard_datatype(iri := names.expand(term) or term)
            or iri in theory.datatypes
        ]
        iris = names.resolve_all(wanted, f"{self.document.name}: ")
        return Theory(theory.classes & iris, theory.properties & iris, theory.datatypes & iris)

    def faithful_grounds(self) -> Document:
        """Grounds that say no more than this does, and so give no false reason if added to."""
        if self.equivalent_grounds:
            return self.grounds
        stated, own = self.grounds.origins, Origin(f"the {self.document.name}")
        return replace(
            self.document, origins={c: stated.get(c, own) for c in self.theory.constraints}
        )


def many(texts: Iterable[str]) -> Iterable[str]:
    """A lone string is one item, not a sequence of letters."""
    return [texts] if isinstance(texts, str) else texts
