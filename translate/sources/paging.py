"""All the rows of a query, from a server that may cap each answer without saying so."""

from collections.abc import Callable, Hashable, Iterator
from typing import Generic, NamedTuple, TypeVar

from .sparql_results import Row

PAGE_ROWS = 50_000

_Item = TypeVar("_Item", bound=Hashable)


class Table(NamedTuple):
    """A query whose rows all differ, keys that sort them one way, and the columns to send."""

    select: str
    order: str
    columns: str = "*"

    def page(self, offset: int, is_sorted: bool) -> str:
        window = f"LIMIT {PAGE_ROWS} OFFSET {offset}"
        if not is_sorted:
            return f"SELECT {self.columns} WHERE {{ {{ {self.select} {window} }} }}"
        # Virtuoso sorts only 10,000 rows for a query with an offset, but any number in a subquery.
        ordered = f"SELECT * WHERE {{ {{ {self.select} }} }} ORDER BY {self.order}"
        return f"SELECT {self.columns} WHERE {{ {{ {ordered} }} }} {window}"


class PagingError(Exception):
    """The pages do not add up to the table."""


class Pages(Generic[_Item]):
    """`ask` sends a query. `on_page` is told how many rows have come, before each page."""

    def __init__(
        self,
        table: Table,
        total: int,
        ask: Callable[[str], list[Row]],
        read: Callable[[Row], _Item],
        on_page: Callable[[int], None],
    ) -> None:
        self._table, self._total = table, total
        self._ask, self._read, self._on_page = ask, read, on_page
        self._is_sorted = False

    def rows(self, check: Callable[[list[_Item]], None] = lambda rows: None) -> list[_Item]:
        """As many different rows as the server counts, which are then all of them.

        To sort for each page costs the server the square of the rows, and most keep one order
        unasked. Only if the pages do not add up are they asked for again, sorted. `check` sees
        the rows if they took several pages, and may raise PagingError.
        """
        try:
            return self._checked(check)
        except PagingError:
            self._is_sorted = True
            return self._checked(check)

    def starting_at(self, offset: int) -> Iterator[list[_Item]]:
        while offset < self._total:
            self._on_page(offset)
            page = self._ask(self._table.page(offset, self._is_sorted))
            if not page:
                raise PagingError(f"it counts {self._total:,} rows but sent only {offset:,}")
            yield list(map(self._read, page))
            # A server may send fewer rows than asked for, so go on from those that came.
            offset += len(page)

    def _checked(self, check: Callable[[list[_Item]], None]) -> list[_Item]:
        rows: list[_Item] = []
        different: set[_Item] = set()
        pages = 0
        for page in self.starting_at(0):
            pages += 1
            rows += page
            different.update(page)
            if len(different) < len(rows) and not self._is_sorted:
                raise PagingError("its order changed between pages")
        if pages > 1:
            check(rows)
        if not len(different) == len(rows) == self._total:
            raise PagingError(
                f"it counts {self._total:,} rows but sent {len(different):,} different ones; "
                "its data or its order may have changed between pages"
            )
        return rows


def sort_keys(variable: str) -> str:
    """Keys that order any terms one way, and are short: Virtuoso sorts by 1,900 bytes at most.

    Equal values with different spellings would tie by value, and could swap between pages.
    rdflib cannot sort by an expression that is an error.
    """
    parts = (f"MD5(STR({variable}))", f"LANG({variable})", f"STR(DATATYPE({variable}))")
    blank = f'(IF(isBlank({variable}), {variable}, ""))'
    return " ".join([blank, *(f'(COALESCE({part}, ""))' for part in parts)])
