"""Whether a contender's answer matches the reference's. The oracle tests what follows from what."""

from collections.abc import Collection
from functools import lru_cache
from typing import Literal, NamedTuple

from ..oracle.algebra import GraphProcedures
from ..translate.language import BOTTOM, Constraint, Inclusion, Theory, concept_order
from ..translate.lines import Line, constraint_order, lines_of
from .contenders import Answer

Outcome = Literal["agree", "redundant", "undecided", "disagree", "skipped"]

# Their answers are lists, to be compared as they stand. All others are compared by meaning.
_LISTS = ("implies", "check", "closure")
_SUSPECTS = 30


class Verdict(NamedTuple):
    outcome: Outcome
    # A word for the kind of fault, which shrinking must keep.
    fault: str = ""
    # What the contender does wrong, to be followed by the constraint or the term.
    wording: str = ""
    witness: Constraint | str | None = None


def judge(operation: str, found: Answer, expected: Answer) -> Verdict:
    if lacking := _beyond(operation, expected.theory, found.theory):
        # Where the counts run out, each may cover other ones.
        outcome: Outcome = "undecided" if found.uncounted else "disagree"
        return Verdict(outcome, "lacks", "lacks", _first(lacking))
    if claimed := _beyond(operation, found.theory, expected.theory):
        outcome = "undecided" if expected.doubtful or expected.uncounted else "disagree"
        return Verdict(outcome, "claims", "claims", _first(claimed))
    if found.levels and expected.levels:
        for concept in sorted(expected.levels, key=concept_order):
            own, right = found.levels[concept], expected.levels[concept]
            if own != right:
                wording = f"gives {_level(*own)}, not {_level(*right)}, for"
                return Verdict("disagree", "level", wording, Inclusion(concept, BOTTOM))
    if operation in _LISTS:
        return Verdict("agree")
    for wording, one, other in ("lacks", expected, found), ("adds", found, expected):
        terms = one.theory.classes - other.theory.classes
        if terms := terms | (one.theory.properties - other.theory.properties):
            return Verdict("disagree", "terms", f"{wording} the term", min(terms))
    if spare := _redundant(found.theory):
        return Verdict("redundant", "redundant", "agrees, but need not state", _first(spare))
    return Verdict("agree")


def _beyond(operation: str, one: Theory, other: Theory) -> frozenset[Constraint]:
    own = one.all_constraints() - other.all_constraints()
    if not own or operation in _LISTS:
        return own
    return own - GraphProcedures().implied(other, own).implied


@lru_cache(maxsize=8)
def _redundant(theory: Theory) -> Line:
    """A line that follows from the others. In a long result, the oracle picks the suspects."""
    constraints = theory.all_constraints()
    suspects = lines_of(constraints)
    if len(suspects) > _SUSPECTS:
        needed = GraphProcedures().minimize(theory).theory.constraints
        suspects = [line for line in suspects if needed.isdisjoint(line)][:_SUSPECTS]
    for line in suspects:
        rest = theory.with_constraints(constraints.difference(line))
        if GraphProcedures().implied(rest, line).implied.issuperset(line):
            return line
    return ()


def _first(constraints: Collection[Constraint]) -> Constraint:
    return min(constraints, key=constraint_order)


def _level(level: int, is_root: bool) -> str:
    return f"{'a root cause' if is_root else 'a consequence'} at level {level}"
