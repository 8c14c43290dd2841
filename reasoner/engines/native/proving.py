"""Rules that record only the firings which `tracing.lowest` keeps, and never store the others.

The traced atoms are derived once more, each with the round that first gives it: its height. Then
the search goes down from the goals, along firings whose premises are all lower than their head.
`supporting` goes down in the same way, but along every firing.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import clingo

from ..datalog_rules import Atom, Comparison, Predicate, Rule, Term, Variable
from ..tracing import concluded_by, is_record
from .plans import ROUND

Layers = Sequence[Sequence[Rule]]

_HEIGHT = Variable("#height")
_GIVEN = clingo.Number(0)


def _at(atom: Atom, height: Term) -> Atom:
    return Atom(f"#height of {atom.name}", (*atom.terms, height))


def _needed(atom: Atom, *height: Term) -> Atom:
    return Atom(f"#needed {atom.name}", (*atom.terms, *height))


def _any_atom(name: str, arity: int) -> Atom:
    return Atom(name, tuple(Variable(f"X{n}") for n in range(arity)))


def _apart(layers: Layers) -> tuple[list[Rule], Layers]:
    """The rules that record firings, and the layers of the others."""
    recorders = [rule for layer in layers for rule in layer if is_record(rule.head.name)]
    return recorders, [layer for layer in layers if not is_record(layer[0].head.name)]


class Proving(NamedTuple):
    """A traced program in parts: `answers` goes first, and then one way to record firings."""

    answers: Layers
    every_firing: Sequence[Rule]
    lowest_firings: Layers
    # The predicates whose last argument is a height.
    heights: set[Predicate]

    @staticmethod
    def of(layers: Layers, traced: Collection[str], goals: Collection[str]) -> "Proving":
        recorders, others = _apart(layers)
        heads = [_head(rule, traced) for rule in recorders]
        derived = {head.predicate for head in heads}
        given, upward, downward = [], [], []
        for name, arity in sorted(derived):
            atom = _any_atom(name, arity)
            given.append(Rule(_at(atom, _GIVEN), (atom,), ""))
            if name in goals:
                downward.append(Rule(_needed(atom, _HEIGHT), (_at(atom, _HEIGHT),), ""))
        for rule, head in zip(recorders, heads, strict=True):
            premises = [a for a in rule.atoms if not a.negated and a.predicate in derived]
            rest = [condition for condition in rule.body if condition not in premises]
            heights: list[Term] = [Variable(f"#height {n}") for n in range(len(premises))]
            ranked = [*map(_at, premises, heights)]
            lower = [Comparison("<", (each, _HEIGHT)) for each in (_GIVEN, *heights)]
            upward.append(rule._replace(head=_at(head, ROUND), body=(*ranked, *rest)))
            downward.append(rule._replace(body=(_needed(head, _HEIGHT), *ranked, *lower, *rest)))
            downward += (
                Rule(_needed(premise, height), (rule.head, _at(premise, height)), rule.place)
                for premise, height in zip(premises, heights, strict=True)
            )
        valued = {rule.head.predicate for rule in given}
        return Proving([given, *others], recorders, [upward, downward], valued)


def supporting(layers: Layers, traced: Collection[str], goals: Collection[str]) -> Layers:
    """A traced program that records just the firings which some derivation of a goal has."""
    recorders, others = _apart(layers)
    heads = [_head(rule, traced) for rule in recorders]
    derived = {head.predicate for head in heads}
    tops = (_any_atom(*predicate) for predicate in sorted(derived) if predicate[0] in goals)
    downward = [Rule(_needed(atom), (atom,), "") for atom in tops]
    for rule, head in zip(recorders, heads, strict=True):
        downward.append(rule._replace(body=(_needed(head), *rule.body)))
        downward += (
            Rule(_needed(premise), (rule.head,), rule.place)
            for premise in rule.atoms
            if not premise.negated and premise.predicate in derived
        )
    return [*others, downward]


def _head(recorder: Rule, traced: Collection[str]) -> Atom:
    """A record has the arguments of the head, and then those of the premises."""
    premises = (a for a in recorder.atoms if a.name in traced and not a.negated)
    arity = len(recorder.head.terms) - sum(len(atom.terms) for atom in premises)
    return Atom(concluded_by(recorder.head.name), recorder.head.terms[:arity])
