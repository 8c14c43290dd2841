"""Runs a task, and refuses atoms from edited rules that are no result."""

from collections import defaultdict
from functools import partial
from pathlib import Path

from ..engines import run
from ..engines.job import Atoms, Facts
from ..engines.rulesets import is_built_in, rule_file
from ..engines.settings import current
from ..translate.common import second_core
from ..translate.compiling.compiler import Numbering
from ..translate.errors import InputError

_MANY_GOALS = 3000
_OF_ROLES = ("property", "roles", "irreflexive")


class NoResultError(InputError):
    """Edited rules ran, but what they show cannot be read."""


def run_checked(task: str, facts: Facts, numbering: Numbering, bounded: bool = False) -> Atoms:
    if is_edited := not is_built_in(path := rule_file(task)):
        _refuse_names(path)
    atoms = run(task, facts, bounded=bounded)
    if is_edited:
        concepts = range(numbering.concept_count)
        roles = range(numbering.concept_count, numbering.size)
        for predicate, rows in atoms.items():
            if predicate.startswith(("result_", "holds_")):
                for row in rows:
                    for place, value in enumerate(row):
                        is_role = predicate.endswith(_OF_ROLES) or (len(row), place) == (3, 1)
                        kind, ids = ("role", roles) if is_role else ("concept", concepts)
                        if type(value) is not int or value not in ids:
                            atom = f"{predicate}({','.join(map(str, row))})"
                            raise NoResultError(
                                f"{path}: shows {atom}, where {kind} ids are needed"
                            )
    return atoms


def run_in_halves(
    task: str, facts: Facts, goals: str, numbering: Numbering, bounded: bool = False
) -> Atoms:
    """For a task that answers for each of its `goals` alone: a large run takes both cores."""
    # Neighbours by name stay together: they share much of the work.
    rows = sorted(facts.get(goals, ()))
    if len(rows) < _MANY_GOALS or bounded or current().deadline or not second_core.is_free():
        return run_checked(task, facts, numbering, bounded)
    middle = len(rows) // 2
    first, second = (
        partial(run_checked, task, {**facts, goals: half}, numbering)
        for half in (rows[:middle], rows[middle:])
    )
    with second_core.meanwhile(second) as wait:
        one, other = first(), wait()
    return defaultdict(list, {name: [*{*one[name], *other[name]}] for name in {*one, *other}})


def _refuse_names(path: Path) -> None:
    from ..engines.syntax import first_string

    if found := first_string(path):
        raise InputError(
            f"{found.place}: {found.text} can match nothing, since a rule set sees terms as "
            "numbers; rules that name terms go with --rules"
        )
