"""A group with numbers for its names. Groups with the same pattern are searched once."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...engines.job import Facts, Row
from ...translate.terms.assertions import SAME_AS, TYPE, Assertion
from ...translate.terms.triples import Node
from ..constraints import Constraints, inverse


@dataclass
class Group:
    """Assertions that can be searched apart from all others."""

    # In the order that breaks ties.
    assertions: list[Assertion] = field(default_factory=list)
    # For each: the sources that state it, and their ranks. Rank 0 is the most trusted.
    sources: list[tuple[int, ...]] = field(default_factory=list)
    ranks: list[tuple[int, ...]] = field(default_factory=list)
    # One name for all that are joined in any case.
    same: dict[Node, Node] = field(default_factory=dict)
    # For the method "implied": what is kept in any case but bears on the score, the names whose
    # classes depend on the search, and how many names one stands for, where that is several.
    given: list[Assertion] = field(default_factory=list)
    scored: set[Node] = field(default_factory=set)
    sizes: dict[Node, int] = field(default_factory=dict)


class Numbered(NamedTuple):
    """An assertion in a pattern."""

    # Its predicate in subsets.lp.
    kind: str
    subject: int
    # The class or the role.
    term: int
    object: int
    # One that is given has none.
    ranks: tuple[int, ...]


class Pattern(NamedTuple):
    assertions: tuple[Numbered, ...]
    given: tuple[Numbered, ...]
    # How many names a number stands for, whether it is a literal, and whether it is scored.
    names: tuple[tuple[int, bool, bool], ...]


def pattern_of(group: Group, constraints: Constraints) -> Pattern:
    same = group.same.get
    numbers: dict[Node, int] = {}

    def number(name: Node) -> int:
        return numbers.setdefault(same(name, name), len(numbers))

    def numbered(assertion: Assertion, ranks: tuple[int, ...] = ()) -> Numbered:
        subject, predicate, value, negated = assertion
        if predicate == TYPE:
            kind = "nonmembership" if negated else "membership"
            return Numbered(kind, number(subject), constraints.number[str(value)], 0, ranks)
        kind = "non" * negated + ("link" if predicate == SAME_AS else "edge")
        return Numbered(kind, number(subject), constraints.role_of[predicate], number(value), ranks)

    assertions = tuple(map(numbered, group.assertions, group.ranks))
    given = tuple(map(numbered, group.given))
    if not group.scored:
        return Pattern(assertions, given, ((1, False, False),) * len(numbers))
    names = []
    for name in numbers:
        is_literal = not isinstance(name, str)
        names.append(
            (group.sizes.get(name, 1), is_literal, name in group.scored and not is_literal)
        )
    return Pattern(assertions, given, tuple(names))


def side_by_side(patterns: Sequence[Pattern]) -> Pattern:
    """One pattern for several that have nothing given."""
    if len(patterns) == 1:
        return patterns[0]
    rows: list[Numbered] = []
    names: list[tuple[int, bool, bool]] = []
    for pattern in patterns:
        rows += (
            Numbered(kind, subject + len(names), term, value + len(names), ranks)
            for kind, subject, term, value, ranks in pattern.assertions
        )
        names += pattern.names
    return Pattern(tuple(rows), (), tuple(names))


def _twins(pattern: Pattern) -> Iterator[tuple[int, int]]:
    """The positions of successive edges that differ only in a name that occurs nowhere else."""
    rows = pattern.assertions + pattern.given
    uses = Counter(row.subject for row in rows)
    uses.update(row.object for row in rows if not row.kind.endswith("membership"))
    latest: dict[object, int] = {}
    for position, (kind, subject, role, value, ranks) in enumerate(pattern.assertions):
        if kind == "edge" and 1 in (uses[subject], uses[value]):
            ends = [pattern.names[n] if uses[n] == 1 else n for n in (subject, value)]
            if (key := (role, ranks, *ends)) in latest:
                yield latest[key], position
            latest[key] = position


def facts_of(
    patterns: Sequence[Pattern],
    constraints: Constraints,
    rank_count: int,
    method: str,
    *,
    twins: bool,
) -> Facts:
    """Several patterns side by side. What may be dropped is numbered in one run, from 0."""
    facts: dict[str, list[Row]] = defaultdict(list)
    classes: set[int] = set()
    roles: set[int] = set()

    def state(number: int, row: Numbered, offset: int) -> None:
        kind, subject, term, value, _ = row
        if kind.endswith("membership"):
            facts[kind].append((number, offset + subject, term))
            classes.add(term)
        elif kind.endswith("link"):
            facts[kind].append((number, offset + subject, offset + value))
        else:
            facts[kind].append((number, offset + subject, term, offset + value))
            roles.update((term, inverse(term)))

    start = offset = 0
    spare = sum(len(pattern.assertions) for pattern in patterns)
    for pattern in patterns:
        if twins:
            facts["twin"] += ((start + first, start + second) for first, second in _twins(pattern))
        for number, row in enumerate(pattern.assertions, start):
            state(number, row, offset)
            facts["position"].append((number, number - start))
            for rank in dict.fromkeys(row.ranks):
                facts["states"].append((rank_count - rank, number))
                if more := row.ranks.count(rank) - 1:
                    facts["repeats"].append((rank_count - rank, number, more))
        for number, row in enumerate(pattern.given, spare):
            state(number, row, offset)
            facts["given"].append((number,))
        if method == "implied":
            for name, (size, is_literal, is_scored) in enumerate(pattern.names, offset):
                facts["names"].append((name, size))
                facts["literal"] += [(name,)] * is_literal
                facts["scored"] += [(name,)] * is_scored
        start += len(pattern.assertions)
        spare += len(pattern.given)
        offset += len(pattern.names)

    facts["inverse"] = [(role, inverse(role)) for role in sorted(roles)]
    facts["below"] = [(r, s) for r in sorted(roles) for s in constraints.above.get(r, ())]
    facts["counted"] = [(r, s) for r in sorted(roles) for s in constraints.counted.get(r, ())]
    facts["restriction"] = constraints.restriction_facts(roles | {s for _, s in facts["counted"]})
    above = {role for _, role in facts["below"]}
    facts["disjoint_roles"] = [
        pair for pair in constraints.disjoint_roles if above.issuperset(pair)
    ]
    concepts = sorted(classes | {concept for concept, _, _ in facts["restriction"]})
    facts["top_level"] = [(rank_count + 1,)]
    if method == "implied":
        facts["implies"] = [(e, c) for e in concepts for c in constraints.implies.get(e, ())]
        facts["property"] = [(role,) for role in sorted(above) if constraints.is_written(role)]
    return {**facts, **constraints.clash_facts(concepts)}
