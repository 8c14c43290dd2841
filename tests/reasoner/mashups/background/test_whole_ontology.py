"""Mashups under definitions, chains and the ontology's own individuals."""

import json
import shlex
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

import ontalg
from ontalg.engines import logging_jobs
from ontalg.engines.rulesets import copy_rules
from ontalg.mashups import conflicts, maximal_subsets
from ontalg.mashups.tables import store
from support import whole_mashups
from support.small_mashups import kept_by, parse, seeds
from support.subsets import as_source

PARENT = "Parent ≡ p some B; Parent ⊑ ¬C"
CHAIN = "property r; p o q SubPropertyOf r"
# A name, the ontology, and sources in which the last assertion, and no other, must go.
CLASHES = [
    ("an intersection", "A and B ⊑ D; D ⊑ ¬C", "A a, B a / C a"),
    ("an empty intersection", "A and B and C ⊑ ⊥", "A a, C a / B a"),
    ("an existential", PARENT, "C a, p a b / B b"),
    ("a subclass of the filler", f"{PARENT}; A ⊑ B", "C a, p a b / A b"),
    ("a filler by a range", f"{PARENT}; ∃q⁻ ⊑ B", "C a, p a b / q c b"),
    ("a sub-property", f"{PARENT}; q ⊑ p", "C a, B b / q a b"),
    ("an inverse", f"{PARENT}; q ⊑ p⁻", "C a, B b / q b a"),
    ("above the definition", "p some B ⊑ D; D ⊑ E; E ⊑ ¬C", "C a, p a b / B b"),
    ("a group", "p some B ⊑ D; DisjointClasses: A, C, D", "C a, p a b / B b"),
    ("a required value", "A ⊑ q some B; p some (q some B) ⊑ ¬C", "C a, p a b / A b"),
    ("a value that cannot be", "A and B ⊑ p some (C and D); C ⊑ ¬D", "A a / B a"),
    ("a range that cannot be", "A and B ⊑ ∃p; ∃p⁻ ⊑ C; ∃p⁻ ⊑ D; C ⊑ ¬D", "A a / B a"),
    ("a minimum that is gained", "A and B ⊑ (≥3 p); C ⊑ ¬(≥2 p)", "A a, B a / C a"),
    ("a link at the subject", PARENT, "C a, p c b, B b / = a c"),
    ("a link at the object", PARENT, "C a, p a c, B b / = b c"),
    ("transitivity", f"{PARENT}; Transitive: p", "C a, p a b, B c / p b c"),
    ("a chain", f"{CHAIN}; r some B ⊑ ¬C", "C a, p a b, B c / q b c"),
    ("the domain of a chain", f"{CHAIN}; ∃r ⊑ A; A ⊑ ¬C", "C a, p a b / q b c"),
    ("a denied class", "p some B ⊑ A", "p a b, B b / !A a"),
    ("a denied path", "Transitive: p", "p a b, p b c / !p a c"),
    ("a denied path above", "Transitive: p; p ⊑ q⁻", "p a b, p b c / !q c a"),
    ("a denied chain", CHAIN, "p a b, q b c / !r a c"),
    ("a long chain", "property r; p o q o p SubPropertyOf r", "p a b, q b c, p c d / !r a d"),
    ("a denied loop", "Reflexive: p", "A a / !p a a"),
    ("a class of everything", "⊤ ⊑ A", "B b / !A a"),
    ("a loop", "Irreflexive: p; q ⊑ p", "p a b / q a a"),
    ("a loop by a link", "Irreflexive: p", "p a b / = a b"),
    ("a value on the left", "p value b ⊑ ¬C", "C a / p a b"),
    ("a value under another name", "p value b ⊑ ¬C", "C a, p a c / = b c"),
    ("a literal on the left", 'p value "1" ⊑ ¬C', "C a, p a 2 / p a 1"),
    ("a datatype on the left", "p some xsd:string ⊑ ¬C", "C a / p a 1"),
    ("a value on the right", "A ⊑ p value b", "A a / !p a b"),
    ("a value seen from its end", "A ⊑ p value b; q ⊑ p⁻; p⁻ ⊑ q", "A a / !q b a"),
    ("a value that is a loop", "A ⊑ p value b; Irreflexive: p", "A a / A b"),
    ("a value of a disjoint property", "A ⊑ p value b; p ⊑ ¬q", "A a, q a c / = b c"),
    ("two that meet in a value", "A ⊑ p value z; B ⊑ q value z; ∃p⁻ ⊑ ¬∃q⁻", "A a / B b"),
    ("a value of a value", "A ⊑ q some D; D ⊑ p value b; ∃p⁻ ⊑ ¬C", "C b / A a"),
    (
        "a value by a definition",
        "A ⊑ q some F; F ⊑ B; F ⊑ D; B and D ⊑ p value b; ∃p⁻ ⊑ ¬C",
        "C b / A a",
    ),
    ("an assertion of the ontology", "a Type A; A ⊑ ¬C", "C b / C a"),
    ("an edge of the ontology", f"{PARENT}; a p b", "C a / B b"),
    ("a difference in the ontology", "a DifferentFrom b", "= a c / = b c"),
    ("an identity in the ontology", "a SameAs b; A ⊑ ¬C", "A a / C b"),
    ("an identity and an edge", "a SameAs b", "p a c / !p b c"),
    ("an identity that is denied", "a SameAs b", "A a / != a b"),
    ("a universal", "A ⊑ p only B; B ⊑ ¬C", "A a, p a b / C b"),
    ("a universal on a value", "A ⊑ p only xsd:integer", "A a / p a 1"),
    ("a union", "A ⊑ B or D; B ⊑ ¬E; D ⊑ ¬C", "A a, E a / C a"),
]
# A name, the ontology, the data, and the classes of `a` in the output.
CLASSES = [
    ("an existential", "D ≡ p some B; D ⊑ E", "p a b, B b", "DE"),
    ("an intersection", "A and B ⊑ D", "A a, B c, = a c", "ABD"),
    ("at the far end", "(inverse p) some B ⊑ D", "p b a, B b", "D"),
    ("the domain of a chain", f"{CHAIN}; ∃r ⊑ D", "p a b, q b c", "D"),
    ("the case that remains", "A ⊑ B or D; B ⊑ ¬C", "A a, C a", "ACD"),
    ("not from what is rejected", "D ≡ p some B; B ⊑ ¬C", "p a b, C b / B b", ""),
    ("not across a cut link", "A and B ⊑ D; A ⊑ ¬C", "A a, B c, C c / = a c", "A"),
]


