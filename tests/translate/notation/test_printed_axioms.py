"""An axiom as notes and reports print it can be asked about, or is refused for what it is."""

import pytest

import ontalg
from ontalg.ontology import inside
from ontalg.translate.individuals import has_blank
from support.vocabularies import RELEASES

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def assert_each_axiom_reads(path):
    source = ontalg.load(path)
    document = inside(source).document
    inexact = {each.axiom for each in document.omissions}
    exact = []
    for axiom in (origin.axiom for origin in document.stated):
        text = axiom.describe(document.names.shorten)
        if has_blank(axiom):
            with pytest.raises(ontalg.InputError, match=r"has no name|no rule reads this"):
                inside(source).question(text)
        elif axiom not in inexact:
            exact.append(text)
        elif "Malformed" not in axiom and "'malformed'" not in repr(axiom):
            try:
                inside(source).question(text)
            except ontalg.InputError as error:
                assert "no rule reads this" in str(error)
    answers = zip(exact, source.implies_each(exact), strict=True)
    assert exact and not [text for text, follows in answers if not follows]


def test_every_kind_of_axiom(fixtures):
    assert_each_axiom_reads(fixtures / "publishing/every-axiom.ofn")


@pytest.mark.peers
@pytest.mark.parametrize("name", [release[0] for release in RELEASES])
def test_the_axioms_of_published_vocabularies(corpus, name):
    assert_each_axiom_reads(corpus / "vocab" / name)


@pytest.mark.parametrize(
    ("printed", "plain"),
    [
        ("B SubClassOf (inverse p) some A", "B ⊑ p⁻ some A"),
        ("(inverse p) min 2 SubClassOf A", "(≥2 p⁻) ⊑ A"),
        ("(inverse p) o q SubPropertyOf r", "p⁻ o q ⊑ r"),
        ("p InverseOf q", "p ≡ q⁻"),
        ("EquivalentClasses: A, B, C", "A ≡ B\nA ≡ C"),
        ("DisjointClasses: A, B, C", "A | B\nA | C\nB | C"),
        ("EquivalentProperties: p, q, r", "property p\np ≡ q\np ≡ r"),
        ("DisjointProperties: p, q, inverse r", "property p\np | q\np | r⁻\nq | r⁻"),
        ("DisjointClasses: A, B, p some C", "A | B\nA | p some C\nB | p some C"),
        ("EquivalentClasses: A, B, p some C", "A ≡ B\nA ≡ p some C"),
        ("A DisjointUnionOf B, C", "A ≡ B or C\nB | C"),
    ],
)
def test_in_a_file_and_as_a_question(printed, plain):
    meant = ontalg.parse(plain)
    assert ontalg.parse(printed).equivalent(meant) and meant.implies(printed)
    assert not meant.difference(meant).implies(printed)


def test_the_heading_of_a_proof_is_a_question():
    source = ontalg.parse("A ⊑ B\nB ⊑ C\nclass D")
    heading = source.explain("A ⊑ B and C").constraint
    assert heading == "A ⊑ B; A ⊑ C"
    assert source.implies_each([heading, "A ⊑ B; A ⊑ D"]) == [True, False]


def test_an_assertion_is_a_question():
    source = ontalg.parse("A ⊑ p value a\na Type p value b")
    assert source.implies_each(["a p b", "b p a"]) == [True, False]
    assert ontalg.parse("property Domain\np Domain A").implies("p Domain A")


def test_what_always_holds_is_a_question():
    source = ontalg.parse("class A\nproperty p")
    assert all(source.implies_each(["A SubClassOf p min 0", "p ⊑ owl:topObjectProperty"]))
    with pytest.raises(ontalg.InputError, match="no rule reads this"):
        source.implies("A ⊑ owl:topObjectProperty some A")
