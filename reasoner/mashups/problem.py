"""The sources read, the constraints digested: all that the methods start from."""

import os
from collections.abc import Collection, Iterable, Mapping, Set
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING
from urllib.parse import quote

from .. import progress
from ..algebra import notices
from ..engines.search import unhurried
from ..engines.settings import current
from ..ontology import Ontology, inside, required
from ..translate.assertions import RESERVED, TYPE, Assertion
from ..translate.document import Document
from ..translate.errors import InputError
from ..translate.language import Role
from ..translate.rdf.reader import read_rdf
from ..translate.triples import Node
from .digest import Digest
from .pool import Pool
from .reasons import Explainer
from .shapes import Judge

if TYPE_CHECKING:
    from ..translate.rdf.reader import Source

    Sources = Iterable[Source] | Mapping[str, Source]

_GRAPHS = "urn:ontalg:source:"


class Problem:
    def __init__(
        self,
        ontology: Ontology,
        sources: "Sources",
        terms: Iterable[str] | None,
        fetch_imports: bool,
    ) -> None:
        ontology = required(ontology)
        if isinstance(sources, str | bytes | os.PathLike | Set) or hasattr(sources, "triples"):
            raise TypeError("give the sources as a list, in order of trust")
        named = [*sources.items()] if isinstance(sources, Mapping) else [(None, s) for s in sources]
        if not named:
            raise InputError("a mashup needs at least one source")
        if terms is not None:
            progress.report("Projecting the ontology")
            with unhurried(current()):
                ontology = ontology.project(terms)
        self.notes = list(ontology.notes)
        self.theory = inside(ontology).document.theory
        self.pool = Pool(self.theory)
        # The graph that stands for each source in N-Quads.
        self.graphs: list[str] = []
        self._prefixes = dict(inside(ontology).document.prefixes)
        for number, (name, source) in enumerate(named, 1):
            progress.report("Reading the sources", number - 1, len(named))
            self._read(source, name, number, fetch_imports)
        self.document: Document = replace(inside(ontology).document, prefixes=self._prefixes)
        self.stated = self.pool.stated()
        progress.report("Reasoning on the ontology")
        self.digest = Digest(self.theory, self.pool)
        self.judge = Judge(self.digest)
        self.notes += [*self.pool.notes, *self._cautions()]

    def _read(self, source: "Source", name: str | None, number: int, fetch_imports: bool) -> None:
        pool = self.pool
        if isinstance(source, str) and source[:4].lower() == "http" and _is_endpoint(source):
            from ..translate.sources.endpoints import read_endpoint

            on_page = partial(progress.report, f"Asking {source}")
            found = read_endpoint(source, pool.classes, pool.properties, on_page)
            pool.add(self._unique(name or source, number), (), found)
        else:
            label = None if isinstance(source, str | os.PathLike) else f"source {number}"
            rdf = read_rdf(source, name=name or label, fetch_imports=fetch_imports)
            pool.add(self._unique(rdf.name, number), rdf.triples)
            self.notes += rdf.notes
            for prefix, namespace in sorted(rdf.prefixes.items()):
                if namespace not in self._prefixes.values():
                    self._prefixes.setdefault(prefix, namespace)
        graph = quote(pool.names[-1], safe="/:", errors="backslashreplace")
        self.graphs.append(graph if graph.startswith(("http:", "https:")) else _GRAPHS + graph)

    def _unique(self, name: str, number: int) -> str:
        return f"{name} ({number})" if name in self.pool.names else name

    def _cautions(self) -> Iterable[str]:
        shorten = self.document.names.shorten
        for name, count in zip(self.pool.names, self.stated, strict=True):
            if not count:
                yield f"{name}: no assertion in the mashup's vocabulary"
        consequence = "the search for conflicts may be incomplete"
        yield from notices.doubt(self.digest.doubtful, self.document, consequence)
        constrained = {
            (side if isinstance(side, Role) else side.role).property
            for c in self.theory.constraints
            for side in c[:2]
            if not isinstance(side, str)
        }
        for predicate in sorted(RESERVED & constrained):
            yield f"{shorten(predicate)} keeps its built-in meaning; constraints on it are not used"

    @cached_property
    def _has_denied_pairs(self) -> bool:
        return any(negation.predicate != TYPE for negation in self.pool.negations)

    def explainer(self, kept: Collection[Assertion], individual: dict[Node, Node]) -> Explainer:
        return Explainer(kept, individual, self.digest, self.judge, self._has_denied_pairs)


def _is_endpoint(address: str) -> bool:
    from ..translate.sources.endpoints import is_endpoint

    return is_endpoint(address)
