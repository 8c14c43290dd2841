"""The search in rounds, on conflicts that come from no mashup, against every subset."""

from itertools import combinations
from random import Random

import networkx as nx
import pytest

from ontalg.engines.hitting_sets import Conflict, Problem, Quota, rounds, search_in_rounds, total
from ontalg.engines.search import load_program
from ontalg.engines.union_find import UnionFind, independent

SIZE = 8


def random_problem(random):
    def some(most):
        return tuple(sorted(random.sample(range(SIZE), random.randint(1, most))))

    losses = [((random.randint(1, 3), random.randint(1, 4)),) for _ in range(SIZE)]
    conflicts = [Conflict(some(3)) for _ in range(3)]
    conflicts.append(Conflict((), (Quota(2, tuple((n,) for n in some(SIZE))),)))
    needed, *unless = random.sample(range(SIZE), 3)
    return Problem(losses), [*conflicts, Conflict((needed,), (), tuple(sorted(unless)))]


def holds(conflict, dropped):
    met = (sum(not dropped >= {*o} for o in q.options) >= q.least for q in conflict.quotas)
    return dropped.isdisjoint(conflict.needs) and all(met) and dropped >= {*conflict.unless}


def lightest(problem, conflicts):
    subsets = (frozenset(each) for k in range(SIZE + 1) for each in combinations(range(SIZE), k))
    return min(
        (dropped for dropped in subsets if not any(holds(c, dropped) for c in conflicts)),
        key=lambda own: (total(problem.losses[n] for n in own), [n in own for n in range(SIZE)]),
    )


@pytest.mark.parametrize("small", [0, SIZE], ids=["in stages", "at once"])
def test_each_of_many_problems_gets_its_lightest_answer(small, monkeypatch):
    monkeypatch.setattr(rounds, "_SMALL", small)
    random = Random(0)
    problems, conflicts = zip(*(random_problem(random) for _ in range(60)), strict=True)

    def find(subsets):
        for number, dropped, certain in subsets:
            assert certain.isdisjoint(lightest(problems[number], conflicts[number]))
            yield [conflict for conflict in conflicts[number] if holds(conflict, dropped)][:1]

    answers = search_in_rounds(problems, find, load_program("mashup/conflicts"))
    best = sorted((number, answer.dropped) for number, answer in answers if answer.proved)
    assert best == list(enumerate(map(lightest, problems, conflicts)))


def test_classes_are_the_connected_components():
    random = Random(0)
    pairs = [tuple(random.sample(range(300), 2)) for _ in range(200)]
    expected = list(nx.connected_components(nx.Graph(pairs)))
    joined = UnionFind(pairs)
    assert joined.least() == {n: min(members) for members in expected for n in members}
    assert all(joined.size(n) == len(members) for members in expected for n in members)
    assert (joined[-1], joined.size(-1), joined.join(*pairs[0])) == (-1, 1, None)
    apart = independent((pair, pair) for pair in pairs)
    assert sorted(sorted({n for pair in own for n in pair}) for own in apart) == sorted(
        map(sorted, expected)
    )
