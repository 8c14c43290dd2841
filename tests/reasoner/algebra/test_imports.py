"""Results that stand alone, and base files."""

import json
import shutil
from pathlib import Path

import pytest

import ontalg
from ontalg.ontology import inside

EDIT = "fixtures/releasing/imports/edit.ttl"
LIB = "http://example.org/lib"


def ofn(name, axioms, *imports):
    lines = "".join(f"Import(<http://example.org/{each}>)" for each in imports)
    return f"Prefix(:=<http://example.org/>) Ontology(<http://example.org/{name}> {lines} {axioms})"


def edit_file(own, theirs):
    Path("lib.ofn").write_text(ofn("lib", theirs))
    Path("edit.ofn").write_text(ofn("edit", own, "lib"))
    return ontalg.load("edit.ofn")


def imports_of(ontology):
    return inside(ontology).document.header.imports


@pytest.mark.parametrize("ending", ["ttl", "ofn", "obo", "dl"])
@pytest.mark.parametrize(
    ("line", "imports", "lines"),
    [
        ("minimize {} --imports keep", (LIB,), ["A X"]),
        ("minimize {} --imports merge", (), ["A X", "X Y"]),
        ("minimize {}", (LIB,), ["A X", "X Y"]),
        ("show {} --imports keep", (LIB,), ["A X", "A Y"]),
        ("show {} --imports merge", (), ["A X", "A Y", "X Y"]),
        ("select {} -c 'A ⊑ Y' --imports keep", (LIB,), ["A X"]),
        ("select {} -c 'A ⊑ Y' --imports merge", (), ["A X", "X Y"]),
        ("union {} b.dl --imports keep", (LIB,), ["A X", "B X"]),
        ("union {} b.dl --imports merge", (), ["A X", "B X", "X Y"]),
    ],
)
def test_what_is_written_and_what_is_imported(command, line, imports, lines, ending):
    files = {"b.dl": "prefix : <http://example.org/>\n:B ⊑ :X\n:B ⊑ :Y"}
    done = command(f"{line.format(EDIT)} -o out.{ending}", files)
    assert done.exit_code == 0 and not done.stderr
    written = ontalg.load(f"out.{ending}")  # From a folder in which the import is not found.
    assert imports_of(written) == imports
    links = inside(written).theory.constraints
    assert sorted(f"{link.sub[-1]} {link.sup[-1]}" for link in links) == lines


def test_python_takes_the_choice_in_an_operation_or_in_writing(scratch):
    edit = ontalg.load(EDIT)
    base = edit.minimize(imports="keep")
    assert base.constraints == (":A ⊑ :X",) and len(base.classes) == 2
    assert ":Y ⊑ :X" in edit.select("Y ⊑ X", imports="keep").constraints
    assert edit.minimize().to_text("ttl", imports="keep") == base.to_text("ttl")
    assert len(edit.to_graph(imports="merge")) == len(edit.to_graph()) - 1
    with pytest.raises(ontalg.InputError, match="'merge' or 'keep'"):
        edit.minimize(imports="drop")
    with pytest.raises(ontalg.InputError, match="made with imports='keep'"):
        base.save("out.ttl", imports="merge")
    assert imports_of(base.union(base, imports="merge")) == (LIB,)


def test_a_base_file_has_what_is_inferred_for_its_own_terms_alone(scratch):
    edit = edit_file(
        "EquivalentClasses(:D ObjectIntersectionOf(:X ObjectSomeValuesFrom(:p :Y)))"
        "SubClassOf(:A :Z) SubClassOf(:X :Y) SubClassOf(:W :Y) SubClassOf(:Y :V)"
        'AnnotationAssertion(rdfs:comment :X "ours")',
        "SubClassOf(:Z :X) SubClassOf(:Z ObjectSomeValuesFrom(:p :Y)) SubClassOf(:W :U)"
        "SubClassOf(:U :Y) SubClassOf(:B :X) SubClassOf(:B ObjectSomeValuesFrom(:p :W))"
        "TransitiveObjectProperty(:p) HasKey(:X (:p) ())"
        'AnnotationAssertion(rdfs:label :X "theirs")',
    )
    base = edit.minimize(imports="keep")
    assert base.constraints == (":A ⊑ :Z", ":D ⊑ :X", ":D ⊑ :p some :Y", ":X ⊑ :Y", ":Y ⊑ :V")
    assert len(base.background) == 1 and not base.omissions
    text = base.to_text("ofn")
    assert "ours" in text and not any(word in text for word in ("theirs", "HasKey", ":U", ":B"))
    base.save("base.ofn")
    assert ontalg.load("base.ofn").equivalent(edit)


