"""Spellings that ROBOT reads with one clear meaning, whatever the standard says of them."""

import pytest

from ontalg.translate.loading.ontologies import load_document
from ontalg.translate.terms.namespaces import COMMENT, LABEL, XSD
from ontalg.translate.terms.triples import Literal

A, B, C, P = (f"http://example.org/t#{name}" for name in "ABCp")
DRAFT_NOTE = "in a draft of OWL/XML"


def axioms(document):
    return {origin.axiom for origin in document.stated}


def test_that_means_and(fixtures):
    document = load_document(fixtures / "reading" / "that.omn")
    assert axioms(document) == {("SubClassOf", A, ("and", B, ("some", P, B)))}


@pytest.mark.parametrize(
    ("frame", "expected"),
    [
        ("SubClassOf: (B) THAT C", [("SubClassOf", A, ("and", B, C))]),
        ("SubClassOf: that Class: that", [("SubClassOf", A, A[:-1] + "that")]),
        ("SuperClassOf: B, C", [("SubClassOf", B, A), ("SubClassOf", C, A)]),
        ("SubClassOf: p some Self", [("SubClassOf", A, ("Self", P))]),
        (
            "SubClassOf: p onlysome [B, C]",
            [("SubClassOf", A, ("and", ("some", P, B), ("some", P, C), ("only", P, ("or", B, C))))],
        ),
        ("ObjectProperty: p Characteristics: AntiSymmetric", [("Asymmetric", P)]),
        ('Annotations: rdfs:label "that 1f" # that', []),
    ],
)
def test_the_manchester_syntax_of_the_owl_api(frame, expected):
    text = f"Ontology: <http://example.org/t>\nObjectProperty: p\nClass: A {frame}\n"
    assert axioms(load_document(text.encode())) == set(expected)


def test_a_draft_of_owl_xml(fixtures):
    document = load_document(fixtures / "reading" / "draft-owlxml.owl")
    assert axioms(document) == {("SubClassOf", "http://example.org/A", "http://example.org/B")}
    assert document.header.iri == "http://example.org/o"
    assert DRAFT_NOTE in document.notes[0]


def test_the_other_words_of_the_drafts():
    a, p, i = (
        '<OWLClass URI="urn:A"/>',
        '<ObjectProperty URI="urn:p"/>',
        '<Individual URI="urn:i"/>',
    )
    document = load_document(
        f"""<Ontology xmlns="http://www.w3.org/2006/12/owl11-xml#">
        <EntityAnnotation>{a}<Label><Constant>a</Constant></Label>
          <Annotation annotationURI="{COMMENT}"><Constant datatypeURI="{XSD}int">1</Constant>
          </Annotation></EntityAnnotation>
        <SubClassOf>{a}<ObjectExistsSelf><InverseObjectProperty>{p}</InverseObjectProperty>
          </ObjectExistsSelf></SubClassOf>
        <SubObjectPropertyOf><SubObjectPropertyChain>{p}{p}</SubObjectPropertyChain>{p}
          </SubObjectPropertyOf>
        <ClassAssertion>{i}{a}</ClassAssertion><ClassAssertion>{a}{i}</ClassAssertion>
        </Ontology>""".encode()
    )
    assert axioms(document) == {
        ("SubClassOf", "urn:A", ("Self", ("inverse", "urn:p"))),
        ("SubPropertyOf", ("chain", "urn:p", "urn:p"), "urn:p"),
        ("Type", "urn:i", "urn:A"),
    }
    assert document.annotations == {
        "urn:A": [(LABEL, Literal("a"), ()), (COMMENT, Literal("1", XSD + "int"), ())]
    }


def test_the_ontologies_of_the_2010_matching_campaign_open(corpus):
    documents = [load_document(path) for path in corpus.glob("data/oaei2010/*/ontology_*.owl")]
    assert len(documents) == 4
    # As many as the files have elements for.
    assert sum(len(document.stated) for document in documents) == 116
    assert sum(len(found) for each in documents for found in each.annotations.values()) == 29
    assert not [o for each in documents for o in each.omissions if o.kind == "malformed"]
