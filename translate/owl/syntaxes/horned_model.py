"""From py-horned-owl's model of an ontology to our axioms."""

from collections.abc import Sequence
from typing import Any

from ...axioms import ANY_LITERAL, CHARACTERISTICS, Axiom, axiom, inverse
from ...sources import limits
from ...terms.annotations import Annotation, in_order
from ...terms.namespaces import EVERYTHING, THING
from ...terms.triples import Literal
from ..contents import ENTITY_KINDS, Contents
from ..literals import literal
from ..swrl import rule
from .horned_stand_ins import (
    INVERSE,
    LANGUAGE,
    ONLY_SOME,
    PADDING,
    SUPERCLASS_OF,
    Masks,
    restore_iri,
)

# By the library's class, with * for Object or Data: our word, and the fields of its operands.
_SHAPES = {
    "SubClassOf": "SubClassOf sub sup",
    "EquivalentClasses": "EquivalentTo first",
    "DisjointClasses": "DisjointWith first",
    "DisjointUnion": "DisjointUnionOf first second",
    "Sub*PropertyOf": "SubPropertyOf sub sup",
    "Equivalent*Properties": "EquivalentProperties first",
    "Disjoint*Properties": "DisjointProperties first",
    "InverseObjectProperties": "InverseOf first second",
    "ObjectPropertyDomain": "Domain ope ce",
    "DataPropertyDomain": "Domain dp ce",
    "ObjectPropertyRange": "Range ope ce",
    "DataPropertyRange": "Range dp dr",
    **{f"{name}*Property": f"{name} first" for name in CHARACTERISTICS},
    "DatatypeDefinition": "DatatypeDefinition kind range",
    "HasKey": "HasKey ce vpe",
    "SameIndividual": "SameAs first",
    "DifferentIndividuals": "DifferentFrom first",
    "ClassAssertion": "Type i ce",
    "ObjectPropertyAssertion": "Fact source ope target",
    "DataPropertyAssertion": "Fact source dp target",
    "NegativeObjectPropertyAssertion": "NegativeFact source ope target",
    "NegativeDataPropertyAssertion": "NegativeFact source dp target",
    "*IntersectionOf": "and first",
    "*UnionOf": "or first",
    "*ComplementOf": "not first",
    "*OneOf": "oneOf first",
    "ObjectSomeValuesFrom": "some ope bce",
    "DataSomeValuesFrom": "some dp dr",
    "ObjectAllValuesFrom": "only ope bce",
    "DataAllValuesFrom": "only dp dr",
    "ObjectHasValue": "value ope i",
    "DataHasValue": "value dp l",
    "ObjectHasSelf": "Self first",
    "ObjectMinCardinality": "min ope n bce",
    "DataMinCardinality": "min dp n dr",
    "ObjectMaxCardinality": "max ope n bce",
    "DataMaxCardinality": "max dp n dr",
    "ObjectExactCardinality": "exactly ope n bce",
    "DataExactCardinality": "exactly dp n dr",
    "DatatypeRestriction": "facets first second",
}
_FIELDS = {
    name.replace("*", kind): shape.split()
    for name, shape in _SHAPES.items()
    for kind in ("Object", "Data")
}


