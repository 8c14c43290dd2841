"""The sources in tables, and what the rules make of the constraints."""

from dataclasses import replace

from .. import progress
from ..ontology import Ontology, inside, required
from ..translate.errors import InputError
from . import individuals, linking, settling
from .constraints import Constraints, Usage
from .contests import clashes, groups
from .links import keys_of
from .options import Options, Sources
from .output import consequences
from .reading import Loaded, Vocabulary, load
from .reasons.findings import Findings
from .tables import Workspace
from .terms import Terms
from .trust import Ranking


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
        self.constraints = Constraints(self.terms.theory, usage_of(self.loaded, vocabulary))
        self.ranking = Ranking(self.sources, trust, self.constraints)
        usage = self.loaded.tally.usage
        individuals.number_terms(self.tables, vocabulary, {t for t, _ in usage}, self.constraints)
        self.census = individuals.gather(self.tables, usage[1, False])
        self.stated = [self.census.stated[number] for number in range(len(self.sources))]
        clashes.describe_terms(self.tables, self.constraints)
        consequences.describe_terms(self.tables, self.constraints, vocabulary)
        self.keys = keys_of(inside(ontology).document)
        self.inferred: linking.Inferred | None = None
        # What is rejected whatever the method.
        self.ruled_out: list[Findings] = []
        if self.census.misfits:
            step = settling.reject_misfits
            self.ruled_out += self.tables.each(
                "Finding reasons", step, self.constraints, vocabulary
            )

    def _property(self, ontology: Ontology, name: str) -> str:
        found = inside(ontology).chosen([name]).properties
        if not found:
            raise InputError(f"--trust: {name} is not a property")
        return min(found)

    def judge_links(self) -> None:
        """Cut those of the files of links that the evidence is against."""
        if any(source.is_links for source in self.sources):
            clashes.contest(self.tables, self.constraints, for_implied=False)
            found = linking.judge(
                self.tables, self.constraints, self.ranking, self.options.infer_links
            )
            self.ruled_out += found
            if any(part.lost for part in found):
                self._regather()

    def infer_links(self) -> bool:
        """Infer links; after a search, withdraw those that rested on what it dropped.

        The result tells whether the links have changed.
        """
        if not self.options.infer_links:
            return False
        self.inferred = linking.infer(self.tables, self.constraints, self.keys, self.inferred)
        if self.inferred.has_changed:
            self._regather()
        return self.inferred.has_changed

    def _regather(self) -> None:
        links = self.loaded.tally.usage[1, False] + (self.inferred.size if self.inferred else 0)
        self.census = self.census._replace(bounds=individuals.gather(self.tables, links).bounds)

    def form_groups(self, *, for_implied: bool = False, of_everything: bool = False) -> None:
        """Fill the table `grouped` with what the search must see."""
        self.tables.clear("dropped", "renamed")
        if of_everything:
            clashes.contest_all(self.tables)
            groups.send(self.tables, arcs=0)
        else:
            groups.send(self.tables, clashes.contest(self.tables, self.constraints, for_implied))


def usage_of(loaded: Loaded, vocabulary: Vocabulary) -> Usage:
    def used(are_classes: bool, are_denied: bool) -> list[str]:
        return sorted(
            vocabulary.iris[term]
            for term, negated in loaded.tally.usage
            if term and (term < 0, negated) == (are_classes, are_denied) and (term != 1 or negated)
        )

    return Usage(used(True, False), used(False, False), used(True, True), used(False, True))
