"""The message of a shape: a sentence, and then the constraint as the notation has it."""

from collections.abc import Iterable

from ..document import Document
from ..language import AtLeast, Concept, Role, Statement
from ..notation.printer import Printer

_INFINITIVES = {"is": "be", "has": "have"}


class Wording:
    def __init__(self, document: Document) -> None:
        self._names = document.names
        self._datatypes = document.theory.datatypes
        self._printer = Printer(document)

    def citing(self, sentence: str, statement: Statement) -> str:
        return f"{sentence}: {self._printer.constraint(statement)}"

    def term(self, iri: str) -> str:
        name, gloss = self._names.shorten(iri), self._names.gloss(iri)
        return f"{name} ({gloss})" if gloss else name

    def role(self, role: Role) -> str:
        return "the inverse of " * role.inverted + self.term(role.property)

    def being(self, concept: Concept) -> str:
        """As in "whatever has a value of p"."""
        if not isinstance(concept, AtLeast):
            kind = "datatype" if concept in self._datatypes else "class"
            return f"is of {kind} {self.term(concept)}"
        (property, inverted), n = concept
        name = self.term(property)
        if inverted:
            return f"is a value of {name}" + f" for {n:,} or more subjects" * (n > 1)
        return f"has a value of {name}" if n == 1 else f"has {n:,} or more values of {name}"

    def to_be(self, concepts: Iterable[Concept]) -> str:
        """As in "nothing may have a value of p and be of class C"."""
        phrases = (self.being(concept).partition(" ") for concept in concepts)
        return " and ".join(f"{_INFINITIVES[verb]} {rest}" for verb, _, rest in phrases)

    def name(self, concept: Concept) -> str:
        is_term = isinstance(concept, str)
        return self.term(str(concept)) if is_term else self._printer.concept(concept)
