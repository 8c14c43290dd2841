"""What a result takes from its operands beside their logic: header, annotations, other axioms."""

import re
from collections import ChainMap, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, cast

from ..translate.document import Document, Origin
from ..translate.errors import InputError
from ..translate.terms.annotations import Annotation, Header, in_order
from ..translate.terms.namespaces import WELL_KNOWN_PREFIXES
from .grounded import Grounded

_DCTERMS = WELL_KNOWN_PREFIXES["dcterms"]
SOURCE = _DCTERMS + "source"
_LICENCES = frozenset(
    {_DCTERMS + "license", _DCTERMS + "rights", _DCTERMS + "rightsHolder"}
    | {WELL_KNOWN_PREFIXES["dc"] + name for name in ("rights", "license")}
    | {f"{scheme}://schema.org/license" for scheme in ("http", "https")}
    | {"http://creativecommons.org/ns#license", "http://www.w3.org/1999/xhtml/vocab#license"}
)
_is_absolute_iri = re.compile(r'[A-Za-z][A-Za-z0-9+.\-]*:[^\x00-\x20\x7f<>"{}|^`\\]+').fullmatch


def dressed(
    operation: str,
    result: Document,
    operands: Sequence[Grounded],
    individuals: frozenset[str] = frozenset(),
) -> Document:
    """`result` has the theory of the operation, and all else from the merged operands.

    `individuals` are those that were chosen as terms.
    """
    if operation in ("minimisation", "selection"):
        return result
    documents = [operand.document for operand in operands]
    if operation == "union":
        header = Header(imports=missing_imports(documents), annotations=credits(documents))
        return replace(result, header=header)
    origins = ChainMap(*(cast("dict[Any, Origin]", each.grounds.origins) for each in operands))
    result = replace(result, header=Header(annotations=credits(documents)))
    return about_its_terms(result, origins, individuals)


def credits(documents: Iterable[Document]) -> tuple[Annotation, ...]:
    """The sources and their licences. A source without a name passes on its own sources."""
    found: list[Annotation] = []
    for header in _headers(documents):
        name = header.version_iri or header.iri
        found += [Annotation(SOURCE, name)] if name else []
        found += (
            annotation
            for annotation in header.annotations
            if annotation.property in _LICENCES or (annotation.property == SOURCE and not name)
        )
    return in_order(found)


def about_its_terms(
    document: Document,
    origins: Mapping[Any, Origin] | None = None,
    individuals: frozenset[str] = frozenset(),
) -> Document:
    """With the annotations of its terms and statements alone, and of what those use."""
    document = replace(document, carried=())
    if document.axiom_annotations:
        from ..translate.owl.outgoing.axioms import chosen_axioms

        chosen = chosen_axioms(document, origins or {}, document.data_properties)
        annotated = {axiom: found for axiom, found in chosen.axioms.items() if found}
        document = replace(document, axiom_annotations=annotated)
    theory, known = document.theory, document.annotations
    kept: dict[str, Sequence[Annotation]] = {
        term: known[term]
        for term in theory.classes | theory.properties | theory.datatypes | individuals
        if term in known
    }
    parents = defaultdict(list)
    for keyword, property, parent in document.annotation_axioms:
        if keyword == "SubPropertyOf":
            parents[property].append(parent)
    groups = (document.header.annotations, *kept.values(), *document.axiom_annotations.values())
    pending = set(_used((each for group in groups for each in group), document))
    used = set()
    while pending:
        used.add(subject := pending.pop())
        if subject in known:
            kept.setdefault(subject, known[subject])
        pending |= {*_used(kept.get(subject, ()), document), *parents[subject]} - used
    axioms = [axiom for axiom in document.annotation_axioms if axiom[1] in used]
    unused = set(document.annotation_axioms).difference(axioms)
    return replace(
        document,
        annotations=kept,
        annotation_properties=document.annotation_properties & used,
        annotation_axioms=axioms,
        axiom_annotations={a: x for a, x in document.axiom_annotations.items() if a not in unused},
        individuals=individuals,
        shows_assertions=bool(individuals),
        files=tuple(replace(file, ignored={}) for file in document.files),
    )


def _used(annotations: Iterable[Annotation], document: Document) -> Iterator[str]:
    """Their properties, and the values that need explaining: blank nodes, subsets and the like."""
    for property, value, nested in annotations:
        yield property
        if isinstance(value, str) and (
            value[:2] == "_:" or value in document.annotation_properties
        ):
            yield value
        if nested:
            yield from _used(nested, document)


def named(document: Document, iri: str | None, version_iri: str | None) -> Document:
    """Under another name, an ontology is no longer the version that it was."""
    if iri is None and version_iri is None:
        return document
    check_names(iri, version_iri)
    header = document.header
    if not (iri or header.iri):
        raise InputError(f"{document.name}: it has no IRI, and a version IRI needs one; give both")
    if iri in (None, header.iri):
        iri, version_iri = header.iri, version_iri or header.version_iri
    return replace(document, header=header._replace(iri=iri, version_iri=version_iri))


def check_names(*iris: str | None) -> None:
    for iri in iris:
        if iri is not None and not _is_absolute_iri(iri):
            raise InputError(
                f"{iri!r} cannot name an ontology; give a whole IRI, such as http://example.org/o"
            )


def _headers(documents: Iterable[Document]) -> list[Header]:
    return [h for each in documents for h in (each.header, *(file.header for file in each.files))]


def missing_imports(documents: Sequence[Document]) -> tuple[str, ...]:
    """What holds the imports that were found must go on asking for the others."""
    headers = _headers(documents)
    found = {name for header in headers for name in header[:2]}
    found.update(iri for each in documents for file in each.files for iri in file.found_imports)
    return tuple(sorted({iri for header in headers for iri in header.imports} - found))