@pytest.mark.parametrize("label", ['AnnotationAssertion(rdfs:label :A "a")', ""])
def test_a_term_that_an_import_refers_back_to_is_the_files_own_if_that_labels_it(scratch, label):
    edit = edit_file(
        f"Declaration(Class(:A)) {label} SubClassOf(:A :X) SubClassOf(:A :Y)",
        "EquivalentClasses(:Z ObjectIntersectionOf(:X :Y)) SubClassOf(:W :A)",
    )
    inferred, stated = (":A ⊑ :Z",), (":A ⊑ :X", ":A ⊑ :Y")
    assert edit.minimize(imports="keep").constraints == (inferred if label else stated)


@pytest.mark.parametrize(
    ("own", "theirs"),
    [
        ("DisjointClasses(:X :Y)", "SubClassOf(:Z :X) SubClassOf(:Z :Y) SubClassOf(:X :Y)"),
        ("SubClassOf(:Z :Y)", "SubClassOf(:Y :X) SubClassOf(:X :Z)"),
        (
            "SubClassOf(:A :X) SubClassOf(:A :Y) SubClassOf(:X ObjectSomeValuesFrom(:p :A))",
            "SubClassOf(ObjectSomeValuesFrom(:p :Y) :Y) Declaration(Class(:X))",
        ),
    ],
    ids=["emptiness", "a cycle", "a link that proves its own detour"],
)
def test_no_own_axiom_goes_for_a_line_that_the_base_file_lacks(scratch, own, theirs):
    edit = edit_file(own, theirs)
    edit.minimize(imports="keep").save("base.ofn")
    assert ontalg.load("base.ofn").equivalent(edit)


def test_a_base_file_for_el_keeps_what_the_imports_give_only_by_an_inverse(scratch):
    edit = edit_file(
        "SubObjectPropertyOf(:b :d)",
        "InverseObjectProperties(:a :b) InverseObjectProperties(:c :d) SubObjectPropertyOf(:a :c)",
    )
    assert edit.minimize(imports="keep").constraints == ()
    assert edit.minimize(imports="keep", keep_hierarchy=True).constraints == (":b ⊑ :d",)


def test_an_import_goes_by_whatever_name_it_was_found_and_a_missing_one_stays(command):
    files = {
        "edit.ofn": ofn("edit", "", "lib.ofn"),
        "lib.ofn": ofn("another-name", "SubClassOf(:X :Y)", "gone"),
    }
    done = command("show edit.ofn --imports merge --to ofn", files)
    assert [line for line in done.stdout.splitlines() if "Import" in line] == [
        "Import(<http://example.org/gone>)"
    ]
    assert "does not stand alone: it imports <http://example.org/gone>" in done.stderr
    assert "lib.ofn>" not in command("union edit.ofn edit.ofn --to ofn").stdout


def test_show_counts_the_axioms_of_the_file_alone(command):
    edit_file("SubClassOf(:A :X)", "SubClassOf(:X :Y) HasKey(:X (:p) ())")
    report = json.loads(command("show edit.ofn --imports keep --json").stdout)
    assert report["axioms"] == {"exact": 1, "weakened": 0, "left_out": 0}


def test_an_import_that_is_an_operand_too_is_no_longer_imported(scratch):
    united = edit_file("SubClassOf(:A :X)", "SubClassOf(:X :Y)").union(
        ontalg.load("lib.ofn"), imports="keep"
    )
    assert united.constraints == (":A ⊑ :X", ":X ⊑ :Y") and not imports_of(united)


def test_a_merge_does_not_replace_the_file_that_imports_nor_a_base_file_its_import(command):
    refused = command(f"minimize {EDIT} --imports merge -o {EDIT}")
    assert refused.exit_code == 2 and "import (1)" in refused.stderr
    with pytest.raises(ontalg.InputError, match="would replace"):
        ontalg.load(EDIT).minimize(imports="keep").save(EDIT.replace("edit", "lib"))
    assert command(f"minimize {EDIT} --imports keep -o {EDIT}").exit_code == 0
    assert ontalg.load(EDIT).constraints == (":A ⊑ :X", ":X ⊑ :Y")


@pytest.mark.peers
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_base_file_of_the_relation_ontology_says_the_same_with_its_imports(corpus, tmp_path):
    folder = shutil.copytree(corpus / "vocab/ro-with-imports", tmp_path / "ro")
    edit = ontalg.load(folder / "ro-edit.owl")
    base = edit.minimize(keep_hierarchy=True, imports="keep")
    assert base.classes < edit.classes and base.properties < edit.properties
    base.save(folder / "ro-base.owl")
    assert not edit.diff(ontalg.load(folder / "ro-base.owl"), annotations=True)
