"""SPARQL sources: an oxigraph server, and a relay in front of it that misbehaves on request."""

import json
import socket
import subprocess
import sys
import threading
import time
import urllib.request
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs

import pytest

import ontalg
from ontalg.translate.sources import endpoints as sparql

STATEMENTS = [
    *(f":n{n} :p {n}, {n + n % 2} ; :private 'secret' ; a :A, :Private" for n in range(12)),
    ":n1 owl:sameAs :n2 ; owl:differentFrom :n3 ; a [ owl:complementOf :A ]",
    *(f":n{n} :q [ a :B ; :p 'x'@en, 'y{n}' ]" for n in range(7)),
    "[] owl:sourceIndividual :n4 ; owl:assertionProperty :p ; owl:targetValue 4",
    "[] owl:sourceIndividual :n5 ; owl:assertionProperty [ owl:inverseOf :q ] ; "
    "owl:targetIndividual :n6",
    "[] a owl:AllDifferent ; owl:members ( :n2 :n1 :n7 )",
]


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(sparql, "PAUSES_SECONDS", (0, 0))
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture(scope="module")
def oxigraph(tmp_path_factory, turtle):
    folder, program = tmp_path_factory.mktemp("store"), Path(sys.executable).with_name("oxigraph")
    (folder / "data.ttl").write_bytes(turtle(*STATEMENTS))
    store = ["--location", folder / "db"]
    subprocess.run([program, "load", *store, "--file", folder / "data.ttl"], check=True)
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [program, "serve-read-only", *store, "--bind", f"127.0.0.1:{port}"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            assert "Listening" in server.stderr.readline()
            yield f"http://127.0.0.1:{port}/query"
        finally:
            server.terminate()


class Relay(BaseHTTPRequestHandler):
    def do_POST(self):
        form = self.rfile.read(int(self.headers["Content-Length"]))
        query = parse_qs(form.decode())["query"][0]
        request = urllib.request.Request(
            self.server.target, form, {"Accept": self.headers["Accept"]}
        )
        with urllib.request.urlopen(request) as response:
            answer = json.load(response)
        rows = answer["results"]["bindings"]
        del rows[self.server.cap :]
        self.server.queries.append(query)
        self.server.rows += rows
        status, headers, body = self.server.meddle(query, rows) or (200, {}, None)
        body = json.dumps(answer).encode() if body is None else body
        self.send_response(status)
        for name, value in ({"Content-Length": len(body)} | headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def relay(oxigraph):
    with ThreadingHTTPServer(("127.0.0.1", 0), Relay) as server:
        server.target, server.cap, server.queries, server.rows = oxigraph, 5, [], []
        server.meddle = lambda query, rows: None
        server.handle_error = lambda *_: None
        server.url = f"http://127.0.0.1:{server.server_port}/sparql"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="module")
def expected(functional, turtle):
    return ontalg.mashup(functional, [turtle(*STATEMENTS)])


def test_an_endpoint_gives_what_its_file_gives(functional, oxigraph, expected):
    result = ontalg.mashup(functional, [oxigraph])
    assert result.to_text() == expected.to_text()
    assert result.sources[0][:3] == (oxigraph, *expected.sources[0][1:3])
    assert result.sources[0].rejected > 10


def test_pages_survive_a_cap_on_rows_and_hold_only_the_vocabulary(functional, relay, expected):
    assert ontalg.mashup(functional, [relay.url]).to_text() == expected.to_text()
    assert any("OFFSET 15" in query for query in relay.queries)
    assert "private" not in json.dumps(relay.rows).lower()


def test_a_passing_fault_is_retried(functional, relay, expected):
    relay.meddle = lambda query, rows: (503, {}, b"") if len(relay.queries) % 3 else None
    assert ontalg.mashup(functional, [relay.url]).to_text() == expected.to_text()


def test_a_term_that_sparql_cannot_write_stays_text(relay, turtle):
    ontology = ontalg.parse("class A <urn:x:a\\u003E\\u0020\\u007D\\u0022b>")
    result = ontalg.mashup(ontology, [relay.url])
    assert result.to_text() == ontalg.mashup(ontology, [turtle(*STATEMENTS)]).to_text()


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
        (lambda query, rows: (302, {"Location": "/moved"}, b""), "points to '/moved'"),
        (lambda query, rows: (200, {}, b"<html>Sign in</html>"), "not a SPARQL result"),
        (lambda query, rows: (200, {"Content-Length": 99}, b'{"resu'), "cut off"),
        (lambda query, rows: (200, {"X-SQL-State": "S1TAT"}, None), "cut its answer short"),
        (lambda query, rows: rows.clear(), "does not count"),
        (lambda query, rows: rows.clear() if "OFFSET 10" in query else None, "but sent only 10"),
        (lambda query, rows: rows.append({"s": 1}) if "LIMIT" in query else None, "not a triple"),
        (repeat_a_row, "changed between pages"),
        (relabel, "blank nodes change their labels"),
    ],
)
def test_a_failing_source_is_an_error(functional, relay, meddle, cause):
    relay.meddle = meddle
    with pytest.raises(ontalg.InputError, match=f"^{relay.url}: .*{cause}"):
        ontalg.mashup(functional, [relay.url])


def test_a_silent_server_times_out(functional, relay, monkeypatch):
    monkeypatch.setattr(sparql, "TIMEOUT_SECONDS", 0.05)
    relay.meddle = lambda query, rows: time.sleep(0.3)
    with pytest.raises(ontalg.InputError, match="timed out, after 3 attempts"):
        ontalg.mashup(functional, [relay.url])


def test_a_closed_port_is_an_error(functional):
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        with pytest.raises(ontalg.InputError, match="refused"):
            ontalg.mashup(functional, [f"http://127.0.0.1:{unheard.getsockname()[1]}/sparql"])


def test_an_address_with_a_file_ending_is_no_endpoint():
    assert sparql.is_endpoint("https://example.org/sparql?graph=a.ttl")
    assert not sparql.is_endpoint("https://example.org/data.TTL?version=2")
    assert not sparql.is_endpoint("httpd/sparql")
