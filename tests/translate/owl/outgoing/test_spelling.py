"""Which axiom a statement becomes."""

import warnings

import pytest

import ontalg
from ontalg.translate.axioms import Axiom
from ontalg.translate.document import Document
from ontalg.translate.language import (
    BOTTOM,
    TOP,
    AllDisjoint,
    AtLeast,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
    Theory,
)
from ontalg.translate.saving.documents import document_text
from ontalg.translate.terms.namespaces import BARE, LABEL, OWL, RDF, XSD

A, B, C = (BARE + name for name in "ABC")
p, q, r = (Role(BARE + name) for name in "pqr")
STRING = XSD + "string"
SOME_P, VALUE_OF_P = AtLeast(p), AtLeast(p.inverse())


def written(statements, format, **details):
    document = Document(Theory.of(statements), **details)
    with warnings.catch_warnings(record=True, action="always") as notes:
        text = document_text(document, document, format)
    return text, [str(note.message) for note in notes]


def axioms(statements, **details):
    text, notes = written(statements, "ofn", **details)
    assert not notes
    lines = text.replace("Object", "").replace("owl:", "").replace(":", "").splitlines()
    return [x for x in lines[:-1] if x and not x.startswith(("Prefix", "Ontology", "Declaration"))]


def both(kind, first, second):
    return [kind(first, second), kind(second, first)]


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        ([Inclusion(A, B)], "SubClassOf(A B)"),
        ([Inclusion(B, A, True)], "DisjointClasses(A B)"),
        (both(Inclusion, A, B), "EquivalentClasses(A B)"),
        ([Inclusion(SOME_P, A)], "PropertyDomain(p A)"),
        ([Inclusion(VALUE_OF_P, A)], "PropertyRange(p A)"),
        ([Inclusion(VALUE_OF_P, STRING)], "DataPropertyRange(p xsdstring)"),
        ([Inclusion(AtLeast(p, 2), BOTTOM)], "FunctionalProperty(p)"),
        ([Inclusion(AtLeast(p.inverse(), 2), BOTTOM)], "InverseFunctionalProperty(p)"),
        ([Inclusion(A, SOME_P)], "SubClassOf(A SomeValuesFrom(p Thing))"),
        ([Inclusion(A, AtLeast(p.inverse(), 3))], "SubClassOf(A MinCardinality(3 InverseOf(p)))"),
        ([Inclusion(A, AtLeast(p, 3), True)], "SubClassOf(A MaxCardinality(2 p))"),
        (
            [Inclusion(A, AtLeast(p, 2)), Inclusion(A, AtLeast(p, 3), True)],
            "SubClassOf(A ExactCardinality(2 p))",
        ),
        ([RoleInclusion(p, q)], "SubPropertyOf(p q)"),
        ([RoleInclusion(p, q.inverse())], "SubPropertyOf(p InverseOf(q))"),
        ([RoleInclusion(p, p.inverse())], "SymmetricProperty(p)"),
        (both(RoleInclusion, p, q), "EquivalentProperties(p q)"),
        (both(RoleInclusion, p, q.inverse()), "InverseProperties(p q)"),
        ([AllDisjoint(frozenset({A, B, C}))], "DisjointClasses(A B C)"),
        ([Inclusion(TOP, A)], "SubClassOf(Thing A)"),
        ([Inclusion(TOP, BOTTOM)], "SubClassOf(Thing Nothing)"),
        ([Relationship(A, p, B)], "SubClassOf(A SomeValuesFrom(p B))"),
        ([Relationship(TOP, p.inverse(), B)], "SubClassOf(Thing SomeValuesFrom(InverseOf(p) B))"),
        ([Relationship(VALUE_OF_P, q, B)], "PropertyRange(p SomeValuesFrom(q B))"),
        ([Relationship(A, p, STRING)], "SubClassOf(A DataSomeValuesFrom(p xsdstring))"),
        ([DisjointRoles(q, p)], "DisjointProperties(p q)"),
        ([DisjointRoles(p.inverse(), q)], "DisjointProperties(p InverseOf(q))"),
        ([DisjointRoles(p, p.inverse())], "AsymmetricProperty(p)"),
        ([Axiom(("Transitive", p.property))], "TransitiveProperty(p)"),
    ],
)
def test_each_statement_gets_its_usual_axiom(statements, expected):
    assert axioms(statements) == [expected]


