"""The value of a literal, so that two spellings of one value can be told to be the same.

The value spaces are those of OWL 2: integers and decimals share one, while floats and doubles
each have their own. A literal that is ill-typed, or of an unknown datatype, equals only itself.
"""

import math
import re
import struct
from collections.abc import Callable
from datetime import datetime, timedelta
from decimal import Context
from functools import partial

from .namespaces import OWL, RDF, XSD
from .triples import Literal

_SPACE = " \t\r\n"
_INTEGER = re.compile(r"[+-]?[0-9]+").fullmatch
_DECIMAL = re.compile(r"([+-]?)(?=\.?[0-9])([0-9]*)(?:\.([0-9]*))?").fullmatch
_FLOAT = re.compile(r"[+-]?(?:(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|INF)|NaN").fullmatch
_ZONE = r"(Z|[+-](?:0[0-9]|1[0-4]):[0-5][0-9])?"
_RATIONAL = re.compile(r"([+-]?[0-9]{1,99})/(0*[1-9][0-9]{0,98})").fullmatch
_MOMENT = re.compile(
    r"(-?\d{4,20})(-\d\d-\d\d)T(\d\d:\d\d:\d\d)(?:\.(\d+))?" + _ZONE, re.ASCII
).fullmatch
_CALENDAR = re.compile(r"([-\d:]*\d)(?:\.(\d+))?" + _ZONE, re.ASCII).fullmatch
_DURATION = re.compile(
    r"(-?)P(?=.)(?:(#)Y)?(?:(#)M)?(?:(#)D)?(?:T(?=.)(?:(#)H)?(?:(#)M)?(?:(#)(?:\.([0-9]+))?S)?)?".replace(
        "#", "[0-9]{1,99}"
    )
).fullmatch


def value_of(literal: Literal) -> Literal:
    """One spelling for all the literals that have this one's value."""
    return known_value(literal) or literal


def known_value(literal: Literal) -> Literal | None:
    """As `value_of`, but None for a literal that is ill-typed, or of an unknown datatype."""
    text, datatype, language = literal
    if not datatype:
        return Literal(text, "", language.lower()) if language else literal
    if datatype == RDF + "PlainLiteral":
        text, at, language = text.rpartition("@")
        return Literal(text, "", language.lower()) if at else None
    if datatype == OWL + "rational":
        return _rational(text.strip(_SPACE))
    if datatype not in _SPACES:
        return None
    space, spell = _SPACES[datatype]
    spelling = spell(text.strip(_SPACE) if space else text)
    return None if spelling is None else Literal(spelling, space)


def _rational(text: str) -> Literal | None:
    if not (found := _RATIONAL(text)):
        return None
    common = math.gcd(int(found[1]), int(found[2]))
    above, below = int(found[1]) // common, int(found[2]) // common
    if pow(10, below.bit_length(), below):  # Its decimals do not end.
        return Literal(f"{above}/{below}", OWL + "rational")
    return known_value(Literal(f"{Context(prec=500).divide(above, below):f}", XSD + "decimal"))


def has_known_values(datatype: str) -> bool:
    return datatype in _SPACES


def _decimal(text: str) -> str | None:
    if not (found := _DECIMAL(text)):
        return None
    digits = f"{found[2].lstrip('0') or '0'}.{(found[3] or '').rstrip('0')}".rstrip(".")
    return "-" + digits if found[1] == "-" and digits != "0" else digits


def _integer(least: float, greatest: float, text: str) -> str | None:
    digits = _decimal(text) if _INTEGER(text) else None
    # Python refuses to read very long integers, and no bound is near them.
    return digits if digits and least <= int(digits[:40]) <= greatest else None


def _double(text: str) -> str | None:
    return _spell_float(float(text)) if _FLOAT(text) else None


def _float(text: str) -> str | None:
    if not _FLOAT(text):
        return None
    try:
        return _spell_float(struct.unpack("<f", struct.pack("<f", float(text)))[0])
    except OverflowError:
        return _spell_float(math.copysign(math.inf, float(text)))


def _spell_float(number: float) -> str:
    return repr(number).replace("inf", "INF").replace("nan", "NaN")


