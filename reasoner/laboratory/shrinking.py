"""Makes a failing case smaller, until no single step does so and leaves it failing."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain, permutations
from typing import TypeAlias, TypeVar

from ..translate import language
from ..translate.language import (
    BOTTOM,
    AllDisjoint,
    AtLeast,
    Concept,
    Inclusion,
    Role,
    RoleInclusion,
    Theory,
    concept_order,
    pairs,
    term_of,
    terms_of,
)
from ..translate.logic.lines import constraint_order
from .cases import CLASSES, PROPERTIES, Case

Statement: TypeAlias = language.Statement | AllDisjoint
Item = TypeVar("Item")

# Above this many concepts, trying every substitution would take too long.
_FEW = 24


def size(case: Case) -> tuple[int, int, int]:
    """Constraints, then how elaborate their concepts are, then terms."""
    statements = [*_statements(case.first), *_statements(case.second)]
    both = case.first | case.second
    sides = [side for each in statements for side in _sides(each)]
    weight = sum(
        2 * s.n + s.role.inverted if isinstance(s, AtLeast) else s != BOTTOM for s in sides
    )
    return (
        sum(len(each.members) ** 2 if isinstance(each, AllDisjoint) else 1 for each in statements),
        weight,
        len(both.classes | both.datatypes) + len(both.properties),
    )


def shrink(case: Case, fails: Callable[[Case], bool]) -> Case:
    tried = {case}
    while True:
        limit = size(case)
        for step in (_well_formed(each)._replace(logic=case.logic) for each in _steps(case)):
            if step not in tried and size(step) < limit:
                tried.add(step)
                if fails(step):
                    case = step
                    break
        else:
            renamed = _well_formed(_first_names(case)) if case.logic == "core" else case
            return renamed if renamed != case and fails(renamed) else case


def _steps(case: Case) -> Iterator[Case]:
    """Bolder steps come first."""
    operation, first, second, _ = case
    both = first | second
    used = Theory.of([*_statements(first), *_statements(second)])
    unused = _terms(both) - _terms(used)
    yield _without(case, unused)
    statements = [(side, each) for side in (1, 0) for each in _statements((first, second)[side])]
    # No step below rewords a full case, so a question that is settled on early would keep it large.
    is_asked = operation == "implies" and case.logic == "full"
    lines = [(side, each) for side, each in statements if side == 0] if is_asked else []
    for dropped in chain(_chunks(lines), _chunks(statements)):
        rest = [each for each in statements if each not in dropped]
        yield Case(
            operation,
            first.with_constraints(each for side, each in rest if side == 0),
            second.with_constraints(each for side, each in rest if side == 1),
        )
    yield from (_without(case, terms) for terms in _chunks(sorted(_terms(both))))
    concepts = sorted({c for _, each in statements for c in _sides(each)}, key=concept_order)
    if len(concepts) > _FEW or case.logic == "full":
        return
    for old, new in permutations(sorted(both.properties), 2):
        yield _substituted(case, {}, {old: Role(new)})
    for name in sorted(both.properties):
        yield _substituted(case, {}, {name: Role(name, inverted=True)})
    spare = next(([name] for name in CLASSES if name not in both.classes), [])
    for concept in concepts:
        for other in dict.fromkeys([BOTTOM, *concepts, *spare, *_lower(concept)]):
            if concept != BOTTOM:
                yield _substituted(case, {concept: other}, {})
    for side, statement in statements:
        for simpler in _simpler(statement):
            operands = [first, second]
            rest_of_side = [each for each in _statements(operands[side]) if each != statement]
            operands[side] = operands[side].with_constraints([*rest_of_side, *simpler])
            yield Case(operation, operands[0], operands[1])


def _chunks(items: Sequence[Item]) -> Iterator[set[Item]]:
    length = len(items)
    while length > 1:
        length = (length + 1) // 2
        yield from (set(items[start : start + length]) for start in range(0, len(items), length))
    if len(items) == 1:
        yield set(items)


def _lower(concept: Concept) -> list[Concept]:
    if isinstance(concept, str):
        return []
    role, n = concept
    counts = (m for m in (1, 2, n // 2, n - 1) if 0 < m < n)
    return [*(AtLeast(role, m) for m in counts), AtLeast(Role(role.property), n)]


def _simpler(statement: Statement) -> Iterator[Sequence[Statement]]:
    if isinstance(statement, AllDisjoint):
        yield list(pairs(statement))
    elif isinstance(statement, Inclusion):
        yield from ([Inclusion(side, BOTTOM)] for side in _sides(statement))
        yield from ([statement._replace(sub=sub)] for sub in _lower(statement.sub))
        yield from ([statement._replace(sup=sup)] for sup in _lower(statement.sup))


def _statements(theory: Theory) -> list[Statement]:
    groups = sorted(theory.disjoint_groups, key=lambda g: sorted(map(concept_order, g.members)))
    every = replace(theory, disjoint_groups=frozenset()).statements()
    return [*sorted(every, key=constraint_order), *groups]


def _sides(statement: Statement) -> list[Concept]:
    if isinstance(statement, AllDisjoint):
        return sorted(statement.members, key=concept_order)
    if isinstance(statement, RoleInclusion):
        return [AtLeast(statement.sub), AtLeast(statement.sup)]
    return (
        [statement.sub, statement.sup]
        if isinstance(statement, Inclusion)
        else [*terms_of(statement)]
    )


def _terms(theory: Theory) -> frozenset[str]:
    return theory.classes | theory.properties | theory.datatypes


def _without(case: Case, terms: set[str] | frozenset[str]) -> Case:
    def is_kept(statement: Statement) -> bool:
        return terms.isdisjoint(map(term_of, _sides(statement)))

    def rest(theory: Theory) -> Theory:
        kinds = theory.classes, theory.properties, theory.datatypes
        return Theory.of(filter(is_kept, _statements(theory)), *(kind - terms for kind in kinds))

    return Case(case.operation, rest(case.first), rest(case.second))


def _substituted(
    case: Case, concepts: Mapping[Concept, Concept], properties: Mapping[str, Role]
) -> Case:
    def role(old: Role) -> Role:
        new = properties.get(old.property, Role(old.property))
        return new.inverse() if old.inverted else new

    def concept(old: Concept) -> Concept:
        return concepts.get(old, old if isinstance(old, str) else AtLeast(role(old.role), old.n))

    def statements(old: Statement) -> list[Statement]:
        if isinstance(old, RoleInclusion):
            return [RoleInclusion(role(old.sub), role(old.sup))]
        if isinstance(old, Inclusion):
            return [Inclusion(concept(old.sub), concept(old.sup), old.negated)]
        if not isinstance(old, AllDisjoint):
            return [old]
        group = AllDisjoint(frozenset(map(concept, old.members)) - {BOTTOM})
        return [group] if len(group.members) > 2 else list(pairs(group))

    def theory(old: Theory) -> Theory:
        return Theory.of(
            (new for each in _statements(old) for new in statements(each)),
            (new for new in map(concept, old.classes) if isinstance(new, str)),
            (role(Role(name)).property for name in old.properties),
            old.datatypes,
        )

    return Case(case.operation, theory(case.first), theory(case.second))


def _first_names(case: Case) -> Case:
    """The generator's names, without the gaps that shrinking left."""
    both = case.first | case.second
    classes = zip(sorted(both.classes.intersection(CLASSES)), CLASSES, strict=False)
    properties = zip(sorted(both.properties.intersection(PROPERTIES)), PROPERTIES, strict=False)
    return _substituted(case, dict(classes), {old: Role(new) for old, new in properties})


def _well_formed(case: Case) -> Case:
    """Questions and chosen terms must be in the ontology's vocabulary."""
    operation, first, second, _ = case
    if operation == "implies":
        return Case(operation, first | second.with_constraints(()), Theory.of(second.statements()))
    if operation == "project":
        kept = Theory(second.classes & first.classes, second.properties & first.properties)
        return Case(operation, first, kept)
    return case
