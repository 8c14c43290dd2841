"""The tables of schema.sql, and the steps that read and write them.

A step is a function of a `Partition`. Its SQL reads that partition's rows of a table, or all of
a shared one, and `INSERT INTO` sends each new row to the partition that schema.sql gives it. What
a step inserts is there for the next step. Large tables are Parquet files in the work folder. A
small mashup has one partition, and its tables stay in memory.
"""

import os
import re
import threading
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from functools import cache, lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias, TypeVar

from ...translate.errors import InputError, LimitError
from .spools import MEGABYTE, Spool, cannot_work_in, new_path
from .statements import SCHEMA
from .workspace import Workspace

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

Result = TypeVar("Result")
Row: TypeAlias = tuple[Any, ...]
# The files of each table, by partition.
_Files: TypeAlias = dict[str, dict[int, list[str]]]

# Sizes are those of the sources as N-Triples.
IN_MEMORY_BYTES = 8 * MEGABYTE
PARTITION_BYTES = 64 * MEGABYTE
_TINY_BYTES = 50_000
_MOST_PARTITIONS = 512
# Python takes the rest.
_DUCKDB_SHARE = 0.5
_ROWS_PER_FETCH = 10_000
_NULL = "\x01"
# A file is read a few times and whole, so an index or a dictionary of its names does not pay.
_PARQUET = "FORMAT parquet, PARQUET_VERSION V2, DICTIONARY_SIZE_LIMIT 100, WRITE_BLOOM_FILTER false"
_insertion = re.compile(r"INSERT INTO (\w+)\s(.*)", re.DOTALL).fullmatch


class _Place(NamedTuple):
    """All that a task needs to find its rows."""

    number: int
    folder: Path
    memory: int | None
    files: dict[str, list[str]]
    # How many partitions a table has, where the key "" stands for most.
    counts: Mapping[str, int]


