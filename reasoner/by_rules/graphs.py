"""One or two theories as a numbered graph, on which tasks are run."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from ..engines.job import Atoms, Facts
from ..engines.predicates import predicates_of
from ..engines.rulesets import in_full_logic, rule_file
from ..protocols.algebra import Derived
from ..translate.compiling.compiler import Numbering, Rows
from ..translate.language import Statement, Theory
from ..translate.logic.background import PROPERTY_AXIOMS
from .outputs import run_checked


class Graph:
    def __init__(
        self,
        *theories: Theory,
        questions: Collection[Statement] = (),
        numbering: Numbering | None = None,
    ) -> None:
        self.theories = theories
        self.numbering = numbering or Numbering(theories, questions)
        # What earlier runs found, for every later one.
        self.found: dict[str, Rows] = defaultdict(list)

    def facts(
        self, task: str, theories: Sequence[Theory] = (), more: Facts | None = None
    ) -> dict[str, Rows]:
        wanted = predicates_of(rule_file(task))
        given = self.numbering.facts(theories or self.theories, wanted, datatypes=in_full_logic())
        others = {**self.found, **(more or {})}
        given |= {name: list(rows) for name, rows in others.items() if name in wanted}
        return given

    def run(self, task: str, more: Facts | None = None, bounded: bool = False) -> Atoms:
        return run_checked(task, self.facts(task, more=more), self.numbering, bounded)

    def chosen(self, vocabulary: Theory) -> Facts:
        return {"chosen": [(number,) for number in self.numbering.numbers(vocabulary)]}

    def twins(self, vocabulary: Theory) -> Facts:
        shared = self.numbering.numbers(vocabulary, restrictions=True)
        size = self.numbering.size
        twins: dict[str, Rows] = {"twin": [(number, number + size) for number in shared]}
        if in_full_logic():
            one, other = (
                {a for a in t.background if a[0] in PROPERTY_AXIOMS} for t in self.theories
            )
            twins["copy"] = [(number, number and number + size) for number in range(size)]
            twins["other_axioms"] = [()] * (one != other)
        return twins

    def derived(self, atoms: Atoms, vocabulary: Theory) -> Derived:
        return Derived(
            vocabulary.with_constraints(self.numbering.constraints(atoms, "result")),
            self.properties(atoms["doubtful"]),
            self.properties(atoms["uncounted"]),
            len(atoms["torn"]),
        )

    def properties(self, roles: Iterable[tuple[int]] | Rows) -> frozenset[str]:
        return frozenset(self.numbering.symbol(role).property for (role,) in roles)
