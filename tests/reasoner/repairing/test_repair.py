"""What a user of `repair` sees and gets."""

import json
from pathlib import Path

import pytest

import ontalg
from ontalg.engines.rulesets import copy_rules
from ontalg.repairing import search

MERGE = "fixtures/repair/journal.dl fixtures/repair/meeting.dl fixtures/repair/matches.sssom.tsv"
PERSON, REVIEW = "j:Person EquivalentTo m:Human", "j:Review EquivalentTo m:Referee"
OWL = "Prefix(:=<http://x/>) Ontology(<http://x/{}>\n{}\n)"


def report(command, line, files=None):
    result = command(f"repair {line} --json", files)
    assert result.exit_code == 0, result.output
    return json.loads(result.stdout)


def dropped(command, line, files=None):
    return [each["axiom"] for each in report(command, line, files)["dropped"]]


def edit(path, old, new):
    text = Path(path).read_text("utf-8")
    assert old in text
    Path(path).write_text(text.replace(old, new), "utf-8")


def test_check_names_the_command_only_where_a_term_is_empty(command):
    assert f"run: ontalg repair {MERGE}\n" in command(f"check {MERGE}").stderr
    assert "repair" not in command("check fixtures/shop-1.dl").output


def test_the_report_has_each_dropped_mapping_with_its_proof(command):
    found = report(command, MERGE)
    (gone,) = found["dropped"]
    assert (found["optimal"], found["complete"], found["candidates"]) == (True, True, 3)
    assert (gone["axiom"], gone["weight"]) == (PERSON, 0.6)
    assert gone["source"] == "fixtures/repair/matches.sssom.tsv:8"
    assert gone["because"][-1]["statement"] == gone["consequence"]
    assert {PERSON, REVIEW} <= {step["axiom"] for step in gone["because"]}


@pytest.mark.parametrize(
    "pin", [f"--pin '{PERSON}'", "--pin 'm:Human ≡ j:Person'", "--fixed sure.dl"]
)
def test_a_pinned_mapping_stays(command, pin):
    sure = "<http://example.org/journal#Person> ≡ <http://example.org/meeting#Human>"
    assert dropped(command, f"{MERGE} {pin} --mappings kept.tsv", {"sure.dl": sure}) == [REVIEW]
    assert "j:Person\t" in Path("kept.tsv").read_text()


def test_what_the_fixed_part_empties_stays_empty_with_a_note(command):
    files = {"a.dl": "B ⊑ A\nC ⊑ B", "f.dl": "A ⊑ ⊥"}
    found = report(command, "a.dl --fixed f.dl", files)
    assert [each["axiom"] for each in found["dropped"]] == ["B ⊑ A"]
    assert found["notes"] == ["the part that cannot be dropped leaves 1 term empty: A"]


def test_a_file_that_is_also_fixed_loses_nothing():
    broken = ontalg.parse("A ⊑ ¬A")
    assert not ontalg.repair(broken, fixed=broken).dropped


def test_no_reason_cites_another_dropped_axiom():
    given = ontalg.parse("A ≡ B\nA ⊑ B\nB ⊑ C\nD ⊑ B\nD ⊑ ¬A")
    found = ontalg.repair(given, without="A ⊑ C", pin=["A ⊑ B", "D ⊑ B", "D ⊑ ¬A"])
    assert [each.axiom for each in found.dropped] == ["A ≡ B", "B ⊑ C"]
    assert [step.source for step in found.dropped[1].because] == ["<text>:2", "<text>:3", None]


def test_an_equivalence_is_unwanted_only_as_a_whole():
    found = ontalg.repair(ontalg.parse("A ⊑ B\nB ⊑ A"), without="A ≡ B")
    assert found.ontology.constraints == ("A ⊑ B",)


def test_a_denial_can_be_unwanted():
    given = ontalg.parse("property p\na Type A\nA ⊑ ¬(p some B)\nb Type B")
    found = ontalg.repair(given, without="not a p b")
    assert [each.axiom for each in found.dropped] == ["b Type B"]


