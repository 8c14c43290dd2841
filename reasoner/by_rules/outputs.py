"""Runs a task, and refuses atoms from edited rules that are no result."""

from pathlib import Path

from ..engines import run
from ..engines.job import Atoms, Facts
from ..engines.rulesets import is_built_in, rule_file
from ..translate.compiling.compiler import Numbering
from ..translate.errors import InputError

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


def _refuse_names(path: Path) -> None:
    from ..engines.syntax import first_string

    if found := first_string(path):
        raise InputError(
            f"{found.place}: {found.text} can match nothing, since a rule set sees terms as "
            "numbers; rules that name terms go with --rules"
        )
