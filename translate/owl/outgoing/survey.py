"""What annotations and axioms use: properties, nodes, datatypes and languages."""

from collections.abc import Iterable, Sequence
from typing import Any

from ...axioms import Axiom
from ...terms.annotations import Annotation, in_order
from ...terms.triples import Literal
from .leaves import leaves


class Survey:
    """It is taken while each annotation is fresh from decoding, which is far faster."""

    def __init__(self) -> None:
        self.properties: set[str] = set()
        # The IRIs and blank nodes, each with the property whose value it is, if any.
        self.nodes: set[tuple[str | None, Any]] = set()
        # The datatypes and languages of literals, in pairs.
        self.forms: set[tuple[str, str]] = set()

    def of(self, annotations: Sequence[Annotation]) -> tuple[Annotation, ...]:
        """The annotations in order, each once."""
        self.add_annotations(annotations)
        return in_order(annotations)

    def add_annotations(self, annotations: Sequence[Annotation]) -> None:
        pending = list(annotations)
        for property, value, nested in pending:
            self.properties.add(property)
            if isinstance(value, str):
                self.nodes.add((property, value))
            elif value[1] or value[2]:
                self.forms.add(value[1:])
            if nested:
                pending += nested

    def add(self, axioms: Iterable[Axiom]) -> None:
        for leaf in (leaf for axiom in filter(_has_values, axioms) for leaf in leaves(axiom)):
            if isinstance(leaf, Literal):
                self.forms.add(leaf[1:])
            else:
                self.nodes.add((None, leaf))

    def values_of(self, property: str) -> set[str]:
        return {node for other, node in self.nodes if other == property}

    def languages(self) -> set[str]:
        return {tag for _, tag in self.forms if tag}


def _has_values(axiom: Axiom) -> bool:
    """False for the commonest axioms, which can hold no literal and no blank node."""
    if axiom[0] != "SubClassOf" or type(axiom[1]) is not str:
        return True
    sup = axiom[2]
    return not (type(sup) is str or (sup[0] == "some" and type(sup[2]) is str))
