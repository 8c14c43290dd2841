"""clingo's syntax trees as plain Datalog rules. Whatever is not Datalog is refused by its place."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import count, product
from typing import NamedTuple, TypeAlias

import clingo
from clingo.ast import AST, AggregateFunction, ASTType, ComparisonOperator, Sign, UnaryOperator

from ..translate.errors import InputError, OntalgError
from .syntax import where

# A name and an arity.
Predicate: TypeAlias = tuple[str, int]


class Variable(NamedTuple):
    name: str


# None is the anonymous variable.
Term: TypeAlias = Variable | clingo.Symbol | None


class Atom(NamedTuple):
    name: str
    terms: tuple[Term, ...]
    negated: bool = False

    @property
    def predicate(self) -> Predicate:
        return self.name, len(self.terms)


class Comparison(NamedTuple):
    operator: str
    terms: tuple[Term, Term]


Condition: TypeAlias = Atom | Comparison


class Rule(NamedTuple):
    head: Atom
    body: tuple[Condition, ...]
    place: str
    # "min" or "max": of the atoms that differ in their last argument alone, only that one holds.
    extreme: str | None = None

    @property
    def atoms(self) -> list[Atom]:
        return [condition for condition in self.body if isinstance(condition, Atom)]


@dataclass
class Program:
    rules: list[Rule] = field(default_factory=list)
    declared: set[Predicate] = field(default_factory=set)
    # None when nothing says what to show, and so everything is.
    shown: set[Predicate] | None = None

    def shown_of(self, known: Iterable[Predicate]) -> list[Predicate]:
        return sorted(
            p for p in (known if self.shown is None else self.shown) if not is_auxiliary(p)
        )


# With what proofs add to a rule, its plan then fits the kernel.
_MOST_TERMS = 200
_TERM = r"(?:[A-Z]\w*|_|\d+)"
_PLAIN_ATOM = re.compile(rf"(not )?([a-z]\w*)(?:\(({_TERM}(?:,{_TERM})*)\))?")
_PLAIN_COMPARISON = re.compile(rf"({_TERM}) ([<>]=?|!=) ({_TERM})")
_OPERATORS = {
    ComparisonOperator.Equal: "==",
    ComparisonOperator.NotEqual: "!=",
    ComparisonOperator.LessThan: "<",
    ComparisonOperator.LessEqual: "<=",
    ComparisonOperator.GreaterThan: ">",
    ComparisonOperator.GreaterEqual: ">=",
}
_OPPOSITES = {"==": "!=", "!=": "==", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_EXTREMES = {
    AggregateFunction.Min: ("min", clingo.Supremum),
    AggregateFunction.Max: ("max", clingo.Infimum),
}
_CONSTRUCTS = {
    ASTType.Aggregate: "a choice or a count in braces",
    ASTType.BinaryOperation: "arithmetic",
    ASTType.BooleanConstant: "an integrity constraint, #true or #false",
    ASTType.ConditionalLiteral: "a conditional literal",
    ASTType.Definition: "#const",
    ASTType.Disjunction: "a disjunction",
    ASTType.External: "#external",
    ASTType.Function: "a function term or a tuple",
    ASTType.HeadAggregate: "an aggregate in a head",
    ASTType.Interval: "an interval",
    ASTType.Minimize: "an optimisation",
    ASTType.Pool: "a pool",
    ASTType.Program: "#program",
    ASTType.ShowTerm: "#show with a term (write #show name/arity)",
    ASTType.UnaryOperation: "arithmetic or classical negation",
}


def refusal(place: str, construct: str) -> InputError:
    return InputError(f"{place}: only clingo can run {construct}; use --engine clingo")


def _unsupported(node: AST, place: str) -> InputError:
    return refusal(place, _CONSTRUCTS.get(node.ast_type, "this kind of statement"))


def translate(statements: Iterable[AST]) -> Program:
    program = Program()
    numbers = count()
    for statement in statements:
        kind = statement.ast_type
        if kind == ASTType.Rule:
            try:
                program.rules += _rules(statement, numbers)
            except OntalgError:
                raise
            except (AttributeError, LookupError, TypeError, ValueError) as error:
                raise refusal(where(statement), "a rule of this form") from error
        elif kind == ASTType.Defined:
            program.declared.add(_signature(statement))
        elif kind == ASTType.ShowSignature:
            program.shown = (program.shown or set()) | {_signature(statement)}
        elif kind != ASTType.Comment and str(statement) != "#program base.":
            raise _unsupported(statement, where(statement))
    return program


def is_auxiliary(predicate: Predicate) -> bool:
    return predicate[0].startswith("#")


def variables(*conditions: Condition) -> set[Variable]:
    return {term for c in conditions for term in c.terms if isinstance(term, Variable)}


def read_by(rules: Iterable[Rule]) -> set[Predicate]:
    return {atom.predicate for rule in rules for atom in (rule.head, *rule.atoms)}


def is_ready(condition: Condition, bound: set[Variable]) -> bool:
    """Whether a condition can be evaluated once these variables have values."""
    if isinstance(condition, Atom):
        return not condition.negated or variables(condition) <= bound
    unbound = [term for term in condition.terms if isinstance(term, Variable) and term not in bound]
    return len(unbound) <= (condition.operator == "==")


def _bound_by(body: Sequence[Condition]) -> set[Variable]:
    bound: set[Variable] = set()
    while more := variables(*(c for c in body if is_ready(c, bound))) - bound:
        bound |= more
    return bound


def _safe(rule: Rule) -> Rule:
    if sum(1 + len(part.terms) for part in (rule.head, *rule.body)) > _MOST_TERMS:
        raise refusal(rule.place, "a rule this long")
    unsafe = {v.name for v in variables(rule.head, *rule.body) - _bound_by(rule.body)}
    compared = [term for c in rule.body if isinstance(c, Comparison) for term in c.terms]
    if any(term is None for term in (*rule.head.terms, *compared)):
        unsafe.add("_")
    if unsafe:
        raise InputError(
            f"{rule.place}: unsafe variable {', '.join(sorted(unsafe))}: "
            "no positive atom of the body binds it"
        )
    return rule


def _signature(statement: AST) -> Predicate:
    if not statement.positive:
        raise refusal(where(statement), "classical negation")
    return statement.name, statement.arity


def _rules(statement: AST, numbers: Iterator[int]) -> Iterator[Rule]:
    place = where(statement)
    if plain := _plain_rule(str(statement), place):
        yield _safe(plain)
        return
    head, *_ = _conditions(statement.head, place)
    if not isinstance(head, Atom) or head.negated:
        raise refusal(place, "a head that is not an atom")
    body: list[Condition] = []
    aggregates = []
    for literal in statement.body:
        if literal.ast_type == ASTType.Literal and literal.atom.ast_type == ASTType.BodyAggregate:
            if literal.sign != Sign.NoSign or literal.atom.function not in _EXTREMES:
                raise refusal(place, "an aggregate other than a positive #min or #max")
            value = Variable(f"#{next(numbers)}")
            aggregates.append((literal.atom, value))
            if guard := literal.atom.left_guard:
                body.append(_comparison(guard.comparison, _term(guard.term, place), value))
            if guard := literal.atom.right_guard:
                body.append(_comparison(guard.comparison, value, _term(guard.term, place)))
        else:
            body += _conditions(literal, place)
    cases = []
    for aggregate, value in aggregates:
        rules, alternatives = _extreme(aggregate, value, Rule(head, tuple(body), place))
        yield from rules
        cases.append(alternatives)
    for case in product(*cases):
        yield _safe(Rule(head, (*body, *(c for part in case for c in part)), place))


def _plain_rule(text: str, place: str) -> Rule | None:
    """Most rules can be read from clingo's spelling, ten times as fast as from its tree."""
    head, _, body = text.removesuffix(".").partition(" :- ")
    first, *rest = map(_plain_condition, [head, *body.split("; ")])
    if isinstance(first, Atom) and not first.negated and all(rest):
        return Rule(first, tuple(filter(None, rest)), place)
    return None


