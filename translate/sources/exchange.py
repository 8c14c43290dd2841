"""One HTTP exchange on httpx, which follows the redirects and knows where credentials may go.

httpx hands each request of the exchange to the transport here, which guards and limits it.
"""

import logging
import ssl
import time
from contextlib import closing, suppress
from email.message import Message
from urllib.parse import quote, urljoin, urlsplit
from urllib.request import getproxies, proxy_bypass

import httpx

from .answers import Answer, TooLargeError, WebError
from .locations import is_url, name_of, split_user
from .networks import PrivateAddressError, is_public, numbers_of, permitted

THREAD_NAME = "ontalg web"

_MOST_REDIRECTS = 10
_ERROR_BYTES = 64 * 1024
# The SPARQL Protocol has these beside the query, which in a POST is in the body.
_GRAPH_FIELDS = ("default-graph-uri=", "named-graph-uri=")

# httpx logs each address, with any access key in it.
logging.getLogger("httpx").addFilter(lambda record: record.threadName != THREAD_NAME)


class Exchange(httpx.BaseTransport):
    def __init__(
        self, url: str, form: str, deadline: float, silence: float, most_bytes: int
    ) -> None:
        self._url, user = split_user(url)
        name, _, password = user.encode(errors="replace").partition(b":")
        self._user = (name, password) if user else None
        self._allowed = getattr(url, "private_peers", None)
        self._form = form
        self._graphs: list[str] = []
        self._deadline = deadline
        self._silence = silence
        self._most_bytes = most_bytes
        self._answers: list[Answer] = []

    def answer(self, method: str, accept: str) -> Answer:
        headers = {"Accept": accept, "Accept-Encoding": "identity", "User-Agent": "ontalg"}
        try:
            with httpx.Client(
                transport=self,
                auth=self._user,
                timeout=self._silence,
                follow_redirects=True,
                max_redirects=_MOST_REDIRECTS,
                trust_env=False,
            ) as client:
                client.request(method, _escaped(self._url, "utf-8"), headers=headers)
        except httpx.TooManyRedirects:
            raise WebError(f"more than {_MOST_REDIRECTS} redirects") from None
        except httpx.TimeoutException:
            raise TimeoutError from None
        except TimeoutError:
            raise
        except PrivateAddressError as error:
            raise WebError(str(error)) from None
        except (ValueError, httpx.InvalidURL) as error:
            raise WebError(f"not a valid address: {error}") from None
        except (OSError, httpx.HTTPError) as error:
            raise _failure(error) from None
        first, last = self._answers[0], self._answers[-1]
        address = name_of(self._url) if last is first else last.address
        return last._replace(address=address, private_peers=first.private_peers)

    def handle_request(self, request: httpx.Request) -> httpx.Response:
        """Keeps the answer, and tells httpx only where to go next."""
        message = self._with_form(request)
        answer = self._send(message)
        if self._user and "Authorization" in request.headers and answer.status == 401:
            answer = self._send(message) if _sign(message, answer, *self._user) else answer
        self._answers.append(answer._replace(address=name_of(str(request.url))))
        if answer.status in (301, 302, 303, 307, 308) and "Location" in answer.headers:
            moved = urljoin(str(request.url), answer.headers["Location"])
            if is_url(moved):
                # After 301 and 302, httpx would turn a POST into a GET, too short for a query.
                status = 303 if answer.status == 303 else 307
                location = httpx.URL(_escaped(split_user(moved)[0], "latin-1"))
                return httpx.Response(status, headers={"Location": str(location)})
        return httpx.Response(200)

    def _with_form(self, request: httpx.Request) -> httpx.Request:
        url, headers, body = request.url, request.headers.copy(), None
        if not url.host:
            raise ValueError("no host")
        fields = url.query.decode().split("&") if url.query else []
        is_asked = request.method == "GET" and any(f.startswith("query=") for f in fields)
        if self._form and not is_asked:
            # The first choice of graphs holds, whatever a redirect makes of the address.
            self._graphs = self._graphs or [f for f in fields if f.startswith(_GRAPH_FIELDS)]
            fields = [f for f in fields if not f.startswith(_GRAPH_FIELDS)]
            if request.method == "GET":
                fields += [*self._graphs, self._form]
            else:
                body = "&".join([*self._graphs, self._form]).encode()
                headers["Content-Type"] = "application/x-www-form-urlencoded"
                headers["Content-Length"] = str(len(body))
            url = url.copy_with(query="&".join(fields).encode() or None)
        return httpx.Request(
            request.method, url, headers=headers, content=body, extensions=request.extensions
        )

    def _send(self, message: httpx.Request) -> Answer:
        url = message.url
        host, port = url.raw_host.decode(), url.port or (443 if url.scheme == "https" else 80)
        numbers = [] if self._allowed is None else permitted(host, port, self._allowed)
        if proxy := _proxy_for(url):
            return self._receive(message, proxy)
        *others, last = numbers or numbers_of(host, port)
        for number in others:
            with suppress(httpx.ConnectError, httpx.ConnectTimeout):
                return self._ask_directly(message, number, port)
        return self._ask_directly(message, last, port)

    def _ask_directly(self, message: httpx.Request, number: str, port: int) -> Answer:
        """Connects to the number that was checked. The certificate must be for the name."""
        pinned = httpx.Request(
            message.method,
            message.url.copy_with(host=number),
            headers=message.headers,
            stream=message.stream,
            extensions={**message.extensions, "sni_hostname": message.url.raw_host.decode()},
        )
        peers = frozenset([] if is_public(number) else [(number, port)])
        return self._receive(pinned, None)._replace(private_peers=peers)

    def _receive(self, message: httpx.Request, proxy: httpx.URL | None) -> Answer:
        # The system's certificates, which take long to load, and not those that httpx brings.
        is_secure = "https" in (message.url.scheme, proxy and proxy.scheme)
        trust = (
            ssl.create_default_context() if is_secure else ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        )
        through = proxy and httpx.Proxy(
            proxy, ssl_context=trust if proxy.scheme == "https" else None
        )
        with (
            httpx.HTTPTransport(verify=trust, proxy=through) as transport,
            closing(transport.handle_request(message)) as response,
        ):
            headers = Message()
            for name, value in response.headers.raw:
                headers[name.decode("latin-1")] = value.decode("latin-1")
            body = self._body(response) if response.status_code < 300 else self._start(response)
        return Answer(response.status_code, response.reason_phrase, headers, body, "", frozenset())

    def _body(self, response: httpx.Response) -> bytes:
        announced = response.headers.get("Content-Length", "")
        if announced.isdecimal() and int(announced) > self._most_bytes:
            raise TooLargeError
        chunks: list[bytes] = []
        size = 0
        try:
            for chunk in response.iter_raw():
                self._keep_deadline()
                chunks.append(chunk)
                if (size := size + len(chunk)) > self._most_bytes:
                    raise TooLargeError
        except httpx.RemoteProtocolError:
            raise WebError("the answer was cut off", may_pass=True) from None
        return b"".join(chunks)

    def _start(self, response: httpx.Response) -> bytes:
        """Enough of a refusal to quote it."""
        start = b""
        with suppress(httpx.TransportError):
            for chunk in response.iter_raw():
                self._keep_deadline()
                if len(start := start + chunk) >= _ERROR_BYTES:
                    break
        return start[:_ERROR_BYTES]

    def _keep_deadline(self) -> None:
        if time.monotonic() > self._deadline:
            raise TimeoutError


