"""The command that the page offers makes, in a real shell, the result that the page shows."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import ontalg

FOAF, MO = "http://xmlns.com/foaf/0.1/", "http://purl.org/ontology/mo/"
SHOP = "http://example.org/shop#"


@pytest.fixture
def agrees(bench, tmp_path):
    def check(result, format="dl"):
        files = {name: item for name, item in bench.items().items() if not item["command"]}
        for name, item in files.items():
            (tmp_path / name).write_text(bench.file(item, "original"))
        for name in result["command_files"]:
            files[name] = (tmp_path / name).write_text(bench.file(result, name))
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        done = subprocess.run(
            ["bash", "-c", result["command"]],
            cwd=tmp_path,
            env=os.environ | {"PATH": path},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
        )
        assert "error" not in done.stderr
        assert {file.name for file in tmp_path.iterdir()} == files.keys()
        if format == "dl":
            assert result["constraints"]
            shown = bench.file(result, format)
            assert ontalg.load(done.stdout.encode()) == ontalg.load(shown.encode())
        else:
            assert done.stdout == bench.file(result, format)

    return check


def example(bench, name):
    scene = bench.example(name)
    items = {item["id"]: item for item in bench.items().values()}
    return [items[id] for id in scene["operands"] + scene["sources"]]


def test_results_of_results(bench, agrees):
    music, people = example(bench, "music")
    left = bench.run("project", music, terms=[MO + "Label", FOAF + "Person", FOAF + "Agent"])
    right = bench.run("select", people, constraints=["image SubClassOf not person"])
    both = bench.run("union", left, bench.run("minimize", right, flags=["keep-hierarchy"]))
    result = bench.run(
        "difference", bench.run("closure", both), bench.run("intersect", music, people)
    )
    assert result["command"] == (
        "ontalg project music.ttl -t mo:Label -t foaf:Person -t foaf:Agent"
        " | ontalg union - <(ontalg select people.ttl -c 'foaf:Image ⊑ ¬foaf:Person'"
        " | ontalg minimize - --keep-hierarchy)"
        " | ontalg closure -"
        " | ontalg difference - <(ontalg intersect music.ttl people.ttl)"
    )
    agrees(result)


def test_many_terms_go_in_a_file(bench, agrees):
    item = bench.upload("a.dl", "\n".join(f"<urn:x#A{n}> ⊑ <urn:x#A{n + 1}>" for n in range(40)))
    terms = [f"urn:x#A{n}" for n in range(0, 40, 2)]
    result = bench.run("minimize", bench.run("project", item, terms=terms, flags=["terms-file"]))
    assert result["command"].startswith(f"ontalg project a.dl -T {result['command_files'][0]} |")
    agrees(result)


def test_one_result_as_both_operands(bench, agrees):
    music, _ = example(bench, "music")
    part = bench.run("project", music, terms=[MO + "Label"], flags=["closed"])
    agrees(bench.run("intersect", part, part))


def test_names_that_mean_something_to_a_shell(bench, agrees, fixtures):
    first = bench.upload(
        "-o it's $(touch x) `y`;.ttl", (fixtures / "workbench/markup.ttl").read_bytes()
    )
    second = bench.upload("-", "A ⊑ B")
    terms = ["http://example.org/a&lt;b'$(c)", "http://example.org/C001"]
    agrees(bench.run("union", second, bench.run("project", first, terms=terms)))


def test_prefixes_that_clash(bench, agrees):
    first = bench.upload("a.dl", "prefix x: <urn:a:>\nx:A ⊑ x:B\nclass C")
    second = bench.upload("b.dl", "prefix x: <urn:b:>\nx:A ⊑ x:B\nclass x:C")
    both = bench.run("union", bench.run("project", first, terms=["urn:ontalg:C"]), second)
    selected = bench.run("select", both, constraints=["x2:B ⊑ x2:C"])
    agrees(bench.run("project", selected, terms=["urn:b:A", "urn:b:C"]))


def test_schema_operators_chain_with_each_other_and_the_algebra(bench, agrees):
    books, records, shops = example(bench, "catalogues")
    whole = bench.run("minimize", shops)["id"]
    both = bench.run("schema union", books, records, within=whole)
    part = bench.run(
        "schema project", both, terms=[SHOP + "Novel", SHOP + "Vinyl"], flags=["includes"]
    )
    rest = bench.run("schema difference", part, bench.run("schema intersect", books, records))
    agrees(rest, "ttl")
    agrees(bench.run("closure", part, terms=[SHOP + "Novel"]))
    agrees(bench.run("schema subset", shops, books), "txt")


@pytest.mark.parametrize("operation", ["check", "equivalent", "diff"])
def test_reports(bench, agrees, operation):
    old, new = example(bench, "releases")
    agrees(bench.run(operation, *[new, old][: 1 if operation == "check" else 2]), "txt")


def test_mashup(bench, agrees):
    music, *sources = example(bench, "mashup")
    ids = [source["id"] for source in reversed(sources)]
    terms = [FOAF + "name", MO + "SoloMusicArtist", MO + "MusicGroup"]
    minimal = bench.run("minimize", music)
    agrees(bench.run("mashup", minimal, sources=ids, method="count", terms=terms), "ttl")
    pair = "http://example.org/archive/simone,http://example.org/archive/nina"
    links = [bench.upload("links.csv", pair, "links")["id"]]
    flags = ["narrower", "keep-rest", "infer-links", "cast", "by-graph", "no-implied"]
    options = {"method": "majority", "terms": [FOAF + "Person"], "flags": flags}
    result = bench.run("mashup", music, sources=ids, links=links, **options)
    assert all(f" --{flag}" in result["command"] for flag in (*flags, "links", "objective"))
    agrees(result, "ttl")


def test_probe(bench, agrees, fixtures):
    files = (fixtures / f"probe/places.{ending}" for ending in ("dl", "ttl"))
    ontology, data = (bench.upload(file.name, file.read_bytes(), "files") for file in files)
    result = bench.run("probe", bench.run("minimize", ontology), sources=[data["id"]])
    agrees(result)
    (row,) = bench.get(result, "lists/findings", search="Lyon")["rows"]
    assert (row["tag"], row["text"]) == ("broken", "(≥2 ex:population) ⊑ ⊥")
    assert row["details"] == ["1 of 3 disobey", "ex:Lyon has ex:population 513275, 522228"]
    assert bench.post({"id": row["holds_in"]}, "proof", constraint=row["question"])["steps"]
    assert "void:Dataset" in bench.file(result, "void")
    agrees(bench.run("probe", sources=[data["id"]], flags=["discover"], support=2, confidence=0.6))


def test_an_upload_goes_without_its_imports_in_the_shell_too(bench, agrees):
    owl = "http://www.w3.org/2002/07/owl#"
    bench.upload("base.ttl", f"<a:base> a <{owl}Ontology> . <a:A> <{owl}disjointWith> <a:B> .")
    main = bench.upload(
        "main.ttl", f"<a:main> <{owl}imports> <a:base> . <a:C> <{owl}disjointWith> <a:D> ."
    )
    agrees(bench.run("minimize", main))
    agrees(bench.run("union", main, main))
