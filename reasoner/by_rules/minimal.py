"""Minimisation, with which every operation ends. It reads no class axiom of the background."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

from .. import progress
from ..engines.job import Facts
from ..engines.rulesets import in_full_logic
from ..protocols.algebra import Derived
from ..translate.language import (
    BOTTOM,
    TOP,
    Concept,
    DisjointRoles,
    Inclusion,
    Relationship,
    Statement,
    Theory,
    unqualified,
)
from ..translate.logic.background import PROPERTY_AXIOMS
from .graphs import Graph
from .questions import following

_NO_MODEL = Inclusion(TOP, BOTTOM)


def minimal(
    theory: Theory,
    options: Collection[str] = (),
    bounded: bool = False,
    stated: Collection[Statement] = (),
) -> Derived:
    """`options` are facts of rules/minimize.lp.

    Where e ⊑ ∃r.C says no more than e ⊑ (≥1 r), it keeps that form if it is among `stated`.
    """
    progress.report("Minimising")
    properties = frozenset(axiom for axiom in theory.background if axiom[0] in PROPERTY_AXIOMS)
    flat = replace(theory.in_pairs(), background=properties)
    given = {option: [()] for option in (*options, *["prefer_el"] * in_full_logic())}
    # Transitivity alone bears on no plain constraint.
    if replace(flat, background=frozenset(a for a in properties if a[0] != "Transitive")).is_plain:
        graph = Graph(replace(flat, background=frozenset()))
        derived = graph.derived(graph.run("minimize", given, bounded), theory)
    else:
        derived = _Reduction(flat, bounded).finish(given, stated)
    if _NO_MODEL in derived.theory.constraints:
        derived = derived._replace(theory=theory.with_constraints([_NO_MODEL]))
    return derived._replace(theory=replace(derived.theory, background=theory.background))


class _Reduction:
    """What rules/full/reduce.lp says of a theory, and the second run that builds on it."""

    def __init__(self, theory: Theory, bounded: bool) -> None:
        self._theory, self._bounded = theory, bounded
        graph = Graph(theory)
        numbering, symbol = graph.numbering, graph.numbering.symbol
        subjects = sorted({(numbering.ids[each.sub],) for each in theory.relationships})
        atoms = graph.run("full/reduce", {"judged": subjects}, bounded)

        def lines(predicate: str) -> set[Relationship]:
            return {Relationship(symbol(e), *symbol(x)[1:]) for e, x in atoms[predicate]}

        self._shortcuts = lines("shortcut")
        self._kept = theory.relationships - lines("redundant") - self._shortcuts
        self._only_range = {symbol(x)[1:] for (x,) in atoms["only_range"]}
        self._by_chain = {Inclusion(symbol(e), symbol(f)) for e, f in atoms["by_chain"]}
        self._by_loop = {Inclusion(TOP, symbol(f)) for (f,) in atoms["reflexive_end"]}
        self._empty = {Inclusion(symbol(e), BOTTOM) for (e,) in atoms["result_empty"]}
        spare = (DisjointRoles(symbol(r), symbol(s)) for r, s in atoms["redundant_roles"])
        self._disjoint_roles = theory.disjoint_roles.difference(spare)

    def finish(self, options: Facts, stated: Collection[Statement]) -> Derived:
        theory = self._theory
        backed = self._by_chain.union(self._by_loop, map(unqualified, self._kept))
        lines = theory.constraints.union(
            backed, self._empty, map(unqualified, theory.relationships)
        )
        graph = Graph(replace(theory.vocabulary(), constraints=lines))
        ids, symbol = graph.numbering.ids, graph.numbering.symbol
        given = {"backed": sorted((ids[line.sub], ids[line.sup]) for line in backed), **options}
        atoms = graph.run("full/minimize", given, self._bounded)
        derived = graph.derived(atoms, theory)
        superseded = {Inclusion(symbol(e), symbol(f)) for e, f in atoms["superseded"]}
        by_detour = {Inclusion(symbol(e), symbol(f)) for e, f in atoms["by_detour"]}
        plain = derived.theory.constraints.difference(superseded, by_detour)
        # A line that its author qualified is spelled so, though a range says as much.
        spelled = {
            unqualified(each): each
            for each in sorted(theory.relationships - self._kept, key=repr)
            if each[1:] in self._only_range and each in stated
        }
        result = replace(
            derived.theory,
            constraints=plain.difference(spelled),
            relationships=self._kept.union(spelled[line] for line in spelled.keys() & plain),
            disjoint_roles=self._disjoint_roles,
            background=theory.background,
        )
        # What a relationship that stays gives by itself needs no second look.
        doubtful = (
            by_detour | superseded.difference(map(unqualified, self._kept))
            if self._by_chain
            else by_detour
        )
        same = [(symbol(e), symbol(f)) for e, f in atoms["same_class"]]
        return derived._replace(theory=_under_each_name(self._made_whole(result, doubtful), same))

    def _made_whole(self, result: Theory, doubtful: set[Inclusion]) -> Theory:
        """Put back what was dropped for a path that is itself gone."""
        vouched: set[Statement] = {*self._shortcuts, *doubtful}
        gone = vouched - following(result, vouched)
        if needed := self._shortcuts & gone:
            # These may be all that the others lacked.
            constraints = result.constraints.difference(map(unqualified, needed))
            result = replace(result, constraints=constraints) | Theory.of(needed)
            gone -= self._shortcuts
            gone -= following(result, gone)
        return result | Theory.of(gone)


def _under_each_name(theory: Theory, same: Collection[tuple[str, str]]) -> Theory:
    if not same:
        return theory
    others: defaultdict[Concept, list[str]] = defaultdict(list)
    for name, other in same:
        others[name].append(other)
    copies = (r._replace(sub=other) for r in theory.relationships for other in others[r.sub])
    return replace(theory, relationships=theory.relationships.union(copies))
