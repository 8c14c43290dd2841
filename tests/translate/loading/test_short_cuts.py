"""Each short cut for large files gives what the general reader gives."""

import os
import threading
from dataclasses import replace

import pytest

from ontalg.translate.common import second_core
from ontalg.translate.errors import InputError
from ontalg.translate.loading import ontologies
from ontalg.translate.loading.ontologies import load_document, load_documents
from ontalg.translate.owl.in_rdf import frames
from ontalg.translate.sources import limits
from ontalg.translate.terms.annotations import HEADLINE_PROPERTIES, headlines
from support.readings import facts, short_cuts

RELEASE = """<?xml version="1.0"?>
<rdf:RDF xmlns="http://e/#" xml:base="http://e/" xmlns:e="http://e/#"
     xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
     xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#" xmlns:owl="http://www.w3.org/2002/07/owl#">
    <owl:Ontology rdf:about="http://e/"/>
    <owl:AnnotationProperty rdf:about="http://e/#note"/>
    <owl:DatatypeProperty rdf:about="http://e/#size"/>

    <!-- http://e/#A -->

    <owl:Class rdf:about="http://e/#A">
        <owl:equivalentClass>
            <owl:Class>
                <owl:intersectionOf rdf:parseType="Collection">
                    <rdf:Description rdf:about="http://e/#B"/>
                    <owl:Restriction>
                        <owl:onProperty rdf:resource="http://e/#p"/>
                        <owl:someValuesFrom rdf:resource="http://e/#C"/>
                    </owl:Restriction>
                </owl:intersectionOf>
            </owl:Class>
        </owl:equivalentClass>
        <rdfs:subClassOf rdf:resource="http://e/#B"/>
        <rdfs:subClassOf>
            <owl:Restriction>
                <owl:onProperty rdf:resource="http://e/#q"/>
                <owl:someValuesFrom rdf:resource="http://e/#B"/>
            </owl:Restriction>
        </rdfs:subClassOf>
        <owl:disjointWith rdf:resource="http://e/#D"/>
        <note>one</note>
        <e:note rdf:resource="http://e/#B"/>
        <rdfs:label xml:lang="en-GB">a</rdfs:label>
    </owl:Class>
    <owl:Axiom>
        <owl:annotatedSource rdf:resource="http://e/#A"/>
        <owl:annotatedProperty rdf:resource="http://www.w3.org/2000/01/rdf-schema#subClassOf"/>
        <owl:annotatedTarget rdf:resource="http://e/#B"/>
        <note>why</note>
    </owl:Axiom>
    <owl:Axiom>
        <owl:annotatedSource rdf:resource="http://e/#A"/>
        <owl:annotatedProperty rdf:resource="http://e/#note"/>
        <owl:annotatedTarget>one</owl:annotatedTarget>
        <note rdf:datatype="http://www.w3.org/2001/XMLSchema#string">source</note>
    </owl:Axiom>
    <owl:Axiom>
        <owl:annotatedSource rdf:resource="http://e/#A"/>
        <owl:annotatedProperty rdf:resource="http://www.w3.org/2000/01/rdf-schema#label"/>
        <owl:annotatedTarget xml:lang="en-GB">a</owl:annotatedTarget>
        <note>who</note>
    </owl:Axiom>
    <owl:Class rdf:about="http://e/#B">
        <rdfs:label>b</rdfs:label>
    </owl:Class>
    <owl:Class rdf:about="http://e/#C"/>
</rdf:RDF>
"""
B_LABEL = "<rdfs:label>b</rdfs:label>"
C_FRAME = '    <owl:Class rdf:about="http://e/#C"/>'
RDF_XML_CHANGES = [
    ("", ""),
    *((">b<", f">{text}<") for text in ("", " ", " b\n\tc ", "é &lt;&amp;amp;&#233;&#xE9;&#13;>")),
    (">b<", "><![CDATA[<note>b</note>]]><"),
    (">b<", ">b<!-- c --><"),
    ("<note>one</note>", "<owl:annotatedTarget>stray</owl:annotatedTarget>"),
    (B_LABEL, "<size>1</size>"),
    (B_LABEL, "<undeclared>1</undeclared>"),
    (B_LABEL, "<rdfs:label/>"),
    (B_LABEL, '<note xml:lang="">b</note>'),
    (B_LABEL, '<note rdf:datatype="http://e/#t"></note>'),
    *(
        (B_LABEL, f'<note rdf:resource="{iri}"/>')
        for iri in ("#A", "http://e/a/../b?c&amp;d", "http://e/a b>", "urn:é")
    ),
    *(
        ('"http://e/#B"', f'"{iri}"')
        for iri in ("#B", "http://e/a/../b&amp;", "http://www.w3.org/2000/01/rdf-schema#Resource")
    ),
    ('"http://e/#B"', '"http://e/"'),
    ('xml:base="http://e/"', 'xml:base="http://e/" xml:lang="fr"'),
    ('xmlns:e="http://e/#"', 'xmlns:e="http://other/#"'),
    (C_FRAME, f"<!--\n{C_FRAME.replace('#C', '#Z')}\n-->"),
    (C_FRAME, f'<rdf:Description><note xml:lang="fr">\n{C_FRAME}</note></rdf:Description>'),
    (
        C_FRAME,
        C_FRAME.replace('#C"/>', '#B">\n        <note>again</note>\n    </owl:Class>'),
    ),
    (
        "    <owl:AnnotationProperty ",
        '<!--\n    <owl:AnnotationProperty rdf:about="http://e/#size"/>\n-->'
        " <owl:AnnotationProperty ",
    ),
]


