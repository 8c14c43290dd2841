"""Judges and infers links on the tables."""

from collections.abc import Sequence
from typing import NamedTuple

from ...translate.axioms import Axiom
from ...translate.common.garbage import collector_paused
from ...translate.terms.assertions import Assertion
from ...translate.terms.triples import Node
from ..constraints import Constraints
from ..findings import Findings, Objections, findings_of
from ..reading.sourced import Sourced, SourcedAssertions
from ..reading.trust import Ranking
from ..tables import Partition, Values, statements
from ..tables.spelling import spelled
from .evidence import judge_links
from .inference import Inference, infer_links

_SQL = statements(__file__)


class Inferred(NamedTuple):
    links: Findings
    size: int
    has_changed: bool
    # The links that would be inconsistent, and how many keys could not be used.
    refused: list[Assertion]
    skipped: int
    inference: Values


@collector_paused()
def judge(
    part: Partition,
    constraints: Constraints,
    ranking: Ranking,
    infers: bool,
    objections: Objections | None,
) -> Findings:
    """Add to `cut_links`. With `objections`, only the links that have one are judged again."""
    said, cluster = SourcedAssertions(constraints), dict[Node, Node]()
    for *row, own, other in part.rows(_SQL["to_judge"], first_of_links=ranking.first_of_links):
        assertion = said.add(*row)
        cluster[assertion.subject] = said.nodes[own]
        if other:
            cluster[assertion.object] = said.nodes[other]
    offered = {assertion for assertion, (_, sources) in said.items() if ranking.is_fixed(sources)}
    against = {link: why for link, (why, _) in (objections or {}).items() if link in offered}
    cut = judge_links(offered, said.keys() - offered, constraints, not infers, cluster, against)
    if objections is not None:
        cut = {link: why for link, why in cut.items() if link in against}
        for reason, sourced in map(objections.__getitem__, cut):
            said.update(zip(reason.assertions, sourced, strict=True))
    part.add("cut_links", ((spelled(link.subject), spelled(link.object)) for link in cut))
    return findings_of(part, cut.items(), said)


@collector_paused()
def infer(
    part: Partition, constraints: Constraints, keys: Sequence[Axiom], earlier: Values | None
) -> Inferred:
    """Fill `inferred_links`. One join can call for any other, so this must see all assertions."""
    said, rejected = SourcedAssertions(constraints), set()
    for *row, is_dropped in part.rows(_SQL["to_infer_from"]):
        assertion = said.add(*row)
        if is_dropped:
            rejected.add(assertion)
    before: Inference | None = next(iter(earlier)) if earlier else None
    inference = before.after(rejected) if before else infer_links(said, constraints, keys)
    links = inference.links
    part.add("inferred_links", ((spelled(link.subject), spelled(link.object)) for link in links))
    for link in links:
        said.setdefault(link, Sourced(link, ()))
    return Inferred(
        findings_of(part, links.items(), said),
        len(links),
        links.keys() != (before.links.keys() if before else set()),
        inference.refused,
        len(inference.skipped),
        Values([inference], part.folder),
    )
