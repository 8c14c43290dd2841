"""An endpoint does the counting, and gives what its dump gives."""

import shutil
import time
import urllib.request
from urllib.parse import urlencode

import pytest

import ontalg
from ontalg.probing import opening, questioning
from support import probes, servers
from support.web import site

ONTOLOGY = ontalg.parse(probes.MIXED)
LINKED = probes.mixed(60) + b"\n:n1 owl:sameAs :n2, <http://example.org/x> ."


def found(source, name=None):
    return ontalg.probe(source, ONTOLOGY, discover=True, support=2, name=name)


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    data = probes.mixed(60) + b"<urn:linked> { %b }" % LINKED.removeprefix(probes.HEAD.encode())
    with servers.oxigraph(tmp_path_factory.mktemp("store"), data) as url:
        yield url


@pytest.fixture
def relay(address):
    def page(request):
        if server.is_slow(request.query):
            return 504, {}, ""
        form, accept = urlencode({"query": request.query}).encode(), request.headers["Accept"]
        with urllib.request.urlopen(urllib.request.Request(address, form, {"Accept": accept})) as r:
            return r.read()

    with site({"/sparql": page}) as server:
        server.url += "/sparql"
        server.is_slow = lambda query: False
        yield server


def test_the_endpoint_counts_in_few_queries(relay):
    result = found(relay.url)
    assert result.findings == found(probes.mixed(60)).findings
    assert len(result.broken) > 3 and len(relay.requests) < 50
    assert not any("?kind WHERE" in request.query for request in relay.requests)


@pytest.mark.peers
def test_linked_names_are_one_or_a_note_says_that_they_are_not(address, monkeypatch):
    linked = address + "?default-graph-uri=urn:linked"
    result = found(linked)
    assert result.findings == found(LINKED).findings
    assert 'void:uriSpace "http://example.org/"' in result.to_void()
    monkeypatch.setattr(opening, "MOST_COPIED", 10)
    assert "counted as different" in ontalg.probe(linked, ontalg.parse("class A")).notes[-1]


def test_what_times_out_is_not_probed(relay):
    relay.is_slow = lambda query: "GROUP_CONCAT" in query and "<urn:ontalg:r>" in query
    result = found(relay.url)
    statuses = {finding.constraint: finding.status for finding in result.findings}
    assert (statuses["(≥99 r) ⊑ ⊥"], statuses["(≥2 v) ⊑ ⊥"]) == ("not probed", "broken")
    assert "(≥99 r) ⊑ ⊥" not in result.ontology.constraints
    assert "nothing was discovered" in "".join(result.notes)


def test_a_server_that_answers_nothing_is_soon_left_alone(relay):
    relay.is_slow = lambda query: "greeting" not in query
    result = found(relay.url)
    holding = [f.constraint for f in result.findings if f.status == "holds"]
    assert holding == ["A ⊑ B", "(≥1 r⁻) ⊑ C", "p ⊑ q⁻"]
    assert len(relay.requests) <= questioning.MOST_TIME_OUTS + 3


@pytest.mark.peers
def test_a_time_limit_ends_the_asking(relay):
    relay.is_slow = lambda query: "GROUP_CONCAT" in query and not time.sleep(1)
    result = ontalg.probe(relay.url, ontalg.parse("(≥99 r) ⊑ ⊥"), time_limit=0.5)
    assert [finding.status for finding in result.findings] == ["not probed"]


def test_a_row_that_lacks_a_part_is_an_error():
    answer = '{"results": {"bindings": [{"total": {"type": "literal", "value": "1"}}]}}'
    with site({"/": answer}) as server, pytest.raises(ontalg.InputError, match="be understood"):
        found(server.url)


@pytest.mark.peers
@pytest.mark.skipif(not shutil.which("virtuoso-t"), reason="install Virtuoso")
def test_virtuoso_counts_alike(tmp_path, monkeypatch):
    monkeypatch.setattr(opening, "MOST_COPIED", 0)
    data = probes.mixed(20_000)
    with servers.virtuoso(tmp_path, data) as url:
        result = found(url)
    expected = found(data, name=url)
    assert (result.findings, result.notes) == (expected.findings, expected.notes)
