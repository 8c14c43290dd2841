"""Choose the sources of a mashup among the data sets that VoID descriptions offer."""

import os
import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from ..rdf.reader import Source
from ..sources.locations import Parts, identity, name_of
from ..terms.namespaces import OWL, SKOS
from .dumps import editions
from .reader import Dataset, Unusable, read_description

_LINK_PREDICATES = {OWL + "sameAs", SKOS + "exactMatch"}
_MOST_NAMED = 8
_SAME_DUMP = "by its address, a dump that was taken, in another syntax or packing"
_is_tar = re.compile(r"(?i)\.(?:tar(?:\.\w+)?|tgz)(?:[?#]|$)").search


class Choice(NamedTuple):
    # Each with its name, in the order of the descriptions.
    sources: list[tuple[str, str | Parts]]
    links: list[tuple[str, str]]
    notes: list[str]


def choose_sources(
    descriptions: Iterable[Source],
    terms: Collection[str],
    *,
    named: Iterable[object] = (),
    fetch_imports: bool = False,
) -> Choice:
    """The data sets that use any of the terms, and their link sets. None of them is contacted.

    `named` are the sources that the user gave, which are not taken a second time.
    """
    choice = Choice([], [], [])
    known = {identity(source) for source in named if isinstance(source, str | os.PathLike)}
    for source in descriptions:
        description = read_description(source, fetch_imports=fetch_imports)
        chooser = _Chooser(set(terms), known, choice)
        chooser.choose(description.datasets)
        choice.notes.extend(description.notes)
        choice.notes.extend(f"{description.name}: {note}" for note in chooser.notes())
    return choice


def _namespace(term: str) -> str:
    return re.sub(r"[#/][^#/]*$" if re.search("[#/]", term) else r":[^:]*$", "", term)


class _Chooser:
    def __init__(self, terms: set[str], known: set[str], choice: Choice) -> None:
        self._terms = terms
        self._namespaces = set(map(_namespace, terms))
        self._known = known
        self._choice = choice
        self._taken: dict[Dataset, str] = {}
        self._linked: list[str] = []
        self._skipped: dict[str, list[str]] = defaultdict(list)
        # Taken, or else read already as part of another source.
        self._present: set[Dataset] = set()

    def choose(self, datasets: list[Dataset]) -> None:
        for dataset in datasets:
            if not dataset.is_linkset and (why := self._take(dataset)):
                self._skipped[why].append(dataset.name)
        for dataset in datasets:
            if dataset.is_linkset and (why := self._take_links(dataset)):
                self._skipped[why].append(dataset.name)

    def notes(self) -> Iterable[str]:
        taken = [f"{n}. {d.name} ({how})" for n, (d, how) in enumerate(self._taken.items(), 1)]
        yield f"took, in this order: {'; '.join(taken)}" if taken else "took no data set"
        if self._linked:
            yield f"took as links: {'; '.join(self._linked)}"
        for why, names in self._skipped.items():
            more = f" and {len(names) - _MOST_NAMED:,} more" * (len(names) > _MOST_NAMED)
            yield f"skipped {'; '.join(names[:_MOST_NAMED])}{more}: {why}"

    def _meets(self, dataset: Dataset) -> bool | None:
        """None if nothing tells. A subset that is silent has the vocabulary of its whole."""
        for member in dataset.with_wholes():
            if member.vocabularies or member.classes or member.properties:
                namespaces = (iri.rstrip("#/:") for iri in member.vocabularies)
                is_partitioned = not self._terms.isdisjoint(member.classes | member.properties)
                return is_partitioned or not self._namespaces.isdisjoint(namespaces)
        return None

    def _take(self, dataset: Dataset) -> str | None:
        """Take a data set, or say why not."""
        if not (meets := self._meets(dataset)):
            return "no vocabulary or partition " + (
                "is stated" if meets is None else "meets the terms"
            )
        family = dataset.with_wholes()
        for whole in family[1:]:
            is_above = dataset not in whole.with_wholes()
            if is_above and self._meets(whole) and not isinstance(_way([whole]), Unusable):
                self._present.add(dataset)
                return f"part of {whole.name}"
        way = _way(family)
        if isinstance(way, Unusable):
            return way.why
        self._present.add(dataset)
        locations = self._fresh(way)
        if not locations:
            return "its data is a source already"
        is_one = len(locations) == 1
        source = (
            (name_of(locations[0]), locations[0]) if is_one else (dataset.name, Parts(locations))
        )
        self._choice.sources.append(source)
        self._taken[dataset] = way.words
        return None

    def _take_links(self, linkset: Dataset) -> str | None:
        if _LINK_PREDICATES.isdisjoint(linkset.link_predicates):
            return "its links are not owl:sameAs"
        related = {whole for dataset in self._present for whole in dataset.with_wholes()}
        ends = [end for x in (*linkset.targets, *linkset.wholes) for end in x.with_wholes()]
        if ends and related.isdisjoint(ends):
            return "it links no data set that was taken"
        way = _way([linkset])
        if isinstance(way, Unusable):
            return way.why
        locations = self._fresh(way)
        if not locations:
            return "its data is a source already"
        self._choice.links.extend((name_of(location), location) for location in locations)
        self._linked.append(f"{linkset.name} ({way.words})")
        return None

    def _fresh(self, way: "_Way") -> list[str]:
        """One edition of each part that is no source yet."""
        fresh = []
        for first, *others in way.parts:
            if self._known.isdisjoint(map(identity, (first, *others))):
                fresh.append(first)
                for other in others:
                    self._skipped[_SAME_DUMP].append(name_of(other))
            self._known.update(map(identity, (first, *others)))
        return fresh


class _Way(NamedTuple):
    # The editions of each part, with the one to read first.
    parts: list[list[str]]
    words: str


def _way(family: list[Dataset]) -> _Way | Unusable:
    """The dumps of the first of these that can be had, or else its endpoint."""
    obstacle = None
    for dataset in family:
        located = (dump for dump in dataset.dumps if isinstance(dump, str))
        parts = [sorted(part, key=lambda x: bool(_is_tar(x))) for part in editions(located)]
        missing = [dump for dump in dataset.dumps if isinstance(dump, Unusable)]
        missing += (Unusable(f"{name_of(x)} is a tar archive") for x, *_ in parts if _is_tar(x))
        # With a part missing, a dump would pass for the whole.
        if parts and not missing:
            return _Way(parts, ", ".join(name_of(first) for first, *_ in parts))
        faults = (x for x in (*missing, *dataset.endpoints) if isinstance(x, Unusable))
        obstacle = obstacle or next(faults, None)
        for endpoint in dataset.endpoints:
            if isinstance(endpoint, str):
                since = f", since {obstacle.why}" if obstacle else ""
                return _Way([[endpoint]], f"the endpoint {name_of(endpoint)}{since}")
    return obstacle or Unusable("no dump or endpoint is stated")
