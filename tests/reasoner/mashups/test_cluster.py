"""A scheduler and two workers on loopback, each in a process of its own."""

import os
import socket
from pathlib import Path

import pytest

import ontalg
from ontalg import progress
from ontalg.mashups.tables import cluster, store

pytestmark = pytest.mark.peers


@pytest.fixture
def started(tmp_path_factory, monkeypatch):
    """The address, and the workers' processes."""
    monkeypatch.syspath_prepend(Path(__file__).parents[3])
    from benchmarks.mashup_cluster import local_cluster

    with local_cluster(2, tmp_path_factory.mktemp("dask")) as found:
        yield found


@pytest.fixture
def job(tmp_path_factory, tmp_path, monkeypatch):
    """Runs a mashup in four partitions. Whatever happens, no work file may be left."""
    monkeypatch.syspath_prepend(Path(__file__).parents[3])
    from benchmarks.mashup_data import linked_sources

    monkeypatch.setattr(store, "IN_MEMORY_BYTES", 100_000)
    inputs = linked_sources(tmp_path_factory.mktemp("data"), 20_000, with_background=True)

    def run(**options):
        ontology, folder = ontalg.load(inputs.ontology), tmp_path_factory.mktemp("parts")
        with ontalg.mashup(ontology, inputs.sources, work_dir=tmp_path, **options) as result:
            result.save(f"{folder}/")
            parts = {path.name: path.read_bytes() for path in folder.iterdir()}
            return result.to_text("ttl"), b"".join(result.stream_report()), parts

    yield run
    assert list(tmp_path.iterdir()) == []


def test_the_bytes_of_a_local_run_even_if_a_worker_is_killed(started, job):
    address, workers = started
    expected = job()
    assert len(expected[2]) == 4 and b'"cause": "constraint"' in expected[1]
    assert b"ex:ancestor some ex:Monarch" in expected[1] and " ex:Fan" in expected[0]
    assert job(cluster=address) == expected

    def kill_one(activity, done, total):
        # Each worker has then just been given its next task.
        if activity == "Looking for conflicts" and done and workers[0].poll() is None:
            workers[0].kill()

    with progress.listening(kill_one):
        assert job(cluster=address) == expected
    assert workers[0].poll() is not None


def test_an_absent_scheduler(job, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 1)
    with socket.create_server(("127.0.0.1", 0)) as closed:
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
    with pytest.raises(ontalg.InputError, match="no Dask scheduler answers there"):
        job(cluster=address)
    with pytest.raises(ontalg.InputError, match="unknown address scheme"):
        job(cluster=address.replace("tcp", "dask"))
    with pytest.raises(ontalg.InputError, match="TLS needs certificates"):
        job(cluster=address.replace("tcp", "tls"))


def on_workers(address, function, only=slice(None)):
    from distributed import Client

    with Client(address, set_as_default=False) as client:
        client.run(function, workers=sorted(client.scheduler_info()["workers"])[only])


def test_a_worker_with_another_version(started, job):
    def downgrade():
        from ontalg.mashups.tables import cluster

        cluster._versions()["ontalg"] = "0.0.1"

    on_workers(started[0], downgrade, slice(1))
    with pytest.raises(ontalg.InputError, match=r"the worker tcp://.* has ontalg 0\.0\.1, but"):
        job(cluster=started[0])


def test_workers_whose_disk_is_full(started, job):
    import resource

    for worker in started[1]:
        resource.prlimit(worker.pid, resource.RLIMIT_FSIZE, (2_000, 2_000))
    with pytest.raises(ontalg.LimitError, match="cannot keep the work files: File too large"):
        job(cluster=started[0])


def test_a_cluster_that_loses_every_worker(started, job, monkeypatch):
    monkeypatch.setattr(cluster, "_WORKER_SECONDS", 1)

    def kill_all(activity, *_):
        for worker in started[1] if activity == "Looking for conflicts" else ():
            worker.kill()

    with progress.listening(kill_all), pytest.raises(ontalg.LimitError, match="no worker"):
        job(cluster=started[0])


def test_a_scheduler_that_goes_away(started, job):
    from distributed import Client

    with Client(started[0], set_as_default=False) as client:
        scheduler = client.run_on_scheduler(os.getpid)

    def kill(activity, done, _):
        if activity == "Looking for conflicts" and done == 0:
            os.kill(scheduler, 9)

    with progress.listening(kill), pytest.raises(ontalg.LimitError, match="was lost"):
        job(cluster=started[0])