class Tables:
    def __init__(self, workspace: Workspace, size: int) -> None:
        self.workspace = workspace
        # Results share their tables, and may be written from several threads.
        self.lock = threading.RLock()
        most = min(PARTITION_BYTES, (workspace.memory or 2**63) // 10)
        workspace.expect(size)
        count = max(-(-size // most), min(4, -(-size // IN_MEMORY_BYTES)), 1)
        self.count = min(count, _MOST_PARTITIONS)
        self._counts = {"": self.count}
        self._files: _Files = defaultdict(dict)
        self._only = None
        if self.count == 1 and not workspace.is_distributed:
            self._only = Partition(None)
            if size < _TINY_BYTES:  # Planning would take longer than running.
                self._only.run("PRAGMA disable_optimizer")

    def each(
        self, activity: str, step: Callable[..., Result], *arguments: Any, of: str = ""
    ) -> list[Result]:
        """Run a step on each partition; or on each of a table that has its own number of them."""
        numbers = range(self._counts.get(of, self.count))
        return self._run(activity, step, [(number, arguments) for number in numbers])

    def run(self, activity: str, sql: str, of: str = "") -> int:
        """`each` for a step that is only SQL. The result is that of `Partition.run`, added up."""
        return sum(self.each(activity, Partition.run, sql, of=of))

    def once(self, activity: str, step: Callable[..., Result], *arguments: Any) -> Result:
        """Run a step on the tables taken whole."""
        return self._run(activity, step, [(None, arguments)])[0]

    def feed(
        self, activity: str, step: Callable[..., Result], items: Iterable[Any], *arguments: Any
    ) -> list[Result]:
        """Run a step for each item, which comes before its other arguments."""
        return self._run(activity, step, [(0, (item, *arguments)) for item in items])

    def give(self, **tables: Iterable[Row]) -> None:
        """Fill shared tables anew."""
        self.clear(*tables)
        if self._only is not None:
            _fill(self._only, tables)
        else:
            self._keep(_task(self._place(0), _fill, (tables,))[1])

    def clear(self, *names: str) -> None:
        for name in names:
            if self._only is not None:
                self._only.empty(name)
            for files in self._files.pop(name, {}).values():
                for file in files:
                    Path(file).unlink(missing_ok=True)

    def check_open(self) -> None:
        if self._only is None and self.workspace.is_closed:
            raise InputError("the work files of this mashup were deleted when its block ended")

    def narrow(self, count: int, *names: str) -> None:
        """Give small, empty tables fewer partitions."""
        self._counts.update(dict.fromkeys(names, min(count, self.count)))

    def _run(
        self, activity: str, step: Callable[..., Result], calls: Sequence[tuple[int | None, Any]]
    ) -> list[Result]:
        if self._only is not None:
            tasks = [partial(step, self._only, *arguments) for _, arguments in calls]
            return [self.workspace.run(activity, [task])[0] for task in tasks]
        done = self.workspace.run(
            activity, [partial(_task, self._place(n), step, arguments) for n, arguments in calls]
        )
        for _, written in done:
            self._keep(written)
        return [result for result, _ in done]

    def _place(self, number: int | None) -> _Place:
        files = {
            name: [file for part in parts.values() for file in part]
            if number is None or SCHEMA[name].placement == "shared"
            else list(parts.get(number, ()))
            for name, parts in self._files.items()
        }
        workspace = self.workspace
        return _Place(number or 0, workspace.folder(), workspace.memory_each, files, self._counts)

    def _keep(self, written: _Files) -> None:
        for name, parts in written.items():
            for number, files in parts.items():
                self._files[name].setdefault(number, []).extend(files)


class Partition:
    """A step's view of the tables. Without a place, they are in memory."""

    def __init__(self, place: _Place | None) -> None:
        self._place = place
        self.number = place.number if place else 0
        self.folder = place.folder if place else None
        self.written: _Files = defaultdict(dict)
        self._opened: set[str] = set()
        with _database_lock:
            database = _database(place.folder, place.memory) if place else _shared(os.getpid())
            # A later mashup may push the database out of its cache.
            self._database, self._connection = database, database.cursor()

    def run(self, sql: str, **parameters: Any) -> int:
        """Run statements. The result is how many rows the last one inserted in a table."""
        count = 0
        for statement in _split(sql):
            own = {name: value for name, value in parameters.items() if f"${name}" in statement}
            if (found := _insertion(statement)) and found[1] in SCHEMA:
                count = self._insert(found[1], found[2], own)
            else:
                self._execute(statement, own)
        return count

    def rows(self, sql: str, **parameters: Any) -> list[Row]:
        with self._failures():
            return self._execute(sql, parameters).fetchall()

    def batches(self, sql: str, **parameters: Any) -> Iterator[list[Row]]:
        result = self._execute(sql, parameters)
        with self._failures():
            while rows := result.fetchmany(_ROWS_PER_FETCH):
                yield rows

    def add(self, name: str, rows: Iterable[Row]) -> None:
        """Insert rows in a table of schema.sql."""
        if text := as_text(rows):
            self._insert(name, _parsed(SCHEMA[name].columns), {"text": text})

    def hold(self, name: str, columns: Mapping[str, str], rows: Iterable[Row]) -> None:
        """Make a table that lasts for this step."""
        query = f"CREATE OR REPLACE TEMP TABLE {name} AS {_parsed(columns)}"
        self._connection.execute(query, {"text": as_text(rows)})

    def spool_lines(self, sql: str, **parameters: Any) -> Spool:
        """The texts that a query gives, one on each line."""
        if self.folder is None:
            return Spool("".join(f"{line}\n" for (line,) in self.rows(sql, **parameters)).encode())
        path = new_path(self.folder)
        plain = "(FORMAT csv, HEADER false, QUOTE '', ESCAPE '', NEW_LINE '\\n', PRESERVE_ORDER)"
        self.rows(f"COPY ({sql.rstrip(';')}) TO {quoted(str(path))} {plain}", **parameters)
        return Spool(path)

    def empty(self, name: str) -> None:
        if name in self._opened:
            self._connection.execute(f"TRUNCATE {name}")

    def close(self) -> None:
        self._connection.close()

    def _execute(self, sql: str, parameters: Mapping[str, Any]) -> "DuckDBPyConnection":
        with self._failures():
            for name in _tables_in(sql) - self._opened:
                self._open(name)
            return self._connection.execute(sql, parameters)

    def _open(self, name: str) -> None:
        if self._place and (files := self._place.files.get(name)):
            listed = ", ".join(map(quoted, files))
            definition = f"VIEW {name} AS FROM read_parquet([{listed}], hive_partitioning = false)"
        else:
            columns = ", ".join(map(" ".join, SCHEMA[name].columns.items()))
            definition = f"TABLE {name} ({columns})"
        self._connection.execute(f"CREATE TEMP {definition}")
        self._opened.add(name)

    def _insert(self, name: str, query: str, parameters: Mapping[str, Any]) -> int:
        if self._place is None:
            return int(self.rows(f"INSERT INTO {name} {query}", **parameters)[0][0])
        columns, placement, key = SCHEMA[name]
        count = self._place.counts.get(name, self._place.counts[""])
        part = {"by": f"hash({key}) % {count}", "numbered": key}.get(placement, self.number)
        typed = ", ".join(f"{column}::{kind} AS {column}" for column, kind in columns.items())
        [(rows, files)] = self.rows(
            f"COPY (SELECT {typed}, {part} AS part FROM ({query}) AS new({', '.join(columns)})) "
            f"TO {quoted(str(new_path(self._place.folder)))} "
            f"({_PARQUET}, PARTITION_BY part, RETURN_FILES)",
            **parameters,
        )
        for file in files:
            number = int(Path(file).parent.name.removeprefix("part="))
            self.written[name].setdefault(number, []).append(file)
        return int(rows)

    @contextmanager
    def _failures(self) -> Iterator[None]:
        import duckdb

        try:
            yield
        except duckdb.OutOfMemoryException as error:
            cause = str(error).partition("\n")[0].partition(": ")[2]
            raise _ShortOfMemory(
                f"the mashup ran out of memory: {cause}; raise --memory"
            ) from error
        except duckdb.IOException as error:
            if self.folder is None:
                raise
            raise cannot_work_in(self.folder.parent, str(error).rpartition(": ")[2]) from error
        except RuntimeError as error:
            # DuckDB wraps whatever a signal handler raises.
            if isinstance(error.__cause__, KeyboardInterrupt | SystemExit):
                raise error.__cause__ from None
            raise


def quoted(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def as_text(rows: Iterable[Row]) -> str:
    """One string is by far the fastest way into DuckDB. No term holds a control character."""
    return "\n".join(["\t".join([_NULL if v is None else str(v) for v in row]) for row in rows])


def _parsed(columns: Mapping[str, str]) -> str:
    fields = ", ".join(
        f"nullif(fields[{number}], chr(1))::{kind} AS {column}"
        for number, (column, kind) in enumerate(columns.items(), 1)
    )
    lines = "SELECT unnest(string_split(nullif($text, ''), chr(10))) AS line"
    return f"SELECT {fields} FROM (SELECT string_split(line, chr(9)) AS fields FROM ({lines}))"


def _fill(part: Partition, tables: Mapping[str, Iterable[Row]]) -> None:
    for name, rows in tables.items():
        part.add(name, rows)


class _ShortOfMemory(LimitError):
    pass


def _task(place: _Place, step: Callable[..., Result], arguments: Any) -> tuple[Result, _Files]:
    try:
        return _attempt(place, step, arguments)
    except _ShortOfMemory:
        if place.memory is None:
            raise
    # Hours of work should not be lost for one task. It gets Python's share of the memory too.
    return _attempt(place._replace(memory=int(place.memory / _DUCKDB_SHARE)), step, arguments)


def _attempt(place: _Place, step: Callable[..., Result], arguments: Any) -> tuple[Result, _Files]:
    with closing(Partition(place)) as part:
        return step(part, *arguments), dict(part.written)


def _split(sql: str) -> list[str]:
    return [statement.strip() for statement in re.split(r"(?m);\s*$", sql) if statement.strip()]


def _tables_in(sql: str) -> set[str]:
    return SCHEMA.keys() & re.findall(r"(?:FROM|JOIN|INTO)\s+(\w+)", sql)


_database_lock = threading.Lock()


@lru_cache(maxsize=1)
def _database(folder: Path | None, memory: int | None) -> "DuckDBPyConnection":
    """The tasks of a process share one, and so share its memory. Each runs on its own thread."""
    import duckdb

    settings: dict[str, Any] = {
        "threads": 1,
        "preserve_insertion_order": False,
        "temp_directory": str(new_path(folder)) if folder else "",
        "autoinstall_known_extensions": False,
        "enable_external_file_cache": False,
        "python_enable_replacements": False,
    }
    if memory is not None:
        settings["memory_limit"] = f"{int(memory * _DUCKDB_SHARE)}B"
    database = duckdb.connect(config=settings)
    database.execute("SET GLOBAL partitioned_write_max_open_files = 600")
    return database


@cache
def _shared(process: int) -> "DuckDBPyConnection":
    """The database of the mashups in memory. It takes longer to start than a small one to run."""
    return _database.__wrapped__(None, None)
