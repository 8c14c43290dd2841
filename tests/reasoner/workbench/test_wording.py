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
        "p ⊑ ¬p⁻": "If p links x to y, then it is false that p links y to x.",
        "⊤ ⊑ Animal": "Everything is an Animal.",
        "Cat ⊑ p some Animal": "Every Cat is linked by p to some Animal.",
        "Cat ⊑ p⁻ some Animal": "Every Cat is linked by p from some Animal.",
        "Cat ≡ Animal and (p some Cat)": (
            "Something is a Cat exactly when it is an Animal and is linked by p to some Cat."
        ),
        "p some (Cat or Animal) ⊑ Cat": (
            "Whatever is linked by p to (something that is a Cat or is an Animal) is a Cat."
        ),
        "p Range Cat or Animal": "Every value of p is a Cat or is an Animal.",
        "Cat ⊑ p max 2 Cat": (
            "Every Cat is linked by p to at most 2 things (of which each is a Cat)."
        ),
        "Transitive: p": "If p links x to y and p links y to z, then p links x to z.",
        "p o q ⊑ q": "If p links x to y and q links y to z, then q links x to z.",
    }.items(),
)
def test_each_form_has_its_sentence(constraint, words):
    assert said(sentence(constraint, DOCUMENT)) == words


@pytest.mark.parametrize("text", ["stopped at the time limit", "Cat ⊑ Unknown", "Cat ⊑ p Self"])
def test_what_has_no_plain_words_has_none(text):
    assert sentence(text, DOCUMENT) is None
