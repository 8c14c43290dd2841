"""A consistent subset without search: each assertion in turn is kept if it fits."""

from collections.abc import Callable, Iterable, Set

from ..background import Kept
from ..constraints import Constraints
from ..constraints.shapes import Clashes, Rivals, rival_roles
from ..individuals import End, Ends, Joining
from .patterns import Pattern


class OnePass:
    def __init__(
        self, patterns: Iterable[Pattern], constraints: Constraints, links_do_harm: bool
    ) -> None:
        """`links_do_harm` where a link that fits may still leave less implied."""
        self._constraints, self._links_do_harm = constraints, links_do_harm
        self._ends = Ends(constraints)
        # One question, on the shape that has every part, answers all that the passes will have.
        ends = self._ends.of({a for pattern in patterns for a in pattern.assertions})
        counted = {role for end in ends for role in end.counted}
        concepts = {end.concept for end in ends if end.concept}
        concepts.update(e for role in counted for n, e in constraints.restrictions[role] if n > 1)
        self._concepts = Clashes(constraints).rivals(frozenset(concepts))
        self._roles = rival_roles(constraints)

    def __call__(
        self, pattern: Pattern, postponed: Set[int] = frozenset(), final: Set[int] = frozenset()
    ) -> frozenset[int]:
        """What is dropped if the assertions are taken in order of trust, the `postponed` ones last.

        A later link can make room for an earlier assertion, so those that did not fit are tried
        again until none does. The `final` ones get no second chance, and none at all if postponed.
        """
        links, ranks = pattern.links().keys(), pattern.ranks
        final = final | links if self._links_do_harm else final
        ends: list[list[End]] = [[] for _ in ranks]
        for end in self._ends.of(pattern.assertions):
            ends[end.number].append(end)
        order = sorted(range(len(ranks)), key=lambda n: (n in postponed, ranks[n][0]))
        keep = self._empty_subset(pattern, ends)
        if postponed:
            # An answer that is consistent as a whole may rest on its links: they must come first.
            early = sorted(order, key=lambda n: (n in postponed, n not in links))
            if all(keep(n) for n in early if n not in postponed):
                order = [n for n in early if n in postponed]
            else:
                keep = self._empty_subset(pattern, ends)
        dropped = {*(postponed & final)}
        waiting = [n for n in order if n not in dropped]
        while True:
            refused = [n for n in waiting if not keep(n)]
            if links.isdisjoint({*waiting}.difference(refused)):
                return frozenset([*refused, *dropped])
            dropped.update(n for n in refused if n in final)
            waiting = [n for n in refused if n not in final]

    def _empty_subset(self, pattern: Pattern, ends: list[list[End]]) -> Callable[[int], bool]:
        """A function that adds an assertion to it, unless that makes a clash."""
        individuals = Joining((), self._constraints, None)
        background = pattern.grounds and Kept(pattern.grounds)

        def keep(number: int) -> bool:
            assertion = pattern.assertions[number]
            for view in individuals.with_one_more(assertion, ends[number]):
                if _clash(view.shape, self._concepts):
                    return False
                if self._roles and any(_clash(roles.keys(), self._roles) for roles in view.pairs()):
                    return False
            if background and background.add(number):
                return False
            if assertion.is_link:
                individuals.join(assertion.subject, assertion.object)
            else:
                individuals.add(ends[number])
            return True

        return keep


def _clash(shape: Set[int], rivals: Rivals) -> bool:
    return any(not rivals[part].isdisjoint(shape) for part in shape if part in rivals)
