"""OWL/XML."""

from collections.abc import Iterable, Iterator
from typing import Any

from ...common.halves import in_halves
from ...rdf.spelling import Prefixes, Spellings, blank_label
from ...rdf.xml_writer import in_attribute, in_text
from ...terms.namespaces import OWL
from ...terms.triples import Literal
from ..outgoing.ontology import Frame, OwlOntology
from ..outgoing.structure import Construct, Entity, annotation_of

_INDENT = "  "
# What the other syntaxes have as a first operand, these have as an attribute.
_ATTRIBUTES = {"FacetRestriction": "facet", "BuiltInAtom": "IRI"}


def write_owl_xml(ontology: OwlOntology) -> str:
    writer = _Writer(Prefixes(ontology.names.prefixes, ()))
    iri, version, imports, annotations = ontology.header

    def write(frames: Iterable[Frame]) -> str:
        return writer.text(part for frame in frames for part in ontology.constructs(frame))

    body = [writer.text(map(annotation_of, annotations))]
    body += in_halves([*ontology.frames()], write, writer.prefixes.used, ontology.left_out)
    names = {"xmlns": OWL, "ontologyIRI": iri, "versionIRI": version}
    attributes = "".join(f' {key}="{in_attribute(name)}"' for key, name in names.items() if name)
    header = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        f"<Ontology{attributes}>",
        *(
            f'{_INDENT}<Prefix name="{name}" IRI="{in_attribute(namespace)}"/>'
            for name, namespace in sorted(writer.prefixes.used.items())
        ),
        *(f"{_INDENT}<Import>{in_text(name)}</Import>" for name in sorted(imports)),
    ]
    return "\n".join([*header, *filter(None, body), "</Ontology>\n"])


class _Writer:
    def __init__(self, prefixes: Prefixes) -> None:
        self.prefixes = prefixes
        self._entities = Spellings(self._entity)

    def text(self, constructs: Iterable[Construct]) -> str:
        return "\n".join(line for each in constructs for line in self._lines(each, _INDENT))

    def _lines(self, part: Any, indent: str) -> Iterator[str]:
        if isinstance(part, Entity):
            yield indent + self._entities[part]
            return
        if isinstance(part, Literal):
            text, datatype, language = part
            kind = datatype and f' datatypeIRI="{in_attribute(datatype)}"'
            kind = f' xml:lang="{language}"' if language else kind
            yield f"{indent}<Literal{kind}>{in_text(text)}</Literal>"
            return
        name, parts = part
        attribute = ""
        if name.endswith("Cardinality"):
            attribute, parts = f' cardinality="{parts[0]}"', parts[1:]
        elif name in _ATTRIBUTES:
            attribute, parts = f' {_ATTRIBUTES[name]}="{in_attribute(parts[0].iri)}"', parts[1:]
        if name:
            yield f"{indent}<{name}{attribute}>"
        for inner in parts:
            yield from self._lines(inner, indent + _INDENT * bool(name))
        if name:
            yield f"{indent}</{name}>"

    def _entity(self, entity: Entity) -> str:
        kind, iri = entity
        if kind == "AnonymousIndividual":
            return f'<{kind} nodeID="{blank_label(iri)}"/>'
        # Declared, so that whoever reads the file has the prefix. All tools read a full IRI.
        self.prefixes.shorten(iri)
        if kind == "IRI":
            return f"<IRI>{in_text(iri)}</IRI>"
        return f'<{kind} IRI="{in_attribute(iri)}"/>'
