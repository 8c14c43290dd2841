"""The rules and the oracle against each other and against the judge, on seeded random theories."""

import os

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from ontalg.translate.language import Inclusion, RoleInclusion, Theory
from support import judge
from support.contenders import (
    ORACLE,
    RULES,
    each_contender,
    has_hierarchy,
    lines,
    oracle_entails,
    oracle_equivalent,
)
from support.strategies import theories, theory_pairs, vocabularies

# A seed has no smaller form, so there is nothing to shrink.
examples = settings(max_examples=int(os.getenv("ONTALG_EXAMPLES", "60")), phases=[Phase.generate])
pytestmark = pytest.mark.parametrize("hierarchies", [False, True], ids=["flat", "hierarchies"])


def consequences(theory, vocabulary):
    return judge.implied(theory, judge.candidates(vocabulary))


def assert_irredundant(result):
    # Where the graph method is incomplete, so is its idea of a redundant line.
    entails = oracle_entails if ORACLE.emptiness(result).doubtful else judge.entails
    for line in lines(result):
        rest = result.with_constraints(result.all_constraints() - line)
        assert not entails(rest, Theory.of(line)), f"{set(line)} is redundant in {result}"


def assert_exact(derived, definition, vocabulary, operands):
    """The result says no more than the definition, and no less unless it gives a notice."""
    result = derived.theory
    assert (result.classes, result.properties) == (vocabulary.classes, vocabulary.properties)
    assert result.datatypes <= vocabulary.datatypes
    if not has_hierarchy(*operands):
        assert not derived.doubtful and not derived.uncounted
    if not derived.doubtful and not derived.uncounted:
        assert not definition - judge.implied(result, definition)
    assert_irredundant(result)


@each_contender
@examples
@given(data=st.data())
def test_implication_is_sound_and_complete_or_says_so(contender, hierarchies, data):
    theory = data.draw(theories(hierarchies))
    foreign = data.draw(theories(hierarchies))
    counts = data.draw(st.sampled_from([(1,), (1, 2, 3, 4), (1, 2), (4,)]))
    questions = judge.candidates(theory | foreign, counts)
    verdicts, truth = contender.implied(theory, questions), judge.implied(theory, questions)
    assert not verdicts.implied - truth
    assert verdicts.doubtful or not truth - verdicts.implied
    assert has_hierarchy(theory) or not verdicts.doubtful
    assert verdicts == ORACLE.implied(theory, questions)


@examples
@given(data=st.data())
def test_a_question_gets_the_same_answer_alone_and_in_any_spelling(hierarchies, data):
    theory = data.draw(theories(hierarchies))
    stated = data.draw(st.sampled_from(judge.candidates(theory)))
    implied = sorted(ORACLE.implied(theory, judge.candidates(theory)).implied, key=repr)
    for question in (stated, data.draw(st.sampled_from(implied or [stated]))):
        sub, sup = question[:2]
        if isinstance(question, RoleInclusion):
            spelled = RoleInclusion(sub.inverse(), sup.inverse())
        else:
            spelled = Inclusion(sup, sub, True) if question.negated else question
        expected = {spelled} if question in implied else set()
        assert RULES.implied(theory, [spelled]) == ORACLE.implied(theory, [spelled])
        assert ORACLE.implied(theory, [spelled]).implied == expected


@each_contender
@examples
@given(data=st.data())
def test_empty_concepts_their_levels_and_their_roots(contender, hierarchies, data):
    theory = data.draw(theories(hierarchies, max_size=9))
    found = contender.emptiness(theory)
    concepts = judge.basic_concepts(theory, (1,))
    empty = {c.sub for c in judge.implied(theory, [Inclusion(c, c, True) for c in concepts])}
    assert found.levels.keys() <= empty
    assert found.doubtful or found.levels.keys() == empty
    assert bool(found.roots) == bool(found.levels)
    assert found == ORACLE.emptiness(theory)


