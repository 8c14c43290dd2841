"""Finds the assertions and the axioms behind a clash through the background."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence, Set
from itertools import groupby

from ...engines.horn import Derivation
from ...translate.language import AllDisjoint, Inclusion, canonical
from ...translate.terms.assertions import Assertion, assertion_order
from ..background import Kept, Reading
from ..findings import Reason, Written
from ..grouping.groups import Group

_EXCLUDING = ("stated_disjoint", "stated_irreflexive", "stated_different", "stated_group")


def rejections(
    reading: Reading, group: Group, rejected: Set[Assertion], rank: Mapping[Assertion, int]
) -> Iterator[tuple[Assertion, Reason]]:
    """As `Explainer.rejections`."""
    assert group.grounds
    assertions, kept = [*group.assertions, *group.fixed], Kept(group.grounds)
    places = (place for place in group.grounds.places if place < len(group.assertions))
    ranked = sorted((rank[assertions[place]], place) for place in places)
    waiting: list[int] = []
    for _, alike in groupby(ranked, key=lambda pair: pair[0]):
        for _, place in alike:
            if assertions[place] in rejected:
                waiting.append(place)
            else:
                kept.add(place)
        tried = [(place, kept.add(place, on_trial=True)) for place in waiting]
        waiting = [place for place, found in tried if not found]
        for place, found in tried:
            if found:
                yield assertions[place], _reason(reading, found, assertions, place)


def conflicts(reading: Reading, groups: Iterable[Group], known: Sequence[Reason]) -> list[Reason]:
    """A clash at each individual that has any, unless it holds a smaller one, or a `known` one."""
    found = [
        _reason(reading, clash, [*group.assertions, *group.fixed])
        for group in groups
        for clash in (group.grounds.clashes() if group.grounds else ())
    ]
    # Each conflict that is listed, under one of its assertions, and each known one under all.
    listed: dict[Assertion, list[set[Assertion]]] = defaultdict(list)
    for reason in known:
        for assertion in reason.assertions:
            listed[assertion].append({*reason.assertions})
    new = []
    for reason in sorted(found, key=lambda reason: (len(reason.assertions), repr(reason))):
        own = {*reason.assertions}
        near = (other for assertion in own for other in listed.get(assertion, ()))
        if not any(other <= own or own <= other for other in near):
            listed[min(reason.assertions, key=lambda a: len(listed.get(a, ())))].append(own)
            new.append(reason)
    return new


def against_links(reading: Reading, group: Group) -> Iterator[tuple[Assertion, Reason]]:
    """The fixed links that would make a clash, each added to all that has fitted before it.

    A clash of links alone is sought first, and its reason has no other assertions.
    """
    assert group.grounds
    assertions, first = [*group.assertions, *group.fixed], len(group.assertions)
    links: Collection[int] = range(first, len(assertions))
    for data in (range(0), range(first)):
        kept = Kept(group.grounds, with_fixed=False)
        for place in data:
            kept.add(place)
        tried = {place: kept.add(place) for place in links}
        links = [place for place, found in tried.items() if not found]
        for place, found in tried.items():
            if found:
                yield assertions[place], _reason(reading, found, assertions, place)


def _reason(
    reading: Reading, found: Derivation, assertions: Sequence[Assertion], without: int = -1
) -> Reason:
    """Its constraint is the axiom that forbids something. The others lead there."""
    axioms: dict[Written, bool] = {}
    sides = defaultdict(list)
    for predicate, row in sorted(found.facts & reading.axioms.keys()):
        axiom = reading.axioms[predicate, row]
        if predicate == "stated_group":  # It may have thousands of members.
            sides[row[1]].append(axiom.statement)
            continue
        forbids = predicate.startswith(_EXCLUDING) or (predicate, row[-1]) == ("stated_subclass", 0)
        axioms[axiom] = axioms.get(axiom) or forbids
    for members in sides.values():
        pair = None if members[2:] else canonical(Inclusion(members[0], members[-1], True))
        axioms[Written(pair or AllDisjoint(frozenset(members)))] = True
    ordered = sorted(axioms, key=lambda axiom: not axioms[axiom])
    is_denial = not any(axioms.values()) and any(assertions[n].negated for n in found.choices)
    others = sorted((assertions[n] for n in found.choices if n != without), key=assertion_order)
    cause = "negation" if is_denial else "constraint"
    return Reason(cause, next(iter(ordered), None), tuple(ordered[1:]), tuple(others))
