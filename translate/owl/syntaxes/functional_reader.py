"""OWL's functional syntax, cut into statements."""

import re
from typing import Any

from ...errors import InputError, place
from ...sources import limits
from ..contents import Contents
from ..counts import count
from ..iris import STANDARD_PREFIXES, resolve
from .functional_assertions import Assertions
from .functional_tokens import Iris, quoted_literal
from .statements import Statements, Tree

_NAME = r"""<[^<>\n]*>|[^\s()<>"=@^:\#]*+:[^\s()<>"=^]*"""
_next_token = re.compile(
    rf"""(?:\s++|\#.*)*+(?:
      Prefix\s*\(\s*(?P<prefix>[^\s:=()]*):\s*=\s*<(?P<namespace>[^<>\n]*)>\s*\)
    | (?P<open>[A-Za-z]*+)\s*+\(
    | (?P<close>\))
    | (?P<name>{_NAME})
    | (?P<literal>"(?P<text>(?:[^"\\]++|\\[\s\S])*+)"
        (?:\s*@(?P<language>[\w-]+)|\s*\^\^\s*(?P<datatype>{_NAME}))?)
    | (?P<count>[0-9]+)
    | (?P<end>\Z)
    | (?P<other>\S+)
    )""",
    re.VERBOSE,
).match
_SIMPLE = ("SubClassOf", "Declaration")
_WORD = r"(<[^<>\n]*+>|[A-Za-z]*+:[\w-]++)"
_simple_operands = re.compile(
    rf"(?:Class\({_WORD}\)|{_WORD} (?:{_WORD}|ObjectSomeValuesFrom\({_WORD} {_WORD}\)))\)"
).match
# Below this size, it takes longer to prepare for deferring annotations than to read them.
DEFER_FROM = 50_000


def read_functional(text: str, contents: Contents, base: str, *, numbered: bool = True) -> None:
    """Add an ontology to `contents`. Lines are `numbered` if the text is the user's own."""
    _Reader(text, contents, base, numbered).read()


class _Reader:
    def __init__(self, text: str, contents: Contents, base: str, numbered: bool) -> None:
        self._text = text
        self._contents = contents
        self._base = base
        self._numbered = numbered
        self._iris = Iris(STANDARD_PREFIXES, base)
        self._assertions: Assertions | None = None
        self._line, self._counted = 1, 0

    def read(self) -> None:
        text, read_statement = self._text, Statements(self._contents).read
        stack: list[Tree] = []  # The constructs that are open.
        line, position, found_ontology = None, 0, False
        while token := _next_token(text, position):
            position = token.end()
            kind = token.lastgroup or ""
            if kind == "name" and stack:
                stack[-1].append(self._iris.get(token[kind]) or self._iri(token[kind], token))
            elif kind == "close" and stack:
                tree = stack.pop()
                if len(stack) > 1:
                    stack[-1].append(tree)
                elif stack:
                    read_statement(tree, line)
                else:
                    found_ontology = True
                    self._name_ontology(tree[1:])
            elif kind == "open" and (stack or token[kind] == "Ontology"):
                construct = token[kind]
                if not stack:
                    self._prepare_to_defer()
                elif len(stack) == 1:
                    deferring = construct == "AnnotationAssertion" and self._assertions
                    if deferring and (end := deferring.pass_over(token.start(kind))):
                        position = end
                        continue
                    line = self._line_of(token)
                    if simple := self._simple(construct, position):
                        tree, position = simple
                        read_statement(tree, line)
                        continue
                elif len(stack) > limits.NESTING + 1:
                    raise limits.too_deep(self._where(token))
                stack.append([construct])
            elif kind in ("literal", "count") and len(stack) > 1:
                stack[-1].append(self._constant(token))
            elif kind == "namespace":
                self._bind(token["prefix"], resolve(self._base, token[kind]))
            elif kind != "end" or stack or not found_ontology:
                raise self._unexpected(token)
            else:
                return

    def _simple(self, construct: str, start: int) -> tuple[Tree, int] | None:
        """A statement of the commonest forms, and its end, for the cost of one token."""
        found = _simple_operands(self._text, start) if construct in _SIMPLE else None
        if not found:
            return None
        try:
            first, *others = (self._iris[name] for name in found.groups() if name)
        except KeyError:  # An undeclared prefix, or a blank node.
            return None
        if not others:
            return [construct, ["Class", first]], found.end()
        second = ["ObjectSomeValuesFrom", *others] if others[1:] else others[0]
        return [construct, first, second], found.end()

    def _name_ontology(self, iris: list[str]) -> None:
        self._contents.identifiers.update(iris)
        self._contents.name_ontology(*iris[:2])

    def _prepare_to_defer(self) -> None:
        if len(self._text) >= DEFER_FROM and not self._contents.deferred:
            self._assertions = Assertions(self._text, self._iris)
            self._contents.deferred.append(self._assertions.annotations)

    def _constant(self, token: re.Match[str]) -> Any:
        if token["count"]:
            return count(token["count"], self._where(token))
        datatype = self._iri(token["datatype"], token) if token["datatype"] else ""
        return quoted_literal(token["text"], datatype, token["language"] or "")

    def _bind(self, prefix: str, namespace: str) -> None:
        if self._iris or self._assertions:  # What is read already keeps the old meaning.
            self._iris, self._assertions = Iris(self._iris.prefixes, self._base), None
        self._iris.prefixes[prefix] = namespace
        if prefix != "xml":
            self._contents.prefixes.setdefault(prefix, namespace)

    def _iri(self, name: str, token: re.Match[str]) -> str:
        if name.startswith("_:"):
            return self._contents.blank(name)
        try:
            return self._iris[name]
        except KeyError:
            prefix = name.partition(":")[0]
            raise self._error(token, f"the prefix {prefix + ':'!r} is not declared") from None

    def _line_of(self, token: re.Match[str]) -> int | None:
        start = token.start(token.lastgroup or 0)
        self._line += self._text.count("\n", self._counted, start)
        self._counted = start
        return self._line if self._numbered else None

    def _where(self, token: re.Match[str]) -> str:
        return place(self._contents.name, self._line_of(token))

    def _unexpected(self, token: re.Match[str]) -> InputError:
        found = token[token.lastgroup or 0]
        is_last = found.startswith('"') or not self._text[token.end() :].strip()
        if is_last and token.lastgroup in ("end", "other"):
            return self._error(token, "it ends early; the file may be cut off")
        return self._error(token, f"unexpected {found[:40] or '('!r}")

    def _error(self, token: re.Match[str], cause: str) -> InputError:
        return InputError(f"{self._where(token)}: not valid OWL functional syntax: {cause}")
