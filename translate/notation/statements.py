"""The syntax of one constraint, before anything is known about its names."""

import re
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from ..sources import limits
from ..terms.names import BARE_NAME, KEYWORDS, LOCAL_NAME, PREFIX

if TYPE_CHECKING:
    import lark

NAME = rf"<[^<>\s]+>|{PREFIX}:{LOCAL_NAME}|{BARE_NAME}"

_SIDE = rf"(?:\(≥([1-9][0-9]{{0,99}}) ({NAME})(⁻)?\)|({NAME})|⊥)"
_canonical_line = re.compile(rf"{_SIDE} ([⊑≡]) (¬)?{_SIDE}(?:\s+#.*)?").fullmatch

_canonical_relationship = re.compile(rf"({NAME}) ⊑ ({NAME}) some ({NAME})(?:\s+#.*)?").fullmatch

_ANY_NAME = rf"(?:'[^']+'|[a-z]+://\S+|{NAME})"
_LITERAL = rf'"(?:[^"\\]|\\.)*"(?:@[A-Za-z0-9-]+|\^\^(?:{NAME}))?|[+-]?[0-9]+(?:\.[0-9]+)?'
_fact = re.compile(
    rf'\s*(?:(not)\s+)?({_ANY_NAME}|"[^"]+")\s+({_ANY_NAME}|"[^"]+")\s+({_LITERAL}|{_ANY_NAME})'
    r"\s*(?:\s#.*)?"
).fullmatch
_BETWEEN_TWO = KEYWORDS | {
    *("Domain", "Range", "Type", "InverseOf", "SameAs", "DifferentFrom", "DisjointUnionOf")
}

_ADVICE = {
    "domain": "write p Domain A",
    "range": "write p Range A",
}
_QUOTED = r'<[^<>\s]+>|"(?:[^"\\]|\\.)*"'
# Reports list such axioms among those that were left out. Whoever asks about one is told so.
_UNREAD = {
    "rule": r"^Rule:\s",
    "key": r"\sHasKey\s",
    "datatype restriction": r"\w\[[^\]]*\s\"\"",
}


class Side(NamedTuple):
    """A name, a restriction on it, or ⊥ if it has none; perhaps negated."""

    name: str | None
    inverted: bool = False
    minimum: int | None = None
    negated: bool = False


class Individual(NamedTuple):
    name: str


class Value(NamedTuple):
    """A literal: as it was written, and then as it was read."""

    literal: Any


# A Side, or an expression in the form of axioms.py whose classes and properties are Sides.
Tree: TypeAlias = Side | tuple[Any, ...]


class Statement(NamedTuple):
    """`relation` may also be a keyword of OWL. A characteristic has one property on both sides.

    An axiom on a list has its first member on the left, and ("members", ...) on the right.
    """

    left: Tree
    relation: str
    right: Tree


class Malformed(Exception):
    """What is wrong with a line. The caller knows where the line is."""

    def __init__(self, cause: str, column: int | None = None) -> None:
        super().__init__(cause)
        self.column = column


def parse_statement(line: str) -> Statement:
    # Large files are our own output, which a pattern reads twenty times as fast as the grammar.
    if found := _canonical_line(line):
        parts = found.groups()
        left, right = _side(*parts[:4], None), _side(*parts[6:], parts[5])
        if left.name not in KEYWORDS and right.name not in KEYWORDS:
            return Statement(left, parts[4], right)
    elif (found := _canonical_relationship(line)) and KEYWORDS.isdisjoint(found.groups()):
        sub, role, filler = (Side(name) for name in found.groups())
        return Statement(sub, "⊑", ("some", role, filler))
    return parse_by_grammar(line)


def parse_fact(line: str) -> tuple[str, Statement] | None:
    """`a p b` or `not a p b`, with its property. Only if that is one is the line no slip."""
    if not (found := _fact(line)) or found[3] in _BETWEEN_TWO:
        return None
    denied, subject, property, value = found.groups()
    member = Value(value) if value[0] in '"+-0123456789' else Individual(value)
    having = ("value", Side(property), member)
    left = ("oneOf", Individual(subject))
    return property, Statement(left, "⊑", ("not", having) if denied else having)


def _side(*parts: str | None) -> Side:
    count, role, inverted, name, negated = parts
    return Side(role or name, bool(inverted), int(count) if count else None, bool(negated))


def parse_by_grammar(line: str) -> Statement:
    from lark import UnexpectedInput, UnexpectedToken

    try:
        statement: Any = _grammar().parse(line)
    except UnexpectedInput as error:
        bare = re.sub(_QUOTED, '""', line)
        if kind := next((kind for kind, sign in _UNREAD.items() if re.search(sign, bare)), None):
            raise Malformed(f"no rule reads this ({kind})") from None
        if "[]" in bare:
            raise Malformed("a blank node has no name to go by") from None
        hint = "a constraint looks like A ⊑ B, A ⊑ ¬B, (≥2 p) ⊑ A or A SubClassOf B"
        if isinstance(error, UnexpectedToken) and error.token.type == "$END":
            raise Malformed(f"the constraint ends too early; {hint}", len(line) + 1) from None
        found = line[error.pos_in_stream :].split()[0][:40]
        hint = _ADVICE.get(found.lower().rstrip(":"), hint)
        raise Malformed(f"unexpected {found!r}; {hint}", error.column) from None
    if max(map(_depth, statement[::2])) > limits.NESTING:
        raise Malformed(f"the expression is nested deeper than the limit of {limits.NESTING}")
    return Statement(*statement)


