"""Records how conclusions came about, by giving each rule a twin that shows its own firings.

Proofs therefore follow whatever rules are in use, an edited copy included.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import accumulate, count, pairwise
from typing import NamedTuple, TypeAlias

from clingo import Number, ast
from clingo.ast import AST, ASTType

from ..translate.common.traversal import depth_first
from .job import Atoms, Facts, Row, Watch
from .syntax import descendants, named_rules

# Among this many firings, the very shortest proof is sought. Of more, only the lowest are kept.
FEW_FIRINGS = 10_000
_RECORD = "ontalg_fired_"
# Its argument is the place of a watched rule among the statements.
FIRED = "ontalg_watched"
_SILENCED = (ASTType.Comment, ASTType.ShowSignature, ASTType.ShowTerm)
_ANONYMOUS = re.compile(r"\b_\b")
# A rule with a traced head: its name, itself, and its head and premises.
TracedRule: TypeAlias = tuple[str, AST, list[AST]]
# A predicate and its arguments.
Atom: TypeAlias = tuple[str, Row]


class Firing(NamedTuple):
    rule: str
    file: str
    line: int
    conclusion: Atom
    # Only atoms of the traced predicates are premises.
    premises: tuple[Atom, ...]


def recorders(rules: Iterable[TracedRule]) -> list[AST]:
    twins = []
    for number, (_, rule, atoms) in enumerate(rules):
        at, name = rule.location, f"{_RECORD}{number}_{atoms[0].name}"
        fresh = count()
        for atom in atoms[1:]:
            for node in descendants(atom) if _ANONYMOUS.search(str(atom)) else ():
                if node.ast_type == ASTType.Variable and node.name == "_":
                    node.name = f"Anonymous__{next(fresh)}"
        arguments = [argument for atom in atoms for argument in atom.arguments]
        head = ast.SymbolicAtom(ast.Function(at, name, arguments, 0))
        twins.append(ast.Rule(at, ast.Literal(at, ast.Sign.NoSign, head), rule.body))
        twins.append(ast.ShowSignature(at, name, len(arguments), 1))
    return twins


class Watchable:
    """A program that can be made to show only which of some of its rules fire."""

    def __init__(self, statements: Sequence[AST]) -> None:
        self._statements = [
            (place, each) for place, each in enumerate(statements) if each.ast_type not in _SILENCED
        ]
        self._twins: dict[int, AST] = {}
        self._show = ast.ShowSignature(statements[0].location, FIRED, 1, 1)

    def watching(self, watch: Watch) -> Iterator[AST]:
        for place, statement in self._statements:
            if place not in watch.idle:
                yield statement
            if place in watch.watched:
                yield self._twin(place, statement)
        yield self._show

    def _twin(self, place: int, rule: AST) -> AST:
        if place not in self._twins:
            at = rule.location
            atom = ast.Function(at, FIRED, [ast.SymbolicTerm(at, Number(place))], 0)
            head = ast.Literal(at, ast.Sign.NoSign, ast.SymbolicAtom(atom))
            self._twins[place] = rule.update(head=head)
        return self._twins[place]


def recorded(rules: Sequence[TracedRule], shown: Atoms) -> Iterator[Firing]:
    for (name, rule, _), rows, cuts in records(rules, shown):
        file, line, _ = rule.location.begin
        for row in sorted(rows, key=repr):
            parts = [(predicate, row[cut]) for predicate, cut in cuts]
            yield Firing(name, file, line, parts[0], tuple(parts[1:]))


def records(
    rules: Sequence[TracedRule], shown: Atoms
) -> Iterator[tuple[TracedRule, list[Row], list[tuple[str, slice]]]]:
    """Each rule that fired, its rows, and where in a row its head and its premises lie."""
    for number, rule in enumerate(rules):
        atoms = rule[2]
        if rows := shown[f"{_RECORD}{number}_{atoms[0].name}"]:
            ends = pairwise(accumulate((len(atom.arguments) for atom in atoms), initial=0))
            yield rule, rows, [(a.name, slice(*e)) for a, e in zip(atoms, ends, strict=True)]


def is_record(predicate: str) -> bool:
    return predicate.startswith(_RECORD)


def concluded_by(record: str) -> str:
    return record.removeprefix(_RECORD).partition("_")[2]


def lowest(firings: Sequence[Firing], given: Facts, goals: Collection[str]) -> list[Firing]:
    """The firings in the lowest derivations of the goals' atoms, and of each atom in those.

    They are few, and are the same on every engine.
    """
    heights = _heights(firings, given)
    concluding = defaultdict(list)
    for firing in firings:
        if all(heights[premise] < heights[firing.conclusion] for premise in firing.premises):
            concluding[firing.conclusion].append(firing)
    below = {atom: [p for f in each for p in f.premises] for atom, each in concluding.items()}
    needed = {*depth_first([atom for atom in below if atom[0] in goals], below)}
    kept = {firing for atom in needed if heights[atom] for firing in concluding[atom]}
    return [firing for firing in firings if firing in kept]


def _heights(firings: Sequence[Firing], given: Facts) -> dict[Atom, int]:
    """A given atom has height 0, and any other one more than its premises need at the least."""
    waiting = [len({*firing.premises}) for firing in firings]
    users = defaultdict(list)
    for number, firing in enumerate(firings):
        for premise in {*firing.premises}:
            users[premise].append(number)
    derived = {firing.conclusion for firing in firings}
    names = {name for name, _ in derived}
    derived.difference_update((name, row) for name in names for row in given.get(name, ()))
    heights = dict.fromkeys((atom for atom in users if atom not in derived), 0)
    reached = list(heights)
    ready = [firing for firing in firings if not firing.premises]
    for height in count(1):
        for number in (number for atom in reached for number in users[atom]):
            waiting[number] -= 1
            if not waiting[number]:
                ready.append(firings[number])
        reached = [*{firing.conclusion for firing in ready} & derived]
        if not reached:
            break
        derived.difference_update(reached)
        heights.update(dict.fromkeys(reached, height))
        ready = []
    return defaultdict(int, heights)


def traced_rules(statements: Sequence[AST], traced: Collection[str]) -> Iterator[TracedRule]:
    for name, rule in named_rules(statements):
        if (head := _positive_atom(rule.head, traced)) is not None:
            premises = (_positive_atom(literal, traced) for literal in rule.body)
            yield name, rule, [head, *(atom for atom in premises if atom is not None)]


def _positive_atom(literal: AST, traced: Collection[str]) -> AST | None:
    atom = positive_atom(literal)
    return atom if atom is not None and atom.name in traced else None


def positive_atom(literal: AST) -> AST | None:
    if literal.ast_type != ASTType.Literal or literal.sign != ast.Sign.NoSign:
        return None
    if literal.atom.ast_type != ASTType.SymbolicAtom:
        return None
    atom: AST = literal.atom.symbol
    return atom if atom.ast_type == ASTType.Function else None
