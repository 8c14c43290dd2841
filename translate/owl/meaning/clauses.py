"""Class expressions as clauses over basic concepts.

A clause is a set of basic concepts, each negated or not, of which one holds for every individual.
{¬e}, {¬e, f} and {¬e, ¬f} are the constraints e ⊑ ⊥, e ⊑ f and e ⊑ ¬f. Where a part has no exact
clauses it is replaced by something that it implies, so every clause follows from the expression.
The full logic also has {f}, which is ⊤ ⊑ f, and lets f be ∃r.C.
"""

from collections.abc import Container, Iterable
from typing import NamedTuple, TypeAlias

from ...axioms import ANY_LITERAL, BOTTOM_PROPERTIES, TOP_PROPERTIES, Expression, inverse
from ...language import BOTTOM, TOP, AtLeast, Concept, Inclusion, Relationship, Role
from ...logic.background import role_of
from ...sources import limits
from ...terms.namespaces import THING


class _Some(NamedTuple):
    role: Role
    filler: str


Clause: TypeAlias = frozenset[tuple[Concept | _Some, bool]]

_TRUE: list[Clause] = []
_FALSE: list[Clause] = [frozenset()]
SOME_VALUES = "someValuesFrom a class"
_LOSSES = {
    "some": SOME_VALUES,
    "only": "allValuesFrom",
    "value": "hasValue",
    "Self": "hasSelf",
    "oneOf": "oneOf",
    "facets": "datatype restriction",
    "malformed": "malformed",
}


class Translation:
    """The constraints that follow from one axiom, and the reasons why they say less than it."""

    def __init__(self, object_properties: Container[str], full: bool = False) -> None:
        self._full = full
        self._object_properties = object_properties
        self.losses: set[str] = set()

    def inclusion(self, sub: Expression, sup: Expression) -> list[Inclusion | Relationship]:
        if sub == THING and isinstance(sup, tuple):
            if sup[0] == "and":
                return [found for part in sup[1:] for found in self.inclusion(THING, part)]
            if sup[0] == "only":
                return self.inclusion(("some", inverse(sup[1]), THING), sup[2])
        if sup == BOTTOM and isinstance(sub, tuple) and sub[0] == "some" and sub[2] != THING:
            return self.inclusion(THING, ("only", sub[1], self._complement(sub[1], sub[2])))
        if sub == BOTTOM or sup == THING:
            return []
        clauses = self._either([self.clauses(sub, False), self.clauses(sup, True)])
        return [found for clause in clauses if (found := self._constraint(clause))]

    def basic(self, expression: Expression) -> Concept | None:
        """The basic concept that an expression is, if it is one."""
        trial = Translation(self._object_properties)
        clauses = trial.clauses(expression, True)
        if trial.losses or len(clauses) != 1 or len(clauses[0]) != 1:
            return None
        ((concept, holds),) = clauses[0]
        return concept if holds and not isinstance(concept, _Some) else None

    def clauses(self, expression: Expression, holds: bool) -> list[Clause]:
        """Clauses that are true of whatever is in the expression, or else of whatever is not."""
        if isinstance(expression, str):
            if expression in (THING, BOTTOM):
                return _TRUE if holds == (expression == THING) else _FALSE
            return [frozenset({(expression, holds)})]
        word, *operands = expression
        match word:
            case "not":
                return self.clauses(operands[0], not holds)
            case "and" | "or":
                parts = [self.clauses(operand, holds) for operand in operands]
                if holds == (word == "and"):
                    return list(dict.fromkeys(clause for part in parts for clause in part))
                return self._either(parts)
            case "some":
                return self._at_least(operands[0], 1, operands[1], holds, _LOSSES[word])
            case "only":
                property, filler = operands
                others = self._complement(property, filler)
                return self._at_least(property, 1, others, not holds, _LOSSES[word])
            case "min":
                property, n, filler = operands
                return self._at_least(property, n, filler, holds, "qualified cardinality")
            case "max":
                property, n, filler = operands
                return self.clauses(("min", property, n + 1, filler), not holds)
            case "exactly":
                return self.clauses(("and", ("min", *operands), ("max", *operands)), holds)
        self.losses.add(_LOSSES.get(word, "malformed"))
        if holds and word == "value":
            return self.clauses(("some", operands[0], THING), True)
        if holds and word == "Self":
            ends = (("some", end, THING) for end in (operands[0], inverse(operands[0])))
            return self.clauses(("and", *ends), True)
        if holds and word == "facets":
            return self.clauses(operands[0], True)
        return _TRUE

    def _at_least(
        self, property: Expression, n: int, filler: Expression, holds: bool, loss: str
    ) -> list[Clause]:
        role = role_of(property)
        if n == 0:
            return self.clauses(THING, holds)
        if role is None or role.property in TOP_PROPERTIES:
            self.losses.add("malformed" if role is None else "top property")
            return _TRUE
        if filler == BOTTOM or role.property in BOTTOM_PROPERTIES:
            return self.clauses(BOTTOM, holds)
        if not self.is_anything(property, filler):
            if self._full and holds and n == 1 and isinstance(filler, str):
                return [frozenset({(_Some(role, filler), True)})]
            self.losses.add(loss)
            if not holds:
                return _TRUE
        return [frozenset({(AtLeast(role, n), holds)})]

    def is_anything(self, property: Expression, filler: Expression) -> bool:
        if filler == ANY_LITERAL:
            return isinstance(property, str) and property not in self._object_properties
        return filler == THING

    def _complement(self, property: Expression, filler: Expression) -> Expression:
        if self.is_anything(property, filler):
            return BOTTOM
        return THING if filler == BOTTOM else ("not", filler)

    def _either(self, parts: Iterable[list[Clause]]) -> list[Clause]:
        """Distribute a disjunction. Clauses only grow, so one that is too wide can go at once."""
        parts = list(parts)
        if not all(parts):
            return _TRUE
        product = _FALSE
        for part in parts:
            limits.check_parts(len(product) * len(part))
            joined = dict.fromkeys(first | second for first in product for second in part)
            product = [clause for clause in joined if self._is_worth_keeping(clause)]
        return product

    def _is_worth_keeping(self, clause: Clause) -> bool:
        if any((concept, not holds) in clause for concept, holds in clause):
            return False
        if len(clause) > 2:
            is_union = sum(holds for _, holds in clause) > 1
            self.losses.add("union on the right" if is_union else "intersection on the left")
        return len(clause) <= 2

    def _constraint(self, clause: Clause) -> Inclusion | Relationship | None:
        subs = [c for c, holds in clause if not holds and not isinstance(c, _Some)]
        sups = [concept for concept, holds in clause if holds]
        if not subs and not (self._full and len(sups) < 2):
            self.losses.add("owl:Thing or a complement on the left")
            return None
        if len(subs) == 2:
            return Inclusion(subs[0], subs[1], True)
        sub, sup = subs[0] if subs else TOP, sups[0] if sups else BOTTOM
        return Relationship(sub, *sup) if isinstance(sup, _Some) else Inclusion(sub, sup)
