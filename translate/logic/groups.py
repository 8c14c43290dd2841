"""A group of mutually disjoint concepts, said in a number of lines that is linear in its size.

Halve the group, put each half below a class of its own, make those two disjoint, and go on with
each half. Of the original terms, this says just what the group does.
"""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from hashlib import blake2b

from ..language import AllDisjoint, Concept, Inclusion, Theory, canonical, concept_order

MANY_PAIRS = 1000
# No IRI has a space. Equal halves get equal names, so two operands can share them.
_HALF = "urn:ontalg:half of a group "


def is_half(concept: object) -> bool:
    return isinstance(concept, str) and concept.startswith(_HALF)


def pair_count(group: AllDisjoint) -> int:
    return len(group.members) * (len(group.members) - 1) // 2


def is_large(group: AllDisjoint) -> bool:
    return pair_count(group) > MANY_PAIRS


def in_halves(groups: Collection[AllDisjoint]) -> Theory:
    lines: list[Inclusion] = []
    for group in groups:
        _halve(_in_order(group.members), lines)
    return Theory.of(lines)


def with_large_groups_folded(theory: Theory) -> Theory:
    return folded(theory, [*filter(is_large, theory.disjoint_groups)])


def folded(theory: Theory, parts: Collection[AllDisjoint]) -> Theory:
    """Each group that holds one of the `parts` is in halves, and the largest such is its first."""
    lines: list[Inclusion] = []
    left = set(theory.disjoint_groups)
    for group in theory.disjoint_groups:
        if within := [_in_order(part.members) for part in parts if part.members <= group.members]:
            first = max(within, key=lambda members: (len(members), repr(members)))
            others = _in_order(group.members.difference(first))
            _join([_halve(half, lines) for half in (first, others) if half], lines)
            left.remove(group)
    return replace(theory, disjoint_groups=frozenset(left)) | Theory.of(lines) if lines else theory


def _in_order(members: Iterable[Concept]) -> list[Concept]:
    return sorted(members, key=concept_order)


def _halve(members: Sequence[Concept], lines: list[Inclusion]) -> Concept:
    """The concept that the members are below."""
    if len(members) == 1:
        return members[0]
    middle = len(members) // 2
    return _join([_halve(members[:middle], lines), _halve(members[middle:], lines)], lines)


def _join(halves: Sequence[Concept], lines: list[Inclusion]) -> Concept:
    if len(halves) == 1:
        return halves[0]
    whole = _HALF + blake2b(repr(halves).encode(errors="replace"), digest_size=12).hexdigest()
    lines += (Inclusion(half, whole) for half in halves)
    lines.append(canonical(Inclusion(halves[0], halves[1], True)))
    return whole
