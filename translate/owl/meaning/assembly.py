"""From what some files state to one Document."""

from collections.abc import Iterator, Sequence
from itertools import chain, pairwise

from ...axioms import CHARACTERISTICS, NEVER_TERMS, Axiom, collect_terms
from ...common.wording import cut_short
from ...document import Document, File, Omission, Origin, joined_by_axiom, merge
from ...language import Theory
from ...terms.annotations import Annotation, Header, in_order, joined
from ...terms.names import Names
from ...terms.namespaces import BUILT_IN_ANNOTATIONS, is_standard_datatype
from ..contents import KINDS, Contents
from .interpretation import interpret

_CHARACTERISTICS = frozenset(CHARACTERISTICS)
_ALSO_FOR_ANNOTATIONS = frozenset({"SubPropertyOf", "Domain", "Range"})
_NEVER_FOR_ANNOTATIONS = frozenset({"EquivalentProperties", "InverseOf", "DisjointProperties"})


def assemble(files: Sequence[Contents]) -> Document:
    """The first file with its imports. A declaration in any of them counts in all."""
    return _Assembly(files).document()


class _Assembly:
    def __init__(self, files: Sequence[Contents]) -> None:
        self._files = files
        self._declared_classes = self._all("classes")
        self._classes = set(self._declared_classes)
        self._datatypes = self._all("datatypes")
        self._data, self._object = self._property_kinds()
        typed = self._data | self._object
        typed.update(a[1] for a in self._axioms() if a[0] in _CHARACTERISTICS)
        self._annotation = (self._all("annotation_properties") | BUILT_IN_ANNOTATIONS) - typed
        self._properties = self._data | self._object
        self._properties |= self._all("plain_properties") - self._annotation
        self._stated: list[Origin] = []
        self._annotation_axioms = dict.fromkeys(a for f in files for a in f.annotation_axioms)
        self._omissions: list[Omission] = []
        self._equated: list[tuple[str, str]] = []

    def document(self) -> Document:
        declared_properties = set(self._properties)
        self._read_axioms()
        self._decide_triples()
        origins, omissions, exact = interpret(self._stated, self._object)
        omissions = sorted(self._omissions + omissions, key=lambda o: (o.kind, repr(o.axiom)))
        theory = Theory.of(
            origins,
            self._classes - NEVER_TERMS,
            self._properties - NEVER_TERMS,
            self._datatypes - NEVER_TERMS,
        )
        headers = [Document(Theory(), prefixes=f.prefixes, notes=(*f.notes,)) for f in self._files]
        header = merge(headers, self._files[0].name)
        notes = (*header.notes, *self._misused(declared_properties, header))
        if not (theory.classes or theory.properties or omissions or exact):
            notes += (f"{header.name}: holds no class, property or axiom",)
        files = tuple(as_file(contents, contents is not self._files[0]) for contents in self._files)
        return Document(
            theory,
            header.name,
            header.prefixes,
            joined(file.annotations for file in files),
            frozenset(self._data & theory.properties),
            frozenset(self._object & theory.properties),
            origins,
            exact,
            omissions,
            notes,
            frozenset(self._annotation - theory.properties),
            header=files[0].header,
            stated=self._stated,
            axiom_annotations=joined_by_axiom(file.axiom_annotations for file in files),
            carried=[omission.axiom for omission in omissions],
            annotation_axioms=list(self._annotation_axioms),
            individuals=frozenset(self._all("individuals")),
            files=files,
            equated=frozenset(self._equated),
        )

    def _all(self, kind: str) -> set[str]:
        return set().union(*(getattr(file, kind) for file in self._files))

    def _axioms(self) -> Iterator[Axiom]:
        return chain.from_iterable(file.axioms for file in self._files)

    def _property_kinds(self) -> tuple[set[str], set[str]]:
        """A property typed both ways is a data property, unless its range is a class."""
        data, objects = self._all("data_properties"), self._all("object_properties")
        if both := data & objects:
            data -= {
                axiom[1]
                for axiom in self._axioms()
                if axiom[0] == "Range" and axiom[1] in both and self._is_class(axiom[2])
            }
        return data, objects - data

    def _is_class(self, iri: str) -> bool:
        return iri in self._declared_classes and not is_standard_datatype(iri)

    def _read_axioms(self) -> None:
        seen: set[Axiom] = set()
        add_class, state = self._classes.add, self._stated.append
        for file in self._files:
            for axiom, line in file.axioms.items():
                if seen and axiom in seen:
                    continue
                if axiom[0] == "SubClassOf" and type(axiom[1]) is type(axiom[2]) is str:
                    add_class(axiom[1])  # Most axioms are these.
                    add_class(axiom[2])
                    state(tuple.__new__(Origin, (file.name, line, axiom)))
                else:
                    self._read(axiom, file.name, line)
            if file is not self._files[-1]:
                seen.update(file.axioms)

    def _read(self, axiom: Axiom, source: str, line: int | None) -> None:
        keyword = axiom[0]
        if keyword in _ALSO_FOR_ANNOTATIONS:
            properties = axiom[1:] if keyword == "SubPropertyOf" else axiom[1:2]
            if not self._annotation.isdisjoint(properties):
                self._annotation_axioms[axiom] = None
                return
            if keyword == "Range" and axiom[1] in self._data:
                self._infer_datatype(axiom[2])
        elif keyword == "EquivalentTo":
            self._equated += pairwise(each for each in axiom[1:] if isinstance(each, str))
        elif keyword in _NEVER_FOR_ANNOTATIONS and not self._annotation.isdisjoint(axiom[1:]):
            kind = "logical axiom on an annotation property"
            self._omissions.append(Omission("left out", kind, axiom, source))
            return
        collect_terms(axiom, self._classes, self._properties)
        self._stated.append(tuple.__new__(Origin, (source, line, axiom)))

    def _infer_datatype(self, range: object) -> None:
        if isinstance(range, str) and range not in self._declared_classes:
            self._datatypes.add(range)

    def _decide_triples(self) -> None:
        """A triple that gives a value of a logical property is a fact. Others are annotations."""
        properties = self._properties - self._all("annotation_properties")
        typed = self._data | self._object
        individuals, ontologies = self._all("individuals"), self._all("identifiers")
        terms = (self._classes, self._properties, self._datatypes, self._annotation)

        def is_fact(s: str, annotation: Annotation) -> bool:
            p = annotation.property
            if p not in properties or s in ontologies:
                return False
            return p in typed or s in individuals or not any(s in kind for kind in terms)

        facts: dict[Axiom, str] = {}
        for file in self._files:
            for s, annotation in file.undecided:
                if not is_fact(s, annotation):
                    file.annotations[s].append(annotation)
                    continue
                fact = Axiom(("Fact", s, annotation.property, annotation.value))
                if not any(fact in each.axioms for each in self._files):
                    facts[fact] = file.name
                file.add(fact, None, annotation.annotations)
            file.undecided = []
        for fact, source in facts.items():
            self._read(fact, source, None)

    def _misused(self, declared_properties: set[str], header: Document) -> Iterator[str]:
        """One IRI may name a class and a property, but if only one is declared, it is a slip."""
        both = (self._classes & self._properties) - NEVER_TERMS
        shorten = Names(header.prefixes, both).shorten
        for declared, used, terms in (
            ("class", "property", (both & self._declared_classes) - declared_properties),
            ("property", "class", (both & declared_properties) - self._declared_classes),
        ):
            if names := sorted(map(shorten, terms)):
                yield (
                    f"{header.name}: a {declared} is used as a {used}, and is read as both: "
                    f"{cut_short(names, 3)}"
                )


def as_file(contents: Contents, is_import: bool) -> File:
    header = Header(
        contents.iri,
        contents.version_iri,
        tuple(sorted(contents.imports)),
        in_order(contents.header_annotations),
    )
    axioms = contents.axioms
    return File(
        contents.name,
        contents.path,
        is_import,
        header,
        {kind: getattr(contents, kind) for kind in KINDS},
        {**axioms, **contents.annotation_axioms} if contents.annotation_axioms else axioms,
        joined([dict(contents.annotations), *contents.deferred]),
        contents.axiom_annotations,
        dict(contents.ignored),
        found_imports=contents.found_imports,
    )
