"""The public Ontology: terms, notices, proofs and reports."""

import doctest
import warnings

import pytest
import rdflib
from hypothesis import given, settings

import ontalg
from ontalg.translate.document import Document
from ontalg.translate.language import AllDisjoint, Theory
from ontalg.translate.notation.printer import Printer
from support import judge
from support.notation import names
from support.notation import theory as theory_of
from support.strategies import theories


def dl(text, name="<text>"):
    return ontalg.parse(text.replace(";", "\n"), name=name)


@pytest.mark.parametrize("module", ["ontalg", "ontalg.ontology", "ontalg.engines.settings"])
def test_docstring_examples(module):
    results = doctest.testmod(__import__(module, fromlist=["*"]))
    assert results.attempted and not results.failed


CELLS = """
prefix ex: <http://example.org/>
prefix other: <http://example.com/>
GO:0005623 ⊑ ex:Part
class other:Part ex:Whole
#@ label GO:0005623 "living cell"
"""


@pytest.mark.parametrize(
    "name",
    [
        "GO:0005623",
        "obo:GO_0005623",
        "GO_0005623",
        "http://purl.obolibrary.org/obo/GO_0005623",
        "<http://purl.obolibrary.org/obo/GO_0005623>",
        "living cell",
    ],
)
def test_a_term_goes_by_many_names(name):
    cells = ontalg.parse(CELLS)
    assert cells.project([name, "ex:Part"]).constraints == ("GO:0005623 ⊑ ex:Part",)
    assert cells.implies(f"{name if ' ' not in name else repr(name)} ⊑ ex:Part")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("Part", "ambiguous: it could be other:Part, ex:Part"),
        ("ex:Whoel", "unknown term 'ex:Whoel'; did you mean ex:Whole?"),
        ("living cel", "did you mean GO:0005623?"),
        ("zzz", "unknown term 'zzz'"),
    ],
)
def test_a_wrong_term_is_an_error_with_suggestions(name, message):
    with pytest.raises(ontalg.InputError) as raised:
        ontalg.parse(CELLS).project([name])
    assert message in str(raised.value)


def test_a_closed_fragment_keeps_the_vocabulary_and_empties_the_rest():
    whole = dl("A ⊑ C; C ⊑ B; C ⊑ ∃p")
    closed = whole.project(["A", "B"], closed=True)
    assert closed.constraints == ("A ⊑ B", "C ⊑ ⊥", "(≥1 p) ⊑ ⊥")
    assert (closed.classes, closed.properties) == (whole.classes, whole.properties)
    assert [step.statement for step in closed.explain("C ⊑ ⊥").steps] == ["C ⊑ ⊥"]


def test_keep_hierarchy_keeps_a_link_that_a_domain_implies():
    ontology = dl("A ⊑ ∃p; ∃p ⊑ B; A ⊑ B; B ⊑ C; A ⊑ C")
    assert "A ⊑ B" not in ontology.minimize().constraints
    kept = ontology.minimize(keep_hierarchy=True).constraints
    assert "A ⊑ B" in kept and "A ⊑ C" not in kept


def test_keep_hierarchy_drops_a_shortcut_however_long_the_way_round():
    ontology = dl("A ⊑ B; B ⊑ C; C ⊑ D; A ⊑ D")
    assert ontology.minimize(keep_hierarchy=True).constraints == ("A ⊑ B", "B ⊑ C", "C ⊑ D")


def test_an_empty_property_is_below_any_other():
    ontology = dl("property p q; ∃p ⊑ A; ∃p ⊑ B; A | B")
    assert ontology.implies("p SubPropertyOf q")
    assert not ontology.implies("q SubPropertyOf p")


def test_ranges_in_a_disjoint_group_give_notice_that_counts_add_up():
    stated = theory_of(
        "A ⊑ ∃p; A ⊑ ∃q; p SubPropertyOf s; q SubPropertyOf s; ∃p⁻ ⊑ B; ∃q⁻ ⊑ C", properties="p q s"
    )
    grouped = stated | Theory.of([AllDisjoint(names("B C D"))])
    assert not ontalg.Ontology(Document(stated)).project(["A", "s"]).notes
    (note,) = ontalg.Ontology(Document(grouped)).project(["A", "s"]).notes
    assert "incomplete" in note


def test_equivalences_keep_the_hub_that_their_author_chose():
    assert dl("Z ≡ A; Z ≡ B").minimize().constraints == ("A ≡ Z", "B ≡ Z")
    assert dl("Z ⊑ A; A ⊑ B; B ⊑ Z").minimize().constraints == ("A ≡ B", "A ≡ Z")


