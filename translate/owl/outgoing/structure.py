"""Our axioms in the words of OWL 2's structural specification, which tell data from objects."""

from collections.abc import Set
from typing import Any, NamedTuple

from ...axioms import ANY_LITERAL, CHARACTERISTICS, Axiom
from ...terms.annotations import Annotation
from ...terms.namespaces import NOTHING, THING, is_standard_datatype
from ...terms.triples import Literal, Node


class Entity(NamedTuple):
    """A name with its kind, such as Class or DataProperty."""

    kind: str
    iri: str


class Construct(NamedTuple):
    """An axiom or expression. Its parts are constructs, entities, literals and counts."""

    name: str
    parts: tuple[Any, ...]


class BeyondOwl(Exception):
    """OWL 2 DL has no such axiom, though RDF can spell it."""

    def __init__(self, fault: str, *terms: str) -> None:
        self.fault, self.terms = fault, terms


# By our word: the name, with * for Object or Data, and what stands in each place, of which the last
# repeats. That is a class (c), a data range (d), a property (p), an object property (o), an
# individual (i) or a count (n); or, as the property has data or not, a filler (f) or a value (v).
_AXIOMS = {
    "SubClassOf": ("SubClassOf", "c"),
    "EquivalentTo": ("EquivalentClasses", "c"),
    "DisjointWith": ("DisjointClasses", "c"),
    "DisjointUnionOf": ("DisjointUnion", "c"),
    "DatatypeDefinition": ("DatatypeDefinition", "d"),
    "SubPropertyOf": ("Sub*PropertyOf", "p"),
    "EquivalentProperties": ("Equivalent*Properties", "p"),
    "DisjointProperties": ("Disjoint*Properties", "p"),
    "InverseOf": ("InverseObjectProperties", "o"),
    "Domain": ("*PropertyDomain", "pc"),
    "Range": ("*PropertyRange", "pf"),
    **{name: (f"{name}ObjectProperty", "o") for name in CHARACTERISTICS},
    "Functional": ("Functional*Property", "p"),
    "SameAs": ("SameIndividual", "i"),
    "DifferentFrom": ("DifferentIndividuals", "i"),
    "Type": ("ClassAssertion", "ci"),
    "Fact": ("*PropertyAssertion", "piv"),
    "NegativeFact": ("Negative*PropertyAssertion", "piv"),
}
_CLASSES = {
    "and": ("ObjectIntersectionOf", "c"),
    "or": ("ObjectUnionOf", "c"),
    "not": ("ObjectComplementOf", "c"),
    "oneOf": ("ObjectOneOf", "i"),
    "some": ("*SomeValuesFrom", "pf"),
    "only": ("*AllValuesFrom", "pf"),
    "value": ("*HasValue", "pv"),
    "Self": ("ObjectHasSelf", "o"),
    "min": ("*MinCardinality", "npf"),
    "max": ("*MaxCardinality", "npf"),
    "exactly": ("*ExactCardinality", "npf"),
}
_RANGES = {"and": "DataIntersectionOf", "or": "DataUnionOf", "not": "DataComplementOf"}
_ABOUT_ANNOTATIONS = {
    "SubPropertyOf": ("SubAnnotationPropertyOf", "AnnotationProperty"),
    "Domain": ("AnnotationPropertyDomain", "IRI"),
    "Range": ("AnnotationPropertyRange", "IRI"),
}
_PREDICATES = {
    "ClassAtom": "c",
    "DataRangeAtom": "d",
    "ObjectPropertyAtom": "o",
    "DataPropertyAtom": "p",
}
# The specification has the first two operands of these the other way round.
_SWAPPED = frozenset({"Type", "Fact", "NegativeFact", "min", "max", "exactly"})
_AT_LEAST_TWO = frozenset(
    {"EquivalentTo", "DisjointWith", "EquivalentProperties", "DisjointProperties"}
    | {"SameAs", "DifferentFrom"}
)
_DATA_AS_CLASS = "a datatype in the place of a class"
_CLASS_AS_DATA = "a class or individual in the place of data"


