import json

import pytest
import rdflib

import ontalg
from ontalg.mashups import conflicts
from ontalg.translate.void.choice import choose_sources
from support.probes import HEAD

XSD = "prefix xsd: <http://www.w3.org/2001/XMLSchema#>\n"
PLACES = "probe fixtures/probe/places.ttl --ontology fixtures/probe/places.dl"


def probe(constraints, data, **options):
    source = (HEAD + data).encode()
    found = ontalg.probe(source, ontalg.parse(XSD + constraints), **options)
    return found, source


def by_status(found, status):
    return {f.constraint: (f.support, f.violations) for f in found.findings if f.status == status}


def test_what_is_broken_gives_way_to_its_consequences(fixtures):
    folder = fixtures / "probe"
    found = ontalg.probe(folder / "places.ttl", ontalg.load(folder / "places.dl"))
    assert [finding[:1] + finding[2:] for finding in found.broken] == [
        (
            "ex:Club ⊑ ¬ex:Country",
            1,
            1,
            ("ex:Italy has type ex:Club, ex:Country; is the ex:country of ex:Turin",),
        ),
        ("(≥2 ex:population) ⊑ ⊥", 3, 1, ("ex:Lyon has ex:population 513275, 522228",)),
    ]
    holding = ["ex:Country ⊑ ¬ex:Mayor", "(≥3 ex:population) ⊑ ⊥", "(≥2 ex:country) ⊑ ⊥"]
    assert all(found.ontology.implies_each(holding))


def test_subclasses_and_subproperties_keep_what_they_obey():
    constraints = "A ⊑ B\nC ⊑ B\nB ⊑ ¬D\np ⊑ q\n(≥2 q) ⊑ ⊥"
    found, _ = probe(constraints, ":a a :A, :D ; :p :x ; :q :y, :z . :b a :B, :C .")
    assert set(found.ontology.constraints) == {
        *("A ⊑ B", "C ⊑ B", "C ⊑ ¬D", "p ⊑ q", "(≥2 p) ⊑ ⊥", "(≥4 q) ⊑ ⊥")
    }


def test_a_neighbour_that_the_data_need_not_name_counts_too():
    data = ":a a :A . :b a :B, :C . :c :p :d . :e a :B, :D ."
    found, _ = probe("A ⊑ p some B\n(≥1 p⁻) ⊑ C\nB ⊑ ¬D", data, discover=True, support=1)
    assert found.ontology.implies("A ⊑ p some B")
    assert not found.ontology.check().empty


def test_disjoint_properties():
    constraints = "property p q r\nr ⊑ q\np ⊑ ¬q\nq ⊑ ¬q⁻"
    found, _ = probe(constraints, ":a :p :b ; :q :b ; :r :c .")
    assert found.broken == (("p ⊑ ¬q", "broken", 1, 1, ("a has p b; has q b; has r c",)),)
    assert set(found.ontology.constraints) == {"r ⊑ q", "p ⊑ ¬r", "q ⊑ ¬q⁻"}


def test_a_definition_gives_its_constraints():
    found, _ = probe("A EquivalentTo B and (p some C)\nB ⊑ ¬C", ":a a :A, :C ; :p :b . :c a :B .")
    assert by_status(found, "broken") == {"B ⊑ ¬C": (2, 1)}
    assert "definitions" in found.notes[-1]


def test_linked_names_are_one_individual_and_spellings_one_value():
    found, _ = probe("(≥2 p) ⊑ ⊥", ":a :p 1, 1.0 . :b :p 2 . :c :p 3 . :b owl:sameAs :c .")
    assert by_status(found, "broken") == {"(≥2 p) ⊑ ⊥": (2, 1)}


def test_a_range_is_broken_by_a_value_that_cannot_be_read_as_it():
    found, source = probe("p ⊑ q\n(≥1 q⁻) ⊑ xsd:integer", ":a :p 1, '2' ; :q 'n/a' .")
    assert found.broken == (("(≥1 q⁻) ⊑ xsd:integer", "broken", 3, 1, ('"n/a" is the q of a',)),)
    assert "(≥1 p⁻) ⊑ xsd:integer" in found.ontology.constraints
    assert not conflicts(found.ontology, [source])


