"""Fetch one address over HTTP, within limits on time and size."""

import http.client
import threading
import time
import urllib.error
import urllib.request
from concurrent.futures import Future
from urllib.parse import quote, urldefrag

from ..errors import InputError, LimitError
from . import limits

_ACCEPT = (
    "text/turtle, application/rdf+xml, application/n-triples;q=0.9, application/ld+json;q=0.8, "
    "application/owl+xml;q=0.8, */*;q=0.1"
)


def download(url: str, accept: str = _ACCEPT) -> tuple[bytes, str]:
    """The content at an address, and the address that it came from after redirects."""
    outcome: Future[tuple[bytes, str]] = Future()
    deadline = time.monotonic() + limits.DOWNLOAD_SECONDS

    def work() -> None:
        try:
            outcome.set_result(_download(url, accept, deadline))
        except Exception as error:
            outcome.set_exception(error)

    # A socket's time-out restarts with every byte, so only a thread bounds the whole exchange.
    threading.Thread(target=work, daemon=True).start()
    try:
        return outcome.result(limits.DOWNLOAD_SECONDS)
    except TimeoutError as error:
        raise LimitError(
            f"{url}: the download reached the time limit ({limits.DOWNLOAD_SECONDS:g} s in all, "
            f"or {limits.SILENCE_SECONDS:g} s of silence)"
        ) from error
    except urllib.error.HTTPError as error:
        error.close()
        reason = " ".join(str(error.reason).split())
        raise InputError(f"{url}: the server answered {error.code} {reason}") from error
    except http.client.IncompleteRead as error:
        raise InputError(f"{url}: the download was cut off") from error
    except InputError:
        raise
    except (OSError, ValueError, http.client.HTTPException) as error:
        raise InputError(f"{url}: cannot fetch: {getattr(error, 'reason', error)}") from error


def _download(url: str, accept: str, deadline: float) -> tuple[bytes, str]:
    address = quote(urldefrag(url).url, safe="%/:?&=@[]!$'()*+,;~")
    request = urllib.request.Request(address, headers={"Accept": accept, "User-Agent": "ontalg"})
    with _opener().open(request, timeout=limits.SILENCE_SECONDS) as response:
        chunks: list[bytes] = []
        size = 0
        while size + (response.length or 0) <= limits.DOWNLOAD_BYTES:
            if time.monotonic() > deadline:
                raise TimeoutError
            chunk = response.read1(limits.MIB)
            if not chunk:
                if response.length:
                    raise http.client.IncompleteRead(b"")
                return b"".join(chunks), response.url
            chunks.append(chunk)
            size += len(chunk)
    raise limits.too_large(url, "the download", limits.DOWNLOAD_BYTES)


def _opener() -> urllib.request.OpenerDirector:
    """An opener that speaks HTTP alone, so that no redirect can lead to a file or to FTP."""
    opener = urllib.request.OpenerDirector()
    for handler in (
        urllib.request.ProxyHandler(),
        urllib.request.HTTPHandler(),
        urllib.request.HTTPSHandler(),
        urllib.request.HTTPRedirectHandler(),
        urllib.request.HTTPDefaultErrorHandler(),
        urllib.request.HTTPErrorProcessor(),
        urllib.request.UnknownHandler(),
    ):
        opener.add_handler(handler)
    return opener
