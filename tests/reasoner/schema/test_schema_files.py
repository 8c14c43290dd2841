"""Schemas as they are published, and the commands."""

import json

import pytest
import rdflib
from click.testing import CliRunner
from rdflib import RDFS

import ontalg
from ontalg import schema
from ontalg.cli import ontalg as command
from ontalg.translate.terms.names import local_name

HEAD = """@prefix : <urn:ontalg:> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix schema: <https://schema.org/> .
"""
INCLUDES = """:Person a rdfs:Class . :Shop a rdfs:Class . :Place a rdfs:Class .
schema:Text a schema:DataType, rdfs:Class . schema:URL rdfs:subClassOf schema:Text .
:address schema:domainIncludes :Person, :Shop ; schema:rangeIncludes :Place, schema:URL ."""


def turtle(text, **options):
    return schema.load((HEAD + text).encode(), name="my.ttl", **options)


def ends(result, name):
    return {
        side: " ".join(sorted(map(local_name, terms)))
        for (iri, side), terms in result._graph.ends_by_side().items()
        if local_name(iri) == name
    }


@pytest.fixture
def run(fixtures, monkeypatch):
    monkeypatch.chdir(fixtures / "schema")
    return lambda line, *more, input=None: CliRunner().invoke(
        command, ["schema", *line.split(), *map(str, more)], input=input, catch_exceptions=False
    )


def test_blank_classes_are_looked_through():
    read = turtle("""
        :A rdfs:subClassOf _:x . _:x rdfs:subClassOf _:y . _:y rdfs:subClassOf _:x, :B .
        :p rdfs:domain [ owl:unionOf (:C :D) ] ; rdfs:range _:y .
        :q rdfs:domain [ a owl:Restriction ] ; rdfs:range [ a rdfs:Datatype ] .""")
    assert read.to_ontology().constraints == ("A ⊑ B", "(≥1 p⁻) ⊑ A", "(≥1 q⁻) ⊑ rdfs:Literal")
    assert ends(read, "p")["domain"] == "C D"
    assert read.notes == (
        "my.ttl: not RDFS, left out: 1 domain without a named class or property, 1 owl:Restriction",
    )


def test_a_cyclic_list_ends():
    read = turtle("""@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
        :p rdfs:domain [ owl:unionOf _:l ] . _:l rdf:first :A ; rdf:rest _:l .""")
    assert ends(read, "p") == {"domain": "A"}


def test_owl_thing_is_above_every_class_and_is_never_added():
    whole = turtle(":p rdfs:domain owl:Thing . :A rdfs:subClassOf owl:Thing . :B a owl:Class .")
    assert ends(whole.project(["A"]), "p") == {"domain": "A"}
    assert ends(whole.project(["A", "B"]), "p") == {"domain": "Resource"}
    assert whole.project(["A", "B"]) == whole


def test_equivalence_is_a_cycle_but_a_mapping_adds_no_property():
    read = turtle("""
        :A owl:equivalentClass :B . :p rdfs:domain :A ; owl:equivalentProperty :q, schema:p .
        :q rdfs:domain :A .""")
    assert {"A ≡ B", "p ≡ q"} <= set(read.to_ontology().constraints)
    assert len(read.properties) == 2


def test_includes_are_edges_only_on_request():
    plain = turtle(INCLUDES)
    assert not plain.properties
    assert "2 domainIncludes (--includes reads them)" in plain.notes[0]
    result = turtle(INCLUDES, includes=True).project(["Shop"])
    assert ends(result, "address") == {"domain": "Shop", "range": "URL"}
    assert (None, RDFS.domain, rdflib.URIRef("urn:ontalg:Shop")) in result.to_graph()


def test_alternatives_are_never_written_as_several_domains():
    result = turtle(INCLUDES, includes=True).project(["Shop", "Person"])
    with pytest.warns(UserWarning, match="alternative domains or ranges: 1"):
        graph = result.to_graph()
    assert (None, RDFS.domain, None) not in graph
    assert schema.load(graph, includes=True) == result


def test_a_part_need_not_declare_the_datatypes_of_the_whole():
    part = turtle(":address rdfs:domain :Shop ; rdfs:range schema:URL .")
    whole = turtle(INCLUDES, includes=True)
    assert part.subset_of(whole)
    assert part.intersect(part, within=whole) == whole.project(["Shop"])


def test_other_syntaxes_give_the_same_schema():
    functional = b"""Prefix(:=<urn:ontalg:>) Ontology(SubClassOf(:A :B) DisjointClasses(:A :C)
        ObjectPropertyDomain(:p :B) SubObjectPropertyOf(:q :p))"""
    read = schema.load(functional, name="my.ofn")
    assert read == turtle(
        ":A rdfs:subClassOf :B . :C a owl:Class . :p rdfs:domain :B . :q rdfs:subPropertyOf :p ."
    )
    assert read.notes == ("my.ofn: not RDFS, left out: 1 other axiom",)
    with pytest.raises(ontalg.InputError, match=r"my\.ofn: strict"):
        schema.load(functional, name="my.ofn", strict=True)


