"""Rules as join plans for the kernel.

A plan is a list of numbers: how many registers it has, their first values, how many steps, and the
steps. A step has its action, mode and relation, how many values it is given and takes, and then
the given registers, their columns, the taking registers and their columns. COMPARE and EMIT have
only the first of those four lists.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence

import clingo

from ..datalog_constants import Constants
from ..datalog_plan import ordered
from ..datalog_rules import Atom, Comparison, Condition, Rule, Term, Variable, variables
from .relations import Columns, Relations

# As in kernel.c.
SCAN, HAS, HAS_NOT, COMPARE, EMIT = range(5)
ALL, OLD, NEW = range(3)
_KEEPS = {None: 0, "min": 1, "max": 2}
_ORDERS = {"<": 1, "==": 2, "<=": 3, ">": 4, "!=": 5, ">=": 6}

# It has the number of the round, without being bound by any atom.
ROUND = Variable("#round")
# Filing a row in an index costs about as much as this many lookups.
_INDEXING = 4


class Planner:
    """For one stratum. All relations but those that it derives are complete."""

    def __init__(self, relations: Relations, constants: Constants, rules: Sequence[Rule]) -> None:
        self._relations, self._constants, self._rules = relations, constants, rules
        self._growing = {rule.head.predicate for rule in rules}

    def plans(self) -> Iterator[list[int]]:
        for rule in filter(self._can_fire, self._rules):
            body = _without_singletons(rule.head, [*filter(self._can_fail, rule.body)])
            calls = [c for c in body if isinstance(c, Atom) and c.predicate in self._growing]
            if not calls:
                yield self._plan(rule, self._cheapest(body), {})
            # Each combination of rows is met once: by the first call that has a new row in it.
            for place, call in enumerate(calls):
                ranges = {id(earlier): OLD for earlier in calls[:place]} | {id(call): NEW}
                yield self._plan(rule, self._starting_with(call, body), ranges)

    def _is_empty(self, atom: Atom) -> bool:
        return atom.predicate not in self._growing and not self._relations.count(atom.predicate)

    def _can_fire(self, rule: Rule) -> bool:
        return not any(
            not atom.terms and not self._is_empty(atom) if atom.negated else self._is_empty(atom)
            for atom in rule.atoms
        )

    def _can_fail(self, condition: Condition) -> bool:
        return not (isinstance(condition, Atom) and self._is_empty(condition))

    def _starting_with(self, first: Atom, body: Sequence[Condition]) -> list[Condition]:
        rest = [condition for condition in body if condition is not first]
        return [first, *ordered(rest, variables(first), self._fan_out)]

    def _cheapest(self, body: Sequence[Condition]) -> list[Condition]:
        starts = [c for c in body if isinstance(c, Atom) and not c.negated and variables(c)]
        if len(starts) < 2:
            return ordered(body, (), self._fan_out)
        return min((self._starting_with(first, body) for first in starts), key=self._cost)

    def _fan_out(self, atom: Atom, bound: set[Variable]) -> float:
        given = _given_columns(atom, bound)
        if atom.predicate in self._growing:
            # Its size is not known yet: a guess that favours lookups over scans.
            return 4 ** (len(atom.terms) - len(given)) if variables(atom) & bound else float("inf")
        return self._relations.count(atom.predicate) / self._relations.variety(
            atom.predicate, given
        )

    def _cost(self, order: Sequence[Condition]) -> float:
        """The rows that are read or filed, if the rarer values of a variable occur in each atom."""
        relations, cost, rows = self._relations, 0.0, 1.0
        values: dict[Variable, int] = {}
        for atom in (condition for condition in order if isinstance(condition, Atom)):
            given, count = _given_columns(atom, values), relations.count(atom.predicate)
            if given and (atom.predicate, given) not in relations.indexed:
                cost += _INDEXING * count
            cost += rows
            if not atom.negated:
                asked = [values[v] for v in variables(atom) & values.keys()]
                matches = count / max(1, relations.variety(atom.predicate, given), *asked)
                rows *= matches if variables(atom) - values.keys() else min(matches, 1)
                cost += rows
                for column, term in enumerate(atom.terms):
                    if isinstance(term, Variable):
                        here = relations.variety(atom.predicate, (column,))
                        values[term] = min(values.get(term, here), here)
        return cost

    def _plan(self, rule: Rule, order: Sequence[Condition], ranges: dict[int, int]) -> list[int]:
        plan = _Plan(self._relations, self._constants)
        for condition in order:
            if isinstance(condition, Comparison):
                plan.compare(condition)
            else:
                plan.read(condition, ranges.get(id(condition), ALL))
        return plan.emitting(rule.head, _KEEPS[rule.extreme])


class _Plan:
    def __init__(self, relations: Relations, constants: Constants) -> None:
        self._relations, self._constants = relations, constants
        self._values = [0]
        self._registers: dict[Term, int] = {ROUND: 0}
        self._steps: list[list[int]] = []

    def _fresh(self, value: int = 0) -> int:
        self._values.append(value)
        return len(self._values) - 1

    def _register(self, term: Term) -> int | None:
        """None for a variable that has no value yet."""
        if isinstance(term, clingo.Symbol) and term not in self._registers:
            self._registers[term] = self._fresh(self._constants.code(term))
        return self._registers.get(term)

    def _compare(self, operator: str, left: int, right: int) -> None:
        self._steps.append([COMPARE, _ORDERS[operator], 0, 2, 0, left, right])

    def compare(self, comparison: Comparison) -> None:
        left, right = map(self._register, comparison.terms)
        if left is not None and right is not None:
            self._compare(comparison.operator, left, right)
        else:
            self._registers.update(dict.fromkeys(comparison.terms, left or right or 0))

    def read(self, atom: Atom, rows: int) -> None:
        """New rows have no index, so their values are taken, and then compared."""
        named = {c: self._register(term) for c, term in enumerate(atom.terms) if term is not None}
        given = {c: at for c, at in named.items() if at is not None and rows != NEW}
        taken = {column: self._fresh() for column in named if column not in given}
        action = HAS_NOT if atom.negated else SCAN if taken else HAS
        heading = [action, rows, self._relations.number(atom.predicate), len(given), len(taken)]
        self._steps.append([*heading, *given.values(), *given, *taken.values(), *taken])
        self._relations.indexed.add((atom.predicate, tuple(given)))
        for column, register in taken.items():
            if (held := self._registers.setdefault(atom.terms[column], register)) != register:
                self._compare("==", held, register)

    def emitting(self, head: Atom, keep: int) -> list[int]:
        row = [self._register(term) or 0 for term in head.terms]
        steps = [
            *self._steps,
            [EMIT, keep, self._relations.number(head.predicate), len(row), 0, *row],
        ]
        return [len(self._values), *self._values, len(steps), *(n for step in steps for n in step)]


def _given_columns(atom: Atom, bound: Collection[Variable]) -> Columns:
    return tuple(
        column
        for column, term in enumerate(atom.terms)
        if (term in bound if isinstance(term, Variable) else term is not None)
    )


def _without_singletons(head: Atom, body: Sequence[Condition]) -> list[Condition]:
    """A variable that occurs once is as good as `_`, and its atom may then be a mere test."""
    uses = Counter[Term](
        term for part in (head, *body) for term in part.terms if type(term) is Variable
    )
    return [
        part._replace(terms=tuple(None if uses.get(term) == 1 else term for term in part.terms))
        if isinstance(part, Atom)
        else part
        for part in body
    ]
