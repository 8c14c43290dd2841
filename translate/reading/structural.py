"""Axioms from OWL's structural specification, which functional syntax and OWL/XML both spell.

A node is a tuple: the name of a construct, then IRIs, literals, counts and other nodes.
"""

from collections.abc import Iterator
from typing import Any, TypeAlias

from ..document import Annotation
from ..language import Literal
from ..namespaces import KEPT_ANNOTATIONS, RDF, XSD
from .axioms import (
    ANY_LITERAL,
    CHARACTERISTICS,
    THING,
    Anonymous,
    Axiom,
    Expression,
    axiom,
    inverse,
    malformed,
)
from .contents import Contents

Tree: TypeAlias = tuple[Any, ...]

DECLARATIONS = {
    "Class": "classes",
    "Datatype": "datatypes",
    "ObjectProperty": "object_properties",
    "DataProperty": "data_properties",
    "AnnotationProperty": "annotation_properties",
    "NamedIndividual": "individuals",
}
# By construct: its keyword, and its operands. They are a class (c), a data range (r), an object or
# data property (o, d), an individual or literal (i), or a count (n); * repeats the last.
_AXIOMS = {
    "SubClassOf": ("SubClassOf", "cc"),
    "EquivalentClasses": ("EquivalentTo", "cc*"),
    "DisjointClasses": ("DisjointWith", "cc*"),
    "DisjointUnion": ("DisjointUnionOf", "cc*"),
    "SubObjectPropertyOf": ("SubPropertyOf", "oo"),
    "SubDataPropertyOf": ("SubPropertyOf", "dd"),
    "EquivalentObjectProperties": ("EquivalentProperties", "oo*"),
    "EquivalentDataProperties": ("EquivalentProperties", "dd*"),
    "DisjointObjectProperties": ("DisjointProperties", "oo*"),
    "DisjointDataProperties": ("DisjointProperties", "dd*"),
    "InverseObjectProperties": ("InverseOf", "oo"),
    "ObjectPropertyDomain": ("Domain", "oc"),
    "DataPropertyDomain": ("Domain", "dc"),
    "ObjectPropertyRange": ("Range", "oc"),
    "DataPropertyRange": ("Range", "dr"),
    "FunctionalDataProperty": ("Functional", "d"),
    **{f"{name}ObjectProperty": (name, "o") for name in CHARACTERISTICS},
    "DatatypeDefinition": ("DatatypeDefinition", "rr"),
    "SameIndividual": ("SameAs", "i*"),
    "DifferentIndividuals": ("DifferentFrom", "i*"),
    "ClassAssertion": ("Type", "ci"),
    "ObjectPropertyAssertion": ("Fact", "oii"),
    "DataPropertyAssertion": ("Fact", "dii"),
    "NegativeObjectPropertyAssertion": ("NegativeFact", "oii"),
    "NegativeDataPropertyAssertion": ("NegativeFact", "dii"),
}
_COUNTS = {"Min": "min", "Max": "max", "Exact": "exactly"}
_CLASSES = {
    "ObjectIntersectionOf": ("and", "c*"),
    "ObjectUnionOf": ("or", "c*"),
    "ObjectComplementOf": ("not", "c"),
    "ObjectOneOf": ("oneOf", "i*"),
    "ObjectSomeValuesFrom": ("some", "oc"),
    "ObjectAllValuesFrom": ("only", "oc"),
    "ObjectHasValue": ("value", "oi"),
    "ObjectHasSelf": ("Self", "o"),
    "DataSomeValuesFrom": ("some", "dr"),
    "DataAllValuesFrom": ("only", "dr"),
    "DataHasValue": ("value", "di"),
    **{f"Object{name}Cardinality": (word, "noc") for name, word in _COUNTS.items()},
    **{f"Data{name}Cardinality": (word, "ndr") for name, word in _COUNTS.items()},
}
_RANGES = {
    "DataIntersectionOf": ("and", "r*"),
    "DataUnionOf": ("or", "r*"),
    "DataComplementOf": ("not", "r"),
    "DataOneOf": ("oneOf", "i*"),
}
_ANNOTATION_AXIOMS = {
    "SubAnnotationPropertyOf": 2,
    "AnnotationPropertyDomain": 1,
    "AnnotationPropertyRange": 1,
}


def literal(text: str, datatype: str = "", language: str = "") -> Literal:
    """A string takes one form, whichever of its three datatypes it was given."""
    if datatype == RDF + "PlainLiteral" and not language and "@" in text:
        before, _, tag = text.rpartition("@")
        if not tag or (tag.isascii() and tag.replace("-", "").isalnum()):
            text, language = before, tag
    if language or datatype in (XSD + "string", RDF + "PlainLiteral"):
        datatype = ""
    return Literal(text, datatype, language)


