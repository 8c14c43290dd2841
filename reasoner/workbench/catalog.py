"""The entry that lets Protégé and ROBOT find a downloaded result by its IRI."""

import re
from html import escape
from pathlib import Path
from urllib.parse import quote

from ..translate.sources.catalogs import FILE_NAME
from .listings import Json

_NAMESPACE = "urn:oasis:names:tc:entity:xmlns:xml:catalog"
_NEW = f"""<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<catalog prefer="public" xmlns="{_NAMESPACE}">
</catalog>
"""
_OPENING = re.compile(r"(?s)(?:<!--.*?-->|.)*?<catalog\s[^>]*(?<!/)>")


def catalog_with(iri: str, file: str, folder: Path | None) -> Json:
    """The entry, and the folder's catalog with it. No file is changed."""
    entry = f'<uri name="{escape(iri)}" uri="{quote(file)}"/>'
    path = folder / FILE_NAME if folder else None
    if not path or not path.is_file():
        return {"entry": entry, "catalog": _with(entry, _NEW), "extends": None}
    try:
        catalog = _with(entry, path.read_bytes().decode())
    except (OSError, UnicodeError):
        catalog = None
    return {"entry": entry, "catalog": catalog, "extends": str(path)}


def _with(entry: str, catalog: str) -> str | None:
    """The entry comes first, since the first for an IRI wins. None if there is no place for it."""
    if entry in catalog:
        return catalog
    opening = _OPENING.match(catalog)
    return opening and f"{opening[0]}\n    {entry}{catalog[opening.end() :]}"
