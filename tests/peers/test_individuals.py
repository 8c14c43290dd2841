"""Individuals against HermiT on seeded random ontologies, and against ELK on a published one."""

import gzip
import os

import pytest

import ontalg
from ontalg.algebra.answers import entailed
from ontalg.algebra.caveats import Caveats
from ontalg.ontology import inside
from ontalg.translate.axioms import Axiom
from support.full_logic import CLASSES, PROPERTIES, ontology, questions_on_data, with_data

pytestmark = [pytest.mark.peers, pytest.mark.filterwarnings("ignore::UserWarning")]
SEEDS = range(int(os.getenv("ONTALG_EXAMPLES", "40")))


@pytest.mark.parametrize("profile", ["EL", "QL", "mixed"])
def test_check_implies_and_find_agree_with_hermit(hermit, profile, tmp_path):
    """A "yes" is always HermiT's. A "no" is, unless it has a caveat, which few may have."""
    exact = inconsistent = 0
    for seed in SEEDS:
        ontology(with_data(profile, seed)).save(path := tmp_path / "random.ofn")
        ours, asked = ontalg.load(path), questions_on_data(seed)
        with hermit.open(path) as theirs:
            if theirs.violations():
                continue
            truth = theirs.assertions(asked, tmp_path) if theirs.is_consistent() else None
        checked, document = ours.check(), inside(ours).populated
        exact += not Caveats(document).causes()
        if truth is None:
            inconsistent += checked.inconsistent
            assert checked.empty[0].because if checked.inconsistent else checked.caveats, seed
            continue
        assert not checked.inconsistent, seed
        implied, doubtful = entailed(document.theory, asked)
        assert implied <= truth, seed
        for missed in truth - implied:
            assert Caveats(document, doubtful, denied=[missed]).causes(), (seed, missed)
        kind = ("some", PROPERTIES[seed % 3], CLASSES[seed % 5])
        found = ours.find(f"<{kind[1]}> some <{kind[2]}>", instances=True)
        members = {i for i in document.named_individuals if Axiom(("Type", i, kind)) in truth}
        assert {*found} == members or ({*found} < members and found.caveats), seed
    assert inconsistent >= len(SEEDS) // 10
    assert profile == "mixed" or exact >= len(SEEDS) * 0.6


def test_the_individuals_of_cco_get_the_types_that_elk_gives(hermit, corpus, tmp_path):
    path = tmp_path / "cco.ttl"
    path.write_bytes(gzip.decompress((corpus / "large/cco.ttl.gz").read_bytes()))
    with hermit.open(path) as theirs:
        expected = theirs.types_by_elk()
    document = inside(ontalg.load(path)).populated
    classes = {kind for _, kind in expected}
    asked = [Axiom(("Type", i, kind)) for i in document.named_individuals for kind in classes]
    assert len(expected) > 1000
    assert {each[1:] for each in entailed(document.theory, asked).implied} == expected
