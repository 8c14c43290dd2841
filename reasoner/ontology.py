"""The ontology, as an immutable value with its operations."""

import os
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from . import progress
from .algebra import notices
from .algebra.grounded import Grounded, many
from .algebra.publishing import dressed
from .implementations import procedures
from .notebooks import Shown
from .protocols.algebra import Derived
from .translate.document import Document, Origin, merge
from .translate.errors import InputError
from .translate.files import write_atomically
from .translate.language import BOTTOM, AtLeast, Concept, Inclusion, Role, Theory, canonical
from .translate.lazy import LazyModule, rdflib
from .translate.lines import Line
from .translate.names import Names
from .translate.notation.printer import Printer
from .translate.output_formats import format_for
from .translate.saving import document_graph, document_text

if TYPE_CHECKING:
    from .algebra import changes, checking, proofs
else:
    changes, checking, proofs = (
        LazyModule(f".algebra.{name}", __package__) for name in ("changes", "checking", "proofs")
    )


class Omission(NamedTuple):
    """An axiom whose `fate` was to be "weakened" or "left out"."""

    fate: str
    kind: str
    axiom: str
    source: str


class Ontology(Shown):
    """A vocabulary and constraints over it. Get one from `ontalg.load` or `ontalg.parse`.

    Constraints are given and returned in the .dl notation. A term is a prefixed name, an IRI, an
    OBO id, or a unique local name or label. The operations are those of Definition 1 in
    "Operations over Lightweight Ontologies", and no line of a result follows from the others.
    """

    def __init__(self, _inside: Grounded | Document) -> None:
        self._inside = _inside if isinstance(_inside, Grounded) else Grounded(_inside)
        self._document = self._inside.document
        self._grounds = self._inside.grounds

    @property
    def name(self) -> str:
        """The file that it came from, or the operation that made it."""
        return self._document.name

    @property
    def classes(self) -> frozenset[str]:
        """The IRIs of the classes."""
        return self._theory.classes

    @property
    def properties(self) -> frozenset[str]:
        """The IRIs of the properties."""
        return self._theory.properties

    @property
    def constraints(self) -> tuple[str, ...]:
        """The constraints in canonical order, an equivalence as one."""
        return self._lines

    @property
    def notes(self) -> tuple[str, ...]:
        """What was left out, weakened, emptied or may be incomplete on the way to this ontology."""
        return self._inside.notes

    @property
    def omissions(self) -> tuple[Omission, ...]:
        """Each axiom of the files behind this ontology that was not read exactly."""
        shorten = self._grounds.names.shorten
        found = self._document.omissions
        return tuple(
            sorted(Omission(o.fate, o.kind, o.axiom.describe(shorten), o.source) for o in found)
        )

    @property
    def _theory(self) -> Theory:
        return self._document.theory

    @cached_property
    def _lines(self) -> tuple[str, ...]:
        return tuple(Printer(self._document).lines())

    def implies(self, constraint: str) -> bool:
        """Whether every model satisfies a constraint. A doubtful "no" gives an IncompleteWarning.

        >>> parse("A ⊑ (≥3 p)\\n(≥2 p) ⊑ B").implies("A ⊑ B")
        True
        """
        return self._answers([self._inside.question(constraint)])[0]

    def implies_each(self, constraints: Iterable[str]) -> list[bool]:
        """`implies` for many constraints, in one run of the engine.

        >>> parse("A ⊑ B").implies_each(["A ⊑ B", "B ⊑ A"])
        [True, False]
        """
        return self._answers(list(map(self._inside.question, many(constraints))))

    def explain(self, constraint: str) -> "proofs.Proof | None":
        """A shortest proof from the user's own axioms, or None if the constraint does not follow.

        >>> print(parse("A ⊑ B\\nB ⊑ C").explain("A ⊑ C"))
        1. A ⊑ B  stated in <text>:1
        2. B ⊑ C  stated in <text>:2
        3. A ⊑ C  by transitivity from 1, 2
        """
        from .algebra.proofs import prove

        question = self._inside.question(constraint)
        if not self._answers([question])[0]:
            return None
        proof = prove(self._grounds, [question], Printer(self._grounds))[0]
        if proof is None:
            raise InputError(f"{constraint} follows, but by rules that proofs cannot be read from")
        return proof

    def check(self) -> "checking.Check":
        """The empty classes and properties, root causes first, with their ⊥-levels.

        >>> [(found.term, found.root) for found in parse("A ⊑ ¬A\\nB ⊑ A").check().empty]
        [('A', True), ('B', False)]
        """
        from .algebra.checking import check

        found = check(self._document, self._grounds)
        return replace(found, notes=self.notes + found.notes)

    def closure(self, terms: Iterable[str] | None = None) -> "Ontology":
        """Every constraint that follows, or every one that names one of `terms`.

        >>> parse("A ⊑ B\\nB ⊑ C").closure().constraints
        ('A ⊑ B', 'A ⊑ C', 'B ⊑ C')
        """
        if terms is None:
            return self._derive("closure", procedures().closure(self._theory, self._theory), True)
        chosen = self._inside.chosen(terms)
        derived = procedures().closure(self._theory, chosen)
        return self._derive(
            "closure", derived._replace(theory=chosen | Theory.of(derived.theory.constraints))
        )

    def project(self, terms: Iterable[str], *, closed: bool = False) -> "Ontology":
        """Every constraint over `terms` that follows. If `closed`, all other terms are empty.

        >>> parse("A ⊑ C\\nB ⊑ D\\nC ⊑ ¬D").project(["A", "B"]).constraints
        ('A ⊑ ¬B',)
        """
        chosen = self._inside.chosen(terms)
        derived = procedures().project(self._theory, chosen)
        if not closed:
            return self._derive("projection", derived)
        dropped: list[Concept] = [*(self.classes - chosen.classes)]
        dropped += (AtLeast(Role(iri)) for iri in self.properties - chosen.properties)
        theory = derived.theory | Theory.of(Inclusion(each, BOTTOM) for each in dropped)
        fragment = self._derive("closed fragment", derived._replace(theory=theory))
        return Ontology(
            Grounded(fragment._document, fragment.notes, fragment._inside.faithful_grounds())
        )

    def minimize(self, *, keep_hierarchy: bool = False) -> "Ontology":
        """An equivalent ontology without redundancy.

        `keep_hierarchy` keeps a direct subclass link even where a domain implies it.

        >>> parse("A ⊑ B\\nB ⊑ C\\nA ⊑ C").minimize().constraints
        ('A ⊑ B', 'B ⊑ C')
        """
        return self._derive(
            "minimisation", procedures().minimize(self._theory, keep_hierarchy), True
        )

    def select(self, constraints: Iterable[str]) -> "Ontology":
        """This ontology with more constraints over its vocabulary.

        >>> parse("class A B").select(["A ⊑ B"]).constraints
        ('A ⊑ B',)
        """
        added = [
            canonical(half) for text in many(constraints) for half in self._inside.question(text)
        ]
        origins = dict.fromkeys(added, Origin("the selection"))
        selection = Ontology(Document(Theory.of(added), origins=dict(origins.items())))
        return _united([self, selection], "selection", [self])

    def union(self, *others: "Ontology") -> "Ontology":
        """All terms and constraints of the operands; also written `a | b`.

        >>> (parse("A ⊑ B") | parse("B ⊑ A")).constraints
        ('A ≡ B',)
        """
        operands = [self, *map(required, others)]
        return _united(operands, "union", operands)

    def intersect(self, *others: "Ontology") -> "Ontology":
        """The shared terms, with every constraint that all operands imply; also written `a & b`.

        >>> (parse("A ⊑ (≥3 p)") & parse("A ⊑ (≥2 p)")).constraints
        ('A ⊑ (≥2 p)',)
        """
        result = self if others else self.minimize()
        for other in map(required, others):
            derived = procedures().intersect(result._theory, other._theory)
            result = result._derive("intersection", derived, other=other)
        if not result.classes and not result.properties:
            result._inside.notes += (
                "the operands share no term; terms are compared by their IRIs",
            )
        return result

    def difference(self, other: "Ontology") -> "Ontology":
        """Every constraint that this implies and `other` does not; also written `a - b`.

        Together they may still imply something that `other` implies.

        >>> (parse("A ⊑ B\\nB ⊑ C") - parse("A ⊑ B")).constraints
        ('A ⊑ C', 'B ⊑ C')
        """
        derived = procedures().difference(self._theory, required(other)._theory)
        return self._derive("difference", derived, other=other)

    def equivalent(self, other: "Ontology") -> "changes.Equivalence":
        """True if both have the same terms and consequences; otherwise false, with a witness.

        >>> parse("A ⊑ B").equivalent(parse("A ≡ B")).witness
        'B ⊑ A'
        """
        from .algebra.comparing import equivalence

        found = equivalence(self._document, required(other)._document)
        return replace(found, notes=tuple(dict.fromkeys(self.notes + other.notes + found.notes)))

    def diff(
        self, new: "Ontology", terms: Iterable[str] | None = None, *, explain: bool = False
    ) -> "changes.Diff":
        """The constraints and terms that `new` lost and gained; only for `terms`, if given.

        >>> [change.constraint for change in parse("A ⊑ B").diff(parse("A ⊑ ¬B")).lost]
        ['A ⊑ B']
        """
        from .algebra.comparing import diff

        new = required(new)
        grounds = (self._grounds, new._grounds) if explain else None
        found = diff(self._document, new._document, None if terms is None else many(terms), grounds)
        return replace(found, notes=tuple(dict.fromkeys(self.notes + new.notes + found.notes)))

    def with_rules(self, paths: Iterable[str | os.PathLike[str]]) -> "Ontology":
        """This ontology with the constraints that a user's rule files add."""
        from .user_rules.extension import extend

        return Ontology(extend(self._inside, paths).grounded)

    def to_text(self, format: str = "dl", *, ascii: bool = False) -> str:
        """The ontology as "dl", "ttl", "rdf", "nt" or "jsonld". `ascii` is for "dl"."""
        progress.report("Writing")
        return document_text(self._document, self._grounds, format, ascii)

    def to_graph(self) -> "rdflib.Graph":
        """The ontology as OWL in an rdflib graph."""
        return document_graph(self._document, self._grounds)

    def save(self, path: str | os.PathLike[str], format: str | None = None) -> None:
        """Write a file, whole or not at all, in the format that its ending names."""
        write_atomically(path, self.to_text(format_for(path, format)))

    def __or__(self, other: "Ontology") -> "Ontology":
        return self.union(other) if isinstance(other, Ontology) else NotImplemented

    def __and__(self, other: "Ontology") -> "Ontology":
        return self.intersect(other) if isinstance(other, Ontology) else NotImplemented

    def __sub__(self, other: "Ontology") -> "Ontology":
        return self.difference(other) if isinstance(other, Ontology) else NotImplemented

    def __eq__(self, other: object) -> bool:
        """The same terms and the same lines. For the same meaning, see `equivalent`."""
        return isinstance(other, Ontology) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self._identity)

    def __str__(self) -> str:
        return Printer(self._document).text(annotations=False)

    def __repr__(self) -> str:
        sizes = {"class": self.classes, "property": self.properties, "constraint": self.constraints}
        counts = ", ".join(notices.count_of(len(found), noun) for noun, found in sizes.items())
        return f"<Ontology {self.name}: {counts}>"

    def _headline(self) -> str:
        return repr(self)[1:-1]

    def _contents(self) -> dict[str, Any]:
        return {"constraints": self.constraints, "notes": self.notes}

    def _glossary(self) -> Names:
        return self._document.names

    @cached_property
    def _identity(self) -> tuple[object, ...]:
        return self.classes, self.properties, self._theory.all_constraints()

    def _answers(self, questions: Sequence[Line]) -> list[bool]:
        halves = [half for question in questions for half in question]
        implied, doubtful = procedures().implied(self._theory, halves)
        if denied := set(halves) - implied:
            for note in (
                *notices.doubt(doubtful, self._document, 'a "no" may be incomplete'),
                *notices.vocabulary_doubt(denied, self._theory, self._document),
            ):
                warnings.warn(note, notices.IncompleteWarning, stacklevel=3)
        return list(map(implied.issuperset, questions))

    def _derive(
        self,
        operation: str,
        derived: Derived,
        equivalent: bool = False,
        other: "Ontology | None" = None,
    ) -> "Ontology":
        operands = [self, other] if other else [self]
        name = f"{operation} of {' and '.join(operand.name for operand in operands)}"
        source = merge([self._document, other._document], name) if other else self._document
        notes = [note for operand in operands for note in operand.notes]
        return Ontology(
            Grounded(
                dressed(
                    operation,
                    replace(source, theory=derived.theory, name=name, origins={}, stated=()),
                    [operand._inside for operand in operands],
                ),
                [*notes, *notices.result_notes(derived, source, operation)],
                self._grounds,
                equivalent and self._inside.equivalent_grounds,
            )
        )


