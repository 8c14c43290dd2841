"""The kernel gives clingo's answers, and fails cleanly. `make test-sanitized` runs these too."""

import ctypes
import importlib.util
import os
import random
import shlex
import shutil
import signal
import subprocess
import sysconfig
import threading
from array import array
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import count
from pathlib import Path

import pytest

import ontalg
from ontalg.engines import grounder, tracing
from ontalg.engines.job import Job
from ontalg.engines.statements import firings
from ontalg.engines.tracing import is_record
from ontalg.translate.errors import InputError, LimitError
from support.programs import CLOSURE, ENDLESS, ENDLESS_FACTS, SQUARED, chain, random_program, typed

kernel = pytest.importorskip("ontalg.engines.native.kernel", exc_type=ImportError)
relations = pytest.importorskip("ontalg.engines.native.relations")

SEEDS = range(int(os.environ.get("ONTALG_EXAMPLES", "250")))


def test_random_programs_give_clingos_answers(job, native):
    derived = 0
    for seed in SEEDS:
        text, facts = random_program(random.Random(seed), most_rows=60)
        given = job(text, facts)
        expected = typed(grounder.evaluate(given))
        assert typed(native(given)) == expected, text
        derived += expected != typed(facts)
    assert derived > len(SEEDS) * 0.8


