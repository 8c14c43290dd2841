"""The items of one running workbench."""

import re
import threading
from collections import OrderedDict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from ..engines.settings import using
from ..ontology import Ontology, load
from ..translate.errors import InputError
from ..translate.mappings.links import read_links
from ..translate.rdf.reader import read_rdf
from ..translate.sources.text import is_url, open_text
from ..translate.terms.names import one_line
from .following import FollowedFile
from .items import Item, Links, Operand, Source
from .listings import Json

Kind = TypeVar("Kind", bound=Item)
File = TypeVar("File", Operand, Source, Links)

# A result is made at every click, so only the latest are held, unless the user keeps one.
_RECENT = 16
_LOOK_SECONDS = 0.4


class Shelf:
    def __init__(self) -> None:
        self._kept: dict[str, Item] = {}
        self._recent: OrderedDict[str, Item] = OrderedDict()
        self._followed: dict[str, FollowedFile] = {}
        self._lock = threading.Lock()
        self._reading = threading.Lock()

    def items(self) -> list[Item]:
        with self._lock:
            return list(self._kept.values())

    def summaries(self) -> list[Json]:
        """With the state of each followed file, and of each result that was made from one."""
        items = [each.in_logic() for each in self.items()]
        revisions = {item.id: item.revision for item in items}
        found = [item.summary() for item in items]
        for item, summary in zip(items, found, strict=True):
            if file := self._followed.get(item.id):
                summary |= {"followed": True, "trouble": file.trouble, "reading": file.is_reading}
            if isinstance(item, Operand):
                behind = item.revisions.items()
                summary["outdated"] = any(revisions.get(id, was) != was for id, was in behind)
        return found

    def folder_of(self, item: Operand) -> Path | None:
        """Where the first followed file behind an item lies."""
        files = (self._followed.get(id) for id in (item.id, *item.revisions))
        return next((file.path.parent for file in files if file), None)

    def get(self, id: object, kind: type[Kind]) -> Kind:
        with self._lock:
            found = self._kept.get(str(id)) or self._recent.get(str(id))
            if found and found.id in self._recent:
                self._recent.move_to_end(found.id)
        if not isinstance(found, kind):
            raise InputError("the workbench no longer holds this; reload the page")
        return found.in_logic()

    def hold(self, item: Kind) -> Kind:
        with self._lock:
            self._recent[item.id] = item
            if len(self._recent) > _RECENT:
                self._recent.popitem(last=False)
        return item

    def keep(self, item: Kind) -> Kind:
        with self._lock:
            self._kept[item.id] = item
        return item

    def remove(self, id: str) -> None:
        with self._lock:
            self._kept.pop(id, None)
            self._followed.pop(id, None)

    def open(self, location: str) -> Operand:
        """A file that the user named when starting the server. Its imports may lie beside it."""
        if is_url(location):
            return self.keep(Operand(load(location), location, location))
        if location != "-" and Path(location).is_file():
            file = FollowedFile(location)
            operand = self.keep(Operand(file.read(), location, location))
            self._followed[operand.id] = file
            return operand
        # A pipe can be read only once.
        return self.add_ontology("stdin" if location == "-" else location, open_text(location).data)

    @contextmanager
    def following(self) -> Iterator[None]:
        """During the block, the files given to `open` are read again whenever they are saved."""
        ended = threading.Event()

        def follow() -> None:
            while not ended.wait(_LOOK_SECONDS):
                self.look_at_files()

        threading.Thread(target=follow, daemon=True).start()
        try:
            yield
        finally:
            ended.set()

    def look_at_files(self) -> None:
        for id, file in self._followed.copy().items():
            if ontology := file.saved_version():
                self._revise(id, ontology)

    def _revise(self, id: str, ontology: Ontology) -> None:
        if not isinstance(old := self._kept.get(id), Operand):
            return
        new = Operand(ontology, old.origin, old.content)
        new.id, new.revision = id, old.revision + 1
        with self._lock:
            if id in self._kept:
                self._kept[id] = new

    def add_ontology(self, name: str, content: bytes) -> Operand:
        """An upload. It has no folder, so nothing that it names leads to the disk."""
        with using(logic="full"):  # The user may change the logic later.
            return self._add(
                Operand,
                name,
                content,
                lambda free: Operand(load(content, name=free), free, content),
            )

    def add_source(self, name: str, content: bytes) -> Source:
        def read(free: str) -> Source:
            return Source(free, content, sum(1 for _ in read_rdf(content, name=free).triples))

        return self._add(Source, name, content, read)

    def add_links(self, name: str, content: bytes) -> Links:
        def read(free: str) -> Links:
            # A table may use the prefixes of whichever ontology it will be mashed under.
            operands = (item for item in self.items() if isinstance(item, Operand))
            prefixes = {name: iri for operand in operands for name, iri in operand.bindings}
            return Links(
                free, content, len(read_links(content, name=free, prefixes=prefixes).pairs)
            )

        return self._add(Links, name, content, read)

    def _add(
        self, kind: type[File], name: str, content: bytes, read: Callable[[str], File]
    ) -> File:
        """Keep a file once, under a name that no other file has."""
        name = one_line(re.split(r"[/\\]", name)[-1])[:200] or "upload"
        stem, dot, ending = name.partition(".")
        with self._reading:
            files = [item for item in self.items() if isinstance(item, Operand | Source)]
            number = 1
            while namesakes := [each for each in files if each.name == name]:
                if all(each.content == content for each in namesakes):
                    break
                number += 1
                name = f"{stem}-{number}{dot}{ending}"
            same = [each for each in namesakes if type(each) is kind]
            return same[0] if same else self.keep(read(name))