def posed(ontology, sources):
    whole, said = parse(ontology, sources)
    return whole, said, list(map(as_source, said))


def texts(entries):
    return [entry["text"] for entry in entries]


@pytest.mark.parametrize("case", CLASHES, ids=lambda case: case[0])
def test_a_clash(case):
    whole, sources, files = posed(*case[1:])
    result = ontalg.mashup(whole, files)
    assert kept_by(result, sources) == {*sources[0]}
    assert result.optimal and result.rejected[0]["cause"] in ("constraint", "negation")


@pytest.mark.parametrize("case", CLASSES, ids=lambda case: case[0])
def test_the_classes_that_are_written(case):
    whole, _, files = posed(*case[1:3])
    lines = ontalg.mashup(whole, files).to_text("nt").splitlines()
    own = [line for line in lines if line.startswith("<urn:ontalg:a>") and "#type" in line]
    assert "".join(line[-4] for line in own) == case[3]
    assert ":D>" not in ontalg.mashup(whole, files, implied=False).to_text("nt")


@pytest.mark.parametrize("profile", ["EL", "QL"])
@pytest.mark.parametrize("seed", range(3))
def test_random_sources_against_the_oracle(profile, seed):
    whole, sources = whole_mashups.generate(profile, seed)
    subsets = whole_mashups.Subsets(whole, sources)
    if not subsets.maximal:
        assert any("no model" in note for note in conflicts(whole, [as_source(sources[0])]).notes)
        return
    assert whole_mashups.check(whole, subsets) and subsets.needs_background()
    whole_mashups.check_classes(whole, sources)


