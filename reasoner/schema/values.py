"""The schema, as an immutable value with its operators."""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from types import MappingProxyType
from typing import Any

from .. import progress
from ..algebra.grounded import Grounded
from ..algebra.publishing import about_its_terms, credits, named
from ..algebra.writing import source_at, text_of
from ..implementations import schema_procedures
from ..notebooks import Shown
from ..ontology import Ontology, inside
from ..protocols.schema import Operator, Projection
from ..translate.common.files import write_atomically
from ..translate.common.lazy import rdflib
from ..translate.common.wording import count_of
from ..translate.document import Document, File, merge
from ..translate.errors import InputError
from ..translate.language import Theory
from ..translate.logic.schema_graph import RANGE, UNION, SchemaGraph, from_theory, to_theory
from ..translate.saving.formats import format_for
from ..translate.terms.annotations import Header
from ..translate.terms.triples import Triple
from . import reports
from .reports import Subset

_MOST_FAILURES = 5


class Schema(Shown):
    """Classes and properties, with their hierarchies, domains and ranges. Get one from `load`.

    Definitions are cited from "RDFSculpt: Managing RDF Schemas Under Set-Like Semantics".
    """

    def __init__(
        self, _graph: SchemaGraph, _header: Document, _added: Mapping[str, str] | None = None
    ) -> None:
        self._graph = _graph
        vocabulary = Theory(_graph.classes, _graph.properties, _graph.datatypes)
        self._header = replace(_header, theory=vocabulary)
        self._added = _added or {}

    @property
    def name(self) -> str:
        """The file that it came from, or the operator that made it."""
        return self._header.name

    @property
    def classes(self) -> frozenset[str]:
        """The IRIs of the classes."""
        return self._graph.classes

    @property
    def properties(self) -> frozenset[str]:
        """The IRIs of the properties."""
        return self._graph.properties

    @property
    def added(self) -> Mapping[str, str]:
        """The IRI of each class that the last operator added to the chosen ones, and why it did."""
        return MappingProxyType(self._added)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was left out or disputed on the way to this schema, and what was added to it."""
        added = (f"added {self._shorten(term)}, {why}" for term, why in self._added.items())
        return (*dict.fromkeys(self._header.notes), *added)

    def subset_of(self, whole: "Schema") -> Subset:
        """Whether this has only terms of `whole`, in the same hierarchies, with domains and ranges
        that are no wider (Definition 2). A "no" names the conditions and the terms that fail.
        """
        faults = schema_procedures().faults(
            self._graph.with_datatypes(_required(whole)._graph.datatypes), whole._graph
        )
        names = merge([whole._header, self._header], "").names
        found = reports.subset(faults, self.name, whole.name, reports.shortener(names))
        return replace(found, notes=tuple(dict.fromkeys(self.notes + whole.notes)))

    def project(self, classes: Iterable[str]) -> "Schema":
        """Some classes, and the properties that apply to them, narrowed to fit (Definition 7)."""
        chosen = set(map(self._class, [classes] if isinstance(classes, str) else classes))
        header = _derived([self._header], f"projection of {self.name}")
        return _result(schema_procedures().project(self._graph, chosen), header)

    def union(self, other: "Schema", *, within: "Schema | None" = None) -> "Schema":
        """The projection of a global schema on the classes of either (Definition 8); also `a | b`.

        Both must be subsets of the global schema, `within`. Without one, it is built from the two,
        and `notes` says where they disagree.
        """
        return self._combine("union", other, within)

    def intersect(self, other: "Schema", *, within: "Schema | None" = None) -> "Schema":
        """As `union`, on the classes that both have (Definition 9); also `a & b`."""
        return self._combine("intersect", other, within)

    def difference(self, other: "Schema", *, within: "Schema | None" = None) -> "Schema":
        """As `union`, on the classes that `other` lacks (Definition 10); also `a - b`."""
        return self._combine("difference", other, within)

    def with_rules(self, paths: Iterable[str | os.PathLike[str]]) -> "Schema":
        """This schema with the links, domains and ranges that a user's rule files add."""
        return self._extended(self.to_ontology().with_rules(paths))

    def to_ontology(self) -> Ontology:
        """The schema as constraints. Alternative domains and ranges give none, as a note says."""
        theory, lost = to_theory(self._graph)
        ranges = [end for end in self._graph.ends if end.side == RANGE]
        data = frozenset(end.property for end in ranges if end.term in theory.datatypes)
        objects = frozenset(end.property for end in ranges if end.term in theory.classes)
        document = replace(
            self._header,
            theory=theory,
            data_properties=data - objects,
            object_properties=objects - data,
            exact_axioms=len(theory.constraints),
        )
        notes = list(self.notes)
        if lost:
            names = reports.listed({name for name, _ in lost}, self._shorten)
            notes.append(f"no constraint can state the alternative domains or ranges of {names}")
        return Ontology(Grounded(about_its_terms(document), notes))

    def to_text(
        self, format: str = "ttl", *, iri: str | None = None, version_iri: str | None = None
    ) -> str:
        """The schema as RDFS in "ttl", "rdf", "nt" or "jsonld", or as an ontology in the others.

        `iri` and `version_iri` name it.
        """
        from ..translate.rdf.writer import FORMATS, write_triples

        if format_for(self.name, format) in FORMATS:
            triples = self._triples(iri, version_iri)
            return write_triples(triples, self._header.names.prefixes, format)
        ontology = self.to_ontology()
        for note in ontology.notes[len(self.notes) :]:
            warnings.warn(note, stacklevel=2)
        return text_of(inside(ontology), format, iri=iri, version_iri=version_iri)

    def to_graph(self, *, iri: str | None = None, version_iri: str | None = None) -> "rdflib.Graph":
        """The schema as RDFS in an rdflib graph."""
        from ..translate.rdf.writer import to_graph

        return to_graph(self._triples(iri, version_iri), self._header.names.prefixes)

    def save(
        self,
        path: str | os.PathLike[str],
        format: str | None = None,
        *,
        iri: str | None = None,
        version_iri: str | None = None,
    ) -> None:
        """Write a file, whole or not at all, in the format that its ending names.

        A file that the schema came from is replaced only if nothing of it is lost.
        """
        text = self.to_text(format_for(path, format), iri=iri, version_iri=version_iri)
        if source_at(self._header, path):
            from ..algebra.survival import check_survival

            check_survival(path, text)
        write_atomically(path, text)

    def __or__(self, other: "Schema") -> "Schema":
        return self.union(other) if isinstance(other, Schema) else NotImplemented

    def __and__(self, other: "Schema") -> "Schema":
        return self.intersect(other) if isinstance(other, Schema) else NotImplemented

    def __sub__(self, other: "Schema") -> "Schema":
        return self.difference(other) if isinstance(other, Schema) else NotImplemented

    def __eq__(self, other: object) -> bool:
        """The same terms, links, domains and ranges."""
        return isinstance(other, Schema) and self._graph == other._graph

    def __hash__(self) -> int:
        return hash(self._graph)

    def __str__(self) -> str:
        return self.to_text()

    def __repr__(self) -> str:
        sizes = count_of(len(self.classes), "class"), count_of(len(self.properties), "property")
        return f"<Schema {self.name}: {', '.join(sizes)}>"

    def _headline(self) -> str:
        return repr(self)[1:-1]

    def _contents(self) -> dict[str, Any]:
        ontology = self.to_ontology()
        return {"constraints": ontology.constraints, "notes": ontology.notes}

    @cached_property
    def _shorten(self) -> reports.Shorten:
        return reports.shortener(self._header.names)

    def _class(self, name: str) -> str:
        names, where = self._header.names, f"{self.name}: "
        try:
            return names.resolve(name, self.classes, where)
        except InputError as unknown:
            try:
                term = names.resolve(name, self.properties | self._graph.datatypes)
            except InputError:
                raise unknown from None
            kind = "property" if term in self.properties else "datatype"
            cause = f"{self._shorten(term)} is a {kind}, and a schema is projected on classes alone"
            raise InputError(where + cause) from None

    def _triples(self, iri: str | None, version_iri: str | None) -> list[Triple]:
        from .writing import rdfs_triples

        document = inside(self.to_ontology()).document
        return rdfs_triples(self._graph, named(document, iri, version_iri))

    def _extended(self, ontology: Ontology) -> "Schema":
        """With what an extension of `to_ontology()` states."""
        stated, others = from_theory(inside(ontology).theory)
        known = self.to_ontology().notes
        notes = [note for note in ontology.notes if note not in known]
        if others:
            count = count_of(others, "constraint")
            notes.append(f"{self.name}: not RDFS, left out: {count} from the rules")
        header = replace(self._header, notes=(*self._header.notes, *notes))
        return Schema(self._graph | stated, header, self._added)

    def _combine(self, operator: Operator, other: "Schema", within: "Schema | None") -> "Schema":
        other = _required(other)
        whole = within or _built_from(self, other)
        if within:
            for operand in self, other:
                _require_subset(operand.subset_of(within))
        noun = "intersection" if operator == "intersect" else operator
        headers = [whole._header, self._header, other._header]
        header = _derived(headers, f"{noun} of {self.name} and {other.name}")
        first, second = (one._graph.with_datatypes(whole._graph.datatypes) for one in (self, other))
        return _result(schema_procedures().combine(operator, first, second, whole._graph), header)