def read(monkeypatch, data, on):
    with short_cuts(monkeypatch, on):
        document = load_document(data)
    labels = {
        ("_:" if subject.startswith("_:") else subject, *annotation[:2])
        for subject, found in headlines(document.annotations).items()
        for annotation in found
        if annotation.property in HEADLINE_PROPERTIES
    }
    lines = {origin.line for origin in document.stated}
    # `repr` leaves out the labels of blank nodes, which differ from one reading to the next.
    theory = replace(document.theory, assertions=frozenset(map(repr, document.theory.assertions)))
    return facts(document), labels, lines, document.notes, document.prefixes, theory


@pytest.mark.parametrize(("old", "new"), RDF_XML_CHANGES)
def test_frames_of_rdf_xml(monkeypatch, old, new):
    assert old in RELEASE
    data = RELEASE.replace(old, new).encode()
    assert read(monkeypatch, data, True) == read(monkeypatch, data, False)


def test_a_file_that_is_split_within_a_comment(monkeypatch, forking):
    frame = '    <owl:Class rdf:about="http://e/#Z"/>'
    data = RELEASE.replace(C_FRAME, f"<!--{' ' * 9000}\n{frame}\n-->").encode()
    expected = read(monkeypatch, data, False)
    monkeypatch.setattr(limits, "LARGE", 0)
    assert read(monkeypatch, data, True) == expected


@pytest.mark.parametrize("large", [0, limits.LARGE])
def test_the_general_reader_gets_only_what_is_left_of_the_frames(monkeypatch, forking, large):
    expected, given = read(monkeypatch, RELEASE.encode(), False), []
    monkeypatch.setattr(limits, "LARGE", large)
    parse = ontologies.parse_rdf
    monkeypatch.setattr(
        ontologies,
        "parse_rdf",
        lambda text, *a, **k: given.append(text.data) or parse(text, *a, **k),
    )
    assert read(monkeypatch, RELEASE.encode(), True) == expected
    (rest,) = given
    assert b"disjointWith" in rest
    assert b"Restriction" not in rest
    assert b">one<" not in rest


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("</rdf:RDF>", ""),
        (">b<", ">a & b<"),
        (">b<", ">&#0;<"),
        (B_LABEL, "<rdfs:label>b</note>"),
        ("</owl:equivalentClass>", "</rdfs:subClassOf>"),
    ],
)
def test_a_fault_among_frames_is_reported_at_its_place(monkeypatch, old, new):
    messages = set()
    for on in (True, False):
        with pytest.raises(InputError) as caught:
            read(monkeypatch, RELEASE.replace(old, new).encode(), on)
        messages.add(str(caught.value))
    assert len(messages) == 1


