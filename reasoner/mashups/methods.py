"""The ways to ask for a mashup."""

import os
import time
from collections.abc import Iterable
from concurrent.futures import Executor
from itertools import islice, product
from typing import TYPE_CHECKING

from .. import progress
from ..engines.search import unhurried
from ..engines.settings import current, using
from ..implementations import greedy_procedure
from ..translate.assertions import assertion_order
from ..translate.errors import InputError
from ..translate.garbage import collector_paused
from .conflict_report import Conflicts, SourceSize
from .groups import Group, complete, split, split_for_implied
from .pool import each_source
from .problem import Problem
from .reasons import Reason
from .result import Mashup
from .search import Solver
from .triage import Triage
from .wording import Wording

if TYPE_CHECKING:
    from ..ontology import Ontology
    from .problem import Sources

METHODS = ("priority", "count", "implied", "greedy")


def mashup(
    ontology: "Ontology",
    sources: "Sources",
    *,
    terms: Iterable[str] | None = None,
    method: str = "priority",
    time_limit: float | None = None,
    executor: Executor | None = None,
    fetch_imports: bool = False,
    objective: str | os.PathLike[str] | None = None,
) -> Mashup:
    """The best subset of the sources' assertions that is consistent with the ontology.

    `sources` are RDF files, rdflib graphs or addresses of SPARQL endpoints, most trusted first;
    a dict gives them names.
    `terms` narrows the vocabulary, and the constraints to their projection on it. The `method`
    "priority" keeps the most of source 1, then of source 2, and so on; "count" the most in all;
    "implied" whatever implies the most; and "greedy" what the heuristic of "Dealing with
    inconsistencies in Linked Data Mashups" keeps.

    The search stops `time_limit` seconds after the call, with a consistent result that is not
    `optimal`. Its independent tasks run on `executor`, or else one after the other.
    `fetch_imports` lets a JSON-LD source download its context.

    >>> import ontalg
    >>> people = ontalg.parse("Person ⊑ ¬Place")
    >>> first = b"<urn:x:paris> a <urn:ontalg:Place> ."
    >>> second = b"<urn:x:paris> a <urn:ontalg:Person> ."
    >>> [source.kept for source in ontalg.mashup(people, [first, second]).sources]
    [1, 0]
    """
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    with using(time_limit=time_limit), collector_paused():
        problem = Problem(ontology, sources, terms, fetch_imports)
        if method == "greedy":
            return _greedy(problem)
        solver, groups = _prepare(problem, method, objective)
        choices = solver.best(groups, executor)
        problem.notes += solver.notes
        rejected = [assertion for choice in choices for assertion in choice.dropped]
        unsettled = [g for g, choice in zip(groups, choices, strict=True) if not choice.proved]
        return Mashup(problem, method, groups, rejected, unsettled)


def maximal_subsets(
    ontology: "Ontology",
    sources: "Sources",
    limit: int,
    *,
    terms: Iterable[str] | None = None,
    time_limit: float | None = None,
    executor: Executor | None = None,
    fetch_imports: bool = False,
) -> list[Mashup]:
    """Up to `limit` consistent subsets that have no consistent strict superset.

    The first is the priority mashup. The other arguments are those of `mashup`. If time runs out,
    some may be missing, and none is `optimal`.
    """
    if limit < 1:
        raise InputError(f"the number of subsets must be at least 1, not {limit}")
    with using(time_limit=time_limit), collector_paused():
        problem = Problem(ontology, sources, terms, fetch_imports)
        solver, groups = _prepare(problem, "priority")
        options = [[choice] for choice in solver.best(groups, executor)]
        settled = [choices[0].proved for choices in options]
        # A subset is one choice from each group. Vary no more groups than it takes.
        count = 1
        for index, group in enumerate(groups):
            if count >= limit:
                break
            progress.report("Listing maximal subsets", count, limit)
            choices, settled[index] = solver.maximal(group, -(-limit // count))
            options[index] = choices or options[index]
            count *= len(options[index])
        unsettled = [group for group, done in zip(groups, settled, strict=True) if not done]
        return [
            Mashup(problem, "maximal", groups, [a for c in chosen for a in c.dropped], unsettled)
            for chosen in islice(product(*reversed(options)), limit)
        ]


def conflicts(
    ontology: "Ontology",
    sources: "Sources",
    *,
    terms: Iterable[str] | None = None,
    fetch_imports: bool = False,
) -> Conflicts:
    """The conflicts in the sources taken whole, with every link. No search is run."""
    with collector_paused():
        problem = Problem(ontology, sources, terms, fetch_imports)
        progress.report("Looking for conflicts")
        triage = Triage(problem.pool, problem.digest, problem.judge)
        suspects = sorted(triage.contested, key=assertion_order)
        found = problem.explainer(suspects, triage.cluster).conflicts(triage.open)
        counts = zip(problem.pool.names, problem.stated, problem.pool.ignored, strict=True)
        worded = tuple(map(Wording(problem).conflict, found))
        return Conflicts(tuple(map(SourceSize._make, counts)), worded, tuple(problem.notes))


def _prepare(
    problem: Problem, method: str, objective: str | os.PathLike[str] | None = None
) -> tuple[Solver, list[Group]]:
    progress.report("Looking for conflicts")
    triage = Triage(problem.pool, problem.digest, problem.judge, method == "implied")
    groups = split_for_implied(triage) if method == "implied" else split(triage)
    settings = current()
    deadline = settings.deadline and time.time() + settings.deadline - time.monotonic()
    with unhurried(settings):
        names, prefixes = problem.pool.names, problem.document.prefixes
        solver = Solver(problem.digest, method, names, deadline, objective, prefixes)
    if solver.needs_everything:
        everything = sorted(problem.pool, key=assertion_order)
        triage.open = {triage.cluster_of(n) for a in everything for n in (a.subject, a.object)}
        groups = [Group(everything, scored=triage.open if method == "implied" else set())]
    return solver, [complete(group, triage) for group in groups]


def _greedy(problem: Problem) -> Mashup:
    progress.report("Running the greedy procedure")
    pool = problem.pool
    assertions = sorted(pool, key=assertion_order)
    sources = [
        [a for a in assertions if index in each_source(pool.sources_of(a))]
        for index in range(len(pool.names))
    ]
    refused, unreached = greedy_procedure()(problem.theory, sources, current().deadline)
    refusals = {assertion: Reason("closed world", broken) for assertion, broken in refused.items()}
    late = [Group(unreached)] if unreached else []
    return Mashup(problem, "greedy", [Group(assertions)], [*refused, *unreached], late, refusals)
