"""The counts of a VoID description, asked in SPARQL."""

from collections.abc import Callable, Iterable

from ..sources.sparql_results import Row, text_of
from ..terms.namespaces import OWL

# The part of an IRI that names its site, or its scheme if it has none.
SITE = "^([^:]*:(//[^/#?]*/?)?).*$"
_QUERIES = {
    "classes": "?s a ?key FILTER(isIRI(?key))",
    "properties": "?s ?key ?o",
    "links": f"?s <{OWL}sameAs> ?o FILTER(isIRI(?o)) "
    f'BIND(REPLACE(STR(?o), "{SITE}", "$1") AS ?key)',
}


def counts(kind: str, ask: Callable[[str], Iterable[Row]]) -> dict[str, int]:
    """The table of `Statistics` that has this name."""
    query = f"SELECT ?key (COUNT(*) AS ?n) WHERE {{ {_QUERIES[kind]} }} GROUP BY ?key"
    return {
        text_of(row["key"]): int(text_of(row["n"]))
        for row in ask(query)
        if row and text_of(row["n"]) != "0"
    }
