"""Rule files as clingo's syntax trees, checked for what rules may not do."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import clingo
from clingo import ast
from clingo.ast import AST, ASTType

from ..translate.common.files import spare
from ..translate.errors import InputError, place
from ..translate.sources.text import read_text
from .messages import Messages
from .rulesets import holder_of, is_built_in

_TOKENS = re.compile(
    r'%\*.*?\*%|%[^\n]*|"(?:[^"\\\n]|\\["\\n])*"'
    r'|#include[ \t]*"(?P<included>[^"\n]*)"[ \t]*\.'
    r"|(?P<forbidden>#include|#script)|(?P<foreign>[^\t\n\r -~])",
    re.DOTALL,
)
_NAME = re.compile(r"%\s*\[([\w.-]+)\]")


def parse(files: Sequence[Path]) -> list[AST]:
    """The statements of some files and of those they include, comments too. Each is read once."""
    return [each for path, text in includes_first(files) for each in _parse_text(path, text)]


def sources(files: Sequence[Path]) -> Iterator[tuple[Path, str]]:
    """The text of some files and of those they include, without the #include lines.

    clingo never sees those lines, since it would look in the working folder first.
    """
    seen: set[Path] = set()
    pending = list(files)
    for path in pending:
        if path.resolve() not in seen:
            seen.add(path.resolve())
            text, included = _read(path)
            pending += included
            yield path, text


def includes_first(files: Sequence[Path]) -> list[tuple[Path, str]]:
    """The same texts, in the order in which they would be read."""
    seen: set[Path] = set()

    def visit(paths: Sequence[Path]) -> Iterator[tuple[Path, str]]:
        for path in paths:
            if path.resolve() not in seen:
                seen.add(path.resolve())
                text, included = _read(path)
                yield from visit(included)
                yield path, text

    return list(visit(files))


def edition(files: Sequence[Path]) -> object:
    """A key for caches, which changes when one of these files or their includes is edited."""
    return None if all(map(is_built_in, files)) else tuple(sources(files))


def _read(path: Path) -> tuple[str, list[Path]]:
    spare(path)
    return _screen(path, read_text(holder_of(path)))


def _screen(path: Path, text: str) -> tuple[str, list[Path]]:
    included = []

    def visit(token: re.Match[str]) -> str:
        if token.lastgroup is None:
            return token[0]
        if token.lastgroup == "included":
            included.append(path.parent / token["included"])
            return ""
        cause = {
            "#script": "rule files cannot run scripts",
            "#include": 'write an include as #include "file.lp".',
        }.get(token[0], f"{token[0]!r} can only stand in a string or a comment")
        line = text.count("\n", 0, token.start()) + 1
        raise InputError(f"{place(str(path), line)}: {cause}")

    return _TOKENS.sub(visit, text), included


def _parse_text(path: Path, text: str) -> list[AST]:
    statements: list[AST] = []
    with Messages(str(path)) as messages:
        ast.parse_string(text, statements.append, logger=messages)
    # Visiting each node is slow. The built-in rules have no fault to find, or to place exactly.
    if is_built_in(path):
        for rule in (each for each in statements if each.ast_type == ASTType.Rule):
            _locate(rule, path)
        return statements
    for statement in statements:
        for node in descendants(statement):
            if "location" in node.keys():  # noqa: SIM118 (a syntax tree is not a dict)
                _locate(node, path)
            # The second test is for a script that nested comments hid from the screen.
            if (node.ast_type == ASTType.Function and node.external) or (
                node.ast_type == ASTType.Script
            ):
                raise InputError(f"{where(node)}: rule files cannot run scripts")
    return statements


def _locate(node: AST, path: Path) -> None:
    node.location = ast.Location(*(at._replace(filename=str(path)) for at in node.location))


def where(node: AST) -> str:
    file, line, _ = node.location.begin
    return place(file, line)


def descendants(node: AST) -> Iterator[AST]:
    yield node
    for key in node.child_keys:
        value = getattr(node, key)
        for child in [value] if isinstance(value, AST) else value or ():
            yield from descendants(child)


def string_of(node: AST) -> str | None:
    if node.ast_type == ASTType.SymbolicTerm and node.symbol.type == clingo.SymbolType.String:
        return str(node.symbol.string)
    return None


def named_rules(statements: Sequence[AST]) -> Iterator[tuple[str, AST]]:
    """Each rule, with the name that a comment `% [name] ...` above it gives, or else its place."""
    name = None
    for statement in statements:
        if statement.ast_type != ASTType.Comment:
            if statement.ast_type == ASTType.Rule:
                yield name or where(statement), statement
            name = None
        elif found := _NAME.match(statement.value):
            name = found[1]


class Mention(NamedTuple):
    """A string in a rule. If it is directly an argument, of which predicate and at which index."""

    text: str
    place: str
    predicate: str | None = None
    position: int = 0


def first_string(path: Path) -> Mention | None:
    """In a program or its includes, quotes and all. It takes no parsing."""
    for file, text in sources([path]):
        for token in _TOKENS.finditer(text):
            if token[0][0] == '"':
                return Mention(token[0], place(str(file), text.count("\n", 0, token.start()) + 1))
    return None


class Survey(NamedTuple):
    predicates: set[str]
    mentions: list[Mention]
    # The predicates that rules derive, each with the first place where one does.
    derived: dict[str, str]
    # The numbers that are directly an argument, by predicate and index.
    numbers: set[tuple[str, int, int]]


def survey(files: Sequence[Path]) -> Survey:
    found = Survey(set(), [], {}, set())
    predicates, mentions, derived, numbers = found
    for statement in parse(files):
        if statement.ast_type == ASTType.Rule and statement.head.ast_type == ASTType.Literal:
            atom = getattr(statement.head.atom, "symbol", None)
            if atom is not None and atom.ast_type == ASTType.Function:
                derived.setdefault(atom.name, where(statement))
        for node in descendants(statement):
            if node.ast_type == ASTType.ShowSignature:
                predicates.add(node.name)
            elif node.ast_type == ASTType.Function:
                predicates.add(node.name)
                for position, argument in enumerate(node.arguments):
                    if (text := string_of(argument)) is not None:
                        mentions.append(Mention(text, where(argument), node.name, position))
                    elif argument.ast_type == ASTType.SymbolicTerm and str(argument).isdecimal():
                        numbers.add((node.name, position, argument.symbol.number))
            elif (text := string_of(node)) is not None:
                mentions.append(Mention(text, where(node)))
    return found
