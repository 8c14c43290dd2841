"""Every way in which the goals of a traced job come about."""

from collections import defaultdict
from typing import TypeAlias

from ..translate.common.traversal import depth_first
from . import engine_for, execute
from .job import Atoms, Job
from .statements import traced_in
from .tracing import Atom, records

# A conclusion, and then its premises.
Inference: TypeAlias = tuple[Atom, ...]


def supports(job: Job) -> tuple[Atoms, list[Inference]]:
    """What the job shows, and the inferences for its `supporting` predicates that goals rest on.

    They come by rule and then by their arguments, on every engine.
    """
    shown = execute(job)
    found: list[Inference] = [
        tuple([(predicate, row[cut]) for predicate, cut in cuts])
        for _, rows, cuts in records(traced_in(job), shown)
        for row in sorted(rows)
    ]
    if engine_for(job) == "native":  # It has recorded no others.
        return shown, found
    below: dict[Atom, list[Atom]] = defaultdict(list)
    for conclusion, *premises in found:
        below[conclusion] += premises
    needed = {*depth_first([atom for atom in below if atom[0] in job.goals], below)}
    return shown, [each for each in found if each[0] in needed and each[0][0] in job.supporting]
