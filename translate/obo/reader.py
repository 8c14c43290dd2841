"""The OBO format, with the meaning that the OWL API and ROBOT give it.

Only the tags that carry logic, labels or definitions are parsed, so a sloppy synonym or xref
costs no time and does no harm.
"""

import re
from collections import defaultdict
from typing import Any, NamedTuple

from ..annotations import Annotation
from ..axioms import Expression, axiom, malformed
from ..errors import InputError, place
from ..namespaces import COMMENT, LABEL, OBO, OWL, XSD
from ..owl.contents import Contents
from ..owl.counts import count
from ..owl.functional_reader import read_functional
from ..owl.iris import STANDARD_PREFIXES
from ..sources.text import Text
from ..triples import Literal
from .stanzas import Clause, Stanza, quoted, read_stanzas, unquoted, words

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
_DEPRECATED = Annotation(OWL + "deprecated", Literal("true", XSD + "boolean"))


def read_obo(text: Text, contents: Contents) -> None:
    header, *stanzas = read_stanzas(text.data.decode(), text.name)
    reader = _Reader(header, stanzas, contents)
    for stanza in stanzas:
        reader.read(stanza)
    last = text.data[text.data.rfind(b"\n") + 1 :].decode()
    if last.strip() and stanzas and not reader.is_whole(last):
        where = place(text.name, text.line_at(len(text.data)))
        contents.notes.append(f"{where}: the last line is unfinished; the file may be cut off")


class _Relation(NamedTuple):
    iri: str
    is_class_level: bool = False
    is_annotation: bool = False