class Structure:
    def __init__(
        self, data_properties: Set[str], datatypes: Set[str], annotation_axioms: Set[Axiom]
    ) -> None:
        self._annotation_axioms = annotation_axioms
        self._data = data_properties
        self._datatypes = datatypes

    def of(self, axiom: Axiom) -> Construct:
        """Raises BeyondOwl."""
        if axiom in self._annotation_axioms:
            name, kind = _ABOUT_ANNOTATIONS[axiom[0]]
            if not isinstance(axiom[1], str) or not isinstance(axiom[2], str):
                raise BeyondOwl("an expression in an axiom on an annotation property")
            return Construct(name, (Entity("AnnotationProperty", axiom[1]), Entity(kind, axiom[2])))
        if axiom[0] == "Rule":
            body, head = (tuple(map(self._atom, side)) for side in axiom[3][1:])
            return Construct("DLSafeRule", (Construct("Body", body), Construct("Head", head)))
        if axiom[0] == "HasKey":
            keys = list(map(self._property, axiom[2:]))
            objects = tuple(key for key in keys if key[0] != "DataProperty")
            data = tuple(key for key in keys if key[0] == "DataProperty")
            groups = Construct("", objects), Construct("", data)
            return Construct("HasKey", (self._class(axiom[1]), *groups))
        return self._construct(axiom, *_AXIOMS[axiom[0]])

    def _atom(self, atom: tuple[Any, ...]) -> Construct:
        kind, predicate, *arguments = atom
        parts: list[Any] = [
            Entity(*x) if type(x) is tuple else x if isinstance(x, Literal) else _individual(x)
            for x in arguments
        ]
        if kind == "BuiltInAtom":
            parts.insert(0, Entity("IRI", predicate))
        elif kind in _PREDICATES:
            parts.insert(0, self._part(predicate, _PREDICATES[kind], False))
        return Construct(kind, tuple(parts))

    def _construct(self, expression: tuple[Any, ...], name: str, places: str) -> Construct:
        word, *operands = expression
        if len(operands) < 2 and word in _AT_LEAST_TWO:
            raise BeyondOwl("a list of fewer than two")
        if word in _SWAPPED:
            operands[:2] = operands[1::-1]
        if places[0] == "n" and operands[2] in (THING, ANY_LITERAL):
            del operands[2]
        places = places.ljust(len(operands), places[-1])
        properties = [x for x, place in zip(operands, places, strict=False) if place == "p"]
        has_data = any(x in self._data for x in properties)
        if has_data and not all(x in self._data for x in properties):
            named = (x for x in properties if isinstance(x, str))
            raise BeyondOwl("an inclusion between a data and an object property", *named)
        parts = (self._part(x, at, has_data) for x, at in zip(operands, places, strict=False))
        return Construct(name.replace("*", "Data" if has_data else "Object"), tuple(parts))

    def _part(self, operand: Any, place: str, has_data: bool) -> Any:
        if place == "c" or (place == "f" and not has_data):
            return self._class(operand)
        if place in "df":
            return self._range(operand)
        if place in "po":
            return self._property(operand) if place == "p" else self._object_property(operand)
        if place == "n":
            return operand
        return _literal(operand) if place == "v" and has_data else _individual(operand)

    def _class(self, expression: Any) -> Entity | Construct:
        if isinstance(expression, str):
            if expression in self._datatypes or is_standard_datatype(expression):
                raise BeyondOwl(_DATA_AS_CLASS, expression)
            return Entity("Class", expression)
        if expression[0] == "facets":
            raise BeyondOwl(_DATA_AS_CLASS, expression[1])
        if expression[0] in ("and", "or") and len(expression) == 2:
            return self._class(expression[1])
        if len(expression) == 1:
            return Entity("Class", THING if expression[0] == "and" else NOTHING)
        return self._construct(expression, *_CLASSES[expression[0]])

    def _range(self, expression: Any) -> Entity | Construct:
        if expression == THING:
            return Entity("Datatype", ANY_LITERAL)
        if isinstance(expression, str):
            if expression not in self._datatypes and not is_standard_datatype(expression):
                raise BeyondOwl(_CLASS_AS_DATA, expression)
            return Entity("Datatype", expression)
        word, *operands = expression
        if word == "oneOf" and operands:
            return Construct("DataOneOf", tuple(map(_literal, operands)))
        if word == "facets" and operands[1:]:
            facets = (
                Construct("FacetRestriction", (Entity("Facet", facet), _literal(value)))
                for facet, value in operands[1:]
            )
            return Construct("DatatypeRestriction", (self._range(operands[0]), *facets))
        if word in ("and", "or", "facets") and len(operands) == 1:
            return self._range(operands[0])
        if word not in _RANGES or not operands:
            raise BeyondOwl(_CLASS_AS_DATA)
        return Construct(_RANGES[word], tuple(map(self._range, operands)))

    def _property(self, expression: Any) -> Entity | Construct:
        if isinstance(expression, str):
            kind = "DataProperty" if expression in self._data else "ObjectProperty"
            return Entity(kind, expression)
        if expression[0] == "chain" and len(expression) == 2:
            return self._property(expression[1])
        name = "ObjectInverseOf" if expression[0] == "inverse" else "ObjectPropertyChain"
        return Construct(name, tuple(map(self._object_property, expression[1:])))

    def _object_property(self, expression: Any) -> Entity | Construct:
        if expression in self._data:
            raise BeyondOwl("an inverse, chain or characteristic of a data property", expression)
        return self._property(expression)


def annotation_of(annotation: Annotation, subject: str | None = None) -> Construct:
    """With a subject, it is an axiom of its own."""
    property, value, nested = annotation
    parts = *map(annotation_of, nested), Entity("AnnotationProperty", property)
    if subject is None:
        return Construct("Annotation", (*parts, _annotated(value)))
    return Construct("AnnotationAssertion", (*parts, _annotated(subject), _annotated(value)))


def _annotated(node: Node) -> Entity | Literal:
    if isinstance(node, Literal):
        return node
    return Entity("AnonymousIndividual" if node.startswith("_:") else "IRI", node)


def _individual(node: Any) -> Entity:
    if isinstance(node, Literal):
        raise BeyondOwl("a literal in the place of an individual")
    return Entity("AnonymousIndividual" if node.startswith("_:") else "NamedIndividual", node)


def _literal(node: Any) -> Literal:
    if not isinstance(node, Literal):
        raise BeyondOwl(_CLASS_AS_DATA, node)
    return node
