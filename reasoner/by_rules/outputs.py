"""Runs a task, and refuses atoms from edited rules that are no result."""

from ..engines import run
from ..engines.job import Atoms, Facts
from ..engines.rulesets import is_built_in, rule_file
from ..translate.compiler import Numbering
from ..translate.errors import InputError


class NoResultError(InputError):
    """Edited rules ran, but what they show cannot be read."""


def run_checked(task: str, facts: Facts, numbering: Numbering, bounded: bool = False) -> Atoms:
    atoms = run(task, facts, bounded=bounded)
    if not is_built_in(path := rule_file(task)):
        concepts = range(numbering.concept_count)
        roles = range(numbering.concept_count, numbering.size)
        for predicate, rows in atoms.items():
            if predicate.startswith(("result_", "holds_")):
                kind, ids = ("role", roles) if "property" in predicate else ("concept", concepts)
                for row in rows:
                    if not all(type(value) is int and value in ids for value in row):
                        atom = f"{predicate}({','.join(map(str, row))})"
                        raise NoResultError(f"{path}: shows {atom}, where {kind} ids are needed")
    return atoms
