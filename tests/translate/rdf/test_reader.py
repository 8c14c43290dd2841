"""Data comes through whole and unaltered, or not at all."""

import json

import pytest
import rdflib

from ontalg.translate.errors import InputError
from ontalg.translate.rdf.reader import read_rdf, stream_rdf
from ontalg.translate.terms.namespaces import RDF, XSD
from ontalg.translate.terms.triples import Literal

LITERALS = [
    Literal("x"),
    Literal("x", XSD + "string"),
    Literal("x", "", "en-GB"),
    Literal("01", XSD + "int"),
    Literal("1.50E0", XSD + "double"),
    Literal("about 3", XSD + "integer"),
    Literal('"a"^^xsd:string '),
]


def turtle_literal(literal):
    suffix = f"@{literal.language}" if literal.language else f"^^<{literal.datatype}>"
    return json.dumps(literal.text) + suffix.removesuffix("^^<>")


def xml_literal(literal):
    language = literal.language and f' xml:lang="{literal.language}"'
    datatype = literal.datatype and f' rdf:datatype="{literal.datatype}"'
    return f"<e:p{language}{datatype}>{literal.text}</e:p>"


def json_literal(literal):
    return {k: v for k, v in zip(("@value", "@type", "@language"), literal, strict=True) if v}


def rdf_xml(body):
    return f'<rdf:RDF xmlns:rdf="{RDF}" xmlns:e="http://e/">\n{body}\n</rdf:RDF>'


TURTLE = ", ".join(map(turtle_literal, LITERALS))
SPELLINGS = {
    "N-Triples": "".join(f"<http://e/s> <http://e/p> {turtle_literal(x)} .\n" for x in LITERALS),
    "N-Quads": "".join(f"<http://e/s> <http://e/p> {turtle_literal(x)} <g> .\n" for x in LITERALS),
    "Turtle that begins like N-Triples": f"<http://e/s> <http://e/p> {TURTLE} .",
    "TriG": f"@prefix e: <http://e/> . <relative> {{ e:s e:p {TURTLE} }}",
    "RDF/XML": rdf_xml(
        f'<rdf:Description rdf:about="http://e/s">{"".join(map(xml_literal, LITERALS))}'
        "</rdf:Description>"
    ),
    "JSON-LD": json.dumps({"@id": "http://e/s", "http://e/p": list(map(json_literal, LITERALS))}),
}


@pytest.mark.parametrize("syntax", SPELLINGS)
def test_literals_stay_as_written(syntax):
    source = read_rdf(SPELLINGS[syntax].encode())
    assert source.triples == [("http://e/s", "http://e/p", literal) for literal in LITERALS]
    assert source.notes == []


def test_the_tolerant_parser_starts_afresh_and_alters_nothing(caplog):
    text = f"@prefix e: <http://e/> . e:s e:p {TURTLE} .\ne:s = e:t . {{ e:a e:b e:c }} => {{}} ."
    source = read_rdf(text.encode(), name="rules.n3")
    assert sorted(o for _, p, o in source.triples if p == "http://e/p") == sorted(LITERALS)
    assert len(source.triples) == len(LITERALS) + 1
    assert source.prefixes["e"] == "http://e/"
    assert source.notes[0].startswith("rules.n3:2:")
    assert "left out 1 statements" in source.notes[1]
    assert not caplog.records
    assert rdflib.NORMALIZE_LITERALS


def test_an_iri_with_a_space_is_kept():
    triples = read_rdf(b"<http://e/New York> <http://e/p> <http://e/a b|c> .").triples
    assert triples == [("http://e/New York", "http://e/p", "http://e/a b|c")]


@pytest.mark.parametrize(
    "line", ["<urn:s> <urn:p> <urn:o", '<urn:s> <urn:p> "o .', "<urn:s> <urn:p .", "<urn:s> ."]
)
def test_a_broken_line_fails_the_whole_file(line):
    good = "<urn:s> <urn:p> <urn:o> .\n"
    with pytest.raises(InputError, match=r"^data\.nt:[34]\b"):
        read_rdf(f"{good}{good}{line}\n{good}".encode(), name="data.nt")


