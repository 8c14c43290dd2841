"""Ground Horn clauses that lead from some choices to goals which must not be reached.

They are the inferences of one run with every choice taken. The rules are monotone in the choices,
so the same clauses tell what any subset of them gives, and no rule need run again.
"""

import heapq
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ..translate.common.traversal import depth_first
from .ground_programs import Part, Rule, independent_parts
from .supports import Inference
from .tracing import Atom

# An atom with only one clause gives way to that clause's body, if it is no longer than this.
_LONGEST_INLINED = 4


class Clause(NamedTuple):
    head: int
    body: tuple[int, ...]
    # The facts that it takes for granted, since no choice bears on them.
    facts: frozenset[Atom]


class Derivation(NamedTuple):
    choices: frozenset[int]
    facts: frozenset[Atom]


class Horn:
    """The first atoms are the choices."""

    def __init__(self, clauses: Sequence[Clause], goals: Collection[int]) -> None:
        self.clauses, self.goals = clauses, goals
        self.users: dict[int, list[Clause]] = {}
        for clause in clauses:
            for atom in clause.body:
                self.users.setdefault(atom, []).append(clause)

    def parts(self, numbers: Mapping[int, int], taken: Collection[int]) -> list[Part]:
        """A program that forbids the goals. The choice C is kept(numbers[C]), unless `taken`."""
        literals = {choice: -(2 * number + 2) for choice, number in numbers.items()}
        rules = [
            Rule(
                False,
                () if head in self.goals else (2 * head + 1,),
                tuple([literals.get(atom) or 2 * atom + 1 for atom in body if atom not in taken]),
            )
            for head, body, _ in self.clauses
        ]
        return list(independent_parts(rules))


class Propagation:
    """What follows from the choices that have been taken so far."""

    def __init__(self, horn: Horn) -> None:
        self._horn = horn
        # The clause that first gave an atom. A choice has none.
        self._why: dict[int, Clause | None] = {}

    def take(self, choice: int, on_trial: bool = False) -> Derivation | None:
        """How it would lead to a goal, if it does. Then, or `on_trial`, it is taken back."""
        added: list[int] = []
        goals = (atom for atom in self._spread(choice, added) if atom in self._horn.goals)
        found = next(map(self._derivation, goals), None)
        for atom in added if found or on_trial else ():
            del self._why[atom]
        return found

    def take_all(self, choices: Iterable[int]) -> list[Derivation]:
        """One derivation of each goal that they lead to."""
        reached = [atom for choice in choices for atom in self._spread(choice, [])]
        return [self._derivation(atom) for atom in reached if atom in self._horn.goals]

    def _spread(self, choice: int, added: list[int]) -> Iterator[int]:
        why, users = self._why, self._horn.users
        why[choice] = None
        added.append(choice)
        for atom in added:
            for clause in users.get(atom, ()):
                if clause.head not in why and all(map(why.__contains__, clause.body)):
                    why[clause.head] = clause
                    added.append(clause.head)
                    yield clause.head

    def _derivation(self, goal: int) -> Derivation:
        atoms, seen, choices, facts = [goal], {goal}, [], set[Atom]()
        for atom in atoms:
            if clause := self._why[atom]:
                facts |= clause.facts
                atoms += (premise for premise in clause.body if premise not in seen)
                seen.update(clause.body)
            else:
                choices.append(atom)
        return Derivation(frozenset(choices), frozenset(facts))


class Inferences:
    """Those of one run on several cases side by side, of which each gets its own clauses."""

    def __init__(self, found: Sequence[Inference], chosen: Collection[Atom], goal: str) -> None:
        """The `chosen` facts are those that choices give. All others hold in any case."""
        self._goal = goal
        settled = _settled(found, chosen)
        self._open: list[tuple[Atom, list[Atom], frozenset[Atom]]] = []
        self._users: dict[Atom, list[int]] = defaultdict(list)
        for head, *premises in found:
            if head not in settled:
                body = [atom for atom in dict.fromkeys(premises) if atom not in settled]
                facts = [settled[atom] for atom in premises if atom in settled]
                for atom in body:
                    self._users[atom].append(len(self._open))
                self._open.append((head, body, frozenset().union(*facts)))

    def of(self, choices: Sequence[Sequence[Atom]]) -> Horn | None:
        """For choices that give these facts. None if they lead to no goal."""
        numbers: dict[Atom, int] = {}
        clauses = [
            Clause(numbers.setdefault(fact, len(choices) + len(numbers)), (choice,), frozenset())
            for choice, facts in enumerate(choices)
            for fact in facts
            if fact in self._users
        ]
        reached, met = list(numbers), Counter[int]()
        for atom in reached:
            for place in self._users.get(atom, ()):
                head, body, facts = self._open[place]
                met[place] += 1
                if met[place] == len(body):
                    if head not in numbers:
                        numbers[head] = len(choices) + len(numbers)
                        reached.append(head)
                    clauses.append(Clause(numbers[head], tuple([numbers[a] for a in body]), facts))
        goals = {number for atom, number in numbers.items() if atom[0] == self._goal}
        return Horn(_shortened(clauses, goals), goals) if goals else None


def _settled(found: Sequence[Inference], chosen: Collection[Atom]) -> dict[Atom, frozenset[Atom]]:
    """What holds without any choice, each with a few facts that it follows from."""
    users = defaultdict(list)
    waiting = [len({*each[1:]}) for each in found]
    for place, each in enumerate(found):
        for premise in {*each[1:]}:
            users[premise].append(place)
    given = users.keys() - {each[0] for each in found}
    queue: list[tuple[int, list[Atom], Atom]] = [(1, [a], a) for a in given if a not in chosen]
    queue += ((0, [], each[0]) for each in found if not each[1:])
    heapq.heapify(queue)
    settled: dict[Atom, frozenset[Atom]] = {}
    while queue:
        _, facts, atom = heapq.heappop(queue)
        if atom not in settled:
            settled[atom] = frozenset(facts)
            for place in users.get(atom, ()):
                waiting[place] -= 1
                if not waiting[place]:
                    head, *premises = found[place]
                    facts = sorted(frozenset().union(*map(settled.__getitem__, premises)))
                    heapq.heappush(queue, (len(facts), facts, head))
    return settled


def _shortened(clauses: Sequence[Clause], goals: Collection[int]) -> list[Clause]:
    """With fewer atoms in between. Each clause must come after some clause for each premise."""
    ways = Counter(clause.head for clause in clauses)
    inlined: dict[int, Clause] = {}
    left: dict[tuple[int, tuple[int, ...]], Clause] = {}
    for head, body, facts in clauses:
        atoms: set[int] = set()
        for atom in body:
            if inner := inlined.get(atom):
                atoms.update(inner.body)
                facts = facts | inner.facts if inner.facts else facts
            else:
                atoms.add(atom)
        clause = Clause(head, tuple(sorted(atoms)), facts)
        if ways[head] == 1 and len(atoms) <= _LONGEST_INLINED and head not in goals:
            inlined[head] = clause
        elif head not in atoms:
            left.setdefault(clause[:2], clause)
    below: dict[int, list[int]] = defaultdict(list)
    for head, body in left:
        below[head] += body
    needed = {*depth_first(goals, below)}
    return [clause for clause in left.values() if clause.head in needed]
