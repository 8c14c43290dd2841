"""Virtuoso and Oxigraph give exactly what they were loaded with."""

import random
import shutil

import pytest

import ontalg
from ontalg.probing import opening
from ontalg.translate.sources import paging
from ontalg.translate.sources.endpoints import read_address
from ontalg.translate.terms.assertions import DIFFERENT_FROM, SAME_AS, TYPE, Assertion, as_triples
from ontalg.translate.terms.namespaces import OWL, XSD
from ontalg.translate.terms.triples import Literal
from ontalg.translate.terms.values import value_of
from support import servers

pytestmark = pytest.mark.peers
needs_virtuoso = pytest.mark.skipif(not shutil.which("virtuoso-t"), reason="install Virtuoso")
E = "http://example.org/"
CLASSES = [f"{E}C{n}" for n in range(500)]
PROPERTIES = [f"{E}p{n}" for n in range(500)]


def literal(n, chance):
    return [
        Literal(str(n - 500), XSD + "integer"),
        Literal(f"{n}.25", XSD + "decimal"),
        Literal(repr(chance.uniform(-1, 1) * 10.0 ** chance.randint(-20, 20)), XSD + "double"),
        Literal(f"{chance.uniform(0, 1000):.7g}", XSD + "float"),
        Literal(chance.choice(["true", "false"]), XSD + "boolean"),
        Literal(f"{1000 + n % 1000}-02-03", XSD + "date"),
        Literal(f"2020-01-01T10:{n % 60:02}:00+02:00", XSD + "dateTime"),
        Literal(f'é😀 "{n}"\n\\\t'),
        Literal(f"word {n}", "", "pt-BR"),
        Literal(f"{n} " + "long " * (200 if n % 100 else 2000)),
        Literal(str(n), E + "unit"),
    ][n % 11]


def assertions():
    """25,000. More than 10,000 have one property, and some hundreds have a blank node."""
    chance = random.Random(1)
    for n in range(25_000):
        name, other = f"{E}é{n}", f"{E}n{chance.randrange(5000)}"
        kind, property = chance.choice(CLASSES), chance.choice(PROPERTIES)
        if n < 12_000:
            yield Assertion(name, PROPERTIES[0], literal(n, chance))
        elif n < 12_500:
            yield Assertion(*((name, property, f"_:b{n}"), (f"_:b{n - 1}", TYPE, kind))[n % 2])
        else:
            predicate, value = chance.choice(
                [(TYPE, kind), (SAME_AS, other), (property, other), (property, literal(n, chance))]
            )
            yield Assertion(name, predicate, value, chance.random() < 0.3)


def spelled(node):
    if isinstance(node, str):
        return node if node.startswith("_:") else f"<{node}>"
    text = node.text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return f'"{text}"' + (
        f"^^<{node.datatype}>" if node.datatype else node.language and f"@{node.language}"
    )


def comparable(found):
    """A blank node is known by the name that points to it."""
    owners = {o: "_:" + s for s, _, o, _ in found if o[:2] == "_:"}
    return sorted(
        repr(
            (
                owners.get(s, s),
                SAME_AS if p == DIFFERENT_FROM else p,
                no or p == DIFFERENT_FROM,
                owners.get(o, o) if isinstance(o, str) else value_of(o),
            )
        )
        for s, p, o, no in found
    )


def always_sort(monkeypatch):
    page = paging.Table.page
    monkeypatch.setattr(paging.Table, "page", lambda table, offset, _: page(table, offset, True))


@pytest.mark.parametrize(
    "server", [servers.oxigraph, pytest.param(servers.virtuoso, marks=needs_virtuoso)]
)
def test_every_assertion_arrives_exactly(server, tmp_path, monkeypatch):
    stated = list(assertions())
    triples = [t for n, a in enumerate(stated) for t in as_triples(a, f"_:x{n}")]
    text = "".join(" ".join(map(spelled, triple)) + " .\n" for triple in triples)
    text += f"[] a <{OWL}AllDifferent> ; <{OWL}members> (<urn:a> <urn:b> <urn:c>) .\n"
    text += f"<urn:a> <urn:private> 1, [ a <urn:Private> ] . [] <{OWL}sourceIndividual> <urn:a> ; "
    text += (
        f"<{OWL}assertionProperty> [ <{OWL}inverseOf> <{E}p1> ] ; <{OWL}targetIndividual> <urn:b> ."
    )
    stated += [Assertion(f"urn:{a}", SAME_AS, f"urn:{b}", True) for a, b in ("ab", "ac", "bc")]
    stated.append(Assertion("urn:b", E + "p1", "urn:a", True))
    with server(tmp_path, text.encode()) as url:
        found = read_address(url, CLASSES, PROPERTIES)
        always_sort(monkeypatch)
        in_order = read_address(url, CLASSES, PROPERTIES)
    assert comparable(found.assertions) == comparable(in_order.assertions) == comparable(stated)
    assert found.notes == []


