"""Rules on clingo."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import islice
from pathlib import Path

import clingo
from clingo.ast import ProgramBuilder

from ..translate.compiling.facts import rows_text
from ..translate.errors import InputError
from .job import Atoms, Facts, Job, Row, Verbatim, too_large
from .messages import Messages
from .rulesets import is_built_in
from .statements import program
from .syntax import includes_first

_ATOM = re.compile(r"(\w+)\(([\d,]+)\),?")


class _Budget(clingo.Observer):
    """Ends the grounding by raising, the only way there is from inside the process."""

    def __init__(self, size_limit: int, given: int) -> None:
        self._size_limit = size_limit
        self._left = size_limit + given

    def rule(self, choice: bool, head: Sequence[int], body: Sequence[int]) -> None:
        self._left -= 1
        if self._left < 0:
            raise too_large(self._size_limit)


class _Given:
    """Hands the facts over as lists of terms, which costs less than a statement for each."""

    def __init__(self, facts: Facts) -> None:
        self._facts = facts

    def ground(self, control: clingo.Control) -> None:
        rules = []
        for predicate, rows in self._facts.items():
            for first in islice(rows, 1):
                row = f"({','.join(f'X{place}' for place in range(len(first)))})"
                body = f" :- {row} = @rows({predicate})" if first else ""
                rules.append(f"{predicate}{row}{body}.")
        control.add("ontalg_given", [], "".join(rules))
        control.ground([("ontalg_given", [])], context=self)

    def rows(self, predicate: clingo.Symbol) -> Sequence[clingo.Symbol]:
        terms = rows_text(self._facts[predicate.name], "", ",")
        return clingo.parse_term(f"({terms})").arguments


def evaluate(job: Job) -> Atoms:
    with Messages(str(job.files[0])) as messages:
        control = clingo.Control(["--models=2"], logger=messages)
        if job.size_limit is not None:
            control.register_observer(_Budget(job.size_limit, sum(map(len, job.facts.values()))))
        _Given(job.facts).ground(control)
        _add_rules(control, job)
        control.ground([("base", [])])
        with control.solve(yield_=True) as handle:
            models = [model.symbols(shown=True) for model in handle]
    if len(models) != 1:
        many = "more than one answer set" if models else "no answer set"
        raise InputError(f"{job.files[0]}: the rules have {many}; they must have exactly one")
    return _read(models[0])


def _add_rules(control: clingo.Control, job: Job) -> None:
    if all(map(is_built_in, job.files)) and not (job.traced or job.watch):
        control.add("base", [], _built_in_text(job.files))
        return
    with ProgramBuilder(control) as builder:
        for statement in program(job):
            builder.add(statement)


@cache
def _built_in_text(files: tuple[Path, ...]) -> str:
    return "\n".join(text for _, text in includes_first(files))


def _read(symbols: Sequence[clingo.Symbol]) -> Atoms:
    atoms: defaultdict[str, list[Row]] = defaultdict(list)
    # Printing all atoms in one call is many times cheaper than asking each for its arguments.
    text = str(clingo.Tuple_(symbols))[1:-1]
    if not _ATOM.sub("", text):
        for predicate, arguments in _ATOM.findall(text):
            atoms[predicate].append(tuple(map(int, arguments.split(","))))
        return atoms
    for symbol in symbols:
        if symbol.type == clingo.SymbolType.Function and symbol.name:
            sign = "-" if symbol.negative else ""
            atoms[sign + symbol.name].append(tuple(map(_value, symbol.arguments)))
        else:
            atoms[""].append((_value(symbol),))
    return atoms


def _value(symbol: clingo.Symbol) -> int | str:
    if symbol.type == clingo.SymbolType.Number:
        return symbol.number
    return symbol.string if symbol.type == clingo.SymbolType.String else Verbatim(symbol)
