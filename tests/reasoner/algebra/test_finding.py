"""`find`: the classes below and above an expression, and its individuals."""

import json

import pytest

import ontalg

ZOO = """
Lion ⊑ Cat
Cat ≡ Feline
Cat ⊑ eats some Meat
Cat ⊑ Animal
Meat ⊑ Food
Eater ≡ eats some Food
Wolf ⊑ eats some Meat
leo Type Lion
tom eats pie
pie Type Food
#@ label Lion "the\\nlion"
"""


@pytest.mark.parametrize("engine", ["auto", "graph"])
@pytest.mark.parametrize(
    ("expression", "options", "names"),
    [
        ("eats some Food", {}, "Cat Eater Feline Lion Wolf"),
        ("eats some Food", {"direct": True}, "Cat Eater Feline Wolf"),
        ("Animal and (eats some Meat)", {}, "Cat Feline Lion"),
        ("Lion", {"above": True}, "Animal Cat Eater Feline Lion"),
        ("Lion", {"above": True, "direct": True}, "Cat Feline Lion"),
        ("Wolf and Animal", {"above": True, "direct": True}, "Animal Wolf"),
        ("Eater", {"instances": True}, "leo tom"),
        ("Eater", {"instances": True, "direct": True}, "tom"),
        ("eats value pie", {"instances": True}, "tom"),
        ("Thing", {"direct": True}, "Animal Eater Food"),
        ("Thing", {"instances": True}, "leo pie tom"),
        ("the lion", {}, "Lion"),
        ("Meat and Lion", {}, ""),
    ],
)
def test_what_is_found(expression, options, names, engine):
    with ontalg.using(engine=engine):
        found = ontalg.parse(ZOO).find(expression, **options)
    assert " ".join(each.term for each in found.terms) == names
    assert not found.notes


def test_project_reads_what_it_prints(command):
    listed = command("find zoo.dl Cat", {"zoo.dl": ZOO}).stdout
    assert listed == "Cat\nFeline\nLion  # the lion\n"
    assert "class Cat Feline Lion\n" in command("project zoo.dl -T -", input=listed).stdout


def test_the_report_marks_equivalents(command):
    report = json.loads(command("find zoo.dl Cat --json", {"zoo.dl": ZOO}).stdout)
    assert [each["equivalent"] for each in report["terms"]] == [True, True, False]


def test_empty_classes_no_model_and_caveats_are_told():
    assert "1 empty class" in ontalg.parse("A ⊑ ⊥\nclass B").find("B").notes[0]
    assert "inconsistent" in ontalg.parse("a Type ⊥\nclass B").find("B").notes[0]
    assert ontalg.parse("A ⊑ B or C").find("B").caveats[0].reason == "unions"


def test_the_core_logic_takes_a_basic_concept(command):
    assert command("find zoo.dl ∃eats --logic core", {"zoo.dl": ZOO}).stdout.count("\n") == 5
    assert command("find zoo.dl 'Cat and Wolf' --logic core").exit_code == 2


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("'eats some'", "ends too early"),
        ("'Cat ⊑ Lion'", "is a statement"),
        ("Lino", "did you mean Lion"),
        ("eats", "is a property"),
        ("Cat --above --instances", "not both"),
    ],
)
def test_bad_input_gets_a_clear_error(arguments, cause, command):
    result = command(f"find zoo.dl {arguments}", {"zoo.dl": ZOO})
    assert (result.exit_code, cause in result.stderr) == (2, True), result.stderr
