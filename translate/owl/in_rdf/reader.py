"""OWL axioms and RDFS statements, from triples."""

import re
from collections import defaultdict
from collections.abc import Container, Iterable
from typing import Any

from ...axioms import CHARACTERISTICS, Axiom, Expression, axiom, malformed
from ...terms.annotations import Annotation, without_bare_twins
from ...terms.namespaces import (
    BUILT_IN_ANNOTATIONS,
    DEPRECATED,
    KEPT_ANNOTATIONS,
    OWL,
    RDF,
    RDFS,
    is_standard_datatype,
)
from ...terms.triples import Literal, Node, Triple
from ..contents import Contents
from ..literals import TRUE
from .expressions import CONSTRUCTORS, PARTS, RESTRICTIONS, Expressions, MalformedError, is_blank
from .reifications import REIFYING, Reifications
from .rules import RULE_PARTS, RULE_TYPES, SWRL, read_rule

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
_PARTS = {
    **PARTS,
    **RULE_PARTS,
    **dict.fromkeys((OWL + "members", OWL + "distinctMembers"), "members"),
    **dict.fromkeys((OWL + "targetIndividual", OWL + "targetValue"), "target"),
    **{OWL + name: name for name in ("sourceIndividual", "assertionProperty")},
}
ALWAYS_ANNOTATIONS = BUILT_IN_ANNOTATIONS | KEPT_ANNOTATIONS
_DEPRECATING = frozenset({OWL + "DeprecatedClass", OWL + "DeprecatedProperty"})
# What these types say follows from the other triples of their nodes.
_IMPLIED_TYPES = frozenset({OWL + "Axiom", OWL + "Annotation", RDF + "List"})
_TYPES_BEYOND_OWL = frozenset(RDF + name for name in ("Statement", "Seq", "Bag", "Alt"))
# A slip such as rdfs:subclassOf, owl:domain or https in the namespace was meant as an axiom, and
# must not pass unseen.
_standard_word = re.compile(
    r"https?://(?:www\.)?w3\.org/[\d/]+(?:owl|rdf-schema|22-rdf-syntax-ns)[#/]?(\w+)"
).fullmatch
_AXIOM_WORDS = frozenset(iri.rpartition("#")[2].lower() for iri in (*_AXIOMS, *PARTS, _TYPE))


def read_triples(
    triples: Iterable[Triple], name: str, stated_apart: Container[Axiom] = ()
) -> Contents:
    """`stated_apart` are the axioms of the same file that were read in another way."""
    reader = _Reader(name, stated_apart)
    reader.sort(triples)
    return reader.contents()


def is_interpreted(predicate: str) -> bool:
    """Whether a predicate means something here, even if a file declares it an annotation."""
    return predicate in _PARTS or bool(_standard_word(predicate))


