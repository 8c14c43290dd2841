"""A file and ROBOT's conversion of it read alike, annotations included."""

import gzip
import subprocess

import pytest

from ontalg.translate.common.garbage import collector_paused
from ontalg.translate.loading.ontologies import load_document
from support.readings import facts, short_cuts

pytestmark = pytest.mark.peers
JAVA = ("java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-jar")


@pytest.fixture(autouse=True)
def _without_the_collector():
    with collector_paused():
        yield


def converted(robot_jar, source, folder, *endings):
    targets = [folder / f"converted.{ending}" for ending in endings]
    steps = [word for target in targets for word in ("convert", "-o", target)]
    subprocess.run([*JAVA, robot_jar, *steps[:1], "-i", source, *steps[1:]], check=True)
    return targets


def read(path):
    return facts(load_document(path), unordered=True)


def unpacked(path, folder):
    (folder / path.stem).write_bytes(gzip.decompress(path.read_bytes()))
    return folder / path.stem


@pytest.mark.parametrize("name", ["every-tag.obo", "typedefs.obo", "quote.obo", "that.omn"])
def test_fixtures(robot_jar, fixtures, tmp_path, name):
    source = fixtures / "reading" / name
    for path in converted(robot_jar, source, tmp_path, "owl", "ttl", "ofn", "owx"):
        assert read(path) == read(source), path.name


def test_annotations_in_every_place(robot_jar, fixtures, tmp_path):
    source = fixtures / "reading" / "annotated.ofn"
    for path in converted(robot_jar, source, tmp_path, "owl", "ttl", "owx"):
        assert read(path) == read(source), path.name


def test_a_release_in_obo_and_in_obo_graphs(robot_jar, corpus, tmp_path):
    source = unpacked(corpus / "large" / "hp-2025.obo.gz", tmp_path)
    owl, graphs = converted(robot_jar, source, tmp_path, "owl", "json")
    assert read(owl) == read(source)
    whole, part = load_document(source), load_document(graphs)
    assert (part.theory, part.obsolete) == (whole.theory, whole.obsolete)
    assert all(part.names.label(x) == whole.names.label(x) for x in whole.theory.classes)


def test_drafts_of_owl_xml(robot_jar, corpus, tmp_path):
    sources = sorted(corpus.glob("data/oaei2010/*/ontology_*.owl"))
    assert sources
    for source in sources:
        (path,) = converted(robot_jar, source, tmp_path, "ofn")
        assert {fact[0] for fact in read(path) ^ read(source)} == {"header"}  # ROBOT loses the IRI.


def test_the_gene_ontology_reads_alike_in_both_its_formats(corpus):
    assert read(corpus / "large" / "go.obo.gz") == read(corpus / "large" / "go.owl.gz")


@pytest.mark.parametrize("name", ["cl.ofn.gz", "pato.ofn.gz", "go.owl.gz"])
def test_the_short_cuts_change_nothing(monkeypatch, robot_jar, corpus, tmp_path, name):
    paths = [unpacked(corpus / "large" / name, tmp_path)]
    if ".ofn" in name:
        paths += converted(robot_jar, paths[0], tmp_path, "owl")
    for path in paths:
        quickly = facts(load_document(path))
        with short_cuts(monkeypatch, False):
            assert facts(load_document(path)) == quickly
