"""Every method, against a search of all subsets."""

import pytest

import ontalg
from ontalg.mashups import conflicts, maximal_subsets
from ontalg.mashups.grouping.groups import Group
from ontalg.mashups.searching.solving import Solver
from ontalg.ontology import inside
from ontalg.translate.rdf.reader import read_rdf
from ontalg.translate.terms.assertions import SAME_AS, assertion_order
from support.links import constraints_of
from support.small_mashups import CASES, generate, kept_by, parse, seeds
from support.subsets import Judge, as_source, from_report


def check_reasons(result, kept, judge):
    for entry in result.to_dict()["rejected"]:
        rejected, clashes = from_report(entry), set(map(from_report, entry["clashes"]))
        if entry["cause"] in ("constraint", "negation"):
            assert clashes <= kept
            assert not judge.is_consistent({rejected, *clashes})
        else:
            assert (result.to_dict()["method"], entry["cause"]) in {
                ("implied", "fewer implied"),
                ("greedy", "closed world"),
            }
            assert entry["cause"] == "closed world" or judge.is_consistent({rejected, *kept})


def check_output(result, kept, judge):
    """It holds what is implied, and nothing else, on one name for each individual."""
    triples = set(read_rdf(result.to_text("nt").encode() + b"<urn:x:s> <urn:x:p> 1 .").triples)
    triples = {t for t in triples if not any(n[0] == "_" or "urn:x:" in n for n in t)}
    links = {t for t in triples if t[1] == SAME_AS}
    assert links == {a[:3] for a in kept if a.is_link}
    written = {t for t in triples - links if not t[1].endswith("differentFrom")}
    assert written <= judge.implied(kept)
    copies = set(written)
    for _ in range(len(links)):
        for a, _, b in links:
            swap = {a: b, b: a}
            copies |= {(swap.get(s, s), p, o) for s, p, o in copies}
            copies |= {(s, p, swap.get(o, o)) for s, p, o in copies}
    assert copies == judge.implied(kept)
    names = {name for triple in written for name in triple}
    assert not any(a in names and b in names for a, _, b in links if a != b)


def check_method(ontology, sources, method, judge=None):
    judge = judge or Judge(inside(ontology).document.theory)
    result = ontalg.mashup(ontology, list(map(as_source, sources)), method=method)
    kept = kept_by(result, sources)
    assert judge.is_consistent(kept), method
    assert [s.kept for s in result.sources] == [len(kept.intersection(s)) for s in sources]
    assert result.optimal == (method != "greedy")
    if result.optimal:
        assert kept == judge.best(sources, method), method
    check_reasons(result, kept, judge)
    check_output(result, kept, judge)


def check(ontology, sources):
    judge = Judge(inside(ontology).document.theory)
    for method in ("priority", "count", "implied", "greedy"):
        check_method(ontology, sources, method, judge)

    files = list(map(as_source, sources))
    listed = [kept_by(subset, sources) for subset in maximal_subsets(ontology, files, 1000)]
    assert listed[0] == judge.best(sources, "priority")
    assert len(set(listed)) == len(listed)
    assert set(listed) == judge.maximal(sources)

    found = conflicts(ontology, files).conflicts
    assert (not found) == judge.is_consistent(a for source in sources for a in source)
    for conflict in found:
        assert not judge.is_consistent(map(from_report, conflict["assertions"]))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_case_by_the_method_that_it_is_about(case):
    named = case[0].split()[0]
    check_method(*parse(*case[1:]), named if named in ("count", "implied") else "priority")


@pytest.mark.peers
@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_case_in_every_way(case):
    check(*parse(*case[1:]))


@pytest.mark.parametrize("seed", seeds(4, 60))
def test_random_sources(seed):
    check(*parse(*generate(seed)))


@pytest.mark.parametrize("seed", seeds(2, 15))
def test_groups_give_what_one_search_of_everything_gives(seed):
    """On sources that are too large for every subset to be tried."""
    ontology, sources = parse(*generate(seed, scale=3))
    files = list(map(as_source, sources))
    everything = sorted({a for source in sources for a in source}, key=assertion_order)
    ranks = [tuple(n for n, source in enumerate(sources) if a in source) for a in everything]
    names = {name for a in everything for name in (a.subject, a.object)}
    constraints = constraints_of(ontology, everything)
    for method in ("priority", "count", "implied"):
        solver = Solver(constraints, method, ["source"] * len(sources), None)
        solver.in_rounds = False
        [whole] = solver.best([Group(everything, ranks, ranks, scored=names)])
        kept = kept_by(ontalg.mashup(ontology, files, method=method), sources)
        assert kept == set(everything).difference(whole.dropped), method
