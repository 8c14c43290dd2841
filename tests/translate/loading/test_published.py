"""Ontologies as their authors published them."""

import re
from dataclasses import replace

import pytest

from ontalg.translate.loading.ontologies import load_document


def logical_axioms(document):
    return document.exact_axioms + len(document.omissions)


def test_every_vocabulary_opens_and_nothing_in_it_is_misunderstood(corpus):
    paths = [p for p in (corpus / "vocab").rglob("*.*") if p.is_file() and "catalog" not in p.name]
    assert len(paths) > 60
    for path in paths:
        document = load_document(path)
        theory = document.theory
        assert (
            set(document.origins)
            == replace(theory, disjoint_groups=frozenset()).statements() | theory.disjoint_groups
        ), path
        assert all(
            re.search("missing import|holds no class|is used as a", n) for n in document.notes
        ), path
        for omission in document.omissions:
            assert omission.kind != "malformed", omission.axiom.describe(str)


# The counts are those of ROBOT's conversion of each file to functional syntax.
@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("vocab/dl-lite/npd-v2-ql.owl", 4176),
        ("vocab/mo/2013/musicontology.rdfs", 470),
        ("vocab/owlxml/EPNet.owl", 983),
        ("vocab/pizza/pizza.owl", 712),
        ("vocab/pizza/pizza.owx", 328),
        ("vocab/pizza/tawny-pizza.omn", 138),
        ("vocab/skos/skos.rdf", 42),
        ("large/hp-2025.obo.gz", 23393),
    ],
)
def test_every_logical_axiom_is_counted(corpus, name, count):
    assert logical_axioms(load_document(corpus / name)) == count


@pytest.mark.parametrize(
    "release",
    [
        "vocab/dcat/dcat3.*",
        "vocab/mo/2010/musicontology.*",
        "vocab/mo/2013/musicontology.*",
        "vocab/org/org.*",
        "vocab/pizza/pizza*.owl",
        "vocab/primer-family/family.*",
        "vocab/prov/prov-o.*",
        "vocab/ssn/sosa.*",
        "vocab/ssn/ssn.*",
        "vocab/time/time.*",
        pytest.param("large/go.*.gz", marks=pytest.mark.peers),
    ],
)
def test_the_syntaxes_of_a_release_agree(corpus, release):
    first, *others = (load_document(path).theory for path in sorted(corpus.glob(release)))
    assert others
    for other in others:
        assert other.all_constraints() == first.all_constraints()
        assert (other.classes, other.properties) == (first.classes, first.properties)


def test_imports_resolve_through_the_catalog(corpus):
    document = load_document(corpus / "vocab/ro-with-imports/ro-edit.owl")
    assert document.notes == ()
    assert any(origin.source.endswith("core.owl") for origin in document.origins.values())
