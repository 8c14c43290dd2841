"""OWL axioms and RDFS statements, from triples."""

import re
from collections.abc import Iterable
from typing import Any

from ..annotations import Annotation
from ..axioms import CHARACTERISTICS, Anonymous, Axiom, Expression, axiom, malformed
from ..namespaces import KEPT_ANNOTATIONS, OWL, RDF, RDFS, XSD, is_standard_datatype
from ..triples import Literal, Node, Triple
from .assembly import BUILT_IN_ANNOTATIONS
from .contents import Contents
from .rdf_expressions import (
    CONSTRUCTORS,
    PARTS,
    RESTRICTIONS,
    Expressions,
    MalformedError,
    individual,
    is_blank,
)

_SWRL = "http://www.w3.org/2003/11/swrl#"
_TYPE = RDF + "type"

# By predicate: the keyword, and whether subject and object are a class, a property or an
# individual. A capital is a list of them.
_AXIOMS = {
    RDFS + "subClassOf": ("SubClassOf", "cc"),
    OWL + "equivalentClass": ("EquivalentTo", "cc"),
    OWL + "disjointWith": ("DisjointWith", "cc"),
    OWL + "disjointUnionOf": ("DisjointUnionOf", "cC"),
    OWL + "hasKey": ("HasKey", "cP"),
    RDFS + "domain": ("Domain", "pc"),
    RDFS + "range": ("Range", "pc"),
    RDFS + "subPropertyOf": ("SubPropertyOf", "pp"),
    OWL + "equivalentProperty": ("EquivalentProperties", "pp"),
    OWL + "propertyDisjointWith": ("DisjointProperties", "pp"),
    OWL + "inverseOf": ("InverseOf", "pp"),
    OWL + "propertyChainAxiom": ("chain", "pP"),
    OWL + "sameAs": ("SameAs", "ii"),
    OWL + "differentFrom": ("DifferentFrom", "ii"),
}
_GROUPS = {
    OWL + "AllDisjointClasses": ("DisjointWith", "C"),
    OWL + "AllDisjointProperties": ("DisjointProperties", "P"),
    OWL + "AllDifferent": ("DifferentFrom", "I"),
}
_DECLARATIONS = {
    **dict.fromkeys((OWL + "Class", RDFS + "Class", OWL + "DeprecatedClass"), "classes"),
    **dict.fromkeys((RDFS + "Datatype", OWL + "DataRange"), "datatypes"),
    **dict.fromkeys((RDF + "Property", OWL + "DeprecatedProperty"), "plain_properties"),
    **dict.fromkeys(
        (OWL + "AnnotationProperty", OWL + "OntologyProperty"), "annotation_properties"
    ),
    OWL + "Restriction": "classes",
    OWL + "ObjectProperty": "object_properties",
    OWL + "DatatypeProperty": "data_properties",
    OWL + "NamedIndividual": "individuals",
    OWL + "Ontology": "identifiers",
}
_CHARACTERISTICS = {f"{OWL}{name}Property": name for name in CHARACTERISTICS}
_ATOM_PARTS = ("classPredicate", "propertyPredicate", "builtin", "dataRange")
_PARTS = {
    **PARTS,
    **dict.fromkeys((OWL + "members", OWL + "distinctMembers"), "members"),
    **dict.fromkeys((OWL + "targetIndividual", OWL + "targetValue"), "target"),
    **{OWL + name: name for name in ("sourceIndividual", "assertionProperty")},
    **{_SWRL + name: name for name in ("body", "head")},
    **{_SWRL + name: "predicate" for name in _ATOM_PARTS},
}
_WITHOUT_LOGIC = frozenset(
    (BUILT_IN_ANNOTATIONS - KEPT_ANNOTATIONS)
    | {OWL + name for name in ("annotatedSource", "annotatedProperty", "annotatedTarget")}
    | {RDF + name for name in ("subject", "predicate", "object")}
)
_TYPES_WITHOUT_LOGIC = frozenset(
    {OWL + "Axiom", OWL + "Annotation"}
    | {RDF + name for name in ("List", "Statement", "Seq", "Bag", "Alt")}
)
# A slip such as rdfs:subclassOf, owl:domain or https in the namespace was meant as an axiom, and
# must not pass unseen.
_standard_word = re.compile(
    r"https?://(?:www\.)?w3\.org/[\d/]+(?:owl|rdf-schema|22-rdf-syntax-ns)[#/]?(\w+)"
).fullmatch
_AXIOM_WORDS = frozenset(iri.rpartition("#")[2].lower() for iri in (*_AXIOMS, *PARTS, _TYPE))


