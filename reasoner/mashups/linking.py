"""The steps that judge links by evidence, and infer others. links/ has their logic."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..translate.axioms import Axiom
from ..translate.common.garbage import collector_paused
from ..translate.terms.assertions import TYPE, Assertion
from ..translate.terms.triples import Node
from .claims import Claims
from .constraints import Constraints
from .links import Evidence, Inference, infer_links, judge_links
from .reasons.explaining import Reason
from .reasons.findings import Claim, Findings, finding, gathered
from .tables import Partition, Tables, Values, statements
from .tables.terms import spelled
from .trust import Ranking

_SQL = statements(__file__)


class Inferred(NamedTuple):
    links: Findings
    size: int
    has_changed: bool
    # The links that would be inconsistent, and how many keys could not be used.
    refused: list[Assertion]
    skipped: int
    inference: Values


def judge(
    tables: Tables, constraints: Constraints, ranking: Ranking, infers: bool
) -> list[Findings]:
    """Fill `cut_links`."""
    return tables.each("Judging the links", _judge, constraints, ranking, infers)


def _judge(part: Partition, constraints: Constraints, ranking: Ranking, infers: bool) -> Findings:
    claims, same = Claims(constraints), dict[Node, Node]()
    with collector_paused():
        for *said, cluster, other_cluster in part.rows(
            _SQL["to_judge"], first_of_links=ranking.first_of_links
        ):
            assertion = claims.add(*said)
            same[assertion.subject] = claims.nodes[cluster]
            if other_cluster:
                same[assertion.object] = claims.nodes[other_cluster]
        offered = {a for a, claim in claims.items() if ranking.is_fixed(claim.sources)}
        cut = judge_links(offered, claims.keys() - offered, constraints, not infers, same)
        part.add("cut_links", ((spelled(link.subject), spelled(link.object)) for link in cut))
        reasons = {
            link: Reason(
                "evidence",
                why.constraint,
                assertions=why.contradicting,
                different=() if infers or why.decisive else _different(link, why, same),
                agreeing=why.agreeing,
            )
            for link, why in cut.items()
        }
        return gathered(part, (finding(*each, claims) for each in reasons.items()))


def _different(link: Assertion, why: Evidence, cluster: Mapping[Node, Node]) -> tuple[str, ...]:
    """Two neighbours that contradict each other only because they count as different."""
    own = cluster[link.subject]
    for first, second in pairwise(why.contradicting):
        if first.predicate == second.predicate != TYPE and not first.negated | second.negated:
            ends = (*first[:3:2], *second[:3:2])
            names = sorted({n for n in ends if isinstance(n, str) and cluster.get(n) != own})
            if len(names) == 2:
                return tuple(names)
    return ()


def infer(
    tables: Tables, constraints: Constraints, keys: Sequence[Axiom], earlier: Inferred | None
) -> Inferred:
    """Fill `inferred_links`. One join can call for any other, so one step sees all assertions."""
    if earlier and not earlier.size:
        return earlier._replace(has_changed=False)
    tables.clear("inferred_links")
    return tables.once("Inferring links", _infer, constraints, keys, earlier and earlier.inference)


def _infer(
    part: Partition, constraints: Constraints, keys: Sequence[Axiom], earlier: Values | None
) -> Inferred:
    claims, rejected = Claims(constraints), set()
    with collector_paused():
        for *said, is_dropped in part.rows(_SQL["to_infer_from"]):
            assertion = claims.add(*said)
            if is_dropped:
                rejected.add(assertion)
        before: Inference | None = next(iter(earlier)) if earlier else None
        inference = before.after(rejected) if before else infer_links(claims, constraints, keys)
        links = inference.links
        part.add("inferred_links", ((spelled(a.subject), spelled(a.object)) for a in links))
        for link in links:
            claims.setdefault(link, Claim(link, ()))
        reasons = {
            link: Reason("inferred", axiom, (), premises, links_left_out=left_out)
            for link, (axiom, premises, left_out) in links.items()
        }
        return Inferred(
            gathered(part, (finding(*each, claims) for each in reasons.items())),
            len(links),
            links.keys() != (before.links.keys() if before else set()),
            list(inference.refused),
            len(inference.skipped),
            Values([inference], part.folder),
        )
