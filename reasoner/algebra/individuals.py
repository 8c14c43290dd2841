"""What a projection says of the individuals among its terms."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import combinations, permutations, product

from ..implementations import procedures
from ..protocols.algebra import MOST_PAIRS
from ..translate.axioms import Axiom
from ..translate.individuals import ASSERTIONS, connected_to, individuals_in
from ..translate.language import (
    Inclusion,
    Role,
    RoleInclusion,
    Statement,
    Theory,
    terms_of,
)
from ..translate.logic.helpers import needs_helpers
from ..translate.terms.triples import Literal, Node
from .caveats import Caveats, notice
from .grounded import Grounded


class ChosenIndividuals:
    def __init__(self, given: Grounded, individuals: frozenset[str]) -> None:
        self._given, self._chosen = given, individuals
        self.notes: list[str] = []
        axioms = (*given.theory.background, *given.theory.assertions) if individuals else ()
        # All the assertions that can bear on them.
        self._near = connected_to(individuals, [a for a in axioms if a[0] in ASSERTIONS])
        self.connected = Theory.of(self._near)

    def classes(self) -> Theory:
        """Those that they are in."""
        asked = product(self._chosen, self._given.theory.classes)
        return Theory.of(self._following(Axiom(("Type", *pair)) for pair in asked)).vocabulary()

    def added_to(self, projection: Theory) -> Theory:
        """With their nearest kept classes, and what is asserted among kept terms."""
        if not self._chosen:
            return projection
        stated = {each for each in self._near if self._is_over(each, projection)}
        pairs = {*self._linked_pairs()}
        others = {*product(self._chosen, self._chosen)} - pairs
        if len(others) * len(projection.properties) > MOST_PAIRS:
            others = set()
            self.notes.append(
                "the projection relates only those individuals that one assertion links: "
                f"no others are tried among over {MOST_PAIRS:,} pairs"
            )
        asked = [Axiom(("Type", *pair)) for pair in product(self._chosen, projection.classes)]
        asked += (
            Axiom(("Fact", a, p, b)) for a, b in pairs | others for p in projection.properties
        )
        asked += (Axiom(("SameAs", *pair)) for pair in self._may_be_same())
        found = self._following(asked)
        denied = [each for each in asked if each not in found]
        caveats = Caveats(self._given.populated, denied=denied)
        self.notes += notice("the projection may lack assertions", caveats) if denied else ()
        nearest = _nearest(found, projection)
        near = {each for each in nearest if each[0] == "Type" or each[1::2] in pairs}
        result = projection | Theory.of(near | (stated - found) | (stated & nearest))
        if rest := nearest - result.statements():
            rest -= procedures().implied(result.with_assertions(), rest).implied
        return result | Theory.of(rest)

    def may_lose(self, projection: Theory) -> bool:
        """Whether more may follow of them, of a kind that only a restriction could say."""
        if not self._near or not projection.properties:
            return False
        wider = projection.vocabulary() | self.connected.vocabulary()
        return needs_helpers(self._given.theory, wider) or any(
            not self._chosen.issuperset(individuals_in(each))
            or (
                each[0] == "Type" and type(each[2]) is tuple and not self._is_over(each, projection)
            )
            for each in self._near
        )

    def _is_over(self, assertion: Axiom, vocabulary: Theory) -> bool:
        terms = vocabulary.classes | vocabulary.properties | self._given.theory.datatypes
        names = individuals_in(assertion)
        return terms.issuperset(terms_of(assertion)) and self._chosen.issuperset(names)

    def _linked_pairs(self) -> Iterator[tuple[str, Node]]:
        for keyword, subject, *rest in self._near:
            if keyword == "Fact" and subject in self._chosen:
                if rest[1] in self._chosen:
                    yield from ((subject, rest[1]), (rest[1], subject))
                elif isinstance(rest[1], Literal):
                    yield subject, rest[1]

    def _may_be_same(self) -> Iterable[tuple[str, str]]:
        few = len(self._chosen) ** 2 <= 2 * MOST_PAIRS
        return combinations(sorted(self._chosen), 2) if few else ()

    def _following(self, questions: Iterable[Axiom]) -> set[Axiom]:
        asked = [*questions]
        theory = self._given.theory.without(self._given.theory.assertions - self._near)
        implied = procedures().implied(theory.with_assertions(), asked).implied if asked else ()
        return {each for each in asked if each in implied}


def _nearest(assertions: Collection[Axiom], projection: Theory) -> set[Axiom]:
    """Less each that another gives by a class or a property below its own."""
    alike: defaultdict[tuple[object, ...], list[Axiom]] = defaultdict(list)
    for each in assertions:
        if each[0] != "SameAs":
            alike[each[1::2]].append(each)
    links: dict[str, Callable[[str, str], Statement]] = {
        "Type": Inclusion,
        "Fact": lambda p, q: RoleInclusion(Role(p), Role(q)),
    }
    rivals = {
        (one, other): links[one[0]](one[2], other[2])
        for group in alike.values()
        for one, other in permutations(group, 2)
    }
    holds = procedures().implied(projection, {*rivals.values()}).implied if rivals else ()
    return set(assertions).difference(
        wider
        for (narrower, wider), link in rivals.items()
        if link in holds and (rivals[wider, narrower] not in holds or narrower < wider)
    )
