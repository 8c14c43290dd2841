import warnings

import pytest

import ontalg
from ontalg.ontology import inside
from support.readings import facts

HEAD = """Prefix(G:=<http://purl.obolibrary.org/obo/G_>) Prefix(:=<http://example.org/>)
Prefix(oio:=<http://www.geneontology.org/formats/oboInOwl#>)
Prefix(R:=<http://purl.obolibrary.org/obo/R_>) Ontology("""


def written(ontology):
    with warnings.catch_warnings(record=True, action="always") as notes:
        text = ontology.to_text("obo")
    return text, " ".join(str(note.message) for note in notes)


def functional(axioms):
    return ontalg.load(f"{HEAD}{axioms})".encode())


def held(ontology):
    found = facts(inside(ontology).document, unordered=True)
    return {fact for fact in found if fact[0] != "ignored"}


def test_every_tag_reads_back(fixtures):
    garden = ontalg.load(fixtures / "reading/every-tag.obo")
    text, _ = written(garden)
    again = ontalg.load(text.encode())
    # A term that was only mentioned gets a stanza, and with it an id and the default namespace.
    gained = {x[2][0].partition("#")[2] for x in held(again) - held(garden) if x[0] == "on"}
    assert held(garden) <= held(again) and gained <= {"id", "hasOBONamespace", "comment"}
    assert '\nsubsetdef: slim2 ""\n' in text
    assert written(again)[0] == written(ontalg.load(written(again)[0].encode()))[0]
    for line in [
        "id: part_of",
        "alt_id: G:91",
        "is_a: near",
        'synonym: "weed" NARROW lay [book:1]',
    ]:
        assert f"\n{line}" in text
    assert "\nid: G:91" not in text


@pytest.mark.parametrize(
    ("axioms", "line"),
    [
        ("SubClassOf(G:1 ObjectSomeValuesFrom(R:1 G:2))", "relationship: R:1 G:2"),
        ("SubClassOf(G:1 ObjectMinCardinality(2 R:1 G:2))", 'R:1 G:2 {minCardinality="2"}'),
        ("SubClassOf(G:1 ObjectAllValuesFrom(R:1 G:2))", 'R:1 G:2 {all_only="true"}'),
        ("SubClassOf(:A <mailto:b>)", "id: http://example.org/A\nis_a: mailto:b"),
        ("SubClassOf(G:1 G:a_b)", "is_a: http://purl.obolibrary.org/obo/G_a_b"),
        ("SubObjectPropertyOf(ObjectPropertyChain(R:1 R:2) R:1)", "transitive_over: R:2"),
        ('AnnotationAssertion(rdfs:label G:1 " a {b=1} ! c\\\\")', r"name: \Wa \{b=1\} \! c\\"),
        ('AnnotationAssertion(rdfs:comment G:1 "x\n[Term]\nid: G:9")', r"comment: x\n[Term]\nid"),
        (
            'AnnotationAssertion(rdfs:label G:1 "a") AnnotationAssertion(rdfs:label G:1 "b")',
            'name: a\nproperty_value: rdfs:label "b" xsd:string',
        ),
        (
            'Declaration(ObjectProperty(R:1)) AnnotationAssertion(oio:hasDbXref R:1 "RO:0000057")',
            'hasDbXref "RO:0000057" xsd:string',
        ),
        (
            'AnnotationAssertion(Annotation(oio:hasDbXref "a, b]") oio:hasExactSynonym G:1 "\\"")',
            r'synonym: "\"" EXACT [a\,\ b\]]',
        ),
    ],
)
def test_a_line_reads_back_as_what_it_was(axioms, line):
    ontology = functional(f"Declaration(Class(G:1)) {axioms}")
    text, note = written(ontology)
    assert line in text and not note
    missing = held(ontology) - held(ontalg.load(text.encode()))
    assert {fact[0] for fact in missing} <= {"header"}


@pytest.mark.parametrize(
    ("axioms", "counted"),
    [
        ("SubClassOf(G:1 ObjectSomeValuesFrom(ObjectInverseOf(R:1) G:2))", "OBO cannot say (1)"),
        ("DataPropertyDomain(R:1 G:1)", "OBO cannot say (1), data property or datatype (1)"),
        (
            "EquivalentClasses(G:1 ObjectIntersectionOf(G:2 G:3))"
            "EquivalentClasses(G:1 ObjectIntersectionOf(G:4 G:5))",
            "second definition of a term (1)",
        ),
        ("Declaration(NamedIndividual(:a)) ClassAssertion(G:1 :a)", "say (1), individual (1)"),
        ('Declaration(Class(G:1)) AnnotationAssertion(rdfs:label G:1 "a"@en)', "language tag (1)"),
    ],
)
def test_what_obo_cannot_hold_is_counted(axioms, counted):
    text, note = written(functional(axioms))
    assert note.endswith(counted)
    assert text.count("intersection_of") in (0, 2)
    assert "relationship" not in text and "domain" not in text


def test_the_english_label_is_the_name():
    labels = (f"AnnotationAssertion(rdfs:label G:1 {x})" for x in ('"Baum"@de', '"tree"@en'))
    assert "name: tree\n" in written(functional(f"Declaration(Class(G:1)) {' '.join(labels)}"))[0]
