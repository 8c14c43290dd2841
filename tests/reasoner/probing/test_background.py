"""A probe under definitions and chains."""

import ontalg
from ontalg.probing import opening
from support import servers

ONTOLOGY = "Parent ≡ child some Person\nParent ⊑ ¬Childless\nIrreflexive: child"
HEAD = "@prefix : <urn:ontalg:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
CLASH = ":a a :Childless ; :child :b . :b a :Person . :c :child :b ."


def probed(data, ontology=ONTOLOGY, **options):
    return ontalg.probe((HEAD + data).encode(), ontalg.parse(ontology), **options)


def test_a_clash_breaks_an_axiom_that_is_no_candidate():
    [finding] = probed(CLASH).broken
    assert finding[:4] == ("Childless ⊑ ¬Parent", "broken", None, 1)
    assert finding.examples == ("a has type Childless; has child b",)
    assert probed(CLASH.replace(":a a", ":z a")).broken[0].examples[0].startswith("z has")
    assert probed(CLASH.replace(" ; ", " . :z ")).broken == ()


def test_a_loop_through_a_link():
    found = probed(":a :child :b . :a owl:sameAs :b .")
    assert [finding.constraint for finding in found.broken] == ["Irreflexive: child"]


def test_a_name_of_the_ontology_may_be_any_of_those_that_are_linked():
    data = ":a a :B . :a owl:sameAs :z ."
    assert len(probed(data, "z Type A\nA ⊑ ¬B").broken) == 1


def test_the_classes_of_a_definition_are_counted():
    found = probed(CLASH + ":d a :Parent .")
    [finding] = found.broken
    assert finding.violations == 1 and finding.support is not None
    assert not found.ontology.implies("Parent ⊑ ¬Childless")
    assert {f.support for f in found.findings if f.constraint.startswith("Parent ⊑ child")} == {3}


def test_an_endpoint_is_copied_or_else_the_verdict_says_what_was_not_probed(tmp_path, monkeypatch):
    with servers.oxigraph(tmp_path, (HEAD + CLASH).encode()) as address:
        assert len(ontalg.probe(address, ontalg.parse(ONTOLOGY)).broken) == 1
        monkeypatch.setattr(opening, "MOST_COPIED", 1)
        found = ontalg.probe(address, ontalg.parse(ONTOLOGY))
    assert str(found).splitlines()[0].endswith("0 broken, 2 not probed")
    assert any("it was only counted" in note for note in found.notes)
