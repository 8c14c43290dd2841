"""Whom the server answers, what it reads, and how it starts."""

import json
import signal
import socket
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

SERVE = [sys.executable, "-m", "ontalg", "serve", "--no-browser"]
OWL = "http://www.w3.org/2002/07/owl#"
IMPORTER = f"<urn:x:a> a <{OWL}Ontology> ; <{OWL}imports> <{{}}> ."
IMPORTED = "<urn:x:B> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:x:C> ."


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.org"},
        {"Host": "localhost.example.org:8642"},
        {"Host": "example.org", "Origin": "http://example.org"},
        {"Origin": "http://example.org"},
        {"Origin": "http://localhost:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_other_sites_are_refused(bench, headers):
    assert bench.client.get("/api/items", headers=headers).status_code in (400, 403)
    bench.client.post("/api/ontologies?name=a.dl", data="A ⊑ B", headers=headers)
    assert not bench.items()


@pytest.mark.parametrize("host", ["localhost:8642", "127.0.0.1:9000"])
def test_its_own_page_is_answered(bench, host):
    headers = {"Host": host, "Origin": f"http://{host}", "Sec-Fetch-Site": "same-origin"}
    response = bench.client.get("/", headers=headers)
    assert response.status_code == 200
    assert "default-src 'none'" in response.headers["Content-Security-Policy"]


def test_uploads_are_limited(bench):
    bench.app.config["MAX_CONTENT_LENGTH"] = 2**20
    assert "big.dl: over the upload limit of 1 MiB" in bench.upload("big.dl", "#" * 2**21)["error"]
    assert not bench.items()


def test_an_upload_reaches_no_file_but_a_named_file_finds_its_imports(bench, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "b.ttl").write_text(IMPORTED)
    for address in ("b.ttl", (tmp_path / "b.ttl").as_uri()):
        item = bench.upload(str(tmp_path / "a.ttl"), IMPORTER.format(address))
        assert (item["classes"], "missing import" in item["notes"][0]) == (0, True)
        assert bench.run("schema union", item, item)["classes"] == 0
    (tmp_path / "a.ttl").write_text(IMPORTER.format("b.ttl"))
    assert len(bench.shelf.open("a.ttl").ontology.classes) == 2


def test_a_name_is_never_taken_for_a_path(bench, tmp_path):
    (tmp_path / "b.ttl").write_text(IMPORTED)
    path = str(tmp_path / "b.ttl")
    assert "error" in bench.upload("a.dl", path)
    item = bench.upload("a.dl", "A ⊑ B")
    assert "no longer holds" in bench.run("mashup", item, sources=[path], method="count")["error"]
    assert bench.client.get("/static/..%2fapp.py").status_code == 404


def test_serve_prints_its_address_and_stops_at_ctrl_c(fixtures):
    with subprocess.Popen(
        [*SERVE, "--port", "0", "agent-person.ttl"],
        cwd=fixtures,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A job in the background of a script inherits a Ctrl-C that is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:
        try:
            address = urlsplit(server.stdout.readline().strip())
            assert address.hostname == "127.0.0.1"
            connection = HTTPConnection(address.netloc, timeout=30)
            connection.request("GET", "/api/items")
            (item,) = json.load(connection.getresponse())["items"]
            connection.close()
            assert item["name"] == "agent-person.ttl"
            server.send_signal(signal.SIGINT)
            assert "Traceback" not in server.communicate(timeout=30)[1]
        finally:
            server.kill()


def test_a_port_in_use_or_a_missing_file_is_a_clear_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        for arguments, message in (([port], "it is in use"), (["0", "no.ttl"], "no such file")):
            done = subprocess.run([*SERVE, "--port", *arguments], capture_output=True, timeout=60)
            assert (done.returncode, message in done.stderr.decode()) == (2, True)


def test_without_flask_it_names_the_extra():
    script = "import sys; sys.modules['flask'] = None; from ontalg.cli import main; main()"
    command = [sys.executable, "-c", script, "serve", "--no-browser", "--port", "0"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.returncode, "web extra" in done.stderr) == (2, True)


@pytest.mark.parametrize("kind", ["ontologies", "sources"])
def test_an_upload_reaches_no_json_ld_context_on_the_disk(bench, tmp_path, monkeypatch, kind):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "c.jsonld").write_text(json.dumps({"@context": {"owl": OWL}}))
    for address in ("c.jsonld", (tmp_path / "c.jsonld").as_uri()):
        content = json.dumps({"@context": address, "@id": "urn:x:A", "@type": "owl:Class"})
        assert "c.jsonld" in bench.upload("a.jsonld", content, kind)["error"]
