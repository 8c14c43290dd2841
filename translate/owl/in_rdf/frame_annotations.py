"""The annotations that `frames` has checked and passed over, decoded on demand."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import TypeAlias

from ...terms.annotations import (
    HEADLINE_PROPERTIES,
    Annotation,
    Deferred,
    in_order,
    without_bare_twins,
)
from ...terms.triples import Literal, Node
from ..literals import literal

# By subject: the start and end of each stretch of its annotations, one after the other.
Spans: TypeAlias = dict[str, tuple[int, ...]]

_ENTITIES = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_VALUE = r'(?: (\w++:\w)\w++="([^"]*+)")?(?:/>|>([^<]*+)</[^>]*+>)'
_leaves = re.compile(rf"<([^ >]++){_VALUE}").findall
_reifications = re.compile(
    rf'<owl:annotatedProperty rdf:resource="([^"]*+)"/>\s++<owl:annotatedTarget{_VALUE}'
    r"((?:\n {8}<[^>]*+>(?:(?<=/>)|[^<]*+<[^>]*+>))++)"
).findall
_openings = re.compile(
    rb'<(?:owl:annotatedProperty [^"]*+"[^"]*+"/>\s++<|(?!/|owl:Axiom|owl:annotatedSource))'
    rb'[^ />]++(?: [^"]*+"[^"]*+")?'
).findall
_references = re.compile(rb"&(?!amp;|lt;|gt;|quot;|apos;)(#[0-9]{1,7};|#x[0-9A-Fa-f]{1,6};)?")
_reference = re.compile(r"&([^;]*);")
_REMEMBERED = 50_000


def has_plain_references(data: bytes, start: int, end: int) -> bool:
    """Whether each & starts a reference that `unescape` knows."""
    for spelled in set(_references.findall(data, start, end)):
        code = _code(spelled[:-1].decode()) if spelled else 0
        if not (code in (9, 10, 13) or 0x20 <= code < 0xD800 or 0xE000 <= code < 0x110000):
            return False
    return True


def unescape(text: str) -> str:
    if "&" not in text:
        return text
    return _reference.sub(lambda x: _ENTITIES.get(x[1]) or chr(_code(x[1])), text)


def _code(reference: str) -> int:
    return int(reference[2:], 16) if reference[1] == "x" else int(reference[1:])


class FrameAnnotations:
    def __init__(
        self,
        data: bytes,
        tags: Mapping[str, str],
        spans: Spans,
        read: Mapping[str, Sequence[Annotation]],
    ) -> None:
        """`read` is what the general reader found on the same subjects."""
        self._data = data
        self._tags = tags
        self._spans = spans
        self._read = read
        self._properties = {iri: iri for iri in tags.values()}
        self._nested: dict[str, tuple[Annotation, ...]] = {}
        headlines = "|".join(re.escape(t) for t, iri in tags.items() if iri in HEADLINE_PROPERTIES)
        self._headlines = re.compile(rf"<({headlines}){_VALUE}")

    def mapping(self) -> Deferred:
        return Deferred(self._spans, self._decode, self._headline, self._samples)

    def _stretches(self, subject: str) -> Iterator[bytes]:
        spans = self._spans[subject]
        return (self._data[spans[n] : spans[n + 1]] for n in range(0, len(spans), 2))

    def _decode(self, subject: str) -> list[Annotation]:
        found = [*self._read.get(subject, ())]
        new, properties, nested = tuple.__new__, self._properties, self._nested
        for stretch in map(bytes.decode, self._stretches(subject)):
            if stretch[0] == "\n":
                found += self._plain(_leaves(stretch))
                continue
            for property, attribute, quoted, text, on in _reifications(stretch):
                value = _value(attribute, quoted, text)
                annotations = nested.get(on) or self._decode_nested(on)
                found.append(new(Annotation, (properties[property], value, annotations)))
        return without_bare_twins(found)

    def _headline(self, subject: str) -> list[Annotation]:
        found = [*self._read.get(subject, ())]
        for stretch in self._stretches(subject):
            if stretch[:1] == b"\n":
                found += self._plain(self._headlines.findall(stretch.decode()))
        return found

    def _samples(self) -> list[Annotation] | None:
        """One for each opening tag, with no text."""
        openings = set()
        for spans in self._spans.values():
            for n in range(0, len(spans), 2):
                openings.update(_openings(self._data, spans[n], spans[n + 1]))
        found = [each for read in self._read.values() for each in read]
        for opening in map(bytes.decode, openings):
            if "PlainLiteral" in opening:  # Its text may hold a language.
                return None
            *reified, (tag, attribute, quoted, _) = _leaves(opening + "></>")
            property = reified[0][2] if reified else self._tags[tag]
            found.append(Annotation(property, _value(attribute, quoted, "")))
        return found

    def _plain(self, leaves: list[tuple[str, str, str, str]]) -> list[Annotation]:
        new, tags = tuple.__new__, self._tags
        return [
            new(Annotation, (tags[tag], _value(attribute, quoted, text), ()))
            for tag, attribute, quoted, text in leaves
        ]

    def _decode_nested(self, text: str) -> tuple[Annotation, ...]:
        """A few sources stand behind most definitions and synonyms, so they are remembered."""
        if len(self._nested) >= _REMEMBERED:
            self._nested.clear()
        found = self._nested[text] = in_order(self._plain(_leaves(text)))
        return found


def _value(attribute: str, quoted: str, text: str) -> Node:
    if not attribute:
        return tuple.__new__(Literal, (unescape(text) if "&" in text else text, "", ""))
    if attribute == "rdf:r":
        return unescape(quoted)
    if attribute == "rdf:d":
        return literal(unescape(text), unescape(quoted))
    return literal(unescape(text), "", quoted)
