"""Where an opened file goes, and what a mashup shows of it."""

import pytest

from ontalg.workbench.sorting import role_of

PREFIXES = """@prefix : <urn:ontalg:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
"""
SSSOM = "subject_id\tpredicate_id\tobject_id\nx:a\towl:sameAs\tx:b\n"


@pytest.mark.parametrize(
    ("name", "text", "in_mashup", "elsewhere"),
    [
        ("a.ttl", PREFIXES + ':a a :A ; rdfs:label "a" ; owl:sameAs :b .', "source", "source"),
        ("a.ttl", PREFIXES + ":A rdfs:subClassOf :B . :a a :A .", "ontology", "ontology"),
        ("a.ttl", PREFIXES + ":A a owl:Class . :a a :A . :b a :A .", "source", "ontology"),
        ("a.ttl", PREFIXES + ":a owl:sameAs :b .", "links", "links"),
        ("a.txt", "urn:x:a,urn:x:b\n", "links", "links"),
        ("a.sssom.tsv", SSSOM, "links", "ontology"),
        ("a.dl", "A ⊑ B", "ontology", "ontology"),
    ],
)
def test_a_file_goes_where_its_content_belongs(name, text, in_mashup, elsewhere):
    assert role_of(name, text.encode(), True) == in_mashup
    assert role_of(name, text.encode(), False) == elsewhere


def test_the_kept_data_can_be_browsed_and_the_ignored_is_counted(bench):
    ontology = bench.upload("o.dl", "Cat ⊑ Pet\nproperty name")
    source = bench.upload("d.ttl", PREFIXES + ':a a :Cat ; :age 3 . :b :name "Bo" .', "files")
    result = bench.run("mashup", ontology, sources=[source["id"]], method="priority")
    assert [(each["kept"], each["ignored"]) for each in result["sources"]] == [(2, 1)]
    rows = bench.get(result, "lists/data")["rows"]
    assert {row["name"]: row["values"] for row in rows} == {
        "a": [["rdf:type", "Cat"], ["rdf:type", "Pet"]],
        "b": [["name", '"Bo"']],
    }
    assert bench.get(result, "lists/data", search="bo")["total"] == 1


def test_a_mashup_that_keeps_nothing_has_no_data(bench):
    source = bench.upload("d.ttl", PREFIXES + ":a :age 3 .", "files")
    result = bench.run(
        "mashup", bench.upload("o.dl", "A ⊑ B"), sources=[source["id"]], method="count"
    )
    assert bench.get(result, "lists/data") == {"total": 0, "rows": []}


def test_links_are_judged_and_inferred_with_their_reasons(bench):
    ontology = bench.upload("o.dl", "(≥2 born) ⊑ ⊥\n(≥2 id⁻) ⊑ ⊥")
    text = PREFIXES + ":a :born 1 . :b :born 2 . :c :id 7 . :d :id 7 ."
    source = bench.upload("d.ttl", text, "files")
    links = bench.upload("links.csv", "urn:ontalg:a,urn:ontalg:b\n", "files")
    assert (links["kind"], links["triples"]) == ("links", 1)
    ids = {"sources": [source["id"]], "links": [links["id"]]}
    result = bench.run("mashup", ontology, method="priority", flags=["infer-links"], **ids)
    (cut,), (inferred,) = (
        bench.get(result, f"lists/{n}")["rows"] for n in ("rejected", "inferred")
    )
    assert (cut["cause"], cut["sources"]) == ("evidence", ["links.csv"])
    assert inferred["text"] == "c owl:sameAs d"


def test_the_page_cannot_name_a_file_as_its_objective(bench, tmp_path):
    (tmp_path / "o.lp").write_text("")
    ids = [bench.upload("d.ttl", PREFIXES + ":a a :A .", "files")["id"]]
    ontology = bench.upload("o.dl", "A ⊑ B")
    result = bench.run("mashup", ontology, sources=ids, method=str(tmp_path / "o.lp"))
    assert "unknown method" in result["error"]
