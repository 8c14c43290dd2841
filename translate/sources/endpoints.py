"""The assertions that a SPARQL endpoint holds in a vocabulary: all of them, or an error."""

import re
import struct
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..terms.assertions import DIFFERENT_FROM, SAME_AS, TYPE, Assertion
from ..terms.namespaces import XSD
from ..terms.triples import Literal, Node
from .locations import is_url, split_user
from .packing import ENDINGS
from .paging import Pages, PagingError, Table, sort_keys
from .sparql import Endpoint, EndpointError, among, batches, connect, union
from .sparql_results import Row
from .text import Text

_FILE_ENDINGS = (
    *(".nt", ".nq", ".ttl", ".n3", ".trig", ".rdf", ".rdfs", ".owl", ".xml", ".jsonld", ".json"),
    *(".csv", ".tsv", *ENDINGS),
)
_HAS_BLANK = "(isBlank(?s) || isBlank(?o))"
# Virtuoso rounds a double to 6 digits, and its string to 16. The difference gives the 17th.
EXACT_COLUMNS = (
    '(IF(isNumeric(?o), STR(?o), "") AS ?digits) '
    '(IF(isNumeric(?o), STR(?o - xsd:double(STR(?o))), "") AS ?rest)'
)


class _Pattern(NamedTuple):
    """It binds ?s and ?o, and ?p unless it has a predicate."""

    text: str
    predicate: str | None = None
    negated: bool = False


_CLASS_PATTERNS = (
    _Pattern("?s a ?o .", TYPE),
    _Pattern("?x owl:complementOf ?o . ?s a ?x .", TYPE, True),
)
_NEGATIVE = "?x owl:assertionProperty ?p ; owl:sourceIndividual ?s ;"
_PROPERTY_PATTERNS = (
    _Pattern("?s ?p ?o ."),
    _Pattern(f"{_NEGATIVE} owl:targetIndividual ?o .", None, True),
    _Pattern(f"{_NEGATIVE} owl:targetValue ?o .", None, True),
    _Pattern(
        "?inverse owl:inverseOf ?p . FILTER(isBlank(?inverse)) ?x owl:assertionProperty ?inverse ; "
        "owl:sourceIndividual ?o ; owl:targetIndividual ?s .",
        None,
        True,
    ),
)
_ALL_DIFFERENT = _Pattern(
    "?x a owl:AllDifferent ; owl:members|owl:distinctMembers ?list . "
    "?list rdf:rest*/rdf:first ?s . ?list rdf:rest*/rdf:first ?o . "
    "FILTER(!sameTerm(?s, ?o))",
    SAME_AS,
    True,
)
_PATTERNS = (*_CLASS_PATTERNS, *_PROPERTY_PATTERNS, _ALL_DIFFERENT)

OnPage = Callable[[int, int], None]


class Fetched(NamedTuple):
    assertions: list[Assertion]
    notes: list[str]


def is_endpoint(source: object) -> bool:
    """Whether this is a web address that does not end as the name of a file does."""
    if not isinstance(source, str) or not is_url(source):
        return False
    known: bool | None = getattr(source, "is_endpoint", None)
    if known is not None:
        return known
    return not re.split("[?#]", split_user(source)[0])[0].lower().endswith(_FILE_ENDINGS)


def read_address(
    url: str,
    classes: Collection[str],
    properties: Collection[str],
    on_page: OnPage = lambda done, total: None,
) -> Fetched | Text:
    """The assertions in these classes and properties, the links, and the negations of both.

    Where the address gives a document instead, that is the result.
    """
    endpoint = connect(url)
    if isinstance(endpoint, Text):
        return endpoint
    found = read_assertions(endpoint, classes, properties, on_page)
    wanted = [
        *(f"?p = rdf:type && {among('?o', terms)}" for terms in batches(classes, endpoint)),
        *(among("?p", terms) for terms in batches({*properties, SAME_AS}, endpoint)),
    ]
    return Fetched(found, unread_graphs(endpoint, wanted))


def read_assertions(
    endpoint: Endpoint,
    classes: Collection[str],
    properties: Collection[str],
    on_page: OnPage = lambda done, total: None,
) -> list[Assertion]:
    classes, properties = set(classes), {*properties, SAME_AS, DIFFERENT_FROM} - {TYPE}
    groups = [
        *((_CLASS_PATTERNS, among("?o", terms)) for terms in batches(classes, endpoint)),
        *((_PROPERTY_PATTERNS, among("?p", terms)) for terms in batches(properties, endpoint)),
        ((_ALL_DIFFERENT,), "!isLiteral(?s) && !isLiteral(?o)"),
    ]
    rows = _Rows(endpoint, on_page)
    found = [a for group in groups for a in rows.read(_either([group], f"!{_HAS_BLANK}"))]
    # The label of a blank node means nothing outside its answer, so one query must ask for all.
    if len(groups) > 3:
        groups[:-1] = [(_CLASS_PATTERNS, "isIRI(?o)"), (_PROPERTY_PATTERNS, "?p != rdf:type")]
    found += (
        assertion
        for assertion in rows.read(_either(groups, _HAS_BLANK), has_blanks=True)
        if assertion.predicate in properties
        or (assertion.object in classes and assertion.predicate == TYPE)
    )
    return found


