"""Judged and inferred links, from the sources to the report."""

from random import Random

import pytest

import ontalg
from ontalg.mashups.linking.evidence import judge_links
from ontalg.ontology import inside
from ontalg.translate.terms.assertions import SAME_AS, Assertion
from support.links import constraints_of
from support.small_mashups import generate, kept_by, parse, seeds
from support.subsets import Judge, as_source


@pytest.mark.parametrize("seed", seeds(3, 60))
def test_the_method_chooses_among_the_subsets_that_have_the_judged_links(seed):
    ontology, sources = parse(*generate(seed))
    said = {assertion for source in sources for assertion in source}
    names, random = sorted({a.subject for a in said}), Random(seed)
    offered = {Assertion(random.choice(names), SAME_AS, random.choice(names)) for _ in range(2)}
    offered = [link for link in offered - said if link.subject != link.object]
    fixed = {*offered} - judge_links(
        offered, said, constraints_of(ontology, [*said, *offered])
    ).keys()
    files = list(map(as_source, sources))
    result = ontalg.mashup(ontology, files, links=[as_source(offered)] * bool(offered))
    judge = Judge(inside(ontology).document.theory)
    implied = judge.implied
    judge.implied = lambda subset: implied(subset | fixed)
    assert kept_by(result, [*sources, offered]) == judge.best(sources, "priority") | fixed


def test_a_shared_identifier_joins_two_records(turtle):
    ontology, sources = ontalg.parse("(≥2 id⁻) ⊑ ⊥"), [turtle(":a :id 7"), turtle(":b :id 7")]
    assert "count as different" in str(ontalg.mashup(ontology, sources))
    report = ontalg.mashup(ontology, sources, infer_links=True).to_dict()
    [link] = report["inferred"]
    assert (report["rejected"], link["text"]) == ([], "a owl:sameAs b")
    assert [premise["subject"] for premise in link["because"]] == [
        "<urn:ontalg:a>",
        "<urn:ontalg:b>",
    ]


def test_two_blank_addresses_do_not_cut_a_link(functional, turtle):
    sources, link = [turtle(":a :p []"), turtle(":b :p []")], turtle(":a owl:sameAs :b")
    assert ontalg.mashup(functional, [*sources, link]).sources[2].rejected == 1
    for given in ({"sources": [*sources, link]}, {"sources": sources, "links": [link]}):
        report = ontalg.mashup(functional, **given, infer_links=True).to_dict()
        assert (len(report["rejected"]), len(report["inferred"])) == (0, 1)


def test_an_inferred_link_goes_with_the_link_that_it_rests_on(turtle):
    ontology = ontalg.parse("(≥2 p) ⊑ ⊥\nA ⊑ ¬B")
    sources = [turtle(":a a :A ; :p :x", ":b a :B ; :p :y"), turtle(":a owl:sameAs :b")]
    report = ontalg.mashup(ontology, sources, infer_links=True).to_dict()
    assert [entry["text"] for entry in report["rejected"]] == ["a owl:sameAs b"]
    assert not report.get("inferred")