def add_statement(contents: Contents, tree: Tree, line: int | None) -> None:
    """File one child of an ontology under what it is."""
    construct = tree[0]
    operands = [x for x in tree[1:] if type(x) is not tuple or x[0] != "Annotation"]
    match construct, operands:
        case "AnnotationAssertion", [str(property), term, value]:
            if property in KEPT_ANNOTATIONS and type(value) is Literal and type(term) is str:
                contents.annotations[term].append(Annotation(property, value))
        case "Declaration", [(str(kind), str(iri))] if kind in DECLARATIONS:
            getattr(contents, DECLARATIONS[kind]).add(iri)
        case "Import", [str(iri)]:
            contents.imports.add(iri)
        case "Annotation", _:
            pass
        case _, [str(), str()] if construct in _ANNOTATION_AXIOMS:
            contents.annotation_properties.update(operands[: _ANNOTATION_AXIOMS[construct]])
        case _:
            contents.axioms.setdefault(_Builder(contents).axiom(construct, operands), line)


class _ShapeError(Exception):
    pass


class _Builder:
    """Builds expressions, and notes the kind of term that each place calls for."""

    def __init__(self, contents: Contents) -> None:
        self._contents = contents

    def axiom(self, construct: str, operands: list[Any]) -> Axiom:
        try:
            match construct, operands:
                case "HasKey", [owner, ("", *objects), ("", *data)]:
                    kinds = "c" + "o" * len(objects) + "d" * len(data)
                    return axiom("HasKey", *self._operands([owner, *objects, *data], kinds))
                case "DLSafeRule", [("Body", *body), ("Head", *head)]:
                    identity = Anonymous(repr(operands))
                    return axiom("Rule", self._atoms(body), self._atoms(head), identity)
            if construct not in _AXIOMS:
                raise _ShapeError
            keyword, kinds = _AXIOMS[construct]
            if keyword.startswith("Equivalent") and len(operands) == 1:
                operands = operands * 2  # How the OWL API writes A ≡ A.
            built = self._operands(operands, kinds)
        except _ShapeError:
            cause = "with the wrong operands" if construct in _AXIOMS else "is no axiom of OWL 2"
            return axiom("Malformed", malformed(f"{construct} {cause}"), *_leaves(operands))
        if keyword in ("Type", "Fact", "NegativeFact"):
            built[:2] = built[1], built[0]
        return axiom(keyword, *built)

    def _atoms(self, atoms: list[Any]) -> tuple[Expression, ...]:
        return tuple(
            atom[1] for atom in atoms if type(atom) is tuple and atom[1:] and type(atom[1]) is str
        )

    def _operands(self, operands: list[Any], kinds: str) -> list[Any]:
        if kinds.endswith("*"):
            kinds = kinds[:-1].ljust(len(operands), kinds[-2])
        if len(kinds) != len(operands):
            raise _ShapeError
        return [self._operand(*pair) for pair in zip(operands, kinds, strict=True)]

    def _operand(self, node: Any, kind: str) -> Any:
        if kind == "n" or kind == "i":
            if not isinstance(node, int if kind == "n" else (str, Literal)):
                raise _ShapeError
            return node
        if type(node) is str:
            if kind == "o":
                self._contents.object_properties.add(node)
            elif kind == "d":
                self._contents.data_properties.add(node)
            elif kind == "r" and node != ANY_LITERAL:
                self._contents.datatypes.add(node)
            return node
        if type(node) is not tuple:
            raise _ShapeError
        try:
            return self._expression(node[0], list(node[1:]), kind)
        except _ShapeError:
            return malformed(f"{node[0]} out of place, or with the wrong operands")

    def _expression(self, construct: str, operands: list[Any], kind: str) -> Expression:
        match kind, construct, operands:
            case "o", "ObjectInverseOf", [property]:
                return inverse(self._operand(property, "o"))
            case "o", "ObjectPropertyChain", _:
                return ("chain", *self._operands(operands, "o*"))
            case "r", "DatatypeRestriction", [base, *facets]:
                pairs = self._operands(facets, "ii*")
                if len(pairs) % 2 or any(type(facet) is not str for facet in pairs[::2]):
                    raise _ShapeError
                return (
                    "facets",
                    self._operand(base, "r"),
                    *zip(pairs[::2], pairs[1::2], strict=True),
                )
        table = _CLASSES if kind == "c" else _RANGES if kind == "r" else {}
        if construct not in table:
            raise _ShapeError
        word, kinds = table[construct]
        if kinds[0] != "n":
            return (word, *self._operands(operands, kinds))
        n, property, *filler = self._operands(operands, kinds[: max(2, len(operands))])
        return (word, property, n, filler[0] if filler else THING)


def _leaves(nodes: list[Any] | Tree) -> Iterator[str | Literal]:
    for node in nodes:
        if type(node) is tuple:
            yield from _leaves(node[1:])
        elif isinstance(node, str | Literal):
            yield node