class Adapter:
    def __init__(self, contents: Contents, masks: Masks) -> None:
        self._contents = contents
        self._masks = masks

    def add(self, annotated: Any, line: int | None, annotations: Sequence[Annotation]) -> None:
        """File one part of an ontology under what it is, with its own and further annotations."""
        contents, component = self._contents, annotated.component
        on = in_order([*annotations, *map(self._annotation, annotated.ann)])
        match type(component).__name__:
            case "AnnotationAssertion":
                property, value, nested = self._annotation(component.ann)
                annotation = Annotation(property, value, in_order(nested + on))
                contents.annotations[self._convert(component.subject)].append(annotation)
            case "OntologyAnnotation":
                property, value, nested = self._annotation(component.first)
                contents.header_annotations.append(
                    Annotation(property, value, in_order(nested + on))
                )
            case "OntologyID":
                contents.name_ontology(*(x and _iri(x) for x in (component.iri, component.viri)))
            case "Import":
                contents.imports.add(_iri(component.first))
            case "SubAnnotationPropertyOf":
                found = axiom("SubPropertyOf", _name(component.sub), _name(component.sup))
                contents.add_annotation_axiom(found, on)
            case "AnnotationPropertyDomain" | "AnnotationPropertyRange" as kind:
                keyword = kind.removeprefix("AnnotationProperty")
                found = axiom(keyword, _name(component.ap), _iri(component.iri))
                contents.add_annotation_axiom(found, on)
            case "DocIRI":
                pass
            case kind if kind.startswith("Declare"):
                declared = ENTITY_KINDS[kind.removeprefix("Declare")]
                contents.declare(declared, _name(component.first), on)
            case _:
                for found in self._axioms(component):
                    contents.add(found, line, on)

    def _annotation(self, annotation: Any) -> Annotation:
        nested = in_order(map(self._annotation, annotation.ann))
        return Annotation(_name(annotation.ap), self._convert(annotation.av), nested)

    def _axioms(self, component: Any) -> list[Axiom]:
        if type(component).__name__ == "Rule":
            return [rule([*map(self._atom, component.body)], [*map(self._atom, component.head)])]
        keyword, *operands = self._convert(component)
        if keyword == "DisjointUnionOf" and operands[1] == SUPERCLASS_OF:
            return [axiom("SubClassOf", sub, operands[0]) for sub in operands[2:]]
        if keyword.startswith("Equivalent") and len(operands) == 1:
            operands *= 2  # How the OWL API writes A ≡ A.
        return [axiom(keyword, *operands)]

    def _atom(self, atom: Any) -> tuple[Any, ...]:
        kind = type(atom).__name__
        if not hasattr(atom, "pred"):
            return kind, None, self._convert(atom.first), self._convert(atom.second)
        arguments = atom.args if hasattr(atom, "args") else [atom.arg]
        return kind, self._convert(atom.pred), *map(self._convert, arguments)

    def _convert(self, node: Any, depth: int = 0) -> Any:
        """Our form of any node. The kind of each term is noted on the way."""
        match kind := type(node).__name__:
            case "Class" | "NamedIndividual":
                name = _name(node)
                return THING if kind == "Class" and name in EVERYTHING else name
            case "ObjectProperty" | "DataProperty" | "Datatype":
                return self._term(kind, _name(node))
            case "InverseObjectProperty":
                return inverse(self._convert(node.first))
            case "IRI":
                return _iri(node)
            case "AnonymousIndividual":
                label = node.first.removeprefix("_:")
                return self._masks.blanks.get(label) or self._contents.blank(label)
            case "Variable":
                return "Variable", _name(node)
            case "SimpleLiteral":
                return Literal(node.literal)
            case "LanguageLiteral":
                return Literal(node.literal, "", node.lang)
            case "DatatypeLiteral":
                return _literal(node.literal, _iri(node.datatype_iri))
            case "FacetRestriction":
                return node.f.serialize().strip("<>"), self._convert(node.l)
            case "int":
                return self._masks.restore_count(node)
        if depth > limits.NESTING:
            raise limits.too_deep(self._contents.name)
        word, *fields = _FIELDS[kind]
        operands: list[Any] = []
        for field in fields:
            value = getattr(node, field)
            if type(value) is not list:
                operands.append(self._convert(value, depth + 1))
                continue
            members = [x for part in value if (x := self._convert(part, depth + 1)) != PADDING]
            operands += [("chain", *members)] if field == "sub" else members
        if "n" in fields and operands[2] == ANY_LITERAL:
            operands[2] = THING
        if word == "only" and operands[1][:2] == ("or", ONLY_SOME):
            return _only_some(operands[0], operands[1][2:])
        return (word, *operands)

    def _term(self, kind: str, iri: str) -> Any:
        if iri.startswith(INVERSE):
            return inverse(self._term(kind, iri.removeprefix(INVERSE)))
        if iri not in (PADDING, ANY_LITERAL):
            getattr(self._contents, ENTITY_KINDS[kind]).add(iri)
        return iri


def _iri(iri: Any) -> str:
    return restore_iri(str(iri))


def _name(entity: Any) -> str:
    return _iri(entity.first)


def _only_some(property: Any, fillers: Sequence[Any]) -> tuple[Any, ...]:
    union = ("or", *fillers) if fillers[1:] else fillers[0]
    return ("and", *(("some", property, filler) for filler in fillers), ("only", property, union))


def _literal(text: str, datatype: str) -> Literal:
    if datatype.startswith(LANGUAGE):
        return Literal(text, "", datatype.removeprefix(LANGUAGE))
    return literal(text, datatype)
