"""Contenders that are right agree, and each kind of wrong one is caught with a small example."""

import csv
import json
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

import ontalg
from ontalg import crosscheck, parse
from ontalg.cli import ontalg as command
from ontalg.engines.rulesets import copy_rules
from ontalg.laboratory.cases import OPERATIONS, Case
from ontalg.laboratory.shrinking import shrink

EVERYONE = ["clingo", "datalog", "textbook", "datalog:textbook"]


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line: CliRunner().invoke(
        command, ["crosscheck", *shlex.split(line)], catch_exceptions=False
    )


def assert_all_agree(found):
    assert found and not found.redundancies, found.summary()
    assert all(score.agree for score in found.scores)
    # The textbook rules know the core logic alone.
    assert all("textbook" in score.contender for score in found.scores if score.skipped)


def examples(found):
    return list(map(str, found.counterexamples))


def dl(text):
    return parse(text.replace(";", "\n"))


@pytest.mark.parametrize("operation", OPERATIONS)
def test_every_engine_and_rule_set_agrees_on_fixtures_and_random_ontologies(fixtures, operation):
    files = [fixtures / "agent-person.ttl", fixtures / "schema/catalogue2.ttl"]
    found = crosscheck(files, contenders=EVERYONE, operations=operation, random=8)
    assert_all_agree(found)
    assert [score.contender for score in found.scores] == ["graph", *EVERYONE]


@pytest.mark.parametrize(
    "path",
    [
        "dl-lite/stockexchange.owl",
        pytest.param("oaei-conference/confOf.owl", marks=pytest.mark.peers),
    ],
)
def test_every_engine_and_rule_set_agrees_on_small_vocabularies(corpus, path):
    with ontalg.using(logic="core"):
        assert_all_agree(crosscheck(corpus / "vocab" / path))
    assert_all_agree(crosscheck(corpus / "vocab" / path, contenders="clingo"))


def test_the_papers_intersection_is_refuted_by_two_lines():
    found = crosscheck(contenders="paper", operations="intersect")
    (example,) = found.counterexamples
    first, second = example.operands
    assert len(first.constraints) == len(second.constraints) == 1
    lacking = example.fault.removeprefix("lacks ")
    assert first.implies(lacking) and second.implies(lacking)


def test_the_papers_other_procedures():
    found = crosscheck(contenders="paper", random=60)
    assert {score.operation for score in found.scores if score.disagree} == {
        *("project", "intersect", "difference")
    }
    assert "project {A ⊑ (≥1 p); (≥1 p⁻) ⊑ ⊥} on A: paper lacks A ⊑ ⊥" in examples(found)
    assert {example.operation for example in found.redundancies} == {"minimize", "union"}


def test_a_deleted_inverse_rule_is_caught(tmp_path):
    copy_rules(tmp_path)
    rules = tmp_path / "emptiness.lp"
    before, name, after = rules.read_text("utf-8").partition("% [empty-inverse]")
    assert name
    rules.write_text(before + after.split("\n", 2)[2], "utf-8")
    found = crosscheck(contenders=[tmp_path, f"datalog:{tmp_path}"], operations="check", random=10)
    assert [(e.operands, e.fault) for e in found.counterexamples] == [
        ((dl("∃p ⊑ ⊥"),), "lacks (≥1 p⁻) ⊑ ⊥")
    ] * 2


def test_a_wrong_level_is_caught(tmp_path):
    copy_rules(tmp_path)
    with (tmp_path / "check.lp").open("a") as rules:
        rules.write("has_level(C,0) :- component(_,C).")
    found = crosscheck(dl("A ⊑ ⊥; B ⊑ A"), contenders=f"datalog:{tmp_path}", operations="check")
    assert "at level 0, not" in found.counterexamples[0].fault


def test_an_unsound_extra_rule_is_caught_and_a_sound_one_is_not(tmp_path):
    (tmp_path / "converse.lp").write_text("add_subclass(F,E) :- stated_subclass(E,F), class(F).")
    (tmp_path / "chain.lp").write_text(
        "add_subclass(E,G) :- stated_subclass(E,F), stated_subclass(F,G)."
    )
    given = dl("A ⊑ B; B ⊑ C; C ⊑ ∃p")
    found = crosscheck(given, contenders=sorted(tmp_path.iterdir()), operations="minimize")
    assert [score.disagree for score in found.scores] == [0, 0, 1]
    assert found.counterexamples[0].fault.startswith("claims")
    assert len(found.counterexamples[0].operands[0].constraints) == 1


class Delegate:
    """The public API, as a user's procedure for every operation."""

    def __getattr__(self, operation):
        if operation == "check":
            return lambda o: (
                [t for t in o.classes if o.implies(f"<{t}> ⊑ ⊥")]
                + [t for t in o.properties if o.implies(f"∃<{t}> ⊑ ⊥")]
            )
        return getattr(ontalg.Ontology, operation)


def test_a_users_procedures_are_called_as_the_methods_are():
    found = crosscheck(dl("A ⊑ B; B ⊑ ¬A; ∃p ⊑ A"), contenders=[Delegate()], random=1)
    assert_all_agree(found)
    assert {score.operation for score in found.scores} == set(OPERATIONS)


