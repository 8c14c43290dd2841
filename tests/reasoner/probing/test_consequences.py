"""What a probe must infer before it judges a candidate, or suggests a constraint."""

import pytest

import ontalg
from ontalg.probing.discovery import Discovery
from support.notation import theory
from support.probes import HEAD


def probe(constraints, *data, **options):
    ontology = ontalg.parse(constraints.replace("; ", "\n"))
    return ontalg.probe((HEAD + "\n".join(data)).encode(), ontology, **options)


def discover(constraints, *data, support=4, confidence=0.75, **options):
    options |= {"discover": True, "support": support, "confidence": confidence}
    return probe(constraints, *data, **options).ontology


def some(size, name, stated):
    """So many individuals, of which the same is stated. A # stands for each one's own name."""
    return "\n".join(f":{name}{n} {stated.replace('#', f':{name}{n}')} ." for n in range(size))


def test_a_minimum_count_breaks_a_maximum_though_no_neighbour_is_named():
    constraints = "A ⊑ (≥3 p); B ⊑ ¬(≥2 p); C ⊑ ¬(≥2 p)"
    found = probe(constraints, ":a a :A, :B . :c a :C ; :p :d .")
    assert [finding.constraint for finding in found.broken] == ["B ⊑ ¬(≥2 p)"]


def test_a_broken_maximum_of_a_class_is_raised_to_what_its_members_obey():
    found = probe("A ⊑ ¬(≥2 p)", ":a a :A ; :p 1, 2, 3 . :b :p 1, 2, 3, 4, 5 .")
    assert found.ontology.constraints == ("A ⊑ ¬(≥4 p)",)


def test_a_broken_disjointness_goes_down_until_it_holds():
    found = probe("A ⊑ B; B ⊑ C; C ⊑ ¬D", ":a a :A . :b a :B, :C, :D .")
    assert set(found.ontology.constraints) == {"A ⊑ B", "B ⊑ C", "A ⊑ ¬D"}


@pytest.mark.parametrize(
    "calling",
    ["A ⊑ p some B", "A ⊑ E; E ⊑ p some B", "A ⊑ q some E; E ⊑ p some B"],
    ids=["directly", "by a superclass", "by a neighbour"],
)
def test_classes_are_not_found_disjoint_if_an_unnamed_individual_is_in_both(calling):
    listed = " ".join(f"[] void:classPartition [void:class :{name}] ." for name in "ABCE")
    void = f"{HEAD} @prefix void: <http://rdfs.org/ns/void#> . {listed}".encode()
    data = ":b a :B . :c :p :d ; :q :b ."
    constraints, options = f"{calling}; ∃p⁻ ⊑ C", {"support": 1, "confidence": 1, "void": [void]}
    assert discover(constraints, data, **options).implies("B ⊑ ¬C")
    assert not discover(constraints, data, ":a a :A .", **options).implies("B ⊑ ¬C")


def test_nor_if_a_minimum_count_calls_for_such_an_individual():
    void = f"{HEAD} [] <http://rdfs.org/ns/void#propertyPartition> "
    void += "[<http://rdfs.org/ns/void#property> :p] ."
    constraints = "A ⊑ ∃p; ∃p⁻ ⊑ B; ∃p⁻ ⊑ C"
    data, options = ":b a :B . :c a :C .", {"support": 1, "confidence": 1, "void": [void.encode()]}
    assert discover(constraints, data, **options).implies("B ⊑ ¬C")
    assert not discover(constraints, data, ":a a :A .", **options).implies("B ⊑ ¬C")


@pytest.mark.parametrize(
    ("constraints", "size"), [("E ⊑ C; E ⊑ D", 1), ("", 4)], ids=["stated", "observed"]
)
def test_a_tolerated_overlap_does_not_empty_the_class_that_lies_in_it(constraints, size):
    many = some(12, "c", "a :C"), some(12, "d", "a :D")
    assert discover(constraints, *many, some(size, "e", "a :C, :D")).implies("C ⊑ ¬D")
    found = discover(constraints, *many, some(size, "e", "a :C, :D, :E"))
    assert found.implies_each(["E ⊑ C", "E ⊑ D", "C ⊑ ¬D"]) == [True, True, False]


def test_an_observed_maximum_does_not_empty_a_class_with_a_higher_minimum():
    many = some(12, "c", ":p #x")
    assert discover("", many, some(4, "e", ":p #x, #y")).implies("(≥2 p) ⊑ ⊥")
    found = discover("", many, some(4, "e", "a :E ; :p #x, #y"))
    assert found.implies_each(["E ⊑ (≥2 p)", "(≥3 p) ⊑ ⊥", "E ⊑ ⊥"]) == [True, True, False]


def test_nor_does_a_disjointness_empty_a_class_by_way_of_an_observed_domain():
    many = some(12, "c", "a :C ; :p #x")
    assert discover("", many, some(4, "e", "a :E")).implies("C ⊑ ¬E")
    found = discover("", many, some(4, "e", "a :E ; :p #x, #y"))
    assert found.implies_each(["E ⊑ (≥2 p)", "∃p ⊑ C", "E ⊑ ⊥"]) == [True, True, False]


@pytest.fixture
def observed(monkeypatch):
    """What discovery hands to the minimisation, whose time grows with it."""
    handed, observe = set(), Discovery.observe

    def recording(*arguments):
        found = observe(*arguments)
        handed.update(found)
        return found

    monkeypatch.setattr(Discovery, "observe", recording)
    return lambda line: theory(line, classes="A B C", properties="p").constraints <= handed


def test_only_the_tightest_counts_are_observed(observed):
    discover("", some(6, "a", "a :A ; :p 1, 2"), ":b a :A ; :p 1 . :c a :A ; :p 1, 2, 3 .")
    assert observed("A ⊑ (≥2 p)") and not observed("A ⊑ (≥1 p)")
    assert observed("A ⊑ ¬(≥3 p)") and not observed("A ⊑ ¬(≥4 p)")


def test_only_the_widest_disjointness_is_observed(observed):
    discover("", some(4, "a", "a :A, :B"), some(4, "b", "a :B"), some(4, "c", "a :C"))
    assert observed("B ⊑ ¬C") and not observed("A ⊑ ¬C")
