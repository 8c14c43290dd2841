"""A complete projection answers every question on its terms, and a plain one names the flag."""

import os
from random import Random

import pytest

import ontalg
from ontalg.laboratory.full_cases import random_axioms, theory_of
from ontalg.ontology import inside
from ontalg.oracle.full_logic import FullGraphProcedures
from ontalg.translate.logic.fragments import beyond_the_rules
from support.full_logic import nested_questions, ontology, with_dropped_terms

pytestmark = pytest.mark.filterwarnings("ignore::ontalg.IncompleteWarning")


def dl(text):
    return ontalg.parse(text.replace("; ", "\n"))


def names_the_flag(result):
    return sum("--complete" in note for note in result.notes) == 1


def test_what_takes_a_dropped_term_to_say(fixtures):
    source = ontalg.load(fixtures / "algebra/through-dropped.dl")
    asked, terms = ["A ⊑ p some (B and C)", "B and C ⊑ D", "p some B ⊑ E"], [*"ABCDEp"]
    assert names_the_flag(source.project(terms))
    module = source.project(terms, complete=True)
    assert all(module.implies_each(asked))
    assert module.notes == ("the projection keeps 1 helper term beside the chosen ones: X",)


def test_taxon_constraints_hold_for_a_file_that_uses_the_module(command):
    line = "project fixtures/algebra/taxon.ofn -t Teat -t Fur -t Hen -t in_taxon -o module.ofn"
    assert "--complete" in command(line).stderr
    assert command(f"{line} --complete").exit_code == 0
    assert "2 empty classes" in command("check module.ofn fixtures/algebra/taxon-use.ofn").stdout


@pytest.mark.parametrize(
    ("text", "helpers"),
    [
        ("A ⊑ X; X ⊑ Y; Y ⊑ B; X ⊑ p some B", ""),
        ("A ⊑ p some X; X ⊑ Y; Y ⊑ B", ""),
        ("A ⊑ p some X; X ⊑ Y; X ⊑ Z; class B", ""),
        ("A ⊑ p some B; X ≡ A and (p some B)", ""),
        ("A ⊑ p some B; p SubPropertyOf d; d SubPropertyOf e", ""),
        ("A ⊑ X; X ⊑ p some X; class B", "X"),
        ("A ⊑ p some X; X ⊑ Y; Y ⊑ B; Y ⊑ ¬A", "Y"),
        ("A ≡ X and B; property p", "X"),
    ],
)
def test_only_the_needed_helpers_stay(text, helpers):
    source = dl(text)
    module = source.project([*"ABp"], complete=True)
    assert module.classes | module.properties == {f"urn:ontalg:{n}" for n in "ABp" + helpers}
    assert names_the_flag(source.project([*"ABp"])) == bool(helpers)


def test_constraints_alone_need_no_note():
    source = dl("A ⊑ X; X ⊑ (≥2 p); (≥1 p⁻) ⊑ Y; Y ⊑ ¬B")
    assert not source.project([*"AB"]).notes


def test_the_dropped_terms_of_a_closed_module_are_empty_but_not_its_helpers():
    module = dl("A ⊑ X; X ⊑ p some X; class B").project([*"Ap"], complete=True, closed=True)
    assert module.implies_each(["B ⊑ ⊥", "X ⊑ ⊥", "A ⊑ ⊥"]) == [True, False, False]


@pytest.mark.parametrize("profile", ["EL", "QL"])
def test_the_oracle_gets_the_same_answers_from_a_module(profile):
    oracle, noted = FullGraphProcedures(), 0
    for seed in range(int(os.getenv("ONTALG_EXAMPLES", "12"))):
        (theory, kept), random = with_dropped_terms(profile, seed), Random(-seed - 1)
        terms = sorted(kept.classes), sorted(kept.properties)
        added = theory_of(random_axioms(random, profile, *terms)[:2], *terms)
        if beyond_the_rules(theory | added):
            continue
        asked, source = nested_questions(random, profile, *terms), ontology(theory)
        plain, module = (source.project([*terms[0], *terms[1]], complete=c) for c in (False, True))
        truth, of_module, of_plain = (
            [oracle.implied(each | more, asked).implied for more in (kept, added)]
            for each in (theory, inside(module).theory, inside(plain).theory)
        )
        assert of_module == truth, seed
        assert of_plain == truth or names_the_flag(plain), seed
        noted += of_plain != truth
    assert noted
