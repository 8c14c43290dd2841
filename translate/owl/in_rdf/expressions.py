"""Class and property expressions, from the blank nodes that spell them in RDF."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any

from ...axioms import Anonymous, Expression, inverse, malformed
from ...errors import LimitError
from ...sources import limits
from ...terms.namespaces import EVERYTHING, OWL, RDF, THING, XSD
from ...terms.triples import Literal, Node
from ..counts import count
from ..literals import literal

_COUNTS = {
    "minCardinality": "min",
    "maxCardinality": "max",
    "cardinality": "exactly",
    "minQualifiedCardinality": "min",
    "maxQualifiedCardinality": "max",
    "qualifiedCardinality": "exactly",
}
_FILLERS = {"someValuesFrom": "some", "allValuesFrom": "only"}
_LISTS = {"intersectionOf": "and", "unionOf": "or"}
_COMPLEMENTS = ("complementOf", "datatypeComplementOf")
RESTRICTIONS = frozenset({*_COUNTS, *_FILLERS, "hasValue", "hasSelf"})
CONSTRUCTORS = RESTRICTIONS | {*_LISTS, *_COMPLEMENTS, "oneOf", "onDatatype"}
_FACETS = (
    *("minInclusive", "minExclusive", "maxInclusive", "maxExclusive", "pattern"),
    *("length", "minLength", "maxLength", "totalDigits", "fractionDigits"),
)
_NIL = RDF + "nil"

# The predicates that build expressions, by the names that `Expressions.parts` files them under.
PARTS = {
    **{OWL + name: name for name in CONSTRUCTORS},
    **{OWL + name: name for name in ("onProperty", "onProperties", "withRestrictions")},
    **{OWL + name: "onClass" for name in ("onClass", "onDataRange")},
    **{RDF + name: name for name in ("first", "rest")},
    **{facet: facet for facet in (*(XSD + name for name in _FACETS), RDF + "langRange")},
}


class MalformedError(Exception):
    """Caught where the broken part ends, so that the rest of an axiom is still read."""


def is_blank(node: Node) -> bool:
    return isinstance(node, str) and node.startswith("_:")


class Expressions:
    def __init__(self, source: str, blank: Callable[[str], Anonymous]) -> None:
        self._source = source
        self._blank = blank
        # The nodes whose parts went into something.
        self.used: set[Node] = set()
        # By node and name. A part with several values is a set.
        self.parts: defaultdict[str, dict[str, Any]] = defaultdict(dict)
        self._open: set[str] = set()
        self._steps = 0

    def add(self, node: str, name: str, value: Node) -> None:
        parts = self.parts[node]
        earlier = parts.setdefault(name, value)
        if type(earlier) is set:
            earlier.add(value)
        elif earlier != value:
            parts[name] = {earlier, value}

    def value(self, node: Any) -> Any:
        """An individual, or the value of an annotation."""
        if type(node) is not str:
            return literal(*node) if node.datatype else node
        return self._blank(node) if node.startswith("_:") else node

    def one(self, node: Node, name: str) -> Node:
        self.used.add(node)
        value: Node | set[Node] | None = self.parts.get(node, {}).get(name)  # type: ignore[arg-type]
        if value is None or isinstance(value, set):
            raise MalformedError(f"{'no' if value is None else 'more than one'} {name}")
        return value

    def class_expression(self, node: Node) -> Expression:
        if not isinstance(node, str):
            return malformed(f"the literal {node.text!r} in place of a class")
        if not node.startswith("_:"):
            return THING if node in EVERYTHING else node
        constructors = CONSTRUCTORS.intersection(self.parts.get(node, ()))
        if len(constructors) != 1:
            what = " and ".join(sorted(constructors)) or "no definition"
            self.used.add(node)
            return malformed(f"a blank class with {what}")
        return self.constructed(node, *constructors)

    def constructed(self, node: str, constructor: str) -> Expression:
        """The class that one of a node's constructors describes."""
        if node in self._open:
            return malformed("an expression that contains itself")
        if len(self._open) >= limits.NESTING:
            raise limits.too_deep(self._source)
        self._step()
        self._open.add(node)
        try:
            return self._construct(node, constructor, self.one(node, constructor))
        except MalformedError as error:
            return malformed(str(error))
        finally:
            self._open.remove(node)

    def _construct(self, node: str, constructor: str, value: Node) -> Expression:
        if constructor in RESTRICTIONS:
            return self._restriction(node, constructor, value)
        if constructor in _LISTS:
            return (_LISTS[constructor], *map(self.class_expression, self.members(value)))
        if constructor in _COMPLEMENTS:
            return ("not", self.class_expression(value))
        if constructor == "oneOf":
            return ("oneOf", *map(self.value, self.members(value)))
        facets = [
            (facet, self.one(member, facet))
            for member in self.members(self.one(node, "withRestrictions"))
            for facet in sorted(self.parts.get(member, ()))  # type: ignore[arg-type]
        ]
        return ("facets", self.class_expression(value), *facets)

    def _restriction(self, node: str, constructor: str, value: Node) -> Expression:
        property = self.property_expression(self.one(node, "onProperty"))
        if constructor in _FILLERS:
            return (_FILLERS[constructor], property, self.class_expression(value))
        if constructor == "hasValue":
            return ("value", property, self.value(value))
        text = value.text if isinstance(value, Literal) else ""
        if constructor == "hasSelf":
            if text.strip() not in ("true", "1"):
                raise MalformedError("hasSelf is not true")
            return ("Self", property)
        n = count(text, self._source)
        if n is None:
            raise MalformedError(f"{text[:40]!r} is not a count")
        # Drafts of OWL 2 put onClass beside the plain cardinalities.
        qualified = "ualified" in constructor or "onClass" in self.parts[node]
        filler = self.class_expression(self.one(node, "onClass")) if qualified else THING
        return (_COUNTS[constructor], property, n, filler)

    def property_expression(self, node: Node) -> Expression:
        inverted = False
        for _ in range(limits.NESTING):
            if not isinstance(node, str):
                return malformed(f"the literal {node.text!r} in place of a property")
            if not node.startswith("_:"):
                return inverse(node) if inverted else node
            try:
                node, inverted = self.one(node, "inverseOf"), not inverted
            except MalformedError as error:
                return malformed(f"a blank property with {error}")
        return malformed("an endless chain of inverses")

    def members(self, node: Node) -> list[Node]:
        members: dict[Node, Node] = {}
        while node != _NIL:
            if node in members:
                raise MalformedError("a cyclic list")
            self._step()
            try:
                members[node] = self.one(node, "first")
                node = self.one(node, "rest")
            except MalformedError as error:
                raise MalformedError(f"a list with {error}") from error
        return list(members.values())

    def _step(self) -> None:
        self._steps += 1
        if self._steps > limits.EXPRESSION_PARTS:
            limit = limits.EXPRESSION_PARTS + limits.EXPRESSION_PARTS_PER_NODE * len(self.parts)
            if self._steps > limit:
                raise LimitError(
                    f"{self._source}: class expressions expand past the limit of {limit:,} parts"
                )
