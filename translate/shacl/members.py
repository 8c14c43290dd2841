"""Targets and tests that find the members of a concept in data that no reasoner has completed."""

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from hashlib import blake2b

from ..language import AtLeast, Concept, Role
from ..rdf.descriptions import TYPE, Description, Value
from ..terms.names import local_name
from ..terms.triples import Literal
from .terms import SH, SHAPE, Test, any_of, integer, node
from .witnesses import Witnesses

_LONGEST_NAME = 60


def shape_name(*parts: Concept | Role) -> str:
    """Readable, and the same while the rest of the ontology changes."""

    def words(part: Concept | Role) -> str:
        if isinstance(part, AtLeast):
            return f"min{part.n}-{words(part.role)}"
        if isinstance(part, Role):
            return "inverse-" * part.inverted + local_name(part.property)
        return local_name(part)

    readable = re.sub(r"[^A-Za-z0-9_]+", "-", "-".join(map(words, parts)))[:_LONGEST_NAME]
    digest = blake2b(ascii(parts).encode(), digest_size=6).hexdigest()
    return SHAPE + f"{readable.strip('-')}-{digest}".lstrip("-")


class Members:
    def __init__(self, witnesses: Witnesses, datatypes: Collection[str]) -> None:
        self._witnesses = witnesses
        self._datatypes = datatypes
        # The shapes that others refer to, by name.
        self.shared: dict[str, Description] = {}

    def signs(self, concept: Concept) -> list[Concept]:
        """The classes and counts that data can state of a member."""
        return [c for c in self._witnesses.concepts[concept] if c not in self._datatypes]

    def parts(self, role: Role) -> Sequence[Role]:
        return self._witnesses.roles[role]

    def path(self, role: Role) -> Value:
        paths: list[Value] = [
            node({"inversePath": property}) if inverted else property
            for property, inverted in self.parts(role)
        ]
        return paths[0] if len(paths) == 1 else node({"alternativePath": paths})

    def targets(self, signs: Iterable[Concept]) -> dict[str, list[str]]:
        """All that has one of the signs. For a count above 1, also what has fewer values."""
        found: dict[str, set[str]] = {
            kind: set() for kind in ("targetClass", "targetSubjectsOf", "targetObjectsOf")
        }
        for sign in signs:
            if isinstance(sign, str):
                found["targetClass"].add(sign)
                continue
            for property, inverted in self.parts(sign.role):
                found["targetObjectsOf" if inverted else "targetSubjectsOf"].add(property)
        return {SH + kind: sorted(terms) for kind, terms in found.items() if terms}

    def having(self, signs: Sequence[Concept]) -> Test:
        return any_of(
            [
                {"class": sign}
                if isinstance(sign, str)
                else {"path": self.path(sign.role), "minCount": integer(sign.n)}
                for sign in signs
            ]
        )

    def member(self, concept: Concept) -> Value:
        signs = self.signs(concept)
        if len(signs) == 1:
            return node(self.having(signs))
        return self.share(shape_name("any", concept), lambda: self.having(signs))

    def stated_member(self, name: str) -> Test:
        """Of a class, by rdf:type alone."""
        classes = [sign for sign in self.signs(name) if isinstance(sign, str)]
        if len(classes) == 1:
            return self.having(classes)
        message = "It has neither that class nor a subclass of it"
        return {
            "node": self.share(shape_name("stated", name), lambda: self.having(classes), message)
        }

    def share(self, name: str, test: Callable[[], Test], message: str = "") -> str:
        """Without a message, a validator that reports the details would print the whole shape."""
        if name not in self.shared:
            said: Test = {"message": Literal(message)} if message else {}
            parameters = node(test() | said).statements
            self.shared[name] = Description(name, {TYPE: [SH + "NodeShape"], **parameters})
        return name
