"""The empty classes and properties of an ontology, root causes first."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ..implementations import procedures
from ..notebooks import Shown
from ..reports import as_data
from ..translate.document import Document
from ..translate.language import (
    BOTTOM,
    AtLeast,
    Concept,
    Inclusion,
    Role,
    Theory,
    concept_order,
    term_of,
)
from ..translate.names import is_opaque, one_line
from ..translate.notation.printer import Printer
from .notices import count_of, doubt
from .proofs import Proof, Step, prove

# Each reason is a search of its own. Whoever has more root causes than this has enough to mend.
_MOST_REASONS = 25


@dataclass(frozen=True)
class EmptyTerm:
    term: str
    iri: str
    kind: str
    label: str | None
    level: int
    root: bool
    # For the first root causes: the stated constraints that empty the term.
    because: tuple[Step, ...] = ()


@dataclass(frozen=True, repr=False)
class Check(Shown):
    """What `Ontology.check` found. It is true when no class or property is empty."""

    name: str
    empty: tuple[EmptyTerm, ...]
    notes: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return not self.empty

    def __str__(self) -> str:
        if not self.empty:
            return f"{self.name}: no class or property is empty"
        kinds = [term.kind for term in self.empty]
        counts = [
            count_of(kinds.count(k), f"empty {k}") for k in ("class", "property") if k in kinds
        ]
        lines = [f"{self.name}: {' and '.join(counts)}"]
        for heading, root in (("Root causes:", True), ("Empty as a result:", False)):
            if terms := [term for term in self.empty if term.root == root]:
                lines += ["", heading, *(line for term in terms for line in _described(term))]
        return "\n".join(lines)

    def to_dict(self) -> dict[str, Any]:
        return as_data(self)


def _described(term: EmptyTerm) -> list[str]:
    label = f' "{one_line(term.label)}"' if term.label and is_opaque(term.iri) else ""
    return [f"  {term.term}{label}: {term.kind}, ⊥-level {term.level}", *_reasons(term.because, 4)]


def _reasons(steps: Sequence[Step], indent: int) -> list[str]:
    width = min(max((len(step.statement) for step in steps), default=0), 60)
    lines = [
        f"{'':{indent}}{step.statement:<{width}}  {step.reason}"
        + (f"  # {step.labels}" if step.labels else "")
        for step in steps
    ]
    return (
        lines if len(lines) <= 20 else [*lines[:19], f"{'':{indent}}and {len(lines) - 19:,} more"]
    )


def _stated(proof: Proof | None) -> tuple[Step, ...]:
    return tuple(step for step in proof.steps if step.source) if proof else ()


def _kind(concept: Concept) -> str:
    return "class" if isinstance(concept, str) else "property"


def check(document: Document, grounds: Document) -> Check:
    levels, roots, doubtful = procedures().emptiness(document.theory)
    # A property is as empty as its earlier end.
    terms: dict[tuple[str, str], Concept] = {}
    for concept in sorted(levels, key=lambda c: (levels[c], c not in roots, concept_order(c))):
        terms.setdefault((_kind(concept), term_of(concept)), concept)
    ordered = sorted(terms.values(), key=lambda concept: concept not in roots)
    explained = [concept for concept in ordered[:_MOST_REASONS] if concept in roots]
    proofs = prove(grounds, [(Inclusion(c, BOTTOM),) for c in explained], Printer(grounds))
    reasons = dict(zip(explained, map(_stated, proofs), strict=True))
    names = document.names
    empty = tuple(
        EmptyTerm(
            names.shorten(iri := term_of(concept)),
            iri,
            _kind(concept),
            names.label(iri),
            levels[concept],
            concept in roots,
            reasons.get(concept, ()),
        )
        for concept in ordered
    )
    return Check(document.name, empty, doubt(doubtful, document, "more may be empty"))


def newly_empty(
    result: Theory, operands: Sequence[Theory], grounds: Document, operation: str
) -> tuple[str, ...]:
    """A note for each term that is empty in a minimised result and in none of its operands."""
    emptied = {
        each
        for each in result.constraints
        if isinstance(each, Inclusion)
        and each.sup == BOTTOM
        and (isinstance(each.sub, str) or each.sub == AtLeast(Role(term_of(each.sub))))
    }
    for operand in operands:
        if emptied:
            before = procedures().emptiness(operand).levels
            emptied = {each for each in emptied if each.sub not in before}
    ordered = sorted(emptied, key=lambda each: concept_order(each.sub))
    proofs = prove(grounds, [(each,) for each in ordered[:_MOST_REASONS]], Printer(grounds))
    notes = [
        "\n".join(
            [
                f"the {operation} empties the {_kind(each.sub)} "
                f"{grounds.names.shorten(term_of(each.sub))}:",
                *_reasons(_stated(proof), 2),
            ]
        )
        for each, proof in zip(ordered, proofs, strict=False)
    ]
    if rest := len(ordered) - len(proofs):
        notes.append(f"the {operation} empties {count_of(rest, 'more term')}; check lists them all")
    return tuple(notes)
