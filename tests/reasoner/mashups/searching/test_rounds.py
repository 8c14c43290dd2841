"""The search in rounds and the one pass, against all subsets and against subsets.lp."""

from dataclasses import replace
from random import Random

import pytest

import ontalg
from ontalg.engines.hitting_sets import rounds as loop
from ontalg.engines.rulesets import copy_rules
from ontalg.mashups.searching import conflicts, rounds
from ontalg.ontology import inside
from ontalg.oracle.greedy import greedy
from ontalg.translate.language import DisjointRoles, Role
from ontalg.translate.terms.assertions import assertion_order
from ontalg.translate.terms.namespaces import BARE
from support.searches import search
from support.small_mashups import CASES, generate, parse, seeds
from support.subsets import Judge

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


def measure(kept, sources, method):
    counts = [len(kept.intersection(source)) for source in sources]
    return sum(counts) if method == "count" else 0, counts


@pytest.mark.parametrize(
    ("constraints", "data"),
    [case[1:] for case in CASES + TWINS] + [generate(seed) for seed in range(100, 115)],
    ids=[case[0] for case in CASES + TWINS] + list(map(str, range(100, 115))),
)
def test_against_all_subsets(constraints, data, monkeypatch):
    monkeypatch.setattr(loop, "_SMALL", 0)
    ontology, sources = parse(constraints, data)
    judge = Judge(inside(ontology).document.theory)
    for method in ("priority", "count"):
        expected = (judge.best(sources, method), True, ())
        assert search(ontology, sources, method) == expected, method
        assert search(ontology, sources, method, rounds=False) == expected, method


@pytest.mark.parametrize("seed", seeds(8, 200))
def test_rounds_give_what_subsets_lp_gives(seed, monkeypatch):
    ontology, sources = parse(*tangle(seed, 10))
    method, found = ("priority", "count")[seed % 2], set()
    monkeypatch.setattr(conflicts, "_CROWDED", (2, 16)[seed % 3 == 0])
    found.add(search(ontology, sources, method, rounds=False))
    for small, seconds in ((10**6, None), (0, None), (0, 600)):
        monkeypatch.setattr(loop, "_SMALL", small)
        found.add(search(ontology, sources, method, seconds=seconds))
    assert len(found) == 1


@pytest.mark.parametrize("in_rounds", [True, False], ids=["rounds", "subsets.lp"])
@pytest.mark.parametrize(
    ("method", "ranks", "data"),
    [
        ("priority", [0, 0, 0], "p a 1 / p a 2 / p a 2"),
        ("count", [0, 1, 1], "p a 1 / p a 2 / p a 2"),
    ],
)
def test_sources_of_one_rank_each_count(in_rounds, method, ranks, data):
    ontology, sources = parse("(≥2 p) ⊑ ⊥", data)
    assert search(ontology, sources, method, ranks=ranks, rounds=in_rounds).kept == {*sources[2]}


@pytest.mark.parametrize("seed", seeds(8, 100))
def test_disjoint_properties_against_all_subsets(seed):
    random = Random(seed)
    said = [
        f"{random.choice('ppq=')} {random.choice('abc')} {random.choice('abc')}" for _ in range(7)
    ]
    ontology, sources = parse("", f"{','.join(said[:3])} / {','.join(said[3:])}")
    p, other = Role(BARE + "p"), Role(BARE + "qqp"[seed % 3], inverted=seed % 3 > 0)
    document = inside(ontology).document
    theory = replace(document.theory, disjoint_roles=frozenset([DisjointRoles(p, other)]))
    ontology, judge = ontalg.Ontology(replace(document, theory=theory)), Judge(document.theory)

    def is_consistent(assertions):
        facts = judge.implied(frozenset(assertions))
        pairs = ((b, a) if other.inverted else (a, b) for a, r, b in facts if r == p.property)
        return not any((a, other.property, b) in facts for a, b in pairs)

    judge.is_consistent = is_consistent
    for in_rounds in (True, False):
        assert search(ontology, sources, rounds=in_rounds).kept == judge.best(sources, "priority")
    assert search(ontology, sources, seconds=0).kept == one_pass(sources, judge)
    refused, _ = greedy(theory, sources)
    assert is_consistent(a for source in sources for a in source if a not in refused)


@pytest.mark.parametrize("seed", seeds(18, 300))
def test_without_time_the_result_is_maximal_and_as_good_as_one_pass(seed):
    ontology, sources = parse(*(tangle(seed, 6) if seed % 2 else generate(seed)))
    judge, method = Judge(inside(ontology).document.theory), ("priority", "count")[seed % 4 // 2]
    kept = search(ontology, sources, method, seconds=0).kept
    assert judge.is_consistent(kept)
    assert not any(judge.is_consistent({a, *kept}) for s in sources for a in s if a not in kept)
    passed = one_pass(sources, judge)
    assert measure(kept, sources, method) >= measure(passed, sources, method)


def test_a_later_link_makes_room_for_an_earlier_assertion():
    ontology, sources = parse("(≥2 p) ⊑ ⊥", "p a b, p a c / = b c")
    assert len(search(ontology, sources, seconds=0).kept) == 3


def test_after_a_round_that_stalls_islands_improve_the_answer(monkeypatch):
    ontology, sources = parse(*entities(5))
    deadlines, losses = iter([0, 0]), []
    between_islands = rounds.Rounds._between_islands

    def watched(self, number, best, attempt):
        losses.extend([len(best)] * bool(attempt))
        return between_islands(self, number, best, attempt)

    expected = search(ontology, sources, "count")
    monkeypatch.setattr(rounds.Rounds, "_round_deadline", lambda *_: next(deadlines, None))
    monkeypatch.setattr(rounds.Rounds, "_between_islands", watched)
    assert search(ontology, sources, "count", seconds=600) == expected
    assert losses[0] > losses[-1]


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
    find, calls = conflicts.Finder.__call__, iter(range(12))

    def counted(self, subsets):
        assert next(calls, None) is not None
        return find(self, subsets)

    monkeypatch.setattr(conflicts.Finder, "__call__", counted)
    ontology, sources = parse(constraints, data)
    kept, proved, _ = search(ontology, sources, method)
    assert (proved, [len({*source} - kept) for source in sources]) == (True, rejected)


def test_edited_rules_for_conflicts_are_used_but_prove_nothing(tmp_path):
    copy_rules(tmp_path)
    path, (ontology, sources) = tmp_path / "mashup/conflicts.lp", parse(*entities(1))
    shipped = path.read_text("utf-8")
    with ontalg.using(ruleset=tmp_path):
        path.write_text(shipped.replace("[W@L,I]", "[W@9-L,I]"), "utf-8")
        result = search(ontology, sources, "count")
        assert not result.proved and "conflicts.lp is edited" in " ".join(result.notes)
        path.write_text(shipped.replace(":- conflict(C),", ":- conflict(C), C < 0,"), "utf-8")
        with pytest.raises(ontalg.InputError, match="do not avoid a conflict"):
            search(ontology, sources)


@pytest.mark.parametrize("in_rounds", [True, False], ids=["rounds", "subsets.lp"])
def test_twins_are_not_tried_in_every_order(in_rounds):
    ontology, sources = parse("(≥41 p) ⊑ ⊥", ",".join(f"p a {n}" for n in range(55)))
    kept, proved, _ = search(ontology, sources, seconds=20, rounds=in_rounds)
    assert (len(kept), proved) == (40, True)
