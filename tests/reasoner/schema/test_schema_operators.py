"""The paper's examples, and the documented rule for each shape that the paper leaves open."""

import pytest

import ontalg
from ontalg import schema
from ontalg.translate.terms.names import local_name


@pytest.fixture(params=["clingo", "datalog", "graph"], autouse=True)
def engine(request):
    with ontalg.using(engine=request.param):
        yield


@pytest.fixture
def movies(fixtures):
    names = ["movies", "catalogue1", "catalogue2", "catalogue3"]
    return [schema.load(fixtures / "schema" / f"{name}.ttl") for name in names]


def dl(text, name="<text>"):
    return schema.load(ontalg.parse(text.replace(";", "\n"), name=name))


def short(iris):
    return " ".join(sorted(map(local_name, iris)))


def edges(result):
    ends = result._graph.ends_by_side()
    return {
        local_name(name): tuple(short(ends.get((name, side), ())) for side in ("domain", "range"))
        for name in result.properties
    }


def test_the_papers_worked_projection(fixtures):
    result = schema.load(fixtures / "schema/letters.dl").project(["B", "C", "D"])
    assert result == dl("C ⊑ A; D ⊑ A; ∃p1 ⊑ A; ∃p1⁻ ⊑ B; ∃p2 ⊑ D; ∃p2⁻ ⊑ B")
    assert result.added == {
        "urn:ontalg:A": "the nearest common ancestor of C and D, as the domain of p1"
    }


def test_q1_the_part_of_one_catalogue_that_another_lacks(movies):
    whole, first, second, _ = movies
    result = first.difference(second, within=whole)
    assert short(result.classes - set(result.added)) == "Company Fantasy Horror Science"
    assert short(result.added) == "Fiction"
    assert edges(result) == {"produces": ("Company", "Fiction"), "title": ("Fiction", "string")}


def test_q2_the_integrated_catalogue(movies):
    whole, first, second, _ = movies
    result = first.union(second, within=whole)
    assert result.classes == first.classes | second.classes
    assert short(result.properties) == "directs name participates plays produces title"
    assert edges(result)["name"] == ("MoviePerson", "string")
    assert result.to_ontology().implies_each([":plays ⊑ :participates", ":Horror ⊑ :Movie"]) == [
        True,
        True,
    ]
    assert result == first | second


def test_q3_the_common_part(movies):
    whole, first, second, _ = movies
    result = first.intersect(second, within=whole)
    assert short(result.classes) == "Actor Comedy Movie"
    assert edges(result) == {
        "name": ("Actor", "string"),
        "participates": ("Actor", "Movie"),
        "plays": ("Actor", "Movie"),
        "title": ("Movie", "string"),
    }
    assert result == first & second


def test_q4_the_common_part_with_a_third_catalogue(movies):
    whole, first, second, third = movies
    result = first.intersect(second, within=whole).union(third, within=whole)
    assert short(result.classes) == "Actor Award Comedy Documentary Movie"
    assert edges(result)["wins"] == ("Movie", "Award")
    assert result.to_ontology().implies(":Documentary ⊑ :Movie")
    assert result.subset_of(whole)


PROJECTIONS = {
    "one class is its own nearest ancestor": ("B ⊑ A; ∃p ⊑ A", "B", "∃p ⊑ B"),
    "the higher of two on a path": ("C ⊑ B; B ⊑ A; ∃p ⊑ A", "B C", "C ⊑ B; ∃p ⊑ B"),
    "a chosen range is needed too": ("∃p ⊑ A; ∃p⁻ ⊑ B", "A", "class A"),
    "a superclass of the domain gets nothing": ("B ⊑ A; ∃p ⊑ B", "A", "class A"),
    "a literal range stays": ("B ⊑ A; ∃p ⊑ A; ∃p⁻ ⊑ xsd:int", "B", "∃p ⊑ B; ∃p⁻ ⊑ xsd:int"),
    "an added class brings no property": (
        "B ⊑ A; C ⊑ A; A ⊑ R; D ⊑ R; ∃p ⊑ A; ∃q ⊑ B; ∃q⁻ ⊑ E; E ⊑ A",
        "B C",
        "B ⊑ A; C ⊑ A; ∃p ⊑ A",
    ),
    "the ancestor is sought inside the extended domain": (
        "C ⊑ A; D ⊑ A; C ⊑ Z; D ⊑ Z; ∃p ⊑ Z",
        "C D",
        "C ⊑ Z; D ⊑ Z; ∃p ⊑ Z",
    ),
    "of several nearest ancestors, the first": (
        "C ⊑ X; D ⊑ X; C ⊑ Y; D ⊑ Y; X ⊑ A; Y ⊑ A; ∃p ⊑ A",
        "C D",
        "C ⊑ X; D ⊑ X; ∃p ⊑ X",
    ),
    "in a cycle, the chosen end": ("A ≡ B; ∃p ⊑ B", "A B", "A ≡ B; ∃p ⊑ B"),
    "in a cycle, a chosen class": ("A ≡ B; B ≡ C; ∃p ⊑ B", "C", "∃p ⊑ C"),
    "in a cycle, the end": ("A ≡ B; C ⊑ A; D ⊑ A; ∃p ⊑ B", "C D", "C ⊑ B; D ⊑ B; ∃p ⊑ B"),
    "links pass through dropped classes": ("A ⊑ B; B ⊑ C; C ⊑ D", "A D", "A ⊑ D"),
    "shortcuts are dropped": ("A ⊑ B; B ⊑ C; A ⊑ C", "A B C", "A ⊑ B; B ⊑ C"),
    "links pass through dropped properties": (
        "∃p ⊑ A; ∃q ⊑ B; ∃r ⊑ A; ∃s ⊑ A; p ⊑ q; q ⊑ r; r ⊑ s; p ⊑ s",
        "A",
        "∃p ⊑ A; ∃r ⊑ A; ∃s ⊑ A; p ⊑ r; r ⊑ s",
    ),
    "a missing domain is inherited": ("∃q ⊑ A; p ⊑ q; ∃p⁻ ⊑ B", "B", "class B"),
    "an inherited domain is narrowed": ("∃q ⊑ A; p ⊑ q; B ⊑ A", "B", "∃p ⊑ B; ∃q ⊑ B; p ⊑ q"),
    "an open domain stays open": ("∃p⁻ ⊑ A; ∃q⁻ ⊑ B", "A", "∃p⁻ ⊑ A"),
    "each of several domains is an edge": ("∃p ⊑ A; ∃p ⊑ B; C ⊑ B", "C", "∃p ⊑ C"),
}


