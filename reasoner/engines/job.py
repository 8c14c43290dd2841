"""One run of rules on facts, as a value that can be sent to another process."""

from array import array
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from ..translate.errors import LimitError

# Arguments are integers, or strings where terms go by name. A user's rule may show any other
# symbol, which comes back as its text in a Verbatim.
Row: TypeAlias = tuple[Any, ...]
Facts: TypeAlias = Mapping[str, Collection[Row]]
# The shown atoms, by predicate. A predicate without any gives an empty list.
Atoms: TypeAlias = Mapping[str, list[Row]]


class Verbatim(str):
    """A symbol that is neither a number nor a string."""


class Packed(Collection[Row]):
    """Rows of integers from 0 to 2³⁰, end to end. Millions of them take little room and time."""

    def __init__(self, width: int) -> None:
        self.width, self.cells = width, array("i")

    def extend(self, columns: Sequence[Sequence[int]]) -> None:
        cells = array("i", [0]) * (self.width * len(columns[0]))
        for place in range(self.width):
            cells[place :: self.width] = array("i", columns[place])
        self.cells += cells

    def __len__(self) -> int:
        return len(self.cells) // self.width

    def __iter__(self) -> Iterator[Row]:
        return zip(*[iter(self.cells)] * self.width, strict=True)

    def __contains__(self, row: object) -> bool:
        return any(row == own for own in self)


class Watch(NamedTuple):
    """Rules, by their places among the statements."""

    watched: frozenset[int]
    # They cannot fire on the job's facts, so they need not be grounded.
    idle: frozenset[int]


@dataclass(frozen=True)
class Job:
    files: tuple[Path, ...]
    facts: Facts
    # Strings to replace in the rules: what a user wrote for a term, and its name in the facts.
    renamed: Mapping[str, str] = field(default_factory=dict)
    # To record every inference between atoms of these predicates; see tracing.py.
    traced: frozenset[str] = frozenset()
    # The most facts that may be derived.
    size_limit: int | None = None
    # Where the firings are many, only the lowest derivations of these predicates are wanted.
    goals: frozenset[str] = frozenset()
    # With these, every firing that a goal rests on is wanted, of their rules; see supports.py.
    supporting: frozenset[str] = frozenset()
    # To show only which rules fire; see coverage.py.
    watch: Watch | None = None


def too_large(size_limit: int) -> LimitError:
    return LimitError(
        f"refused: this takes over {size_limit:,} derived facts, the size limit. "
        "Project on fewer terms first, or raise --size-limit"
    )
