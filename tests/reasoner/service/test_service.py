import json
import urllib.error
import urllib.request
from pathlib import Path
from urllib.parse import urlencode

import pytest
import rdflib
from rdflib.plugins.stores.sparqlstore import SPARQLStore

import ontalg
from ontalg.service.storing import stored
from ontalg.translate.void.choice import choose_sources
from support.web import site

PREFIX = f"PREFIX : <urn:ontalg:> PREFIX o: <urn:ontalg:void#> PREFIX rdf: <{rdflib.RDF}> "
PETS = "Cat ⊑ Pet\nCat ⊑ ¬Dog\nproperty likes"
ENDLESS = "".join(f"?s{n} ?p{n} ?o{n} . " for n in range(14))


@pytest.fixture(scope="module")
def result():
    first = ":tom a :Cat ; :likes [ a :Cat ], 'service', <urn:a b> ."
    sources = {"one": first, "two": ":tom a :Dog . :rex a :Dog ."}
    data = {name: (PREFIX + text).encode() for name, text in sources.items()}
    return ontalg.mashup(ontalg.parse(PETS), data)


@pytest.fixture(scope="module")
def address(result):
    with ontalg.service.serve(result, port=0, time_limit=20, size_limit=100_000) as address:
        yield address


def http(address, body=None, headers=None, **parameters):
    request = urllib.request.Request(f"{address}?{urlencode(parameters)}", body, headers or {})
    try:
        response = urllib.request.urlopen(request)
    except urllib.error.HTTPError as error:
        response = error
    with response:
        return response.status, response.read().decode()


def rows(address, query, **parameters):
    status, text = http(address, None, {"Accept": "text/csv"}, query=PREFIX + query, **parameters)
    assert status == 200, text
    return sorted(text.replace("urn:ontalg:", "").splitlines()[1:])


def test_the_default_graph_is_the_consistent_data(address):
    assert rows(address, "SELECT ?x { ?x a :Dog }") == ["rex"]
    assert rows(address, "SELECT ?x { ?x :likes [ a :Pet ] }") == ["tom"]


def test_named_graphs_say_who_stated_what_and_what_was_rejected(address):
    assert rows(address, "SELECT ?g { GRAPH ?g { ?x a :Dog } }") == ["source:two"]
    assert rows(address, "SELECT ?g { ?x a :Pet GRAPH ?g { :tom :likes ?x } }") == ["source:one"]
    why = "?r rdf:subject ?s ; rdf:object ?o ; o:source ?by ; o:constraint ?c"
    why += " ; o:clashesWith/o:source ?w"
    query = f"SELECT ?s ?o ?by ?c ?w {{ GRAPH :rejected {{ {why} }} }}"
    assert rows(address, query) == ["tom,Dog,two,Cat ⊑ ¬Dog,one"]
    only_two = {"default-graph-uri": "urn:ontalg:source:two"}
    assert rows(address, "SELECT ?x { ?x a ?kind }", **only_two) == ["rex"]


@pytest.mark.parametrize("method", ["GET", "POST", "POST_FORM"])
def test_rdflib_is_a_client(address, method):
    graph = rdflib.Graph(SPARQLStore(address, method=method, context_aware=False))
    dog = rdflib.URIRef("urn:ontalg:Dog")
    assert list(map(str, graph.subjects(rdflib.RDF.type, dog))) == ["urn:ontalg:rex"]
    assert len(graph.query("CONSTRUCT WHERE { ?x a <urn:ontalg:Dog> }")) == 1


def test_ontalg_is_a_client_and_finds_the_endpoint_by_its_void(address, result):
    void = address.replace("/sparql", "/.well-known/void")
    [(_, source)] = choose_sources([void], ["urn:ontalg:Dog"]).sources
    assert source == address
    again = ontalg.mashup(ontalg.parse(PETS), [source])
    assert again.to_text() == result.to_text()
    assert "ontalg:sizeLimit 100000" in http(address)[1]


@pytest.mark.parametrize(
    "query",
    [
        "SELECT * {{ SERVICE <{}> {{ ?s ?p ?o }} }}",
        "ASK {{ FILTER(1<2)sErViCe#>\nSILENT<{}>{{}} }}",
        "PREFIX : <{}> ASK {{ ?s ?p 1SERVICE:x{{}} }}",
        "PREFIX : <{}> ASK {{ \\u0053ERVICE : {{}} }}",
        "LOAD <{}>",
        "PREFIX : <{}> INSERT DATA {{ :a :b :c }}",
    ],
)
def test_nothing_is_changed_or_fetched(address, query):
    with site() as other:
        status, text = http(address, query=query.format(other.url + "/"))
    assert (status, other.requests) in ((403, []), (400, []))
    assert ("refused" if status == 403 else "not valid SPARQL") in text


def test_the_word_service_may_be_a_name_or_a_string(address):
    assert rows(address, "SELECT ?service { ?service :likes 'service' } # SERVICE <x> {") == ["tom"]


@pytest.mark.parametrize(
    ("body", "headers", "status"),
    [
        (b"update=CLEAR+ALL", {}, 403),
        (b"CLEAR ALL", {"Content-Type": "application/sparql-update"}, 403),
        (b"query=ASK{}", {"Origin": "http://example.org"}, 403),
        (b"query=ASK{}", {"Sec-Fetch-Site": "cross-site"}, 403),
        (b"query=ASK{}", {"Host": "example.org"}, 400),
        (b"query=ASK{}&query=ASK{}", {}, 400),
        (b"query=ASK{", {}, 400),
        (b"query=ASK{}&default-graph-uri=no+iri", {}, 400),
        (b"query=ASK{}", {"Accept": "image/png"}, 406),
        (b"ASK{}", {"Content-Type": "text/plain"}, 415),
    ],
)
def test_bad_requests(address, body, headers, status):
    assert http(address, body, headers)[0] == status


def test_a_huge_answer_or_a_crash_leaves_the_server_standing(address):
    assert http(address, query=f"SELECT * {{ {ENDLESS} }}")[0] == 507
    deep = f"ASK {{ FILTER({'(' * 200_000}1{')' * 200_000}) }}".encode()
    assert http(address, deep, {"Content-Type": "application/sparql-query"})[0] in (400, 503)
    assert json.loads(http(address, query="ASK {}")[1])["boolean"]


def test_a_slow_query_is_cut_off(result):
    with ontalg.service.serve(result, port=0, time_limit=0.5) as address:
        answer = http(address, query=f"SELECT (COUNT(*) AS ?n) {{ {ENDLESS} }}")
    assert answer == (503, "stopped at the time limit of 0.5 s\n")


@pytest.mark.peers
def test_a_query_in_python(result):
    graph = ontalg.service.query(result, PREFIX + "CONSTRUCT WHERE { ?x a :Dog }", format="nt")
    assert graph == f"<urn:ontalg:rex> <{rdflib.RDF.type}> <urn:ontalg:Dog> .\n"


def test_the_store_lies_in_the_work_folder(fixtures, tmp_path):
    places = fixtures / "probe/places.ttl"
    result = ontalg.mashup(ontalg.load(places.with_suffix(".dl")), [places], work_dir=tmp_path)
    with result, stored(result) as store:
        assert Path(store).is_relative_to(tmp_path)
    assert list(tmp_path.iterdir()) == []
