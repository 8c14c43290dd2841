"""Seeded random inputs in the full logic: EL ontologies, QL ones, and mixtures."""

from collections.abc import Iterator, Sequence
from itertools import combinations, cycle, product
from random import Random

from ..translate.axioms import Axiom, Expression, axiom, inverse
from ..translate.individuals import individuals_in
from ..translate.language import (
    BOTTOM,
    TOP,
    AtLeast,
    Concept,
    DisjointRoles,
    Inclusion,
    Relationship,
    Role,
    RoleInclusion,
    Statement,
    Theory,
)
from ..translate.owl.meaning.fates import translate
from ..translate.terms.namespaces import BARE
from .cases import BINARY, CLASSES, PROPERTIES, Case

PROFILES = ("EL", "QL", "mixed")
INDIVIDUALS = tuple(BARE + name for name in "abcd")
# The operations whose answers hang on assertions.
_WITH_DATA = ("implies", "check")
# Enough for every forward question about a counterexample, so that its replay finds the fault.
_QUESTIONS = 84
# The ways in which a class can come to lie below a defined one.
_WAYS = ("conjunction", "existential", "transitivity", "chain", "sub-property")


def full_cases(operation: str, number: int, seed: int) -> Iterator[Case]:
    """Mixtures are left to the tests against HermiT: on those, each contender may miss its own."""
    for index in range(number):
        random = Random(f"full {seed} {index}")
        profile = "QL" if index % 4 == 3 else "EL"
        axioms = random_axioms(random, profile, CLASSES, PROPERTIES)
        # Axioms that are drawn one by one seldom fit together so that a definition applies.
        if is_planted := index % 2 == 0:
            planted = _Derivation(random).axioms(_WAYS[index // 2 % len(_WAYS)])
            axioms = [*planted, *axioms[: random.randint(0, 3)]]
        if operation in _WITH_DATA and index % 3 == 1:
            axioms += random_assertions(
                Random(f"data {seed} {index}"), profile, CLASSES, PROPERTIES
            )
        first = theory_of(axioms, CLASSES, PROPERTIES)
        if operation in BINARY:
            shared = [each for each in axioms if random.random() < (0.85 if is_planted else 0.6)]
            own = random_axioms(random, profile, CLASSES, PROPERTIES)[: random.randint(0, 3)]
            yield Case(operation, first, theory_of(shared + own, CLASSES[:-1], PROPERTIES), "full")
        else:
            yield _unary_case(operation, first, random, forward=is_planted)


def given_full_cases(operation: str, theory: Theory, seed: int) -> Iterator[Case]:
    if operation not in BINARY:
        yield _unary_case(operation, theory, Random(seed), forward=False)
    if operation == "implies":
        yield _unary_case(operation, theory, Random(seed), forward=True)


def _unary_case(operation: str, theory: Theory, random: Random, forward: bool) -> Case:
    """`forward` keeps the questions within OWL 2 EL, where no wrong answer can be excused."""
    second = Theory()
    if operation == "implies":
        classes, properties = (
            random.sample(sorted(terms), min(len(terms), 8))
            for terms in (theory.classes, theory.properties)
        )
        asked = [q for q in questions(classes, properties) if not forward or _is_forward(q)]
        asked = random.sample(asked, min(len(asked), _QUESTIONS))
        axioms = theory.with_assertions().background
        named = sorted({name for each in axioms for name in individuals_in(each) if name[0] != "_"})
        second = Theory.of([*asked, *assertion_questions(named[:4], classes, properties)])
    elif operation == "project":
        classes = [term for term in sorted(theory.classes) if random.random() < 0.7]
        second = Theory.of(
            (), classes, (p for p in sorted(theory.properties) if random.random() < 0.7)
        )
    return Case(operation, theory, second, "full")


def _is_forward(question: Statement) -> bool:
    """Whether it asks about a class, and names no inverse."""
    sub, side = question[:2]
    role = side.role if isinstance(side, AtLeast) else side
    return isinstance(sub, str) and sub != TOP and not (isinstance(role, Role) and role.inverted)


def questions(classes: Sequence[str], properties: Sequence[str]) -> list[Statement]:
    """Every constraint over some terms, at the count 1."""
    roles = [Role(*each) for each in product(properties, (False, True))]
    concepts: list[Concept] = [*classes, *map(AtLeast, roles)]
    return [
        *(Inclusion(*each) for each in product([TOP, *concepts], [*concepts, BOTTOM])),
        *(Inclusion(*each, True) for each in product(concepts, concepts)),
        *(Relationship(*each) for each in product([TOP, *concepts], roles, classes)),
        *(kind(*pair) for kind in (RoleInclusion, DisjointRoles) for pair in product(roles, roles)),
    ]


def assertion_questions(
    individuals: Sequence[str], classes: Sequence[str], properties: Sequence[str]
) -> list[Axiom]:
    """Every assertion over some terms that denies nothing, and has at most one restriction."""
    kinds: list[Expression] = [
        *classes,
        *(("some", *each) for each in product(properties, classes)),
    ]
    return [
        *(Axiom(("Type", *each)) for each in product(individuals, kinds)),
        *(Axiom(("Fact", *each)) for each in product(individuals, properties, individuals)),
        *(axiom("SameAs", *pair) for pair in combinations(individuals, 2)),
    ]


def random_assertions(
    random: Random, profile: str, classes: Sequence[str], properties: Sequence[str]
) -> list[Axiom]:
    draw = _Draw(random, classes, properties)
    return [draw.assertion(in_el=profile != "QL") for _ in range(random.randint(3, 8))]


def theory_of(axioms: Sequence[Axiom], classes: Sequence[str], properties: Sequence[str]) -> Theory:
    statements = (found for each in axioms for found in translate(each, properties)[0])
    return Theory.of(statements, classes, properties)


def random_axioms(
    random: Random, profile: str, classes: Sequence[str], properties: Sequence[str]
) -> list[Axiom]:
    draw = _Draw(random, classes, properties)
    kinds = {"EL": [draw.el], "QL": [draw.ql], "mixed": [draw.el, draw.ql, draw.beyond]}[profile]
    return [random.choice(kinds)() for _ in range(random.randint(3, 2 * len(classes)))]


class _Derivation:
    """A definition, and axioms that put a class below it, drawn backwards from that conclusion."""

    def __init__(self, random: Random) -> None:
        self._random = random
        self._defined, *others = random.sample(CLASSES, len(CLASSES))
        self._names = cycle(others)

    def axioms(self, way: str) -> list[Axiom]:
        random, start, filler = self._random, next(self._names), next(self._names)
        # Only the later property has anything below it, as in `_Draw`.
        property = PROPERTIES[-1] if way in ("chain", "sub-property") else random.choice(PROPERTIES)
        body: Expression = ("some", property, filler)
        if way == "conjunction":
            body = ("and", next(self._names), random.choice([body, filler]))
        elif random.random() < 0.3:
            body = ("and", start, body)
        definition = axiom(random.choice(["EquivalentTo", "SubClassOf"]), body, self._defined)
        return [definition, *self._below(start, body, way)]

    def _below(self, name: str, expression: Expression, way: str = "") -> list[Axiom]:
        """Axioms from which name ⊑ expression follows, in that way where it is an existential."""
        if isinstance(expression, str) or not way:
            return [axiom("SubClassOf", name, expression)] * (name != expression)
        if expression[0] == "and":
            return [each for part in expression[1:] for each in self._below(name, part, way)]
        _, property, filler = expression
        middle, low = next(self._names), PROPERTIES[0]
        if way == "transitivity":
            steps = (self._random.choice([low, property]), property)
            links = [axiom("Transitive", property)]
            links += [axiom("SubPropertyOf", low, property)] * (steps[0] != property)
        elif way == "chain":
            steps = self._random.choice([(low, property), (property, low), (low, low)])
            links = [axiom("SubPropertyOf", ("chain", *steps), property)]
        else:
            step = low if way == "sub-property" else property
            links = [axiom("SubPropertyOf", step, property)] * (step != property)
            return [
                *links,
                *self._below(name, ("some", step, middle)),
                *self._below(middle, filler),
            ]
        return [
            *links,
            *self._below(name, ("some", steps[0], middle)),
            *self._below(middle, ("some", steps[1], filler)),
        ]


class _Draw:
    """Properties only ever lead to later ones, which keeps the chains regular, as OWL 2 asks."""

    def __init__(self, random: Random, classes: Sequence[str], properties: Sequence[str]) -> None:
        self._random, self._classes, self._properties = random, classes, properties

    def _name(self) -> str:
        return TOP if self._random.random() < 0.03 else self._random.choice(self._classes)

    def _property(self) -> str:
        return self._random.choice(self._properties)

    def _role(self) -> Expression:
        return inverse(self._property()) if self._random.random() < 0.35 else self._property()

    def _expression(self, depth: int = 2) -> Expression:
        kind = self._random.randrange(10) if depth else 0
        if kind < 4:
            return self._name()
        if kind < 8:
            return ("some", self._property(), self._expression(depth - 1))
        return ("and", self._expression(depth - 1), ("some", self._property(), self._name()))

    def _pick(self, *weighted: tuple[float, Axiom]) -> Axiom:
        weights, axioms = zip(*weighted, strict=True)
        chosen: Axiom = self._random.choices(axioms, weights)[0]
        return chosen

    def el(self) -> Axiom:
        low, high = sorted(self._random.sample(self._properties, 2), key=self._properties.index)
        steps = self._random.choice([(low, high), (high, low), (low, low), (low, low, high)])
        return self._pick(
            (4, axiom("SubClassOf", self._name(), self._name())),
            (8, axiom("SubClassOf", self._name(), ("some", self._property(), self._name()))),
            (5, axiom("SubClassOf", self._expression(), self._expression())),
            (5, axiom("EquivalentTo", self._name(), self._expression())),
            (1, axiom("SubClassOf", ("and", self._name(), self._name()), self._name())),
            (1.5, axiom("DisjointWith", self._name(), self._expression(1))),
            (1.5, axiom("Domain", self._property(), self._expression(1))),
            (1, axiom("Range", self._property(), self._expression(1))),
            (2, axiom("SubPropertyOf", low, high)),
            (2, axiom("Transitive", self._property())),
            (2, axiom("SubPropertyOf", ("chain", *steps), high)),
            (0.4, axiom("Reflexive", self._property())),
        )

    def ql(self) -> Axiom:
        def basic() -> Expression:
            return self._name() if self._random.random() < 0.55 else ("some", self._role(), TOP)

        return self._pick(
            (8, axiom("SubClassOf", basic(), basic())),
            (8, axiom("SubClassOf", basic(), ("some", self._role(), self._name()))),
            (2, axiom("DisjointWith", basic(), basic())),
            (3, axiom("SubPropertyOf", self._role(), self._role())),
            (1, axiom("DisjointProperties", self._role(), self._role())),
            (0.5, axiom("Asymmetric", self._property())),
            (0.5, axiom("Reflexive", self._property())),
            (0.5, axiom("Irreflexive", self._property())),
        )

    def assertion(self, in_el: bool) -> Axiom:
        one, other, third = self._random.sample(INDIVIDUALS, 3)
        value = self._random.choice([one, *[other] * 7])
        having = ("value", self._property(), one)
        return self._pick(
            (6, axiom("Type", one, self._name())),
            (9, axiom("Fact", one, self._property(), value)),
            (0.5, axiom("DifferentFrom", one, other)),
            (0.5, axiom("DifferentFrom", one, other, third)),
            (2 * in_el, axiom("Type", one, self._expression())),
            (in_el, axiom("SameAs", one, other)),
            (in_el, axiom("NegativeFact", one, self._property(), value)),
            (in_el, axiom("SubClassOf", having, self._name())),
            (in_el, axiom("SubClassOf", self._name(), having)),
        )

    def beyond(self) -> Axiom:
        def odd() -> Expression:
            filler, count = self._name(), self._random.randint(1, 2)
            forms: list[Expression] = [
                ("or", self._name(), self._expression(1)),
                ("or", self._name(), self._name(), self._name()),
                ("only", self._role(), filler),
                ("only", self._role(), ("or", filler, self._name())),
                ("not", self._expression(1)),
                ("some", self._role(), ("not", filler)),
                ("min", self._role(), 2, self._random.choice([filler, TOP])),
                ("max", self._role(), count, self._random.choice([filler, TOP])),
            ]
            return self._random.choice(forms)

        return self._pick(
            (4, axiom("SubClassOf", self._name(), odd())),
            (2, axiom("SubClassOf", odd(), self._name())),
            (3, axiom("EquivalentTo", self._name(), odd())),
            (1, axiom("Domain", self._property(), odd())),
            (1, axiom("Functional", self._property())),
            (2, axiom("DisjointWith", self._name(), self._name())),
        )
