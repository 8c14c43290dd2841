"""No file in the working folder can take the place of a rule file."""

import subprocess
import sys

import pytest

from ontalg.engines.rulesets import built_in_files, copy_rules

LINES = [
    "check fixtures/gigs.dl",
    "explain fixtures/cells.dl 'Receptor ⊑ Ciliated'",
    "minimize fixtures/cells.dl",
    "closure fixtures/shop-1.dl --rules own/rule.lp",
    "draw fixtures/cells.dl --to dot",
    "mashup fixtures/mashup/music.dl fixtures/mashup/artists.ttl fixtures/mashup/contracts.ttl",
]


def run(line):
    """In a new process, which has read no rule yet."""
    done = subprocess.run(f"{sys.executable} -m ontalg {line}", shell=True, capture_output=True)
    return done.returncode, done.stdout


@pytest.fixture
def litter(scratch):
    """Puts a stray file under each name that an #include has."""

    def scatter():
        for name in [*built_in_files(), "beside.lp"]:
            for stray in (scratch / name, scratch / name.rpartition("/")[2]):
                stray.parent.mkdir(exist_ok=True)
                stray.write_text("edge(1,2).")

    (scratch / "own").mkdir()
    (scratch / "own/rule.lp").write_text('#include "beside.lp".')
    (scratch / "own/beside.lp").write_text('add_subclass("Book", "Magazine").')
    copy_rules("copy")
    return scatter


@pytest.mark.parametrize(
    "line",
    [
        *LINES,
        *(f"{LINES[0]} {more}" for more in ("--engine datalog", "--time-limit 60")),
        *(f"{LINES[0]} --ruleset {rules}" for rules in ("textbook", "copy")),
    ],
)
def test_stray_rule_files_change_nothing(line, litter):
    status, output = run(line)
    assert status == line.startswith("check") and output
    litter()
    assert run(line) == (status, output)


def test_a_program_can_be_saved_as_facts_lp(scratch):
    assert run("facts fixtures/gigs.dl --task check > facts.lp")[0] == 0
    assert b"2 empty classes" in run("check fixtures/gigs.dl")[1]
