"""SPARQL sources: an oxigraph server, and a relay in front of it that misbehaves on request."""

import json
import re
import socket
import time
import urllib.request
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest

import ontalg
from ontalg.translate.rdf.reader import read_rdf
from ontalg.translate.sources import sparql
from ontalg.translate.sources.endpoints import is_endpoint, read_address
from support import servers
from support.web import site

VOCABULARY = (["urn:ontalg:A", "urn:ontalg:B"], ["urn:ontalg:p", "urn:ontalg:q"])
STATEMENTS = [
    *(f":n{n} :p {n}, {n + n % 2} ; :private 'secret' ; a :A, :Private" for n in range(12)),
    ":n1 owl:sameAs :n2 ; owl:differentFrom :n3 ; a [ owl:complementOf :A ]",
    *(f":n{n} :q [ a :B ; :p 'x'@en, 'y{n}' ]" for n in range(7)),
    "[] owl:sourceIndividual :n4 ; owl:assertionProperty :p ; owl:targetValue 4",
    "[] owl:sourceIndividual :n5 ; owl:assertionProperty [ owl:inverseOf :q ] ; "
    "owl:targetIndividual :n6",
    "[] a owl:AllDifferent ; owl:members ( :n2 :n1 :n7 )",
]


DATA = (
    "@prefix : <urn:ontalg:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
    + "".join(f"{statement} .\n" for statement in STATEMENTS)
    + "<urn:elsewhere> { :n1 :r 1 }"
).encode()


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(sparql, "PAUSES_SECONDS", (0, 0))
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture(scope="module")
def oxigraph(tmp_path_factory):
    with servers.oxigraph(tmp_path_factory.mktemp("store"), DATA) as url:
        yield url


@pytest.fixture
def relay(oxigraph):
    def page(request):
        if request.method not in server.methods or len(request.query) > server.longest:
            return 405, {}, ""
        if not request.query:
            return 400, {}, ""
        # As the protocol says, a POST has all its parameters in the body.
        sent = request.body if request.method == "POST" else urlsplit(request.target).query
        graphs = parse_qs(sent).get("default-graph-uri", [])
        query = server.rewrite(request.query)
        form = urlencode({"query": query, "default-graph-uri": graphs}, doseq=True).encode()
        accept = {"Accept": "application/sparql-results+" + server.format}
        with urllib.request.urlopen(urllib.request.Request(oxigraph, form, accept)) as response:
            if server.format == "xml":
                return response.read()
            answer = json.load(response)
        rows = answer["results"]["bindings"]
        del rows[5:]
        server.rows += rows
        return server.meddle(request.query, rows) or json.dumps(answer)

    with site({"/sparql": page}) as server:
        server.methods, server.format, server.longest = ("GET", "POST"), "json", 10**6
        server.rows, server.meddle = [], lambda query, rows: None
        server.rewrite = lambda query: query
        server.url += "/sparql"
        yield server


@pytest.fixture(scope="module")
def expected(oxigraph):
    return read(oxigraph)


def read(url):
    return set(read_address(url, *VOCABULARY).assertions)


def test_an_endpoint_gives_what_its_file_gives(oxigraph):
    ontology = ontalg.parse("class A B\nproperty p q\n(≥2 p) ⊑ ⊥")
    result, expected = (ontalg.mashup(ontology, [source]) for source in (oxigraph, DATA))
    assert result.to_text() == expected.to_text()
    assert result.sources[0][:3] == (oxigraph, *expected.sources[0][1:3])
    assert result.sources[0].rejected > 10


def test_pages_survive_a_cap_on_rows_and_hold_only_the_vocabulary(relay, expected):
    assert read(relay.url) == expected
    assert any("OFFSET 15" in request.query for request in relay.requests)
    assert "private" not in json.dumps(relay.rows).lower()


@pytest.mark.parametrize("way", [{"methods": ["GET"]}, {"methods": ["POST"]}, {"format": "xml"}])
def test_servers_that_know_one_way_only(relay, expected, way):
    vars(relay).update(way)
    assert read(relay.url) == expected


def test_a_large_vocabulary_fits_into_addresses(relay, expected):
    relay.methods, relay.longest = ["GET"], 8000
    more = [f"http://example.org/term{n}" for n in range(300)]
    found = read_address(relay.url, *(terms + more for terms in VOCABULARY))
    assert sorted(found.assertions, key=repr) == sorted(expected, key=repr)


@pytest.mark.parametrize("status", [301, 308])
def test_a_redirect_keeps_the_query_and_not_the_credentials(relay, expected, status):
    with site({"/old": (status, {"Location": relay.url}, "")}) as old:
        assert read(old.url.replace("//", "//me:pw@") + "/old") == expected
    assert all(request.headers["Authorization"] for request in old.requests)
    assert not any(request.headers["Authorization"] for request in relay.requests)


def test_an_error_that_echoes_the_password_does_not_show_it(relay):
    relay.meddle = lambda query, rows: (401, {}, "Unknown: me:hunter2 bWU6aHVudGVyMg==")
    with pytest.raises(ontalg.InputError, match=rf"^{relay.url}: .* Unknown: me:\*\*\* \*\*\*$"):
        read(relay.url.replace("//", "//me:hunter2@"))


def test_a_passing_fault_is_retried_when_the_server_says(relay, expected, monkeypatch):
    pauses = []
    monkeypatch.setattr(sparql.time, "sleep", pauses.append)
    busy = (429, {"Retry-After": "7"}, "")
    relay.meddle = lambda query, rows: busy if len(relay.requests) in (3, 4) else None
    assert read(relay.url) == expected
    assert pauses == [7, 7]


