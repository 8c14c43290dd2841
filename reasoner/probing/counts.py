"""What a probe asks of a source. Each answer is None if an endpoint gave none in time."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple, Protocol, TypeAlias

from ..translate.language import Role
from ..translate.terms.triples import Literal, Node
from ..translate.terms.values import value_of
from ..translate.void.writer import Statistics

# A class or a role.
Term: TypeAlias = str | Role
# For each role that is counted, the roles whose pairs are its pairs too.
RoleParts: TypeAlias = Mapping[Role, Collection[Role]]

# An example is an individual in a form that SQL and SPARQL sort alike: one of these signs, and
# then the IRI, or the text of the literal.
NAME, TEXT, BLANK = "1", "2", "3"
# Of an example, an endpoint is asked for no more assertions than this.
MOST_STATED = 1000


class Shape(NamedTuple):
    """The individuals of which the same is stated, apart from who their neighbours are."""

    # How many neighbours each has through a role. A class counts 1.
    counts: Mapping[Term, int]
    size: int
    # The first and the last.
    examples: tuple[str, ...] = ()


class Values(NamedTuple):
    """Different values of a property, for which one stands."""

    property: str
    sample: Node
    size: int


class Counts(Protocol):
    name: str
    prefixes: Mapping[str, str]
    notes: list[str]
    statistics: Statistics

    def objects(self, property: str) -> list[str] | None:
        """The IRIs among the values of a property."""

    def values(self, properties: Collection[str], texts: Collection[str]) -> list[Values] | None:
        """Each typed literal, each string of a property in `texts`, and one of each other kind."""

    def shapes(self, classes: Collection[str], roles: RoleParts) -> list[Shape] | None:
        """Those of all individuals, literals included, in these terms."""

    def pair_shapes(self, roles: Collection[Role]) -> list[Shape] | None:
        """The same for ordered pairs of individuals. An example is the first of a pair."""

    def about(self, example: str, terms: Collection[Term]) -> list[tuple[Term, Node]] | None:
        """What is stated of an example in these terms."""


def merged_shapes(
    rows: Iterable[tuple[Mapping[Term, int], int, str, str]],
) -> list[Shape]:
    """Add up rows of counts, size, first and last example, in one order whatever theirs."""
    sizes: Counter[frozenset[tuple[Term, int]]] = Counter()
    examples: dict[frozenset[tuple[Term, int]], list[str]] = defaultdict(list)
    for counts, size, *ends in rows:
        key = frozenset(counts.items())
        sizes[key] += size
        examples[key] += ends
    return [
        Shape(dict(key), size, (min(examples[key]), max(examples[key])))
        for key, size in sizes.items()
        if key
    ]


def sample_of(kind: str, example: str) -> Node:
    """A value of a kind that both counters know: name, blank, plain or tagged."""
    if kind in ("name", "blank"):
        return example[1:] if kind == "name" else "_:"
    return Literal(example[1:], "", "und" if kind == "tagged" else "")


def example_of(node: Node) -> str:
    if isinstance(node, Literal):
        return TEXT + value_of(node).text
    return BLANK if node.startswith("_:") else NAME + node
