"""The clashes of some assertions through the background, as clauses that hold for every subset."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...engines.ground_programs import Part
from ...engines.horn import Derivation, Horn, Inferences, Propagation
from ...engines.job import Facts, Row
from ...engines.tracing import Atom
from ...translate.terms.assertions import TYPE, Assertion
from ...translate.terms.triples import Node
from .readings import GOAL, Reading

# A predicate, a name, a symbol and another name. Either of the last two may be None.
_Fact = tuple[str, int, int | None, int | None]


class Grounds(NamedTuple):
    horn: Horn
    # For each of its choices, the place of that assertion.
    places: tuple[int, ...]
    # From this place on, they are links that stay in any case.
    first_fixed: int

    def parts(self, offset: int = 0) -> list[Part]:
        """For a search in which the first assertion has the number `offset`."""
        places = enumerate(self.places)
        numbers = {choice: offset + place for choice, place in places if place < self.first_fixed}
        return self.horn.parts(numbers, Kept(self).fixed)

    def clashes(self) -> list[Derivation]:
        """Of all the assertions together: one at each name that has any, with their places."""
        found = Propagation(self.horn).take_all(range(len(self.places)))
        return list(map(self.placed, found))

    def placed(self, found: Derivation) -> Derivation:
        return found._replace(choices=frozenset(self.places[choice] for choice in found.choices))


class Kept:
    """A subset without a clash, as it grows. It starts with the fixed links, or with nothing."""

    def __init__(self, grounds: Grounds, with_fixed: bool = True) -> None:
        self._grounds, self._propagation = grounds, Propagation(grounds.horn)
        self._choices = {place: choice for choice, place in enumerate(grounds.places)}
        fixed = [place for place in grounds.places if with_fixed and place >= grounds.first_fixed]
        self.fixed = {self._choices[place] for place in fixed if not self.add(place)}
        # Whether those links clash by themselves, which no search can mend.
        self.is_hopeless = len(self.fixed) < len(fixed)

    def add(self, place: int, on_trial: bool = False) -> Derivation | None:
        """Unless it makes a clash. That is then the result, with the places of its assertions."""
        if (choice := self._choices.get(place)) is None:
            return None
        found = self._propagation.take(choice, on_trial)
        return found and self._grounds.placed(found)


class _Case(NamedTuple):
    """Assertions without their names, which are numbered from 0."""

    # For each that is read.
    facts: tuple[tuple[_Fact, ...], ...]
    # For each name, what holds of it in any case.
    about: tuple[tuple[tuple[str, Row], ...], ...]

    def chosen(self, first: int) -> list[list[Atom]]:
        return [[_atom(fact, first) for fact in facts] for facts in self.facts]


def grounds_of(
    reading: Reading, groups: Iterable[tuple[Sequence[Assertion], Sequence[Assertion]]]
) -> list[Grounds | None]:
    """For groups that no clash spans, each with its fixed links. Those alike are traced once."""
    numbers: dict[_Case, int] = {}
    found = []
    for searched, fixed in groups:
        case, places, _ = _case_of(reading, [*searched, *fixed])
        found.append((numbers.setdefault(case, len(numbers)), places, len(searched)))
    data, chosen = _side_by_side(reading, numbers)
    atoms = {atom for case in chosen for facts in case for atom in facts}
    inferences = Inferences(reading.trace(data)[1] if atoms else [], atoms, GOAL)
    horns = list(map(inferences.of, chosen))
    return [Grounds(horn, *rest) if (horn := horns[n]) else None for n, *rest in found]  # type: ignore[arg-type]


def classes_of(reading: Reading, assertions: Sequence[Assertion]) -> list[Assertion]:
    """Those that the background gives."""
    case, _, nodes = _case_of(reading, assertions)
    rows = reading.classify(_side_by_side(reading, [case])[0])
    found = ((nodes[node - reading.first_node], reading.classes[kind]) for node, kind in rows)
    return [Assertion(name, TYPE, kind) for name, kind in found if isinstance(name, str)]


def _case_of(
    reading: Reading, assertions: Sequence[Assertion]
) -> tuple[_Case, tuple[int, ...], list[Node]]:
    """With the places of the assertions that are read, and the names."""
    nodes: dict[Node, int] = {}
    number, senses = nodes.setdefault, reading.senses.get
    facts, places = [], []
    for place, (subject, predicate, value, negated) in enumerate(assertions):
        own: list[_Fact] = []
        for name, symbol, of_subject, of_object in senses(
            (predicate, value if predicate == TYPE else None, negated), ()
        ):
            if of_subject:
                first = number(subject, len(nodes))
                own.append((name, first, symbol, number(value, len(nodes)) if of_object else None))
            elif isinstance(value, str):
                own.append((name, number(value, len(nodes)), symbol, None))
        if own:
            facts.append(tuple(own))
            places.append(place)
    about = tuple([tuple(reading.about(node)) for node in nodes])
    return _Case(tuple(facts), about), tuple(places), list(nodes)


def _side_by_side(reading: Reading, cases: Iterable[_Case]) -> tuple[Facts, list[list[list[Atom]]]]:
    """The facts of all, and for each case those that each of its assertions gives."""
    data: dict[str, list[Row]] = defaultdict(list, in_data=[])
    chosen = []
    for case in cases:
        first = reading.first_node + len(data["in_data"])
        chosen.append(case.chosen(first))
        for predicate, row in dict.fromkeys(_all_atoms(case, chosen[-1], first)):
            data[predicate].append(row)
    return dict(data), chosen


def _all_atoms(case: _Case, chosen: Sequence[Sequence[Atom]], first: int) -> Iterator[Atom]:
    for node, about in enumerate(case.about, first):
        yield "in_data", (node,)
        yield from ((predicate, (node, *rest)) for predicate, rest in about)
    for atoms in chosen:
        yield from atoms


def _atom(fact: _Fact, first: int) -> Atom:
    predicate, name, symbol, other = fact
    rest = (symbol, None if other is None else first + other)
    return predicate, (first + name, *(each for each in rest if each is not None))
