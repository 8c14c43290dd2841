"""The assertions that a SPARQL endpoint holds in a vocabulary: all of them, or an error."""

import http.client
import json
import re
import time
import urllib.error
import urllib.request
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import Any
from urllib.parse import quote, urlencode, urlsplit

from ..assertions import DIFFERENT_FROM, SAME_AS, Assertion
from ..errors import InputError
from ..names import bracket
from ..namespaces import OWL, RDF
from ..triples import Literal, Node

PAGE_ROWS = 50_000
TERMS_PER_QUERY = 200
TIMEOUT_SECONDS = 120.0
# One more attempt follows each pause.
PAUSES_SECONDS = (0.5, 1.0, 2.0)
MOST_BYTES_PER_PAGE = 512 * 2**20

_FILE_ENDING = re.compile(r"\.(nt|nq|ttl|n3|trig|rdf|rdfs|owl|xml|jsonld|json|gz)$", re.IGNORECASE)
_PASSING_FAULTS = frozenset({408, 429, 500, 502, 503, 504})
_PREFIXES = f"PREFIX rdf: <{RDF}> PREFIX owl: <{OWL}>\n"
# Equal values with different spellings would tie in ORDER BY ?o, and could swap between pages.
_ORDER = "ORDER BY ?s ?p ?o STR(?o) LANG(?o) DATATYPE(?o) ?not"
_HAS_BLANK = "(isBlank(?s) || isBlank(?o))"

# Each binds ?s, ?p and ?o, and ?not for a negation.
_CLASS_PATTERNS = (
    "?s a ?o . BIND(rdf:type AS ?p)",
    "?kind owl:complementOf ?o . ?s a ?kind . BIND(rdf:type AS ?p) BIND('not' AS ?not)",
)
_TARGET = "owl:targetIndividual|owl:targetValue"
_PROPERTY_PATTERNS = (
    "?s ?p ?o .",
    f"?x owl:assertionProperty ?p ; owl:sourceIndividual ?s ; {_TARGET} ?o . BIND('not' AS ?not)",
    "?inverse owl:inverseOf ?p . FILTER(isBlank(?inverse)) ?x owl:assertionProperty ?inverse ; "
    "owl:sourceIndividual ?o ; owl:targetIndividual ?s . BIND('not' AS ?not)",
)
_ALL_DIFFERENT = (
    "?x a owl:AllDifferent ; owl:members|owl:distinctMembers ?list . "
    "?list rdf:rest*/rdf:first ?s . ?list rdf:rest*/rdf:first ?o . FILTER(!sameTerm(?s, ?o)) "
    "BIND(owl:sameAs AS ?p) BIND('pair' AS ?not)"
)

_Row = tuple[Node, Node, Node, str]


def is_endpoint(source: object) -> bool:
    """Whether this is a web address that does not end as the name of an RDF file does."""
    if not isinstance(source, str) or not re.match(r"https?://", source, re.IGNORECASE):
        return False
    return not _FILE_ENDING.search(re.split("[?#]", source)[0])


def read_endpoint(
    url: str,
    classes: Collection[str],
    properties: Collection[str],
    on_page: Callable[[int, int], None] = lambda done, total: None,
) -> list[Assertion]:
    """The assertions in these classes and properties, the links, and the negations of both."""
    patterns = [
        *_patterns("?o", sorted(classes), _CLASS_PATTERNS),
        *_patterns("?p", sorted({*properties, SAME_AS, DIFFERENT_FROM}), _PROPERTY_PATTERNS),
        _ALL_DIFFERENT,
    ]
    endpoint = _Endpoint(url, on_page)
    rows = [r for p in patterns for r in endpoint.rows(f"{{ {p} }} FILTER(!{_HAS_BLANK})")]
    # The label of a blank node means nothing outside its answer, so one query must ask for all.
    rows += endpoint.rows(f"{_union(patterns)} FILTER{_HAS_BLANK}", has_blanks=True)
    return [
        Assertion(subject, predicate, value, bool(negation))
        for subject, predicate, value, negation in rows
        if isinstance(subject, str) and isinstance(predicate, str)
        if negation != "pair" or (isinstance(value, str) and subject < value)
    ]


def _union(patterns: Sequence[str]) -> str:
    return " UNION ".join(f"{{ {pattern} }}" for pattern in patterns)


def _patterns(variable: str, terms: Sequence[str], shapes: Sequence[str]) -> Iterator[str]:
    plain = [term for term in terms if re.match(r"[A-Za-z][\w+.-]*:", term) and _is_plain(term)]
    for start in range(0, len(plain), TERMS_PER_QUERY):
        listed = " ".join(map(bracket, plain[start : start + TERMS_PER_QUERY]))
        yield _union([f"VALUES {variable} {{ {listed} }} {shape}" for shape in shapes])
    # SPARQL has no way to write these as IRIs, and must not take them for part of the query.
    if odd := sorted(set(terms).difference(plain)):
        listed = ", ".join(f'"{quote(term, safe="", errors="replace")}"' for term in odd)
        yield f"{_union(shapes)} FILTER(ENCODE_FOR_URI(STR({variable})) IN ({listed}))"


def _is_plain(iri: str) -> bool:
    return bracket(iri) == f"<{iri}>" and not re.search(r"%(?![0-9A-Fa-f]{2})|#.*#|[\[\]]", iri)


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """A redirected POST would lose its query, and go to an address that the user never gave."""

    def redirect_request(self, *arguments: Any, **options: Any) -> None:
        return None


