"""What the rules put in a picture."""

from itertools import permutations

import pytest
from hypothesis import given, settings

import ontalg
from ontalg.drawing import pictures
from ontalg.drawing.pictures import hierarchy_of, picture_of
from ontalg.ontology import Ontology
from ontalg.translate.document import Document
from support.strategies import theories


class Seen:
    """A picture in words. Statements are separated by semicolons."""

    def __init__(self, source, *args, **options):
        ontology = ontalg.parse(source.replace("; ", "\n")) if isinstance(source, str) else source
        picture = picture_of(ontology, *args, **options)
        names = {n.key: " ≡ ".join(name for name, _ in n.captions) for n in picture.nodes}
        self.notes = picture.notes
        self.nodes = {names[node.key]: node.marks for node in picture.nodes}
        self.arcs = {f"{names[arc.start]} → {names[arc.end]}": arc.marks for arc in picture.arcs}

    def marked(self, mark):
        return {text for text, marks in (self.nodes | self.arcs).items() if mark in marks}

    @property
    def path(self):
        return self.marked("path") & self.arcs.keys()


def disjoint_group(*members, more=""):
    text = f"""Prefix(:=<urn:ontalg:>) Ontology(
        DisjointClasses({" ".join(m if "(" in m else ":" + m for m in members)}) {more})"""
    return ontalg.load(text.encode())


@pytest.fixture
def little_room(monkeypatch):
    monkeypatch.setattr(pictures, "NEIGHBOURHOOD", 8)
    monkeypatch.setattr(pictures, "WHOLE", 9)
    return "class " + " ".join(f"Z{n}" for n in range(10))


def test_equivalent_concepts_share_a_node():
    seen = Seen("A ⊑ B; B ⊑ ∃p; ∃p ⊑ A; C ⊑ B; class D")
    assert set(seen.nodes) == {"A ≡ B ≡ (≥1 p)", "C", "D"}
    assert set(seen.arcs) == {"C → A ≡ B ≡ (≥1 p)"}


def test_restrictions_are_drawn_only_if_there_is_something_to_say():
    assert set(Seen("∃p ⊑ A; A ⊑ ∃q; ∃r ⊑ ¬∃s; property t").nodes) == {
        *("A", "(≥1 p)", "(≥1 q)", "(≥1 r)", "(≥1 s)", "¬(≥1 s)")
    }
    assert Seen("property t", ["t"]).marked("chosen") == {"(≥1 t)", "(≥1 t⁻)"}


def test_counts_and_sub_properties_give_arcs():
    assert set(Seen("A ⊑ (≥2 p)").arcs) == {"A → (≥2 p)", "(≥2 p) → (≥1 p)"}
    assert set(Seen("p SubPropertyOf q").arcs) == {"(≥1 p) → (≥1 q)", "(≥1 p⁻) → (≥1 q⁻)"}


@pytest.mark.parametrize(
    ("source", "arc"),
    [
        ("p some B ⊑ A", "p some B → A"),
        ("A ⊑ p some B", "A → p some B"),
        ("A ⊑ ¬(p some B)", "A → ¬(p some B)"),
    ],
)
def test_an_expression_is_drawn_on_either_side_with_what_is_above_it(source, arc):
    assert set(Seen(source).arcs) == {arc, "p some B → (≥1 p)"}


def test_bottom_and_top_nodes():
    seen = Seen("∃p ⊑ A; A ⊑ ⊥; A ⊑ B")
    assert seen.marked("bottom") == {"⊥", "A", "(≥1 p)", "(≥1 p⁻)"}
    assert seen.marked("top") == {"⊤", "¬A", "¬(≥1 p)", "¬(≥1 p⁻)"}
    assert seen.marked("dual") == {"⊤ → ¬A", "¬A → ¬(≥1 p)"}


def test_duals_are_drawn_on_request():
    assert set(Seen("A ⊑ B; B ⊑ ¬C").arcs) == {"A → B", "B → ¬C"}
    assert set(Seen("A ⊑ B; B ⊑ ¬C", duals=True).arcs) == {"A → B", "B → ¬C", "C → ¬B", "¬B → ¬A"}


def test_a_disjoint_group_is_one_node():
    seen = Seen(disjoint_group("A", "B", "ObjectMinCardinality(1 :p)"))
    assert set(seen.arcs) == {f"{name} → all disjoint" for name in ("A", "B", "(≥1 p)")}


def test_the_path_of_a_proof_climbs_crosses_and_descends():
    seen = Seen("A ⊑ B; A ⊑ X; B ⊑ ¬C; E ⊑ D; D ⊑ C", proof="E ⊑ ¬A")
    assert seen.path == {"E → D", "D → C", "C → ¬B", "¬B → ¬A", "A → B"}
    assert set(seen.arcs) - seen.path == {"A → X"}
    seen = Seen("A ⊑ B; B ⊑ ¬C; E ⊑ D; D ⊑ C", proof="A ⊑ ¬E")
    assert {"B → ¬C", "¬C → ¬D", "¬D → ¬E"} < seen.path


