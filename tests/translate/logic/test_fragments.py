"""What takes a theory out of the fragments for which the rules are complete."""

import pytest

from ontalg import parse
from ontalg.ontology import inside
from ontalg.translate.axioms import Axiom
from ontalg.translate.language import AtLeast, Inclusion, Role, Theory
from ontalg.translate.logic.fragments import Uses, beyond_the_rules
from support.full_logic import random_theory


def in_range(property, name):
    return Inclusion(AtLeast(Role(property, True)), name)


@pytest.mark.parametrize(
    ("constraints", "is_safe"),
    [
        ([], True),
        ([in_range("last", "B")], True),
        ([in_range("whole", "A")], False),
        ([in_range("whole", "A"), in_range("last", "B")], False),
        ([in_range("whole", "A"), in_range("last", "B"), Inclusion("B", "A")], True),
        ([in_range("whole", "A"), in_range("last", "B"), Inclusion("B", "A", True)], False),
    ],
)
def test_the_last_step_of_a_chain_must_have_the_range_of_the_whole(constraints, is_safe):
    chain = Axiom(("SubPropertyOf", ("chain", "first", "last"), "whole"))
    found = beyond_the_rules(Theory.of([chain, *constraints]))
    assert found == ([] if is_safe else ["ranges beside chains"])


@pytest.mark.parametrize(
    ("text", "blamed"),
    [
        ("A ≡ B and p some C\nq SubPropertyOf r⁻", {}),
        ("A ≡ B and p some C\nq SubPropertyOf p⁻", {2: "inverse properties beside definitions"}),
        ("A ≡ B and p⁻ some C\nA ⊑ B", {1: "inverse properties beside definitions"}),
        ("A ⊑ p some B\n(≥2 p) ⊑ ⊥\n(≥2 q) ⊑ ⊥", {2: "counts beside relationships"}),
        ("Transitive: p\nA ⊑ p⁻ some B", {2: "inverse properties beside chains"}),
        ("A ≡ B and p some (C or D)\nA ⊑ p only C", {1: "unions", 2: "universals"}),
    ],
)
def test_the_lines_that_are_blamed(text, blamed):
    document = inside(parse(text)).document
    obstacles = Uses(document.theory).obstacles
    assert {document.origins[each].line: why for each, why in obstacles.items()} == blamed


def test_without_the_blamed_statements_a_mixture_is_within_the_rules():
    theories = [random_theory("mixed", seed) for seed in range(100)]
    assert sum(bool(beyond_the_rules(theory)) for theory in theories) > 50
    for theory in theories:
        rest = theory.with_constraints(theory.statements() - Uses(theory).obstacles.keys())
        assert not beyond_the_rules(rest), theory