def read_triples(triples: Iterable[Triple], ignored: set[str], name: str) -> Contents:
    """Sort the triples, and add to `ignored` the predicates that turn out not to matter."""
    reader = _Reader(name)
    reader.sort(triples, ignored)
    return reader.contents()


class _Reader:
    def __init__(self, name: str) -> None:
        self._contents = Contents(name)
        self._expressions = Expressions(name)
        self._stated: list[Triple] = []
        self._typed: list[tuple[str, Node]] = []
        self._other: list[Triple] = []

    def sort(self, triples: Iterable[Triple], ignored: set[str]) -> None:
        ignored |= _WITHOUT_LOGIC
        contents, add_part = self._contents, self._expressions.add
        annotations = contents.annotations
        declared: dict[Node, set[str]] = {
            iri: getattr(contents, kind) for iri, kind in _DECLARATIONS.items()
        }
        for triple in triples:
            s, p, o = triple
            if p == _TYPE:
                if o in _TYPES_WITHOUT_LOGIC:
                    continue
                kind = declared.get(o)
                if kind is None:
                    self._typed.append((s, o))
                elif not s.startswith("_:") or kind is contents.identifiers:
                    kind.add(s)
                    if kind is contents.annotation_properties and not _is_interpreted(s):
                        ignored.add(s)
            elif p in KEPT_ANNOTATIONS:
                if isinstance(o, Literal):
                    value = Literal(o.text) if o.datatype == XSD + "string" else o
                    annotations[s].append(tuple.__new__(Annotation, (p, value, ())))
            elif p in _PARTS:
                add_part(s, _PARTS[p], o)
            elif p == OWL + "inverseOf" and s.startswith("_:"):
                add_part(s, "inverseOf", o)
            elif p in _AXIOMS:
                self._stated.append(triple)
            elif p not in ignored:
                self._other.append(triple)

    def contents(self) -> Contents:
        for s, p, o in self._stated:
            self._read_axiom(s, p, o)
        for s, o in self._typed:
            self._read_type(s, o)
        for s, p, o in self._other:
            self._read_other(s, p, o)
        grouped = {s for s, o in self._typed if o in _GROUPS}
        for node, parts in self._expressions.parts.items():
            if "sourceIndividual" in parts or "assertionProperty" in parts:
                self._read_type(node, OWL + "NegativePropertyAssertion")
            if "members" in parts and node not in grouped:
                self._add_malformed(node, OWL + "members", malformed("a group of no known type"))
            if node == RDF + "nil":
                self._add_malformed(node, RDF + "first", malformed("the empty list has parts"))
            elif not node.startswith("_:"):
                self._read_definitions(node, parts)
        return self._contents

    def _add(self, keyword: str, *operands: Any) -> None:
        self._contents.axioms[axiom(keyword, *operands)] = None

    def _add_malformed(self, s: str, p: str, o: Node | Expression) -> None:
        self._add("Malformed", individual(s), p, individual(o) if isinstance(o, str) else o)

    def _operands(self, node: Node, kind: str) -> list[Any]:
        expressions = self._expressions
        if kind == "c":
            return [expressions.class_expression(node)]
        if kind == "p":
            return [expressions.property_expression(node)]
        if kind == "i":
            return [individual(node)]
        return [self._operands(member, kind.lower())[0] for member in expressions.members(node)]

    def _read_axiom(self, s: str, p: str, o: Node) -> None:
        keyword, kinds = _AXIOMS[p]
        if keyword == "SubClassOf":
            expression = self._expressions.class_expression
            self._contents.axioms[Axiom((keyword, expression(s), expression(o)))] = None
            return
        try:
            first, *rest = self._operands(s, kinds[0]) + self._operands(o, kinds[1])
        except MalformedError as error:
            self._add_malformed(s, p, malformed(str(error)))
            return
        if keyword == "chain":
            self._add("SubPropertyOf", ("chain", *rest), first)
        elif keyword == "EquivalentTo":
            self._add_definition(first, rest[0])
        else:
            self._add(keyword, first, *rest)

    def _add_definition(self, name: Expression, definition: Expression) -> None:
        is_datatype = isinstance(name, str) and (
            name in self._contents.datatypes or is_standard_datatype(name)
        )
        is_range = isinstance(definition, tuple) and definition[0] not in ("some", "min")
        keyword = "DatatypeDefinition" if is_datatype and is_range else "EquivalentTo"
        self._add(keyword, name, definition)

    def _read_definitions(self, name: str, parts: dict[str, Any]) -> None:
        """OWL 1 and OWL Full put constructors on named classes."""
        constructors = CONSTRUCTORS.intersection(parts)
        restrictions = len(constructors & RESTRICTIONS)
        if restrictions > 1 or (not restrictions and "onProperty" in parts):
            self._add_definition(name, malformed(f"a restriction with {restrictions} conditions"))
            constructors -= RESTRICTIONS
        for constructor in constructors:
            self._add_definition(name, self._expressions.constructed(name, constructor))

    def _read_type(self, s: str, o: Node) -> None:
        expressions = self._expressions
        try:
            if isinstance(o, Literal):
                self._add_malformed(s, _TYPE, o)
            elif o in _CHARACTERISTICS:
                self._add(_CHARACTERISTICS[o], expressions.property_expression(s))
            elif o in _GROUPS:
                keyword, kind = _GROUPS[o]
                self._add(keyword, *self._operands(expressions.one(s, "members"), kind))
            elif o == OWL + "NegativePropertyAssertion":
                self._add(
                    "NegativeFact",
                    individual(expressions.one(s, "sourceIndividual")),
                    expressions.property_expression(expressions.one(s, "assertionProperty")),
                    individual(expressions.one(s, "target")),
                )
            elif o == _SWRL + "Imp":
                self._add("Rule", self._atoms(s, "body"), self._atoms(s, "head"), Anonymous(s))
            elif o.startswith(OWL) and o not in (OWL + "Thing", OWL + "Nothing"):
                self._add_malformed(s, _TYPE, o)
            elif not o.startswith(_SWRL):
                self._add("Type", individual(s), expressions.class_expression(o))
        except MalformedError as error:
            self._add("Malformed", individual(s), _TYPE, o, malformed(str(error)))

    def _atoms(self, rule: str, side: str) -> tuple[Any, ...]:
        expressions = self._expressions
        return tuple(
            expressions.class_expression(expressions.one(atom, "predicate"))
            for atom in expressions.members(expressions.one(rule, side))
            if isinstance(atom, str) and "predicate" in expressions.parts.get(atom, ())
        )

    def _read_other(self, s: str, p: str, o: Node) -> None:
        contents = self._contents
        if p == OWL + "imports" and not is_blank(o):
            contents.imports.add(o if isinstance(o, str) else o.text.strip())
        elif p == OWL + "versionIRI":
            contents.identifiers.add(o if isinstance(o, str) else o.text.strip())
        elif (word := _standard_word(p)) and word[1].lower() in _AXIOM_WORDS:
            self._add_malformed(s, p, o)
        elif p not in contents.annotation_properties:
            contents.undecided.append((s, p, o))


def _is_interpreted(predicate: str) -> bool:
    return (
        predicate in KEPT_ANNOTATIONS
        or predicate in _PARTS
        or predicate.startswith((OWL, RDFS, RDF))
    )