def test_discovery_has_support_and_confidence():
    data = "".join(f":n{n} a :A ; :p {n} ." for n in range(10)) + ":n0 :p 'x' . :b a :B ."
    exact, _ = probe("", data, discover=True)
    assert by_status(exact, "observed") == {
        "A ⊑ (≥1 p)": (10, 0),
        "(≥1 p) ⊑ A": (10, 0),
        "(≥3 p) ⊑ ⊥": (10, 0),
        "(≥2 p⁻) ⊑ ⊥": (11, 0),
    }
    loose = by_status(probe("", data, discover=True, confidence=0.9)[0], "observed")
    assert (loose["(≥2 p) ⊑ ⊥"], loose["(≥1 p⁻) ⊑ xsd:integer"]) == ((10, 1), (11, 1))
    assert "A ⊑ ¬B" in probe("", data, discover=True, support=1)[0].ontology.constraints


def test_partitions_give_the_vocabulary():
    void = "@prefix void: <http://rdfs.org/ns/void#> . "
    void += "[] void:classPartition [void:class :A], [void:class :B] ."
    data = ":a a :A, :C ."
    for found, _ in (
        probe("A ⊑ ¬B\nA ⊑ ¬C", data, void=[(HEAD + void).encode()]),
        probe("A ⊑ ¬B\nA ⊑ ¬C", data + void),
    ):
        assert [finding[:2] for finding in found.findings] == [("A ⊑ ¬B", "holds")]


def test_the_command_and_its_void_read_back(command, scratch):
    (scratch / "out").mkdir()
    written = command(f"{PLACES} --discover --support 3 --to void -o out/void.ttl")
    assert (written.exit_code, "ex:Lyon has" in written.stderr) == (1, True)
    graph, void = rdflib.Graph().parse("out/void.ttl"), rdflib.VOID
    dataset = graph.value(
        predicate=void.dataDump,
        object=rdflib.URIRef((scratch / "fixtures/probe/places.ttl").as_uri()),
    )
    assert [int(graph.value(dataset, p)) for p in (void.triples, void.classes)] == [19, 4]
    [(_, source)] = choose_sources(["out/void.ttl"], ["http://example.org/City"]).sources
    again = command(f"probe {source} --void out/void.ttl --json")
    statuses = {
        entry["constraint"]: entry["status"] for entry in json.loads(again.stdout)["constraints"]
    }
    assert (again.exit_code, set(statuses.values())) == (0, {"holds"})
    assert {"(≥3 ex:population) ⊑ ⊥", "(≥2 ex:mayor) ⊑ ⊥"} <= set(statuses)


def test_an_inclusion_of_properties_is_read_back_as_one():
    found, source = probe("p ⊑ q", ":a :p :b ; :q :c .")
    again = ontalg.probe(source, void=[found.to_void().encode()])
    assert again.ontology == found.ontology


@pytest.mark.parametrize(
    "flags", ["-o fixtures/probe/places.ttl", "--support 3", "--discover --confidence 2"]
)
def test_bad_flags(command, flags):
    assert command(f"{PLACES} {flags}").exit_code == 2


@pytest.mark.peers
def test_which_language_gives_a_city_one_population(corpus):
    dbpedia = ontalg.load(corpus / "vocab/dbpedia/dbo-snapshots.owl").project(
        ["dbo:populationTotal"]
    )
    for path in (corpus / "data/cities" / f"{language}.nt" for language in ("en", "nl", "ru")):
        lines = [line.split()[::2] for line in path.read_text().splitlines() if "Total>" in line]
        cities = [city for city, _ in set(map(tuple, lines))]
        found = {f.constraint: f for f in ontalg.probe(path, dbpedia).findings}
        finding = found["(≥2 dbo:populationTotal) ⊑ ⊥"]
        doubled = {city for city in cities if cities.count(city) > 1}
        assert (finding.support, finding.violations) == (len(set(cities)), len(doubled))


def test_a_literal_for_an_individual_and_a_misspelt_term_get_a_note():
    head = "@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix : <http://x.example/> . "
    range = "<http://www.w3.org/2000/01/rdf-schema#range>"
    ontology = ontalg.load(f"{head}:page a owl:ObjectProperty; {range} :Document .".encode())
    literal, stray = ontalg.probe(f"{head}:a :page 'x'; :pgae :b .".encode(), ontology).notes[::-1]
    assert "literals where the ontology wants individuals" in literal and literal.endswith("page")
    assert "no term of it" in stray and stray.endswith("pgae")
    assert not ontalg.probe(f"{head}:a :page :b .".encode(), ontology).notes
