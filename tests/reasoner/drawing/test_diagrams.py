"""Classes as boxes, with properties and relationships as labelled edges."""

from xml.etree import ElementTree

import pytest

import ontalg
from ontalg.drawing.diagrams import diagram_of
from ontalg.translate.terms.names import local_name


def sketch(text, terms=None):
    """The boxes with their lines, and the edges, all by local name."""
    diagram = diagram_of(ontalg.parse(text), terms)
    titles = {box.key: "=".join(map(local_name, box.classes)) for box in diagram.boxes}

    def line(feature):
        name = local_name(feature.role.property) + "⁻" * feature.role.inverted
        bounds = f"{feature.least}..{feature.most}" * bool(
            feature.least or feature.most is not None
        )
        return " ".join(filter(None, [name, *map(local_name, feature.values), bounds]))

    boxes = {
        titles[box.key]: [
            *map(line, box.features),
            *(f"¬{local_name(c)}" for c in box.disjoint_with),
        ]
        for box in diagram.boxes
    }
    edges = {(titles[e.start], *map(line, e.features), titles[e.end]) for e in diagram.edges}
    return boxes, edges


def test_a_property_goes_between_its_most_specific_ends():
    boxes, edges = sketch(
        "A ⊑ M\nM ⊑ Top\n∃p ⊑ A\n∃p ⊑ Top\n∃p⁻ ⊑ B\nq SubPropertyOf p\n∃q⁻ ⊑ C\nC ⊑ B"
    )
    assert edges == {("A", "M"), ("M", "Top"), ("C", "B"), ("A", "p", "B"), ("A", "q", "C")}
    assert not any(boxes.values())


def test_what_leads_to_no_other_box_is_a_line_in_its_own():
    boxes, edges = sketch("∃age ⊑ A\n∃age⁻ ⊑ xsd:int\n∃knows ⊑ A\n∃knows⁻ ⊑ A\n∃free⁻ ⊑ A")
    assert (boxes, edges) == ({"A": ["age int", "knows A"], "": ["free A"]}, set())


def test_everything_is_no_box_and_no_end():
    boxes, edges = sketch("⊤ ⊑ p only A\nB ⊑ p some ⊤\n⊤ ⊑ C or (q some A)")
    assert (boxes["B"], edges) == ([], {("B", "p 1..None", "A")})


def test_counts_stand_beside_their_property():
    boxes, _ = sketch("∃p ⊑ A\n(≥4 p) ⊑ ⊥\n(≥6 p) ⊑ D\nB ⊑ (≥2 p)\nC ⊑ ¬(≥2 p)\nD ⊑ (≥5 q⁻)")
    assert [boxes[name] for name in "ABCD"] == [["p 0..3"], ["p 2..3"], ["p 0..1"], ["q⁻ 5..None"]]


def test_relationships_are_edges_and_definitions_place_their_classes():
    _, edges = sketch("A ≡ B and (p some C)\nD ⊑ B\nD ⊑ p some E\nE ⊑ C")
    assert edges == {("A", "B"), ("D", "A"), ("E", "C"), ("A", "p", "C"), ("D", "p", "E")}


def test_a_relationship_leads_out_of_a_part_as_a_line_in_the_box():
    text = "\n".join(f"X{n} ⊑ p some X{n + 1}" for n in range(50))
    assert sketch(text, ["X1"]) == ({"X1": [], "X2": []}, {("X1", "p", "X2")})
    assert sketch(text, ["X1", "p"])[0]["X2"] == ["p X3"]


def test_equivalent_classes_share_a_box_and_disjoint_ones_say_so():
    assert sketch("A ≡ B\nB ⊑ ¬C") == ({"A=B": ["¬C"], "C": ["¬A"]}, set())


def test_of_a_large_ontology_it_has_what_is_around_the_terms():
    text = "\n".join(f"X{n} ⊑ Y{n}" for n in range(30)) + "\n∃p ⊑ X1\n∃p⁻ ⊑ X2"
    assert sketch(text, ["X1"])[0].keys() == {"X1", "Y1", "X2"}
    assert sketch(text, ["p"])[1] == {("X1", "p", "X2")}
    with pytest.warns(UserWarning, match="16 of 60 classes"):
        ontalg.draw(ontalg.parse(text), diagram=True, format="dot")


def test_a_part_has_the_subclasses_of_its_lowest_classes_and_names_far_ends():
    text = "\n".join(f"X{n} ⊑ Top" for n in range(50)) + "\nLeaf ⊑ X1\n∃p ⊑ X1\n∃p⁻ ⊑ xsd:int"
    boxes, _ = sketch(text + "\nX1 ⊑ (≥2 q)\n∃q⁻ ⊑ Far", ["X1", "Top"])
    assert boxes == {"Top": [], "X1": ["p int", "q Far 2..None"], "Leaf": []}


def test_a_large_ontology_without_a_hierarchy_shows_the_classes_that_have_properties():
    text = "class " + " ".join(f"X{n}" for n in range(50)) + "\n∃p ⊑ X7\n∃p⁻ ⊑ X9"
    assert sketch(text)[1] == {("X7", "p", "X9")}


def test_every_conjunct_of_a_definition_and_every_member_of_a_group_is_drawn():
    assert sketch("A ≡ (p some B) and (q some C)")[1] == {("A", "p", "B"), ("A", "q", "C")}
    group = ontalg.load(b"Ontology(DisjointClasses(<a:A> <a:B> <a:C>))")
    assert diagram_of(group).boxes[0].disjoint_with == ("a:B", "a:C")


def test_the_command_draws_labels_as_text(command):
    result = command("draw fixtures/workbench/markup.ttl --diagram")
    text = "".join(ElementTree.fromstring(result.stdout).itertext())
    assert "onerror=alert(1)>" in text
    assert command("draw fixtures/gigs.dl --diagram --hierarchy").exit_code == 2
