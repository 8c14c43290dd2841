"""Ask a SPARQL endpoint, one query at a time, in whichever way of the protocol it takes."""

import math
import re
import time
from collections.abc import Iterable, Sequence
from email.utils import parsedate_to_datetime
from html import unescape
from urllib.parse import quote, urlencode

from ..errors import InputError
from ..terms.names import bracket
from ..terms.namespaces import OWL, RDF, XSD
from ..terms.triples import Literal
from .answers import Answer, TooLargeError, WebError
from .detection import RDF_SYNTAXES, detect
from .locations import name_of
from .sparql_results import BadRowError, Row, read_rows
from .text import Text, open_text
from .web import printable, request

TIMEOUT_SECONDS = 120.0
# One more attempt follows each pause.
PAUSES_SECONDS = (0.5, 1.0, 2.0)
LONGEST_PAUSE_SECONDS = 120.0
MOST_BYTES_PER_PAGE = 512 * 2**20
# Of the terms in one query. Servers refuse an address of more than 8 kB or so.
MOST_CHARACTERS = {"POST": 14_000, "GET": 2_400}

_ACCEPT = "application/sparql-results+json, application/sparql-results+xml;q=0.9"
_PREFIXES = {"rdf": RDF, "owl": OWL, "xsd": XSD}
_PASSING_FAULTS = frozenset({408, 429, 500, 502, 503, 504})
# How servers answer a method that they do not take, or a query that they did not find.
_WRONG_METHOD = frozenset({200, 400, 403, 404, 405, 406, 411, 415, 501})
_TIMED_OUT = re.compile(
    r"(?i)time[d -]*out|time limit|estimated execution time|cut its answer short"
)


class EndpointError(InputError):
    """There is no whole answer to a query."""

    def __init__(self, name: str, cause: str, status: int = 0) -> None:
        super().__init__(f"{name}: cannot read this SPARQL endpoint: {cause}")
        self.cause = cause
        self.status = status
        self.timed_out = status in (408, 504) or bool(_TIMED_OUT.search(cause))

    def __reduce__(self) -> tuple[type[InputError], tuple[object, ...]]:
        return InputError, self.args


def connect(url: str) -> "Endpoint | Text":
    """The endpoint at an address, or the RDF document that is there instead.

    Nothing is posted to an address that gives RDF, as the IRI of a Linked Data resource does.
    """
    getting, posting = Endpoint(url, "GET"), Endpoint(url, "POST")
    refusal = getting.greet()
    if not refusal:
        return getting if posting.greet() else posting  # A GET cannot carry a long query.
    if refusal.status not in _WRONG_METHOD:
        raise refusal
    if document := _document(url):
        document.notes.append(f"{document.name}: no SPARQL endpoint; read as a document")
        return document
    if second := posting.greet():
        raise refusal if second.status in (405, 501) else second
    return posting


def _document(url: str) -> Text | None:
    try:
        text = open_text(url)
        # An endpoint that is asked nothing may describe itself.
        is_service = b"http://www.w3.org/ns/sparql-service-description" in text.data
        return text if detect(text) in RDF_SYNTAXES and not is_service else None
    except InputError:
        return None


