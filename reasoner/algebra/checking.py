"""The empty classes and properties of an ontology, root causes first."""

import os
import shlex
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from textwrap import indent
from typing import Any

from ..engines.rulesets import in_full_logic
from ..implementations import procedures
from ..notebooks import Shown
from ..reports import WithCaveats, as_data
from ..translate.common.wording import count_of
from ..translate.document import Document
from ..translate.language import (
    BOTTOM,
    TOP,
    AtLeast,
    Concept,
    Inclusion,
    Role,
    Theory,
    concept_order,
    term_of,
)
from ..translate.logic.background import may_clash
from ..translate.mappings.ontologies import mappings_of
from ..translate.notation.printer import Printer
from ..translate.terms.names import is_opaque, one_line
from .caveats import Caveats, as_read, notice
from .equivalences import Equivalent, unstated_equivalences
from .grounded import Grounded
from .notices import in_order
from .proofs import Proof, Step, prove

# Each reason is a search of its own. Whoever has more root causes than this has enough to mend.
_MOST_REASONS = 25
# To rank mappings, more are worth the search.
_MOST_REASONS_WITH_MAPPINGS = 500
# Under each heading of the text. The JSON has all.
_MOST_LISTED = 50
_MOST_MAPPINGS = 10
# Of more emptied terms than this, a union explains the root causes alone.
_FEW = 5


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


@dataclass(frozen=True)
class Suspect:
    """A mapping, and how many root causes have it in their proof."""

    axiom: str
    source: str
    root_causes: int


@dataclass(frozen=True, repr=False)
class Check(Shown, WithCaveats):
    """What `Ontology.check` found. It is true when it found nothing."""

    name: str
    empty: tuple[EmptyTerm, ...]
    notes: tuple[str, ...] = ()
    # If there is no model at all, `empty` has only owl:Thing, with the reasons.
    inconsistent: bool = False
    # How many axioms were not read exactly, and so may empty more.
    unread: int = 0
    mappings: tuple[Suspect, ...] = ()
    # Those that no axiom states, if they were sought.
    equivalences: tuple[Equivalent, ...] = ()
    equivalences_sought: bool = False

    def __bool__(self) -> bool:
        return not self.empty and not self.equivalences

    def __str__(self) -> str:
        if self:
            also = ", and every equivalence is stated" * self.equivalences_sought
            return f"{self.name}: no class or property is empty{also}{as_read(self.unread)}"
        if self.inconsistent:
            heading = f"{self.name}: inconsistent; nothing can satisfy these together:"
            return "\n".join([heading, *reason_lines(self.empty[0].because, 2)])
        kinds = [term.kind for term in self.empty]
        counts = [
            count_of(kinds.count(k), f"empty {k}") for k in ("class", "property") if k in kinds
        ]
        if self.equivalences:
            counts.append(count_of(len(self.equivalences), "unstated equivalence"))
        lines = [f"{self.name}: {' and '.join(counts)}"]
        for heading, root in (("Root causes:", True), ("Empty as a result:", False)):
            if terms := [term for term in self.empty if term.root == root]:
                lines += ["", heading]
                lines += (line for term in terms[:_MOST_LISTED] for line in _described(term))
                if rest := len(terms[_MOST_LISTED:]):
                    lines.append(f"  and {rest:,} more, which --json lists")
            if root and self.mappings:
                lines += ["", "Mappings, by the root causes that they are in:"]
                lines += (
                    f"  {each.root_causes:>3}  {each.axiom}  ({each.source})"
                    for each in self.mappings[:_MOST_MAPPINGS]
                )
        if self.equivalences:
            lines += ["", "Equivalent, though no axiom says so:"]
            lines += (line for each in self.equivalences[:_MOST_LISTED] for line in _proved(each))
            if rest := len(self.equivalences[_MOST_LISTED:]):
                lines.append(f"  and {rest:,} more, which --json lists")
        return "\n".join(lines)

    def to_dict(self) -> dict[str, Any]:
        return as_data(self)


def _described(term: EmptyTerm) -> list[str]:
    label = f' "{one_line(term.label)}"' if term.label and is_opaque(term.iri) else ""
    return [
        f"  {term.term}{label}: {term.kind}, ⊥-level {term.level}",
        *reason_lines(term.because, 4),
    ]


def _proved(pair: Equivalent) -> list[str]:
    labels = "; ".join(map(one_line, pair.labels.values())) * any(map(is_opaque, pair.iris))
    heading = f"  {pair.constraint}" + (f"  # {labels}" if labels else "")
    return [heading, indent(str(pair.proof), "    ")] if pair.proof else [heading]


