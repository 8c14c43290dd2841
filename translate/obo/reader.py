"""The OBO format, with the meaning that the OWL API and ROBOT give it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from ..axioms import Axiom, Expression, axiom, malformed
from ..errors import place
from ..owl.contents import Contents
from ..owl.counts import count
from ..owl.literals import TRUE
from ..sources.text import Text
from ..terms.annotations import Annotation
from ..terms.namespaces import DEPRECATED, LABEL, REPLACED_BY
from .clause_annotations import QUOTED_TAGS, ClauseAnnotations, text_annotation
from .header import read_header, read_idspaces
from .stanzas import (
    Clause,
    Qualifiers,
    Stanza,
    error,
    quotation,
    read_stanzas,
    required_words,
    words,
)
from .term_annotations import TermAnnotations
from .vocabulary import (
    ID,
    LABELS,
    NAMESPACE,
    OBSOLESCENCE_REASON,
    REVERSIBLE_CHAIN,
    SHORTHAND,
    TERMS_MERGED,
)

_BETWEEN_CLASSES = {
    "is_a": "SubClassOf",
    "equivalent_to": "EquivalentTo",
    "disjoint_from": "DisjointWith",
}
_ABOUT_PROPERTIES = {
    "is_a": "SubPropertyOf",
    "equivalent_to": "EquivalentProperties",
    "disjoint_from": "DisjointProperties",
    "inverse_of": "InverseOf",
    "domain": "Domain",
    "range": "Range",
}
_CHARACTERISTICS = {
    "is_transitive": "Transitive",
    "is_symmetric": "Symmetric",
    "is_asymmetric": "Asymmetric",
    "is_reflexive": "Reflexive",
    "is_functional": "Functional",
    "is_inverse_functional": "InverseFunctional",
}
_DEFINITIONS = {"intersection_of": "and", "union_of": "or"}
_MERGED = (Annotation(DEPRECATED, TRUE), Annotation(OBSOLESCENCE_REASON, TERMS_MERGED))
_LOGICAL_TAGS = frozenset({*_BETWEEN_CLASSES, *_DEFINITIONS, "relationship"})


def read_obo(text: Text, contents: Contents) -> None:
    source = "\n" + text.data.decode()
    header, *stanzas = read_stanzas(source, text.name)
    _Reader(source, header, stanzas, contents).read()


class _Reader:
    def __init__(
        self, text: str, header: Stanza, stanzas: list[Stanza], contents: Contents
    ) -> None:
        self._text = text
        self._stanzas = stanzas
        self._contents = contents
        self._iris = read_idspaces(header, contents)
        self._annotations = ClauseAnnotations(self._iris)
        self._view = header.first("logical-definition-view-relation")
        self._namespace = header.first("default-namespace")
        # All the clauses of each relation: a second stanza adds to the first.
        self._typedefs: dict[str, Stanza] = {}
        for stanza in stanzas:
            if stanza.kind == "Typedef":
                earlier = self._typedefs.setdefault(stanza.id, stanza)
                earlier.clauses += stanza.clauses if earlier is not stanza else []
        for name, stanza in self._typedefs.items():
            xrefs = [x[0] for c in stanza.clauses if c.tag == "xref" and (x := c.value.split())]
            self._iris.name_relation(name, xrefs)
        self._class_level = self._flagged("is_class_level")
        self._metadata = self._flagged("is_metadata_tag")
        self._used: set[str] = set()  # Annotation properties.
        self._unclosed: list[int] = []
        read_header(header, self._iris, self._annotations, contents)

    def _flagged(self, tag: str) -> set[str]:
        return {name for name, stanza in self._typedefs.items() if stanza.first(tag) == "true"}

    def read(self) -> None:
        contents = self._contents
        terms = TermAnnotations(
            self._text, self._annotations, _LOGICAL_TAGS | {"id"}, self._namespace
        )
        for stanza in self._stanzas:
            term = self._iris[stanza.id]
            if stanza.kind == "Term":
                contents.classes.add(term)
                terms.add(term, stanza)
                self._read_class(term, stanza.clauses)
            elif stanza.kind == "Instance":
                self._read_individual(term, stanza)
            elif stanza is self._typedefs[stanza.id]:
                self._read_relation(term, stanza)
        contents.deferred.append(terms.mapping)
        self._declare_properties(terms.properties())
        self._check_lines()

    def _declare_properties(self, of_terms: Iterable[str]) -> None:
        """As the OWL API does, with labels for its own."""
        contents = self._contents
        lists = (*contents.annotations.values(), *contents.axiom_annotations.values())
        used = {*of_terms, *self._used, *(found[2] for found in contents.annotation_axioms)}
        used.update(_properties(chain(contents.header_annotations, *lists)))
        contents.annotation_properties |= used - contents.object_properties
        for property in used & LABELS.keys():
            contents.annotations[property].append(text_annotation(LABEL, LABELS[property]))

    def _check_lines(self) -> None:
        name, notes = self._contents.name, self._contents.notes
        last = self._text[self._text.rfind("\n") + 1 :]
        number = self._text.count("\n") if last.strip() else None
        if number and number in self._unclosed:
            raise error(name, number, "a quotation is not closed", self._text)
        if self._unclosed:
            more = f", nor are {len(self._unclosed) - 1:,} more" if self._unclosed[1:] else ""
            where = place(name, self._unclosed[0])
            notes.append(f"{where}: a quotation is not closed{more}; read to the end of the line")
        tag, _, value = last.partition(":")
        # A line without its line end is whole if it at least names no term that is unheard of.
        names = words(value)[0] if tag in _LOGICAL_TAGS and "!" not in value else []
        if self._stanzas and names and self._iris[names[-1]] not in self._contents.classes:
            where = place(name, number)
            notes.append(f"{where}: the last line is unfinished; the file may be cut off")

    def _words(self, clause: Clause, least: int) -> tuple[list[str], Qualifiers]:
        return required_words(clause, least, self._contents.name)

    def _add(self, line: int, qualifiers: Qualifiers, keyword: str, *operands: Any) -> None:
        annotations = self._annotations.of_qualifiers(qualifiers) if qualifiers else ()
        self._contents.add(axiom(keyword, *operands), line, annotations)

    def _annotation(self, clause: Clause) -> Annotation:
        tag, value, line = clause
        if tag in QUOTED_TAGS and value.startswith('"') and not quotation(value):
            self._unclosed.append(line)
        return self._annotations.read(tag, value)

    def _read_class(self, term: str, clauses: list[Clause]) -> None:
        iris, axioms = self._iris, self._contents.axioms
        definitions: dict[str, list[Clause]] | None = None
        for clause in clauses:
            tag, value, line = clause
            if tag == "is_a" and value.replace(":", "", 1).isalnum():
                axioms.setdefault(Axiom(("SubClassOf", term, iris[value])), line)
            elif tag in _BETWEEN_CLASSES:
                names, qualifiers = self._words(clause, 1)
                subject = self._subject(term, qualifiers)
                self._add(line, qualifiers, _BETWEEN_CLASSES[tag], subject, iris[names[0]])
            elif tag == "relationship":
                names, qualifiers = self._words(clause, 2)
                if not self._read_metadata(term, names, qualifiers):
                    subject = self._subject(term, qualifiers)
                    restriction = self._restriction(names, qualifiers, line)
                    self._add(line, qualifiers, "SubClassOf", subject, restriction)
            elif tag in _DEFINITIONS:
                definitions = definitions or defaultdict(list)
                definitions[tag].append(clause)
            else:
                if tag == "alt_id":
                    self._contents.classes.add(self._merged(term, clause))
                self._used.update(_properties([self._annotation(clause)]))
        for tag, parts in definitions.items() if definitions else ():
            self._define(term, tag, parts)

    def _read_metadata(self, term: str, names: list[str], qualifiers: Qualifiers) -> bool:
        """Whether a relationship is an annotation."""
        if names[0] not in self._metadata:
            return False
        nested = self._annotations.of_qualifiers(qualifiers)
        annotation = Annotation(self._iris[names[0]], self._iris[names[1]], nested)
        self._contents.annotations[term].append(annotation)
        return True

    def _merged(self, term: str, alt_id: Clause) -> str:
        """A term that was merged into another lives on, as an obsolete one."""
        merged = self._iris[self._words(alt_id, 1)[0][0]]
        self._contents.annotations[merged] += (*_MERGED, Annotation(REPLACED_BY, term))
        return merged

    def _define(self, term: str, tag: str, clauses: list[Clause]) -> None:
        parts = [(*self._words(clause, 1), clause.line) for clause in clauses]
        definition: Expression = (_DEFINITIONS[tag], *(self._restriction(*part) for part in parts))
        line, qualifiers = clauses[0].line, [pair for part in parts for pair in part[1]]
        if len(parts) == 1:  # The rest is missing, and one part alone would say too much.
            self._add(line, qualifiers, "Malformed", term, malformed(f"a single {tag}"), definition)
            return
        if self._view:
            definition = ("some", self._property(self._view), definition)
        self._add(line, qualifiers, "EquivalentTo", term, definition)

    def _subject(self, term: str, qualifiers: Qualifiers) -> Expression:
        given = dict(qualifiers)
        if "gci_relation" not in given:
            return term
        filler = self._iris[given["gci_filler"]] if "gci_filler" in given else None
        relation = self._property(given["gci_relation"])
        return ("and", term, ("some", relation, filler) if filler else malformed("no gci_filler"))

    def _property(self, name: str) -> str:
        iri = self._iris[name]
        self._contents.object_properties.add(iri)
        return iri

    def _restriction(self, names: list[str], qualifiers: Qualifiers, line: int) -> Expression:
        if len(names) == 1:
            return self._iris[names[0]]
        property, filler = self._property(names[0]), self._iris[names[1]]
        parts = qualifiers and self._qualified(property, filler, dict(qualifiers), line)
        if parts:
            return parts[0] if len(parts) == 1 else ("and", *parts)
        return ("value" if names[0] in self._class_level else "some", property, filler)

    def _qualified(
        self, property: str, filler: str, given: dict[str, str], line: int
    ) -> list[Expression]:
        parts: list[Expression] = []
        for word, key in (("exactly", "c"), ("min", "minC"), ("max", "maxC")):
            if (text := given.get(key + "ardinality")) is not None:
                n = count(text, place(self._contents.name, line))
                parts.append(malformed("a bad count") if n is None else (word, property, n, filler))
        if not parts and given.get("all_only") == "true":
            parts.append(("only", property, filler))
            if given.get("all_some") == "true":
                parts.append(("some", property, filler))
        return parts

    def _identify(self, term: str, stanza: Stanza) -> list[Annotation]:
        """The annotations of a relation or an individual, starting with those of no line."""
        found = self._contents.annotations[term]
        found.append(text_annotation(ID, stanza.id))
        if self._namespace and not stanza.first("namespace"):
            found.append(text_annotation(NAMESPACE, self._namespace))
        return found

    def _read_relation(self, term: str, stanza: Stanza) -> None:
        contents, annotations = self._contents, self._identify(term, stanza)
        if ":" not in stanza.id and stanza.first("xref"):
            annotations.append(text_annotation(SHORTHAND, stanza.id))
        is_metadata = stanza.id in self._metadata
        declared = contents.annotation_properties if is_metadata else contents.object_properties
        declared.add(term)
        for clause in stanza.clauses:
            if clause.tag == "alt_id":
                declared.add(self._merged(term, clause))
            elif clause.tag == "relationship" and self._read_metadata(
                term, *self._words(clause, 2)
            ):
                pass
            elif is_metadata and clause.tag == "is_a":
                names, qualifiers = self._words(clause, 1)
                found = axiom("SubPropertyOf", term, self._iris[names[0]])
                contents.add_annotation_axiom(found, self._annotations.of_qualifiers(qualifiers))
            elif clause.tag in ("relationship", *_DEFINITIONS):
                contents.ignored[f"{clause.tag} line of a relation"] += 1
            elif clause.tag != "id" and (is_metadata or not self._read_about(term, clause)):
                annotations.append(self._annotation(clause))

    def _read_about(self, property: str, clause: Clause) -> bool:
        """Whether a line of a relation is an axiom."""
        tag, value, line = clause
        if tag in _CHARACTERISTICS and value.startswith("true"):
            self._add(line, words(value)[1], _CHARACTERISTICS[tag], property)
        elif tag in _ABOUT_PROPERTIES:
            (name, *_), qualifiers = self._words(clause, 1)
            other = self._iris[name] if tag in ("domain", "range") else self._property(name)
            self._add(line, qualifiers, _ABOUT_PROPERTIES[tag], property, other)
        elif tag == "transitive_over":
            (name, *_), qualifiers = self._words(clause, 1)
            links: Expression = ("chain", property, self._property(name))
            self._add(line, qualifiers, "SubPropertyOf", links, property)
        elif tag in ("holds_over_chain", "equivalent_to_chain"):
            names, qualifiers = self._words(clause, 2)
            if tag == "equivalent_to_chain":
                qualifiers.append((REVERSIBLE_CHAIN, "true"))
            links = ("chain", *map(self._property, names))
            self._add(line, qualifiers, "SubPropertyOf", links, property)
        else:
            return False
        return True

    def _read_individual(self, term: str, stanza: Stanza) -> None:
        self._contents.individuals.add(term)
        annotations = self._identify(term, stanza)
        for clause in stanza.clauses:
            if clause.tag == "instance_of":
                names, qualifiers = self._words(clause, 1)
                self._add(clause.line, qualifiers, "Type", term, self._iris[names[0]])
            elif clause.tag == "relationship":
                names, qualifiers = self._words(clause, 2)
                if not self._read_metadata(term, names, qualifiers):
                    ends = self._property(names[0]), self._iris[names[1]]
                    self._add(clause.line, qualifiers, "Fact", term, *ends)
            elif clause.tag != "id":
                annotations.append(self._annotation(clause))


def _properties(annotations: Iterable[Annotation]) -> Iterator[str]:
    for property, _, nested in annotations:
        yield property
        if nested:
            yield from _properties(nested)
