"""Each operation in the full logic: rules/full/infer.lp adds arcs, and the papers' rules go on."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from .. import progress
from ..engines.settings import DIFFERENCE_SIZE_LIMIT, current, using
from ..protocols.algebra import Derived, Emptiness
from ..translate.axioms import Axiom
from ..translate.language import (
    DisjointRoles,
    Inclusion,
    Relationship,
    RoleInclusion,
    Statement,
    Theory,
    canonical,
    unqualified,
)
from ..translate.logic.background import over_terms, without_idle_assertions
from .algebra import (
    RuleProcedures,
    common,
    empty_terms,
    finished,
    lost,
    relatives_in,
    shared_terms,
    with_datatypes,
)
from .estimates import refuse_large_closure, refuse_large_difference
from .graphs import Graph
from .inference import completed, has_definitions, narrowed, nothing_is_empty
from .minimal import minimal
from .questions import following
from .release import for_release
from .respelling import respell
from .unfolding import plain_consequences, unfolded


class FullRuleProcedures(RuleProcedures):
    def emptiness(self, theory: Theory) -> Emptiness:
        if theory.is_plain:
            return super().emptiness(theory)
        graph = Graph(theory)
        if (atoms := nothing_is_empty(graph)) is not None:
            return Emptiness({}, frozenset(), graph.properties(atoms["doubtful"]))
        return empty_terms(graph, "full/check")

    def unfold(self, theory: Theory) -> Derived:
        return Derived(unfolded(theory, with_disjointness=True))

    def relatives(self, theory: Theory, chosen: Theory, above: bool, below: bool) -> Theory:
        graph = completed(Graph(theory), about=None if below else chosen)
        return relatives_in(graph, chosen, above, below)

    def closure(self, theory: Theory, about: Theory) -> Derived:
        if theory.is_plain and not _has_hierarchy(theory):
            return super().closure(theory, about)
        refuse_large_closure(theory, about, self)
        derived = super().closure(plain_consequences(theory), about)
        graph = completed(Graph(theory.in_pairs()))
        atoms = graph.run("full/closure", graph.chosen(about), bounded=True)
        whole = about.vocabulary() == theory.vocabulary()
        background = Theory(background=theory.background if whole else frozenset())
        more = graph.derived(atoms, theory).theory | background
        return derived._replace(theory=derived.theory | more)

    def minimize(self, theory: Theory, keep_hierarchy: bool = False) -> Derived:
        flat = unfolded(theory) if has_definitions(theory) else theory
        whole = replace(flat, background=theory.background)
        return self._minimal(whole, theory, keep_hierarchy, stated=theory.relationships)

    def _projected(self, theory: Theory, vocabulary: Theory) -> Derived:
        if theory.is_plain and not _has_hierarchy(theory):
            return super()._projected(theory, vocabulary)
        kept = with_datatypes(vocabulary, theory)
        graph = narrowed(theory, kept)
        progress.report("Projecting")
        found = graph.derived(graph.run("full/project", graph.chosen(kept)), kept)
        background = over_terms(theory.background, kept)
        return found._replace(theory=replace(found.theory, background=background))

    def intersect(self, first: Theory, second: Theory, keep_hierarchy: bool = False) -> Derived:
        shared = shared_terms(first, second)
        found = common(plain_consequences(first), plain_consequences(second))
        relationships, others = _beyond_plain("full/intersect", first, second, shared)
        others |= over_terms(first.background | second.background, shared)
        both = following(second, following(first, others))
        whole = found.theory | _carrying([*relationships, *both])
        stated = first.relationships & second.relationships
        return finished(found, self._minimal(whole, whole, keep_hierarchy, True, stated))

    def difference(self, first: Theory, second: Theory, keep_hierarchy: bool = False) -> Derived:
        with using(size_limit=current().size_limit or DIFFERENCE_SIZE_LIMIT):
            refuse_large_difference(first, second, self)
            found = lost(plain_consequences(first), plain_consequences(second), with_links=True)
            relationships, others = _beyond_plain("full/difference", first, second, first)
            others |= first.background
            if second.background:
                # The second may have it by a conjunction, which no plain constraint shows.
                apart = {
                    c for c in found.theory.constraints if isinstance(c, Inclusion) and c.negated
                }
                constraints = found.theory.constraints - following(second, apart)
                found = found._replace(theory=replace(found.theory, constraints=constraints))
            whole = found.theory | _carrying([*relationships, *others - following(second, others)])
            irredundant = minimal(whole, ["keep_hierarchy"] * keep_hierarchy, True, relationships)
            wanted = for_release(whole, whole, True, relationships) if keep_hierarchy else None
        result = finished(found, irredundant)
        respelled = respell(result.theory, found.theory, second, self)
        if untied := result.theory.constraints - respelled.constraints:
            respelled = _with_lost(respelled, whole.relationships, untied)
        if wanted:
            # A release has these too, but a difference no line that the second implies.
            lines = wanted.theory.listed() - respelled.listed()
            return result._replace(theory=respelled | Theory.of(lines - following(second, lines)))
        return result._replace(theory=respelled, dropped=whole.listed() - respelled.listed())

    def _minimal(
        self,
        theory: Theory,
        given: Theory,
        keep_hierarchy: bool,
        bounded: bool = False,
        stated: Collection[Statement] = (),
    ) -> Derived:
        if keep_hierarchy:
            return for_release(theory, given, bounded, stated)
        derived = minimal(theory, (), bounded, stated)
        return derived._replace(dropped=given.listed() - derived.theory.listed())


def _with_lost(
    result: Theory, relationships: Collection[Relationship], untied: Collection[Statement]
) -> Theory:
    """Put back the relationships for which the `untied` inclusions stood: first one for each."""
    ordered = sorted(relationships, key=repr, reverse=True)
    one_each = {line: each for each in ordered if (line := unqualified(each)) in untied}
    for spare in ({*one_each.values()}, {*relationships}):
        result |= Theory.of(spare - following(result, spare))
    return result


def _has_hierarchy(theory: Theory) -> bool:
    """With one, even plain constraints give relationships that say more than a range does."""
    return RoleInclusion in map(type, theory.constraints)


def _beyond_plain(
    task: str, first: Theory, second: Theory, vocabulary: Theory
) -> tuple[frozenset[Statement], set[Statement]]:
    """The relationships of a result, and the disjoint properties that it may have."""
    if not vocabulary.properties:
        return frozenset(), set()
    graph = completed(Graph(first.in_pairs(), second.in_pairs()))
    atoms = graph.run(task, graph.twins(vocabulary), bounded=True)
    pairs = (map(graph.numbering.symbol, row) for row in atoms["candidate"])
    candidates: set[Statement] = {canonical(DisjointRoles(one, other)) for one, other in pairs}
    return graph.derived(atoms, vocabulary).theory.relationships, candidates


def _carrying(statements: Iterable[Statement]) -> Theory:
    theory = Theory.of(statements)
    background: frozenset[Axiom] = without_idle_assertions(theory.background)
    return replace(theory, background=background)
