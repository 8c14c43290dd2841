"""What is inside an `Ontology`: the interface that the other packages work on."""

import warnings
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from ..engines.rulesets import in_full_logic, lacks
from ..engines.settings import current
from ..implementations import procedures
from ..translate.document import Document, Origin
from ..translate.errors import InputError
from ..translate.individuals import ASSERTIONS
from ..translate.language import TOP, AtLeast, Concept, Inclusion, Role, Theory, is_core
from ..translate.logic.lines import Line
from ..translate.terms.names import place_of
from .notices import in_order, reading_notes
from .seeds import choose


class Grounded:
    """A document, with its notes and its grounds: the user's own axioms, in which proofs end.

    The grounds imply the document's constraints. Unless `equivalent_grounds`, they imply more.
    `imports` is what the user chose to do with those of its files: see imports.py.
    """

    def __init__(
        self,
        document: Document,
        notes: Iterable[str] = (),
        grounds: Document | None = None,
        equivalent_grounds: bool = True,
        imports: str | None = None,
    ) -> None:
        self.document = document
        self.theory = document.theory
        self.notes = in_order(notes)
        self.grounds = grounds or document
        self.equivalent_grounds = equivalent_grounds
        self.imports = imports

    @staticmethod
    def as_read(document: Document, strict: bool = False) -> "Grounded":
        """A document that was just read, in the current logic, with the notes on its reading."""
        if in_full_logic():
            return Grounded(document, reading_notes(document))
        core = Grounded(document).in_logic()
        if strict:
            from ..translate.loading.ontologies import exact

            exact(core.document)
        return Grounded(core.document, [*reading_notes(core.document), *core.notes])

    def in_logic(self) -> "Grounded":
        """Itself, unless the current logic is the core one and this says more than that can."""
        if in_full_logic() or not self._weakened:
            return self
        notes = list(self.notes)
        if current().logic == "full":
            notes.append(
                f"the rule set {current().ruleset} knows only the core logic, which weakens the "
                f"relationships and background axioms of {self.document.name}"
            )
        document, grounds = self._weakened
        return Grounded(document, notes, grounds, self.equivalent_grounds, self.imports)

    @cached_property
    def _weakened(self) -> tuple[Document, Document] | None:
        from ..translate.owl.meaning.interpretation import in_core_logic

        document = in_core_logic(self.document)
        grounds = document if self.grounds is self.document else in_core_logic(self.grounds)
        return None if (document, grounds) == (self.document, self.grounds) else (document, grounds)

    @property
    def populated(self) -> Document:
        """The document, for a question that any of its individuals may bear on."""
        theory = self.theory.with_assertions()
        if any(each[0] in ASSERTIONS for each in theory.background) and lacks("full/individuals"):
            warnings.warn(
                f"{current().ruleset} has no full/individuals.lp, so much that follows from "
                "assertions is missed; a new copy of the rules has it",
                stacklevel=1,
            )
        return self.document if theory is self.theory else replace(self.document, theory=theory)

    def for_data(self) -> Theory:
        """The plain constraints that this implies, none on ⊤, and the disjoint properties."""
        theory = procedures().unfold(self.theory).theory
        universal = {each for each in theory.constraints if each.sub == TOP}
        everything: list[Concept] = [*theory.classes] if universal else []
        for name in theory.properties if universal else ():
            ends = (False,) if name in self.document.data_properties else (False, True)
            everything += (AtLeast(Role(name, inverted)) for inverted in ends)
        spread = (
            Inclusion(e, c.sup) for c in universal if type(c) is Inclusion for e in everything
        )
        stated = theory.constraints - universal
        return theory.with_constraints(
            [*stated, *spread, *theory.disjoint_groups, *theory.disjoint_roles]
        )

    def chosen(self, terms: Iterable[str]) -> Theory:
        return choose(self.document, many(terms)).vocabulary

    def question(self, text: str) -> Line:
        from ..translate.notation.parser import parse_question

        if not isinstance(text, str):
            raise TypeError(f"a constraint is a str, not {type(text).__name__}")
        question = tuple(parse_question(text, self.document))
        if not in_full_logic() and not all(map(is_core, question)):
            raise InputError(f"{place_of(text)}{text.strip()!r} cannot be said in the core logic")
        return question

    def faithful_grounds(self) -> Document:
        """Grounds that say no more than this does, and so give no false reason if added to."""
        if self.equivalent_grounds:
            return self.grounds
        stated, own = self.grounds.origins, Origin(f"the {self.document.name}")
        return replace(
            self.document, origins={c: stated.get(c, own) for c in self.theory.statements()}
        )


def many(texts: Iterable[str]) -> Iterable[str]:
    """A lone string is one item, not a sequence of letters."""
    return [texts] if isinstance(texts, str) else texts
