"""The printed procedures: where they are right, and the smallest inputs on which they are not."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ontalg.oracle.paper import PaperProcedures
from support import judge
from support.notation import theory
from support.strategies import theories, theory_pairs, vocabularies

PAPER = PaperProcedures()
examples = settings(max_examples=50)


def read(text):
    return theory(text, classes="A B C", properties="p")


@examples
@given(theories())
def test_implication_is_exact_and_minimisation_keeps_the_meaning(drawn):
    questions = judge.candidates(drawn, hierarchies=False)
    assert PAPER.implied(drawn, questions).implied == judge.implied(drawn, questions)
    assert judge.equivalent(PAPER.minimize(drawn).theory, drawn)


@examples
@given(theory_pairs(), st.data())
def test_union_is_exact_and_the_other_operations_are_sound(pair, data):
    first, second = pair
    assert judge.equivalent(PAPER.union(first, second).theory, first | second)
    assert judge.entails(first, PAPER.project(first, data.draw(vocabularies(first))).theory)
    assert judge.entails(first, PAPER.difference(first, second).theory)
    common = PAPER.intersect(first, second).theory
    assert judge.entails(first, common) and judge.entails(second, common)


def test_projection_keeps_an_inherited_disjointness():
    found = PAPER.project(read("A ⊑ C; C ⊑ ¬B"), theory("", "A B"))
    assert found.theory == theory("A ⊑ ¬B")


def test_projection_misses_emptiness_that_came_through_a_dropped_inverse():
    found = PAPER.project(read("A ⊑ (≥1 p); (≥1 p⁻) ⊑ ⊥"), theory("", "A"))
    assert not found.theory.constraints


@pytest.mark.parametrize(
    ("first", "second", "found"),
    [
        ("A ⊑ B; B ⊑ C", "A ⊑ C", "A ⊑ C"),
        ("A ≡ B", "A ≡ B", "A ≡ B"),
        ("A ≡ B", "A ⊑ B", "A ⊑ B"),
        ("A ⊑ ⊥", "A ⊑ B", ""),
        ("A ⊑ (≥3 p)", "A ⊑ (≥2 p)", "A ⊑ (≥1 p)"),
    ],
)
def test_intersection_keeps_common_arcs_and_nothing_else(first, second, found):
    assert PAPER.intersect(read(first), read(second)).theory == read(found)


@pytest.mark.parametrize(
    ("first", "second", "found"),
    [("A ⊑ B; B ⊑ C", "A ⊑ B", "B ⊑ C; A ⊑ C"), ("A ⊑ B", "A ⊑ ⊥", "A ⊑ B"), ("A ≡ B", "", "")],
)
def test_difference_subtracts_arcs_and_not_consequences(first, second, found):
    assert PAPER.difference(read(first), read(second)).theory == read(found)


def test_minimisation_keeps_a_tautology_between_counts():
    assert PAPER.minimize(read("A ⊑ (≥2 p)")).theory == read("A ⊑ (≥2 p); (≥2 p) ⊑ (≥1 p)")


@pytest.mark.parametrize(
    "call",
    [
        lambda: PAPER.minimize(theory("p ⊑ q", properties="p q")),
        lambda: PAPER.minimize(read("A ⊑ B"), keep_hierarchy=True),
        lambda: PAPER.closure(read("A ⊑ B"), read("")),
    ],
)
def test_what_the_paper_does_not_define_is_refused(call):
    with pytest.raises(NotImplementedError):
        call()