@pytest.mark.parametrize(
    ("procedure", "fault"),
    [
        (lambda o: o.select(f"<{c}> ⊑ ⊥" for c in o.classes), "claims A ⊑ ⊥"),
        (lambda o: o | parse("class Z"), "adds the term Z"),
        (lambda o: None, "returns NoneType, not an Ontology"),
        (lambda o: 1 / 0 if o.constraints else o, "ZeroDivisionError"),
    ],
)
def test_a_wrong_procedure_is_a_finding(procedure, fault):
    found = crosscheck(dl("A ⊑ B; B ⊑ C"), contenders=procedure, operations="minimize")
    assert not found
    assert fault in found.counterexamples[0].fault


def test_a_redundant_result_agrees_and_is_reported_apart():
    def minimize(ontology):
        return ontology

    found = crosscheck(dl("A ⊑ B; B ⊑ C; A ⊑ C; C ⊑ D"), contenders=minimize)
    assert found
    assert [(s.operation, s.redundant) for s in found.scores if s.redundant] == [("minimize", 1)]
    assert "need not state" in found.redundancies[0].fault


def test_an_answer_beyond_a_doubtful_reference_is_undecided():
    def minimize(ontology):
        return ontology.select(["A ⊑ (≥2 s)"])

    given = dl("A ⊑ ∃p; A ⊑ ∃q; p ⊑ s; q ⊑ s; ∃p⁻ ⊑ ¬∃q⁻; B ⊑ (≥2 s)")
    found = crosscheck([given, dl("A ⊑ (≥2 s)")], contenders=minimize, operations="minimize")
    assert found
    assert (found.scores[1].undecided, found.scores[1].agree) == (1, 1)


def test_shrinking_drops_lines_merges_terms_and_lowers_counts():
    noise = ";".join(f"N{n} ⊑ N{n + 1}" for n in range(60))
    start = dl(f"X ⊑ Y; Y ⊑ (≥1000 r⁻); {noise}")._theory

    def has_a_high_count(case):
        return any(getattr(side, "n", 0) > 2 for each in case.first.constraints for side in each)

    assert shrink(Case("check", start), has_a_high_count).first == dl("(≥3 r) ⊑ ⊥")._theory


@pytest.mark.parametrize("operation", ["intersect", "project"])
def test_a_saved_counterexample_holds_the_command_that_replays_it(run, operation):
    done = run(f"-c paper --operation {operation} --save found.dl")
    assert done.exit_code == 1
    fault, replay = (line[2:] for line in Path("found.dl").read_text("utf-8").splitlines()[:2])
    assert fault in done.stdout
    again = run(replay.removeprefix("ontalg crosscheck"))
    assert again.exit_code == 1
    assert fault in again.stdout


def test_the_default_file_overwrites_nothing(run):
    Path("counterexample.dl").write_text("mine")
    run("-c paper --operation project")
    assert Path("counterexample.dl").read_text() == "mine"
    assert ontalg.load("counterexample-2.dl").implies("A ⊑ ⊥")


def test_csv_and_json_hold_the_same_scores(run):
    line = "-c paper --operation difference --random 12 --seed 5"
    rows = list(csv.DictReader(run(f"{line} --csv").stdout.splitlines()))
    report = json.loads(run(f"{line} --json").stdout)
    assert [
        {k: str(v) for k, v in score.items()} | {"seconds": 0} for score in report["scores"]
    ] == [row | {"seconds": 0} for row in rows]
    assert not report["agree"] and report["counterexamples"][0]["operands"]
    other = json.loads(run(f"{line} --json --seed 6").stdout)
    assert other["scores"][1] | {"seconds": 0} != report["scores"][1] | {"seconds": 0}


def test_a_python_file_is_a_contender_and_its_prints_stay_out_of_the_report(run):
    Path("mine.py").write_text("print('hi')\ndef same(o):\n    print('x')\n    return o.minimize()")
    done = run("-c mine.py:same --operation minimize --random 3 --json")
    assert done.exit_code == 0
    assert json.loads(done.stdout)["scores"][1]["agree"] == 3
    assert not list(Path().glob("*.dl"))


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("-c hermit", "unknown contender 'hermit'"),
        ("-c graph", "is the reference"),
        ("-c paper --operation closure", "none of the cases"),
        ("-c gone.py:f", "gone.py: no such file"),
        ("-c broken.py", "broken.py:2: SyntaxError"),
        ("-c mine.py:other", "defines no 'other'"),
        ("-c mine.py:f", "give one --operation"),
        ("-c datalog:loop.lp", "loop.lp:1: only clingo can run arithmetic"),
        ("--random 0", "too few"),
        ("-t A", "only for given ontologies"),
        ("--save out.ttl", "out.ttl"),
    ],
)
def test_bad_input_exits_2(run, line, message):
    Path("broken.py").write_text("\ndef (")
    Path("mine.py").write_text("def f(o): return o")
    Path("loop.lp").write_text("n(0). n(X+1) :- n(X).")
    done = run(line)
    assert done.exit_code == 2
    assert message in done.stderr


def test_a_runaway_contender_ends_at_the_time_limit(run):
    Path("loop.lp").write_text("n(0). n(X+1) :- n(X).")
    assert run("--rules loop.lp --time-limit 1").exit_code == 3
