"""What the endpoint says about itself: a service description, with VoID."""

from functools import partial

from ..translate.sources.sparql_results import Row, read_rows
from ..translate.terms.namespaces import RDF, XSD
from ..translate.terms.triples import Literal, Triple
from ..translate.void.counting import counts
from ..translate.void.terms import ONTALG, SERVICE, VOID
from ..translate.void.writer import Statistics, describe, number
from .answering import Request, ask


class SelfDescription:
    def __init__(self, store: str, seconds: float, most_bytes: int) -> None:
        select = partial(_select, store)
        tables = [counts(kind, select) for kind in ("classes", "properties", "links")]
        self._statistics = Statistics(sum(tables[1].values()), *tables)
        self._graphs = sorted(str(row["g"]) for row in select("SELECT ?g { GRAPH ?g {} }"))
        self._seconds, self._most_bytes = seconds, most_bytes

    def triples(self, address: str) -> list[Triple]:
        """The address is the one that the client used, which a tunnel may have changed."""
        service, data = address + "#service", address + "#mashup"
        triples: list[Triple] = [
            (service, RDF + "type", SERVICE + "Service"),
            (service, SERVICE + "endpoint", address),
            (service, SERVICE + "supportedLanguage", SERVICE + "SPARQL11Query"),
            (
                service,
                ONTALG + "timeLimit",
                Literal(f"{self._seconds:f}".rstrip("0") + "0", XSD + "decimal"),
            ),
            (service, ONTALG + "sizeLimit", number(self._most_bytes)),
            (service, SERVICE + "defaultDataset", "_:graphs"),
            ("_:graphs", SERVICE + "defaultGraph", data),
            (data, VOID + "sparqlEndpoint", address),
            *describe(data, "mashup", self._statistics),
        ]
        for index, graph in enumerate(self._graphs):
            triples.append(("_:graphs", SERVICE + "namedGraph", f"_:graph{index}"))
            triples.append((f"_:graph{index}", SERVICE + "name", graph))
        return triples


def _select(store: str, query: str) -> list[Row]:
    return read_rows(ask(store, Request(query, ["json"])).body) or []
