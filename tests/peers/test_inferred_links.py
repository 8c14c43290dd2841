"""Inferred links against HermiT, which does not take two names to be different."""

from itertools import combinations

import pytest

from ontalg.ontology import inside
from ontalg.translate.language import BOTTOM, AtLeast
from ontalg.translate.terms.assertions import SAME_AS, TYPE
from ontalg.translate.terms.namespaces import BARE
from support.hermit import PeerError
from support.links import individuals, inferred, without_unique_names
from support.subsets import Judge

pytestmark = pytest.mark.peers

# The Java side reports only classes, so each name gets the class that holds it alone.
ONLY = "urn:only:"
VALUED = BARE + "q"


def concept(side):
    if not isinstance(side, AtLeast):
        return f"<{side}>"
    name, inverted = side.role
    role = f"ObjectInverseOf(<{name}>)" if inverted else f"<{name}>"
    return f"{'Data' if name == VALUED else 'Object'}MinCardinality({side.n} {role})"


def axioms(theory, assertions, keys):
    yield f"Declaration(ObjectProperty(<{BARE}p>)) Declaration(DataProperty(<{VALUED}>))"
    for name in "abcd":
        yield f"EquivalentClasses(<{ONLY}{name}> ObjectOneOf(<{BARE}{name}>))"
    for sub, sup, negated in theory.constraints:
        yield f"{'DisjointClasses' if negated else 'SubClassOf'}({concept(sub)} {concept(sup)})"
    for _, kind, *properties in keys:
        objects, data = (f"<{p}>" * (p in properties) for p in (BARE + "p", VALUED))
        yield f"HasKey(<{kind}> ({objects}) ({data}))"
    for subject, predicate, value, negated in assertions:
        if predicate == TYPE:
            yield f"ClassAssertion(<{value}> <{subject}>)"
        elif predicate == SAME_AS:
            keyword = "DifferentIndividuals" if negated else "SameIndividual"
            yield f"{keyword}(<{subject}> <{value}>)"
        elif predicate == VALUED:
            yield f'DataPropertyAssertion(<{predicate}> <{subject}> "{value.text}")'
        else:
            yield f"ObjectPropertyAssertion(<{predicate}> <{subject}> <{value}>)"


def same_for_hermit(hermit, path):
    """The pairs of names that are one; None if there is no model."""
    with hermit.open(path) as loaded:
        try:
            found = loaded.subsumptions()
        except PeerError as error:
            assert "Inconsistent" in str(error)
            return None
    if any(sub.startswith(ONLY) and sup == BOTTOM for sub, sup, _ in found):
        return None
    pairs = ((sub, sup) for sub, sup, _ in found if sub < sup)
    return {(BARE + a[-1], BARE + b[-1]) for a, b in pairs if a[:-1] == b[:-1] == ONLY}


def test_the_same_names_are_joined(hermit, tmp_path):
    joining = inconsistent = 0
    for seed in range(300):
        ontology, assertions, keys = without_unique_names(seed)
        theory, path = inside(ontology).document.theory, tmp_path / f"{seed}.ofn"
        path.write_text("\n".join(["Ontology(", *axioms(theory, assertions, keys), ")"]))
        found, expected = inferred(ontology, assertions, keys), same_for_hermit(hermit, path)
        fits = not found.refused and Judge(theory).is_consistent([*assertions, *found.links])
        assert fits == (expected is not None), seed
        if fits:
            joined = individuals([*found.links, *(a for a in assertions if a.is_link)])
            assert {p for names in joined for p in combinations(sorted(names), 2)} == expected, seed
        joining += fits and bool(found.links)
        inconsistent += not fits
    assert joining > 50 and inconsistent > 20
