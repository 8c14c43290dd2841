"""A short cut through RDF/XML in the OWL API's layout, in which nearly all large ontologies come.

A frame is the element of one class. Regular expressions read its plain axioms and pass over its
annotations, several times as fast as a parser gives their triples. All that they do not know goes
to the general reader, and so does the whole file at the first doubt.
"""

import re
from collections import Counter
from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ...axioms import Axiom
from ...common import second_core
from ...errors import OntalgError
from ...sources import limits
from ...sources.safe_xml import feed, new_parser, read_prolog
from ...sources.text import Text
from ...terms.annotations import HEADLINE_PROPERTIES
from ...terms.namespaces import OWL, RDF, RDFS
from ..contents import Contents
from .frame_annotations import FrameAnnotations, Spans, has_plain_references, unescape
from .reader import ALWAYS_ANNOTATIONS, is_interpreted

# Stands for what was taken out of the file, so that we can see that it stood directly in the root.
_GAP = b"<?ontalg-frames?>"
_FRAME_START = b"\n    <owl:Class rdf:about="
_ABSOLUTE = r'[a-z]++:[^"<\t\n\r]*+'
_IRI = r'"([^"]*+)"'
_ANY_AXIOM = (
    r"\n {8}<(?:rdfs:subClassOf|owl:equivalentClass|owl:disjointWith)"
    r"(?: [^>]*+>(?<=/>)|>(?:\n {9}.*+)*+\n {8}</[^>]*+>)"
)


def _lines(depth: int, *lines: str) -> str:
    return "".join("\n" + "    " * depth + line for line in lines)


def _some(depth: int, iri: str = _IRI) -> str:
    return _lines(
        depth,
        "<owl:Restriction>",
        f"    <owl:onProperty rdf:resource={iri}/>",
        f"    <owl:someValuesFrom rdf:resource={iri}/>",
        "</owl:Restriction>",
    )


def _member(iri: str) -> str:
    return _lines(5, f"<rdf:Description rdf:about={iri}/>") + "|" + _some(5, iri)


_members = re.compile(_member(_IRI).encode()).findall
_axioms = re.compile(
    "|".join(
        [
            _lines(2, f"<rdfs:subClassOf rdf:resource={_IRI}/>"),
            _lines(2, "<rdfs:subClassOf>") + _some(3) + _lines(2, "</rdfs:subClassOf>"),
            _lines(2, "<owl:equivalentClass>", "    <owl:Class>")
            + _lines(4, '<owl:intersectionOf rdf:parseType="Collection">')
            + "((?:{})++)".format(_member(r'"[^"]*+"'))
            + _lines(4, "</owl:intersectionOf>")
            + _lines(2, "    </owl:Class>", "</owl:equivalentClass>"),
            f"({_ANY_AXIOM})",
        ]
    )
    .replace(_IRI, r'"([^"]++)"')
    .encode()
).findall


class _IrregularError(Exception):
    pass


def read_frames(
    text: Text, read_generally: Callable[[Text, Container[Axiom]], Contents]
) -> Contents | None:
    """What the general reader would make of the text, or None if that reader must have it all."""
    prolog = read_prolog(text)
    standard = {"rdf": RDF, "rdfs": RDFS, "owl": OWL}
    if (
        prolog.root != "rdf:RDF"
        or prolog.has_doctype
        or "xml:lang" in prolog.attributes
        or not standard.items() <= prolog.prefixes.items()
    ):
        return None
    declared = _declared_annotation_properties(text.data)
    tags = _tags(declared | ALWAYS_ANNOTATIONS, prolog.prefixes)
    try:
        found = _scan_all(text.data, _frame_pattern(tags))
        if not found.gaps:
            return None
        rest = replace(text, data=b"".join(found.rest), notes=[], ignored=Counter())
        _check_gaps(rest, found.gaps)
        rest.data = rest.data.replace(_GAP, b"")
        axioms = dict.fromkeys(map(Axiom, found.axioms))
        contents = read_generally(rest, axioms)
    except (_IrregularError, OntalgError):
        return None  # An error must name its place in the whole file.
    if (
        rest.notes
        or not declared <= contents.annotation_properties
        or not contents.identifiers.isdisjoint(found.spans)
    ):
        return None
    axioms.update(contents.axioms)
    contents.axioms = axioms
    contents.classes.update(found.classes)
    read = {s: contents.annotations.pop(s) for s in found.spans.keys() & contents.annotations}
    contents.deferred.append(FrameAnnotations(text.data, tags, found.spans, read).mapping())
    return contents


