"""Repairs of seeded random ontologies, beside a search of all subsets."""

import os

import pytest

import ontalg
from ontalg.algebra.answers import entailed
from ontalg.ontology import inside
from ontalg.translate.document import Document
from support.repairs import KINDS, random_case

SEEDS = range(int(os.environ.get("ONTALG_EXAMPLES", "12")))
pytestmark = [
    pytest.mark.parametrize("kind", KINDS),
    pytest.mark.filterwarnings("ignore::UserWarning"),
]


def assert_explained(case, dropped):
    """Each reason rests on its own axiom, and on others that stay."""
    gone = case.numbers(dropped)
    for each in dropped:
        cited = case.numbers(s for s in each.because if (s.source or "").startswith("free"))
        assert cited & gone == case.numbers([each])
        alone = case.theory(set(range(len(case.free))) - cited)
        asked = inside(ontalg.Ontology(Document(alone))).question(each.consequence)
        with ontalg.using(engine="graph"):
            assert entailed(alone, asked).implied == set(asked)


def test_all_lists_exactly_the_minimal_repairs_with_the_lightest_first(kind):
    with_a_choice = 0
    for seed in SEEDS:
        case = random_case(kind, seed)
        if not (expected := case.minimal_repairs()):
            with pytest.raises(ontalg.NoRepairError):
                case.repaired()
            continue
        found = case.repaired(all=200)
        assert [case.numbers(each.dropped) for each in found.repairs] == expected, seed
        assert (found.optimal, found.dropped) == (True, found.repairs[0].dropped)
        assert found.weight == float(case.weight(expected[0]))
        stays = inside(found.ontology).theory.with_assertions()
        assert stays.statements() == case.theory(expected[0]).statements(), seed
        for each in found.repairs[:3]:
            assert_explained(case, each.dropped)
        with_a_choice += len(expected) > 1
    assert with_a_choice >= len(SEEDS) // 4


def test_a_time_limit_leaves_a_minimal_repair(kind):
    for seed in SEEDS[::2]:
        case = random_case(kind, seed)
        if expected := case.minimal_repairs():
            hurried = case.repaired(time_limit=1e-9)
            assert case.numbers(hurried.dropped) in expected, seed
            assert hurried.optimal == (not hurried.dropped)
            assert_explained(case, hurried.dropped)
