from itertools import pairwise

import pytest

from ontalg.oracle import reduction
from ontalg.oracle.algebra import GraphProcedures
from ontalg.oracle.graph import ConstraintGraph, Label
from ontalg.translate.errors import LimitError
from ontalg.translate.language import AtLeast, Inclusion, Role, Theory
from ontalg.translate.terms.namespaces import BARE
from support.notation import names, theory

A, B, C, D = (BARE + name for name in "ABCD")
p, q = Role(BARE + "p"), Role(BARE + "q")
ORACLE = GraphProcedures()


def test_each_arc_has_its_dual_and_counts_are_linked():
    arcs = ConstraintGraph(theory("A ⊑ ¬(≥3 p)")).arcs
    three, one = Label(AtLeast(p, 3)), Label(AtLeast(p))
    assert set(arcs.edges) == {
        (Label(A), three.complement()),
        (three, Label(A, True)),
        (three, one),
        (one.complement(), three.complement()),
    }


def test_a_cycle_is_one_node():
    graph = ConstraintGraph(theory("A ⊑ B; B ⊑ C; C ⊑ A; D ⊑ A"))
    assert graph.labels(graph.node[Label(A)]) == {Label(A), Label(B), Label(C)}


def test_a_level_counts_inverses_and_paths_but_not_arcs():
    found = ORACLE.emptiness(theory("(≥1 p⁻) ⊑ A; (≥1 p⁻) ⊑ ¬A; B ⊑ (≥2 p); C ⊑ B; D ⊑ ⊥"))
    assert found.levels == {AtLeast(p.inverse()): 0, AtLeast(p): 1, B: 2, C: 2, D: 1}
    assert found.roots == {AtLeast(p.inverse()), D}


@pytest.mark.parametrize(
    ("text", "doubtful"),
    [
        ("p ⊑ q; A ⊑ (≥2 p)", ""),
        ("p ⊑ q; q ⊑ p; A ⊑ (≥2 q)", ""),
        ("p ⊑ q; (≥2 q⁻) ⊑ ⊥", "q"),
    ],
)
def test_only_a_count_above_a_proper_sub_property_is_doubtful(text, doubtful):
    assert ORACLE.emptiness(theory(text, properties="p q")).doubtful == names(doubtful)


def test_the_closure_lists_what_is_about_a_term():
    found = ORACLE.closure(theory("A ⊑ B; B ⊑ C; D ⊑ ¬C; E ⊑ A; E ⊑ D"), theory("", "A E"))
    assert found.theory.constraints == theory("A ⊑ B; A ⊑ C; A ⊑ ¬D; E ⊑ ⊥").constraints


def test_a_long_chain_projects_to_its_ends():
    chain = [f"{BARE}C{n}" for n in range(2000)]
    stated = Theory.of(Inclusion(*pair) for pair in pairwise(chain))
    found = ORACLE.project(stated, Theory(frozenset({chain[0], chain[-1]})))
    assert found.theory.constraints == {Inclusion(chain[0], chain[-1])}


def test_a_result_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(reduction, "MAX_LINES", 1)
    with pytest.raises(LimitError, match="stops at"):
        ORACLE.difference(theory("A ⊑ B; B ⊑ C"), theory("A ⊑ B"))
