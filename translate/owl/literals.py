"""Literals, as the OWL syntaxes and OBO give them."""

from ..terms.namespaces import RDF, XSD
from ..terms.triples import Literal

TRUE = Literal("true", XSD + "boolean")
_PLAIN = RDF + "PlainLiteral"
_STRINGS = (XSD + "string", RDF + "langString", _PLAIN)


def literal(text: str, datatype: str = "", language: str = "") -> Literal:
    """A string takes one form, whichever of its datatypes it was given."""
    if language or not datatype:
        return tuple.__new__(Literal, (text, "", language))
    if datatype == _PLAIN and "@" in text:
        before, _, tag = text.rpartition("@")
        if not tag or (tag.isascii() and tag.replace("-", "").isalnum()):
            return Literal(before, "", tag)
    return Literal(text, "" if datatype in _STRINGS else datatype)
