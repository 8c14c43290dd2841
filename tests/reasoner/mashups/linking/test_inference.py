"""Inferred links, against every way to make some of the names one."""

from itertools import combinations, product

import pytest

import ontalg
from ontalg.ontology import inside
from ontalg.translate.axioms import Axiom
from ontalg.translate.language import BOTTOM, AtLeast, Inclusion, Role
from ontalg.translate.terms.assertions import SAME_AS, TYPE, Assertion
from ontalg.translate.terms.namespaces import BARE, THING
from ontalg.translate.terms.triples import Literal
from support.links import individuals, inferred, without_unique_names
from support.small_mashups import parse, seeds
from support.subsets import Judge

NAMES = [BARE + name for name in "abcd"]
# For each name, the first that it is one with.
PARTITIONS = [p for p in product(*(range(n + 1) for n in range(4))) if all(p[n] == n for n in p)]


def key(kind, *properties):
    return Axiom(
        ("HasKey", THING if kind is None else BARE + kind, *(BARE + p for p in properties))
    )


def certain_pairs(judge, assertions, keys):
    """The pairs of names that are one in every model; None if there is no model."""
    models = []
    for partition in PARTITIONS:
        first = dict(zip(NAMES, (NAMES[n] for n in partition), strict=True))
        links = {Assertion(a, SAME_AS, b) for a, b in first.items()}
        facts = judge.implied(frozenset({*assertions, *links}))
        if facts is None or any(first[a[0]] != first[a[2]] for a in assertions if a.is_link):
            continue
        apart = [(a, b) for a, b in combinations(NAMES, 2) if first[a] != first[b]]
        if not any(
            all(kind == THING or (name, TYPE, kind) in facts for name in (a, b))
            and all(any((b, p, o) in facts for s, q, o in facts if (s, q) == (a, p)) for p in ps)
            for _, kind, *ps in keys
            for a, b in apart
        ):
            models.append(set(combinations(NAMES, 2)).difference(apart))
    return set.intersection(*models) if models else None


@pytest.mark.parametrize("seed", seeds(25, 300))
def test_against_all_partitions(seed):
    ontology, assertions, keys = without_unique_names(seed)
    judge = Judge(inside(ontology).document.theory)
    found = inferred(ontology, assertions, keys)
    certain = certain_pairs(judge, assertions, keys)
    if certain is None:
        assert found.refused or not judge.is_consistent([*assertions, *found.links])
        return
    joined = individuals([*found.links, *(a for a in assertions if a.is_link)])
    assert {pair for names in joined for pair in combinations(sorted(names), 2)} == certain
    assert not found.refused
    for link, because in found.links.items():
        assert set(because.assertions) <= {*assertions, *found.links} - {link}
        assert link[:3:2] in certain_pairs(judge, because.assertions, keys)


def run(constraints, said, *keys):
    ontology, [assertions] = parse(constraints, said)
    return inferred(ontology, assertions, keys)


def pairs(links):
    return [link.subject[-1] + link.object[-1] for link in links]


@pytest.mark.parametrize(
    ("constraints", "said", "joined", "refused"),
    [
        ("(≥2 p⁻) ⊑ ⊥", "p a 1, p b 1, p c 2", ["ab"], []),
        ("(≥2 p) ⊑ ⊥", "p a c, p b d, p c e, p d f, = a b", ["cd", "ef"], []),
        ("(≥2 p) ⊑ A", "p a b, p a c, !A a, p d e, p d f", ["bc"], []),
        ("(≥3 p) ⊑ ⊥", "p a b, p a c, p a d", [], []),
        ("(≥2 p⁻) ⊑ ⊥; A ⊑ ¬B", "p a 1, p b 1, p c 1, A a, B b, B c", ["bc"], ["ab", "ac"]),
        ("(≥2 p⁻) ⊑ ⊥; (≥2 q) ⊑ ⊥", "p a 1, p b 1, q a 2, q b 3", [], ["ab"]),
        ("(≥2 p⁻) ⊑ ⊥", "p a 1, p b 1, != a b", [], ["ab"]),
        ("(≥2 p⁻) ⊑ ⊥", "p a 1, p b 1, q a c, !q b c", [], ["ab"]),
    ],
)
def test_maxima_of_one_join_names_unless_that_is_inconsistent(constraints, said, joined, refused):
    found = run(constraints, said)
    assert (pairs(found.links), pairs(found.refused)) == (joined, refused)


def test_a_key_needs_its_class_and_each_of_its_properties():
    said = "A a, B b, A c, p a 1, p b 1, p c 1, p d 1, q a 2, q b 2, q c 3, q d 2"
    assert pairs(run("B ⊑ A", said, key("A", "p", "q")).links) == ["ab"]
    assert pairs(run("B ⊑ A", said, key(None, "p", "q")).links) == ["ab", "ad"]


def test_a_key_follows_joins_of_its_values():
    assert pairs(run("(≥2 q⁻) ⊑ ⊥", "p a c, p b d, q c 1, q d 1", key(None, "p")).links) == [
        "cd",
        "ab",
    ]


def test_keys_come_from_the_ontology_and_skip_blank_nodes(turtle, tmp_path):
    (tmp_path / "o.ttl").write_bytes(
        turtle(
            ":p a owl:DatatypeProperty",
            ":A a owl:Class ; owl:hasKey (:p)",
            "[ a owl:Class ; owl:complementOf :A ] owl:hasKey (:p)",
        )
    )
    names = [BARE + "a", BARE + "b", "_:c"]
    assertions = [Assertion(n, TYPE, BARE + "A") for n in names]
    assertions += (Assertion(n, BARE + "p", Literal("1")) for n in names)
    found = inferred(ontalg.load(tmp_path / "o.ttl"), assertions)
    assert (pairs(found.links), len(found.skipped)) == (["ab"], 1)


def test_a_link_has_its_reason_and_goes_with_it():
    ontology, [assertions] = parse("(≥2 p) ⊑ ⊥", "p a c, p b d, = a b, p e f, p e g")
    found = inferred(ontology, assertions)
    because = found.links[Assertion(BARE + "c", SAME_AS, BARE + "d")]
    assert because.constraint == Inclusion(AtLeast(Role(BARE + "p"), 2), BOTTOM)
    assert because.assertions == tuple(assertions[:3])
    assert sorted(pairs(found.after([]).links)) == ["cd", "fg"]
    assert pairs(found.after([assertions[2]]).links) == ["fg"]
