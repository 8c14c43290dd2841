"""The namespaces of a file of shapes, and a short way to spell one."""

from typing import TypeAlias

from ..rdf.descriptions import Description, Value
from ..terms.namespaces import XSD
from ..terms.triples import Literal

SH = "http://www.w3.org/ns/shacl#"
SHAPE = "urn:ontalg:shape:"

# SHACL's parameters by their local names, each with one value.
Test: TypeAlias = dict[str, Value]


def node(test: Test) -> Description:
    return Description(None, {SH + name: [value] for name, value in test.items()})


def on_focus(test: Test) -> Test:
    """As the parameters of a node shape, which has no path."""
    return {"property": node(test)} if "path" in test else test


def any_of(tests: list[Test]) -> Test:
    tests = list(map(on_focus, tests))
    return tests[0] if len(tests) == 1 else {"or": list(map(node, tests))}


def integer(number: int) -> Literal:
    return Literal(str(number), XSD + "integer")
