"""Relationships and definitions in the page, and the switch to the core logic."""

import pytest

from ontalg.workbench.app import create_app
from support.workbench import iris, names, said

TEXT = "Ciliated ≡ Cell and (has some Cilium)\nRod ⊑ Cell\nRod ⊑ has some Cilium"


@pytest.fixture
def cells(bench):
    return bench.upload("cells.dl", TEXT)


def test_a_definition_is_listed_and_gives_a_proof_with_a_path(bench, cells):
    assert bench.lines(cells, "background") == TEXT.splitlines()[:1]
    proof = bench.post(cells, "proof", constraint="Rod ⊑ Ciliated")
    assert said(proof["steps"][-1]["words"]) == "Every Rod is a Ciliated."
    stated = [step["statement"] for step in proof["steps"] if step["source"]]
    picture = bench.post(cells, "proof/picture", constraint=proof["constraint"], stated=stated)
    assert "Rod" in picture["svg"] and "Ciliated" in picture["svg"]


def test_the_tree_can_do_without_the_definitions(bench, cells):
    (rod,) = iris(["Rod"])
    assert names(bench.get(cells, "term", iri=rod)["parents"]) == ["Ciliated"]
    card = bench.get(cells, "term", iri=rod, stated="")
    assert names(card["parents"]) == ["Cell"]
    assert [row["text"] for row in card["constraints"]] == ["Rod ⊑ has some Cilium"]


def test_each_request_may_choose_its_logic(bench):
    bench.client.environ_base["HTTP_X_LOGIC"] = "core"
    cells = bench.upload("cells.dl", TEXT)
    (item,) = bench.items().values()
    assert (item["id"], item["background"], item["omissions"]) == (cells["id"], 0, 2)
    assert bench.post(cells, "proof", constraint="Rod ⊑ Ciliated")["steps"] == []
    result = bench.run("project", cells, terms=iris(["Rod", "Ciliated"]))
    assert (bench.lines(result), result["command"][-13:]) == ([], " --logic core")

    bench.client.environ_base["HTTP_X_LOGIC"] = "full"
    result = bench.run("project", cells, terms=iris(["Rod", "Ciliated"]))
    assert bench.lines(result) == ["Rod ⊑ Ciliated"]
    (item,) = create_app(bench.shelf, "core").test_client().get("/api/items").json["items"]
    assert item["background"] == 0


def test_a_verdict_on_part_of_a_file_says_so(bench):
    item = bench.upload(
        "a.ofn", "Ontology(SubClassOf(<a:A> ObjectOneOf(<a:x> <a:y>)) Declaration(Class(<a:B>)))"
    )
    assert "1 axiom could not be read" in bench.run("check", item)["headline"]
    assert "could not be read" in bench.post(item, "proof", constraint="<a:A> ⊑ <a:B>")["caveat"]


def test_files_are_checked_together(bench):
    first, second = bench.upload("a.dl", "A ⊑ B"), bench.upload("b.dl", "A ⊑ ¬B")
    report = bench.run("check", first, second)
    (row,) = bench.get(report, "lists/findings")["rows"]
    assert (report["command"], row["text"]) == ("ontalg check a.dl b.dl", "A ⊑ ⊥")
    steps = bench.post({"id": row["holds_in"]}, "proof", constraint=row["question"])["steps"]
    assert {step["source"] for step in steps} == {"a.dl:1", "b.dl:1", None}


def test_a_diff_lists_axioms_and_obsolete_terms(bench, fixtures):
    text = (fixtures / "workbench/organs.obo").read_text()
    changed = text.replace("is_transitive: true", "").replace(
        "name: organ", "name: organ\nis_obsolete: true"
    )
    report = bench.run("diff", bench.upload("a.obo", text), bench.upload("b.obo", changed))
    rows = bench.get(report, "lists/findings")["rows"]
    assert [row["tag"] for row in rows] == ["lost", "obsolete"]
    assert report["headline"].endswith("1 other axiom changed; 1 term made obsolete")
