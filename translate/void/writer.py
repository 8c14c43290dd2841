"""Describe a data set in VoID."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from ..terms.namespaces import OWL, RDF, XSD
from ..terms.triples import Literal, Triple
from .terms import TITLE, VOID

_TYPE = RDF + "type"


@dataclass
class Statistics:
    """What was not counted is None, or missing from its table."""

    triples: int | None = None
    # The instances of each class, and the triples of each property, as they are stated.
    classes: Mapping[str, int | None] = field(default_factory=dict)
    properties: Mapping[str, int | None] = field(default_factory=dict)
    # The owl:sameAs triples, by the site that they lead to.
    links: Mapping[str, int] = field(default_factory=dict)


def number(count: int) -> Literal:
    return Literal(str(count), XSD + "integer")


def describe(dataset: str, title: str, statistics: Statistics) -> Iterator[Triple]:
    """The counts, partitions and link sets of a data set. Its address is for the caller to add."""

    def counted(node: str, predicate: str, count: int | None) -> list[Triple]:
        return [] if count is None else [(node, VOID + predicate, number(count))]

    yield dataset, _TYPE, VOID + "Dataset"
    yield dataset, TITLE, Literal(title)
    yield from counted(dataset, "triples", statistics.triples)
    for kind, plural, size, counts in (
        ("class", "classes", "entities", statistics.classes),
        ("property", "properties", "triples", statistics.properties),
    ):
        if statistics.triples is not None:
            yield from counted(dataset, plural, len(counts))
        for index, (term, count) in enumerate(sorted(counts.items())):
            partition = f"_:{kind}{index}"
            yield dataset, f"{VOID}{kind}Partition", partition
            yield partition, VOID + kind, term
            yield from counted(partition, size, count)
    for index, (site, count) in enumerate(sorted(statistics.links.items())):
        linkset, target = f"_:links{index}", f"_:target{index}"
        yield dataset, VOID + "subset", linkset
        yield linkset, _TYPE, VOID + "Linkset"
        yield linkset, TITLE, Literal(f"links to {site}")
        yield linkset, VOID + "linkPredicate", OWL + "sameAs"
        yield linkset, VOID + "subjectsTarget", dataset
        yield linkset, VOID + "objectsTarget", target
        yield from counted(linkset, "triples", count)
        yield target, _TYPE, VOID + "Dataset"
        yield target, TITLE, Literal(site)
        yield target, VOID + "uriSpace", Literal(site)
