"""The one form that OWL axioms take, whatever their syntax, and how they read in words.

An expression is an IRI, or a tuple that starts with a word of the Manchester syntax:

    ("and", C, ...)   ("or", C, ...)   ("not", C)   ("oneOf", a, ...)   ("facets", D, (f, v), ...)
    ("some", p, C)    ("only", p, C)   ("value", p, a)   ("Self", p)
    ("min", p, n, C)  ("max", p, n, C) ("exactly", p, n, C)
    ("inverse", p)    ("chain", p, ...)                   ("malformed", what is wrong)

Data ranges are written like classes, and data properties like object properties.
"""

import json
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import Any, TypeAlias

from .terms.namespaces import EVERYTHING, NOTHING, OWL, RDFS, THING
from .terms.triples import Literal

Expression: TypeAlias = str | tuple[Any, ...]
Shorten: TypeAlias = Callable[[str], str]

ANY_LITERAL = RDFS + "Literal"
TOP_PROPERTIES = frozenset({OWL + "topObjectProperty", OWL + "topDataProperty"})
BOTTOM_PROPERTIES = frozenset({OWL + "bottomObjectProperty", OWL + "bottomDataProperty"})
NEVER_TERMS = EVERYTHING | {NOTHING} | TOP_PROPERTIES | BOTTOM_PROPERTIES

CHARACTERISTICS = (
    *("Functional", "InverseFunctional", "Symmetric", "Asymmetric"),
    *("Transitive", "Reflexive", "Irreflexive"),
)
# What stands in each place: a class (c), a property (p) or neither (-). The last one repeats.
_PLACES = {
    **dict.fromkeys(("and", "or", "not", "SubClassOf", "EquivalentTo", "DisjointWith"), "c"),
    **dict.fromkeys(("DisjointUnionOf", "DatatypeDefinition"), "c"),
    **dict.fromkeys(("inverse", "chain", "Self", "SubPropertyOf", "InverseOf"), "p"),
    **dict.fromkeys(("EquivalentProperties", "DisjointProperties", *CHARACTERISTICS), "p"),
    **dict.fromkeys(("some", "only", "Domain", "Range"), "pc"),
    **dict.fromkeys(("min", "max", "exactly"), "p-c"),
    **dict.fromkeys(("Fact", "NegativeFact"), "-p-"),
    "value": "p-",
    "facets": "c-",
    "HasKey": "cp",
    "Type": "-c",
}
_SYMMETRIC = frozenset(
    {"EquivalentTo", "DisjointWith", "EquivalentProperties", "DisjointProperties", "InverseOf"}
    | {"SameAs", "DifferentFrom"}
)
_INFIX = {
    "EquivalentProperties": "EquivalentTo",
    "DisjointProperties": "DisjointWith",
    "DatatypeDefinition": "EquivalentTo",
}
_HEADINGS = {
    "EquivalentTo": "EquivalentClasses",
    "DisjointWith": "DisjointClasses",
    "SameAs": "SameIndividual",
    "DifferentFrom": "DifferentIndividuals",
}
_FACETS = {"minInclusive": ">=", "minExclusive": ">", "maxInclusive": "<=", "maxExclusive": "<"}


class Anonymous(str):
    """A blank node. Its label tells it from others, but is never shown or sorted by."""

    __slots__ = ()

    def __repr__(self) -> str:
        return "[]"


class Axiom(tuple[Any, ...]):
    """A keyword and its operands, such as ("SubClassOf", C, D) or ("Fact", a, p, b)."""

    __slots__ = ()

    def describe(self, shorten: Shorten) -> str:
        keyword: str = self[0]
        operands = self[1:]
        if keyword == "Rule":
            body, head = (", ".join(in_words(x, shorten) for x in part) for part in operands[:2])
            return f"Rule: {body} -> {head}"
        if keyword == "Malformed":
            return " ".join(in_words(operand, shorten, nested=True) for operand in operands)
        words = [in_words(operand, shorten) for operand in operands]
        if keyword in CHARACTERISTICS:
            return f"{keyword}: {words[0]}"
        if keyword in ("Fact", "NegativeFact"):
            return "not " * (keyword == "NegativeFact") + " ".join(words)
        if keyword in _SYMMETRIC and len(words) != 2:
            return f"{_HEADINGS.get(keyword, keyword)}: {', '.join(words)}"
        return f"{words[0]} {_INFIX.get(keyword, keyword)} {', '.join(words[1:])}"


