"""Open a source for counting: a dump in the mashup's tables, or an endpoint where it is."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from ..mashups.census import census
from ..mashups.options import Options, Source
from ..translate.assertions import as_triples
from ..translate.language import Theory
from ..translate.rdf.writer import write_triples
from ..translate.sources.endpoints import is_endpoint, read_assertions
from ..translate.sources.locations import Address
from ..translate.sources.sparql import Endpoint, EndpointError, connect
from .counts import Counts
from .dump_counts import DumpCounts
from .endpoint_counts import EndpointCounts

MOST_COPIED = 100_000


def opened(name: str, source: Source, fetch: bool) -> AbstractContextManager[Counts]:
    if isinstance(source, str) and is_endpoint(source):
        if isinstance(endpoint := connect(source), Endpoint):
            return nullcontext(EndpointCounts(endpoint))
        source = Address(source, getattr(source, "private_peers", None), is_endpoint=False)
    return _dump(name, source, fetch)


def exact(counts: Counts, terms: Theory) -> AbstractContextManager[Counts]:
    """Counts in which linked names are one individual, and the spellings of a value one value.

    SPARQL cannot count so. Where it would matter, the assertions of a small endpoint are copied.
    """
    if not isinstance(counts, EndpointCounts) or not (counts.respells or counts.may_join_names()):
        return nullcontext(counts)
    triples = counts.statistics.triples
    try:
        if triples is not None and triples <= MOST_COPIED:
            found = read_assertions(counts.endpoint, terms.classes, terms.properties)
            stated = (triple for a in found if not a.negated for triple in as_triples(a, ""))
            return _dump(counts.name, write_triples(stated, {}, "nt").encode(), False)
    except EndpointError as error:
        if not error.timed_out:
            raise
    counts.notes.append(
        f"{counts.name}: linked names, and two spellings of a value, were counted as different; "
        "probe a dump to count them as one"
    )
    return nullcontext(counts)


@contextmanager
def _dump(name: str, source: Source, fetch: bool) -> Iterator[Counts]:
    with census({name: source}, Options(fetch_imports=fetch)) as loaded:
        yield DumpCounts(loaded)
