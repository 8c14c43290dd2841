"""RDF terms and triples."""

from typing import NamedTuple, TypeAlias


class Literal(NamedTuple):
    """An RDF literal as it was written. A plain or tagged string has no datatype."""

    text: str
    datatype: str = ""
    language: str = ""


# An RDF term. An IRI is itself, and a blank node starts with "_:".
Node: TypeAlias = str | Literal
Triple: TypeAlias = tuple[str, str, Node]
# With the name of its graph, which is empty for the default one.
Quad: TypeAlias = tuple[str, str, Node, str]
