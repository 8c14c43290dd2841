"""The one step that drops a line because others imply it, where the rules could only suspect so.

Invariant: the lines that are left always imply those that went, since each goes on a "yes" of the
rules. A suspect that stays did not follow from more lines than are left. So if the suspects include
every line that follows from the others, no such line is left.
"""

from collections.abc import Sequence
from itertools import chain

from ..translate.language import Theory
from ..translate.logic.lines import Line
from .questions import bearing_on, implied, terms_in_all


def irredundant(rest: Theory, suspects: Sequence[Line]) -> Theory:
    """The rest, with the suspects that it needs. Of two that imply each other, the later stays."""
    if not suspects:
        return rest
    asked = [*chain.from_iterable(suspects)]
    near = bearing_on(rest, terms_in_all(asked))
    given = implied(near, asked).implied
    needed = [line for line in suspects if not given.issuperset(line)]
    kept = Theory.of(chain.from_iterable(needed))
    for line in needed:
        others = kept.without(line)
        context = bearing_on(near | others, terms_in_all(line))
        # Without the help of another suspect, it has been asked already.
        is_helped = not others.statements().isdisjoint(context.statements())
        if is_helped and implied(context, line).implied.issuperset(line):
            kept = others
    return rest | kept
