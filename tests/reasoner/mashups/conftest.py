import pytest

import ontalg

PREFIXES = """\
@prefix : <urn:ontalg:> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


@pytest.fixture(scope="session")
def turtle():
    """A source, in which :A is the bare name A."""
    return lambda *statements: (PREFIXES + "".join(f"{s} .\n" for s in statements)).encode()


@pytest.fixture(scope="session")
def functional():
    return ontalg.parse("class A B\nproperty p q\n(≥2 p) ⊑ ⊥")


@pytest.fixture(scope="session")
def music(fixtures):
    """The files of the example in "Dealing with inconsistencies in Linked Data Mashups"."""
    return [
        str(fixtures / "mashup" / name) for name in ("music.dl", "artists.ttl", "contracts.ttl")
    ]