@pytest.mark.parametrize("ruleset", ["default", "textbook"])
def test_the_closure_of_a_property_goes_up_and_down(ruleset):
    with ontalg.using(ruleset=ruleset):
        closure = dl("p SubPropertyOf q; q ⊑ r; r ⊑ s").closure(["q"])
    assert [line for line in closure.constraints if "≥" not in line] == ["p ⊑ q", "q ⊑ r", "q ⊑ s"]


def test_huge_counts_are_compared_exactly():
    huge = 10**12
    ontology = dl(f"A ⊑ (≥{huge} p); (≥{huge - 1} p) ⊑ B; (≥{huge + 1} p) ⊑ C")
    questions = ["A ⊑ B", "A ⊑ C", f"A ⊑ (≥{huge - 7} p)", f"A ⊑ (≥{huge + 2**32} p)"]
    assert ontology.implies_each(questions) == [True, False, True, False]


def test_a_doubtful_no_warns_and_a_yes_does_not():
    ontology = dl("p ⊑ r; q ⊑ r; A ⊑ ∃p; A ⊑ ∃q; ∃p⁻ | ∃q⁻")
    with pytest.warns(ontalg.IncompleteWarning, match="sub-properties of r"):
        assert not ontology.implies("A ⊑ (≥2 r)")
    with warnings.catch_warnings(action="error"):
        assert ontology.implies("A ⊑ ∃r")
        assert not ontology.implies("∃r ⊑ A")


def test_a_projection_doubts_only_what_its_terms_can_reach():
    ontology = dl("p ⊑ r; (≥2 r) ⊑ ⊥; A ⊑ B; C ⊑ ∃p⁻")
    assert not ontology.project(["A", "B"]).notes
    assert "may be incomplete" in ontology.project(["A", "C"]).notes[0]


@pytest.mark.parametrize("ruleset", ["default", "textbook"])
def test_a_projection_tells_of_a_count_that_nobody_named(ruleset):
    text = "p ⊑ s; s ⊑ r; q ⊑ r; A ⊑ B; B ⊑ ∃p; A ⊑ ∃q; ∃p⁻ ⊑ X; ∃q⁻ ⊑ Y; X | Y"
    with ontalg.using(ruleset=ruleset):
        assert "sub-properties of r" in dl(text).project(["A", "r"]).notes[0]
        assert not dl(text).project(["B", "r"]).notes
        (note,) = dl(text + "; A ⊑ ⊥").project(["A", "r"]).notes
    assert "1 empty term" in note


def test_a_no_about_datatypes_warns():
    with pytest.warns(ontalg.IncompleteWarning, match="xsd:date, xsd:gYear"):
        assert not dl("∃p⁻ ⊑ xsd:gYear").implies("∃p⁻ ⊑ ¬xsd:date")
    assert dl("∃p⁻ ⊑ xsd:byte").implies("∃p⁻ ⊑ xsd:short")
    with ontalg.using(logic="core"), pytest.warns(ontalg.IncompleteWarning, match="xsd:byte, xsd"):
        assert not dl("∃p⁻ ⊑ xsd:byte").implies("∃p⁻ ⊑ xsd:short")


def test_a_union_or_selection_says_what_it_empties_and_why():
    first, second = dl("A ⊑ B; C ⊑ ⊥", "a.dl"), dl("class B; A ⊑ ¬B", "b.dl")
    (note,) = (first | second).notes
    assert "empties the class A" in note and "a.dl:1" in note and "b.dl:2" in note
    (note,) = first.select(["A | B"]).notes
    assert "the selection empties the class A" in note and "stated in the selection" in note
    assert not (first | dl("D ⊑ A")).notes


def test_proofs_of_a_result_end_in_the_files_behind_it():
    result = (dl("A ⊑ B; B ⊑ C", "a.dl") | dl("C ⊑ D", "b.dl")).project(["A", "D"])
    sources = [step.source for step in result.explain("A ⊑ D").steps if step.source]
    assert sources == ["a.dl:1", "a.dl:2", "b.dl:1"]
    assert result.explain("D ⊑ A") is None


def test_a_proof_takes_the_short_way():
    proof = dl("A ⊑ B; B ⊑ C; C ⊑ D; D ⊑ E; A ⊑ X; X ⊑ E").explain("A ⊑ E")
    assert [step.statement for step in proof.steps] == ["A ⊑ X", "X ⊑ E", "A ⊑ E"]


