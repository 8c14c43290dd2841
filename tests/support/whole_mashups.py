"""Seeded mashups whose clashes need the background, and a search of all their subsets."""

from functools import cache
from itertools import combinations
from random import Random

import ontalg
from ontalg.implementations import procedures
from ontalg.laboratory.full_cases import (
    INDIVIDUALS,
    random_assertions,
    random_axioms,
    theory_of,
)
from ontalg.mashups import conflicts, maximal_subsets
from ontalg.ontology import inside
from ontalg.translate.axioms import Axiom, axiom, inverse
from ontalg.translate.language import NO_MODEL, Theory
from ontalg.translate.rdf.reader import read_rdf
from ontalg.translate.terms.assertions import SAME_AS, TYPE, Assertion, assertion_order
from ontalg.translate.terms.namespaces import BARE
from support.full_logic import CLASSES, PROPERTIES, ontology
from support.small_mashups import kept_by
from support.subsets import Judge, as_source, from_report

_MOST_ASSERTIONS = 7


def generate(profile, seed):
    """An ontology, and sources with a planted clash among other assertions."""
    random = Random(f"whole {profile} {seed}")
    planted, data = (_in_el if profile == "EL" else _in_ql)(random, seed)
    axioms = planted + random_axioms(random, profile, CLASSES, PROPERTIES)[: random.randint(0, 4)]
    if seed % 4 == 3:
        axioms += random_assertions(random, profile, CLASSES, PROPERTIES)[:2]
    if random.random() < 0.5:
        place, alias = random.randrange(len(data)), BARE + "e"
        data.append(Assertion(alias, SAME_AS, data[place].subject))
        data[place] = data[place]._replace(subject=alias)
    while len(set(data)) < _MOST_ASSERTIONS:
        one, other = random.sample(INDIVIDUALS, 2)
        kind, edge = (TYPE, random.choice(CLASSES)), (random.choice(PROPERTIES), other)
        said = random.choice([kind, kind, edge, edge, (SAME_AS, other)])
        data.append(Assertion(one, *said, random.random() < 0.15))
    sources = [[], [], []]
    for assertion in dict.fromkeys(data):
        for source in random.sample(sources, random.choice([1, 1, 2])):
            source.append(assertion)
    return ontology(theory_of(axioms, CLASSES, PROPERTIES)), [*filter(None, sources)]


def _in_el(random, seed):
    defined, rival, first, second = random.sample(CLASSES, 4)
    (a, b, c), (p, q, r) = random.sample(INDIVIDUALS, 3), PROPERTIES
    across, last = axiom("EquivalentTo", defined, ("some", r, first)), (c, TYPE, first)
    transitive, chain = axiom("Transitive", r), axiom("SubPropertyOf", ("chain", p, q), r)
    axioms, data = [
        (
            [axiom("SubClassOf", ("and", first, second), defined)],
            [(a, TYPE, first), (a, TYPE, second)],
        ),
        ([across], [(a, r, c), last]),
        ([across, transitive], [(a, r, b), (b, r, c), last]),
        ([across, chain], [(a, p, b), (b, q, c), last]),
        (
            [across, transitive, axiom("SubClassOf", second, ("some", r, first))],
            [(a, r, b), (b, TYPE, second)],
        ),
        ([axiom("SubClassOf", ("value", p, b), defined)], [(a, p, b)]),
        ([transitive], [(a, r, b), (b, r, c), (a, r, c, True)]),
    ][seed % 7]
    if random.random() < 0.3:
        data.append((a, TYPE, defined, True))
    else:
        axioms.append(axiom("DisjointWith", defined, rival))
        data.append((a, TYPE, rival))
    return axioms, [Assertion(*each) for each in data]


def _in_ql(random, seed):
    """OWL 2 QL has no definitions. Its background is reflexivity and irreflexivity."""
    (a, b), (p, q) = random.sample(INDIVIDUALS, 2), random.sample(PROPERTIES, 2)
    below = axiom("SubPropertyOf", q, random.choice([p, inverse(p)]))
    axioms, data = [
        ([axiom("Irreflexive", p), below], [(a, q, a)]),
        ([axiom("Irreflexive", p)], [(a, p, b), (a, SAME_AS, b)]),
        ([axiom("Reflexive", q), below], [(a, p, b, True), (a, SAME_AS, b)]),
        ([axiom("Reflexive", p), axiom("DisjointProperties", p, q)], [(a, q, a)]),
    ][seed % 4]
    return axioms, [Assertion(*each) for each in data]