def test_bad_rdf_in_good_xml_names_its_line():
    with pytest.raises(InputError, match=r"^a\.rdf:2: not valid RDF/XML"):
        read_rdf(rdf_xml('<e:A rdf:about="urn:a" rdf:nodeID="a"/>').encode(), name="a.rdf")


def test_blank_nodes_keep_their_labels_or_are_numbered_apart():
    long = "_:" + "a1" * 16
    triples = read_rdf(f"[] <urn:p> _:b1, [], {long} .".encode()).triples
    assert [o for _, _, o in triples][::2] == ["_:b1", long]
    assert len({node for s, _, o in triples for node in (s, o)}) == 4
    assert triples == read_rdf(f"[] <urn:p> _:b1, [], {long} .".encode()).triples


def test_a_graph_gives_the_same_triples_whatever_labels_rdflib_drew():
    text = "<urn:s> <urn:p> [<urn:q> (1 2 2 2)], [<urn:q> 3] ."
    first, second = (read_rdf(rdflib.Graph().parse(data=text, format="ttl")) for _ in range(2))
    assert first.triples == second.triples
    assert len(set(first.triples)) == 12


def test_every_graph_of_a_dataset_is_read():
    dataset = rdflib.Dataset()
    dataset.graph(rdflib.URIRef("urn:g")).add(tuple(rdflib.URIRef("urn:" + x) for x in "spo"))
    assert read_rdf(dataset).triples == [("urn:s", "urn:p", "urn:o")]


def test_relative_iris_do_not_reveal_the_folder(tmp_path):
    (tmp_path / "me.ttl").write_text("<#a> <#b> <other.ttl#c> .")
    assert read_rdf(tmp_path / "me.ttl").triples == [
        ("file:///me.ttl#a", "file:///me.ttl#b", "file:///other.ttl#c")
    ]


def test_an_ontology_syntax_is_not_taken_for_data(fixtures):
    with pytest.raises(InputError, match="this is OWL/XML, but RDF is needed"):
        read_rdf(fixtures / "reading" / "library.owx")


def test_an_id_need_not_be_an_xml_name(fixtures):
    source = read_rdf(fixtures / "reading" / "rdf-id-digit.owl")
    assert [s for s, _, _ in source.triples] == ["http://ex.org/o#1.0"]
    assert "'1.0'" in source.notes[0]
    source = read_rdf(fixtures / "reading" / "node-id-digit.rdf")
    assert source.triples == [("_:3de1", "http://example.org/p", Literal("1"))]
    body = '<e:A rdf:nodeID="a b"><e:p rdf:nodeID="a b"/><e:q>say rdf:ID="1"</e:q></e:A>'
    _, (s, _, o), (_, _, words) = read_rdf(rdf_xml(body).encode()).triples
    assert (s, " " in s, words.text) == (o, False, 'say rdf:ID="1"')


def test_an_xml_literal_has_only_the_namespaces_that_it_uses():
    body = (
        '<rdf:Description><e:p rdf:parseType="Literal">H<sub>2</sub>O <e:b/></e:p>'
        f'<e:p rdf:datatype="{RDF}XMLLiteral">&lt;br /></e:p></rdf:Description>'
    )
    texts = [o.text for _, _, o in read_rdf(rdf_xml(body).encode()).triples]
    assert texts == ['H<sub>2</sub>O <e:b xmlns:e="http://e/"></e:b>', "<br />"]


@pytest.mark.parametrize("data", [b"", b"# nothing\n", b"PREFIX e: <http://e/>\n", b"[]"])
def test_empty_data_gets_a_note(data):
    source = read_rdf(data, name="a")
    assert (source.triples, source.notes) == ([], ["a: holds no triple"])


def test_a_raw_nul_and_a_root_that_is_a_resource():
    assert read_rdf(b'<urn:s> <urn:p> "\0" .').triples == [("urn:s", "urn:p", Literal("\0"))]
    assert read_rdf(b'<A xmlns="http://e/#"/>').triples == [("_:b1", RDF + "type", "http://e/#A")]


def test_statements_come_with_their_graphs():
    text = "<urn:s> <urn:p> 1 . <urn:g> { <urn:s> <urn:p> 2 }"
    for source in (text.encode(), rdflib.Dataset().parse(data=text, format="trig")):
        assert [quad[3] for quad in stream_rdf(source, list).result] == ["", "urn:g"]
