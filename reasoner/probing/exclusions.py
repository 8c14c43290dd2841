"""Counts what rules/probing/exclusions.lp must know, and reads its answers."""

from collections.abc import Sequence
from itertools import product

from ..engines import run
from ..engines.job import Row
from ..translate.language import BOTTOM, AtLeast, Concept, DisjointRoles, Inclusion, Role, canonical
from .closure import LARGEST_COUNT, Closure, Neighbour, excluding, sides
from .counts import Counts
from .population import Population, Stated
from .verdicts import BROKEN, HOLDS, NOT_PROBED, Verdict, Verdicts


def support_of(constraint: Inclusion, population: Population) -> int:
    """The individuals on the left side. For (≥n p) ⊑ ⊥, all that have p."""
    left = constraint.sub
    if isinstance(left, AtLeast) and constraint.sup == BOTTOM:
        left = AtLeast(left.role)
    return population.size(population.members(left))


def judge_exclusions(
    exclusions: Sequence[Inclusion], closure: Closure, population: Population
) -> Verdicts:
    """Each of the exclusions, and those that take the place of the broken ones."""

    def below(side: Concept) -> list[Concept]:
        return [concept for concept in closure.under[side] if not isinstance(concept, Neighbour)]

    pairs = [pair for pair in map(sides, exclusions) if population.in_both(*pair)]
    weaker = {low for first, second in pairs for low in product(below(first), below(second))}
    overlaps = sorted((pair for pair in weaker if population.in_both(*pair)), key=repr)
    most = {
        (closure.number(other), closure.number(side.role), min(n, LARGEST_COUNT))
        for pair in overlaps
        for side, other in (pair, pair[::-1])
        if isinstance(side, AtLeast)
        for n in [next(population.levels(other, side.role))]
    }
    facts = closure.given("restriction", "below", "arc") | {
        "exclusion": closure.rows(map(sides, exclusions)),
        "overlap": closure.rows(overlaps),
        "most": sorted(most),
    }
    answers = run("probing/exclusions", facts)

    holding = [
        pair for pair in closure.symbols(answers["replacement"]) if Neighbour not in map(type, pair)
    ]
    for concept, role, n in sorted(answers["maximum"]):
        [(concept, role)] = closure.symbols([(concept, role)])
        holding += [(concept, AtLeast(role, n + 1))] * (n < LARGEST_COUNT)
    constraints = [*exclusions, *(canonical(excluding(*pair)) for pair in holding)]
    verdicts: Verdicts = {c: Verdict(HOLDS, support_of(c, population), 0) for c in constraints}
    broken = set(closure.symbols(answers["broken"]))
    for exclusion in exclusions:
        if (pair := sides(exclusion)) in broken:
            found = population.in_both(*pair)
            verdicts[exclusion] = Verdict(
                BROKEN,
                support_of(exclusion, population),
                population.size(found),
                population.examples(found),
                closure.terms(pair),
            )
    return verdicts


def judge_disjoint_roles(closure: Closure, counts: Counts) -> Verdicts:
    """The same for disjoint properties, whose individuals are pairs."""
    candidates = sorted(closure.theory.disjoint_roles)
    if not candidates:
        return {}
    parts = closure.parts
    shapes = counts.pair_shapes({part for c in candidates for r in c[:2] for part in parts[r]})
    if shapes is None:
        return dict.fromkeys(candidates, Verdict(NOT_PROBED))
    stated = Stated(shapes)

    def pairs(role: Role) -> int:
        return stated.having_any(parts[role])

    weaker = {low for c in candidates for low in product(parts[c.sub], parts[c.sup])}
    facts: dict[str, list[Row]] = {
        "arc": closure.facts["below"],
        "exclusion": closure.rows(c[:2] for c in candidates),
        "overlap": closure.rows(sorted((r, s) for r, s in weaker if pairs(r) & pairs(s))),
    }
    answers = run("probing/exclusions", facts)
    holding = [DisjointRoles(*pair) for pair in closure.symbols(answers["replacement"])]
    verdicts: Verdicts = {
        canonical(c): Verdict(HOLDS, stated.size(pairs(c.sub)), 0) for c in (*candidates, *holding)
    }
    for first, second in closure.symbols(answers["broken"]):
        found = pairs(first) & pairs(second)
        verdicts[DisjointRoles(first, second)] = Verdict(
            BROKEN,
            stated.size(pairs(first)),
            stated.size(found),
            stated.examples(found),
            [*parts[first], *parts[second]],
        )
    return verdicts
