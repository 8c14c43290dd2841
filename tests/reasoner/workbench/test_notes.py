"""Notes come by kind, and a result has only those on its own terms."""

from support.workbench import iris

TEXT = """Prefix(:=<urn:ontalg:>)
Ontology(<urn:x:o> Import(<urn:x:absent>)
SubClassOf(:A :B)
SubClassOf(:A ObjectHasSelf(:p))
SubClassOf(:C ObjectHasSelf(:p))
HasKey(:D (:p) ())
)"""


def test_the_gravest_come_first(bench):
    item = bench.upload("a.ofn", TEXT)
    notes = bench.get(item, "notes")
    assert [group["title"] for group in notes["groups"]] == ["Needs attention", "Not read exactly"]
    assert [(kind["fate"], kind["count"]) for kind in notes["omitted"]] == [
        ("left out", 1),
        ("weakened", 2),
    ]
    rows = bench.get(item, f"lists/{notes['omitted'][1]['list']}", search="C Sub")["rows"]
    assert "C SubClassOf p Self" in [row["axiom"] for row in rows]


def test_a_result_has_the_axioms_on_its_own_terms(bench):
    result = bench.run("project", bench.upload("a.ofn", TEXT), terms=iris("AB"))
    notes = bench.get(result, "notes")
    (kind,) = notes["omitted"]
    (row,) = bench.get(result, f"lists/{kind['list']}")["rows"]
    assert (row["axiom"], notes["elsewhere"]) == ("A SubClassOf p Self", 2)
    assert not [note for note in result["remarks"] if "missing import" in note]
