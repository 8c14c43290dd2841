"""Theories written on one line."""

from ontalg.translate.language import Theory
from ontalg.translate.notation.parser import parse_document
from ontalg.translate.terms.namespaces import BARE


def theory(text, classes="", properties=""):
    """The `.dl` statements of a text, where ";" ends a line, over these further bare names."""
    declared = Theory(names(classes), names(properties))
    if not text:
        return declared
    heading = f"property {properties}\n" if properties else ""
    return parse_document(heading + text.replace(";", "\n"), "<test>").theory | declared


def names(text):
    return frozenset(BARE + name for name in text.split())