def test_imports_are_followed_and_keep_their_blank_nodes(tmp_path):
    (tmp_path / "main.ttl").write_text(
        HEAD + "<urn:main> a owl:Ontology ; owl:imports <urn:base>, <urn:lost> ."
        ":A rdfs:subClassOf :B, _:x ."
    )
    (tmp_path / "base.ttl").write_text(
        HEAD + "<urn:base> a owl:Ontology . :p rdfs:domain :B . _:x rdfs:subClassOf :C ."
    )
    read = schema.load(tmp_path / "main.ttl")
    assert read.to_ontology().constraints == ("A ⊑ B", "(≥1 p) ⊑ B")
    assert "missing import <urn:lost>" in read.notes[0]


def test_the_output_is_plain_rdfs_with_labels(run):
    done = run("project movies.ttl -t Fantasy -t Horror -t Actor")
    graph = rdflib.Graph().parse(data=done.stdout, format="turtle")
    assert {term.fragment for term in graph.predicates()} == {
        *("type", "label", "subClassOf", "subPropertyOf", "domain", "range")
    }
    assert {term.fragment for term in graph.objects(None, rdflib.RDF.type)} == {"Class", "Property"}
    assert "speculative fiction" in map(str, graph.objects(None, RDFS.label))
    assert "added :Fiction, the nearest common ancestor of :Fantasy and :Horror" in done.stderr


@pytest.mark.parametrize("format", ["ttl", "rdf", "nt", "jsonld", "dl"])
def test_results_chain_through_pipes(run, format):
    common = run(f"intersect catalogue1.ttl catalogue2.ttl --global movies.ttl --to {format}")
    united = run("union - catalogue3.ttl --global movies.ttl", input=common.stdout)
    chosen = "-t Actor -t Award -t Comedy -t Documentary -t Movie"
    assert united.stdout == run(f"project movies.ttl {chosen}").stdout
    assert run("subset - movies.ttl", input=united.stdout).exit_code == 0


def test_a_failed_subset_test_exits_1(run):
    done = run("subset stray.ttl movies.ttl --json")
    assert done.exit_code == 1
    assert [failure["condition"] for failure in json.loads(done.stdout)["failures"]] == [1, 3, 4]


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("project movies.ttl -t Moive", 2, "unknown term 'Moive'; did you mean :Movie"),
        ("project movies.ttl -t plays", 2, ":plays is a property"),
        ("project movies.ttl", 2, "Give the classes"),
        ("project nowhere.ttl -t A", 2, "nowhere.ttl: no such file"),
        ("union stray.ttl catalogue1.ttl --global movies.ttl", 2, "condition 1"),
        ("union - -", 2, "only once"),
        ("project movies.ttl -t Movie --size-limit 5", 3, "size limit"),
    ],
)
def test_a_failure_leaves_the_output_untouched(run, tmp_path, line, status, message):
    output = tmp_path / "out.ttl"
    output.write_text("before")
    done = run(line, "-o", output)
    assert (done.exit_code, output.read_text()) == (status, "before")
    assert message in done.stderr


REAL = {
    "CIDOC-CRM": (
        "cidoc-crm/cidoc-crm.rdf",
        "E21_Person E74_Group E67_Birth E53_Place",
        {"E39_Actor", "E1_CRM_Entity"},
        {
            "P98_brought_into_life": {"domain": "E67_Birth", "range": "E21_Person"},
            "P7_took_place_at": {"domain": "E67_Birth", "range": "E53_Place"},
            "P74_has_current_or_former_residence": {"domain": "E39_Actor", "range": "E53_Place"},
            "P108_has_produced": {},
        },
    ),
    "DBpedia": (
        "dbpedia/dbo-snapshots.owl",
        "dbo:Film dbo:Book dbo:Actor dbo:Writer",
        {"Person", "Work"},
        {
            "starring": {"domain": "Work", "range": "Actor"},
            "director": {"domain": "Film", "range": "Person"},
            "isbn": {"domain": "Book", "range": "string"},
            "birthPlace": {},
        },
    ),
    "schema.org": (
        "schemaorg/30.0/schemaorg-current-https.ttl",
        "schema:Movie schema:Book schema:Person",
        {"CreativeWork", "Thing"},
        {
            "director": {"domain": "Movie", "range": "Person"},
            "author": {"domain": "CreativeWork", "range": "Person"},
            "name": {"domain": "Thing", "range": "Text"},
            "birthPlace": {},
        },
    ),
}


@pytest.mark.parametrize(
    ("path", "chosen", "added", "expected"),
    [
        pytest.param(*case, id=name, marks=[pytest.mark.peers] * (name == "DBpedia"))
        for name, case in REAL.items()
    ],
)
def test_projections_of_published_schemas(corpus, path, chosen, added, expected):
    whole = schema.load(corpus / "vocab" / path, includes=True)
    result = whole.project(chosen.split())
    assert set(map(local_name, result.added)) == added
    assert {name: ends(result, name) for name in expected} == expected
    assert result.subset_of(whole)
    with ontalg.using(engine="graph"):
        assert whole.project(chosen.split()) == result


def test_a_users_rules_add_edges(run, fixtures, tmp_path):
    rules = tmp_path / "my.lp"
    rules.write_text('add_subclass("E","D"). add_disjoint("C","D").')
    done = run("project letters.dl -t B -t E --to dl --rules", rules)
    assert "(≥1 p2) ⊑ E" in done.stdout
    assert "not RDFS, left out: 1 constraint from the rules" in done.stderr
    letters = schema.load(fixtures / "schema/letters.dl")
    assert ends(letters.project(["B", "E"]), "p2") == {}
    assert ends(letters.with_rules([rules]).project(["B", "E"]), "p2")["domain"] == "E"
