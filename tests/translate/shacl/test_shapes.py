"""pySHACL runs the shapes on data that no reasoner has seen."""

import difflib
import os
import random
import re
import subprocess
import sys

import pyshacl.errors
import pytest

import ontalg
from support.shapes import HEAD, graph, random_ontology, results, shapes_of, violations

# An ontology; data; the nodes with a violation; those with a warning.
CASES = {
    "a maximum": ("(≥2 p) ⊑ ⊥", ":a :p 1, 2 . :b :p 1", "a", ""),
    "a maximum over sub-properties and inverses": (
        "property p q r\nq ⊑ p\nr⁻ ⊑ q\n(≥2 p) ⊑ ⊥",
        ":a :p :x ; :q :y . :b :p :x . :z :r :b . :c :p :x ; :q :x . :x :r :c",
        "a b",
        "",
    ),
    "a maximum over equivalent properties": (
        "property p q\nq ≡ p\n(≥2 q) ⊑ ⊥",
        ":a :p :x ; :q :y . :b :p :x ; :q :x",
        "a",
        "",
    ),
    "a key": ("(≥2 p⁻) ⊑ ⊥", ":a :p 'k', 'l' . :b :p 'k'", "k", ""),
    "a maximum of a class, its subclasses and its domains": (
        "B ⊑ A\n(≥1 q) ⊑ B\nA ⊑ ¬(≥3 p)",
        ":a a :B ; :p 1, 2, 3 . :b a :A ; :p 1, 2 . :c :p 1, 2, 3 . :d :q 1 ; :p 1, 2, 3",
        "a d",
        "d",
    ),
    "disjointness through subclasses and ranges": (
        "C ⊑ A\nD ⊑ B\nA ⊑ ¬B\n(≥1 p⁻) ⊑ D",
        ":a a :C, :D . :b a :C, :A . :c a :A . :x :p :c",
        "a c",
        "c",
    ),
    "a class that only a count gives": (
        "(≥2 p) ⊑ A\nA ⊑ ¬B",
        ":a a :B ; :p 1, 2 . :b a :B ; :p 1",
        "a",
        "a",
    ),
    "two counts that exclude each other": (
        "(≥2 p) ⊑ ¬(≥2 q)",
        ":a :p 1, 2 ; :q 1, 2 . :b :p 1 ; :q 1, 2 . :c :p 1, 2 ; :q 1",
        "a",
        "",
    ),
    "a group": (
        "DisjointClasses: A, B, C\nD ⊑ C\n(≥2 p) ⊑ B",
        ":a a :A, :D . :b a :C, :D . :c :p 1 . :d a :A, :B, :C",
        "a d",
        "",
    ),
    "an empty class": ("A ⊑ ⊥\nB ⊑ A", ":a a :B . :b a :C", "a", ""),
    "a minimum that meets a maximum": ("A ⊑ (≥2 p)\n(≥2 p) ⊑ ⊥", ":a a :A . :b :p 1", "a", "a"),
    "a value that is needed and cannot be": (
        "A ⊑ (≥1 p)\n(≥1 p⁻) ⊑ B\n(≥1 p⁻) ⊑ ¬B",
        ":a a :A",
        "a",
        "a",
    ),
    "disjoint properties": (
        "property p q r s\nr ⊑ p\ns⁻ ⊑ q\np ⊑ ¬q",
        ":a :r :x . :x :s :a . :b :p :y ; :q :z ; :s :y . :c :p 1 ; :q 1",
        "x c",
        "",
    ),
    "asymmetry": ("Asymmetric: p", ":a :p :b . :b :p :a, :c", "a b", ""),
    "irreflexivity": ("property p q\nIrreflexive: p\nq⁻ ⊑ p", ":a :q :a . :b :p :a", "a", ""),
    "a datatype": (
        "property p q\nq ⊑ p\n(≥1 p⁻) ⊑ xsd:integer",
        ":a :q 'n/a' . :b :p 4, '04'^^xsd:int . :c :p '4' . :d :p :x . :e :p 4.5",
        "a d e",
        "c",
    ),
    "a class of everything": ("⊤ ⊑ A\nA ⊑ ¬B", ":a a :B . :b a :A", "a", ""),
    "a minimum": (
        "property p q\nB ⊑ A\nq ⊑ p\nA ⊑ (≥2 p)",
        ":a a :B ; :p 1 . :b a :A ; :p 1 ; :q 2",
        "",
        "a",
    ),
    "a domain and a range": (
        "(≥1 p) ⊑ A\n(≥1 p⁻) ⊑ B\nC ⊑ A",
        ":a :p :b . :c a :C ; :p :d . :d a :B",
        "",
        "a b",
    ),
    "a relationship": (
        "A ⊑ p some B\nC ⊑ B",
        ":a a :A ; :p :x . :b a :A ; :p :x, :y . :y a :C . :c a :A",
        "",
        "a c",
    ),
    "a relationship to a datatype": (
        "A ⊑ p some xsd:date",
        ":a a :A ; :p 'soon' . :b a :A ; :p '2020-02-29'^^xsd:date",
        "",
        "a",
    ),
    "a subclass need not be repeated": ("A ⊑ B\nproperty p q\np ⊑ q", ":a a :A ; :p 1", "", ""),
    "reflexivity asks for nothing": ("Reflexive: p\n⊤ ⊑ (≥1 q)\nclass A", ":a a :A", "", ""),
    "what a definition implies": ("A ≡ B and p some C\nB ⊑ ¬D", ":a a :A, :D", "a", "a"),
}


