"""Programs after grounding, cut into the parts that do not bear on each other.

Nothing is known of what a user's rules mean. Once they are ground, it is at least plain which
choices they tie together. The choices are the atoms dropped(I).
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import clingo

from ..translate.compiling.facts import fact_text
from ..translate.errors import InputError
from .job import Facts
from .messages import Messages
from .union_find import independent

# What clingo calls a program that came as text.
_BLOCK = "<block>"

# The atom dropped(I) is 2I + 2. A part's other atoms are odd, and are its own. Minus negates.
Literal = int


class Rule(NamedTuple):
    is_choice: bool
    head: tuple[Literal, ...]
    body: tuple[Literal, ...]
    # Where the body is a sum: the least that will do, and the weight of each literal.
    least: int | None = None
    weights: tuple[int, ...] = ()


class Penalty(NamedTuple):
    level: int
    literal: Literal
    weight: int


class Part(NamedTuple):
    rules: tuple[Rule, ...]
    penalties: tuple[Penalty, ...]

    def choices(self) -> list[int]:
        """Each I whose dropped(I) occurs here."""
        atoms = {abs(literal) for rule in self.rules for literal in rule.head + rule.body}
        atoms.update(abs(penalty.literal) for penalty in self.penalties)
        return sorted(atom // 2 - 1 for atom in atoms if atom % 2 == 0)

    def renumbered(self, choice: Callable[[int], int], level: Callable[[int], int] = int) -> "Part":
        own: dict[int, int] = {}

        def move(literal: Literal) -> Literal:
            atom = abs(literal)
            if atom % 2:
                moved = own.setdefault(atom, 2 * len(own) + 1)
            else:
                moved = 2 * choice(atom // 2 - 1) + 2
            return moved if literal > 0 else -moved

        return Part(
            tuple(
                Rule(is_choice, tuple(map(move, head)), tuple(map(move, body)), least, weights)
                for is_choice, head, body, least, weights in self.rules
            ),
            tuple(Penalty(level(p.level), move(p.literal), p.weight) for p in self.penalties),
        )

    def plain_loss(self) -> int | None:
        """I, if all that this part says is that dropped(I) has a price."""
        literal = self.penalties[0].literal if self.penalties and not self.rules else 0
        is_plain = literal > 0 and literal % 2 == 0
        if is_plain and all(p.literal == literal and p.weight > 0 for p in self.penalties):
            return literal // 2 - 1
        return None


class _Recorder(clingo.Observer):
    def __init__(self, source: str) -> None:
        self._source = source
        self.rules: list[Rule] = []
        self.penalties: list[Penalty] = []
        self.externals: set[int] = set()

    def rule(self, choice: bool, head: Sequence[int], body: Sequence[int]) -> None:
        self.rules.append(Rule(choice, tuple(head), tuple(body)))

    def weight_rule(
        self, choice: bool, head: Sequence[int], lower_bound: int, body: Sequence[tuple[int, int]]
    ) -> None:
        literals, weights = (tuple(pair[side] for pair in body) for side in (0, 1))
        self.rules.append(Rule(choice, tuple(head), literals, lower_bound, weights))

    def minimize(self, priority: int, literals: Sequence[tuple[int, int]]) -> None:
        self.penalties += (Penalty(priority, *pair) for pair in literals if pair[1])

    def external(self, atom: int, value: clingo.TruthValue) -> None:
        self.externals.add(atom)
        if value in (clingo.TruthValue.True_, clingo.TruthValue.Free):
            self.rules.append(Rule(value == clingo.TruthValue.Free, (atom,), ()))

    def acyc_edge(self, node_u: int, node_v: int, condition: Sequence[int]) -> None:
        raise InputError(f"{self._source}: a mashup's rules cannot use #edge")


def ground(rules: str, facts: Facts, source: str) -> list[Part]:
    """The parts of a program. Where kept(I) is declared #external, it is `not dropped(I)`."""
    recorder = _Recorder(source)
    with Messages(source) as messages:
        control = clingo.Control(
            logger=lambda code, text: messages(code, text.replace(_BLOCK, source))
        )
        control.register_observer(recorder)
        control.add("base", [], rules)
        control.add("base", [], fact_text(facts))
        control.ground([("base", [])])
    choices = {}
    for name, sign in (("dropped", 1), ("kept", -1)):
        for atom in control.symbolic_atoms.by_signature(name, 1):
            number = str(atom.symbol.arguments[0])
            if (
                number.isdecimal()
                and atom.literal
                and (sign > 0 or atom.literal in recorder.externals)
            ):
                choices[atom.literal] = sign * (2 * int(number) + 2)

    def move(literal: int) -> Literal:
        moved = choices.get(abs(literal)) or 2 * abs(literal) + 1
        return moved if literal > 0 else -moved

    return list(
        independent_parts(
            [
                Rule(is_choice, tuple(map(move, head)), tuple(map(move, body)), least, weights)
                for is_choice, head, body, least, weights in recorder.rules
            ],
            [penalty._replace(literal=move(penalty.literal)) for penalty in recorder.penalties],
        )
    )


def independent_parts(rules: Sequence[Rule], penalties: Sequence[Penalty] = ()) -> Iterator[Part]:
    lines: list[tuple[Rule | Penalty, list[int]]] = [
        *((rule, [*map(abs, rule.head + rule.body)]) for rule in rules),
        *((penalty, [abs(penalty.literal)]) for penalty in penalties),
    ]
    for together in independent(lines):
        own = [line for line in together if isinstance(line, Rule)]
        prices = [line for line in together if isinstance(line, Penalty)]
        part = Part(tuple(own), tuple(prices))
        # Without a choice in it, only a part that can fail matters. Facts cannot.
        if any(rule.body or not rule.head for rule in own) or part.choices():
            yield part


def add_parts(control: clingo.Control, parts: Iterable[Part]) -> None:
    with control.backend() as backend:
        for part in parts:
            _add_part(backend, part)


def _add_part(backend: clingo.Backend, part: Part) -> None:
    atoms: dict[int, int] = {}

    def load(literal: Literal) -> int:
        atom = abs(literal)
        if atom not in atoms:
            atoms[atom] = backend.add_atom(None if atom % 2 else dropped_atom(atom // 2 - 1))
        return atoms[atom] if literal > 0 else -atoms[atom]

    for is_choice, head, body, least, weights in part.rules:
        heads, literals = list(map(load, head)), list(map(load, body))
        if least is None:
            backend.add_rule(heads, literals, is_choice)
        else:
            weighted = list(zip(literals, weights, strict=True))
            backend.add_weight_rule(heads, least, weighted, is_choice)
    for level, literal, weight in part.penalties:
        backend.add_minimize(level, [(load(literal), weight)])


def dropped_atom(number: int) -> clingo.Symbol:
    return clingo.Function("dropped", [clingo.Number(number)])
