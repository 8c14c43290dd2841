"""Tables in several partitions, on disk, give what one partition in memory gives."""

import gzip
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from random import Random

import networkx as nx
import pytest

import ontalg
from ontalg.mashups import conflicts, maximal_subsets
from ontalg.mashups.tables import Tables, Workspace, components, cores, store, workspace
from ontalg.translate.rdf.reader import read_rdf
from support.small_mashups import generate, parse, seeds
from support.subsets import as_source

COMMAND = [sys.executable, "-c", "import ontalg.cli; ontalg.cli.main()", "mashup"]


@pytest.fixture
def in_parts(monkeypatch):
    """After this is called, any input has four partitions."""
    return lambda: monkeypatch.setattr(store, "IN_MEMORY_BYTES", 10)


@pytest.mark.parametrize("seed", seeds(1, 24))
def test_the_same_bytes(in_parts, turtle, tmp_path, seed):
    ontology, sources = parse(*generate(seed, scale=3))
    obo = "<http://purl.obolibrary.org/obo/GO_"
    odd = turtle(":a :p [ :q 01 ] ; :note 'x'", f":c :q {obo}2>", f"{obo}1> a :A", ":d :p 1, 1.0")
    (tmp_path / "links.csv").write_text("urn:ontalg:a,urn:ontalg:c\nurn:ontalg:b,urn:ontalg:d\n")
    (tmp_path / "first.nt.gz").write_bytes(gzip.compress(as_source(sources[0])))
    (tmp_path / "odd.ttl").write_bytes(odd)
    files = [tmp_path / "first.nt.gz", *map(as_source, sources[1:]), tmp_path / "odd.ttl"]
    options = [
        {"keep_rest": True},
        {"method": "implied"},
        {"method": "count", "links": [tmp_path / "links.csv"]},
        {"infer_links": True},
        {"method": "greedy"},
        {"objective": "majority"},
    ][seed % 6]

    def answers():
        result = ontalg.mashup(ontology, files, **options)
        texts = [result.to_text(format) for format in ("nt", "nq", "ttl", "jsonld")]
        found = [str(result), result.to_dict(), *texts]
        if seed % 6 == 5:
            found += [conflicts(ontology, files).to_dict()]
            found += [subset.to_text() for subset in maximal_subsets(ontology, files, 2)]
        return found

    expected = answers()
    in_parts()
    assert answers() == expected


def put_arcs(part, pairs):
    part.add("arcs", [*pairs, *(pair[::-1] for pair in pairs)])


def members(part):
    return part.rows("FROM members")


@pytest.mark.parametrize("size", [0, 10**9], ids=["in memory", "in partitions"])
def test_components_of_a_chain_and_of_random_pairs(monkeypatch, size):
    monkeypatch.setattr(store, "PARTITION_BYTES", 10**9 // 3)
    random = Random(0)
    pairs = [(f"c{n:03}", f"c{n + 1:03}") for n in range(100)]
    pairs += [tuple(f"r{n}" for n in random.sample(range(400), 2)) for _ in range(250)]
    tables = Tables(Workspace(), size)
    components.expect_arcs(tables, 20_000)
    tables.feed("", put_arcs, [pairs])
    components.find_members(tables, "")
    expected = [
        (n, min(found)) for found in nx.connected_components(nx.Graph(pairs)) for n in found
    ]
    assert sorted(tables.once("", members)) == sorted(expected)


def test_each_part_is_a_file_of_its_own(in_parts, functional, turtle, tmp_path):
    in_parts()
    source = turtle(*(f":a{n} :p {n}" for n in range(40)), ":a1 :q _:x", ":a39 :q _:x")
    folder = f"{tmp_path}/parts/"
    with ontalg.mashup(functional, [source], work_dir=tmp_path) as result:
        whole = read_rdf(result.to_text("nt").encode()).triples
        result.save(folder, "ttl")
        result.save(folder)
        parts = [read_rdf(path).triples for path in sorted((tmp_path / "parts").iterdir())]
        (tmp_path / "parts" / "mine.txt").touch()
        with pytest.raises(ontalg.InputError, match=r"holds mine\.txt"):
            result.save(folder)
    assert sorted(triple for part in parts for triple in part) == sorted(whole)
    assert [any("_:s1b1" in triple for triple in part) for part in parts] == [False] * 4 + [True]
    assert os.listdir(tmp_path) == ["parts"]  # noqa: PTH208
    with pytest.raises(ontalg.InputError, match="work files"):
        result.to_text()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"memory": "lots"}, "no amount of memory"),
        ({"memory": "1MB"}, "at least 200MB"),
        ({"work_dir": "no/such/folder"}, "no such folder"),
        ({"cluster": "tcp://127.0.0.1:1"}, "needs --work-dir"),
        ({"narrower": True}, "needs the chosen terms"),
    ],
)
def test_bad_options(functional, options, message):
    with pytest.raises(ontalg.InputError, match=message):
        ontalg.mashup(functional, [b""], **options)


