"""No output costs the user a file."""

import subprocess
import sys
from pathlib import Path

import pytest
import rdflib

import ontalg
import ontalg.schema

SHOP = "fixtures/shop-1.dl"
MASHUP = "mashup fixtures/mashup/music.dl"
HERE = "fixtures/publishing/in-place"
EDIT, ADD, DATA, LIB = (f"{HERE}/{name}.ttl" for name in ("edit", "add", "data", "lib"))
OWL = "Prefix(:=<a:>) Ontology({})".format
FILES = {
    "plain": "A ⊑ B",
    "terms": "Book",
    "own.lp": "#show.",
    "some.ttl": "<a:p> a <http://www.w3.org/2002/07/owl#TransitiveProperty> .",
    "stray.ttl": "<a:A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> [ <a:p> 1 ] .",
    "a.dl": "A ⊑ B\nC ⊑ A",
    "not-b.dl": "A ⊑ ¬B",
    "keyed.ofn": OWL("SubClassOf(:A :B) HasKey(:A (:p) ())"),
    "noted.ofn": OWL('SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(Annotation(:n "x") :A :C)'),
}


@pytest.mark.parametrize(
    ("line", "victim"),
    [
        (f"diff {SHOP} fixtures/shop-2.dl -o {SHOP}", SHOP),
        (f"show {SHOP} --json -o some.ttl", "some.ttl"),
        (f"facts {SHOP} -o {SHOP}", SHOP),
        ("check plain -o ./plain", "plain"),
        (f"implies {SHOP} -C terms -o terms", "terms"),
        (f"rules run {SHOP} own.lp -o own.lp", "own.lp"),
        (f"draw {SHOP} --to dot -o {SHOP}", SHOP),
        (f"draw {EDIT} --to dot -o {LIB}", LIB),
        ("crosscheck a.dl --save a.dl", "a.dl"),
        (f"{MASHUP} some.ttl --check -o some.ttl", "some.ttl"),
        (f"{MASHUP} --report some.ttl fixtures/mashup/artists.ttl", "some.ttl"),
        (f"mashup {EDIT} {DATA} -o {DATA}", DATA),
        (f"mashup {EDIT} {DATA} -o {EDIT}", EDIT),
        (f"mashup {EDIT} {DATA} -o {LIB}", LIB),
        (f"project {SHOP} -T terms --to dl -o terms", "terms"),
        (f"minimize {SHOP} --rules own.lp --to dl -o own.lp", "own.lp"),
        (f"minimize {EDIT} -o {LIB}", LIB),
        (f"schema project {EDIT} -t A -o {LIB}", LIB),
        (f"schema union {EDIT} {ADD} -o {EDIT}", EDIT),
        (f"project {EDIT} -t B -o {EDIT}", EDIT),
        ("project a.dl -t A -t B -o a.dl", "a.dl"),
        ("difference a.dl plain -o a.dl", "a.dl"),
        ("union a.dl not-b.dl -o a.dl", "a.dl"),
        ("minimize stray.ttl -o stray.ttl", "stray.ttl"),
        ("minimize noted.ofn -o noted.ofn", "noted.ofn"),
        ("show keyed.ofn --to obo -o keyed.ofn", "keyed.ofn"),
        ("closure keyed.ofn -o keyed.ofn", "keyed.ofn"),
    ],
)
def test_an_output_that_would_lose_a_file_is_refused(command, scratch, line, victim):
    before = FILES.get(victim) or (scratch / victim).read_text()
    result = command(line, FILES)
    assert result.exit_code == 2 and victim in result.stderr.splitlines()[-1]
    assert "choose another" in result.stderr
    assert (scratch / victim).read_text() == before


@pytest.mark.parametrize("module", [ontalg, ontalg.schema], ids=["ontology", "schema"])
@pytest.mark.parametrize("name", [ADD, "a.dl"])
def test_save_spares_its_own_source_too(scratch, module, name):
    (scratch / "a.dl").write_text("N ⊑ A", "utf-8")
    before, whole = (scratch / name).read_bytes(), module.load(name)
    with pytest.raises(ontalg.InputError, match="would replace this input"):
        whole.project(["A"]).save(name)
    assert (scratch / name).read_bytes() == before
    whole.project(["A", "N"]).save(name, iri="http://example.org/named")
    assert "example.org/named" in (scratch / name).read_text("utf-8")


def test_a_context_or_catalog_is_an_input(command):
    folder = "fixtures/reading/catalogued-context"
    for name in ("ctx.jsonld", "catalog-v001.xml"):
        result = command(f"minimize {folder}/remote.jsonld -o {folder}/{name}")
        assert result.exit_code == 2 and "would replace this input" in result.stderr


def test_comments_go_with_a_note(command):
    result = command("minimize a.dl -o a.dl", {"a.dl": '# Why.\nA ⊑ B\n#@ label A "a"'})
    assert (result.exit_code, result.stderr) == (0, "note: a.dl: comment lines are not kept (1)\n")


def test_a_link_to_an_input_is_that_input(command, scratch):
    (scratch / "link.dl").symlink_to(scratch / "a.dl")
    assert command("project a.dl -t A -o link.dl", FILES).exit_code == 2


def test_redirected_input_is_an_input(scratch):
    before = (scratch / SHOP).read_text()
    with (scratch / SHOP).open() as stream:
        result = run("project", "-", "-t", "Book", "-o", SHOP, stdout=None, stdin=stream)
    assert result.returncode == 2 and (scratch / SHOP).read_text() == before


@pytest.mark.parametrize("operands", [f"{EDIT} {ADD}", f"{ADD} {EDIT}"])
def test_a_union_can_be_the_new_edition_of_an_operand(command, scratch, operands):
    with (scratch / LIB).open("a") as library:
        library.write(':B rdfs:subClassOf :L ; rdfs:label "in the library" . :L a owl:Class .')
    before = set(rdflib.Graph().parse(scratch / EDIT))
    assert command(f"union {operands} -o {EDIT}").exit_code == 0
    after = set(rdflib.Graph().parse(scratch / EDIT))
    added = {triple for triple in after - before if triple[1] != rdflib.RDF.type}
    assert before <= after and added == set(rdflib.Graph().parse(scratch / ADD))


@pytest.mark.parametrize(
    "line",
    [
        "minimize keyed.ofn -o keyed.ofn",
        "minimize some.ttl -o some.ttl",
        "show fixtures/publishing/every-axiom.ofn -o fixtures/publishing/every-axiom.ofn",
        "show fixtures/reading/cells.obo -o fixtures/reading/cells.obo",
        f"minimize {EDIT} --iri http://example.org/renamed -o {EDIT}",
        "closure a.dl -o a.dl",
        f"schema project {ADD} -t A -t N -o {ADD}",
    ],
)
def test_an_input_is_replaced_if_all_of_it_survives(command, line):
    result = command(line, FILES)
    assert result.exit_code == 0, result.stderr


def test_an_input_that_was_read_exactly_can_be_rewritten(command, scratch):
    assert command("minimize a.dl -o a.dl", {"a.dl": "A ⊑ B\nB ⊑ C\nA ⊑ C"}).exit_code == 0
    assert (scratch / "a.dl").read_text() == "class A B C\nA ⊑ B\nB ⊑ C\n"


def run(*arguments, **streams):
    line = [sys.executable, "-m", "ontalg", *arguments]
    return subprocess.run(line, stderr=subprocess.PIPE, text=True, check=False, **streams)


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