@each_contender
@examples
@given(data=st.data())
def test_closure(contender, hierarchies, data):
    theory = data.draw(theories(hierarchies))
    about = data.draw(st.just(theory) | vocabularies(theory))
    closure = contender.closure(theory, about)
    assert judge.entails(theory, closure.theory)
    assert about != theory or oracle_entails(closure.theory, theory)
    expected = ORACLE.closure(theory, about)
    assert closure.theory.all_constraints() == expected.theory.all_constraints()
    assert closure.doubtful == expected.doubtful


@each_contender
@examples
@given(data=st.data())
def test_minimisation(contender, hierarchies, data):
    theory = data.draw(theories(hierarchies, max_size=9))
    if data.draw(st.booleans()):
        theory = ORACLE.closure(theory, theory).theory
    result = contender.minimize(theory)
    assert judge.equivalent(result.theory, theory)
    assert_exact(result, theory.all_constraints(), theory, [theory])


@each_contender
@examples
@given(data=st.data())
def test_minimisation_that_keeps_the_hierarchy(contender, hierarchies, data):
    def taxonomy(found):
        inclusions = (c for c in found.constraints if isinstance(c, Inclusion) and not c.negated)
        return {link for link in inclusions if {link.sub, link.sup} <= found.classes}

    theory = data.draw(theories(hierarchies, max_size=12))
    result = contender.minimize(theory, keep_hierarchy=True).theory
    assert judge.equivalent(result, theory)
    empty = ORACLE.emptiness(theory).levels
    stated = Theory.of(link for link in taxonomy(theory) if link.sub not in empty)
    assert oracle_entails(Theory.of(taxonomy(result)), stated)
    for line in lines(result):
        others = taxonomy(result) if line <= taxonomy(result) else result.all_constraints()
        assert not oracle_entails(Theory.of(others - line), Theory.of(line))


@each_contender
@examples
@given(data=st.data())
def test_projection(contender, hierarchies, data):
    theory = data.draw(theories(hierarchies, max_size=9))
    kept = data.draw(vocabularies(theory))
    result = contender.project(theory, kept)
    vocabulary = kept | Theory(datatypes=theory.datatypes)
    assert judge.entails(theory, result.theory)
    assert_exact(result, consequences(theory, vocabulary), vocabulary, [theory])
    assert oracle_equivalent(result.theory, ORACLE.project(theory, kept).theory)


@each_contender
@examples
@given(data=st.data())
def test_union(contender, hierarchies, data):
    first, second = data.draw(theory_pairs(hierarchies, max_size=5))
    result = contender.minimize(first | second)
    assert judge.equivalent(result.theory, first | second)
    assert_exact(result, (first | second).all_constraints(), first | second, [first, second])


@each_contender
@examples
@given(data=st.data())
def test_intersection(contender, hierarchies, data):
    first, second = data.draw(theory_pairs(hierarchies))
    result = contender.intersect(first, second)
    shared = Theory(
        first.classes & second.classes,
        first.properties & second.properties,
        first.datatypes | second.datatypes,
    )
    assert judge.entails(first, result.theory) and judge.entails(second, result.theory)
    common = consequences(first, shared) & consequences(second, shared)
    assert_exact(result, common, shared, [first, second])
    expected = ORACLE.intersect(first, second)
    assert expected.uncounted or oracle_equivalent(result.theory, expected.theory)
    assert result.uncounted or not expected.uncounted


@each_contender
@examples
@given(data=st.data())
def test_difference(contender, hierarchies, data):
    first, second = data.draw(theory_pairs(hierarchies))
    result = contender.difference(first, second)
    assert judge.entails(first, result.theory)
    subtracted = (
        ORACLE.implied(second, result.theory.all_constraints()).implied
        if result.doubtful
        else judge.implied(second, result.theory.all_constraints())
    )
    assert not subtracted
    lost = consequences(first, first) - consequences(second, first)
    assert_exact(result, lost, first, [first, second])
    assert oracle_equivalent(result.theory, ORACLE.difference(first, second).theory)