def _fraction(digits: str | None) -> str:
    return f".{digits or ''}".rstrip("0").rstrip(".")


def _moment(text: str) -> str | None:
    if not (found := _MOMENT(text)):
        return None
    year, day, time, fraction, zone = found.groups()
    # Python has the years 1 to 9999 alone, but the calendar repeats itself every 400.
    shift = int(year) // 400 * 400 - 2000
    day = f"{int(year) - shift}{day}"
    try:
        if time == "24:00:00":
            moment = datetime.fromisoformat(f"{day}T00:00:00{zone or ''}") + timedelta(days=1)
        else:
            moment = datetime.fromisoformat(f"{day}T{time}{zone or ''}")
        moment = moment.replace(tzinfo=None) - (moment.utcoffset() or timedelta())
    except (ValueError, OverflowError):
        return None
    year = f"{moment.year + shift:0{4 + (moment.year + shift < 0)}}"
    return year + moment.isoformat()[4:] + _fraction(fraction) + ("Z" if zone else "")


def _calendar(text: str) -> str | None:
    found = _CALENDAR(re.sub(r"[+-]00:00$", "Z", text))
    return found and found[1] + _fraction(found[2]) + (found[3] or "")


def _duration(text: str) -> str | None:
    if not (found := _DURATION(text)):
        return None
    years, months, days, hours, minutes, seconds = (int(n or 0) for n in found.groups()[1:7])
    seconds += 60 * (minutes + 60 * (hours + 24 * days))
    length = f"P{12 * years + months}MT{seconds}{_fraction(found[8])}S"
    return length if length == "P0MT0S" else found[1] + length


def _hexadecimal(text: str) -> str | None:
    return text.upper() if re.fullmatch(r"(?:[0-9A-Fa-f]{2})*", text) else None


def _token(text: str) -> str:
    return re.sub(f"[{_SPACE}]+", " ", text).strip(" ")


_TRUTHS = {"1": "true", "true": "true", "0": "false", "false": "false"}
_INTEGER_RANGES = {
    "integer": (-math.inf, math.inf),
    "nonNegativeInteger": (0, math.inf),
    "positiveInteger": (1, math.inf),
    "nonPositiveInteger": (-math.inf, 0),
    "negativeInteger": (-math.inf, -1),
}
for _name, _bits in (("long", 64), ("int", 32), ("short", 16), ("byte", 8)):
    _INTEGER_RANGES[_name] = (-(2 ** (_bits - 1)), 2 ** (_bits - 1) - 1)
    _INTEGER_RANGES["unsigned" + _name.title()] = (0, 2**_bits - 1)

# By datatype: the datatype that stands for its value space, and how a value is spelled there.
_SPACES: dict[str, tuple[str, Callable[[str], str | None]]] = {
    XSD + "string": ("", str),
    XSD + "normalizedString": ("", partial(re.sub, f"[{_SPACE}]", " ")),
    XSD + "decimal": (XSD + "decimal", _decimal),
    XSD + "double": (XSD + "double", _double),
    XSD + "float": (XSD + "float", _float),
    XSD + "boolean": (XSD + "boolean", _TRUTHS.get),
    XSD + "dateTime": (XSD + "dateTime", _moment),
    XSD + "dateTimeStamp": (XSD + "dateTime", _moment),
    XSD + "hexBinary": (XSD + "hexBinary", _hexadecimal),
    XSD + "base64Binary": (XSD + "base64Binary", partial(re.sub, f"[{_SPACE}]", "")),
    **{XSD + name: ("", _token) for name in ("token", "language", "Name", "NCName", "NMTOKEN")},
    **{
        XSD + name: (XSD + "decimal", partial(_integer, *bounds))
        for name, bounds in _INTEGER_RANGES.items()
    },
    **{
        XSD + name: (XSD + name, _calendar)
        for name in ("date", "time", "gYear", "gYearMonth", "gMonth", "gMonthDay", "gDay")
    },
    **{
        XSD + name: (XSD + "duration", _duration)
        for name in ("duration", "dayTimeDuration", "yearMonthDuration")
    },
}
