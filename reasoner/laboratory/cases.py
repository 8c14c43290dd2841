"""The inputs on which contenders are compared: seeded random ones, or made from given files."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from random import Random
from typing import NamedTuple

from ..translate.language import (
    BOTTOM,
    AllDisjoint,
    AtLeast,
    Concept,
    Constraint,
    Inclusion,
    Role,
    RoleInclusion,
    Theory,
    concept_order,
)
from ..translate.logic.lines import constraint_order
from ..translate.terms.namespaces import BARE

UNARY = ("implies", "check", "closure", "minimize", "project")
BINARY = ("union", "intersect", "difference")
OPERATIONS = UNARY + BINARY

CLASSES = tuple(BARE + name for name in "ABCD")
PROPERTIES = tuple(BARE + name for name in "pq")

_QUESTIONS = 80
_PROJECTIONS_OF_A_FILE = 3


class Case(NamedTuple):
    operation: str
    first: Theory
    # The other operand; or the questions, for implies; or the terms to keep, for project.
    second: Theory = Theory()
    logic: str = "core"


def random_cases(operation: str, number: int, seed: int) -> Iterator[Case]:
    """Every operation meets the same ontologies, and a longer run begins with a shorter one."""
    for index in range(number):
        random = Random(f"{seed} {index}")
        classes = CLASSES[: random.randint(2, 4)]
        vocabulary = Theory.of((), classes, PROPERTIES[: random.randint(1, 2)])
        hierarchies = index % 4 == 3
        statements = _statements(vocabulary, hierarchies, random)
        if index % 4 == 2:
            # Random statements seldom leave two siblings that are not empty.
            tree = (Inclusion(c, random.choice(classes[:n])) for n, c in enumerate(classes) if n)
            statements = [*tree, *statements[:2]]
        first = vocabulary.with_constraints(statements)
        if operation not in BINARY:
            yield _unary(operation, first, random)
            continue
        # Operands that share nothing would leave most rules of the binary operations idle.
        shared = [each for each in _constraints(first) if random.random() < 0.4]
        own = _statements(vocabulary, hierarchies, random)[: random.randint(0, 4)]
        yield Case(operation, first, Theory.of(shared + own, classes[:-1], PROPERTIES[:1]))


def given_cases(
    operation: str, theories: Sequence[Theory], chosen: Theory | None, seed: int
) -> Iterator[Case]:
    """Each ontology alone, or with the next one. A lone one meets a random part of itself."""
    random = Random(seed)
    if operation in BINARY:
        if len(theories) == 1:
            yield Case(operation, _part(theories[0], random), _part(theories[0], random))
        yield from (Case(operation, *pair) for pair in pairwise(theories))
        return
    for theory in theories:
        if operation == "project" and chosen:
            kept = Theory(chosen.classes & theory.classes, chosen.properties & theory.properties)
            yield Case(operation, theory, kept)
        else:
            repeats = _PROJECTIONS_OF_A_FILE if operation == "project" else 1
            yield from (_unary(operation, theory, random) for _ in range(repeats))


def _unary(operation: str, theory: Theory, random: Random) -> Case:
    if operation == "implies":
        return Case(operation, theory, Theory.of(_questions(theory, random)))
    if operation != "project":
        return Case(operation, theory)
    classes = [term for term in sorted(theory.classes) if random.random() < 0.65]
    properties = [term for term in sorted(theory.properties) if random.random() < 0.5]
    return Case(operation, theory, Theory.of((), classes, properties))


def _roles(theory: Theory) -> list[Role]:
    return [Role(*each) for each in product(sorted(theory.properties), (False, True))]


def _constraints(theory: Theory) -> list[Constraint]:
    return sorted(theory.all_constraints(), key=constraint_order)


def _part(theory: Theory, random: Random) -> Theory:
    return theory.with_constraints(each for each in _constraints(theory) if random.random() < 0.8)


def _statements(
    vocabulary: Theory, hierarchies: bool, random: Random
) -> list[Constraint | AllDisjoint]:
    """Few concepts, so that inclusions chain up, close cycles and empty some of them."""
    roles = _roles(vocabulary)
    concepts: list[Concept] = [*sorted(vocabulary.classes)]
    concepts += [AtLeast(role, random.choice((1, 1, 1, 2, 3))) for role in roles]
    concepts.append(AtLeast(random.choice(roles), random.randint(1, 3)))

    def statement() -> Constraint | AllDisjoint:
        sub, sup, third = random.sample(concepts, 3)
        forms: list[Constraint | AllDisjoint] = [
            Inclusion(sub, sup),
            Inclusion(sub, sup, negated=True),
            Inclusion(sub, BOTTOM),
            AllDisjoint(frozenset((sub, sup, third))),
            RoleInclusion(*random.sample(roles, 2)),
        ]
        weights = [12, 3, 1.5, 0.5 * (len({sub, sup, third}) == 3), 5 * hierarchies]
        return random.choices(forms, weights)[0]

    return [statement() for _ in range(random.randint(2, 7))]


def _questions(theory: Theory, random: Random) -> list[Constraint]:
    """All questions about a tiny vocabulary. Otherwise some, of which many follow stated paths."""
    stated = [each for each in _constraints(theory) if isinstance(each, Inclusion)]
    named = {side for each in stated for side in (each.sub, each.sup) if isinstance(side, AtLeast)}
    higher = {AtLeast(role, n + 1) for role, n in named}
    roles = _roles(theory)
    basic: set[Concept] = {*theory.classes, *named, *higher, *map(AtLeast, roles)}
    concepts = sorted(basic, key=concept_order)
    if len(concepts) ** 2 <= _QUESTIONS:
        return [
            *(Inclusion(*each) for each in product(concepts, [*concepts, BOTTOM], (False, True))),
            *(RoleInclusion(*each) for each in product(roles, roles) if _has_hierarchy(theory)),
        ]
    onward = defaultdict(list)
    for each in stated:
        onward[each.sub].append(each)
    questions: list[Constraint] = []
    for _ in range(_QUESTIONS // 4):
        sub, sup = random.sample(concepts, 2)
        questions += [Inclusion(sub, sup), Inclusion(sub, sup, True), Inclusion(sub, BOTTOM)]
        path = random.choice(stated) if stated else Inclusion(sub, sup)
        while not path.negated and onward[path.sup] and random.random() < 0.8:
            path = random.choice(onward[path.sup])._replace(sub=path.sub)
        questions.append(path)
        if _has_hierarchy(theory):
            questions.append(RoleInclusion(*random.sample(roles, 2)))
    return questions


def _has_hierarchy(theory: Theory) -> bool:
    return any(isinstance(each, RoleInclusion) for each in theory.constraints)
