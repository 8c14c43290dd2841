"""What takes a theory out of the fragments for which the rules are complete."""

import pytest

from ontalg.translate.axioms import Axiom
from ontalg.translate.language import AtLeast, Inclusion, Role, Theory
from ontalg.translate.logic.fragments import beyond_the_rules


def in_range(property, name):
    return Inclusion(AtLeast(Role(property, True)), name)


@pytest.mark.parametrize(
    ("constraints", "is_safe"),
    [
        ([], True),
        ([in_range("last", "B")], True),
        ([in_range("whole", "A")], False),
        ([in_range("whole", "A"), in_range("last", "B")], False),
        ([in_range("whole", "A"), in_range("last", "B"), Inclusion("B", "A")], True),
        ([in_range("whole", "A"), in_range("last", "B"), Inclusion("B", "A", True)], False),
    ],
)
def test_the_last_step_of_a_chain_must_have_the_range_of_the_whole(constraints, is_safe):
    chain = Axiom(("SubPropertyOf", ("chain", "first", "last"), "whole"))
    found = beyond_the_rules(Theory.of([chain, *constraints]))
    assert found == ([] if is_safe else ["ranges beside chains"])
