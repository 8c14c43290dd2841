"""A task in another process ends as it would here, and the process ends with its parent."""

import os
import subprocess
import sys
import time
import warnings
from functools import partial

import pytest

import ontalg
from ontalg.translate.common.processes import Process


@pytest.fixture
def process():
    started = Process()
    yield started
    started.end()
    assert not started.is_alive()


def test_results_errors_and_warnings_come_back_from_one_process(process):
    other = process.run(os.getpid)
    with pytest.raises(ontalg.InputError, match="nowhere"):
        process.run(partial(ontalg.load, "nowhere.dl"))
    with pytest.warns(UserWarning, match="mind this"):
        process.run(partial(warnings.warn, "mind this"), 60)
    assert process.run(partial(print, "no reply")) is None
    assert process.run(os.getpid) == other != os.getpid()
    assert process.is_free


def test_a_late_task_leaves_the_process_taken(process):
    with pytest.raises(TimeoutError):
        process.run(partial(time.sleep, 600), 0.1)
    assert not process.is_free


@pytest.mark.parametrize(
    ("task", "cause"), [(partial(os._exit, 1), "out of memory"), (partial(int, "x"), "ValueError")]
)
def test_a_process_that_dies_is_an_error_with_its_last_words(process, task, cause):
    with pytest.raises(ontalg.LimitError, match=f"ended without an answer: {cause}"):
        process.run(task)


def test_a_busy_process_ends_with_its_parent(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    task = f"held = open({str(pipe)!r}, 'w'); import time; time.sleep(600)"
    script = (
        "import functools; from ontalg.translate.common.processes import Process\n"
        f"Process().run(functools.partial(exec, {task!r}))"
    )
    with subprocess.Popen([sys.executable, "-c", script]) as parent, pipe.open() as held:
        parent.kill()
        assert held.read() == ""
