"""Rules on pyDatalog, one stratum at a time.

pyDatalog closes a predicate by itself when each of its rules calls it at most once, as the first
goal. Its scheduler can loop for ever on any other recursion through cyclic data. So those strata
go in rounds: each round asks what follows from the answers of the one before.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import clingo

from ..translate.errors import OntalgError
from .datalog_constants import Constants
from .datalog_plan import ordered
from .datalog_programs import given_facts, translated
from .datalog_rules import (
    Atom,
    Comparison,
    Condition,
    Predicate,
    Rule,
    Term,
    Variable,
    refusal,
    variables,
)
from .datalog_store import Argument, Literal, Numbers, Store, View, literal, private_store
from .job import Atoms, Job, Row, too_large


def evaluate(job: Job) -> Atoms:
    rules, layers = translated(job)
    given = given_facts(job, rules)
    constants = Constants(rules, given.values())
    with private_store() as store:
        for predicate, rows in given.items():
            store.add(predicate, constants.encode(rows))
        evaluation = _Evaluation(store, constants, job.size_limit)
        for layer in layers:
            try:
                evaluation.derive(layer)
            except OntalgError:
                raise
            except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError) as error:
                raise refusal(layer[0].place, f"these rules ({error!r})") from error
    atoms: defaultdict[str, list[Row]] = defaultdict(list)
    for predicate in rules.shown_of(store.rows):
        if store.rows[predicate]:
            atoms[predicate[0]] += constants.decode(sorted(store.rows[predicate]))
    return atoms


class _Evaluation:
    def __init__(self, store: Store, constants: Constants, size_limit: int | None) -> None:
        self._store = store
        self._constants = constants
        self._size_limit = size_limit
        self._derived = 0
        self._answers = 0
        self._growing: set[Predicate] = set()
        self._fan_outs: dict[tuple[Predicate, View], float] = {}

    def derive(self, rules: Sequence[Rule]) -> None:
        """Find all that one stratum derives."""
        store = self._store
        if extreme := rules[0].extreme:
            members = rules[0].atoms[0].predicate
            store.add(rules[0].head.predicate, store.extremes(members, extreme))
            return
        self._growing = {rule.head.predicate for rule in rules}
        rules = [rule for rule in rules if self._can_fire(rule)]
        goals = {predicate: store.declare(predicate[1] + 2) for predicate in sorted(self._growing)}
        in_rounds = not self._is_linear(rules)
        for rule in rules:
            self._define(rule, goals[rule.head.predicate], in_rounds)
        step = 0
        while True:
            news = {
                predicate: self._ask(predicate, goal, step) for predicate, goal in goals.items()
            }
            step += 1
            for predicate, rows in news.items():
                store.add(predicate, rows)
                if in_rounds:
                    latest = store.rows[predicate] if step == 1 else rows
                    store.add(_latest(predicate), [(step, *row) for row in latest])
            if not in_rounds or (step > 1 and not any(news.values())):
                return

    def _ask(self, predicate: Predicate, goal: str, step: int) -> set[Numbers]:
        self._answers = 0
        rows = self._store.ask(goal, predicate[1], step) - self._store.rows[predicate]
        self._derived += len(rows)
        self._keep_within_limit(self._derived)
        return rows

    def _count_answer(self) -> None:
        self._answers += 1
        self._keep_within_limit(self._answers)

    def _keep_within_limit(self, size: int) -> None:
        if self._size_limit is not None and size > self._size_limit:
            raise too_large(self._size_limit)

    def _can_fire(self, rule: Rule) -> bool:
        return all(
            atom.negated or atom.predicate in self._growing or self._store.rows[atom.predicate]
            for atom in rule.atoms
        )

    def _calls(self, rule: Rule) -> list[Atom]:
        return [atom for atom in rule.atoms if atom.predicate in self._growing]

    def _is_linear(self, rules: Sequence[Rule]) -> bool:
        """Whether every recursive call can be the very goal that is being answered."""
        return len(self._growing) == 1 and all(
            len(calls) == 1
            and len(variables(*calls)) == len(calls[0].terms)
            and not self._store.rows[calls[0].predicate]
            for calls in map(self._calls, rules)
            if calls
        )

    def _define(self, rule: Rule, goal: str, in_rounds: bool) -> None:
        head = self._arguments(rule.head.terms)
        # Being Python, this last literal also lets Ctrl-C through to a long query.
        counted = literal(self._store.counter(len(head), self._count_answer), head)
        if not self._calls(rule):
            body = self._body(rule.body, set())
            self._store.define(literal(goal, [0, *head, 0]), [*body, counted])
        for call in self._calls(rule):
            if in_rounds:
                latest = Atom(_latest(call.predicate)[0], (Variable("#step"), *call.terms))
                first = self._literal(latest, {Variable("#step")})
            else:
                first = literal(goal, ["#step", *self._arguments(call.terms), "#zero"])
            rest = self._body([c for c in rule.body if c is not call], variables(call))
            self._store.define(literal(goal, ["#step", *head, 0]), [first, *rest, counted])

    def _body(self, conditions: Sequence[Condition], bound: set[Variable]) -> list[Literal]:
        body = []
        for condition in ordered(conditions, bound, self._fan_out):
            body.append(self._literal(condition, bound))
            bound = bound | variables(condition)
        return body

    def _literal(self, condition: Condition, bound: set[Variable]) -> Literal:
        arguments = self._arguments(condition.terms)
        if isinstance(condition, Comparison):
            return literal(condition.operator, arguments)
        view = _view(condition, bound)
        return self._store.lookup(condition.predicate, view, arguments, condition.negated)

    def _arguments(self, terms: Iterable[Term]) -> list[Argument]:
        return [
            self._constants.code(term)
            if isinstance(term, clingo.Symbol)
            else (term.name if term else "_")
            for term in terms
        ]

    def _fan_out(self, atom: Atom, bound: set[Variable]) -> float:
        view = _view(atom, bound)
        if atom.predicate in self._growing:
            # Its size is not known yet: a guess that favours lookups over scans.
            return 4 ** len(view.asked) if variables(atom) & bound else float("inf")
        if (atom.predicate, view) not in self._fan_outs:
            rows = self._store.rows[atom.predicate]
            keys = {tuple([row[column] for column in view.known]) for row in rows}
            self._fan_outs[atom.predicate, view] = len(rows) / len(keys)
        return self._fan_outs[atom.predicate, view]


def _latest(predicate: Predicate) -> Predicate:
    """The facts of a predicate that are new in a round, with the round's number first."""
    return f"#latest {predicate[0]}", predicate[1] + 1


def _view(atom: Atom, bound: set[Variable]) -> View:
    named = [(column, term) for column, term in enumerate(atom.terms) if term is not None]
    asked = [column for column, term in named if isinstance(term, Variable) and term not in bound]
    return View(tuple(column for column, _ in named if column not in asked), tuple(asked))
