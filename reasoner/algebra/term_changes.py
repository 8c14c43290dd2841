"""How the terms of two ontologies differ, beside what is said of them."""

from collections.abc import Iterable

from ..engines.rulesets import in_full_logic
from ..translate.document import Document
from ..translate.terms.names import Names
from .changes import Obsoleted, Retyped, Term
from .seeds import replacements


class TermChanges:
    """From `one` to `other`, among `mine` if they are given. The core logic compares only names."""

    def __init__(self, one: Document, other: Document, names: Names, mine: set[str] | None) -> None:
        self._one, self._other, self._names, self._mine = one, other, names, mine

    def _terms(self, iris: Iterable[str], kind: str | None = None) -> tuple[Term, ...]:
        names, classes = self._names, self._one.theory.classes
        chosen = iris if self._mine is None else self._mine.intersection(iris)
        return tuple(
            Term(
                names.shorten(iri),
                iri,
                kind or ("class" if iri in classes else "property"),
                names.label(iri),
            )
            for iri in sorted(chosen)
        )

    def removed(self) -> tuple[Term, ...]:
        one, other = self._one.theory, self._other.theory
        classes = self._terms(one.classes - other.classes, "class")
        return classes + self._terms(one.properties - other.properties, "property")

    def obsoleted(self) -> tuple[Obsoleted, ...]:
        if not in_full_logic():
            return ()
        theory, shorten = self._one.theory, self._names.shorten
        fresh = self._other.obsolete - self._one.obsolete
        return tuple(
            Obsoleted(
                **vars(term), replaced_by=tuple(map(shorten, replacements(term.iri, self._other)))
            )
            for term in self._terms(fresh & (theory.classes | theory.properties))
        )

    def retyped(self) -> tuple[Retyped, ...]:
        if not in_full_logic():
            return ()
        before, after = _kinds(self._one), _kinds(self._other)
        changed = (iri for iri in before.keys() & after if before[iri] != after[iri])
        return tuple(
            Retyped(term.term, term.iri, after[term.iri], term.label, before[term.iri])
            for term in self._terms(changed)
        )


def _kinds(document: Document) -> dict[str, str]:
    """A property that was never declared as one kind or another has none."""
    theory = document.theory
    return {
        **dict.fromkeys(document.annotation_properties, "annotation property"),
        **dict.fromkeys(document.data_properties & theory.properties, "data property"),
        **dict.fromkeys(document.object_properties & theory.properties, "object property"),
    }
