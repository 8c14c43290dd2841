"""What the workbench holds: ontologies, data sources, and the reports made from them."""

import secrets
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Self

from ..algebra.grounded import Grounded
from ..engines.rulesets import in_full_logic
from ..ontology import Ontology, inside
from ..translate.errors import InputError
from ..translate.saving.formats import RESULT_FORMATS
from .commands import Command
from .glossary import Glossary
from .listings import Json, Listing
from .notes import Omissions, by_kind
from .tables import Row, table
from .terms import Terms

if TYPE_CHECKING:
    from ..schema import Schema

Writers = Mapping[str, Callable[..., str | bytes]]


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
        # A file that is read again keeps its id.
        self.revision = 0
        self.name = name
        # The file that a shell would know it as, or the command that makes it.
        self.origin = origin
        self.details = details or {}
        self.listings = listings or {}
        self.writers = writers or {}
        # For a report whose findings hold in none of its operands alone.
        self.proved_in: Item | None = None

    def summary(self) -> Json:
        return {
            "id": self.id,
            "revision": self.revision,
            "kind": self.kind,
            "name": self.name,
            "command": str(self.origin) if isinstance(self.origin, Command) else None,
            "command_files": list(self.command_files()),
            # Released programs get the list that they know.
            "formats": [format for format in self.writers if format != "shacl"],
            "has_shapes": "shacl" in self.writers,
            "proved_in": self.proved_in and self.proved_in.id,
            "notes": [],
            **self.details,
        }

    def in_logic(self) -> Self:
        return self

    def command_files(self) -> dict[str, str]:
        return self.origin.files() if isinstance(self.origin, Command) else {}

    def listing(self, name: str) -> Listing[Any]:
        if name not in self.listings:
            raise InputError(f"{self.name} has no list of {name}")
        return self.listings[name]

    def file(self, format: str, **naming: str) -> str | bytes:
        if format not in self.writers:
            raise InputError(f"{self.name} cannot be written as {format!r}")
        return self.writers[format](**naming)


class Source(Item):
    """A file of data for mashups."""

    kind = "source"

    def __init__(self, name: str, content: bytes, triples: int) -> None:
        super().__init__(name, name, {"triples": triples}, writers={"original": lambda: content})
        self.content = content


class Links(Source):
    """A file that says which names stand for one individual. Each link counts as a triple."""

    kind = "links"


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
        writers: dict[str, Callable[..., str | bytes]] = {
            format: partial(to_text, format) for format in sorted(RESULT_FORMATS, reverse=True)
        }
        if isinstance(content, bytes) and not schema:
            writers["original"] = lambda: content
        document = inside(ontology).document
        details = {
            "classes": len(ontology.classes),
            "properties": len(ontology.properties),
            "constraints": len(ontology.constraints),
            "background": len(document.theory.background),
            "omissions": len(document.omissions),
            "notes": list(dict.fromkeys((schema.notes if schema else ()) + ontology.notes)),
        }
        super().__init__(ontology.name, origin, details, writers=writers)
        self.ontology, self.content, self.names = ontology, content, document.names
        self.document = document
        self.terms = Terms(ontology, Glossary(document))
        # Applying thousands of definitions takes long, so the page can browse without them.
        self.stated_terms = Terms(ontology, self.terms.glossary, inferred=False)
        # By id, the revision of each file behind a result.
        self.revisions: dict[str, int] = {}
        for each in made_from:
            self.revisions |= each.revisions or {each.id: each.revision}
        self._in_core: Operand | None = None
        self._schemas: dict[bool, Schema] = {}
        # Each prefix of the files behind it, with each meaning that it has there.
        self.bindings: frozenset[tuple[str, str]] = frozenset().union(
            *(each.bindings for each in made_from), () if made_from else self.names.prefixes.items()
        )

    def in_logic(self) -> "Operand":
        """Itself, or under the same id what the core logic leaves of it, if that is in use."""
        is_file = isinstance(self.origin, str)
        if in_full_logic() or (not is_file and inside(self.ontology).document is self.document):
            return self
        if not self._in_core:
            core = Grounded.as_read(self.document) if is_file else inside(self.ontology)
            twin = Operand(Ontology(core), self.origin, self.content)
            twin.id, twin.revision = self.id, self.revision
            twin.revisions, twin.bindings = self.revisions, self.bindings
            self._in_core = twin
        return self._in_core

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
        if name == "background":
            return self._background
        if name.startswith("omitted-") and name in self._omitted.listings:
            return self._omitted.listings[name]
        return self._omissions if name == "omissions" else super().listing(name)

    def notes(self) -> Json:
        """For a result, of the axioms that were not read exactly only those on its own terms."""
        omitted = {"omitted": self._omitted.groups, "elsewhere": self._omitted.elsewhere}
        return {"groups": by_kind(self.details["notes"]), **omitted}

    def schema(self, includes: bool) -> "Schema":
        from ..schema import load

        if includes not in self._schemas:
            self._schemas[includes] = load(self.content, includes=includes, name=self.name)
        return self._schemas[includes]

    @cached_property
    def _constraints(self) -> Listing[Row]:
        return table((Row(line, self.id) for line in self.ontology.constraints), self.document)

    @cached_property
    def background(self) -> tuple[str, ...]:
        return self.ontology.background

    @cached_property
    def _background(self) -> Listing[Row]:
        return table((Row(line, self.id) for line in self.background), self.document)

    @cached_property
    def _omitted(self) -> Omissions:
        terms = self.ontology.classes | self.ontology.properties if self.revisions else None
        return Omissions(self.document.omissions, inside(self.ontology).grounds.names, terms)

    @cached_property
    def _omissions(self) -> Listing[Any]:
        return Listing(self.ontology.omissions, lambda each: each._asdict(), " ".join)
