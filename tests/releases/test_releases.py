"""What each release offered and stored still works. Its records are never edited."""

import json
import re
import shutil
from pathlib import Path

import pytest

import ontalg
from support import releases

RELEASES = Path(__file__).parents[2] / "fixtures/releases"
# Notes are advice for people, seconds differ from run to run, and Graphviz lays out the pictures.
FREE_FIELDS = {"notes", "seconds", "svg"}


def recorded(kind):
    """Each entry of one kind of record, with its release."""
    return [
        pytest.param(file.parent, key, value, id=f"{file.parent.name}: {key}")
        for file in sorted(RELEASES.glob(f"*/{kind}.json"))
        for key, value in json.loads(file.read_text("utf-8")).items()
    ]


@pytest.fixture
def enter(tmp_path, monkeypatch):
    """Makes the working folder one that holds a release's inputs, and what it stored."""

    def copy(release):
        for part in ("inputs", "stored"):
            shutil.copytree(release / part, tmp_path, dirs_exist_ok=True)
        monkeypatch.chdir(tmp_path)

    return copy


@pytest.fixture(scope="module")
def offered():
    return {"flags": releases.flags(), "signatures": releases.signatures()}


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


# These list the axioms that are not read exactly. Since the second release, these kinds are.
ACCOUNTS = re.compile(r"show every-axiom\S* (--ascii )?(-o \S+\.dl|--json)")
EXACT_SINCE = re.compile("assertion|individuals|hasValue")
# That release repeated two assertions in a weaker form, which it could read.
STAND_INS = re.compile(
    r":(ann|leo) Type (\(≥1 :\w+\)|:\w+ min 1)"
    r"|ClassAssertion\(DataSomeValuesFrom\(:age rdfs:Literal\) :leo\)"
)


@pytest.mark.parametrize(
    ("release", "line", "old"), [run for run in recorded("runs") if ACCOUNTS.match(run.values[1])]
)
def test_an_account_of_axioms_differs_only_in_those_on_individuals(release, line, old, enter):
    enter(release)
    new = releases.run(line)
    assert new["status"] == old["status"]
    if "--json" in line:
        new, old = json.loads(new["output"]), json.loads(old["output"])
        still = [each for each in old.pop("omissions") if not EXACT_SINCE.search(each["kind"])]
        # A line that says something of one individual was counted as a weakened oneOf.
        still = [each for each in still if " Type " not in each["axiom"]]
        assert {each["axiom"] for each in new["omissions"]} == {each["axiom"] for each in still}
        old["background"] = [each for each in old["background"] if not STAND_INS.fullmatch(each)]
        del old["axioms"]
        assert_extends(new, old)
    else:
        (name,) = old["files"]
        was, now = (release / "stored" / name).read_text("utf-8"), Path(name).read_text("utf-8")
        was, now = (text.partition("\n# 50 logical axioms")[0].splitlines() for text in (was, now))
        assert now == [line for line in was if not STAND_INS.fullmatch(line)]


@pytest.mark.parametrize(
    ("release", "line", "old"),
    [run for run in recorded("runs") if not ACCOUNTS.match(run.values[1])],
)
def test_a_command_line_gives_what_it_gave(release, line, old, enter):
    enter(release)
    for name in old["files"]:
        Path(name).unlink()
    new = releases.run(line)
    assert new["status"] == old["status"]
    assert_says_the_same(new["output"], STAND_INS.sub("", old["output"]))
    assert sorted(new["files"]) == old["files"]
    for name, text in new["files"].items():
        assert_says_the_same(text, (release / "stored" / name).read_text("utf-8"))


@pytest.mark.parametrize("name", ["odd-names.dl", "odd-names-in-words.dl"])
def test_a_stored_ontology_opens_whole(name, enter):
    enter(RELEASES / "first")
    stored, source = ontalg.load(name), ontalg.load("odd-names.ttl")
    assert stored == source
    statements = Path(name).read_text("utf-8").partition("\n# 16 logical axioms")[0]
    assert_says_the_same(stored.to_text(ascii="words" in name), statements)


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("every-axiom.dl", "every-axiom.ofn"),
        ("every-axiom-in-words.dl", "every-axiom.ofn"),
        ("heart.dl", "heart.obo"),
        ("annotated.dl", "annotated.ttl"),
    ],
)
def test_a_stored_ontology_of_the_full_logic_opens_whole(name, source, enter):
    enter(RELEASES / "second")
    assert ontalg.load(name) == ontalg.load(source)


@pytest.mark.parametrize(
    ("line", "folder"),
    [
        ("project hairs.dl -t Lining -t Neuron -t Ciliated", "edited-definitions"),
        ("closure hairs.dl -t Ciliated", "edited-definitions"),
        ("minimize hairs.dl", "edited-definitions"),
        ("mashup music.dl artists.ttl contracts.ttl --to nt", "edited-mashup"),
        ("mashup music.dl artists.ttl contracts.ttl --to nt --method count", "edited-mashup"),
    ],
)
def test_the_records_would_show_that_an_edit_lost_its_effect(line, folder):
    runs = json.loads((RELEASES / "second/runs.json").read_text("utf-8"))
    assert runs[line]["output"] != runs[f"{line} --ruleset {folder}"]["output"]


def test_the_workbench_answers_as_it_did(enter):
    enter(RELEASES / "second")
    assert_extends(releases.answers(), {p.values[1]: p.values[2] for p in recorded("answers")})


def test_the_workbench_has_the_routes_that_it_had():
    routes = releases.routes()
    for _, route, methods in (each.values for each in recorded("routes")):
        assert set(routes[route]) >= set(methods), route


@pytest.mark.parametrize(("release", "command", "old"), recorded("flags"))
def test_a_command_takes_what_it_took(release, command, old, offered):
    new = offered["flags"][command]
    for spelling, was in old.items():
        now = new[spelling]
        assert now["takes_value"] == was["takes_value"], spelling
        assert now["required"] <= was["required"], spelling
        assert now["repeats"] >= was["repeats"], spelling
        assert not now["choices"] or set(now["choices"]) >= set(was["choices"]), spelling
    assert not [spelling for spelling in new.keys() - old.keys() if new[spelling]["required"]]


@pytest.mark.parametrize(("release", "name", "old"), recorded("signatures"))
def test_a_function_takes_what_it_took(release, name, old, offered):
    new = offered["signatures"][name]
    assert (new is None) == (old is None)
    new, old = new or [], old or []
    positional = [each for each in old if each["kind"] not in ("KEYWORD_ONLY", "VAR_KEYWORD")]
    assert [each["name"] for each in new[: len(positional)]] == [p["name"] for p in positional]
    for was in old:
        (now,) = (each for each in new if each["name"] == was["name"])
        assert now["kind"] == was["kind"]
        assert was["default"] in (None, now["default"])
    added = [each for each in new if each["name"] not in {was["name"] for was in old}]
    assert all(each["default"] or each["kind"].startswith("VAR") for each in added)
