"""Batches, executors, time limits and edited rules."""

import multiprocessing
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from random import Random

import pytest

import ontalg
from ontalg.engines.rulesets import copy_rules
from ontalg.mashups import conflicts, maximal_subsets
from ontalg.mashups.searching import solving


@pytest.fixture(scope="module")
def many_groups(turtle):
    random = Random(0)

    def statements():
        for n in range(40):
            yield f":n{n}_{random.randrange(3)} :p {random.randrange(3)}"
            yield f":n{n}_{random.randrange(3)} owl:sameAs :n{n}_{random.randrange(3)}"

    return [turtle(*statements(), *statements()) for _ in range(3)]


def tangle(turtle, names):
    """One cluster with a value for each name. Grounding it takes quadratic time."""
    links = turtle(*(f":n{n} owl:sameAs :n{n // 4}" for n in range(1, names)))
    return [links, turtle(*(f":n{n} :p {n}" for n in range(names)), ":other :p 1, 2")]


def is_consistent(ontology, result):
    return not conflicts(ontology, [result.to_text().encode()]).conflicts


def test_batches_executors_and_engines_do_not_change_the_result(
    functional, many_groups, monkeypatch
):
    expected = ontalg.mashup(functional, many_groups).to_dict()
    assert len(expected["rejected"]) > 40
    with ontalg.using(engine="datalog"):
        assert ontalg.mashup(functional, many_groups).to_dict() == expected
    assert ontalg.mashup(functional, many_groups, time_limit=600).to_dict() == expected
    monkeypatch.setattr(solving, "_ASSERTIONS_PER_TASK", 60)
    spawning = multiprocessing.get_context("spawn")
    for pool in (ThreadPoolExecutor(3), ProcessPoolExecutor(1, spawning)):
        with pool:
            assert ontalg.mashup(functional, many_groups, executor=pool).to_dict() == expected


def test_only_groups_in_conflict_reach_the_executor(functional, turtle):
    class Counting(ThreadPoolExecutor):
        searched = 0

        def submit(self, function, task):
            self.searched += sum(pattern.size() for pattern in task.patterns)
            return super().submit(function, task)

    chain = [f":n{n} owl:sameAs :n{n + 1} ; :p 1 ; a :A" for n in range(1000)]
    cured = [":x :p :n1, :n2"]
    alike = [f":m{n} :p 1, 2 ; :q 3 ; a :A" for n in range(50)]
    with Counting(1) as executor:
        result = ontalg.mashup(functional, [turtle(*chain, *cured, *alike)], executor=executor)
    assert (result.optimal, result.sources[0].rejected, executor.searched) == (True, 50, 2)


def test_a_maximum_among_many_values_is_proved(turtle):
    source = turtle(*(f":a :p {n}" for n in range(100, 160)))
    result = ontalg.mashup(ontalg.parse("(≥21 p) ⊑ ⊥"), [source], time_limit=20)
    assert (result.optimal, result.sources[0].kept) == (True, 20)


def test_a_large_group_needs_no_main_guard(tmp_path, turtle):
    (tmp_path / "values.ttl").write_bytes(turtle(*(f":a :p {n}" for n in range(300))))
    (tmp_path / "script.py").write_text(
        "import ontalg\n"
        "result = ontalg.mashup(ontalg.parse('p min 2 SubClassOf Nothing'), ['values.ttl'],"
        " method='implied')\n"
        "print(result.optimal, result.sources[0].kept)\n"
    )
    ran = subprocess.run(
        [sys.executable, "script.py"], cwd=tmp_path, capture_output=True, text=True
    )
    assert (ran.stdout, ran.stderr) == ("True 1\n", "")


def test_the_time_limit_ends_a_grounding(functional, turtle):
    result = ontalg.mashup(functional, tangle(turtle, 5000), method="implied", time_limit=2)
    report = result.to_dict()
    assert not result.optimal
    assert "time limit" in result.notes[-1]
    assert 5000 in [len(group["individuals"]) for group in report["unsettled"]]
    assert result.sources[0].rejected == 0
    assert is_consistent(functional, result)


@pytest.mark.parametrize("method", ["priority", "count", "implied", "greedy"])
def test_with_no_time_at_all_the_result_is_consistent(functional, many_groups, method):
    result = ontalg.mashup(functional, many_groups, method=method, time_limit=1e-9)
    report = result.to_dict()
    assert not report["optimal"] and report["unsettled"]
    causes = {entry["cause"] for entry in report["rejected"]}
    assert causes == ({"time limit"} if method == "greedy" else {"constraint"})
    if method != "greedy":
        assert is_consistent(functional, result)


def test_subsets_that_ran_out_of_time_are_not_called_maximal(functional, many_groups):
    [subset] = maximal_subsets(functional, many_groups, 5, time_limit=1e-9)
    assert not subset.optimal


def test_ctrl_c_ends_a_grounding(tmp_path, turtle):
    for name, data in zip("ab", tangle(turtle, 5000), strict=True):
        (tmp_path / f"{name}.ttl").write_bytes(data)
    script = (
        "import ontalg, signal\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "from ontalg.translate.common.processes import Process\n"
        "run = Process.run\n"
        "Process.run = lambda *arguments: print('grounding', flush=True) or run(*arguments)\n"
        "ontalg.mashup(ontalg.parse('p min 2 SubClassOf Nothing'), ['a.ttl', 'b.ttl'],"
        " method='implied')\n"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], cwd=tmp_path, **pipes) as process:
        try:
            assert process.stdout.readline() == b"grounding\n"
            process.send_signal(signal.SIGINT)
            assert b"KeyboardInterrupt" in process.communicate(timeout=30)[1]
        finally:
            process.kill()


def test_edited_rules_are_honoured(functional, turtle, tmp_path):
    copy_rules(tmp_path)
    rules, sources = tmp_path / "mashup/priority.lp", [turtle(":a :p 1"), turtle(":a :p 2")]
    rules.write_text(rules.read_text("utf-8").replace("[1@T,I]", "[1@9-T,I]"), "utf-8")
    with ontalg.using(ruleset=tmp_path):
        assert [source.kept for source in ontalg.mashup(functional, sources).sources] == [0, 1]
        rules.write_text("% A mistake\ndropped(I) :- not kept(I).\n")
        with pytest.raises(ontalg.InputError, match=r"priority\.lp:2.*unsafe"):
            ontalg.mashup(functional, sources)


def test_without_time_the_trusted_source_is_kept_and_the_link_goes(turtle):
    ontology = ontalg.parse("A ⊑ ¬B\n(≥1 p⁻) ⊑ A")
    sources = [turtle(":b a :B", ":v :p :hub"), turtle(":hub owl:sameAs :b")]
    result = ontalg.mashup(ontology, sources, time_limit=1e-9)
    assert [source.rejected for source in result.sources] == [0, 1]
