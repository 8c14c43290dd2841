"""OWL's functional syntax: names and brackets, read straight into the structural form."""

import re
from typing import Any

from ..errors import InputError, place
from ..namespaces import OWL, RDF, RDFS, XSD
from . import limits
from .axioms import Anonymous, count
from .contents import Contents
from .structural import add_statement, literal

STANDARD_PREFIXES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}

_NAME = r"""<[^<>\n]*>|[^\s()<>"=@^:\#]*+:[^\s()<>"=^]*"""
_TOKEN = re.compile(
    rf"""(?:\s|\#.*)*+(?:
      Prefix\s*\(\s*(?P<prefix>[^\s:=()]*):\s*=\s*<(?P<namespace>[^<>\n]*)>\s*\)
    | (?P<open>[A-Za-z]*+)\s*\(
    | (?P<close>\))
    | (?P<name>{_NAME})
    | (?P<literal>"(?P<text>(?:[^"\\]++|\\[\s\S])*+)"
        (?:\s*@(?P<language>[\w-]+)|\s*\^\^\s*(?P<datatype>{_NAME}))?)
    | (?P<count>[0-9]+)
    | (?P<end>\Z)
    | (?P<other>\S+)
    )""",
    re.VERBOSE,
)


def read_functional(text: str, contents: Contents, base: str, *, numbered: bool = True) -> None:
    """Add an ontology to `contents`. Lines are `numbered` if the text is the user's own."""
    _Parser(text, contents, base, numbered).parse()


def resolve(base: str, reference: str) -> str:
    if re.match(r"[A-Za-z][\w+.-]*:", reference):
        return reference
    if reference[:1] in ("", "#"):
        return base.partition("#")[0] + reference
    from urllib.parse import urljoin

    try:
        return urljoin(base, reference) + "#" * reference.endswith("#")
    except ValueError:
        return reference


class _Parser:
    def __init__(self, text: str, contents: Contents, base: str, numbered: bool) -> None:
        self._text = text
        self._contents = contents
        self._base = base
        self._numbered = numbered
        self._prefixes = dict(STANDARD_PREFIXES)
        self._iris: dict[str, str] = {}
        self._line, self._counted = 1, 0

    def parse(self) -> None:
        stack: list[list[Any]] = []
        line, found_ontology = None, False
        for token in _TOKEN.finditer(self._text):
            kind = token.lastgroup or ""
            if kind == "open" and (stack or token[kind] == "Ontology"):
                if len(stack) == 1:
                    line = self._line_of(token)
                elif len(stack) > limits.NESTING + 1:
                    raise limits.too_deep(self._where(token))
                stack.append([token[kind]])
            elif kind == "close" and stack:
                tree = tuple(stack.pop())
                if len(stack) > 1:
                    stack[-1].append(tree)
                elif stack:
                    add_statement(self._contents, tree, line)
                else:
                    self._contents.identifiers.update(x for x in tree[1:] if isinstance(x, str))
                    found_ontology = True
            elif kind == "name" and stack:
                stack[-1].append(self._iris.get(token[kind]) or self._iri(token[kind], token))
            elif kind == "literal" and len(stack) > 1:
                text = token["text"]
                text = re.sub(r'\\(["\\])', r"\1", text) if "\\" in text else text
                datatype = token["datatype"] and self._iri(token["datatype"], token)
                stack[-1].append(literal(text, datatype or "", token["language"] or ""))
            elif kind == "count" and len(stack) > 1:
                stack[-1].append(count(token[kind], self._where(token)))
            elif kind == "namespace":
                self._bind(token["prefix"], resolve(self._base, token[kind]))
            elif kind != "end" or stack or not found_ontology:
                raise self._unexpected(token)

    def _bind(self, prefix: str, namespace: str) -> None:
        self._prefixes[prefix] = namespace
        self._iris.clear()
        if prefix != "xml":
            self._contents.prefixes.setdefault(prefix, namespace)

    def _iri(self, name: str, token: re.Match[str]) -> str:
        prefix, _, local = name.partition(":")
        if name.startswith("<"):
            iri = resolve(self._base, name[1:-1])
        elif prefix == "_":
            iri = Anonymous(name)
        elif prefix in self._prefixes:
            iri = self._prefixes[prefix] + local.replace("\\", "")
        else:
            raise self._error(token, f"the prefix {prefix + ':'!r} is not declared")
        self._iris[name] = iri
        return iri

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
