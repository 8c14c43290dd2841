from array import array
from collections.abc import Callable
from typing import TypeAlias

# Long work calls it many times a second, and ends with whatever it raises.
_Poll: TypeAlias = Callable[[], object]

class Store:
    """Relations, by number. Work that needs too much raises MemoryError or OverflowError."""

    def relation(self, width: int, key: int, /) -> int:
        """A new relation, in which no two rows agree in their first `key` columns."""

    def add(self, relation: int, count: int, cells: array[int], poll: _Poll, /) -> None:
        """Add `count` rows, which lie end to end."""

    def run(self, plans: array[int], budget: int, poll: _Poll, /) -> int:
        """Run plans until nothing is new. Returns the budget less the new rows, or stops at -1."""

    def count(self, relation: int, /) -> int: ...
    def variety(self, relation: int, columns: int, poll: _Poll, /) -> int:
        """About how many different values some columns hold together. They are bits of a mask."""

    def cells(self, relation: int, /) -> bytes:
        """Its rows, end to end."""

    def forget(self, relation: int, /) -> None:
        """Empty it, and free its memory."""
