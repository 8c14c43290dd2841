"""Whether constraints follow."""

import warnings
from collections.abc import Sequence
from typing import NamedTuple

from ..implementations import procedures
from ..translate.language import Statement
from ..translate.logic.lines import Line
from .caveats import Caveats, notice
from .grounded import Grounded
from .notices import IncompleteWarning


class Answers(NamedTuple):
    implied: list[bool]
    # How many axioms that were not read exactly could turn a "no" into a "yes".
    unread: int = 0


def answers_to(given: Grounded, questions: Sequence[Line]) -> Answers:
    """A doubtful "no" gives an IncompleteWarning."""
    halves: list[Statement] = [half for question in questions for half in question]
    implied, doubtful = procedures().implied(given.theory, halves)
    found = list(map(implied.issuperset, questions))
    if all(found):
        return Answers(found)
    caveats = Caveats(given.document, doubtful, denied=set(halves) - implied)
    for note in notice('a "no" may be incomplete', caveats):
        warnings.warn(note, IncompleteWarning, stacklevel=3)
    return Answers(found, caveats.unread())
