"""The two ways to ask a mashup."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec

from ..mashups import Mashup
from ..translate.errors import InputError
from .answering import FORMATS, Request, ask
from .storing import stored

USUAL_PORT = 8643
SECONDS = 30.0
MOST_BYTES = 64 * 2**20


def query(mashup: Mashup, text: str, *, format: str | None = None) -> str:
    """The answer to a SPARQL query over a mashup. docs/service.md describes its graphs.

    The `format` of SELECT and ASK is "tsv" (the default), "csv", "json" or "xml". That of
    CONSTRUCT and DESCRIBE is "ttl" (the default), "nt", "rdf" or "jsonld".

    >>> import ontalg
    >>> result = ontalg.mashup(ontalg.parse("Cat ⊑ Pet"), [b"<urn:x:tom> a <urn:ontalg:Cat> ."])
    >>> ontalg.service.query(result, "SELECT ?pet { ?pet a <urn:ontalg:Pet> }").split()
    ['?pet', '<urn:x:tom>']
    """
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {format!r}: choose one of {', '.join(FORMATS)}")
    with stored(mashup) as store:
        request = Request(text, [format] if format else ["tsv", "ttl"])
        return ask(store, request).body.decode()


@contextmanager
def serve(
    mashup: Mashup,
    *,
    port: int | None = None,
    time_limit: float = SECONDS,
    size_limit: int = MOST_BYTES,
) -> Iterator[str]:
    """Serve a mashup on this machine while the block runs, and give the endpoint's address.

    Without a `port`, it takes 8643 or any that is free. A query that takes more than `time_limit`
    seconds, or whose answer has more than `size_limit` bytes, gets an error.
    """
    if not 0 < time_limit < 1e6 or size_limit < 1:
        raise InputError("the limits of a query must be above 0, and its time below 1e6 seconds")
    require_flask()
    from .endpoint import create_app
    from .loopback import address_of, listen

    with stored(mashup) as store:
        app = create_app(store, time_limit, size_limit)
        with listen(app, port, USUAL_PORT) as server:
            threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
            try:
                yield address_of(server) + "sparql"
            finally:
                server.shutdown()


def require_flask() -> None:
    if not find_spec("flask"):
        raise InputError("serving needs the web extra: in a clone, pip install '.[web]'")
