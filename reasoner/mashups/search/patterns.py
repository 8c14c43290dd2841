"""A group with numbers for its names. Groups with the same pattern are searched once."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...engines.job import Facts, Row
from ...translate.assertions import SAME_AS, TYPE
from ...translate.triples import Node
from ..digest import Digest, inverse
from ..groups import Group
from ..pool import Sources, each_source
from ..triage import Triage


class Pattern(NamedTuple):
    # The predicate of subsets.lp, the subject, the class or role, the object, and the sources.
    # The contested assertions come first, in order; one that is given has no sources.
    assertions: tuple[tuple[str, int, int, int, Sources], ...]
    # How many names a number stands for, whether it is a literal, and whether it is scored.
    names: tuple[tuple[int, bool, bool], ...]


def pattern_of(group: Group, triage: Triage, *, links_kept: bool = False) -> Pattern:
    """With `links_kept`, every cluster is one name, which is much easier to search."""
    digest, cluster_of, sources_of = triage.digest, triage.cluster.get, triage.pool.sources_of
    apart = () if links_kept else triage.open
    numbers: dict[Node, int] = {}

    def number(name: Node) -> int:
        cluster = cluster_of(name, name)
        return numbers.setdefault(name if cluster in apart else cluster, len(numbers))

    rows = []
    for position, assertion in enumerate(group.assertions + group.given):
        subject, predicate, value, negated = assertion
        sources = sources_of(assertion) if position < len(group.assertions) else 0
        if predicate == TYPE:
            kind = "nonmembership" if negated else "membership"
            rows.append((kind, number(subject), digest.number[str(value)], 0, sources))
        else:
            kind = "non" * negated + ("link" if predicate == SAME_AS else "edge")
            rows.append((kind, number(subject), digest.role_of[predicate], number(value), sources))
    if not group.scored:
        return Pattern(tuple(rows), ((1, False, False),) * len(numbers))
    names = []
    for name in numbers:
        cluster, is_literal = cluster_of(name, name), not isinstance(name, str)
        size = 1 if cluster in apart else len(triage.names.get(cluster, (name,)))
        names.append((size, is_literal, cluster in group.scored and not is_literal))
    return Pattern(tuple(rows), tuple(names))


def without_links(pattern: Pattern) -> Pattern:
    return pattern._replace(assertions=tuple(row for row in pattern.assertions if row[0] != "link"))


def _twins(pattern: Pattern) -> Iterator[tuple[int, int]]:
    """The positions of successive edges that differ only in a name that occurs nowhere else."""
    uses = Counter(row[1] for row in pattern.assertions)
    uses.update(row[3] for row in pattern.assertions if not row[0].endswith("membership"))
    latest: dict[object, int] = {}
    for position, (kind, subject, role, value, sources) in enumerate(pattern.assertions):
        if kind == "edge" and sources and 1 in (uses[subject], uses[value]):
            ends = [pattern.names[n] if uses[n] == 1 else n for n in (subject, value)]
            if (key := (role, sources, *ends)) in latest:
                yield latest[key], position
            latest[key] = position


def facts_of(patterns: Sequence[Pattern], digest: Digest, source_count: int, method: str) -> Facts:
    """Several patterns side by side. Their assertions are numbered in one run, from 0."""
    facts: dict[str, list[Row]] = defaultdict(list)
    classes: set[int] = set()
    roles: set[int] = set()
    number = offset = 0
    for pattern in patterns:
        facts["twin"] += ((number + first, number + second) for first, second in _twins(pattern))
        for position, (kind, subject, term, value, sources) in enumerate(pattern.assertions):
            if kind.endswith("membership"):
                facts[kind].append((number, offset + subject, term))
                classes.add(term)
            elif kind.endswith("link"):
                facts[kind].append((number, offset + subject, offset + value))
            else:
                facts[kind].append((number, offset + subject, term, offset + value))
                roles.update((term, inverse(term)))
            if sources:
                facts["position"].append((number, position))
                facts["states"] += ((source_count - s, number) for s in each_source(sources))
            else:
                facts["given"].append((number,))
            number += 1
        if method == "implied":
            for name, (size, is_literal, is_scored) in enumerate(pattern.names, offset):
                facts["names"].append((name, size))
                facts["literal"] += [(name,)] * is_literal
                facts["scored"] += [(name,)] * is_scored
        offset += len(pattern.names)

    facts["inverse"] = [(role, inverse(role)) for role in sorted(roles)]
    facts["below"] = [(r, s) for r in sorted(roles) for s in digest.above.get(r, ())]
    facts["counted"] = [(r, s) for r in sorted(roles) for s in digest.counted.get(r, ())]
    facts["restriction"] = digest.restriction_facts(roles | {s for _, s in facts["counted"]})
    concepts = sorted(classes | {concept for concept, _, _ in facts["restriction"]})
    facts["top_level"] = [(source_count + 1,)]
    if method == "implied":
        facts["implies"] = [(e, c) for e in concepts for c in digest.implies.get(e, ())]
        above = sorted({role for _, role in facts["below"]})
        facts["property"] = [(role,) for role in above if digest.is_written(role)]
    return {**facts, **digest.clash_facts(concepts)}