def _declared_annotation_properties(data: bytes) -> set[str]:
    """The OWL API declares them before the first class."""
    end = max(0, data.find(_FRAME_START))
    declaration = re.compile(rb'\n    <owl:AnnotationProperty rdf:about="([^"&]*+)"')
    iris = (iri.decode() for iri in declaration.findall(data, 0, end))
    return {iri for iri in iris if not is_interpreted(iri)}


def _tags(properties: set[str] | frozenset[str], prefixes: Mapping[str, str]) -> dict[str, str]:
    """The properties, by each name that their elements can have."""
    tags = {
        f"{prefix}:{iri[len(namespace) :]}".removeprefix(":"): iri
        for prefix, namespace in prefixes.items()
        for iri in properties
        if iri.startswith(namespace) and re.fullmatch(r"[A-Za-z_][\w.-]*", iri[len(namespace) :])
    }
    return {tag: iri for tag, iri in tags.items() if tag.isascii()}


def _one_of(words: list[str], separator: str) -> str:
    """Grouped by their beginnings, which the matcher then compares only once."""
    groups: dict[str, list[str]] = {}
    for word in sorted(words, reverse=True):
        start, found, end = word.rpartition(separator)
        groups.setdefault(start + found, []).append(re.escape(end))
    return "|".join(f"{re.escape(start)}(?:{'|'.join(ends)})" for start, ends in groups.items())


def _frame_pattern(tags: Mapping[str, str]) -> re.Pattern[bytes]:
    """A frame, or else the owl:Axiom elements that annotate the annotations of one subject."""

    def leaf(tag: str, group: str) -> str:
        attribute = rf' rdf:datatype="{_ABSOLUTE}"| xml:lang="[A-Za-z0-9-]++"'
        return (
            rf"\n {{8}}<(?P<{group}>{tag})"
            rf'(?:>[^<]*+</(?P={group})>| rdf:resource="{_ABSOLUTE}"/>'
            rf"|(?:{attribute})>[^<]*+</(?P={group})>)"
        )

    def reification(source: str, number: int) -> str:
        return (
            rf'Axiom>\n {{8}}<owl:annotatedSource rdf:resource="{source}"/>'
            rf'\n {{8}}<owl:annotatedProperty rdf:resource="(?:{properties})"/>'
            rf"{leaf('owl:annotatedTarget', f'target{number}')}"
            rf"(?:{leaf(any_tag, f'on{number}')})++\n {{4}}</owl:Axiom>"
        )

    any_tag = _one_of([*tags], ":")
    properties = _one_of([*set(tags.values()) - HEADLINE_PROPERTIES], "#")
    frame = (
        rf'Class rdf:about="(?P<name>[^"]*+)"(?:/>|>(?P<axioms>(?:{_ANY_AXIOM})*+)'
        rf"(?P<leaves>(?:{leaf(any_tag, 'tag')})*+)\n {{4}}</owl:Class>)"
    )
    first, next = reification('(?P<source>[^"]*+)', 1), reification("(?P=source)", 2)
    return re.compile(
        (
            rf"<owl:(?<=\n {{4}}<owl:)(?:{frame}|(?P<reified>{first}(?:\n {{4}}<owl:{next})*+))"
            r"[ \n]*+(?:<!-- [^ >]*+ -->[ \n]*+)?"
        ).encode()
    )


