"""Mistakes in rule files and edited rule sets do not pass in silence."""

import pytest

SHOP = "fixtures/shop-1.dl"


@pytest.mark.parametrize(
    ("rules", "note"),
    [
        ('add_subclas("Book","Customer").', "t.lp:1: add_subclas adds nothing; use one of"),
        ('\nsubclass("Book","Customer").', "t.lp:2: deriving subclass does not change"),
        ("x(C) :- subclass(C,publication). #show x/1.", "added nothing to fixtures/shop-1.dl, and"),
    ],
)
def test_a_rule_without_effect_gets_a_note(command, rules, note):
    assert note in command(f"rules run {SHOP} t.lp", {"t.lp": rules}).stderr


def test_a_number_names_a_count(command):
    rules = {"t.lp": "add_empty(E) :- at_least(E,2,P), property(P)."}
    assert command(f"implies {SHOP} '(≥2 author) ⊑ ⊥' --rules t.lp", rules).exit_code == 0


@pytest.mark.parametrize(
    ("file", "rule", "task", "cause"),
    [
        ("closure", "result_subproperty(E,F) :- stated_subclass(E,F).", "closure", "role ids"),
        ("closure", "result_subclass(E,foo) :- class(E).", "closure", "result_subclass(1,foo)"),
        ("graph", "arc(E,99) :- class(E).", "closure", "99), where concept ids are needed"),
        ("emptiness", "empty(E) :- class(E), not arc(_,E).", "check", "gives it no ⊥-level"),
        ("check", "level(foo,1).", "check", "atoms that are no result"),
    ],
)
def test_atoms_that_are_no_result_are_an_error(command, scratch, file, rule, task, cause):
    command("rules copy mine")
    path = scratch / "mine" / f"{file}.lp"
    path.write_text(path.read_text() + rule)
    result = command(f"{task} {SHOP} --ruleset mine")
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith("error: mine") and cause in result.stderr


def test_a_folder_that_a_task_does_not_use_is_named(command, scratch):
    (scratch / "only").mkdir()
    result = command(f"check {SHOP} --ruleset only", {"only/emptiness.lp": "% Nothing."})
    assert result.stderr == "note: only has no check.lp, so that runs on the built-in rules\n"


def test_the_default_crosscheck_meets_siblings(command):
    rules = """add_disjoint(C,D) :- stated_subclass(C,P), stated_subclass(D,P), C < D,
                                    class(C), class(D), class(P)."""
    assert command("crosscheck -c t.lp --operation closure", {"t.lp": rules}).exit_code == 1


def test_a_contender_that_skips_every_case_does_not_stop_the_others(command):
    files = {"a.dl": "p⁻ ⊑ q"}
    result = command("crosscheck a.dl -c clingo -c paper --operation check", files)
    assert result.exit_code == 0 and "clingo" in result.stdout
    assert "none of the cases: the paper has no inclusions between properties" in result.stderr


def test_a_procedure_may_import_its_neighbour_and_return_a_report(command, scratch):
    (scratch / "own").mkdir()
    files = {
        "own/neighbour_of_mine.py": "def checked(ontology): return ontology.check()",
        "own/mine.py": "from neighbour_of_mine import checked as check\n"
        "def implies(ontology, constraint): return 'no'",
    }
    line = "crosscheck -c own/mine.py --random 8 --operation"
    assert command(f"{line} check", files).exit_code == 0
    assert "must return True or False, not 'no'" in command(f"{line} implies").stdout


def test_an_error_in_a_rule_set_is_given_as_it_is(command):
    failed = command(f"check {SHOP} --ruleset nope")
    assert failed.stderr.startswith("error: nope: not a rule set")
