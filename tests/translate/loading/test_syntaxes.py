"""One ontology gives one document, whatever its syntax and however it was saved."""

import codecs
import gzip
import io
import random
import subprocess
import sys

import pytest
import rdflib

from ontalg.translate.errors import InputError
from ontalg.translate.language import (
    AllDisjoint,
    AtLeast,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
)
from ontalg.translate.loading.ontologies import load_document
from ontalg.translate.owl.meaning.interpretation import in_core_logic
from ontalg.translate.sources.text import read_text
from ontalg.translate.terms.namespaces import BARE, COMMENT, LABEL, OBO, OWL, XSD
from ontalg.translate.terms.triples import Literal

LIB = "http://example.org/library#"
BOOK, WORK, PERSON, SHELF = (LIB + name for name in ("Book", "Work", "Person", "Shelf"))
AUTHOR, TITLE, WROTE = (Role(LIB + name) for name in ("author", "title", "wrote"))
LIBRARIES = [f"library.{ending}" for ending in ("ttl", "rdf", "jsonld", "ofn", "owx", "omn")]


def summary(document):
    return (
        document.theory,
        {term: set(found) for term, found in document.annotations.items()},
        document.data_properties,
        document.exact_axioms,
        [(o.fate, o.kind, o.axiom.describe(str)) for o in document.omissions],
        {constraint: origin.axiom for constraint, origin in document.origins.items()},
    )


@pytest.mark.parametrize("name", LIBRARIES)
def test_every_syntax_gives_the_same_document(fixtures, name):
    full = load_document(fixtures / "reading" / name)
    assert full.theory.relationships == {Relationship(BOOK, AUTHOR, PERSON)}
    assert full.theory.background == {("Transitive", LIB + "cites")}
    document = in_core_logic(full)
    assert document.theory.constraints == {
        Inclusion(BOOK, WORK),
        Inclusion(BOOK, AtLeast(AUTHOR)),
        Inclusion(BOOK, AtLeast(TITLE)),
        Inclusion(BOOK, AtLeast(TITLE, 2), True),
        Inclusion(AtLeast(AUTHOR.inverse()), PERSON),
        Inclusion(AtLeast(TITLE.inverse()), XSD + "string"),
        RoleInclusion(AUTHOR, WROTE.inverse()),
        RoleInclusion(WROTE, AUTHOR.inverse()),
    }
    assert document.theory.disjoint_groups == {AllDisjoint(frozenset({WORK, PERSON, SHELF}))}
    assert document.theory.classes == {BOOK, WORK, PERSON, SHELF}
    assert document.annotations == {
        WORK: [(LABEL, Literal("Œuvre écrite", "", "fr-FR"), ())],
        BOOK: [(COMMENT, Literal('Bound,\nwith a "spine".'), ())],
    }
    assert document.data_properties == {TITLE.property}
    assert LIB in document.prefixes.values()
    assert (document.exact_axioms, document.notes) == (6, ())
    assert [
        (o.fate, o.axiom.describe(lambda x: x.removeprefix(LIB))) for o in document.omissions
    ] == [
        ("left out", "Hamlet Type Book"),
        ("weakened", "Book SubClassOf author some Person"),
        ("left out", "Transitive: cites"),
    ]


SAVED = {
    "byte-order mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "declared Latin-1": lambda text: text.replace('"UTF-8', '"ISO-8859-1').encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines first": lambda text: b"\n  \n" + text.encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
}


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("name", [*LIBRARIES, "cells.obo"])
def test_files_as_people_save_them(fixtures, tmp_path, name, way):
    clean = fixtures / "reading" / name
    saved = tmp_path / "WRONG.OWL"
    saved.write_bytes(SAVED[way](clean.read_text(encoding="utf-8")))
    assert summary(load_document(saved)) == summary(load_document(clean))


@pytest.mark.parametrize("way", SAVED)
def test_dl_and_terms_files_as_people_save_them(way):
    data = SAVED[way]("# Café\nCafé SubClassOf B\n")
    assert read_text(data).split() == ["#", "Café", "Café", "SubClassOf", "B"]
    assert load_document(data).theory.constraints == {Inclusion(BARE + "Café", BARE + "B")}


def test_a_guessed_encoding_is_reported():
    notes = load_document("A SubClassOf B\n# é\n".encode("latin-1"), name="a.dl").notes
    assert notes == ("a.dl:2: not UTF-8; read as Windows-1252 (Latin-1)",)


