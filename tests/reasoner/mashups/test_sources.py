"""How literals, blank nodes and negations are read, and how they come out."""

from random import Random

import pytest
import rdflib

import ontalg
from ontalg.translate.rdf.reader import read_rdf
from ontalg.translate.terms import assertions
from ontalg.translate.terms.namespaces import XSD
from ontalg.translate.terms.triples import Literal

SAME_VALUES = [
    ('"x"', '"x"^^xsd:string'),
    ('"x y"', '" x  y"^^xsd:token'),
    ('"x"@en-gb', '"x"@EN-GB'),
    ('"01"^^xsd:int', '"1"^^xsd:integer'),
    ('"+1.50"^^xsd:decimal', "1.5"),
    ('"-0.0"^^xsd:decimal', '"0"^^xsd:nonNegativeInteger'),
    (f'"0{"9" * 5000}"^^xsd:integer', "9" * 5000),
    ('"1e3"^^xsd:double', '"1000.0"^^xsd:double'),
    ('"0.1"^^xsd:float', '"0.100000001"^^xsd:float'),
    ('"1e99"^^xsd:float', '"INF"^^xsd:float'),
    ('"1"^^xsd:boolean', "true"),
    ('"2020-01-01T01:00:00.50+01:00"^^xsd:dateTime', '"2020-01-01T00:00:00.5Z"^^xsd:dateTime'),
    ('"2019-12-31T24:00:00"^^xsd:dateTime', '"2020-01-01T00:00:00"^^xsd:dateTime'),
    ('"2020-01-01+00:00"^^xsd:date', '"2020-01-01Z"^^xsd:date'),
    ('"P1Y"^^xsd:duration', '"P12M"^^xsd:yearMonthDuration'),
    ('"PT36H"^^xsd:duration', '"P1DT12H"^^xsd:duration'),
    ('"0f"^^xsd:hexBinary', '"0F"^^xsd:hexBinary'),
    ('"x@EN"^^rdf:PlainLiteral', '"x"@en'),
    ('"x@"^^rdf:PlainLiteral', '"x"'),
    ('"2/4"^^owl:rational', "0.5"),
    ('"-2/6"^^owl:rational', '"-1/3"^^owl:rational'),
    ('"-0044-03-15T01:00:00+01:00"^^xsd:dateTime', '"-0044-03-15T00:00:00.0Z"^^xsd:dateTime'),
    ('"-0001-12-31T24:00:00"^^xsd:dateTime', '"0000-01-01T00:00:00"^^xsd:dateTime'),
    ('"-0044-03-15-00:00"^^xsd:date', '"-0044-03-15Z"^^xsd:date'),
]
DIFFERENT_VALUES = [
    ('"x"@en', '"x"@de'),
    ('"x"@en', '"x"'),
    ('"x"', '"x "'),
    ('"1"', "1"),
    ("10", "100"),
    ('"1"^^xsd:double', "1"),
    ('"1"^^xsd:double', '"1"^^xsd:float'),
    ('"1_0"^^xsd:integer', "10"),
    ('"1.0"^^xsd:integer', "1"),
    ('"300"^^xsd:byte', "300"),
    ('"2020-01-01T00:00:00"^^xsd:dateTime', '"2020-01-01T00:00:00Z"^^xsd:dateTime'),
    ('"2020-13-45T00:00:00"^^xsd:dateTime', '"0001-01-01T00:00:00+14:00"^^xsd:dateTime'),
    ('"P1M"^^xsd:duration', '"P30D"^^xsd:duration'),
    ('"01"^^:metre', '"1"^^:metre'),
    ('"urn:ontalg:b"', ":b"),
    ('"1/3"^^owl:rational', "0.3333333333333333"),
    ('"-0044-03-15T00:00:00"^^xsd:dateTime', '"0044-03-15T00:00:00"^^xsd:dateTime'),
]


def counts(result):
    return [tuple(source)[1:] for source in result.sources]


def values_in(text):
    return [value for _, _, value in read_rdf(text.encode()).triples]