@pytest.mark.parametrize(
    ("statements", "expected"),
    [
        ([Inclusion(A, SOME_P, True)], ["DisjointClasses(A SomeValuesFrom(p Thing))"]),
        ([Inclusion(A, VALUE_OF_P, True)], ["SubClassOf(SomeValuesFrom(p A) Nothing)"]),
        (
            [Inclusion(AtLeast(q), VALUE_OF_P, True)],
            ["SubClassOf(SomeValuesFrom(p SomeValuesFrom(q Thing)) Nothing)"],
        ),
        (
            [*both(RoleInclusion, p, q.inverse()), Relationship(A, p.inverse(), B)],
            ["SubClassOf(A SomeValuesFrom(q B))", "InverseProperties(p q)"],
        ),
        (
            [RoleInclusion(p, p.inverse()), Inclusion(A, VALUE_OF_P)],
            ["SubClassOf(A SomeValuesFrom(p Thing))", "SymmetricProperty(p)"],
        ),
        ([Inclusion(VALUE_OF_P, BOTTOM)], ["PropertyDomain(p Nothing)"]),
        (
            both(Inclusion, A, VALUE_OF_P),
            ["SubClassOf(A SomeValuesFrom(InverseOf(p) Thing))", "PropertyRange(p A)"],
        ),
        (
            [Inclusion(A, SOME_P), Inclusion(A, AtLeast(p, 2), True)],
            ["SubClassOf(A MaxCardinality(1 p))", "SubClassOf(A SomeValuesFrom(p Thing))"],
        ),
    ],
)
def test_what_el_can_say_is_said_in_el(statements, expected):
    assert axioms(statements) == expected


def test_a_data_property_has_some_literal():
    found = axioms([Inclusion(A, SOME_P)], data_properties={p.property})
    assert found == ["SubClassOf(A DataSomeValuesFrom(p rdfsLiteral))"]


def test_relatives_of_a_data_property_are_data_properties():
    links = [RoleInclusion(q, p), RoleInclusion(q, r)]
    text, notes = written([Inclusion(VALUE_OF_P, STRING), *links], "ttl")
    assert text.count("owl:DatatypeProperty") == 3
    assert not notes


KINDS = {"data_properties": {p.property}, "object_properties": {q.property}}
BEYOND_OWL = [
    (Inclusion(AtLeast(p.inverse(), 2), BOTTOM), "InverseFunctional", "a data property: p"),
    (Inclusion(A, STRING), "rdfs:subClassOf xsd:string", "place of a class: xsd:string"),
    (RoleInclusion(q, p), "rdfs:subPropertyOf :p", "and an object property: p, q"),
]


@pytest.mark.parametrize(
    ("statement", "axiom", "fault"),
    [*BEYOND_OWL, (RoleInclusion(p, Role(LABEL)), "PropertyOf rdfs:label", "term: rdfs:label")],
)
def test_rdf_says_what_owl_dl_cannot_with_a_note(statement, axiom, fault):
    text, [note] = written([statement], "ttl", **KINDS)
    assert axiom in text
    assert note.endswith(fault)


@pytest.mark.parametrize("format", ["ofn", "owx"])
@pytest.mark.parametrize(("statement", "_", "fault"), BEYOND_OWL)
def test_the_owl_syntaxes_leave_that_out_and_count_it(statement, _, fault, format):
    text, [note] = written([statement], format, **KINDS)
    assert "Sub" not in text and "Functional" not in text
    assert note.startswith("left out") and note.endswith(f"{fault.partition(':')[0]} (1)")


def test_a_count_that_reaches_a_transitive_property_is_noted():
    whole = ontalg.parse("A ⊑ (≥2 p)\np ⊑ t\nTransitive: t")
    with pytest.warns(UserWarning, match="not OWL 2 DL.*transitive.*: t$"):
        whole.project(["A", "t"]).to_text("ofn")


@pytest.mark.parametrize(
    ("turtle", "fault"),
    [
        (":a owl:sameAs :a .", "the same as itself alone: :a$"),
        (
            ':p a rdf:Property . :A a owl:Class; :p "x" .',
            "undeclared property as an annotation: :p$",
        ),
    ],
)
def test_what_an_input_brings_from_outside_owl_dl_is_noted(turtle, fault):
    head = f"@prefix : <http://example.org/> . @prefix owl: <{OWL}> . @prefix rdf: <{RDF}> ."
    with pytest.warns(UserWarning, match=f"not OWL 2 DL.*{fault}"):
        ontalg.load(f"{head} {turtle}".encode()).to_text("ttl")
