"""pySHACL's verdict on data, under the shapes that ontalg writes."""

import warnings
from typing import NamedTuple
from unittest.mock import patch

import pyshacl
import rdflib
from rdflib.namespace import SH

import ontalg
from support import probes

HEAD = """@prefix : <urn:ontalg:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


class Result(NamedTuple):
    focus: str
    severity: str
    message: str
    value: rdflib.term.Node | None


def graph(turtle):
    """With each literal as it was spelled."""
    with (
        patch.object(rdflib, "NORMALIZE_LITERALS", False),
        warnings.catch_warnings(action="ignore"),
    ):
        return rdflib.Graph().parse(data=turtle, format="turtle")


def shapes_of(ontology):
    with warnings.catch_warnings(action="ignore"):
        return ontology.to_text("shacl")


def results(shapes, data="", check_form=False):
    """`check_form` also holds the shapes to SHACL's own, and raises if they are ill-formed."""
    shapes = graph(shapes) if isinstance(shapes, str) else shapes
    _, report, text = pyshacl.validate(graph(data), shacl_graph=shapes, meta_shacl=check_form)
    assert isinstance(report, rdflib.Graph), text
    return [
        Result(
            str(report.value(each, SH.focusNode)).removeprefix("urn:ontalg:"),
            report.value(each, SH.resultSeverity).fragment,
            str(report.value(each, SH.resultMessage)),
            report.value(each, SH.value),
        )
        for each in report.objects(None, SH.result)
    ]


def violations(shapes, data):
    return [result for result in results(shapes, data) if result.severity == "Violation"]


def random_ontology(chance):
    def role():
        return chance.choice(probes.PROPERTIES) + chance.choice(["", "⁻"])

    def name():
        return chance.choice(probes.CLASSES)

    more = [
        f"{name()} ⊑ {role()} some {name()}",
        "DisjointClasses: " + ", ".join(chance.sample(probes.CLASSES, 3)),
        f"r ⊑ ¬{chance.choice(['p', 'p⁻', 'q', 'r⁻'])}",
        f"r ⊑ q{chance.choice(['', '⁻'])}",
        f"(≥2 {role()}) ⊑ {name()}",
        "(≥1 v⁻) ⊑ xsd:integer\n(≥2 v) ⊑ ⊥",
        "(≥1 w⁻) ⊑ xsd:string\n(≥2 w⁻) ⊑ ⊥",
        "v ⊑ w",
    ]
    lines = probes.ontology(chance) + chance.sample(more, 3)
    return ontalg.parse(probes.DECLARATIONS + "property v w\n" + "\n".join(lines))