@pytest.mark.filterwarnings("ignore::ontalg.IncompleteWarning")
@pytest.mark.parametrize("ruleset", ["default", "textbook"])
@settings(max_examples=15)
@given(theory=theories(hierarchies=True, datatypes=False))
def test_each_step_of_a_proof_is_stated_or_follows_from_its_premises(ruleset, theory):
    ontology, printer = ontalg.Ontology(Document(theory)), Printer(Document(theory))
    questions = [printer.constraint(each) for each in judge.candidates(theory)]
    holding = [q for q, yes in zip(questions, ontology.implies_each(questions), strict=True) if yes]

    def read(steps):
        statements = [
            statement
            for step in steps
            for statement in spelled_out(step.statement)
            if not statement.startswith("⊥ ⊑")
        ]
        return theory_of(";".join(statements), properties="p q r")

    for question in holding[:: max(len(holding) // 4, 1)]:
        with ontalg.using(ruleset=ruleset):
            steps = ontology.explain(question).steps
        assert judge.entails(read(steps[-1:]), theory_of(question, properties="p q r"))
        for step in steps:
            assert all(number < step.number for number in step.premises)
            premises = theory if step.source else read([steps[n - 1] for n in step.premises])
            assert judge.entails(premises, read([step])), step


def spelled_out(statement):
    if not statement.startswith("all disjoint: "):
        return [statement]
    members = statement.removeprefix("all disjoint: ").split(", ")
    return [f"{a} | {b}" for a in members for b in members if a < b]


def test_check_puts_root_causes_first(fixtures):
    found = ontalg.load(fixtures / "gigs.dl").check()
    assert not found
    assert [(each.term, each.level, each.root) for each in found.empty] == [
        ("venue", 0, True),
        ("Concert", 2, False),
        ("Premiere", 2, False),
    ]
    assert len(found.empty[0].because) == 3


def test_levels_have_no_ceiling():
    text = ";".join(f"∃p{n}⁻ ⊑ A{n}; A{n + 1} ⊑ ∃p{n}" for n in range(12))
    levels = {each.term: each.level for each in dl(text + "; A0 | A0").check().empty}
    assert levels["A12"] == 24


def test_a_class_that_is_a_domain_is_not_blamed_for_the_range():
    found = dl("A ≡ ∃p; ∃p⁻ ⊑ B; ∃p⁻ ⊑ ¬B").check()
    assert [each.term for each in found.empty if each.root] == ["p"]


def test_equivalent_gives_a_witness():
    assert dl("A ⊑ B; B ⊑ C; A ⊑ C").equivalent(dl("A ⊑ B; B ⊑ C"))
    verdict = dl("A ⊑ B", "a").equivalent(dl("A ⊑ B; class C", "b"))
    assert (bool(verdict), verdict.witness, verdict.only_in) == (False, "C", "b")


def lost(old, new, terms=None):
    return [change.constraint for change in dl(old).diff(dl(new), terms).lost]


def test_diff_for_my_terms_follows_changes_through_other_terms():
    old, new = "A ⊑ M; M ⊑ B; X ⊑ Y; B | Z; W ⊑ Z", "A ⊑ M; class B X Y; B | Z; W ⊑ Z"
    assert lost(old, new) == ["M ⊑ B", "X ⊑ Y"]
    assert lost(old, new, ["A", "B"]) == ["A ⊑ B"]
    assert lost(old, new, ["A"]) == ["A ⊑ B"]
    assert lost(old, new, ["A", "W"]) == ["A ⊑ B", "A ⊑ ¬W", "M ⊑ ¬W"]
    assert lost(old, new, ["Y"]) == []


def test_labels_stay_text_in_markdown():
    old = ontalg.parse('A ⊑ B\n#@ label A "<img src=x> [a](b) `c`\\n# d"')
    line = old.diff(dl("class A B")).to_markdown().splitlines()[-1]
    assert line == r"- `A ⊑ B` (\<img src=x\> \[a\](b) \`c\` \# d)"


def test_ontologies_are_values_and_go_through_rdflib(fixtures):
    music = ontalg.load(fixtures / "agent-person.ttl")
    graph = music.to_graph()
    assert isinstance(graph, rdflib.Graph)
    assert {music, ontalg.load(graph)} == {music}
    assert music != music.project(["mo:Label"])
