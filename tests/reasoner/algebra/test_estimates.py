"""What is plainly over the size limit is refused before its rules run, and nothing else is."""

import pytest

import ontalg
from ontalg.by_rules import graphs

CHAIN = [f"C{n + 1} ⊑ C{n}" for n in range(100)]
SUBTREES = [f"{side}{n} ⊑ {side}" for side in "AB" for n in range(50)]


def dl(*lines):
    return ontalg.parse("\n".join(lines))


@pytest.fixture
def tasks(monkeypatch):
    started, run = [], graphs.run_checked
    monkeypatch.setattr(graphs, "run_checked", lambda *args: started.append(args[0]) or run(*args))
    with ontalg.using(size_limit=2500):
        yield started


@pytest.mark.parametrize("more", [[], ["C0 and D ⊑ r some E"]], ids=["plain", "with definitions"])
@pytest.mark.parametrize("lines", [CHAIN, [*SUBTREES, "A ⊑ ¬B"]], ids=["chain", "subtrees"])
def test_a_large_closure_is_refused_at_once(tasks, lines, more):
    with pytest.raises(ontalg.LimitError, match="size limit"):
        dl(*lines, *more).closure()
    assert set(tasks) <= {"full/screen"}


def test_empty_classes_do_not_count_towards_a_closure(tasks):
    assert len(dl(*CHAIN, "C0 ⊑ ⊥").closure().constraints) == 101


@pytest.mark.parametrize("logic", ["core", "full"])
def test_a_difference_that_loses_a_wide_disjointness_is_refused_at_once(tasks, logic):
    with ontalg.using(logic=logic), pytest.raises(ontalg.LimitError, match="size limit"):
        dl(*SUBTREES, "A ⊑ ¬B") - dl(*SUBTREES)
    assert "difference" not in tasks


@pytest.mark.parametrize(
    ("first", "second", "lost"),
    [
        ([], ["A ⊑ C", "C ⊑ ¬B"], []),
        ([], ["A ⊑ ⊥"], []),
        (["A ⊑ ⊥", "B ⊑ ⊥"], ["B ⊑ ⊥"], ["A ⊑ ⊥"]),
    ],
    ids=["it follows from another", "a side is empty in the second", "and in the first"],
)
def test_a_wide_disjointness_that_is_not_lost_is_no_ground_for_refusal(tasks, first, second, lost):
    result = dl(*SUBTREES, "A ⊑ ¬B", *first) - dl(*SUBTREES, *second)
    assert [line for line in result.constraints if line[1] == " "] == lost
