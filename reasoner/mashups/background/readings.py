"""What an assertion tells rules/mashup/background.lp."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from ...algebra.claims import TRACED
from ...engines import execute
from ...engines.job import Atoms, Facts, Job, Row
from ...engines.predicates import predicates_of
from ...engines.rulesets import BUILT_IN, is_built_in, rule_file
from ...engines.search import unhurried
from ...engines.settings import Settings
from ...engines.supports import Inference, supports
from ...engines.tracing import Atom
from ...translate.terms.ranges import membership
from ...translate.terms.triples import Node
from ...translate.terms.values import value_of
from ..findings import Written

TASK = "mashup/background"
GOAL = "violated"
ASSERTED = frozenset({"membership", "nonmembership", "edge", "nonedge", "link"})
# The predicates whose rules have an assertion for a premise.
FROM_ASSERTIONS = frozenset({"arc", "linked", "excludes"})
_TRACED = TRACED | ASSERTED | {GOAL, "faces", "unnamed_below"}

# A predicate; the class, where that is rdf:type; and whether the assertion is negated.
Form: TypeAlias = tuple[str, Node | None, bool]


class Sense(NamedTuple):
    """A fact about one name of an assertion, or about both."""

    predicate: str
    # A concept or a role, which stands between the two names.
    symbol: int | None
    of_subject: bool = True
    of_object: bool = False


@dataclass(frozen=True)
class Reading:
    """The rules, ready for the data. It can be sent anywhere."""

    settings: Settings
    facts: Facts
    # The number of the first name or value.
    first_node: int
    senses: Mapping[Form, Sequence[Sense]]
    # The individuals and values that the ontology names.
    named: Mapping[Node, int]
    # Each that is read, with its number and whether a value can clash with it.
    datatypes: Mapping[str, tuple[int, bool]]
    # Those that are written, by number.
    classes: Mapping[int, str]
    # The axiom behind each fact that is stated.
    axioms: Mapping[Atom, Written]

    def about(self, node: Node) -> Iterator[tuple[str, Row]]:
        """What holds of a name or a value in any case: predicates, and their other arguments."""
        if not isinstance(node, str):
            yield "literal", ()
            for datatype, (number, is_contested) in self.datatypes.items():
                if is_in := membership(node, datatype):
                    yield "membership", (number,)
                elif is_in is False and is_contested:
                    yield "nonmembership", (number,)
            node = value_of(node)
        if node in self.named:
            yield "link", (self.named[node],)

    def classify(self, data: Facts) -> list[Row]:
        """Each node of the data, with the number of each class that is written for it."""
        with unhurried(self.settings):
            return execute(Job((rule_file(TASK),), self._with(data)))["classified"]

    def trace(
        self, data: Facts, heads: Collection[str] | None = None
    ) -> tuple[Atoms, list[Inference]]:
        """The inferences that any clash rests on: all, or at least those with some `heads`."""
        with unhurried(self.settings):
            path = rule_file(TASK)
            # Edited rules may pass an assertion on through predicates of their own.
            traced = _TRACED | (predicates_of(path) - predicates_of(BUILT_IN / f"{TASK}.lp"))
            wanted = frozenset(heads) if heads and is_built_in(path) else traced
            goals = frozenset({GOAL})
            return supports(Job((path,), self._with(data), {}, traced, None, goals, wanted))

    def _with(self, data: Facts) -> Facts:
        ends = dict.fromkeys(row[1:] for row in data.get("nonedge", ()))
        start = self.first_node + len(data["in_data"])
        return {**self.facts, **data, "edge_to": [(n, *end) for n, end in enumerate(ends, start)]}
