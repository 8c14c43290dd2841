"""No output costs the user a file."""

import subprocess
import sys
from pathlib import Path

import pytest

SHOP = "fixtures/shop-1.dl"
MASHUP = "mashup fixtures/mashup/music.dl"
INEXACT = "<a:p> a <http://www.w3.org/2002/07/owl#TransitiveProperty> ."


@pytest.mark.parametrize(
    ("line", "victim"),
    [
        (f"diff {SHOP} fixtures/shop-2.dl -o {SHOP}", SHOP),
        (f"show {SHOP} --json -o inexact.ttl", "inexact.ttl"),
        (f"facts {SHOP} -o {SHOP}", SHOP),
        ("check plain -o ./plain", "plain"),
        (f"{MASHUP} inexact.ttl --check -o inexact.ttl", "inexact.ttl"),
        (f"{MASHUP} --report inexact.ttl fixtures/mashup/artists.ttl", "inexact.ttl"),
        ("minimize inexact.ttl -o inexact.ttl", "inexact.ttl"),
    ],
)
def test_an_output_that_would_lose_a_file_is_refused(command, scratch, line, victim):
    files = {"plain": "A ⊑ B", "inexact.ttl": INEXACT}
    before = files.get(victim) or (scratch / victim).read_text()
    result = command(line, files)
    assert result.exit_code == 2 and victim in result.stderr.splitlines()[-1]
    assert (scratch / victim).read_text() == before


def test_an_input_that_was_read_exactly_can_be_rewritten(command, scratch):
    assert command("minimize a.dl -o a.dl", {"a.dl": "A ⊑ B\nB ⊑ C\nA ⊑ C"}).exit_code == 0
    assert (scratch / "a.dl").read_text() == "class A B C\nA ⊑ B\nB ⊑ C\n"


def run(*arguments, stdout):
    line = [sys.executable, "-m", "ontalg", *arguments]
    return subprocess.run(line, stdout=stdout, stderr=subprocess.PIPE, text=True, check=False)


def test_dev_stdout_does_not_replace_the_file_behind_it(scratch):
    log = scratch / "log"
    log.write_text("earlier\n")
    with log.open("a") as stream:
        run("project", SHOP, "-t", "Book", "--to", "dl", "-o", "/dev/stdout", stdout=stream)
    assert log.read_text() == "earlier\nclass Book\n"


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_is_an_error(scratch):
    with Path("/dev/full").open("w") as full:
        result = run("show", SHOP, stdout=full)
    assert result.returncode == 2
    assert result.stderr == "error: standard output: cannot write: No space left on device\n"