class _Iris(dict[bytes, str]):
    def __missing__(self, spelled: bytes) -> str:
        if not _is_absolute(spelled) or spelled == _RESOURCE:
            raise _IrregularError
        iri = self[spelled] = unescape(spelled.decode())
        return iri


_is_absolute = re.compile(_ABSOLUTE.encode()).fullmatch
_RESOURCE = (RDFS + "Resource").encode()


@dataclass
class _Found:
    classes: list[str] = field(default_factory=list)
    axioms: list[tuple[Any, ...]] = field(default_factory=list)
    spans: Spans = field(default_factory=dict)
    # The pieces of the file that are left for the general reader, with marks in the gaps.
    rest: list[bytes] = field(default_factory=list)
    gaps: int = 0

    def followed_by(self, later: "_Found") -> "_Found":
        spans = self.spans | later.spans
        for subject in self.spans.keys() & later.spans:
            spans[subject] = self.spans[subject] + later.spans[subject]
        classes, axioms = self.classes + later.classes, self.axioms + later.axioms
        return _Found(classes, axioms, spans, self.rest + later.rest, self.gaps + later.gaps)


def _scan_all(data: bytes, pattern: re.Pattern[bytes]) -> _Found:
    # The other core takes the smaller part, since it must also send what it found.
    middle = data.find(_FRAME_START, len(data) * 11 // 20) + _FRAME_START.index(b"<")
    if len(data) < limits.LARGE or middle < len(_FRAME_START) or not second_core.is_free():
        return _scan(data, pattern, 0, len(data))
    with second_core.meanwhile(lambda: _scan(data, pattern, middle, len(data))) as wait:
        return _scan(data, pattern, 0, middle).followed_by(wait())


def _scan(data: bytes, pattern: re.Pattern[bytes], start: int, end: int) -> _Found:
    if not has_plain_references(data, start, end):
        raise _IrregularError
    found, iris = _Found(), _Iris()
    add, spans, rest = found.axioms.append, found.spans, found.rest
    position = start
    for match in pattern.finditer(data, start, end):
        if match.start() > position or position == start:
            rest += (data[position : match.start()], _GAP)
            found.gaps += 1
        position = match.end()
        if (name := match["name"]) is None:
            subject = iris[match["source"]]
            spans[subject] = spans.get(subject, ()) + match.span("reified")
            continue
        subject = iris[name]
        found.classes.append(subject)
        leaves = match.span("leaves")
        if leaves[1] > leaves[0]:
            spans[subject] = spans.get(subject, ()) + leaves
        for parent, property, filler, members, other in _axioms(match["axioms"] or b""):
            if parent:
                add(("SubClassOf", subject, iris[parent]))
            elif property:
                add(("SubClassOf", subject, ("some", iris[property], iris[filler])))
            elif members:
                parts = [
                    iris[genus] if genus else ("some", iris[p], iris[c])
                    for genus, p, c in _members(members)
                ]
                add(("EquivalentTo", subject, ("and", *parts)))
            else:
                rest += (b'<owl:Class rdf:about="%b">%b</owl:Class>' % (name, other), _GAP)
                found.gaps += 1
    rest.append(data[position:end])
    return found


def _check_gaps(rest: Text, gaps: int) -> None:
    """Within a comment, an XML literal or another element, a frame would mean something else."""
    depth = 0

    def enter(*_: object) -> None:
        nonlocal depth
        depth += 1

    def leave(_: str) -> None:
        nonlocal depth
        depth -= 1

    def instruction(target: str, _: str) -> None:
        nonlocal gaps
        gaps -= depth == 1 and target == "ontalg-frames"

    parser = new_parser()
    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    parser.ProcessingInstructionHandler = instruction
    feed(parser, rest)
    if gaps:
        raise _IrregularError