@pytest.mark.parametrize("order", [(0, 1), (1, 0)])
def test_literals_compare_by_value_and_come_out_as_they_came(functional, turtle, order):
    pairs = SAME_VALUES + DIFFERENT_VALUES
    sources = [
        turtle(*(f":a{n} :p {pair[side]}" for n, pair in enumerate(pairs))) for side in order
    ]
    first, second = (read_rdf(source).triples for source in sources)
    result = ontalg.mashup(functional, sources)
    assert set(read_rdf(result.to_text("nt").encode()).triples) == set(first)
    kept = {*first, *second[: len(SAME_VALUES)]}
    quads = result.to_text("nq").encode().splitlines()
    assert {read_rdf(quad).triples[0] for quad in quads} == kept
    assert [source.kept for source in result.sources] == [len(pairs), len(SAME_VALUES)]


def test_each_assertion_keeps_its_own_spelling(functional, turtle):
    statements = [':a :p "01"^^xsd:int', ":b :p 1", ':c :p "+1"^^xsd:long', ':c :p "1"^^xsd:byte']
    for order in (statements, statements[::-1]):
        result = ontalg.mashup(functional, [turtle(*order)])
        assert counts(result) == [(3, 0, 0)]
        assert [value.text for value in values_in(result.to_text("nt"))] == ["01", "1", "+1"]


@pytest.mark.parametrize("method", ["priority", "greedy"])
def test_bad_values_come_out_unaltered(functional, method):
    source = (
        f'<http://example.org/New York> <urn:ontalg:p> "8,3 million"^^<{XSD}integer> .\n'
        f'<http://example.org/New York> <urn:ontalg:p> "many"^^<{XSD}integer> .\n'
        "<http://example.org/a> <urn:ontalg:q> <http://example.org/two words> .\n"
    )
    result = ontalg.mashup(functional, [source.encode()], method=method)
    for format in ("nt", "nq", "ttl", "rdf", "jsonld"):
        assert set(read_rdf(result.to_text(format).encode()).triples) == {
            (
                "http://example.org/New York",
                "urn:ontalg:p",
                Literal("8,3 million", XSD + "integer"),
            ),
            ("http://example.org/a", "urn:ontalg:q", "http://example.org/two words"),
        }
    assert result.to_dict()["rejected"][0]["object"] == f'"many"^^<{XSD}integer>'


def test_blank_nodes_belong_to_their_source(functional, turtle):
    result = ontalg.mashup(functional, [turtle("_:x :p 1", "_:x :p 2"), turtle("_:x :p 3")])
    assert counts(result) == [(1, 1, 0), (1, 0, 0)]


def test_the_order_of_triples_and_the_labels_of_blank_nodes_do_not_matter(functional, turtle):
    statements = [":a :p _:0", ":a :p _:1", "_:0 :q _:2", "_:1 :q _:3", "_:3 a :A", "_:4 :q _:5"]
    statements += [":b :p 1", ":c :p 01", ":d :p 2", ":b owl:sameAs :c", ":d owl:sameAs :c"]
    statements += ["_:6 :q _:7", ":e a [ owl:complementOf :A ]", ":f a [ owl:complementOf :B ]"]
    outputs = set()
    for seed in range(4):
        random = Random(seed)
        labels = dict(enumerate(random.sample("stuvwxyz", 8)))
        source = turtle(*random.sample(statements, len(statements))).decode()
        for number, label in labels.items():
            source = source.replace(f"_:{number}", f"_:{label}")
        result = ontalg.mashup(functional, [source.encode()])
        outputs.add((result.to_text(), result.to_text("nq"), str(result.to_dict())))
    assert len(outputs) == 1


def test_negations_are_read_and_written_as_owl_has_them(functional, turtle):
    negations = turtle(
        ":a a [ a owl:Class ; owl:complementOf :A ]",
        "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; "
        "owl:assertionProperty :q ; owl:targetValue 01",
        "[] owl:sourceIndividual :b ; owl:assertionProperty [ owl:inverseOf :q ] ; "
        "owl:targetIndividual :a",
        ":a owl:differentFrom :b",
        "[] a owl:AllDifferent ; owl:distinctMembers ( :c :d :e )",
    )
    facts = turtle(":a a :A ; :q 1, :b ; owl:sameAs :b", ":e owl:sameAs :c")
    result = ontalg.mashup(functional, [negations, facts])
    assert counts(result) == [(7, 0, 0), (0, 5, 0)]
    assert counts(ontalg.mashup(functional, [result.to_text().encode(), facts])) == counts(result)
    assert {entry["cause"] for entry in result.to_dict()["rejected"]} == {"negation"}


