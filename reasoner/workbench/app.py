"""The web application: the page, and its routes as jobs."""

from collections.abc import Callable
from functools import partial, wraps
from typing import Any

from flask import Flask, Response, abort, render_template, request

from ..engines.settings import using
from .guards import guard, over_limit
from .jobs import Cancelled, Jobs
from .listings import Json
from .routes import api
from .scenes import SCENES
from .shelf import Shelf


def create_app(shelf: Shelf, logic: str = "full") -> Flask:
    """The `logic` is that of each request that names none."""
    app, jobs = Flask(__name__), Jobs()
    app.extensions["shelf"] = shelf
    guard(app)
    app.register_blueprint(api)
    for name, view in app.view_functions.items():
        if name.startswith(f"{api.name}."):
            app.view_functions[name] = _as_job(_in_logic(view, logic), jobs)

    @app.get("/")
    def page() -> str:
        limit = {"bytes": app.config["MAX_CONTENT_LENGTH"], "message": over_limit(app)}
        return render_template("index.html", scenes=SCENES, limit=limit, logic=logic)

    @app.get("/static/<name>.js")
    def module(name: str) -> Response:
        # Some systems map this ending to text/plain, which browsers refuse to run.
        response = app.send_static_file(f"{name}.js")
        response.mimetype = "text/javascript"
        return response

    @app.get("/api/jobs")
    def stages() -> Json:
        return jobs.stages()

    return app


def _in_logic(view: Callable[..., Any], usual: str) -> Callable[..., Any]:
    @wraps(view)
    def run(**arguments: str) -> Any:
        with using(logic=request.headers.get("X-Logic", usual)):
            return view(**arguments)

    return run


def _as_job(view: Callable[..., Any], jobs: Jobs) -> Callable[..., Any]:
    """A request that names its job, as those of the page do, can be followed and cancelled."""

    @wraps(view)
    def run(**arguments: str) -> Any:
        id, connection = request.headers.get("X-Job"), request.environ.get("werkzeug.socket")
        if not id or not connection:
            return view(**arguments)
        request.get_data()  # After this, only the end of the connection can arrive.
        try:
            return jobs.run(id, connection, partial(view, **arguments))
        except Cancelled:
            abort(409, "cancelled")

    return run