@pytest.mark.parametrize(
    "statement",
    [
        r'AnnotationAssertion(rdfs:label :A "a \"b\" \\ \n")',
        r'AnnotationAssertion(rdfs:label :A "ends with \\")',
        r'AnnotationAssertion(rdfs:label :A "\"")',
        'AnnotationAssertion(rdfs:label :A ")\nAnnotationAssertion(:p :B :C)\n# é"@en-GB)',
        'AnnotationAssertion(Annotation(:p "x) "^^<#t>) Annotation(:p <a b)>) :p <#A> "")',
        'AnnotationAssertion(:p :A "a@en"^^rdf:PlainLiteral)',
        "AnnotationAssertion(:p :A _:b)",
        "AnnotationAssertion(:p :A)",
        'Prefix(:=<urn:other#>) AnnotationAssertion(:p :A "c")',
        "SubClassOf(:A ObjectIntersectionOf(:B :B ObjectSomeValuesFrom(:p rdfs:Resource)))",
        "EquivalentClasses(:A :A) DisjointClasses(:A :A) DisjointClasses(:C :B :A :B)",
        "SubClassOf(:A :B :C) SubClassOf(:A ObjectSomeValuesFrom(:p :B :C)) SubClassOf(:A _:b)",
        "Declaration(Class(_:b)) Declaration(Thing(:A)) Declaration(Datatype(:t))",
    ],
)
def test_statements_of_the_functional_syntax(monkeypatch, statement):
    around = 'AnnotationAssertion(:p :A "around")'
    data = f"Prefix(:=<urn:x#>)\nOntology(\n{around}\n{statement}\n{around}\nSubClassOf(:A :Z))"
    assert read(monkeypatch, data.encode(), True) == read(monkeypatch, data.encode(), False)


def test_a_prefix_that_is_not_declared_is_not_passed_over(monkeypatch):
    with pytest.raises(InputError, match=r":2: .*'x:' is not declared"):
        read(monkeypatch, b"Ontology(\nAnnotationAssertion(rdfs:label <urn:A> x:b))", True)


def test_published_vocabularies(monkeypatch, corpus):
    """tests/peers/test_readers.py does the same for the large ontologies."""
    cut_short = []
    read_frames = frames.read_frames
    monkeypatch.setattr(
        frames, "read_frames", lambda *a: cut_short.append(found := read_frames(*a)) or found
    )
    for path in sorted((corpus / "vocab").rglob("*.*")):
        start = path.read_bytes() if path.is_file() and path.stat().st_size < 300_000 else b""
        if b"\n    <owl:Class rdf:about=" in start or start.startswith(b"Prefix("):
            assert read(monkeypatch, start, True) == read(monkeypatch, start, False), path
    assert sum(map(bool, cut_short)) >= 5


@pytest.fixture
def forking(monkeypatch):
    """The test runner may have threads, but none that these jobs could wait for."""
    monkeypatch.setattr(second_core, "is_free", lambda: not second_core._is_taken)
    if not hasattr(os, "fork"):
        pytest.skip("needs fork")


def test_a_job_runs_in_another_process_and_leaves_none_behind(forking):
    with second_core.meanwhile(os.getpid) as wait:
        child = wait()
    assert child != os.getpid()
    with pytest.raises(ChildProcessError):
        os.waitpid(child, os.WNOHANG)


def test_a_job_whose_process_dies_is_done_here(forking):
    parent = os.getpid()
    with second_core.meanwhile(lambda: os.getpid() == parent or os._exit(1)) as wait:
        assert wait() is True


def test_nothing_is_forked_beside_other_threads():
    found = []

    def work():
        with second_core.meanwhile(os.getpid) as wait:
            found.append(wait())

    thread = threading.Thread(target=work)
    thread.start()
    thread.join()
    assert found == [os.getpid()]


def test_files_side_by_side(monkeypatch, forking, fixtures, tmp_path):
    (tmp_path / "release.owl").write_text(RELEASE)
    (tmp_path / "bad.obo").write_text("[Term]\nname: x\n")
    paths = [fixtures / "reading" / x for x in ("annotated.ttl", "every-tag.obo", "annotated.ofn")]
    paths += (tmp_path / "release.owl", fixtures / "gigs.dl")
    expected = [facts(load_document(path)) for path in paths]
    with short_cuts(monkeypatch, True):
        assert list(map(facts, load_documents(paths))) == expected
        with pytest.raises(InputError, match=r"bad\.obo:1: .* has no id"):
            load_documents([paths[0], tmp_path / "bad.obo"])