def test_the_result_of_an_operation_can_be_repaired():
    given = ontalg.parse("A ⊑ X\nX ⊑ B\nB ⊑ C").project(["A", "B", "C"])
    found = ontalg.repair(given, without="A ⊑ C", all=9)
    assert [[d.axiom for d in each.dropped] for each in found.repairs] == [["B ⊑ C"], ["A ⊑ B"]]
    again = ontalg.repair(found.ontology, without="A ⊑ B")
    assert again.ontology.constraints == ()


@pytest.mark.parametrize("ending", ["dl", "ofn", "ttl"])
@pytest.mark.parametrize("logic", ["full", "core"])
def test_what_is_written_lacks_the_dropped_axioms_alone(command, ending, logic):
    files = {
        "a.ofn": OWL.format(
            "a",
            'Import(<http://x/b>) AnnotationAssertion(rdfs:label :A "an A")\n'
            "DisjointClasses(:B :C) SubClassOf(:A :B)\n"
            "SubClassOf(:D :A) SubClassOf(:D :B) HasKey(:A (:p) ())",
        ),
        "b.ofn": OWL.format("b", "EquivalentClasses(:A ObjectIntersectionOf(:B :C))"),
    }
    assert dropped(command, f"a.ofn --logic {logic} -o r.{ending}", files) == [
        ":A EquivalentTo :B and :C"
    ]
    written = ontalg.load(f"r.{ending}")
    assert written.constraints == (":A ⊑ :B", ":B ⊑ ¬:C", ":D ⊑ :A", ":D ⊑ :B")
    assert not written.background
    assert [each.kind for each in written.omissions] == ["key"]
    assert "an A" in Path(f"r.{ending}").read_text("utf-8")


def test_the_ontology_can_go_down_a_pipe(command):
    result = command("repair fixtures/gigs.dl -o -")
    assert ontalg.parse(result.stdout).check()
    assert "dropped 1 of 5 axioms" in result.stderr


def test_the_verdict_says_where_the_rules_are_incomplete(command):
    files = {"a.dl": "A ⊑ B or C\nA ⊑ p only (B or D)\nC ⊑ ¬D\nB ⊑ ¬B"}
    verdict = command("repair a.dl", files).stdout.splitlines()[0]
    assert verdict.endswith("(proved optimal); the rules may miss a conflict")


def test_a_limit_that_is_not_reached_changes_nothing(command):
    assert report(command, f"{MERGE} --all 5 --time-limit 600") == report(
        command, f"{MERGE} --all 5"
    )


@pytest.mark.parametrize(("rounds", "weight"), [(1, 0.7), (0, 1.2)])
def test_a_search_that_is_cut_short_gives_the_better_of_two_repairs(
    command, monkeypatch, rounds, weight
):
    def unfinished(*arguments):
        answers = [(n, answer._replace(proved=False)) for n, answer in whole(*arguments)]
        return answers[-1:] * rounds

    whole = search.search_in_rounds
    monkeypatch.setattr(search, "search_in_rounds", unfinished)
    table = "#curie_map: {x: 'http://x/'}\nsubject_id\tpredicate_id\tobject_id\tconfidence\n"
    for name, confidence in {"B": 0.7, "C": 0.6, "D": 0.6}.items():
        table += f"x:A\trdfs:subClassOf\tx:{name}\t{confidence}\n"
    files = {"a.dl": "prefix x: <http://x/>\nx:B ⊑ ¬x:C\nx:B ⊑ ¬x:D", "m.tsv": table}
    found = report(command, "a.dl m.tsv --time-limit 600", files)
    assert (found["weight"], found["optimal"]) == (weight, False)
    assert "the time limit came first: a lighter repair may exist" in found["notes"]


def test_the_choice_follows_edited_rules(command):
    copy_rules("mine")
    assert report(command, f"{MERGE} --ruleset mine")["optimal"]
    edit("mine/repair/choice.lp", "[W@2,A]", "[1000000-W@2,A]")
    found = report(command, f"{MERGE} --ruleset mine")
    assert [each["axiom"] for each in found["dropped"]] == [REVIEW]
    assert not found["optimal"]


