"""Each operation as a run of its rules: number the terms, call the engine, read the result."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from .. import progress
from ..engines.job import Atoms, Facts
from ..engines.predicates import predicates_of
from ..engines.rulesets import rule_file
from ..engines.settings import DIFFERENCE_SIZE_LIMIT, current, using
from ..protocols.algebra import Derived, Emptiness, Verdicts
from ..translate.compiler import Numbering, Rows
from ..translate.language import Constraint, Theory, canonical, term_of
from ..translate.names import bracket
from .outputs import NoResultError, run_checked
from .respelling import respell


class RuleProcedures:
    """`Procedures` on the engine and rule set that are current at each call."""

    def implied(self, theory: Theory, questions: Collection[Constraint]) -> Verdicts:
        progress.report("Testing implication")
        numbering, facts = pose(theory, questions)
        atoms = run_checked("implies", facts, numbering)
        holding = set(map(canonical, numbering.constraints(atoms, "holds")))
        implied = frozenset(question for question in questions if canonical(question) in holding)
        return Verdicts(implied, _properties(numbering, atoms["doubtful"]))

    def emptiness(self, theory: Theory) -> Emptiness:
        progress.report("Looking for empty classes and properties")
        numbering = Numbering([theory])
        facts = _facts("check", numbering, [theory])
        # Each level that the rules may count to costs a pass over the empty concepts.
        bound = 3
        while True:
            if "unleveled" in predicates_of(rule_file("check")):
                facts["successor"] = list(pairwise(range(bound + 1)))
            atoms = run_checked("check", facts, numbering)
            if not atoms["unleveled"] or bound > len(numbering.roles) + 2:
                break
            bound *= 4
        if atoms["unleveled"]:
            term = term_of(numbering.symbol(min(atoms["unleveled"])[0]))
            raise NoResultError(
                f"{rule_file('check')}: finds {bracket(term)} empty, but gives it no ⊥-level; "
                "a new cause of emptiness needs a rule for has_level too"
            )
        return Emptiness(
            {numbering.symbol(concept): level for concept, level in atoms["level"]},
            frozenset(numbering.symbol(concept) for (concept,) in atoms["root"]),
            _properties(numbering, atoms["doubtful"]),
        )

    def closure(self, theory: Theory, about: Theory) -> Derived:
        progress.report("Computing the closure")
        return _on_chosen("closure", theory.in_pairs(), about, theory, bounded=True)

    def minimize(self, theory: Theory, keep_hierarchy: bool = False) -> Derived:
        return _minimize(theory, keep_hierarchy)

    def project(self, theory: Theory, vocabulary: Theory) -> Derived:
        progress.report("Projecting")
        chosen = Theory(vocabulary.classes, vocabulary.properties, theory.datatypes)
        return _irredundant(_on_chosen("project", theory, chosen, chosen))

    def intersect(self, first: Theory, second: Theory) -> Derived:
        progress.report("Intersecting")
        shared = Theory(
            first.classes & second.classes,
            first.properties & second.properties,
            first.datatypes | second.datatypes,
        )
        return _irredundant(_on_both("intersect", first, second, shared), bounded=True)

    def difference(self, first: Theory, second: Theory) -> Derived:
        progress.report("Subtracting")
        with using(size_limit=current().size_limit or DIFFERENCE_SIZE_LIMIT):
            lost = _on_both("difference", first, second, first)
            result = _irredundant(lost, bounded=True)
        return result._replace(theory=respell(result.theory, lost.theory, second, self))


def pose(theory: Theory, questions: Collection[Constraint]) -> tuple[Numbering, Facts]:
    """The facts that put questions to a theory."""
    # The graph must hold the counts of a question, even of one that says nothing.
    asked = replace(Theory.of(questions), constraints=frozenset(map(canonical, questions)))
    numbering = Numbering([theory, asked])
    rows = {f"asked_{name}": rows for name, rows in numbering.rows(asked.constraints).items()}
    return numbering, _facts("implies", numbering, [theory]) | rows


def _facts(task: str, numbering: Numbering, theories: Sequence[Theory]) -> dict[str, Rows]:
    return numbering.facts(theories, predicates_of(rule_file(task)))


def _minimize(theory: Theory, keep_hierarchy: bool = False, bounded: bool = False) -> Derived:
    progress.report("Minimising")
    theory = theory.in_pairs()
    numbering = Numbering([theory])
    facts = _facts("minimize", numbering, [theory])
    facts["keep_hierarchy"] = [()] if keep_hierarchy else []
    return _derived(numbering, run_checked("minimize", facts, numbering, bounded), theory)


def _irredundant(derived: Derived, bounded: bool = False) -> Derived:
    minimal = _minimize(derived.theory, bounded=bounded).theory
    # Every vocabulary has every datatype, so one that is not used need not be listed.
    used = minimal.datatypes & {side for each in minimal.constraints for side in each}
    return derived._replace(theory=replace(minimal, datatypes=frozenset(used)))


def _on_chosen(
    task: str, theory: Theory, chosen: Theory, vocabulary: Theory, bounded: bool = False
) -> Derived:
    numbering = Numbering([theory])
    facts = _facts(task, numbering, [theory])
    facts["chosen"] = [(number,) for number in numbering.numbers(chosen)]
    return _derived(numbering, run_checked(task, facts, numbering, bounded), vocabulary)


def _on_both(task: str, first: Theory, second: Theory, vocabulary: Theory) -> Derived:
    operands = [first.in_pairs(), second.in_pairs()]
    numbering = Numbering(operands)
    facts = _facts(task, numbering, operands)
    shared = numbering.numbers(vocabulary, restrictions=True)
    facts["twin"] = [(number, number + numbering.size) for number in shared]
    return _derived(numbering, run_checked(task, facts, numbering, bounded=True), vocabulary)


def _derived(numbering: Numbering, atoms: Atoms, vocabulary: Theory) -> Derived:
    return Derived(
        vocabulary.with_constraints(numbering.constraints(atoms, "result")),
        _properties(numbering, atoms["doubtful"]),
        _properties(numbering, atoms["uncounted"]),
    )


def _properties(numbering: Numbering, roles: Rows) -> frozenset[str]:
    return frozenset(numbering.symbol(role).property for (role,) in roles)
