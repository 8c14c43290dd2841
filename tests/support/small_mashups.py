"""Mashups in shorthand, chosen and random, that are small enough to try every subset."""

from random import Random

import pytest

import ontalg
from ontalg.translate.terms.assertions import SAME_AS, TYPE, Assertion
from ontalg.translate.terms.namespaces import BARE
from ontalg.translate.terms.triples import Literal
from support.subsets import from_report

HUGE = 10**12

# A name, the constraints, and the sources, separated by "/". "A a" is A(a), "p a b" is p(a,b),
# "= a b" is a link, "!" negates, and a digit is a literal.
CASES = [
    ("inherited disjointness", "A ⊑ B; B ⊑ ¬C", "C a / A a, A b"),
    ("disjointness through a domain and a range", "∃p ⊑ A; ∃p⁻ ⊑ B; A ⊑ ¬B", "p a b / p b c"),
    ("a missing value is no conflict", "A ⊑ (≥2 p); B ⊑ ¬C", "A a, B b / C b"),
    ("an empty class", "A ⊑ B; B ⊑ ⊥", "A a, C a"),
    ("a class that excludes itself", "A ⊑ ¬A", "A a, B a"),
    ("a class below two disjoint ones", "A ⊑ ∃p; ∃p⁻ ⊑ B; ∃p⁻ ⊑ C; B ⊑ ¬C", "A a, B b"),
    ("a neighbour that cannot exist", "A ⊑ (≥2 p); ∃p⁻ ⊑ ∃q; ∃q⁻ ⊑ ⊥", "A a, B a"),
    ("an implied minimum meets a maximum", "A ⊑ (≥3 p); B ⊑ ¬(≥2 p)", "A a / B a"),
    ("a minimum that fits a maximum", "A ⊑ (≥2 p); B ⊑ ¬(≥3 p)", "A a, p a b, p a c / B a"),
    ("huge counts that meet", f"A ⊑ (≥{HUGE + 1} p); B ⊑ ¬(≥{HUGE} p)", "A a / B a, p a b"),
    ("huge counts that fit", f"A ⊑ (≥{HUGE} p); B ⊑ ¬(≥{HUGE + 1} p)", "A a / B a, p a b"),
    ("a minimum through a sub-property", "q ⊑ p; A ⊑ (≥2 q); B ⊑ ¬(≥2 p)", "B a / A a"),
    ("values of two sub-properties add up", "q ⊑ p; (≥2 p) ⊑ ⊥", "q a b / p a c, p a b"),
    ("a count through an inverse property", "q ⊑ p⁻; (≥2 p) ⊑ ⊥", "p a c / q b a"),
    ("an inverse count through a hierarchy", "q ⊑ p; (≥2 p⁻) ⊑ ⊥", "q a 1 / q b 1, q c 2"),
    ("a maximum for one class", "A ⊑ ¬(≥2 p)", "p a 1, p a 2 / A a"),
    ("a link causes a conflict", "A ⊑ ¬B", "A a, B c / = a b, = c b"),
    ("a link brings values together", "(≥2 p) ⊑ ⊥", "= a b / p a 1, p b 2, p b 1"),
    ("a link cures a conflict", "(≥2 p) ⊑ ⊥", "p a b, p a c / = b c"),
    ("a cure that has a price", "(≥2 p) ⊑ ⊥; A ⊑ ¬B", "p a b, p a d / = b c, = c d / A b, B d"),
    ("a cure that is given up", "(≥2 p) ⊑ ⊥; A ⊑ ¬B", "A b, B c / p a b, p a c, = b c"),
    ("cures that need each other", "(≥2 p) ⊑ ⊥", "p a c, p b d, p c a, p d b / = a b, = c d"),
    ("a denied class", "A ⊑ B", "!B a / A b, = a b, !A c, A c"),
    ("a denied class that a count implies", "(≥2 p) ⊑ A", "!A a / p a b, p a c"),
    ("a denied edge", "q ⊑ p⁻", "!p a b, = a c, = b d / q d c, p b a"),
    ("a denied value", "", "!p a 1 / p a 1, p a 2"),
    ("a denied link", "", "!= a c, != d d / = a b, = b c"),
    ("count outvotes priority", "(≥2 p) ⊑ ⊥", "p a 1 / p a 2 / p a 2"),
    ("priority outvotes the order of names", "(≥2 p) ⊑ ⊥", "p a 2 / p a 1"),
    ("ties go by the order of names", "(≥2 p) ⊑ ⊥", "p a 3, p a 1, p a 2, p b 2, p b 1, p b 4"),
    (
        "values that are alike but for their source",
        "(≥3 p) ⊑ ⊥",
        "p a 3, p a 5 / p a 1, p a 2, p a 5",
    ),
    ("implied prefers a class with more above it", "A ⊑ B; B ⊑ ¬C", "C a / A a"),
    ("implied prefers a sub-property", "q ⊑ p; (≥2 p) ⊑ ⊥", "p a 1 / q a 2"),
    ("implied counts what is there anyway", "A ⊑ B; A ⊑ ¬C", "C a, B a / A a"),
    ("implied counts classes on every name", "A ⊑ ¬B", "B b / A a, = a b, = a c"),
    ("implied counts edges from every name", "A ⊑ ¬B", "B b, A a / = a b, p a 1, p a 2"),
    ("implied counts edges to every name", "A ⊑ ¬B", "B b, A a / = a b, p c a, p d a"),
    ("implied counts names that are settled", "(≥2 p) ⊑ ⊥", "p a d / p a b, = b c"),
    ("implied counts classes at the far end", "∃p⁻ ⊑ A; (≥2 p) ⊑ ⊥", "p a b, A b / p a c"),
    ("implied gives up a link to keep a count", "(≥2 p) ⊑ A", "p a b, p a c, = b c"),
]


