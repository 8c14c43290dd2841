"""The kernel's store, by predicate."""

from array import array
from collections.abc import Callable, Collection
from itertools import chain

from ..datalog_rules import Predicate
from .kernel import Store

Columns = tuple[int, ...]


class Relations:
    """`valued` predicates hold one last argument for each choice of the others."""

    def __init__(self, valued: Collection[Predicate], poll: Callable[[], None]) -> None:
        self._store, self._valued, self._poll = Store(), valued, poll
        self._numbers: dict[Predicate, int] = {}
        self._varieties: dict[tuple[Predicate, Columns, int], int] = {}
        # The lookups that plans have made, and that so need no new index.
        self.indexed: set[tuple[Predicate, Columns]] = set()

    def number(self, predicate: Predicate) -> int:
        if predicate not in self._numbers:
            key = predicate[1] - (predicate in self._valued)
            self._numbers[predicate] = self._store.relation(predicate[1], key)
            self.indexed.add((predicate, tuple(range(key))))
        return self._numbers[predicate]

    def add(self, predicate: Predicate, count: int, cells: "array[int]") -> None:
        self._store.add(self.number(predicate), count, cells, self._poll)

    def run(self, plans: list[list[int]], budget: int) -> int:
        return self._store.run(array("i", chain.from_iterable(plans)), budget, self._poll)

    def count(self, predicate: Predicate) -> int:
        return self._store.count(self.number(predicate))

    def variety(self, predicate: Predicate, columns: Columns) -> int:
        """About how many different values these columns hold together."""
        count = self.count(predicate)
        if len(columns) in (0, predicate[1]):
            return count if columns else 1
        if (key := (predicate, columns, count)) not in self._varieties:
            mask = sum(1 << column for column in columns)
            self._varieties[key] = self._store.variety(self.number(predicate), mask, self._poll)
        return self._varieties[key]

    def rows(self, predicate: Predicate) -> list[tuple[int, ...]]:
        if not predicate[1]:
            return [()] * self.count(predicate)
        cells = iter(memoryview(self._store.cells(self.number(predicate))).cast("i"))
        return list(zip(*[cells] * predicate[1], strict=True))

    def forget(self, predicate: Predicate) -> None:
        self._store.forget(self.number(predicate))
