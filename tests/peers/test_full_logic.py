"""The full logic against HermiT on seeded random ontologies, and against ELK on published ones."""

import gzip
import os
from collections import Counter

import pytest

import ontalg
from ontalg.algebra.caveats import Caveats
from ontalg.by_rules.full_logic import FullRuleProcedures
from ontalg.laboratory.full_cases import questions
from ontalg.ontology import inside
from ontalg.translate.language import DisjointRoles, RoleInclusion, Theory, terms_of
from ontalg.translate.logic.fragments import beyond_the_rules
from support.full_logic import CLASSES, PROPERTIES, ontology, random_theory, some_terms

pytestmark = [pytest.mark.peers, pytest.mark.filterwarnings("ignore::UserWarning")]
RULES = FullRuleProcedures()
SEEDS = range(int(os.getenv("ONTALG_EXAMPLES", "40")))
# HermiT takes only simple properties in a disjointness, and errs on inclusions between others.
OF_CONCEPTS = [
    q for q in questions(CLASSES, PROPERTIES) if not isinstance(q, RoleInclusion | DisjointRoles)
]


def saved(written, path):
    written.save(path)
    return path


def true_answers(hermit, path, asked):
    """None if the ontology breaks a global restriction of OWL 2 DL, which HermiT refuses."""
    with hermit.open(path) as theirs:
        if theirs.violations():
            return None
        answers = theirs.answers(asked)
    assert not answers["unasked"]
    return answers["yes"]


@pytest.mark.parametrize("profile", ["EL", "QL"])
def test_every_answer_is_hermits_from_the_file_and_from_a_projection(hermit, profile, tmp_path):
    asked = questions(CLASSES, PROPERTIES) if profile == "QL" else OF_CONCEPTS
    compared = 0
    for seed in SEEDS:
        path = saved(ontology(random_theory(profile, seed)), tmp_path / "random.ofn")
        theory = inside(ontalg.load(path)).theory
        # A range that the last step of a chain lacks takes an ontology out of EL.
        if beyond_the_rules(theory) or (truth := true_answers(hermit, path, asked)) is None:
            continue
        compared += 1
        assert RULES.implied(theory, asked).implied == truth, seed
        kept = some_terms(seed)
        projection = RULES.project(theory, kept).theory
        over_kept = {q for q in asked if (kept.classes | kept.properties).issuperset(terms_of(q))}
        found = RULES.implied(projection, over_kept).implied
        assert found == truth & over_kept, seed
    assert compared >= len(SEEDS) * 0.7


def test_no_yes_is_wrong_on_mixtures_and_a_missed_one_has_a_notice(hermit, tmp_path):
    compared = 0
    for seed in range(2 * len(SEEDS)):
        theory = random_theory("mixed", seed)
        truth = true_answers(hermit, saved(ontology(theory), tmp_path / "random.ofn"), OF_CONCEPTS)
        if truth is None:
            continue
        compared += 1
        implied, doubtful = RULES.implied(theory, OF_CONCEPTS)
        assert implied <= truth, seed
        document = inside(ontology(theory)).document
        for missed in sorted(truth - implied, key=repr)[:20]:
            assert Caveats(document, doubtful, denied=[missed]).causes(), (seed, missed)
    assert compared >= len(SEEDS)


@pytest.mark.parametrize("profile", ["EL", "QL", "mixed"])
def test_minimize_select_and_union_keep_the_meaning(hermit, profile, tmp_path):
    compared = Counter()
    for seed in SEEDS:
        first, second = random_theory(profile, seed), random_theory(profile, -seed - 1)
        added = inside(ontology(first)).question("A ⊑ p some B")
        for name, result, whole in (
            ("minimize", ontology(first).minimize(), first),
            ("select", ontology(first).select("A ⊑ p some B"), first | Theory.of(added)),
            ("union", ontology(first) | ontology(second), first | second),
        ):
            with (
                hermit.open(saved(ontology(whole), tmp_path / "input.ofn")) as one,
                hermit.open(saved(result, tmp_path / "result.ofn")) as other,
            ):
                if not one.violations():
                    compared[name] += 1
                    assert one.misses(other) == other.misses(one) == [], (name, seed)
    assert min(compared.values()) >= len(SEEDS) // 4


@pytest.mark.parametrize("name", ["cl.ofn", "pato.ofn"])
def test_every_subsumption_of_elk_is_found(hermit, corpus, name, tmp_path):
    path = tmp_path / name
    path.write_bytes(gzip.decompress((corpus / "large" / f"{name}.gz").read_bytes()))
    with hermit.open(path) as theirs:
        subsumptions = theirs.subsumptions(elk=True)
    assert len(subsumptions) > 5000
    assert not subsumptions - RULES.implied(inside(ontalg.load(path)).theory, subsumptions).implied


def test_the_mistakes_in_the_cell_ontology_are_found_and_proved(corpus):
    cells, mistakes = (ontalg.load(corpus / "large" / n) for n in ("cl.ofn.gz", "cl-mistakes.ofn"))
    found = cells.check(mistakes)
    assert len(found.empty) == 4
    assert all(any("cl-mistakes" in step.source for step in term.because) for term in found.empty)
