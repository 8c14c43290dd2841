"""Real vocabularies and their releases."""

import pytest

import ontalg


def test_a_projection_of_foaf(corpus):
    foaf = ontalg.load(corpus / "vocab/foaf/foaf.rdf")
    mine = foaf.project(["foaf:Person", "foaf:Organization", "foaf:knows"])
    assert mine.constraints == (
        "foaf:Organization ⊑ ¬foaf:Person",
        "(≥1 foaf:knows) ⊑ foaf:Person",
        "(≥1 foaf:knows⁻) ⊑ foaf:Person",
    )
    assert mine.notes == foaf.notes


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("foaf/foaf-old.rdf", "foaf/foaf.rdf"),
        ("mo/2010/musicontology.n3", "mo/2013/musicontology.n3"),
        pytest.param(
            "schemaorg/15.0/schemaorg-current-https.ttl",
            "schemaorg/30.0/schemaorg-current-https.ttl",
            marks=pytest.mark.peers,
        ),
    ],
)
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_a_diff_of_two_releases_is_true_of_both(corpus, old, new):
    old, new = ontalg.load(corpus / "vocab" / old), ontalg.load(corpus / "vocab" / new)
    changes = old.diff(new, explain=True)
    assert changes.lost and changes.gained and changes.added
    assert all(change.proof for change in changes.lost + changes.gained)
    assert all(old.implies_each([change.constraint for change in changes.lost]))
    with ontalg.using(logic="core"):
        lost = old.diff(new).lost
    with ontalg.using(engine="graph", logic="core"):
        assert all(old.implies_each([change.constraint for change in lost]))
        assert not old.equivalent(new)
    assert not new.diff(ontalg.load(new.to_text("rdf").encode()))


@pytest.mark.peers
def test_the_intersection_of_two_hpo_releases(corpus):
    old, new = (ontalg.load(corpus / f"large/hp-{year}.obo.gz") for year in (2023, 2025))
    assert len((old & new).constraints) == 21_318
