"""Assertions, and the individuals that axioms name.

An assertion is ("Type", a, C), ("Fact", a, p, b), ("NegativeFact", a, p, b), ("SameAs", a, ...) or
("DifferentFrom", a, ...). An individual is an IRI or a blank node, and a value may be a literal.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from itertools import combinations
from typing import Any

from .axioms import Anonymous, Axiom, subexpressions
from .terms.triples import Literal, Node

ASSERTIONS = frozenset({"Type", "Fact", "NegativeFact", "SameAs", "DifferentFrom"})


def members_in(found: Axiom) -> Iterator[Node]:
    """The individuals and the literals of an axiom."""
    if found[0] in ASSERTIONS:
        yield from found[1:] if found[0] in ("SameAs", "DifferentFrom") else found[1::2]
    for part in subexpressions(found):
        if part[:1] in (("oneOf",), ("value",)):
            yield from part[1 if part[0] == "oneOf" else 2 :]


def individuals_in(found: Axiom) -> Iterator[str]:
    return (member for member in members_in(found) if isinstance(member, str))


def has_blank(statement: Any) -> bool:
    return isinstance(statement, Axiom) and Anonymous in map(type, members_in(statement))


def has_literal(found: Axiom) -> bool:
    return Literal in map(type, members_in(found))


def connected_to(individuals: Iterable[str], assertions: Collection[Axiom]) -> set[Axiom]:
    """The assertions about some individuals, about the others that those name, and so on."""
    found: set[Axiom] = set()
    pending = [*individuals] if assertions else []
    about = defaultdict(list)
    for each in assertions if pending else ():
        for name in individuals_in(each):
            about[name].append(each)
    while pending:
        for each in about.pop(pending.pop(), ()):
            if each not in found:
                found.add(each)
                pending += individuals_in(each)
    return found


def idle_assertions(axioms: Collection[Axiom]) -> frozenset[Axiom]:
    """Those that no class axiom leads to. If they have a model, they say nothing of any class."""
    assertions = frozenset(each for each in axioms if each[0] in ASSERTIONS)
    named = (name for each in axioms if each[0] not in ASSERTIONS for name in individuals_in(each))
    return assertions - connected_to(named, assertions)


def pairs_in(question: Any) -> list[Axiom]:
    """What a group of three or more different individuals says of each two."""
    if not isinstance(question, Axiom) or question[0] != "DifferentFrom" or len(question) <= 3:
        return []
    return [Axiom(("DifferentFrom", *pair)) for pair in combinations(question[1:], 2)]


def denied_by(question: Any) -> Axiom | None:
    """The assertion that a question denies, if it is of that kind."""
    match question if isinstance(question, Axiom) else None:
        case ("NegativeFact", *operands):
            return Axiom(("Fact", *operands))
        case ("DifferentFrom", one, other):
            return Axiom(("SameAs", one, other))
        case ("Type", individual, ("not", kind)):
            return Axiom(("Type", individual, kind))
    return None
