"""Work lives as long as the request that asked for it."""

import json
import socket
import threading
import time
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from ontalg import engines
from ontalg.engines.job import Job
from ontalg.translate.common.processes import Process
from ontalg.workbench.jobs import Cancelled, Jobs
from support.programs import ENDLESS, ENDLESS_FACTS
from support.workbench import RUNAWAY, eventually, iris


def ask(address, job, **body):
    connection = HTTPConnection(urlsplit(address).netloc, timeout=60)
    headers = {"Content-Type": "application/json", "X-Job": job}
    connection.request("POST", "/api/results", json.dumps(body), headers)
    return connection


def test_hanging_up_ends_the_engine_and_the_server_goes_on(bench, address, monkeypatch):
    monkeypatch.setattr(engines, "has_kernel", lambda: False)
    busy = []
    original = Process.run
    monkeypatch.setattr(Process, "run", lambda c, *a: busy.append(c) or original(c, *a))
    item = bench.upload("chain.dl", RUNAWAY)
    connection = ask(address, "first", operation="closure", operands=[item["id"]])
    eventually(lambda: busy)
    assert bench.client.get("/api/jobs").json["first"]["activity"] == "Computing the closure"
    connection.close()
    eventually(lambda: not bench.client.get("/api/jobs").json)
    assert not busy[-1].is_alive()

    small = bench.upload("small.dl", "A ⊑ B\nB ⊑ C")
    connection = ask(address, "next", operation="project", operands=[small["id"]], terms=iris("AC"))
    assert bench.lines(json.load(connection.getresponse())) == ["A ⊑ C"]
    connection.close()


def test_hanging_up_ends_the_kernel(native, tmp_path):
    (rules := tmp_path / "endless.lp").write_text(ENDLESS)
    ours, theirs = socket.socketpair()
    threading.Timer(0.3, theirs.close).start()
    with ours, pytest.raises(Cancelled):
        Jobs().run("job", ours, lambda: native(Job((rules,), ENDLESS_FACTS)))


def test_work_in_python_ends_though_it_reports_no_stage():
    ours, theirs = socket.socketpair()

    def work():
        theirs.close()
        for _ in range(2000):
            time.sleep(0.01)

    with ours, pytest.raises(Cancelled):
        Jobs().run("job", ours, work)


def test_hanging_up_after_the_answer_disturbs_nothing():
    ours, theirs = socket.socketpair()
    threads = set(threading.enumerate())
    with ours:
        assert Jobs().run("job", ours, lambda: "answer") == "answer"
        theirs.close()
        eventually(lambda: set(threading.enumerate()) <= threads)
