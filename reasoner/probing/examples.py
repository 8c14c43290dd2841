"""A violation in words: an individual, with what the source states of it."""

from collections import defaultdict
from collections.abc import Collection

from ..translate.language import Role
from ..translate.notation.printer import Printer
from ..translate.terms.names import one_line
from ..translate.terms.namespaces import XSD
from ..translate.terms.triples import Literal, Node
from ..translate.terms.values import known_value
from .counts import BLANK, MOST_STATED, NAME, Counts, Term

_MOST_VALUES = 4
_LONGEST_TEXT = 80
_BARE = {XSD + name for name in ("decimal", "double", "float", "boolean")}


def in_words(example: str, terms: Collection[Term], counts: Counts, printer: Printer) -> str:
    """Such as: ex:Lyon has ex:population 513275, 522228."""

    def words(node: Node) -> str:
        if isinstance(node, str):
            return "[]" if node.startswith("_:") else printer.shorten(node)
        # An endpoint may have respelled it.
        value = known_value(node)
        if value and value.datatype in _BARE:
            return value.text
        text, _, language = value or node
        cut = text[:_LONGEST_TEXT] + "…" * (len(text) > _LONGEST_TEXT)
        return f'"{one_line(cut)}"' + (language and f"@{language}")

    if example == BLANK:
        return "a blank node"
    stated: dict[Term, list[str]] = defaultdict(list)
    for term, node in (counts.about(example, terms) if terms else None) or ():
        stated[term].append(words(node))
    classes = sorted(printer.shorten(term) for term in stated if isinstance(term, str))
    parts = [f"has type {', '.join(classes)}"] * bool(classes)
    for role in sorted(term for term in stated if isinstance(term, Role)):
        values, property = sorted(stated[role]), printer.shorten(role.property)
        number = f"{len(values) - _MOST_VALUES:,} " * (sum(map(len, stated.values())) < MOST_STATED)
        more = f" and {number}more" * (len(values) > _MOST_VALUES)
        verb = f"is the {property} of" if role.inverted else f"has {property}"
        parts.append(f"{verb} {', '.join(values[:_MOST_VALUES])}{more}")
    subject = words(example[1:] if example.startswith(NAME) else Literal(example[1:]))
    return f"{subject} {'; '.join(parts)}".rstrip()