def _united(parts: Sequence[Ontology], operation: str, operands: Sequence[Ontology]) -> Ontology:
    from .algebra.checking import newly_empty

    name = f"{operation} of {' and '.join(operand.name for operand in operands)}"
    grounds = merge([part._inside.faithful_grounds() for part in parts], name)
    document = merge([part._document for part in parts], name)
    derived = procedures().minimize(document.theory)
    notes = [note for operand in operands for note in operand.notes]
    notes += notices.result_notes(derived, document, operation)
    theories = [operand._theory for operand in operands]
    notes += notices.new_puns(theories, document, operation)
    notes += newly_empty(derived.theory, theories, grounds, operation)
    return Ontology(
        Grounded(
            dressed(
                operation,
                replace(document, theory=derived.theory, origins={}, stated=()),
                [operand._inside for operand in operands],
            ),
            notes,
            grounds,
        )
    )


def inside(ontology: Ontology) -> Grounded:
    """For the other packages of ontalg. It is no part of the public API."""
    return required(ontology)._inside


def required(value: Ontology) -> Ontology:
    """Guards an argument for which people pass a path."""
    if not isinstance(value, Ontology):
        raise TypeError(f"an Ontology is needed, as from ontalg.load, not {type(value).__name__}")
    return value


def load(
    source: "str | os.PathLike[str] | bytes | rdflib.Graph",
    *,
    strict: bool = False,
    fetch_imports: bool = False,
    name: str | None = None,
) -> Ontology:
    """Read an ontology from a path, a URL, "-", the bytes of a file, or an rdflib graph.

    The syntax is told by content. `strict` refuses an ontology that cannot be read exactly, and
    `fetch_imports` allows the network for imports. `name` is what messages call it.
    """
    from .translate.loading.ontologies import load_document

    progress.report(f"Reading {name or (source if isinstance(source, str | os.PathLike) else '')}")
    document = load_document(source, strict=strict, fetch_imports=fetch_imports, name=name)
    return Ontology(Grounded(document, notices.reading_notes(document)))


def parse(text: str, *, name: str = "<text>") -> Ontology:
    """Read an ontology from text in the .dl notation.

    >>> parse("A SubClassOf p min 2").constraints
    ('A ⊑ (≥2 p)',)
    """
    from .translate.notation.parser import parse_document

    if not isinstance(text, str):
        raise TypeError(f"parse takes a str, not {type(text).__name__}; ontalg.load takes files")
    return Ontology(parse_document(text, name))
