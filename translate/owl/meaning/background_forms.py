"""Class axioms in the forms of the background, less the parts that no rule reads."""

from collections.abc import Callable, Iterator
from itertools import combinations
from typing import Any

from ...axioms import (
    BOTTOM_PROPERTIES,
    TOP_PROPERTIES,
    Anonymous,
    Axiom,
    Expression,
    axiom,
    subexpressions,
)
from ...language import BOTTOM
from ...logic.background import inclusions_of, role_expression, role_of
from ...sources import limits
from ...terms.namespaces import THING

_WHOLE = ("SubClassOf", "Domain", "Range", "Type", "Fact", "NegativeFact")


def pieces(whole: Axiom) -> list[Axiom]:
    """A class axiom or an assertion, as axioms of two sides each. Any other gives none."""
    keyword, *members = whole
    if keyword == "DisjointUnionOf":
        union = axiom("EquivalentTo", members[0], ("or", *members[1:]))
        return [union, *pieces(Axiom(("DisjointWith", *dict.fromkeys(members[1:]))))]
    if keyword == "EquivalentTo":
        return [axiom(keyword, members[0], other) for other in members[1:]]
    if keyword == "DisjointWith":
        limits.check_parts(len(members) ** 2)
        pairs = (pair for pair in combinations(members, 2) if tuple in map(type, pair))
        return [axiom(keyword, *pair) for pair in pairs]
    return [whole] if keyword in _WHOLE else []


class Reading:
    """Each axiom in one spelling. What cannot be read is replaced so that the axiom says less."""

    def __init__(self, is_anything: Callable[[Expression, Expression], bool]) -> None:
        self._is_anything = is_anything
        self.losses: set[str] = set()

    def of(self, piece: Axiom) -> Iterator[Axiom]:
        halves = [(self.read(a, False), self.read(b, True)) for a, b in inclusions_of(piece)]
        if len(halves) == 2 and halves[0] == halves[1][::-1]:
            yield axiom("EquivalentTo", *halves[0])
        else:
            yield from (spelled(a, b) for a, b in halves if a != BOTTOM and b not in (THING, a))

    def read(self, expression: Any, right: bool) -> Expression:
        if isinstance(expression, str):
            return expression
        word, *operands = expression
        if word == "not":
            inner = self.read(operands[0], not right)
            return _complement(inner)
        if word in ("and", "or"):
            return _junction(word, [self.read(operand, right) for operand in operands])
        if word == "facets":
            return self._lost("datatype restriction", right, operands[0])
        if word == "oneOf":
            self.losses.update(["oneOf"] * (len(operands) > 1))
            return expression if operands else BOTTOM
        role = role_of(operands[0]) if word != "malformed" else None
        if role is None or role.property in TOP_PROPERTIES | BOTTOM_PROPERTIES:
            return self._lost("top property" if role else "malformed", right, THING)
        property = role_expression(role)
        if word in ("value", "Self"):
            self.losses.update(["hasSelf"] * (word == "Self"))
            return (word, property, *operands[1:])
        *count, filler = operands[1:]
        filler = THING if self._is_anything(property, filler) else filler
        return self._restriction(word, property, count[0] if count else 1, filler, right)

    def _restriction(
        self, word: str, property: Expression, n: int, filler: Expression, right: bool
    ) -> Expression:
        read = self.read(filler, right != (word == "max"))
        if word == "exactly" and read != self.read(filler, not right):
            bounds = (("min", property, n, filler), ("max", property, n, filler))
            return self.read(("and", *bounds), right)
        if word == "only":
            return THING if read == THING else (word, property, read)
        if word in ("some", "min") and n <= 1:
            return THING if not n else BOTTOM if read == BOTTOM else ("some", property, read)
        if word == "max" and not n:
            return THING if read == BOTTOM else ("not", ("some", property, read))
        if n and read != THING:
            self.losses.add("qualified cardinality")
        return (word, property, n, read)

    def _lost(self, kind: str, right: bool, weaker: Expression) -> Expression:
        self.losses.add(kind)
        return weaker if right else BOTTOM


def _complement(expression: Expression) -> Expression:
    match expression:
        case ("not", operand):
            return operand  # type: ignore[no-any-return]
        case ("min", property, n, filler):
            return ("max", property, n - 1, filler)
        case ("max", property, n, filler):
            return ("min", property, n + 1, filler)
    return {THING: BOTTOM, BOTTOM: THING}.get(expression) or ("not", expression)  # type: ignore[arg-type]


def _junction(word: str, parts: list[Expression]) -> Expression:
    neutral, absorbing = (THING, BOTTOM) if word == "and" else (BOTTOM, THING)
    parts = [part for part in dict.fromkeys(parts) if part != neutral]
    if absorbing in parts or not parts:
        return absorbing if parts else neutral
    return (word, *parts) if parts[1:] else parts[0]


def spelled(sub: Any, sup: Any) -> Axiom:
    """sub ⊑ sup, as the one kind of axiom that says it most plainly."""
    match sub, sup:
        case ("oneOf", subject), ("value", str() as property, value):
            return Axiom(("Fact", subject, property, value))
        case ("oneOf", subject), ("not", ("value", str() as property, value)):
            return Axiom(("NegativeFact", subject, property, value))
        case ("oneOf", str() as subject), _:
            return Axiom(("Type", subject, sup))
        case ("some", str() as property, filler), _ if filler == THING:
            return Axiom(("Domain", property, sup))
        case ("some", ("inverse", property), filler), _ if filler == THING:
            return Axiom(("Range", property, sup))
        case _, ("only", property, filler) if sub == THING:
            back = property[1] if property[0] == "inverse" else ("inverse", property)
            return spelled(("some", back, THING), filler)
        case _, ("not", other):
            return axiom("DisjointWith", sub, other)
    return Axiom(("SubClassOf", sub, sup))


def is_held_whole(found: Axiom) -> bool:
    """Whether the background has all of a weakened axiom, though the rules use only a part."""
    for part in subexpressions(found):
        names = [operand for operand in part[1:] if not isinstance(operand, int)]
        if part[:1] in (("facets",), ("malformed",)) or any(map(_is_unreadable, names)):
            return False
    return True


def _is_unreadable(operand: Any) -> bool:
    return isinstance(operand, Anonymous) or operand in TOP_PROPERTIES | BOTTOM_PROPERTIES
