"""Fetch one file over HTTP."""

from ..errors import InputError, LimitError
from . import limits
from .answers import Answer, TooLargeError, WebError
from .locations import name_of
from .web import printable, request

RDF_TYPES = (
    "text/turtle, application/rdf+xml, application/n-triples;q=0.9, application/ld+json;q=0.8, "
    "application/owl+xml;q=0.8, */*;q=0.1"
)


def download(url: str, accept: str = RDF_TYPES) -> Answer:
    name = name_of(url)
    try:
        answer = request(
            url,
            accept,
            seconds=limits.DOWNLOAD_SECONDS,
            silence=limits.SILENCE_SECONDS,
            most_bytes=limits.DOWNLOAD_BYTES,
        )
    except TimeoutError:
        raise LimitError(
            f"{name}: the download reached the time limit ({limits.DOWNLOAD_SECONDS:g} s in all, "
            f"or {limits.SILENCE_SECONDS:g} s of silence)"
        ) from None
    except TooLargeError:
        raise limits.too_large(name, "the download", limits.DOWNLOAD_BYTES) from None
    except WebError as error:
        raise InputError(f"{name}: cannot fetch: {error}") from None
    if answer.status >= 300:
        reason = printable(answer.reason, url)
        raise InputError(f"{name}: the server answered {answer.status} {reason}")
    return answer
