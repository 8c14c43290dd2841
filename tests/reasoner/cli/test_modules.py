"""Choosing the terms of a module, its hierarchy, checking a merge, and comparing releases."""

import json

import pytest

import ontalg

HEAD = "Prefix(:=<urn:ontalg:>) Ontology("
TERMS = "ontology: zz\n[Term]\nid: ZZ:1\nis_a: ZZ:2\n[Term]\nid: ZZ:2\nalt_id: ZZ:9\n"
TORN = "Car ⊑ Vehicle\nCar ⊑ ∃wheel\n∃wheel ⊑ Vehicle"


@pytest.mark.parametrize("engine", ["clingo", "graph"])
def test_ancestors_and_descendants_follow_inferred_links(fixtures, engine):
    def kept(term, **options):
        with ontalg.using(engine=engine):
            found = cells.project([term], **options)
        return {iri.removeprefix("urn:ontalg:") for iri in found.classes | found.properties}

    cells = ontalg.parse((fixtures / "cells.dl").read_text("utf-8") + "has_organelle ⊑ has_part")
    assert kept("Receptor", ancestors=True) == {"Receptor", "Neuron", "Ciliated", "Cell"}
    assert kept("Ciliated", descendants=True) == {"Ciliated", "Receptor"}
    assert kept("has_organelle", ancestors=True) == {"has_organelle", "has_part"}
    assert kept("has_part", descendants=True) == {"has_organelle", "has_part"}


def test_one_seed_file_serves_several_ontologies(command):
    files = {
        "o.obo": TERMS,
        "seed.txt": "ZZ:1 ! first\nGO:0000001\nrdfs:label\n! a comment\nZZ:9\n",
    }
    refused = command("project o.obo -T seed.txt", files)
    assert refused.exit_code == 2 and "seed.txt:2: unknown term 'GO:0000001'" in refused.stderr
    found = command("project o.obo -T seed.txt --ignore-missing")
    assert "ZZ:1 ⊑ ZZ:2" in found.stdout
    assert "skipped 1 unknown term: GO:0000001" in found.stderr
    assert "ZZ:9 is now ZZ:2" in found.stderr
    nothing = command("project o.obo -t GO:0000001 --ignore-missing -o nothing.owl")
    assert nothing.exit_code == 0 and "has none of the terms" in nothing.stderr
    assert not ontalg.load("nothing.owl").classes


def test_an_alternative_id_is_followed_where_it_is_only_an_annotation():
    note = '<http://www.geneontology.org/formats/oboInOwl#hasAlternativeId> :ZZ_2 "ZZ:9"'
    axioms = f"SubClassOf(:ZZ_1 :ZZ_2) AnnotationAssertion({note})"
    text = f"Prefix(:=<http://purl.obolibrary.org/obo/>) Ontology({axioms})"
    assert ontalg.load(text.encode()).project(["ZZ:1", "ZZ:9"]).constraints == ("ZZ:1 ⊑ ZZ:2",)


def test_a_suggestion_respects_the_prefix():
    people = ontalg.parse("class foaf:Person schema:Person dbo:Person dbo:Persona")
    with pytest.raises(ontalg.InputError, match=r"did you mean foaf:Person\?$"):
        people.project(["foaf:Persn"])


@pytest.mark.parametrize(
    "line",
    [
        "minimize a.dl",
        "project a.dl -t Car -t Vehicle -t wheel",
        "union a.dl a.dl",
        'select a.dl -c "Car ⊑ Car"',
        "intersect a.dl a.dl",
        "difference a.dl b.dl",
    ],
)
def test_every_result_can_keep_the_hierarchy_and_says_if_it_does_not(command, line):
    torn = command(line, {"a.dl": TORN, "b.dl": "class Car"})
    assert "Car ⊑ Vehicle" not in torn.stdout and "--keep-hierarchy" in torn.stderr
    whole = command(f"{line} --keep-hierarchy")
    assert "Car ⊑ Vehicle" in whole.stdout and not whole.stderr
    assert "is_a: urn:ontalg:Vehicle" in command(f"{line} --to obo").stdout


def test_a_relationship_does_not_replace_a_link_of_a_kept_hierarchy():
    cars = ontalg.parse("Car ⊑ Vehicle\nCar ⊑ part some Wheel\nVehicle ≡ ∃part")
    assert "Car ⊑ Vehicle" in cars.minimize(keep_hierarchy=True).constraints
    torn = cars.minimize()
    assert "Car ⊑ Vehicle" not in torn.constraints and "--keep-hierarchy" in torn.notes[0]


def test_check_takes_files_together_and_ranks_the_mappings(command, monkeypatch):
    monkeypatch.chdir("fixtures/mappings")
    report = json.loads(command("check A.ttl B.ttl al.rdf --json").stdout)
    assert {term["term"] for term in report["empty"]} == {":Paper", "b:Author"}
    assert [(each["source"], each["root_causes"]) for each in report["mappings"]] == [
        ("al.rdf", 2)
    ] * 2
    assert "ontalg check A.ttl B.ttl al.rdf" in command("union A.ttl B.ttl al.rdf").stderr


def test_long_lists_are_cut_and_a_union_explains_the_root_causes_alone(command):
    files = {"a.dl": "\n".join(f"C{n} ⊑ A" for n in range(60)), "b.dl": "A ⊑ B", "c.dl": "A ⊑ ¬B"}
    assert "and 10 more, which --json lists" in command("check a.dl b.dl c.dl", files).stdout
    notes = command("union a.dl b.dl c.dl").stderr
    assert notes.count("empties the class") == 1 and "empties 60 more terms" in notes


def test_diff_lists_obsolete_terms_kinds_and_axioms_that_no_rule_reads(command):
    live = "ontology: zz\n[Term]\nid: ZZ:1\nname: a\n[Term]\nid: ZZ:2\n"
    files = {
        "live.obo": live,
        "obsolete.obo": live.replace("name: a", "is_obsolete: true\nreplaced_by: ZZ:2"),
        "old.ofn": HEAD + "Declaration(ObjectProperty(:p)) HasKey(:A () (:v)))",
        "new.ofn": HEAD
        + "Declaration(DataProperty(:p)) Declaration(DataProperty(:v)) Declaration(Class(:A)))",
    }
    assert "- class ZZ:1, replaced by ZZ:2" in command("diff live.obo obsolete.obo", files).stdout
    assert "1 term no longer obsolete" in command("diff obsolete.obo live.obo").stdout
    assert command("equivalent live.obo obsolete.obo").exit_code == 1
    changes = command("diff old.ofn new.ofn").stdout
    assert "- A HasKey v" in changes and "~ data property p, was object property" in changes
    assert "is not known to imply it" in command("equivalent old.ofn new.ofn").stdout
    assert command("diff old.ofn new.ofn --logic core").exit_code == 0


def test_diff_lists_a_definition_only_if_it_does_not_follow():
    old = ontalg.parse("A ≡ B and (p some C)\nTransitive: p")
    new = ontalg.parse("A ⊑ B\nA ⊑ p some C\nB and (p some C) ⊑ A")
    changes = old.diff(new)
    assert [each.constraint for each in changes.lost_axioms] == ["Transitive: p"]
    assert not (changes.lost or changes.gained or changes.gained_axioms)


@pytest.mark.peers
def test_every_term_that_hpo_made_obsolete_is_listed(corpus):
    old, new = (ontalg.load(corpus / f"large/hp-{year}.obo.gz") for year in (2023, 2025))
    assert len(old.diff(new).obsoleted) == 64
