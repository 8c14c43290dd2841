"""The datatypes of OWL 2: which lie within which, and which share no value."""

from collections.abc import Iterable
from math import inf

from .namespaces import OWL, RDF, RDFS, XSD

INTEGER_BOUNDS: dict[str, tuple[float, float]] = {
    XSD + name: bounds
    for name, bounds in {
        "integer": (-inf, inf),
        "nonNegativeInteger": (0, inf),
        "positiveInteger": (1, inf),
        "nonPositiveInteger": (-inf, 0),
        "negativeInteger": (-inf, -1),
        **{
            name: (-(2 ** (bits - 1)), 2 ** (bits - 1) - 1)
            for name, bits in {"long": 64, "int": 32, "short": 16, "byte": 8}.items()
        },
        **{
            f"unsigned{name}": (0, 2**bits - 1)
            for name, bits in {"Long": 64, "Int": 32, "Short": 16, "Byte": 8}.items()
        },
    }.items()
}
_STRINGS = ("string", "normalizedString", "token", "NMTOKEN", "Name", "NCName", "language")
# Each from the widest to the narrowest. Two families share no value.
_FAMILIES = (
    (OWL + "real", OWL + "rational", XSD + "decimal", XSD + "integer"),
    (RDF + "PlainLiteral", *(XSD + name for name in _STRINGS)),
    (XSD + "dateTime", XSD + "dateTimeStamp"),
    (RDF + "XMLLiteral",),
    *((XSD + name,) for name in ("double", "float", "boolean", "hexBinary", "base64Binary")),
    (XSD + "anyURI",),
)
_PLACES = {iri: (n, depth) for n, names in enumerate(_FAMILIES) for depth, iri in enumerate(names)}
_PLACES |= dict.fromkeys(INTEGER_BOUNDS, _PLACES[XSD + "integer"])

KNOWN_DATATYPES = frozenset({*_PLACES, RDFS + "Literal"})


def lies_within(narrow: str, wide: str) -> bool:
    """Whether every value of one datatype is a value of another, as far as OWL 2 says."""
    if narrow == wide or wide == RDFS + "Literal":
        return True
    if narrow in INTEGER_BOUNDS and wide in INTEGER_BOUNDS:
        (low, high), (lowest, highest) = INTEGER_BOUNDS[narrow], INTEGER_BOUNDS[wide]
        return lowest <= low and high <= highest
    if narrow not in _PLACES or wide not in _PLACES:
        return False
    return _PLACES[narrow][0] == _PLACES[wide][0] and _PLACES[narrow] > _PLACES[wide]


def share_no_value(one: str, other: str) -> bool:
    if one in INTEGER_BOUNDS and other in INTEGER_BOUNDS:
        lows, highs = zip(INTEGER_BOUNDS[one], INTEGER_BOUNDS[other], strict=True)
        return bool(max(lows) > min(highs))
    return one in _PLACES and other in _PLACES and _PLACES[one][0] != _PLACES[other][0]


def most_values(datatypes: Iterable[str]) -> float:
    """How many values all of these can have in common."""
    bounds = [
        INTEGER_BOUNDS.get(iri, (0, 1) if iri == XSD + "boolean" else (-inf, inf))
        for iri in datatypes
    ]
    lows, highs = zip((-inf, inf), *bounds, strict=True)
    return float(min(highs) - max(lows) + 1)
