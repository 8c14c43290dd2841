"""The output formats, and how a file's ending picks one."""

import os
from pathlib import Path

from ..errors import InputError

ONTOLOGY_FORMATS = ("dl", "ttl", "rdf", "nt", "jsonld", "ofn", "owx", "obo")
# Shapes are written, and not read back.
RESULT_FORMATS = (*ONTOLOGY_FORMATS, "shacl")
_ALIASES = {"owl": "rdf", "rdfs": "rdf", "xml": "rdf", "json": "jsonld"}


def format_for(
    path: str | os.PathLike[str], chosen: str | None, formats: tuple[str, ...] = RESULT_FORMATS
) -> str:
    ending = Path(path).suffix[1:].lower()
    found = chosen or _ALIASES.get(ending, ending)
    if found not in formats:
        cause = f"unknown format {chosen!r}" if chosen else "its ending names no format"
        raise InputError(f"{path}: {cause}; choose from {', '.join(formats)}")
    return found
