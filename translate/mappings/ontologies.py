"""A file of mappings as an ontology: each equivalence or inclusion is an axiom.

Most mappings do not say whether they relate classes, properties or individuals. The ontologies
that are taken together with the file decide, and where they do not, the ends are classes.
"""

from collections import Counter
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, fields, replace

from ..axioms import Axiom, axiom
from ..common.wording import count_of, most_frequent
from ..document import Document, File
from ..owl.contents import Contents
from ..owl.meaning.assembly import assemble
from ..sources.detection import RDF_SYNTAXES, Syntax
from ..sources.text import Text
from ..terms.names import bracket
from ..terms.namespaces import BUILT_IN_ANNOTATIONS
from .alignment import NAMESPACE, read_alignment
from .alignment_xml import rdf_or_cells
from .correspondences import (
    ABOVE,
    CLASS,
    INDIVIDUAL,
    OF_ANNOTATIONS,
    PROPERTY,
    SAME,
    Correspondence,
    Correspondences,
)
from .sssom import read_sssom

_EQUIVALENCES = {CLASS: "EquivalentTo", PROPERTY: "EquivalentProperties", INDIVIDUAL: "SameAs"}
_INCLUSIONS = {CLASS: "SubClassOf", PROPERTY: "SubPropertyOf"}


@dataclass(frozen=True, eq=False)
class MappingFile(File):
    read: Correspondences
    # The axiom of each mapping that has one. Several may have the same.
    meanings: Mapping[Correspondence, Axiom]

    def without(self, dropped: Set[Correspondence]) -> "MappingFile":
        found, table = [each for each in self.read.found if each not in dropped], self.read.table
        if table:
            lines = {each.line for each in dropped}
            table = table._replace(rows={n: row for n, row in table.rows.items() if n not in lines})
        meanings = {each: self.meanings[each] for each in found if each in self.meanings}
        read = replace(self.read, found=found, table=table)
        return replace(self, read=read, meanings=meanings, axioms=dict.fromkeys(meanings.values()))


def read_mappings(text: Text, syntax: Syntax, fetch: bool) -> Document | None:
    """The ontology of an alignment or of SSSOM, or None for any other file."""
    read = None
    if syntax is Syntax.SSSOM:
        read = read_sssom(text, with_table=True)
    elif syntax in RDF_SYNTAXES and NAMESPACE.encode() in text.data:
        read = read_alignment(rdf_or_cells(text, fetch))
    return _document(replace(read, path=text.path), []) if read else None


def settled(documents: Sequence[Document]) -> list[Document]:
    """The same documents, with each file of mappings read in the light of the others."""
    reads = [_as_read(document) for document in documents]
    others = [document for document, read in zip(documents, reads, strict=True) if not read]
    return [
        _document(read, others) if read and others else document
        for document, read in zip(documents, reads, strict=True)
    ]


def mappings_of(document: Document) -> frozenset[Axiom]:
    """The axioms of a document, or of a merge, that are mappings."""
    return frozenset(a for f in document.files if isinstance(f, MappingFile) for a in f.axioms)


def _as_read(document: Document) -> Correspondences | None:
    match document.files:
        case [MappingFile(read=read)] if document.stated:  # A result states nothing.
            return read
    return None


def _document(read: Correspondences, others: Sequence[Document]) -> Document:
    known = {
        CLASS: set[str]().union(*(other.theory.classes for other in others)),
        PROPERTY: set[str]().union(*(other.theory.properties for other in others)),
        INDIVIDUAL: set[str]().union(*(other.individuals for other in others)),
    }
    contents = Contents(read.name, read.path, dict(read.prefixes))
    annotating = BUILT_IN_ANNOTATIONS.union(*(other.annotation_properties for other in others))
    annotating = annotating.difference(*known.values())
    logical = [each for each in read.found if annotating.isdisjoint((each.subject, each.object))]
    without_axiom = read.others + Counter({OF_ANNOTATIONS: len(read.found) - len(logical)})
    misfits: list[Correspondence] = []
    strangers: list[str] = []
    meanings = {}
    for mapping in logical:
        ends = (mapping.subject, mapping.object)
        kinds = [[kind for kind in known if end in known[kind]] for end in ends]
        strangers += [end for end, found in zip(ends, kinds, strict=True) if not found][:1]
        fitting = (kind for kind in known if all(kind in found or not found for found in kinds))
        keywords = _EQUIVALENCES if mapping.relation == SAME else _INCLUSIONS
        if keyword := keywords.get(mapping.kind or next(fitting, "")):
            stated = axiom(keyword, *ends[:: -1 if mapping.relation == ABOVE else 1])
            contents.add(stated, mapping.line)
            meanings[mapping] = stated
        else:
            misfits.append(mapping)
    contents.notes = _notes(replace(read, others=without_axiom))
    if not others and (unsure := sum(mapping.kind is None for mapping in logical)):
        contents.notes.append(
            f"{read.name}: the ends of {count_of(unsure, 'mapping')} are taken for classes, "
            "unless an ontology that is given with this file has them as properties"
        )
    if others and strangers:
        contents.notes.append(
            f"{read.name}: the other files lack a term of {count_of(len(strangers), 'mapping')}, "
            f"such as {bracket(strangers[0])}"
        )
    if misfits:
        first = misfits[0]
        contents.notes.append(
            f"{read.name}: left out {count_of(len(misfits), 'mapping')} between terms of unlike "
            f"kinds, such as {bracket(first.subject)} {first.relation} {bracket(first.object)}"
        )
    # No output holds a mapping's measure or justification.
    contents.ignored = Counter({"description of a mapping": len(read.found) + read.others.total()})
    document = assemble([contents])
    parts = {field.name: getattr(document.files[0], field.name) for field in fields(File)}
    return replace(document, files=(MappingFile(**parts, read=read, meanings=meanings),))


def _notes(read: Correspondences) -> list[str]:
    notes = list(read.notes)
    if read.others:
        notes.append(
            f"{read.name}: no equivalence or inclusion, and so no axiom, in "
            f"{count_of(read.others.total(), 'mapping')}: {most_frequent(read.others)}"
        )
    if read.informal:
        notes.append(
            f"{read.name}: took SKOS for logic in {count_of(read.informal, 'mapping')}: exactMatch "
            "as an equivalence, and broadMatch and narrowMatch as inclusions"
        )
    return notes
