"""The search in rounds and the one pass, against all subsets and against subsets.lp."""

from random import Random

import pytest

import ontalg
from ontalg.mashups.search import solving
from ontalg.ontology import inside
from ontalg.translate.assertions import assertion_order
from support.small_mashups import CASES, generate, kept_by, parse
from support.subsets import Judge, as_source

TWINS = [
    ("the greater twins are kept", "(≥3 p) ⊑ ⊥", "p a 3 / p a 1, p a 2, p a 4, p a 5 / p a 5"),
    ("all twins are kept", "A ⊑ ¬(≥3 p)", "p a 1, p a 2, p a 3, p a 4 / A a"),
    ("values from three names", "(≥3 p) ⊑ ⊥", "p a 1, p b 2, p c 3 / = a d, = b d, = c d"),
    ("a value that two names share", "(≥2 p) ⊑ ⊥", "= a b, = b c / p a 1, p b 2, p c 2"),
]


def tangle(seed, names):
    """Names with many links, values and neighbours among themselves."""
    random = Random(seed)
    pick, pool = random.choice, [f"n{n}" for n in range(names)]
    constraints = random.sample(
        ["(≥2 p) ⊑ ⊥", "(≥3 q) ⊑ ⊥", "A ⊑ ¬B", "C ⊑ ¬(≥2 q)", "(≥2 q⁻) ⊑ ⊥", "q ⊑ p", "∃q⁻ ⊑ A"], 4
    )

    def assertion():
        link = f"= {pick(pool)} {pick(pool)}"
        edge = f"{pick('pq')} {pick(pool)} {pick([pick('123'), pick(pool)])}"
        return "!" * (random.random() < 0.08) + pick(
            [link, edge, edge, f"{pick('ABC')} {pick(pool)}"]
        )

    sources = [[assertion() for _ in range(names)] for _ in range(3)]
    return ";".join(constraints), "/".join(map(",".join, sources))


def one_pass(sources, judge):
    kept = set()
    for source in sources:
        for assertion in sorted(source, key=assertion_order):
            kept |= {assertion} if judge.is_consistent({assertion, *kept}) else set()
    return kept


def measure(kept, sources, method, judge):
    counts = [len(kept.intersection(source)) for source in sources]
    first = {"priority": 0, "count": sum(counts), "implied": len(judge.implied(frozenset(kept)))}
    return first[method], counts


@pytest.mark.parametrize(
    ("constraints", "data"),
    [case[1:] for case in CASES + TWINS] + [generate(seed) for seed in range(100, 115)],
    ids=[case[0] for case in CASES + TWINS] + list(map(str, range(100, 115))),
)
def test_against_all_subsets(constraints, data, monkeypatch):
    monkeypatch.setattr(solving, "_LARGE", 0)
    ontology, sources = parse(constraints, data)
    judge, files = Judge(inside(ontology).document.theory), list(map(as_source, sources))
    for method in ("priority", "count"):
        result = ontalg.mashup(ontology, files, method=method)
        assert result.optimal
        assert kept_by(result, sources) == judge.best(sources, method), method


@pytest.mark.parametrize("seed", range(12))
def test_rounds_give_what_subsets_lp_gives(seed, monkeypatch):
    ontology, sources = parse(*tangle(seed, 12))
    files, method = list(map(as_source, sources)), ("priority", "count")[seed % 2]
    reports = []
    for large, time_limit in ((10**6, None), (0, None), (0, 600)):
        monkeypatch.setattr(solving, "_LARGE", large)
        reports.append(
            ontalg.mashup(ontology, files, method=method, time_limit=time_limit).to_dict()
        )
    assert reports[0] == reports[1] == reports[2]


@pytest.mark.parametrize("seed", range(24))
def test_without_time_the_result_is_maximal_and_as_good_as_one_pass(seed):
    ontology, sources = parse(*(tangle(seed, 6) if seed % 2 else generate(seed)))
    judge, method = Judge(inside(ontology).document.theory), ("priority", "count")[seed % 4 // 2]
    result = ontalg.mashup(ontology, list(map(as_source, sources)), method=method, time_limit=1e-9)
    kept = kept_by(result, sources)
    assert judge.is_consistent(kept)
    assert not any(judge.is_consistent({a, *kept}) for s in sources for a in s if a not in kept)
    passed = one_pass(sources, judge)
    assert measure(kept, sources, method, judge) >= measure(passed, sources, method, judge)
