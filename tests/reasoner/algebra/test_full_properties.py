"""The rules against the oracle in the full logic, on seeded random ontologies."""

import os

import pytest

import ontalg
from ontalg.algebra.proofs import prove
from ontalg.by_rules.full_logic import FullRuleProcedures
from ontalg.laboratory.cases import OPERATIONS
from ontalg.laboratory.contenders import contender
from ontalg.laboratory.full_cases import full_cases, questions
from ontalg.laboratory.verdicts import judge
from ontalg.ontology import inside
from ontalg.oracle.full_logic import FullGraphProcedures
from ontalg.translate.document import Document
from ontalg.translate.language import Theory
from ontalg.translate.logic.fragments import beyond_the_rules
from ontalg.translate.notation.printer import Printer
from support.full_logic import CLASSES, PROPERTIES, ontology, random_theory

pytestmark = pytest.mark.filterwarnings("ignore::ontalg.IncompleteWarning")
RULES, ORACLE = FullRuleProcedures(), FullGraphProcedures()
EXAMPLES = int(os.getenv("ONTALG_EXAMPLES", "20"))
QUESTIONS = questions(CLASSES, PROPERTIES)


@pytest.mark.parametrize("profile", ["EL", "QL"])
def test_constraints_and_axioms_get_the_oracles_answers(profile):
    for seed in range(EXAMPLES):
        theory = random_theory(profile, seed)
        asked = [*QUESTIONS]
        if profile == "EL":
            asked += random_theory("EL", -seed - 1).background
        if not beyond_the_rules(theory):
            assert RULES.implied(theory, asked).implied == ORACLE.implied(theory, asked).implied, (
                seed
            )


@pytest.mark.parametrize("operation", [each for each in OPERATIONS if each != "implies"])
def test_an_operation_agrees_with_the_oracle(operation):
    rules, oracle = (
        contender(name, Document(Theory()), OPERATIONS) for name in ("clingo", "graph")
    )
    for case in full_cases(operation, EXAMPLES // 2, seed=0):
        verdict = judge(case, rules.answer(case), oracle.answer(case))
        assert verdict.outcome in ("agree", "undecided"), case


@pytest.mark.parametrize("profile", ["EL", "QL", "mixed"])
def test_pydatalog_runs_the_same_rules(profile):
    theory = random_theory(profile, 1)
    asked = QUESTIONS[::23]

    def answers():
        minimal = RULES.minimize(theory).theory
        return RULES.implied(theory, asked), RULES.emptiness(theory), minimal

    expected = answers()
    with ontalg.using(engine="datalog"):
        assert answers() == expected


@pytest.mark.parametrize("profile", ["EL", "QL", "mixed"])
def test_every_step_of_a_proof_follows_and_it_ends_in_stated_axioms(profile):
    for seed in range(EXAMPLES // 5):
        source = ontalg.parse(ontology(random_theory(profile, seed)).to_text())
        given = inside(source)
        implied = sorted(RULES.implied(given.theory, QUESTIONS).implied, key=repr)
        lines = [(each,) for each in implied[:: len(implied) // 10 + 1]]
        steps = [
            s for proof in prove(given.grounds, lines, Printer(given.document)) for s in proof.steps
        ]
        assert all(step.source.startswith("<text>:") for step in steps if step.source)
        if profile != "mixed" and not beyond_the_rules(given.theory):
            with ontalg.using(engine="graph"):
                assert all(source.implies_each({step.statement for step in steps})), seed


@pytest.mark.parametrize("profile", ["EL", "QL", "mixed"])
@pytest.mark.parametrize("ascii", [False, True])
def test_the_notation_reads_what_it_prints(profile, ascii):
    for seed in range(EXAMPLES):
        written = ontology(random_theory(profile, seed))
        assert ontalg.parse(written.to_text(ascii=ascii)) == written, seed
