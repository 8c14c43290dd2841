"""OWL's functional syntax, with one axiom a line.

The writers of py-horned-owl are not used: they refuse odd IRIs, and their model is slow to fill.
"""

from collections.abc import Callable, Iterable
from typing import Any

from ...common.halves import in_halves
from ...rdf.spelling import Prefixes, Spellings, is_blank, resource
from ...terms.triples import Literal
from ..outgoing.ontology import Frame, OwlOntology
from ..outgoing.structure import Construct, Entity, annotation_of

_ENDING_AN_IRI = str.maketrans({"<": "%3C", ">": "%3E", "\n": "%0A"})


def write_functional(ontology: OwlOntology) -> str:
    prefixes = Prefixes(ontology.names.prefixes, ())
    spell = FunctionalSpeller(prefixes.shorten).text
    iri, version, imports, annotations = ontology.header
    header = [
        "Ontology(" + " ".join(in_brackets(name) for name in (iri, version) if name),
        *(f"Import({in_brackets(name)})" for name in sorted(imports)),
        *(spell(annotation_of(each)) for each in annotations),
    ]

    def write(frames: Iterable[Frame]) -> str:
        blocks = filter(None, map(ontology.constructs, frames))
        return "\n\n".join("\n".join(map(spell, block)) for block in blocks)

    blocks = in_halves([*ontology.frames()], write, prefixes.used, ontology.left_out)
    used = (f"Prefix({name}:={in_brackets(iri)})" for name, iri in sorted(prefixes.used.items()))
    return "\n\n".join(filter(None, ["\n".join(used), "\n".join(header), *blocks])) + "\n)\n"


def in_brackets(iri: str) -> str:
    """The syntax has no escapes in an IRI."""
    return "<" + iri.translate(_ENDING_AN_IRI) + ">"


class FunctionalSpeller:
    def __init__(self, shorten: Callable[[str], str | None]) -> None:
        self._names = Spellings[str](
            lambda node: resource(node) if is_blank(node) else shorten(node) or in_brackets(node)
        )

    def text(self, part: Any) -> str:
        if isinstance(part, Entity):
            name = self._names[part.iri]
            return f"Variable({name})" if part.kind == "Variable" else name
        if isinstance(part, Literal):
            text, datatype, language = part
            text = text.replace("\\", "\\\\").replace('"', '\\"')
            suffix = f"@{language}" if language else datatype and "^^" + self._names[datatype]
            return f'"{text}"{suffix}'
        if not isinstance(part, Construct):
            return str(part)
        name, parts = part
        if name == "Declaration":
            return f"Declaration({parts[0].kind}({self._names[parts[0].iri]}))"
        inner = " ".join(map(self.text, parts))
        return inner if name == "FacetRestriction" else f"{name}({inner})"
