"""OBO Graphs JSON."""

import json

import pytest

from ontalg.translate.errors import InputError
from ontalg.translate.language import Inclusion
from ontalg.translate.loading.ontologies import load_document
from ontalg.translate.terms.annotations import Annotation
from ontalg.translate.terms.namespaces import DEFINITION, LABEL, OBO, OBO_IN_OWL, REPLACED_BY
from ontalg.translate.terms.triples import Literal

A, B, C, P = (OBO + name for name in ("X_1", "X_2", "X_3", "R_1"))


def graph(**keys):
    return load_document(json.dumps({"graphs": [keys]}).encode(), name="g.json")


def test_the_smallest_graph(fixtures):
    document = load_document(fixtures / "reading" / "obographs.json")
    assert document.theory.constraints == {Inclusion(A, B)}
    assert (document.header.iri, document.names.label(A)) == (OBO + "demo.owl", "a")


def test_each_kind_of_axiom():
    document = graph(
        nodes=[{"id": name, "type": "INDIVIDUAL"} for name in ("urn:i", "urn:j")],
        edges=[
            {"sub": "X:1", "pred": "R:1", "obj": "X:2", "meta": {"comments": ["why"]}},
            {"sub": "R:1", "pred": "subPropertyOf", "obj": "R:2"},
            {"sub": "urn:i", "pred": "type", "obj": A},
            {"sub": "urn:i", "pred": P, "obj": "urn:j"},
        ],
        equivalentNodesSets=[{"nodeIds": [B, C]}],
        logicalDefinitionAxioms=[
            {
                "definedClassId": A,
                "genusIds": [B],
                "restrictions": [{"propertyId": P, "fillerId": C}],
            }
        ],
        domainRangeAxioms=[
            {
                "predicateId": P,
                "rangeClassIds": [C],
                "allValuesFromEdges": [{"sub": A, "pred": P, "obj": B}],
            }
        ],
        propertyChainAxioms=[{"predicateId": P, "chainPredicateIds": [P, P]}],
    )
    assert {origin.axiom for origin in document.stated} == {
        ("SubClassOf", A, ("some", P, B)),
        ("SubPropertyOf", P, OBO + "R_2"),
        ("Type", "urn:i", A),
        ("Fact", "urn:i", P, "urn:j"),
        ("EquivalentTo", B, C),
        ("EquivalentTo", A, ("and", B, ("some", P, C))),
        ("Range", P, C),
        ("SubClassOf", A, ("only", P, B)),
        ("SubPropertyOf", ("chain", P, P), P),
    }
    assert list(document.axiom_annotations) == [("SubClassOf", A, ("some", P, B))]


@pytest.mark.parametrize("restrictions", [[], [None]])
def test_part_of_a_definition_is_not_read_as_all_of_it(restrictions):
    definition = {"definedClassId": A, "genusIds": [B], "restrictions": restrictions}
    document = graph(logicalDefinitionAxioms=[definition])
    assert Inclusion(B, A) not in document.theory.constraints
    assert [omission.kind for omission in document.omissions] == ["malformed"]


def test_annotations():
    meta = {
        "definition": {"val": "d", "xrefs": ["b:1"]},
        "synonyms": [{"pred": "hasExactSynonym", "val": "s", "synonymType": "T:1"}],
        "basicPropertyValues": [{"pred": REPLACED_BY, "val": B}],
        "deprecated": True,
    }
    document = graph(nodes=[{"id": A, "type": "CLASS", "lbl": "a", "meta": meta}])
    kind = Annotation(OBO_IN_OWL + "hasSynonymType", OBO + "T_1")
    assert document.annotations[A][:4] == [
        (LABEL, Literal("a"), ()),
        (DEFINITION, Literal("d"), (Annotation(OBO_IN_OWL + "hasDbXref", Literal("b:1")),)),
        (OBO_IN_OWL + "hasExactSynonym", Literal("s"), (kind,)),
        (REPLACED_BY, B, ()),
    ]
    assert document.obsolete == {A}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"graphs": [{"nodes": [{"lbl": "a"}]}]}', "'id' is missing in ."),
        ('{"graphs": [{"nodes": [{"id": 1}]}]}', "'id' is not a string"),
        ('{"graphs": [{"nodes": [], "edges": [[]]}]}', "a member of 'edges' is not an object"),
        ('{"graphs": [{"nodes": [\n{"id": "X', ":2:8: .*cut off"),
    ],
)
def test_a_broken_graph_is_refused(text, message):
    with pytest.raises(InputError, match="^g.json.*" + message):
        load_document(text.encode(), name="g.json")
