"""The search in rounds and the one pass, against all subsets and against subsets.lp."""

from random import Random

import pytest

import ontalg
from ontalg.engines.rulesets import copy_rules
from ontalg.mashups.search import conflicts, rounds, solving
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
    monkeypatch.setattr(conflicts, "_CROWDED", (2, 16)[seed % 3 == 0])
    reports = []
    for large, time_limit in ((10**6, None), (0, None), (0, 600)):
        monkeypatch.setattr(solving, "_LARGE", large)
        reports.append(
            ontalg.mashup(ontology, files, method=method, time_limit=time_limit).to_dict()
        )
    assert reports[0] == reports[1] == reports[2]


@pytest.mark.parametrize("seed", [*range(20), 153, 275])
def test_without_time_the_result_is_maximal_and_as_good_as_one_pass(seed):
    ontology, sources = parse(*(tangle(seed, 6) if seed % 2 else generate(seed)))
    judge, method = Judge(inside(ontology).document.theory), ("priority", "count")[seed % 4 // 2]
    result = ontalg.mashup(ontology, list(map(as_source, sources)), method=method, time_limit=1e-9)
    kept = kept_by(result, sources)
    assert judge.is_consistent(kept)
    assert not any(judge.is_consistent({a, *kept}) for s in sources for a in s if a not in kept)
    passed = one_pass(sources, judge)
    assert measure(kept, sources, method, judge) >= measure(passed, sources, method, judge)


def test_after_a_round_that_stalls_islands_improve_the_answer(monkeypatch):
    ontology, sources = parse(*entities(5))
    files = list(map(as_source, sources))
    deadlines, losses = iter([0, 0]), []
    between_islands = rounds.Rounds._between_islands

    def watched(self, best, *arguments):
        losses.append(len(best))
        return between_islands(self, best, *arguments)

    expected = ontalg.mashup(ontology, files, method="count").to_dict()
    monkeypatch.setattr(rounds.Rounds, "_patience", lambda self: next(deadlines, None))
    monkeypatch.setattr(rounds.Rounds, "_between_islands", watched)
    assert ontalg.mashup(ontology, files, method="count", time_limit=600).to_dict() == expected
    assert losses[0] > losses[-1] >= len(expected["rejected"])


def entities(count):
    """Eight names each, all linked, one with a typo; and a wrong link to the next."""
    names = [(e, n) for e in range(count) for n in range(8)]
    values = (f"p n{e}x{n} {e if n else 100 + e}" for e, n in names)
    links = [f"= n{e}x{n} n{e}x{(n + step) % 8}" for e, n in names for step in (1, 2)]
    links += (f"= n{e}x3 n{e + 1}x4" for e in range(count - 1))
    return "(≥2 p) ⊑ ⊥", f"{','.join(values)} / {','.join(links)}"


SPOKES = range(1, 400)


@pytest.mark.parametrize(
    ("constraints", "data", "method", "rejected"),
    [
        (*entities(30), "priority", [0, 30 * 4 + 29]),
        (*entities(30), "count", [30, 29]),
        ("(≥4 p) ⊑ ⊥", ",".join(f"p a {n}" for n in SPOKES), "count", [396]),
        (
            "(≥2 p) ⊑ ⊥",
            "p n0 1, p n399 2 /" + ",".join(f"= n{n - 1} n{n}" for n in SPOKES),
            "priority",
            [0, 1],
        ),
        (
            "(≥2 p) ⊑ ⊥",
            ",".join(f"p n{n} {n % 7}" for n in SPOKES)
            + "/"
            + ",".join(f"= n{n} a" for n in SPOKES),
            "priority",
            [0, 342],
        ),
    ],
    ids=["wrong links", "typos", "a hub of values", "a chain", "a hub of links"],
)
def test_hard_shapes_are_proved_in_a_few_rounds(constraints, data, method, rejected, monkeypatch):
    find, calls = conflicts.Finder.conflicts, iter(range(12))

    def counted(self, dropped):
        assert next(calls, None) is not None
        return find(self, dropped)

    monkeypatch.setattr(conflicts.Finder, "conflicts", counted)
    ontology, sources = parse(constraints, data)
    result = ontalg.mashup(ontology, list(map(as_source, sources)), method=method)
    assert (result.optimal, [source.rejected for source in result.sources]) == (True, rejected)


def test_edited_rules_for_conflicts_are_used_but_prove_nothing(tmp_path):
    copy_rules(tmp_path)
    path, (ontology, sources) = tmp_path / "mashup/conflicts.lp", parse(*entities(1))
    shipped, files = path.read_text("utf-8"), list(map(as_source, sources))
    with ontalg.using(ruleset=tmp_path):
        path.write_text(shipped.replace("[W@L,I]", "[W@9-L,I]"), "utf-8")
        result = ontalg.mashup(ontology, files, method="count")
        assert not result.optimal and "conflicts.lp is edited" in " ".join(result.notes)
        path.write_text(shipped.replace(":- conflict(C),", ":- conflict(C), C < 0,"), "utf-8")
        with pytest.raises(ontalg.InputError, match="do not avoid a conflict"):
            ontalg.mashup(ontology, files)
