"""Users' own rules, edited rule sets, and programs for plain clingo."""

import subprocess
import sys

import pytest

import ontalg

MUSIC = "fixtures/agent-person.ttl"


@pytest.mark.parametrize("engine", ["clingo", "datalog", "graph"])
def test_added_constraints_reach_every_engine(command, engine):
    files = {"my.lp": '% Persons too.\nadd_subclass("Person", "Agent").\n'}
    question = f"{MUSIC} '∃name ⊑ Agent' --engine {engine}"
    assert command(f"implies {question}", files).exit_code == 1
    explained = command(f"explain {question} --rules my.lp")
    assert explained.exit_code == 0 and "stated in my.lp:2" in explained.stdout


def test_rules_see_what_they_added_and_every_documented_predicate(command):
    rules = """
        add_disjoint("A", "B").
        add_empty(C) :- disjoint(C, "B"), label(C, "A").
        add_subproperty(P, "r") :- subproperty(P, "q"), property(P).
        seen(E) :- empty(E).
        seen(N) :- at_least("p min 3", N, R), inverse(R, "inverse p").
        seen(P) :- stated_subproperty(P, "q⁻").
        seen(pair(E,F)) :- stated_disjoint(E,F), stated_subclass(_, E).
        #show seen/1.
    """
    text = 'class B\nproperty p q r\np ⊑ q\nC ⊑ A\n#@ label C "A"'
    shown = command("rules run a.dl my.lp", {"a.dl": text, "my.lp": rules}).stdout
    assert shown.split() == ['seen("C")', 'seen("p⁻")', "seen(3)", 'seen(pair("A","B"))']
    assert command("implies a.dl 'p ⊑ r' --rules my.lp").exit_code == 0


def test_a_rule_may_name_a_term_of_one_operand_only(command):
    files = {"a.dl": "class A B", "b.dl": "class A C", "my.lp": 'add_subclass("A", "B").'}
    result = command("union a.dl b.dl --rules my.lp", files)
    assert result.stdout == "class A B C\nA ⊑ B\n"
    assert "skipped 1 constraint on terms that b.dl lacks" in result.stderr


def test_names_and_labels_stay_text(command):
    name = r"<a:x\u0022).\u000Aq(2>"
    text = f"class {name}\n#@ label {name} " + r'"\"). q(1). %"'
    files = {"a.dl": text, "my.lp": "l(T) :- label(_,T).\n#defined q/1.\n#show l/1. #show q/1."}
    assert command("rules run a.dl my.lp", files).stdout == 'l("\\"). q(1). %")\n'


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ("a.\nb :- ,.", "my.lp:2:6: syntax error"),
        ("\np(X) :- not class(X).", "my.lp:2:1: unsafe variable X"),
        ("#script (python)\nopen('ran', 'w')\n#end.", "my.lp:1: rule files cannot run scripts"),
        ("a.\np(@f(1)).", "my.lp:2: rule files cannot run scripts"),
        ('#include "other.lp".', "other.lp:1: rule files cannot run scripts"),
        ('#include "missing.lp".', "missing.lp: "),
        ("a.\nb :- A ⊑ B.", "my.lp:2: '⊑' can only stand in a string or a comment"),
        ('\nadd_empty("Persn").', "my.lp:2: unknown term 'Persn'; did you mean foaf:Person?"),
        ("add_empty(person).", "my.lp:1: add_empty(person) needs terms in double quotes"),
        ('add_empty("name").', 'my.lp:1: add_empty("foaf:name") needs concepts'),
        ('add_subclass("Person").', "my.lp:1: add_subclass takes 2 arguments"),
        ("{ a }.", "my.lp: the rules have more than one answer set"),
        (":- class(_).", "my.lp: the rules have no answer set"),
    ],
)
def test_a_bad_rule_is_an_error_with_its_place(command, scratch, rules, message):
    files = {"my.lp": rules, "other.lp": "#script (lua) #end."}
    result = command(f"check {MUSIC} --rules my.lp", files)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith(f"error: {message}")
    assert not (scratch / "ran").exists()


def test_a_rule_file_may_be_saved_as_utf16(command):
    result = command(
        f"check {MUSIC} --rules my.lp", {"my.lp": 'add_empty("∃name").'.encode("utf-16")}
    )
    assert "foaf:name" in result.stdout


def test_a_runaway_grounding_ends_at_the_time_limit(command):
    result = command(
        f"check {MUSIC} --rules my.lp --time-limit 1", {"my.lp": "n(0). n(X+1) :- n(X)."}
    )
    assert (result.exit_code, result.stderr) == (3, "error: stopped at the time limit of 1 s\n")


def test_an_edited_copy_replaces_the_built_in_rules_and_is_never_overwritten(command, scratch):
    assert "emptiness.lp" in command("rules").stdout
    assert command("rules copy mine").exit_code == 0
    with (scratch / "mine" / "graph.lp").open("a") as file:
        file.write("% [converse] A wrong rule.\narc(F,E) :- stated_subclass(E,F).\n")
    result = command("explain a.dl 'B ⊑ A' --ruleset mine", {"a.dl": "A ⊑ B"})
    assert "by converse from 1" in result.stdout
    assert command("rules copy mine").exit_code == 2
    assert "converse" in (scratch / "mine" / "graph.lp").read_text()
    assert command("check a.dl --ruleset nowhere").exit_code == 2


@pytest.mark.parametrize(
    ("options", "atom"),
    [
        ("", 'result_empty("Premiere")'),
        ("--task check", 'level("Premiere",2)'),
        ("--task minimize", 'result_disjoint("Organization","Place")'),
        ("--task check --ruleset textbook", 'level("Premiere",2)'),
    ],
)
def test_plain_clingo_runs_the_printed_program(command, options, atom):
    program = command(f"facts fixtures/gigs.dl {options}").stdout
    run = subprocess.run(
        [sys.executable, "-m", "clingo"], input=program.encode(), capture_output=True
    )
    assert atom in run.stdout.decode() and not run.stderr


def test_with_rules_returns_a_new_ontology(scratch):
    (scratch / "my.lp").write_text('add_subclass(C, "foaf:Agent") :- subclass(C, "person").')
    music = ontalg.load(MUSIC)
    assert music.with_rules(["my.lp"]).implies("∃name ⊑ Agent")
    assert not music.implies("∃name ⊑ Agent")
