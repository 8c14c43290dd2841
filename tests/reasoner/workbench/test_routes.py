"""The answers that the page relies on."""

import json

import pytest

import ontalg
from ontalg.workbench.scenes import FOLDER, SCENES
from support.workbench import iris, said


def test_an_upload_says_what_was_left_out(bench):
    item = bench.upload("a.ofn", "Ontology(SubClassOf(<a:A> <a:B>) HasKey(<a:A> (<a:p>) ()))")
    assert (item["classes"], item["constraints"], item["omissions"]) == (2, 1, 1)
    assert "left out 1 of 2 axioms" in item["notes"][0]
    (omission,) = bench.get(item, "lists/omissions")["rows"]
    assert (omission["fate"], omission["axiom"]) == ("left out", "<a:A> HasKey <a:p>")


@pytest.mark.parametrize("kind", ["ontologies", "sources", "files"])
@pytest.mark.parametrize("content", [b"<html><body>404</body></html>", b"@prefix : <a:> . :a"])
def test_a_bad_file_gives_a_message_and_loses_nothing(bench, kind, content):
    bench.upload("good.dl", "A ⊑ B")
    assert bench.upload("bad.ttl", content, kind)["error"].startswith("bad.ttl")
    assert list(bench.items()) == ["good.dl"]


def test_two_files_never_share_a_name(bench):
    first = bench.upload("../x/a.dl", "A ⊑ B")
    assert bench.upload("a.dl", "A ⊑ B")["id"] == first["id"]
    bench.upload("a.dl", "A ⊑ C")
    assert list(bench.items()) == ["a.dl", "a-2.dl"]


def test_tables_are_searched_by_name_and_label_and_paged(bench):
    text = "\n".join(f"A{n:03} ⊑ ¬(≥2 p⁻)" for n in range(250)) + '\n#@ label A007 "Secret agent"'
    item = bench.upload("a.dl", text)
    page = bench.get(item, "lists/constraints", offset=200)
    assert (page["total"], len(page["rows"])) == (250, 50)
    (row,) = bench.get(item, "lists/constraints", search="AGENT secret")["rows"]
    assert row["left"]["gloss"] == "Secret agent"
    assert [row["right"][part] for part in ("before", "name", "after")] == ["¬(≥2 ", "p", "⁻)"]


def test_the_tree_and_its_search(bench):
    item = bench.upload(
        "a.dl", "Cat ⊑ ∃eats\n∃eats ⊑ Zoo\nWildcat ⊑ Cat\nWildcat ⊑ ¬Zoo\nclass Art"
    )

    def terms(**query):
        rows = bench.get(item, "terms", **query)["rows"]
        return [(row["name"], row.get("children"), row.get("empty")) for row in rows]

    assert terms() == [("Zoo", 1, False), ("Art", 0, False)]
    assert terms(parent=iris(["Cat"])) == [("Wildcat", 0, True)]
    assert [name for name, *_ in terms(search="at")] == ["Cat", "Wildcat", "eats"]
    assert [name for name, *_ in terms(kind="property")] == ["eats"]


def test_a_result_is_proved_from_the_users_file(bench):
    result = bench.run("project", bench.upload("a.dl", "A ⊑ B\nB ⊑ C\nC ⊑ D"), terms=iris("AC"))
    (row,) = bench.get(result, "lists/constraints")["rows"]
    proof = bench.post(result, "proof", constraint=row["question"])
    assert [step["source"] for step in proof["steps"]] == ["a.dl:1", "a.dl:2", None]
    picture = bench.post(result, "proof/picture", constraint=proof["constraint"])
    assert set(picture["constraints"].values()) == {"A ⊑ B", "B ⊑ C"}
    assert bench.post(result, "proof", constraint="C ⊑ A")["steps"] == []


def test_a_doubtful_no_says_so(bench):
    item = bench.upload("a.dl", "p SubPropertyOf q\n(≥2 q) ⊑ ⊥\nA ⊑ (≥1 p)\nclass B")
    assert "may be incomplete" in bench.post(item, "proof", constraint="A ⊑ B")["notes"][0]


