"""What `diff` says of definitions and annotations that changed."""

import json

import pytest

import ontalg

OLD = """ontology: zz
[Term]
id: ZZ:0000001
name: nerve cell
def: "A cell that sends signals." [PMID:1]
synonym: "neuron" EXACT []
synonym: "neurone" EXACT []
[Term]
id: ZZ:0000002
name: fibre
comment: Thin.
"""
NEW = (
    OLD.replace("that sends", "that `fires`")
    .replace('synonym: "neurone" EXACT []', "xref: XX:7")
    .replace("name: fibre", "name: fiber")
)
FILES = {"old.obo": OLD, "new.obo": NEW}


def test_annotations_are_compared_on_request(command):
    assert command("diff old.obo new.obo", FILES).exit_code == 0
    done = command("diff old.obo new.obo --annotations")
    assert done.exit_code == 1
    assert done.stdout.partition("\n\n")[2].splitlines() == [
        "4 annotations changed:",
        '~ ZZ:0000001 obo:IAO_0000115 "A cell that [-sends-]{+`fires`+} signals." '
        '{oboInOwl:hasDbXref "PMID:1"}  # nerve cell; definition',
        '+ ZZ:0000001 oboInOwl:hasDbXref "XX:7"  # nerve cell',
        '- ZZ:0000001 oboInOwl:hasExactSynonym "neurone"  # nerve cell',
        '~ ZZ:0000002 rdfs:label "[-fibre-]{+fiber+}"  # fiber',
    ]


def test_the_report_for_chosen_terms(command):
    report = command("diff old.obo new.obo --annotations --json -t ZZ:0000002", FILES).stdout
    (change,) = json.loads(report)["annotations"]
    assert (change["term"], change["property"]) == ("ZZ:0000002", "rdfs:label")
    assert (change["old"], change["new"]) == ('"fibre"', '"fiber"')


def test_in_markdown_a_text_stays_text(command):
    text = command("diff old.obo new.obo --annotations --markdown", FILES).stdout
    assert "~~`sends`~~ **`` `fires` ``**" in text and "- lost `ZZ:0000001" in text


def test_a_changed_source_of_a_definition_is_a_change():
    old, new = (ontalg.load(text.encode()) for text in (OLD, OLD.replace("PMID:1", "PMID:2")))
    assert '"PMID:[-1-]{+2+}"' in str(old.diff(new, annotations=True))


@pytest.mark.parametrize("ending", ["ttl", "owl", "ofn", "owx", "dl"])
@pytest.mark.parametrize("name", ["publishing/heart.obo", "reading/annotated.ofn"])
@pytest.mark.filterwarnings("ignore::UserWarning")
def test_another_syntax_changes_no_annotation(fixtures, tmp_path, name, ending):
    source = ontalg.load(fixtures / name)
    source.save(tmp_path / f"copy.{ending}")
    assert not source.diff(ontalg.load(tmp_path / f"copy.{ending}"), annotations=True).annotations


@pytest.mark.parametrize(
    ("old", "new", "marked"),
    [
        (
            "A ≡ G and (p some X) and (q some Y)",
            "A ≡ G and (q some Y) and (p some Z)",
            "A ≡ G and (q some Y) and [-(p some X)-] and {+(p some Z)+}",
        ),
        ("A ≡ G and H", "A ≡ G and H and (p some X)", "A ≡ G and H and {+(p some X)+}"),
        ("A ≡ p some X", "A ≡ G and (p some X)", "A ≡ (p some X) and {+G+}"),
        ("A ≡ G and H\nA ≡ X and Y", "A ≡ X and Y\nA ≡ G and K", "A ≡ G and [-H-] and {+K+}"),
        ("A ≡ G and H", "A ≡ H and G", None),
        ("A ≡ G and H", "A ⊑ G", None),
    ],
)
def test_the_part_of_a_definition_that_differs_is_marked(old, new, marked):
    lines = str(ontalg.parse(old).diff(ontalg.parse(new))).splitlines()
    assert [line[2:] for line in lines if line.startswith("~")] == [marked] * bool(marked)


def test_a_changed_definition_as_data_and_as_markdown():
    changes = ontalg.parse("A ≡ G and H").diff(ontalg.parse("A ≡ G and K"))
    (found,) = changes.to_dict()["redefined"]
    assert (found["term"], found["old"], found["new"]) == ("A", "A ≡ G and H", "A ≡ G and K")
    assert [tuple(part.values()) for part in found["parts"]] == [
        ("same", "G"),
        ("lost", "H"),
        ("gained", "K"),
    ]
    assert "~~`H`~~" in changes.to_markdown() and len(changes.lost_axioms) == 1
