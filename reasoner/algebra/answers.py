"""Whether constraints follow."""

import warnings
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ..implementations import procedures
from ..protocols.algebra import Verdicts
from ..translate.individuals import denied_by, pairs_in
from ..translate.language import NO_MODEL, Statement, Theory
from ..translate.logic.lines import Line
from .caveats import Caveats, notice
from .grounded import Grounded
from .notices import IncompleteWarning


class Answers(NamedTuple):
    implied: list[bool]
    # How many axioms that were not read exactly could turn a "no" into a "yes".
    unread: int = 0


def entailed(theory: Theory, questions: Collection[Statement]) -> Verdicts:
    """As `Procedures.implied`. A denial also follows if nothing fits what it denies."""
    verdicts = procedures().implied(theory, questions)
    refuted = (q for q in questions if q not in verdicts.implied and _is_refuted(theory, q))
    return verdicts._replace(implied=verdicts.implied.union(refuted))


def _is_refuted(theory: Theory, question: Statement) -> bool:
    """Whether there is no model with what it denies."""
    if pairs := pairs_in(question):
        implied = procedures().implied(theory, pairs).implied
        return all(pair in implied or _is_refuted(theory, pair) for pair in pairs)
    if not (supposed := denied_by(question)):
        return False
    with_it = (theory | Theory.of([supposed])).with_assertions()
    return bool(procedures().implied(with_it, [NO_MODEL]).implied)


def answers_to(given: Grounded, questions: Sequence[Line]) -> Answers:
    """A doubtful "no" gives an IncompleteWarning."""
    halves: list[Statement] = [half for question in questions for half in question]
    implied, doubtful = entailed(given.populated.theory, halves)
    found = list(map(implied.issuperset, questions))
    if all(found):
        return Answers(found)
    caveats = Caveats(given.populated, doubtful, denied=set(halves) - implied)
    for note in notice('a "no" may be incomplete', caveats):
        warnings.warn(note, IncompleteWarning, stacklevel=3)
    return Answers(found, caveats.unread())
