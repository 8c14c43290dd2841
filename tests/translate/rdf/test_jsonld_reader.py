"""JSON-LD gives the triples that the standard gives it, or says what differs."""

import json

import pytest

import ontalg
from ontalg.translate.rdf.reader import read_rdf, stream_rdf
from ontalg.translate.terms.namespaces import RDF, XSD
from ontalg.translate.terms.triples import Literal
from support.web import site

CONTEXT = json.dumps({"@context": {"p": "urn:p"}})


def read(document, **options):
    return read_rdf(json.dumps(document).encode(), name="a.jsonld", **options)


def using(context):
    return read({"@context": context, "@id": "urn:s", "p": "x"}, fetch_imports=True).triples


def test_an_unmapped_key_is_dropped_with_all_below_it(fixtures):
    ontology = ontalg.load(fixtures / "reading" / "unmapped.jsonld")
    assert ontology.implies("ex:A ⊑ ex:B")
    source = read_rdf(fixtures / "reading" / "unmapped.jsonld")
    assert {s for s, _, _ in source.triples} == {"http://e/A"}
    assert "'rejectedProposal'" in source.notes[0]


def test_a_catalog_supplies_a_context(fixtures):
    ontology = ontalg.load(fixtures / "reading" / "catalogued-context" / "remote.jsonld")
    assert ontology.implies("ex:A ⊑ ex:B")


@pytest.mark.parametrize(
    ("value", "literal"),
    [
        (5.3, Literal("5.3E0", XSD + "double")),
        (1e21, Literal("1.0E21", XSD + "double")),
        (2.0, Literal("2", XSD + "integer")),
        (True, Literal("true", XSD + "boolean")),
        (
            {"@value": {"@context": "x"}, "@type": "@json"},
            Literal('{"@context":"x"}', RDF + "JSON"),
        ),
    ],
)
def test_native_values(value, literal):
    assert read({"@id": "urn:s", "urn:p": value}).triples == [("urn:s", "urn:p", literal)]


def test_an_ill_formed_iri_is_kept_and_a_blank_property_is_not():
    source = read({"@id": "http://e/New York", "urn:p": {"@id": "_:b1"}, "_:q": {}})
    assert source.triples == [("http://e/New York", "urn:p", "_:b1")]
    assert ["'_:q'" in source.notes[0], "New York" in source.notes[1]] == [True, True]


def test_named_graphs():
    document = {"@id": "urn:g", "@graph": {"@id": "urn:s", "@type": "urn:A"}, "@type": "urn:G"}
    quads = stream_rdf(json.dumps(document).encode(), list).result
    assert [(s, graph) for s, _, _, graph in quads] == [("urn:g", ""), ("urn:s", "urn:g")]


def test_a_context_behind_a_link_or_a_redirect():
    link = '</style>; rel="stylesheet", </c.jsonld>; rel="alternate"; type="application/ld+json"'
    pages = {
        "/page": (200, {"Content-Type": "text/html", "Link": link}, "<html/>"),
        "/c.jsonld": CONTEXT,
        "/old": (308, {"Location": "/new/outer"}, ""),
        "/new/outer": json.dumps({"@context": ["inner", {"@import": "inner"}]}),
        "/new/inner": CONTEXT,
    }
    with site(pages) as server:
        for path in ("/page", "/old"):
            assert using(server.url + path) == [("urn:s", "urn:p", Literal("x"))]


def test_each_importer_of_a_context_has_its_own_changes():
    with site({"/c": CONTEXT}) as server:
        nodes = [
            {"@context": {"@import": server.url + "/c", "q": iri}, "@id": "urn:s", "q": 1}
            for iri in ("urn:one", "urn:two")
        ]
        assert [p for _, p, _ in read(nodes, fetch_imports=True).triples] == ["urn:one", "urn:two"]
        assert len(server.requests) == 1


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        ({"@id": 1}, '"@id" value must be a string'),
        ({"@context": {"a": {"@id": []}}}, "not valid JSON-LD"),
        ({"@id": "urn:\ud800"}, "surrogate"),
        ({"@context": "http://["}, "not valid JSON-LD|context"),
    ],
)
def test_bad_json_ld_is_named(document, cause):
    with pytest.raises(ontalg.InputError, match=f"^a.jsonld: .*(?:{cause})"):
        read(document)