def test_a_linked_data_iri_is_a_document_and_gets_no_post():
    with site({"/Lyon": (303, {"Location": "/data"}, ""), "/data": "<#a> <urn:p> 1 ."}) as server:
        text = read_address(server.url + "/Lyon", *VOCABULARY)
    assert read_rdf(text).triples[0][0] == server.url + "/data#a"
    assert {request.method for request in server.requests} == {"GET"}


def test_data_in_named_graphs_gets_a_note(oxigraph):
    assert read_address(oxigraph, *VOCABULARY).notes == []
    [note] = read_address(oxigraph, [], ["urn:ontalg:r"]).notes
    assert "<urn:elsewhere>" in note and "?default-graph-uri=" in note
    found = read_address(oxigraph + "?default-graph-uri=urn:elsewhere", [], ["urn:ontalg:r"])
    assert (len(found.assertions), found.notes) == (1, [])


@pytest.mark.parametrize("method", ["GET", "POST"])
@pytest.mark.parametrize("way", ["directly", "redirected", "by the redirect"])
def test_the_chosen_graphs_go_where_the_protocol_has_them(relay, method, way):
    relay.methods = [method]
    graphs = "?default-graph-uri=urn:elsewhere&flavour=plain&default-graph-uri=urn%3Anone"
    moved = relay.url + (graphs if way == "by the redirect" else "?flavour=plain")
    with site({"/old": (302, {"Location": moved}, "")}) as old:
        url = relay.url if way == "directly" else old.url + "/old"
        found = read_address(url + graphs * (way != "by the redirect"), [], ["urn:ontalg:r"])
    assert [assertion.predicate for assertion in found.assertions] == ["urn:ontalg:r"]
    last = relay.requests[-1]
    assert "flavour=plain" in last.target
    assert (last.target + last.body).count("default-graph-uri=") == 2


def test_a_server_that_keeps_one_order_is_not_asked_to_sort(relay, expected):
    assert read(relay.url) == expected
    assert not any("ORDER BY" in request.query for request in relay.requests)


def test_a_server_that_keeps_no_order_is_asked_to_sort(relay, expected):
    def shuffled(query):
        order = f'ORDER BY MD5(CONCAT("{len(relay.requests)}", STR(?s), STR(?o))) '
        return query if "ORDER BY" in query else re.sub(r"(?=LIMIT \d+ OFFSET)", order, query)

    relay.rewrite = shuffled
    assert sorted(read_address(relay.url, *VOCABULARY).assertions, key=repr) == sorted(
        expected, key=repr
    )
    assert any("ORDER BY" in request.query for request in relay.requests)


def test_a_term_that_sparql_cannot_write_stays_text(relay, expected):
    found = read_address(relay.url, [*VOCABULARY[0], 'urn:x:a> }"b'], VOCABULARY[1])
    assert set(found.assertions) == expected


def spoil_a_predicate(query, rows):
    for row in rows:
        row.get("p", {})["type"] = "literal"


def relabel(query, rows):
    labels = {}
    for term in (term for row in rows for term in row.values() if term["type"] == "bnode"):
        term["value"] = labels.setdefault(term["value"], f"b{len(labels)}")


def repeat_a_row(query, rows):
    if "OFFSET 5" in query:
        rows[1] = rows[0]


@pytest.mark.parametrize(
    ("meddle", "cause"),
    [
        (lambda query, rows: (500, {}, b""), "HTTP 500 .*after 3 attempts"),
        (lambda query, rows: (404, {}, b""), "HTTP 404 Not Found$"),
        (lambda query, rows: (400, {}, "<html><b>SP031</b>: no\x1b"), "Bad Request: SP031 : no$"),
        (lambda query, rows: (503, {"Retry-After": "9999"}, ""), "asks to wait 9,999 s"),
        (lambda query, rows: (302, {"Location": "/sparql"}, b""), "more than 10 redirects"),
        (lambda query, rows: (200, {}, b"<html>Sign in</html>"), "not a SPARQL result"),
        (lambda query, rows: (200, {"Content-Length": 99}, b'{"resu'), "cut off"),
        (lambda query, rows: (200, {"X-SQL-State": "S1TAT"}, ""), "cut its answer short"),
        (lambda query, rows: rows.clear(), "does not count"),
        (lambda query, rows: rows.clear() if "OFFSET 10" in query else None, "but sent only 10"),
        (lambda query, rows: rows.append({"s": 1}) if "LIMIT" in query else None, "not RDF"),
        (spoil_a_predicate, "not a triple"),
        (repeat_a_row, "changed between pages"),
        (relabel, "blank nodes change their labels"),
    ],
)
def test_a_failing_source_is_an_error(relay, meddle, cause):
    relay.meddle = meddle
    with pytest.raises(ontalg.InputError, match=f"^{relay.url}: .*{cause}"):
        read(relay.url)


def test_a_silent_server_times_out(relay, monkeypatch):
    monkeypatch.setattr(sparql, "TIMEOUT_SECONDS", 0.05)
    relay.meddle = lambda query, rows: time.sleep(0.3)
    with pytest.raises(ontalg.InputError, match="timed out, after 3 attempts"):
        read(relay.url)


def test_a_closed_port_is_an_error():
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        with pytest.raises(ontalg.InputError, match="refused"):
            read(f"http://127.0.0.1:{unheard.getsockname()[1]}/sparql")


def test_an_address_with_a_file_ending_is_no_endpoint():
    assert is_endpoint("https://example.org/sparql?graph=a.ttl")
    assert not is_endpoint("https://example.org/data.TTL?version=2")
    assert not is_endpoint("httpd/sparql")
