"""Deletes each rule in turn, and checks that some test then fails. Run it with `make mutate`.

The rules are mutated in a copy. The deleted rule's head stays declared, so that a warning from
clingo cannot stand in for a wrong result. Arguments narrow the run to files whose paths contain
them. `drawing/nodes.lp:29,32` narrows it to the rules that start on those lines.
"""

import os
import re
import shutil
import signal
import sys
import tempfile
import types
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import pytest
from _pytest.runner import runtestprotocol

ROOT = Path(__file__).resolve().parents[1]
RULES = ROOT / "rules"
SECONDS_FOR_A_TEST = 120

# The tests that may notice a change, by the folder of the rule file.
CORE = [
    "reasoner/algebra/test_cases.py",
    "reasoner/algebra/test_properties.py",
    "rules",
    "reasoner/ontology",
]
GIVEN = "reasoner/algebra/test_given.py"
FULL = [
    "rules/test_full_grounding.py",
    "reasoner/algebra/test_full_cases.py",
    "reasoner/algebra/test_individuals.py",
    "reasoner/cli/test_modules.py",
    "reasoner/algebra/test_releases.py",
    "reasoner/algebra/test_exact_results.py",
]
TESTS = {
    ".": [GIVEN, *CORE, *FULL],
    "minimal": [GIVEN, *CORE, *FULL],
    "full": FULL,
    "probing": ["reasoner/probing"],
    "textbook": ["rules/test_textbook.py", "reasoner/ontology"],
    "mashup": ["reasoner/mashups"],
    "repair": ["reasoner/repairing"],
    "schema": ["reasoner/schema"],
    "shacl": ["translate/shacl/test_shapes.py"],
    "drawing": ["reasoner/drawing"],
}


class Mutant(NamedTuple):
    path: Path
    line: int
    place: str
    # The file without the rule.
    text: str


def mutants(path):
    from clingo import ast

    rules = []
    lines = path.read_text("utf-8").split("\n")
    ast.parse_string(re.sub(r"(?m)^#include.*", "", "\n".join(lines)), rules.append)
    for rule in rules:
        if rule.ast_type in (ast.ASTType.Rule, ast.ASTType.Minimize):
            begin, end = rule.location.begin.line, rule.location.end.line
            declarations = " ".join(f"#defined {name}." for name in heads(rule))
            place = f"{path.relative_to(ROOT)}:{begin}: {lines[begin - 1]}"
            text = "\n".join([*lines[: begin - 1], declarations, *lines[end:]])
            yield Mutant(path, begin, place, text)


def is_named(mutant, argument):
    part, _, lines = argument.partition(":")
    is_in_file = part in str(mutant.path.relative_to(ROOT))
    return is_in_file and (not lines or str(mutant.line) in lines.split(","))


def heads(rule):
    from clingo.ast import ASTType

    from ontalg.engines.syntax import descendants

    nodes = descendants(rule.head) if rule.ast_type == ASTType.Rule else ()
    atoms = (node.symbol for node in nodes if node.ast_type == ASTType.SymbolicAtom)
    return {f"{atom.name}/{len(atom.arguments)}" for atom in atoms}


class Mutation:
    """A pytest plugin that runs the collected tests once for each mutant, in a forked process."""

    def __init__(self, copy, share):
        self.copy, self.share = copy, share
        self.survivors = []

    def pytest_runtestloop(self, session):
        tests = list(session.items)
        if broken := first_failure(tests):
            raise RuntimeError(f"{broken.nodeid} fails on the unchanged rules")
        for path, _, place, text in self.share:
            target = self.copy / path.relative_to(RULES)
            original = target.read_bytes()
            target.write_text(text, "utf-8")
            if killer := first_failure(tests):
                # Neighbouring rules tend to be caught by the same test.
                tests.insert(0, tests.pop(tests.index(killer)))
            else:
                self.survivors.append(place)
                print(f"survived: {place}", flush=True)
            target.write_bytes(original)
        return True


def first_failure(tests):
    with tempfile.TemporaryFile(buffering=0) as started:
        if not (child := os.fork()):
            from hypothesis import Phase, settings

            os.setpgrp()
            quick = settings(phases=[Phase.explicit, Phase.generate]).phases
            for test, following in zip(tests, [*tests[1:], None], strict=True):
                started.write(b".")
                signal.alarm(SECONDS_FOR_A_TEST)
                if own := getattr(test.function, "_hypothesis_internal_use_settings", None):
                    test.function._hypothesis_internal_use_settings = settings(own, phases=quick)
                if any(report.failed for report in runtestprotocol(test, False, following)):
                    os._exit(1)
            os._exit(0)
        try:
            return tests[started.tell() - 1] if os.waitpid(child, 0)[1] else None
        finally:
            # A failure skips the fixtures' teardown, which would leave their servers running.
            with suppress(ProcessLookupError):
                os.killpg(child, signal.SIGKILL)


def check(folder, share):
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(shutil.copytree(RULES, Path(scratch).resolve() / "rules"))
        package = sys.modules["ontalg.rules"] = types.ModuleType("ontalg.rules")
        package.__file__ = str(copy / "__init__.py")
        mutation = Mutation(copy, share)
        tests = [str(ROOT / "tests" / name) for name in TESTS[folder]]
        options = ["-p", "no:cacheprovider", "-qq", "--no-summary", f"--basetemp={scratch}/tmp"]
        status = pytest.main(
            [*tests, *options, "-m", "not corpus and not peers", "-k", "not graph-"], [mutation]
        )
    if status:
        raise SystemExit(f"the tests for {folder} could not be run")
    return mutation.survivors


def shares(chosen, cores):
    """For each folder and core, a run of neighbouring rules."""
    for folder in TESTS:
        own = [mutant for mutant in chosen if mutant.path.parent == RULES / folder]
        for core in range(cores):
            if share := own[core * len(own) // cores : (core + 1) * len(own) // cores]:
                yield folder, share


def main(arguments):
    every = [mutant for path in sorted(RULES.rglob("*.lp")) for mutant in mutants(path)]
    if stray := [each for each in arguments if not any(is_named(m, each) for m in every)]:
        return f"no rule is at {', '.join(stray)}"
    chosen = [mutant for mutant in every if any(is_named(mutant, each) for each in arguments)]
    if untested := {str(m.path.parent.relative_to(RULES)) for m in chosen} - TESTS.keys():
        return f"TESTS has no entry for {', '.join(sorted(untested))}"
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    with ProcessPoolExecutor(cores, max_tasks_per_child=1) as pool:
        jobs = [pool.submit(check, *job) for job in shares(chosen, cores)]
    survivors = [place for job in jobs for place in job.result()]
    total = len(chosen)
    print(*survivors, f"{total - len(survivors)} of {total} deleted rules were caught", sep="\n")
    return bool(survivors)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or [""]))
