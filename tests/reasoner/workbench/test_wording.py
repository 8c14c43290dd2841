"""Constraints in words."""

import pytest

import ontalg
from ontalg.ontology import inside
from ontalg.workbench.wording import sentence
from support.workbench import said

DOCUMENT = inside(ontalg.parse("prefix x: <urn:x:>\nclass Cat Animal x:Cat\nproperty p q")).document


@pytest.mark.parametrize(
    ("constraint", "words"),
    {
        "Cat ⊑ Animal": "Every Cat is an Animal.",
        "Cat ≡ x:Cat": "Every Cat is a x:Cat, and the other way round.",
        "Animal ⊑ ¬Cat": "No Animal is a Cat.",
        "Cat ⊑ ⊥": "Nothing is a Cat.",
        "(≥1 p) ⊑ Cat": "Whatever has a value for p is a Cat.",
        "(≥1 p⁻) ⊑ Cat": "Every value of p is a Cat.",
        "(≥1 p⁻) ⊑ ¬(≥1 q)": "No value of p has a value for q.",
        "(≥2 p) ⊑ ⊥": "Nothing has more than one value for p.",
        "(≥2 p⁻) ⊑ ⊥": "Nothing is a value of p for at least 2 things.",
        "Cat ⊑ (≥3 p)": "Every Cat has at least 3 values for p.",
        "Cat ⊑ ¬(≥3 p)": "Every Cat has at most 2 values for p.",
        "p ⊑ q⁻": "If p links x to y, then q links y to x.",
    }.items(),
)
def test_each_form_has_its_sentence(constraint, words):
    assert said(sentence(constraint, DOCUMENT)) == words


@pytest.mark.parametrize("text", ["stopped at the time limit", "Cat ⊑ Unknown"])
def test_what_is_no_constraint_has_none(text):
    assert sentence(text, DOCUMENT) is None
