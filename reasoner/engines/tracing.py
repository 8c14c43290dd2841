"""Records how conclusions came about, by giving each rule a twin that shows its own firings.

Proofs therefore follow whatever rules are in use, an edited copy included.
"""

from collections.abc import Collection, Iterator, Sequence
from itertools import count, islice
from typing import NamedTuple, TypeAlias

from clingo import ast
from clingo.ast import AST, ASTType

from .job import Atoms, Row
from .syntax import descendants, named_rules

_RECORD = "ontalg_fired_"
# A rule with a traced head: its name, itself, and its head and premises.
TracedRule: TypeAlias = tuple[str, AST, list[AST]]


class Firing(NamedTuple):
    rule: str
    file: str
    line: int
    # A predicate and its arguments each. Only atoms of the traced predicates are premises.
    conclusion: tuple[str, Row]
    premises: tuple[tuple[str, Row], ...]


def instrument(statements: list[AST], traced: Collection[str]) -> list[AST]:
    recorders = []
    for number, (_, rule, atoms) in enumerate(traced_rules(statements, traced)):
        at, name = rule.location, f"{_RECORD}{number}"
        fresh = count()
        for node in (node for atom in atoms[1:] for node in descendants(atom)):
            if node.ast_type == ASTType.Variable and node.name == "_":
                node.name = f"Anonymous__{next(fresh)}"
        arguments = [argument for atom in atoms for argument in atom.arguments]
        head = ast.SymbolicAtom(ast.Function(at, name, arguments, 0))
        recorders.append(ast.Rule(at, ast.Literal(at, ast.Sign.NoSign, head), rule.body))
        recorders.append(ast.ShowSignature(at, name, len(arguments), 1))
    return statements + recorders


def recorded(rules: Sequence[TracedRule], shown: Atoms) -> Iterator[Firing]:
    for number, (name, rule, atoms) in enumerate(rules):
        if rows := shown[f"{_RECORD}{number}"]:
            shape = [(atom.name, len(atom.arguments)) for atom in atoms]
            file, line, _ = rule.location.begin
            for row in sorted(rows, key=repr):
                values = iter(row)
                parts = [(predicate, tuple(islice(values, arity))) for predicate, arity in shape]
                yield Firing(name, file, line, parts[0], tuple(parts[1:]))


def is_record(predicate: str) -> bool:
    return predicate.startswith(_RECORD)


def traced_rules(statements: Sequence[AST], traced: Collection[str]) -> Iterator[TracedRule]:
    for name, rule in named_rules(statements):
        if (head := _positive_atom(rule.head, traced)) is not None:
            premises = (_positive_atom(literal, traced) for literal in rule.body)
            yield name, rule, [head, *(atom for atom in premises if atom is not None)]


def _positive_atom(literal: AST, traced: Collection[str]) -> AST | None:
    if literal.ast_type != ASTType.Literal or literal.sign != ast.Sign.NoSign:
        return None
    if literal.atom.ast_type != ASTType.SymbolicAtom:
        return None
    atom: AST = literal.atom.symbol
    return atom if atom.ast_type == ASTType.Function and atom.name in traced else None
