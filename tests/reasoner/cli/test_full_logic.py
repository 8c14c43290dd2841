"""Relationships and definitions, through the commands."""

import json
import subprocess
import sys

import pytest

import ontalg

LOGIC = "fixtures/logic"
HEAD = "Prefix(:=<urn:ontalg:>) Ontology("


def test_a_moved_part_is_a_difference(command):
    found = command(f"diff {LOGIC}/partof-old.obo {LOGIC}/partof-new.obo --json")
    report = json.loads(found.stdout)
    assert found.exit_code == 1
    assert [[each["constraint"] for each in report[side]] for side in ("lost", "gained")] == [
        ["CL:0000182 ⊑ BFO:0000050 some UBERON:0002107"],
        ["CL:0000182 ⊑ BFO:0000050 some UBERON:0002113"],
    ]
    narrowed = command(f"diff {LOGIC}/partof-old.obo {LOGIC}/partof-new.obo -t hepatocyte")
    assert "+ CL:0000182 ⊑ BFO:0000050 some UBERON:0002113" in narrowed.stdout
    core = command(f"diff {LOGIC}/partof-old.obo {LOGIC}/partof-new.obo --logic core")
    assert core.exit_code == 0 and "weakened 1 of 2 axioms" in core.stderr


def test_a_definition_gives_a_subsumption_but_not_in_the_core_logic(command, fixtures):
    question = f'implies {LOGIC}/missed-subsumption.ofn "CiliatedNeuron ⊑ CiliatedCell"'
    assert command(question).stdout == "yes\n"
    assert command(f"{question} --engine datalog").stdout == "yes\n"
    assert command(f"{question} --engine graph").stdout == "yes\n"
    assert command(f"{question} --logic core").stdout == "no\n"
    for ruleset in ("textbook", fixtures / "releases/first/inputs/rules"):
        found = command(f"{question} --ruleset '{ruleset}'")
        assert found.stdout == "no\n" and "knows only the core logic" in found.stderr


@pytest.mark.parametrize("engine", ["clingo", "graph"])
@pytest.mark.parametrize(
    ("name", "empty"),
    [
        ("unsat-by-definition", {":MyCell"}),
        ("unsat-by-range", {":MyCell"}),
        ("top-on-left", {":B"}),
        ("two-datatypes", {":A", ":v"}),
        ("inconsistent", {"owl:Thing"}),
    ],
)
def test_what_is_empty(command, name, empty, engine):
    report = json.loads(command(f"check {LOGIC}/{name}.ofn --json --engine {engine}").stdout)
    assert {term["term"] for term in report["empty"]} == empty
    assert report["inconsistent"] == (name == "inconsistent")
    assert report["empty"][0]["because"]


def test_the_root_cause_is_the_empty_filler():
    found = ontalg.parse("A ⊑ p some B\nB ⊑ C\nB ⊑ ¬C").check()
    assert [(term.term, term.root, term.level) for term in found.empty] == [
        ("B", True, 0),
        ("A", False, 1),
    ]


def test_a_verdict_on_part_of_a_file_says_so_where_that_can_matter(command):
    long = 'DataSomeValuesFrom(:v DatatypeRestriction(xsd:string xsd:minLength "9"^^xsd:integer))'
    files = {"a.ofn": f"{HEAD}SubClassOf({long} :B) SubClassOf(:A {long}) SubClassOf(:C :D))"}
    caveat = "(but 2 axioms could not be read exactly)"
    assert command('implies a.ofn "A ⊑ B"', files).stdout == f"no {caveat}\n"
    assert command('explain a.ofn "A ⊑ B"').stdout.endswith(f"{caveat}\n")
    assert command("check a.ofn").stdout.endswith(f"is empty {caveat}\n")
    assert command('implies a.ofn "D ⊑ C"').stdout == "no\n"
    assert command('implies a.ofn "A ⊑ B" --logic core').stdout == "no\n"


def test_a_notice_is_one_line_comes_last_and_only_where_it_can_bear(command):
    files = {"a.dl": "A ⊑ B or C\nA ⊑ p only D\nB ⊑ p min 2 D\nE ⊑ F"}
    notes = command('implies a.dl "A ⊑ D"', files).stderr.splitlines()
    assert ["incomplete" in note for note in notes] == [False, True]
    assert "incomplete" not in command('implies a.dl "F ⊑ E"').stderr
    assert "incomplete" not in command("project a.dl -t E -t F").stderr
    assert "may be incomplete" in command("project a.dl -t A -t D").stderr


