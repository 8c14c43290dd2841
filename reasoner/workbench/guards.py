"""Who may talk to the server, and how a failure reaches the page."""

from flask import Flask, Response, abort, jsonify, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ..translate.errors import OntalgError
from ..translate.sources.limits import MIB

UPLOAD_BYTES = 256 * MIB

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


def guard(app: Flask) -> None:
    app.config["MAX_CONTENT_LENGTH"] = UPLOAD_BYTES
    # The name is checked and not the port, which a tunnel may change.
    app.config["TRUSTED_HOSTS"] = ["127.0.0.1", "localhost"]

    @app.before_request
    def refuse_other_sites() -> None:
        own = f"http://{request.host}"
        foreign = request.headers.get("Origin", own) != own
        # A link or an image sends no Origin. Another site may link to the page, but no further.
        site = request.headers.get("Sec-Fetch-Site", "none")
        if foreign or (request.path != "/" and site not in ("same-origin", "none")):
            abort(403, "the workbench answers only its own page")

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(OntalgError)
    def bad_input(error: OntalgError) -> tuple[Response, int]:
        return jsonify(error=str(error)), 422

    @app.errorhandler(MemoryError)
    def out_of_memory(_: MemoryError) -> tuple[Response, int]:
        return jsonify(error="out of memory"), 422

    @app.errorhandler(RequestEntityTooLarge)
    def too_large(_: RequestEntityTooLarge) -> tuple[Response, int]:
        return jsonify(error=f"{request.args.get('name', 'the request')}: {over_limit(app)}"), 413

    @app.errorhandler(HTTPException)
    def refused(error: HTTPException) -> tuple[Response, int]:
        return jsonify(error=error.description), error.code or 500


def over_limit(app: Flask) -> str:
    limit = app.config["MAX_CONTENT_LENGTH"] / MIB
    return f"over the upload limit of {limit:g} MiB; gzip it, or name it after `ontalg serve`"
