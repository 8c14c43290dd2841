"""One run of rules on facts, as a value that can be sent to another process."""

from collections.abc import Collection, Mapping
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
    # To show only which rules fire; see coverage.py.
    watch: Watch | None = None


def too_large(size_limit: int) -> LimitError:
    return LimitError(
        f"refused: this takes over {size_limit:,} derived facts, the size limit. "
        "Project on fewer terms first, or raise --size-limit"
    )
