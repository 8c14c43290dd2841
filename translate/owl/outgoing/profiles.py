"""Whether an axiom is inside OWL 2 EL or OWL 2 QL, by its shape. Datatypes are not looked at."""

from collections.abc import Collection, Set
from typing import Any

from ...axioms import ANY_LITERAL, Axiom
from ...terms.namespaces import THING

_ABOUT_CLASSES = frozenset({"SubClassOf", "EquivalentTo", "DisjointWith", "Domain", "Range"})
_IN_EL = _ABOUT_CLASSES | {
    *("and", "some", "value", "Self", "chain", "DatatypeDefinition", "HasKey"),
    *("SubPropertyOf", "EquivalentProperties", "Transitive", "Reflexive"),
    *("Type", "Fact", "NegativeFact", "SameAs", "DifferentFrom"),
}
_ALWAYS_IN_QL = frozenset(
    {"EquivalentProperties", "DisjointProperties", "InverseOf", "Fact", "DifferentFrom"}
    | {"Symmetric", "Asymmetric", "Reflexive", "Irreflexive"}
)
# The OBO ontologies are made for ELK, and still have a few unions and inverse properties.
_STRAYS_IN_EL = 0.05


def leaving(
    new: Collection[Axiom], stated: Collection[Axiom], data_properties: Set[str]
) -> tuple[str, list[Axiom]]:
    """The profile of the `stated` axioms, and those of the `new` ones that are outside it."""
    beyond_el = [axiom for axiom in new if not is_el(axiom, data_properties)]
    if beyond_el and stated:
        about_classes = [axiom for axiom in stated if axiom[0] in _ABOUT_CLASSES]
        strays = sum(not is_el(axiom, data_properties) for axiom in about_classes)
        if strays <= _STRAYS_IN_EL * len(about_classes) and about_classes:
            return "EL", beyond_el
    if all(map(is_ql, stated)) and not all(is_el(axiom, data_properties) for axiom in stated):
        return "QL", [axiom for axiom in new if not is_ql(axiom)]
    return "", []


def is_el(expression: tuple[Any, ...], data_properties: Set[str]) -> bool:
    word, *operands = expression
    if word == "Functional":
        return operands[0] in data_properties
    if word == "oneOf":
        return len(operands) == 1
    return word in _IN_EL and all(
        is_el(operand, data_properties) for operand in operands if type(operand) is tuple
    )


def is_ql(axiom: Axiom) -> bool:
    match axiom:
        case ("SubClassOf", sub, sup):
            return _is_ql_subclass(sub) and _is_ql_superclass(sup)
        case ("EquivalentTo" | "DisjointWith", *members):
            return all(map(_is_ql_subclass, members))
        case ("Domain" | "Range", _, sup):
            return _is_ql_superclass(sup)
        case ("SubPropertyOf", sub, _):
            return isinstance(sub, str) or sub[0] != "chain"
        case ("Type", _, kind):
            return isinstance(kind, str)
    return axiom[0] in _ALWAYS_IN_QL


def _is_ql_subclass(expression: Any) -> bool:
    return isinstance(expression, str) or (
        expression[0] == "some" and expression[2] in (THING, ANY_LITERAL)
    )


def _is_ql_superclass(expression: Any) -> bool:
    match expression:
        case ("and", *parts):
            return all(map(_is_ql_superclass, parts))
        case ("not", sub):
            return _is_ql_subclass(sub)
        case ("some", _, filler):
            return isinstance(filler, str)
    return isinstance(expression, str)
