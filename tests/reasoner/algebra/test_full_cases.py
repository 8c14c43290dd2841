"""The small cases of fixtures/full-cases.toml."""

import tomllib
from pathlib import Path

import pytest

import ontalg

CASES = tomllib.loads((Path(__file__).parents[3] / "fixtures/full-cases.toml").read_text("utf-8"))
pytestmark = pytest.mark.filterwarnings("ignore::ontalg.IncompleteWarning")

# Self lies outside the fragments, and such a projection has the note on that.
BEYOND_PROJECTION = {
    ("a self restriction starts or ends a chain", "A ⊑ t some B"),
    ("a self restriction starts or ends a chain", "C ⊑ u some A"),
}


def parts(text):
    return text.split("; ") if text else []


def dl(text):
    return ontalg.parse("\n".join(parts(text)))


@pytest.mark.parametrize("case", CASES["question"], ids=lambda case: case["name"])
def test_question(case):
    ontology, yes, no = dl(case["a"]), parts(case["yes"]), parts(case.get("no"))
    answers = {question: ontology.implies(question) for question in yes + no}
    assert answers == dict.fromkeys(yes, True) | dict.fromkeys(no, False)
    steps = ontology.explain(yes[0]).steps
    assert all(step.source.startswith("<text>:") for step in steps if step.source)
    empty = {question.removesuffix(" ⊑ ⊥") for question in yes if question.endswith(" ⊑ ⊥")}
    report = ontology.check()
    assert report.inconsistent == ("⊤" in empty)
    found = {term.term if term.kind == "class" else f"(≥1 {term.term})" for term in report.empty}
    assert report.inconsistent or found >= empty
    assert not found & {question.removesuffix(" ⊑ ⊥") for question in no}


@pytest.mark.parametrize("case", CASES["question"], ids=lambda case: case["name"])
def test_a_projection_on_the_terms_of_a_question_answers_it(case):
    ontology = dl(case["a"])
    for question in parts(case["yes"]):
        asked = dl(question)
        if not asked.background and (terms := asked.classes | asked.properties):
            assert ontology.project(terms).implies(question) != (
                (case["name"], question) in BEYOND_PROJECTION
            ), question


@pytest.mark.parametrize("case", CASES["operation"], ids=lambda case: case["name"])
def test_operation(case):
    arguments = (
        [dl(case["b"])] if "b" in case else [case["terms"].split()] if "terms" in case else []
    )
    result = getattr(dl(case["a"]), case["op"])(*arguments)
    assert sorted(result.constraints) == sorted(parts(case["expect"]))
    if "background" in case:
        assert sorted(result.background) == sorted(parts(case["background"]))


def test_a_projection_finds_a_value_that_a_disjoint_group_empties(tmp_path):
    (path := tmp_path / "group.ofn").write_text(
        """Prefix(:=<urn:ontalg:>) Ontology(DisjointClasses(:B :C :D)
        SubClassOf(:A ObjectSomeValuesFrom(:r :V)) SubClassOf(:V :B) SubClassOf(:V :C))"""
    )
    assert list(ontalg.load(path).project(["A"]).constraints) == ["A ⊑ ⊥"]


def test_a_link_that_a_relationship_and_a_domain_give_is_dropped_with_a_note():
    cars = dl("Car ⊑ Vehicle; Car ⊑ wheel some Round; wheel Domain Vehicle")
    assert "Car ⊑ Vehicle" not in cars.minimize().constraints
    assert "drops 1 subclass link" in cars.minimize().notes[-1]
    assert "Car ⊑ Vehicle" in cars.minimize(keep_hierarchy=True).constraints
