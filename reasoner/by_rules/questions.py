"""Implication: any number of questions in one run of the rules."""

from collections import defaultdict
from collections.abc import Collection, Iterable

from .. import progress
from ..engines.rulesets import is_edited
from ..protocols.algebra import Verdicts
from ..translate.compiling.compiler import Rows
from ..translate.language import Statement, Theory, terms_of
from ..translate.logic.groups import with_large_groups_folded
from ..translate.logic.locality import bottom_module
from .graphs import Graph


class Questions:
    def __init__(self, theory: Theory, questions: Collection[Statement]) -> None:
        self.graph = Graph(theory, questions=questions)
        numbering = self.graph.numbering
        self.task = "implies" if theory.is_plain and not numbering.expressions else "full/implies"
        # A question follows if each of its rows does.
        self.rows = {q: [*map(numbering.row, links)] for q, links in numbering.nodes.asked.items()}
        self.asked: dict[str, Rows] = defaultdict(list)
        for kind, row in sorted({row for rows in self.rows.values() for row in rows}):
            self.asked[f"asked_{kind}"].append(row)


def implied(theory: Theory, questions: Collection[Statement]) -> Verdicts:
    progress.report("Testing implication")
    posed = Questions(with_large_groups_folded(theory), questions)
    atoms = posed.graph.run(posed.task, posed.asked)
    holding = {(name.removeprefix("holds_"), row) for name, rows in atoms.items() for row in rows}
    return Verdicts(
        frozenset(question for question, rows in posed.rows.items() if holding.issuperset(rows)),
        posed.graph.properties(atoms["doubtful"]),
    )


def following(theory: Theory, questions: Collection[Statement]) -> frozenset[Statement]:
    """Those that are implied. Without a question, no rule is run."""
    if not questions:
        return frozenset()
    return implied(bearing_on(theory, terms_in_all(questions)), questions).implied


def bearing_on(theory: Theory, terms: Iterable[str], has_model: bool = False) -> Theory:
    """What the rules need be told, to reason about some terms. Edited ones may need anything."""
    return theory if is_edited() else bottom_module(theory, terms, (), has_model)[0]


def terms_in_all(statements: Iterable[Statement]) -> set[str]:
    return {term for statement in statements for term in terms_of(statement)}
