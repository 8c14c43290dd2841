"""What the OWL parser would refuse, alter or panic at is read all the same."""

import pytest

from ontalg.translate.errors import LimitError
from ontalg.translate.language import AtLeast, Inclusion, Role, RoleInclusion
from ontalg.translate.loading.ontologies import load_document
from ontalg.translate.terms.namespaces import LABEL
from ontalg.translate.terms.triples import Literal

A, P = '<Class IRI="urn:A"/>', '<ObjectProperty IRI="urn:p"/>'


def functional(axioms):
    return load_document(f"Ontology({axioms})".encode())


def xml(axioms):
    return load_document(f'<Ontology xmlns="urn:x">{axioms}</Ontology>'.encode())


def manchester(parent):
    return load_document(f"ObjectProperty: <urn:p> Class: <urn:A> SubClassOf: {parent}\n".encode())


@pytest.mark.parametrize("n", [2**31 - 1, 2**31, 2**32 + 1, 10**12])
def test_large_counts_are_exact(n, capfd):
    restriction = f'<ObjectMinCardinality cardinality="{n}">{P}</ObjectMinCardinality>'
    for document in (
        functional(f"SubClassOf(<urn:A> ObjectMinCardinality({n} <urn:p>))"),
        xml(f"<SubClassOf>{A}{restriction}</SubClassOf>"),
        manchester(f"<urn:p> min {n}"),
        manchester(f"<urn:p>\xa0min\xa0{n}"),
    ):
        assert document.theory.constraints == {Inclusion("urn:A", AtLeast(Role("urn:p"), n))}
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("iri", ["http://e/a b|%#é#", "http://127.0.0.1:3333/B", "a_b:c", "urn:"])
def test_iris_stay_as_written(iri):
    for document in (
        functional(f"SubClassOf(<urn:A> <{iri}>)"),
        xml(f'<SubClassOf>{A}<Class IRI="{iri}"/></SubClassOf>'),
        manchester(f"<{iri}>"),
    ):
        assert document.theory.constraints == {Inclusion("urn:A", iri)}


@pytest.mark.parametrize(
    ("element", "value"),
    [
        ("<Literal/>", Literal("")),
        ('<Literal xml:lang="en_GB">\\") &amp;</Literal>', Literal('\\") &', "", "en_GB")),
    ],
)
def test_literals_stay_as_written(element, value):
    label = f'<AnnotationProperty IRI="{LABEL}"/><IRI>urn:A</IRI>{element}'
    document = xml(
        f"<AnnotationAssertion>{label}</AnnotationAssertion><Declaration>{A}</Declaration>"
    )
    assert document.annotations == {"urn:A": [(LABEL, value, ())]}


def test_lists_of_one_and_inverses_of_inverses():
    document = functional(
        "SubClassOf(<urn:A> ObjectIntersectionOf(<urn:B>)) EquivalentClasses(<urn:C>) "
        "InverseObjectProperties(<urn:p> ObjectInverseOf(<urn:q>))"
    )
    p, q = Role("urn:p"), Role("urn:q")
    expected = {Inclusion("urn:A", "urn:B"), RoleInclusion(p, q), RoleInclusion(q, p)}
    assert document.theory.constraints >= expected
    assert document.theory.classes == {"urn:A", "urn:B", "urn:C"}
    assert (document.exact_axioms, document.theory.properties) == (3, {"urn:p", "urn:q"})


def test_a_surplus_operand_costs_its_axiom_and_no_other():
    document = xml(
        f"<SubClassOf>{A}<ObjectSomeValuesFrom>{P}{A}{A}</ObjectSomeValuesFrom></SubClassOf>"
        f'<SubClassOf>{A}<Class IRI="urn:B"/></SubClassOf>'
    )
    assert document.theory.constraints == {Inclusion("urn:A", "urn:B")}
    assert [omission.kind for omission in document.omissions] == ["malformed"]


def test_manchester_nests_no_deeper_without_brackets():
    with pytest.raises(LimitError, match="100 levels"):
        manchester("<urn:p> some " * 101 + "<urn:B>")