def extended(schema: Schema, ontology: Ontology) -> Schema:
    """For the command line, which runs the rules on all of its operands together."""
    return schema._extended(ontology)


def files_of(schema: Schema) -> Sequence[File]:
    """For the command line, which must not write over them."""
    return schema._header.files


def _required(value: Schema) -> Schema:
    if not isinstance(value, Schema):
        raise TypeError(f"a Schema is needed, as from schema.load, not {type(value).__name__}")
    return value


def _require_subset(subset: Subset) -> None:
    if not subset:
        causes = list(map(str, subset.failures[:_MOST_FAILURES]))
        if more := len(subset.failures) - len(causes):
            causes.append(f"and {more:,} more, which `ontalg schema subset` lists")
        raise InputError(
            "\n  ".join(
                [f"{subset.part}: not a subset of the global schema {subset.whole}", *causes]
            )
        )


def _derived(sources: Sequence[Document], name: str) -> Document:
    return replace(merge(sources, name), header=Header(annotations=credits(sources)))


def _result(projection: Projection, header: Document) -> Schema:
    shorten = reports.shortener(header.names)
    notes = reports.left_unattached(projection.unattached, shorten)
    if not projection.graph.classes:
        notes.append(f"the {header.name} has no classes")
    header = replace(header, notes=(*header.notes, *notes))
    return Schema(projection.graph, header, reports.additions(projection.added, shorten))


