"""Whether a contender's answer matches the reference's. The oracle tests what follows from what."""

from collections.abc import Collection
from functools import lru_cache
from typing import Literal, NamedTuple

from ..engines.settings import using
from ..implementations import procedures
from ..protocols.algebra import Procedures
from ..translate.language import BOTTOM, TOP, Inclusion, Statement, Theory, concept_order
from ..translate.logic.background import PROPERTY_AXIOMS
from ..translate.logic.fragments import beyond_the_rules
from ..translate.logic.lines import Line, constraint_order, lines_of
from .cases import BINARY, Case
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
    witness: Statement | str | None = None


def judge(case: Case, found: Answer, expected: Answer, is_own: bool = False) -> Verdict:
    """Our own rules promise a result without a redundant line, so for them one is a fault."""
    verdict = _compared(case, found, expected)
    if is_own and verdict.outcome == "redundant":
        verdict = Verdict("disagree", "spare", "need not state", verdict.witness)
    if case.logic == "full" and verdict.outcome == "disagree":
        operands = case[1:3] if case.operation in BINARY else case[1:2]
        theories = (*operands, found.theory, case.first | case.second)
        if case.operation == "implies":
            # One question that lies outside must not excuse the answer to another.
            asked = [verdict.witness] if isinstance(verdict.witness, tuple) else []
            is_beyond = bool(beyond_the_rules(case.first.with_assertions(), asked))
        else:
            is_beyond = any(beyond_the_rules(each.with_assertions()) for each in theories)
        if is_beyond:
            return verdict._replace(outcome="undecided")
    return verdict


def _compared(case: Case, found: Answer, expected: Answer) -> Verdict:
    operation = case.operation
    if lacking := _beyond(case, expected.theory, found.theory):
        # Where the counts run out, each may cover other ones.
        outcome: Outcome = "undecided" if found.uncounted else "disagree"
        return Verdict(outcome, "lacks", "lacks", _first(lacking))
    claimed = _beyond(case, found.theory, expected.theory)
    if claimed and operation == "project":
        # No reference can list the chains of every length, so the input has the say on those.
        chains = [each for each in claimed if each[0] == "SubPropertyOf"]
        claimed -= _oracle(case.logic).implied(case.first, chains).implied
    if claimed:
        outcome = "undecided" if expected.doubtful or expected.uncounted else "disagree"
        return Verdict(outcome, "claims", "claims", _first(claimed))
    # The paper defines levels for its own logic alone.
    if found.levels and expected.levels and case.logic == "core":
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
    # Each line of a difference, and not only their sum, must be one that the second operand lacks.
    lines = found.theory.statements() if operation == "difference" else ()
    if lines and (kept := _oracle(case.logic).implied(case.second, lines).implied):
        return Verdict("disagree", "subtracted", "does not subtract", _first(kept))
    if spare := _redundant(found.theory, case.logic):
        return Verdict("redundant", "redundant", "agrees, but need not state", _first(spare))
    return Verdict("agree")


def _oracle(logic: str) -> Procedures:
    with using(engine="graph", logic=logic):
        return procedures()


def _beyond(case: Case, one: Theory, other: Theory) -> frozenset[Statement]:
    own = one.statements() - other.statements()
    if not own or case.operation in _LISTS:
        return own
    return own - _oracle(case.logic).implied(other, own).implied


@lru_cache(maxsize=8)
def _redundant(theory: Theory, logic: str) -> Line:
    """A line that follows from the others. In a long result, the oracle picks the suspects."""
    constraints, oracle = theory.listed(), _oracle(logic)
    # That there is no model is always said outright.
    suspects = lines_of(constraints - {Inclusion(TOP, BOTTOM)})
    if len(suspects) > _SUSPECTS:
        needed = oracle.minimize(theory).theory.listed()
        suspects = [line for line in suspects if needed.isdisjoint(line)][:_SUSPECTS]
    properties = [axiom for axiom in theory.background if axiom[0] in PROPERTY_AXIOMS]
    for line in suspects:
        rest = theory.with_constraints([*constraints.difference(line), *properties])
        if oracle.implied(rest, line).implied.issuperset(line):
            return line
    return ()


def _first(constraints: Collection[Statement]) -> Statement:
    return min(constraints, key=constraint_order)


def _level(level: int, is_root: bool) -> str:
    return f"{'a root cause' if is_root else 'a consequence'} at level {level}"
