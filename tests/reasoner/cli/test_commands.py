"""The command line: exit statuses, streams, formats and errors."""

import json
import os
import pty
import subprocess
import sys

import pytest

MUSIC = "fixtures/agent-person.ttl"
SHOPS = "fixtures/shop-1.dl fixtures/shop-2.dl"


@pytest.mark.parametrize(
    ("line", "status"),
    [
        (f"check {MUSIC}", 0),
        ("check fixtures/gigs.dl", 1),
        (f"implies {MUSIC} 'Label SubClassOf Agent'", 0),
        (f"implies {MUSIC} 'Label ⊑ Agent' 'Agent ⊑ Label'", 1),
        (f"explain {MUSIC} 'Label ⊑ Agent'", 0),
        (f"explain {MUSIC} 'Agent ⊑ Label'", 1),
        (f"equivalent {MUSIC} {MUSIC}", 0),
        (f"equivalent {SHOPS}", 1),
        (f"diff {MUSIC} {MUSIC}", 0),
        (f"diff {SHOPS} --explain", 1),
        (f"show {MUSIC}", 0),
    ],
)
def test_a_report_has_the_same_status_as_text_and_as_json(command, line, status):
    text, data = command(line), command(f"{line} --json")
    assert (text.exit_code, data.exit_code) == (status, status)
    assert text.stdout and json.loads(data.stdout)["format"] == 1


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("project missing.ttl -t A", "missing.ttl"),
        ("project broken.ttl -t A", "broken.ttl:2"),
        ("minimize broken.dl", "broken.dl:2:4: the constraint ends too early"),
        (f"project {MUSIC} -t mo:Lable", "unknown term 'mo:Lable'; did you mean mo:Label?"),
        (f"project {MUSIC} -T typo.terms", "typo.terms:3: unknown term 'Persn'"),
        (f"project {MUSIC} -T missing.terms", "missing.terms"),
        (f"select {MUSIC} -c 'Label ⊑ ⊑'", "in the constraint 'Label ⊑ ⊑', at column 9"),
        (f"select {MUSIC} -c 'Label ⊑ Novel'", "unknown term 'Novel'"),
        ("union - -", "standard input can be read only once"),
        ("minimize inexact.ttl --strict", "inexact.ttl"),
    ],
)
def test_bad_input_gives_one_message_and_leaves_the_output_alone(command, scratch, line, message):
    files = {
        "broken.ttl": "@prefix : <a:> .\n:a :b .\n",
        "broken.dl": "A ⊑ B\nA ⊑",
        "typo.terms": "# Mine\nmo:Label  # a label\nPersn\n",
        "inexact.ttl": "<a:x> <http://www.w3.org/2002/07/owl#hasKey> (<a:y>) .",
        "out.ttl": "precious",
    }
    result = command(f"{line} -o out.ttl", files)
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith("error: ") and result.stderr.count("\n") == 1
    assert message in result.stderr
    assert (scratch / "out.ttl").read_text() == "precious"
    assert {path.name for path in scratch.iterdir()} == {*files, "fixtures"}


@pytest.mark.parametrize("target", ["out.txt", "nowhere/out.ttl", "fixtures --to ttl"])
def test_an_output_that_cannot_be_written_is_an_error(command, target):
    result = command(f"minimize {MUSIC} -o {target}")
    assert result.exit_code == 2 and result.stderr.startswith(f"error: {target.split()[0]}: ")


def test_a_size_limit_gives_status_3(command):
    result = command(f"difference {SHOPS} --size-limit 5")
    assert (result.exit_code, result.stdout) == (3, "")
    assert "over 5 derived facts" in result.stderr


@pytest.mark.parametrize("output", ["-o out.dl", "-o out.TTL", "-o out.owl", "-o out --to jsonld"])
def test_the_ending_or_the_flag_picks_the_format(command, output):
    assert command(f"minimize {MUSIC} {output}").stdout == ""
    assert command(f"diff {MUSIC} {output.split()[1]}").exit_code == 0


