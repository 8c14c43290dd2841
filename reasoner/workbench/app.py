"""The routes. They are private to the page, and may change in any release."""

import json
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict

from flask import Blueprint, Flask, Response, abort, current_app, render_template, request

from ..drawing.graphviz import render
from ..drawing.pictures import Picture, picture_of
from ..ontology import Ontology, inside
from ..translate.names import bracket
from .guards import guard, over_limit
from .items import Item, Operand, Source
from .listings import Json
from .operations import Request, perform
from .scenes import SCENES, stage
from .shelf import Shelf

api = Blueprint("api", __name__, url_prefix="/api")
# Python's warnings go to one place for the whole process.
_listening = threading.Lock()


def create_app(shelf: Shelf) -> Flask:
    app = Flask(__name__)
    app.extensions["shelf"] = shelf
    guard(app)
    app.register_blueprint(api)

    @app.get("/")
    def page() -> str:
        limit = {"bytes": app.config["MAX_CONTENT_LENGTH"], "message": over_limit(app)}
        return render_template("index.html", scenes=SCENES, limit=limit)

    @app.get("/static/<name>.js")
    def module(name: str) -> Response:
        # Some systems map this ending to text/plain, which browsers refuse to run.
        response = app.send_static_file(f"{name}.js")
        response.mimetype = "text/javascript"
        return response

    return app


@api.get("/items")
def items() -> Json:
    return {"items": [item.summary() for item in _shelf().items()]}


@api.post("/ontologies")
def upload_ontology() -> Json:
    return _shelf().add_ontology(request.args["name"], request.get_data()).summary()


@api.post("/sources")
def upload_source() -> Json:
    return _shelf().add_source(request.args["name"], request.get_data()).summary()


@api.post("/examples/<name>")
def example(name: str) -> Json:
    return stage(name, _shelf())


@api.post("/results")
def result() -> Json:
    shelf, body = _shelf(), _body()
    asked = Request(
        _text("operation"),
        [shelf.get(id, Operand) for id in _texts("operands")],
        _texts("terms"),
        _texts("constraints"),
        _texts("flags"),
        shelf.get(body["within"], Operand) if body.get("within") else None,
    )
    if asked.operation != "mashup" or len(asked.operands) != 1:
        return shelf.hold(perform(asked)).summary()
    from .mashing import mash

    sources = [shelf.get(id, Source) for id in _texts("sources")]
    return shelf.hold(mash(asked, sources, _text("method"))).summary()


@api.put("/items/<id>")
def keep(id: str) -> Json:
    return _shelf().keep(_shelf().get(id, Operand)).summary()


@api.delete("/items/<id>")
def remove(id: str) -> Json:
    _shelf().remove(id)
    return {}


@api.get("/items/<id>/lists/<name>")
def listing(id: str, name: str) -> Json:
    return _shelf().get(id, Item).listing(name).page(request.args.get("search", ""), _offset())


@api.get("/items/<id>/terms")
def terms(id: str) -> Json:
    found = _shelf().get(id, Operand).terms
    if search := request.args.get("search", "").strip():
        return found.search(search, _offset())
    if request.args.get("kind") == "property":
        return found.properties(_offset())
    return found.subclasses(request.args.get("parent"), _offset())


@api.get("/items/<id>/files/<format>")
def download(id: str, format: str) -> Response:
    item = _shelf().get(id, Item)
    with _notes() as notes:
        content = item.file(format)
    if isinstance(content, str):
        content = content.encode(errors="backslashreplace")
    stem = re.sub(r"\W+", "-", re.sub(r"\.\w+", "", item.name))[:80].strip("-") or "ontology"
    name = item.name if format == "original" else f"{stem}.{'owl' if format == 'rdf' else format}"
    about = {"X-File": json.dumps({"name": name, "notes": notes[:20]})}
    return Response(content, mimetype="application/octet-stream", headers=about)


@api.post("/items/<id>/picture")
def picture(id: str) -> Json:
    ontology = _shelf().get(id, Operand).ontology
    own = [iri for iri in _texts("terms") if iri in ontology.classes or iri in ontology.properties]
    hierarchy = bool(_body().get("hierarchy"))
    return _drawn(picture_of(ontology, map(bracket, own), hierarchy=hierarchy))


@api.post("/items/<id>/proof")
def proof(id: str) -> Json:
    ontology = _shelf().get(id, Operand).ontology
    with _notes() as notes:
        found = ontology.explain(_text("constraint"))
    if not found:
        return {"constraint": _text("constraint"), "steps": [], "notes": notes}
    steps = [asdict(step) for step in found.steps]
    return {"constraint": found.constraint, "steps": steps, "notes": notes}


@api.post("/items/<id>/proof/picture")
def proof_picture(id: str) -> Json:
    """The path of a proof, through the user's own axioms. The constraint is as `proof` gave it."""
    grounds = Ontology(inside(_shelf().get(id, Operand).ontology).grounds)
    return _drawn(picture_of(grounds, proof=_text("constraint"), bare=True))


def _drawn(picture: Picture) -> Json:
    return {
        "svg": render(picture, "svg", captioned=False).decode() if picture.nodes else None,
        "constraints": {f"arc{n}": arc.constraint for n, arc in enumerate(picture.arcs)},
        "notes": picture.notes,
    }


def _shelf() -> Shelf:
    shelf: Shelf = current_app.extensions["shelf"]
    return shelf


def _body() -> Json:
    body = request.get_json()
    return body if isinstance(body, dict) else abort(400, "a JSON object is needed")


def _text(key: str) -> str:
    value = _body().get(key)
    return value if isinstance(value, str) else abort(400, f"{key} must be a string")


def _texts(key: str) -> list[str]:
    values = _body().get(key, [])
    if not isinstance(values, list) or not all(isinstance(value, str) for value in values):
        abort(400, f"{key} must be a list of strings")
    return values


def _offset() -> int:
    return max(request.args.get("offset", 0, type=int), 0)


@contextmanager
def _notes() -> Iterator[list[str]]:
    """A list that holds the library's warnings once the block ends."""
    notes: list[str] = []
    with _listening, warnings.catch_warnings(record=True) as raised:
        warnings.simplefilter("always", UserWarning)
        yield notes
    notes += (str(each.message) for each in raised if issubclass(each.category, UserWarning))
