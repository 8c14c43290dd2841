"""The query operation of the SPARQL 1.1 Protocol."""

import threading
from functools import cache, partial

from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException

from ..engines.isolation import reusing_processes
from ..translate.errors import LimitError, OntalgError
from ..translate.rdf.writer import FORMATS as RDF_FORMATS
from ..translate.rdf.writer import write_triples
from ..translate.void.terms import PREFIXES
from .answering import FORMATS, FormatError, RefusedError, Request, TooLargeError, ask
from .description import SelfDescription
from .guards import keep_to_this_machine

QUERY_BYTES = 2**20
QUERIES_AT_ONCE = 4

_OTHER_TYPES = {"json": "application/json", "xml": "application/xml"}
_STATUSES = ((RefusedError, 403), (FormatError, 406), (TooLargeError, 507), (LimitError, 503))


def create_app(store: str, seconds: float, most_bytes: int) -> Flask:
    app = Flask(__name__, static_folder=None)
    keep_to_this_machine(app, "the endpoint answers no page of another site")
    app.config["MAX_CONTENT_LENGTH"] = app.config["MAX_FORM_MEMORY_SIZE"] = QUERY_BYTES
    turns = threading.Semaphore(QUERIES_AT_ONCE)
    description = cache(partial(SelfDescription, store, seconds, most_bytes))

    @app.get("/")
    @app.get("/.well-known/void")
    def void() -> Response:
        format = next((name for name in _accepted() if name in RDF_FORMATS), "ttl")
        with reusing_processes():
            triples = description().triples(request.host_url + "sparql")
        return Response(write_triples(triples, PREFIXES, format), mimetype=FORMATS[format])

    @app.route("/sparql", methods=["GET", "POST"])
    def sparql() -> Response:
        if request.method != "POST" and not request.args:
            return void()
        graphs = map(request.values.getlist, ("default-graph-uri", "named-graph-uri"))
        asked = Request(_query(), _accepted(), next(graphs), next(graphs), most_bytes)
        if not turns.acquire(timeout=seconds):
            abort(503, "too many queries at once")
        try:
            with reusing_processes():
                answer = ask(store, asked, seconds)
        finally:
            turns.release()
        return Response(answer.body, mimetype=FORMATS[answer.format], headers={"Vary": "Accept"})

    @app.errorhandler(OntalgError)
    def failed(error: OntalgError) -> Response:
        status = next((status for kind, status in _STATUSES if isinstance(error, kind)), 400)
        return Response(f"{error}\n", status, mimetype="text/plain")

    @app.errorhandler(HTTPException)
    def refused(error: HTTPException) -> Response:
        headers = [header for header in error.get_headers() if header[0] == "Allow"]
        return Response(f"{error.description}\n", error.code, headers, mimetype="text/plain")

    return app


def _query() -> str:
    if "update" in request.values or request.mimetype == "application/sparql-update":
        raise RefusedError.update()
    queries = request.values.getlist("query")
    if request.method == "POST" and request.mimetype == "application/sparql-query":
        try:
            queries.append(request.get_data().decode("utf-8-sig"))
        except UnicodeError:
            abort(400, "the query is not UTF-8")
    elif request.method == "POST" and request.mimetype != "application/x-www-form-urlencoded":
        abort(415, "post a form, or application/sparql-query")
    if len(queries) != 1:
        abort(400, f"give one query, not {len(queries)}")
    return queries[0]


def _accepted() -> list[str]:
    """The formats that the client takes, the most wanted first."""
    accept = request.accept_mimetypes
    if not accept:
        return list(FORMATS)
    quality = {
        name: max(
            accept[kind], accept[_OTHER_TYPES.get(name, kind)], accept[f"{kind}; charset=utf-8"]
        )
        for name, kind in FORMATS.items()
    }
    return sorted(filter(quality.__getitem__, FORMATS), key=lambda name: -quality[name])
