"""An OWL ontology as RDF, by the W3C's "Mapping to RDF Graphs"."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from ...axioms import ANY_LITERAL, CHARACTERISTICS, Axiom
from ...rdf.descriptions import MAX_DEPTH, TYPE, Description, Graph, Value, content_label
from ...rdf.layout import LEADING_ANNOTATIONS
from ...terms.annotations import Annotation
from ...terms.namespaces import OWL, RDF, RDFS, THING, XSD
from ...terms.triples import Literal
from ..outgoing.ontology import Frame, OwlOntology

Statements: TypeAlias = dict[str, list[Value]]

_SWRL = "http://www.w3.org/2003/11/swrl#"
_KINDS = {
    **{kind: OWL + kind for kind in ("AnnotationProperty", "Class", "ObjectProperty")},
    "NamedIndividual": OWL + "NamedIndividual",
    "DataProperty": OWL + "DatatypeProperty",
    "Datatype": RDFS + "Datatype",
    "Property": RDF + "Property",
}
_PREDICATES = {
    "SubClassOf": RDFS + "subClassOf",
    "EquivalentTo": OWL + "equivalentClass",
    "DatatypeDefinition": OWL + "equivalentClass",
    "DisjointWith": OWL + "disjointWith",
    "SubPropertyOf": RDFS + "subPropertyOf",
    "EquivalentProperties": OWL + "equivalentProperty",
    "DisjointProperties": OWL + "propertyDisjointWith",
    "InverseOf": OWL + "inverseOf",
    "Domain": RDFS + "domain",
    "Range": RDFS + "range",
    "SameAs": OWL + "sameAs",
    "DifferentFrom": OWL + "differentFrom",
    "Type": TYPE,
}
_LISTS = {"DisjointUnionOf": OWL + "disjointUnionOf", "HasKey": OWL + "hasKey"}
_GROUPS = {
    "DisjointWith": OWL + "AllDisjointClasses",
    "DisjointProperties": OWL + "AllDisjointProperties",
    "DifferentFrom": OWL + "AllDifferent",
}
_CONNECTIVES = {"and": OWL + "intersectionOf", "or": OWL + "unionOf", "oneOf": OWL + "oneOf"}
_FILLERS = {
    "some": OWL + "someValuesFrom",
    "only": OWL + "allValuesFrom",
    "value": OWL + "hasValue",
}
# Without a filler, and with one.
_COUNTS = {
    "min": ("minCardinality", "minQualifiedCardinality"),
    "max": ("maxCardinality", "maxQualifiedCardinality"),
    "exactly": ("cardinality", "qualifiedCardinality"),
}
# SWRL's own name for a kind of atom, and for its predicate.
_ATOMS = {
    "ClassAtom": ("ClassAtom", "classPredicate"),
    "DataRangeAtom": ("DataRangeAtom", "dataRange"),
    "ObjectPropertyAtom": ("IndividualPropertyAtom", "propertyPredicate"),
    "DataPropertyAtom": ("DatavaluedPropertyAtom", "propertyPredicate"),
    "BuiltInAtom": ("BuiltinAtom", "builtin"),
}
_SOURCE, _PROPERTY, _TARGET = (f"{OWL}annotated{end}" for end in ("Source", "Property", "Target"))
_AN_AXIOM: list[Value] = [OWL + "Axiom"]
_AN_ANNOTATION: list[Value] = [OWL + "Annotation"]


def graph_of(ontology: OwlOntology) -> Graph:
    """The header comes first."""
    writer = _Writer(ontology)
    subjects, frame_of = ontology.outline()
    return Graph(
        range(-1, len(subjects)),
        lambda place: writer.header() if place < 0 else writer.frame(frame_of(subjects[place])),
    )


class _Writer:
    def __init__(self, ontology: OwlOntology) -> None:
        self._ontology = ontology
        self._data = ontology.data_properties
        # What cannot be nested in the description at hand, and follows it.
        self._after: list[Description] = []
        self._axiom: Axiom | None = None
        self._labelled: set[str] = set()

    def header(self) -> list[Description]:
        iri, version, imports, annotations = self._ontology.header
        statements: Statements = {TYPE: [OWL + "Ontology"]}
        if version:
            statements[OWL + "versionIRI"] = [version]
        if imports:
            statements[OWL + "imports"] = [*sorted(imports)]
        subject = iri or ("_:ontology" if any(each[2] for each in annotations) else None)
        self._annotate(subject or "", statements, annotations, _AN_ANNOTATION)
        return [Description(subject, statements), *self._after]

    def frame(self, frame: Frame) -> list[Description]:
        subject, kinds, annotations, axioms = frame
        self._after, self._labelled = [], set()
        statements: Statements = {TYPE: [_KINDS[kind] for kind in kinds]}
        if subject and annotations:
            statements |= {iri: [] for iri in LEADING_ANNOTATIONS}
            self._annotate(subject, statements, annotations, _AN_AXIOM)
        for self._axiom, found in axioms:
            self._add(self._axiom, found, subject, statements)
        statements = {predicate: values for predicate, values in statements.items() if values}
        return [Description(subject, statements), *self._after] if statements else self._after

    def _annotate(
        self,
        subject: str,
        statements: Statements,
        annotations: Sequence[Annotation],
        kind: list[Value],
    ) -> None:
        for property, value, nested in annotations:
            values = statements.get(property)
            if not values:
                statements[property] = [value]
            elif values[-1] != value:
                values.append(value)
            if nested:
                self._reify(kind, subject, property, value, nested)

    def _reify(
        self,
        kind: list[Value],
        subject: str,
        property: str,
        value: Value,
        annotations: Sequence[Annotation],
    ) -> None:
        self._add_node(
            {TYPE: kind, _SOURCE: [subject], _PROPERTY: [property], _TARGET: [value]}, annotations
        )

    def _add_node(self, statements: Statements, annotations: Sequence[Annotation]) -> None:
        """A blank node that stands for an axiom or an annotation."""
        label = None
        for annotation in annotations:
            if annotation[2]:
                label = content_label(statements, annotations)
                break
        self._after.append(Description(label, statements))
        self._annotate(label or "", statements, annotations, _AN_ANNOTATION)

    def _add(
        self,
        axiom: Axiom,
        annotations: Sequence[Annotation],
        subject: str | None,
        statements: Statements,
    ) -> None:
        is_plain = axiom[0] == "SubClassOf" and axiom[1] == subject and not annotations
        if is_plain:  # Nearly all of a large ontology.
            statements.setdefault(_PREDICATES[axiom[0]], []).append(self._expression(axiom[2]))
            return
        if node := self._node(axiom):
            self._add_node(node, annotations)
            return
        for source, predicate, value in self._triples(axiom):
            if annotations:
                source, value = self._named(source), self._named(value)
                self._reify(_AN_AXIOM, source, predicate, value, annotations)
            if source == subject:
                statements.setdefault(predicate, []).append(value)
            elif isinstance(source, Description) and predicate not in source.statements:
                self._after.append(Description(None, {**source.statements, predicate: [value]}))
            else:
                self._after.append(Description(self._named(source), {predicate: [value]}))

    def _named(self, value: Any) -> Any:
        """A label for an expression that is mentioned twice, or lies too deep."""
        if not isinstance(value, Description | list) or not value:
            return value
        label = content_label(self._axiom, value)
        if label not in self._labelled:
            self._labelled.add(label)
            if isinstance(value, list):
                value = Description(None, {RDF + "first": value[:1], RDF + "rest": [value[1:]]})
            self._after.append(Description(label, value.statements))
        return label

    def _triples(self, axiom: Axiom) -> list[tuple[Any, str, Value]]:
        keyword, first, *rest = axiom
        spell = self._expression
        if keyword in CHARACTERISTICS:
            return [(spell(first), TYPE, f"{OWL}{keyword}Property")]
        if keyword in _LISTS:
            return [(spell(first), _LISTS[keyword], list(map(spell, rest)))]
        if keyword == "Fact":
            property, value = rest
            return [
                (first, property, value) if type(property) is str else (value, property[1], first)
            ]
        if keyword == "SubPropertyOf" and first[0] == "chain":
            return [(spell(rest[0]), OWL + "propertyChainAxiom", list(map(spell, first[1:])))]
        if keyword == "InverseOf" and not isinstance(first, str):  # It would read as an expression.
            return [(first[1], OWL + "equivalentProperty", spell(rest[0]))]
        is_data = keyword == "DatatypeDefinition" or (keyword == "Range" and first in self._data)
        return [(spell(first), _PREDICATES[keyword], spell(other, is_data)) for other in rest]

    def _node(self, axiom: Axiom) -> Statements | None:
        """The axioms that are a blank node, and not a triple."""
        keyword = axiom[0]
        if keyword in _GROUPS and len(axiom) > 3:
            members = list(map(self._expression, axiom[1:]))
            return {TYPE: [_GROUPS[keyword]], OWL + "members": [members]}
        if keyword == "NegativeFact":
            _, subject, property, value = axiom
            return {
                TYPE: [OWL + "NegativePropertyAssertion"],
                OWL + "sourceIndividual": [subject],
                OWL + "assertionProperty": [self._expression(property)],
                OWL + ("targetIndividual" if isinstance(value, str) else "targetValue"): [value],
            }
        if keyword == "Rule":
            body, head = ([*map(self._atom, side)] for side in axiom[3][1:])
            return {TYPE: [_SWRL + "Imp"], _SWRL + "body": [body], _SWRL + "head": [head]}
        return None

    def _atom(self, atom: tuple[Any, ...]) -> Value:
        kind, predicate, *arguments = atom
        kind, role = _ATOMS.get(kind, (kind, ""))
        statements: Statements = {TYPE: [_SWRL + kind]}
        if role:
            statements[_SWRL + role] = [self._expression(predicate, role == "dataRange")]
        values = list(map(self._argument, arguments))
        if role == "builtin":
            statements[_SWRL + "arguments"] = [values]
        else:
            statements |= {f"{_SWRL}argument{n}": [value] for n, value in enumerate(values, 1)}
        return Description(None, statements)

    def _argument(self, argument: Any) -> Value:
        if type(argument) is not tuple:
            return argument  # type: ignore[no-any-return]
        variable: str = argument[1]
        if variable not in self._labelled:
            self._labelled.add(variable)
            self._after.append(Description(variable, {TYPE: [_SWRL + "Variable"]}))
        return variable

    def _expression(self, expression: Any, is_data: bool = False, depth: int = 1) -> Value:
        if isinstance(expression, (str, Literal)):
            return expression
        if depth > MAX_DEPTH:
            return self._named(self._expression(expression, is_data))  # type: ignore[no-any-return]
        word, *operands = expression
        if word == "inverse":
            return Description(None, {OWL + "inverseOf": operands})
        if word in _FILLERS or word in _COUNTS or word == "Self":
            return Description(None, self._restriction(word, operands, depth + 1))
        is_data = is_data or word == "facets"
        statements: Statements = {TYPE: [RDFS + "Datatype" if is_data else OWL + "Class"]}
        if word == "facets":
            facets: Value = [Description(None, {facet: [value]}) for facet, value in operands[1:]]
            statements[OWL + "onDatatype"] = [self._expression(operands[0], True, depth + 1)]
            statements[OWL + "withRestrictions"] = [facets]
        elif word == "not":
            predicate = OWL + ("datatypeComplementOf" if is_data else "complementOf")
            statements[predicate] = [self._expression(operands[0], is_data, depth + 1)]
        else:
            members = [self._expression(each, is_data, depth + 2) for each in operands]
            statements[_CONNECTIVES[word]] = [members]
        return Description(None, statements)

    def _restriction(self, word: str, operands: list[Any], depth: int) -> Statements:
        property, filler = operands[0], operands[-1]
        is_data = property in self._data
        statements: Statements = {
            TYPE: [OWL + "Restriction"],
            OWL + "onProperty": [self._expression(property)],
        }
        if word == "Self":
            statements[OWL + "hasSelf"] = [Literal("true", XSD + "boolean")]
        elif word in _FILLERS:
            filler = ANY_LITERAL if is_data and filler == THING else filler
            statements[_FILLERS[word]] = [self._expression(filler, is_data, depth)]
        else:
            qualified = filler not in (THING, ANY_LITERAL)
            count = Literal(str(operands[1]), XSD + "nonNegativeInteger")
            statements[OWL + _COUNTS[word][qualified]] = [count]
            if qualified:
                predicate = OWL + ("onDataRange" if is_data else "onClass")
                statements[predicate] = [self._expression(filler, is_data, depth)]
        return statements
