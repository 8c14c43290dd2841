"""A file that was named at the start is read again when it is saved, and only when it is whole."""

import sys

import pytest

from support.workbench import iris

OWL = "http://www.w3.org/2002/07/owl#"
FIRST = "Cat ⊑ Animal\nDog ⊑ Animal\n"


@pytest.fixture
def file(bench, tmp_path):
    path = tmp_path / "edit.dl"
    path.write_text(FIRST)
    bench.shelf.open(str(path))
    return path


def settled(bench):
    for _ in range(2):
        bench.shelf.look_at_files()
    return next(iter(bench.items().values()))


def test_a_save_keeps_the_id_and_outdates_kept_results(bench, file):
    before = settled(bench)
    result = bench.run("minimize", bench.run("project", before, terms=iris(["Cat", "Animal"])))
    bench.client.put(f"/api/items/{result['id']}")
    assert not bench.items()[result["name"]]["outdated"]
    file.write_text("Cat ⊑ Pet\n")
    bench.shelf.look_at_files()
    assert bench.lines(before) == FIRST.splitlines(), "a change must last before it counts"
    after = settled(bench)
    assert (after["id"], after["revision"], bench.lines(after)) == (before["id"], 1, ["Cat ⊑ Pet"])
    assert bench.items()[result["name"]]["outdated"]
    terms = bench.post(after, "terms", iris=iris(["Cat", "Dog"]))["terms"]
    assert [term["name"] for term in terms] == ["Cat"]


@pytest.mark.parametrize("half", ["", FIRST[:-4], "Cat ⊑ Pet\nDog ⊑", None])
def test_a_half_written_file_changes_nothing(bench, file, half):
    file.unlink() if half is None else file.write_text(half)
    item = settled(bench)
    assert (item["revision"], bench.lines(item)) == (0, FIRST.splitlines())
    assert "edit.dl" in item["trouble"]
    file.write_text("Cat ⊑ Pet\n")
    item = settled(bench)
    assert (item["trouble"], bench.lines(item)) == (None, ["Cat ⊑ Pet"])


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells who is writing")
def test_a_file_that_is_still_open_for_writing_is_waited_for(bench, file):
    with file.open("w") as writer:
        print("Cat ⊑ Pet", file=writer, flush=True)
        assert settled(bench)["revision"] == 0
    assert bench.lines(settled(bench)) == ["Cat ⊑ Pet"]


def test_deleting_the_last_line_is_a_change_and_saving_the_same_is_none(bench, file):
    file.write_text(FIRST)
    assert settled(bench)["revision"] == 0
    file.write_text("Cat ⊑ Animal\n")
    assert bench.lines(settled(bench)) == ["Cat ⊑ Animal"]


def test_an_import_is_followed_too(bench, tmp_path):
    base = f"<a:base> a <{OWL}Ontology> . <a:A> <{OWL}disjointWith> <a:{{}}> .\n"
    (tmp_path / "base.ttl").write_text(base.format("B"))
    (tmp_path / "main.ttl").write_text(f"<a:main> a <{OWL}Ontology> ; <{OWL}imports> <a:base> .")
    bench.shelf.open(str(tmp_path / "main.ttl"))
    (tmp_path / "base.ttl").write_text(base.format("Other"))
    assert bench.lines(settled(bench)) == ["<a:A> ⊑ ¬<a:Other>"]
