"""The clashes that rules/mashup/shapes.lp finds in an individual, or between two."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TypeAlias

from ...engines.job import Facts, Row
from .implications import SAME, Constraints
from .questions import Questions, Rows

# The concepts of an individual, or the roles between two. A denied one has a minus sign.
Shape: TypeAlias = frozenset[int]
# One concept that is empty, two that are disjoint, or a class and its denial; each with the parts
# of the shape that it comes from.
Clash: TypeAlias = dict[int, list[int]]
# For a part of a shape, those that it clashes with.
Rivals: TypeAlias = dict[int, set[int]]


class Clashes(Questions[Shape, list[Clash]]):
    task, predicates = "mashup/shapes", ("impossible", "overlap", "refuted", "blamed")

    def facts(self, cases: Sequence[Shape]) -> Facts:
        return shape_facts(dict(enumerate(cases)), self.constraints)

    def read(self, rows: Rows) -> list[Clash]:
        causes = defaultdict(list)
        for concept, cause in rows["blamed"]:
            causes[concept].append(cause)
        return [
            *({e: [e]} for (e,) in rows["impossible"]),
            *({f: causes[f], g: causes[g]} for f, g in rows["overlap"]),
            *({c: causes[c], -c: [-c]} for (c,) in rows["refuted"]),
        ]

    def blamed(self, shape: Shape) -> set[int]:
        return {part for clash in self[shape] for parts in clash.values() for part in parts}

    def rivals(self, shape: Shape) -> Rivals:
        """A clash needs at most two parts, so these are the clashes of every smaller shape too."""
        sides = (list(clash.values()) for clash in self[shape])
        return _rivals((a, b) for parts in sides for a in parts[0] for b in parts[-1])


class PairClashes(Questions[Shape, list[Row]]):
    """A clash is a role and a denied one; or two roles, and the disjoint roles above them."""

    task, predicates = "mashup/shapes", ("forbidden", "rival")

    def facts(self, cases: Sequence[Shape]) -> Facts:
        relates, denies = _by_sign(dict(enumerate(cases)))
        above = self.constraints.above
        return {
            "relates": relates,
            "denies": denies,
            "below": [(r, s) for r in {role for _, role in relates} for s in above.get(r, ())],
            "disjoint_roles": self.constraints.disjoint_roles,
        }

    def read(self, rows: Rows) -> list[Row]:
        return [(role, -denied) for role, denied in rows["forbidden"]] + rows["rival"]

    def blamed(self, shape: Shape) -> set[int]:
        return {role for clash in self[shape] for role in clash[:2]}


def rival_roles(constraints: Constraints) -> Rivals:
    """Of the roles in use, those that cannot both lead from one individual to another."""
    if not constraints.paired:
        return {}
    shape = frozenset([SAME, *constraints.paired, *(-role for role in constraints.denied_roles)])
    return _rivals(clash[:2] for clash in PairClashes(constraints)[shape])


def shape_facts(
    shapes: Mapping[int, Shape], constraints: Constraints, more: Collection[int] = ()
) -> dict[str, list[Row]]:
    """What clashes.lp must know of some numbered shapes, and of `more` concepts."""
    has, lacks = _by_sign(shapes)
    return {"has": has, "lacks": lacks} | constraints.clash_facts({*more, *(e for _, e in has)})


def _by_sign(shapes: Mapping[int, Shape]) -> tuple[list[Row], list[Row]]:
    rows = [(number, part) for number, shape in shapes.items() for part in shape]
    return [row for row in rows if row[1] > 0], [(n, -part) for n, part in rows if part < 0]


def _rivals(pairs: Iterable[Row]) -> Rivals:
    rivals = defaultdict(set)
    for first, second in pairs:
        rivals[first].add(second)
        rivals[second].add(first)
    return dict(rivals)
