"""Mashups under the whole ontology, with HermiT as the judge of consistency."""

import os
import re

import pytest

import ontalg
from ontalg.translate.terms.namespaces import BARE, OWL
from support import small_mashups, whole_mashups
from support.full_logic import ontology, with_data
from support.subsets import as_source

pytestmark = [pytest.mark.peers, pytest.mark.filterwarnings("ignore::UserWarning")]
SEEDS = range(int(os.getenv("ONTALG_EXAMPLES", "40")))


def is_consistent(hermit, whole, data, folder):
    """The ontology with some RDF. In one file, the OWL API knows what each property is."""
    text = whole.to_text("nt") + data
    (path := folder / "together.ttl").write_text(text, "utf-8")
    with hermit.open(path) as theirs:
        return theirs.is_consistent()


@pytest.mark.parametrize("profile", ["EL", "QL"])
def test_it_keeps_what_a_search_of_all_subsets_keeps(hermit, profile, tmp_path):
    def loaded(theory):
        ontology(theory).save(path := tmp_path / "random.ofn")
        return hermit.open(path)

    def has_model(theory):
        with loaded(theory) as theirs:
            return theirs.is_consistent()

    def following(theory, questions):
        with loaded(theory) as theirs:
            assert theirs.is_consistent()
            return theirs.assertions(questions, tmp_path)

    exact = deep = 0
    for seed in SEEDS:
        whole, sources = whole_mashups.generate(profile, seed)
        whole.save(path := tmp_path / "whole.ofn")
        with hermit.open(path) as theirs:
            if theirs.violations() or not theirs.is_consistent():
                continue
        subsets = whole_mashups.Subsets(whole, sources, has_model)
        if whole_mashups.check(whole, subsets):
            exact += 1
            deep += subsets.needs_background()
            whole_mashups.check_classes(whole, sources, following)
            output = ontalg.mashup(whole, list(map(as_source, sources))).to_text("nt")
            assert is_consistent(hermit, whole, output, tmp_path)
    assert exact >= len(SEEDS) * 0.7 and deep > len(SEEDS) / 2


@pytest.mark.parametrize("profile", ["EL", "QL", "mixed"])
def test_beside_any_axioms_the_output_is_consistent_or_has_a_note(hermit, profile, tmp_path):
    checked = 0
    for seed in SEEDS:
        whole = ontology(with_data(profile, seed))
        whole.save(path := tmp_path / "whole.ofn")
        with hermit.open(path) as theirs:
            if theirs.violations() or not theirs.is_consistent():
                continue
        sources = [whole_mashups.generate("EL", seed + more)[1] for more in (0, 1000)]
        result = ontalg.mashup(whole, [as_source(source) for some in sources for source in some])
        if not result.caveats:
            checked += bool(result.rejected)
            assert is_consistent(hermit, whole, result.to_text("nt"), tmp_path), seed
    assert checked >= len(SEEDS) // (20 if profile == "mixed" else 5)


@pytest.mark.parametrize("name", ["parent", "three-classes", "loop", "denied-path"])
def test_a_source_that_is_inconsistent_gives_an_output_that_is_not(
    hermit, fixtures, tmp_path, name
):
    source = fixtures / f"background/{name}.ttl"
    whole = ontalg.load(source.with_suffix(".dl"))
    assert not is_consistent(hermit, whole, source.read_text("utf-8"), tmp_path)
    assert is_consistent(hermit, whole, ontalg.mashup(whole, [source]).to_text("nt"), tmp_path)


@pytest.mark.parametrize("method", ["priority", "count", "implied", "greedy"])
def test_the_outputs_of_the_core_logic(hermit, tmp_path, method):
    """OWL keeps values and individuals apart, so here each value is an individual of its own."""
    cases = [case[1:] for case in small_mashups.CASES if "huge" not in case[0]]
    cases += map(small_mashups.generate, SEEDS)
    declared = "".join(f"<{BARE}{p}> a <{OWL}ObjectProperty> .\n" for p in "pq")
    for case in cases[len(method) % 4 :: 1 if method == "priority" else 4]:
        whole, sources = small_mashups.parse(*case)
        result = ontalg.mashup(whole, list(map(as_source, sources)), method=method)
        output = re.sub(r'"(\d)"', r"<urn:value:\1>", result.to_text("nt"))
        output = output.replace("#targetValue", "#targetIndividual")
        assert result.caveats or is_consistent(hermit, whole, declared + output, tmp_path), case


def test_the_outputs_for_published_data(hermit, corpus, fixtures, tmp_path):
    movies = [corpus / f"data/movies/{name}.nt" for name in ("dbpedia", "linkedmdb", "silk-links")]
    music = [fixtures / f"mashup/{name}.ttl" for name in ("artists", "contracts")]
    cities = sorted(corpus.glob("data/cities/*.nt"))
    dbpedia = ontalg.load(corpus / "vocab/dbpedia/dbo-snapshots.owl")
    for whole, sources, terms in (
        (ontalg.load(fixtures / "mashup/films.dl"), movies, None),
        (ontalg.load(fixtures / "mashup/music.dl"), music, None),
        (dbpedia, cities, ["dbo:populationTotal"]),
    ):
        output = ontalg.mashup(whole, sources, terms=terms).to_text("nt")
        assert is_consistent(hermit, whole, output, tmp_path), sources[0]
