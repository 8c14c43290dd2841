"""The terms of a source: those of its VoID partitions, or else those that it uses."""

import os
from collections.abc import Collection, Sequence

from ..translate.language import Theory
from ..translate.sources.locations import identity
from ..translate.terms.assertions import RESERVED
from ..translate.terms.namespaces import COMMENT, LABEL, OWL, RDF, RDFS, XSD
from ..translate.void.reader import Dataset, Description
from ..translate.void.terms import VOID
from .counts import Counts

_DENIALS = {OWL + name for name in ("complementOf", "sourceIndividual", "differentFrom")}


def described(source: object, descriptions: Sequence[Description]) -> list[Dataset]:
    """The data sets that are at the source's location. If none is, all stand for it."""
    datasets = [d for each in descriptions for d in each.datasets if not d.is_linkset]
    own = identity(source) if isinstance(source, str | os.PathLike) else ""
    there = [
        dataset
        for dataset in datasets
        if own in (identity(x) for x in (*dataset.dumps, *dataset.endpoints) if isinstance(x, str))
    ]
    return [d for d in datasets if any(whole in there for whole in d.with_wholes())] or datasets


def vocabulary(counts: Counts, datasets: Sequence[Dataset], known: Theory) -> Theory:
    """The built-in terms are left out, but for labels, comments and those that are `known`."""
    statistics = counts.statistics

    def terms(
        kind: str, listed: set[str], used: Collection[str], known: Collection[str]
    ) -> set[str]:
        if not listed and VOID + kind in statistics.properties:
            listed = set(counts.objects(VOID + kind) or ())
            counts.notes.append(f"{counts.name}: its own VoID partitions give each {kind} probed")
        if not listed and not used and statistics.triples is None:
            counts.notes.append(
                f"{counts.name}: it did not list each {kind} that it uses, so those of the "
                "ontology are taken; --void can name them"
            )
            listed = set(known)
        return {
            term
            for term in listed or used
            if term in known
            or term in (LABEL, COMMENT)
            or not term.startswith((RDF, RDFS, OWL, XSD))
        }

    classes = {term for dataset in datasets for term in dataset.classes}
    properties = {term for dataset in datasets for term in dataset.properties}
    if not _DENIALS.isdisjoint(statistics.properties):
        counts.notes.append(
            f"{counts.name}: what it denies is not probed; mashup --check reads that"
        )
    return Theory(
        frozenset(terms("class", classes, statistics.classes, known.classes)),
        frozenset(
            terms("property", properties, statistics.properties, known.properties) - RESERVED
        ),
    )
