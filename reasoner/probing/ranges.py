"""Reads the values of each property as its ranges, as a mashup does."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from ..engines import run
from ..engines.settings import current
from ..translate.language import AtLeast, Concept, Inclusion, Role
from ..translate.terms.namespaces import RDF, RDFS, XSD
from ..translate.terms.ranges import is_in, read_as
from ..translate.terms.triples import Literal, Node
from ..translate.terms.values import has_known_values, value_of
from .closure import Closure
from .counts import Counts, example_of
from .population import MOST_EXAMPLES
from .verdicts import BROKEN, HOLDS, NOT_PROBED, Verdict, Verdicts

_STRING, _TAGGED = XSD + "string", RDF + "langString"
# Whether a string can be read as one of these does not depend on its text.
_ANY_TEXT = {_STRING, _TAGGED, RDF + "PlainLiteral", RDFS + "Literal"}


class Ranges:
    def __init__(self, closure: Closure, counts: Counts, objects: Collection[str]) -> None:
        """Only the properties among `objects` need names, where their range is a class."""
        self._closure = closure
        theory = closure.theory
        self._ranges = {
            p: [
                c
                for c in closure.above[AtLeast(Role(p, True))]
                if isinstance(c, str)
                and (c in theory.datatypes or (p in objects and c in theory.classes))
            ]
            for p in sorted(theory.properties)
        }
        texts = [p for p, found in self._ranges.items() if theory.datatypes & {*found} - _ANY_TEXT]
        listed = counts.values(theory.properties, texts)
        self._is_read = listed is not None
        self._values: dict[str, dict[Node, int]] = defaultdict(dict)
        for property, sample, size in listed or ():
            own, value = self._values[property], _typed_once(sample)
            own[value] = max(own.get(value, 0), size)

    def kinds(self) -> tuple[set[str], set[str]]:
        """The properties that have only literals, and those that have none."""
        kinds = {p: {isinstance(x, Literal) for x in found} for p, found in self._values.items()}
        return ({p for p in kinds if kinds[p] == {True}}, {p for p in kinds if kinds[p] == {False}})

    def unjudged_literals(self, objects: Collection[str]) -> list[str]:
        """Those among `objects` that have a literal, and no range that it could break."""
        return [
            property
            for property, ranges in self._ranges.items()
            if property in objects
            and not ranges
            and any(isinstance(value, Literal) for value in self._values.get(property, ()))
        ]

    def judge(self) -> Verdicts:
        """The ranges that fail, and those that take their place."""
        closure, datatypes = self._closure, self._closure.theory.datatypes
        misfits = [
            (Role(p, True), range)
            for p, ranges in self._ranges.items()
            for range in ranges
            if (self._misfits(p, [range]) if self._is_read else range in datatypes)
        ]
        if not misfits or current().logic == "core":
            return {}
        facts = closure.given("restriction", "subclass", "below", "entails")
        answers = run("probing/ranges", facts | {"misfit": closure.rows(misfits)})
        verdicts: Verdicts = {
            Inclusion(*pair): Verdict(HOLDS) for pair in closure.symbols(answers["replacement"])
        }
        for sub, sup in closure.symbols(answers["broken"]):
            verdicts[Inclusion(sub, sup)] = self._failure(sub, sup)
        return verdicts

    def datatypes(self, role: Role) -> dict[str, int]:
        """The datatypes among the values of a role, each with the number of values outside it."""
        values = self.values(role)
        candidates = {_datatype(value) for value in values if isinstance(value, Literal)}
        return {
            datatype: sum(size for value, size in values.items() if not _is_a(value, datatype))
            for datatype in sorted(candidates)
        }

    def values(self, role: Role) -> dict[Node, int]:
        found: dict[Node, int] = {}
        for part in self._closure.parts[role]:
            # The subjects of a property are names.
            found |= {"_:": 1} if part.inverted else self._values[part.property]
        return found

    def _failure(self, sub: AtLeast, sup: Concept) -> Verdict:
        if not self._is_read:
            return Verdict(NOT_PROBED)
        roles = [role for role in self._closure.parts[sub.role] if role.inverted]
        found: dict[Node, int] = {}
        for property, _ in roles:
            ranges = [c for c in self._ranges[property] if c in self._closure.above[sup]]
            found |= self._misfits(property, ranges)
        examples = sorted(set(map(example_of, found)))[:MOST_EXAMPLES]
        support = sum(self.values(sub.role.inverse()).values())
        return Verdict(BROKEN, support, sum(found.values()), examples, roles)

    def _misfits(self, property: str, ranges: Iterable[str]) -> Mapping[Node, int]:
        datatypes = self._closure.theory.datatypes
        return {
            value: size
            for range in ranges
            for value, size in self._values[property].items()
            if not (_can_be(value, range) if range in datatypes else isinstance(value, str))
        }


def _typed_once(value: Node) -> Node:
    """A plain string and an xsd:string are one value. Other datatypes are kept, to be observed."""
    return value_of(value) if isinstance(value, Literal) and value.datatype == _STRING else value


def _datatype(value: Literal) -> str:
    return value.datatype or (_TAGGED if value.language else _STRING)


def _can_be(value: Node, datatype: str) -> bool:
    is_in_it = isinstance(value, Literal) and is_in(value, datatype)
    return is_in_it or read_as(value, datatype) is not None


def _is_a(value: Node, datatype: str) -> bool:
    if not isinstance(value, Literal):
        return False
    return is_in(value, datatype) if has_known_values(datatype) else _datatype(value) == datatype