@pytest.mark.parametrize("case", CASES)
def test_what_is_a_violation_and_what_a_warning(case):
    ontology, data, violating, warned = CASES[case]
    found = results(shapes_of(ontalg.parse(ontology)), f"{HEAD}{data} .")
    for severity, expected in (("Violation", violating), ("Warning", warned)):
        assert {r.focus for r in found if r.severity == severity} == set(expected.split())
    assert all(re.match("Nothing|No pair|Whatever|A value", result.message) for result in found)


@pytest.mark.peers
def test_the_shapes_are_well_formed(fixtures):
    ontologies = [ontalg.parse(case[0]) for case in CASES.values()]
    ontologies += (random_ontology(random.Random(seed)) for seed in range(5))
    ontologies.append(ontalg.load(fixtures / "publishing/every-axiom.ofn"))
    # Each file has names of its own here, so that one check serves for all.
    texts = (shapes_of(each).replace(":shape:", f":shape{n}:") for n, each in enumerate(ontologies))
    assert results("".join(texts), check_form=True) == []


def test_the_check_of_form_passes_nested_shapes_and_fails_a_planted_fault():
    shapes = shapes_of(ontalg.parse("property p q\nq⁻ ⊑ p\n(≥2 p) ⊑ ¬(≥2 q)"))
    assert results(shapes, check_form=True) == []
    spoilt = shapes.replace("sh:minCount 2", "sh:minCount '2'")
    with pytest.raises(pyshacl.errors.ReportableRuntimeError, match="MetaSHACL"):
        results(spoilt, check_form=True)


@pytest.mark.parametrize("relation", ["q ⊑ p", "q ≡ p"])
def test_a_maximum_is_one_plain_count(relation):
    shapes = shapes_of(ontalg.parse(f"property p q\n{relation}\n(≥2 p) ⊑ ⊥\n(≥3 q) ⊑ ⊥"))
    assert re.findall(r"sh:(m..Count \d|not)", shapes) == ["maxCount 1", "maxCount 2"]


@pytest.mark.parametrize("engine", ["clingo", "datalog", "native"])
def test_each_engine_of_rules_gives_the_same_shapes(engine, native):
    ontology = ontalg.parse(CASES["a maximum of a class, its subclasses and its domains"][0])
    expected = shapes_of(ontology)
    with ontalg.using(engine=engine):
        assert shapes_of(ontology) == expected


def test_a_literal_is_no_individual():
    ontology = ontalg.load(
        f"""{HEAD}@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        :p a owl:ObjectProperty ; rdfs:range :A . :q a owl:ObjectProperty ; rdfs:subPropertyOf :p .
        :r a owl:ObjectProperty .""".encode()
    )
    data = f"{HEAD}:a :q 'x' . :b :p [] . :c :r 'x' ."
    assert [result.focus for result in violations(shapes_of(ontology), data)] == ["a"]
    assert [e["subject"] for e in ontalg.mashup(ontology, [data.encode()]).rejected] == [
        "<urn:ontalg:a>"
    ]


