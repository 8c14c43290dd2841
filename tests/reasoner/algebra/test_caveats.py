"""A caveat names the axioms that bear on the answer, and a report lists them all."""

import json
import pickle

import pytest

import ontalg

MIXED = """\
Far ⊑ X or Y
Near ⊑ Far
Near ⊑ p min 2 X
Start ⊑ Near
Apart ⊑ q only Y
X ⊑ ¬Y
"""
FILES = {"a.dl": MIXED}
FAR = {"axiom": "Far ⊑ X or Y", "source": "a.dl:1", "reason": "unions"}
NEAR = {"axiom": "Near ⊑ p min 2 X", "source": "a.dl:3", "reason": "qualified counts"}
APART = {"axiom": "Apart ⊑ q only Y", "source": "a.dl:5", "reason": "universals"}


def last_note(result):
    return result.stderr.splitlines()[-1]


def caveats(result):
    return json.loads(result.stdout)["caveats"]


def test_the_nearest_axioms_are_named_with_their_lines(command):
    assert last_note(command("implies a.dl 'Start ⊑ X'", FILES)) == (
        'note: a "no" may be incomplete: the rules do not fully use '
        "Near ⊑ p min 2 X (a.dl:3; qualified counts) and Far ⊑ X or Y (a.dl:1; unions)"
    )


def test_the_rest_is_counted(command):
    assert last_note(command("check a.dl", FILES)).endswith("counts) and 1 more axiom")
    assert "Apart" not in last_note(command("project a.dl -t Start -t X"))


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("check a.dl", [FAR, NEAR, APART]),
        ("implies a.dl 'Start ⊑ X'", [NEAR, FAR]),
        ("explain a.dl 'Start ⊑ X'", [NEAR, FAR]),
        ("implies a.dl 'Start ⊑ Far'", []),
        ("equivalent b.dl a.dl", [NEAR, FAR]),
        ("diff a.dl both.dl", [NEAR, FAR]),
        ("mashup a.dl data.nt --report - -o out.nt", [FAR, NEAR, APART]),
        ("mashup a.dl data.nt --check", [FAR, NEAR, APART]),
    ],
)
def test_a_report_lists_them_all(command, line, expected):
    files = {"b.dl": "Start ⊑ X", "both.dl": MIXED + "Start ⊑ X", "data.nt": "<x:a> <x:b> <x:c> ."}
    assert caveats(command(line + " --json" * ("--report" not in line), FILES | files)) == expected


def test_a_question_can_be_the_cause(command):
    files = {"plain.dl": "A ⊑ B\nproperty p", "more.dl": "A ⊑ B\nA ⊑ p only B"}
    (asked,) = caveats(command("implies plain.dl 'A ⊑ p only B' --json", files))
    (compared,) = caveats(command("diff plain.dl more.dl --json"))
    assert (asked["source"], compared["source"]) == ("the question", "more.dl:2")


def test_counts_that_add_up_name_the_count_and_the_sub_properties(command):
    text = "q SubPropertyOf p\nr SubPropertyOf p\nA ⊑ ∃q\nA ⊑ ∃r\n(≥2 p) ⊑ ⊥"
    found = caveats(command("check c.dl --json", {"c.dl": text}))
    assert [each["source"] for each in found] == ["c.dl:1", "c.dl:2", "c.dl:5"]
    assert all(each["reason"].endswith("sub-properties of p") for each in found)


def test_an_axiom_of_rdf_goes_by_its_file_once_and_by_labels_in_the_note(command):
    text = """
    @prefix : <http://x.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    :R_0000001 a owl:ObjectProperty, owl:TransitiveProperty ; owl:inverseOf :R_0000002 ;
        <http://www.w3.org/2000/01/rdf-schema#label> "part of" .
    :R_0000002 a owl:ObjectProperty .
    :A a owl:Class ; owl:disjointWith :B .
    """
    result = command("check r.ttl --json", {"r.ttl": text})
    assert [(each["axiom"], each["source"]) for each in caveats(result)] == [
        (":R_0000001 InverseOf :R_0000002", "r.ttl")
    ]
    assert "'part of' InverseOf :R_0000002 (r.ttl; inverse properties beside" in last_note(result)


def test_a_long_axiom_is_cut_in_the_note_alone():
    axiom = "A ⊑ " + " or ".join(f"Kind{n}" for n in range(10, 60))
    found = pickle.loads(pickle.dumps(ontalg.parse(f"{axiom}\nA ⊑ ¬B").check()))
    assert [each.axiom for each in found.caveats] == [axiom]
    assert len(found.notes[-1]) < 170 and found.notes[-1].endswith("… (<text>:1; unions)")


def test_a_count_above_the_size_of_a_datatype_gets_a_caveat():
    assert "enough values" in ontalg.parse("A ⊑ p min 3\np Range xsd:boolean").check().notes[0]
    assert not ontalg.parse("A ⊑ p min 2\np Range xsd:boolean").check().notes