class Endpoint:
    def __init__(self, url: str, method: str) -> None:
        self.name = name_of(url)
        self.method = method
        self._url = url
        # On the clock of time.monotonic().
        self.deadline = math.inf

    def greet(self) -> EndpointError | None:
        """What goes wrong with a query that costs nothing."""
        try:
            self.select("SELECT ?s WHERE { ?s <urn:ontalg:greeting> ?o }")
        except EndpointError as error:
            return error
        return None

    def select(self, query: str, *, is_patient: bool = True) -> list[Row]:
        """The rows that the server sends. Unless `is_patient`, a time-out gets no second try."""
        used = (f"PREFIX {p}: <{iri}>\n" for p, iri in _PREFIXES.items() if f"{p}:" in query)
        return self._insist(urlencode({"query": "".join(used) + query}), is_patient)

    def count(self, select: str) -> int:
        answer = self.select(f"SELECT (COUNT(*) AS ?n) WHERE {{ {select} }}")
        total = answer[0].get("n") if answer else None
        if not isinstance(total, Literal) or not total.text.isdecimal():
            raise self.failure("it does not count its rows")
        return int(total.text)

    def failure(self, cause: str, status: int = 0) -> EndpointError:
        return EndpointError(self.name, cause, status)

    def quoted(self, words: object) -> str:
        return printable(str(words), self._url)

    def _insist(self, form: str, is_patient: bool) -> list[Row]:
        for pause in (*PAUSES_SECONDS, None):
            answer = None
            try:
                answer = self._request(form)
                # This is how Virtuoso marks the part of an answer that it found in its time limit.
                if answer.status == 200 and answer.headers.get("X-SQL-State"):
                    raise WebError("the server cut its answer short", may_pass=True)
                if answer.status < 300:
                    return self._rows(answer)
                error = self.failure(self._complaint(answer), answer.status)
                may_pass = answer.status in _PASSING_FAULTS
            except WebError as fault:
                error, may_pass = self.failure(str(fault)), fault.may_pass
            if not may_pass or (error.timed_out and not is_patient):
                raise error
            wait = _retry_after(answer) if answer else 0
            if wait and time.monotonic() + wait > self.deadline:
                raise self.failure(f"{error.cause}; waiting would pass the time limit")
            if wait > LONGEST_PAUSE_SECONDS:
                raise self.failure(f"{error.cause}; it asks to wait {wait:,.0f} s", error.status)
            if pause is not None:
                time.sleep(max(pause, wait))
        attempts = len(PAUSES_SECONDS) + 1
        raise self.failure(f"{error.cause}, after {attempts} attempts", error.status)

    def _request(self, form: str) -> Answer:
        # Half of the time that is left, so that one slow query does not cost all the others.
        seconds = min(TIMEOUT_SECONDS, (self.deadline - time.monotonic()) / 2)
        if seconds < 0.01:
            raise WebError("the time limit was reached")
        try:
            return request(
                self._url,
                _ACCEPT,
                seconds=seconds,
                silence=seconds,
                most_bytes=MOST_BYTES_PER_PAGE,
                form=form,
                method=self.method,
            )
        except TimeoutError:
            raise WebError("timed out", may_pass=True) from None
        except TooLargeError:
            raise WebError(f"one answer is over {MOST_BYTES_PER_PAGE:,} bytes") from None

    def _rows(self, answer: Answer) -> list[Row]:
        try:
            rows = read_rows(answer.body)
        except BadRowError as error:
            raise self.failure(f"it sent a row that is not RDF: {self.quoted(error)}") from None
        if rows is None:
            words = self._words(answer)
            raise self.failure(f"its answer is not a SPARQL result{words and ': '}{words}", 200)
        return rows

    def _complaint(self, answer: Answer) -> str:
        words = self._words(answer)
        return f"HTTP {answer.status} {self.quoted(answer.reason)}{words and ': '}{words}"

    def _words(self, answer: Answer) -> str:
        words = answer.body[:20_000].decode(errors="replace")
        if re.match(r"(?i)\s*<(?:!doctype|html|\?xml)", words):
            words = unescape(re.sub(r"(?is)<(script|style)\b.*?</\1>|<[^<>]*>", " ", words))
        return self.quoted(words.partition("SPARQL query:")[0])  # Virtuoso repeats the query.


def among(variable: str, terms: Sequence[str]) -> str:
    """A condition that holds for these IRIs. Virtuoso fails on VALUES in a UNION."""
    plain = [bracket(term) for term in terms if is_writable(term)]
    # SPARQL has no way to write the others as IRIs, and must not take them for part of the query.
    odd = [f'"{quote(term, safe="", errors="replace")}"' for term in terms if not is_writable(term)]
    tests = [f"{variable} IN ({', '.join(plain)})"] * bool(plain)
    tests += [f"ENCODE_FOR_URI(STR({variable})) IN ({', '.join(odd)})"] * bool(odd)
    return f"({' || '.join(tests) or 'false'})"


def is_writable(iri: str) -> bool:
    return (
        bool(re.match(r"[A-Za-z][\w+.-]*:", iri))
        and bracket(iri) == f"<{iri}>"
        and not re.search(r"%(?![0-9A-Fa-f]{2})|#.*#|[\[\]]", iri)
    )


def batches(terms: Iterable[str], endpoint: Endpoint) -> list[list[str]]:
    """The terms in order, cut into lists that each fit into a query."""
    found: list[list[str]] = []
    room = 0
    for term in sorted(terms):
        size = len(quote(term, safe="", errors="replace")) + 10
        if size > room:
            found.append([])
            room = MOST_CHARACTERS[endpoint.method]
        found[-1].append(term)
        room -= size
    return found


def union(patterns: Sequence[str]) -> str:
    return " UNION ".join(f"{{ {pattern} }}" for pattern in patterns)


def _retry_after(answer: Answer) -> float:
    wish = answer.headers.get("Retry-After", "").strip()
    try:
        return (
            float(wish)
            if wish.isdecimal()
            else parsedate_to_datetime(wish).timestamp() - time.time()
        )
    except (ValueError, OverflowError):
        return 0
