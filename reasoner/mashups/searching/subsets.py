"""The facts for subsets.lp, and for the methods' rules that include it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ...engines.job import Facts, Row
from ...translate.terms.assertions import SAME_AS, TYPE, Assertion
from ..constraints import Constraints, inverse
from .patterns import Pattern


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

    def state(number: int, assertion: Assertion, offset: int) -> None:
        subject, predicate, value, negated = assertion
        non, name = "non" * negated, offset + int(subject)
        if predicate == TYPE:
            classes.add(concept := constraints.number[str(value)])
            facts[f"{non}membership"].append((number, name, concept))
        elif predicate == SAME_AS:
            facts[f"{non}link"].append((number, name, offset + int(str(value))))
        else:
            role = constraints.role_of[predicate]
            facts[f"{non}edge"].append((number, name, role, offset + int(str(value))))
            roles.update((role, inverse(role)))

    start = offset = 0
    spare = sum(len(pattern.assertions) for pattern in patterns)
    for pattern in patterns:
        if twins and not pattern.grounds:  # The background can tell names apart.
            facts["twin"] += ((start + first, start + second) for first, second in _twins(pattern))
        for number, row in enumerate(pattern.assertions, start):
            state(number, row, offset)
            facts["position"].append((number, number - start))
            for rank in dict.fromkeys(ranks := pattern.ranks[number - start]):
                facts["states"].append((rank_count - rank, number))
                if more := ranks.count(rank) - 1:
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


def _twins(pattern: Pattern) -> Iterator[tuple[int, int]]:
    """The positions of successive edges that differ only in a name that occurs nowhere else."""
    uses = Counter(name for a in pattern.assertions + pattern.given for name in a[:3:2])
    latest: dict[object, int] = {}
    for position, (subject, predicate, value, negated) in enumerate(pattern.assertions):
        if predicate not in (TYPE, SAME_AS) and not negated and 1 in (uses[subject], uses[value]):
            ends = [pattern.names[int(n)] if uses[n] == 1 else n for n in (subject, str(value))]
            if (key := (predicate, pattern.ranks[position], *ends)) in latest:
                yield latest[key], position
            latest[key] = position
