"""Published vocabularies, against HermiT and the OWL 2 DL profile check."""

import warnings
from itertools import combinations

import pytest

import ontalg
from ontalg.ontology import inside
from support.hermit import local_imports
from support.vocabularies import FILES, RELEASES, compare

pytestmark = pytest.mark.peers
PAIRS = [pair for release in RELEASES for pair in combinations(release, 2)]


@pytest.mark.parametrize("name", FILES)
def test_hermit_refuses_nothing_and_finds_no_more_inside_the_fragment(hermit, corpus, name):
    found = compare(hermit, corpus, name)
    assert found.answers["yes"]
    assert not found.answers["no"]
    assert not found.complete or found.found == found.subsumptions


@pytest.mark.parametrize(("first", "second"), PAIRS)
def test_two_syntaxes_are_equivalent_where_hermit_finds_them_so(hermit, corpus, first, second):
    paths = [corpus / "vocab" / name for name in (first, second)]
    with (
        hermit.open(paths[0], local_imports(paths[0])) as one,
        hermit.open(paths[1], local_imports(paths[1])) as other,
    ):
        differences = one.misses(other) or other.misses(one)
    found = ontalg.load(paths[0]).equivalent(ontalg.load(paths[1]))
    if first == "time/time.ttl":  # It has one more individual, and HermiT is not asked about those.
        assert not differences and "unitCentury" in found.witness
    else:
        assert bool(found) == (not differences)


@pytest.mark.parametrize("name", [release[0] for release in RELEASES])
def test_output_is_owl_dl_if_the_input_is_and_says_when_it_is_not(hermit, corpus, name, tmp_path):
    path = corpus / "vocab" / name
    ontology = ontalg.load(path)
    with hermit.open(path, local_imports(path)) as source:
        is_dl = not source.violations()

    def judged(result, ending):
        with warnings.catch_warnings(record=True, action="always") as notes:
            result.save(tmp_path / f"result.{ending}")
        with hermit.open(tmp_path / f"result.{ending}") as written:
            violations = written.violations()
        noted = [str(note.message) for note in notes if "not OWL 2 DL" in str(note.message)]
        assert noted or not violations, violations[:3]
        # The OWL API mends this one fault as it reads, so its check cannot confirm the note.
        unconfirmed = [] if violations else noted
        assert all("property as an annotation" in note and not is_dl for note in unconfirmed)
        return violations if is_dl else []

    half = sorted(ontology.classes | ontology.properties)[::2]
    assert not judged(ontology.minimize(), "ttl")
    assert not judged(ontology.project(half, keep_hierarchy=True), "rdf")
    # Without the flag a projection is exact, and so may have a count on a transitive property.
    assert all("non-simple property" in each for each in judged(ontology.project(half), "rdf"))


@pytest.fixture(scope="module")
def gene_projection(corpus):
    lines = (corpus / "large" / "go.terms").read_text("utf-8").splitlines()
    terms = [line.split()[0] for line in lines if line.strip() and not line.startswith("#")]
    return ontalg.load(corpus / "large" / "go.obo.gz").project(terms)


@pytest.mark.parametrize("ending", ["ttl", "rdf", "nt", "jsonld"])
def test_a_projection_of_the_gene_ontology_is_owl_dl(hermit, gene_projection, ending, tmp_path):
    gene_projection.save(tmp_path / f"go.{ending}")
    with hermit.open(tmp_path / f"go.{ending}") as written:
        assert not written.violations()
        constraints = inside(gene_projection).theory.listed()
        assert constraints
        assert written.answers(constraints)["yes"] == constraints
