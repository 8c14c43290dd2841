"""From what some files state to one Document."""

from collections.abc import Iterator, Sequence
from itertools import chain

from ..annotations import Annotation
from ..axioms import CHARACTERISTICS, NEVER_TERMS, Anonymous, Axiom, collect_terms
from ..document import Document, Omission, Origin, merge
from ..language import Theory
from ..namespaces import KEPT_ANNOTATIONS, OWL, RDFS, is_standard_datatype
from .contents import Contents
from .interpretation import interpret

BUILT_IN_ANNOTATIONS = frozenset(
    {RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")}
    | {OWL + name for name in ("versionInfo", "deprecated", "priorVersion")}
    | {OWL + name for name in ("backwardCompatibleWith", "incompatibleWith")}
)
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
        typed.update(a[1] for a in self._axioms() if a[0] in CHARACTERISTICS)
        self._annotation = (self._all("annotation_properties") | BUILT_IN_ANNOTATIONS) - typed
        self._properties = self._data | self._object
        self._properties |= self._all("plain_properties") - self._annotation
        self._stated: list[Origin] = []
        self._omissions: list[Omission] = []

    def document(self) -> Document:
        seen: set[Axiom] = set()
        for file in self._files:
            for axiom, line in file.axioms.items():
                if axiom not in seen:
                    self._read(axiom, file.name, line)
            if file is not self._files[-1]:
                seen.update(file.axioms)
        for axiom, source in self._assertions().items():
            self._read(axiom, source, None)
        origins, omissions, exact = interpret(self._stated, self._object)
        self._omissions += omissions
        theory = Theory.of(
            origins,
            self._classes - NEVER_TERMS,
            self._properties - NEVER_TERMS,
            self._datatypes - NEVER_TERMS,
        )
        headers = [Document(Theory(), prefixes=f.prefixes, notes=(*f.notes,)) for f in self._files]
        header = merge(headers, self._files[0].name)
        notes = header.notes
        if not (theory.classes or theory.properties or self._omissions):
            notes += (f"{header.name}: holds no class, property or axiom",)
        return Document(
            theory,
            header.name,
            header.prefixes,
            self._annotations(theory),
            frozenset(self._data & theory.properties),
            frozenset(self._object & theory.properties),
            origins,
            exact,
            sorted(self._omissions, key=lambda omission: (omission.kind, repr(omission.axiom))),
            notes,
            frozenset(self._annotation - theory.properties),
            stated=self._stated,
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

    def _read(self, axiom: Axiom, source: str, line: int | None) -> None:
        keyword = axiom[0]
        if keyword in _ALSO_FOR_ANNOTATIONS:
            properties = axiom[1:] if keyword == "SubPropertyOf" else axiom[1:2]
            if not self._annotation.isdisjoint(properties):
                return
            if keyword == "Range" and axiom[1] in self._data:
                self._infer_datatype(axiom[2])
        elif keyword in _NEVER_FOR_ANNOTATIONS and not self._annotation.isdisjoint(axiom[1:]):
            kind = "logical axiom on an annotation property"
            self._omissions.append(Omission("left out", kind, axiom, source))
            return
        collect_terms(axiom, self._classes, self._properties)
        self._stated.append(Origin(source, line, axiom))

    def _infer_datatype(self, range: object) -> None:
        if isinstance(range, str) and range not in self._declared_classes:
            self._datatypes.add(range)

    def _assertions(self) -> dict[Axiom, str]:
        """The triples that give a value of a logical property. All others are annotations."""
        properties = self._properties - self._all("annotation_properties") - KEPT_ANNOTATIONS
        typed = self._data | self._object
        individuals, ontologies = self._all("individuals"), self._all("identifiers")
        terms = (self._classes, self._properties, self._datatypes, self._annotation)
        found: dict[Axiom, str] = {}
        for file in self._files:
            for s, p, o in file.undecided:
                if p not in properties or s in ontologies:
                    continue
                if p in typed or s in individuals or not any(s in kind for kind in terms):
                    ends = [Anonymous(x) if x[:2] == "_:" else x for x in (s, o)]
                    found.setdefault(Axiom(("Fact", ends[0], p, ends[1])), file.name)
        for axiom in self._axioms() if found else ():
            found.pop(axiom, None)
        return found

    def _annotations(self, theory: Theory) -> dict[str, Sequence[Annotation]]:
        terms = theory.classes | theory.properties | theory.datatypes
        annotations: dict[str, Sequence[Annotation]] = {}
        for file in self._files:
            for term, found in file.annotations.items():
                if term in terms:
                    annotations[term] = (
                        [*annotations[term], *found] if term in annotations else found
                    )
        return annotations