def _depth(tree: Tree) -> int:
    depth, level = 0, [tree]
    while level := [part for each in level if type(each) is tuple for part in each[1:]]:
        depth += 1
    return depth


@cache
def _grammar() -> "lark.Lark":
    from lark import Lark

    grammar = Path(__file__).with_name("constraint.lark").read_text("utf-8")
    return Lark(grammar, start="statement", parser="lalr", transformer=_Builder())


def _member(token: "lark.Token") -> Individual | Value:
    return (Value if token.type == "LITERAL" else Individual)(str(token))


class _Builder:
    """One method for each rule of the grammar."""

    statement = staticmethod(tuple)

    def relation(self, parts: list[str]) -> str:
        return str(parts[0])

    def name(self, parts: list[str]) -> Side:
        return Side(str(parts[0]))

    def inverse(self, parts: list[str]) -> Side:
        return Side(str(parts[0]), inverted=True)

    def bottom(self, _: list[Any]) -> Side:
        return Side(None)

    def top(self, _: list[Any]) -> Side:
        return Side(None, negated=True)

    def chain(self, parts: list[Any]) -> tuple[Tree, str, Tree]:
        *steps, relation, head = parts
        if relation not in ("⊑", "SubPropertyOf"):
            raise Malformed("a chain can only be below a property")
        return ("chain", *steps), "SubPropertyOf", head

    def characteristic(self, parts: list[Any]) -> tuple[Tree, str, Tree]:
        return parts[1], parts[0].removesuffix(":"), parts[1]

    def keyed(self, parts: list[Any]) -> tuple[Tree, str, Tree]:
        subject, keyword, expression = parts
        if keyword != "Type":
            return subject, str(keyword), expression
        if subject.inverted:
            raise Malformed("an individual is needed before Type")
        return ("oneOf", Individual(subject.name)), "⊑", expression

    def two_individuals(self, parts: list[Any]) -> tuple[Tree, str, Tree]:
        subject, keyword, other = parts
        if subject.inverted:
            raise Malformed(f"an individual is needed before {keyword}")
        return Individual(subject.name), str(keyword), ("members", Individual(str(other)))

    def individuals(self, parts: list[str]) -> tuple[Tree, str, Tree]:
        first, *others = (Individual(str(name)) for name in parts[1:])
        return first, "SameAs" if "Same" in parts[0] else "DifferentFrom", ("members", *others)

    def members(self, parts: list[Tree]) -> list[Tree]:
        return parts

    def inverses(self, parts: list[Side]) -> tuple[Tree, str, Tree]:
        one, other = parts
        return one, "InverseOf", ("members", other)

    def disjoint_union(self, parts: list[Any]) -> tuple[Tree, str, Tree]:
        return parts[0], "DisjointUnionOf", ("members", *parts[1])

    def group(self, parts: list[Any]) -> tuple[Tree, str, Tree]:
        heading, (first, *others) = parts
        return first, heading.removesuffix(":"), ("members", *others)

    def union(self, parts: list[Tree]) -> Tree:
        return ("or", *parts)

    def intersection(self, parts: list[Tree]) -> Tree:
        return ("and", *parts)

    def negation(self, parts: list[Tree]) -> Tree:
        (operand,) = parts
        if isinstance(operand, Side):
            return operand._replace(negated=not operand.negated)
        return ("not", operand)

    def some(self, parts: list[Side]) -> Side:
        return parts[0]._replace(minimum=1)

    def some_of(self, parts: list[Tree]) -> Tree:
        return ("some", *parts)

    def only(self, parts: list[Tree]) -> Tree:
        return ("only", *parts)

    def value(self, parts: list[Any]) -> Tree:
        return ("value", parts[0], _member(parts[1]))

    def loop(self, parts: list[Side]) -> Tree:
        return ("Self", *parts)

    def one_of(self, parts: list[Any]) -> Tree:
        return ("oneOf", *map(_member, parts))

    def at_least(self, parts: list[Any]) -> Side:
        count, role = parts
        if int(count) == 0:
            raise Malformed("a minimum count must be 1 or more", count.column)
        return Side(role.name, role.inverted, int(count))

    def at_most(self, parts: list[Any]) -> Side:
        count, role = parts
        return Side(role.name, role.inverted, int(count) + 1, negated=True)

    def minimum(self, parts: list[Any]) -> Tree:
        role, count, filler = parts
        if not filler and int(count):
            return self.at_least([count, role])
        return ("min", role, int(count), filler or self.top([]))

    def maximum(self, parts: list[Any]) -> Tree:
        role, count, filler = parts
        return ("max", role, int(count), filler) if filler else self.at_most([count, role])

    def exactly(self, parts: list[Any]) -> Tree:
        role, count, filler = parts
        return ("exactly", role, int(count), filler or self.top([]))
