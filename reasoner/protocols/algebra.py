"""The questions and operations on ontologies."""

from collections.abc import Collection, Mapping
from typing import NamedTuple, Protocol

from ..translate.language import Concept, Statement, Theory

# The most pairs of concepts and of properties that an operation takes together, one by one.
MOST_PAIRS = 10_000


class Verdicts(NamedTuple):
    implied: frozenset[Statement]
    # Properties with a proper sub-property that meet a count above 1: a "no" may be incomplete.
    doubtful: frozenset[str] = frozenset()


class Derived(NamedTuple):
    theory: Theory
    # As in Verdicts.
    doubtful: frozenset[str] = frozenset()
    # Properties on which an exact result may need counts that no operand names.
    uncounted: frozenset[str] = frozenset()
    # How many direct links between classes were dropped because a domain implies them.
    torn: int = 0
    # The lines that went as redundant, in the full logic, unless the hierarchy was to be kept.
    dropped: frozenset[Statement] = frozenset()
    # The minimum counts that a release has as (≥1 p), since OWL 2 DL does not allow them.
    weakened: frozenset[Statement] = frozenset()
    # There were over MOST_PAIRS, so a disjointness may lack that shows only in a conjunction.
    unpaired: bool = False


class Emptiness(NamedTuple):
    # The ⊥-level of each empty class, (≥1 p) and (≥1 p⁻); of ⊤ too, if there is no model.
    levels: Mapping[Concept, int]
    # Those that are not strictly below another of them whose level is as low as their own,
    # nor equivalent to a (≥1 r) whose (≥1 r⁻) has a lower level.
    roots: frozenset[Concept] = frozenset()
    doubtful: frozenset[str] = frozenset()


class Procedures(Protocol):
    """Every theory that is returned, but for a closure or a kept hierarchy, is irredundant."""

    def implied(self, theory: Theory, questions: Collection[Statement]) -> Verdicts:
        """The questions, as they were spelled, that follow. They may name foreign terms."""

    def emptiness(self, theory: Theory) -> Emptiness: ...

    def closure(self, theory: Theory, about: Theory) -> Derived:
        """What follows about the terms of `about`, at the counts that `theory` names.

        A constraint is about a term when either side names it. An empty concept gives e ⊑ ⊥
        and is in no other constraint, an empty property is in no inclusion between properties,
        and (≥n p) ⊑ (≥m p) for m ≤ n is not listed. A count is named for a role when a
        constraint has it on that role, or on one linked to it by inclusions, up or down.
        """

    def unfold(self, theory: Theory) -> Derived:
        """The theory without class axioms in its background, and with constraints in their place.

        Its plain constraints imply all plain ones that the theory does, but for a disjointness
        that shows only when two concepts are conjoined, and a (≥1 p) that no constraint names.
        It is not irredundant.
        """

    def relatives(self, theory: Theory, chosen: Theory, above: bool, below: bool) -> Theory:
        """The chosen terms, with the classes and properties above them, below them, or both."""

    def minimize(self, theory: Theory, keep_hierarchy: bool = False) -> Derived:
        """`keep_hierarchy` also keeps the stated links between classes that no others imply.

        In the full logic it gives each class its direct parents and the relationships of its
        equivalents, and the lines that EL can say imply all such lines of the input.
        """

    def project(
        self,
        theory: Theory,
        vocabulary: Theory,
        keep_hierarchy: bool = False,
        keep_links: bool = False,
    ) -> Derived:
        """Onto the classes and properties of `vocabulary`, and every datatype.

        `keep_links` keeps the links between classes that a domain implies, and no other spare line.
        """

    def intersect(self, first: Theory, second: Theory, keep_hierarchy: bool = False) -> Derived: ...

    def difference(
        self, first: Theory, second: Theory, keep_hierarchy: bool = False
    ) -> Derived: ...