def test_the_lowest_derivations_are_clingos(job, native, monkeypatch):
    monkeypatch.setattr(tracing, "FEW_FIRINGS", 3)
    spared = 0
    for seed in SEEDS[: len(SEEDS) // 3]:
        draw = random.Random(seed)
        text, facts = random_program(draw, most_rows=20)
        traced = draw.sample([f"p{number}" for number in range(8)], 6)
        given = job(text, facts, traced=frozenset(traced), goals=frozenset(traced[:4]))
        every, recorded = grounder.evaluate(given), native(given)
        lowest = firings(given, every)
        # The kernel records these and no others, so it needs no filter afterwards.
        assert firings(replace(given, goals=frozenset()), recorded) == lowest, text
        spared += 0 < len(lowest) < sum(len(every[name]) for name in every if is_record(name))
    assert spared > len(SEEDS) // 9


def test_tables_grow_without_loss(job, native):
    assert sorted(native(job(SQUARED, chain(150)))["path"]) == [
        (first, last) for first in range(150) for last in range(first + 1, 151)
    ]


def test_keys_with_one_hash_stay_apart(job, native):
    def last_for(first):
        """With this last value, the hash of a row is 0."""
        hashed = first * 0x9E3779B1 % 2**32
        return (hashed << 15 | hashed >> 17) % 2**32

    rows = [(n, last_for(n)) for n in range(2000) if last_for(n) < 2**30]
    given = job("q(X,Y) :- p(X,Y), p(X,Y). r(X) :- p(X,Y), not q(X,Y).", {"p": rows})
    assert len(rows) > 100
    assert typed(native(given)) == typed({"p": rows, "q": rows})


def test_the_time_limit_stops_it(job, native):
    with ontalg.using(time_limit=0.2), pytest.raises(LimitError, match=r"time limit of 0\.2 s"):
        native(job(ENDLESS, ENDLESS_FACTS))


def test_ctrl_c_stops_it_and_other_threads_run_meanwhile(job, native, monkeypatch):
    started, run = threading.Event(), relations.Relations.run

    def interrupt():
        started.wait()
        threading.Event().wait(0.1)
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(relations.Relations, "run", lambda *given: started.set() or run(*given))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        threading.Thread(target=interrupt).start()
        with pytest.raises(KeyboardInterrupt):
            native(job(ENDLESS, ENDLESS_FACTS))
    finally:
        signal.signal(signal.SIGINT, previous)


def test_threads_share_nothing(job, native):
    files, lengths = job(SQUARED).files, [120, 121, 122, 123]
    with ThreadPoolExecutor(4) as pool:
        sizes = pool.map(lambda n: len(native(Job(files, chain(n)))["path"]), lengths)
    assert list(sizes) == [n * (n + 1) // 2 for n in lengths]


def test_a_store_refuses_a_second_caller():
    store = kernel.Store()
    relation = store.relation(1, 1)
    with pytest.raises(RuntimeError, match="in use"):
        store.add(relation, 1, array("i", [7]), lambda: store.forget(relation))


def test_a_rule_beyond_the_kernels_size_is_refused(job, native):
    with pytest.raises(InputError, match=r"my\.lp:2: .*a rule this long"):
        native(job(f"q(1).\np({','.join('X' * 1100)}) :- q(X)."))


def test_no_plan_can_crash_it():
    # p(X,Z) :- p(X,Y), p(Y,Z), X != Z.
    plan = [4, 0, 0, 0, 0, 4, 0, 2, 0, 0, 2, 1, 2, 0, 1, 0, 0, 0, 1, 1, 2, 0, 3, 1]
    plan += [3, 5, 0, 2, 0, 1, 3, 4, 0, 0, 2, 0, 1, 3]

    def run(words):
        store = kernel.Store()
        for width, key in ((2, 2), (0, 0), (2, 1)):
            store.add(
                store.relation(width, key), 3, array("i", [0, 1, 1, 2, 2, 3][: 3 * width]), int
            )
        try:
            store.run(array("i", words), 100, int)
        except ValueError:
            return None
        return store.count(0)

    draw, outcomes = random.Random(0), set()
    for _ in range(3000):
        words = plan[: draw.choice([len(plan)] * 9 + [draw.randrange(1, len(plan))])]
        for _ in range(draw.randint(1, 2)):
            words[draw.randrange(len(words))] = draw.choice([-1, 0, 0, 1, 1, 2, 3, 4, 2**31 - 1])
        outcomes.add(run(words))
    assert run(plan) == 6
    assert {None, 3, 6} < outcomes


FRAGILE = """
#include <stdlib.h>
long allowance = -1;
#define malloc(size) (allowance-- ? malloc(size) : NULL)
#define calloc(count, size) (allowance-- ? calloc(count, size) : NULL)
#define realloc(old, size) (allowance-- ? realloc(old, size) : NULL)
#define MOST_ROWS 300
#define WORK_BETWEEN_POLLS 40
#include "{source}"
"""


@pytest.fixture(scope="module")
def fragile_build(tmp_path_factory):
    """A kernel with low limits, and the number of the allocation that is to fail in it."""
    if not shutil.which("cc"):
        pytest.skip("there is no C compiler")
    folder = tmp_path_factory.mktemp("kernel")
    source, library = folder / "fragile.c", folder / "kernel.so"
    source.write_text(FRAGILE.format(source=Path(relations.__file__).with_name("kernel.c")))
    flags = [*shlex.split(os.environ.get("CFLAGS", "")), f"-I{sysconfig.get_path('include')}"]
    subprocess.run(["cc", "-shared", "-fPIC", *flags, source, "-o", library], check=True)
    spec = importlib.util.spec_from_file_location("kernel", library)
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module.Store, ctypes.c_long.in_dll(ctypes.CDLL(library), "allowance")


@pytest.fixture
def allowance(fragile_build, monkeypatch):
    monkeypatch.setattr(relations, "Store", fragile_build[0])
    fragile_build[1].value = -1
    return fragile_build[1]


BUSY = SQUARED + "low(X,M) :- arc(X,_), M = #min { Y : path(X,Y), arc(Y,_) }. #show low/2."


def test_each_allocation_may_fail(job, native, allowance):
    given = job(BUSY, chain(20))
    for failing in count():
        allowance.value = failing
        try:
            atoms = native(given)
        except LimitError as error:
            assert str(error) == "out of memory"
        else:
            break
    assert allowance.value >= 0 and failing > 40
    assert typed(atoms) == typed(grounder.evaluate(given))


def test_each_poll_may_stop_it(job, native, allowance, monkeypatch):
    given, polls = job(BUSY, chain(20)), []
    monkeypatch.setattr("ontalg.engines.native.evaluation._keep_deadline", lambda: polls.pop())
    for patience in count():
        polls[:] = range(patience)
        try:
            atoms = native(given)
        except IndexError:
            continue
        break
    assert not polls and patience > 40
    assert typed(atoms) == typed(grounder.evaluate(given))


def test_too_many_rows_are_an_error(job, native, allowance):
    assert len(native(job(CLOSURE, chain(24)))["path"]) == 300
    with pytest.raises(LimitError, match="more facts than"):
        native(job(CLOSURE, chain(25)))


def test_a_failed_allocation_has_exit_status_3(command, allowance):
    allowance.value = 10
    result = command("check fixtures/gigs.dl --engine native")
    assert (result.exit_code, result.stderr) == (3, "error: out of memory\n")