def as_axiom(assertion):
    subject, predicate, value, negated = assertion
    if predicate == TYPE:
        return Axiom(("Type", subject, ("not", value) if negated else value))
    if predicate == SAME_AS:
        return axiom("DifferentFrom" if negated else "SameAs", subject, value)
    return Axiom(("NegativeFact" if negated else "Fact", subject, predicate, value))


def with_data(theory, assertions):
    return (theory | Theory.of(map(as_axiom, assertions))).with_assertions()


def by_the_oracle(theory, questions):
    with ontalg.using(engine="graph"):
        return procedures().implied(theory, questions).implied


class Subsets:
    """All the subsets of some sources. With no count above 1, less is never less consistent."""

    def __init__(self, whole, sources, has_model=None):
        self.theory, self.sources = inside(whole).theory, sources
        self.everything = sorted({a for source in sources for a in source}, key=assertion_order)
        has_model = has_model or (lambda theory: not by_the_oracle(theory, [NO_MODEL]))
        self.is_consistent = cache(lambda subset: has_model(with_data(self.theory, subset)))
        self.constraints = Judge(inside(whole).for_data())
        self.maximal = []
        for size in range(len(self.everything), -1, -1) if self.is_consistent(frozenset()) else ():
            for subset in map(frozenset, combinations(self.everything, size)):
                if not any(subset < other for other in self.maximal) and self.is_consistent(subset):
                    self.maximal.append(subset)

    def best(self, method):
        def score(subset):
            counts = [len(subset.intersection(source)) for source in self.sources]
            implied = len(self.constraints.implied(subset)) if method == "implied" else 0
            ties = [assertion in subset for assertion in self.everything]
            return implied, sum(counts) * (method == "count"), counts, ties

        return max(self.maximal, key=score)

    def needs_background(self):
        """Whether the constraints alone would let something stay that must go."""
        return {*self.maximal} != self.constraints.maximal(self.sources)


def check(whole, subsets):
    """Every way to ask. False if the mashup says that it may miss a clash."""
    sources = subsets.sources
    files = list(map(as_source, sources))
    for method in ("priority", "count", "implied"):
        result = ontalg.mashup(whole, files, method=method)
        kept = kept_by(result, sources)
        for entry in result.rejected:
            clashes = frozenset(map(from_report, entry["clashes"]))
            assert clashes <= kept and not subsets.is_consistent(clashes | {from_report(entry)})
        if result.caveats:
            return False
        assert result.optimal and kept == subsets.best(method), method

    listed = [kept_by(subset, sources) for subset in maximal_subsets(whole, files, 1000)]
    assert len(listed) == len(subsets.maximal) and {*listed} == {*subsets.maximal}
    assert kept_by(ontalg.mashup(whole, files, time_limit=1e-9), sources) in subsets.maximal
    found = conflicts(whole, files).conflicts
    assert (not found) == subsets.is_consistent(frozenset(subsets.everything))
    for conflict in found:
        assert not subsets.is_consistent(frozenset(map(from_report, conflict["assertions"])))
    return True


def check_classes(whole, sources, following=by_the_oracle):
    """The output has all that follow, but for what the ontology says of its own individuals."""
    result, theory = ontalg.mashup(whole, list(map(as_source, sources))), inside(whole).theory
    kept = kept_by(result, sources)
    triples = read_rdf(result.to_text("nt").encode() + b"<urn:x:s> <urn:x:p> 1 .").triples
    stated = [Assertion(*t) for t in triples if t[1] in PROPERTIES or t[2] in CLASSES]
    stated = [a for a in stated if a.subject.startswith(BARE)]
    names = {name for a in stated for name in a[:3:2] if name not in CLASSES}
    asked = [Axiom(("Type", name, kind)) for name in sorted(names) for kind in CLASSES]
    written = {as_axiom(a) for a in stated if a.predicate == TYPE}
    expected = following(with_data(theory, kept), asked) if asked else set()
    names_some = any("oneOf" in repr(a) or "value" in repr(a) for a in theory.background)
    is_populated = theory.with_assertions() != theory or names_some
    assert written <= expected if is_populated or result.caveats else written == expected