@pytest.mark.parametrize(
    ("text", "constraints"),
    [
        ("# no terms\n", 0),
        ("class A B\n", 0),
        ("prefix e: <http://e/#>\nproperty e:p\n", 0),
        ("prefix e: <http://e/#>\n# note\ne:A ⊑ e:B\n", 1),
        ("<http://e/A> ⊑ <http://e/B>\n", 1),
        ("<http://e/A> SubClassOf <http://e/B>\n", 1),
        ("(≥1 p) ⊑ A\n", 1),
        ("A | B\n", 1),
        ("prefix r: <http://www.w3.org/2000/01/rdf-schema#>\n<a> r:subClassOf <b> .", 1),
        ('prefix e: <http://e/>\ne:A e:says "x ⊑ y" .', 0),
    ],
)
def test_dl_is_told_from_turtle(text, constraints):
    assert len(load_document(text.encode()).theory.constraints) == constraints


def test_graphs_standard_input_and_shuffled_triples(fixtures, monkeypatch):
    path = fixtures / "reading" / "library.ttl"
    expected = summary(load_document(path))
    graph = rdflib.Graph().parse(path)
    assert summary(load_document(graph)) == expected
    lines = sorted(graph.serialize(format="nt").splitlines())
    for seed in range(5):
        random.Random(seed).shuffle(lines)
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO("\n".join(lines).encode())))
        assert summary(load_document("-")) == expected


@pytest.mark.parametrize(("name", "line"), [("library.ofn", 8), ("library.owx", 16)])
def test_origins_have_lines_where_the_parser_gives_them(fixtures, name, line):
    origin = load_document(fixtures / "reading" / name).origins[Inclusion(BOOK, WORK)]
    assert (origin.source.endswith(name), origin.line) == (True, line)


@pytest.mark.parametrize("name", ["library.rdf", "library.jsonld", "library.ofn", "library.owx"])
def test_a_file_cut_off_anywhere_is_refused(fixtures, name):
    data = (fixtures / "reading" / name).read_bytes().rstrip()
    for end in range(1, len(data), 7):
        with pytest.raises(InputError, match=r"^cut"):
            load_document(data[:end], name="cut")
    with pytest.raises(InputError, match=r"^cut:\d+.*cut off"):
        load_document(data[: len(data) // 2], name="cut")


def test_turtle_cut_off_within_a_statement_is_refused(fixtures):
    data = (fixtures / "reading" / "library.ttl").read_bytes()
    for end in range(data.index(b":Work") + 2, data.index(b"owl:cardinality"), 3):
        if not data[:end].rstrip().endswith(b" ."):
            with pytest.raises(InputError, match=r"^cut:\d+.*cut off"):
                load_document(data[:end], name="cut")


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "the file is empty"),
        (b"\xef\xbb\xbf \n", "the file is empty"),
        (b"<!DOCTYPE html>\n<html><title>404 Not Found</title>", "HTML page .'404 Not Found'"),
        (b'<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"/>', "HTML page"),
        (b"<Error><Code>NoSuchKey</Code></Error>", "not RDF/XML or OWL/XML; its root is <Error>"),
        (b'{"message": "Not Found"}', "JSON, but not JSON-LD"),
        (b"404: Not Found", ":1: not RDF, OWL, OBO or .dl; it begins '404"),
        (b"version https://git-lfs.github.com/spec/v1\n", "Git LFS pointer"),
        (b"PK\x03\x04\x14\x00", "zip archive"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "binary file"),
        (gzip.compress(b"A SubClassOf B\n" * 50, mtime=0)[:-12], "cut off"),
        (b"@prefix e: <http://e/> .\n\ne:a e:b f:c .\n", ":3:9: not valid Turtle: .*f:"),
        (b"@prefix e: <urn:e .\n<urn:a> .\n", ":1: .*lacks its closing"),
        (
            b"@prefix r: <http://www.w3.org/2000/01/rdf-schema#> .\n"
            b"<urn:A> r:seeAlso <urn:page ;\n r:subClassOf <urn:B> .\n",
            ":2: .*lacks its closing",
        ),
        (b"Ontology(\nSubClassOf(x:A x:B))", ":2: .* the prefix 'x:' is not declared"),
        (b"Ontology: <http://e/>\nClass: A\n  Under: B\nClass: B\n", ":3: not valid Manchester"),
        (b"Ontology: <http://e/>\n\nClass: x:A\n", ":3: .*undefined prefix at 'x:A'"),
        (b"[Term]\nid: X:1\nwhat is this\n", ":3: not valid OBO"),
        (b'[Term]\nid: X:1\ndef: "The ha', ":3: .*cut off"),
        (b"[Term]\nname: x\n", r":1: .*\[Term\] has no id"),
        (b"[Term]\nid: X:1\nis_a:\n", ":3: .*is_a lacks a value"),
    ],
)
def test_what_cannot_be_read_is_named(data, message):
    with pytest.raises(InputError, match="^bad.owl.*" + message):
        load_document(data, name="bad.owl")


