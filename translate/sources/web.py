"""One HTTP exchange, with its redirects and credentials, within limits on time and size."""

import base64
import http.client
import re
import socket
import threading
import time
import urllib.request
from collections.abc import Callable
from concurrent.futures import Future
from email.message import Message
from functools import partial
from typing import Any, NamedTuple
from urllib.parse import quote, urldefrag, urljoin, urlsplit

from . import limits
from .locations import is_url, name_of, secrets_of, split_user
from .networks import PrivateAddressError, is_public, permitted

_MOST_REDIRECTS = 10
_REDIRECTS = (301, 302, 303, 307, 308)
_ERROR_BYTES = 64 * 1024


class Answer(NamedTuple):
    status: int
    reason: str
    headers: Message
    body: bytes
    # Where it came from, after redirects, and without credentials.
    address: str
    # The machine off the public internet that the given address itself led to, if any.
    private_peers: frozenset[tuple[str, int]]


class WebError(Exception):
    """There is no answer. The message holds no credentials."""

    def __init__(self, cause: str, may_pass: bool = False) -> None:
        super().__init__(cause)
        self.may_pass = may_pass


class TooLargeError(Exception):
    pass


def request(
    url: str,
    accept: str,
    *,
    seconds: float,
    silence: float,
    most_bytes: int,
    form: str = "",
    method: str = "GET",
) -> Answer:
    """The answer of any status. Raises WebError, TooLargeError or TimeoutError if there is none.

    The `form` is the body of a POST, or joins the address in a GET. Redirects keep it.
    """
    outcome: Future[Answer] = Future()
    exchange = _Exchange(url, accept, time.monotonic() + seconds, silence, most_bytes)

    def work() -> None:
        try:
            outcome.set_result(exchange.follow(method, form))
        except Exception as error:
            outcome.set_exception(error)

    # A socket's time-out restarts with every byte, so only a thread bounds the whole exchange.
    threading.Thread(target=work, daemon=True).start()
    try:
        return outcome.result(seconds)
    except PrivateAddressError as error:
        raise WebError(str(error)) from None
    except http.client.IncompleteRead:
        raise WebError("the answer was cut off", may_pass=True) from None
    except (ValueError, http.client.InvalidURL) as error:
        raise WebError(f"not a valid address: {printable(str(error), url)}") from None
    except (OSError, http.client.HTTPException) as error:
        cause = getattr(error, "reason", error)
        if isinstance(cause, TimeoutError):
            raise TimeoutError from None
        raise WebError(printable(str(cause), url) or type(error).__name__, may_pass=True) from None


def printable(words: str, url: str, most: int = 300) -> str:
    """A server's words on one line, without the credentials that it may have echoed."""
    user = split_user(url)[1]
    for secret in (_basic(user), *secrets_of(url)):
        words = words.replace(secret, "***") if secret else words
    words = " ".join("".join(c if c.isprintable() else " " for c in words).split())
    return words if len(words) <= most else words[:most] + "…"


def _basic(user: str) -> str:
    return base64.b64encode(user.encode(errors="replace")).decode()


