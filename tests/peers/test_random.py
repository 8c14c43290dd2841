"""Seeded random ontologies with property hierarchies, written by ontalg and read by HermiT."""

from random import Random

import pytest

import ontalg
from ontalg.translate.document import Document
from support import judge
from support.contenders import RULES
from support.strategies import random_theory

pytestmark = pytest.mark.peers


@pytest.mark.parametrize("seed", range(100))
def test_hermit_the_judge_and_the_rules_agree(hermit, seed, tmp_path):
    theory = random_theory(Random(seed), hierarchies=True, max_size=9, datatypes=False)
    ontalg.Ontology(Document(theory)).save(tmp_path / "random.ttl")
    plain = judge.candidates(theory, (1,))
    counted = judge.candidates(theory, (1, 2, 3))
    with hermit.open(tmp_path / "random.ttl") as theirs:
        assert not theirs.violations()
        answers = theirs.answers(counted)
    assert not answers["unasked"]
    assert answers["yes"] == judge.implied(theory, counted)
    for questions in (plain, counted):
        verdicts = RULES.implied(theory, questions)
        assert verdicts.implied <= answers["yes"]
        assert verdicts.doubtful or verdicts.implied == answers["yes"].intersection(questions)
