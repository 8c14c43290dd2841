"""Constraints as shapes in SHACL Core, in Turtle.

What a mashup would reject is a violation. What only a closed world would miss is a warning.
"""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from ..axioms import Axiom
from ..common.wording import count_of, cut_short
from ..document import Document
from ..language import (
    BOTTOM,
    TOP,
    AllDisjoint,
    AtLeast,
    Concept,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    Statement,
    concept_order,
)
from ..logic.background import role_of
from ..rdf.descriptions import TYPE, Description, Graph, Value
from ..rdf.writer import write_graph
from ..terms.annotations import Header
from ..terms.datatypes import lies_within
from ..terms.namespaces import OWL
from ..terms.triples import Literal
from .choice import Choice
from .datatypes import readable_as, typed_as
from .members import Members, shape_name
from .terms import SH, SHAPE, Test, any_of, integer, node, on_focus
from .witnesses import Witnesses
from .wording import Wording

_VIOLATION, _WARNING = SH + "Violation", SH + "Warning"
_MOST_NAMED = 8
_HEAD = """\
# These shapes need no inference. SHACL compares terms, where a mashup compares values and
# follows owl:sameAs: here two spellings of a value count as two, and so do two linked names.
"""


class _Shape(NamedTuple):
    name: str
    # It applies to all that these target.
    signs: Sequence[Concept]
    test: Test
    severity: str
    message: str


def write_shapes(
    document: Document, choice: Choice, witnesses: Witnesses, header: Header | None
) -> tuple[str, list[str]]:
    """The text, and notes on what has no shape. A `header` gives the file its names."""
    members = Members(witnesses, document.theory.datatypes)
    shaper = _Shaper(members, Wording(document), document.theory.datatypes)
    shapes: list[_Shape] = []
    shapeless = choice.shapeless.copy()
    for statement in choice.statements:
        made = [shape for shape in shaper.shapes(statement) if shape.signs]
        shapeless["constraint on a datatype that no value is held to"] += not made
        shapes += made
    shapes += (shape for each in choice.empty if (shape := shaper.needing(each)).signs)
    shapes += (shaper.no_literal(p, classes) for p, classes in witnesses.class_ranges.items())
    shapes.sort(key=lambda shape: (shape.severity, shape.name))
    descriptions = [
        *_header(header),
        *(_description(shape, members) for shape in shapes),
        *(members.shared[name] for name in sorted(members.shared)),
    ]
    prefixes = {**document.names.prefixes, "sh": SH, "shape": SHAPE}
    text = _HEAD + write_graph(Graph(descriptions), prefixes, "ttl")
    notes = []
    if counts := sorted((+shapeless).items(), key=lambda found: (-found[1], found[0])):
        notes.append("without a shape: " + ", ".join(f"{kind} ({n:,})" for kind, n in counts))
    if choice.folded:
        notes.append(
            "without a shape of their own, since the other shapes take in subclasses and "
            f"sub-properties: {count_of(choice.folded, 'inclusion')}"
        )
    return text, notes


def _header(header: Header | None) -> Iterator[Description]:
    if header and header.iri:
        version = {OWL + "versionIRI": [header.version_iri]} if header.version_iri else {}
        yield Description(header.iri, {TYPE: [OWL + "Ontology"], **version})


def _description(shape: _Shape, members: Members) -> Description:
    test: Test = {**shape.test, "severity": shape.severity, "message": Literal(shape.message)}
    parameters = node(on_focus(test)).statements
    return Description(
        shape.name, {TYPE: [SH + "NodeShape"], **members.targets(shape.signs), **parameters}
    )


