"""The annotation that one line of an OBO file gives."""

import re
from collections.abc import Iterable, Iterator

from ..owl.literals import literal
from ..terms.annotations import Annotation, in_order
from ..terms.namespaces import LABEL, XSD
from ..terms.triples import Literal, Node
from .identifiers import Identifiers
from .stanzas import QUOTATION, Qualifiers, bare, quotation, unescape
from .vocabulary import BOOLEAN_TAGS, SYNONYM_TYPE, SYNONYMS, XREF, property_of

# With the spellings of OBO 1.0.
SYNONYM_TAGS = {"synonym": "RELATED", **{f"{scope.lower()}_synonym": scope for scope in SYNONYMS}}
QUOTED_TAGS = frozenset({"def", "expand_expression_to", "expand_assertion_to", *SYNONYM_TAGS})
_XREF_TAGS = frozenset({"xref", "xref_analog", "xref_analogous", "xref_unknown", "xref_unk"})
_ID_TAGS = frozenset({"subset", "replaced_by", "consider"})
# These shape an axiom, and are no annotations of it.
_LOGICAL_QUALIFIERS = frozenset(
    {"cardinality", "minCardinality", "maxCardinality", "all_some", "all_only"}
    | {"gci_relation", "gci_filler"}
)
_XREF = rf'((?:[^"\\,\]]++|\\.?)*+)(?:{QUOTATION})?'
# Scope and type, the list of xrefs, and the rest.
_after_quotation = re.compile(rf"([^[{{!]*+)(?:\[((?:{_XREF}[,\"]?)*+)\]?)?(.*)").match
_listed_xrefs = re.compile(_XREF).findall
_described_xref = re.compile(rf'((?:[^"\\]++|\\.)*+){QUOTATION}(.*)').match
_REMEMBERED = 50_000


def text_annotation(property: str, text: str, nested: tuple[Annotation, ...] = ()) -> Annotation:
    return tuple.__new__(Annotation, (property, tuple.__new__(Literal, (text, "", "")), nested))


class ClauseAnnotations:
    def __init__(self, iris: Identifiers) -> None:
        self._iris = iris
        self._endings: dict[str, tuple[str | None, tuple[Annotation, ...]]] = {}

    def read(self, tag: str, value: str) -> Annotation:
        """Whatever is out of spec is kept as text."""
        if tag in QUOTED_TAGS:
            return self._quoted(tag, value)
        if tag in _XREF_TAGS:
            return self._xref(value)
        if tag == "property_value" and (found := self._property_value(value)):
            return found
        text, qualifiers = bare(value)
        text = unescape(text)
        node: Node = tuple.__new__(Literal, (text, "", ""))
        if tag in _ID_TAGS and text and " " not in text:
            node = self._iris[text]
        elif tag in BOOLEAN_TAGS and text.startswith(("true", "false")):
            node = Literal("true" if text[0] == "t" else "false", XSD + "boolean")
        nested = self.of_qualifiers(qualifiers) if qualifiers else ()
        return tuple.__new__(Annotation, (property_of(tag), node, nested))

    def property(self, name: str) -> str:
        """What a property_value names. OBO 1.2 let a colon follow."""
        return self._iris[unescape(name).removesuffix(":")]

    def _qualifier(self, key: str) -> str:
        return self._iris[key] if ":" in key or key in self._iris.relations else property_of(key)

    def of_qualifiers(
        self, qualifiers: Qualifiers, others: Iterable[Annotation] = ()
    ) -> tuple[Annotation, ...]:
        found = (
            text_annotation(self._qualifier(key), text)
            for key, text in qualifiers
            if key not in _LOGICAL_QUALIFIERS
        )
        return in_order((*found, *others))

    def _quoted(self, tag: str, value: str) -> Annotation:
        if found := quotation(value):
            text, ending = found
        else:
            text, ending = unescape(value[1:] if value.startswith('"') else bare(value)[0]), ""
        scope, nested = self._endings.get(ending) or self._read_ending(ending)
        is_synonym = tag in SYNONYM_TAGS
        property = SYNONYMS[scope or SYNONYM_TAGS[tag]] if is_synonym else property_of(tag)
        return text_annotation(property, text, nested)

    def _read_ending(self, ending: str) -> tuple[str | None, tuple[Annotation, ...]]:
        """What follows a quotation. A few endings are most of a file's, so they are remembered."""
        parts = _after_quotation(ending)
        assert parts
        words, listed, *_, rest = parts.groups()
        kinds = words.split()
        scope = kinds.pop(0) if kinds and kinds[0] in SYNONYMS else None
        nested = [Annotation(SYNONYM_TYPE, self._iris[unescape(kind)]) for kind in kinds]
        nested += _xrefs(listed or "")
        if len(self._endings) >= _REMEMBERED:
            self._endings.clear()
        found = self._endings[ending] = scope, self.of_qualifiers(bare(" " + rest)[1], nested)
        return found

    def _xref(self, value: str) -> Annotation:
        text, qualifiers = bare(value)
        labels = []
        if '"' in text and (found := _described_xref(value)):
            text, labels = found[1].rstrip(), [text_annotation(LABEL, unescape(found[2]))]
            qualifiers = bare(" " + found[3])[1]
        nested = self.of_qualifiers(qualifiers, labels) if qualifiers or labels else ()
        return text_annotation(XREF, unescape(text), nested)

    def _property_value(self, value: str) -> Annotation | None:
        name, *others = value.split(None, 1) or [""]
        if not others:
            return None
        quoted = quotation(others[0])
        rest, qualifiers = bare(" " + quoted[1] if quoted else others[0])
        parts = [*(quoted or ())[:1], *map(unescape, rest.split())]
        node: Node
        match parts:
            case [text, datatype]:
                node = literal(text, self._iris[datatype])
            case [text] if not quoted or re.fullmatch(r"[\w.+-]+:\S+", text):
                node = self._iris[text]
            case [text]:
                node = Literal(text)
            case _:
                return None
        nested = self.of_qualifiers(qualifiers) if qualifiers else ()
        return Annotation(self.property(name), node, nested)


def _xrefs(listed: str) -> Iterator[Annotation]:
    """The OWL API drops the description of an xref in a list. The standard makes it a label."""
    for name, description in _listed_xrefs(listed):
        if name := name.strip():
            nested = (text_annotation(LABEL, unescape(description)),) if description else ()
            yield text_annotation(XREF, unescape(name), nested)
