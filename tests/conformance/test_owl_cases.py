"""The W3C's OWL 2 test cases."""

from collections import Counter

import pytest

from support import w3c

# They need no peer, but take as long as those that do.
pytestmark = pytest.mark.peers


@pytest.fixture(scope="module")
def results(corpus, tmp_path_factory):
    return list(w3c.results(corpus, tmp_path_factory.mktemp("w3c")))


def test_no_answer_is_wrong(results):
    assert [found for found in results if found.outcome == "wrong"] == []


def test_the_fragment_has_entailments_of_both_kinds(results):
    inside = Counter(found.kind for found in results if found.outcome == "inside, right")
    assert inside["PositiveEntailmentTest"] >= 70
    assert inside["NegativeEntailmentTest"] >= 5
    assert inside["InconsistencyTest"] >= 60


def test_only_a_file_that_is_not_rdf_is_refused(results):
    assert {found.name for found in results if found.outcome == "not read"} <= {
        "FS2RDF-literals-ar"
    }
