"""The .dl notation, read and written."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ontalg
from ontalg.translate.document import Document
from ontalg.translate.language import AtLeast, Inclusion, Role, RoleInclusion, Theory
from ontalg.translate.notation.parser import parse_document
from ontalg.translate.notation.printer import Printer
from ontalg.translate.notation.statements import parse_by_grammar, parse_statement
from ontalg.translate.terms.annotations import Annotation
from ontalg.translate.terms.namespaces import BARE, COMMENT, LABEL, OBO, XSD
from ontalg.translate.terms.triples import Literal
from support.strategies import theories


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("∃p ⊑ A", "(≥1 p) ⊑ A"),
        ("∃p⁻⊑A  # a comment", "(≥1 p⁻) ⊑ A"),
        ("A ⊑ (≤1 p)", "A ⊑ ¬(≥2 p)"),
        ("A ⊑ ¬(≤1 p)", "A ⊑ (≥2 p)"),
        ("B | A", "A ⊑ ¬B"),
        ("¬A ⊑ ¬B", "B ⊑ A"),
        ("⊤ ⊑ (≤1 p)", "(≥2 p) ⊑ ⊥"),
        ("A ⊑ ⊤", ""),
        ("A ⊑ owl:Thing", ""),
        ("A ⊑ rdfs:Resource", ""),
        ("A ≡ owl:Nothing", "A ⊑ ⊥"),
        ("A SubClassOf not B", "A ⊑ ¬B"),
        ("A DisjointWith B", "A ⊑ ¬B"),
        ("B EquivalentTo A", "A ≡ B"),
        ("p SubPropertyOf inverse q", "p ⊑ q⁻"),
        ("p⁻ ⊑ q⁻", "p ⊑ q"),
        ("p ≡ p⁻", "p ⊑ p⁻"),
        ("p min 2 SubClassOf Nothing", "(≥2 p) ⊑ ⊥"),
        ("Thing SubClassOf inverse p max 1", "(≥2 p⁻) ⊑ ⊥"),
        ("A ⊑ (≥1000000000000 p)", "A ⊑ (≥1000000000000 p)"),
        ("<http://example.org/a#b> ⊑ foaf:Agent", "<http://example.org/a#b> ⊑ foaf:Agent"),
    ],
)
def test_each_spelling_has_one_canonical_form(written, meant):
    assert "".join(ontalg.parse(written).constraints) == meant


def test_use_shows_which_names_are_properties():
    found = ontalg.parse("p ⊑ q\nq ⊑ r\n∃r ⊑ A\nA ⊑ B")
    assert found.properties == {BARE + name for name in "pqr"}
    assert found.classes == {BARE + name for name in "AB"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A ⊑ B\n  A ⊑", "x.dl:2:6: the constraint ends too early"),
        ("A ⊑ B C", "x.dl:1:7: unexpected 'C'"),
        ("A -> B", "x.dl:1:3: unexpected '->'"),
        ("A ⊑ (≥0 p)", "x.dl:1:7: a minimum count must be 1 or more"),
        ("p o q ≡ r", "x.dl:1: a chain can only be below a property"),
        ("∃p ⊑ A\nA ⊑ B and p", "x.dl:2: p is a property, and a class is needed here"),
        ("ex:A ⊑ B", "x.dl:1: unknown prefix 'ex'"),
        ("prefix ex <a:b>", "x.dl:1: a prefix line looks like"),
        ("class A, B", "x.dl:1: 'A,' is not a name"),
        ("class A\n∃p ⊑ A\nA ⊑ ¬p", "x.dl:3: A is a class, and a property is needed here"),
        ("class A\nproperty p\nA ⊑ p", "x.dl:3: A is a class, and a property is needed here"),
        ("p⁻ ⊑ ∃q", "x.dl:1: a property can only be related to another"),
        ('#@ label A "a" "b"', "x.dl:1: the text of an annotation must be one JSON string"),
    ],
)
def test_an_error_names_the_place_and_the_cause(text, message):
    with pytest.raises(ontalg.InputError) as raised:
        ontalg.parse(text, name="x.dl")
    assert str(raised.value).startswith(message)


@settings(max_examples=50)
@given(theories(hierarchies=True))
def test_the_grammar_and_the_fast_pattern_agree(theory):
    for line in Printer(Document(theory)).lines():
        assert parse_statement(line) == parse_by_grammar(line)


awkward_iris = st.sampled_from(
    [
        *(BARE + name for name in ("A", "not", "class", "a b", "1st", "é.", "Nothing", "x:y")),
        *("http://example.org/" + name for name in ("", "a#b", "a>b", "a\nb", "a.", "\\u0041")),
        OBO + "GO_0008150",
    ]
)


@settings(max_examples=150)
@given(st.lists(awkward_iris, min_size=4, max_size=4), st.text(max_size=12), st.booleans())
def test_awkward_names_puns_and_labels_survive(iris, text, ascii):
    a, b, p, q = iris
    constraints = [Inclusion(a, b), Inclusion(AtLeast(Role(p), 2), a, True)]
    constraints += [RoleInclusion(Role(p), Role(q)), RoleInclusion(Role(q), Role(p))]
    notes = [
        Annotation(LABEL, Literal(text + "\n⊑ #", language="en-GB")),
        Annotation(COMMENT, Literal(text, XSD + "token")),
    ]
    document = Document(
        Theory.of(constraints),
        prefixes={"": "http://example.org/"},
        annotations={a: notes},
        data_properties=frozenset({p}),
    )
    back = parse_document(Printer(document, ascii).text())
    assert back.theory == document.theory
    assert back.annotations == {a: notes}
    assert back.data_properties == {p}


def test_a_stored_file_of_the_first_format_opens_whole(fixtures):
    stored = (fixtures / "releases/first/inputs/every-line.dl").read_text("utf-8")
    assert ontalg.parse(stored).to_text() == stored
