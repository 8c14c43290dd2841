"""Deletes each rule in turn, and checks that some test then fails. Run it with `make mutate`.

The rules are mutated in a copy. The deleted rule's head stays declared, so that a warning from
clingo cannot stand in for a wrong result. Arguments narrow the run to files that contain them.
"""

import os
import re
import shutil
import signal
import sys
import tempfile
import types
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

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
FULL = [
    "reasoner/algebra/test_full_cases.py",
    "reasoner/cli/test_modules.py",
    "rules/test_full_grounding.py",
]
TESTS = {
    ".": [*CORE, *FULL],
    "minimal": [*CORE, *FULL],
    "full": FULL,
    "probing": ["reasoner/probing"],
    "textbook": ["rules/test_textbook.py", "reasoner/ontology"],
    "mashup": ["reasoner/mashups"],
    "schema": ["reasoner/schema"],
    "drawing": ["reasoner/drawing"],
}


def mutants(path):
    """Each rule's place, and the text of the file without it."""
    from clingo import ast

    rules = []
    lines = path.read_text("utf-8").split("\n")
    ast.parse_string(re.sub(r"(?m)^#include.*", "", "\n".join(lines)), rules.append)
    for rule in rules:
        if rule.ast_type in (ast.ASTType.Rule, ast.ASTType.Minimize):
            begin, end = rule.location.begin.line, rule.location.end.line
            declarations = " ".join(f"#defined {name}." for name in heads(rule))
            place = f"{path.relative_to(ROOT)}:{begin}: {lines[begin - 1]}"
            yield place, "\n".join([*lines[: begin - 1], declarations, *lines[end:]])


def heads(rule):
    from clingo.ast import ASTType

    from ontalg.engines.syntax import descendants

    nodes = descendants(rule.head) if rule.ast_type == ASTType.Rule else ()
    atoms = (node.symbol for node in nodes if node.ast_type == ASTType.SymbolicAtom)
    return {f"{atom.name}/{len(atom.arguments)}" for atom in atoms}


class Mutation:
    """A pytest plugin that runs the collected tests once for each mutant, in a forked process."""

    def __init__(self, copy, files):
        self.copy, self.files = copy, files
        self.survivors, self.count = [], 0

    def pytest_runtestloop(self, session):
        tests = list(session.items)
        if broken := first_failure(tests):
            raise RuntimeError(f"{broken.nodeid} fails on the unchanged rules")
        for path in self.files:
            target = self.copy / path.relative_to(RULES)
            for place, text in mutants(path):
                self.count += 1
                target.write_text(text, "utf-8")
                if killer := first_failure(tests):
                    # Neighbouring rules tend to be caught by the same test.
                    tests.insert(0, tests.pop(tests.index(killer)))
                else:
                    self.survivors.append(place)
                    print(f"survived: {place}", flush=True)
            shutil.copy(path, target)
        return True


def first_failure(tests):
    with tempfile.TemporaryFile(buffering=0) as started:
        if not (child := os.fork()):
            from hypothesis import Phase, settings

            quick = settings(phases=[Phase.explicit, Phase.generate]).phases
            for test, following in zip(tests, [*tests[1:], None], strict=True):
                started.write(b".")
                signal.alarm(SECONDS_FOR_A_TEST)
                if own := getattr(test.function, "_hypothesis_internal_use_settings", None):
                    test.function._hypothesis_internal_use_settings = settings(own, phases=quick)
                if any(report.failed for report in runtestprotocol(test, False, following)):
                    os._exit(1)
            os._exit(0)
        return tests[started.tell() - 1] if os.waitpid(child, 0)[1] else None


def check(folder, files):
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(shutil.copytree(RULES, Path(scratch).resolve() / "rules"))
        package = sys.modules["ontalg.rules"] = types.ModuleType("ontalg.rules")
        package.__file__ = str(copy / "__init__.py")
        mutation = Mutation(copy, files)
        tests = [str(ROOT / "tests" / name) for name in TESTS[folder]]
        options = ["-p", "no:cacheprovider", "-qq", "--no-summary", f"--basetemp={scratch}/tmp"]
        status = pytest.main(
            [*tests, *options, "-m", "not corpus and not peers", "-k", "not graph-"], [mutation]
        )
    if status:
        raise SystemExit(f"the tests for {folder} could not be run")
    return mutation.count, mutation.survivors


def main(filters):
    files = [path for path in sorted(RULES.rglob("*.lp")) if any(f in str(path) for f in filters)]
    folders = sorted({str(path.parent.relative_to(RULES)) for path in files})
    groups = [[path for path in files if path.parent == RULES / folder] for folder in folders]
    with ProcessPoolExecutor(max_tasks_per_child=1) as pool:
        results = list(pool.map(check, folders, groups))
    survivors = [place for _, places in results for place in places]
    total = sum(count for count, _ in results)
    print(*survivors, f"{total - len(survivors)} of {total} deleted rules were caught", sep="\n")
    return bool(survivors) or not total


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or [""]))
