"""Seeded random repairs, and their answers by a search of all subsets with the oracle."""

from fractions import Fraction
from itertools import combinations
from random import Random
from typing import NamedTuple

import ontalg
from ontalg.laboratory.full_cases import INDIVIDUALS, random_assertions, random_axioms
from ontalg.oracle.full_logic import FullGraphProcedures
from ontalg.translate.axioms import axiom
from ontalg.translate.document import Document
from ontalg.translate.language import NO_MODEL, TOP, Inclusion, Theory
from ontalg.translate.logic.background import axiom_of
from ontalg.translate.notation.printer import Printer
from ontalg.translate.owl.contents import Contents
from ontalg.translate.owl.meaning.assembly import assemble
from ontalg.translate.owl.meaning.fates import translate
from ontalg.translate.terms.namespaces import BARE
from support.strategies import random_theory

CLASSES = tuple(BARE + name for name in "ABCDE")
PROPERTIES = tuple(BARE + name for name in "pq")
KINDS = ("core", "core mappings", "EL", "EL mappings", "EL weakened", "individuals")
_PREDICATES = {"SubClassOf": "rdfs:subClassOf", "EquivalentTo": "owl:equivalentClass"}
_PRINTER = Printer(Document(Theory.of([], CLASSES, PROPERTIES)))


class Case(NamedTuple):
    kind: str
    fixed: list
    # The first is on line 1 of its file, or in its first row.
    free: list
    weights: list
    without: list

    def repaired(self, **options):
        with ontalg.using(logic="core" if self.kind.startswith("core") else None):
            fixed, free = _ontology(self.fixed, "fixed"), self._free_file()
        without = [*map(_PRINTER.constraint, self.without)]
        with ontalg.using(logic=None if self._is_full() else "core"):
            return ontalg.repair(free, fixed=fixed, without=without, **options)

    def numbers(self, dropped):
        first = 4 if "mappings" in self.kind else 1
        return frozenset(int(each.source.removeprefix("free:")) - first for each in dropped)

    def _is_full(self):
        return not self.kind.startswith("core") and "weakened" not in self.kind

    def _free_file(self):
        if "mappings" in self.kind:
            rows = [
                f"x:{a[-1]}\t{_PREDICATES[word]}\tx:{b[-1]}\t{float(weight)}"
                for (word, a, b), weight in zip(self.free, self.weights, strict=True)
            ]
            head = [
                "#curie_map:",
                f"#  x: '{BARE}'",
                "subject_id\tpredicate_id\tobject_id\tconfidence",
            ]
            return ontalg.load("\n".join([*head, *rows]).encode(), name="free")
        if self.kind == "core":
            lines = [each.describe(_PRINTER.shorten) for each in self.free]
            return ontalg.parse("\n".join([*lines, "class A B C D E", "property p q"]), name="free")
        return _ontology(self.free, "free")

    def theory(self, dropped=()):
        axioms = [*self.fixed, *(a for n, a in enumerate(self.free) if n not in dropped)]
        statements = [s for a in axioms for s in translate(a, PROPERTIES, self._is_full())[0]]
        return Theory.of(statements, CLASSES, PROPERTIES).with_assertions()

    def empty_anyway(self):
        fixed = self.theory(range(len(self.free)))
        return FullGraphProcedures().emptiness(fixed).levels.keys() - {TOP}

    def minimal_repairs(self):
        """The best first: by weight, by number, and by the first axiom that only one keeps."""
        everything, oracle = range(len(self.free)), FullGraphProcedures()
        excused, found = self.empty_anyway(), []
        for size in range(len(self.free) + 1):
            for dropped in map(frozenset, combinations(everything, size)):
                if not any(smaller <= dropped for smaller in found):
                    theory = self.theory(dropped)
                    if oracle.emptiness(theory).levels.keys() <= excused:
                        follows = oracle.implied(theory, [NO_MODEL, *self.without]).implied
                        found += [] if follows else [dropped]
        return sorted(found, key=lambda d: (self.weight(d), len(d), [n in d for n in everything]))

    def weight(self, dropped):
        return sum(self.weights[number] for number in dropped)


def random_case(kind, seed):
    random = Random(f"repair {kind} {seed}")

    def between(*words):
        return axiom(random.choice(words), *random.sample(CLASSES, 2))

    if kind.startswith("core"):
        theory = random_theory(random, False, CLASSES, PROPERTIES, datatypes=False)
        axioms = sorted(map(axiom_of, [*theory.constraints, *theory.disjoint_groups]), key=repr)
    else:
        axioms = random_axioms(random, "EL", CLASSES, PROPERTIES)
    axioms = random.sample(axioms, min(len(axioms), 5))
    if kind == "individuals":
        axioms[3:] = random_assertions(random, "EL", CLASSES, PROPERTIES)[:3]
        axioms += [axiom("Type", INDIVIDUALS[0], name) for name in random.sample(CLASSES, 3)]
    axioms += [between("DisjointWith") for _ in range(2)]
    links = [between("SubClassOf", "SubClassOf", "EquivalentTo") for _ in range(7)]
    if "mappings" in kind:
        fixed, free = axioms[-4:], links
        weights = [Fraction(random.randint(0, 10), 10) for _ in free]
    else:
        axioms += links[:3]
        random.shuffle(axioms)
        # An OWL file holds an axiom once. A line of the notation may be repeated.
        axioms = [*axioms, axioms[-1]] if kind == "core" else [*dict.fromkeys(axioms)]
        fixed, free = axioms[:-7] + axioms[-1:] * (seed % 4 == 0), axioms[-7:]
        weights = [1] * len(free)
    without = [Inclusion(*random.sample(CLASSES, 2)) for _ in range(seed % 3)]
    return Case(kind, fixed, free, weights, without)


def _ontology(axioms, name):
    contents = Contents(name, classes={*CLASSES}, object_properties={*PROPERTIES})
    for line, each in enumerate(axioms, 1):
        contents.add(each, line)
    return ontalg.Ontology(assemble([contents]))
