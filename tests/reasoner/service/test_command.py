"""`mashup` with --void, --query and --serve."""

import json
import signal
import subprocess
import sys
import urllib.request

import pytest

from support.web import site

MASHUP = "mashup fixtures/probe/places.dl fixtures/probe/places.ttl"
ASK = "ASK { ?x <http://example.org/population> 522228 }"


@pytest.mark.peers
def test_a_query_takes_its_format_from_the_ending(command, scratch):
    result = command(f"{MASHUP} --query q.rq -o answer.srj", {"q.rq": ASK})
    assert result.exit_code == 1
    assert json.loads((scratch / "answer.srj").read_text())["boolean"] is False


@pytest.mark.parametrize(
    ("flags", "query", "message"),
    [
        ("--query q.rq", "SELECT *\n{ ?s ?p }", "q.rq:2:"),
        ("--query q.rq --to nt", ASK, "can be written as json, xml, tsv, csv"),
        ("--query q.rq -o q.rq", ASK, "would replace this input"),
        ("--query q.rq --check", ASK, "no data to ask"),
        ("--port 1", "", "needs --serve"),
    ],
)
def test_faults_are_found_before_the_work(command, flags, query, message):
    result = command(f"{MASHUP} {flags}", {"q.rq": query})
    assert (result.exit_code, message in result.stderr, "kept" in result.stderr) == (2, True, False)


def test_a_description_on_the_web_gives_dumps_and_links_but_no_way_to_another_server(command):
    void = """@prefix : <http://rdfs.org/ns/void#> .
        <#a> :vocabulary <urn:ontalg:> ; :dataDump <one>, <two> .
        <#l> :linkPredicate <http://www.w3.org/2002/07/owl#sameAs> ;
            :target <#a> ; :dataDump <l> ."""
    pages = {
        "/void": void,
        "/one": "<urn:a> a <urn:ontalg:A> .",
        "/two": "<urn:b> a <urn:ontalg:B> .",
        "/l": "urn:a,urn:b",
    }
    with site(pages) as home, site(dict(pages)) as other:
        line = f"mashup o.dl --void {home.url}/void --to nt"
        result = command(line, {"o.dl": "class A B"})
        assert result.stdout.count("<urn:a> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type>") == 2
        for path in ("/two", "/l"):
            home.pages[path] = (302, {"Location": other.url + path}, "")
            result = command(line)
            assert (result.exit_code, "private address" in result.stderr) == (2, True)
            home.pages[path] = other.pages[path]
    assert other.requests == []


@pytest.mark.peers
def test_the_server_prints_its_address_and_ends_on_ctrl_c(scratch):
    line = [sys.executable, "-m", "ontalg", *MASHUP.split(), "--serve", "--port", "0"]
    with subprocess.Popen(line, stderr=subprocess.PIPE, text=True) as server:
        try:
            address = next(text for text in server.stderr if text.startswith("http")).strip()
            with urllib.request.urlopen(address + "?query=ASK%7B%7D") as answer:
                assert json.load(answer)["boolean"]
        finally:
            server.send_signal(signal.SIGINT)
        assert server.wait(20) == 130