@lru_cache(maxsize=4096)
def _plain_condition(text: str) -> Condition | None:
    def term(word: str) -> Term:
        return (
            None if word == "_" else clingo.Number(int(word)) if word.isdigit() else Variable(word)
        )

    if found := _PLAIN_ATOM.fullmatch(text):
        negation, name, terms = found.groups("")
        return Atom(name, tuple(map(term, filter(None, terms.split(",")))), bool(negation))
    if found := _PLAIN_COMPARISON.fullmatch(text):
        return Comparison(found[2], (term(found[1]), term(found[3])))
    return None


def _extreme(
    aggregate: AST, value: Variable, outer: Rule
) -> tuple[list[Rule], list[list[Condition]]]:
    """The rules that compute a #min or #max, and its value in a group with members or without."""
    extreme, when_empty = _EXTREMES[aggregate.function]
    place = outer.place
    elements = []
    for element in aggregate.elements:
        if not element.terms:
            raise refusal(place, "an aggregate element without a term")
        terms = tuple(_term(term, place) for term in element.terms)
        body = [c for literal in element.condition for c in _conditions(literal, place)]
        elements.append((Atom("", terms), body))
    inside = variables(*(c for member, body in elements for c in (member, *body)))
    group = tuple(sorted(inside & variables(outer.head, *outer.body)))
    members, result = f"{value.name} members", f"{value.name} {extreme}"
    rules = []
    for member, body in elements:
        if not variables(member, *body).union(group) <= _bound_by(body):
            bound = _bound_by(outer.body)
            body += [c for c in outer.body if variables(c) <= bound]
        _safe(Rule(member, tuple(body), place))
        rules.append(_safe(Rule(Atom(members, (*group, member.terms[0])), tuple(body), place)))
    found = Atom(result, (*group, value))
    rules.append(Rule(found, (Atom(members, found.terms),), place, extreme))
    missing = Atom(result, (*group, None), negated=True)
    return rules, [[found], [missing, Comparison("==", (value, when_empty))]]


