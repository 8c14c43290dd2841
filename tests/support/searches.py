"""The search on its own, with all the assertions of a small mashup as one group."""

import time
from typing import NamedTuple

from ontalg.mashups.grouping.groups import Group
from ontalg.mashups.searching.solving import Solver
from ontalg.translate.terms.assertions import assertion_order
from support.links import constraints_of


class Found(NamedTuple):
    kept: frozenset
    proved: bool
    notes: tuple


def search(
    ontology, sources, method="priority", *, ranks=None, seconds=None, objective=None, rounds=True
):
    """`ranks` gives the rank of each source, where some share one.

    Without `rounds`, the method's own rules run, as they do once they are edited.
    """
    everything = sorted({a for source in sources for a in source}, key=assertion_order)
    stating = [tuple(n for n, source in enumerate(sources) if a in source) for a in everything]
    ranks = ranks or range(len(sources))
    group = Group(everything, stating, [tuple(sorted(ranks[n] for n in own)) for own in stating])
    if method == "implied":
        group.scored = {name for a in everything for name in (a.subject, a.object)}
    deadline = None if seconds is None else time.time() + seconds
    names = [f"source {n}" for n in range(len(sources))]
    solver = Solver(constraints_of(ontology, everything), method, names, deadline, objective)
    solver.in_rounds &= rounds
    [choice] = solver.best([group])
    kept = frozenset(everything).difference(choice.dropped)
    return Found(kept, choice.proved and solver.is_exact, solver.notes)
