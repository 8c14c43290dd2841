"""32-bit integers that stand for constants, and compare as clingo compares those."""

from collections.abc import Iterable
from itertools import chain

import clingo

from .datalog_rules import Program
from .job import Row, Verbatim

# A number between these stands for itself. Any other constant goes by its rank, beyond them.
PLAIN = range(-(2**30), 2**30)


class Constants:
    def __init__(self, rules: Program, given: Iterable[Iterable[Row]]) -> None:
        """Of the facts, it need be given only those that hold more than plain numbers."""
        values = {*chain.from_iterable(chain.from_iterable(given))}
        symbols = {v: _symbol(v) for v in values if isinstance(v, str) or v not in PLAIN}
        written = {
            term
            for rule in rules.rules
            for part in (rule.head, *rule.body)
            for term in part.terms
            if isinstance(term, clingo.Symbol)
        }
        ranked = sorted(each for each in written.union(symbols.values()) if not _is_plain(each))
        zero = clingo.Number(0)
        self._codes = {
            symbol: PLAIN.start - len(ranked) + rank if symbol < zero else PLAIN.stop + rank
            for rank, symbol in enumerate(ranked)
        }
        self._given_codes = {value: self._codes[symbol] for value, symbol in symbols.items()}
        self._values = {code: _value(symbol) for symbol, code in self._codes.items()}

    def code(self, symbol: clingo.Symbol) -> int:
        return symbol.number if _is_plain(symbol) else self._codes[symbol]

    def encode(self, rows: Iterable[Row]) -> list[tuple[int, ...]]:
        return [tuple(map(self._given_codes.get, row, row)) for row in rows]

    def decode(self, rows: list[tuple[int, ...]]) -> list[Row]:
        if self._values.keys().isdisjoint(chain.from_iterable(rows)):
            return rows
        return [tuple(map(self._values.get, row, row)) for row in rows]


def _is_plain(symbol: clingo.Symbol) -> bool:
    return symbol.type == clingo.SymbolType.Number and symbol.number in PLAIN


def _symbol(value: int | str) -> clingo.Symbol:
    return (
        clingo.String(value.replace("\0", "")) if isinstance(value, str) else clingo.Number(value)
    )


def _value(symbol: clingo.Symbol) -> int | str:
    if symbol.type == clingo.SymbolType.Number:
        return symbol.number
    return symbol.string if symbol.type == clingo.SymbolType.String else Verbatim(symbol)
