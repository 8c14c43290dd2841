"""SWRL rules, from triples."""

from collections.abc import Mapping
from typing import Any

from ...axioms import Axiom
from ...terms.triples import Node
from ..swrl import rule
from .expressions import Expressions, MalformedError

SWRL = "http://www.w3.org/2003/11/swrl#"
RULE_PARTS = {
    **{SWRL + name: name for name in ("body", "head", "argument1", "argument2", "arguments")},
    **{
        SWRL + name: "predicate"
        for name in ("classPredicate", "propertyPredicate", "builtin", "dataRange")
    },
}
# By the type of an atom: its name in the functional syntax.
_ATOMS: dict[Node, str] = {
    SWRL + "ClassAtom": "ClassAtom",
    SWRL + "DataRangeAtom": "DataRangeAtom",
    SWRL + "IndividualPropertyAtom": "ObjectPropertyAtom",
    SWRL + "DatavaluedPropertyAtom": "DataPropertyAtom",
    SWRL + "BuiltinAtom": "BuiltInAtom",
    SWRL + "SameIndividualAtom": "SameIndividualAtom",
    SWRL + "DifferentIndividualsAtom": "DifferentIndividualsAtom",
}
RULE_TYPES = frozenset({*_ATOMS, SWRL + "Variable"})


def read_rule(node: str, expressions: Expressions, types: Mapping[Node, Node]) -> Axiom:
    """`types` has the one of RULE_TYPES that each node was given."""
    one, members = expressions.one, expressions.members

    def argument(node: Node) -> Any:
        is_variable = types.get(node) == SWRL + "Variable"
        return ("Variable", node) if is_variable else expressions.value(node)

    def atom(node: Node) -> tuple[Any, ...]:
        kind = _ATOMS.get(types.get(node, ""))
        if kind is None:
            raise MalformedError("an atom of no known type")
        if kind == "BuiltInAtom":
            return kind, one(node, "predicate"), *map(argument, members(one(node, "arguments")))
        first = argument(one(node, "argument1"))
        if kind in ("ClassAtom", "DataRangeAtom"):
            return kind, expressions.class_expression(one(node, "predicate")), first
        has_property = kind.endswith("PropertyAtom")
        property = expressions.property_expression(one(node, "predicate")) if has_property else None
        return kind, property, first, argument(one(node, "argument2"))

    body, head = ([*map(atom, members(one(node, side)))] for side in ("body", "head"))
    return rule(body, head)