def _built_from(first: Schema, second: Schema) -> Schema:
    """A global schema with all that the two state, and a note for each disagreement."""
    graph, disputed = schema_procedures().merge(first._graph, second._graph)
    ones, others = first._graph.ends_by_side(), second._graph.ends_by_side()
    pooled = {
        side: UNION
        for side, terms in graph.ends_by_side().items()
        if not any(set(terms).issubset(own.get(side, ())) for own in (ones, others))
    }
    graph = replace(graph, alternatives={**pooled, **graph.alternatives})
    whole = Schema(graph, merge([first._header, second._header], "the two together"))
    disputes = [
        f"the {side} of {whole._shorten(name)} is "
        f"{reports.listed(ones[name, side], whole._shorten, None)} in {first.name}, but "
        f"{reports.listed(others[name, side], whole._shorten, None)} in {second.name}"
        for name, side in sorted(disputed)
    ]
    disputes += [f.message for one in (first, second) for f in one.subset_of(whole).failures]
    notes = (*whole._header.notes, *(f"the operands disagree: {each}" for each in disputes))
    return Schema(graph, replace(whole._header, notes=notes))


def load(
    source: "str | os.PathLike[str] | bytes | rdflib.Graph | Ontology",
    *,
    includes: bool = False,
    strict: bool = False,
    fetch_imports: bool = False,
    name: str | None = None,
) -> Schema:
    """Read a schema from an ontology, or from whatever `ontalg.load` reads.

    `includes` reads schema.org's domainIncludes and rangeIncludes as domains and ranges.
    `strict` refuses a source that says more than RDFS can.
    """
    from ..translate.loading.schemas import load_schema

    progress.report(f"Reading {name or (source if isinstance(source, str | os.PathLike) else '')}")
    given = inside(source).document if isinstance(source, Ontology) else source
    return Schema(
        *load_schema(
            given, includes=includes, strict=strict, fetch_imports=fetch_imports, name=name
        )
    )
