"""What ELK, HermiT and sssom say of repaired ontologies and mappings."""

import subprocess
import sys
from pathlib import Path

import pytest

import ontalg
from ontalg.translate.language import BOTTOM
from support.hermit import PeerError
from support.mapping_sets import MATCHES, repaired
from support.repairs import KINDS, random_case

pytestmark = [pytest.mark.peers, pytest.mark.filterwarnings("ignore::UserWarning")]


def empty_classes(hermit, ontology, folder, elk):
    ontology.save(path := folder / "judged.ofn")
    with hermit.open(path) as loaded:
        return {each.sub for each in loaded.subsumptions(elk) if each.sup == BOTTOM}


def conference(corpus):
    ontologies = sorted((corpus / "vocab/oaei-conference").glob("*.owl"))
    return [*ontologies, *sorted((corpus / "alignments").glob("*.rdf"))]


def is_valid(path):
    command = [Path(sys.executable).with_name("sssom"), "validate", path]
    return not subprocess.run(command).returncode


@pytest.mark.parametrize("kind", [kind for kind in KINDS if "weakened" not in kind])
def test_only_the_fixed_part_leaves_a_class_empty(hermit, tmp_path, kind):
    mended = 0
    for seed in range(20):
        case = random_case(kind, seed)
        if not case.minimal_repairs():
            continue
        found, excused = case.repaired(), case.empty_anyway()
        assert empty_classes(hermit, found.ontology, tmp_path, elk=True) <= excused, seed
        try:
            assert empty_classes(hermit, found.ontology, tmp_path, elk=False) <= excused, seed
        except PeerError as error:  # The random chains need not be regular, as OWL 2 DL asks.
            assert "regular" in str(error)
        mended += bool(found.dropped)
    assert mended >= 5


def test_the_conference_network(hermit, corpus, tmp_path):
    files = [*map(ontalg.load, conference(corpus))]
    assert empty_classes(hermit, files[0].union(*files[1:]), tmp_path, elk=True)
    found = ontalg.repair(*files)
    assert found.optimal
    assert not empty_classes(hermit, found.ontology, tmp_path, elk=True)
    assert not empty_classes(hermit, found.ontology, tmp_path, elk=False)
    found.save_mappings(tmp_path / "kept.sssom.tsv")
    assert is_valid(tmp_path / "kept.sssom.tsv")


def test_mistakes_in_the_cell_ontology(hermit, corpus, tmp_path):
    found = ontalg.repair(corpus / "large/cl-mistakes.ofn", fixed=corpus / "large/cl.ofn.gz")
    assert (found.optimal, len(found.dropped)) == (True, 4)
    assert not empty_classes(hermit, found.ontology, tmp_path, elk=True)


@pytest.mark.parametrize("files", [[MATCHES], [MATCHES, "other.csv", "cells.ttl"]])
def test_sssom_validates_the_mappings(scratch, files):
    repaired(*files).save_mappings("kept.sssom.tsv")
    assert is_valid("kept.sssom.tsv")


def test_sssom_refuses_an_undeclared_prefix(scratch):
    text = repaired(MATCHES).mappings_text().replace("\tm:Speaker", "\tunheard:Speaker")
    Path("broken.sssom.tsv").write_text(text, "utf-8")
    assert not is_valid("broken.sssom.tsv")