def test_a_pipe_carries_labels_prefixes_and_kinds(command):
    piped = command(f"project {MUSIC} -t Label -t name --ascii").stdout
    assert "mo:Label SubClassOf foaf:name max 0" in piped
    turtle = command("union - fixtures/one-name.dl --to ttl", input=piped).stdout
    assert 'rdfs:label "record label"' in turtle and "foaf:name a owl:DatatypeProperty" in turtle


def test_show_accounts_for_every_axiom_and_is_still_a_dl_file(command):
    text = """@prefix : <a:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
        :p a owl:FunctionalProperty . :A owl:hasKey (:p) ."""
    result = command("show a.ttl", {"a.ttl": text})
    assert "left out 1 of 2 axioms: key (1)" in result.stderr
    assert "# 2 logical axioms: 1 exact, 0 weakened, 1 left out" in result.stdout
    assert command("equivalent - a.ttl", input=result.stdout).exit_code == 0


def test_questions_come_from_a_file_however_it_was_saved(command):
    questions = "# Mine\r\nLabel ⊑ Agent\r\nAgent ⊑ Label\r\n".encode("utf-16")
    result = command(f"implies {MUSIC} -C q.txt", {"q.txt": questions})
    assert result.stdout == "yes\tLabel ⊑ Agent\nno\tAgent ⊑ Label\n"


def test_every_command_has_help(command):
    listing = command("--help").stdout.partition("Commands:")[2]
    names = [line.split()[0] for line in listing.splitlines() if line[2:3].strip()]
    assert len(names) == 23
    assert all(command(f"{name} --help").exit_code == 0 for name in names)


def python(code, **options):
    return subprocess.run([sys.executable, "-c", code], **options)


def test_the_same_bytes_whatever_the_hash_seed_or_the_order_of_triples(command, scratch):
    triples = command(f"union {MUSIC} fixtures/agents.ttl --to nt").stdout.splitlines()
    code = (
        "import ontalg; a = ontalg.load('in.nt')\n"
        "b = a.select(['Group ≡ Agent', 'Label ⊑ Person'])\n"
        "for r in (b, a & b, b - a, a.closure()): print(r.to_text(), r.to_text('rdf'), r.notes)\n"
        "print(a.diff(b, explain=True), b.check())"
    )
    outputs = set()
    for seed, lines in enumerate((triples, triples[::-1], sorted(triples, key=len))):
        (scratch / "in.nt").write_text("\n".join(lines))
        environment = {**os.environ, "PYTHONHASHSEED": str(seed), "PYTHONUTF8": "1"}
        outputs.add(python(code, env=environment, capture_output=True, check=True).stdout)
    assert len(outputs) == 1


def test_a_projection_imports_nothing_heavy(scratch):
    code = (
        "import sys; from ontalg.cli import ontalg\n"
        f"ontalg.main('project {MUSIC} -t Label -o out.ttl'.split(), standalone_mode=False)\n"
        "heavy = {'networkx', 'rdflib', 'lark', 'rich', 'pyDatalog', 'ontalg.oracle'}\n"
        "print(heavy & set(sys.modules))"
    )
    assert python(code, capture_output=True, text=True).stdout == "set()\n"


WORK = """
import time
from ontalg import progress
from ontalg.cli import console
console._PATIENCE = 0
with console.reporting():
    progress.report("Pondering", 1, 1000)
    for _ in range({rounds}):
        if not console._status._drawn:
            time.sleep(0.05)
"""


def test_progress_shows_on_a_terminal_and_not_in_a_pipe():
    reading, terminal = pty.openpty()
    python(WORK.format(rounds=600), stderr=terminal, env={**os.environ, "COLUMNS": "80"})
    assert b"Pondering: 1 of 1,000" in os.read(reading, 4096)
    os.close(reading), os.close(terminal)
    assert python(WORK.format(rounds=10), capture_output=True).stderr == b""
