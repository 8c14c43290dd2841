"""Who may talk to the server, and how a failure reaches the page."""

from flask import Flask, Response, jsonify, request
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge

from ..service.guards import keep_to_this_machine
from ..translate.errors import OntalgError
from ..translate.sources.limits import MIB

UPLOAD_BYTES = 256 * MIB


def guard(app: Flask) -> None:
    app.config["MAX_CONTENT_LENGTH"] = UPLOAD_BYTES
    keep_to_this_machine(app, "the workbench answers only its own page")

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
