"""Every method, against a search of all subsets."""

import pytest

import ontalg
from ontalg.mashups import conflicts, maximal_subsets
from ontalg.mashups.groups import Group, complete
from ontalg.mashups.problem import Problem
from ontalg.mashups.search import Solver
from ontalg.mashups.triage import Triage
from ontalg.ontology import inside
from ontalg.translate.assertions import SAME_AS, assertion_order
from ontalg.translate.rdf.reader import read_rdf
from support.small_mashups import CASES, generate, kept_by, parse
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


def check(constraints, data):
    ontology, sources = parse(constraints, data)
    judge = Judge(inside(ontology).document.theory)
    files = list(map(as_source, sources))
    for method in ("priority", "count", "implied", "greedy"):
        result = ontalg.mashup(ontology, files, method=method)
        kept = kept_by(result, sources)
        assert judge.is_consistent(kept), method
        assert [s.kept for s in result.sources] == [len(kept.intersection(s)) for s in sources]
        assert result.optimal == (method != "greedy")
        if result.optimal:
            assert kept == judge.best(sources, method), method
        check_reasons(result, kept, judge)
        check_output(result, kept, judge)

    listed = [kept_by(subset, sources) for subset in maximal_subsets(ontology, files, 1000)]
    assert listed[0] == judge.best(sources, "priority")
    assert len(set(listed)) == len(listed)
    assert set(listed) == judge.maximal(sources)

    found = conflicts(ontology, files).conflicts
    assert (not found) == judge.is_consistent(a for source in sources for a in source)
    for conflict in found:
        assert not judge.is_consistent(map(from_report, conflict["assertions"]))


@pytest.mark.parametrize(("constraints", "data"), [c[1:] for c in CASES], ids=[c[0] for c in CASES])
def test_case(constraints, data):
    check(constraints, data)


@pytest.mark.parametrize("seed", range(60))
def test_random_sources(seed):
    check(*generate(seed))


@pytest.mark.parametrize("seed", range(15))
def test_groups_give_what_one_search_of_everything_gives(seed):
    """On sources that are too large for every subset to be tried."""
    ontology, sources = parse(*generate(seed, scale=3))
    files = list(map(as_source, sources))
    problem = Problem(ontology, files, None, False)
    everything = sorted(problem.pool, key=assertion_order)
    triage = Triage(problem.pool, problem.digest, problem.judge)
    triage.open = {triage.cluster_of(name) for a in everything for name in (a.subject, a.object)}
    for method in ("priority", "count", "implied"):
        group = complete(Group(everything, scored=triage.open), triage)
        [whole] = Solver(problem.digest, method, problem.pool.names, None).best([group])
        kept = kept_by(ontalg.mashup(ontology, files, method=method), sources)
        assert kept == set(everything).difference(whole.dropped), method