def test_what_is_no_assertion_is_counted_and_told(functional, turtle):
    source = turtle(
        ":a a :Other ; :other 1 ; a :A ; owl:sameAs 'text'",
        "[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a",
        "_:all a owl:AllDifferent ; owl:members _:loop . _:loop rdf:first :a ; rdf:rest _:loop",
    )
    result = ontalg.mashup(functional, [source, turtle(":a :other 1")])
    assert counts(result) == [(1, 0, 5), (0, 0, 1)]
    assert result.notes == (
        "source 1: ignored malformed links or negations: 2",
        "source 2: no assertion in the mashup's vocabulary",
    )


def test_too_many_different_names_are_refused(functional, turtle, monkeypatch):
    monkeypatch.setattr(assertions, "MOST_DIFFERENT_PAIRS", 5)
    with pytest.raises(ontalg.LimitError, match="AllDifferent"):
        ontalg.mashup(functional, [turtle("[] a owl:AllDifferent ; owl:members (:a :b :c :d)")])


def test_nothing_is_in_owl_nothing(functional, turtle):
    assert counts(ontalg.mashup(functional, [turtle(":a a owl:Nothing, :A")])) == [(1, 1, 0)]


def test_an_individual_goes_by_the_name_that_the_most_trusted_source_describes(functional, turtle):
    sources = [turtle(":z a :A", "_:b a :A ; owl:sameAs :z"), turtle(":a a :B ; owl:sameAs :z")]
    graph = ontalg.mashup(functional, sources).to_graph()
    assert set(graph.subjects(rdflib.RDF.type)) == {rdflib.URIRef("urn:ontalg:z")}


def test_a_graph_is_a_source(functional, turtle):
    graph = rdflib.Graph().parse(data=turtle(":a :p 1, 2"), format="turtle")
    assert counts(ontalg.mashup(functional, [graph])) == [(1, 1, 0)]
    assert len(graph) == 2


def test_quads_name_the_source_of_each_kept_assertion(turtle):
    sources = [turtle(":a a :A"), turtle(":a a :A", ":b a :B")]
    lines = ontalg.mashup(ontalg.parse("A ⊑ B"), sources).to_text("nq").splitlines()
    assert [[line.split()[0], *line.split()[2:-1]] for line in lines] == [
        ["<urn:ontalg:a>", "<urn:ontalg:A>", "<urn:ontalg:source:source%201>"],
        ["<urn:ontalg:a>", "<urn:ontalg:A>", "<urn:ontalg:source:source%202>"],
        ["<urn:ontalg:b>", "<urn:ontalg:B>", "<urn:ontalg:source:source%202>"],
        ["<urn:ontalg:a>", "<urn:ontalg:B>"],
    ]


@pytest.mark.parametrize(
    ("constraints", "is_doubtful"),
    [
        ("q ⊑ p; (≥2 p) ⊑ ⊥; ∃q⁻ ⊑ ∃q", True),
        ("q ⊑ p; (≥2 p) ⊑ ⊥", False),
        ("q ⊑ p; (≥2 p) ⊑ ⊥; A ⊑ ∃q", False),
        ("q ≡ p⁻; (≥2 p) ⊑ ⊥; ∃q⁻ ⊑ ∃q", False),
        ("q ⊑ p; (≥2 q) ⊑ ⊥; ∃q⁻ ⊑ ∃q", False),
    ],
)
def test_a_count_over_a_required_sub_property_comes_with_a_notice(turtle, constraints, is_doubtful):
    ontology = ontalg.parse("property p q\n" + constraints.replace(";", "\n"))
    notes = ontalg.mashup(ontology, [turtle(":a :q :b")]).notes
    assert ["add up over the sub-properties of p" in note for note in notes] == [True] * is_doubtful


def test_a_dict_names_the_sources():
    sources = {"ours": b"<urn:x:a> a <urn:ontalg:A> .", "theirs": b"<urn:x:a> a <urn:ontalg:B> ."}
    result = ontalg.mashup(ontalg.parse("A | B"), sources)
    assert [(each.name, each.kept) for each in result.sources] == [("ours", 1), ("theirs", 0)]
    assert "<urn:ontalg:source:ours>" in result.to_text("nq")


def test_a_name_with_an_oddly_spelled_value_is_renamed_as_an_object(turtle):
    source = turtle(":b :p 01 ; owl:sameAs :a", ":a :q :b")
    result = ontalg.mashup(ontalg.parse("property q\n(≥2 p⁻) ⊑ ⊥"), [source])
    assert ":q :a" in result.to_text()
