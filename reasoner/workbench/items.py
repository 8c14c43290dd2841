"""What the workbench holds: ontologies, data sources, and the reports made from them."""

import secrets
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from ..ontology import Ontology, inside
from ..translate.errors import InputError
from ..translate.output_formats import ONTOLOGY_FORMATS
from .commands import Command
from .listings import Json, Listing, Row, table
from .terms import Terms

if TYPE_CHECKING:
    from ..schema import Schema

Writers = Mapping[str, Callable[[], str | bytes]]


class Item:
    """Something with a name, lists to read and files to download."""

    kind = "report"

    def __init__(
        self,
        name: str,
        origin: Command | str,
        details: Json | None = None,
        listings: Mapping[str, Listing[Any]] | None = None,
        writers: Writers | None = None,
    ) -> None:
        # Not a counter: a page that outlives its server must not meet another item's id.
        self.id = secrets.token_hex(6)
        self.name = name
        # The file that a shell would know it as, or the command that makes it.
        self.origin = origin
        self.details = details or {}
        self.listings = listings or {}
        self.writers = writers or {}

    def summary(self) -> Json:
        command = str(self.origin) if isinstance(self.origin, Command) else None
        found = {"id": self.id, "kind": self.kind, "name": self.name, "command": command}
        return {"notes": [], "formats": list(self.writers), **found, **self.details}

    def listing(self, name: str) -> Listing[Any]:
        if name not in self.listings:
            raise InputError(f"{self.name} has no list of {name}")
        return self.listings[name]

    def file(self, format: str) -> str | bytes:
        if format not in self.writers:
            raise InputError(f"{self.name} cannot be written as {format!r}")
        return self.writers[format]()


class Source(Item):
    """A file of data for mashups."""

    kind = "source"

    def __init__(self, name: str, content: bytes, triples: int) -> None:
        super().__init__(name, name, {"triples": triples}, writers={"original": lambda: content})
        self.content = content


class Operand(Item):
    """An ontology. The schema operators read its `content` afresh, as the command line would."""

    kind = "ontology"

    def __init__(
        self,
        ontology: Ontology,
        origin: Command | str,
        content: str | bytes | Ontology,
        made_from: Sequence["Operand"] = (),
        schema: "Schema | None" = None,
    ) -> None:
        to_text = (schema or ontology).to_text
        writers: dict[str, Callable[[], str | bytes]] = {
            format: partial(to_text, format) for format in sorted(ONTOLOGY_FORMATS, reverse=True)
        }
        if isinstance(content, bytes) and not schema:
            writers["original"] = lambda: content
        document = inside(ontology).document
        details = {
            "classes": len(ontology.classes),
            "properties": len(ontology.properties),
            "constraints": len(ontology.constraints),
            "omissions": len(document.omissions),
            "notes": list(dict.fromkeys((schema.notes if schema else ()) + ontology.notes)),
        }
        super().__init__(ontology.name, origin, details, writers=writers)
        self.ontology, self.content, self.names = ontology, content, document.names
        self.terms = Terms(ontology)
        self._schemas: dict[bool, Schema] = {}
        # Each prefix of the files behind it, with each meaning that it has there.
        self.bindings: frozenset[tuple[str, str]] = frozenset().union(
            *(each.bindings for each in made_from), () if made_from else self.names.prefixes.items()
        )

    @property
    def argument(self) -> Command | str:
        """An upload went without its imports. Through a pipe, so does the command line."""
        lacks_imports = any("missing import" in note for note in self.ontology.notes)
        if isinstance(self.origin, str) and isinstance(self.content, bytes) and lacks_imports:
            return Command((), [self.origin], program="cat")
        return self.origin

    def listing(self, name: str) -> Listing[Any]:
        if name == "constraints":
            return self._constraints
        return self._omissions if name == "omissions" else super().listing(name)

    def schema(self, includes: bool) -> "Schema":
        from ..schema import load

        if includes not in self._schemas:
            self._schemas[includes] = load(self.content, includes=includes, name=self.name)
        return self._schemas[includes]

    @cached_property
    def _constraints(self) -> Listing[Row]:
        return table((Row(line, self.id) for line in self.ontology.constraints), self.names)

    @cached_property
    def _omissions(self) -> Listing[Any]:
        return Listing(self.ontology.omissions, lambda each: each._asdict(), " ".join)
