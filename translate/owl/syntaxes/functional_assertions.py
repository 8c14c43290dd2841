"""Annotation assertions in the OWL API's spelling, which are passed over until they are wanted."""

import re
from collections import defaultdict

from ...terms.annotations import HEADLINE_PROPERTIES, Annotation, Deferred, in_order
from ...terms.triples import Node
from .functional_tokens import Iris, quoted_literal

# A quotation mark after several backslashes is left to the general reader.
_TEXT = r'"[^"]*+(?:(?<=[^\\]\\)"[^"]*+)*+(?<!\\)"'
# Enough to take apart what is known to be well formed.
_NAME = r"(?:<[^>]*+>|[^ )]++)"
_VALUE = rf"(?:{_TEXT}(?:\^\^{_NAME}|@[^)]++)?|{_NAME})"
_assertions = re.compile(
    rf"AnnotationAssertion\(((?:Annotation\({_NAME} {_VALUE}\) )*+)({_NAME}) {_NAME} ({_VALUE})\)"
).findall
_nested = re.compile(rf"Annotation\(({_NAME}) ({_VALUE})\) ").findall


class Assertions:
    def __init__(self, text: str, iris: Iris) -> None:
        self._text = text
        self._iris = iris
        self._spans: defaultdict[str, list[tuple[int, int]]] = defaultdict(list)
        self.annotations = Deferred(self._spans, self._decode, self._headline)
        prefixes = "|".join(p for p in iris.prefixes if re.fullmatch(r"(?!_$)[\w-]*", p))
        name = rf'(?:(?:{prefixes}):[^\s()<>"=^]*+|<[^<>\n]*+>)'
        value = rf"(?:{_TEXT}(?:@[\w-]++|\^\^{name})?|{name})"
        start = rf"AnnotationAssertion\((?:Annotation\({name} {value}\) )*+{name} "
        self._run = re.compile(rf"{start}({name}) {value}\)(?:\n{start}\1 {value}\))*+")

    def pass_over(self, start: int) -> int:
        """The end of the assertions about one subject that start here, or else 0."""
        found = self._run.match(self._text, start)
        if not found:
            return 0
        self._spans[self._iris[found[1]]].append(found.span())
        return found.end()

    def _decode(self, subject: str) -> list[Annotation]:
        iris, value, new = self._iris, self._value, tuple.__new__
        return [
            new(Annotation, (iris[property], value(text), self._nested(on) if on else ()))
            for span in self._spans[subject]
            for on, property, text in _assertions(self._text, *span)
        ]

    def _headline(self, subject: str) -> list[Annotation]:
        return [
            Annotation(self._iris[property], self._value(text))
            for span in self._spans[subject]
            for _, property, text in _assertions(self._text, *span)
            if self._iris[property] in HEADLINE_PROPERTIES
        ]

    def _nested(self, text: str) -> tuple[Annotation, ...]:
        return in_order(Annotation(self._iris[p], self._value(v)) for p, v in _nested(text))

    def _value(self, spelled: str) -> Node:
        if spelled[0] != '"':
            return self._iris[spelled]
        if spelled[-1] == '"':
            return quoted_literal(spelled[1:-1], "", "")
        found = re.match(_TEXT, spelled)
        assert found
        text, suffix = found[0][1:-1], spelled[found.end() :]
        if suffix[0] == "@":
            return quoted_literal(text, "", suffix[1:])
        return quoted_literal(text, self._iris[suffix[2:]], "")
