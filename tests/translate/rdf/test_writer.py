import json
import random

import pyoxigraph as ox
import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st

from ontalg.translate.errors import InputError
from ontalg.translate.rdf.writer import FORMATS, to_graph, write_quads, write_triples
from ontalg.translate.terms.namespaces import OBO, OWL, RDF, RDFS, XSD
from ontalg.translate.terms.triples import Literal

EX = "http://example.org/"
PREFIXES = {
    "ex": EX,
    "unused": "http://example.org/unused#",
    "urn": EX + "urn/",
    "xmlish": EX + "x/",
}
SYNTAX = {
    "ttl": ox.RdfFormat.TURTLE,
    "rdf": ox.RdfFormat.RDF_XML,
    "nt": ox.RdfFormat.N_TRIPLES,
    "jsonld": ox.RdfFormat.JSON_LD,
}
FIRST, REST, NIL, TYPE = RDF + "first", RDF + "rest", RDF + "nil", RDF + "type"


def canonical(quads):
    dataset = ox.Dataset(quads)
    dataset.canonicalize(ox.CanonicalizationAlgorithm.UNSTABLE)
    return sorted(map(str, dataset))


def term(node):
    if isinstance(node, Literal):
        datatype = ox.NamedNode(node.datatype) if node.datatype else None
        return ox.Literal(node.text, datatype=datatype, language=node.language or None)
    return ox.BlankNode(node.encode().hex()) if node.startswith("_:") else ox.NamedNode(node)


def assert_reads_back(triples, format):
    text = write_triples(triples, PREFIXES, format)
    expected = canonical(ox.Quad(*map(term, triple)) for triple in triples)
    assert canonical(ox.parse(text, SYNTAX[format])) == expected, text


def listed(members, name="_:cell"):
    cells = [f"{name}{n}" for n in range(len(members))] + [NIL]
    return [
        triple
        for cell, member, rest in zip(cells, members, cells[1:], strict=False)
        for triple in ((cell, FIRST, member), (cell, REST, rest))
    ]


blanks = st.sampled_from(["_:a", "_:b", "_:1", "_:c d", "_:c_20_d"])
iris = st.sampled_from(
    [EX + name for name in ("a", "b.", "é", "1", "q?a=1&b", "urn/x", "x/y")]
    + [OBO + "GO_0008150", "urn:ontalg:A", NIL, OWL + "Class"]
)
texts = st.text("a \"'\\\n\r\t<&>]é😀", max_size=5).map(lambda text: f"x{text}x")
literals = st.one_of(
    texts.map(Literal),
    st.builds(Literal, texts, st.just(""), st.sampled_from(["en", "pt-br"])),
    st.builds(
        Literal,
        st.sampled_from(["01", "1", "-0", "1.50E0", "true", "many", ""]),
        st.sampled_from([XSD + "integer", XSD + "double", XSD + "boolean", EX + "unit"]),
        st.just(""),
    ),
)
predicates = st.sampled_from([TYPE, FIRST, REST, EX + "p", EX + "x/q", "urn:other:r"])
graphs = st.lists(st.tuples(blanks | iris, predicates, blanks | iris | literals), max_size=10)


@pytest.mark.parametrize("format", FORMATS)
@settings(max_examples=60)
@given(graphs, st.lists(blanks | iris | literals, max_size=3))
def test_any_graph_reads_back_and_has_one_spelling(format, triples, members):
    triples = [*triples, (EX + "a", EX + "p", "_:cell0"), *listed(members)]
    assert_reads_back(triples, format)
    shuffled = random.Random(0).sample(triples * 2, 2 * len(triples))
    assert write_triples(shuffled, PREFIXES, format) == write_triples(triples, PREFIXES, format)