def test_a_message_has_the_labels_of_opaque_ids_and_stays_text():
    label = 'x" ] . <urn:a> <urn:b> """\\'
    text = f"""{HEAD}<http://purl.obolibrary.org/obo/X_0000001> owl:disjointWith :B ;
        <http://www.w3.org/2000/01/rdf-schema#label> '{label}\\' ."""
    data = f"{HEAD}:a a :B, <http://purl.obolibrary.org/obo/X_0000001> ."
    [result] = results(shapes_of(ontalg.load(text.encode())), data)
    assert result.message.startswith(f"Nothing may be of class X:0000001 ({label}) and be of class")


def test_notes_count_what_has_no_shape():
    ontology = ontalg.parse(
        "A ⊑ B\nTransitive: p\np o q ⊑ q\nB and C ⊑ D\ni Type A\n(≥2 owl:sameAs) ⊑ ⊥\nA ⊑ ¬E"
    )
    with pytest.warns(UserWarning) as caught:
        text = ontology.to_text("shacl")
    assert [str(warning.message).partition(": ")[2] for warning in caught] == [
        "chain, transitivity or reflexivity (2), assertion (1), "
        "constraint on rdf:type, owl:sameAs or owl:differentFrom (1), "
        "definition or other class axiom (1)",
        "1 inclusion",
    ]
    assert results(text, f"{HEAD}:a owl:sameAs :b, :c .") == []


def test_the_bytes_are_stable(fixtures):
    path = fixtures / "publishing/every-axiom.ofn"
    command = [sys.executable, "-m", "ontalg", "show", path, "--to", "shacl"]
    other = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONHASHSEED": "7"})
    assert other.stdout.decode() == shapes_of(ontalg.load(path))
    lines = "\n".join(case[0] for case in list(CASES.values())[:9])
    before, after = (shapes_of(ontalg.parse(lines + more)) for more in ("", "\nAa ⊑ ¬Ab"))
    changes = difflib.ndiff(before.splitlines(), after.splitlines())
    assert {line[0] for line in changes} == {" ", "+"}


@pytest.mark.parametrize(
    "line",
    [
        *(f"{name} a.dl" for name in ("show", "minimize", "closure")),
        "project a.dl -t A -t B",
        *(f"{name} a.dl a.dl" for name in ("union", "intersect")),
        "difference a.dl none.dl",
        "probe a.ttl --ontology a.dl",
        "probe a.ttl --discover --support 1",
    ],
)
def test_each_command_writes_shapes(command, scratch, line):
    files = {"a.dl": "A ⊑ ¬B", "none.dl": "class A B", "a.ttl": HEAD + ":a a :A . :b a :B ."}
    assert command(f"{line} --to shacl -o shapes.ttl", files).exit_code == 0
    shapes = (scratch / "shapes.ttl").read_text("utf-8")
    assert {result.focus for result in violations(shapes, HEAD + ":x a :A, :B .")} == {"x"}


def test_a_schema_has_shapes(command):
    rdfs = "http://www.w3.org/2000/01/rdf-schema#"
    files = {"s.ttl": f"{HEAD}:p <{rdfs}domain> :A ; <{rdfs}range> :A ."}
    shapes = command("schema union s.ttl s.ttl --to shacl", files).stdout
    assert {result.focus for result in results(shapes, HEAD + ":x :p :y .")} == {"x", "y"}
    assert command("schema union s.ttl s.ttl --to shacl -o s.ttl").exit_code == 2


def test_saving_names_the_shapes_only_when_asked_and_replaces_no_input(command, scratch):
    source = HEAD + "<urn:o> a owl:Ontology . :A owl:disjointWith :B ."
    refused = command("show a.ttl --to shacl -o a.ttl", {"a.ttl": source})
    assert refused.exit_code == 2 and "would replace this input" in refused.stderr
    ontology = ontalg.load("a.ttl")
    with pytest.raises(ontalg.InputError, match="would replace this input"):
        ontology.save("a.ttl", "shacl")
    ontology.save("a.shacl")
    assert (scratch / "a.ttl").read_text() == source
    assert (scratch / "a.shacl").read_text("utf-8") == ontology.to_text("shacl")
    assert "Ontology" not in ontology.to_text("shacl")
    named = graph(ontology.to_text("shacl", iri="urn:s", version_iri="urn:s:1"))
    assert named.query("ASK { <urn:s> a owl:Ontology ; owl:versionIRI <urn:s:1> }").askAnswer
