"""Each option, against a search of all subsets."""

from dataclasses import replace
from random import Random

import pytest

import ontalg
from ontalg.algebra.grounded import Grounded
from ontalg.mashups import conflicts
from ontalg.ontology import Ontology, inside
from ontalg.translate.language import DisjointRoles, Role
from ontalg.translate.rdf.reader import read_rdf
from ontalg.translate.rdf.writer import write_quads
from ontalg.translate.terms.assertions import TYPE, as_triples
from ontalg.translate.terms.namespaces import BARE, XSD
from ontalg.translate.terms.triples import Literal
from support.small_mashups import generate, kept_by, parse, seeds
from support.subsets import Judge, as_source, from_report

P, Q = Role(BARE + "p"), Role(BARE + "q")
DISJOINT = [(P, Q), (P, P.inverse()), (P, Q.inverse())]


def theory_of(ontology):
    return inside(ontology).document.theory


def with_disjoint(ontology, *pair):
    theory = replace(theory_of(ontology), disjoint_roles=frozenset({DisjointRoles(*pair)}))
    return Ontology(Grounded(replace(inside(ontology).document, theory=theory)))


def positive(seed):
    """Random sources without negations, and without the links that would rename the output."""
    ontology, sources = parse(*generate(seed))
    return ontology, [[a for a in s if not a.negated and not a.is_link] for s in sources]


def written(result):
    return set(read_rdf(result.to_text("nt").encode()).triples)


@pytest.mark.parametrize(
    ("constraints", "pair", "data", "rejected", "broken"),
    [
        ("", (P, Q), "p a b / q a b, q b a", ["q(a, b)"], "p ⊑ ¬q"),
        ("", (P, P.inverse()), "p a b / p b a, p c c", ["p(b, a)", "p(c, c)"], "p ⊑ ¬p⁻"),
        ("", (P, Q), "p a b, q a c / = b c", ["b owl:sameAs c"], "p ⊑ ¬q"),
        ("q ⊑ p", (P, P.inverse()), "p a b / q b a", ["q(b, a)"], "p ⊑ ¬p⁻"),
        ("q ⊑ p; A ⊑ ∃q", (P, Q), "A a, B a", ["A(a)"], "A ⊑ ⊥"),
    ],
)
def test_disjoint_properties_are_obeyed(constraints, pair, data, rejected, broken):
    ontology, sources = parse(constraints, data)
    result = ontalg.mashup(with_disjoint(ontology, *pair), list(map(as_source, sources)))
    entries = result.to_dict()["rejected"]
    assert [(e["text"], e["constraint"]) for e in entries] == [(r, broken) for r in rejected]


@pytest.mark.parametrize("seed", seeds(3, 60))
def test_disjoint_properties_on_random_sources(seed):
    ontology, sources = parse(*generate(seed))
    ontology = with_disjoint(ontology, *DISJOINT[seed % 3])
    judge, files = Judge(theory_of(ontology)), list(map(as_source, sources))
    method = Random(seed).choice(["priority", "count", "implied"])
    result = ontalg.mashup(ontology, files, method=method)
    kept = kept_by(result, sources)
    assert kept == judge.best(sources, method)
    for entry in result.to_dict()["rejected"]:
        clashes = set(map(from_report, entry["clashes"]))
        assert clashes <= kept
        is_excused = entry["cause"] == "fewer implied"
        assert is_excused or not judge.is_consistent({from_report(entry), *clashes})
    assert bool(conflicts(ontology, files)) != judge.is_consistent(a for s in sources for a in s)


def test_trust_takes_the_nearest_list_and_then_the_first():
    ontology, sources = parse("q ⊑ p; (≥2 p) ⊑ ⊥", "p a 1, q b 1 / p a 2, q b 2 / p a 3, q b 3")
    files = dict(zip("xyz", map(as_source, sources), strict=True))

    def values(**trust):
        kept = kept_by(ontalg.mashup(ontology, files, trust=trust), sources)
        return [a.object.text for a in sorted(kept)]

    assert values(p=["z"]) == ["3", "3"]
    assert values(p=["z"], q=["y"]) == ["3", "2"]
    ontology, _ = parse("q ⊑ p; p ⊑ q; (≥2 p) ⊑ ⊥", "p a 1")
    assert values(q=["y"], p=["z"]) == ["2", "2"]
    with pytest.raises(ontalg.InputError, match="no source is called 'w'; choose from x, y, z"):
        values(p=["w"])
    with pytest.raises(ontalg.InputError, match="A is not a property"):
        values(A=["x"])


