"""Seeded random ontologies in the full logic, small enough for the oracle and for HermiT."""

from itertools import combinations
from random import Random

import ontalg
from ontalg.laboratory.full_cases import (
    INDIVIDUALS,
    assertion_questions,
    random_assertions,
    random_axioms,
    theory_of,
)
from ontalg.translate.axioms import Axiom, axiom
from ontalg.translate.document import Document
from ontalg.translate.language import BOTTOM, TOP, Theory
from ontalg.translate.terms.namespaces import BARE

CLASSES = tuple(BARE + name for name in "ABCDE")
PROPERTIES = tuple(BARE + name for name in "pqr")


def random_theory(profile, seed):
    axioms = random_axioms(Random(f"{profile} {seed}"), profile, CLASSES, PROPERTIES)
    return theory_of(axioms, CLASSES, PROPERTIES)


def with_data(profile, seed):
    random = Random(f"data {profile} {seed}")
    axioms = random_axioms(random, profile, CLASSES, PROPERTIES)[:7]
    axioms += random_assertions(random, profile, CLASSES, PROPERTIES)
    axioms += [axiom("DisjointWith", *random.sample(CLASSES, 2)) for _ in range(seed % 3)]
    return theory_of(axioms, CLASSES, PROPERTIES)


def questions_on_data(seed):
    """Every plain assertion, and the denials of a few."""
    asked, random = assertion_questions(INDIVIDUALS, CLASSES, PROPERTIES), Random(seed)
    one, other = random.sample(INDIVIDUALS, 2)
    return [
        *asked,
        axiom("Type", one, ("not", random.choice(CLASSES))),
        axiom("NegativeFact", one, random.choice(PROPERTIES), other),
        axiom("DifferentFrom", one, other),
    ]


def some_terms(seed):
    random = Random(seed)
    return Theory(frozenset(random.sample(CLASSES, 3)), frozenset(random.sample(PROPERTIES, 2)))


def ontology(theory):
    return ontalg.Ontology(Document(theory, object_properties=frozenset(theory.properties)))


def nested_questions(random, profile, classes, properties, number=60):
    """Inclusions with intersections and nested relationships on either side."""

    def role():
        name = random.choice(properties)
        return ("inverse", name) if profile == "QL" and random.random() < 0.3 else name

    def expression(depth):
        kind = random.randrange(5) if depth else 0
        if kind == 0:
            return random.choice([*classes * 4, TOP])
        if kind < 3:
            return ("and", expression(depth - 1), expression(depth - 1))
        return ("some", role(), expression(depth - 1))

    def right():
        return BOTTOM if random.random() < 0.15 else expression(random.randint(0, 3))

    pairs = [(expression(random.randint(0, 2)), right()) for _ in range(number)]
    joined = [("and", *pair) for pair in combinations(classes, 2)]
    related = [("some", p, name) for p in properties for name in classes]
    for name in classes:
        pairs += ((each, name) for each in joined + related)
        pairs += ((name, ("some", p, each)) for p in properties for each in joined + related)
    return {Axiom(("SubClassOf", *pair)) for pair in pairs}


def with_dropped_terms(profile, seed):
    """A theory, and terms of it that lead to one another through the other classes."""
    random, kept = Random(seed), some_terms(seed)
    names, properties = sorted(kept.classes), sorted(kept.properties)
    axioms = random_axioms(random, profile, CLASSES, PROPERTIES)[:5]
    for dropped in sorted({*CLASSES} - kept.classes):
        ways = [("some", random.choice(properties), each) for each in (dropped, *CLASSES)]
        axioms.append(axiom("SubClassOf", random.choice(names), ways[0]))
        axioms += (axiom("SubClassOf", dropped, up) for up in random.sample([*names, *ways], 2))
    return theory_of(axioms, CLASSES, PROPERTIES), kept
