"""The findings of one partition."""

from ... import progress
from ...translate.common.garbage import collector_paused
from ...translate.language import AtLeast, Inclusion, Role
from ..background import Kept, Reading
from ..constraints import Constraints
from ..findings import Findings, Objections, Reason, Unsettled, findings_of
from ..grouping.groups import Groups
from ..reading import Vocabulary
from ..reading.sourced import SourcedAssertions
from ..reading.trust import Ranking
from ..searching.steps import Rejections
from ..tables import Partition, statements
from ..tables.spelling import spelled
from . import background
from .reasons import Explainer

_SQL = statements(__file__)
ACTIVITY = "Finding reasons"
_HOPELESS = (
    "the result is not consistent: some links that stay in any case, such as inferred ones, "
    "contradict what the ontology asserts of its individuals; --check lists them"
)


def rejections(
    part: Partition, constraints: Constraints, groups: Groups, choice: int, found: Rejections
) -> Findings:
    """This also fills `dropped` and `renamed`, under the number `choice`."""
    progress.report(ACTIVITY)
    rejected, order = found.rejected, groups.order.__getitem__
    renamed = groups.renamed(rejected)
    part.add("dropped", ((choice, row) for a in rejected for row in groups.ids[a]))
    part.add("renamed", ((choice, spelled(a), spelled(b)) for a, b in renamed.items()))

    reasons = dict.fromkeys(rejected, Reason(found.cause))
    reasons |= {a: Reason("time limit") for group in found.late for a in group if a in rejected}
    reasons |= found.reasons
    notes = [*found.notes]
    for group in groups.grounded:
        assert groups.reading and group.grounds
        reasons.update(background.rejections(groups.reading, group, rejected, groups.rank))
        if group.fixed and Kept(group.grounds).is_hopeless:
            notes.append(_HOPELESS)
    kept = [assertion for assertion in groups.order if assertion not in rejected]
    explainer = Explainer(kept, groups.clusters() | renamed, constraints)
    reasons |= explainer.rejections(list(rejected), groups.rank)
    unsettled = [
        Unsettled(order(group[0]), sorted({a.subject for a in group}), len(group))
        for group in found.late
    ]
    is_exact = found.is_exact and _HOPELESS not in notes
    findings = findings_of(part, reasons.items(), groups.sourced, order)
    return findings._replace(unsettled=unsettled, notes=notes, is_exact=is_exact)


@collector_paused()
def conflicts(
    part: Partition, constraints: Constraints, ranking: Ranking, reading: Reading | None
) -> Findings:
    groups = Groups(part, constraints, ranking, False, reading)
    explainer = Explainer(list(groups.order), groups.clusters(), constraints)
    reasons = explainer.conflicts(groups.open_clusters())
    reasons += background.conflicts(reading, groups.grounded, reasons) if reading else ()
    return findings_of(part, ((None, reason) for reason in reasons), groups.sourced)


@collector_paused()
def against_links(
    part: Partition, constraints: Constraints, ranking: Ranking, reading: Reading
) -> Objections:
    groups = Groups(part, constraints, ranking, False, reading)
    return {
        link: (reason, [groups.sourced[assertion] for assertion in reason.assertions])
        for group in groups.grounded
        for link, reason in background.against_links(reading, group)
    }


def misfits(part: Partition, constraints: Constraints, vocabulary: Vocabulary) -> Findings:
    """The values that cannot be read as their property's range."""
    said, reasons = SourcedAssertions(constraints), {}
    for row, misfit in part.rows(_SQL["misfits"]):
        assertion = said.add(*row)
        values = AtLeast(Role(assertion.predicate, inverted=True))
        broken = Inclusion(values, vocabulary.ranges[assertion.predicate][misfit].iri)
        reasons[assertion] = Reason("datatype", broken)
    return findings_of(part, reasons.items(), said)
