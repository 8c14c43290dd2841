"""A violation is what a mashup would reject, and nothing else."""

import random

import pytest

import ontalg
from ontalg.mashups import conflicts
from ontalg.mashups.reading.vocabulary import Range, Vocabulary
from ontalg.translate.rdf.writer import write_triples
from ontalg.translate.terms.datatypes import KNOWN_DATATYPES
from ontalg.translate.terms.namespaces import OWL, RDF, XSD
from ontalg.translate.terms.triples import Literal
from support import probes
from support.shapes import HEAD, graph, random_ontology, results, shapes_of, violations


def random_data(chance, names, size):
    def line():
        subject, kind = f":{chance.choice(names)}", chance.random()
        if kind < 0.35:
            return f"{subject} a :{chance.choice(probes.CLASSES)} ."
        if kind < 0.85:
            return f"{subject} :{chance.choice(probes.PROPERTIES)} :{chance.choice(names)} ."
        value = chance.choice(["{}", '"{}"', '"x{}"']).format(names[0][1:-1])
        return f"{subject} :{chance.choice('vw')} {value} ."

    return "".join(line() + "\n" for _ in range(size))


SEEDS = [*range(4), *(pytest.param(n, marks=pytest.mark.peers) for n in range(4, 24))]


@pytest.mark.parametrize("seed", SEEDS)
def test_raw_data_has_a_violation_just_where_it_has_a_conflict(seed):
    chance = random.Random(seed)
    ontology = random_ontology(chance)
    shapes = graph(shapes_of(ontology))
    # Small islands that share no name and no value, so that each has a verdict of its own.
    islands = {
        str(n): random_data(chance, [f"i{n}{x}" for x in "abc"], chance.randint(1, 7))
        for n in range(100, 160)
    }
    data = HEAD + "".join(islands.values())
    found = conflicts(ontology, [data.encode()]).to_dict()["conflicts"]
    conflicting = {a["subject"][-5:-2] for conflict in found for a in conflict["assertions"]}
    assert {r.focus.strip("ixabc") for r in violations(shapes, data)} == conflicting
    assert set() < conflicting < islands.keys()


@pytest.mark.parametrize("seed", SEEDS[1:])
def test_a_mashup_has_no_violation(seed):
    chance = random.Random(-seed)
    ontology = random_ontology(chance)
    names = [f"i1{x}" for x in "abcdefghijkl"]
    links = "".join(":{} owl:sameAs :{} .\n".format(*chance.sample(names, 2)) for _ in range(3))
    spellings = ":i1a :v 1, '01'^^xsd:int ; :w 1.0 ."
    sources = [HEAD + random_data(chance, names, 30) + more for more in (links, spellings)]
    result = ontalg.mashup(ontology, [source.encode() for source in sources])
    shapes = shapes_of(ontology)
    assert violations(shapes, "".join(sources))
    assert violations(shapes, result.to_text()) == []


def test_the_films_of_the_corpus(corpus, fixtures):
    ontology = ontalg.load(fixtures / "mashup/films.dl")
    sources = [corpus / f"data/movies/{name}.nt" for name in ("dbpedia", "linkedmdb", "silk-links")]
    shapes, merged = shapes_of(ontology), ontalg.mashup(ontology, sources).to_text()
    assert violations(shapes, merged) == []
    film = "http://dbpedia.org/resource/Demon_Knight"
    planted = f"<{film}> <http://data.linkedmdb.org/resource/movie/director> <urn:third> ."
    assert [result.focus for result in violations(shapes, merged + planted)] == [film]


TEXTS = (
    "40|+040| 40 |-3|-0|0|1|127|128|-128|255|256|32767|32768|300|1999"
    "|40.0|40.|.0|40.5|4.0e1|2.5e0|1E3|INF|-INF|NaN|inf|n/a||1,000"
    "|4 0|true|FALSE|yes|1.0|2020-02-29|2021-02-29|1900-02-29|2000-02-29Z|2020-04-31|2020-13-01"
    "|-0044-03-15|2020-01-02+02:00|2020-01-02T00:00:00|2020-01-02T10:30:00.5Z|2020-01-02T24:00:00"
    "|2020-01-02T25:00:00|2020-01-02 10:30|10:30:00|10:61:00|2020-01|--01|--01-31|---31|---32"
    "|P1Y2M|-PT1.5S|1 year|0aFF|0aF|1999/2000"
)
FRACTION = Literal("80/2", OWL + "rational")
VALUES = [
    "urn:a",
    "_:b",
    Literal("40", "", "en"),
    Literal("40", "urn:unit"),
    Literal("n/a", XSD + "integer"),
    FRACTION,
    *(Literal(text, XSD + "integer") for text in ("-129", "0", "300", "99999999999")),
    *map(Literal, TEXTS.split("|")),
]
CALENDAR = ("date", "time", "gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay", "duration")
TOKENS = [XSD + name for name in ("token", "NMTOKEN", "Name", "NCName", "language")]
DATATYPES = sorted({*KNOWN_DATATYPES, RDF + "langString", *(XSD + name for name in CALENDAR)})


@pytest.mark.parametrize("datatype", DATATYPES, ids=lambda iri: iri.partition("#")[2])
def test_a_value_is_a_violation_if_a_mashup_cannot_read_it(datatype):
    shapes = shapes_of(ontalg.parse(f"(≥1 p⁻) ⊑ <{datatype}>"))
    triples = [(f"urn:ontalg:{n}", "urn:ontalg:p", value) for n, value in enumerate(VALUES)]
    found = results(shapes, write_triples(triples, {}, "nt"))
    refused = {VALUES[int(r.focus)] for r in found if r.severity == "Violation"}
    warned = {VALUES[int(r.focus)] for r in found if r.severity == "Warning"}
    ranges = {"p": [Range(datatype, True)]}
    vocabulary = Vocabulary(properties=frozenset("p"), ranges=ranges)
    [term] = (term for term, iri in vocabulary.iris.items() if iri == "p")
    readings = {value: vocabulary.read(term, value) for value in VALUES}
    rejected = {value for value in VALUES if readings[value].misfit is not None}
    assert refused <= rejected
    # As the manual says, a pattern cannot tell the size of these.
    assert rejected - refused <= {Literal("4.0e1"), Literal("1E3"), FRACTION}
    foreign = {value for value in VALUES if readings[value].is_foreign}
    assert warned - rejected <= foreign
    # Nor does a string that is no token get a warning: it has no other type.
    assert foreign - warned <= {Literal(" 40 ")} and (foreign <= warned or datatype in TOKENS)