class _Reader:
    def __init__(self, header: Stanza, stanzas: list[Stanza], contents: Contents) -> None:
        self._contents = contents
        self._iris: dict[str, str] = {}
        self._idspaces = dict(STANDARD_PREFIXES)
        self._ontology = header.first("ontology") or "TEMP"
        self._read_header(header)
        self._relations: dict[str, _Relation] = {}
        for stanza in stanzas:
            if stanza.kind == "Typedef":
                self._declare_relation(stanza)
        self._view = header.first("logical-definition-view-relation")

    def is_whole(self, line: str) -> bool:
        """Whether a line that lacks its line end at least names no term that is unheard of."""
        tag, _, value = line.partition(":")
        if tag in (*_BETWEEN_CLASSES, "relationship", "intersection_of", "union_of"):
            return "!" in value or self._iri(words(value)[0][-1]) in self._contents.classes
        return True

    def _read_header(self, header: Stanza) -> None:
        contents, ontology = self._contents, self._ontology
        contents.identifiers.update((_ontology_iri(ontology), f"{OBO}{ontology}.obo"))
        for clause in header.clauses:
            if clause.tag == "idspace":
                prefix, namespace = self._words(clause, 2)[0][:2]
                self._idspaces[prefix] = contents.prefixes[prefix] = namespace
            elif clause.tag == "import":
                contents.imports.add(_ontology_iri(self._words(clause, 1)[0][0]))
            elif clause.tag == "owl-axioms":
                embedded = re.sub(r"\\(.)", lambda x: "\n" if x[1] == "n" else x[1], clause.value)
                read_functional(embedded, contents, OBO, numbered=False)

    def _declare_relation(self, stanza: Stanza) -> None:
        """A relation with a bare name takes the IRI of its xref, by preference in BFO or RO."""
        name = stanza.id
        if ":" not in name:
            xrefs = [x[0] for c in stanza.clauses if c.tag == "xref" and (x := c.value.split())]
            preferred = [xref for xref in xrefs if xref.startswith(("BFO", "RO"))]
            self._iris[name] = self._iri((preferred[-1:] or xrefs or [name])[0])
        flags = (stanza.first(tag) == "true" for tag in ("is_class_level", "is_metadata_tag"))
        self._relations[name] = _Relation(self._iri(name), *flags)

    def _iri(self, name: str) -> str:
        iri = self._iris.get(name)
        if iri is None:
            prefix, colon, local = name.partition(":")
            if not colon:
                iri = f"{self._ontology if ':' in self._ontology else OBO + self._ontology}#{name}"
            elif prefix in self._idspaces:
                iri = self._idspaces[prefix] + local
            elif prefix in ("http", "https", "ftp", "urn"):
                iri = name
            else:
                iri = f"{OBO}{prefix}{'_#' if '_' in local else '_'}{local}"
            self._iris[name] = iri
        return iri

    def _words(self, clause: Clause, least: int) -> tuple[list[str], dict[str, str]]:
        found = words(clause.value)
        if len(found[0]) < least:
            where = place(self._contents.name, clause.line)
            raise InputError(f"{where}: not valid OBO: {clause.tag} lacks a value")
        return found

    def _add(self, line: int, keyword: str, *operands: Any) -> None:
        self._contents.axioms.setdefault(axiom(keyword, *operands), line)

    def read(self, stanza: Stanza) -> None:
        contents, term = self._contents, self._iri(stanza.id)
        logical = [clause for clause in stanza.clauses if not self._annotate(term, clause)]
        if stanza.kind == "Term":
            contents.classes.add(term)
            self._read_class(term, logical)
        elif stanza.kind == "Instance":
            self._read_individual(term, logical)
        elif self._relations[stanza.id].is_annotation:
            contents.annotation_properties.add(term)
        else:
            contents.object_properties.add(term)
            for clause in logical:
                self._read_about_property(term, clause)

    def _annotate(self, term: str, clause: Clause) -> bool:
        tag, value, line = clause
        if tag == "name" or tag == "comment":
            annotation = Annotation(LABEL if tag == "name" else COMMENT, Literal(unquoted(value)))
        elif tag == "def":
            text = quoted(value, self._contents.name, line)
            annotation = Annotation(OBO + "IAO_0000115", Literal(text))
        elif tag == "is_obsolete" and value.startswith("true"):
            annotation = _DEPRECATED
        else:
            return False
        self._contents.annotations[term].append(annotation)
        return True

    def _read_class(self, term: str, clauses: list[Clause]) -> None:
        definitions: dict[str, list[Clause]] = defaultdict(list)
        for clause in clauses:
            if clause.tag in _BETWEEN_CLASSES:
                names, qualifiers = self._words(clause, 1)
                subject = self._subject(term, qualifiers)
                self._add(clause.line, _BETWEEN_CLASSES[clause.tag], subject, self._iri(names[0]))
            elif clause.tag == "relationship":
                names, qualifiers = self._words(clause, 2)
                if not self._relation(names[0]).is_annotation:
                    subject = self._subject(term, qualifiers)
                    self._add(clause.line, "SubClassOf", subject, self._restriction(clause))
            elif clause.tag in ("intersection_of", "union_of"):
                definitions[clause.tag].append(clause)
            elif clause.tag == "alt_id":  # A merged term lives on, as an obsolete class.
                merged = self._iri(self._words(clause, 1)[0][0])
                self._contents.classes.add(merged)
                self._contents.annotations[merged].append(_DEPRECATED)
        for tag, parts in definitions.items():
            word = "and" if tag == "intersection_of" else "or"
            definition: Expression = (word, *map(self._restriction, parts))
            if len(parts) == 1:  # The rest is missing, and one part alone would say too much.
                self._add(
                    parts[0].line, "Malformed", term, malformed(f"a single {tag}"), definition
                )
                continue
            if self._view:
                definition = ("some", self._property(self._view), definition)
            self._add(parts[0].line, "EquivalentTo", term, definition)

    def _subject(self, term: str, qualifiers: dict[str, str]) -> Expression:
        if "gci_relation" not in qualifiers:
            return term
        filler = self._iri(qualifiers["gci_filler"]) if "gci_filler" in qualifiers else None
        relation = self._property(qualifiers["gci_relation"])
        return ("and", term, ("some", relation, filler) if filler else malformed("no gci_filler"))

    def _relation(self, name: str) -> _Relation:
        return self._relations.get(name) or _Relation(self._iri(name))

    def _property(self, name: str) -> str:
        iri = self._iri(name)
        self._contents.object_properties.add(iri)
        return iri

    def _restriction(self, clause: Clause) -> Expression:
        names, qualifiers = self._words(clause, 1)
        if len(names) == 1:
            return self._iri(names[0])
        property, filler = self._property(names[0]), self._iri(names[1])
        where = place(self._contents.name, clause.line) if qualifiers else ""
        parts: list[Expression] = []
        for word, key in (("exactly", "c"), ("min", "minC"), ("max", "maxC")):
            if (text := qualifiers.get(key + "ardinality")) is not None:
                n = count(text, where)
                parts.append(malformed("a bad count") if n is None else (word, property, n, filler))
        if not parts and qualifiers.get("all_only") == "true":
            parts.append(("only", property, filler))
            if qualifiers.get("all_some") == "true":
                parts.append(("some", property, filler))
        if parts:
            return parts[0] if len(parts) == 1 else ("and", *parts)
        return ("value" if self._relation(names[0]).is_class_level else "some", property, filler)

    def _read_about_property(self, term: str, clause: Clause) -> None:
        tag, value, line = clause
        if tag in _CHARACTERISTICS:
            if value.startswith("true"):
                self._add(line, _CHARACTERISTICS[tag], term)
        elif tag in _ABOUT_PROPERTIES:
            name = self._words(clause, 1)[0][0]
            other = self._iri(name) if tag in ("domain", "range") else self._property(name)
            self._add(line, _ABOUT_PROPERTIES[tag], term, other)
        elif tag == "transitive_over":
            other = self._property(self._words(clause, 1)[0][0])
            self._add(line, "SubPropertyOf", ("chain", term, other), term)
        elif tag in ("holds_over_chain", "equivalent_to_chain"):
            links = map(self._property, self._words(clause, 2)[0])
            self._add(line, "SubPropertyOf", ("chain", *links), term)

    def _read_individual(self, term: str, clauses: list[Clause]) -> None:
        for clause in clauses:
            if clause.tag == "instance_of":
                self._add(clause.line, "Type", term, self._iri(self._words(clause, 1)[0][0]))
            elif clause.tag == "relationship":
                relation, other = self._words(clause, 2)[0][:2]
                self._add(clause.line, "Fact", term, self._property(relation), self._iri(other))


def _ontology_iri(name: str) -> str:
    if ":" in name:
        return name
    is_file = name.endswith((".obo", ".owl"))
    return f"file:///{name}" if is_file else f"{OBO}{name}.owl"
