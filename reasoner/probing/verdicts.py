"""What each step finds of a constraint, before it is put in words."""

from collections.abc import Collection, Sequence
from typing import NamedTuple, TypeAlias

from ..translate.language import Statement
from .counts import Term

HOLDS, BROKEN, OBSERVED, NOT_PROBED = "holds", "broken", "observed", "not probed"


class Verdict(NamedTuple):
    status: str
    support: int | None = None
    violations: int | None = None
    examples: Sequence[str] = ()
    # Those in which an example shows the violation.
    terms: Collection[Term] = ()


Verdicts: TypeAlias = dict[Statement, Verdict]
