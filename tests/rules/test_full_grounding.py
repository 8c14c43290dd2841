"""The full logic stays goal-directed: what it derives and shows grows with what is asked."""

import pytest

import ontalg
from ontalg import engines
from ontalg.by_rules import outputs
from ontalg.engines.job import Job
from ontalg.engines.rulesets import rule_file

SIZE = 300


@pytest.fixture
def runs(monkeypatch):
    """The tasks that were run, each held to a few derived facts for each given one."""
    shown = {}

    def run(task, facts, bounded=False):
        with ontalg.using(size_limit=12 * sum(map(len, facts.values())) + 200):
            shown[task] = engines.run(task, facts, bounded=True)
        return shown[task]

    monkeypatch.setattr(outputs, "run", run)
    return shown


@pytest.fixture
def derived(monkeypatch, tmp_path):
    """How many atoms of a predicate the last run of a task derived."""
    given = {}

    def run(task, facts, bounded=False):
        given[task] = facts
        return engines.run(task, facts)

    def count(task, signature):
        (show := tmp_path / "show.lp").write_text(f"#show {signature}.")
        atoms = engines.execute(Job((rule_file(task), show), given[task]))
        return len(atoms[signature.partition("/")[0]])

    monkeypatch.setattr(outputs, "run", run)
    return count


def dl(*lines):
    return ontalg.parse("\n".join(lines))


def part_of_chain():
    return ["Transitive: part_of", *(f"C{n + 1} ⊑ part_of some C{n}" for n in range(SIZE))]


def test_a_transitive_chain_is_never_paired_up(runs):
    chain = dl(*part_of_chain(), "part_of some C0 ⊑ Part", "C0 ⊑ ¬Part")
    assert chain.implies(f"C{SIZE} ⊑ Part")
    assert chain.check()
    assert len(chain.minimize().constraints) == 2 * SIZE + 1
    kept = chain.project(["part_of", *(f"C{n}" for n in range(0, SIZE + 1, 10))])
    assert f"C{SIZE} ⊑ part_of some C{SIZE - 10}" in kept.constraints


def test_many_definitions_on_one_genus_are_not_tried_against_each_other(runs):
    defined = dl(*(f"D{n} ≡ Genus and (has some F{n})" for n in range(SIZE)), "F1 ⊑ F0")
    assert "D1 ⊑ D0" in defined.minimize().constraints


def test_an_ontology_without_definitions_pays_nothing_for_them(runs):
    parts = dl(*part_of_chain(), "C1 ⊑ ¬C2")
    assert parts.check() and parts.minimize().constraints and parts.project(["C1"]).classes
    assert "full/infer" not in runs


def test_definitions_inside_their_branches_need_not_be_applied_to_check(runs):
    assert dl("A ⊑ ¬B", "D ≡ A and (p some B)", "E ≡ (p some A) and B", "F ≡ A and G").check()
    assert list(runs) == ["full/screen"]


def test_a_question_saturates_only_what_it_reaches(runs):
    elsewhere = (f"C{n + 1} ≡ C{n} and (p some C{n})" for n in range(SIZE))
    assert dl(*elsewhere, "A ⊑ B", "A ⊑ C", "B and C ⊑ D").implies("A ⊑ D")


def test_an_inferred_arc_is_shown_once_for_a_whole_subtree(runs):
    dl("A ⊑ B", "A ⊑ C", "B and C ⊑ D", *(f"E{n} ⊑ A" for n in range(20))).minimize()
    assert len(runs["full/infer"]["new_arc"]) == 1


def test_an_intersection_passes_on_few_relationships(runs):
    lines = [*(f"C{n + 1} ⊑ C{n}" for n in range(5)), *(f"D{n + 1} ⊑ D{n}" for n in range(5))]
    both = dl(*lines, "C0 ⊑ p some D5", "D0 ⊑ X") & dl(*lines, "C0 ⊑ p some D5", "class X")
    assert "C0 ⊑ p some D5" in both.constraints
    assert len(runs["full/intersect"]["result_relationship"]) == 1


def test_a_caveat_does_not_pair_up_many_properties(runs):
    family = dl(*(f"p{n} ⊑ top" for n in range(40)), "(≥2 top) ⊑ A")
    assert "may be incomplete" in family.closure(["top"]).notes[-1]
    assert "implies" not in runs and "full/implies" not in runs


def test_only_the_nearest_defined_parent_is_shown(runs):
    fillers = (f"F{n + 1} ⊑ F{n}" for n in range(5))
    defined = dl(*fillers, *(f"D{n} ≡ Genus and (has some F{n})" for n in range(6)))
    assert "D5 ⊑ D4" in defined.minimize().constraints
    assert len(runs["full/infer"]["new_arc"]) == 5


def test_a_check_saturates_only_the_leaves(derived):
    lines = (f"C{n + 1} ⊑ C{n}" for n in range(20))
    assert dl(*lines, "A and B ⊑ C0", "C0 ⊑ ¬D").check()
    assert derived("full/infer", "goal/1") == len(["A", "B", "C20", "D"])


def test_a_projection_is_told_only_of_what_its_terms_lead_to(derived):
    elsewhere = (f"C{n + 1} ⊑ C{n}" for n in range(20))
    assert "A ⊑ D" in dl(*elsewhere, "A ⊑ B", "A and B ⊑ D").project(["A", "D"]).constraints
    assert derived("full/project", "stated_subclass/2") == 2


def test_an_inverse_with_a_name_gives_each_value_once(derived):
    parts = ["A ⊑ part some B", "B ⊑ part some C", "Transitive: part", "part o p ⊑ q"]
    counts = []
    for more in ([], ["has ≡ part⁻", "Transitive: has"]):
        assert dl(*parts, *more, "C ⊑ p some D", "q some D ⊑ E").implies("A ⊑ E")
        counts.append(derived("full/implies", "carries/3"))
    assert counts[0] == counts[1]


def test_a_count_that_only_relationships_give_adds_no_value(derived):
    assert dl("A ⊑ p some B", "B ⊑ q some C", "p o q ⊑ t").implies("A ⊑ t some C")
    assert derived("full/implies", "carries/3") == 1


def test_a_projection_does_not_spell_out_a_kept_range(runs):
    assert dl("A ⊑ r some B", "r Range C").project(["A", "C", "r"]).implies("A ⊑ r some C")
    assert not runs["full/project"]["result_relationship"]


def test_what_the_second_operand_keeps_is_not_listed(derived):
    shared = ["A ⊑ r some B", "B ⊑ C"]
    assert not (dl(*shared) - dl(*shared, "C ⊑ r some D")).constraints
    assert derived("full/difference", "listed/1") == 0
