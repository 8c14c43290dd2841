"""Assertions are read exactly, and `check`, `implies`, `explain` and `project` follow OWL."""

import os
import warnings
from pathlib import Path

import pytest

import ontalg
from ontalg.algebra.answers import entailed
from ontalg.translate.language import NO_MODEL
from ontalg.translate.logic.fragments import beyond_the_rules
from support.full_logic import questions_on_data, with_data

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
SEEDS = range(int(os.getenv("ONTALG_EXAMPLES", "30")))
NO = "⊤ ⊑ ⊥"

# An ontology, what follows from it, and what does not.
CASES = {
    "a class above": ("a Type A; A ⊑ B; class C", "a Type B", "a Type C"),
    "everything": ("⊤ ⊑ A; a SameAs b; class B", "a Type A", "a Type B"),
    "a domain and a range": ("p Domain A; p Range B; a p b", "a Type A; b Type B", "a Type B"),
    "a definition across an edge": ("A ≡ p some B; a p b; b Type B", "a Type A", "b Type A"),
    "an inverse": ("p ≡ q⁻; A ≡ q some B; a p b; a Type B", "b q a; b Type A", "a q b"),
    "transitivity": ("Transitive: p; a p b; b p c; c p d", "a p d", "d p a"),
    "a chain backwards": ("p⁻ o q⁻ ⊑ r; b p a; c q b", "a r c", "c r a"),
    "a chain into an unnamed value": (
        "p o q ⊑ r; a p b; b Type q some B",
        "a Type r some B",
        "b Type r some B",
    ),
    "a value restriction": ("A ⊑ p value b; B ≡ p some C; b Type C", "A ⊑ B", "B ⊑ A"),
    "a range of what an unnamed value has": (
        "a Type q some A; A ⊑ p value b; p Range B; C ⊑ p value c",
        "b Type B",
        "c Type B",
    ),
    "two names of one": ("a SameAs b; b SameAs c; a p d; property p", "c p d", "a SameAs d"),
    "one name for a class": ("A ⊑ {b}; a Type A; a Type B; class C", "b Type B", "b Type C"),
    "names need not differ": ("Functional: p; a p b; a p c; b Type B", "c Type B", NO),
    "a limit on a class": (
        "A ⊑ p max 1; a Type A; a p b; a p c; d p e; d p f",
        "b SameAs c",
        "e SameAs f",
    ),
    "the only value": ("Functional: p; a p b; a Type p some B", "b Type B", "a Type B"),
    "a universal": ("A ⊑ p only B; a Type A; a p b", "b Type B", "a Type B"),
    "two of a group": (
        "DifferentIndividuals: b, c, d; a p b; a p c; property p",
        "a Type p min 2",
        "a Type p min 3",
    ),
    "two values": ("a p 1; a p 2; b p 1; b p 1.0; property p", "a Type p min 2", "b Type p min 2"),
    "a value in a datatype": (
        'A ≡ p some xsd:nonNegativeInteger; a p "5.0"^^xsd:decimal; b p -5',
        "a Type A; a p 5",
        "b Type A",
    ),
    "a datatype that OWL 2 lacks": ('p Range xsd:gMonth; a p "--01"', "a Type ∃p", NO),
    "a language tag": ('property p; a p "x"@en-US', 'a p "x"@EN-us', 'a p "x"'),
    "a literal is no thing": ("⊤ ⊑ {a}; a p 1; a p 2; property p", "a p 1", NO),
    "values that are not known": (
        'Functional: p; a p "x"^^<urn:t>; a p "y"^^<urn:t>',
        "a Type ∃p",
        NO,
    ),
    "a denial by a class": (
        "A ⊑ ¬B; a Type A; b Type B",
        "a Type ¬B; a DifferentFrom b",
        "a Type ¬A",
    ),
    "a denial by an edge": ("Asymmetric: p; a p b", "not b p a; a DifferentFrom b", "not a p b"),
}
INCONSISTENT = {
    "disjoint classes": "A ⊑ ¬B; p Domain A; a Type B; a p b",
    "a denied path": "Transitive: p; a p b; b p c; not a p c",
    "a loop": "Irreflexive: q; p ⊑ q; a p b; a SameAs b",
    "disjoint properties": "property p q r; p ⊑ ¬q; r ⊑ q; a p b; a r b",
    "asymmetry": "Asymmetric: p; a p b; b p a",
    "same and different": "a SameAs b; b SameAs c; a DifferentFrom c",
    "same and in a group": "a SameAs b; DifferentIndividuals: a, b, c",
    "two values of one": 'Functional: p; a p 1; a p "1"',
    "a class of two values": "A ⊑ p some ({1} and {2}); a Type A",
    "a value out of range": 'p Range xsd:integer; a p "5"',
    "a denied value": "property p; a p 5; not a p 5.0",
}
# The oracle reads no universal, and does not count named values.
BEYOND_THE_ORACLE = ("a universal", "two of a group", "two values")


def parse(text):
    return ontalg.parse(text.replace("; ", "\n"))


