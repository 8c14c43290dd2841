"""Ask a web address, within limits on time and size."""

import base64
import threading
import time
from concurrent.futures import Future

from .answers import Answer, WebError
from .locations import secrets_of, split_user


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
    from .exchange import THREAD_NAME, Exchange

    outcome: Future[Answer] = Future()
    exchange = Exchange(url, form, time.monotonic() + seconds, silence, most_bytes)

    def work() -> None:
        try:
            outcome.set_result(exchange.answer(method, accept))
        except Exception as error:
            outcome.set_exception(error)

    # A socket's time-out restarts with every byte, so only a thread bounds the whole exchange.
    threading.Thread(target=work, name=THREAD_NAME, daemon=True).start()
    try:
        return outcome.result(seconds)
    except WebError as error:
        cause, may_pass = printable(str(error), url), error.may_pass
    raise WebError(cause, may_pass)


def printable(words: str, url: str, most: int = 300) -> str:
    """A server's words on one line, without the credentials that it may have echoed."""
    basic = base64.b64encode(split_user(url)[1].encode(errors="replace")).decode()
    for secret in (basic, *secrets_of(url)):
        words = words.replace(secret, "***") if secret else words
    words = " ".join("".join(c if c.isprintable() else " " for c in words).split())
    return words if len(words) <= most else words[:most] + "…"
