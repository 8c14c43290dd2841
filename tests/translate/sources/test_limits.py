"""Input that would run away is refused."""

import gzip

import pytest

from ontalg.translate.errors import InputError, LimitError
from ontalg.translate.loading.ontologies import load_document
from ontalg.translate.sources import limits
from ontalg.translate.terms.namespaces import OWL, RDF, RDFS

TURTLE = f"@prefix owl: <{OWL}> . @prefix rdfs: <{RDFS}> . <urn:A> rdfs:subClassOf "
XML = f'<rdf:RDF xmlns:rdf="{RDF}" xmlns:rdfs="{RDFS}" xmlns:owl="{OWL}">'
# What comes first, what opens a level, the core, what closes a level, and what comes last.
NESTED = {
    "Turtle": (TURTLE, "[owl:complementOf ", "<urn:B>", "]", "."),
    "RDF/XML": (
        XML + '<owl:Class rdf:about="urn:A"><rdfs:subClassOf>',
        "<owl:Class><owl:complementOf>",
        '<owl:Class rdf:about="urn:B"/>',
        "</owl:complementOf></owl:Class>",
        "</rdfs:subClassOf></owl:Class></rdf:RDF>",
    ),
    "JSON-LD": (
        f'{{"@id": "urn:A", "{RDFS}subClassOf": ',
        f'{{"{OWL}complementOf": ',
        '{"@id": "urn:B"}',
        "}",
        "}",
    ),
    "functional": ("Ontology(SubClassOf(<urn:A> ", "ObjectComplementOf(", "<urn:B>", ")", "))"),
    "OWL/XML": (
        '<Ontology xmlns="urn:x"><SubClassOf><Class IRI="urn:A"/>',
        "<ObjectComplementOf>",
        '<Class IRI="urn:B"/>',
        "</ObjectComplementOf>",
        "</SubClassOf></Ontology>",
    ),
    "Manchester": ("Class: <urn:A> SubClassOf: ", "not (", "<urn:B>", ")", ""),
}


def nested(parts, depth):
    first, opening, core, closing, last = parts
    return (first + opening * depth + core + closing * depth + last).encode()


@pytest.mark.parametrize("syntax", NESTED)
def test_nesting(syntax):
    (constraint,) = load_document(nested(NESTED[syntax], 90)).theory.constraints
    assert constraint == ("urn:A", "urn:B", False)
    with pytest.raises(LimitError, match="nested more deeply"):
        load_document(nested(NESTED[syntax], 20_000))


def test_nesting_in_a_large_file(monkeypatch):
    monkeypatch.setattr(limits, "LARGE", 0)
    with pytest.raises(LimitError, match="5,000 levels"):
        load_document(nested(NESTED["RDF/XML"], 20_000))


def test_nested_quoted_triples():
    with pytest.raises(LimitError, match="nested more deeply"):
        load_document(nested((TURTLE, "<<( <urn:s> <urn:p> ", "<urn:o>", " )>>", "."), 50_000))


def test_the_deepest_expression_can_be_mapped_and_described():
    parts = (TURTLE, "[owl:onProperty <urn:p>; owl:someValuesFrom ", "<urn:B>", "]", ".")
    (axiom,) = load_document(nested(parts, limits.NESTING)).theory.background
    assert axiom.describe(str).count("some") == limits.NESTING


def test_shared_blank_nodes_cannot_spell_an_exponential_expression(monkeypatch):
    monkeypatch.setattr(limits, "EXPRESSION_PARTS", 5000)
    doubling = "".join(f"_:n{i} owl:unionOf (_:n{i + 1} _:n{i + 1}) ." for i in range(60))
    with pytest.raises(LimitError, match="expand past the limit"):
        load_document(f"{TURTLE}_:n0 . {doubling}".encode())


def test_a_count_of_thousands_of_digits():
    text = f"{TURTLE}[owl:onProperty <urn:p>; owl:minCardinality {'9' * 5000}] ."
    with pytest.raises(LimitError, match="digits"):
        load_document(text.encode())


def with_doctype(declarations, label):
    body = f'<owl:Class rdf:about="urn:A"><rdfs:label>{label}</rdfs:label></owl:Class>'
    return f"<!DOCTYPE rdf:RDF {declarations}>\n{XML}{body}</rdf:RDF>".encode()


@pytest.mark.parametrize(
    ("entities", "label"),
    [
        (["lol", *(f"&e{i};" * 10 for i in range(12))], "&e12;"),
        (["x" * 100_000], "&e0;" * 10_000),
        (["x", *(f"&e{i};" for i in range(5000))], "&e5000;"),
    ],
    ids=["exponential", "quadratic", "deep"],
)
def test_entity_expansion(entities, label):
    declarations = "".join(f'<!ENTITY e{i} "{value}">' for i, value in enumerate(entities))
    with pytest.raises(LimitError, match="XML entities"):
        load_document(with_doctype(f"[{declarations}]", label))


@pytest.mark.parametrize(
    "declarations",
    [
        '[<!ENTITY x SYSTEM "{text}">]',
        '[<!ENTITY y SYSTEM "{text}"><!ENTITY x "&y;">]',
        '[<!ENTITY % more SYSTEM "{dtd}">%more;]',
        'SYSTEM "{dtd}"',
    ],
)
def test_external_entities_are_never_read(tmp_path, declarations):
    text, dtd = tmp_path / "private.txt", tmp_path / "private.dtd"
    text.write_text("private")
    dtd.write_text('<!ENTITY x "private">')
    data = with_doctype(declarations.format(text=text.as_uri(), dtd=dtd.as_uri()), "&x;")
    with pytest.raises(InputError, match="external entities are never read"):
        load_document(data)


def test_size(tmp_path, monkeypatch):
    data = b"#" * 1_000_000
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    with pytest.raises(LimitError, match="the unpacked file exceeds"):
        load_document(gzip.compress(data))
    monkeypatch.setattr(limits, "FILE_BYTES", 1000)
    (tmp_path / "large.ttl").write_bytes(data)
    with pytest.raises(LimitError, match=r"large\.ttl: the file exceeds"):
        load_document(tmp_path / "large.ttl")
