"""The lines of an OBO file before its first stanza."""

import re

from ..axioms import axiom
from ..owl.contents import Contents
from ..terms.annotations import Annotation
from ..terms.namespaces import COMMENT, LABEL, OBO, OBO_IN_OWL
from .clause_annotations import ClauseAnnotations, text_annotation
from .identifiers import Identifiers
from .stanzas import Stanza, bare, quotation, required_words
from .vocabulary import SCOPE, SUBSET_PROPERTY, SYNONYM_TYPE_PROPERTY, SYNONYMS

_DEFINITIONS = {
    "subsetdef": (SUBSET_PROPERTY, COMMENT),
    "synonymtypedef": (SYNONYM_TYPE_PROPERTY, LABEL),
}


def read_idspaces(header: Stanza, contents: Contents) -> Identifiers:
    iris = Identifiers(header.first("ontology"))
    for clause in header.clauses:
        if clause.tag == "idspace":
            prefix, namespace = required_words(clause, 2, contents.name)[0][:2]
            iris.idspaces[prefix] = contents.prefixes[prefix] = namespace
    contents.prefixes.setdefault("oboInOwl", OBO_IN_OWL)
    return iris


def read_header(
    header: Stanza, iris: Identifiers, clauses: ClauseAnnotations, contents: Contents
) -> None:
    ontology, version = header.first("ontology"), header.first("data-version")
    is_short = ontology and ":" not in ontology
    if not re.match(r"urn:|\w+://", version):
        version = f"{OBO}{ontology}/{version}/{ontology}.owl" if is_short and version else ""
    contents.name_ontology(
        f"{OBO}{ontology}.owl" if is_short else ontology or None, version or None
    )
    contents.identifiers.update((_imported(ontology or "TEMP"), f"{OBO}{ontology or 'TEMP'}.obo"))
    for clause in header.clauses:
        tag, value, _ = clause
        if tag == "import":
            contents.imports.add(_imported(required_words(clause, 1, contents.name)[0][0]))
        elif tag == "owl-axioms":
            from ..owl.syntaxes.functional_reader import read_functional

            embedded = re.sub(r"\\(.)", lambda x: "\n" if x[1] == "n" else x[1], value)
            read_functional(embedded, contents, OBO, numbered=False)
        elif tag in _DEFINITIONS and value:
            _define(tag, value, iris, clauses, contents)
        elif tag not in ("ontology", "idspace") and not (tag == "data-version" and version):
            contents.header_annotations.append(clauses.read(tag, value))


def _define(
    tag: str, value: str, iris: Identifiers, clauses: ClauseAnnotations, contents: Contents
) -> None:
    """A subset or a type of synonym is an annotation property."""
    parent, describing = _DEFINITIONS[tag]
    name, *others = value.split(None, 1)
    rest = "".join(others)
    description, rest = quotation(rest) or (bare(rest)[0] or None, "")
    scope, qualifiers = bare(" " + rest)
    found = axiom("SubPropertyOf", iris[name], parent)
    contents.add_annotation_axiom(found, clauses.of_qualifiers(qualifiers))
    if description is not None:
        contents.annotations[iris[name]].append(text_annotation(describing, description))
    if scope.strip() in SYNONYMS:
        contents.annotations[iris[name]].append(Annotation(SCOPE, SYNONYMS[scope.strip()]))


def _imported(name: str) -> str:
    if ":" in name:
        return name
    is_file = name.endswith((".obo", ".owl"))
    return f"file:///{name}" if is_file else f"{OBO}{name}.owl"