class _Shaper:
    def __init__(self, members: Members, wording: Wording, datatypes: Collection[str]) -> None:
        self._members = members
        self._words = wording
        self._datatypes = datatypes

    def shapes(self, statement: Statement | AllDisjoint) -> Iterator[_Shape]:
        if isinstance(statement, AllDisjoint):
            yield from self._group(statement)
        elif isinstance(statement, Axiom):
            yield from self._irreflexive(statement)
        elif isinstance(statement, DisjointRoles):
            yield from self._disjoint_roles(statement)
        elif isinstance(statement, Relationship):
            yield self._relationship(statement)
        elif isinstance(statement, Inclusion):
            sub, sup, negated = statement
            if sup == BOTTOM or (negated and sub == sup):
                yield self._emptiness(statement, self._members.signs(sub))
            elif negated:
                yield from self._disjointness(statement)
            elif isinstance(sup, str) and sup in self._datatypes:
                yield from self._datatype(statement, sup)
            else:
                yield self._requirement(statement)

    def needing(self, empty: AtLeast) -> _Shape:
        """Whatever needs a value that cannot be. One that has it breaks another shape already."""
        parts = set(map(AtLeast, self._members.parts(empty.role)))
        signs = [sign for sign in self._members.signs(empty) if sign not in parts]
        shape = self._emptiness(Inclusion(empty, BOTTOM), signs)
        return shape._replace(message=f"{shape.message}, and this would have to")

    def no_literal(self, property: str, classes: Collection[str]) -> _Shape:
        names = cut_short(list(map(self._words.term, classes)), _MOST_NAMED)
        sentence = f"A value of {self._words.term(property)} is of class {names}, and no literal"
        test: Test = {"path": property, "nodeKind": SH + "BlankNodeOrIRI"}
        name = shape_name(property, "no-literal")
        return _Shape(name, [AtLeast(Role(property))], test, _VIOLATION, sentence)

    def _emptiness(self, statement: Inclusion, signs: list[Concept]) -> _Shape:
        message = self._words.citing(f"Nothing may {self._words.to_be([statement.sub])}", statement)
        test = self._at_most(signs) or {"not": node(self._members.having(signs))}
        return _Shape(shape_name("no", statement.sub), signs, test, _VIOLATION, message)

    def _disjointness(self, statement: Inclusion) -> Iterator[_Shape]:
        # The side with the higher count makes the better sh:maxCount, and the worse target.
        one, other = sorted((statement.sub, statement.sup), key=lambda c: concept_order(c)[3])
        if signs := self._members.signs(other):
            test = self._at_most(signs) or {"not": self._members.member(other)}
            sentence = f"Nothing may {self._words.to_be([one, other])}"
            name = shape_name(statement.sub, "not", statement.sup)
            yield self._for_each(one, name, test, _VIOLATION, sentence, statement)

    def _group(self, group: AllDisjoint) -> Iterator[_Shape]:
        members = self._members
        concepts = [c for c in sorted(group.members, key=concept_order) if members.signs(c)]
        if len(concepts) > 1:
            signs = [sign for concept in concepts for sign in members.signs(concept)]
            each = list(map(members.member, concepts))
            test: Test = {"xone": each}
            if not _are_targets(signs):
                test = any_of([{"not": node({"or": each})}, test])
            names = cut_short(list(map(self._words.name, concepts)), _MOST_NAMED)
            message = f"Nothing may be in more than one of {names}"
            yield _Shape(shape_name("disjoint", *concepts), signs, test, _VIOLATION, message)

    def _disjoint_roles(self, statement: DisjointRoles) -> Iterator[_Shape]:
        """sh:disjoint compares a path with one plain property."""
        one, other, _ = statement
        words = self._words
        sentence = f"No pair may be in both {words.role(one)} and {words.role(other)}"
        for part in self._members.parts(other):
            path = self._members.path(one.inverse() if part.inverted else one)
            yield _Shape(
                shape_name(one, "not", other, "by", part),
                [AtLeast(Role(part.property))],
                {"path": path, "disjoint": part.property},
                _VIOLATION,
                words.citing(sentence, statement),
            )

    def _irreflexive(self, axiom: Axiom) -> Iterator[_Shape]:
        role = role_of(axiom[1])
        assert role
        sentence = f"Nothing may be its own value of {self._words.term(role.property)}"
        for property in sorted({part.property for part in self._members.parts(role)}):
            yield _Shape(
                shape_name("irreflexive", role, "by", property),
                [AtLeast(Role(property))],
                {"disjoint": property},
                _VIOLATION,
                self._words.citing(sentence, axiom),
            )

    def _datatype(self, statement: Inclusion, datatype: str) -> Iterator[_Shape]:
        """A mashup checks the values of properties, and no class or count, against a datatype."""
        sub, members, words = statement.sub, self._members, self._words
        if isinstance(sub, str) and lies_within(sub, datatype):
            return
        ends = (sign for sign in members.signs(sub) if isinstance(sign, AtLeast) and sign.n == 1)
        roles = {part for end in ends for part in members.parts(end.role) if part.inverted}
        readable = self._readable(datatype)
        for property, _ in sorted(roles):
            signs, value = [AtLeast(Role(property))], f"A value of {words.term(property)}"
            name, kind = (sub, datatype, "by", property), words.term(datatype)
            message = words.citing(f"{value} must be readable as {kind}", statement)
            test: Test = {"path": property, "node": readable}
            yield _Shape(shape_name(*name), signs, test, _VIOLATION, message)
            if typed_as(datatype):
                test = {"path": property, "node": self._typed(datatype)}
                message = words.citing(f"{value} should be typed as {kind}", statement)
                yield _Shape(shape_name("typed", *name), signs, test, _WARNING, message)

    def _requirement(self, statement: Inclusion) -> _Shape:
        sub, sup, _ = statement
        if isinstance(sup, str):
            test = self._members.stated_member(sup)
        else:
            test = {"path": self._members.path(sup.role), "minCount": integer(sup.n)}
        sentence = f"Whatever {self._words.being(sub)} should {self._words.to_be([sup])}"
        return self._for_each(sub, shape_name(sub, "is", sup), test, _WARNING, sentence, statement)

    def _relationship(self, statement: Relationship) -> _Shape:
        sub, role, filler = statement
        test: Test = {"path": self._members.path(role), "minCount": integer(1)}
        sentence = f"Whatever {self._words.being(sub)} should have a value of "
        sentence += self._words.role(role)
        if filler != TOP:
            is_data = filler in self._datatypes
            fitting = (
                self._readable(filler) if is_data else node(self._members.stated_member(filler))
            )
            test["qualifiedValueShape"], test["qualifiedMinCount"] = fitting, test.pop("minCount")
            sentence += f" that {self._words.being(filler)}"
        name = shape_name(sub, role, "some", filler)
        return self._for_each(sub, name, test, _WARNING, sentence, statement)

    def _for_each(
        self, concept: Concept, name: str, test: Test, severity: str, sentence: str, by: Statement
    ) -> _Shape:
        signs = self._members.signs(concept)
        if not _are_targets(signs):
            test = any_of([{"not": self._members.member(concept)}, test])
        return _Shape(name, signs, test, severity, self._words.citing(sentence, by))

    def _at_most(self, signs: Sequence[Concept]) -> Test | None:
        match signs:
            case [AtLeast(role, n)]:
                return {"path": self._members.path(role), "maxCount": integer(n - 1)}
        return None

    def _readable(self, datatype: str) -> Value:
        name, message = shape_name("readable", datatype), "It cannot be read as that datatype"
        return self._members.share(name, lambda: readable_as(datatype), message)

    def _typed(self, datatype: str) -> Value:
        # What cannot be read is a violation, and need not be reported twice.
        test = any_of([*typed_as(datatype), {"not": self._readable(datatype)}])
        name, message = shape_name("typed", datatype), "It has another type, and needs a cast"
        return self._members.share(name, lambda: test, message)


def _are_targets(signs: Sequence[Concept]) -> bool:
    """Whether all that they target has one of them."""
    return all(isinstance(sign, str) or sign.n == 1 for sign in signs)
