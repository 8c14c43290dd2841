"""Mashups from eight assertions to fifty million, here and on a cluster of two workers.

    python -m benchmarks.mashup_scale [million] [ten] [fifty] [cluster] [steps] [background]

The data is generated, and deleted afterwards. Fifty million take about 20 GB of disk.
"""

import filecmp
import os
import shutil
import sys
import threading
import time
from collections import Counter
from contextlib import suppress
from functools import partial
from pathlib import Path

from benchmarks.mashup_cluster import local_cluster
from benchmarks.mashup_data import Inputs, linked_sources
from benchmarks.measure import RUNS, WORK, Command, Cost, apart, costs, once, ontalg, table

_FOLDER = WORK / "scale"
_MILLION = 1_000_000
_EXAMPLE = [f"fixtures/mashup/{name}" for name in ("music.dl", "artists.ttl", "contracts.ttl")]
_BARE_PARSE = """
import sys, pyoxigraph
for path in sys.argv[1:]:
    for _ in pyoxigraph.parse(path=path, format=pyoxigraph.RdfFormat.N_TRIPLES):
        pass
"""
_STORE = """
import sys, pyoxigraph
store, lines = pyoxigraph.Store(), pyoxigraph.RdfFormat.N_TRIPLES
for path in sys.argv[2:]:
    store.load(path=path, format=lines)
store.dump(sys.argv[1], lines, from_graph=pyoxigraph.DefaultGraph())
"""
_made: dict[int, Inputs] = {}


def _data(millions: int) -> Inputs:
    if millions not in _made:
        _made[millions] = apart(linked_sources, _FOLDER / str(millions), millions * _MILLION)
    return _made[millions]


def _job(millions: int, *options: str | Path, output: str = "out.nt") -> Command:
    ontology, sources = _data(millions)
    place = ("-o", f"{_FOLDER}/{output}", "--work-dir", _FOLDER)
    return ontalg("mashup", ontology, *sources, *place, *options)


def _in_all(command: Command) -> Cost:
    """With the memory of all its processes added up, where `once` gives that of the largest."""
    import psutil  # type: ignore[import-untyped]

    most, ended = 0, threading.Event()

    def watch() -> None:
        nonlocal most
        while not ended.wait(0.1):
            with suppress(psutil.Error):
                processes = psutil.Process().children(recursive=True)
                most = max(most, sum(process.memory_info().rss for process in processes))

    threading.Thread(target=watch, daemon=True).start()
    try:
        seconds, largest = once(command)
    finally:
        ended.set()
    return Cost(seconds, max(largest, most / 2**20))


def million() -> None:
    parse, store, example, *ours = costs(
        [sys.executable, "-c", _BARE_PARSE, *_data(1).sources],
        [sys.executable, "-c", _STORE, _FOLDER / "out.nt", *_data(1).sources],
        ontalg("mashup", *_EXAMPLE),
        _job(1),
        _job(1, "--method", "count"),
        _job(1, output="out.ttl"),
    )
    rows: list[tuple[object, ...]] = [
        ("8 assertions", example, "", ""),
        ("1M, pyoxigraph's bare parse", parse, "", ""),
    ]
    names = ("into pyoxigraph's store and out", "priority", "count", "priority, as Turtle")
    for name, cost in zip(names, (store, *ours), strict=True):
        ratios = (f"{cost.seconds / peer.seconds:.1f}x" for peer in (parse, store))
        rows.append((f"1M, {name}", cost, *ratios))
    table(["Job", "Cost", "Time against the parse", "Against the store"], rows)


def ten() -> None:
    small = sorted(_in_all(_job(1)) for _ in range(RUNS))[RUNS // 2]
    large = _in_all(_job(10, "--memory", "1.5GB"))
    growth = f"{large.seconds / small.seconds:.1f}x that of 1M"
    table(["Job", "Cost", "Time"], [("1M", small, ""), ("10M, --memory 1.5GB", large, growth)])


def fifty() -> None:
    cost = _in_all(_job(50, "--memory", "3GB"))
    table(["Job", "Cost"], [("50M, --memory 3GB", cost)])


def cluster() -> None:
    found = []
    for workers in (1, 2):
        with local_cluster(workers, _FOLDER) as (address, _):
            found += costs(_job(10, "--cluster", address, output="parts/"))
    gain = f"{found[0].seconds / found[1].seconds:.2f}x as fast"
    rows = [("10M, one worker", found[0], ""), ("10M, two workers", found[1], gain)]
    table(["Job", "Time, and the client's memory", "Gain"], rows)


def background() -> None:
    """With a definition across an edge and a transitive property, which both lead to clashes."""

    def job(millions: int) -> Command:
        made = partial(linked_sources, with_background=True)
        ontology, sources = apart(made, _FOLDER / f"{millions}-background", millions * _MILLION)
        return ontalg("mashup", ontology, *sources, "--work-dir", _FOLDER, "-o")

    here, there = _FOLDER / "out.nt", _FOLDER / "on-dask.nt"
    plain, small = costs(_job(1), [*job(1), here])
    large = _in_all([*(ten := job(10)), here])
    with local_cluster(2, _FOLDER) as (address, _):
        on_dask = once([*ten, there, "--cluster", address])
    is_same = filecmp.cmp(here, there, shallow=False)
    rows = [
        ("1M, plain", plain, ""),
        ("1M, with background", small, f"{small.seconds / plain.seconds:.1f}x the plain run"),
        ("10M, with background", large, f"{large.seconds / small.seconds:.1f}x that of 1M"),
        ("The same on Dask", on_dask, "the same bytes" if is_same else "OTHER BYTES"),
    ]
    table(["Job", "Cost", "Time"], rows)


def steps() -> None:
    inputs = _data(1)
    seconds, most = apart(_step_costs, inputs)
    rows = [(step, f"{spent:.1f}") for step, spent in seconds.items() if spent >= 0.05]
    table(["Step of 1M", "CPU seconds"], [*rows, ("all", f"{seconds.total():.1f}")])
    ratio = most / sum(source.stat().st_size for source in inputs.sources)
    print(f"\nThe work files take at most {ratio:.1f} times the size of the sources.")


def _step_costs(inputs: Inputs) -> tuple[Counter[str], int]:
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])  # So this process does all the work.
    import ontalg as library
    from ontalg import progress

    spent: Counter[str] = Counter()
    step, since, most = "Starting", time.process_time(), 0

    def listen(activity: str, *_: object) -> None:
        nonlocal step, since, most
        spent[step] += time.process_time() - since  # type: ignore[assignment]
        if activity != step:
            files = _FOLDER.glob("ontalg-*/**/*")
            most = max(most, sum(file.stat().st_size for file in files))
        step, since = activity, time.process_time()

    with progress.listening(listen):
        result = library.mashup(library.load(inputs.ontology), inputs.sources, work_dir=_FOLDER)
        with result:
            pieces = result.stream("nt")
            listen("Copying the output")
            with (_FOLDER / "out.nt").open("wb") as file:
                file.writelines(pieces)
            listen("")
    return spent, most


if __name__ == "__main__":
    offered = (million, ten, fifty, cluster, steps, background)
    sections = {section.__name__: section for section in offered}
    if set(sys.argv[1:]) - set(sections):
        sys.exit(f"choose from {', '.join(sections)}")
    try:
        for chosen in sys.argv[1:] or ["million", "ten"]:
            sections[chosen]()
    finally:
        shutil.rmtree(_FOLDER, ignore_errors=True)
