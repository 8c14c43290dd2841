"""The data sets of a VoID description, and where each may be had."""

import os
import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from ..common.files import spare
from ..errors import InputError
from ..rdf.reader import RdfSource, Source, read_rdf
from ..sources.locations import Address, file_name, is_url, name_of
from ..sources.text import LOCATION_TYPES, open_text
from ..terms.names import one_line
from ..terms.namespaces import RDF
from ..terms.triples import Literal, Node
from .terms import ONTALG, TITLE, VOID

# The base of a description that lies in no folder.
_NOWHERE = "nowhere:///"
_PARTITIONS = (VOID + "classPartition", VOID + "propertyPartition")


class Unusable(NamedTuple):
    """A location that will not be opened."""

    why: str


@dataclass(eq=False)
class Dataset:
    name: str
    dumps: list[str | Unusable] = field(default_factory=list)
    endpoints: list[str | Unusable] = field(default_factory=list)
    vocabularies: list[str] = field(default_factory=list)
    # Those of its partitions.
    classes: set[str] = field(default_factory=set)
    properties: set[str] = field(default_factory=set)
    # The data sets that have it as a subset.
    wholes: list["Dataset"] = field(default_factory=list)
    is_linkset: bool = False
    link_predicates: list[str] = field(default_factory=list)
    targets: list["Dataset"] = field(default_factory=list)
    # What a probe found to hold, in the .dl notation.
    constraints: list[str] = field(default_factory=list)

    def with_wholes(self) -> list["Dataset"]:
        """This, and what it is part of, nearest first."""
        found = [self]
        for member in found:
            found += [whole for whole in dict.fromkeys(member.wholes) if whole not in found]
        return found


class Description(NamedTuple):
    name: str
    # In the order of the file.
    datasets: list[Dataset]
    notes: list[str]


def read_description(source: Source, *, fetch_imports: bool = False) -> Description:
    folder, peers = None, None
    if isinstance(source, str) and is_url(source):
        from ..sources.download import download

        answer = download(source)
        text = open_text(answer.body, name=name_of(source))
        text.base = answer.address
        text.private_peers = peers = answer.private_peers
        rdf = read_rdf(text, fetch_imports=fetch_imports)
    elif isinstance(source, LOCATION_TYPES):
        text = open_text(source)
        folder = text.path and text.path.parent
        text.base = Path(os.path.abspath(text.path)).as_uri() if text.path else _NOWHERE  # noqa: PTH100
        rdf = read_rdf(text, fetch_imports=fetch_imports)
    else:
        rdf = read_rdf(source)
    datasets = _Reader(rdf, folder, peers).datasets()
    if not datasets:
        raise InputError(f"{rdf.name}: this is no VoID description: it describes no data set")
    return Description(rdf.name, datasets, rdf.notes)


class _Reader:
    def __init__(
        self, rdf: RdfSource, folder: Path | None, peers: frozenset[tuple[str, int]] | None
    ) -> None:
        self._folder = folder
        # None unless the description came from the web.
        self._peers = peers
        self._about: dict[Node, dict[str, list[Node]]] = defaultdict(lambda: defaultdict(list))
        for subject, predicate, value in dict.fromkeys(rdf.triples):
            self._about[subject][predicate].append(value)

    def datasets(self) -> list[Dataset]:
        subjects = list(self._about)
        partitions = {part for node in subjects for part in self._values(node, *_PARTITIONS)}
        found = {
            node: self._dataset(node)
            for node in subjects
            if node not in partitions and self._is_dataset(node)
        }
        for node, dataset in found.items():
            for subset in filter(found.__contains__, self._values(node, VOID + "subset")):
                found[subset].wholes.append(dataset)
            ends = self._values(
                node, *(VOID + x for x in ("target", "subjectsTarget", "objectsTarget"))
            )
            dataset.targets = [found.get(end) or Dataset(self._name(end)) for end in ends]
        return list(found.values())

    def _values(self, node: Node, *predicates: str) -> list[Node]:
        about = self._about.get(node, {})
        return [value for predicate in predicates for value in about.get(predicate, ())]

    def _words(self, node: Node, predicate: str) -> list[str]:
        """Descriptions often give an address as a string."""
        return [x if isinstance(x, str) else x.text.strip() for x in self._values(node, predicate)]

    def _is_dataset(self, node: Node) -> bool:
        kinds = self._values(node, RDF + "type")
        return bool({VOID + "Dataset", VOID + "Linkset"}.intersection(kinds)) or any(
            p.startswith(VOID) and p != VOID + "inDataset" for p in self._about[node]
        )

    def _dataset(self, node: Node) -> Dataset:
        dataset = Dataset(
            self._name(node),
            [self._location(x, False) for x in self._words(node, VOID + "dataDump")],
            [self._location(x, True) for x in self._words(node, VOID + "sparqlEndpoint")],
            self._words(node, VOID + "vocabulary"),
            link_predicates=self._words(node, VOID + "linkPredicate"),
        )
        is_typed = VOID + "Linkset" in self._values(node, RDF + "type")
        dataset.is_linkset = is_typed or bool(dataset.link_predicates)
        parts, seen = [node], {node}
        for part in parts:
            dataset.classes.update(self._words(part, VOID + "class"))
            dataset.properties.update(self._words(part, VOID + "property"))
            inner = set(self._values(part, *_PARTITIONS)) - seen
            seen |= inner
            parts += inner
        for finding in self._values(node, ONTALG + "finding"):
            if {"holds", "observed"}.intersection(self._words(finding, ONTALG + "status")):
                dataset.constraints += self._words(finding, ONTALG + "constraint")
        return dataset

    def _name(self, node: Node) -> str:
        titles = [title for title in self._values(node, TITLE) if isinstance(title, Literal)]
        if titles:
            return one_line(min(titles, key=lambda x: x.language[:2] not in ("en", "")).text)[:100]
        iri = node if isinstance(node, str) else node.text
        if iri.startswith(("file:", _NOWHERE)) or re.search("#.", iri):
            return one_line(unquote(re.split("[/#]", iri)[-1]))
        return "a data set without a name" if iri.startswith("_:") else one_line(name_of(iri))

    def _location(self, iri: str, is_endpoint: bool) -> str | Unusable:
        if is_url(iri):
            if self._peers is not None and _is_plainly_private(iri, self._peers):
                return Unusable("a description from the web may not lead to a private address")
            return Address(iri, self._peers, is_endpoint)
        if self._peers is not None and iri.lower().startswith("file:"):
            return Unusable("a description from the web may not lead to a local file")
        if iri.startswith(_NOWHERE):
            return Unusable("its address is relative, and the description lies in no folder")
        if is_endpoint or not iri.startswith("file:"):
            return Unusable("its address is not http(s)")
        path = file_name(iri)
        spare(path)
        if self._folder is None:
            return path
        beside = os.path.normpath(self._folder / os.path.relpath(path, self._folder))
        return f".{os.sep}-" if beside == "-" else beside


def _is_plainly_private(url: str, peers: frozenset[tuple[str, int]]) -> bool:
    """What shows without asking a name server. The connection checks the rest."""
    from ..sources.networks import is_public

    try:
        parts = urlsplit(url)
        host = "127.0.0.1" if parts.hostname == "localhost" else parts.hostname or ""
        port = parts.port or (443 if parts.scheme == "https" else 80)
        return not is_public(host) and (host, port) not in peers
    except ValueError:
        return False
