"""The textbook rules against the oracle, on seeded random theories."""

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import ontalg
from support import judge
from support.contenders import ORACLE, RULES, oracle_equivalent
from support.notation import theory as theory_of
from support.strategies import theories, theory_pairs, vocabularies

examples = settings(max_examples=40, phases=[Phase.generate])


def textbook(operation, *arguments):
    with ontalg.using(ruleset="textbook"):
        return getattr(RULES, operation)(*arguments)


@examples
@given(theories(hierarchies=True))
def test_implication(theory):
    questions = judge.candidates(theory)
    assert textbook("implied", theory, questions) == ORACLE.implied(theory, questions)


@examples
@given(theories(hierarchies=True, max_size=9))
def test_levels_and_roots(theory):
    assert textbook("emptiness", theory) == ORACLE.emptiness(theory)


@examples
@given(st.data())
def test_closure_and_projection(data):
    theory = data.draw(theories(hierarchies=True))
    terms = data.draw(vocabularies(theory))
    assert textbook("closure", theory, terms).theory.constraints == (
        ORACLE.closure(theory, terms).theory.constraints
    )
    expected = ORACLE.project(theory, terms).theory
    assert oracle_equivalent(textbook("project", theory, terms).theory, expected)


@pytest.mark.parametrize("operation", ["intersect", "difference"])
@examples
@given(pair=theory_pairs(hierarchies=True))
def test_binary_operations(operation, pair):
    found, expected = textbook(operation, *pair), getattr(ORACLE, operation)(*pair)
    assert found.uncounted or oracle_equivalent(found.theory, expected.theory)
    assert found.uncounted or not expected.uncounted


@pytest.mark.parametrize("ruleset", ["default", "textbook"])
@pytest.mark.parametrize("other", ["(≥2 p) ⊑ ⊥", "∃p ⊑ (≥5 q)"])
def test_an_intersection_tells_when_it_covers_only_the_named_counts(ruleset, other):
    operands = [theory_of(text, properties="p q") for text in ("p ⊑ q", other)]
    with ontalg.using(ruleset=ruleset):
        assert RULES.intersect(*operands).uncounted == {"urn:ontalg:p"}
        assert RULES.intersect(*operands[::-1]).uncounted == {"urn:ontalg:p"}
        assert not RULES.intersect(operands[1], operands[1]).uncounted
