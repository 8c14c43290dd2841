"""Whether a value is in a datatype, and what it would be if it were read as one."""

import re
from decimal import Decimal

from .datatypes import KNOWN_DATATYPES
from .namespaces import OWL, RDF, RDFS, XSD
from .triples import Literal, Node
from .values import has_known_values, known_value

_ZONE = r"(?:Z|[+-](?:0\d|1[0-4]):[0-5]\d)?"
_YEAR, _MONTH, _DAY = r"-?\d{4,}", r"(?:0[1-9]|1[0-2])", r"(?:0[1-9]|[12]\d|3[01])"
# `known_value` tells the spellings of these apart, but takes any digits for one.
_CALENDAR = {
    XSD + name: re.compile(form + _ZONE, re.ASCII).fullmatch
    for name, form in {
        "date": f"{_YEAR}-{_MONTH}-{_DAY}",
        "time": r"(?:(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?|24:00:00)",
        "gYear": _YEAR,
        "gYearMonth": f"{_YEAR}-{_MONTH}",
        "gMonth": f"--{_MONTH}",
        "gMonthDay": f"--{_MONTH}-{_DAY}",
        "gDay": f"---{_DAY}",
    }.items()
}
_a_day = re.compile(rf"({_YEAR}-\d\d-\d\d)(?:T00:00:00(?:\.0+)?)?({_ZONE})", re.ASCII).fullmatch
_a_number = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?", re.ASCII).fullmatch
_DECIMAL, _DATE, _MOMENT = XSD + "decimal", XSD + "date", XSD + "dateTime"
_FRACTIONS = (OWL + "real", OWL + "rational")
_TOLD_BY_FORM = (*_FRACTIONS, RDF + "langString", RDF + "PlainLiteral", XSD + "anyURI")
# `is_in` takes any token for one of these. The patterns tell the sure cases.
_OF_NAMES = {
    XSD + name: re.compile(form, re.ASCII).fullmatch
    for name, form in {
        "NMTOKEN": r"[\w.:-]+",
        "Name": r"[A-Za-z_:][\w.:-]*",
        "NCName": r"[A-Za-z_][\w.-]*",
        "language": r"[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*",
    }.items()
}


def is_in(literal: Literal, datatype: str) -> bool:
    """A datatype whose values are not known here holds every literal."""
    value = known_value(literal)
    if datatype == RDF + "langString":
        return bool(value and value.language)
    if datatype == RDF + "PlainLiteral":
        return bool(value and not value.datatype)
    if datatype in _FRACTIONS:
        return bool(value and value.datatype in (_DECIMAL, OWL + "rational"))
    if datatype == XSD + "anyURI":
        return literal.datatype == datatype
    if not has_known_values(datatype):
        return True
    if value is None or known_value(Literal(value.text, datatype)) != value:
        return False
    if datatype == _DATE and (day := _a_day(value.text)):
        return known_value(Literal(f"{day[1]}T00:00:00", _MOMENT)) is not None
    return datatype not in _CALENDAR or bool(_CALENDAR[datatype](value.text))


def is_known(literal: Literal) -> bool:
    """Whether its value is known, so that it surely differs from any other known one."""
    return known_value(literal) is not None or literal.datatype == XSD + "anyURI"


def membership(literal: Literal, datatype: str) -> bool | None:
    """As `is_in`, but None where that is not certain."""
    if not is_known(literal):
        return datatype in (literal.datatype, RDFS + "Literal") or None
    if not (has_known_values(datatype) or datatype in _TOLD_BY_FORM):
        return datatype == RDFS + "Literal" or None
    found = is_in(literal, datatype)
    if found and datatype in _OF_NAMES:
        return bool(_OF_NAMES[datatype](literal.text)) or None
    # OWL 2 does not say which values its datatypes share with others, such as xsd:gMonth.
    is_of_owl = {datatype, literal.datatype} <= KNOWN_DATATYPES | {"", RDF + "langString"}
    return found if found or is_of_owl else None


def read_as(node: Node, datatype: str) -> Literal | None:
    """The value of this datatype that a node's text spells, if there is one. Nothing is rounded."""
    if isinstance(node, str):
        is_address = datatype == XSD + "anyURI" and not node.startswith("_:")
        return Literal(node, datatype) if is_address else None
    if datatype == RDF + "langString":
        return node  # Nobody can tell its language.
    if datatype in (XSD + "string", RDF + "PlainLiteral"):
        return Literal(node.text)
    text = node.text.strip()
    spellings = [text, text.lower()]
    if _a_number(text):
        plain = f"{Decimal(text):f}"
        spellings.append(plain.rstrip("0").rstrip(".") if "." in plain else plain)
    if day := _a_day(text):
        spellings += (day[1] + day[2], f"{day[1]}T00:00:00{day[2]}")
    candidates = (Literal(s, _DECIMAL if datatype in _FRACTIONS else datatype) for s in spellings)
    return next((literal for literal in candidates if is_in(literal, datatype)), None)
