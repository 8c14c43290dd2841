"""The slips that people make are answered with a note or a clear error."""

import json

import pytest

import ontalg
from ontalg.translate.terms.namespaces import OWL, RDF, RDFS

PREFIXES = f"@prefix : <a:> . @prefix owl: <{OWL}> . @prefix rdf: <{RDF}> .\n"


def turtle(text, rdfs=RDFS):
    return ontalg.load(f"{PREFIXES}@prefix rdfs: <{rdfs}> . {text}".encode(), name="t")


def test_a_property_of_unknown_kind_stays_plain_unless_an_axiom_needs_a_kind():
    ontology = turtle(":p a rdf:Property . :q rdfs:domain :A .")
    with pytest.warns(UserWarning, match="of unknown kind, and written as object properties: :q$"):
        assert ":p a rdf:Property" in ontology.to_text("ttl")


@pytest.mark.filterwarnings("error")
def test_a_dropped_term_still_tells_the_kind_of_a_kept_property():
    ontology = turtle(":p rdfs:subPropertyOf :q . :q a owl:DatatypeProperty . :r rdfs:range :A .")
    text = ontology.project(["p", "r"]).to_text("ttl")
    assert ":p a owl:DatatypeProperty" in text and ":r a owl:ObjectProperty" in text


@pytest.mark.filterwarnings("error")
def test_a_reserved_name_leaves_owl_dl_only_as_a_term_of_owl():
    ontology = turtle(":p a owl:ObjectProperty ; rdfs:subPropertyOf rdf:value .")
    with pytest.warns(UserWarning, match="not OWL 2 DL.*reserved name as a term: rdf:value"):
        ontology.to_text("ttl")
    assert "rdf:value a rdf:Property" in turtle("rdf:value a rdf:Property .").to_text("ttl")


def test_operands_that_disagree_on_a_kind_are_reported():
    both = turtle(":p a owl:ObjectProperty .") | turtle(":p a owl:DatatypeProperty .")
    with pytest.warns(UserWarning, match="both object and data property.*:p"):
        both.to_text("ttl")
    (note,) = (ontalg.parse("mother ⊑ parent") | ontalg.parse("A ⊑ ∃mother")).notes
    assert note.endswith("two terms in the union: mother")


@pytest.mark.parametrize("rdfs", [RDFS.replace("http", "https"), RDFS[:-1], RDFS[:-1] + "/"])
def test_a_misspelt_namespace_is_not_passed_over(rdfs):
    assert [each.kind for each in turtle(":A rdfs:subClassOf :B .", rdfs).omissions] == [
        "malformed"
    ]


def test_an_omission_that_two_operands_share_is_listed_once():
    inexact = turtle(":A owl:hasKey (:p) .")
    assert len((inexact | inexact).omissions) == 1


def test_a_result_about_nothing_says_so():
    assert turtle(":a :knows :b .").check().notes == ("t: holds no class, property or axiom",)
    assert "share no term" in (ontalg.parse("A ⊑ B") & ontalg.parse("C ⊑ D")).notes[0]
    with pytest.raises(ontalg.InputError, match="no terms to compare on"):
        ontalg.parse("A ⊑ B").diff(ontalg.parse("A ≡ B"), [])


def test_a_comparison_says_what_a_disputed_prefix_means():
    old, new = (ontalg.parse(f"prefix : <{n}:>\n:A ⊑ :B", name=n) for n in ("old", "new"))
    assert old.diff(new).notes == (
        ": is <new:> here, as in new; the : of old is ns2: here, for <old:>",
    )
    assert "ns2: here, for <new:>" in old.equivalent(new).notes[0]


def test_every_term_that_cannot_be_kept_is_named():
    ontology = turtle(':A a owl:Class ; rdfs:label "an\u00a0A" . :note a owl:AnnotationProperty .')
    assert ontology.project(["an A"]).classes == {"a:A"}
    with pytest.raises(ontalg.InputError, match=r"unknown term 'X'\n.*unknown: 'Y'$"):
        ontology.project([":note", "X", "A", "Y"])
    with pytest.raises(ontalg.InputError, match=":note is an annotation property"):
        ontology.project([":note"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A ⊑ B.", "unexpected '.'"),
        ("A ⊑ p some", "ends too early"),
        ("p range A", "write p Range A"),
    ],
)
def test_a_near_miss_of_the_notation_is_refused(text, message):
    with pytest.raises(ontalg.InputError, match=message):
        ontalg.parse(text)


@pytest.mark.parametrize(
    "call",
    [
        lambda a: a.diff("x.dl"),
        lambda a: a.union([a, a]),
        lambda a: a.implies(["A ⊑ B"]),
        lambda a: ontalg.mashup("x.dl", ["x.ttl"]),
        lambda a: ontalg.draw("x.dl"),
        lambda a: ontalg.schema.load(a).union(a),
        lambda a: ontalg.parse(b"class A"),
    ],
)
def test_an_argument_of_the_wrong_type_is_a_type_error(call):
    with pytest.raises(TypeError, match=r"not (str|list|bytes|Ontology)"):
        call(ontalg.parse("A ⊑ B"))


def test_every_report_is_plain_json_with_its_fields_as_attributes():
    old, new = ontalg.parse("A ⊑ B\nA ⊑ ¬B"), ontalg.parse("A ⊑ B")
    data = [b"<a:x> a <urn:ontalg:A> ."]
    reports = [
        old.check(),
        old.diff(new, explain=True),
        old.equivalent(new),
        ontalg.schema.load(old).subset_of(ontalg.schema.load(new)),
        ontalg.mashups.conflicts(old, data),
        ontalg.crosscheck([old], contenders=["clingo"], operations=["check"]),
    ]
    for report in reports:
        fields = report.to_dict()
        assert json.loads(json.dumps(fields)) == fields
        assert fields.pop("format") == 1 and "notes" in fields
        assert all(hasattr(report, name) for name in fields), report
