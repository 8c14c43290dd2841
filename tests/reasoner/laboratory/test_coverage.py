"""The random cases make the rules of OWL 2 EL fire, and the report names the rules that did not."""

import json
import re

import pytest

from ontalg import crosscheck, parse
from ontalg.engines import has_kernel
from ontalg.engines.rulesets import copy_rules

NEEDED = {
    "conjunction": "full/definitions.lp",
    "existential": "full/definitions.lp",
    "transitive-property": "full/definitions.lp",
    "chain": "full/chains.lp",
}
LONGER = [pytest.param(300, seed, marks=pytest.mark.peers) for seed in (0, 1)]


def without(rule, folder):
    copy_rules(folder)
    path = folder / NEEDED[rule]
    text, deleted = re.subn(rf"(?s)% \[{rule}\].*?\n\n", "", path.read_text("utf-8"))
    assert deleted == 1
    path.write_text(text, "utf-8")
    return folder


def unfired(found):
    return {(each.file, each.rule) for each in found.unfired}


@pytest.mark.parametrize(("number", "seed"), [(32, 0), *LONGER])
@pytest.mark.parametrize("rule", NEEDED)
def test_a_deleted_rule_gives_a_small_counterexample_that_replays(rule, number, seed, tmp_path):
    options = {"contenders": [without(rule, tmp_path)], "operations": ["implies"]}
    (example,) = crosscheck(random=number, seed=seed, **options).counterexamples
    (operand,) = example.operands
    assert len(operand.constraints + operand.background) <= 5, example
    assert operand.implies(example.fault.removeprefix("lacks "))
    assert not crosscheck(operand, **options)


def test_a_rule_is_listed_until_a_case_fires_it():
    def listed(text):
        return unfired(crosscheck(parse(text), contenders="clingo", operations="implies"))

    rules = {(file, rule) for rule, file in NEEDED.items()}
    assert rules & listed("A ⊑ p some B\nD ≡ A and p some B") == {
        ("full/definitions.lp", "transitive-property"),
        ("full/chains.lp", "chain"),
    }
    assert not rules & unfired(crosscheck(contenders="clingo", operations="implies"))


def test_only_the_rules_of_tasks_that_ran_are_listed():
    found = crosscheck(parse("A ⊑ B"), contenders="clingo", operations="check")
    files = {each.file for each in found.unfired}
    assert "check.lp" in files and not [file for file in files if "project" in file]
    assert len(found.unfired) < found.rules
    assert crosscheck(parse("A ⊑ B"), contenders="paper", operations="implies").rules == 0


@pytest.mark.parametrize("engine", ["datalog", *["native"] * has_kernel()])
def test_every_engine_gives_the_same_list(engine):
    one, other = (
        crosscheck(contenders=name, operations="check", random=4) for name in ("clingo", engine)
    )
    assert one.unfired and one.unfired == other.unfired


def test_a_large_case_is_watched_alike_with_and_without_the_kernel(monkeypatch):
    given = parse("\n".join(["C0 ⊑ ⊥", *(f"C{n + 1} ⊑ C{n // 2}" for n in range(600))]))
    found = crosscheck(given, contenders="clingo", operations="check")
    monkeypatch.setattr("ontalg.engines.has_kernel", lambda: False)
    assert 0 < len(found.unfired) < found.rules
    assert found.unfired == crosscheck(given, contenders="clingo", operations="check").unfired


def test_an_edited_folder_and_a_users_file_are_watched(command, scratch):
    command("rules copy mine")
    path = scratch / "mine/check.lp"
    text = path.read_text("utf-8")
    added = "% [idle]\nodd(E) :- class(E), E < 0.\n% [busy]\nodd(E) :- class(E).\n:- odd(-1).\n"
    path.write_text(text + added, "utf-8")
    own = 'add_empty("A") :- class("A"), not class(_).\nseen(C) :- class(C), C = "A".'
    line = "crosscheck a.dl -c mine -c own.lp --operation check --json"
    report = json.loads(command(line, {"a.dl": "A ⊑ B", "own.lp": own}).stdout)
    last = text.count("\n")
    assert [r for r in report["unfired"] if r["file"] == "mine/check.lp" and r["line"] > last] == [
        {"rule": "idle", "file": "mine/check.lp", "line": last + 2}
    ]
    assert [r["rule"] for r in report["unfired"] if r["file"] == "own.lp"] == ["line 1"]


def test_the_text_is_brief(command):
    lines = command("crosscheck -c clingo --operation project --random 4").stdout.splitlines()
    heading, *files, rest, verdict = lines[4:]
    assert re.fullmatch(r"\d+ of \d+ rules never fired \(--json lists them all\):", heading)
    assert len(files) == 5 and rest.startswith("  and some in")
    assert verdict == "No disagreement with graph."
