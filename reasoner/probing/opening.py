"""Open a source for counting: a dump in the mashup's tables, or an endpoint where it is."""

import math
from collections.abc import Callable
from contextlib import closing
from typing import TypeVar

from ..mashups.options import Options
from ..mashups.reading import Vocabulary, load
from ..mashups.tables import Workspace
from ..translate.language import Theory
from ..translate.rdf.reader import Source
from ..translate.rdf.writer import write_triples
from ..translate.sources.endpoints import is_endpoint, read_assertions
from ..translate.sources.locations import Address
from ..translate.sources.sparql import Endpoint, EndpointError, connect
from ..translate.terms.assertions import as_triples
from .counts import Counts
from .dump_counts import DumpCounts
from .endpoint_counts import EndpointCounts

Result = TypeVar("Result")

MOST_COPIED = 100_000


def with_counts(
    name: str, source: Source, fetch: bool, deadline: float, use: Callable[[Counts], Result]
) -> Result:
    if isinstance(source, str) and is_endpoint(source):
        if isinstance(endpoint := connect(source), Endpoint):
            endpoint.deadline = deadline
            return use(EndpointCounts(endpoint))
        source = Address(source, getattr(source, "private_peers", None), is_endpoint=False)
    with closing(Workspace(None, None, None)) as workspace:
        # With no terms, every triple is one that passes through.
        everything = Vocabulary(keeps_rest=True, counts_rest=True)
        loaded = load({name: source}, everything, Options(fetch_imports=fetch), workspace, {})
        return loaded.tables.once("Counting", lambda part: use(DumpCounts(part, loaded)))


def with_exact_counts(
    counts: Counts, terms: Theory, use: Callable[[Counts], Result], wants_copy: bool = False
) -> Result:
    """Counts in which linked names are one individual, and the spellings of a value one value.

    SPARQL cannot count so. Where it would matter, the assertions of a small endpoint are copied.
    """
    if not isinstance(counts, EndpointCounts):
        return use(counts)
    is_inexact = counts.respells or counts.may_join_names()
    if (is_inexact or wants_copy) and (copy := _copy(counts, terms)) is not None:
        return with_counts(counts.name, copy, False, math.inf, use)
    if is_inexact:
        counts.notes.append(
            f"{counts.name}: linked names, and two spellings of a value, were counted as "
            "different; probe a dump to count them as one"
        )
    return use(counts)


def _copy(counts: EndpointCounts, terms: Theory) -> bytes | None:
    if counts.statistics.triples is None or counts.statistics.triples > MOST_COPIED:
        return None
    try:
        found = read_assertions(counts.endpoint, terms.classes, terms.properties)
    except EndpointError as error:
        if error.timed_out:
            return None
        raise
    stated = (triple for each in found if not each.negated for triple in as_triples(each, ""))
    return write_triples(stated, {}, "nt").encode()
