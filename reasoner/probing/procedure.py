"""The public function."""

import math
import os
import time
from collections.abc import Iterable, Mapping  # noqa: F401 (the annotations name it)
from functools import partial

from ..mashups.options import Sources
from ..mashups.reading.sources import named
from ..ontology import Ontology
from ..translate.errors import InputError
from ..translate.rdf.reader import Source
from ..translate.sources.locations import name_of
from ..translate.void.reader import read_description
from .candidates import offered
from .counts import Counts
from .endpoint_counts import EndpointCounts
from .opening import with_counts, with_exact_counts
from .result import Origin, Probe
from .steps import Steps
from .vocabulary import described, vocabulary


def probe(
    source: Source,
    ontologies: Ontology | Iterable[Ontology] = (),
    *,
    discover: bool = False,
    support: int = 10,
    confidence: float = 1.0,
    void: Sources = (),
    keep_hierarchy: bool = False,
    time_limit: float | None = None,
    name: str | None = None,
    fetch_imports: bool = False,
) -> Probe:
    """The constraints that apply to a source: an RDF dump, an rdflib graph or a SPARQL endpoint.

    The candidates are the `ontologies`, projected on the terms that the source uses, and the
    constraints in its `void` descriptions. One that the data breaks gives way to its consequences
    that hold. `discover` adds what the data suggests, where a constraint has `support` individuals
    on its left side, and a share of `confidence` of them obey it. `keep_hierarchy` is as for
    `Ontology.minimize`. What an endpoint has not counted after `time_limit` seconds is not probed.

    >>> import ontalg
    >>> data = b"<urn:x:lyon> <urn:ontalg:population> 513275, 522228 ."
    >>> found = ontalg.probe(data, ontalg.parse("(≥2 population) ⊑ ⊥"))
    >>> found.broken[0].examples
    ('<urn:x:lyon> has population 513275, 522228',)
    >>> found.ontology.constraints
    ('(≥3 population) ⊑ ⊥',)
    """
    if support < 1 or not 0.5 < confidence <= 1:
        raise InputError(
            "the support must be at least 1, and the confidence above 0.5 and at most 1"
        )
    if time_limit is not None and not time_limit > 0:
        raise InputError(f"the time limit must be above 0 seconds, not {time_limit}")
    deadline = time.monotonic() + (time_limit or math.inf)
    descriptions = [
        read_description(each, fetch_imports=fetch_imports)
        for _, each in named(void, "descriptions", "description")
    ]
    datasets = described(source, descriptions)
    whole = offered([ontologies] if isinstance(ontologies, Ontology) else [*ontologies], datasets)
    given = os.fspath(source) if isinstance(source, str | os.PathLike) else None
    location = None if given == "-" else given

    def run(counts: Counts) -> Probe:
        terms = vocabulary(counts, datasets, whole.theory)
        steps = Steps(whole, terms, counts, keep_hierarchy)
        thresholds = (support, confidence) if discover else None
        use, wants_copy = partial(steps.run, thresholds), steps.background.reads_assertions
        ontology, findings = with_exact_counts(counts, terms, use, wants_copy)
        notes = [*(note for each in descriptions for note in each.notes), *counts.notes]
        origin = Origin(
            counts.name, location, isinstance(counts, EndpointCounts), counts.statistics
        )
        return Probe(origin, ontology, findings, [*notes, *steps.notes])

    return with_counts(name or name_of(given or "source"), source, fetch_imports, deadline, run)