@pytest.mark.parametrize("name", CASES)
def test_what_follows_has_a_proof_whose_axioms_suffice(name):
    text, follows, not_implied = CASES[name]
    if "property" not in text and " p " in text:
        text += "; property p"
    given, lines = parse(text), text.split("; ")
    assert not given.omissions
    for engine in ["auto", "native", *["graph"] * (name not in BEYOND_THE_ORACLE)]:
        with ontalg.using(engine=engine):
            assert given.implies_each([follows, not_implied]) == [True, False], engine
    for question in follows.split("; "):
        used = [
            lines[int(s.source.split(":")[1]) - 1]
            for s in given.explain(question).steps
            if s.source
        ]
        declared = [f"property {' '.join(p.split(':')[-1] for p in given.properties)}"]
        assert parse("; ".join(declared * bool(given.properties) + used)).implies(question)


@pytest.mark.parametrize("engine", ["auto", "graph"])
@pytest.mark.parametrize("name", INCONSISTENT)
def test_check_finds_no_model_and_names_each_line(name, engine):
    with ontalg.using(engine=engine):
        found = parse(INCONSISTENT[name]).check()
    assert found.inconsistent
    lines = enumerate(INCONSISTENT[name].split("; "), 1)
    stated = {f"<text>:{number}" for number, line in lines if not line.startswith("property")}
    assert {step.source for step in found.empty[0].because} == stated


@pytest.mark.parametrize("profile", ["EL", "QL"])
def test_the_rules_agree_with_the_oracle(profile):
    compared = 0
    for seed in SEEDS:
        theory, asked = with_data(profile, seed).with_assertions(), questions_on_data(seed)
        if not beyond_the_rules(theory):
            compared += 1
            with ontalg.using(engine="graph"):
                expected = entailed(theory, [*asked, NO_MODEL]).implied
            assert entailed(theory, [*asked, NO_MODEL]).implied == expected, seed
    assert compared > len(SEEDS) * 0.6


def test_a_denial_may_be_proved_by_supposing_the_opposite():
    steps = parse("Asymmetric: p; a p b").explain("not b p a").steps
    assert ("b p a", "supposition") in [(step.statement, step.rule) for step in steps]
    assert (steps[-1].statement, steps[-1].rule) == ("not b p a", "refutation")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("A ⊑ p max 2; a Type A; a p b", "counts beside assertions"),
        ("A ⊑ p value b; p Range B; a Type A", "named values beside ranges"),
        ("A ⊑ {b, c}; a Type A", "enumerations"),
        ("A ≡ B and (p value b); Transitive: p; a p b; a Type A", None),
        ("p ≡ q⁻; A ⊑ p some A; a q b; a Type A", None),
    ],
)
def test_a_no_has_a_caveat_only_beyond_the_fragments(text, reason):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        assert not parse(text).implies("b Type A")
    assert [reason in str(each.message) for each in caught] == [True] * bool(reason)


def test_an_unknown_individual_is_pointed_out_and_a_label_names_one(command):
    result = command("implies fixtures/individuals/units.ttl 'liter Type Unit'")
    assert (result.stdout, "names no individual liter" in result.stderr) == ("no\n", True)
    assert command("implies fixtures/individuals/units.ttl \"'litre' Type Unit\"").stdout == "yes\n"


def test_check_exits_1_on_a_clash_of_individuals(command):
    result = command("check fixtures/individuals/individual-clash.ofn --json")
    assert result.exit_code == 1
    assert result.stderr.startswith("note: for the least that must go, run: ontalg repair ")
    assert result.stderr.count("\n") == 1  # no caveat
    assert '"inconsistent": true' in result.stdout


def test_literals_compare_by_value(fixtures):
    assert ontalg.load(fixtures / "individuals/same-value.ofn").implies("Pill1 ≡ Pill2")


def test_a_result_passes_over_data_without_a_model_and_says_so(fixtures):
    clash = ontalg.load(fixtures / "individuals/individual-clash.ofn")
    for result in (clash.minimize(), clash.project(["A", "B"]), clash | clash):
        assert ":A ⊑ ¬:B" in result.constraints
        assert "inconsistent through its individuals" in result.notes[0]
    assert "#@ owl ClassAssertion(:B :i)" in clash.minimize().to_text()
    assert ":i" not in clash.project(["A", "B"]).to_text()


def test_the_assertions_of_one_file_bear_on_the_values_of_another():
    both = parse("A ⊑ p value b; B ≡ p some C") | parse("b Type C")
    assert "A ⊑ B" in both.constraints


def test_three_names_are_an_assertion_only_with_a_property_between():
    with pytest.raises(ontalg.InputError, match=r"<text>:1.*declare: property subClassOf"):
        ontalg.parse("A subClassOf B")


