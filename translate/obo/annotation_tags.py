"""Annotations as lines of an OBO file. One that does not fit its tag becomes a property_value."""

import re
from collections.abc import Iterable, Sequence
from typing import TypeAlias

from ..owl.outgoing.ontology import OwlOntology
from ..terms.annotations import Annotation
from ..terms.namespaces import COMMENT, LABEL, OBO_IN_OWL, XSD
from ..terms.triples import Literal, Node
from .ids import Ids
from .vocabulary import (
    BOOLEAN_TAGS,
    ID,
    PROPERTIES,
    SHORTHAND,
    SYNONYM_TYPE,
    SYNONYMS,
    XREF,
    property_of,
)

# A tag and its value.
Line: TypeAlias = tuple[str, str]

_TEXT_TAGS = ("name", "namespace", "comment", "created_by", "creation_date")
_QUOTED_TAGS = ("def", "expand_expression_to", "expand_assertion_to")
_NAME_TAGS = ("subset", "replaced_by", "consider")
_ONCE = frozenset({*_TEXT_TAGS, "def"})
_SCOPES = {iri: scope for scope, iri in SYNONYMS.items()}
_TAGS = {
    property_of(tag): tag
    for tag in (*_TEXT_TAGS, *_QUOTED_TAGS, *_NAME_TAGS, *BOOLEAN_TAGS, "alt_id", "xref")
} | dict.fromkeys(_SCOPES, "synonym")
_FLAGS_OF_TERMS = ("is_obsolete", "builtin", "is_anonymous")
# On a relation, the other flags would change the logic if they were true.
_HARMLESS_FLAGS = (*_FLAGS_OF_TERMS, "is_cyclic", "is_anti_symmetric")
_HEADER_TAGS = {COMMENT: "remark"} | {
    property_of(tag): tag
    for tag in (
        *("format-version", "date", "saved-by", "auto-generated-by"),
        *("default-namespace", "namespace-id-rule"),
    )
}
_DEFAULT_NAMESPACE = property_of("default-namespace")
_QUALIFIERS = {property_of(tag): tag for tag in ("name", "comment", "def", "xref")}
_LOGICAL_QUALIFIERS = re.compile(r"gci_.*|all_some|all_only|.*[cC]ardinality")
_ESCAPES = {"\\": "\\\\", "\n": "\\n", "\r": "\\n", "\t": "\\t"}
_IN_QUOTES, _UNQUOTED, _IN_XREF = (
    str.maketrans(_ESCAPES | {mark: "\\" + mark for mark in marks})
    for marks in ('"', "!{}", '!{}",[] ')
)
_odd_unquoted = re.compile(r"[\\!{}\n\r\t]|^ | $").search
_odd_in_xref = re.compile(r'[\\!{}",\[\]\s]').search
_is_date = re.compile(r"\d\d:\d\d:\d{4} \d\d:\d\d").fullmatch


def in_quotes(text: str) -> str:
    if '"' in text or "\\" in text or not text.isprintable():
        text = text.replace("\r\n", "\n").translate(_IN_QUOTES)
    return f'"{text}"'


def unquoted(text: str) -> str:
    if not _odd_unquoted(text):
        return text
    return re.sub(r"^ | $", r"\\W", text.replace("\r\n", "\n").translate(_UNQUOTED))


