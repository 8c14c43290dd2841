"""`check --equivalences`."""

import json

import pytest

import ontalg

TWICE = "fixtures/releasing/one-definition-twice.dl"
HEAD = "Prefix(:=<urn:ontalg:>) Ontology("


def test_one_definition_twice_fails_with_a_proof(command):
    assert command(f"check {TWICE}").exit_code == 0
    done = command(f"check {TWICE} --equivalences --json")
    (found,) = json.loads(done.stdout)["equivalences"]
    assert done.exit_code == 1 and (found["constraint"], found["terms"]) == ("A ≡ B", ["A", "B"])
    steps = found["proof"]["steps"]
    assert {step["source"] for step in steps} == {f"{TWICE}:1", f"{TWICE}:2", None}
    assert {"A ⊑ B", "B ⊑ A"} <= {step["statement"] for step in steps}
    assert "6. B ⊑ A" in command(f"check {TWICE} --equivalences").stdout


@pytest.mark.parametrize("settings", [{}, {"engine": "graph"}, {"engine": "datalog"}], ids=str)
@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        ("A ≡ B", []),
        ("A ⊑ B; A ≡ B", []),
        ("A ≡ B; B ≡ C", []),
        ("A ⊑ B; B ⊑ A", ["A ≡ B"]),
        ("A ⊑ B; B ⊑ C; C ⊑ A", ["A ≡ B", "A ≡ C"]),
        ("A ≡ B; C ≡ D; B ⊑ D; C ⊑ A", ["A ≡ C"]),
        ("A ≡ ∃p; B ≡ ∃q; p ≡ q", ["A ≡ B"]),
        ("⊤ ⊑ A; ⊤ ⊑ B; class C", ["A ≡ B"]),
        ("⊤ ⊑ A; B ⊑ A", []),
        ("A ≡ G and (p some X); A ⊑ B; B ⊑ G; B ⊑ p some X", ["A ≡ B"]),
        ("p ⊑ q; q ⊑ p; property p", []),
        # Empty classes are reported as that.
        ("A ⊑ ⊥; B ⊑ A", []),
        ("⊤ ⊑ ⊥; A ⊑ B; B ⊑ A", []),
    ],
)
def test_the_pairs_that_no_axiom_equates(text, pairs, settings):
    with ontalg.using(**settings):
        found = ontalg.parse(text.replace("; ", "\n")).check(equivalences=True)
    assert [each.constraint for each in found.equivalences] == pairs
    assert all(each.proof for each in found.equivalences)
    assert bool(found) == (not pairs and "⊥" not in text)


@pytest.mark.parametrize("logic", ["full", "core"])
@pytest.mark.parametrize(
    ("axioms", "passes"),
    [
        ("EquivalentClasses(:A :B) SubClassOf(:A :B)", True),
        ("EquivalentClasses(:A :B :C ObjectSomeValuesFrom(:p :D))", True),
        ("SubClassOf(:A :B) SubClassOf(:B :A)", False),
    ],
)
def test_in_owl_it_takes_an_equivalence_axiom(axioms, passes, logic):
    with ontalg.using(logic=logic):
        source = ontalg.load(f"{HEAD}{axioms})".encode())
        assert bool(source.check(equivalences=True)) == passes
        assert bool(source.minimize().check(equivalences=True)) == passes


def test_files_are_taken_together():
    one, other = ontalg.parse("A ⊑ B"), ontalg.parse("B ⊑ A")
    assert not one.check(other, equivalences=True)
    assert one.check(ontalg.parse("A ≡ B", name="b"), equivalences=True)
    assert one.select("A ≡ B").check(equivalences=True)
    assert not one.select("B ⊑ A").check(equivalences=True)


def test_the_text_lists_fifty_and_the_report_all():
    found = ontalg.parse("\n".join(f"A{n} ⊑ B{n}\nB{n} ⊑ A{n}" for n in range(52)))
    found = found.check(equivalences=True)
    assert len(found.equivalences) == 52 and "and 2 more, which --json lists" in str(found)
