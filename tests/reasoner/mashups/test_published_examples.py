"""The example of "Dealing with inconsistencies in Linked Data Mashups", and published data."""

import pytest

import ontalg
from ontalg.mashups import maximal_subsets

TERMS = ["mo:MusicArtist", "mo:SoloMusicArtist", "mo:Label", "foaf:name", "xsd:string"]
S2_1, S2_3 = "mo:Label(ex:URI7)", 'foaf:name(ex:URI6, "Janis Lyn Joplin")'


@pytest.fixture(scope="module")
def agents(fixtures):
    return ontalg.load(fixtures / "agent-person.ttl") | ontalg.load(fixtures / "one-name.dl")


def rejected(result):
    return {entry["text"]: entry for entry in result.to_dict()["rejected"]}


@pytest.mark.parametrize("terms", [TERMS, None])
@pytest.mark.parametrize("method", ["greedy", "priority"])
def test_the_label_and_the_second_name_go(agents, music, terms, method):
    result = ontalg.mashup(agents, music[1:], terms=terms, method=method)
    assert rejected(result).keys() == {S2_1, S2_3}
    assert [source.kept for source in result.sources] == [4, 2]


def test_there_are_nine_maximal_subsets_of_six(agents, music):
    subsets = maximal_subsets(agents, music[1:], 100, terms=TERMS)
    assert len({frozenset(rejected(subset)) for subset in subsets}) == len(subsets) == 9
    assert {sum(source.kept for source in subset.sources) for subset in subsets} == {6}
    assert len(maximal_subsets(agents, music[1:], 4, terms=TERMS)) == 4


def test_a_reason_leads_from_the_assertions_to_a_stated_constraint(agents, music):
    entry = rejected(ontalg.mashup(agents, music[1:]))[S2_1]
    assert entry["sources"] == [music[2]]
    assert entry["constraint"] == "foaf:Organization ⊑ ¬foaf:Person"
    assert entry["via"] == ["mo:Label ⊑ foaf:Organization", "mo:SoloMusicArtist ⊑ foaf:Person"]
    assert [(clash["text"], clash["sources"]) for clash in entry["clashes"]] == [
        ("mo:SoloMusicArtist(ex:URI5)", [music[1]]),
        ("ex:URI7 owl:sameAs ex:URI5", [music[2]]),
    ]


def test_greedy_loses_what_only_a_closed_world_forbids(turtle):
    ontology, source = ontalg.parse("A ⊑ (≥1 p)"), turtle(":a a :A")
    assert rejected(ontalg.mashup(ontology, [source])) == {}
    entry = rejected(ontalg.mashup(ontology, [source], method="greedy"))["A(a)"]
    assert (entry["cause"], entry["constraint"]) == ("closed world", "A ⊑ (≥1 p)")


def test_greedy_completes_a_source_and_adds_what_is_above_first(turtle):
    ontology = ontalg.parse("property p q\nZ ⊑ A\nB ⊑ Z\np ⊑ q\n∃q ⊑ B\n∃q⁻ ⊑ Z\nC ⊑ ∃p")
    source = turtle(":a :p :b", ":a a :C")
    assert rejected(ontalg.mashup(ontology, [source], method="greedy")) == {}


@pytest.mark.peers
def test_populations_of_cities(corpus):
    ontology = ontalg.load(corpus / "vocab/dbpedia/dbo-snapshots.owl")
    editions = ["nl", "en", "de", "ru", "es", "it", "pl", "pt", "ca"]
    sources = [corpus / f"data/cities/{edition}.nt" for edition in editions]
    priority, count = (
        ontalg.mashup(ontology, sources, terms=["dbo:populationTotal"], method=method)
        for method in ("priority", "count")
    )
    assert priority.optimal and count.optimal
    assert sum(source.kept + source.rejected for source in priority.sources) == 1065
    assert [source.kept for source in priority.sources] == [277, 227, 0, 32, 12, 18, 0, 10, 5]
    assert sum(source.kept for source in count.sources) == 637


def test_links_between_films(corpus, fixtures):
    sources = [corpus / f"data/movies/{name}.nt" for name in ("dbpedia", "linkedmdb", "silk-links")]
    result = ontalg.mashup(ontalg.load(fixtures / "mashup/films.dl"), sources)
    assert result.optimal
    assert all(entry["clashes"] for entry in rejected(result).values())
    entry = rejected(result)["dbr:Demon_Knight owl:sameAs film:1310"]
    assert entry["constraint"] == "(≥3 dbo:director) ⊑ ⊥"
    assert [clash["text"] for clash in entry["clashes"]] == [
        "dbo:director(dbr:Demon_Knight, dbr:Ernest_Dickerson)",
        "dbo:director(dbr:Demon_Knight, dbr:Gilbert_Adler)",
        "movie:director(film:1310, director:10312)",
    ]
