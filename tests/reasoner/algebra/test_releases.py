"""What a result keeps for editors and EL reasoners, and what it says if it does not."""

import json
import os
from itertools import permutations
from pathlib import Path

import networkx as nx
import pytest

import ontalg
from ontalg.by_rules.full_logic import FullRuleProcedures
from ontalg.ontology import inside
from ontalg.oracle.full_logic import FullGraphProcedures
from ontalg.translate.language import BOTTOM, Inclusion
from ontalg.translate.logic.el_part import el_part, is_el_line
from ontalg.translate.logic.fragments import beyond_the_rules
from support.full_logic import ontology, random_theory, some_terms

RULES, ORACLE = FullRuleProcedures(), FullGraphProcedures()
EXAMPLES = int(os.getenv("ONTALG_EXAMPLES", "20"))
each_engine = pytest.mark.parametrize("engine", ["clingo", "datalog", "graph"])
FLAG = "--keep-hierarchy"


def parsed(text):
    return ontalg.parse(text.replace("; ", "\n"))


@pytest.fixture
def load(fixtures):
    return lambda name: ontalg.load(fixtures / "releasing" / name)


# The input, lines that a release has, and lines that it has not.
RELEASES = {
    "a parent by a domain": ("Car ⊑ wheel some Wheel; ∃wheel ⊑ Vehicle", "Car ⊑ Vehicle", ""),
    "two by an inherited domain": (
        "A ⊑ ∃p; p ⊑ q; ∃q ⊑ B; ∃q ⊑ C; B ⊑ D",
        "A ⊑ B; A ⊑ C",
        "A ⊑ D",
    ),
    "none that lies above another": ("A ⊑ ∃p; ∃p ⊑ B; ∃p ⊑ C; B ⊑ ∃q; ∃q ⊑ C", "B ⊑ C", "A ⊑ C"),
    "a parent by a count": ("A ⊑ (≥3 p); (≥2 p) ⊑ B; A ⊑ C; B ⊑ C", "A ⊑ B", "A ⊑ C"),
    "a parent of everything": ("class A; ⊤ ⊑ B; C ⊑ A", "A ⊑ B", "C ⊑ B"),
    "each of two equivalent children": (
        "A ≡ B; A ⊑ C; B ⊑ p some D",
        "A ⊑ C; B ⊑ C; A ⊑ p some D; B ⊑ p some D",
        "",
    ),
    "each of two equivalent parents": ("A ⊑ B; B ≡ C", "A ⊑ B; A ⊑ C", ""),
    "classes that are equivalent by a restriction": ("A ≡ ∃p; B ≡ ∃p", "A ≡ B", ""),
    "classes that are everything": ("⊤ ⊑ A; ⊤ ⊑ B", "A ≡ B", ""),
    "an inclusion under a symmetric property": (
        "Symmetric: s; p ≡ q⁻; p ⊑ s; q ⊑ s",
        "p ⊑ s; q ⊑ s",
        "",
    ),
    "the range of a symmetric property": (
        "Symmetric: s; ∃s ⊑ A; ∃s⁻ ⊑ A",
        "(≥1 s) ⊑ A; (≥1 s⁻) ⊑ A",
        "",
    ),
    "a relationship that an inverse shortens": (
        "p ≡ q⁻; Transitive: q; A ⊑ p some B; B ⊑ p some C; A ⊑ p some C",
        "A ⊑ p some C",
        "",
    ),
    "a value beside a count": ("A ⊑ (≥2 p); A ⊑ ∃p", "A ⊑ (≥1 p); A ⊑ (≥2 p)", ""),
    "nothing that EL finds itself": (
        "p ≡ x⁻; p ⊑ q; q ⊑ r; p ⊑ r; ∃q ⊑ A; ∃p ⊑ A",
        "p ⊑ q",
        "p ⊑ r; (≥1 p) ⊑ A",
    ),
}


