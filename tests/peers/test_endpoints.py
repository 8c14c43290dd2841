"""Virtuoso and Oxigraph give exactly what they were loaded with."""

import random
import shutil

import pytest

from ontalg.translate.sources.endpoints import read_address
from ontalg.translate.terms.assertions import DIFFERENT_FROM, SAME_AS, TYPE, Assertion, as_triples
from ontalg.translate.terms.namespaces import OWL, XSD
from ontalg.translate.terms.triples import Literal
from ontalg.translate.terms.values import value_of
from support import servers

pytestmark = pytest.mark.peers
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
        Literal(f"{n} " + "long " * 200),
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


@pytest.mark.parametrize("server", [servers.oxigraph, servers.virtuoso])
def test_every_assertion_arrives_exactly(server, tmp_path):
    if server is servers.virtuoso and not shutil.which("virtuoso-t"):
        pytest.skip("install Virtuoso")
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
    assert comparable(found.assertions) == comparable(stated)
    assert found.notes == []