@pytest.mark.parametrize(
    "line",
    ["check", "minimize", "closure", "project -t Person -t homepage", 'implies "Agent ⊑ Person"'],
)
def test_foaf_gets_no_notice_about_counts(command, corpus, line):
    name, _, options = line.partition(" ")
    assert "counts above" not in command(f"{name} {corpus}/vocab/foaf/foaf.rdf {options}").stderr


def test_the_core_logic_refuses_a_question_beyond_it(command):
    found = command('implies fixtures/cells.dl "Receptor ⊑ has_part some Cilium" --logic core')
    assert found.exit_code == 2 and "cannot be said in the core logic" in found.stderr


def test_an_ontology_that_was_read_in_full_can_be_asked_in_the_core_logic(fixtures):
    cells = ontalg.load(fixtures / "cells.dl")
    with ontalg.using(logic="core"):
        assert cells.implies_each(["Receptor ⊑ ∃has_part", "Receptor ⊑ Ciliated"]) == [True, False]
        assert not cells.minimize().background
    assert cells.implies("Receptor ⊑ Ciliated")


@pytest.mark.parametrize(
    ("arguments", "atom"),
    [
        ('--task implies -c "Receptor ⊑ Ciliated"', 'holds_subclass("Receptor","Ciliated")'),
        ("--task project -t Receptor -t Ciliated", 'result_subclass("Receptor","Ciliated")'),
        ("--task closure", 'result_subclass("Receptor","Ciliated")'),
        ("--task minimize", 'result_subclass("Receptor","Ciliated")'),
        ("--task full/infer", 'new_arc("Receptor","Cell and (has_part some Cilium)")'),
        ("--task full/reduce", 'redundant("Receptor","has_part some Cilium")'),
        ("--task full/closure", 'result_relationship("Ciliated","has_part","Cilium")'),
        ("b.dl --task intersect", 'result_subclass("Receptor","Cell")'),
        ("b.dl --task difference", 'result_subclass("Neuron","Cell")'),
        ("b.dl --task full/intersect", 'result_relationship("Receptor","has_part","Cilium")'),
        ("b.dl --task full/difference", 'result_relationship("Ciliated","has_part","Cilium")'),
    ],
)
def test_plain_clingo_runs_the_facts_of_each_task(command, arguments, atom):
    second = {"b.dl": "Receptor ⊑ Cell\nReceptor ⊑ has_part some Cilium"}
    program = command(f"facts fixtures/cells.dl {arguments}", second).stdout
    solver = [sys.executable, "-m", "clingo"]
    assert atom in subprocess.run(solver, input=program, capture_output=True, text=True).stdout


def test_users_rules_read_and_add_relationships_and_show_their_premises(command):
    rules = """
        bears(C, D) :- relationship(C, "has_part", D), subclass(C, "Neuron").
        add_relationship(D, "has_part⁻", C) :- bears(C, D).
    """
    question = "Cilium ⊑ has_part⁻ some Receptor"
    found = command(
        f'explain fixtures/cells.dl "{question}" --rules my.lp --json', {"my.lp": rules}
    )
    (step,) = json.loads(found.stdout)["steps"]
    assert step["given"] == ["Receptor ⊑ has_part some Cilium", "Receptor ⊑ Neuron"]


def test_a_users_own_predicate_is_not_filled_for_being_called_relationship(command):
    rules = {"my.lp": 'relationship("a", "b", "c"). #show relationship/3.'}
    assert (
        command("rules run fixtures/cells.dl my.lp", rules).stdout == 'relationship("a","b","c")\n'
    )


def test_a_name_in_a_copied_rule_set_is_an_error(command, scratch):
    command("rules copy mine")
    with (scratch / "mine/graph.lp").open("a") as file:
        file.write('arc("Book", "Customer").\n')
    found = command("check fixtures/shop-1.dl --ruleset mine")
    assert found.exit_code == 2 and "graph.lp:" in found.stderr and "--rules" in found.stderr


def test_the_constraint_graph_has_a_node_for_each_expression(command):
    picture = command('draw fixtures/cells.dl --proof "Receptor ⊑ Ciliated" --to dot').stdout
    assert "Cell and (has_part some Cilium)" in picture