@each_engine
@pytest.mark.parametrize("case", RELEASES)
def test_the_lines_of_a_release(case, engine):
    text, present, absent = RELEASES[case]
    with ontalg.using(engine=engine):
        release = parsed(text).minimize(keep_hierarchy=True)
    assert set(release.constraints) >= set(present.split("; "))
    assert set(release.constraints).isdisjoint(absent.split("; "))
    assert not [note for note in release.notes if FLAG in note]


@pytest.mark.parametrize(
    "operation",
    [
        lambda o: o.project(["Car", "Vehicle", "wheel"], keep_hierarchy=True),
        lambda o: o.intersect(o, keep_hierarchy=True),
        lambda o: o.union(o, keep_hierarchy=True),
        lambda o: o.difference(parsed("class Car"), keep_hierarchy=True),
    ],
)
@each_engine
def test_every_operation_writes_a_parent_by_a_domain(load, operation, engine):
    with ontalg.using(engine=engine):
        assert "Car ⊑ Vehicle" in operation(load("parent-by-domain.dl")).constraints


@each_engine
def test_a_difference_has_no_parent_that_was_subtracted(load, engine):
    with ontalg.using(engine=engine):
        rest = load("parent-by-domain.dl").difference(parsed("Car ⊑ Vehicle"), keep_hierarchy=True)
    assert rest.constraints == ("Car ⊑ wheel some Wheel", "(≥1 wheel) ⊑ Vehicle")


def test_a_data_property_does_not_stand_in_for_an_object_property():
    source = parsed("∃a⁻ ⊑ xsd:string; ∃a ⊑ A; ∃b ⊑ A; a ≡ b")
    assert source.minimize(keep_hierarchy=True) == source


def test_a_probe_judges_a_constraint_once_whatever_inverses_say_of_it(command):
    line = "probe a.ttl --ontology fixtures/releasing/inverse-twins.ofn --json"
    data = "@prefix : <http://example.org/> . :a :member_of :b; a :Item . :b :has_member :a ."
    findings = json.loads(command(line, {"a.ttl": data}).stdout)["constraints"]
    assert sum(":Item" in each["constraint"] for each in findings) == 1


def test_a_mashup_does_not_name_a_flag_that_it_lacks(command):
    terms = "-t member_of -t has_member -t Item"
    line = f"fixtures/releasing/inverse-twins.ofn {terms}"
    assert FLAG in command(f"project {line}").stderr
    done = command(f"mashup {line} a.ttl", {"a.ttl": "<urn:a> a <http://example.org/Item> ."})
    assert done.exit_code == 0 and FLAG not in done.stderr


def test_a_copy_of_the_rules_without_the_taxonomy_says_so(command, load):
    command("rules copy mine")
    Path("mine/minimize.lp").write_text(
        Path("mine/minimize.lp")
        .read_text()
        .replace('#include "minimal/taxonomy.lp".', "")
        .replace("whole_taxonomy", "")
    )
    with ontalg.using(ruleset="mine"), pytest.warns(UserWarning, match="stated links alone"):
        release = load("inverse-twins.ofn").minimize(keep_hierarchy=True)
    assert ":member_of ⊑ :part_of" in release.constraints


def test_the_core_logic_keeps_stated_links_alone():
    with ontalg.using(logic="core"):
        cars = parsed("Car ⊑ ∃wheel; ∃wheel ⊑ Vehicle")
        assert cars.minimize(keep_hierarchy=True) == cars


def test_each_of_two_equivalent_terms_has_its_parent_in_obo(load):
    text = load("equivalent.obo").minimize(keep_hierarchy=True).to_text("obo")
    assert "is_a: ZZ:1" in text.partition("id: ZZ:3")[2]


@pytest.mark.parametrize("keep", [False, True])
def test_no_datatype_is_written_as_a_class(load, keep):
    source = load("datatypes.ofn")
    for result in (
        source.minimize(keep_hierarchy=keep),
        source.project(["age", "weight"], keep_hierarchy=keep),
        source.intersect(source, keep_hierarchy=keep),
        source.difference(parsed("class A"), keep_hierarchy=keep),
        source.closure(),
    ):
        assert "(≥1 :age⁻) ⊑ xsd:integer" in result.constraints
        assert not [line for line in result.constraints if line.startswith("xsd:")]
        assert not result.notes


