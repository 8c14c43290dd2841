"""The dropped terms that a complete projection must keep, and the module that it projects.

A dropped class that stands only in inclusions and disjointness between basic concepts, or as the
subject of relationships, can be taken as the union of what is below it. So can a property that
stands only in inclusions. A projection bridges over these exactly. A class of which nothing is said
but that it has one parent can be taken as that parent. Every other term of the module is a helper.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Set
from dataclasses import replace
from typing import Any

from ..axioms import Axiom, axiom, subexpressions, terms_in
from ..language import BOTTOM, AtLeast, Concept, Inclusion, Theory, terms_of
from .background import axiom_of, inclusions_of, without_idle_assertions
from .locality import bottom_module, star_module

_WITH_FILLER = ("some", "only", "min")
_WITH_RIGHT_SIDE = ("SubClassOf", "Domain", "Range", "Type")


def with_helpers(
    theory: Theory, vocabulary: Theory, with_parts: bool = True
) -> tuple[Theory, Theory]:
    """A module that says all that the theory does of a vocabulary, and the terms to keep of it.

    `with_parts` keeps the constraints that repeat a conjunct of a background axiom.
    """
    seeds = vocabulary.classes | vocabulary.properties
    theory = bottom_module(theory, seeds, has_model=True)[0]
    stated = {*map(axiom_of, theory.constraints), *map(axiom_of, theory.relationships)}
    halves = {whole: {*_halves(whole)} for whole in theory.background}
    apart = frozenset[Axiom]().union(*halves.values()) - stated
    module = star_module(replace(theory, background=apart), seeds)
    # An axiom of which every part is needed stays as its author wrote it.
    needed = module.background.union(map(axiom_of, module.constraints | module.relationships))
    whole = {each for each, parts in halves.items() if parts <= needed and not parts <= stated}
    background = module.background.difference(*(halves[each] for each in whole)) | whole
    module = replace(module, background=without_idle_assertions(background))
    if unused := _unused_definitions(module, {each: halves[each] for each in whole}, seeds):
        return with_helpers(_without(module, unused), vocabulary, with_parts)
    if not with_parts:
        module = _without(module, set[Axiom]().union(*(halves[each] for each in whole)) - whole)
    module = _with_parents_for_aliases(module, seeds)
    kept = seeds | _unbridged(module)
    terms = Theory(module.classes & kept, module.properties & kept)
    return module | vocabulary.vocabulary(), terms | vocabulary


def _without(module: Theory, axioms: Set[Axiom]) -> Theory:
    return replace(
        module,
        constraints=frozenset(c for c in module.constraints if axiom_of(c) not in axioms),
        relationships=frozenset(r for r in module.relationships if axiom_of(r) not in axioms),
        background=module.background - axioms,
    )


def _unused_definitions(
    module: Theory, halves: Mapping[Axiom, Set[Axiom]], seeds: frozenset[str]
) -> set[Axiom]:
    """With their parts. A dropped class that nothing else names can mean just what they say."""
    naming = defaultdict(set)
    statements = (*module.constraints, *module.relationships, *module.background)
    for each in map(axiom_of, [*statements, *module.disjoint_groups]):
        for term in terms_of(each):
            naming[term].add(each)
    return {
        part
        for whole, parts in halves.items()
        if whole[0] == "EquivalentTo" and (name := whole[1]) in module.classes and name not in seeds
        if naming[name] <= {whole, *parts} and name not in terms_of(Axiom(("SubClassOf", whole[2])))
        for part in (whole, *parts)
    }


def _halves(whole: Axiom) -> Iterator[Axiom]:
    """A module may need one direction of a definition, and one of its conjuncts."""
    if whole[0] not in ("SubClassOf", "EquivalentTo"):
        yield whole
        return
    for sub, sup in inclusions_of(whole):
        conjuncts: list[Any] = [sup]
        for part in conjuncts:
            if type(part) is tuple and part[0] == "and":
                conjuncts += part[1:]
            elif type(part) is tuple and part[0] == "not":
                yield axiom("DisjointWith", sub, part[1])
            else:
                yield axiom("SubClassOf", sub, part)


def _subjects(module: Theory) -> dict[Concept, list[str | None]]:
    """For each line that says something of a basic concept: the class above it, or else None."""
    above: defaultdict[Concept, list[str | None]] = defaultdict(list)
    for line in module.constraints:
        if isinstance(line, Inclusion):
            is_link = not line.negated and isinstance(line.sup, str) and line.sup != BOTTOM
            above[line.sub].append(str(line.sup) if is_link else None)
            if line.negated:
                above[line.sup].append(None)
    for subject in (
        *(each.sub for each in module.relationships),
        *(member for group in module.disjoint_groups for member in group.members),
        *(name for each in module.background for name in _tested_classes(each)),
    ):
        above[subject].append(None)
    return above


def _tested_classes(whole: Axiom) -> Iterator[str]:
    """Those of which an axiom would say more if they had more members."""
    for sub, sup in inclusions_of(whole):
        negated = (e for e in subexpressions(("and", sup)) if e[0] in ("not", "max", "exactly"))
        for part in (sub, *negated):
            yield from (t for is_class, t in terms_in(Axiom(("SubClassOf", part))) if is_class)


def _with_parents_for_aliases(module: Theory, seeds: frozenset[str]) -> Theory:
    """A dropped class of which the module says only that it has one parent gives way to that."""
    parents = {
        name: above[0]
        for name, above in _subjects(module).items()
        if name in module.classes and name not in seeds and len(above) == 1 and above[0]
    }

    def lifted(expression: Any) -> Any:
        if type(expression) is not tuple:
            passed = set()
            while expression in parents and expression not in passed:
                passed.add(expression)
                expression = parents[expression]
            return expression
        word, *operands = expression
        if word in ("and", "or"):
            return (word, *map(lifted, operands))
        return (*expression[:-1], lifted(operands[-1])) if word in _WITH_FILLER else expression

    return replace(
        module,
        relationships=frozenset(r._replace(filler=lifted(r.filler)) for r in module.relationships),
        background=frozenset(
            Axiom((*each[:2], lifted(each[2]))) if each[0] in _WITH_RIGHT_SIDE else each
            for each in module.background
        ),
    )


def _unbridged(module: Theory) -> set[str]:
    subjects = _subjects(module)
    return {
        *(term for each in module.background for term in terms_of(each)),
        *(role.property for each in module.disjoint_roles for role in each[:2]),
        *(each.role.property for each in module.relationships),
        *(each.filler for each in module.relationships if each.filler in subjects),
        *(each.role.property for each in subjects if isinstance(each, AtLeast)),
    }


def needs_helpers(theory: Theory, vocabulary: Theory) -> bool:
    """Whether a projection on this vocabulary alone may lose a consequence over it."""
    if not (theory.relationships or theory.background):
        return False
    kept = vocabulary.classes | vocabulary.properties | theory.datatypes
    # Most often a definition settles it: neither of its directions is ever local.
    if any(
        each[0] == "EquivalentTo"
        and each[1] in vocabulary.classes
        and not kept.issuperset(terms_of(each))
        for each in theory.background
    ):
        return True
    module, terms = with_helpers(theory, vocabulary)
    return not (terms.classes | terms.properties <= kept and module.background <= theory.background)
