"""What a file says beside its logic is kept, or else counted."""

import pickle

import pytest

from ontalg.translate.document import merge
from ontalg.translate.loading.ontologies import load_document
from ontalg.translate.loading.schemas import load_schema
from ontalg.translate.terms.annotations import Annotation, Deferred, Header, headlines, joined
from ontalg.translate.terms.namespaces import COMMENT, LABEL, RDFS, XSD
from ontalg.translate.terms.triples import Literal
from support.readings import facts

NS = "http://example.org/a#"
A, B, C, P, SOURCE, SYNONYM = (NS + name for name in ("A", "B", "C", "p", "source", "synonym"))
PREFIXES = (
    f"@prefix : <{NS}> . @prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <{RDFS}> ."
    "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n"
)


def turtle(text, name="t.ttl"):
    return load_document((PREFIXES + text).encode(), name=name)


def source(text, *nested):
    return (Annotation(SOURCE, Literal(text), nested),)


@pytest.mark.parametrize("name", ["annotated.ofn", "annotated.ttl"])
def test_annotations_are_read_wherever_they_stand(fixtures, name):
    document = load_document(fixtures / "reading" / name)
    licence = Annotation(NS + "licence", "http://example.org/licence", source("a lawyer"))
    assert document.header == Header(NS[:-1], NS[:-1] + "/1", (), (licence,))
    annotations = document.annotations
    assert set(annotations[A]) == {
        (SYNONYM, Literal("a"), source("a book", Annotation(COMMENT, Literal("p. 3")))),
        (SYNONYM, Literal("a"), (Annotation(SOURCE, NS + "i"),)),
    }
    assert annotations[SYNONYM] == [(LABEL, Literal("other name", "", "en"), ())]
    assert annotations[NS + "i"] == [(RDFS + "seeAlso", A, ())]
    assert annotations[NS + "unheard-of"] == [(COMMENT, Literal("1", XSD + "integer"), ())]
    assert annotations[annotations[B][0].value] == [(LABEL, Literal("an author"), ())]
    assert (document.obsolete, document.individuals) == ({C}, {NS + "i"})
    assert set(document.annotation_axioms) == {
        ("SubPropertyOf", SYNONYM, LABEL),
        ("Range", NS + "licence", B),
    }
    x = ("Variable", NS + "x")
    body = (("ClassAtom", A, x), ("ObjectPropertyAtom", P, x, NS + "i"))
    atoms = ("atoms", body, (("SameIndividualAtom", None, x, NS + "i"),))
    assert document.axiom_annotations == {
        ("SubPropertyOf", SYNONYM, LABEL): source("taste"),
        ("SubClassOf", A, ("some", P, B)): source("a guess"),
        ("DisjointWith", A, B, C): source("a count"),
        ("Transitive", P): source("a proof"),
        ("Fact", NS + "i", P, NS + "i"): source("a look"),
        ("Rule", (A, P), (), atoms): (Annotation(LABEL, Literal("a rule")),),
    }
    assert (len(document.stated), document.notes, document.files[0].ignored) == (5, (), {})


def test_manchester_and_owl_xml_have_nested_annotations_too():
    manchester = (
        f"Prefix: : <{NS}>\nOntology: <urn:o> <urn:v>\nAnnotations: :source 1.5f\nClass: B\n"
        'Class: A Annotations: Annotations: :source "n" rdfs:seeAlso B\n'
        'SubClassOf: Annotations: :source "s" B\n'
    )
    on = '<Annotation><AnnotationProperty abbreviatedIRI=":source"/>'
    on += "<Literal%s</Literal></Annotation>"
    xml = (
        f'<Ontology ontologyIRI="urn:o" versionIRI="urn:v"><Prefix name="" IRI="{NS}"/>'
        + on % f' datatypeIRI="{XSD}float">1.5'
        + f"<AnnotationAssertion>{on % '>n'}"
        f'<AnnotationProperty IRI="{RDFS}seeAlso"/><IRI>{A}</IRI><IRI>{B}</IRI>'
        f'</AnnotationAssertion><SubClassOf>{on % ">s"}<Class IRI="{A}"/><Class IRI="{B}"/>'
        "</SubClassOf></Ontology>"
    )
    for text in (manchester, xml):
        document = load_document(text.encode())
        number = Annotation(SOURCE, Literal("1.5", XSD + "float"))
        assert document.header == Header("urn:o", "urn:v", (), (number,))
        assert document.annotations == {A: [(RDFS + "seeAlso", B, source("n"))]}
        assert document.axiom_annotations == {("SubClassOf", A, B): source("s")}


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("[] owl:onProperty :p ; owl:someValuesFrom :B .", "list or expression in no axiom"),
        (":A :authors ( :i ) .", "list or expression in no axiom"),
        ("[] owl:annotatedSource :A ; :source 1 .", "unfinished owl:Axiom"),
        ("[] a rdf:Statement .", "type of an RDF statement or container"),
        (":g a owl:AllDifferent ; owl:members ( :i :j ) .", "IRI of an axiom"),
        (
            "[] owl:annotatedSource :A ; owl:annotatedProperty rdf:type ; "
            "owl:annotatedTarget owl:Class ; :source 1 .",
            "annotation on a declaration",
        ),
        (
            ":z a owl:Ontology ; owl:priorVersion :old . :old a owl:Ontology .",
            "declaration of another ontology",
        ),
    ],
)
def test_what_no_field_holds_is_counted(text, kind):
    assert turtle(":A a owl:Class . " + text).files[0].ignored == {kind: 1}


