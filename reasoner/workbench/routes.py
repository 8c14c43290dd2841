"""What the page asks of the server."""

import json
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from flask import Blueprint, Response, abort, current_app, request

from ..drawing.diagrams import diagram_of
from ..drawing.pictures import picture_of
from ..ontology import Ontology
from ..translate.saving.formats import RESULT_FORMATS
from ..translate.terms.names import bracket
from .cards import card_of
from .catalog import catalog_with
from .items import Item, Links, Operand, Source
from .listings import Json
from .operations import Request, perform
from .pictures import drawn_diagram, drawn_graph
from .proofs import path_of, proof_of_text
from .scenes import stage
from .shelf import Shelf
from .sorting import role_of
from .terms import Terms

api = Blueprint("api", __name__, url_prefix="/api")
_ENDINGS = {"rdf": "owl", "shacl": "shacl.ttl", "void": "void.ttl"}
# Python's warnings go to one place for the whole process.
_listening = threading.Lock()


@api.get("/items")
def items() -> Json:
    return {"items": _shelf().summaries()}


@api.post("/ontologies")
def upload_ontology() -> Json:
    return _shelf().add_ontology(request.args["name"], request.get_data()).summary()


@api.post("/sources")
def upload_source() -> Json:
    return _shelf().add_source(request.args["name"], request.get_data()).summary()


@api.post("/links")
def upload_links() -> Json:
    return _shelf().add_links(request.args["name"], request.get_data()).summary()


@api.post("/files")
def upload_anything() -> Json:
    """A file goes where its content belongs."""
    role = role_of(request.args["name"], request.get_data(), "mashup" in request.args)
    return {"ontology": upload_ontology, "source": upload_source, "links": upload_links}[role]()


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
    sources = [shelf.get(id, Source) for id in _texts("sources")]
    if asked.operation == "mashup" and len(asked.operands) == 1:
        from .mashing import mash

        links = [shelf.get(id, Links) for id in _texts("links")]
        item = mash(asked, sources, links, _text("method"))
    elif asked.operation == "probe" and len(sources) == 1:
        from .probing import probe_source

        item = probe_source(asked, sources[0], **_thresholds(asked))
    else:
        item = perform(asked)
    # How a file was read is under its notes. What an operation has to say must be seen at once.
    known = {note for operand in asked.operands for note in operand.details["notes"]}
    item.details["remarks"] = [note for note in item.details["notes"] if note not in known]
    if item.proved_in:
        shelf.hold(item.proved_in)
    return shelf.hold(item).summary()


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
    found = _terms(id)
    if search := request.args.get("search", "").strip():
        return found.search(search, _offset())
    if request.args.get("kind") == "property":
        return found.properties(_offset())
    return found.subclasses(request.args.get("parent"), _offset())


@api.get("/items/<id>/term")
def card(id: str) -> Json:
    return card_of(request.args["iri"], _shelf().get(id, Operand), _terms(id))


@api.get("/items/<id>/term/<any(ancestors, descendants):relation>")
def family(id: str, relation: str) -> Json:
    return {"terms": _terms(id).family(request.args["iri"], upward=relation == "ancestors")}


@api.post("/items/<id>/terms")
def look_up(id: str) -> Json:
    """The terms of a pasted `text`, or those of some `iris` that are still there."""
    operand = _shelf().get(id, Operand)
    if "iris" in _body():
        iris, problems = _own(operand.ontology, _texts("iris")), list[str]()
    else:
        iris, problems = operand.terms.glossary.look_up(_text("text"))
    return {"terms": list(map(operand.terms.describe, iris)), "problems": problems}


@api.get("/items/<id>/notes")
def notes(id: str) -> Json:
    return _shelf().get(id, Operand).notes()


@api.get("/items/<id>/files/<format>")
def download(id: str, format: str) -> Response:
    item = _shelf().get(id, Item)
    naming = {key: request.args[key] for key in ("iri", "version_iri") if request.args.get(key)}
    if naming and (format not in RESULT_FORMATS or not isinstance(item, Operand)):
        abort(400, "only an ontology that is written anew can be given an IRI")
    with _notes() as notes:
        terms = item.command_files().get(format)
        content = terms or item.file(format, **naming)
    if isinstance(content, str):
        content = content.encode(errors="backslashreplace")
    name = format if terms else _file_name(item, format)
    about = {"X-File": json.dumps({"name": name, "notes": notes[:20]})}
    return Response(content, mimetype="application/octet-stream", headers=about)


@api.get("/items/<id>/catalog")
def catalog(id: str) -> Json:
    folder = _shelf().folder_of(_shelf().get(id, Operand))
    return catalog_with(request.args["iri"], request.args["file"], folder)


@api.post("/items/<id>/picture")
def picture(id: str) -> Json:
    ontology = _shelf().get(id, Operand).ontology
    own = map(bracket, _own(ontology, _texts("terms")))
    if _body().get("diagram"):
        shape = _body().get("shape")
        return drawn_diagram(diagram_of(ontology, own), shape if type(shape) is float else 1)
    return drawn_graph(picture_of(ontology, own, hierarchy=bool(_body().get("hierarchy"))))


@api.post("/items/<id>/proof")
def proof(id: str) -> Json:
    with _notes() as notes:
        found = proof_of_text(_shelf().get(id, Operand).ontology, _text("constraint"))
    return found | {"notes": notes}


@api.post("/items/<id>/proof/picture")
def proof_picture(id: str) -> Json:
    """The constraint is as `proof` gave it, and so are the `stated` steps, which spare a search."""
    ontology = _shelf().get(id, Operand).ontology
    return drawn_graph(path_of(ontology, _text("constraint"), _texts("stated")))


def _terms(id: str) -> Terms:
    operand = _shelf().get(id, Operand)
    return operand.stated_terms if "stated" in request.args else operand.terms


def _own(ontology: Ontology, iris: list[str]) -> list[str]:
    return [iri for iri in iris if iri in ontology.classes or iri in ontology.properties]


def _file_name(item: Item, format: str) -> str:
    if format == "original":
        return item.name
    stem = re.sub(r"\W+", "-", re.sub(r"\.\w+", "", item.name))[:80].strip("-") or "ontology"
    return f"{stem}.{_ENDINGS.get(format, format)}"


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


def _thresholds(asked: Request) -> dict[str, float]:
    """For what a probe discovers."""
    kinds = {"support": (int,), "confidence": (int, float)} if "discover" in asked.flags else {}
    given = {name: _body()[name] for name in kinds if name in _body()}
    for name, value in given.items():
        if type(value) not in kinds[name]:
            abort(400, f"the {name} must be a {'whole ' * (name == 'support')}number")
    return given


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