def reason_lines(steps: Sequence[Step], margin: int) -> list[str]:
    width = min(max((len(step.statement) for step in steps), default=0), 60)
    lines = [
        f"{'':{margin}}{step.statement:<{width}}  {step.reason}"
        + (f"  # {step.labels}" if step.labels else "")
        for step in steps
    ]
    return (
        lines if len(lines) <= 20 else [*lines[:19], f"{'':{margin}}and {len(lines) - 19:,} more"]
    )


def _stated(proof: Proof | None) -> tuple[Step, ...]:
    return tuple(step for step in proof.steps if step.source) if proof else ()


def _kind(concept: Concept) -> str:
    return "class" if isinstance(concept, str) else "property"


def check(given: Grounded, equivalences: bool = False) -> Check:
    document, grounds = given.populated, given.grounds
    levels, roots, doubtful = procedures().emptiness(document.theory)
    if inconsistent := TOP in levels:
        levels, roots = {TOP: levels[TOP]}, frozenset({TOP})
    # A property is as empty as its earlier end.
    terms: dict[tuple[str, str], Concept] = {}
    for concept in sorted(levels, key=lambda c: (levels[c], c not in roots, concept_order(c))):
        terms.setdefault((_kind(concept), term_of(concept)), concept)
    ordered = sorted(terms.values(), key=lambda concept: concept not in roots)
    mappings = {axiom.describe(grounds.names.shorten) for axiom in mappings_of(grounds)}
    most = _MOST_REASONS_WITH_MAPPINGS if mappings else _MOST_REASONS
    explained = [concept for concept in ordered[:most] if concept in roots]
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
    caveats = Caveats(document, doubtful)
    faults = " or ".join(["empty"] * may_clash(document.theory) + ["equivalent"] * equivalences)
    doubts = notice(f"more may be {faults}", caveats) if faults and not inconsistent else ()
    unstated = unstated_equivalences(given, _MOST_LISTED) if equivalences else ()
    suspects = _suspects(reasons.values(), mappings)
    notes = in_order([*given.notes, *doubts])
    return Check(
        document.name,
        empty,
        notes,
        inconsistent,
        caveats.unread(),
        suspects,
        unstated,
        equivalences,
    )


def _suspects(reasons: Iterable[Sequence[Step]], mappings: set[str]) -> tuple[Suspect, ...]:
    counts = Counter(
        mapping
        for steps in reasons
        for mapping in {(s.axiom, s.source) for s in steps if s.source and s.axiom in mappings}
    )
    ranked = sorted((-count, axiom or "", source) for (axiom, source), count in counts.items())
    return tuple(Suspect(axiom, source, -count) for count, axiom, source in ranked)


def newly_empty(
    result: Theory, operands: Sequence[Document], grounds: Document, operation: str
) -> tuple[str, ...]:
    """Notes on the terms that are empty in a minimised result and in none of its operands."""
    emptied = {
        each.sub
        for each in result.constraints
        if isinstance(each, Inclusion)
        and each.sup == BOTTOM
        and (isinstance(each.sub, str) or each.sub == AtLeast(Role(term_of(each.sub))))
    }
    for operand in operands:
        if emptied:
            emptied.difference_update(procedures().emptiness(operand.theory).levels)
    if not emptied:
        return ()
    explained = emptied
    if in_full_logic() and len(emptied) > _FEW:
        roots = procedures().emptiness(grounds.theory).roots
        causes = {(_kind(root), term_of(root)) for root in roots}
        explained = {each for each in emptied if (_kind(each), term_of(each)) in causes}
        explained = explained or {min(emptied, key=concept_order)}
    ordered = sorted(explained, key=concept_order)[:_MOST_REASONS]
    proofs = prove(grounds, [(Inclusion(each, BOTTOM),) for each in ordered], Printer(grounds))
    notes = [
        "\n".join([f"the {operation} {_effect(each, grounds)}:", *reason_lines(_stated(proof), 2)])
        for each, proof in zip(ordered, proofs, strict=True)
    ]
    rest = len(emptied) - len(proofs)
    more = f"the {operation} empties {count_of(rest, 'more term')}; " if rest else ""
    names = [each.name for each in operands]
    if operation == "union" and in_full_logic() and all(map(os.path.isfile, names)):
        notes.append(f"{more}for the root causes, run: {shlex.join(['ontalg', 'check', *names])}")
    elif rest:
        notes.append(f"{more}check lists them all")
    return tuple(notes)


def _effect(concept: Concept, grounds: Document) -> str:
    if concept == TOP:
        return "is inconsistent"
    return f"empties the {_kind(concept)} {grounds.names.shorten(term_of(concept))}"
