"""Find what an ontology imports: in a catalog, beside the file, and only if asked on the web."""

import os
import re
from collections import deque
from collections.abc import Callable
from pathlib import Path
from urllib.parse import unquote

from ..errors import InputError, LimitError, OntalgError
from ..owl.contents import Contents
from ..sources import limits, packing
from ..sources.catalogs import FILE_NAME, Catalog
from ..sources.text import Text, is_url, open_text
from ..terms.names import bracket
from ..terms.namespaces import OWL, RDF, RDFS, XSD

_ENDINGS = (
    *(".owl", ".rdf", ".rdfs", ".xml", ".ttl", ".n3", ".nt", ".nq", ".trig", ".jsonld"),
    *(".owx", ".ofn", ".omn", ".obo", ".json"),
)
_HEAD_BYTES = 64 * 1024


class _MissingError(Exception):
    pass


def with_imports(
    root: Contents, parse: Callable[[Text], Contents], *, fetch: bool, strict: bool
) -> list[Contents]:
    """The file and all that it imports, each once. What is missing goes into its notes."""
    finder = _Finder(root, parse, fetch)
    files = [root]
    settled = {_key(iri) for iri in (*root.identifiers, OWL, RDF, RDFS, XSD)}
    missing: dict[str, str] = {}
    queue = deque(files)
    while queue:
        importer = queue.popleft()
        for iri in sorted(importer.imports):
            if _key(iri) in settled:
                continue
            if len(files) + len(missing) > limits.IMPORTS:
                raise LimitError(f"{root.name}: more imports than the limit of {limits.IMPORTS}")
            try:
                found = finder.find(iri, importer)
            except _MissingError as reason:
                note = f"{importer.name}: missing import {bracket(iri)}: {reason}"
                missing.setdefault(_key(iri), note)
                continue
            settled.update(map(_key, (iri, *found.identifiers)))
            if not any(found is file for file in files):
                files.append(found)
                queue.append(found)
    for file in files:
        file.found_imports = {iri for iri in file.imports if _key(iri) in settled}
    notes = [note for key, note in missing.items() if key not in settled]
    if strict and notes:
        raise InputError(notes[0])
    root.notes += (*finder.notes(), *notes)
    return files


def _key(iri: str) -> str:
    return iri.removeprefix("https:").removeprefix("http:").rstrip("#/")


def _stem(name: str) -> str:
    name = packing.unpacked_name(name.lower())
    return name.rpartition(".")[0] if name.endswith(_ENDINGS) else name


class _Finder:
    def __init__(self, root: Contents, parse: Callable[[Text], Contents], fetch: bool) -> None:
        self._root = root
        self._parse = parse
        self._fetch = fetch
        self._catalogs: dict[Path, Catalog] = {}
        self._opened = {root.path.resolve(): root} if root.path else {}

    def find(self, iri: str, importer: Contents) -> Contents:
        # What came from the web or from memory has no folder, and never leads to a local file.
        paths = (self._root.path, importer.path) if importer.path else ()
        folders = list(dict.fromkeys(path.parent for path in paths if path))
        target = next(filter(None, (self._catalog(folder).find(iri) for folder in folders)), None)
        if target and not is_url(target) and os.path.isfile(target):  # noqa: PTH113
            return self._open(Path(target), iri)
        for folder in reversed(folders):
            if found := self._beside(folder, iri, importer):
                return found
        if target and not is_url(target):
            raise _MissingError(f"the catalog points to {target}, which does not exist")
        address = target or iri
        if not is_url(address):
            raise _MissingError("no such file beside the input")
        if not self._fetch and not folders:
            raise _MissingError("this input has no folder to look in; unite it with the import")
        if not self._fetch:
            raise _MissingError(f"put it beside the file or in {FILE_NAME}, or use --fetch-imports")
        try:
            return self._parse(open_text(address))
        except InputError as error:
            raise _MissingError(str(error).removeprefix(f"{address}: ")) from error

    def notes(self) -> list[str]:
        return [note for catalog in self._catalogs.values() for note in catalog.notes]

    def _catalog(self, folder: Path) -> Catalog:
        if folder not in self._catalogs:
            self._catalogs[folder] = Catalog(folder / FILE_NAME)
        return self._catalogs[folder]

    def _open(self, path: Path, base: str | None = None) -> Contents:
        key = path.resolve()
        if key not in self._opened:
            text = open_text(path)
            text.base = base or text.base
            self._opened[key] = self._parse(text)
        return self._opened[key]

    def _beside(self, folder: Path, iri: str, importer: Contents) -> Contents | None:
        """The file that the IRI spells, or else one that declares it, or else one named like it."""
        name = unquote(iri.rstrip("#/").rpartition("/")[2])
        if iri.startswith("file:///"):
            relative = Path(unquote(iri.removeprefix("file:///")))
            if not relative.is_absolute() and ".." not in relative.parts:
                # Resolving <../x.ttl> against a base without folders has lost the "..".
                for path in (folder / relative, folder / ".." / relative):
                    if os.path.isfile(path):  # noqa: PTH113
                        return self._open(path, iri)
        ending = importer.path.suffix if importer.path else ""
        candidates = sorted(
            (p for p in _ontology_files(folder, name) if _may_hold(p, iri, name)),
            key=lambda p: (p.name != name, _stem(p.name) != _stem(name), p.suffix != ending, p),
        )
        namesake = None
        declaring: list[Contents] = []
        for path in candidates:
            try:
                found = self._open(path, iri if _stem(path.name) == _stem(name) else None)
            except OntalgError:
                if path.name == name:
                    raise
                continue
            if _key(iri) in map(_key, found.identifiers):
                if _stem(path.name) == _stem(name):
                    return found
                declaring.append(found)
            is_unnamed = all(x.startswith(("_:", "file:")) for x in found.identifiers)
            fits = path.name == name or (is_unnamed and _stem(path.name) == _stem(name))
            if fits and found is not importer and found is not self._root:
                namesake = namesake or found
        if declaring[1:]:
            importer.notes.append(
                f"{importer.name}: took {declaring[0].name} for the import {bracket(iri)}, which "
                f"{declaring[1].name} declares too; {FILE_NAME} can choose"
            )
        if declaring:
            return declaring[0]
        if namesake:
            importer.notes.append(
                f"{importer.name}: took {namesake.name} for the import {bracket(iri)} by its name"
            )
        return namesake


def _ontology_files(folder: Path, name: str) -> list[Path]:
    try:
        return [
            path
            for path in folder.iterdir()
            if (path.name == name or _stem(path.name) != path.name.lower()) and path.is_file()
        ]
    except OSError:
        return []


def _may_hold(path: Path, iri: str, name: str) -> bool:
    """Whether a file is worth parsing to see if it is the ontology with this IRI."""
    if _stem(path.name) == _stem(name):
        return True
    try:
        small = path.stat().st_size <= limits.LARGE and not packing.is_packed(path)
    except OSError:
        return False
    head = packing.head(path, limits.LARGE if small else _HEAD_BYTES)
    head = head.replace(b"\0", b"")  # Enough to find an address in UTF-16.
    address = re.escape(_key(iri).encode(errors="replace"))
    declares = rb"(?:Ontology|versionIRI)[^\n]{0,40}%b|%b[^\n]{0,120}Ontology" % (address, address)
    obo_header = rb"(?m)^ontology: *%b\s*$" % re.escape(_stem(name).encode(errors="replace"))
    return bool(re.search(address if small else declares, head) or re.search(obo_header, head))