def test_a_proof_through_a_disjoint_group():
    seen = Seen(disjoint_group("A", "B", "C", more="SubClassOf(:D :A)"), proof="D ⊑ ¬C")
    assert seen.path == {"D → A", "A → ¬C"}


def test_a_proof_brings_its_own_counts():
    assert Seen("A ⊑ (≥3 p)", proof="A ⊑ (≥2 p)").path == {"A → (≥3 p)", "(≥3 p) → (≥2 p)"}


def test_a_bare_picture_has_the_proof_alone():
    assert set(Seen("A ⊑ B; B ⊑ C; C ⊑ D", proof="A ⊑ C", bare=True).nodes) == {"A", "B", "C"}


def test_what_does_not_follow_has_no_path():
    with pytest.raises(ontalg.InputError, match="B ⊑ A does not follow"):
        Seen("A ⊑ B", proof="B ⊑ A")


def test_the_hierarchy_has_direct_links_stated_or_implied():
    seen = Seen("A ⊑ (≥2 p); ∃p ⊑ B; B ⊑ C; C ⊑ D; A ⊑ C; A ⊑ D; D ≡ E; B ⊑ D", hierarchy=True)
    assert set(seen.arcs) == {"A → B", "B → C", "C → D ≡ E"}
    assert "A → D" not in Seen("A ⊑ B; B ⊑ C; C ⊑ D; A ⊑ D", hierarchy=True).arcs


def test_a_large_ontology_gives_a_neighbourhood(little_room):
    source = "A ⊑ B; B ⊑ C; C ⊑ D; D ⊑ E; Sibling ⊑ D; C ⊑ ¬X; D ⊑ ¬Y; " + little_room
    seen = Seen(source, ["C"])
    assert set(seen.nodes) == {"B", "C", "D", "E", "X", "¬X", "Y", "¬Y"}
    assert seen.marked("chosen") == {"C"}
    assert seen.notes == ("18 concepts are too many for one picture, so this is a neighbourhood",)


def test_a_crowded_neighbourhood_keeps_what_is_above(little_room):
    seen = Seen("; ".join(["Y ⊑ Z", *(f"A{n} ⊑ Y" for n in range(20))]), ["Y"])
    assert {"Y", "Z"} < seen.nodes.keys()
    assert len(seen.nodes) == 8
    assert "less 14 nodes with no room" in seen.notes[0]


def test_without_terms_it_gives_the_top(little_room):
    seen = Seen("A ⊑ B; B ⊑ C; C ⊑ D; " + little_room)
    assert set(seen.arcs) == {"B → C", "C → D"}
    assert "choose terms" in seen.notes[0]


def test_arcs_without_room_are_counted(monkeypatch):
    monkeypatch.setattr(pictures, "MOST_ARCS", 1)
    seen = Seen("A ⊑ ¬B; B ⊑ C")
    assert (set(seen.arcs), seen.notes) == ({"B → C"}, ("no room for 1 more arc",))


def test_the_tree_loses_no_class_to_a_cycle():
    children, empty, _ = hierarchy_of(ontalg.parse("A ≡ B\nC ⊑ A\nC ⊑ ¬B"))
    a, b, c = (f"urn:ontalg:{name}" for name in "ABC")
    assert (children, empty) == ({None: [a, b], a: [c], b: [c]}, {c})


@settings(max_examples=60)
@given(theories(hierarchies=True))
@pytest.mark.filterwarnings("ignore::ontalg.IncompleteWarning")
def test_the_oracle_agrees_with_all_that_is_drawn(theory):
    ontology = Ontology(Document(theory))
    picture = picture_of(ontology, duals=True)
    claims = {arc.constraint: True for arc in picture.arcs if arc.constraint}
    for node in picture.nodes:
        if node.key.startswith("node"):
            names = [name for name, _ in node.captions]
            claims |= {f"{one} ⊑ {other}": True for one, other in permutations(names, 2)}
            claims[f"{names[0]} ⊑ ⊥"] = "bottom" in node.marks
    with ontalg.using(engine="graph"):
        assert ontology.implies_each(claims) == list(claims.values())


def test_a_proof_crosses_to_the_inverse_and_has_no_top_nodes():
    source = "A ⊑ ∃p; ∃p⁻ ⊑ B; ∃p⁻ ⊑ ¬B; ∃q ⊑ A"
    seen = Seen(source, proof="A ⊑ ⊥")
    assert seen.marked("inverse") == {"(≥1 p) → (≥1 p⁻)"} <= seen.path
    assert not seen.marked("top") and Seen(source).marked("top")


def test_a_proof_between_properties_is_drawn_on_their_subjects():
    seen = Seen("property p q r; p ⊑ q; q ⊑ r", proof="p ⊑ r")
    assert seen.path == {"(≥1 p) → (≥1 q)", "(≥1 q) → (≥1 r)"}


def test_a_neighbourhood_leaves_out_what_the_neighbours_exclude(little_room):
    seen = Seen(f"{little_room}; A ⊑ ¬B; A ⊑ ¬C; B ⊑ ¬C", ["A"])
    assert set(seen.arcs) == {"A → ¬B", "A → ¬C"}
