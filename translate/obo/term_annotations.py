"""The annotations of the [Term] stanzas, which stay text until they are wanted."""

import re
from collections.abc import Collection, Iterator

from ..terms.annotations import Annotation, Deferred
from .clause_annotations import ClauseAnnotations, text_annotation
from .stanzas import BULK_TAGS, QUOTATION, Stanza
from .vocabulary import ID, NAMESPACE, SYNONYM_TYPE, SYNONYMS, XREF, property_of

_clauses = re.compile(r"\n[^\S\n]*+([\w-]++)[^\S\n]*+:(.*+)").findall
_headlines = re.compile(
    r"\n[^\S\n]*+(name|is_obsolete|property_value(?=: *+\S*(?:abel|deprecated)))[^\S\n]*+:(.*+)"
).findall
# How to see, without reading all lines, that a property is in use.
_SIGNS = {
    **{iri: rf'" {scope}\b' for scope, iri in SYNONYMS.items()},
    SYNONYM_TYPE: r'" (?:EXACT|NARROW|BROAD|RELATED) [^[{!]',
    XREF: rf"\n(?:xref:|(?:def|synonym): {QUOTATION}[^[\n]*+\[[^]])",
    **{property_of(tag): rf"\n{tag}:" for tag in {*BULK_TAGS, "def"} - {"xref", "property_value"}},
}


class TermAnnotations:
    def __init__(
        self, text: str, clauses: ClauseAnnotations, logical_tags: Collection[str], namespace: str
    ) -> None:
        """`namespace` is that of the terms that name none."""
        self._text = text
        self._clauses = clauses
        self._logical_tags = logical_tags
        self._namespace = namespace
        self._stanzas: dict[str, tuple[tuple[str, int, int], ...]] = {}
        self.mapping = Deferred(self._stanzas, self._decode, self._headline)

    def add(self, term: str, stanza: Stanza) -> None:
        self._stanzas[term] = (*self._stanzas.get(term, ()), (stanza.id, stanza.start, stanza.end))

    def _decode(self, term: str) -> list[Annotation]:
        read, logical = self._clauses.read, self._logical_tags
        found = []
        has_namespace = not self._namespace
        for name, start, end in self._stanzas[term]:
            found.append(text_annotation(ID, name))
            for tag, value in _clauses(self._text, start, end):
                if tag not in logical:
                    has_namespace = has_namespace or tag == "namespace"
                    found.append(read(tag, value.strip()))
        if not has_namespace:
            found.append(text_annotation(NAMESPACE, self._namespace))
        return found

    def _headline(self, term: str) -> list[Annotation]:
        return [
            self._clauses.read(tag, value.strip())
            for _, start, end in self._stanzas[term]
            for tag, value in _headlines(self._text, start, end)
        ]

    def properties(self) -> Iterator[str]:
        """Those that the bulk of the file uses."""
        if not self._stanzas:
            return
        text = self._text
        yield from (ID, NAMESPACE) if self._namespace else (ID,)
        yield from (iri for iri, sign in _SIGNS.items() if re.search(sign, text))
        names = set(re.findall(r"\nproperty_value: *+(\S++) ", text))
        yield from map(self._clauses.property, names)
        blocks = "".join(set(re.findall(r"\{.*+", text)))
        keys = set(re.findall(r'[{,] *+([^\s={},"]++)="', blocks))
        yield from (found[0] for found in self._clauses.of_qualifiers([(key, "") for key in keys]))