@needs_virtuoso
def test_many_pages_lose_and_double_no_row(tmp_path):
    stated = [Assertion(f"{E}n{n // 2}", E + "p", Literal(f"value {n}")) for n in range(50_000)]
    text = "".join(" ".join(map(spelled, assertion[:3])) + " .\n" for assertion in stated)
    with servers.virtuoso(tmp_path, text.encode()) as url:
        assert sorted(read_address(url, [], [E + "p"]).assertions) == sorted(stated)


@needs_virtuoso
def test_long_literals_and_names_are_counted_as_in_a_dump(tmp_path, monkeypatch):
    """Some differ only in their ends. Two individuals have so many classes that a shape is long."""
    long = "é long " * 700
    lines = [f'<{E}n{n // 2}> <{E}p> "{n % 3}{long}"{"@en" * (n % 2)} .' for n in range(9)]
    lines += (f'<{E}n{n}> <{E}q> "{long}{n}"^^<{E}text>, <{E}{"x" * 1500}> .' for n in range(3))
    lines += (f"<{E}n{n}> a <{name}> ." for name in CLASSES[:120] for n in range(2))
    data = "\n".join(lines).encode()
    ontology = ontalg.parse(
        f"prefix : <{E}>\n(≥2 :p) ⊑ ⊥\n(≥2 :p⁻) ⊑ ⊥\n:p ⊑ ¬:q\n(≥2 :q⁻) ⊑ ⊥\n"
        "(≥1 :p⁻) ⊑ xsd:integer\n(≥1 :q⁻) ⊑ xsd:date"
    )
    monkeypatch.setattr(opening, "MOST_COPIED", 0)
    expected = ontalg.probe(data, ontology, discover=True, support=2)
    with servers.virtuoso(tmp_path, data) as url:
        for _ in range(2):
            assert (
                ontalg.mashup(ontology, [url]).to_text()
                == ontalg.mashup(ontology, [data]).to_text()
            )
            found = ontalg.probe(url, ontology, discover=True, support=2)
            assert (found.findings, len(found.notes)) == (expected.findings, len(expected.notes))
            always_sort(monkeypatch)
    assert len(expected.broken) >= 4


@needs_virtuoso
def test_the_films_of_dbpedia_give_what_their_dump_gives(corpus, fixtures, tmp_path):
    dump = corpus / "data/movies/dbpedia.nt"
    texts = "(≥2 rdfs:comment) ⊑ ⊥\n(≥2 dbo:abstract⁻) ⊑ ⊥\n(≥1 rdfs:comment⁻) ⊑ xsd:string"
    ontology = ontalg.parse((fixtures / "mashup/films.dl").read_text("utf-8") + texts)
    # Virtuoso wants a line break after each triple.
    with servers.virtuoso(tmp_path, dump.read_bytes().replace(b" .<http", b" .\n<http")) as url:
        merged, expected = (ontalg.mashup(ontology, [source]) for source in (url, dump))
        found, probed = (ontalg.probe(source, ontology, discover=True) for source in (url, dump))
    # Virtuoso keeps the value of a double, and spells 6120 as 6120.0.
    double = f'"^^<{XSD}double>'
    texts = [each.to_text("nt").replace(f".0{double}", double) for each in (merged, expected)]
    assert sorted(texts[0].splitlines()) == sorted(texts[1].splitlines())
    assert max(map(len, texts[0].splitlines())) > 2000
    assert merged.sources[0][1:3] == expected.sources[0][1:3]
    assert (found.findings, found.ontology) == (probed.findings, probed.ontology)
    assert found.broken and any(finding.status == "observed" for finding in found.findings)