def _conditions(literal: AST, place: str) -> list[Condition]:
    if literal.ast_type != ASTType.Literal:
        raise _unsupported(literal, place)
    if literal.sign == Sign.DoubleNegation:
        raise refusal(place, "double negation")
    atom, negated = literal.atom, literal.sign == Sign.Negation
    if atom.ast_type == ASTType.Comparison:
        if negated and len(atom.guards) > 1:
            raise refusal(place, "a negated chain of comparisons")
        terms = [_term(part.term, place) for part in (atom, *atom.guards)]
        return [
            _comparison(guard.comparison, left, right, negated)
            for guard, left, right in zip(atom.guards, terms, terms[1:], strict=False)
        ]
    if atom.ast_type != ASTType.SymbolicAtom:
        raise _unsupported(atom, place)
    if atom.symbol.ast_type != ASTType.Function:
        raise _unsupported(atom.symbol, place)
    arguments = tuple(_term(term, place) for term in atom.symbol.arguments)
    return [Atom(atom.symbol.name, arguments, negated)]


def _comparison(kind: int, left: Term, right: Term, negated: bool = False) -> Comparison:
    operator = _OPERATORS[ComparisonOperator(kind)]
    return Comparison(_OPPOSITES[operator] if negated else operator, (left, right))


def _term(node: AST, place: str) -> Term:
    if node.ast_type == ASTType.Variable:
        return None if node.name == "_" else Variable(node.name)
    if node.ast_type == ASTType.SymbolicTerm:
        symbol: clingo.Symbol = node.symbol
        return symbol
    if node.ast_type == ASTType.UnaryOperation and node.operator_type == UnaryOperator.Minus:
        inner = _term(node.argument, place)
        if isinstance(inner, clingo.Symbol) and inner.type == clingo.SymbolType.Number:
            return clingo.Number(-inner.number)
    raise _unsupported(node, place)
