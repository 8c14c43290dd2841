"""One statement of the functional syntax or of OWL/XML, filed under what it is.

Annotations, declarations, plain assertions and the class axioms of OWL 2 EL are nearly all of a
large file, and are read here. py-horned-owl reads, and checks, all others.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

from ...axioms import Axiom, Expression, axiom
from ...terms.annotations import Annotation, in_order
from ...terms.namespaces import EVERYTHING, THING
from ...terms.triples import Literal
from ..contents import ENTITY_KINDS, Contents

if TYPE_CHECKING:
    from .horned_parser import Reader

# A construct, and then its operands: IRIs, Anonymous individuals, Literals, counts and trees.
Tree: TypeAlias = list[Any]

_CLASS_AXIOMS = {
    "SubClassOf": "SubClassOf",
    "EquivalentClasses": "EquivalentTo",
    "DisjointClasses": "DisjointWith",
}


class _UncommonError(Exception):
    pass


class Statements:
    def __init__(self, contents: Contents) -> None:
        self._contents = contents

    def read(self, tree: Tree, line: int | None) -> None:
        contents = self._contents
        if tree[0] == "Annotation":
            contents.header_annotations += self._annotations([tree])
            return
        annotations: tuple[Annotation, ...] = ()
        if any(map(_is_annotation, tree)):
            annotations = in_order(self._annotations(tree))
            tree = [part for part in tree if not _is_annotation(part)]
        if not self._read_common(tree, annotations, line):
            self._library.read_statement(tree, annotations, line)

    @cached_property
    def _library(self) -> "Reader":
        from .horned_parser import Reader

        return Reader(self._contents)

    def _read_common(
        self, tree: Tree, annotations: tuple[Annotation, ...], line: int | None
    ) -> bool:
        contents = self._contents
        match tree:
            case [construct, _, _, *more] if construct in _CLASS_AXIOMS:
                properties: list[str] = []
                try:
                    operands = [_class(operand, properties) for operand in tree[1:]]
                except _UncommonError:
                    return False
                if construct != "SubClassOf":
                    found = axiom(_CLASS_AXIOMS[construct], *operands)
                elif more:
                    return False
                else:
                    found = Axiom((construct, *operands))
                contents.object_properties.update(properties)
                contents.add(found, line, annotations)
            case ["ObjectPropertyAssertion", property, str(subject), str(value)] if (
                type(property) is str
            ):
                contents.object_properties.add(property)
                contents.add(Axiom(("Fact", subject, property, value)), line, annotations)
            case ["DataPropertyAssertion", property, str(subject), Literal() as value] if (
                type(property) is str
            ):
                contents.data_properties.add(property)
                contents.add(Axiom(("Fact", subject, property, value)), line, annotations)
            case ["ClassAssertion", kind, str(subject)] if type(kind) is str:
                contents.add(Axiom(("Type", subject, _class(kind, []))), line, annotations)
            case ["Declaration", list([kind, iri])] if kind in ENTITY_KINDS and type(iri) is str:
                contents.declare(ENTITY_KINDS[kind], iri, annotations)
            case ["AnnotationAssertion", property, str(subject), str() | Literal() as value] if (
                type(property) is str
            ):
                contents.annotations[subject].append(Annotation(property, value, annotations))
            case _:
                return False
        return True

    def _annotations(self, tree: Tree) -> Iterator[Annotation]:
        for found in filter(_is_annotation, tree):
            match [part for part in found if not _is_annotation(part)]:
                case [_, property, str() | Literal() as value] if type(property) is str:
                    yield Annotation(property, value, in_order(self._annotations(found)))
                case _:
                    self._contents.ignored["malformed annotation"] += 1


def _is_annotation(operand: Any) -> bool:
    return type(operand) is list and operand[0] == "Annotation"


def _class(operand: Any, properties: list[str]) -> Expression:
    if type(operand) is str:
        return THING if operand in EVERYTHING else operand
    if type(operand) is list:
        construct, size = operand[0], len(operand)
        if construct == "ObjectSomeValuesFrom" and size == 3 and type(operand[1]) is str:
            properties.append(operand[1])
            return ("some", operand[1], _class(operand[2], properties))
        if construct == "ObjectHasValue" and size == 3 and {*map(type, operand)} == {str}:
            properties.append(operand[1])
            return ("value", *operand[1:])
        if construct == "ObjectIntersectionOf" and size > 2:
            return ("and", *[_class(member, properties) for member in operand[1:]])
    raise _UncommonError