@pytest.mark.parametrize(("whole", "chosen", "expected"), PROJECTIONS.values(), ids=PROJECTIONS)
def test_projection(whole, chosen, expected):
    assert dl(whole).project(chosen.split()) == dl(expected)


def test_a_property_that_touches_no_class_is_reported():
    result = dl("∃p⁻ ⊑ xsd:int; ∃r ⊑ A; property q").project(["A"])
    assert short(result.properties) == "r"
    assert result.notes == ("left out 2 properties with no class for a domain or range: p and q",)


@pytest.mark.parametrize(
    ("part", "condition", "terms"),
    [
        ("class Z", 1, ["Z"]),
        ("∃p⁻ ⊑ xsd:int", 2, ["int"]),
        ("property z", 3, ["z"]),
        ("∃p ⊑ A", 3, ["p", "A"]),
        ("∃r⁻ ⊑ B", 3, ["r", "B"]),
        ("C ⊑ D", 4, ["C", "D"]),
        ("class A C", 4, ["C", "A"]),
        ("property p r; p ⊑ r", 5, ["p", "r"]),
        ("property p q", 5, ["q", "p"]),
    ],
)
def test_subset_names_the_condition_and_the_terms(part, condition, terms):
    whole = dl("C ⊑ B; B ⊑ A; class D; ∃p ⊑ B; q ⊑ p; ∃r⁻ ⊑ xsd:string")
    verdict = dl(part).subset_of(whole)
    assert not verdict
    assert [(f.condition, list(map(local_name, f.terms))) for f in verdict.failures] == [
        (condition, terms)
    ]


def test_a_subset_may_narrow_skip_and_leave_open():
    whole = dl("C ⊑ B; B ⊑ A; C ⊑ A; D ⊑ C; ∃p ⊑ A; ∃p⁻ ⊑ xsd:int; q ⊑ p; ∃r ⊑ B")
    assert dl("D ⊑ B; B ⊑ A; ∃p ⊑ D; ∃p⁻ ⊑ xsd:int; q ⊑ p; ∃r⁻ ⊑ A").subset_of(whole)


def test_operands_must_be_subsets_of_the_global_schema():
    whole, stray = dl("B ⊑ A", "whole.dl"), dl("class C D E F G H I", "stray.dl")
    for first, second in (whole, stray), (stray, whole):
        with pytest.raises(
            ontalg.InputError, match=r"(?s)^stray.dl: not a subset.*class C.*2 more"
        ):
            first.union(second, within=whole)


def test_a_built_global_schema_undoes_narrowing():
    result = dl("B ⊑ A; ∃p ⊑ A") | dl("∃p ⊑ B")
    assert result == dl("B ⊑ A; ∃p ⊑ A")
    assert result.notes == ()


def test_a_built_global_schema_reports_disagreements():
    result = dl("A ⊑ B; ∃p ⊑ A", "one") | dl("B ⊑ A; ∃p ⊑ C", "two")
    assert result.notes == (
        "the operands disagree: the domain of p is A in one, but C in two",
        "the operands disagree: B is a subclass of A in the two together, but not in one",
        "the operands disagree: A is a subclass of B in the two together, but not in two",
    )
    assert edges(result) == {"p": ("A C", "")}
    assert result.to_ontology().constraints == ("A ≡ B",)
    assert "alternative domains or ranges of p" in result.to_ontology().notes[-1]


def test_an_empty_result_says_so():
    same = dl("∃p ⊑ A", "same")
    assert not (same - same).properties
    assert (same - same).notes == ("the difference of same and same has no classes",)


def test_an_inherited_choice_stays_a_choice():
    whole = dl("∃q ⊑ A; p ⊑ q") | dl("∃q ⊑ B")
    assert edges(whole)["p"] == ("A B", "")
    assert whole.to_ontology().constraints == ("p ⊑ q",)
