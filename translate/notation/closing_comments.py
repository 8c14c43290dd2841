"""The `#@` comments, which carry what the logic does not need, so that a pipe loses nothing."""

import json
import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from ..axioms import Axiom
from ..document import Document
from ..terms.annotations import Annotation
from ..terms.names import bracket
from ..terms.namespaces import COMMENT, LABEL, is_standard_datatype
from ..terms.triples import Literal
from .declarations import declaration, read_declaration
from .statements import Malformed

_PROPERTIES = {"label": LABEL, "comment": COMMENT}
_WORDS = {iri: word for word, iri in _PROPERTIES.items()}
_annotation_line = re.compile(r'#@\s+(\S+)\s+(\S+)\s+(".*")(?:@(\S+)|\^\^(\S+))?').fullmatch
_owl_line = re.compile(
    r"#@\s+(ontology(?=\s+<.*>$)|(?:owl|about)(?=\s+[A-Za-z]+\())\s+(.*)"
).fullmatch


class CommentReader:
    def __init__(self, iri_of: Callable[[str], str]) -> None:
        self._iri = iri_of
        self.declared: defaultdict[str, set[str]] = defaultdict(set)
        self._annotations: defaultdict[str, list[Annotation]] = defaultdict(list)
        self._owl: defaultdict[str, list[tuple[int, str]]] = defaultdict(list)

    def read(self, line: str, number: int = 1) -> None:
        if found := _owl_line(line):
            self._owl[found[1]].append((number, found[2]))
        elif found := _annotation_line(line):
            kind, term, quoted, language, datatype = found.groups()
            try:
                value = Literal(
                    json.loads(quoted), self._iri(datatype) if datatype else "", language or ""
                )
            except ValueError:
                raise Malformed("the text of an annotation must be one JSON string") from None
            annotation = Annotation(_PROPERTIES.get(kind) or self._iri(kind), value)
            self._annotations[self._iri(term)].append(annotation)
        elif re.match(r"#@\s+(data|object|datatype)\s", line):
            kind, names = read_declaration(line[2:].strip())
            self.declared[kind].update(map(self._iri, names))
        else:
            raise Malformed(
                "after #@ come label, comment, data, object, datatype, ontology, owl or about, "
                'as in #@ label A "text"'
            )

    def added_to(self, document: Document) -> Document:
        properties = document.theory.properties
        document = replace(
            document,
            annotations=dict(self._annotations),
            data_properties=properties & self.declared["data"],
            object_properties=properties & self.declared["object"],
        )
        if not self._owl:
            return document
        from .embedded_owl import with_owl

        return with_owl(document, self._owl)


def closing_comments(
    document: Document, unlined: Mapping[Axiom, Axiom], used: set[str], ascii: bool
) -> Iterator[str]:
    """`unlined` statements go here too, in the given form. The IRIs of all are added to `used`."""
    from ..owl.outgoing.notes import losses
    from ..owl.outgoing.ontology import OwlOntology
    from ..owl.outgoing.structure import annotation_of
    from .embedded_owl import OwlComments

    theory, shorten = document.theory, document.names.shorten
    # The constraints have their lines, and need an axiom only to hang annotations on.
    rest = replace(
        document,
        theory=theory.without(unlined) if document.axiom_annotations else theory.vocabulary(),
        stated=(),
        carried=[*(a for a in document.carried if a not in theory.background), *unlined.values()],
    )
    ontology = OwlOntology(rest, document)
    owl = OwlComments(ontology, used, ascii)
    yield from owl.header()
    own_datatypes = {iri for iri in theory.datatypes if not is_standard_datatype(iri)}
    yield from declaration("#@ datatype", own_datatypes, shorten)
    yield from declaration("#@ object", document.object_properties & theory.properties, shorten)
    yield from declaration("#@ data", document.data_properties & theory.properties, shorten)
    for term, annotations in sorted(ontology.annotations.items()):
        for annotation in sorted(annotations, key=lambda each: each.property != LABEL):
            kind, value, nested = annotation
            if nested or not isinstance(value, Literal) or term.startswith("_:"):
                yield owl.line(annotation_of(annotation, term))
                continue
            used.add(term)
            suffix = f"@{value.language}" if value.language else ""
            if value.datatype:
                suffix = f"^^{shorten(value.datatype)}"
                used.add(value.datatype)
            if kind not in _WORDS:
                used.add(kind)
            text = json.dumps(value.text, ensure_ascii=ascii)
            word = _WORDS.get(kind) or (bracket if shorten(kind) in _PROPERTIES else shorten)(kind)
            yield f"#@ {word} {shorten(term)} {text}{suffix}"
    yield from owl.axioms(document)
    for note in losses(ontology):
        warnings.warn(note, stacklevel=2)