@pytest.mark.parametrize("operation", ["diff", "equivalent", "check"])
def test_each_finding_has_a_proof_though_prefixes_clash(bench, operation):
    old = bench.upload("old.dl", "prefix x: <urn:old:>\nx:A ⊑ ⊥\n∃x:p ⊑ x:A")
    new = bench.upload(
        "new.dl", "prefix x: <urn:new:>\nx:A ⊑ x:B\nclass <urn:old:A>\nproperty <urn:old:p>"
    )
    if operation == "equivalent":
        old = bench.run("union", new, old)
    report = bench.run(operation, *[old, new][: 1 if operation == "check" else 2])
    rows = [row for row in bench.get(report, "lists/findings")["rows"] if row["holds_in"]]
    assert rows
    assert not report["good"]
    for row in rows:
        assert bench.post({"id": row["holds_in"]}, "proof", constraint=row["question"])["steps"]


@pytest.mark.parametrize("format", ["ttl", "rdf", "nt", "jsonld", "dl"])
def test_downloads_read_back(bench, format):
    result = bench.run("union", bench.upload("a.dl", "A ⊑ B"), bench.upload("b.dl", "B ⊑ (≥2 p)"))
    assert ontalg.load(bench.file(result, format).encode()) == ontalg.parse("A ⊑ B\nB ⊑ (≥2 p)")


def test_a_result_downloads_as_shapes(bench):
    result = bench.run("minimize", bench.upload("a.dl", "A ⊑ (≥2 p)"))
    assert result["has_shapes"]
    assert "minCount 2" in bench.file(result, "shacl")


def test_only_kept_results_outlive_many_others(bench):
    item = bench.upload("a.dl", "A ⊑ B")
    kept, dropped = bench.run("minimize", item), bench.run("minimize", item)
    bench.client.put(f"/api/items/{kept['id']}")
    bench.client.delete(f"/api/items/{item['id']}")
    for _ in range(16):
        bench.run("minimize", kept)
    assert bench.lines(kept) == ["A ⊑ B"]
    assert "no longer" in bench.get(dropped, "lists/constraints")["error"]
    assert list(bench.items()) == ["minimisation of a.dl"]


def test_the_order_of_sources_decides_a_mashup(bench):
    ontology = bench.upload("o.dl", "Person ⊑ ¬Place")
    ids = [
        bench.upload(f"{kind}.nt", f"<urn:x:paris> a <urn:ontalg:{kind}> .", "sources")["id"]
        for kind in ("Person", "Place")
    ]
    for order, names in ((ids, ["Place.nt", "Person.nt"]), (ids[::-1], ["Person.nt", "Place.nt"])):
        result = bench.run("mashup", ontology, sources=order, method="priority")
        (row,) = bench.get(result, "lists/rejected")["rows"]
        assert row["sources"] + row["clashes"][0]["sources"] == names
        assert row["constraint"] == "Person ⊑ ¬Place"
        assert said(row.pop("words")[0]) == "No Person is a Place."
        assert json.loads(bench.file(result, "json"))["rejected"] == [row]


@pytest.mark.parametrize("name", SCENES)
def test_every_example_runs(bench, name):
    scene = bench.example(name)
    first, *others = scene["operands"]
    binary = scene["operation"] not in ("project", "mashup")
    result = bench.run(
        scene["operation"],
        *({"id": id} for id in [first, *others[:binary]]),
        terms=[term["iri"] for term in scene["terms"]],
        within=others[1] if others[1:] else None,
        sources=scene["sources"],
        method="priority",
    )
    assert result["command"].startswith(f"ontalg {scene['operation']} {SCENES[name].ontologies[0]}")


def test_every_bundled_file_is_in_an_example():
    used = {file for scene in SCENES.values() for file in scene.ontologies + scene.sources}
    assert used == {path.name for path in FOLDER.iterdir()}


@pytest.mark.parametrize(
    ("operation", "more", "message"),
    [
        ("project", {}, "choose the terms"),
        ("project", {"terms": ["urn:x"]}, "unknown term"),
        ("project", {"terms": "A"}, "list of strings"),
        ("select", {"constraints": ["A ⊑"]}, "in the constraint"),
        ("union", {}, "takes 2 operands"),
        ("mashup", {"method": "priority"}, "at least one source"),
        ("nonsense", {}, "unknown operation"),
    ],
)
def test_a_bad_request_gives_a_message(bench, operation, more, message):
    assert message in bench.run(operation, bench.upload("a.dl", "A ⊑ B"), **more)["error"]


def test_classes_with_no_link_do_not_bury_the_tree(bench):
    item = bench.upload("a.dl", "Y ⊑ Z\nclass " + " ".join(f"A{n}" for n in range(150)))
    first, rest = (bench.get(item, "terms", offset=offset) for offset in (0, 1))
    assert ([row["name"] for row in first["rows"]], first["total"]) == (["Z"], 151)
    assert len(rest["rows"]) == 100