def test_an_annotation_that_cannot_be_kept_does_not_cost_its_axiom():
    document = load_document(
        b"Ontology(SubClassOf(Annotation(<urn:p>) <urn:A> <urn:B>) "
        b'Declaration(Annotation(<urn:p> "x") Class(<urn:C>)))'
    )
    assert (document.exact_axioms, len(document.theory.classes)) == (1, 3)
    assert document.files[0].ignored == {
        "malformed annotation": 1,
        "annotation on a declaration": 1,
    }


def test_an_axiom_that_is_only_annotated_is_read_with_a_note():
    document = turtle(
        "[] owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ; "
        "owl:annotatedTarget :B ; :source 1 ."
    )
    assert [origin.axiom for origin in document.stated] == [("SubClassOf", A, B)]
    assert "annotate axioms that are not stated (1)" in document.notes[0]


def test_a_file_is_told_from_its_imports(tmp_path):
    (tmp_path / "main.ttl").write_text(
        PREFIXES + "<urn:main> a owl:Ontology ; owl:imports <urn:base> . "
        ':A rdfs:subClassOf :B ; rdfs:label "a" . :i :p :j .'
    )
    (tmp_path / "base.ttl").write_text(
        PREFIXES + '<urn:base> a owl:Ontology . :B rdfs:subClassOf :C . :A rdfs:comment "b" . '
        ":p a owl:ObjectProperty ."
    )
    document = load_document(tmp_path / "main.ttl")
    own, base = document.files
    assert (own.is_import, base.is_import, base.path) == (False, True, tmp_path / "base.ttl")
    assert document.header == own.header == Header("urn:main", None, ("urn:base",))
    assert set(own.axioms) == {("SubClassOf", A, B), ("Fact", NS + "i", P, NS + "j")}
    assert dict(own.annotations) == {A: [(LABEL, Literal("a"), ())]}
    assert (own.declared["object_properties"], base.declared["object_properties"]) == (set(), {P})
    assert {value.text for _, value, _ in document.annotations[A]} == {"a", "b"}


def test_a_merge_keeps_all_of_both(fixtures):
    parts = [load_document(fixtures / "reading" / x) for x in ("annotated.ofn", "every-tag.obo")]
    both = merge(parts, "both")
    without_header = {fact for fact in facts(parts[1]) if not fact[0].startswith("header")}
    assert facts(both) == facts(parts[0]) | without_header
    assert both.files == parts[0].files + parts[1].files
    assert facts(pickle.loads(pickle.dumps(both))) == facts(both)


def test_blank_nodes_of_two_files_stay_apart():
    both = merge([turtle(f':A :source _:b . _:b rdfs:label "{n}" .') for n in (1, 2)], "both")
    assert [len(both.annotations[value]) for _, value, _ in both.annotations[A]] == [1, 1]


def test_joining_and_labels_decode_nothing():
    label, decoded = Annotation(LABEL, Literal("a")), []
    deferred = Deferred({A}, lambda term: decoded.append(term) or [label], lambda _: [label])
    together = joined([joined([deferred, {B: []}]), {A: source("x")}])
    assert (set(together), C in together) == ({A, B}, False)
    assert label in headlines(together)[A]
    assert decoded == []
    assert (together[A], decoded) == ([label, *source("x")], [A])
    assert joined([{A: []}, deferred], first_only=True)[A] == []


def test_a_schema_has_its_annotations_too(fixtures):
    path = fixtures / "reading" / "annotated.ttl"
    document, (_, header) = load_document(path), load_schema(path)
    assert (header.header, header.annotations[A]) == (document.header, document.annotations[A])


def test_a_class_that_is_used_as_a_property_gets_a_note(fixtures):
    (note,) = load_document(fixtures / "reading" / "property-under-class.ttl").notes
    assert note.endswith("a class is used as a property, and is read as both: :Place")
    (note,) = turtle(":p a owl:ObjectProperty . :A rdfs:subClassOf :p .").notes
    assert note == "t.ttl: a property is used as a class, and is read as both: :p"
    assert not turtle(":p a owl:ObjectProperty, owl:Class . :A rdfs:subClassOf :p .").notes
