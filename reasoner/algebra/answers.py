"""Whether constraints follow."""

import warnings
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ..implementations import procedures
from ..protocols.algebra import Verdicts
from ..translate.individuals import denied_by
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
    refuted = [
        question
        for question in questions
        if question not in verdicts.implied and (supposed := denied_by(question))
        if procedures().implied((theory | Theory.of([supposed])).with_assertions(), [NO_MODEL])[0]
    ]
    return verdicts._replace(implied=verdicts.implied.union(refuted))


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