def parse(constraints, sources):
    def assertion(text):
        symbol, subject, *rest = text.split()
        negated, symbol = symbol[0] == "!", symbol.lstrip("!")
        if not rest:
            return Assertion(BARE + subject, TYPE, BARE + symbol, negated)
        value = Literal(rest[0]) if rest[0].isdigit() else BARE + rest[0]
        return Assertion(
            BARE + subject, SAME_AS if symbol == "=" else BARE + symbol, value, negated
        )

    ontology = ontalg.parse("class A B C\nproperty p q\n" + constraints.replace(";", "\n"))
    return ontology, [list(map(assertion, source.split(","))) for source in sources.split("/")]


def generate(seed, scale=1):
    random = Random(seed)
    pick = random.choice

    def role():
        return pick(["p", "p", "q"]) + pick(["", "", "⁻"])

    def concept():
        return pick([pick("ABC"), f"(≥{pick([1, 1, 2, 2, 3])} {role()})"])

    def constraint():
        return pick(
            [
                f"{concept()} ⊑ {concept()}",
                f"{concept()} ⊑ {pick('ABC')}",
                f"{concept()} ⊑ ¬{concept()}",
                f"(≥2 {role()}) ⊑ ⊥",
                f"{pick('pq')} ⊑ {role()}",
            ]
        )

    names = "abcdefghijklmno"[: random.randint(2, 5) * scale]

    def assertion():
        edge = f"{pick('ppq')} {pick(names)} {pick(names + '12')}"
        link = f"= {' '.join(random.sample(names, 2))}"
        text = pick([f"{pick('ABC')} {pick(names)}", edge, edge, link])
        return "!" * (random.random() < 0.12) + text

    constraints = ";".join(constraint() for _ in range(random.randint(1, 5)))
    stock = [assertion() for _ in range(9 * scale)]
    sources = [
        random.sample(stock, random.randint(2, 6) * scale) for _ in range(random.randint(1, 3))
    ]
    return constraints, "/".join(map(",".join, sources))


def seeds(quick, in_all):
    """The first few run with every test; the others with the slow ones."""
    return [pytest.param(n, marks=[pytest.mark.peers] * (n >= quick)) for n in range(in_all)]


def kept_by(result, sources):
    rejected = {from_report(entry) for entry in result.to_dict()["rejected"]}
    return frozenset(a for source in sources for a in source) - rejected
