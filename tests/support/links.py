"""The links of a mashup in shorthand, judged and inferred without the rest of the mashup."""

from random import Random

from ontalg.engines.union_find import UnionFind
from ontalg.mashups.constraints import Constraints, Usage
from ontalg.mashups.linking.inference import infer_links, keys_of
from ontalg.ontology import inside
from ontalg.translate.axioms import Axiom
from ontalg.translate.terms.assertions import TYPE
from ontalg.translate.terms.namespaces import BARE, THING
from support.small_mashups import parse


def constraints_of(ontology, assertions):
    def used(are_classes, negated):
        kind = [a for a in assertions if (a.predicate == TYPE, a.negated) == (are_classes, negated)]
        return {a.object if are_classes else a.predicate for a in kind if not a.is_link}

    usage = Usage(used(True, False), used(False, False), used(True, True), used(False, True))
    return Constraints(inside(ontology).document.theory, usage)


def inferred(ontology, assertions, keys=None):
    keys = keys_of(inside(ontology).document) if keys is None else keys
    return infer_links(assertions, constraints_of(ontology, assertions), keys)


def individuals(links):
    """The sets of two or more names that some links join."""
    return set(map(frozenset, UnionFind(link[:3:2] for link in links).classes.values()))


def without_unique_names(seed):
    """Constraints with no count but maxima of 1, some assertions, and perhaps a key."""
    random = Random(seed)
    pick = random.choice
    constraints = random.sample(
        [
            *("(≥2 p) ⊑ ⊥", "(≥2 p⁻) ⊑ ⊥", "(≥2 q) ⊑ ⊥", "A ⊑ ¬(≥2 p)", "B ⊑ ¬(≥2 p⁻)"),
            *("A ⊑ ¬C", "B ⊑ A", "∃p ⊑ A", "∃p⁻ ⊑ B"),
        ],
        4,
    )

    def assertion():
        a, b = random.sample("abcd", 2)
        edge, value = f"p {a} {b}", f"q {a} {pick('112')}"
        return pick(
            [edge, edge, edge, value, value, f"{pick('ABC')} {a}", f"{pick(['', '!'])}= {a} {b}"]
        )

    ontology, [assertions] = parse(";".join(constraints), ",".join(assertion() for _ in range(6)))
    key = Axiom(("HasKey", pick([BARE + "A", THING]), *(BARE + p for p in pick(["q", "p", "pq"]))))
    return ontology, list(dict.fromkeys(assertions)), [key] * (seed % 2)
