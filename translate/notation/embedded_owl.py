"""The `#@` comments in OWL's functional syntax, for all that has no line of its own.

#@ ontology <IRI> <version IRI>
#@ owl STATEMENT      a part of the header, a declaration, an annotation, or an axiom
#@ about AXIOM        the annotations of a constraint, which the comment does not state again
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from ..axioms import Axiom
from ..document import Document, joined_by_axiom, merge
from ..individuals import members_in
from ..owl.outgoing.ontology import OwlOntology
from ..owl.outgoing.property_kinds import is_reserved
from ..owl.outgoing.structure import Construct, Entity, annotation_of
from ..owl.syntaxes.functional_writer import FunctionalSpeller, in_brackets
from ..terms.namespaces import THING, WELL_KNOWN_PREFIXES

# A comment has one line, and functional syntax has no escapes but \\ and \".
_unprintable = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_not_ascii = re.compile(r"[^ -~]")
_escape = re.compile(r"((?:\\u[0-9A-F]{4})+)|\\.")


class OwlComments:
    def __init__(self, ontology: OwlOntology, used: set[str], ascii: bool) -> None:
        self._needs_escape = _not_ascii if ascii else _unprintable
        self._ontology = ontology

        def shorten(iri: str) -> str | None:
            used.add(iri)
            short = ontology.names.shorten(iri)
            return short if ":" in short and short[0] != "<" else None

        self._spell: Callable[[Construct], str] = FunctionalSpeller(shorten).text

    def line(self, construct: Construct, word: str = "owl") -> str:
        return self._on_one_line(f"#@ {word} {self._spell(construct)}")

    def _on_one_line(self, text: str) -> str:
        is_plain = text.isascii() and text.isprintable()
        return text if is_plain else self._needs_escape.sub(_escaped, text)

    def header(self) -> Iterator[str]:
        iri, version, imports, annotations = self._ontology.header
        if iri:
            yield self._on_one_line(
                " ".join(["#@ ontology", *map(in_brackets, filter(None, (iri, version)))])
            )
        yield from (
            self._on_one_line(f"#@ owl Import({in_brackets(name)})") for name in sorted(imports)
        )
        yield from (self.line(annotation_of(each)) for each in annotations)

    def axioms(self, document: Document) -> Iterator[str]:
        ontology = self._ontology
        annotating = document.annotation_properties - document.theory.properties
        for kind, iris in (
            ("AnnotationProperty", annotating),
            ("NamedIndividual", document.individuals),
        ):
            for iri in sorted(iri for iri in iris if not is_reserved(iri)):
                yield self.line(Construct("Declaration", (Entity(kind, iri),)))
        lines = (
            self.line(construct, "about" if axiom in ontology.spelled else "owl")
            for axiom, annotations in ontology.axioms.items()
            if (annotations or axiom not in ontology.spelled)
            and (construct := ontology.construct(axiom))
        )
        yield from sorted(lines)


def _escaped(found: re.Match[str]) -> str:
    units = found[0].encode("utf-16-be", "surrogatepass").hex(" ", 2).upper().split()
    return "".join(f"\\u{unit}" for unit in units)


def _unescaped(found: re.Match[str]) -> str:
    if not found[1]:
        return found[0]
    return bytes.fromhex(found[1].replace("\\u", "")).decode("utf-16-be", "surrogatepass")


def with_owl(document: Document, comments: Mapping[str, Sequence[tuple[int, str]]]) -> Document:
    """The document with what its comments say. They come by their word, each with its line."""
    names = " ".join(text for _, text in comments.get("ontology", ()))
    stated = _read(document, names, comments.get("owl", ()))
    about = _read(document, "", comments.get("about", ()))
    # What follows from these has its own lines, unless it was redundant.
    beside_lines = {*stated.carried}.union(
        origin.axiom
        for statement, origin in stated.origins.items()
        if origin.axiom and isinstance(statement, Axiom) and any(members_in(statement))
    )
    origins = {
        statement: origin
        for statement, origin in stated.origins.items()
        if isinstance(statement, Axiom) or origin.axiom not in beside_lines
    }
    stated = replace(stated, theory=stated.theory.with_constraints(origins), origins=origins)
    document = _without_stand_ins(document, stated)
    return replace(
        merge([document, stated], document.name),
        header=stated.header,
        notes=document.notes,
        # As in the result that was written: these axioms are carried, beside the constraints.
        stated=document.stated,
        origins={**document.origins, **stated.origins},
        axiom_annotations=joined_by_axiom([stated.axiom_annotations, about.axiom_annotations]),
        files=document.files,
    )


def _without_stand_ins(document: Document, stated: Document) -> Document:
    """Files of version 0.1 repeat a p "x" and a p [] as the line a Type (≥1 p), which says less."""
    stand_ins = document.theory.statements() & {
        Axiom(("Type", fact[1], ("some", fact[2], THING)))
        for fact in stated.origins
        if fact[0] == "Fact" and isinstance(fact, Axiom) and type(fact[3]) is not str
    }
    origins = {each: origin for each, origin in document.origins.items() if each not in stand_ins}
    return replace(
        document,
        theory=document.theory.without(stand_ins),
        origins=origins,
        exact_axioms=document.exact_axioms - len(stand_ins),
    )


def _read(document: Document, names: str, statements: Sequence[tuple[int, str]]) -> Document:
    from ..owl.contents import Contents
    from ..owl.meaning.assembly import assemble
    from ..owl.syntaxes.functional_reader import read_functional

    prefixes = {**WELL_KNOWN_PREFIXES, **document.prefixes}
    parts = [f"Prefix({name}:={in_brackets(iri)}) " for name, iri in prefixes.items()]
    parts.append(f"Ontology({names} ")
    line = 1
    for number, statement in statements:
        parts += ("\n" * (number - line) or " ", statement)
        line = max(line, number)
    text = _escape.sub(_unescaped, "".join(parts))
    contents = Contents(document.name)
    read_functional(text + "\n)", contents, "")
    # The syntax has to call each property one thing or the other, where the file may not.
    contents.prefixes = {}
    contents.object_properties = set(document.object_properties)
    contents.data_properties = set(document.data_properties)
    contents.plain_properties = set(document.theory.properties)
    contents.datatypes |= document.theory.datatypes
    return assemble([contents])
