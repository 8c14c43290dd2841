"""The mappings that a repair keeps, as SSSOM."""

import csv
from pathlib import Path

import pytest

import ontalg
from support.mapping_sets import JOURNAL, MATCHES, MEETING, repaired


def test_a_table_loses_the_dropped_row_alone(scratch):
    lines = Path(MATCHES).read_text("utf-8").splitlines()
    assert repaired(MATCHES).mappings_text().splitlines() == lines[:7] + lines[8:]


def test_several_files_become_one_table(scratch):
    with pytest.warns(UserWarning) as notes:
        repaired(MATCHES, "other.csv", "cells.ttl").save_mappings("kept.tsv")
    assert [str(note.message) for note in notes] == [
        "other.csv: the joint header lacks its mapping_set_title",
        "cells.ttl: SSSOM has no row for 1 mapping: % (1)",
    ]
    lines = Path("kept.tsv").read_text("utf-8").splitlines()
    rows = [*csv.DictReader((line for line in lines if line[0] != "#"), delimiter="\t")]
    assert [(row["subject_id"], row["object_id"], row["confidence"]) for row in rows] == [
        ("j:Author", "m:Speaker", "0.8"),
        ("j:Review", "m:Referee", "0.7"),
        ("m:Speaker", "j:Person", ""),
        ("more:Chair", "j:Person", "0.25"),
    ]
    assert (rows[2]["comment"], rows[2]["mapping_tool"]) == ('j:tab\there, "quoted" é', "by hand")
    assert rows[0]["license"].startswith("https://creativecommons.org/")
    again = ontalg.repair(JOURNAL, MEETING, "kept.tsv")
    assert not again.dropped
    assert again.ontology.implies("more:Chair ⊑ j:Person")


def test_no_input_is_replaced(scratch):
    with pytest.raises(ontalg.InputError, match="would replace this input"):
        repaired(MATCHES).save_mappings(MATCHES)
