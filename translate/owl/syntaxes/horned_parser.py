"""The call to py-horned-owl, which parses OWL, and the strict spelling that it is given.

It gets strings only, so it never opens a file or follows an import.
"""

import re
import typing
from collections.abc import Iterator, Sequence
from typing import Any

from pyhornedowl import model, open_ontology_from_string  # type: ignore[attr-defined]

from ...axioms import Anonymous, axiom, malformed
from ...terms.annotations import Annotation
from ...terms.triples import Literal
from ..contents import Contents
from .horned_model import Adapter
from .horned_stand_ins import INVERSE, LANGUAGE, PADDING, Masks, hide_iri

_LISTS = re.compile(r"(?:Equivalent|Same|Different).*|.*(?:Union|UnionOf|IntersectionOf|Chain)")


class RefusalError(Exception):
    """The library's own message."""


class Reader:
    """Adds to `contents`. The caller checks the nesting limit: the library recurses unguarded."""

    def __init__(self, contents: Contents) -> None:
        self.masks = Masks()
        self._contents = contents
        self._adapter = Adapter(contents, self.masks)

    def read_ontology(
        self,
        source: str,
        syntax: typing.Literal["ofn", "omn"],
        line: int | None = None,
        annotations: Sequence[Annotation] = (),
    ) -> None:
        try:
            ontology = open_ontology_from_string(source, syntax)
        except BaseException as error:
            # A panic in the native parser is no Exception.
            if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
                raise
            raise RefusalError(str(error)) from error
        for annotated in ontology.get_components():
            self._adapter.add(annotated, line, annotations)

    def read_statement(
        self, tree: list[Any], annotations: Sequence[Annotation], line: int | None
    ) -> None:
        """One at a time, a malformed axiom is counted by its names and costs no other."""
        try:
            self.read_ontology(f"Ontology({self._spell(tree)})", "ofn", line, annotations)
        except RefusalError:
            known = tree[0] in ("Declaration", "DLSafeRule", *dir(model))
            cause = "with the wrong operands" if known else "is no axiom of OWL 2"
            found = axiom("Malformed", malformed(f"{tree[0]} {cause}"), *_names(tree))
            self._contents.add(found, line, annotations)

    def _spell(self, operand: Any) -> str:
        match operand:
            case Anonymous():
                return self.masks.hide_blank(operand)
            case str():
                return f"<{hide_iri(operand)}>"
            case int():
                return str(self.masks.hide_count(operand))
            case Literal(text, datatype, language):
                quoted = '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
                datatype = LANGUAGE + language if language else datatype
                return f"{quoted}^^{self._spell(datatype)}" if datatype else quoted
            case ["Annotation", *_]:
                self._contents.ignored["annotation within an expression"] += 1
                return ""
            case [construct, *parts]:
                return _spell_construct(construct, [*filter(None, map(self._spell, parts))])
        return "?"  # A count that is no number.


def _spell_construct(construct: str, operands: list[str]) -> str:
    if construct == "InverseObjectProperties":
        operands = [
            re.sub(r"^ObjectInverseOf\(<([^>]*>)\)$", rf"<{INVERSE}\1", x) for x in operands
        ]
    elif len(operands) == 1 + (construct == "DisjointUnion") and _LISTS.fullmatch(construct):
        operands = [*operands, f"<{PADDING}>"]
    return f"{construct}({' '.join(operands)})"


def _names(tree: list[Any]) -> Iterator[str]:
    for operand in tree[1:]:
        if isinstance(operand, str):
            yield operand
        elif type(operand) is list:
            yield from _names(operand)
