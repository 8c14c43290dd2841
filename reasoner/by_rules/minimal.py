"""Minimisation, with which every operation ends. It reads no class axiom of the background.

The rules propose lines, and name the suspects among them. `irredundant` settles those.

Invariant: a proposal says all that the theory does and no more, and each of its lines that follows
from its others is a suspect.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import NamedTuple

from .. import progress
from ..engines.job import Facts
from ..engines.rulesets import in_full_logic
from ..protocols.algebra import Derived
from ..translate.language import (
    BOTTOM,
    NO_MODEL,
    TOP,
    Concept,
    Constraint,
    DisjointRoles,
    Inclusion,
    Relationship,
    RoleInclusion,
    Statement,
    Theory,
    canonical,
    unqualified,
)
from ..translate.logic.background import PROPERTY_AXIOMS
from ..translate.logic.el_part import is_el_line
from ..translate.logic.lines import Line, constraint_order, lines_of
from ..translate.logic.locality import bottom_module
from .graphs import Graph
from .irredundancy import irredundant
from .questions import following, terms_in_all


class _Proposal(NamedTuple):
    # It holds the lines that are no suspects.
    derived: Derived
    # Those that are least wanted come first.
    suspects: list[Line]
    # Pairs of equivalent classes, if each is to have the relationships of the other.
    same: Collection[tuple[str, str]] = ()


def minimal(
    theory: Theory,
    options: Collection[str] = (),
    bounded: bool = False,
    stated: Collection[Statement] = (),
    subtracted: Theory | None = None,
) -> Derived:
    """`options` are facts of rules/minimize.lp.

    Where e ⊑ ∃r.C says no more than e ⊑ (≥1 r), it keeps that form if it is among `stated`. If
    `subtracted` implies no line of the theory, it implies none of the result.
    """
    progress.report("Minimising")
    properties = frozenset(axiom for axiom in theory.background if axiom[0] in PROPERTY_AXIOMS)
    flat = replace(theory.in_pairs(), background=properties)
    given = {option: [()] for option in (*options, *["prefer_el"] * in_full_logic())}
    # Transitivity alone bears on no plain constraint.
    if replace(flat, background=frozenset(a for a in properties if a[0] != "Transitive")).is_plain:
        graph = Graph(replace(flat, background=frozenset()))
        proposal = _Proposal(graph.derived(graph.run("minimize", given, bounded), theory), [])
    else:
        proposal = _with_relationships(flat, given, bounded, stated)
    derived, suspects, same = proposal
    rest = replace(derived.theory, background=properties)
    if NO_MODEL in rest.constraints:
        rest, suspects = flat.with_constraints([NO_MODEL]), []
    if subtracted is not None:
        rest, suspects = _without_implied(subtracted, flat, rest, suspects, bool(options))
    result = _under_each_name(irredundant(rest, suspects), same)
    return derived._replace(theory=replace(result, background=theory.background))


def _with_relationships(
    theory: Theory, options: Facts, bounded: bool, stated: Collection[Statement]
) -> _Proposal:
    """rules/full/reduce.lp judges the relationships, and full/minimize.lp then the other lines."""
    graph = Graph(theory)
    symbol = graph.numbering.symbol
    subjects = {(graph.numbering.ids[each.sub],) for each in theory.relationships}
    atoms = graph.run("full/reduce", {"judged": subjects}, bounded)  # Older copies read this.
    redundant, shortcuts = (
        {Relationship(symbol(e), *symbol(x)[1:]) for e, x in atoms[predicate]}
        for predicate in ("redundant", "shortcut")
    )
    kept = theory.relationships - redundant - shortcuts
    only_range = {symbol(x)[1:] for (x,) in atoms["only_range"]}
    doubted_roles = {
        canonical(DisjointRoles(symbol(r), symbol(s))) for r, s in atoms["redundant_roles"]
    }
    by_loop = {RoleInclusion(symbol(r), symbol(s)) for r, s in atoms["by_loop"]}
    certain = {
        *map(unqualified, kept),
        *(Inclusion(TOP, symbol(f)) for (f,) in atoms["reflexive_end"]),
    }
    backed = certain.union(
        map(unqualified, shortcuts), (Inclusion(symbol(e), symbol(f)) for e, f in atoms["by_chain"])
    )
    empty = (Inclusion(symbol(e), BOTTOM) for (e,) in atoms["result_empty"])
    plain: frozenset[Constraint] = theory.constraints.union(
        backed, empty, map(unqualified, redundant), map(canonical, by_loop)
    )

    graph = Graph(replace(theory.vocabulary(), constraints=plain))
    ids, symbol = graph.numbering.ids, graph.numbering.symbol
    given = {
        "backed": [(ids[line.sub], ids[line.sup]) for line in backed],
        "backed_role": [(ids[line.sub], ids[line.sup]) for line in by_loop],
    }
    atoms = graph.run("full/minimize", {**given, **options}, bounded)
    derived = graph.derived(atoms, theory)
    lines = derived.theory.constraints - certain
    # Older copies show some of their suspects as by_detour.
    doubted = lines.intersection(
        [
            *(Inclusion(symbol(e), symbol(f)) for e, f in atoms["superseded"] + atoms["by_detour"]),
            *(canonical(RoleInclusion(symbol(r), symbol(s))) for r, s in atoms["superseded_role"]),
        ]
    )
    # A line that its author qualified is spelled so, though a range says as much.
    spelled: dict[Statement, Relationship] = {
        unqualified(each): each
        for each in sorted(redundant, key=repr)
        if each[1:] in only_range and each in stated
    }
    rest = replace(
        derived.theory,
        constraints=lines.difference(doubted, spelled),
        relationships=kept.union(spelled[line] for line in spelled.keys() & lines - doubted),
        disjoint_roles=theory.disjoint_roles - doubted_roles,
    )
    # An equivalence of two classes stays or goes as a whole.
    links = {line for line in doubted if theory.classes.issuperset(line[:2])}
    others = {*shortcuts, *doubted_roles, *(spelled.get(line, line) for line in doubted - links)}
    suspects = _least_wanted_first([*lines_of(links), *((each,) for each in others)])
    same = [(symbol(e), symbol(f)) for e, f in atoms["same_class"]]
    return _Proposal(derived._replace(theory=rest), suspects, same)


def _without_implied(
    subtracted: Theory, theory: Theory, rest: Theory, suspects: list[Line], keeps_lines: bool
) -> tuple[Theory, list[Line]]:
    """The rules may propose a line of their own, as when they tie a cycle to one of its members.

    If it is implied by what was subtracted, the theory's own lines in its module stand for it. Only
    in that module can they make another line redundant, so all of it is suspect.
    """
    proposed = rest.listed().union(*suspects)
    if not (barred := following(subtracted, proposed - theory.listed())):
        return rest, suspects
    module = bottom_module(theory | Theory.of(proposed), terms_in_all(barred))[0].listed()
    allowed = rest.with_constraints([*proposed - barred, *rest.background])
    spare = module - proposed
    spare -= following(allowed, spare)
    doubted = frozenset[Statement]().union(*suspects, () if keeps_lines else module & proposed)
    rest = rest.with_constraints([*proposed - barred - doubted, *rest.background])
    return rest, _least_wanted_first(lines_of(spare | doubted - barred))


def _least_wanted_first(lines: Iterable[Line]) -> list[Line]:
    """Most wanted is an equivalence; then what EL can say, a relationship, the least by name."""

    def rank(line: Line) -> tuple[object, ...]:
        first = line[0]
        is_plain = not isinstance(first, Relationship)
        return len(line) == 1, not is_el_line(first), is_plain, constraint_order(first)

    return sorted(lines, key=rank, reverse=True)


def _under_each_name(theory: Theory, same: Collection[tuple[str, str]]) -> Theory:
    if not same:
        return theory
    others: defaultdict[Concept, list[str]] = defaultdict(list)
    for name, other in same:
        others[name].append(other)
    copies = (r._replace(sub=other) for r in theory.relationships for other in others[r.sub])
    return replace(theory, relationships=theory.relationships.union(copies))