@pytest.mark.parametrize("format", ["dl", "ttl", "ofn", "owx"])
@pytest.mark.parametrize("ascii", [False, True])
def test_every_kind_of_assertion_survives_a_file(format, ascii, tmp_path):
    given = parse(
        'property p q; a Type A and (p some B); a p b; not b p a; a q "é # \\" x"@fr; not a q 5; '
        "a SameAs c; DifferentIndividuals: a, b, d; B ⊑ q value 1.5"
    )
    (path := tmp_path / f"data.{format}").write_text(given.to_text(format, ascii=ascii), "utf-8")
    again = ontalg.load(path)
    assert again.equivalent(given) and not again.omissions
    assert not again.equivalent(parse("class A B; property p q; a p b; B ⊑ q value 1.5"))


def test_diff_compares_assertions_by_meaning():
    old, new = (
        parse("A ⊑ B; a Type A; a Type B; a p b; property p"),
        parse("A ⊑ B; a Type A; property p"),
    )
    assert [change.constraint for change in old.diff(new).lost_axioms] == ["a p b"]


def test_a_users_rule_still_sees_assertions(command):
    rule = {"own.lp": 'seen(I) :- unread_axiom(K, "Type"), unread_operand(K, 1, I). #show seen/1.'}
    assert (
        command("rules run fixtures/individuals/units.ttl own.lp", rule).stdout
        == 'seen(":litre")\n'
    )


def test_a_copy_of_the_rules_from_before_individuals_says_what_it_lacks(command, fixtures):
    old = fixtures / "releases/second/inputs/edited-definitions"
    result = command(f"implies fixtures/individuals/units.ttl 'litre Type Unit' --ruleset {old}")
    assert (result.stdout, "has no full/individuals.lp" in result.stderr) == ("yes\n", True)


def test_a_chosen_individual_has_its_label_and_its_nearest_kept_class(command):
    lines = command("project fixtures/individuals/units.ttl -t litre -t Unit").stdout.splitlines()
    assert ":litre Type :Unit" in lines and '#@ label :litre "litre"' in lines


def test_a_projection_has_the_assertions_among_its_terms():
    given = parse(
        "A ⊑ B; B ⊑ C; property p q s; p ⊑ q; Transitive: q; a Type A; a p x; x p b; a q c; "
        "a s 5; not c q a"
    )
    result = given.project(["B", "C", "q", "s", "a", "b", "c"])
    assert set(result.background) == {
        *("Transitive: q", "a Type B", "a Type q value b", "a Type q value c"),
        *('a Type s value "5"^^xsd:integer', "c Type ¬(q value a)"),
    }
    assert given.project(["a"], ancestors=True).classes == given.classes


def test_a_complete_projection_keeps_what_takes_another_individual_to_say():
    given, terms = parse("property p; a p b; b Type A; A ⊑ B"), ["a", "p", "B"]
    assert "--complete" in given.project(terms).notes[0]
    assert given.project(terms, complete=True).implies("a Type p some B")


def test_a_range_takes_a_short_proof():
    steps = parse("p Range B; a p b").explain("b Type B").steps
    rules = ["stated", "inverse-edge", "subject-of-edge", "stated", "transitivity"]
    assert [step.rule for step in steps] == rules


def test_the_printed_program_has_the_assertions(command):
    program = command("facts fixtures/individuals/units.ttl --task implies -c 'litre Type Unit'")
    assert 'stated_subclass("{:litre}",":Volume").' in program.stdout


def test_crosscheck_asks_about_the_individuals_of_a_file(command):
    command("rules copy mine", {"data.dl": "property p q\np ≡ q⁻\na p b"})
    rules = Path("mine/full/individuals.lp")
    rules.write_text(rules.read_text("utf-8").replace("linked(B,RI,A) :-", "%"), "utf-8")
    assert (
        "lacks b Type q value a" in command("crosscheck data.dl -c mine --operation implies").stdout
    )


def test_a_group_is_different_if_each_two_are():
    roles = "p DisjointWith q\np DisjointWith r\nproperty p q r\na p x\na q y\na r z\n"
    group = "DifferentIndividuals: x, y, z"
    assert not ontalg.parse(roles).implies(group)
    apart = ontalg.parse(roles + "y DifferentFrom z")
    assert apart.implies(group)
    steps = apart.explain(group).steps
    ends = [step for step in steps if step.rule == "refutation"]
    assert [step.statement for step in ends] == ["x DifferentFrom y", "x DifferentFrom z"]
    assert all(step.premises == (step.number - 1,) for step in ends)
    assert steps[-1].statement == "y DifferentFrom z"


@pytest.mark.parametrize(
    ("axioms", "value"),
    [
        ("p Range xsd:nonNegativeInteger\na Type p some xsd:nonPositiveInteger", "0"),
        ('a Type p some xsd:boolean\nnot a p "true"^^xsd:boolean', '"false"^^xsd:boolean'),
    ],
)
def test_a_value_that_the_datatypes_fix_is_not_denied_in_silence(axioms, value):
    with pytest.warns(ontalg.IncompleteWarning, match="which value these datatypes leave"):
        ontalg.parse(axioms).implies(f"a p {value}")
