"""Credentials, redirects, and the guard on private addresses. Only loopback is contacted."""

import socket
import traceback

import pytest

from ontalg import InputError
from ontalg.translate.sources.download import download
from ontalg.translate.sources.locations import Address, name_of
from ontalg.translate.sources.networks import PrivateAddressError, is_public, permitted
from ontalg.translate.sources.text import open_text
from support.web import site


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
