"""The order of work for the Datalog engines: strata of rules, and conditions within a body."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

from .datalog_rules import (
    Atom,
    Condition,
    Predicate,
    Program,
    Rule,
    Variable,
    is_auxiliary,
    is_ready,
    refusal,
    variables,
)

# How many facts are expected to match an atom once some variables have values.
Estimate = Callable[[Atom, set[Variable]], float]


def strata(program: Program) -> list[list[Rule]]:
    """The rules that the shown atoms need, in mutually recursive groups, premises first."""
    uses: defaultdict[Predicate, set[Predicate]] = defaultdict(set)
    for rule in program.rules:
        uses[rule.head.predicate].update(atom.predicate for atom in rule.atoms)
    needs = {predicate: _reachable([predicate], uses) for predicate in uses}
    wanted = _reachable(uses if program.shown is None else program.shown, uses)
    groups: defaultdict[frozenset[Predicate], list[Rule]] = defaultdict(list)
    for rule in program.rules:
        head = rule.head.predicate
        for atom in rule.atoms:
            if head in needs.get(atom.predicate, ()) and (atom.negated or rule.extreme):
                through = "an aggregate" if is_auxiliary(atom.predicate) else f"not {atom.name}"
                raise refusal(rule.place, f"recursion through {through}, which is not stratified")
        if head in wanted:
            groups[needs[head]].append(rule)
    # Predicates need the same ones exactly when they need each other, and a premise needs fewer.
    return [groups[needed] for needed in sorted(groups, key=len)]


def _reachable(
    start: Iterable[Predicate], uses: Mapping[Predicate, set[Predicate]]
) -> frozenset[Predicate]:
    found = set(start)
    pending = list(found)
    while pending:
        new = uses.get(pending.pop(), set()) - found
        found |= new
        pending += new
    return frozenset(found)


def ordered(
    body: Sequence[Condition], given: Collection[Variable], estimate: Estimate
) -> list[Condition]:
    """A body in the order of evaluation: tests as soon as they can run, then the narrowest atom."""
    bound = set(given)

    def cost(condition: Condition) -> float:
        if not isinstance(condition, Atom):
            return -2
        return -1 if variables(condition) <= bound else estimate(condition, bound)

    pending, order = list(body), []
    while pending:
        ready = [index for index, condition in enumerate(pending) if is_ready(condition, bound)]
        order.append(pending.pop(min(ready, key=lambda index: cost(pending[index]))))
        bound |= variables(order[-1])
    return order