class _Exchange:
    def __init__(
        self, url: str, accept: str, deadline: float, silence: float, most_bytes: int
    ) -> None:
        self._url, self._user = split_user(url)
        self._allowed = getattr(url, "private_peers", None)
        self._headers = {"Accept": accept, "User-Agent": "ontalg"}
        self._deadline = deadline
        self._silence = silence
        self._most_bytes = most_bytes
        self._first_peer: tuple[str, int] | None = None

    def follow(self, method: str, form: str) -> Answer:
        address, is_home = self._url, True
        for _ in range(_MOST_REDIRECTS + 1):
            is_home = is_home and _is_same_server(self._url, address)
            answer = self._ask(address, method, form, self._user if is_home else "")
            if answer.status not in _REDIRECTS or "Location" not in answer.headers:
                return answer
            # Headers are decoded as Latin-1, whatever they were sent in.
            moved = urljoin(address, _escaped(answer.headers["Location"].encode("latin-1")))
            if not is_url(moved):
                return answer
            address = split_user(moved)[0]
            method = "GET" if answer.status == 303 else method
        raise WebError(f"more than {_MOST_REDIRECTS} redirects")

    def _ask(self, address: str, method: str, form: str, user: str) -> Answer:
        target = _escaped(urldefrag(address).url.encode())
        if not urlsplit(target).hostname:
            raise ValueError("no host")
        if form and method == "GET" and not re.search(r"[?&]query=", target):
            target += ("&" if "?" in target else "?") + form
        body = form.encode() if method == "POST" else None
        message = urllib.request.Request(target, body, self._headers)
        if user:
            message.add_header("Authorization", "Basic " + _basic(user))
        answer = self._send(message, address)
        scheme, _, challenge = answer.headers.get("WWW-Authenticate", "").partition(" ")
        if user and answer.status == 401 and scheme.lower() == "digest":
            message = urllib.request.Request(target, body, self._headers)
            message.add_header("Authorization", _digest(message, challenge, user))
            answer = self._send(message, address)
        return answer

    def _send(self, message: urllib.request.Request, address: str) -> Answer:
        opener = urllib.request.OpenerDirector()
        opener.add_handler(urllib.request.ProxyHandler())
        opener.add_handler(_Handler(partial(self._connect, message.full_url)))
        with opener.open(message, timeout=self._silence) as response:
            body = self._body(response)
            peer = self._first_peer
            peers = frozenset([peer] if peer and not is_public(peer[0]) else [])
            return Answer(
                response.status, response.reason, response.headers, body, name_of(address), peers
            )

    def _connect(self, url: str, peer: tuple[str, int], timeout: float, *_: Any) -> socket.socket:
        parts = urlsplit(url)
        host, port = parts.hostname or "", parts.port or (443 if parts.scheme == "https" else 80)
        is_direct = (peer[0].lower(), peer[1]) == (host, port)  # Or else the peer is a proxy.
        numbers = [peer[0]]
        if self._allowed is not None:
            checked = permitted(host, port, self._allowed)
            numbers = checked if is_direct else numbers
        for number in numbers:
            try:
                connection = socket.create_connection((number, peer[1]), timeout)
                break
            except OSError:
                if number == numbers[-1]:
                    raise
        if is_direct and not self._first_peer:
            self._first_peer = connection.getpeername()[:2]
        return connection

    def _body(self, response: http.client.HTTPResponse) -> bytes:
        if response.status >= 300:
            try:
                return response.read(_ERROR_BYTES)
            except (OSError, http.client.HTTPException):
                return b""
        chunks: list[bytes] = []
        size = 0
        while size + (response.length or 0) <= self._most_bytes:
            if time.monotonic() > self._deadline:
                raise TimeoutError
            chunk = response.read1(limits.MIB)
            if not chunk:
                if response.length:
                    raise http.client.IncompleteRead(b"")
                return b"".join(chunks)
            chunks.append(chunk)
            size += len(chunk)
        raise TooLargeError


class _Handler(urllib.request.AbstractHTTPHandler):
    """Speaks HTTP and HTTPS alone, over the sockets that it is given."""

    http_request = https_request = urllib.request.AbstractHTTPHandler.do_request_

    def __init__(self, connect: Callable[..., socket.socket]) -> None:
        super().__init__()
        self._connect = connect

    def http_open(self, message: urllib.request.Request) -> http.client.HTTPResponse:
        def connection(host: str, **options: Any) -> http.client.HTTPConnection:
            is_secure = message.type == "https"
            kind = http.client.HTTPSConnection if is_secure else http.client.HTTPConnection
            made = kind(host, **options)
            made._create_connection = self._connect  # type: ignore[attr-defined]  # noqa: SLF001
            return made

        return self.do_open(connection, message)

    https_open = http_open


def _escaped(address: bytes) -> str:
    return quote(address, safe="%/:?#&=@[]!$'()*+,;~")


def _is_same_server(given: str, other: str) -> bool:
    """Whether credentials for one address may go to another, which may have moved to HTTPS."""
    old, new = urlsplit(given), urlsplit(other)
    schemes = (old.scheme, new.scheme)
    is_as_safe = old.scheme == new.scheme or (schemes == ("http", "https") and not old.port)
    return is_as_safe and (old.hostname, old.port) == (new.hostname, new.port)


def _digest(message: urllib.request.Request, challenge: str, user: str) -> str:
    passwords = urllib.request.HTTPPasswordMgrWithDefaultRealm()
    passwords.add_password(None, message.full_url, *user.split(":", 1))
    fields = urllib.request.parse_keqv_list(urllib.request.parse_http_list(challenge))
    reply = urllib.request.HTTPDigestAuthHandler(passwords).get_authorization(message, fields)
    return f"Digest {reply}"
