"""Links judged by evidence."""

from random import Random

import pytest

from ontalg.mashups.findings import Reason
from ontalg.mashups.linking.evidence import judge_links
from ontalg.ontology import inside
from ontalg.translate.language import Inclusion
from ontalg.translate.terms.namespaces import BARE
from support.links import constraints_of
from support.small_mashups import parse
from support.subsets import Judge

ONE = "(≥2 p) ⊑ ⊥; (≥2 q) ⊑ ⊥; (≥2 r) ⊑ ⊥"

# A name, the constraints, what is said, and whether the link from a to b stays.
CASES = [
    ("nothing is known", ONE, "p a 1", True),
    ("one contradiction", ONE, "p a 1, p b 2", False),
    ("as much agreement", ONE, "p a 1, p b 2, q a 3, q b 3", True),
    ("more contradiction", ONE, "p a 1, p b 2, q a 3, q b 3, r a 4, r b 5", False),
    ("many values are allowed", "", "p a 1, p b 2", True),
    ("one of several values is shared", ONE, "p a 1, p a 2, p b 2, p b 3", True),
    ("none of several values is shared", ONE, "p a 1, p a 2, p b 3", False),
    ("too many values on one side alone", ONE, "p a 1, p a 2, q b 3", True),
    (
        "a value that many may have is no agreement",
        "(≥2 p) ⊑ ⊥",
        "p a 1, p b 2, q a 3, q b 3",
        False,
    ),
    ("an identifier is", "(≥2 p) ⊑ ⊥; (≥2 q⁻) ⊑ ⊥", "p a 1, p b 2, q a 3, q b 3", True),
    ("a maximum of two is passed", "(≥3 p) ⊑ ⊥", "p a 1, p a 2, p b 2, p b 3", False),
    ("a maximum of two is kept", "(≥3 p) ⊑ ⊥", "p a 1, p b 2", True),
    ("a maximum for the other's class", "A ⊑ ¬(≥2 p)", "p a 1, p a 2, A b", False),
    ("a maximum for another class", "A ⊑ ¬(≥2 p)", "p a 1, p b 2, B b", True),
    ("a maximum by a denial", "(≥2 p) ⊑ A", "p a 1, p b 2, !A b", False),
    ("a sub-property differs once", f"{ONE}; q ⊑ p", "q a 1, q b 2, r a 3, r b 3", True),
    (
        "a sub-property agrees once",
        f"{ONE}; q ⊑ p; (≥2 s) ⊑ ⊥",
        "q a 1, q b 1, r a 3, r b 4, s a 3, s b 4",
        False,
    ),
    (
        "equivalent properties differ once",
        f"{ONE}; q ⊑ p; p ⊑ q",
        "p a 1, q b 2, r a 3, r b 3",
        True,
    ),
    ("disjoint classes", f"{ONE}; A ⊑ ¬B; C ⊑ B", "A a, C b, p a 1, p b 1", False),
    ("a disjoint domain", f"{ONE}; A ⊑ ¬∃q", "A a, q b 2, p a 1, p b 1", False),
    ("an end that is in both", "A ⊑ ¬B", "A a, B a, B b", True),
    ("a denied class", f"{ONE}; B ⊑ A", "!A a, B b, p a 1, p b 1", False),
    ("a stated difference", ONE, "!= b a, p a 1, p b 1", False),
    ("a denied edge", "", "!p a c, p b c", False),
    ("a denied edge is outweighed", ONE, "!p a c, p b c, q a 1, q b 1", True),
    ("a description through a stated link", ONE, "= a c, p c 1, p b 2", False),
    ("a stated link does not vouch for itself", "A ⊑ ¬B", "= a b, A a, B b", False),
    ("neighbours with two names", ONE, "p a c, p b d", False),
    ("neighbours that are linked", ONE, "p a c, p b d, = c d, q a 1, q b 2", True),
]


def judged(constraints, said, links="= a b", **options):
    ontology, [assertions, offered] = parse(f"property r s; {constraints}", f"{said} / {links}")
    return judge_links(
        offered, assertions, constraints_of(ontology, assertions + offered), **options
    )


def shorthand(text):
    return tuple(parse("", text)[1][0])


@pytest.mark.parametrize(
    ("constraints", "said", "stays"), [c[1:] for c in CASES], ids=[c[0] for c in CASES]
)
def test_case(constraints, said, stays):
    cut = judged(constraints, said)
    assert (not cut) == stays
    assert all(evidence.assertions for evidence in cut.values())


def test_a_cut_link_has_both_lists():
    [evidence] = judged(ONE, "p a 1, p b 2, q a 3, q b 3, r a 4, r b 5, s a 6").values()
    assert evidence == Reason(
        "evidence",
        assertions=shorthand("p a 1, p b 2, r a 4, r b 5"),
        agreeing=shorthand("q a 3, q b 3"),
    )
    [evidence] = judged("C ⊑ A; A ⊑ ¬B", "C a, B b").values()
    disjoint = Inclusion(BARE + "A", BARE + "B", True)
    assert evidence == Reason("evidence", disjoint, assertions=shorthand("C a, B b"))


def test_without_unique_names_only_literals_contradict():
    assert not judged(ONE, "p a c, p b d", unique_names=False)
    assert not judged(ONE, "p a c, p b c, q a 1, q b 2", unique_names=False)
    assert judged(ONE, "p a c, p b d, q a 1, q b 2", unique_names=False)


def test_the_better_supported_link_is_taken_first():
    said = "p a 1, p c 2, q b 3, q c 3"
    assert tuple(
        judged("(≥2 p) ⊑ ⊥; (≥2 q⁻) ⊑ ⊥", f"A a, B c, {said}", "= a b, = b c")
    ) == shorthand("= a b")


def test_a_link_stays_where_others_join_its_ends():
    said = "p a 1, p b 2, p c 1, q b 3, q c 3"
    assert judged(ONE, said) and not judged(ONE, said, "= a b, = a c, = b c")


@pytest.mark.parametrize("seed", range(25))
def test_against_the_subsets_that_the_link_makes_inconsistent(seed):
    """A pair of assertions contradicts if only the link makes it clash."""
    random = Random(seed)
    limits = [f"(≥2 {p}) ⊑ ⊥" for p in "pq" if random.random() < 0.8]
    said = [f"{p} {n} {random.choice('12')}" for p in "pq" for n in "ab" if random.random() < 0.9]
    said += (f"{random.choice('AABC')} {n}" for n in "ab")
    constraints = ";".join([*limits, random.choice(["B ⊑ ¬C", "A ⊑ ¬B"])])
    ontology, [assertions, [link]] = parse(constraints, f"{','.join(said)} / = a b")
    fits = Judge(inside(ontology).document.theory).is_consistent
    pairs = [(x, y) for x in assertions for y in assertions if x.subject < y.subject]
    against = [(x, y) for x, y in pairs if not fits({x, y, link})]
    other = parse("", "p a 9")[1][0][0].object
    agreeing = [
        (x, y)
        for x, y in pairs
        if x[1:] == y[1:] and not isinstance(x.object, str)
        if not fits({x, y._replace(object=other), link})
    ]
    decisive = any(isinstance(x.object, str) for x, _ in against)
    cut = judge_links([link], assertions, constraints_of(ontology, assertions))
    assert bool(cut) == (decisive or len(against) > len(agreeing))
    for evidence in cut.values():
        assert set(evidence.agreeing) == {a for pair in agreeing for a in pair}
        assert set(evidence.assertions) == {a for pair in against for a in pair}
