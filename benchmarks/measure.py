"""Times whole processes, and formats what was found."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median
from typing import NamedTuple, TypeVar

Command = Sequence[str | Path | int]
Result = TypeVar("Result")

WORK = Path("build/bench")
RUNS = int(os.environ.get("RUNS", "3"))


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.{2 if self.seconds < 10 else 1}f} s, {self.megabytes:,.0f} MB"


def ontalg(*arguments: str | Path | int) -> Command:
    return [Path(sys.executable).with_name("ontalg"), *arguments]


def once(command: Command, status: int | None = None) -> Cost:
    """Wall time and peak resident memory. A failed command must not pass for a fast one."""
    with tempfile.TemporaryFile() as log:
        started = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=log, stderr=log)
        _, ending, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(ending)
        log.seek(max(log.seek(0, os.SEEK_END) - 2000, 0))
        tail = log.read().decode(errors="replace")
    is_ours = Path(str(command[0])).name == "ontalg"
    expected = (status,) if status else (0, 1) if is_ours else (0,)
    if process.returncode not in expected or "Traceback" in tail:
        raise SystemExit(f"failed: {' '.join(map(str, command))}\n{tail}")
    return Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def costs(*commands: Command, status: int | None = None) -> list[Cost]:
    """The median of each command. They take turns, so that a slow spell hits them alike."""
    rounds = [[once(command, status) for command in commands] for _ in range(RUNS)]
    return [
        Cost(median(run.seconds for run in runs), median(run.megabytes for run in runs))
        for runs in zip(*rounds, strict=True)
    ]


def apart(function: Callable[..., Result], *arguments: object) -> Result:
    """Call a function in another process: a child's peak memory starts at its parent's."""
    with ProcessPoolExecutor(1) as pool:
        return pool.submit(function, *arguments).result()


def table(heading: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints Markdown, each row as soon as it is measured."""
    print(f"\n| {' | '.join(heading)} |\n{'|---' * len(heading)}|", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
