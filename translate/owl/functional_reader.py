"""OWL's functional syntax, cut into statements and respelled for py-horned-owl."""

import re

from ..axioms import Anonymous
from ..errors import InputError, place
from ..sources import limits
from .contents import Contents
from .counts import count
from .horned_parser import Reader, spell, spell_literal, spell_name
from .iris import STANDARD_PREFIXES, resolve

_NAME = r"""<[^<>\n]*>|[^\s()<>"=@^:\#]*+:[^\s()<>"=^]*"""
_TOKEN = re.compile(
    rf"""(?:\s|\#.*)*+(?:
      Prefix\s*\(\s*(?P<prefix>[^\s:=()]*):\s*=\s*<(?P<namespace>[^<>\n]*)>\s*\)
    | (?P<open>[A-Za-z]*+)\s*\(
    | (?P<close>\))
    | (?P<name>{_NAME})
    | (?P<literal>(?P<text>"(?:[^"\\]++|\\[\s\S])*+")
        (?:\s*@(?P<language>[\w-]+)|\s*\^\^\s*(?P<datatype>{_NAME}))?)
    | (?P<count>[0-9]+)
    | (?P<end>\Z)
    | (?P<other>\S+)
    )""",
    re.VERBOSE,
)


def read_functional(text: str, contents: Contents, base: str, *, numbered: bool = True) -> None:
    """Add an ontology to `contents`. Lines are `numbered` if the text is the user's own."""
    _Statements(text, contents, base, numbered).read()


class _Statements:
    def __init__(self, text: str, contents: Contents, base: str, numbered: bool) -> None:
        self._text = text
        self._contents = contents
        self._base = base
        self._numbered = numbered
        self._prefixes = dict(STANDARD_PREFIXES)
        self._reader = Reader(contents)
        self._line, self._counted = 1, 0

    def read(self) -> None:
        # Each open construct, with the text of its operands so far.
        stack: list[tuple[str, list[str]]] = []
        names: list[str] = []
        line, found_ontology = None, False
        for token in _TOKEN.finditer(self._text):
            kind = token.lastgroup or ""
            if kind == "open" and (stack or token[kind] == "Ontology"):
                if len(stack) == 1:
                    line, names = self._line_of(token), []
                elif len(stack) > limits.NESTING + 1:
                    raise limits.too_deep(self._where(token))
                stack.append((token[kind], []))
            elif kind == "close" and stack:
                construct, operands = stack.pop()
                if not stack:
                    found_ontology = True
                elif construct == "Annotation":
                    names.clear()
                elif len(stack) > 1:
                    stack[-1][1].append(spell(construct, operands))
                else:
                    self._reader.read_statement(construct, spell(construct, operands), names, line)
            elif kind == "name" and len(stack) == 1:
                self._contents.identifiers.add(self._iri(token[kind], token))
            elif kind in ("name", "literal", "count") and len(stack) > 1:
                stack[-1][1].append(self._operand(token, names))
            elif kind == "namespace":
                self._bind(token["prefix"], resolve(self._base, token[kind]))
            elif kind != "end" or stack or not found_ontology:
                raise self._unexpected(token)

    def _operand(self, token: re.Match[str], names: list[str]) -> str:
        if name := token["name"]:
            names.append(iri := self._iri(name, token))
            return spell_name(iri)
        if token["count"]:
            n = count(token["count"], self._where(token))
            return str(self._reader.masks.hide_count(n or 0))
        datatype = token["datatype"] and self._iri(token["datatype"], token)
        return spell_literal(token["text"], datatype, token["language"])

    def _bind(self, prefix: str, namespace: str) -> None:
        self._prefixes[prefix] = namespace
        if prefix != "xml":
            self._contents.prefixes.setdefault(prefix, namespace)

    def _iri(self, name: str, token: re.Match[str]) -> str:
        if name.startswith("<"):
            return resolve(self._base, name[1:-1])
        prefix, _, local = name.partition(":")
        if prefix == "_":
            return Anonymous(name)
        if prefix not in self._prefixes:
            raise self._error(token, f"the prefix {prefix + ':'!r} is not declared")
        return self._prefixes[prefix] + local.replace("\\", "")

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