def unread_graphs(endpoint: Endpoint, conditions: Sequence[str] = ("true",)) -> list[str]:
    """A note if a named graph has triples that meet a condition, and the default graph has not."""
    if re.search(r"[?&]default-graph-uri=", endpoint.name):
        return []
    for condition in conditions:
        try:
            rows = endpoint.select(
                f"SELECT ?g WHERE {{ GRAPH ?g {{ ?s ?p ?o }} FILTER({condition}) "
                "FILTER NOT EXISTS { ?s ?p ?o } } LIMIT 1",
                is_patient=False,
            )
        except EndpointError as error:
            note = f"{endpoint.name}: only the default graph was read; asking for others timed out"
            return [note] if error.timed_out else []  # Some servers know no graphs at all.
        if rows:
            graph = endpoint.quoted(rows[0].get("g"))
            return [
                f"{endpoint.name}: only the default graph was read, and named graphs such as "
                f"<{graph}> hold more; add ?default-graph-uri=GRAPH to the address"
            ]
    return []


def exact_object(row: Row) -> Node:
    """The value of ?o, in a row that has the EXACT_COLUMNS too."""
    value, digits, rest = row["o"], row.get("digits"), row.get("rest")
    if not isinstance(value, Literal) or not isinstance(digits, Literal) or not digits.text:
        return value
    with suppress(ValueError, OverflowError):
        number = float(digits.text)
        if value.datatype == XSD + "double":
            residue = float(rest.text) if isinstance(rest, Literal) else 0
            number += residue if abs(residue) < abs(number) * 1e-14 else 0
            if abs(number - float(value.text)) > 0:
                return value._replace(text=repr(number))
        elif value.datatype == XSD + "float" and _single(number) != _single(float(value.text)):
            spellings = (f"{number:.{length}g}" for length in range(7, 10))
            exact = (text for text in spellings if _single(float(text)) == _single(number))
            return value._replace(text=next(exact, digits.text))
    if value.datatype == XSD + "boolean":
        return value._replace(text=digits.text)  # Virtuoso sends true as 1.
    return value


def _single(number: float) -> bytes:
    return struct.pack("f", number)


def _either(groups: Sequence[tuple[Sequence[_Pattern], str]], condition: str) -> str:
    """Each row tells its pattern by number: Virtuoso turns an IRI in BIND into a literal."""
    return union(
        [
            f"{pattern.text} FILTER({test} && {condition}) "
            f"BIND({_PATTERNS.index(pattern)} AS ?kind)"
            for patterns, test in groups
            for pattern in patterns
        ]
    )


class _Rows:
    def __init__(self, endpoint: Endpoint, on_page: OnPage) -> None:
        self._endpoint = endpoint
        self._on_page = on_page

    def read(self, pattern: str, has_blanks: bool = False) -> list[Assertion]:
        endpoint = self._endpoint
        select = f"SELECT DISTINCT ?s ?p ?o ?kind WHERE {{ {pattern} }}"
        table = Table(select, f"?s ?p {sort_keys('?o')} ?kind", f"?s ?p ?o ?kind {EXACT_COLUMNS}")
        total = endpoint.count(select)
        pages = Pages(
            table, total, endpoint.select, self._understood, lambda done: self._on_page(done, total)
        )

        def check_labels(rows: list[tuple[Assertion, _Pattern]]) -> None:
            # Labels that are made up for each page would differ in number, or with other breaks.
            labels = {n for a, _ in rows for n in a if isinstance(n, str) and n.startswith("_:")}
            ends = union([f"{{ {pattern} }} BIND({end} AS ?b)" for end in ("?s", "?o")])
            count = endpoint.count(f"SELECT DISTINCT ?b {{ {ends} FILTER(isBlank(?b)) }}")
            again = (row for page in pages.starting_at(1) for row in page)
            if count != len(labels) or list(again) != rows[1:]:
                raise PagingError("its blank nodes change their labels from page to page")

        try:
            rows = pages.rows(check_labels) if has_blanks else pages.rows()
        except PagingError as error:
            raise endpoint.failure(str(error)) from None
        # Members that are all different come in both orders.
        return [a for a, kind in rows if kind is not _ALL_DIFFERENT or a.subject < str(a.object)]

    def _understood(self, row: Row) -> tuple[Assertion, _Pattern]:
        with suppress(LookupError, ValueError):
            subject, kind = row["s"], row["kind"]
            pattern = _PATTERNS[int(kind.text if isinstance(kind, Literal) else kind)]
            predicate = pattern.predicate or row["p"]
            if isinstance(subject, str) and isinstance(predicate, str):
                return Assertion(subject, predicate, exact_object(row), pattern.negated), pattern
        words = self._endpoint.quoted(row)
        raise self._endpoint.failure(f"it sent a row that is not a triple: {words}")
