"""How IRIs, blank nodes and literals are spelled."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from ..errors import InputError
from ..terms.names import Names, bracket
from ..terms.namespaces import BARE
from ..terms.triples import Literal, Node

Key = TypeVar("Key")

# The letters that Turtle and every edition of XML agree on.
LETTER = r"A-Za-zÀ-ÖØ-öø-ı"
_NAME_END = rf"(?:[{LETTER}0-9_.\-]*[{LETTER}0-9_\-])?"
_is_prefix = re.compile(rf"(?:[{LETTER}]{_NAME_END})?").fullmatch
is_language_tag = re.compile(r"[A-Za-z]+(?:-[A-Za-z0-9]+)*").fullmatch

_odd_in_label = re.compile(r"^[^A-Za-z]|[^A-Za-z0-9]")
_odd_in_string = re.compile(r'["\\\x00-\x1f\x7f\x85\u2028\u2029\ud800-\udfff]')
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}


class Spellings(dict[Key, str]):
    """Spells each key once."""

    def __init__(self, spell: Callable[[Key], str]) -> None:
        self._spell = spell

    def __missing__(self, key: Key) -> str:
        text = self[key] = self._spell(key)
        return text


class Prefixes:
    """The prefixes on offer, and those that have been used so far."""

    def __init__(
        self,
        prefixes: Mapping[str, str],
        terms: Iterable[str],
        usable: Callable[[str, str], bool] = lambda prefix, namespace: True,
    ) -> None:
        def preference(binding: tuple[str, str]) -> tuple[bool, bool, int, str]:
            prefix = binding[0]
            return (not prefix, prefix not in prefixes, len(prefix), prefix)

        self.offered = {"": BARE} | Names(prefixes, list(terms)).prefixes
        self.by_namespace: dict[str, str] = {}
        for prefix, namespace in sorted(self.offered.items(), key=preference):
            if _is_prefix(prefix) and ":" in namespace and usable(prefix, namespace):
                self.by_namespace.setdefault(namespace, prefix)
        namespaces = "|".join(map(re.escape, sorted(self.by_namespace, key=len, reverse=True)))
        self._split = re.compile(rf"({namespaces or '(?!)'})([{LETTER}0-9_]{_NAME_END})").fullmatch
        self.used: dict[str, str] = {}

    def shorten(self, iri: str) -> str | None:
        found = self._split(iri)
        if found is None:
            return None
        prefix = self.by_namespace[found[1]]
        self.used[prefix] = found[1]
        return f"{prefix}:{found[2]}"


def is_blank(node: Node) -> bool:
    return isinstance(node, str) and node.startswith("_:")


def blank_label(node: str) -> str:
    """A label that every syntax accepts. Different nodes get different labels."""
    return _odd_in_label.sub(lambda found: f"_{ord(found[0]):x}_", node[2:]) or "_"


def resource(node: str) -> str:
    return "_:" + blank_label(node) if node.startswith("_:") else bracket(node)


def needs_escape(text: str) -> bool:
    """Several times as fast as the pattern, for the many texts that need none."""
    return '"' in text or "\\" in text or not text.isprintable()


def escape(text: str) -> str:
    return _odd_in_string.sub(_escape_one, text)


def _escape_one(found: re.Match[str]) -> str:
    return _ESCAPES.get(found[0]) or f"\\u{ord(found[0]):04X}"


def suffix(literal: Literal, spellings: Mapping[str, str]) -> str:
    """What follows a literal's closing quote in Turtle and N-Triples."""
    if not literal.language:
        return literal.datatype and "^^" + spellings[literal.datatype]
    if not is_language_tag(literal.language):
        raise InputError(
            f"Turtle and N-Triples cannot hold the language tag {literal.language!r} "
            f"of {literal.text[:60]!r}; write RDF/XML or JSON-LD instead"
        )
    return "@" + literal.language
