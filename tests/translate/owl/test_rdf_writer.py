import pytest

from ontalg.translate.annotations import Annotation
from ontalg.translate.document import Document
from ontalg.translate.language import (
    BOTTOM,
    AllDisjoint,
    AtLeast,
    Inclusion,
    Role,
    RoleInclusion,
    Theory,
)
from ontalg.translate.namespaces import BARE, LABEL, SKOS, XSD
from ontalg.translate.owl.rdf_writer import ontology_triples
from ontalg.translate.rdf.writer import write_triples
from ontalg.translate.triples import Literal

A, B, C = (BARE + name for name in "ABC")
p, q, r = (Role(BARE + name) for name in "pqr")
STRING = XSD + "string"


def written(statements, **details):
    triples, notes = ontology_triples(Document(Theory.of(statements), **details))
    text = write_triples(triples, {}, "ttl").replace("^^xsd:nonNegativeInteger", "")
    return " ".join(text.split()), notes


def on(role, bound):
    return f"[ a owl:Restriction ; owl:onProperty {role} ; owl:{bound} ]"


def both(kind, first, second):
    return [kind(first, second), kind(second, first)]


@pytest.mark.parametrize(
    ("statements", "axiom"),
    [
        ([Inclusion(A, B)], ":A a owl:Class ; rdfs:subClassOf :B ."),
        ([Inclusion(B, A, True)], ":A a owl:Class ; owl:disjointWith :B ."),
        (both(Inclusion, A, B), ":A a owl:Class ; owl:equivalentClass :B . :B a owl:Class ."),
        ([Inclusion(AtLeast(p), A)], ":p a owl:ObjectProperty ; rdfs:domain :A ."),
        ([Inclusion(AtLeast(p.inverse()), A)], ":p a owl:ObjectProperty ; rdfs:range :A ."),
        ([Inclusion(AtLeast(p.inverse()), STRING)], "DatatypeProperty ; rdfs:range xsd:string"),
        ([Inclusion(AtLeast(p, 2), BOTTOM)], ":p a owl:ObjectProperty, owl:FunctionalProperty ."),
        ([Inclusion(AtLeast(p.inverse(), 2), BOTTOM)], "owl:InverseFunctionalProperty ."),
        ([Inclusion(A, AtLeast(p))], on(":p", "someValuesFrom owl:Thing")),
        ([Inclusion(A, AtLeast(p.inverse(), 3))], on("[ owl:inverseOf :p ]", 'minCardinality "3"')),
        ([Inclusion(A, AtLeast(p, 3), True)], on(":p", 'maxCardinality "2"')),
        (
            [Inclusion(A, AtLeast(p, 2)), Inclusion(A, AtLeast(p, 3), True)],
            "rdfs:subClassOf " + on(":p", 'cardinality "2"') + " .",
        ),
        ([RoleInclusion(p, q)], "rdfs:subPropertyOf :q ."),
        ([RoleInclusion(p, q.inverse())], "rdfs:subPropertyOf [ owl:inverseOf :q ] ."),
        ([RoleInclusion(p, p.inverse())], "owl:SymmetricProperty ."),
        (both(RoleInclusion, p, q), "owl:equivalentProperty :q . :q a owl:ObjectProperty ."),
        (both(RoleInclusion, p, q.inverse()), "owl:inverseOf :q . :q a owl:ObjectProperty ."),
        ([AllDisjoint(frozenset({A, B, C}))], "AllDisjointClasses ; owl:members ( :A :B :C ) ."),
    ],
)
def test_each_constraint_gets_its_usual_axiom(statements, axiom):
    text, notes = written(statements)
    assert axiom in text
    assert "[] a owl:Ontology ." in text
    assert not notes


def test_relatives_of_a_data_property_are_data_properties():
    links = [RoleInclusion(q, p), RoleInclusion(q, r)]
    text, notes = written([Inclusion(AtLeast(p.inverse()), STRING), *links])
    assert text.count("owl:DatatypeProperty") == 3
    assert not notes


def test_an_empty_data_property_has_an_empty_domain():
    text, notes = written([Inclusion(AtLeast(p.inverse()), BOTTOM)], data_properties={p.property})
    assert ":p a owl:DatatypeProperty ; rdfs:domain owl:Nothing ." in text
    assert not notes


@pytest.mark.parametrize(
    ("statement", "axiom", "fault"),
    [
        (Inclusion(AtLeast(p.inverse(), 2), BOTTOM), "InverseFunctional", "a data property: p"),
        (Inclusion(A, STRING), "rdfs:subClassOf xsd:string", "place of a class: xsd:string"),
        (RoleInclusion(q, p), "rdfs:subPropertyOf :p", "and an object property: p, q"),
        (RoleInclusion(p, Role(LABEL)), "rdfs:subPropertyOf rdfs:label", "term: rdfs:label"),
    ],
)
def test_what_owl_dl_cannot_say_is_written_with_a_note(statement, axiom, fault):
    kinds = {"data_properties": {p.property}, "object_properties": {q.property}}
    text, [note] = written([statement], **kinds)
    assert axiom in text
    assert note.endswith(fault)


def test_only_the_terms_of_the_theory_keep_their_annotations():
    found = [Annotation(LABEL, Literal("a")), Annotation(SKOS + "definition", Literal("the first"))]
    text, _ = written([Inclusion(A, B)], annotations={A: found * 2, C: found})
    assert ':A a owl:Class ; rdfs:label "a" ; skos:definition "the first" ;' in text
    assert text.count("owl:AnnotationProperty") == 1
    assert "skos:definition a owl:AnnotationProperty" in text
    assert " :C" not in text


def test_a_malformed_language_tag_is_mended_with_a_note():
    label = Annotation(LABEL, Literal("a", "", "en_US"))
    text, [note] = written([Inclusion(A, B)], annotations={A: [label]})
    assert '"a"@en-US' in text
    assert "language tags" in note