@pytest.mark.parametrize("format", FORMATS)
@pytest.mark.parametrize(
    "triples",
    [
        [],
        [("_:a", EX + "p", "_:b"), ("_:b", EX + "p", "_:a")],
        [("_:a", FIRST, EX + "x"), ("_:a", REST, "_:a")],
        [(EX + "a", EX + "p", "_:cell0"), *listed(["_:in0"]), *listed([EX + "x"], "_:in")],
    ],
    ids=["nothing", "a cycle", "a cyclic list", "a list of lists"],
)
def test_awkward_shapes_read_back(triples, format):
    assert_reads_back(triples, format)


@pytest.mark.parametrize("format", FORMATS)
def test_a_long_chain_of_blank_nodes_is_not_nested_without_end(format):
    triples = [(f"_:n{n}", EX + "p", f"_:n{n + 1}") for n in range(3000)]
    assert len(list(ox.parse(write_triples(triples, {}, format), SYNTAX[format]))) == 3000


def test_turtle_is_grouped_and_nested_with_only_the_prefixes_that_it_uses():
    triples = [
        (EX + "A", RDFS + "subClassOf", "_:r"),
        ("_:r", OWL + "onProperty", EX + "p"),
        ("_:r", TYPE, OWL + "Restriction"),
        (EX + "A", RDFS + "label", Literal("an A", "", "en")),
        (EX + "A", TYPE, OWL + "Class"),
        ("_:g", OWL + "members", "_:cell0"),
        *listed([EX + "A", EX + "B"]),
    ]
    assert write_triples(triples, PREFIXES, "ttl").splitlines() == [
        f"@prefix ex: <{EX}> .",
        f"@prefix owl: <{OWL}> .",
        f"@prefix rdfs: <{RDFS}> .",
        "",
        "ex:A a owl:Class ;",
        '    rdfs:label "an A"@en ;',
        "    rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ex:p ] .",
        "",
        "[] owl:members ( ex:A ex:B ) .",
    ]


def test_an_iri_with_a_space_keeps_it():
    triples = [(EX + "a b", EX + "p", Literal("x", XSD + "string"))]
    assert write_triples(triples, {}, "nt") == f'<{EX}a\\u0020b> <{EX}p> "x"^^<{XSD}string> .\n'
    assert f"<{EX}a\\u0020b>" in write_triples(triples, PREFIXES, "ttl")
    assert f'"{EX}a b"' in write_triples(triples, PREFIXES, "rdf")
    assert json.loads(write_triples(triples, PREFIXES, "jsonld"))["@graph"][0]["@id"] == EX + "a b"


@pytest.mark.parametrize(
    ("predicate", "value", "format", "cause"),
    [
        (EX + "123", EX + "b", "rdf", "property <http://example.org/123>"),
        (RDF + "li", EX + "b", "rdf", "makes no element name"),
        (EX + "p", Literal("a\x01"), "rdf", r"U\+0001"),
        (EX + "p", Literal("a", "", "en US"), "ttl", "language tag 'en US'"),
        (EX + "p", EX + "b", "n3", "unknown RDF format"),
    ],
)
def test_what_a_format_cannot_hold_is_refused(predicate, value, format, cause):
    with pytest.raises(InputError, match=cause):
        write_triples([(EX + "a", predicate, value)], {}, format)


def test_quads_name_their_graph():
    quads = [(EX + "a", EX + "p", Literal("x\x00"), EX + graph) for graph in "ba"]
    assert write_quads(quads).splitlines() == [
        f'<{EX}a> <{EX}p> "x\\u0000" <{EX}{graph}> .' for graph in "ab"
    ]


def test_a_graph_holds_literals_as_they_came(caplog):
    values = [Literal("01", XSD + "integer"), Literal("many", XSD + "integer")]
    graph = to_graph([("_:a", EX + "p", value) for value in values], {"ex": EX})
    assert sorted(map(str, graph.objects())) == ["01", "many"]
    assert graph.qname(EX + "p") == "ex:p"
    assert not caplog.records


def test_two_graphs_share_no_blank_node():
    first, second = (to_graph([("_:a", EX + "p", EX + "b")], {}) for _ in range(2))
    assert isinstance(next(first.subjects()), rdflib.BNode)
    assert len(first + second) == 2
