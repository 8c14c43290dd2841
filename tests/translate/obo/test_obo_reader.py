"""OBO as the OWL API maps it. tests/peers/test_readers.py has ROBOT confirm the mapping."""

import pytest

from ontalg.translate.errors import InputError
from ontalg.translate.loading.ontologies import load_document
from ontalg.translate.terms.annotations import Annotation, headlines
from ontalg.translate.terms.namespaces import (
    ALTERNATIVE_ID,
    COMMENT,
    DEFINITION,
    LABEL,
    OBO,
    OBO_IN_OWL,
    REPLACED_BY,
    XSD,
)
from ontalg.translate.terms.triples import Literal

TERM = OBO + "X_1"


def text(property, value, *nested):
    return Annotation(
        property if ":" in property else OBO_IN_OWL + property, Literal(value), nested
    )


def term(lines):
    return load_document(f"ontology: x\n[Term]\nid: X:1\n{lines}\n".encode(), name="x.obo")


@pytest.mark.parametrize(
    ("line", "annotation"),
    [
        ("name: a\\! {b} ! c", text(LABEL, "a! {b}")),
        (' name : a {s="1"}', text(LABEL, "a", text("s", "1"))),
        ('def: "a \\"b\\"" []', text(DEFINITION, 'a "b"')),
        (
            'def: "a" [b:1\\,2, c:1 "d, e"] {comment="f"} ! g',
            text(
                DEFINITION,
                "a",
                text("hasDbXref", "b:1,2"),
                text("hasDbXref", "c:1", text(LABEL, "d, e")),
                text(COMMENT, "f"),
            ),
        ),
        ('synonym: "a"', text("hasRelatedSynonym", "a")),
        ('narrow_synonym: "a" []', text("hasNarrowSynonym", "a")),
        (
            'synonym: "a" EXACT lay []',
            text("hasExactSynonym", "a", Annotation(OBO_IN_OWL + "hasSynonymType", OBO + "x#lay")),
        ),
        ('xref: b:1 "c ! d"', text("hasDbXref", "b:1", text(LABEL, "c ! d"))),
        ("subset: slim", Annotation(OBO_IN_OWL + "inSubset", OBO + "x#slim")),
        ("replaced_by: X:2 ! b", Annotation(REPLACED_BY, OBO + "X_2")),
        ("property_value: P:1 X:2", Annotation(OBO + "P_1", OBO + "X_2")),
        ('property_value: p "a b"', text(OBO + "x#p", "a b")),
        ('property_value: p "5" xsd:int', Annotation(OBO + "x#p", Literal("5", XSD + "int"))),
        ('property_value: rdfs:label "a" xsd:string', text(LABEL, "a")),
        ("property_value: lonely", text("property_value", "lonely")),
        ("home-made: a", text("home-made", "a")),
    ],
)
def test_a_line_gives_its_annotation(line, annotation):
    document = term(line)
    assert document.annotations[TERM] == [text("id", "X:1"), annotation]
    if annotation.property == LABEL:
        assert headlines(document.annotations)[TERM] == [annotation]
    assert not document.notes


def test_every_property_in_use_is_an_annotation_property(fixtures):
    document = load_document(fixtures / "reading" / "every-tag.obo")
    pending = [each for found in document.annotations.values() for each in found]
    pending += document.header.annotations
    for annotation in pending:
        assert annotation.property in document.annotation_properties
        pending += annotation.annotations
    assert len(pending) > 100
    assert document.header[:2] == (
        OBO + "garden.owl",
        OBO + "garden/releases/2026-01-02/garden.owl",
    )
    subset = ("SubPropertyOf", OBO + "garden#slim", OBO_IN_OWL + "SubsetProperty")
    assert subset in document.annotation_axioms


def test_an_alternative_id_is_an_obsolete_term_with_its_replacement():
    document = term("alt_id: X:2")
    assert text(ALTERNATIVE_ID, "X:2") in document.annotations[TERM]
    assert document.obsolete == {OBO + "X_2"}
    assert Annotation(REPLACED_BY, TERM) in document.annotations[OBO + "X_2"]


def test_qualifiers_annotate_their_axiom_unless_they_shape_it():
    document = term('relationship: p X:2 {minCardinality="2", s="1", s="2"}')
    axiom = ("SubClassOf", TERM, ("min", OBO + "x#p", 2, OBO + "X_2"))
    assert document.axiom_annotations == {axiom: (text("s", "1"), text("s", "2"))}


def test_relations_and_ids_are_named_as_by_robot(fixtures):
    document = load_document(fixtures / "reading" / "typedefs.obo")
    assert {origin.axiom for origin in document.stated} == {
        ("SubClassOf", OBO + "T_1", OBO + "DOI_10.1%2Fx"),
        *(("SubPropertyOf", f"{OBO}RO_{n}", OBO + "t#top") for n in (1, 2, 31, 42, 5)),
    }
    assert Annotation(OBO + "t#seeAlso", OBO + "T_2") in document.annotations[OBO + "T_1"]
    assert document.names.label(OBO + "t#seeAlso") == "see also"


def test_lines_of_a_relation_that_owl_cannot_say_are_counted():
    document = term("[Typedef]\nid: p\nunion_of: q\nunion_of: r")
    assert document.files[0].ignored == {"union_of line of a relation": 2}


def test_an_unclosed_quotation_runs_to_the_end_of_its_line(fixtures):
    document = load_document(fixtures / "reading" / "quote.obo", name="q")
    assert text(DEFINITION, "curly close” []") in document.annotations[OBO + "ZZ_1"]
    assert document.exact_axioms == 1
    assert document.notes == ("q:6: a quotation is not closed; read to the end of the line",)


def test_lines_are_counted_across_those_that_are_passed_over():
    (origin,) = term('name: a\n\ndef: "b" []\nis_a: X:2').stated
    assert origin.line == 7
    with pytest.raises(InputError, match=r"^x\.obo:6: .*expected 'tag: value'"):
        term("name: a\nxref: b:1\nwhat")
