"""The steps that choose what each partition's groups drop, and say why."""

import time
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from concurrent.futures import Executor
from itertools import islice, product

from .. import progress
from ..implementations import greedy_procedure
from ..translate.common.garbage import collector_paused
from ..translate.language import AtLeast, Inclusion, Role, Theory
from ..translate.terms.assertions import Assertion
from ..translate.terms.triples import Node
from .claims import Claims
from .constraints import Constraints
from .contests.groups import Contest
from .reading import Vocabulary
from .reasons.explaining import Explainer, Reason
from .reasons.findings import Findings, Unsettled, finding, gathered
from .search import Solver
from .tables import Partition, statements
from .tables.terms import spelled
from .trust import Ranking

_SQL = statements(__file__)


def search(
    part: Partition,
    constraints: Constraints,
    ranking: Ranking,
    solver: Solver,
    method: str,
    without_clash: str,
    executor: Executor | None,
) -> Findings:
    """`without_clash` is the cause of a rejection that no clash explains."""
    with collector_paused():
        contest = Contest(part, constraints, ranking, scores=method == "implied")
        choices = solver.best(contest.groups, executor) if contest.groups else []
        late = [g.assertions for g, c in zip(contest.groups, choices, strict=True) if not c.proved]
        rejected = {assertion for choice in choices for assertion in choice.dropped}
        found = _settle(part, contest, constraints, 0, rejected, late, Reason(without_clash))
        return found._replace(notes=solver.notes, is_exact=solver.is_exact)


def list_maximal(
    part: Partition,
    constraints: Constraints,
    ranking: Ranking,
    solver: Solver,
    limit: int,
    executor: Executor | None,
) -> list[Findings]:
    """The findings of each subset, whose place in the list is its choice in `dropped`."""
    contest = Contest(part, constraints, ranking, scores=False)
    groups = contest.groups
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
    late = [group.assertions for group, done in zip(groups, settled, strict=True) if not done]
    subsets = islice(product(*reversed(options)), limit)
    rejected = ({a for choice in chosen for a in choice.dropped} for chosen in subsets)
    return [
        _settle(part, contest, constraints, number, dropped, late, Reason("edited rules"))._replace(
            is_exact=solver.is_exact
        )
        for number, dropped in enumerate(rejected)
    ]


def run_greedy(
    part: Partition,
    constraints: Constraints,
    ranking: Ranking,
    theory: Theory,
    deadline: float | None,
) -> Findings:
    """`deadline` is on the clock of time.time()."""
    with collector_paused():
        contest = Contest(part, constraints, ranking, scores=False)
        ranks: list[list[Assertion]] = [[] for _ in range(ranking.count)]
        for group in contest.groups:
            for assertion, own in zip(group.assertions, group.ranks, strict=True):
                for rank in set(own):
                    ranks[rank].append(assertion)
        fixed = sorted(contest.fixed, key=contest.order.__getitem__)
        deadline = deadline and time.monotonic() + deadline - time.time()
        refused, unreached = greedy_procedure()(theory, [fixed, *ranks], deadline)
        refusals = {a: Reason("closed world", broken) for a, broken in refused.items()}
        late = [unreached] if unreached else []
        rejected = {*refused, *unreached}
        return _settle(
            part, contest, constraints, 0, rejected, late, Reason("time limit"), refusals
        )


def _settle(
    part: Partition,
    contest: Contest,
    constraints: Constraints,
    choice: int,
    rejected: Collection[Assertion],
    late: Sequence[Sequence[Assertion]],
    without_clash: Reason,
    refusals: Mapping[Assertion, Reason] | None = None,
) -> Findings:
    renamed = contest.renamed(rejected)
    part.add("dropped", ((choice, row) for a in rejected for row in contest.ids[a]))
    part.add("renamed", ((choice, spelled(a), spelled(b)) for a, b in renamed.items()))

    progress.report("Finding reasons")
    order = contest.order.__getitem__
    kept = sorted((a for a in contest.ids if a not in rejected), key=order)
    reasons = {a: Reason("time limit") for group in late for a in group if a in rejected}
    reasons |= refusals or {}
    reasons |= _clashes(contest, kept, rejected, contest.clusters() | renamed, constraints)
    unsettled = [
        Unsettled(contest.order[group[0]], sorted({a.subject for a in group}), len(group))
        for group in late
    ]
    found = (finding(a, reasons.get(a, without_clash), contest.claims, order) for a in rejected)
    return gathered(part, found)._replace(unsettled=unsettled)


def _clashes(
    contest: Contest,
    kept: Sequence[Assertion],
    rejected: Collection[Assertion],
    individual: Mapping[Node, Node],
    constraints: Constraints,
) -> dict[Assertion, Reason]:
    """A clash with a less trusted assertion is given only where there is no other."""
    reasons = Explainer(kept, individual, constraints).rejections(rejected)
    outranking: dict[int, list[Assertion]] = defaultdict(list)
    for assertion, reason in reasons.items():
        rank = contest.rank(assertion)
        if any(contest.rank(other) > rank for other in reason.assertions if not other.is_link):
            outranking[rank].append(assertion)
    for rank, assertions in outranking.items():
        trusted = (each for each in kept if each.is_link or contest.rank(each) <= rank)
        reasons |= Explainer(trusted, individual, constraints).rejections(assertions)
    return reasons


def list_conflicts(part: Partition, constraints: Constraints, ranking: Ranking) -> Findings:
    with collector_paused():
        contest = Contest(part, constraints, ranking, scores=False)
        suspects = sorted(contest.ids, key=contest.order.__getitem__)
        reasons = Explainer(suspects, contest.clusters(), constraints).conflicts(
            contest.open_clusters()
        )
        return gathered(part, (finding(None, reason, contest.claims) for reason in reasons))


def reject_misfits(part: Partition, constraints: Constraints, vocabulary: Vocabulary) -> Findings:
    """The values that cannot be read as their property's range."""
    claims, reasons = Claims(constraints), {}
    for said, misfit in part.rows(_SQL["misfits"]):
        assertion = claims.add(*said)
        values = AtLeast(Role(assertion.predicate, inverted=True))
        broken = Inclusion(values, vocabulary.ranges[assertion.predicate][misfit].iri)
        reasons[assertion] = Reason("datatype", broken)
    return gathered(part, (finding(*each, claims) for each in reasons.items()))