@pytest.mark.parametrize("seed", seeds(4, 60))
def test_trust_on_random_sources(seed):
    ontology, sources = parse(*generate(seed))
    random = Random(seed)
    first = random.sample(range(len(sources)), random.randint(1, len(sources)))
    order = first + [n for n in range(len(sources)) if n not in first]

    stated = {(sub.property, sup.property) for sub, sup in Judge(theory_of(ontology)).hierarchy}
    below = {P.property, *(sub for sub, sup in stated if sup == P.property)}

    def rank_of(assertion, source):
        return order.index(source) if assertion.predicate in below else source

    trust = {"p": [f"source {n + 1}" for n in first]}
    result = ontalg.mashup(ontology, list(map(as_source, sources)), trust=trust)
    assert kept_by(result, sources) == Judge(theory_of(ontology)).best(sources, "priority", rank_of)


@pytest.mark.parametrize("seed", seeds(4, 60))
def test_the_graphs_of_a_file_share_its_rank(seed):
    ontology, sources = parse(*generate(seed))
    *graphs, last = sources = [*sources, Random(seed).choice(sources)[::2]]
    quads = [
        (*triple, f"urn:graph:{number}")
        for number, graph in enumerate(graphs)
        for n, assertion in enumerate(graph)
        for triple in as_triples(assertion, f"_:n{number}x{n}")
    ]
    method = ("priority", "count")[seed % 2]
    files = [write_quads(quads).encode(), as_source(last)]
    result = ontalg.mashup(ontology, files, method=method, by_graph=True)
    best = Judge(theory_of(ontology)).best(sources, method, lambda _, n: int(n == len(graphs)))
    assert kept_by(result, sources) == best
    names = [*(f"urn:graph:{number}" for number in range(len(graphs))), "source 2"]
    counts = [len(best.intersection(source)) for source in sources]
    assert [source[:2] for source in result.sources] == list(zip(names, counts, strict=True))


@pytest.mark.parametrize("seed", seeds(4, 60))
def test_narrower_data_counts_for_the_chosen_terms(seed):
    ontology, sources = positive(seed)
    chosen = Random(seed).sample("ABCpq", 3)
    iris = {BARE + term for term in chosen}
    result = ontalg.mashup(ontology, list(map(as_source, sources)), terms=chosen, narrower=True)
    judge = Judge(theory_of(ontology))

    def in_chosen(assertions):
        implied = judge.implied(frozenset(assertions)) or ()
        return {t for t in implied if (t[2] if t[1] == TYPE else t[1]) in iris}

    # A term is read if some data in it, which alone is consistent, says something in the chosen.
    def is_read(a):
        ends = [BARE + name for name in "xyz"]
        data = [[a._replace(subject=BARE + "w")]]
        if a.predicate != TYPE:
            data = [[a._replace(subject="w", object=end) for end in ends[:n]] for n in (1, 2, 3)]
            data += [[a._replace(subject=end, object="w") for end in ends[:n]] for n in (2, 3)]
        return (a.object if a.predicate == TYPE else a.predicate) in iris or any(
            map(in_chosen, data)
        )

    # An empty term may be read or not, and keeps nothing either way.
    rejected = {from_report(entry) for entry in result.to_dict()["rejected"]}
    terms = {a.object if a.predicate == TYPE else a.predicate for a in rejected}
    read = [[a for a in s if is_read(a) or terms & {a.predicate, a.object}] for s in sources]
    best = judge.best(read, "priority")
    assert kept_by(result, read) == best
    assert written(result) == in_chosen(best)


@pytest.mark.parametrize("seed", seeds(3, 40))
def test_the_rest_passes_through_and_nothing_implied_is_added(seed):
    ontology, sources = positive(seed)
    files = list(map(as_source, sources))
    result = ontalg.mashup(ontology, files, keep_rest=True, implied=False)
    best = Judge(theory_of(ontology)).best(sources, "priority")
    assert written(result) == {a[:3] for a in best} | {("urn:x:s", "urn:x:p", "urn:x:o")}


def test_the_rest_goes_by_the_names_of_its_individuals(functional, turtle):
    first = turtle(":a :p 1 ; owl:sameAs :b, :c", ":x :see :b, :c", ":b a :Other ; :at [ :zip 01 ]")
    second = turtle(":c :p 2 ; :label 'C'", ":b a [ owl:complementOf :A ]")
    result = ontalg.mashup(
        functional, [turtle(":a :p 1", ":c :p 2"), first, second], keep_rest=True
    )
    assert result.to_text().partition("\n\n")[2] == (
        ":a a :Other, [ a owl:Class ; owl:complementOf :A ] ;\n"
        "    owl:sameAs :b ;\n"
        '    :at [ :zip "01"^^xsd:integer ] ;\n'
        "    :p 1 .\n\n"
        ':c :label "C" ;\n    :p 2 .\n\n'
        ":x :see :a, :c .\n"
    )


