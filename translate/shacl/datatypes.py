"""Tests for the values of a datatype.

A mashup keeps "40" as an integer, and sh:datatype would refuse even "40"^^xsd:int. So what
`ranges.read_as` does is spelled here as patterns, in the syntax that XPath and Python share.
Where a pattern cannot be exact it takes more, and never less.
"""

from math import isfinite

from ..terms.datatypes import INTEGER_BOUNDS, KNOWN_DATATYPES, lies_within
from ..terms.namespaces import OWL, RDF, XSD
from ..terms.triples import Literal
from .terms import SH, Test, any_of

_DIGITS = r"([0-9]+\.?[0-9]*|\.[0-9]+)"
_EXPONENT = "[eE][+-]?[0-9]+"
_NUMBER = f"[+-]?{_DIGITS}({_EXPONENT})?"
_ZERO = rf"\+?(0+\.?0*|\.0+)({_EXPONENT})?"
# With an exponent, the digits do not tell how large a number is, nor always whether it is whole.
_SHIFTED = rf"{_DIGITS}[eE]\+?0*[1-9][0-9]*|[0-9]*0\.?0*[eE]-[0-9]+"
_ZONE = "(Z|[+-](0[0-9]|1[0-4]):[0-5][0-9])?"
_END = rf"(\.0+)?{_ZONE}"
_YEAR, _MONTH, _DAY = "-?[0-9]{4,}", "(0[1-9]|1[0-2])", "(0[1-9]|[12][0-9]|3[01])"
_LEAP_YEAR = "-?([0-9]{2,}(0[48]|[2468][048]|[13579][26])|[0-9]*([02468][048]|[13579][26])00)"
_DATE = (
    f"({_YEAR}-({_MONTH}-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)"
    f"|{_LEAP_YEAR}-02-29)"
)
_TIME = r"(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]|24:00:00)(\.[0-9]+)?"
_DURATION = r"-?P([0-9]+Y)?([0-9]+M)?([0-9]+D)?(T([0-9]+H)?([0-9]+M)?([0-9]+(\.[0-9]+)?S)?)?"

_NUMBERS = sorted(d for d in KNOWN_DATATYPES if lies_within(d, OWL + "rational"))
_STRINGS = sorted(d for d in KNOWN_DATATYPES if lies_within(d, XSD + "string"))
_MOMENTS = [XSD + "dateTime", XSD + "dateTimeStamp"]
_DURATIONS = [XSD + name for name in ("duration", "dayTimeDuration", "yearMonthDuration")]


def _whole(digits: str) -> str:
    """Any spelling of the unsigned whole numbers that have these digits."""
    return rf"(0*({digits})(\.0*)?([eE][+-]?0+)?|{_SHIFTED})"


def _up_to(bound: float) -> str:
    """The numbers from 1: the shorter ones, and those that are the same up to a lower digit."""
    if not isfinite(bound):
        return "[1-9][0-9]*"
    text = str(int(bound))
    lower = (
        f"{text[:place]}[{int(not place)}-{int(digit) - 1}][0-9]{{{len(text) - place - 1}}}"
        for place, digit in enumerate(text)
        if int(digit) > int(not place)
    )
    return "|".join([f"[1-9][0-9]{{0,{len(text) - 2}}}", *lower, text])


def _between(least: float, greatest: float) -> str:
    forms = [rf"\+?{_whole(_up_to(greatest))}"] if greatest > 0 else []
    forms += [f"-{_whole(_up_to(-least))}"] if least < 0 else []
    return "|".join(forms + [f"-?{_ZERO}"] * (least <= 0 <= greatest))


_PATTERNS = {
    **dict.fromkeys((XSD + "decimal", OWL + "real", OWL + "rational"), _NUMBER),
    **{iri: _between(*bounds) for iri, bounds in INTEGER_BOUNDS.items()},
    **dict.fromkeys((XSD + "double", XSD + "float"), f"{_NUMBER}|[+-]?INF|NaN"),
    **dict.fromkeys(_MOMENTS, rf"{_DATE}(T{_TIME})?{_ZONE}"),
    **dict.fromkeys(_DURATIONS, _DURATION),
    XSD + "boolean": rf"[tT][rR][uU][eE]|[fF][aA][lL][sS][eE]|{_ZERO}|\+?{_whole('1')}",
    XSD + "date": f"{_DATE}(T00:00:00)?{_END}",
    XSD + "time": _TIME + _ZONE,
    XSD + "gYear": f"{_YEAR}{_END}|[+-]?{_whole('[1-9][0-9]{3,}')}",
    XSD + "gYearMonth": f"{_YEAR}-{_MONTH}{_END}",
    XSD + "gMonth": f"--{_MONTH}{_END}",
    XSD + "gMonthDay": f"--{_MONTH}-{_DAY}{_END}",
    XSD + "gDay": f"---{_DAY}{_END}",
    XSD + "hexBinary": rf"([0-9A-Fa-f]{{2}})*|\+?{_whole('[1-9][0-9]([0-9]{2})*')}",
}
# The datatypes that can spell a value of each. Any other has only itself.
_SPELLERS = {
    **{iri: family for family in (_NUMBERS, _STRINGS, _MOMENTS, _DURATIONS) for iri in family},
    OWL + "real": _NUMBERS,
    RDF + "PlainLiteral": [*_STRINGS, RDF + "langString", RDF + "PlainLiteral"],
}
_TOLD_APART = {*_PATTERNS, *_SPELLERS, RDF + "langString", XSD + "anyURI", XSD + "base64Binary"}


def readable_as(datatype: str) -> Test:
    """Whatever a mashup keeps as a value of a property with this range."""
    test: Test = {"nodeKind": SH + ("IRIOrLiteral" if datatype == XSD + "anyURI" else "Literal")}
    if datatype not in _PATTERNS:
        return test
    spellings: list[Test] = [{"pattern": Literal(rf"^\s*({_PATTERNS[datatype]})\s*$")}]
    if _SPELLERS.get(datatype) is _NUMBERS:
        spellings.append({"datatype": OWL + "rational"})
    return test | any_of(spellings)


def typed_as(datatype: str) -> list[Test]:
    """A readable value that passes one of these needs no cast. With none, no value does."""
    spellers = _SPELLERS.get(datatype, [datatype]) if datatype in _TOLD_APART else []
    return [{"datatype": each} for each in spellers]
