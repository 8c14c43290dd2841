"""One job on the kernel, a stratum at a time."""

import time
from array import array
from collections import defaultdict
from collections.abc import Collection, Mapping
from itertools import chain

from ...translate.errors import LimitError
from .. import tracing
from ..datalog_constants import PLAIN, Constants
from ..datalog_programs import given_facts, translated
from ..datalog_rules import Predicate, Program, read_by
from ..job import Atoms, Job, Packed, Row, too_large
from ..settings import current, too_late
from .plans import Planner
from .proving import Layers, Proving, supporting
from .relations import Relations

_NO_LIMIT = 2**62


def evaluate(job: Job) -> Atoms:
    try:
        return _evaluate(job)
    except MemoryError:
        cause = "out of memory"
    except OverflowError:
        cause = "one predicate has more facts than the native engine can number"
    # Out here, the traceback is gone, and with it the store.
    raise LimitError(cause)


def _evaluate(job: Job) -> Atoms:
    program, layers = translated(job)
    given = given_facts(job, program)
    shown = program.shown_of({*given, *(rule.head.predicate for rule in program.rules)})
    is_proving = job.goals and not job.supporting
    proving = Proving.of(layers, job.traced, job.goals) if is_proving else None
    valued = {rule.head.predicate for rule in program.rules if rule.extreme}
    relations = Relations(valued.union(proving.heights if proving else ()), _keep_deadline)
    wanted = given.keys() & read_by(program.rules).union(shown)
    constants = _load(relations, program, {predicate: given[predicate] for predicate in wanted})

    def derive(layers: Layers, kept: Collection[Predicate], limit: int | None = None) -> bool:
        """False if that takes more facts than the limit. What no rule needs any more is freed."""
        budget = _NO_LIMIT if limit is None else min(limit, _NO_LIMIT)
        last_use = {predicate: layer for layer in layers for predicate in read_by(layer)}
        for layer in layers:
            _keep_deadline()
            budget = relations.run([*Planner(relations, constants, layer).plans()], budget)
            if budget < 0:
                return False
            for predicate in read_by(layer).difference(kept):
                if last_use[predicate] is layer:
                    relations.forget(predicate)
        return True

    if job.supporting:
        shown = [p for p in shown if not tracing.is_record(p[0]) or _is_asked_for(p, job)]
        derive(supporting(layers, job.traced, job.goals), shown)
    elif proving is None:
        if not derive(layers, shown, job.size_limit):
            raise too_large(job.size_limit or 0)
    else:
        everything = read_by(program.rules) | proving.heights
        derive(proving.answers, everything)
        if not derive([proving.every_firing], everything, tracing.FEW_FIRINGS):
            for rule in proving.every_firing:
                relations.forget(rule.head.predicate)
            derive(proving.lowest_firings, shown)
    atoms: defaultdict[str, list[Row]] = defaultdict(list)
    for predicate in shown:
        if rows := relations.rows(predicate):
            atoms[predicate[0]] += constants.decode(rows)
    return atoms


def _is_asked_for(record: Predicate, job: Job) -> bool:
    return tracing.concluded_by(record[0]) in job.supporting


def _load(
    relations: Relations, program: Program, given: Mapping[Predicate, Collection[Row]]
) -> Constants:
    unusual = {}
    for predicate, rows in given.items():
        if (cells := _plain_cells(rows)) is None:
            unusual[predicate] = rows
        else:
            relations.add(predicate, len(rows), cells)
    constants = Constants(program, unusual.values())
    for predicate, rows in unusual.items():
        relations.add(predicate, len(rows), array("i", chain(*constants.encode(rows))))
    return constants


def _keep_deadline() -> None:
    if (deadline := current().deadline) is not None and time.monotonic() >= deadline:
        raise too_late()


def _plain_cells(rows: Collection[Row]) -> "array[int] | None":
    """The rows end to end, if each value stands for itself."""
    if isinstance(rows, Packed):
        return rows.cells
    values = [*chain.from_iterable(rows)]
    try:
        cells = array("i", values)
    except TypeError:
        return None
    return cells if not values or (min(values) in PLAIN and max(values) in PLAIN) else None
