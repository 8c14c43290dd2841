"""Results have all that their definitions call for, or say what they may lack."""

import os
from random import Random

import pytest

import ontalg
from ontalg.by_rules import conjunctions, full_logic, minimal
from ontalg.laboratory.cases import OPERATIONS, Case
from ontalg.laboratory.contenders import Answer, contender
from ontalg.laboratory.full_cases import theory_of
from ontalg.laboratory.verdicts import judge
from ontalg.ontology import inside
from ontalg.translate.axioms import axiom
from ontalg.translate.document import Document
from ontalg.translate.language import TOP, Theory
from support.full_logic import CLASSES, PROPERTIES

RULES, ORACLE = (contender(name, Document(Theory()), OPERATIONS) for name in ("clingo", "graph"))
FERRY = "Car ≡ Vehicle and Wheeled; Car ⊑ ¬Boat; Ferry ⊑ Boat; Ferry ⊑ Vehicle"
CYCLE = "A ⊑ t some B; B ⊑ t some A; A ⊑ t some C; B ⊑ t some C; Transitive: t"


def dl(text):
    return ontalg.parse(text.replace("; ", "\n"))


def lines(result):
    return "; ".join([*result.constraints, *result.background])


@pytest.fixture
def load(fixtures):
    return lambda name: ontalg.load(fixtures / "algebra" / name)


@pytest.fixture(params=["auto", "graph"])
def engine(request):
    with ontalg.using(engine=request.param):
        yield


def test_every_operation_has_a_disjointness_that_takes_both_sides(engine):
    ferry, line = dl(FERRY), "Ferry ⊑ ¬Wheeled"
    assert ferry.project(["Ferry", "Wheeled"]).constraints == (line,)
    assert line in ferry.closure().constraints
    assert line in ferry.closure(["Ferry"]).constraints
    assert (ferry & dl(line)).constraints == (dl(line) & ferry).constraints == (line,)
    assert line in (ferry - dl(FERRY.replace("Car ⊑ ¬Boat", "class Boat"))).constraints
    assert not (dl(line) - ferry).constraints


@pytest.mark.parametrize(
    ("text", "terms", "expected"),
    [
        ("Transitive: p; q ≡ p", "q", "Transitive: q"),
        ("Transitive: p; q ≡ p⁻", "q", "Transitive: q"),
        ("Reflexive: p; p SubPropertyOf q", "q", "Reflexive: q"),
        ("Irreflexive: q; p SubPropertyOf q", "p", "Irreflexive: p"),
        ("p o q ⊑ d; d SubPropertyOf t", "p q t", "p o q ⊑ t"),
        ("p o q ⊑ d; d o r ⊑ t", "p q r t", "p o q o r ⊑ t"),
        ("d o q ⊑ t; p SubPropertyOf d", "p q t", "p o q ⊑ t"),
        ("Transitive: d; p SubPropertyOf d; q ≡ d", "p q", "p ⊑ q; Transitive: q"),
        ("Transitive: p; p SubPropertyOf q", "q", ""),
        ("p some F ⊑ G; (≥1 p) ⊑ ¬G", "p F", "F ⊑ ¬(≥1 p⁻)"),
        (
            "(p some B) and (q some A) ⊑ G; G ⊑ ⊥; p Range A; q Range B",
            "p q",
            "p ⊑ ¬q",
        ),
    ],
)
def test_a_projection_has_what_follows_through_dropped_terms(text, terms, expected, engine):
    assert lines(dl(text).project(terms.split())) == expected


def test_a_long_chain_passes_through_dropped_properties():
    chains = dl("p o q ⊑ d; d o r ⊑ e; e o s ⊑ f; f o p ⊑ t")
    assert lines(chains.project(["p", "q", "r", "s", "t"])) == "p o q o r o s o p ⊑ t"


def test_an_intersection_has_properties_that_are_apart_at_different_ends(engine):
    by_domain, by_range = dl("(≥1 p) ⊑ ¬(≥1 q)"), dl("(≥1 p⁻) ⊑ ¬(≥1 q⁻)")
    assert (by_domain & by_range).constraints == (by_range & by_domain).constraints == ("p ⊑ ¬q",)


def test_no_line_of_a_difference_follows_from_what_was_subtracted(load):
    less = load("less.dl")
    result = load("more.dl") - less
    assert "D ⊑ q some A" in result.constraints
    assert not any((less | dl("class A")).implies_each(result.constraints))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("⊤ ⊑ D; D ≡ p some B; Transitive: p; D ⊑ p some B", "D ⊑ p some B; ⊤ ⊑ D"),
        ("Reflexive: q; p o q ⊑ r; p SubPropertyOf r", ""),
        ("Reflexive: q; p o q ⊑ r; (≥1 p) ⊑ ⊥; (≥1 r) ⊑ ⊥", "(≥1 r) ⊑ ⊥"),
    ],
)
def test_no_line_stays_that_a_cycle_or_a_reflexive_step_gives(text, expected):
    assert sorted(dl(text).minimize().constraints) == sorted(filter(None, expected.split("; ")))


