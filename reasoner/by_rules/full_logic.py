"""Each operation in the full logic: rules/full/infer.lp adds arcs, and the papers' rules go on."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import groupby

from .. import progress
from ..engines.settings import DIFFERENCE_SIZE_LIMIT, current, using
from ..protocols.algebra import Derived, Emptiness
from ..translate.axioms import Axiom
from ..translate.compiling.compiler import restrictions_in
from ..translate.language import (
    DisjointRoles,
    Inclusion,
    RoleInclusion,
    Statement,
    Theory,
    canonical,
    term_of,
)
from ..translate.logic.background import over_terms, without_idle_assertions
from ..translate.logic.groups import is_half, with_large_groups_folded
from ..translate.logic.property_axioms import candidate_axioms, of_properties, steps_in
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
from .conjunctions import conjoin
from .estimates import refuse_large_closure, refuse_large_difference
from .graphs import Graph
from .inference import completed, has_definitions, nothing_is_empty
from .irredundancy import irredundant
from .minimal import minimal
from .questions import bearing_on, following, terms_in_all
from .release import for_release
from .unfolding import plain_consequences, unfolded, with_direct_lines


class FullRuleProcedures(RuleProcedures):
    def emptiness(self, theory: Theory) -> Emptiness:
        if theory.is_plain:
            return super().emptiness(theory)
        graph = Graph(with_large_groups_folded(theory))
        if (atoms := nothing_is_empty(graph)) is not None:
            return Emptiness({}, frozenset(), graph.properties(atoms["doubtful"]))
        found = empty_terms(graph, "full/check")
        return found._replace(levels={e: n for e, n in found.levels.items() if not is_half(e)})

    def unfold(self, theory: Theory) -> Derived:
        return Derived(unfolded(theory))

    def relatives(self, theory: Theory, chosen: Theory, above: bool, below: bool) -> Theory:
        graph = completed(Graph(theory), about=None if below else chosen)
        return relatives_in(graph, chosen, above, below)

    def closure(self, theory: Theory, about: Theory) -> Derived:
        if theory.is_plain and not _has_hierarchy(theory):
            return super().closure(theory, about)
        refuse_large_closure(theory, about, self)
        together = conjoin(theory, about, theory)
        paired = theory | together.lines
        derived = super().closure(plain_consequences(paired), about)
        graph = completed(Graph(paired.in_pairs()))
        atoms = graph.run("full/closure", graph.chosen(about), bounded=True)
        whole = about.vocabulary() == theory.vocabulary()
        background = Theory(background=theory.background if whole else frozenset())
        more = graph.derived(atoms, theory).theory | background
        return derived._replace(theory=derived.theory | more, unpaired=together.unpaired)

    def minimize(self, theory: Theory, keep_hierarchy: bool = False) -> Derived:
        whole = with_direct_lines(theory) if has_definitions(theory) else theory
        return self._minimal(whole, theory, keep_hierarchy, stated=theory.relationships)

    def _projected(self, theory: Theory, vocabulary: Theory) -> Derived:
        if theory.is_plain and not _has_hierarchy(theory):
            return super()._projected(theory, vocabulary)
        kept = with_datatypes(vocabulary, theory)
        terms = kept.classes | kept.properties | _counting(theory, kept)
        theory = bearing_on(theory, terms, has_model=True)
        together = conjoin(theory, kept)
        graph = together.completed(theory, kept)
        progress.report("Projecting")
        found = graph.derived(graph.run("full/project", graph.chosen(kept)), kept)
        whole = (
            found.theory | together.lines | Theory(background=over_terms(theory.background, kept))
        )
        whole |= Theory(background=_property_axioms(theory, whole))
        return found._replace(theory=whole, unpaired=together.unpaired)

    def intersect(self, first: Theory, second: Theory, keep_hierarchy: bool = False) -> Derived:
        shared = shared_terms(first, second)
        one, other, unpaired = _paired(first, second, shared)
        found = common(plain_consequences(one), plain_consequences(other))
        relationships, others = _beyond_plain("full/intersect", one, other, shared)
        others |= over_terms(first.background | second.background, shared)
        both = following(second, following(first, others))
        whole = found.theory | _carrying([*relationships, *both])
        stated = first.relationships & second.relationships
        result = self._minimal(whole, whole, keep_hierarchy, True, stated)
        return finished(found, result)._replace(unpaired=unpaired)

    def difference(self, first: Theory, second: Theory, keep_hierarchy: bool = False) -> Derived:
        with using(size_limit=current().size_limit or DIFFERENCE_SIZE_LIMIT):
            refuse_large_difference(first, second, self)
            together = conjoin(first, first)
            paired = first | together.lines
            found = lost(plain_consequences(paired), plain_consequences(second), with_links=True)
            relationships, others = _beyond_plain("full/difference", paired, second, first)
            # The second may have a disjointness by a conjunction, which no plain constraint shows.
            apart = filter(_is_disjointness, found.theory.constraints if second.background else ())
            others.update(first.background)
            upheld = following(second, [*others, *apart])
            plain = replace(found.theory, constraints=found.theory.constraints - upheld)
            whole = plain | _carrying([*relationships, *others - upheld])
            options = ["keep_hierarchy"] * keep_hierarchy
            result = minimal(whole, options, True, relationships, subtracted=second)
            result = finished(found, result)._replace(unpaired=together.unpaired)
            if not keep_hierarchy:
                return result._replace(dropped=whole.listed() - result.theory.listed())
            # A release has these too, but a difference no line that the second implies.
            lines = for_release(whole, whole, True, relationships).theory.listed()
        lines -= result.theory.listed()
        return result._replace(theory=result.theory | Theory.of(lines - following(second, lines)))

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


def _counting(theory: Theory, vocabulary: Theory) -> set[str]:
    """The terms that name a count on a kept property. The rules look for no count but those."""
    lines = theory.constraints if vocabulary.properties else ()
    counted = {r for r in restrictions_in(lines) if r.n > 1 and term_of(r) in vocabulary.properties}
    return terms_in_all(line for line in (lines if counted else ()) if counted.intersection(line))


def _paired(first: Theory, second: Theory, about: Theory) -> tuple[Theory, Theory, bool]:
    one, other = conjoin(first, about), conjoin(second, about)
    return first | one.lines, second | other.lines, one.unpaired or other.unpaired


def _is_disjointness(line: Statement) -> bool:
    return isinstance(line, Inclusion) and line.negated


def _property_axioms(theory: Theory, projection: Theory) -> frozenset[Axiom]:
    """Those of the projection, and those that it needs for what follows through dropped ones."""
    theory, own = of_properties(theory), of_properties(projection)
    if theory.properties <= own.properties:
        return own.background
    candidates = [a for a in candidate_axioms(theory, own.properties) if a not in own.background]
    # Most long chains follow from short ones, and so need no question of their own.
    for _, axioms in groupby(sorted(candidates, key=steps_in), steps_in):
        tier = [*axioms]
        implied = following(theory, tier)
        own = irredundant(own, [(axiom,) for axiom in tier if axiom in implied])
    return own.background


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