@pytest.fixture
def large_job(tmp_path):
    """A command line whose source is too large to stay in memory, and whose output exists."""
    (tmp_path / "work").mkdir()
    (tmp_path / "o.dl").write_text("property p")
    (tmp_path / "out.nt").write_text("mine")
    lines = (f'<urn:x:{n}> <urn:ontalg:p> "{n * 7919}" .\n' for n in range(800_000))
    (tmp_path / "data.nt").write_text("".join(lines))
    yield [*COMMAND, "o.dl", "data.nt", "-o", "out.nt", "--work-dir", "work"]
    assert list((tmp_path / "work").iterdir()) == []
    assert sorted(path.name for path in tmp_path.iterdir()) == ["data.nt", "o.dl", "out.nt", "work"]
    assert (tmp_path / "out.nt").read_text() == "mine"


@pytest.mark.peers
@pytest.mark.parametrize(
    ("limit", "message"),
    [(50_000, "cannot keep the work files"), (20_000_000, "out.nt: cannot write")],
)
def test_a_full_disk_leaves_nothing_behind(large_job, tmp_path, limit, message):
    import resource

    def fill_the_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))

    ran = subprocess.run(
        large_job, cwd=tmp_path, preexec_fn=fill_the_disk, capture_output=True, text=True
    )
    assert ran.returncode in (2, 3)
    assert message in ran.stderr and len(ran.stderr.splitlines()) == 1


@pytest.mark.peers
@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_run_that_is_ended_leaves_nothing_behind(large_job, tmp_path, number):
    def listen():
        signal.signal(number, signal.SIG_DFL)

    # Its threads are then still in DuckDB when it ends, as on a slow machine.
    large_job[2] = f"import {cores.__name__} as c; c._PATIENCE_SECONDS = 0; {large_job[2]}"
    with subprocess.Popen(
        large_job, cwd=tmp_path, stderr=subprocess.PIPE, preexec_fn=listen
    ) as job:
        while job.poll() is None and not list(tmp_path.glob("work/*/*/*/*.parquet"))[2:]:
            time.sleep(0.02)
        job.send_signal(number)
        assert (job.communicate(timeout=30)[1], job.returncode) == (b"", 128 + number)


def test_helper_processes_give_the_same_and_are_ended(in_parts, functional, turtle, monkeypatch):
    source = turtle(*(f":a{n // 2} :p {n} ; owl:sameAs :b{n // 3}" for n in range(40)))
    expected = ontalg.mashup(functional, [source]).to_text()
    in_parts()
    monkeypatch.setattr(workspace, "_WORTH_PROCESSES", 10)
    monkeypatch.setattr(workspace, "core_count", lambda: 2)
    started = []

    class Watched(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            started.append(self)

    monkeypatch.setattr(subprocess, "Popen", Watched)
    with ThreadPoolExecutor(1) as executor:
        result = ontalg.mashup(functional, [source], executor=executor)
    with result:
        assert result.to_text() == expected
    assert started and None not in [process.poll() for process in started]


def test_a_task_that_is_short_of_memory_is_tried_again_with_more(monkeypatch):
    tables = Tables(Workspace(memory="200MB"), 10**8)

    def hold(part, megabytes):
        return part.rows(f"SELECT len(list(range)) FROM range({megabytes * 10**6 // 32})")

    monkeypatch.setattr(store, "_DUCKDB_SHARE", 0.02)  # That is 4 MB at first.
    assert tables.once("", hold, 40) == [(1_250_000,)]
    with pytest.raises(ontalg.LimitError, match="raise --memory"):
        tables.once("", hold, 2_000)
