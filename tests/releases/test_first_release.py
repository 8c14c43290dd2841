"""What the first release offered and stored still works. Its records are never edited."""

import json
import shutil
from pathlib import Path

import pytest

import ontalg
from support import releases

RELEASE = Path(__file__).parents[2] / "fixtures/releases/first"
RUNS, FLAGS, SIGNATURES = (
    json.loads((RELEASE / f"{name}.json").read_text("utf-8"))
    for name in ("runs", "flags", "signatures")
)
# Notes are advice for people, and seconds differ from run to run.
FREE_FIELDS = {"notes", "seconds"}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for part in ("inputs", "stored"):
        shutil.copytree(RELEASE / part, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def assert_extends(new, old):
    """A report may gain fields."""
    if isinstance(old, dict):
        assert old.keys() <= new.keys()
        for field in old.keys() - FREE_FIELDS:
            assert_extends(new[field], old[field])
    elif isinstance(old, list):
        for pair in zip(new, old, strict=True):
            assert_extends(*pair)
    else:
        assert new == old


def assert_says_the_same(new, old):
    if old.startswith("{"):
        assert_extends(json.loads(new), json.loads(old))
    else:
        # A .dl file may carry more in its closing comments, under more prefixes.
        added = ("#@ ", "prefix ")
        lines = [line for line in old.splitlines() if line]
        kept = [x for x in new.splitlines() if x in lines or (x and not x.startswith(added))]
        assert kept == lines


@pytest.mark.parametrize("line", RUNS)
def test_a_command_line_gives_what_it_gave(line, folder):
    old = RUNS[line]
    for name in old["files"]:
        (folder / name).unlink()
    new = releases.run(line)
    assert new["status"] == old["status"]
    assert_says_the_same(new["output"], old["output"])
    assert sorted(new["files"]) == old["files"]
    for name, text in new["files"].items():
        assert_says_the_same(text, (RELEASE / "stored" / name).read_text("utf-8"))


@pytest.mark.parametrize("name", ["odd-names.dl", "odd-names-in-words.dl"])
def test_a_stored_ontology_opens_whole(name, folder):
    stored, source = ontalg.load(name), ontalg.load("odd-names.ttl")
    assert stored == source
    statements = (folder / name).read_text("utf-8").partition("\n# 16 logical axioms")[0]
    assert_says_the_same(stored.to_text(ascii="words" in name), statements)


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_takes_what_it_took(command):
    new, old = releases.flags()[command], FLAGS[command]
    for spelling, was in old.items():
        now = new[spelling]
        assert now["takes_value"] == was["takes_value"], spelling
        assert now["required"] <= was["required"], spelling
        assert now["repeats"] >= was["repeats"], spelling
        assert not now["choices"] or set(now["choices"]) >= set(was["choices"]), spelling
    assert not [spelling for spelling in new.keys() - old.keys() if new[spelling]["required"]]


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_function_takes_what_it_took(name):
    new, old = releases.signatures()[name], SIGNATURES[name]
    assert (new is None) == (old is None)
    new, old = new or [], old or []
    positional = [each for each in old if each["kind"] != "KEYWORD_ONLY"]
    assert [each["name"] for each in new[: len(positional)]] == [p["name"] for p in positional]
    for was in old:
        (now,) = (each for each in new if each["name"] == was["name"])
        assert now["kind"] == was["kind"]
        assert was["default"] in (None, now["default"])
    added = [each for each in new if each["name"] not in {was["name"] for was in old}]
    assert all(each["default"] or each["kind"].startswith("VAR") for each in added)
