"""Runs rules/shacl/witnesses.lp."""

from collections import defaultdict
from collections.abc import Collection

from ..engines import run
from ..engines.job import Facts
from ..translate.language import (
    BOTTOM,
    AtLeast,
    Concept,
    Inclusion,
    Role,
    RoleInclusion,
    Theory,
    concept_order,
)
from ..translate.shacl.witnesses import Witnesses


def witnesses(
    theory: Theory, sought: Collection[Concept], object_properties: Collection[str]
) -> Witnesses:
    """By the inclusions of a theory, which has no constraint on ⊤."""
    roles = [Role(p, inverted) for p in sorted(theory.properties) for inverted in (False, True)]
    inclusions = [
        c
        for c in theory.constraints
        if isinstance(c, Inclusion) and not c.negated and c.sup != BOTTOM
    ]
    hierarchy = [c for c in theory.constraints if isinstance(c, RoleInclusion)]
    sides = (side for c in inclusions for side in (c.sub, c.sup))
    concepts = sorted({*sought, *sides, *map(AtLeast, roles)}, key=concept_order)
    number = {concept: n for n, concept in enumerate(concepts)}
    role = {each: n for n, each in enumerate(roles)}
    counts = [c for c in concepts if isinstance(c, AtLeast)]
    rank = {count: n for n, count in enumerate(sorted({c.n for c in counts}))}
    facts: Facts = {
        "subclass": [(number[c.sub], number[c.sup]) for c in inclusions],
        "subrole": [
            (role[sub], role[sup])
            for c in hierarchy
            for sub, sup in (c, (c.sub.inverse(), c.sup.inverse()))
        ],
        "role": [(n,) for n in role.values()],
        "restriction": [(number[c], role[c.role], rank[c.n]) for c in counts],
        "class": [(number[c],) for c in concepts if c in theory.classes],
        "sought": [(number[c],) for c in sought],
        "object_values": [
            (role[Role(p)], number[AtLeast(Role(p, True))]) for p in object_properties
        ],
    }
    atoms = run("shacl/witnesses", facts)
    below: defaultdict[Concept, list[Concept]] = defaultdict(list)
    parts: defaultdict[Role, list[Role]] = defaultdict(list)
    ranges: defaultdict[str, list[str]] = defaultdict(list)
    for low, high in sorted(atoms["witness"]):
        below[concepts[high]].append(concepts[low])
    for low, high in sorted(atoms["below"]):
        parts[roles[high]].append(roles[low])
    for property, concept in sorted(atoms["class_range"]):
        ranges[roles[property].property].append(str(concepts[concept]))
    return Witnesses(dict(below), dict(parts), dict(ranges))
