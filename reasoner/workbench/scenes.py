"""The bundled examples: which files each opens, and what it shows first."""

from pathlib import Path
from typing import NamedTuple

from ..translate.errors import InputError
from .listings import Json
from .shelf import Shelf

FOLDER = Path(__file__).parent / "examples"


class Scene(NamedTuple):
    title: str
    summary: str
    operation: str
    # A, B and the global schema, as far as there are any.
    ontologies: tuple[str, ...]
    terms: tuple[str, ...] = ()
    sources: tuple[str, ...] = ()


SCENES = {
    "music": Scene(
        "Take a few terms",
        "Pick terms from a music ontology, and get exactly the constraints that apply to them.",
        "project",
        ("music.ttl", "people.ttl"),
        ("mo:SoloMusicArtist", "mo:MusicGroup", "mo:Label", "foaf:Agent", "mo:member_of"),
    ),
    "releases": Scene(
        "Review a release",
        "See what a new version lost and gained in meaning, and why one class became empty.",
        "diff",
        ("library-1.dl", "library-2.dl"),
    ),
    "catalogues": Scene(
        "Combine two catalogues",
        "Unite the schemas of two shops within a global one, with domains narrowed to fit.",
        "schema union",
        ("bookshop.ttl", "record-shop.ttl", "shops.ttl"),
    ),
    "mashup": Scene(
        "Merge conflicting data",
        "Rank three sources on musicians, keep the most that is consistent, and read each reason.",
        "mashup",
        ("music.ttl",),
        sources=("archive.ttl", "charts.ttl", "fan-wiki.ttl"),
    ),
}


def stage(name: str, shelf: Shelf) -> Json:
    """Put an example's files on the shelf, and say how the page is to be set."""
    if name not in SCENES:
        raise InputError(f"there is no example {name!r}")
    scene = SCENES[name]
    operands = [shelf.add_ontology(file, (FOLDER / file).read_bytes()) for file in scene.ontologies]
    sources = [shelf.add_source(file, (FOLDER / file).read_bytes()) for file in scene.sources]
    first = operands[0]
    terms = [first.terms.describe(first.names.resolve(name)) for name in scene.terms]
    return {
        "operation": scene.operation,
        "operands": [operand.id for operand in operands],
        "sources": [source.id for source in sources],
        "terms": terms,
    }