# Each object, with the integer that it can be read as.
OBJECTS = {
    Literal("40"): "40",
    Literal("40", XSD + "integer"): "40",
    Literal("4.0e1", XSD + "double"): "40",
    Literal("7", XSD + "byte"): "7",
    Literal("n/a"): None,
    Literal("1.5", XSD + "decimal"): None,
    BARE + "z": None,
}


@pytest.mark.parametrize("seed", seeds(4, 60))
def test_values_are_read_as_their_range(seed):
    random, cast = Random(seed), seed % 2 == 1
    ontology, sources = parse(
        "q ⊑ p; (≥2 p) ⊑ ⊥; ∃p⁻ ⊑ xsd:integer",
        "/".join(
            ",".join(
                f"{random.choice('pq=')} {' '.join(random.sample('abc', 2))}" for _ in range(3)
            )
            for _ in range(3)
        ),
    )
    sources = [
        [a if a.is_link else a._replace(object=random.choice([*OBJECTS])) for a in source]
        for source in sources
    ]
    result = ontalg.mashup(ontology, list(map(as_source, sources)), cast=cast)

    def taken(a):
        is_cast = cast and not a.is_link
        return a._replace(object=Literal(OBJECTS[a.object], XSD + "integer")) if is_cast else a

    fitting = [[taken(a) for a in s if a.is_link or OBJECTS[a.object]] for s in sources]
    best = Judge(theory_of(ontalg.parse("property p q\nq ⊑ p\n(≥2 p) ⊑ ⊥"))).best(
        fitting, "priority"
    )
    assert [source.kept for source in result.sources] == [len(best & {*s}) for s in fitting]
    misfits = {a for s in sources for a in s if not a.is_link and not OBJECTS[a.object]}
    causes = [entry["cause"] for entry in result.to_dict()["rejected"]]
    assert causes.count("datatype") == len(misfits)
    is_foreign = [a.object in list(OBJECTS)[:3:2] for source in sources for a in source]
    assert any("--cast" in note for note in result.notes) == (any(is_foreign) and not cast)


def test_a_cast_is_to_the_narrowest_range(turtle):
    ontology = ontalg.parse("∃p⁻ ⊑ xsd:int\nxsd:int ⊑ xsd:decimal\n(≥2 p) ⊑ ⊥")
    result = ontalg.mashup(ontology, [turtle(':a :p "40"'), turtle(":a :p 40, 4.0e1")], cast=True)
    assert [source[1:3] for source in result.sources] == [(1, 0), (1, 0)]
    assert written(result) == {(BARE + "a", BARE + "p", Literal("40", XSD + "int"))}


@pytest.mark.parametrize("terms", [None, ["p", "q"]])
def test_one_literal_may_be_read_as_two_datatypes(turtle, terms):
    ontology = ontalg.parse("∃p⁻ ⊑ xsd:integer\n∃q⁻ ⊑ xsd:string")
    result = ontalg.mashup(ontology, [turtle(':a :p "40", "x" ; :q "40"')], terms=terms)
    assert [entry["text"] for entry in result.to_dict()["rejected"]] == ['p(a, "x")']


def test_a_literal_is_no_value_of_an_object_property_with_a_range(turtle):
    ontology = ontalg.load(
        turtle(
            ":in a owl:ObjectProperty ; <http://www.w3.org/2000/01/rdf-schema#range> :Country",
            ":see a owl:ObjectProperty",
        )
    )
    result = ontalg.mashup(ontology, [turtle(':a :in "Spain", :spain ; :see "x"')])
    [entry] = result.to_dict()["rejected"]
    assert (entry["object"], entry["cause"]) == ('"Spain"', "datatype")


def test_what_the_whole_ontology_implies_is_obeyed(turtle):
    ontology = ontalg.parse("A SubClassOf p some B\n∃p ⊑ C\nC ⊑ ¬D")
    result = ontalg.mashup(ontology, [turtle(":a a :A"), turtle(":a a :D")])
    assert [source.kept for source in result.sources] == [1, 0]


def test_a_narrower_property_counts_by_its_hierarchy_its_domain_or_its_range():
    ontology, [source] = parse(
        "property r s; q ⊑ p⁻; ∃r⁻ ⊑ A; (≥2 s) ⊑ B", "q a b, r a c, s d 1, s d 2"
    )
    result = ontalg.mashup(ontology, [as_source(source)], terms=["p", "A", "B"], narrower=True)
    assert written(result) == {a[:3] for a in parse("", "p b a, A c, B d")[1][0]}
