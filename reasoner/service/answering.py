"""Answer one query, in a process that is ended if the query runs away."""

import io
import re
import secrets
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, NamedTuple

import pyoxigraph
from pyoxigraph import QueryResultsFormat, RdfFormat

from ..engines.isolation import before_deadline
from ..engines.settings import using
from ..translate.errors import InputError, LimitError, place

_TABLES = {
    "json": QueryResultsFormat.JSON,
    "xml": QueryResultsFormat.XML,
    "tsv": QueryResultsFormat.TSV,
    "csv": QueryResultsFormat.CSV,
}
_GRAPHS = {
    "ttl": RdfFormat.TURTLE,
    "nt": RdfFormat.N_TRIPLES,
    "rdf": RdfFormat.RDF_XML,
    "jsonld": RdfFormat.JSON_LD,
}
# The media type of each format.
FORMATS = {name: format.media_type.partition(";")[0] for name, format in _TABLES.items()}
FORMATS |= {name: format.media_type for name, format in _GRAPHS.items()}
MEMORY_BYTES = 2 * 2**30
# Any limit puts the query in a process of its own, where a crash of the parser does no harm.
_DAYS = 900_000.0

_UPDATE = re.compile(
    r"(?is)(?:\s|#[^\n]*+|(?:prefix|base)[^<]*+<[^>]*+>)*+"
    r"(?:insert|delete|load|clear|create|drop|copy|move|add|with)\b"
)


class RefusedError(InputError):
    """A request to change the data, or to ask another server."""

    @staticmethod
    def update() -> "RefusedError":
        return RefusedError("a mashup is read-only: updates and LOAD are refused")


class FormatError(InputError):
    pass


class TooLargeError(LimitError):
    pass


class Request(NamedTuple):
    query: str
    # The first that suits the kind of query is taken.
    formats: Sequence[str]
    default_graphs: Sequence[str] = ()
    named_graphs: Sequence[str] = ()
    # With a limit on the answer, memory is limited too.
    most_bytes: int | None = None
    name: str = "the query"


class Answer(NamedTuple):
    body: bytes
    format: str
    # That of an ASK.
    verdict: bool | None


def ask(store: str | None, request: Request, seconds: float = _DAYS) -> Answer:
    """Without a store, the query is run on no data, which shows its faults."""
    with using(time_limit=seconds):
        try:
            return before_deadline(_answer, store, request)
        except LimitError as error:
            if "without an answer" not in str(error):
                raise
            raise LimitError(
                f"{request.name}: it needs too much memory, or is nested too deeply"
            ) from error


def _answer(store: str | None, request: Request) -> Answer:
    with _memory_limit(MEMORY_BYTES if request.most_bytes else None):
        try:
            _refuse_service(request.query)
            result = _open(store).query(request.query, **_dataset(request))
            return _written(result, request)
        except SyntaxError as error:
            raise _bad_query(error, request) from None
        except (InputError, LimitError):
            raise
        except (OSError, RuntimeError, ValueError) as error:
            raise InputError(f"{request.name}: {error}") from None


@lru_cache(maxsize=1)
def _open(store: str | None) -> pyoxigraph.Store:
    return pyoxigraph.Store.read_only(store) if store else pyoxigraph.Store()


def _refuse_service(query: str) -> None:
    """Let the parser itself tell the keyword from a name or a string that holds the word.

    With the word respelled beyond guessing, only a query that used the keyword stops parsing.
    """
    plain = re.sub(r"\\(?:u|U0000)00([4-7][0-9A-Fa-f])", _letter, query)
    respelled, count = re.subn("(?i)s(?=ervice)", r"\g<0>x" + secrets.token_hex(8), plain)
    if not count:
        return
    try:
        pyoxigraph.Store().query(respelled)
    except SyntaxError:
        if re.search(r"(?i)(?<![?$:/#\w])service(?:\s+silent)?\s*[<?$\w:][^{}]*\{", plain):
            raise RefusedError(
                "SERVICE is refused: a query is answered from the mashup alone"
            ) from None
        raise


def _letter(escape: re.Match[str]) -> str:
    letter = chr(int(escape[1], 16))
    return letter if letter.isalpha() else escape[0]


def _bad_query(error: SyntaxError, request: Request) -> InputError:
    if _UPDATE.match(request.query):
        return RefusedError.update()
    found = re.match(r"(?s)error at (\d+):(\d+): (.*)", error.msg)
    where = place(request.name, int(found[1]), int(found[2])) if found else request.name
    cause = " ".join((found[3] if found else error.msg).split())[:200]
    if found and cause.startswith(
        "expected"
    ):  # The parser names only the last thing that it tried.
        *before, line = request.query.split("\n")[: int(found[1])]
        read = " ".join(" ".join([*before, line[: int(found[2])]]).split())
        cause = f"look for a slip, or a prefix that is not declared, in {read[-50:]!r}"
    return InputError(f"{where}: not valid SPARQL: {cause}")


def _dataset(request: Request) -> dict[str, Any]:
    if not request.default_graphs and not request.named_graphs:
        return {}
    return {
        "default_graph": list(map(pyoxigraph.NamedNode, request.default_graphs)),
        "named_graphs": list(map(pyoxigraph.NamedNode, request.named_graphs)),
    }


def _written(result: Any, request: Request) -> Answer:
    offered = _GRAPHS if isinstance(result, pyoxigraph.QueryTriples) else _TABLES
    format = next((name for name in request.formats if name in offered), None)
    if format is None:
        raise FormatError(f"the answer to this query can be written as {', '.join(offered)}")
    output = _Capped(request.most_bytes)
    result.serialize(output, offered[format])
    verdict = bool(result) if isinstance(result, pyoxigraph.QueryBoolean) else None
    return Answer(output.getvalue(), format, verdict)


class _Capped(io.BytesIO):
    def __init__(self, most: int | None) -> None:
        super().__init__()
        self._most = most

    def write(self, data: Any) -> int:
        if self._most is not None and self.tell() + len(data) > self._most:
            raise TooLargeError(f"the answer exceeds the limit of {self._most:,} bytes; use LIMIT")
        return super().write(data)


@contextmanager
def _memory_limit(most: int | None) -> Iterator[None]:
    """A sort holds all its rows before it writes any. This ends the process, not the machine."""
    try:
        import resource
    except ImportError:  # Windows
        most = None
    if most is None:
        yield
        return
    before = resource.getrlimit(resource.RLIMIT_DATA)
    lowest = min(limit for limit in (most, *before) if limit != resource.RLIM_INFINITY)
    resource.setrlimit(resource.RLIMIT_DATA, (lowest, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_DATA, before)
