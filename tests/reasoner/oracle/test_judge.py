"""The judge is trusted by other tests, so it is tested against models that are written out."""

from itertools import product

import pytest
from hypothesis import given, settings

from ontalg.translate.language import BOTTOM, AtLeast, Role, RoleInclusion
from support import judge
from support.notation import theory
from support.strategies import CLASSES, PROPERTIES, theories

INDIVIDUALS = (0, 1)


def interpretations(classes, properties):
    def subsets(items):
        choices = product((False, True), repeat=len(items))
        return [{item for item, taken in zip(items, c, strict=True) if taken} for c in choices]

    values = [subsets(INDIVIDUALS)] * len(classes)
    values += [subsets(list(product(INDIVIDUALS, repeat=2)))] * len(properties)
    return [dict(zip([*classes, *properties], found, strict=True)) for found in product(*values)]


def extension(expression, model):
    if isinstance(expression, Role):
        return {pair[:: -1 if expression.inverted else 1] for pair in model[expression.property]}
    if isinstance(expression, AtLeast):
        subjects = [subject for subject, _ in extension(expression.role, model)]
        return {subject for subject in subjects if subjects.count(subject) >= expression.n}
    return set() if expression == BOTTOM else model[expression]


def holds(constraint, model):
    sub, sup = (extension(side, model) for side in constraint[:2])
    if isinstance(constraint, RoleInclusion) or not constraint.negated:
        return sub <= sup
    return sub.isdisjoint(sup)


@settings(max_examples=15)
@given(theories(True, classes=CLASSES[:1], properties=PROPERTIES[:2], datatypes=False, max_size=4))
def test_what_the_judge_accepts_holds_in_every_small_model(drawn):
    accepted = judge.implied(drawn, judge.candidates(drawn, (1, 2)))
    assert accepted
    for model in interpretations(drawn.classes, drawn.properties):
        if all(holds(constraint, model) for constraint in drawn.all_constraints()):
            assert all(holds(constraint, model) for constraint in accepted)


FORK = "p ⊑ q; r ⊑ q; A ⊑ (≥1 p); A ⊑ (≥2 r)"


@pytest.mark.parametrize(
    ("stated", "question", "expected"),
    [
        ("A ⊑ (≥2 p); (≥1 p⁻) ⊑ A; (≥2 p⁻) ⊑ ⊥", "A ⊑ ⊥", False),
        ("A ⊑ (≥1 p); (≥1 p⁻) ⊑ (≥1 q); (≥1 q⁻) ⊑ ⊥", "A ⊑ ⊥", True),
        (FORK, "A ⊑ (≥3 q)", False),
        (FORK + "; (≥1 p⁻) ⊑ ¬(≥1 r⁻)", "A ⊑ (≥3 q)", True),
        (FORK + "; (≥1 p⁻) ⊑ ¬(≥1 r⁻)", "A ⊑ (≥4 q)", False),
        ("p ⊑ q; (≥1 q) ⊑ (≥1 p)", "q ⊑ p", False),
        ("p ⊑ q; (≥1 q) ⊑ (≥1 p); (≥2 q) ⊑ ⊥", "q ⊑ p", True),
    ],
)
def test_the_judge_sees_infinite_models_and_counts_on_hierarchies(stated, question, expected):
    [constraint] = theory(question, properties="p q r").constraints
    assert judge.implies(theory(stated, properties="p q r"), constraint) == expected