class Lines:
    def __init__(self, ids: Ids, ontology: OwlOntology) -> None:
        self._has_languages = bool(ontology.survey.languages())
        self._ids = ids
        self._left_out = ontology.left_out
        said = (each for each in ontology.header.annotations if each[0] == _DEFAULT_NAMESPACE)
        self._by_default = [("namespace", unquoted(each.value[0])) for each in said][:1]

    def of(
        self, subject: str, kinds: Sequence[str], annotations: Sequence[Annotation]
    ) -> list[Line]:
        lines = []
        taken = set()
        if self._has_languages:
            annotations = sorted(annotations, key=_english_first)
        for annotation in annotations:
            property, value, nested = annotation
            tag = _TAGS.get(property)
            if tag and tag not in taken and (text := self._value(tag, annotation, subject, kinds)):
                lines.append((tag, text))
                if tag in _ONCE:
                    taken.add(tag)
            elif property not in (ID, SHORTHAND) or nested or value[0] != self._ids[subject]:
                lines += self._property_value(annotation)
        # In the OWL API's order, so that a file which it wrote changes little.
        lines.sort(key=lambda line: line[1].lower().replace('"', "\0"))
        return [line for line in lines if line not in self._by_default]

    def of_header(self, annotations: Iterable[Annotation]) -> list[Line]:
        lines: list[Line] = []
        for annotation in annotations:
            property, value, nested = annotation
            tag = _HEADER_TAGS.get(property)
            text = value.text if isinstance(value, Literal) and not value.datatype else ""
            is_free = tag == "remark" or all(other != tag for other, _ in lines)
            if tag and text and is_free and (tag != "date" or _is_date(text)):
                lines.append((tag, unquoted(self._text(value)) + self._braces(nested)))
            else:
                lines += self._property_value(annotation, in_header=True)
        return lines

    def qualifiers(self, annotations: Iterable[Annotation]) -> list[str]:
        found = []
        for property, value, nested in annotations:
            key = property.removeprefix(OBO_IN_OWL)
            if key == property or key in PROPERTIES or _LOGICAL_QUALIFIERS.fullmatch(key):
                key = name if ":" in (name := self._ids[property]) else property
            if "=" in key or "," in key or (isinstance(value, str) and value.startswith("_:")):
                self._left_out["annotation"] += 1
                continue
            self._left_out["annotation"] += len(nested)
            found.append(f"{_QUALIFIERS.get(property, key)}={in_quotes(self._text(value))}")
        return found

    def _value(self, tag: str, annotation: Annotation, subject: str, kinds: Sequence[str]) -> str:
        """What follows the tag, or nothing if the annotation does not fit it."""
        _, value, nested = annotation
        if not isinstance(value, Literal):
            fits = tag in _NAME_TAGS and not value.startswith("_:")
            return self._ids[value] + self._braces(nested) if fits else ""
        text, datatype, _ = value
        if tag in BOOLEAN_TAGS:
            fits = text in ("true", "false") and _takes_flag(kinds, tag, text)
            return text + self._braces(nested) if fits else ""
        if datatype or not text:
            return ""
        if tag == "synonym" or tag in _QUOTED_TAGS:
            return self._quoted(annotation)
        if tag in _TEXT_TAGS:
            return unquoted(self._text(value)) + self._braces(nested)
        if tag != "xref":
            fits = tag != "subset" and ":" in text and not _odd_in_xref(text)
            return self._text(value) + self._braces(nested) if fits else ""
        if "Class" not in kinds and self._ids.xrefs_rename(subject):
            return ""
        text, rest = self._xref(annotation)
        return text + self._braces(rest)

    def _xref(self, annotation: Annotation) -> tuple[str, Sequence[Annotation]]:
        """An xref with its description, and its other annotations."""
        text, nested = self._text(annotation.value), annotation.annotations
        text = text.translate(_IN_XREF) if _odd_in_xref(text) else text
        for each in nested:
            if each.property == LABEL and not each.annotations:
                described = f"{text} {in_quotes(self._text(each.value))}"
                return described, [other for other in nested if other is not each]
        return text, nested

    def _quoted(self, annotation: Annotation) -> str:
        property, value, nested = annotation
        words = [in_quotes(self._text(value))]
        if property in _SCOPES:
            words.append(_SCOPES[property])
        xrefs, rest = [], []
        for each in nested:
            if each[0] == XREF and each[1][0]:
                xref, unsaid = self._xref(each)
                xrefs.append(xref)
                if unsaid:
                    self._left_out["annotation"] += len(unsaid)
            elif each[0] == SYNONYM_TYPE and len(words) == 2 and isinstance(each.value, str):
                words.append(self._ids[each.value])
                self._left_out["annotation"] += len(each.annotations)
            else:
                rest.append(each)
        return f"{' '.join(words)} [{', '.join(sorted(xrefs, key=str.lower))}]{self._braces(rest)}"

    def _property_value(self, annotation: Annotation, in_header: bool = False) -> list[Line]:
        property, value, nested = annotation
        if isinstance(value, Literal):
            self._left_out["language tag"] += bool(value.language)
            text = f"{in_quotes(value.text)} {self._ids[value.datatype or XSD + 'string']}"
        elif value.startswith("_:"):
            self._left_out["annotation"] += 1
            return []
        else:
            text = name if ":" in (name := self._ids[value]) else value
        name = self._ids[property]
        # The OWL API knows no idspace in the header.
        if ":" not in name or (in_header and name.partition(":")[0] in self._ids.spaces):
            name = property
        return [("property_value", f"{name} {text}{self._braces(nested)}")]

    def _text(self, value: Node) -> str:
        """A value as plain text, in a place where OBO has nothing else."""
        if isinstance(value, str) or value.datatype:
            self._left_out["type of a value"] += 1
        elif value.language:
            self._left_out["language tag"] += 1
        return value if isinstance(value, str) else value.text

    def _braces(self, annotations: Sequence[Annotation]) -> str:
        qualifiers = annotations and self.qualifiers(annotations)
        return " {" + ", ".join(qualifiers) + "}" if qualifiers else ""


def _takes_flag(kinds: Sequence[str], tag: str, truth: str) -> bool:
    if "Class" in kinds:
        return tag in _FLAGS_OF_TERMS
    return truth == "false" or tag in _HARMLESS_FLAGS or "AnnotationProperty" in kinds


def _english_first(annotation: Annotation) -> bool:
    language = annotation.value.language if isinstance(annotation.value, Literal) else ""
    return language.partition("-")[0].lower() not in ("", "en")
