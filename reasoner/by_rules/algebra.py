"""Each operation on plain theories as a run of its rules: those of the papers' logic."""

from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise

from .. import progress
from ..engines.predicates import predicates_of
from ..engines.rulesets import rule_file
from ..engines.settings import DIFFERENCE_SIZE_LIMIT, current, using
from ..protocols.algebra import Derived, Emptiness, Verdicts
from ..translate.compiling.compiler import Rows
from ..translate.language import Role, Statement, Theory, term_of, terms_of
from ..translate.terms.names import bracket
from .estimates import refuse_large_closure, refuse_large_difference
from .graphs import Graph
from .minimal import minimal
from .outputs import NoResultError, run_checked
from .questions import implied


class RuleProcedures:
    """`Procedures` on the engine and rule set that are current at each call."""

    def implied(self, theory: Theory, questions: Collection[Statement]) -> Verdicts:
        return implied(theory, questions)

    def emptiness(self, theory: Theory) -> Emptiness:
        return empty_terms(Graph(theory), "check")

    def unfold(self, theory: Theory) -> Derived:
        return Derived(theory)

    def relatives(self, theory: Theory, chosen: Theory, above: bool, below: bool) -> Theory:
        return relatives_in(Graph(theory), chosen, above, below)

    def closure(self, theory: Theory, about: Theory) -> Derived:
        progress.report("Computing the closure")
        refuse_large_closure(theory, about, self)
        graph = Graph(theory.in_pairs())
        return graph.derived(graph.run("closure", graph.chosen(about), bounded=True), theory)

    def minimize(self, theory: Theory, keep_hierarchy: bool = False) -> Derived:
        return self._minimal(theory, theory, keep_hierarchy)

    def project(
        self,
        theory: Theory,
        vocabulary: Theory,
        keep_hierarchy: bool = False,
        keep_links: bool = False,
    ) -> Derived:
        found, stated = self._projected(theory, vocabulary), theory.relationships
        if keep_links:
            return finished(found, minimal(found.theory, ["keep_hierarchy"], stated=stated))
        lines = found.theory
        return finished(found, self._minimal(lines, lines, keep_hierarchy, stated=stated))

    def _projected(self, theory: Theory, vocabulary: Theory) -> Derived:
        progress.report("Projecting")
        graph, kept = Graph(theory), with_datatypes(vocabulary, theory)
        return graph.derived(graph.run("project", graph.chosen(kept)), kept)

    def intersect(self, first: Theory, second: Theory, keep_hierarchy: bool = False) -> Derived:
        found = common(first, second)
        return finished(found, self._minimal(found.theory, found.theory, keep_hierarchy, True))

    def difference(self, first: Theory, second: Theory, keep_hierarchy: bool = False) -> Derived:
        with using(size_limit=current().size_limit or DIFFERENCE_SIZE_LIMIT):
            refuse_large_difference(first, second, self)
            found = lost(first, second, keep_hierarchy)
            options = ["keep_hierarchy"] * keep_hierarchy
            return finished(found, minimal(found.theory, options, True, subtracted=second))

    def _minimal(
        self,
        theory: Theory,
        given: Theory,
        keep_hierarchy: bool,
        bounded: bool = False,
        stated: Collection[Statement] = (),
    ) -> Derived:
        """The last step of an operation. `theory` has the lines of `given`, and what they imply."""
        return minimal(theory, ["keep_hierarchy"] * keep_hierarchy, bounded, stated)


def empty_terms(graph: Graph, task: str) -> Emptiness:
    progress.report("Looking for empty classes and properties")
    numbering, facts = graph.numbering, graph.facts(task)
    # Each level that the rules may count to costs a pass over the empty concepts.
    bound = 3
    while True:
        if "unleveled" in predicates_of(rule_file(task)):
            facts["successor"] = list(pairwise(range(bound + 1)))
        atoms = run_checked(task, facts, numbering)
        if not atoms["unleveled"] or bound > len(numbering.roles) + 2:
            break
        bound *= 4
    if atoms["unleveled"]:
        term = term_of(numbering.symbol(min(atoms["unleveled"])[0]))
        raise NoResultError(
            f"{rule_file(task)}: finds {bracket(term)} empty, but gives it no ⊥-level; "
            "a new cause of emptiness needs a rule for has_level too"
        )
    return Emptiness(
        {numbering.symbol(concept): level for concept, level in atoms["level"]},
        frozenset(numbering.symbol(concept) for (concept,) in atoms["root"]),
        graph.properties(atoms["doubtful"]),
    )


def relatives_in(graph: Graph, chosen: Theory, above: bool, below: bool) -> Theory:
    sides = {"with_ancestors": [()] * above, "with_descendants": [()] * below}
    atoms = graph.run("relatives", {**graph.chosen(chosen), **sides})
    found = [graph.numbering.symbol(number) for (number,) in atoms["relative"]]
    properties = frozenset(each.property for each in found if isinstance(each, Role))
    return chosen | Theory(graph.theories[0].classes.intersection(found), properties)


def with_datatypes(vocabulary: Theory, theory: Theory) -> Theory:
    return Theory(vocabulary.classes, vocabulary.properties, theory.datatypes)


def shared_terms(first: Theory, second: Theory) -> Theory:
    return Theory(
        first.classes & second.classes,
        first.properties & second.properties,
        first.datatypes | second.datatypes,
    )


def common(first: Theory, second: Theory) -> Derived:
    progress.report("Intersecting")
    return _on_both("intersect", first, second, shared_terms(first, second))


def lost(first: Theory, second: Theory, with_links: bool) -> Derived:
    progress.report("Subtracting")
    return _on_both("difference", first, second, first, with_links=[()] * with_links)


def _on_both(
    task: str, first: Theory, second: Theory, vocabulary: Theory, **options: Rows
) -> Derived:
    graph = Graph(first.in_pairs(), second.in_pairs())
    return graph.derived(
        graph.run(task, {**graph.twins(vocabulary), **options}, bounded=True), vocabulary
    )


def finished(found: Derived, irredundant: Derived) -> Derived:
    """Every vocabulary has every datatype, so one that is not used need not be listed."""
    theory = irredundant.theory
    if theory.datatypes:
        used = theory.datatypes.intersection(t for s in theory.statements() for t in terms_of(s))
        theory = replace(theory, datatypes=used)
    return found._replace(theory=theory, torn=irredundant.torn, dropped=irredundant.dropped)
