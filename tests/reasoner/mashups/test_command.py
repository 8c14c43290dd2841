import json
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner

from ontalg.cli import ontalg


def run(*arguments):
    return CliRunner().invoke(ontalg, ["mashup", *map(str, arguments)], catch_exceptions=False)


def test_data_goes_to_standard_output_and_reasons_to_standard_error(music, tmp_path):
    ran = run(*music, "--report", tmp_path / "report.json")
    assert ran.exit_code == 0
    assert '"Janis Joplin"' in ran.stdout and "Lyn" not in ran.stdout
    assert "kept 6 of 8" in ran.stderr and "Janis Lyn Joplin" in ran.stderr
    report = json.loads((tmp_path / "report.json").read_text("utf-8"))
    assert (report["format"], report["method"], report["optimal"]) == (1, "priority", True)
    assert report["sources"] == [
        {"name": music[1], "kept": 4, "rejected": 0, "ignored": 0},
        {"name": music[2], "kept": 2, "rejected": 2, "ignored": 0},
    ]
    assert json.loads(run(*music, "--json").stdout) == report


def test_the_ending_picks_the_format(music, tmp_path):
    assert run(*music, "-o", tmp_path / "out.nq").stdout == ""
    assert (tmp_path / "out.nq").read_text("utf-8") == run(*music, "--to", "nq").stdout


def test_check_exits_1_on_conflicts_and_0_on_a_mashup(music, tmp_path):
    ran = run(*music, "--check", "--json")
    assert (ran.exit_code, len(json.loads(ran.stdout)["conflicts"])) == (1, 2)
    run(*music, "-o", tmp_path / "out.ttl")
    ran = run(music[0], tmp_path / "out.ttl", "--check")
    assert (ran.exit_code, ran.stdout) == (0, "no conflicts\n")


@pytest.mark.parametrize(
    ("most", "count", "complete"), [(8, 8, False), (9, 9, True), (99, 9, True)]
)
def test_all_says_whether_there_are_more(music, most, count, complete):
    listing = json.loads(run(*music, "--all", most, "--json").stdout)
    assert (len(listing["subsets"]), listing["complete"]) == (count, complete)


def test_the_time_limit_gives_a_result_and_says_so(music):
    ran = run(*music, "--time-limit", "1e-9", "-t", "foaf:name")
    assert ran.exit_code == 0
    assert "not proved optimal" in ran.stderr and "sameAs" in ran.stdout


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.ttl"], "missing.ttl"),
        (["-t", "foaf:nam"], "did you mean foaf:name"),
        (["--report", "no/such/folder/report.json"], "no such folder"),
        (["--time-limit", "0"], "time limit"),
        (["--check", "--all", "2"], "do not go together"),
        (["-", "-"], "only once"),
        (["--engine", "graph"], "graph engine"),
    ],
)
def test_bad_input_leaves_the_output_untouched(music, tmp_path, arguments, message):
    (tmp_path / "out.ttl").write_text("mine")
    ran = run(*music, *arguments, "-o", tmp_path / "out.ttl")
    assert (ran.exit_code, (tmp_path / "out.ttl").read_text()) == (2, "mine")
    assert message in ran.stderr


def test_the_hash_seed_does_not_matter(music):
    def output(seed):
        command = [sys.executable, "-c", "import ontalg.cli; ontalg.cli.main()", "mashup", *music]
        environment = os.environ | {"PYTHONHASHSEED": seed}
        ran = subprocess.run([*command, "--report", "-"], env=environment, capture_output=True)
        return ran.returncode, ran.stdout, ran.stderr

    first = output("1")
    assert first[0] == 0 and output("2") == first


def test_a_reason_names_a_less_trusted_source_only_if_it_must(command):
    head = "@prefix : <urn:ontalg:> . "
    files = {
        "o.dl": "Firm ⊑ ¬Person\n(≥1 knows⁻) ⊑ Person\n",
        "a.ttl": head + ":ann :knows :acme . :acme a :Firm .",
        "b.ttl": head + ":acme a :Person .",
    }
    report = command("mashup o.dl a.ttl b.ttl", files).stderr
    assert "Firm(acme)  [a.ttl]\n    clashes with knows(ann, acme)  [a.ttl]" in report
    forgotten = command("mashup a.ttl b.ttl").stderr
    assert "a.ttl: it has no constraints; the ontology comes first" in forgotten
