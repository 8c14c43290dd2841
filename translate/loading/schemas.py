"""A schema from a file in any syntax, with its imports."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from ..common.garbage import collector_paused
from ..document import Document, merge
from ..errors import InputError
from ..language import Theory
from ..logic.schema_graph import SchemaGraph, from_theory
from ..owl.contents import Contents
from ..owl.in_rdf.reader import read_triples
from ..owl.meaning.assembly import as_file
from ..rdf.reader import Source, parse_rdf, read_graph
from ..rdf.schema_reader import read_schema
from ..sources.detection import RDF_SYNTAXES, detect
from ..sources.text import LOCATION_TYPES, Text, open_text
from ..terms.namespaces import OWL, RDF
from ..terms.triples import Literal, Triple
from .imports import with_imports
from .ontologies import load_document

_INCLUDES = ("/domainIncludes", "/rangeIncludes")


@dataclass
class _File(Contents):
    """RDF is kept as triples, which say more about a schema than the constraints read from them."""

    triples: list[Triple] = field(default_factory=list)
    document: Document | None = None


def load_schema(
    source: "Source | Document",
    *,
    includes: bool = False,
    strict: bool = False,
    fetch_imports: bool = False,
    name: str | None = None,
) -> tuple[SchemaGraph, Document]:
    """The graph, and a document without constraints for its name, prefixes, labels and notes."""
    parse = partial(_parse, fetch=fetch_imports, strict=strict)
    with collector_paused():
        if isinstance(source, Document):
            root = _File(name or source.name, document=source)
        elif isinstance(source, LOCATION_TYPES):
            root = parse(open_text(source, name=name))
        else:
            rdf = read_graph(source, name)
            root = _of_triples(_File(rdf.name, None, rdf.prefixes, rdf.notes, triples=rdf.triples))
        found = with_imports(root, parse, fetch=fetch_imports, strict=strict)
        files = [file for file in found if isinstance(file, _File)]
        graph, left_out = _graph(files, includes)
        header = merge([_header(file, file is not root, includes) for file in files], root.name)
    if left_out:
        kinds = ", ".join(f"{n:,} {kind}" for kind, n in sorted(left_out.items()))
        if strict:
            raise InputError(f"{root.name}: strict reading allows nothing beyond RDFS: {kinds}")
        header = replace(header, notes=(*header.notes, f"{root.name}: not RDFS, left out: {kinds}"))
    return graph, header


def _parse(text: Text, fetch: bool, strict: bool) -> _File:
    syntax = detect(text)
    if syntax not in RDF_SYNTAXES:
        # A pipe cannot be read twice, and bytes have no folder in which to find imports.
        source = text.path if text.path and text.path.is_file() else text.data
        document = load_document(source, name=text.name, fetch_imports=fetch, strict=strict)
        return _File(text.name, text.path, document=document)
    triples, prefixes = parse_rdf(text, syntax, list, fetch=fetch, as_written=False)
    return _of_triples(_File(text.name, text.path, prefixes, text.notes, triples=triples))


def _of_triples(file: _File) -> _File:
    for subject, predicate, value in file.triples:
        if isinstance(value, Literal):
            continue
        if predicate == OWL + "imports" and not value.startswith("_:"):
            file.imports.add(value)
        elif predicate == OWL + "versionIRI":
            file.identifiers.add(value)
        elif (predicate, value) == (RDF + "type", OWL + "Ontology"):
            file.identifiers.add(subject)
    return file


def _graph(files: Sequence[_File], includes: bool) -> tuple[SchemaGraph, Counter[str]]:
    graph, left_out = read_schema(
        (triple for number, file in enumerate(files) for triple in _apart(file.triples, number)),
        includes,
    )
    beyond = 0
    for document in filter(None, (file.document for file in files)):
        stated, others = from_theory(document.theory)
        graph |= stated
        beyond += others + len(document.omissions)
    left_out["other axiom" if beyond == 1 else "other axioms"] = beyond
    return graph, +left_out


def _apart(triples: list[Triple], number: int) -> list[Triple]:
    """Blank nodes belong to their file."""

    def own(node: str) -> str:
        return f"_:{number} {node}" if node.startswith("_:") else node

    return [(own(s), p, own(o)) for s, p, o in triples if isinstance(o, str)]


def _header(file: _File, is_import: bool, includes: bool) -> Document:
    """With `includes`, domainIncludes and rangeIncludes are in the graph, and no annotations."""
    if file.document:
        return replace(
            file.document,
            theory=Theory(),
            origins={},
            exact_axioms=0,
            omissions=(),
            stated=(),
            carried=(),
        )
    contents = read_triples(
        (t for t in file.triples if not (includes and t[1].endswith(_INCLUDES))), file.name
    )
    contents.path = file.path
    for subject, annotation in contents.undecided:
        contents.annotations[subject].append(annotation)
    held = as_file(contents, is_import)
    return Document(
        Theory(),
        file.name,
        file.prefixes,
        held.annotations,
        notes=tuple(file.notes),
        header=held.header,
        axiom_annotations=held.axiom_annotations,
        files=(held,),
    )
