"""The laws of the algebra, which hold up to equivalence."""

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from support import judge
from support.contenders import each_contender
from support.strategies import theories, theory_pairs, vocabularies

pytestmark = each_contender
examples = settings(max_examples=30)
pairs = st.booleans().flatmap(theory_pairs)
singles = st.booleans().flatmap(theories)


def exact(derived):
    assume(not derived.doubtful and not derived.uncounted)
    return derived.theory


def assert_same(first, second):
    assert (first.classes, first.properties) == (second.classes, second.properties)
    assert judge.equivalent(first, second)


def union(contender):
    return lambda first, second: contender.minimize(first | second).theory


def intersection(contender):
    return lambda first, second: exact(contender.intersect(first, second))


@examples
@given(pairs)
def test_union_and_intersection_commute(contender, pair):
    for combine in (union(contender), intersection(contender)):
        assert_same(combine(*pair), combine(*reversed(pair)))


@examples
@given(pairs, singles)
def test_union_and_intersection_associate(contender, pair, third):
    first, second = pair
    for combine in (union(contender), intersection(contender)):
        assert_same(combine(combine(first, second), third), combine(first, combine(second, third)))


@examples
@given(singles)
def test_a_theory_with_itself(contender, theory):
    assert_same(union(contender)(theory, theory), theory)
    assert_same(contender.intersect(theory, theory).theory, theory)
    assert_same(contender.project(theory, theory).theory, theory)
    assert not contender.difference(theory, theory).theory.all_constraints()


@examples
@given(st.data())
def test_a_projection_of_a_projection_is_one_projection(contender, data):
    theory = data.draw(singles)
    wider = data.draw(vocabularies(theory))
    narrower = data.draw(vocabularies(wider))
    twice = exact(contender.project(exact(contender.project(theory, wider)), narrower))
    assert_same(twice, exact(contender.project(theory, narrower)))


@examples
@given(pairs)
def test_a_difference_and_an_intersection_make_the_whole(contender, pair):
    first, second = pair[0], pair[1] | pair[0].with_constraints([])
    parts = exact(contender.difference(first, second)), intersection(contender)(first, second)
    assert_same(union(contender)(*parts), first)
