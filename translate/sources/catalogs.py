"""XML catalogs, which tell where the copy of an ontology is kept."""

import os
import re
from pathlib import Path

from ..common.files import spare
from .locations import file_name, is_url
from .safe_xml import feed, new_parser, open_xml
from .text import open_text

FILE_NAME = "catalog-v001.xml"


class Catalog:
    """The uri, rewriteURI and nextCatalog entries of a catalog file."""

    def __init__(self, path: Path) -> None:
        self._folder = path.parent
        self._entries: dict[str, str] = {}
        self._rewrites: dict[str, str] = {}
        self.notes: list[str] = []
        self._pending, done = [path], set()
        while self._pending:
            path = self._pending.pop(0)
            if path.is_file() and path.resolve() not in done:
                done.add(path.resolve())
                self._read(path)

    def find(self, iri: str) -> str | None:
        """A path or a URL."""
        target = self._target(iri)
        return target and self._moved(target)

    def _moved(self, target: str) -> str:
        """A path of its author's machine stands for the file that ends like it, in this folder."""
        if is_url(target) or os.path.exists(target):  # noqa: PTH110
            return target
        is_absolute = os.path.isabs(target) or re.match("[A-Za-z]:/", target)  # noqa: PTH117
        if not is_absolute or Path(target).is_relative_to(self._folder.absolute()):
            return target
        parts = Path(target).parts
        tails = (self._folder.joinpath(*parts[start:]) for start in range(1, len(parts)))
        found = next(filter(os.path.isfile, tails), None)
        if found:
            self.notes.append(f"{self._folder / FILE_NAME}: took {found} for {target}")
        return str(found or target)

    def _target(self, iri: str) -> str | None:
        for name in (iri, iri.rstrip("#/"), iri + "#", iri + "/"):
            if name in self._entries:
                return self._entries[name]
        start = max(filter(iri.startswith, self._rewrites), key=len, default=None)
        return None if start is None else self._rewrites[start] + iri[len(start) :]

    def _read(self, path: Path) -> None:
        bases = [f"{path.parent}{os.sep}"]

        def start(tag: str, attributes: dict[str, str]) -> None:
            base = _locate(bases[-1], attributes.get("xml:base", ""))
            bases.append(base)
            match tag.rpartition(":")[2], attributes:
                case "uri", {"name": name, "uri": target}:
                    self._entries.setdefault(name, _locate(base, target))
                case "rewriteURI", {"uriStartString": name, "rewritePrefix": target}:
                    self._rewrites.setdefault(name, _locate(base, target))
                case "nextCatalog", {"catalog": target}:
                    self._pending.append(Path(_locate(base, target)))

        spare(path)
        text = open_text(path)
        if not text.data.strip():
            self.notes.append(f"{text.name}: the catalog is empty")
            return
        open_xml(text)
        parser = new_parser()
        parser.StartElementHandler = start
        parser.EndElementHandler = lambda _: bases.pop()
        feed(parser, text)


def _locate(base: str, reference: str) -> str:
    if not reference or is_url(reference):
        return reference or base
    if is_url(base):
        return base.rpartition("/")[0] + "/" + reference
    path = file_name(reference)
    if re.match(r"[A-Za-z]:[/\\]", path):
        return path.replace("\\", "/")
    # Path would drop the final slash that marks a folder.
    return os.path.join(os.path.dirname(base), path)  # noqa: PTH118, PTH120