@pytest.mark.parametrize(
    ("name", "constraint", "via", "size"),
    [
        ("parent", ":Childless ⊑ ¬:Parent", [":Parent ≡ :child some :Person"], 3),
        ("three-classes", ":C ⊑ ¬:D", [":A and :B ⊑ :C"], 3),
        ("loop", "Irreflexive: :parent", [], 1),
        ("denied-path", "Transitive: :partOf", [], 3),
    ],
)
def test_one_conflict_and_one_rejection(command, fixtures, name, constraint, via, size):
    files = [str(fixtures / f"background/{name}.{ending}") for ending in ("dl", "ttl")]
    checked = command(f"mashup {shlex.join(files)} --check --json")
    [conflict] = json.loads(checked.stdout)["conflicts"]
    assert checked.exit_code == 1 and len(conflict["assertions"]) == size
    [entry] = ontalg.mashup(ontalg.load(files[0]), files[1:]).rejected
    for found in (conflict, entry):
        assert (found["constraint"], found["via"]) == (constraint, via)
    assert {entry["text"], *texts(entry["clashes"])} == {*texts(conflict["assertions"])}


def test_a_reason_has_the_axioms_as_their_author_wrote_them(tmp_path):
    whole, _, files = posed(PARENT, "C a, p a b / B b")
    whole.save(tmp_path / "parent.ofn")
    result = ontalg.mashup(ontalg.load(tmp_path / "parent.ofn"), files)
    assert result.rejected[0]["constraint"] == "C DisjointWith Parent"
    assert "    as Parent EquivalentTo p some B" in str(result).splitlines()


def test_a_reason_prefers_the_more_trusted_assertions():
    whole, _, files = posed(PARENT, "p a c, B c / C a / p a b, B b")
    assert texts(ontalg.mashup(whole, files).rejected[0]["clashes"]) == ["p(a, c)", "B(c)"]


def test_check_lists_each_clash_once():
    whole, _, files = posed(f"{PARENT}; B ⊑ ¬C", "C a, C c, p a b, p c b, B b, = a d, = d e")
    found = [texts(conflict["assertions"]) for conflict in conflicts(whole, files).conflicts]
    assert found == [["C(a)", "p(a, b)", "B(b)"], ["B(b)", "C(c)", "p(c, b)"]]


def test_with_chosen_terms_the_helpers_count_and_are_not_written():
    ontology = "p some B ⊑ H; H and A ⊑ D; H ⊑ G; G ⊑ ¬C"
    whole, _, files = posed(ontology, "A a, p a b, B b / C a")
    result = ontalg.mashup(whole, files, terms=["A", "B", "C", "D", "p"])
    assert texts(result.rejected) == ["C(a)"] and not result.caveats
    assert "a a A, D ;" in result.to_text().replace(":", "")


def test_an_objective_and_edited_rules_obey_it(tmp_path):
    whole, _, files = posed(PARENT, "C a, p a b / B b")
    (tmp_path / "wish.lp").write_text(':~ dropped(I), assertion(I,_,_,"B"). [1,I]')
    assert texts(ontalg.mashup(whole, files, objective=tmp_path / "wish.lp").rejected) == [
        "p(a, b)"
    ]
    copy_rules(tmp_path / "rules")
    priority = tmp_path / "rules/mashup/priority.lp"
    priority.write_text(priority.read_text("utf-8").replace("[1@T,I]", "[1@3-T,I]"), "utf-8")
    with ontalg.using(ruleset=tmp_path / "rules"):
        assert texts(ontalg.mashup(whole, files).rejected) == ["p(a, b)"]


def test_an_edit_may_pass_assertions_through_a_predicate_of_its_own(tmp_path):
    whole, _, files = posed(PARENT, "C a, p a b, C c, p c d / B b")
    copy_rules(tmp_path)
    rules = tmp_path / "mashup/background.lp"
    own = "arc(A,E) :- mine(A,E). mine(A,E) :- membership"
    rules.write_text(rules.read_text("utf-8").replace("arc(A,E) :- membership", own), "utf-8")
    with ontalg.using(ruleset=tmp_path):
        assert texts(ontalg.mashup(whole, files).rejected) == ["B(b)"]


