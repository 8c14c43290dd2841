import pytest

from ontalg.translate.terms.prefixes import joined_prefixes


@pytest.mark.parametrize(
    ("namespace", "name"),
    [
        ("http://edas#", "edas"),
        ("http://example.org/shop/v2/", "shop"),
        ("http://example.org/2020/01/gigs.owl#", "gigs"),
        ("https://www.example.org/ontology#", "example"),
        ("urn:x-books:", "x-books"),
        ("http://xmlns.com/foaf/0.1/", "foaf"),
        ("http://example.org/foaf/", "foaf2"),
        ("http://example.org/taken/", "taken2"),
        ("http://127.0.0.1/", "ns2"),
    ],
)
def test_a_second_default_namespace_is_named_by_a_word_of_it(namespace, name):
    parts = [{"": "urn:first:"}, {"": namespace}, {"taken": "urn:third:"}]
    assert joined_prefixes(parts) == {"": "urn:first:", name: namespace, "taken": "urn:third:"}


def test_a_name_that_any_file_gives_it_comes_first():
    parts = [{"": "urn:a:", "p": "urn:p:"}, {"": "urn:b:", "p": "urn:q:"}, {"bee": "urn:b:"}]
    assert joined_prefixes(parts) == {"": "urn:a:", "p": "urn:p:", "bee": "urn:b:", "p2": "urn:q:"}
