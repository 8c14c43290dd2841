"""Finding terms, reading about them, and choosing many at once."""

import pytest

from support.workbench import iris, names

X = "http://purl.obolibrary.org/obo/X_000000"


@pytest.fixture
def organs(bench, fixtures):
    return bench.upload("organs.obo", (fixtures / "workbench/organs.obo").read_bytes())


def test_a_card_has_the_definition_the_synonyms_and_the_parents(bench, organs):
    card = bench.get(organs, "term", iri=f"{X}2")
    assert card["definitions"] == ["The chief cell of the liver."]
    assert card["synonyms"] == ["hepatic cell"]
    assert [parent["label"] for parent in card["parents"]] == ["cell"]
    assert "no term" in bench.get(organs, "term", iri="urn:x")["error"]


def test_search_finds_synonyms_and_puts_obsolete_terms_last(bench, organs):
    rows = bench.get(organs, "terms", search="hepatic")["rows"]
    assert [(row["name"], row["synonym"], row["obsolete"]) for row in rows] == [
        ("X:0000002", "hepatic cell", False),
        ("X:0000007", None, True),
    ]
    assert names(bench.get(organs, "terms", search="cell")["rows"]) == ["X:0000001", "X:0000002"]


def test_equivalent_classes_appear_once_and_families_are_whole(bench):
    item = bench.upload("a.dl", "Cat ≡ Feline\nCat ⊑ Pet\nPet ⊑ Animal\nTabby ⊑ Feline\nclass Rock")
    (row,) = bench.get(item, "terms", parent=iris(["Pet"]))["rows"]
    assert (row["name"], names(row["equivalents"]), row["children"]) == ("Cat", ["Feline"], 1)
    below = bench.get(item, "term/descendants", iri=iris(["Pet"]))["terms"]
    above = bench.get(item, "term/ancestors", iri=iris(["Tabby"]))["terms"]
    assert names(below) == ["Pet", "Cat", "Tabby"]
    assert names(above) == ["Tabby", "Cat", "Pet", "Animal"]


def test_a_pasted_list_may_spell_terms_in_any_way(bench, organs):
    text = (
        f'# seeds\nX:0000001 ! cell\n Hepatic Cell\n"liver", kidney\tlivre\n<{X}6> {X}3\nX_0000001'
    )
    found = bench.post(organs, "terms", text=text)
    assert [term["iri"][-1] for term in found["terms"]] == list("124563")
    (problem,) = found["problems"]
    assert problem.startswith("unknown term 'livre'; did you mean X:0000004")


def test_an_ambiguous_entry_is_not_guessed(bench):
    item = bench.upload("a.dl", "prefix a: <urn:a:>\nprefix b: <urn:b:>\na:Cat ⊑ b:Cat")
    found = bench.post(item, "terms", text="Cat")
    assert found == {"terms": [], "problems": ["'Cat' is ambiguous: it could be a:Cat, b:Cat"]}