def test_a_copy_of_the_rules_from_before_the_background_keeps_its_edits(tmp_path):
    whole, _, files = posed(f"{PARENT}; A and B ⊑ Parent", "C a, p a b, A c, C c / B b, B c")
    copy_rules(tmp_path)
    for name in ("mashup/background", "mashup/relevance", "full/individuals"):
        (tmp_path / f"{name}.lp").unlink()
    for path in tmp_path.glob("full/*.lp"):
        text = path.read_text("utf-8").replace('"individuals.lp"', '"beyond.lp"')
        path.write_text(text.replace("inferred(E,X) :- halfway(E,X,G), reach(E,G).", ""), "utf-8")
    with ontalg.using(ruleset=tmp_path):
        result = ontalg.mashup(whole, files)
    assert texts(result.rejected) == ["B(b)"]
    assert any("has no mashup/background.lp" in note for note in result.notes)
    shutil.rmtree(tmp_path / "mashup")
    with ontalg.using(ruleset=tmp_path), pytest.warns(UserWarning, match="built-in rules"):
        assert texts(ontalg.mashup(whole, files).rejected) == ["B(b)", "B(c)"]


@pytest.mark.parametrize("engine", ["clingo", "native", "datalog"])
def test_every_engine_gives_the_same(engine):
    whole, _, files = posed(f"{PARENT}; Transitive: p", "C a, p a b, = b d, B c, p e c / p d c")
    expected = ontalg.mashup(whole, files)
    with ontalg.using(engine=engine), ThreadPoolExecutor(1) as executor:
        result = ontalg.mashup(whole, files, executor=executor)
    assert texts(result.rejected) == ["p(d, c)"] and ":e a :Parent" in result.to_text()
    assert (result.to_dict(), result.to_text()) == (expected.to_dict(), expected.to_text())


@pytest.mark.parametrize("seed", seeds(1, 6))
def test_partitions_give_the_same_bytes(monkeypatch, seed):
    whole, sources = whole_mashups.generate("EL", seed + 2)
    files = [as_source(source) for source in sources]
    files += map(as_source, whole_mashups.generate("EL", seed + 9)[1])

    def answers():
        result = ontalg.mashup(whole, files, method=("priority", "implied")[seed % 2])
        subsets = [subset.to_text() for subset in maximal_subsets(whole, files, 2)]
        return result.to_dict(), result.to_text("nq"), conflicts(whole, files).to_dict(), subsets

    expected = answers()
    monkeypatch.setattr(store, "IN_MEMORY_BYTES", 10)
    assert answers() == expected and expected[0]["rejected"]


class TestLinks:
    def judged(self, ontology, sources):
        whole, _, files = posed(ontology, sources)
        return ontalg.mashup(whole, files[:-1], links=files[-1:])

    def test_a_clash_is_a_contradiction(self):
        [entry] = self.judged(PARENT, "C a, p c b, B b / = a c").rejected
        assert (entry["cause"], entry["constraint"]) == ("evidence", "C ⊑ ¬Parent")
        assert texts(entry["clashes"]) == ["C(a)", "B(b)", "p(c, b)"]

    def test_an_agreement_outweighs_it_and_then_the_data_gives_way(self):
        result = self.judged(f"{PARENT}; (≥2 q) ⊑ ⊥", "C a, p c b, q a 1, q c 1 / B b / = a c")
        [entry] = result.rejected
        assert entry["text"] == "B(b)" and "a owl:sameAs c" in texts(entry["clashes"])

    def test_a_clash_of_links_alone_is_decisive(self):
        result = self.judged("a DifferentFrom b; (≥2 q) ⊑ ⊥", "q a 1, q b 1 / = a b")
        assert texts(result.rejected) == ["a owl:sameAs b"]

    def test_an_inferred_link_against_the_ontology_is_told(self):
        whole, _, files = posed("a DifferentFrom b; (≥2 q⁻) ⊑ ⊥", "q a 1, q b 1")
        result = ontalg.mashup(whole, files, infer_links=True)
        assert not result.optimal and any("is not consistent" in note for note in result.notes)


