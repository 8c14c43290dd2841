import pytest

from ontalg.translate.terms.namespaces import OWL, RDF, RDFS, XSD
from ontalg.translate.terms.ranges import is_in, read_as
from ontalg.translate.terms.triples import Literal


def typed(text, name=""):
    return Literal(text, name and XSD + name)


@pytest.mark.parametrize(
    ("literal", "datatype"),
    [
        (typed("40.0", "decimal"), XSD + "nonNegativeInteger"),
        (typed("7", "byte"), OWL + "real"),
        (typed("true", "boolean"), XSD + "boolean"),
        (typed("x", "token"), XSD + "string"),
        (typed("-0044-03-15", "date"), XSD + "date"),
        (typed("2024-02-29+01:00", "date"), XSD + "date"),
        (Literal("x", "", "en"), RDF + "langString"),
        (typed("anything", "integer"), RDFS + "Literal"),
        (typed("12 km"), "http://example.org/length"),
    ],
)
def test_a_value_is_in_its_range(literal, datatype):
    assert is_in(literal, datatype)


@pytest.mark.parametrize(
    ("node", "name", "text"),
    [
        (typed(" 40 "), "integer", "40"),
        (typed("4.0e1", "double"), "integer", "40"),
        (Literal("40", "", "en"), "integer", "40"),
        (typed("40", "integer"), "double", "40"),
        (typed("1990", "integer"), "gYear", "1990"),
        (typed("True"), "boolean", "true"),
        (typed("2020-01-02T00:00:00Z", "dateTime"), "date", "2020-01-02Z"),
        (typed("2020-01-02", "date"), "dateTime", "2020-01-02T00:00:00"),
        ("http://example.org/", "anyURI", "http://example.org/"),
        (typed("n/a"), "integer", None),
        (typed(""), "integer", None),
        (typed("1,200", "integer"), "integer", None),
        (typed("40.5"), "integer", None),
        (typed("-1", "integer"), "nonNegativeInteger", None),
        (typed("1e999999999"), "integer", None),
        (typed("2023-02-29", "date"), "date", None),
        (typed("12", "date"), "date", None),
        (typed("2020-01-02T10:00:00", "dateTime"), "date", None),
        ("http://example.org/", "integer", None),
        ("_:b", "anyURI", None),
    ],
)
def test_a_value_outside_its_range_is_read_without_loss_or_not_at_all(node, name, text):
    assert isinstance(node, str) or not is_in(node, XSD + name)
    assert read_as(node, XSD + name) == (None if text is None else typed(text, name))