def test_missing_files_and_folders(tmp_path):
    with pytest.raises(InputError, match=r"gone\.ttl: no such file"):
        load_document(tmp_path / "gone.ttl")
    with pytest.raises(InputError, match="cannot read"):
        load_document(tmp_path)


def test_obo_means_what_it_does_to_robot(fixtures):
    document = in_core_logic(load_document(fixtures / "reading" / "cells.obo"))
    cell = {n: f"{OBO}CELL_000{n}" for n in range(1, 8)}
    part_of, has_part = Role(OBO + "BFO_0000050"), Role(OBO + "BFO_0000051")
    overlaps, descends = Role(OBO + "cells#overlaps"), Role(OBO + "cells#descends_from")
    whole = OBO + "CELL_#part_or_whole"
    assert document.theory.constraints == {
        Inclusion(cell[1], AtLeast(has_part, 2)),
        Inclusion(cell[1], cell[2], True),
        Inclusion(cell[3], cell[1]),
        Inclusion(cell[3], AtLeast(has_part)),
        Inclusion(cell[1], cell[4]),
        Inclusion(cell[2], cell[4]),
        Inclusion(cell[4], whole),
        Inclusion(whole, cell[4]),
        Inclusion(cell[5], cell[1]),
        Inclusion(AtLeast(has_part), cell[4]),
        Inclusion(AtLeast(descends, 2), OWL + "Nothing"),
        Inclusion(AtLeast(descends.inverse()), cell[1]),
        RoleInclusion(part_of, has_part.inverse()),
        RoleInclusion(has_part, part_of.inverse()),
        RoleInclusion(part_of, overlaps),
        RoleInclusion(overlaps, overlaps.inverse()),
    }
    assert document.exact_axioms + len(document.omissions) == 19
    assert "http://example.org/cells/nucleus" in document.theory.classes
    assert OBO + "cells#seen_in" not in document.theory.properties
    assert [value.text for _, value, _ in document.annotations[cell[1]]] == [
        "CELL:0001",
        "cell",
        'The "unit" of life.\nIt has a membrane.',
        "Écrit en UTF-8!",
        "cellula",
    ]
    assert document.obsolete == {cell[6]}


def test_obo_that_stops_within_an_id_is_reported():
    whole = b"[Term]\nid: X:10\n[Term]\nid: X:20\nis_a: X:10"
    assert load_document(whole).notes == ()
    assert "cut off" in load_document(whole[:-1]).notes[0]


def test_half_of_an_obo_definition_is_not_read_as_all_of_it():
    document = load_document(b"[Term]\nid: X:1\nintersection_of: X:2\n")
    assert not document.theory.constraints
    assert [omission.kind for omission in document.omissions] == ["malformed"]


def test_manchester_as_protege_takes_it():
    document = load_document(
        b"Prefix: e: <http://e/##>\nOntology: <http://e/o>\n"
        b"Class: A SubClassOf: p some Thing, e:, <http://e/a b>\n"
    )
    a = "http://e/o#A"
    sups = {AtLeast(Role("http://e/o#p")), "http://e/##", "http://e/a b"}
    assert document.theory.constraints == {Inclusion(a, sup) for sup in sups}
    assert not document.omissions


def test_reading_rdf_xml_imports_nothing_heavy(fixtures):
    script = (
        "import sys; from ontalg.translate.loading.ontologies import load_document; "
        "load_document(sys.argv[1]); print(*sys.modules)"
    )
    path = fixtures / "reading" / "library.rdf"
    loaded = subprocess.check_output([sys.executable, "-c", script, path], text=True).split()
    assert "pyoxigraph" in loaded
    assert not {"rdflib", "lark", "urllib.request", "pyhornedowl", "networkx"} & set(loaded)


def test_a_file_whose_axioms_name_no_term_is_not_called_empty(fixtures):
    assert not load_document(fixtures / "reading/no-model.ofn").notes
    assert "holds no class" in load_document(b"Ontology()").notes[0]
