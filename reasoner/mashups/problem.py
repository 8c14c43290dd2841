"""Takes the data through the steps, in the order of `ontalg.mashups`."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from .. import progress
from ..ontology import Ontology, inside, required
from ..translate.common.garbage import collector_paused
from ..translate.errors import InputError
from .background import Background, Reading, names_in
from .background import steps as background
from .constraints import Constraints, Usage
from .explaining import steps as explaining
from .findings import Findings, Objections
from .grouping import clashes, groups
from .grouping.groups import Groups
from .linking import clusters
from .linking import steps as linking
from .linking.inference import keys_of
from .options import Options, Sources
from .reading import Loaded, Vocabulary, load
from .reading.terms import Terms
from .reading.trust import Ranking
from .searching.steps import Rejections
from .tables import Partition, Workspace
from .writing import consequences

_JUDGING = "Judging the links"
_Search = Callable[[Groups], Iterable[Rejections]]


class Problem:
    def __init__(
        self, ontology: Ontology, sources: Sources, options: Options, workspace: Workspace
    ) -> None:
        self.options = options
        self.terms = Terms(required(ontology), options)
        trust = {self._property(ontology, p): names for p, names in (options.trust or {}).items()}
        vocabulary = self.terms.vocabulary
        self.loaded = load(sources, vocabulary, options, workspace, self.terms.document.prefixes)
        self.tables, self.sources = self.loaded.tables, self.loaded.sources
        self.document = replace(self.terms.document, prefixes=self.loaded.prefixes)

        progress.report("Reasoning on the ontology")
        self.constraints = Constraints(self.terms.theory, _usage(self.loaded, vocabulary))
        self.ranking = Ranking(self.sources, trust, self.constraints)
        usage = self.loaded.tally.usage
        clusters.number_terms(self.tables, vocabulary, {t for t, _ in usage}, self.constraints)
        self.census = clusters.gather(self.tables, usage[1, False])
        self.stated = [self.census.stated[number] for number in range(len(self.sources))]
        clashes.describe_terms(self.tables, self.constraints)
        whole = inside(ontology).document
        self.background = Background(
            whole,
            self.constraints.usage,
            background.mentioned(self.tables, names_in(whole.theory)),
            vocabulary.classes - vocabulary.narrower,
        )
        consequences.describe_terms(
            self.tables, self.constraints, vocabulary, self.background.classes
        )
        self.keys = keys_of(whole)
        self.inferred: linking.Inferred | None = None
        # What is rejected whatever the method.
        self.ruled_out: list[Findings] = []
        if self.census.misfits:
            self.ruled_out += self.tables.each(
                explaining.ACTIVITY, explaining.misfits, self.constraints, vocabulary
            )

    def _property(self, ontology: Ontology, name: str) -> str:
        found = inside(ontology).chosen([name]).properties
        if not found:
            raise InputError(f"--trust: {name} is not a property")
        return min(found)

    def judge_links(self) -> None:
        """Cut those of the files of links that the evidence is against."""
        if not any(source.is_links for source in self.sources):
            return
        clashes.mark(self.tables, self.constraints, for_implied=False)
        self._cut_links(None)
        # A clash through the background may span clusters, so it is sought in the groups.
        if reading := self.background.clashes:
            self.form_groups()
            known = (self.constraints, self.ranking, reading)
            parts = self.tables.each(_JUDGING, explaining.against_links, *known)
            if objections := {link: each for found in parts for link, each in found.items()}:
                self._cut_links(objections)

    def _cut_links(self, objections: Objections | None) -> None:
        known = (self.constraints, self.ranking, self.options.infer_links, objections)
        found = self.tables.each(_JUDGING, linking.judge, *known)
        self.ruled_out += found
        if any(part.lost for part in found):
            self._regather()

    def infer_links(self) -> bool:
        """Infer links; after a search, withdraw those that rested on what it dropped.

        The result tells whether the links have changed.
        """
        if not self.options.infer_links or (self.inferred and not self.inferred.size):
            return False
        self.tables.clear("inferred_links")
        known = (self.constraints, self.keys, self.inferred and self.inferred.inference)
        self.inferred = self.tables.once("Inferring links", linking.infer, *known)
        if self.inferred.has_changed:
            self._regather()
        return self.inferred.has_changed

    def _regather(self) -> None:
        links = self.loaded.tally.usage[1, False] + (self.inferred.size if self.inferred else 0)
        self.census = self.census._replace(bounds=clusters.gather(self.tables, links).bounds)

    def form_groups(self, *, for_implied: bool = False, of_everything: bool = False) -> None:
        """Fill the table `grouped` with what the search must see."""
        self.tables.clear("dropped", "renamed")
        if of_everything:
            arcs = clashes.mark_all(self.tables)
        else:
            arcs = clashes.mark(self.tables, self.constraints, for_implied, self.background.clashes)
        groups.send(self.tables, arcs)

    def search(
        self,
        activity: str,
        search: _Search,
        *,
        scores: bool = False,
        whole: bool = False,
        with_background: bool = True,
    ) -> list[list[Findings]]:
        """For each partition, or for the `whole` at once, the findings on each subset chosen."""
        known = (
            self.constraints,
            self.ranking,
            self.background.clashes if with_background else None,
        )
        arguments = (activity, _search_and_explain, *known, search, scores)
        return [self.tables.once(*arguments)] if whole else self.tables.each(*arguments)

    def conflicts(self) -> list[Findings]:
        known = (self.constraints, self.ranking, self.background.clashes)
        return self.tables.each(explaining.ACTIVITY, explaining.conflicts, *known)


@collector_paused()
def _search_and_explain(
    part: Partition,
    constraints: Constraints,
    ranking: Ranking,
    reading: Reading | None,
    search: _Search,
    scores: bool,
) -> list[Findings]:
    found = Groups(part, constraints, ranking, scores, reading)
    return [
        explaining.rejections(part, constraints, found, *each) for each in enumerate(search(found))
    ]


def _usage(loaded: Loaded, vocabulary: Vocabulary) -> Usage:
    def used(are_classes: bool, are_denied: bool) -> list[str]:
        return sorted(
            vocabulary.iris[term]
            for term, negated in loaded.tally.usage
            if term and (term < 0, negated) == (are_classes, are_denied) and (term != 1 or negated)
        )

    return Usage(used(True, False), used(False, False), used(True, True), used(False, True))
