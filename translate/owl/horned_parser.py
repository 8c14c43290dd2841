"""The call to py-horned-owl, which parses OWL, and the strict spelling that it is given.

It gets strings only, so it never opens a file or follows an import.
"""

import re
import typing

from pyhornedowl import model, open_ontology_from_string  # type: ignore[attr-defined]

from ..axioms import Anonymous, axiom, malformed
from ..namespaces import KEPT_ANNOTATIONS
from .contents import Contents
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
        self, source: str, syntax: typing.Literal["ofn", "omn"], line: int | None
    ) -> None:
        try:
            ontology = open_ontology_from_string(source, syntax)
        except BaseException as error:
            # A panic in the native parser is no Exception.
            if not isinstance(error, Exception) and type(error).__name__ != "PanicException":
                raise
            raise RefusalError(str(error)) from error
        for annotated in ontology.get_components():
            self._adapter.add(annotated.component, line)

    def read_statement(
        self, construct: str, source: str, names: list[str], line: int | None
    ) -> None:
        """One at a time, a malformed axiom is counted by its `names` and costs no other."""
        if (
            construct == "AnnotationAssertion"
            and len(names) > 1
            and names[0] not in KEPT_ANNOTATIONS
        ):
            return
        try:
            self.read_ontology(f"Ontology({source})", "ofn", line)
        except RefusalError:
            known = construct in ("Declaration", "DLSafeRule", *dir(model))
            cause = "with the wrong operands" if known else "is no axiom of OWL 2"
            found = axiom("Malformed", malformed(f"{construct} {cause}"), *names)
            self._contents.axioms.setdefault(found, line)


def spell(construct: str, operands: list[str]) -> str:
    if construct == "InverseObjectProperties":
        operands = [
            re.sub(r"^ObjectInverseOf\(<([^>]*>)\)$", rf"<{INVERSE}\1", x) for x in operands
        ]
    elif len(operands) == 1 + (construct == "DisjointUnion") and _LISTS.fullmatch(construct):
        operands = [*operands, f"<{PADDING}>"]
    return f"{construct}({' '.join(operands)})"


def spell_name(name: str) -> str:
    return "_:x" + name.encode().hex() if type(name) is Anonymous else f"<{hide_iri(name)}>"


def spell_literal(quoted: str, datatype: str | None, language: str | None) -> str:
    datatype = LANGUAGE + language if language else datatype
    return f"{quoted}^^{spell_name(datatype)}" if datatype else quoted
