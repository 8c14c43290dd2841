"""Credentials, redirects, limits, HTTPS, proxies and the address guard, all on loopback."""

import gzip
import itertools
import logging
import os
import socket
import subprocess
import sys
import threading
import time
import traceback

import pytest
import trustme

from ontalg import InputError, LimitError
from ontalg.translate.sources import limits
from ontalg.translate.sources.download import download
from ontalg.translate.sources.locations import Address, name_of
from ontalg.translate.sources.networks import PrivateAddressError, is_public, permitted
from ontalg.translate.sources.text import open_text
from ontalg.translate.sources.web import request
from support.web import site

NAME = "data.test"


@pytest.fixture(autouse=True)
def no_proxies(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


@pytest.fixture
def looked_up(monkeypatch):
    """NAME is this machine, and no name server is asked. Lists the look-ups of NAME."""
    asked, resolve = [], socket.getaddrinfo

    def on_loopback(host, *arguments, **options):
        assert host in (NAME, "127.0.0.1")
        asked.extend([host] * (host == NAME))
        return resolve("127.0.0.1", *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", on_loopback)
    return asked


@pytest.fixture
def authority(tmp_path, monkeypatch, looked_up):
    """One that the system trusts."""
    made = trustme.CA()
    made.cert_pem.write_to_path(tmp_path / "trusted.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "trusted.pem"))
    return made


def named(server):
    return server.url.replace("127.0.0.1", NAME)


@pytest.mark.parametrize(
    ("address", "name"),
    [
        ("http://me:p%40ss@e.org/a", "http://e.org/a"),
        ("https://me:p#w?@s@e.org:8/a", "https://e.org:8/a"),
        ("https://me:p/w@e.org/a", "https://e.org/a"),
        ("https://token@e.org", "https://e.org"),
        ("http://e.org/a?graph=g&api_key=x&apikey=y", "http://e.org/a?graph=g"),
        ("http://e.org:80/@me?monkey=a@b", "http://e.org:80/@me?monkey=a@b"),
        ("me:x@file.ttl", "me:x@file.ttl"),
    ],
)
def test_a_name_holds_no_credentials(address, name):
    assert name_of(address) == name


def test_credentials_stay_with_their_server():
    with site({"/c": "data"}) as other, site() as home:
        home.pages["/a"] = (301, {"Location": "/b"}, "")
        home.pages["/b"] = (308, {"Location": other.url + "/c"}, "")
        text = open_text(home.url.replace("//", "//me:p%40ss@") + "/a")
    assert (text.data, text.name, text.base) == (b"data", home.url + "/a", other.url + "/c")
    assert [r.headers["Authorization"] for r in home.requests] == ["Basic bWU6cEBzcw=="] * 2
    assert other.requests[0].headers["Authorization"] is None


def test_a_digest_challenge_is_answered():
    def page(request):
        if 'Digest username="me"' in request.headers["Authorization"]:
            return "data"
        return 401, {"WWW-Authenticate": 'Digest realm="r", nonce="n", qop="auth"'}, ""

    with site({"/a": page}) as server:
        assert download(server.url.replace("//", "//me:pw@") + "/a").body == b"data"


def test_no_failure_shows_the_password():
    password = "hunter2"
    with site() as server:
        for address in (server.url + "/gone", "http://127.0.0.1:port/a", "http://[/a"):
            with pytest.raises(InputError) as failure:
                download(address.replace("//", f"//me:{password}@"))
            assert password not in "".join(traceback.format_exception(failure.value))


def test_which_addresses_are_public():
    private = "127.0.0.1 10.1.2.3 192.168.0.1 169.254.1.1 100.64.0.1 0.0.0.0 224.0.0.1 :: ::1"
    private += " fe80::1 fd00::1 fec0::1 ::ffff:127.0.0.1 64:ff9b::a00:1 2002:a00:1::"
    assert list(filter(is_public, private.split())) == []
    assert all(map(is_public, ["93.184.216.34", "2606:2800:220:1::1", "::ffff:93.184.216.34"]))


def test_one_private_address_among_those_of_a_host_refuses_it(monkeypatch):
    numbers = ["93.184.216.34"]
    monkeypatch.setattr(
        socket, "getaddrinfo", lambda *_, **__: [(0, 0, 0, "", [n]) for n in numbers]
    )
    assert permitted("example.org", 80, ()) == numbers
    numbers.append("10.0.0.1")
    with pytest.raises(PrivateAddressError):
        permitted("example.org", 80, ())


def test_a_restricted_address_leads_only_to_the_server_that_named_it():
    with site({"/a": "secret"}) as other, site({"/a": "data"}) as home:
        home.pages["/away"] = (302, {"Location": other.url + "/a"}, "")
        peers = download(home.url + "/a").private_peers
        assert download(Address(home.url + "/a", peers)).body == b"data"
        for url in (other.url + "/a", home.url + "/away"):
            with pytest.raises(InputError, match="private address"):
                download(Address(url, peers))
    assert other.requests == []


def test_a_digest_is_for_the_page_that_a_redirect_led_to_and_for_no_other_server():
    def page(request):
        if 'uri="/b?x=1"' in (request.headers["Authorization"] or ""):
            return "data"
        return 401, {"WWW-Authenticate": 'Digest realm="r", nonce="n", qop="auth"'}, ""

    with site({"/b": page}) as other, site({"/b": page}) as home:
        home.pages["/a"] = (302, {"Location": "/b?x=1"}, "")
        home.pages["/away"] = (302, {"Location": other.url + "/b?x=1"}, "")
        home.pages["/odd"] = (401, {"WWW-Authenticate": "Digest realm"}, "")
        address = home.url.replace("//", "//me:pw@")
        assert download(address + "/a").body == b"data"
        for path in ("/away", "/odd"):
            with pytest.raises(InputError, match="answered 401"):
                download(address + path)
    assert [r.headers["Authorization"] for r in other.requests] == [None]


@pytest.mark.parametrize("status", [301, 302, 303, 307, 308])
def test_a_redirect_keeps_the_form(status):
    with site({"/a": (status, {"Location": "/b"}, ""), "/b": "data"}) as server:
        options = {"seconds": 9, "silence": 9, "most_bytes": 9, "form": "query=q", "method": "POST"}
        assert request(server.url + "/a", "*/*", **options).body == b"data"
    last = server.requests[-1]
    assert (last.method, last.query) == ("GET" if status == 303 else "POST", "q")


def test_odd_characters_in_an_address_and_in_a_redirect():
    moved = "/ü x".encode().decode("latin-1")
    with site({"/%C3%A9%20%7C": (302, {"Location": moved}, ""), "/%C3%BC%20x": "data"}) as server:
        assert download(server.url + "/é |#part").address == server.url + "/%C3%BC%20x"


def test_an_access_key_is_not_logged(caplog):
    with caplog.at_level(logging.DEBUG), site({"/a": "data"}) as server:
        download(server.url + "/a?api_key=hunter2")
    assert server.requests[0].target.endswith("hunter2") and "hunter2" not in caplog.text


def test_no_answer_is_read_without_end(monkeypatch):
    monkeypatch.setattr(limits, "DOWNLOAD_BYTES", 1000)
    packed = gzip.compress(b"#" * 100_000)
    pages = {
        "/endless": (200, {}, itertools.repeat(b"#" * 999)),
        "/moved": (302, {"Location": "/packed"}, itertools.repeat(b"#" * 999)),
        "/packed": (200, {"Content-Encoding": "gzip"}, packed),
    }
    with site(pages) as server:
        with pytest.raises(LimitError, match="the download exceeds"):
            download(server.url + "/endless")
        # Unpacking has limits of its own.
        assert download(server.url + "/moved").body == packed


def test_the_deadline_ends_an_answer_that_drips(monkeypatch):
    monkeypatch.setattr(limits, "DOWNLOAD_SECONDS", 0.2)
    hung_up = threading.Event()

    def drops():
        try:
            while not time.sleep(0.01):
                yield b"#"
        finally:
            hung_up.set()

    with site({"/a": lambda _: (200, {}, drops())}) as server:
        with pytest.raises(LimitError, match="time limit"):
            download(server.url + "/a")
        assert not server.requests or hung_up.wait(30)


def test_https_with_a_trusted_certificate(authority, looked_up):
    with site({"/a": "data"}, authority.issue_cert(NAME)) as server:
        answer = download(named(server) + "/a")
        assert download(Address(named(server) + "/a", answer.private_peers)).body == b"data"
        # A second look-up could lead elsewhere than the one that was checked.
        assert looked_up == [NAME] * 2
        with pytest.raises(InputError, match="private address"):
            download(Address(named(server) + "/a", frozenset()))
    assert (answer.body, answer.address) == (b"data", named(server) + "/a")
    assert [r.headers["Host"] for r in server.requests] == [f"{NAME}:{server.server_port}"] * 2


@pytest.mark.parametrize(
    ("is_trusted", "name", "cause"),
    [
        (False, NAME, "unable to get local issuer"),
        (True, "other.test", f"not valid for '{NAME}'"),
        (True, "127.0.0.1", f"not valid for '{NAME}'"),
    ],
)
def test_https_with_a_bad_certificate_sends_nothing(authority, is_trusted, name, cause):
    certificate = (authority if is_trusted else trustme.CA()).issue_cert(name)
    with site({"/a": "data"}, certificate) as server:
        refusal = f"^{named(server)}/a: cannot fetch: its certificate is not accepted: .*{cause}"
        with pytest.raises(InputError, match=refusal):
            download(named(server).replace("//", "//me:pw@") + "/a")
    assert server.requests == []


def test_credentials_do_not_follow_a_redirect_out_of_https(authority):
    with site({"/b": "data"}) as plain, site({}, authority.issue_cert(NAME)) as secure:
        secure.pages["/a"] = (302, {"Location": named(plain) + "/b"}, "")
        assert download(named(secure).replace("//", "//me:pw@") + "/a").body == b"data"
    assert secure.requests[0].headers["Authorization"]
    assert plain.requests[0].headers["Authorization"] is None


def test_a_proxy_is_used_but_for_the_hosts_that_are_exempt(monkeypatch, looked_up):
    with site({"/b": "direct"}) as server, site() as proxy:
        proxy.pages["/a"] = (302, {"Location": server.url + "/b"}, "")
        monkeypatch.setenv("http_proxy", proxy.url.replace("http://", "me:p%40ss@"))
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        answer = download(named(server) + "/a")
        assert (answer.body, answer.private_peers, looked_up) == (b"direct", frozenset(), [])
        with pytest.raises(InputError, match="private address"):
            download(Address(named(server) + "/a", frozenset()))
    [asked] = proxy.requests
    assert asked.target == named(server) + "/a"
    assert asked.headers["Proxy-Authorization"] == "Basic bWU6cEBzcw=="
    assert server.requests[0].headers["Proxy-Authorization"] is None


@pytest.mark.parametrize("scheme", ["http", "https"])
def test_https_goes_through_a_tunnel_and_is_checked(authority, monkeypatch, scheme):
    with (
        site({"/a": "data"}, authority.issue_cert(NAME)) as server,
        site({"/a": "data"}, authority.issue_cert("other.test")) as impostor,
        site() as proxy,
    ):
        monkeypatch.setenv("https_proxy", proxy.url.replace("http", scheme))
        proxy.behind = server
        assert download(named(server) + "/a").body == b"data"
        proxy.behind = impostor
        with pytest.raises(InputError, match="certificate is not accepted"):
            download(named(server) + "/a")
    assert {r.target for r in proxy.requests} == {f"{NAME}:{server.server_port}"}


def test_the_library_is_imported_only_for_an_address():
    program = "import sys, ontalg.probing, ontalg.cli; sys.exit('httpx' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