def test_a_probe_finds_nothing_of_datatypes(command):
    data = "@prefix : <http://example.org/> . :a :age 3; :weight 2.5 ."
    line = "probe a.ttl --ontology fixtures/releasing/datatypes.ofn --json"
    report = command(line, {"a.ttl": data})
    assert "xsd:integer" in report.stdout and "xsd:integer ⊑" not in report.stdout


@pytest.mark.parametrize("engine", ["clingo", "datalog"])
@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("a ≡ b⁻; m ⊑ a⁻; m ⊑ b", "m ⊑ b"),
        ("a ≡ b⁻; a ≡ c⁻", "b ≡ c"),
        ("a ≡ b⁻; A ⊑ ∃a⁻; A ⊑ ∃b", "A ⊑ (≥1 b)"),
        ("a ≡ b⁻; A ≡ ∃b", "A ≡ (≥1 b)"),
        ("a ≡ b⁻; A ⊑ a⁻ some B; A ⊑ b some B", "A ⊑ b some B"),
        ("b ≡ a⁻; A ⊑ b⁻ some B; A ⊑ a some B", "A ⊑ a some B"),
        ("∃q ≡ (≥2 p); A ⊑ (≥2 p); A ⊑ ∃q", "A ⊑ (≥1 q)"),
        ("∃q ≡ (≥2 p); (≥2 p) ⊑ A; ∃q ⊑ A", "(≥1 q) ⊑ A"),
        # Where EL has no spelling, or has several, the least stays.
        ("A ≡ B; A ⊑ (≥2 p)", "A ⊑ (≥2 p)"),
        ("a ≡ b; m ⊑ a⁻; m ⊑ b⁻", "m ⊑ a⁻"),
        ("a ≡ b⁻; (≥2 b) ⊑ ⊥", "(≥2 a⁻) ⊑ ⊥"),
        ("B ≡ C; A ⊑ p some B; A ⊑ p some C", "A ⊑ p some B"),
    ],
)
def test_of_two_equivalent_spellings_the_one_in_el_stays(text, line, engine):
    with ontalg.using(engine=engine):
        result = parsed(text).minimize()
    assert line in result.constraints and len(result.constraints) == 2
    assert result.equivalent(parsed(text))


def test_a_projection_needs_no_inverse_that_has_a_name(load):
    result = load("needless-inverse.ofn").project(["made_of", "has_part", "a_part_of"])
    assert result.constraints == (":a_part_of ≡ :has_part⁻", ":made_of ⊑ :has_part")
    assert not result.notes


@pytest.mark.parametrize(
    ("text", "terms", "lost"),
    [
        ("a ≡ b⁻; c ≡ d⁻; a ⊑ c; b ⊑ d", None, "b ⊑ d"),
        ("a ≡ b⁻; c ≡ d⁻; a ⊑ c; b ⊑ x; x ⊑ d", "abcd", "b ⊑ d"),
        ("Symmetric: s; ∃s ⊑ A; ∃s⁻ ⊑ A", None, "(≥1 s⁻) ⊑ A"),
        ("A ⊑ (≥2 p); A ⊑ ∃p", None, "A ⊑ (≥1 p)"),
        # An EL reasoner did not find these in the input either, or finds them still.
        ("a ≡ b⁻; c ≡ d⁻; a ⊑ c", "abcd", None),
        ("a ≡ b⁻; A ⊑ B; B ⊑ C; A ⊑ C; a ⊑ c; ∃a ⊑ A; ∃c ⊑ A", None, None),
    ],
)
def test_a_note_names_the_flag_just_if_an_el_reasoner_loses_something(text, terms, lost):
    result = parsed(text).project([*terms]) if terms else parsed(text).minimize()
    notes = [note for note in result.notes if FLAG in note]
    assert [f"such as {lost};" in note for note in notes] == [True] * bool(lost)