class _Reader:
    def __init__(self, name: str, stated_apart: Container[Axiom]) -> None:
        self._contents = Contents(name)
        self._stated_apart = stated_apart
        self._expressions = Expressions(name, self._contents.blank)
        self._stated: list[Triple] = []
        self._typed: list[tuple[str, Node]] = []
        self._rule_types: dict[Node, Node] = {}
        # By subject, the triples that are neither part of an axiom nor of an expression.
        self._said: defaultdict[str, list[tuple[str, Node]]] = defaultdict(list)
        self._reifications = Reifications(name, self._said, self._expressions.value)

    def sort(self, triples: Iterable[Triple]) -> None:
        contents, add_part, said = self._contents, self._expressions.add, self._said
        declared: dict[Node, set[str]] = {
            iri: getattr(contents, kind) for iri, kind in _DECLARATIONS.items()
        }
        for triple in triples:
            s, p, o = triple
            if p == _TYPE:
                kind = declared.get(o)
                if kind is None:
                    if o not in _IMPLIED_TYPES:
                        self._typed.append((s, o))
                elif not s.startswith("_:") or kind is contents.identifiers:
                    kind.add(s)
                    if o in _DEPRECATING:
                        said[s].append((DEPRECATED, TRUE))
            elif p in _PARTS:
                add_part(s, _PARTS[p], o)
            elif p in REIFYING:
                self._reifications.add(s, p, o)
            elif p not in _AXIOMS:
                said[s].append((p, o))
            elif p == OWL + "inverseOf" and s.startswith("_:"):
                add_part(s, "inverseOf", o)
            else:
                self._stated.append(triple)

    def contents(self) -> Contents:
        contents, expressions = self._contents, self._expressions
        for s, p, o in self._stated:
            contents.axioms[self._axiom(s, p, o)] = None
        self._rule_types = {s: o for s, o in self._typed if o in RULE_TYPES}
        for s, o in self._typed:
            self._read_type(s, o)
        grouped = {s for s, o in self._typed if o in _GROUPS}
        for node, parts in expressions.parts.items():
            if "sourceIndividual" in parts or "assertionProperty" in parts:
                self._read_type(node, OWL + "NegativePropertyAssertion")
            if "members" in parts and node not in grouped:
                cause = malformed("a group of no known type")
                contents.add(self._malformed(node, OWL + "members", cause), None)
            if node == RDF + "nil":
                cause = malformed("the empty list has parts")
                contents.add(self._malformed(node, RDF + "first", cause), None)
            elif not node.startswith("_:"):
                self._read_definitions(node, parts)
        self._read_annotations(self._read_reifications())
        if unused := len(expressions.parts.keys() - expressions.used):
            contents.ignored["list or expression in no axiom"] = unused
        return contents

    def _malformed(self, s: str, p: str, o: Node | Expression) -> Axiom:
        value = self._expressions.value
        return axiom("Malformed", value(s), p, value(o) if isinstance(o, str) else o)

    def _operands(self, node: Node, kind: str) -> list[Any]:
        expressions = self._expressions
        if kind == "c":
            return [expressions.class_expression(node)]
        if kind == "p":
            return [expressions.property_expression(node)]
        if kind == "i":
            return [expressions.value(node)]
        return [self._operands(member, kind.lower())[0] for member in expressions.members(node)]

    def _axiom(self, s: str, p: str, o: Node) -> Axiom:
        keyword, kinds = _AXIOMS[p]
        if keyword == "SubClassOf":
            expression = self._expressions.class_expression
            return Axiom((keyword, expression(s), expression(o)))
        try:
            first, *rest = self._operands(s, kinds[0]) + self._operands(o, kinds[1])
        except MalformedError as error:
            return self._malformed(s, p, malformed(str(error)))
        if keyword == "chain":
            return axiom("SubPropertyOf", ("chain", *rest), first)
        if keyword == "EquivalentTo":
            return self._definition(first, rest[0])
        return axiom(keyword, first, *rest)

    def _definition(self, name: Expression, definition: Expression) -> Axiom:
        is_datatype = isinstance(name, str) and (
            name in self._contents.datatypes or is_standard_datatype(name)
        )
        is_range = isinstance(definition, tuple) and definition[0] not in ("some", "min")
        keyword = "DatatypeDefinition" if is_datatype and is_range else "EquivalentTo"
        return axiom(keyword, name, definition)

    def _read_definitions(self, name: str, parts: dict[str, Any]) -> None:
        """OWL 1 and OWL Full put constructors on named classes."""
        constructors = CONSTRUCTORS.intersection(parts)
        restrictions = len(constructors & RESTRICTIONS)
        definitions = []
        if restrictions > 1 or (not restrictions and "onProperty" in parts):
            definitions.append(malformed(f"a restriction with {restrictions} conditions"))
            constructors -= RESTRICTIONS
        definitions += [self._expressions.constructed(name, each) for each in constructors]
        for definition in definitions:
            self._contents.add(self._definition(name, definition), None)

    def _read_type(self, s: str, o: Node) -> None:
        if o in _TYPES_BEYOND_OWL:
            self._contents.ignored["type of an RDF statement or container"] += 1
        elif found := self._typing(s, o):
            # The node of such an axiom carries the annotations itself.
            is_axiom = o in _GROUPS or found[0] in ("NegativeFact", "Rule")
            self._contents.add(found, None, self._reifications.take(s) if is_axiom else ())

    def _typing(self, s: str, o: Node) -> Axiom | None:
        expressions = self._expressions
        try:
            if isinstance(o, Literal):
                return self._malformed(s, _TYPE, o)
            if o in _CHARACTERISTICS:
                return axiom(_CHARACTERISTICS[o], expressions.property_expression(s))
            if o in _GROUPS:
                keyword, kind = _GROUPS[o]
                return axiom(keyword, *self._operands(expressions.one(s, "members"), kind))
            if o == OWL + "NegativePropertyAssertion":
                return axiom(
                    "NegativeFact",
                    expressions.value(expressions.one(s, "sourceIndividual")),
                    expressions.property_expression(expressions.one(s, "assertionProperty")),
                    expressions.value(expressions.one(s, "target")),
                )
            if o == SWRL + "Imp":
                return read_rule(s, expressions, self._rule_types)
            if o.startswith(OWL) and o not in (OWL + "Thing", OWL + "Nothing"):
                return self._malformed(s, _TYPE, o)
            if o.startswith(SWRL):
                return None
            return axiom("Type", expressions.value(s), expressions.class_expression(o))
        except MalformedError as error:
            return axiom("Malformed", expressions.value(s), _TYPE, o, malformed(str(error)))

    def _read_reifications(self) -> dict[str, list[Annotation]]:
        """Annotate the axioms, and return the annotations that are annotated themselves."""
        contents = self._contents
        annotated = defaultdict(list)
        unstated = 0
        for (s, p, o), nested in self._reifications.statements():
            if p == _TYPE and (o in _DECLARATIONS or o in _IMPLIED_TYPES | _TYPES_BEYOND_OWL):
                contents.ignored["annotation on a declaration"] += len(nested)
            elif p in _AXIOMS or p == _TYPE:
                if found := self._typing(s, o) if p == _TYPE else self._axiom(s, p, o):
                    unstated += found not in contents.axioms and found not in self._stated_apart
                    contents.add(found, None, nested)
            elif p in ALWAYS_ANNOTATIONS or not is_interpreted(p):
                annotated[s].append(Annotation(p, self._expressions.value(o), nested))
            else:
                contents.ignored["annotation on a triple that is no axiom"] += len(nested)
        contents.ignored += self._reifications.ignored()
        if unstated:
            contents.notes.append(
                f"{contents.name}: owl:Axiom nodes annotate axioms that are not stated "
                f"({unstated:,}); read as stated, as ROBOT does"
            )
        return annotated

    def _read_annotations(self, annotated: dict[str, list[Annotation]]) -> None:
        contents, value = self._contents, self._expressions.value
        ontology = self._ontology()
        certain = ALWAYS_ANNOTATIONS | contents.annotation_properties
        special = {p for pairs in self._said.values() for p, _ in pairs}
        special = set(filter(_standard_word, special)) - ALWAYS_ANNOTATIONS
        for s in {**self._said, **annotated}:
            found = [
                tuple.__new__(Annotation, (p, value(o), ()))
                for p, o in self._said.get(s, ())
                if p not in special or not self._read_special(s, p, o, s == ontology)
            ]
            if s in annotated:
                found = without_bare_twins(found + annotated[s])
            if s == ontology:
                contents.header_annotations += found
                continue
            subject = value(s)
            for annotation in found:
                if annotation[0] in certain:
                    contents.annotations[subject].append(annotation)
                else:
                    contents.undecided.append((subject, annotation))

    def _ontology(self) -> str | None:
        """Older files also declare what they import, or their prior versions, as ontologies."""
        contents, said = self._contents, self._said
        candidates = contents.identifiers
        mentioned = {o for s in candidates for _, o in said.get(s, ()) if o != s}

        def rank(s: str) -> tuple[bool, int, bool, str]:
            return s in mentioned, -len(said.get(s, ())), is_blank(s), s

        own = min(candidates, key=rank, default=None)
        imported = {o for p, o in said.get(own or "", ()) if p == OWL + "imports"}
        if others := len(candidates - imported - {own}):
            contents.ignored["declaration of another ontology"] = others
        contents.name_ontology(None if own is None or is_blank(own) else own)
        return own

    def _read_special(self, s: str, p: str, o: Node, is_own: bool) -> bool:
        """Whether a triple with a predicate of the standards is more than an annotation."""
        contents = self._contents
        iri = o if isinstance(o, str) else o.text.strip()
        if p == OWL + "imports" and not is_blank(o):
            contents.imports.add(iri)
        elif p == OWL + "versionIRI":
            contents.identifiers.add(iri)
            if not is_own or is_blank(o) or contents.version_iri not in (None, iri):
                return False
            contents.version_iri = iri
        elif (word := _standard_word(p)) and word[1].lower() in _AXIOM_WORDS:
            contents.add(self._malformed(s, p, o), None)
        else:
            return False
        return True
