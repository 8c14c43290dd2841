"""The OBO format, written so that the OWL API reads back the same axioms and annotations.

What OBO cannot hold is left out and counted. fastobo is not used, since it refuses such things.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from ..axioms import Axiom
from ..common.halves import in_halves
from ..owl.outgoing.ontology import Frame, OwlOntology
from ..terms.annotations import Annotation
from ..terms.namespaces import (
    ALTERNATIVE_ID,
    COMMENT,
    DEPRECATED,
    LABEL,
    OBO,
    OBO_IN_OWL,
    REPLACED_BY,
    XSD,
)
from ..terms.triples import Literal
from .annotation_tags import Line, Lines, in_quotes, unquoted
from .ids import Ids
from .logical_tags import Tag, tags_of
from .vocabulary import (
    IN_SUBSET,
    LABELS,
    OBSOLESCENCE_REASON,
    SCOPE,
    SUBSET_PROPERTY,
    SYNONYM_TYPE,
    SYNONYM_TYPE_PROPERTY,
    SYNONYMS,
    TERMS_MERGED,
)

_HEADER_ORDER = (
    *("format-version", "data-version", "date", "saved-by", "auto-generated-by", "subsetdef"),
    *("synonymtypedef", "default-namespace", "namespace-id-rule", "idspace", "", "remark"),
    *("import", "ontology", "property_value"),
)
_STANZA_ORDER = (
    *("id", "is_anonymous", "name", "namespace", "alt_id", "def", "comment", "subset", "synonym"),
    *("xref", "builtin", "property_value", "domain", "range", "holds_over_chain"),
    *("is_anti_symmetric", "is_cyclic", "is_reflexive", "is_symmetric", "is_asymmetric"),
    *("is_transitive", "is_functional", "is_inverse_functional", "is_a", "intersection_of"),
    *("union_of", "equivalent_to", "disjoint_from", "inverse_of", "transitive_over"),
    *("relationship", "is_obsolete", "replaced_by", "consider", "created_by", "creation_date"),
    *("expand_assertion_to", "expand_expression_to", "is_metadata_tag", "is_class_level"),
)
_HEADER_RANKS, _STANZA_RANKS = (
    {tag: rank for rank, tag in enumerate(order)} for order in (_HEADER_ORDER, _STANZA_ORDER)
)
# A stanza has one definition of each kind, since the lines of two would join.
_ONCE = ("intersection_of", "union_of")
_DEFINING_TAGS = {SUBSET_PROPERTY: "subsetdef", SYNONYM_TYPE_PROPERTY: "synonymtypedef"}
_MERGED = {
    Annotation(DEPRECATED, Literal("true", XSD + "boolean")),
    Annotation(OBSOLESCENCE_REASON, TERMS_MERGED),
}


def write_obo(ontology: OwlOntology) -> str:
    return _Writer(ontology).text()


class _Writer:
    def __init__(self, ontology: OwlOntology) -> None:
        self._ontology = ontology
        self._left_out = ontology.left_out
        self._frames = list(ontology.frames())
        self._stanzas = {frame.subject: _stanza_kind(frame) for frame in self._frames}
        self._ids = Ids(ontology)
        self._lines = Lines(self._ids, ontology)
        self._relations = ontology.declared["ObjectProperty"] | ontology.declared["Property"]
        self._logical: defaultdict[str, list[Line]] = defaultdict(list)
        # The tag that defines each subset and synonym type. OBO wants one for each that is used.
        self._defined = dict.fromkeys(ontology.survey.values_of(IN_SUBSET), "subsetdef")
        self._defined |= dict.fromkeys(ontology.survey.values_of(SYNONYM_TYPE), "synonymtypedef")

    def text(self) -> str:
        terms = [frame for frame in self._frames if self._stanzas[frame.subject] == "Term"]
        others = [frame for frame in self._frames if self._stanzas[frame.subject] != "Term"]
        # These give lines to stanzas other than that of their subject.
        for frame in others:
            self._add_all(frame.axioms)
        self._add_all(each for frame in terms for each in frame.axioms if len(each[0]) > 3)
        parts = in_halves(terms, self._terms, self._ids.spaces, self._left_out)
        parts += map(self._stanza, others)
        return "".join([_in_order(self._header_lines(), _HEADER_RANKS), *parts])

    def _terms(self, frames: Iterable[Frame]) -> str:
        stanzas = []
        for frame in frames:
            self._add_all(each for each in frame.axioms if len(each[0]) <= 3)
            stanzas.append(self._stanza(frame))
        return "".join(stanzas)

    def _stanza(self, frame: Frame) -> str:
        kind = self._stanzas[frame.subject]
        lines = self._stanza_lines(frame, kind)
        return f"\n[{kind}]\n{_in_order(lines, _STANZA_RANKS)}" if lines else ""

    def _add_all(self, axioms: Iterable[tuple[Axiom, Sequence[Annotation]]]) -> None:
        for axiom, annotations in axioms:
            self._add(axiom, annotations)

    def _add(self, axiom: Axiom, annotations: Sequence[Annotation]) -> None:
        if axiom[0] == "SubPropertyOf" and axiom[2] in _DEFINING_TAGS:
            self._defined[axiom[1]] = _DEFINING_TAGS[axiom[2]]
            return
        tags, data = tags_of(axiom), self._ontology.data_properties
        if axiom[0] in ("Domain", "Range") and axiom[1] not in self._relations:
            tags = None  # On an annotation property, these tags are mere text.
        if not tags or not all(
            self._stanzas.get(tag.subject) and data.isdisjoint(tag.names) for tag in tags
        ):
            self._left_out["axiom that OBO cannot say"] += 1
            return
        first = tags[0]
        if first.tag in _ONCE and any(tag == first.tag for tag, _ in self._logical[first.subject]):
            self._left_out["second definition of a term"] += 1
            return
        qualifiers = self._lines.qualifiers(annotations) if annotations else []
        for tag in tags:
            self._logical[tag.subject].append((tag.tag, self._value(tag, qualifiers)))

    def _value(self, tag: Tag, more: list[str]) -> str:
        ids = self._ids
        text = " ".join([ids[name] for name in tag.names]) or "true"
        if more or tag.qualifiers or tag.context:
            own = (*tag.qualifiers, *((key, ids[name]) for key, name in tag.context))
            text += " {" + ", ".join([*(f'{key}="{value}"' for key, value in own), *more]) + "}"
        labels = [label for name in tag.names if (label := ids.labels[name])]
        return f"{text} ! {' '.join(labels)}" if labels else text

    def _stanza_lines(self, frame: Frame, kind: str) -> list[Line]:
        subject, kinds, annotations, _ = frame
        if subject in self._defined and kind != "Term":
            return []
        if not kind or not subject:
            self._left_out["individual"] += "NamedIndividual" in kinds
            self._left_out["data property or datatype"] += any("Data" in each for each in kinds)
            self._left_out["annotation"] += len(annotations) * (not _goes_without_saying(frame))
            return []
        logical = self._logical.get(subject, [])
        is_implied = _goes_without_saying(frame) or (
            not annotations and subject in self._ontology.survey.properties
        )
        if kinds == ("AnnotationProperty",) and not logical and is_implied:
            return []
        if not logical and self._is_merged(subject, annotations):
            return []
        lines = [("id", self._ids[subject]), *self._lines.of(subject, kinds, annotations), *logical]
        if kinds == ("AnnotationProperty",) and all(tag != "is_metadata_tag" for tag, _ in lines):
            lines.append(("is_metadata_tag", "true"))
        return lines

    def _is_merged(self, subject: str, annotations: Sequence[Annotation]) -> bool:
        """Whether the alt_id of another term says all that is known of this one."""
        if not annotations or not _MERGED.issubset(annotations):
            return False
        mark = (ALTERNATIVE_ID, Literal(self._ids[subject]))
        known = self._ontology.annotations
        return all(
            property == REPLACED_BY and any(each[:2] == mark for each in known.get(str(value), ()))
            for property, value, _ in set(annotations) - _MERGED
        ) and len(annotations) > len(_MERGED)

    def _definition(self, subject: str) -> str:
        is_term = self._stanzas.get(subject) == "Term"
        annotations = () if is_term else self._ontology.annotations.get(subject, ())
        wording = COMMENT if self._defined[subject] == "subsetdef" else LABEL
        text = scope = None
        for property, value, _ in annotations:
            if property == wording and isinstance(value, Literal) and text is None:
                text = value.text
            elif property == SCOPE and value in SYNONYMS.values():
                scope = next(word for word, iri in SYNONYMS.items() if iri == value)
            else:
                self._left_out["annotation"] += 1
        return " ".join(filter(None, (self._ids[subject], in_quotes(text or ""), scope)))

    def _header_lines(self) -> Iterator[Line]:
        iri, version, imports, annotations = self._ontology.header
        lines = self._lines.of_header(annotations)
        if all(tag != "format-version" for tag, _ in lines):
            yield "format-version", "1.2"
        yield from lines
        for subject, tag in sorted(self._defined.items()):
            if not subject.startswith("_:"):
                yield tag, self._definition(subject)
        yield from (("import", unquoted(name)) for name in sorted(imports))
        if iri:
            yield "ontology", self._ids.ontology
        if version:
            name = re.escape(self._ids.ontology)
            release = re.fullmatch(rf"{re.escape(OBO)}{name}/(.+)/{name}\.owl", version)
            yield "data-version", unquoted(release[1] if release else version)
        yield from (("idspace", f"{name} {iri}") for name, iri in sorted(self._ids.spaces.items()))


def _stanza_kind(frame: Frame) -> str:
    if "Class" in frame.kinds:
        return "Term"
    properties = ("ObjectProperty", "AnnotationProperty", "Property")
    return "Typedef" if any(kind in properties for kind in frame.kinds) else ""


def _goes_without_saying(frame: Frame) -> bool:
    """The properties of OBO's own tags come with their labels."""
    subject = frame.subject or ""
    is_built_in = subject in (*LABELS, OBSOLESCENCE_REASON) or subject.startswith(OBO_IN_OWL)
    return is_built_in and all(each.property == LABEL for each in frame.annotations)


def _in_order(lines: Iterable[Line], ranks: dict[str, int]) -> str:
    unknown = ranks.get("", len(ranks))
    ordered = sorted(lines, key=lambda line: ranks.get(line[0], unknown))
    return "".join([f"{tag}: {value}\n" for tag, value in ordered])
