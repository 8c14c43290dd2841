"""A file is converted whole, and what a format cannot hold is counted."""

import difflib
import re
import warnings

import pytest
import rdflib

import ontalg
from ontalg.ontology import inside
from ontalg.translate.common import halves, second_core
from ontalg.translate.saving.formats import ONTOLOGY_FORMATS
from support.readings import facts

OWL_FORMATS = ["ttl", "rdf", "nt", "jsonld", "ofn", "owx"]
PREFIXES = "@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
PREFIXES += "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"


def written(ontology, format):
    with warnings.catch_warnings(record=True, action="always") as notes:
        text = ontology.to_text(format)
    return text, [str(note.message) for note in notes]


def all_of(ontology):
    found = facts(inside(ontology).document, unordered=True)
    return {re.sub(r"_:[^']*", "_:", repr(fact)) for fact in found}


def turtle(text):
    return ontalg.load((PREFIXES + text).encode())


@pytest.fixture(scope="module")
def zoo(fixtures):
    return ontalg.load(fixtures / "publishing/every-axiom.ofn")


@pytest.mark.parametrize("format", OWL_FORMATS)
def test_every_axiom_and_annotation_reads_back(zoo, format):
    text, notes = written(zoo, format)
    assert not notes
    again = ontalg.load(text.encode())
    assert all_of(again) == all_of(zoo)
    # Blank nodes are labelled anew by each reading.
    assert written(again, "nt")[0] == written(zoo, "nt")[0]


def test_the_notation_carries_all_that_a_result_has(zoo):
    result = zoo.minimize()
    text, _ = written(result, "dl")
    assert ontalg.parse(text) == result
    direct, piped = (set(written(x, "ofn")[0].split("\n")) for x in (result, ontalg.parse(text)))
    assert direct == piped


@pytest.mark.parametrize("ascii", [False, True])
def test_any_text_survives_in_a_comment(ascii):
    ontology = turtle(r'<a:o> a owl:Ontology ; rdfs:label "é😀\n\u2028 \\u0041 \" ) #" .')
    text = ontology.to_text(ascii=ascii)
    assert text.isascii() == ascii and len(text.splitlines()) == len(text.split("\n")) - 1
    assert inside(ontalg.parse(text)).document.header == inside(ontology).document.header


def test_a_graph_has_the_triples_of_the_text(zoo):
    parsed = rdflib.Graph().parse(data=zoo.to_text("ttl"))
    assert len(zoo.to_graph()) == len(parsed) == zoo.to_text("nt").count("\n")


@pytest.mark.parametrize("format", ONTOLOGY_FORMATS)
def test_one_new_axiom_changes_no_other_line(zoo, fixtures, format):
    source = (fixtures / "publishing/every-axiom.ofn").read_text("utf-8").rstrip()
    axiom = 'SubClassOf(Annotation(:source "new") :Bird ObjectSomeValuesFrom(:eats :Fish))'
    more = ontalg.load(f"{source[:-1]}{axiom})".encode())
    before, after = (written(each, format)[0].splitlines() for each in (zoo, more))
    marks = [line[0] for line in difflib.unified_diff(before, after, n=0)][2:]
    # The line before may get another ending.
    assert marks.count("-") <= 1 <= marks.count("+") <= 30


@pytest.mark.parametrize("format", OWL_FORMATS)
def test_deep_expressions_read_back(format):
    nested = "ObjectSomeValuesFrom(:p ObjectIntersectionOf(:A " * 15 + ":B" + "))" * 15
    text = f"Prefix(:=<http://example.org/>) Ontology(SubClassOf(:C {nested}))"
    ontology = ontalg.load(text.encode())
    assert all_of(ontalg.load(ontology.to_text(format).encode())) == all_of(ontology)


@pytest.mark.parametrize("format", ONTOLOGY_FORMATS)
def test_what_could_not_be_read_is_counted(format):
    broken = turtle(":A rdfs:subClassOf :B, [ owl:onProperty :p ] .")
    text, notes = written(broken, format)
    assert "malformed axiom (1)" in notes[-1]
    assert ontalg.load(text.encode()).implies("A SubClassOf B")


@pytest.mark.parametrize(("format", "count"), [("rdf", 2), ("owx", 1)])
def test_an_annotation_that_xml_cannot_hold_is_counted(format, count):
    odd = turtle(':A a owl:Class ; rdfs:label "kept" ; rdfs:comment "\\u0001" ; :123 "digits" .')
    text, [note] = written(odd, format)
    assert "kept" in text
    assert note == f"left out of the output: annotation ({count})"


def test_a_malformed_language_tag_is_mended_with_a_note():
    text, [note] = written(ontalg.parse('class A\n#@ label A "a"@en_US'), "ttl")
    assert '"a"@en-US' in text
    assert "language tags" in note


def test_an_annotation_by_a_plain_property_does_not_become_an_assertion():
    plain = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#Property>"
    ontology = turtle(f':since a {plain} ; rdfs:range rdfs:Literal . :A a owl:Class ; :since "x" .')
    with pytest.warns(UserWarning, match="undeclared property as an annotation"):
        text = ontology.to_text("ttl")
    assert all_of(ontalg.load(text.encode())) == all_of(ontology)


@pytest.mark.parametrize("format", ["ttl", "rdf", "ofn", "owx", "obo"])
def test_a_text_in_halves_is_the_text_in_one_piece(format, monkeypatch):
    # Each half makes up a prefix for a namespace, and has something that OBO counts.
    labelled = (f':{x} a owl:Class ; <http://{x}.example/n> "{x}"@en .' for x in "ABCDEFGH")
    ontology = turtle(" ".join(labelled) + " :A rdfs:subClassOf :H . :H rdfs:subClassOf <x:y> .")
    whole = written(ontology, format)
    monkeypatch.setattr(halves, "LARGE", 2)
    for has_second_core in (True, False):
        monkeypatch.setattr(second_core, "is_free", lambda answer=has_second_core: answer)
        assert written(ontology, format) == whole