def _escaped(address: str, encoding: str) -> str:
    """Without its fragment. Headers are decoded as Latin-1, whatever they were sent in."""
    parts = urlsplit(address)
    path, query = (quote(x, "%/:?&=@[]!$'()*+,;~", encoding) for x in (parts.path, parts.query))
    return parts._replace(path=path, query=query, fragment="").geturl()


def _sign(message: httpx.Request, refusal: Answer, name: bytes, password: bytes) -> bool:
    """Answer a Digest challenge in the message's headers, if there is one that can be met."""
    challenges = refusal.headers.get_all("WWW-Authenticate", [])
    headers = [(b"WWW-Authenticate", challenge.encode("latin-1")) for challenge in challenges]
    flow = httpx.DigestAuth(name, password).auth_flow(message)
    try:
        flow.send(httpx.Response(401, headers=headers, request=next(flow)))
    except (StopIteration, LookupError, ValueError, NotImplementedError, httpx.ProtocolError):
        return False
    return True


def _proxy_for(url: httpx.URL) -> httpx.URL | None:
    """As in all of Python's own library: by the environment, or else the system's settings."""
    setting = getproxies().get(url.scheme)
    if not setting or proxy_bypass(url.netloc.decode()):
        return None
    address, user = split_user(setting if "://" in setting else f"http://{setting}")
    if not is_url(address):
        raise WebError(f"{url.scheme}_proxy names no HTTP proxy")
    proxy = httpx.URL(address)
    if user:
        name, _, password = user.partition(":")
        proxy = proxy.copy_with(username=name, password=password)
    # People write https_proxy=https://… for a proxy that opens its tunnels in plain HTTP.
    return proxy.copy_with(scheme="http") if url.scheme == "https" else proxy


def _failure(error: BaseException) -> WebError:
    cause: BaseException | None = error
    while cause:
        if isinstance(cause, ssl.SSLCertVerificationError):
            return WebError(f"its certificate is not accepted: {cause.verify_message}")
        cause = cause.__cause__ or cause.__context__
    return WebError(str(error) or type(error).__name__, may_pass=True)