class _Endpoint:
    def __init__(self, url: str, on_page: Callable[[int, int], None]) -> None:
        self._url = url
        self._on_page = on_page
        self._opener = urllib.request.build_opener(_NoRedirects)

    def rows(self, pattern: str, has_blanks: bool = False) -> list[_Row]:
        select = f"SELECT DISTINCT ?s ?p ?o ?not WHERE {{ {pattern} }}"
        total = self._count(select)
        pages = list(self._pages(select, 0, total))
        rows = [row for page in pages for row in page]
        if has_blanks and len(pages) > 1:
            # Labels that are made up for each page would differ in number, or with other breaks.
            labels = {n for row in rows for n in row if isinstance(n, str) and n.startswith("_:")}
            ends = _union([f"{{ {pattern} }} BIND({end} AS ?b)" for end in ("?s", "?o")])
            count = self._count(f"SELECT DISTINCT ?b {{ {ends} FILTER(isBlank(?b)) }}")
            again = (row for page in self._pages(select, 1, total) for row in page)
            if count != len(labels) or list(again) != rows[1:]:
                raise self._failure("its blank nodes change their labels from page to page")
        if not len(set(rows)) == len(rows) == total:
            raise self._failure(
                f"it counts {total:,} rows but sent {len(set(rows)):,} different ones; "
                "its data or its order may have changed between pages"
            )
        return rows

    def _pages(self, select: str, offset: int, total: int) -> Iterator[list[_Row]]:
        while offset < total:
            self._on_page(offset, total)
            page = self._select(f"{select} {_ORDER} LIMIT {PAGE_ROWS} OFFSET {offset}")
            if not page:
                raise self._failure(f"it counts {total:,} rows but sent only {offset:,}")
            yield list(map(self._row, page))
            # A server may send fewer rows than asked for, so go on from those that came.
            offset += len(page)

    def _count(self, select: str) -> int:
        answer = self._select(f"SELECT (COUNT(*) AS ?n) WHERE {{ {select} }}")
        try:
            return int(answer[0]["n"]["value"])
        except (LookupError, TypeError, ValueError):
            raise self._failure("it does not count its rows") from None

    def _row(self, binding: Any) -> _Row:
        try:
            negation = binding["not"]["value"] if "not" in binding else ""
            return (_node(binding["s"]), _node(binding["p"]), _node(binding["o"]), str(negation))
        except (LookupError, TypeError, ValueError):
            raise self._failure(f"it sent a row that is not a triple: {binding!s:.200}") from None

    def _select(self, query: str) -> list[Any]:
        for pause in (*PAUSES_SECONDS, None):
            try:
                return self._bindings(self._post(query))
            except urllib.error.HTTPError as error:
                with error:
                    cause = f"HTTP {error.code} {error.reason}"
                    if moved := error.headers.get("Location"):
                        cause += f"; it points to {moved!r}"
                if error.code not in _PASSING_FAULTS:
                    raise self._failure(cause) from None
            except (http.client.InvalidURL, UnicodeError) as error:
                raise self._failure(f"not a valid address: {error}") from None
            except (OSError, http.client.HTTPException) as error:
                cause = str(getattr(error, "reason", error)) or type(error).__name__
            if pause is not None:
                time.sleep(pause)
        raise self._failure(f"{cause}, after {len(PAUSES_SECONDS) + 1} attempts")

    def _post(self, query: str) -> bytes:
        try:
            if not urlsplit(self._url).hostname:
                raise ValueError("no host")
            request = urllib.request.Request(
                self._url,
                urlencode({"query": _PREFIXES + query}).encode(),
                {"Accept": "application/sparql-results+json", "User-Agent": "ontalg"},
            )
        except ValueError as error:
            raise http.client.InvalidURL(error) from None
        deadline = time.monotonic() + TIMEOUT_SECONDS
        body = bytearray()
        with self._opener.open(request, timeout=TIMEOUT_SECONDS) as response:
            # This is how Virtuoso marks the part of an answer that it found in its own time limit.
            if response.headers.get("X-SQL-State"):
                raise ConnectionError("the server cut its answer short")
            while chunk := response.read1(2**20):
                body += chunk
                if time.monotonic() > deadline:
                    raise TimeoutError("timed out")
                if len(body) > MOST_BYTES_PER_PAGE:
                    raise self._failure(f"one answer is over {MOST_BYTES_PER_PAGE:,} bytes")
            if response.length:
                raise ConnectionError("the answer was cut off")
        return bytes(body)

    def _bindings(self, body: bytes) -> list[Any]:
        try:
            return list(json.loads(body)["results"]["bindings"])
        except (LookupError, TypeError, ValueError, RecursionError):
            raise self._failure(
                "its answer is not a SPARQL result in JSON. To read an RDF document, "
                "give an address with a file ending such as .ttl, or download it first"
            ) from None

    def _failure(self, cause: str) -> InputError:
        return InputError(f"{self._url}: cannot read this SPARQL endpoint: {cause}")


def _node(term: Any) -> Node:
    kind, text = term["type"], term["value"]
    if not isinstance(text, str):
        raise ValueError(kind)
    if kind in ("uri", "bnode"):
        return text if kind == "uri" else "_:" + text
    language = str(term.get("xml:lang", ""))
    return Literal(text, "" if language else str(term.get("datatype", "")), language)
