"""The syntax of one constraint, before anything is known about its names."""

import re
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from ..names import BARE_NAME, KEYWORDS, LOCAL_NAME, PREFIX

if TYPE_CHECKING:
    import lark

NAME = rf"<[^<>\s]+>|{PREFIX}:{LOCAL_NAME}|{BARE_NAME}"

_SIDE = rf"(?:\(≥([1-9][0-9]{{0,99}}) ({NAME})(⁻)?\)|({NAME})|⊥)"
_canonical_line = re.compile(rf"{_SIDE} ([⊑≡]) (¬)?{_SIDE}(?:\s+#.*)?").fullmatch

# For words of Manchester syntax that this notation lacks.
_ADVICE = {
    "some": "write p min 1; a restriction cannot name a class",
    "only": "a restriction cannot name a class; a range is inverse p min 1 SubClassOf A",
    "exactly": "write one constraint with min, and one with max",
    "and": "write one constraint for each part",
    "or": "write one constraint for each part",
    "domain": "write p min 1 SubClassOf A",
    "range": "write inverse p min 1 SubClassOf A",
}


class Side(NamedTuple):
    """A name, a restriction on it, or ⊥ if it has none; perhaps negated."""

    name: str | None
    inverted: bool = False
    minimum: int | None = None
    negated: bool = False


class Statement(NamedTuple):
    left: Side
    relation: str
    right: Side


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
    return parse_by_grammar(line)


def _side(*parts: str | None) -> Side:
    count, role, inverted, name, negated = parts
    return Side(role or name, bool(inverted), int(count) if count else None, bool(negated))


def parse_by_grammar(line: str) -> Statement:
    from lark import UnexpectedInput, UnexpectedToken

    try:
        statement: Any = _grammar().parse(line)
    except UnexpectedInput as error:
        hint = "a constraint looks like A ⊑ B, A ⊑ ¬B, (≥2 p) ⊑ A or A SubClassOf B"
        if isinstance(error, UnexpectedToken) and error.token.type == "$END":
            raise Malformed(f"the constraint ends too early; {hint}", len(line) + 1) from None
        found = line[error.pos_in_stream :].split()[0][:40]
        hint = _ADVICE.get(found.lower().rstrip(":"), hint)
        raise Malformed(f"unexpected {found!r}; {hint}", error.column) from None
    return Statement(*statement)


@cache
def _grammar() -> "lark.Lark":
    from lark import Lark

    grammar = Path(__file__).with_name("constraint.lark").read_text("utf-8")
    return Lark(grammar, start="statement", parser="lalr", transformer=_Builder())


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

    def negation(self, parts: list[Side]) -> Side:
        return parts[0]._replace(negated=not parts[0].negated)

    def some(self, parts: list[Side]) -> Side:
        return parts[0]._replace(minimum=1)

    def at_least(self, parts: list[Any]) -> Side:
        count, role = parts
        if int(count) == 0:
            raise Malformed("a minimum count must be 1 or more", count.column)
        return Side(role.name, role.inverted, int(count))

    def at_most(self, parts: list[Any]) -> Side:
        count, role = parts
        return Side(role.name, role.inverted, int(count) + 1, negated=True)

    def minimum(self, parts: list[Any]) -> Side:
        return self.at_least(parts[::-1])

    def maximum(self, parts: list[Any]) -> Side:
        return self.at_most(parts[::-1])
