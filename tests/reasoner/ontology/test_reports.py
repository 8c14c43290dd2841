"""What the reference promises of every report."""

import pytest

import ontalg
from ontalg.mashups import conflicts

MUSIC = "fixtures/mashup/music.dl"
SOURCES = ["fixtures/mashup/artists.ttl", "fixtures/mashup/contracts.ttl"]
REPORTS = {
    "check": lambda: ontalg.load("fixtures/gigs.dl").check(),
    "explain": lambda: ontalg.parse("A ⊑ B").explain("A ⊑ B"),
    "equivalent": lambda: ontalg.parse("A ⊑ B").equivalent(ontalg.parse("A ≡ B")),
    "diff": lambda: ontalg.parse("A ⊑ B").diff(ontalg.parse("A ≡ B")),
    "subset": lambda: ontalg.schema.load(MUSIC).subset_of(ontalg.schema.load(MUSIC)),
    "crosscheck": lambda: ontalg.crosscheck(contenders=["clingo"], operations=["check"], random=1),
    "mashup": lambda: ontalg.mashup(ontalg.load(MUSIC), SOURCES),
    "conflicts": lambda: conflicts(ontalg.load(MUSIC), SOURCES),
    "repair": lambda: ontalg.repair("fixtures/gigs.dl"),
    "probe": lambda: ontalg.probe(SOURCES[0], [ontalg.load(MUSIC)]),
}


@pytest.mark.parametrize("name", REPORTS)
def test_each_field_is_an_attribute(name, scratch):
    report = REPORTS[name]()
    assert [field for field in report.to_dict() if not hasattr(report, field)] == ["format"]