class TestNotes:
    def notes(self, ontology, sources, **options):
        whole, _, files = posed(ontology, sources)
        return ontalg.mashup(whole, files, **options).notes

    @pytest.mark.parametrize(
        ("ontology", "axiom"),
        [
            ("A and B ⊑ D; D ⊑ ¬(≥2 q)", "D ⊑ ¬(≥2 q)"),
            ("(≥2 q) ⊑ D; A and D ⊑ ¬B", "(≥2 q) ⊑ D"),
            ("a SameAs b; (≥2 q) ⊑ ⊥", "(≥2 q) ⊑ ⊥"),
            ("a Type D; D ⊑ ¬(≥2 q)", "D ⊑ ¬(≥2 q)"),
            ("Transitive: q; Irreflexive: q", "Irreflexive: q"),
        ],
    )
    @pytest.mark.parametrize("terms", [None, ["A", "B", "q"]])
    def test_a_mixture_gets_one_that_names_the_axiom(self, ontology, axiom, terms):
        notes = self.notes(ontology, "A a, B a, q a 1, q b 2, q a 3", terms=terms)
        [note] = [note for note in notes if "conflicts may be incomplete" in note]
        assert axiom in note

    @pytest.mark.parametrize(
        "counts", ["(≥2 q) ⊑ ⊥; A and B ⊑ ⊥", "C ⊑ ¬(≥2 q)", "B ⊑ ¬(≥2 q); B and C ⊑ D"]
    )
    def test_counts_that_the_background_does_not_meet_get_none(self, counts):
        assert self.notes(f"{PARENT}; {counts}", "A a, C a, p a b, B b, q a 1") == ()

    @pytest.mark.parametrize(
        ("ontology", "sources", "is_told"),
        [
            ("Transitive: p", "p a b, p c d, = b c", True),
            ("Transitive: p", "p a b, p a c", False),
            ("Transitive: p; q ⊑ p⁻", "p a b, q c b", True),
            (CHAIN, "p a b, q b c", True),
            (CHAIN, "q a b, p b c", False),
        ],
    )
    def test_edges_that_are_left_out(self, ontology, sources, is_told):
        assert any("leaves out the edges" in n for n in self.notes(ontology, sources)) == is_told
        assert not any("leaves out" in n for n in self.notes(ontology, sources, implied=False))

    def test_greedy_says_what_it_misses(self):
        [note] = self.notes(PARENT, "C a, p a b / B b", method="greedy")
        assert note.startswith("the method greedy reads only the constraints")

    def test_assertions_without_a_model_are_left_out(self):
        whole, _, files = posed(f"{PARENT}; z Type A; z Type not A", "C a, p a b / B b")
        result = ontalg.mashup(whole, files)
        assert texts(result.rejected) == ["B(b)"]
        assert "its own assertions have no model" in result.notes[0]

    def test_unless_a_class_axiom_leads_to_them(self):
        [note] = self.notes("A ⊑ p value z; z Type B; z Type not B", "A a")
        assert note.endswith("has no model, so no data agrees with it")


@pytest.mark.parametrize(
    "ontology",
    [
        "A ⊑ ¬B; A ⊑ p some C",
        "A ⊑ ¬B; D and E ⊑ A",
        "A ⊑ ¬B; C and p some C ⊑ A; C ⊑ E; E ⊑ A",
        "A ⊑ ¬B; Transitive: p; z Type A",
        "A ⊑ ¬B; ∃p ⊑ A; A and C and p some C ⊑ q some C",
        "A ⊑ ¬B; ∃p ⊑ A; p some C ⊑ q some C",
        "A ⊑ ¬B; C and A ⊑ q some C; D and C ⊑ q some A; ∃p ⊑ D; D ⊑ ¬B",
    ],
)
def test_background_that_leads_nowhere_never_sees_the_data(ontology):
    whole, _, files = posed(ontology, "A a, p a b, C b / B a")
    with logging_jobs() as jobs:
        ontalg.mashup(whole, files).to_text()
    assert jobs and "background" not in {job.files[0].stem for job in jobs}


def test_only_what_leads_there_is_read():
    whole, _, files = posed(f"{PARENT}; ∃q ⊑ B; A ⊑ ¬B", "C a, p a b, q b c, A c, A d")
    with logging_jobs() as jobs:
        conflicts(whole, files)
    facts = next(job.facts for job in jobs if job.files[0].stem == "background")
    assert [len(facts[name]) for name in ("in_data", "edge", "membership")] == [2, 1, 2]
