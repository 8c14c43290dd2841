"""The ways to ask for a mashup."""

import os
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import contextmanager
from functools import partial
from typing import Any

from ..engines.search import unhurried
from ..engines.settings import current, using
from ..ontology import Ontology
from ..translate.common.garbage import collector_paused
from ..translate.errors import InputError
from .findings import Findings, in_order
from .notes import hints, notes_on
from .options import Options, Sources
from .problem import Problem
from .result import Mashup
from .searching import steps
from .searching.solving import ACTIVITY, Solver
from .tables import Workspace
from .writing.conflict_report import Conflicts, SourceSize
from .writing.wording import Wording

METHODS = ("priority", "count", "implied", "greedy")


def mashup(
    ontology: Ontology,
    sources: Sources,
    *,
    terms: Iterable[str] | None = None,
    method: str = "priority",
    time_limit: float | None = None,
    executor: Executor | None = None,
    fetch_imports: bool = False,
    narrower: bool = False,
    keep_rest: bool = False,
    implied: bool = True,
    links: Sources = (),
    void: Sources = (),
    infer_links: bool = False,
    cast: bool = False,
    trust: Mapping[str, Sequence[str]] | None = None,
    by_graph: bool = False,
    objective: str | os.PathLike[str] | None = None,
    skip_bad_lines: bool = False,
    memory: str | int | None = None,
    work_dir: str | os.PathLike[str] | None = None,
    cluster: str | None = None,
) -> Mashup:
    """The best subset of the sources' assertions that is consistent with the ontology.

    `sources` are RDF files, folders or patterns of them, rdflib graphs or addresses of SPARQL
    endpoints, most trusted first; a dict gives them names.
    `terms` narrows the vocabulary, and the constraints to their projection on it. The `method`
    "priority" keeps the most of source 1, then of source 2, and so on; "count" the most in all;
    "implied" whatever implies the most; and "greedy" what the heuristic of "Dealing with
    inconsistencies in Linked Data Mashups" keeps.

    The search stops `time_limit` seconds after the call, with a consistent result that is not
    `optimal`. Its independent tasks run on `executor`, if there is one.
    `fetch_imports` lets a JSON-LD source download its context.

    The other keywords are the flags of `ontalg mashup`, which docs/mashups.md describes.
    `implied=False` is --no-implied, `links` and `void` are given as sources are, and `trust` maps
    a property to the names of the sources that come first for it.

    >>> import ontalg
    >>> people = ontalg.parse("Person ⊑ ¬Place")
    >>> first = b"<urn:x:paris> a <urn:ontalg:Place> ."
    >>> second = b"<urn:x:paris> a <urn:ontalg:Person> ."
    >>> [source.kept for source in ontalg.mashup(people, [first, second]).sources]
    [1, 0]
    """
    options = Options(**{name: value for name, value in locals().items() if hasattr(Options, name)})
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}; choose from {', '.join(METHODS)}")
    if method == "greedy" and objective is not None:
        raise InputError("the method greedy runs no search, so it takes no --objective")
    with _posed(ontology, sources, options, time_limit, executor) as problem:
        solver = None if method == "greedy" else _solver(problem, method, objective)
        cause = "fewer implied" if method == "implied" else "edited rules"
        problem.judge_links()
        problem.infer_links()
        while True:
            found = _choose(problem, method, solver, "objective" if objective else cause, executor)
            if not problem.infer_links():
                return Mashup(problem, method, found, notes_on(problem, method))


def _choose(
    problem: Problem, method: str, solver: Solver | None, cause: str, executor: Executor | None
) -> list[Findings]:
    if solver is None:
        problem.form_groups(of_everything=True)
        greedy = partial(steps.greedy, problem.terms.theory, problem.ranking.count, _deadline())
        activity = "Running the greedy procedure"
        return problem.search(activity, greedy, whole=True, with_background=False)[0]
    scores = method == "implied"
    problem.form_groups(for_implied=scores, of_everything=solver.needs_everything)
    best = partial(steps.best, solver, cause, executor)
    return [found for [found] in problem.search(ACTIVITY, best, scores=scores)]


