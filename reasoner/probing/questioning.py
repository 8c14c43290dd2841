"""A bounded number of queries to an endpoint, one at a time."""

from .. import progress
from ..translate.sources.paging import Pages, PagingError, Table
from ..translate.sources.sparql import Endpoint, EndpointError
from ..translate.sources.sparql_results import Row, text_of

MOST_QUERIES = 200
MOST_TIME_OUTS = 8
MOST_PAGES = 20
_TOO_HARD = (400, 413, 414, 431, 500, 502, 503, 507)


class NoAnswerError(Exception):
    """A count was not made. A note says why."""


class Questioner:
    def __init__(self, endpoint: Endpoint, notes: list[str]) -> None:
        self._endpoint = endpoint
        self._notes = notes
        self._queries = self._time_outs = 0

    def table(self, select: str, order: str, columns: str = "*") -> list[Row]:
        """All the rows. A server that caps its answers does not say so, so they are counted."""
        counted = self.ask(f"SELECT (COUNT(*) AS ?total) WHERE {{ {select} }}")
        total = int(text_of(counted[0]["total"]))

        def on_page(done: int) -> None:
            if 0 < done * MOST_PAGES < total - done:
                raise self._give_up(f"an answer of {total:,} rows takes too many pages")

        table = Table(select, order, columns)
        pages = Pages(table, total, self.ask, lambda row: frozenset(row.items()), on_page)
        try:
            return list(map(dict, pages.rows()))
        except PagingError as error:
            raise self._give_up(str(error)) from None

    def ask(self, query: str) -> list[Row]:
        if self._queries >= MOST_QUERIES or self._time_outs >= MOST_TIME_OUTS:
            raise self._give_up(
                f"a probe stops after {MOST_QUERIES} queries, or {MOST_TIME_OUTS} without an answer"
            )
        self._queries += 1
        progress.report(f"Asking {self._endpoint.name}", self._queries)
        try:
            return self._endpoint.select(query, is_patient=False)
        except EndpointError as error:
            # A server that is too weak for one query may still answer the next.
            if not error.timed_out and error.status not in _TOO_HARD:
                raise
            self._time_outs += 1
            raise self._give_up(error.cause) from None

    def _give_up(self, cause: str) -> NoAnswerError:
        note = f"{self._endpoint.name}: a count was not made: {cause}"
        if note not in self._notes:
            self._notes.append(note)
        return NoAnswerError()
