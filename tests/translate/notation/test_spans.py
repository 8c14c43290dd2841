"""The names in a printed line are told from the words between them."""

import pytest

from ontalg.translate.notation.spans import spans
from ontalg.translate.terms.names import Names


@pytest.mark.parametrize(
    ("line", "names"),
    {
        "x:a.b ⊑ ¬(≥2 <urn:p>⁻)": "x:a.b <urn:p>",
        "A ≡ B and (p⁻ some C)": "A B p C",
        "some ⊑ value some and": "some value and",
        "A ⊑ p min 2 some or p max 1 and B": "A p some p B",
        "Transitive: o": "o",
        "p o o ⊑ p": "p o p",
    }.items(),
)
def test_a_word_is_a_name_where_an_operand_may_start(line, names):
    found = list(spans(line, Names({"x": "urn:x:"})))
    assert [text for text, iri in found if iri] == names.split()
    assert "".join(text for text, _ in found) == line