def maximal_subsets(
    ontology: Ontology,
    sources: Sources,
    limit: int,
    *,
    terms: Iterable[str] | None = None,
    time_limit: float | None = None,
    executor: Executor | None = None,
    fetch_imports: bool = False,
    **options: Any,
) -> list[Mashup]:
    """Up to `limit` consistent subsets that have no consistent strict superset.

    The first is the priority mashup. The other arguments are those of `mashup`, but for `method`,
    `objective` and `infer_links`. If time runs out, some may be missing, and none is `optimal`.
    """
    if limit < 1:
        raise InputError(f"the number of subsets must be at least 1, not {limit}")
    chosen = Options(terms=terms, fetch_imports=fetch_imports, **options)
    if chosen.infer_links:
        raise InputError("each subset would infer other links, so --all takes no --infer-links")
    with _posed(ontology, sources, chosen, time_limit, executor) as problem:
        solver = _solver(problem, "priority", None)
        problem.judge_links()
        problem.form_groups(of_everything=solver.needs_everything)
        listing = partial(steps.maximal, solver, limit, executor)
        [subsets] = problem.search(ACTIVITY, listing, whole=True)
        told = [*notes_on(problem, "maximal"), *solver.notes]
        return [
            Mashup(problem, "maximal", [found], told, choice)
            for choice, found in enumerate(subsets)
        ]


def conflicts(
    ontology: Ontology,
    sources: Sources,
    *,
    terms: Iterable[str] | None = None,
    fetch_imports: bool = False,
    **options: Any,
) -> Conflicts:
    """The conflicts in the sources taken whole, with every link. No search is run.

    The other arguments are those of `mashup` that bear on reading.
    """
    chosen = Options(terms=terms, fetch_imports=fetch_imports, **options)
    with _posed(ontology, sources, chosen) as problem:
        problem.infer_links()
        problem.form_groups()
        found = problem.conflicts()
        wording = Wording(problem.document, [source.name for source in problem.sources])
        misfits = [
            each._replace(assertion=None, clashes=(each.assertion,))
            for each in in_order(problem.ruled_out)
            if each.assertion
        ]
        sizes = zip(problem.sources, problem.stated, strict=True)
        listed = Conflicts(
            tuple(SourceSize(source.name, count, source.ignored) for source, count in sizes),
            tuple(map(wording.entry, (*misfits, *in_order(found)))),
            tuple(notes_on(problem, None)),
            any(problem.constraints.usage),
            tuple(hints(problem, found, wording, writes=False)),
        )
        problem.tables.workspace.close()
        return listed


@contextmanager
def _posed(
    ontology: Ontology,
    sources: Sources,
    options: Options,
    time_limit: float | None = None,
    executor: Executor | None = None,
) -> Iterator[Problem]:
    if executor is not None and options.cluster is not None:
        raise InputError("a cluster runs the search itself, so it takes no executor")
    if options.narrower and options.terms is None:
        raise InputError("--narrower needs the chosen terms: give them with -t or -T")
    with using(time_limit=time_limit), collector_paused():
        workspace = Workspace(options.memory, options.work_dir, options.cluster)
        with workspace.closed_on_error():
            yield Problem(ontology, sources, options, workspace)


def _deadline() -> float | None:
    """On the clock of time.time(), which machines share."""
    deadline = current().deadline
    return deadline and time.time() + deadline - time.monotonic()


def _solver(problem: Problem, method: str, objective: str | os.PathLike[str] | None) -> Solver:
    names, deadline = [source.name for source in problem.sources], _deadline()
    prefixes, ranks = problem.document.names.prefixes, problem.ranking.count
    with unhurried(current()):
        size = sum(problem.stated)
        return Solver(
            problem.constraints, method, names, deadline, objective, prefixes, ranks, size
        )
