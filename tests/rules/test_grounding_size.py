"""The default rules derive linearly many facts on awkward shapes. Facts are counted, not timed."""

from itertools import pairwise

import pytest

import ontalg
from ontalg import engines
from ontalg.by_rules import full_logic, outputs
from ontalg.translate.document import Document
from ontalg.translate.language import AllDisjoint, Inclusion, Theory
from ontalg.translate.terms.namespaces import BARE

SIZE = 600


@pytest.fixture(autouse=True)
def linear_budget(monkeypatch):
    def run(task, facts, bounded=False):
        with ontalg.using(size_limit=45 * sum(map(len, facts.values())) // 4):
            return engines.run(task, facts, bounded=True)

    monkeypatch.setattr(outputs, "run", run)


def chain(size=SIZE, name="C"):
    return [f"{name}{sub} ⊑ {name}{sup}" for sub, sup in pairwise(range(size))]


def subtrees(joined=True):
    links = [f"C{number} ⊑ C{(number - 1) // 2}" for number in range(1, SIZE)]
    return [*links, "C1 | C2"] if joined else links


def dl(*lines):
    return ontalg.parse("\n".join(lines))


def test_a_chain_20000_deep():
    deep = dl(*chain(20_001), "C20000 | D")
    answers = deep.implies_each(["C0 ⊑ C20000", "C0 | D", "C20000 ⊑ C0", "C1 ⊑ ⊥"])
    assert answers == [True, True, False, False]


def test_a_proof_may_be_deeper_than_the_call_stack():
    assert len(dl(*chain(2_001)).explain("C0 ⊑ C2000").steps) == 3_999


@pytest.mark.parametrize("lines", [chain(), subtrees()], ids=["chain", "subtrees"])
def test_every_operation_on_a_large_shape(lines):
    ontology = dl(*lines)
    assert ontology.check()
    assert len(ontology.minimize(keep_hierarchy=True).constraints) == len(lines)
    assert ontology.project([f"C{n}" for n in (1, 2, *range(0, SIZE, 3))]).constraints
    assert not ontology.diff(ontology)
    assert (ontology & ontology) == ontology
    assert not (ontology - ontology).constraints
    assert (ontology - dl("X ⊑ Y")) == ontology


def test_stated_disjointness_needs_no_search():
    ladder = dl(*chain(), *(f"C{number} | D{number}" for number in range(SIZE)))
    assert all(ladder.implies_each(ladder.constraints))


def test_one_long_cycle():
    assert len(dl(*chain(), f"C{SIZE - 1} ⊑ C0").minimize().constraints) == SIZE - 1


def test_mostly_empty_classes():
    ontology = dl(*chain(), f"C{SIZE - 1} ⊑ A", f"C{SIZE - 1} ⊑ B", "A | B")
    assert [each.term for each in ontology.check().empty if each.root] == [f"C{SIZE - 1}"]
    assert len(ontology.minimize().constraints) == SIZE + 1


def test_mutually_disjoint_siblings():
    siblings = frozenset(f"{BARE}C{number}" for number in range(SIZE))
    both = [Inclusion(BARE + "X", BARE + name) for name in ("C1", "C2")]
    ontology = ontalg.Ontology(Document(Theory.of([AllDisjoint(siblings), *both])))
    assert [each.term for each in ontology.check().empty] == ["X"]
    assert ontology.project(["C3", "C4"]).constraints == ("C3 ⊑ ¬C4",)


def test_a_difference_passes_on_only_the_first_steps_of_what_is_lost(monkeypatch):
    sizes, minimize = [], full_logic.minimal
    monkeypatch.setattr(outputs, "run", engines.run)
    monkeypatch.setattr(
        full_logic,
        "minimal",
        lambda t, *a, **k: sizes.append(len(t.constraints)) or minimize(t, *a, **k),
    )
    unrelated = dl(*(f"C{number} ⊑ X" for number in range(40)))
    assert len((dl(*chain(40)) - unrelated).constraints) == 39
    assert sizes == [39]


def test_a_quadratic_difference_is_refused():
    with pytest.raises(ontalg.LimitError, match="size limit"):
        dl(*subtrees()) - dl(*subtrees(joined=False))
