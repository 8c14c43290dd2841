"""Has a SPARQL endpoint do the counting."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from functools import wraps
from typing import Any, TypeVar, cast

from ..translate.errors import InputError
from ..translate.language import Role
from ..translate.rdf.spelling import escape
from ..translate.sources.endpoints import EXACT_COLUMNS, exact_object, unread_graphs
from ..translate.sources.paging import sort_keys
from ..translate.sources.sparql import Endpoint, among, batches, is_writable, union
from ..translate.sources.sparql_results import text_of
from ..translate.terms.assertions import SAME_AS, TYPE
from ..translate.terms.names import bracket
from ..translate.terms.triples import Literal, Node
from ..translate.terms.values import value_of
from ..translate.void import counting
from ..translate.void.writer import Statistics
from .counts import (
    BLANK,
    MOST_STATED,
    NAME,
    TEXT,
    RoleParts,
    Shape,
    Term,
    Values,
    merged_shapes,
    sample_of,
)
from .questioning import NoAnswerError, Questioner

_Method = TypeVar("_Method", bound=Callable[..., Any])

# Virtuoso cannot group long texts, so one goes by its start and its digest. Messages show less.
_START = 200
_LONGEST = _START + 32
_SHORT_TEXT = (
    f"IF(STRLEN(STR(?x)) > {_LONGEST}, CONCAT(SUBSTR(STR(?x), 1, {_START}), MD5(STR(?x))), STR(?x))"
)
_EXAMPLE = (
    f'IF(isBlank(?x), "{BLANK}", '
    f'IF(isIRI(?x), CONCAT("{NAME}", STR(?x)), CONCAT("{TEXT}", {_SHORT_TEXT})))'
)
_KIND = 'IF(isIRI(?x), "name", IF(isBlank(?x), "blank", IF(LANG(?x) = "", "plain", "tagged")))'


def _is_typed(variable: str) -> str:
    return f'(isLiteral({variable}) && LANG({variable}) = "" && DATATYPE({variable}) != xsd:string)'


def _if_answered(method: _Method) -> _Method:
    """Gives None for lack of an answer. A row that lacks a part, or a number, is an error."""

    @wraps(method)
    def guarded(self: "EndpointCounts", *arguments: Any) -> Any:
        try:
            return method(self, *arguments)
        except NoAnswerError:
            return None
        except InputError:
            raise
        except (LookupError, ValueError) as error:
            cause = f"it sent a row that cannot be understood: {self.endpoint.quoted(error)}"
            raise self.endpoint.failure(cause) from error

    return cast("_Method", guarded)


class EndpointCounts:
    def __init__(self, endpoint: Endpoint) -> None:
        self.name = endpoint.name
        self.prefixes: Mapping[str, str] = {}
        self.notes = unread_graphs(endpoint)
        # Whether it has two spellings of one value, which it would count as two.
        self.respells = False
        self.endpoint = endpoint
        self._questioner = Questioner(endpoint, self.notes)
        counted = {kind: self._counted(kind) for kind in ("classes", "properties", "links")}
        tables = {kind: table for kind, table in counted.items() if table is not None}
        is_counted = {"classes", "properties"} <= tables.keys()
        triples = sum(tables["properties"].values()) if is_counted else None
        self.statistics = Statistics(triples, **tables)

    def may_join_names(self) -> bool:
        """Whether a link leads to a name that is used elsewhere. The counts take it for another."""
        if self.statistics.triples is not None and SAME_AS not in self.statistics.properties:
            return False
        uses = "{ ?b ?p ?o } UNION { ?s ?p ?b FILTER(?s != ?a || ?p != owl:sameAs) }"
        with suppress(NoAnswerError):
            return bool(
                self._questioner.ask(f"SELECT ?a WHERE {{ ?a owl:sameAs ?b . {uses} }} LIMIT 1")
            )
        return True

    @_if_answered
    def objects(self, property: str) -> list[str] | None:
        select = f"SELECT DISTINCT ?o WHERE {{ ?s {bracket(property)} ?o FILTER(isIRI(?o)) }}"
        return [str(row["o"]) for row in self._questioner.table(select, "?o")]

    @_if_answered
    def values(self, properties: Collection[str], texts: Collection[str]) -> list[Values] | None:
        chosen, is_text = self._among("?p", properties), self._among("?p", texts)
        kinds = (
            "SELECT ?p ?kind (COUNT(DISTINCT ?x) AS ?n) (MIN(?example) AS ?first) WHERE { "
            f"?s ?p ?x FILTER({chosen} && !{_is_typed('?x')}) "
            f"BIND({_KIND} AS ?kind) BIND({_EXAMPLE} AS ?example) }} GROUP BY ?p ?kind"
        )
        listed = (
            f"SELECT DISTINCT ?p ?o WHERE {{ ?s ?p ?o FILTER({chosen} && isLiteral(?o)) "
            f"FILTER({_is_typed('?o')} || {is_text}) }}"
        )
        order, columns = f"?p {sort_keys('?o')}", f"?p ?o {EXACT_COLUMNS}"
        each = [
            (str(r["p"]), exact_object(r)) for r in self._questioner.table(listed, order, columns)
        ]
        samples = self._questioner.table(kinds, "?p ?kind")
        literals = {value for _, value in each if isinstance(value, Literal)}
        self.respells = len(set(map(value_of, literals))) < len(literals)
        found = [
            Values(p, x, 1)
            for p, x in each
            if p in texts or (isinstance(x, Literal) and x.datatype)
        ]
        for row in samples:
            property, sample = str(row["p"]), sample_of(text_of(row["kind"]), text_of(row["first"]))
            if isinstance(sample, str) or property not in texts:
                found.append(Values(property, sample, int(text_of(row["n"]))))
        return [values for values in found if values.property in properties]

    @_if_answered
    def shapes(self, classes: Collection[str], roles: RoleParts) -> list[Shape] | None:
        wholes = [role for role in sorted(roles) if len(roles[role]) > 1]
        branches = []
        for place, role in enumerate(wholes):
            either = union([pattern for _, pattern in self._patterns(roles[role], exactly=True)])
            branches.append(
                f'SELECT ?x (CONCAT("=", STR(COUNT(DISTINCT ?y)), " {place}") AS ?feature) '
                f"WHERE {{ {either} }} GROUP BY ?x"
            )
        branches += (
            f'SELECT ?x (CONCAT("{sign}", STR(COUNT(DISTINCT ?y)), " ", STR(?p)) AS ?feature) '
            f"WHERE {{ {pattern} }} GROUP BY ?x ?p"
            for sign, pattern in self._patterns(set(roles) - set(wholes))
        )
        if classes:
            branches.append(
                'SELECT DISTINCT ?x (CONCAT("a1 ", STR(?c)) AS ?feature) '
                f"WHERE {{ ?x a ?c FILTER(isIRI(?c) && {self._among('?c', classes)}) }}"
            )
        return self._shapes("?x", branches, {*classes, *roles}, wholes)

    @_if_answered
    def pair_shapes(self, roles: Collection[Role]) -> list[Shape] | None:
        branches = [
            f'SELECT DISTINCT ?x ?y (CONCAT("{sign}1 ", STR(?p)) AS ?feature) WHERE {{ {pattern} }}'
            for sign, pattern in self._patterns(roles)
        ]
        return self._shapes("?x ?y", branches, roles, [])

    @_if_answered
    def about(self, example: str, terms: Collection[Term]) -> list[tuple[Term, Node]] | None:
        text, it = example[1:], "?x"
        is_it = f'isLiteral(?x) && STR(?x) = "{escape(text)}"'
        if example.startswith(NAME) and is_writable(text):
            it, is_it = bracket(text), "true"
        elif example.startswith(NAME):
            is_it = among("?x", [text])
        elif len(text) == _LONGEST:
            is_it = f'isLiteral(?x) && {_SHORT_TEXT} = "{escape(text)}"'
        elif re.fullmatch(r"-?[0-9]+(\.[0-9]+)?(e[-+][0-9]+)?", text):
            is_it += f" || isNumeric(?x) && ?x = {text}"
        found: list[tuple[Term, Node]] = []
        # Virtuoso fails on the union of the two directions.
        for is_backward, triple in ((False, f"{it} ?p ?o"), (True, f"?o ?p {it}")):
            keys = ((TYPE, False) if isinstance(term, str) else term for term in terms)
            if not (properties := {key for key, inverted in keys if inverted == is_backward}):
                continue
            test = f"FILTER({self._among('?p', properties)}) FILTER({is_it})"
            select = f"SELECT DISTINCT ?p ?o {EXACT_COLUMNS} WHERE {{ {triple} {test} }}"
            rows = self._questioner.ask(f"{select} LIMIT {MOST_STATED}")
            for row in rows:
                property, node = text_of(row["p"]), exact_object(row)
                is_class = property == TYPE and not is_backward
                found.append((text_of(node) if is_class else Role(property, is_backward), node))
        return [(term, node) for term, node in found if term in terms]

    @_if_answered
    def _counted(self, kind: str) -> dict[str, int] | None:
        return counting.counts(kind, lambda query: self._questioner.table(query, "?key"))

    def _patterns(
        self, roles: Collection[Role], exactly: bool = False
    ) -> Iterator[tuple[str, str]]:
        """A sign and a pattern for the roles in each direction."""
        for sign, triple in ((">", "?x ?p ?y"), ("<", "?y ?p ?x")):
            if properties := sorted(r.property for r in roles if r.inverted == (sign == "<")):
                test = among("?p", properties) if exactly else self._among("?p", properties)
                yield sign, f"{triple} FILTER({test})"

    def _among(self, variable: str, terms: Collection[str]) -> str:
        """With too many terms for a query, all are asked for, and the answer is sifted."""
        is_short = len(batches(terms, self.endpoint)) <= 1
        return among(variable, sorted(terms)) if is_short else f"isIRI({variable})"

    def _shapes(
        self, key: str, branches: list[str], terms: Collection[Term], wholes: list[Role]
    ) -> list[Shape] | None:
        if not branches:
            return []
        each = (
            f'SELECT {key} (GROUP_CONCAT(?feature; SEPARATOR="|") AS ?shape) '
            f"WHERE {{ {union(branches)} }} GROUP BY {key}"
        )
        select = (
            "SELECT ?shape (COUNT(*) AS ?n) (MIN(?example) AS ?first) (MAX(?example) AS ?last) "
            f"WHERE {{ {{ {each} }} BIND({_EXAMPLE} AS ?example) }} GROUP BY ?shape"
        )
        rows = self._questioner.table(select, sort_keys("?shape"))

        def counts(shape: str) -> dict[Term, int]:
            found: dict[Term, int] = {}
            for head, word in re.findall(r"(?:^|\|)([a<>=]\d+) (.*?)(?=\|[a<>=]\d+ |$)", shape):
                term = wholes[int(word)] if head[0] == "=" else _term(head[0], word)
                if term in terms:
                    found[term] = max(found.get(term, 0), int(head[1:]))
            return found

        return merged_shapes(
            (
                counts(text_of(r["shape"])),
                int(text_of(r["n"])),
                text_of(r["first"]),
                text_of(r["last"]),
            )
            for r in rows
            if text_of(r.get("n", "0")) != "0"  # Some servers make one group of nothing.
        )


def _term(sign: str, iri: str) -> Term:
    return iri if sign == "a" else Role(iri, sign == "<")
