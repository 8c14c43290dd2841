"""From py-horned-owl's model of an ontology to our axioms."""

from typing import Any

from ..annotations import Annotation
from ..axioms import ANY_LITERAL, CHARACTERISTICS, Anonymous, Axiom, axiom, inverse
from ..namespaces import EVERYTHING, KEPT_ANNOTATIONS, RDF, THING, XSD
from ..sources import limits
from ..triples import Literal
from .contents import Contents
from .horned_stand_ins import INVERSE, LANGUAGE, PADDING, Masks, restore_iri

_DECLARATIONS = {
    "DeclareClass": "classes",
    "DeclareDatatype": "datatypes",
    "DeclareObjectProperty": "object_properties",
    "DeclareDataProperty": "data_properties",
    "DeclareAnnotationProperty": "annotation_properties",
    "DeclareNamedIndividual": "individuals",
}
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

    def add(self, component: Any, line: int | None) -> None:
        """File one part of an ontology under what it is."""
        contents = self._contents
        match type(component).__name__:
            case "AnnotationAssertion":
                self._annotate(component.subject, component.ann)
            case "OntologyID":
                contents.identifiers.update(_iri(x) for x in (component.iri, component.viri) if x)
            case "Import":
                contents.imports.add(_iri(component.first))
            case "SubAnnotationPropertyOf":
                contents.annotation_properties.update(map(_name, (component.sub, component.sup)))
            case "AnnotationPropertyDomain" | "AnnotationPropertyRange":
                contents.annotation_properties.add(_name(component.ap))
            case "OntologyAnnotation" | "DocIRI":
                pass
            case kind if kind in _DECLARATIONS:
                getattr(contents, _DECLARATIONS[kind]).add(_name(component.first))
            case _:
                contents.axioms.setdefault(self._axiom(component), line)

    def _annotate(self, subject: Any, annotation: Any) -> None:
        property = _name(annotation.ap)
        if property in KEPT_ANNOTATIONS and type(subject).__name__ == "IRI":
            value = self._convert(annotation.av)
            if type(value) is Literal:
                self._contents.annotations[_iri(subject)].append(Annotation(property, value))

    def _axiom(self, component: Any) -> Axiom:
        if type(component).__name__ == "Rule":
            identity = Anonymous(component)
            return axiom("Rule", _predicates(component.body), _predicates(component.head), identity)
        keyword, *operands = self._convert(component)
        if keyword.startswith("Equivalent") and len(operands) == 1:
            operands *= 2  # How the OWL API writes A ≡ A.
        return axiom(keyword, *operands)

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
                return Anonymous("_:" + node.first.removeprefix("_:"))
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
        return (word, *operands)

    def _term(self, kind: str, iri: str) -> Any:
        if iri.startswith(INVERSE):
            return inverse(self._term(kind, iri.removeprefix(INVERSE)))
        if iri not in (PADDING, ANY_LITERAL):
            getattr(self._contents, _DECLARATIONS["Declare" + kind]).add(iri)
        return iri


def _iri(iri: Any) -> str:
    return restore_iri(str(iri))


def _name(entity: Any) -> str:
    return _iri(entity.first)


def _predicates(atoms: list[Any]) -> tuple[str, ...]:
    """What each atom on one side of a rule names first."""
    found = (atom.pred if hasattr(atom, "pred") else atom.first for atom in atoms)
    iris = (x if type(x).__name__ == "IRI" else getattr(x, "first", None) for x in found)
    return tuple(_iri(iri) for iri in iris if type(iri).__name__ == "IRI")


def _literal(text: str, datatype: str) -> Literal:
    """A string takes one form, whichever of its datatypes it was given."""
    if datatype.startswith(LANGUAGE):
        return Literal(text, "", datatype.removeprefix(LANGUAGE))
    if datatype == RDF + "PlainLiteral" and "@" in text:
        before, _, tag = text.rpartition("@")
        if not tag or (tag.isascii() and tag.replace("-", "").isalnum()):
            return Literal(before, "", tag)
    return Literal(text, "" if datatype in (XSD + "string", RDF + "PlainLiteral") else datatype)