def axiom(keyword: str, *operands: Any) -> Axiom:
    """An axiom whose unordered operands are in one order, so that its repetitions are equal."""
    if keyword in _SYMMETRIC:
        # In a longer list, a repeated member is a slip. A class disjoint with itself is empty.
        members = set(operands) if len(set(operands)) > 1 else operands[:2]
        return Axiom((keyword, *sorted(members, key=lambda x: (type(x) is tuple, repr(x)))))
    return Axiom((keyword, *operands))


def malformed(cause: str) -> Expression:
    return ("malformed", cause)


def inverse(property: Expression) -> Expression:
    if isinstance(property, tuple) and property[0] == "inverse":
        return property[1]  # type: ignore[no-any-return]
    return ("inverse", property)


def subexpressions(expression: tuple[Any, ...]) -> list[tuple[Any, ...]]:
    """An axiom or expression, and every compound expression inside it."""
    found = [expression]
    for each in found:
        found += [operand for operand in each if type(operand) is tuple]
    return found


def collect_terms(expression: tuple[Any, ...], classes: set[str], properties: set[str]) -> None:
    """Add the terms that an axiom or expression uses. Datatypes go with the classes."""
    for index, is_class in _term_places(expression[0], len(expression)):
        if type(operand := expression[index]) is str:
            (classes if is_class else properties).add(operand)
        else:
            collect_terms(operand, classes, properties)


def terms_in(expression: tuple[Any, ...]) -> Iterator[tuple[bool, str]]:
    """The terms from left to right, each after whether it stands as a class or a datatype."""
    for index, is_class in _term_places(expression[0], len(expression)):
        if type(operand := expression[index]) is str:
            yield is_class, operand
        else:
            yield from terms_in(operand)


@lru_cache(maxsize=1024)
def _term_places(word: str, size: int) -> list[tuple[int, bool]]:
    """The index of each operand that holds terms, and whether it stands as a class."""
    places = _PLACES.get(word, "-")
    kinds = places.ljust(size, places[-1])[: size - 1]
    return [(index, kind == "c") for index, kind in enumerate(kinds, 1) if kind != "-"]


def in_words(expression: Any, shorten: Shorten, nested: bool = False) -> str:
    """An expression, a name or a literal in the Manchester syntax."""
    if isinstance(expression, Anonymous):
        return "[]"
    if isinstance(expression, str):
        return shorten(expression)
    if isinstance(expression, Literal):
        text, datatype, language = expression
        suffix = f"@{language}" if language else f"^^{shorten(datatype)}" if datatype else ""
        return json.dumps(text, ensure_ascii=not text.isprintable()) + suffix
    word, *operands = expression
    if word == "malformed":
        return f"[{operands[0]}]"
    if word == "oneOf":
        return "{" + ", ".join(in_words(member, shorten) for member in operands) + "}"
    if word == "facets":
        facets = ", ".join(
            f"{_FACETS.get(facet.rpartition('#')[2]) or shorten(facet)} {in_words(value, shorten)}"
            for facet, value in operands[1:]
        )
        return f"{in_words(operands[0], shorten)}[{facets}]"
    if word in ("min", "max", "exactly"):
        word = f"{word} {operands.pop(1)}"
        if operands[1] == THING:
            del operands[1]
    parts = [in_words(operand, shorten, nested=True) for operand in operands]
    if word in ("and", "or", "chain"):
        text = f" {'o' if word == 'chain' else word} ".join(parts)
    elif word in ("not", "inverse"):
        text = f"{word} {parts[0]}"
    else:
        text = " ".join([parts[0], word, *parts[1:]])
    return f"({text})" if nested else text
