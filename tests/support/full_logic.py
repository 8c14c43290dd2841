"""Seeded random ontologies in the full logic, small enough for the oracle and for HermiT."""

from random import Random

import ontalg
from ontalg.laboratory.full_cases import random_axioms, theory_of
from ontalg.translate.document import Document
from ontalg.translate.language import Theory
from ontalg.translate.terms.namespaces import BARE

CLASSES = tuple(BARE + name for name in "ABCDE")
PROPERTIES = tuple(BARE + name for name in "pqr")


def random_theory(profile, seed):
    axioms = random_axioms(Random(f"{profile} {seed}"), profile, CLASSES, PROPERTIES)
    return theory_of(axioms, CLASSES, PROPERTIES)


def some_terms(seed):
    random = Random(seed)
    return Theory(frozenset(random.sample(CLASSES, 3)), frozenset(random.sample(PROPERTIES, 2)))


def ontology(theory):
    return ontalg.Ontology(Document(theory, object_properties=frozenset(theory.properties)))
