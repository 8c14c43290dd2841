"""The axioms that kept properties may have through dropped ones. The rules say which do follow."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from ..axioms import Axiom
from ..common.traversal import depth_first
from ..language import Role, RoleInclusion, Theory
from .background import PROPERTY_AXIOMS, role_expression, role_of

Path = tuple[Role, ...]

# A dropped property that is below itself, as a transitive one is, gives chains of every length.
# They are followed for the first of these numbers of steps that does not give too many.
_REPEATING_STEPS = (3, 2, 1)
_MOST_STEPS = 12
_MOST_CHAINS = 300


def of_properties(theory: Theory) -> Theory:
    """All that a theory says of properties alone."""
    return Theory(
        properties=theory.properties,
        constraints=frozenset(each for each in theory.constraints if type(each) is RoleInclusion),
        disjoint_roles=theory.disjoint_roles,
        background=frozenset(each for each in theory.background if each[0] in PROPERTY_AXIOMS),
    )


def candidate_axioms(theory: Theory, kept: Collection[str]) -> list[Axiom]:
    """For a theory `of_properties`. The most specific come first."""
    ways = sorted(_ways(theory))
    for steps in _REPEATING_STEPS:
        below = _paths_below(ways, kept, steps)
        chains = {(path, name) for name in kept for path in below[Role(name)] if len(path) > 1}
        if max([len(chains), *map(len, below.values())]) <= _MOST_CHAINS:
            break
    shortest = sorted(chains, key=lambda each: (len(each[0]), each))[:_MOST_CHAINS]
    axioms = [
        Axiom(("SubPropertyOf", ("chain", *map(role_expression, path)), name))
        for path, name in reversed(shortest)
        if path != (Role(name), Role(name))
    ]
    stated = {axiom[0] for axiom in theory.background}
    possible = {
        "Transitive": any(len(path) > 1 for path, _ in ways),
        "Reflexive": "Reflexive" in stated,
        "Irreflexive": "Irreflexive" in stated or bool(theory.disjoint_roles),
    }
    names = sorted(kept, reverse=True)
    return axioms + [Axiom((word, name)) for word in possible if possible[word] for name in names]


def steps_in(axiom: Axiom) -> int:
    return len(_steps(axiom))


def _steps(axiom: Axiom) -> tuple[Any, ...]:
    if axiom[0] == "SubPropertyOf":
        return tuple(axiom[1][1:])
    return axiom[1:] * 2 if axiom[0] == "Transitive" else ()


def _ways(theory: Theory) -> Iterator[tuple[Path, Role]]:
    """Each axiom as a path that lies below a role, forwards and backwards."""
    found: list[tuple[Path, Role]] = [
        ((each.sub,), each.sup) for each in theory.constraints if type(each) is RoleInclusion
    ]
    for axiom in theory.background:
        if axiom[0] != "Irreflexive" and (head := role_of(axiom[-1])):
            found.append((tuple(filter(None, map(role_of, _steps(axiom)))), head))
    for path, head in found:
        yield path, head
        yield tuple(step.inverse() for step in reversed(path)), head.inverse()


def _paths_below(
    ways: Sequence[tuple[Path, Role]], kept: Collection[str], repeating_steps: int
) -> dict[Role, set[Path]]:
    """The paths of kept steps that replacing each dropped step gives, again and again."""
    dropped_below: defaultdict[Role, list[Role]] = defaultdict(list)
    for way, head in ways:
        dropped_below[head] += (step for step in way if step.property not in kept)
    leads_to = {head: {*depth_first(steps, dropped_below)} for head, steps in dropped_below.items()}
    repeating = {
        head
        for way, head in ways
        if len(way) > 1
        and any(s == head or head in leads_to.get(s, ()) for s in way if s.property not in kept)
    }
    below: defaultdict[Role, set[Path]] = defaultdict(set)
    is_growing = True
    while is_growing:
        is_growing = False
        for way, head in ways:
            is_endless = not repeating.isdisjoint(leads_to[head])
            longest = (
                max(repeating_steps, len(way) * (head not in repeating))
                if is_endless
                else _MOST_STEPS
            )
            paths: set[Path] = {()}
            for step in way:
                ends = {(step,)} if step.property in kept else below[step]
                paths = {path + end for path in paths for end in ends if len(path + end) <= longest}
                paths = {*sorted(paths, key=lambda path: (len(path), path))[: _MOST_CHAINS + 1]}
            if len(below[head]) <= _MOST_CHAINS and not paths <= below[head]:
                below[head] |= paths
                is_growing = True
    return below
