"""A probe and `mashup --check` must agree. They share no rules."""

import random

import pytest

import ontalg
from ontalg.mashups import conflicts
from support import probes

SEEDS = [0, *(pytest.param(seed, marks=pytest.mark.peers) for seed in range(1, 40))]


def parsed(lines):
    return ontalg.parse(probes.DECLARATIONS + "\n".join(lines))


def is_exclusion(line):
    return "¬" in line or "⊥" in line


def candidates(ontology, source):
    terms = [t for t in probes.CLASSES + probes.PROPERTIES if f"ontalg:{t}>".encode() in source]
    return ontology.project(terms).constraints if terms else ()


def planted(exclusion):
    """A new individual in both sides."""
    for number, side in enumerate(exclusion.replace("¬", "").split(" ⊑ ")):
        if side[0] == "(":
            count, role = side[2:-1].split()
            for n in range(int(count)):
                ends = [":new", f":other{number}{n}"][:: -1 if role[1:] else 1]
                yield f"{ends[0]} :{role[0]} {ends[1]} ."
        elif side != "⊥":
            yield f":new a :{side} ."


@pytest.mark.parametrize("seed", SEEDS)
def test_a_planted_violation_breaks_exactly_the_right_constraints(seed):
    chance = random.Random(seed)
    exclusions = []
    while not exclusions:
        ontology = parsed(probes.ontology(chance))
        sound = ontalg.mashup(ontology, [probes.data(chance)], implied=False).to_text("nt")
        exclusions = list(filter(is_exclusion, candidates(ontology, sound.encode())))
    assert ontalg.probe(sound.encode(), ontology).broken == ()

    source = (probes.HEAD + sound + "\n".join(planted(chance.choice(exclusions)))).encode()
    lines = candidates(ontology, sound.encode())
    inclusions = [line for line in lines if not is_exclusion(line)]
    expected = {
        x for x in filter(is_exclusion, lines) if conflicts(parsed([*inclusions, x]), [source])
    }
    found = ontalg.probe(source, ontology)
    assert {finding.constraint for finding in found.broken} == expected != set()
    assert not conflicts(found.ontology, [source])
    assert all(ontology.implies_each(found.ontology.constraints))


@pytest.mark.parametrize("seed", SEEDS)
def test_any_data_is_consistent_with_all_that_is_found(seed):
    chance = random.Random(seed)
    ontology, source = parsed(probes.ontology(chance)), probes.data(chance, links=seed % 3)
    found = ontalg.probe(source, ontology, discover=True, support=1)
    assert not conflicts(found.ontology, [source])
    assert {f.violations for f in found.findings if f.status != "broken"} == {0}
    assert found.ontology.minimize() == found.ontology
