"""The W3C's suites. docs/rdf-conformance.md has these numbers, and the causes."""

from collections import Counter, defaultdict

from support import rdf_suites


def test_every_valid_rdf_file_gives_the_expected_graph(corpus, tmp_path):
    cases = list(rdf_suites.rdf_cases(corpus, tmp_path))
    outcomes = {case: rdf_suites.outcome(case) for case in cases}
    assert [c.name for c in cases if c.is_positive and outcomes[c] != "read"] == []
    assert sum(case.is_positive for case in cases) == 680
    invalid = Counter(outcomes[case] for case in cases if not case.is_positive)
    assert invalid == {"refused": 225, "read with a note": 40, "read": 47}


def test_no_json_ld_gives_wrong_triples_in_silence(corpus, tmp_path):
    names = defaultdict(list)
    for case in rdf_suites.json_ld_cases(corpus, tmp_path):
        names[case.is_positive, rdf_suites.outcome(case)].append(case.name)
    ill_formed = ["e111", "e112", "li12", "wf01", "wf03", "wf04", "wf07"]
    assert names.pop((True, "wrong with a note")) == ill_formed
    assert {key: len(found) for key, found in names.items()} == {
        (True, "read"): 327,
        (True, "read with a note"): 16,
        (False, "refused"): 93,
    }
