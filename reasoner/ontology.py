"""The ontology, as an immutable value with its operations."""

import os
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from . import progress
from .algebra import operations
from .algebra.answers import answers_to
from .algebra.grounded import Grounded, many
from .algebra.imports import with_imports
from .algebra.operations import Keeping
from .algebra.publishing import named
from .algebra.writing import source_at, text_of
from .notebooks import Shown
from .translate.common.files import write_atomically
from .translate.common.lazy import LazyModule, rdflib
from .translate.common.wording import count_of
from .translate.document import Document
from .translate.individuals import has_blank
from .translate.language import Theory
from .translate.notation.printer import Printer
from .translate.saving.documents import document_graph
from .translate.saving.formats import format_for
from .translate.terms.names import Names

if TYPE_CHECKING:
    from .algebra import changes, checking, finding, proofs
else:
    changes, checking, finding, proofs = (
        LazyModule(f".algebra.{name}", __package__)
        for name in ("changes", "checking", "finding", "proofs")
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
    def background(self) -> tuple[str, ...]:
        """The other axioms that the rules read, such as definitions and chains.

        >>> parse("A ≡ B and (p some C)\\nTransitive: p").background
        ('A ≡ B and (p some C)', 'Transitive: p')
        """
        return tuple(Printer(self._document).background())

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
        given = inside(self)
        return answers_to(given, [given.question(constraint)]).implied[0]

    def implies_each(self, constraints: Iterable[str]) -> list[bool]:
        """`implies` for many constraints, in one run of the engine.

        >>> parse("A ⊑ B").implies_each(["A ⊑ B", "B ⊑ A"])
        [True, False]
        """
        given = inside(self)
        return answers_to(given, list(map(given.question, many(constraints)))).implied

    def explain(self, constraint: str) -> "proofs.Proof | None":
        """A short proof from the user's own axioms, or None if the constraint does not follow.

        >>> print(parse("A ⊑ B\\nB ⊑ C").explain("A ⊑ C"))
        1. A ⊑ B  stated in <text>:1
        2. B ⊑ C  stated in <text>:2
        3. A ⊑ C  by transitivity from 1, 2
        """
        given = inside(self)
        question = given.question(constraint)
        if not answers_to(given, [question]).implied[0]:
            return None
        return proofs.proof_of(given.grounds, question)

    def find(
        self, expression: str, *, above: bool = False, instances: bool = False, direct: bool = False
    ) -> "finding.Found":
        """The named classes below a class expression, its equivalents included.

        `above` gives those above it, `instances` its individuals, and `direct` the nearest only.

        >>> print(parse("A ⊑ p some B\\nC ⊑ A").find("p some B", direct=True))
        A
        """
        return finding.find(inside(self), expression, above, instances, direct)

    def check(self, *others: "Ontology", equivalences: bool = False) -> "checking.Check":
        """The empty classes and properties, root causes first, with their ⊥-levels.

        With `others`, it is of all of them taken together. `equivalences` also finds the classes
        that are equivalent though no axiom says so.

        >>> [(found.term, found.root) for found in parse("A ⊑ ¬A\\nB ⊑ A").check().empty]
        [('A', True), ('B', False)]
        """
        together = operations.together(list(map(inside, (self, *others))))
        return checking.check(together, equivalences)

    def closure(
        self, terms: Iterable[str] | None = None, *, keep_groups: bool = False
    ) -> "Ontology":
        """Every constraint that follows, or every one that names one of `terms`.

        >>> parse("A ⊑ B\\nB ⊑ C").closure().constraints
        ('A ⊑ B', 'A ⊑ C', 'B ⊑ C')
        """
        return Ontology(operations.closure(inside(self), terms, keep_groups))

    def project(
        self,
        terms: Iterable[str],
        *,
        closed: bool = False,
        ancestors: bool = False,
        descendants: bool = False,
        ignore_missing: bool = False,
        complete: bool = False,
        keep_hierarchy: bool = False,
        keep_groups: bool = False,
    ) -> "Ontology":
        """Every constraint over `terms` that follows. If `closed`, all other terms are empty.

        `ancestors` and `descendants` add those of the terms. `ignore_missing` skips unknown ones.
        `complete` keeps the helper terms that it takes to answer every question on `terms`.

        >>> parse("A ⊑ C\\nB ⊑ D\\nC ⊑ ¬D").project(["A", "B"]).constraints
        ('A ⊑ ¬B',)
        """
        return Ontology(
            operations.project(
                inside(self),
                many(terms),
                Keeping(keep_hierarchy, keep_groups),
                closed=closed,
                ancestors=ancestors,
                descendants=descendants,
                ignore_missing=ignore_missing,
                complete=complete,
            )
        )

    def minimize(
        self, *, keep_hierarchy: bool = False, keep_groups: bool = False, imports: str | None = None
    ) -> "Ontology":
        """An equivalent ontology without redundancy.

        `keep_hierarchy` makes it fit for editors and EL reasoners, here and in every other
        operation: each class has its direct parents, and no inverse stands in for an EL axiom.
        With `imports` as "merge" it stands alone; as "keep", it lacks what its imports say.
        `keep_groups` keeps a stated group of disjoint classes as one axiom, here and elsewhere.

        >>> parse("A ⊑ B\\nB ⊑ C\\nA ⊑ C").minimize().constraints
        ('A ⊑ B', 'B ⊑ C')
        """
        result = operations.minimize(inside(self), Keeping(keep_hierarchy, keep_groups))
        return Ontology(with_imports(result, imports, keep_hierarchy))

    def select(
        self,
        constraints: Iterable[str],
        *,
        keep_hierarchy: bool = False,
        keep_groups: bool = False,
        imports: str | None = None,
    ) -> "Ontology":
        """This ontology with more constraints over its vocabulary.

        >>> parse("class A B").select(["A ⊑ B"]).constraints
        ('A ⊑ B',)
        """
        result = operations.select(
            inside(self), many(constraints), Keeping(keep_hierarchy, keep_groups)
        )
        return Ontology(with_imports(result, imports, keep_hierarchy))

    def union(
        self,
        *others: "Ontology",
        keep_hierarchy: bool = False,
        keep_groups: bool = False,
        imports: str | None = None,
    ) -> "Ontology":
        """All terms and constraints of the operands; also written `a | b`.

        >>> (parse("A ⊑ B") | parse("B ⊑ A")).constraints
        ('A ≡ B',)
        """
        result = operations.union(
            list(map(inside, (self, *others))), Keeping(keep_hierarchy, keep_groups)
        )
        return Ontology(with_imports(result, imports, keep_hierarchy))

    def intersect(
        self, *others: "Ontology", keep_hierarchy: bool = False, keep_groups: bool = False
    ) -> "Ontology":
        """The shared terms, with every constraint that all operands imply; also written `a & b`.

        >>> (parse("A ⊑ (≥3 p)") & parse("A ⊑ (≥2 p)")).constraints
        ('A ⊑ (≥2 p)',)
        """
        return Ontology(
            operations.intersect(
                list(map(inside, (self, *others))), Keeping(keep_hierarchy, keep_groups)
            )
        )

    def difference(
        self, other: "Ontology", *, keep_hierarchy: bool = False, keep_groups: bool = False
    ) -> "Ontology":
        """Every constraint that this implies and `other` does not; also written `a - b`.

        Together they may still imply something that `other` implies.

        >>> (parse("A ⊑ B\\nB ⊑ C") - parse("A ⊑ B")).constraints
        ('A ⊑ C', 'B ⊑ C')
        """
        return Ontology(
            operations.difference(inside(self), inside(other), Keeping(keep_hierarchy, keep_groups))
        )

    def equivalent(self, other: "Ontology") -> "changes.Equivalence":
        """True if both have the same terms and consequences; otherwise false, with a witness.

        >>> parse("A ⊑ B").equivalent(parse("A ≡ B")).witness
        'B ⊑ A'
        """
        from .algebra.comparing import equivalence

        return equivalence(inside(self), inside(other))

    def diff(
        self,
        new: "Ontology",
        terms: Iterable[str] | None = None,
        *,
        explain: bool = False,
        annotations: bool = False,
    ) -> "changes.Diff":
        """The constraints and terms that `new` lost and gained; only for `terms`, if given.

        `annotations` adds the labels, definitions and other annotations that changed.

        >>> [change.constraint for change in parse("A ⊑ B").diff(parse("A ⊑ ¬B")).lost]
        ['A ⊑ B']
        """
        from .algebra.comparing import diff

        chosen = None if terms is None else many(terms)
        return diff(inside(self), inside(new), chosen, explain, annotations)

    def with_rules(self, paths: Iterable[str | os.PathLike[str]]) -> "Ontology":
        """This ontology with the constraints that a user's rule files add."""
        from .user_rules.extension import extend

        return Ontology(extend(inside(self), paths).grounded)

    def to_text(
        self,
        format: str = "dl",
        *,
        ascii: bool = False,
        iri: str | None = None,
        version_iri: str | None = None,
        imports: str | None = None,
    ) -> str:
        """The ontology as "dl", "ttl", "rdf", "nt", "jsonld", "ofn", "owx", "obo" or "shacl".

        `ascii` is for "dl". `iri` and `version_iri` name it. Warnings tell what a format lacks.
        `imports` is as for `minimize`.
        """
        return text_of(with_imports(self._inside, imports), format, ascii, iri, version_iri)

    def to_graph(
        self, *, iri: str | None = None, version_iri: str | None = None, imports: str | None = None
    ) -> "rdflib.Graph":
        """The ontology as OWL in an rdflib graph."""
        document = with_imports(self._inside, imports).document
        return document_graph(named(document, iri, version_iri), self._grounds)

    def save(
        self,
        path: str | os.PathLike[str],
        format: str | None = None,
        *,
        iri: str | None = None,
        version_iri: str | None = None,
        imports: str | None = None,
    ) -> None:
        """Write a file, whole or not at all, in the format that its ending names.

        A file that this ontology came from is replaced only if nothing of it is lost.
        """
        format, source = format_for(path, format), source_at(self._document, path)
        result = with_imports(self._inside, imports)
        write_atomically(path, text_of(result, format, False, iri, version_iri, source))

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
        counts = ", ".join(count_of(len(found), noun) for noun, found in sizes.items())
        return f"<Ontology {self.name}: {counts}>"

    def _headline(self) -> str:
        return repr(self)[1:-1]

    def _contents(self) -> dict[str, Any]:
        return {"constraints": self.constraints, "background": self.background, "notes": self.notes}

    def _glossary(self) -> Names:
        return self._document.names

    @cached_property
    def _identity(self) -> tuple[object, ...]:
        statements = self._theory.statements()
        # A blank node gets another label each time that it is read, and `repr` shows none.
        blank = {*filter(has_blank, (*self._theory.background, *self._theory.assertions))}
        return self.classes, self.properties, statements - blank, frozenset(map(repr, blank))


def inside(ontology: Ontology) -> Grounded:
    """For the other packages of ontalg. It is no part of the public API."""
    return required(ontology)._inside.in_logic()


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
    return Ontology(Grounded.as_read(document, strict))


def parse(text: str, *, name: str = "<text>") -> Ontology:
    """Read an ontology from text in the .dl notation.

    >>> parse("A SubClassOf p min 2").constraints
    ('A ⊑ (≥2 p)',)
    """
    from .translate.notation.parser import parse_document

    if not isinstance(text, str):
        raise TypeError(f"parse takes a str, not {type(text).__name__}; ontalg.load takes files")
    return Ontology(Grounded.as_read(parse_document(text, name)))