def test_an_old_copy_of_the_rules_is_followed(command):
    copy_rules("old")
    Path("old/repair/choice.lp").unlink()
    line = "a.dl --fixed f.dl --ruleset old"
    files = {"a.dl": "A ⊑ ∃p", "f.dl": "∃p⁻ ⊑ B\n∃p⁻ ⊑ ¬B"}
    assert dropped(command, line, files) == ["A ⊑ (≥1 p)"]
    edit("old/emptiness.lp", "empty(F) :- empty(E), opposite(E,F).", "")
    assert dropped(command, line) == []


def test_a_rule_that_hides_its_premises_from_proofs_gives_whole_conflicts(command):
    copy_rules("mine")
    hidden = "hidden(E,F) :- stated_subclass(E,F).\narc(E,F) :- hidden(E,F)."
    edit("mine/graph.lp", "arc(E,F) :- stated_subclass(E,F).", hidden)
    edit(
        "mine/graph.lp",
        "arc(E,F) :- hidden(E,F).",
        "arc(E,F) :- hidden(E,F).\narc(E,G) :- hidden(E,F), hidden(F,G).",
    )
    files = {"a.dl": "A ⊑ B\nB ⊑ C\nA ⊑ ¬C\nD ⊑ A"}
    found = report(command, "a.dl --ruleset mine --all 9", files)
    listed = [[each["axiom"] for each in one["dropped"]] for one in found["repairs"]]
    assert listed == [["A ⊑ ¬C"], ["B ⊑ C"], ["A ⊑ B"]]


@pytest.mark.parametrize("option", ["--engine graph", "--engine datalog", "--ruleset textbook"])
def test_each_engine_gives_the_same(command, option):
    assert dropped(command, f"{MERGE} {option}") == [PERSON]


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        (f"{MERGE} --without 'j:Author ⊑ ¬j:Review'", 1, "dropped implies j:Author ⊑ ¬j:Review:\n"),
        ("a.dl --fixed no-model.dl", 1, "the part that cannot be dropped is inconsistent"),
        (f"{MERGE} --without 'j:Autor ⊑ j:Review'", 2, "j:Autor"),
        (f"{MERGE} --pin 'j:Author ⊑ j:Person'", 2, "it is no mapping that may be dropped"),
        ("a.dl fixtures/gigs.dl", 2, "a.dl and fixtures/gigs.dl share no term"),
        ("a.dl a.dl fixtures/repair/matches.sssom.tsv", 2, "tsv: its mappings share no term"),
        ("a.dl --mappings m.tsv", 2, "--mappings needs a file of mappings"),
        ("a.dl -o a.dl", 2, "a.dl: the output would replace this input"),
        (f"{MERGE} --mappings {MERGE.split()[-1]}", 2, "the output would replace this input"),
        ("a.dl -o - --json", 2, "Only one result can go to standard output"),
    ],
)
def test_bad_input(command, line, status, message):
    files = {"a.dl": "A ⊑ B", "no-model.dl": "x Type A\nA ⊑ ⊥"}
    result = command(f"repair {line}", files)
    assert (result.exit_code, result.stdout) == (status, "")
    assert message in result.stderr


@pytest.mark.parametrize("confidence", ["high", "NaN", "inf", "-0.5", "0,6", "1e9"])
def test_a_confidence_must_be_a_number(command, confidence):
    edit("fixtures/repair/matches.sssom.tsv", "0.6", confidence)
    result = command(f"repair {MERGE}")
    assert result.exit_code == 2
    assert "matches.sssom.tsv:8: the confidence of <" in result.stderr
    assert repr(confidence) in result.stderr
    assert command(f"check {MERGE}").exit_code == 1


def test_the_measure_of_an_alignment_is_its_weight(command):
    line = "fixtures/mappings/A.ttl fixtures/mappings/B.ttl fixtures/mappings/al.rdf"
    assert report(command, line)["weight"] == 0.4
    edit("fixtures/mappings/al.rdf", "0.4", "0.9000001234")
    assert "confidences were compared to six decimal places" in report(command, line)["notes"]
