"""Runs rules on many small cases, each distinct one once."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeAlias, TypeVar

from ...engines.job import Facts, Row
from .implications import Constraints

Case = TypeVar("Case", bound=Hashable)
Answer = TypeVar("Answer")
# By predicate, the atoms about one case, in order and without its number.
Rows: TypeAlias = dict[str, list[Row]]

# Grounding cannot be interrupted, so each run is kept short.
_CASES_PER_RUN = 1_000


class Questions(dict[Case, Answer], ABC):
    """The answer for each case. To `ask` for many at once is much faster than to look each up."""

    task: str
    # The first argument of each is the place of a case among those given to `facts`.
    predicates: tuple[str, ...]
    engine: str | None = None

    def __init__(self, constraints: Constraints) -> None:
        self.constraints = constraints

    @abstractmethod
    def facts(self, cases: Sequence[Case]) -> Facts: ...

    @abstractmethod
    def read(self, rows: Rows) -> Answer: ...

    def ask(self, cases: Iterable[Case]) -> None:
        new = [case for case in dict.fromkeys(cases) if case not in self]
        for start in range(0, len(new), _CASES_PER_RUN):
            some = new[start : start + _CASES_PER_RUN]
            atoms = self.constraints.ask(self.task, self.facts(some), self.engine)
            found: list[Rows] = [{predicate: [] for predicate in self.predicates} for _ in some]
            for predicate in self.predicates:
                for row in sorted(atoms[predicate]):
                    found[row[0]][predicate].append(row[1:])
            self.update(zip(some, map(self.read, found), strict=True))

    def __missing__(self, case: Case) -> Answer:
        self.ask([case])
        return self[case]