def cyclic_theory(random):
    """Few terms, and many ways back to them."""
    classes, properties = [*CLASSES[:3], TOP], PROPERTIES[:2]

    def name():
        return random.choices(classes, [5, 5, 5, 1])[0]

    def draw():
        p, (low, high) = random.choice(properties), properties
        return random.choice(
            [
                *[axiom("SubClassOf", name(), ("some", p, name()))] * 5,
                *[axiom("SubClassOf", name(), name())] * 2,
                *[axiom("Domain", p, name()), axiom("Transitive", p)] * 2,
                axiom("Range", p, name()),
                axiom("Domain", p, ("some", random.choice(properties), name())),
                axiom("SubPropertyOf", low, high),
                axiom("SubPropertyOf", ("chain", *random.sample(properties, 2)), high),
                axiom("Reflexive", p),
            ]
        )

    return theory_of([draw() for _ in range(random.randint(4, 9))], CLASSES[:3], properties)


@pytest.mark.parametrize("operation", ["minimize", "difference"])
def test_no_result_on_cycles_has_a_redundant_line(operation):
    for seed in range(int(os.getenv("ONTALG_EXAMPLES", "25"))):
        random = Random(seed)
        second = cyclic_theory(random) if operation == "difference" else Theory()
        case = Case(operation, cyclic_theory(random), second, "full")
        verdict = judge(case, RULES.answer(case), ORACLE.answer(case))
        assert verdict.outcome in ("agree", "undecided"), (seed, verdict)


def keeping_all(rest, suspects):
    return rest | Theory.of(each for line in suspects for each in line)


def case_of(operation, first, second=""):
    return Case(operation, *(inside(dl(text)).theory for text in (first, second)), "full")


@pytest.mark.parametrize(
    ("module", "name", "fault", "case", "found"),
    [
        (
            full_logic,
            "conjoin",
            lambda *_: conjunctions.Conjoined(),
            case_of("project", FERRY, "class Ferry Wheeled"),
            "lacks",
        ),
        (
            full_logic,
            "candidate_axioms",
            lambda *_: [],
            case_of("project", "Transitive: p; q ≡ p", "property q"),
            "lacks",
        ),
        (
            minimal,
            "irredundant",
            keeping_all,
            case_of("minimize", CYCLE),
            "redundant",
        ),
        (
            minimal,
            "following",
            lambda *_: frozenset(),
            case_of("difference", "A ≡ B; B ≡ C", "A ⊑ B; class C"),
            "subtracted",
        ),
    ],
)
def test_the_judge_sees_a_planted_fault(module, name, fault, case, found, monkeypatch):
    expected = ORACLE.answer(case)
    assert judge(case, RULES.answer(case), expected).outcome == "agree"
    monkeypatch.setattr(module, name, fault)
    assert judge(case, RULES.answer(case), expected).fault == found


def test_the_judge_misses_no_deleted_disjointness():
    case = case_of("minimize", "A ⊑ ¬B; C ≡ A and D")
    result = ORACLE.answer(case).theory
    without = result.with_constraints(s for s in result.statements() if s[-1] is not True)
    assert judge(case, Answer(without), Answer(result)).outcome == "disagree"


def many_classes(number):
    return f"{FERRY}; class {' '.join(f'C{n}' for n in range(number))}"


def test_among_too_many_pairs_a_note_says_that_they_were_not_tried():
    few, many = dl(many_classes(100)), dl(many_classes(150))
    assert "Ferry ⊑ ¬Wheeled" in few.closure().constraints and not few.closure().notes
    assert "Ferry ⊑ ¬Wheeled" in many.closure(["Ferry"]).constraints
    kept = many.classes - {"urn:ontalg:Car"}
    for result in (many.project(kept), many.closure(), many & many, many - dl("class Ferry")):
        assert sum("over 10,000 pairs" in note for note in result.notes) == (
            not result.implies("Ferry ⊑ ¬Wheeled")
        )
    assert many.project(kept, complete=True).implies("Ferry ⊑ ¬Wheeled")
    assert "over 10,000 pairs" in many.project(kept).notes[0]


def test_where_no_definition_can_clash_many_pairs_need_no_note():
    calm = dl(many_classes(150).replace("Car ⊑ ¬Boat", "Wheeled ⊑ ¬C0"))
    assert not any("pairs" in note for note in calm.project(calm.classes).notes)


def test_a_result_says_that_it_lists_constraints_only_where_that_matters():
    one = dl("A ⊑ p some X; X ⊑ B; X ⊑ C")
    other = dl("A ⊑ p some Y; Y ⊑ B; Y ⊑ C")
    for result in (one & other, one.closure(["A"]), one - dl("class A; X ⊑ C")):
        assert ["lists constraints only" in note for note in result.notes] == [True]
    plain = dl("A ⊑ B; B ⊑ C")
    for result in (one & one, one.closure(), one - one, plain & dl("A ⊑ C"), plain.closure(["A"])):
        assert not result.notes


def test_crosscheck_fails_the_built_in_rules_on_a_redundant_line(monkeypatch):
    def run():
        return ontalg.crosscheck([dl(CYCLE)], contenders=["clingo"], operations=["minimize"])

    assert run()
    monkeypatch.setattr(minimal, "irredundant", keeping_all)
    assert "need not state" in run().counterexamples[0].fault
