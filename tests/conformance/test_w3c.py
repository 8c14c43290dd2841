"""The W3C's OWL 2 test cases."""

from collections import Counter

import pytest

from support import w3c


@pytest.fixture(scope="module")
def results(corpus, tmp_path_factory):
    return list(w3c.results(corpus, tmp_path_factory.mktemp("w3c")))


def test_no_answer_on_owl_dl_is_wrong(results):
    assert [found for found in results if found.is_dl and found.outcome == "wrong"] == []


def test_the_fragment_has_entailments_of_both_kinds(results):
    inside = Counter(found.kind for found in results if found.outcome == "inside, right")
    assert inside["PositiveEntailmentTest"] >= 30
    assert inside["NegativeEntailmentTest"] >= 1


def test_nothing_is_derived_that_owl_full_refuses(results):
    negative = [found for found in results if found.kind == "NegativeEntailmentTest"]
    assert negative
    assert [found for found in negative if found.outcome == "wrong"] == []


def test_only_a_file_that_is_not_rdf_is_refused(results):
    assert {found.name for found in results if found.outcome == "not read"} <= {
        "FS2RDF-literals-ar"
    }


def test_owl_full_differs_only_where_it_reasons_about_its_own_vocabulary(results):
    known = ("Class-001", "I5.3-014", "I5.5-001", "I5.5-002", "I5.5-003", "I5.5-004", "imports-010")
    wrong = {found.name.removeprefix("WebOnt-") for found in results if found.outcome == "wrong"}
    assert wrong <= set(known)