@pytest.mark.parametrize(
    "operation",
    [lambda o: o.minimize(), lambda o: o.project(["A", "B"]), lambda o: o | o, lambda o: o & o],
)
def test_a_result_with_an_empty_class_names_check(operation):
    (note,) = operation(parsed("A ⊑ B; A ⊑ C; B ⊑ ¬C")).notes
    assert "1 empty term" in note and note.endswith(": A; check tells why")
    assert not operation(parsed("A ⊑ ⊥; B ⊑ C")).notes


def test_a_result_with_no_model_names_check():
    (note,) = parsed("⊤ ⊑ A; ⊤ ⊑ B; A ⊑ ¬B").minimize().notes
    assert "is inconsistent" in note and "check" in note


@pytest.mark.parametrize("way", ["", "⁻"])
def test_a_release_has_no_count_that_owl_dl_forbids_unless_it_was_stated(way):
    source = parsed(f"A ⊑ (≥2 p{way}); p ⊑ t; Transitive: t")
    module = source.project(["A", "t"], keep_hierarchy=True)
    assert module.constraints == (f"A ⊑ (≥1 t{way})",)
    assert f"lowers 1 count to 1, such as A ⊑ (≥2 t{way})" in module.notes[0]
    exact = source.project(["A", "t"])
    assert f"A ⊑ (≥2 t{way})" in exact.project(["A", "t"], keep_hierarchy=True).constraints


def direct_parents(theory, classes):
    asked = [Inclusion(*pair) for pair in permutations([*classes, BOTTOM], 2)]
    holding = ORACLE.implied(theory, asked).implied
    live = {each for each in classes if Inclusion(each, BOTTOM) not in holding}
    below = {(sub, sup) for sub, sup, _ in holding if {sub, sup} <= live}
    strictly = {(sub, sup) for sub, sup in below if (sup, sub) not in below}
    distant = {(a, c) for a, b in strictly for c in live if (b, c) in strictly}
    return strictly - distant, below


def assert_is_release(result, source, given, seed):
    links = {
        line[:2]
        for line in result.constraints
        if isinstance(line, Inclusion) and not line.negated and result.classes >= {*line[:2]}
    }
    direct, below = direct_parents(source, result.classes)
    assert direct == {(sub, sup) for sub, sup in links if (sup, sub) not in below}, seed
    written = nx.transitive_closure(nx.DiGraph(links), reflexive=None)
    assert set(written.edges) == below, seed
    for sub, role, filler in result.relationships:
        same = {sup for one, sup in below if one == sub and (sup, sub) in below}
        assert {(name, role, filler) for name in same} <= result.relationships, seed
    wanted = set(filter(is_el_line, given))
    assert ORACLE.implied(el_part(result), wanted).implied == wanted, seed


@pytest.mark.parametrize("contender", [RULES, ORACLE], ids=["rules", "graph"])
@pytest.mark.parametrize("profile", ["EL", "QL"])
def test_a_release_of_a_random_ontology_keeps_its_promises(contender, profile):
    theories = {seed: random_theory(profile, seed) for seed in range(EXAMPLES)}
    theories = {seed: each for seed, each in theories.items() if not beyond_the_rules(each)}
    assert len(theories) > EXAMPLES / 2
    for seed, theory in theories.items():
        release = contender.minimize(theory, keep_hierarchy=True).theory
        assert_is_release(release, theory, theory.listed(), seed)
        for one, other in ((theory, release), (release, theory)):
            assert ORACLE.implied(one, other.listed()).implied == other.listed(), seed
        kept = some_terms(seed)
        module = contender.project(theory, kept, keep_hierarchy=True).theory
        in_el = ORACLE.project(el_part(theory), kept).theory.listed()
        assert_is_release(module, theory, in_el, seed)


def test_the_note_comes_just_when_the_el_part_of_a_random_ontology_is_weakened():
    noted = 0
    for seed in range(3 * EXAMPLES):
        source = ontology(random_theory("QL", seed))
        result, wanted = source.minimize(), el_part(inside(source).theory).listed()
        is_whole = ORACLE.implied(el_part(inside(result).theory), wanted).implied == wanted
        assert any("EL reasoner" in note for note in result.notes) != is_whole, seed
        noted += not is_whole
    assert noted
