"""A private pyDatalog store. Only generated names and integers get into it."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from itertools import count
from typing import Any, NamedTuple, TypeAlias

from pyDatalog import Logic, pyEngine, pyParser

from ..translate.common.garbage import collector_paused
from .datalog_rules import Predicate

Numbers: TypeAlias = tuple[int, ...]
# A constant, or the name of a variable.
Argument: TypeAlias = int | str
Literal: TypeAlias = Any


class View(NamedTuple):
    """Some columns of a relation: those that a lookup knows, and those that it asks for."""

    known: Numbers
    asked: Numbers


def literal(name: str, arguments: Sequence[Argument]) -> Literal:
    return pyEngine.Literal(name, list(map(_term, arguments)))


def _term(argument: Argument) -> Any:
    return pyEngine.Var(argument) if isinstance(argument, str) else pyEngine.Const(argument)


class Store:
    """The facts found so far, and the clauses that find more."""

    def __init__(self) -> None:
        self.rows: defaultdict[Predicate, set[Numbers]] = defaultdict(set)
        self._views: defaultdict[Predicate, dict[View, str]] = defaultdict(dict)
        self._numbers = count()

    def declare(self, arity: int) -> str:
        name = f"ontalg{next(self._numbers)}"
        pyEngine.insert(pyEngine.Pred(name, arity))
        return name

    def add(self, predicate: Predicate, rows: Collection[Numbers]) -> None:
        self.rows[predicate].update(rows)
        for view, name in self._views[predicate].items():
            self._assert(name, view, rows)

    def lookup(
        self, predicate: Predicate, view: View, arguments: Sequence[Argument], negated: bool = False
    ) -> Literal:
        """The literal that finds facts by the known columns of a view.

        pyDatalog scans every fact that shares any one argument with a goal, so each view is a
        predicate of its own, with the known columns packed into one argument.
        """
        name = self._views[predicate].get(view)
        if name is None:
            name = self._views[predicate][view] = self.declare(1 + len(view.asked))
            self._assert(name, view, self.rows[predicate])
        key = pyEngine.VarTuple(tuple(_term(arguments[column]) for column in view.known))
        asked = [_term(arguments[column]) for column in view.asked]
        return pyEngine.Literal("~" + name if negated else name, [key, *asked])

    def _assert(self, name: str, view: View, rows: Collection[Numbers]) -> None:
        for key, *asked in {
            (tuple([row[c] for c in view.known]), *[row[c] for c in view.asked]) for row in rows
        }:
            terms = [pyEngine.Term_of(key), *map(pyEngine.Const, asked)]
            pyEngine.assert_(pyEngine.Clause(pyEngine.Literal(name, terms), []))

    def define(self, head: Literal, body: list[Literal]) -> None:
        pyEngine.assert_(pyEngine.Clause(head, body))

    def ask(self, name: str, arity: int, step: int) -> set[Numbers]:
        """The answers to a goal whose first argument is `step`, less that argument."""
        # One more variable, bound to 0: a goal without any ends early, and leaks its tasks.
        goal = literal(name, [step, *(f"V{column}" for column in range(arity + 1))])
        with collector_paused():  # Collecting would take over half the time.
            return {answer[1:-1] for answer in goal.ask()}

    def counter(self, arity: int, tick: Callable[[], None]) -> str:
        """A predicate that always holds, and ticks once a goal for each row that it is asked."""

        def holds(_: Literal, subgoal: Any) -> None:
            tick()
            subgoal.fact(True)

        name = self.declare(arity)
        pyEngine.Pred(name, arity).prim = holds
        return name

    def extremes(self, predicate: Predicate, extreme: str) -> set[Numbers]:
        """Of the rows that differ in their last column alone, the least or the greatest."""
        if not self.rows[predicate]:
            return set()
        *group, last = range(predicate[1])
        view = View(tuple(group), (last,))
        members, result = self.declare(2), self.declare(2)
        self._assert(members, view, self.rows[predicate])
        pyParser.load(f"({result}[G] == {extreme}_(X, order_by=X)) <= {members}(G, X)")
        return {(*key, value) for key, value in pyParser.ask(f"{result}[G] == X").answers}


@contextmanager
def private_store() -> Iterator[Store]:
    """An empty store. Whatever this thread's pyDatalog held before comes back afterwards."""
    slots = [(Logic.tl, "logic"), (pyEngine.Fresh_var.tl, "counter")]
    slots.append((pyParser.Thread_storage, "variables"))
    saved = {name: getattr(owner, name) for owner, name in slots if hasattr(owner, name)}
    logic = Logic()
    try:
        yield Store()
    finally:
        # pyDatalog's tables are native, so the garbage collector cannot see the cycles in them.
        for predicate in list(logic.Pred_registry.values()):
            predicate.db = predicate.clauses = predicate.index = None
        for subgoal in logic.Subgoals.values():
            subgoal.tasks = None
        for owner, name in slots:
            if name in saved:
                setattr(owner, name, saved[name])
            else:
                delattr(owner, name)
