"""What a mashup may use: a work folder, memory, and this machine's cores or a cluster."""

import os
import pickle
import re
import shutil
import tempfile
import threading
import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import copy_context
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from ... import progress
from ...translate.errors import InputError, LimitError

Result = TypeVar("Result")

MEGABYTE = 10**6
_LEAST_MEMORY = 200 * MEGABYTE
_MEMORY_PER_THREAD = 500 * MEGABYTE
_SIZE = re.compile(r"(?i)\s*(\d+\.?\d*|\.\d+)\s*([KMGT])(i?)B?\s*").fullmatch
_VALUES_PER_PICKLE = 500
# How long an interrupted run waits for its threads, before it deletes their folder.
_PATIENCE_SECONDS = 2.0


class Workspace:
    """The folder is made when it is first needed, and deleted with this object."""

    def __init__(
        self,
        memory: str | int | None = None,
        work_dir: str | os.PathLike[str] | None = None,
        cluster: str | None = None,
    ) -> None:
        self.memory = None if memory is None else _bytes(memory)
        if work_dir is not None and not Path(work_dir).is_dir():
            raise InputError(f"{work_dir}: there is no such folder to work in")
        if cluster is not None and work_dir is None:
            raise InputError("--cluster needs --work-dir: a folder that all the workers share")
        self._parent = Path(work_dir or tempfile.gettempdir()).absolute()
        self._folder = self._parent / f"ontalg-{os.urandom(8).hex()}"
        self._cluster = None
        if cluster is not None:
            from .cluster import Cluster

            self._cluster = Cluster(cluster)
        self._clean_up = weakref.finalize(self, _clean_up, self._folder, self._cluster, os.getpid())
        if self._cluster is not None:
            with self.closed_on_error():
                self._cluster.check_workers(self.folder())

    @property
    def is_distributed(self) -> bool:
        return self._cluster is not None

    def folder(self) -> Path:
        with writing_in(self._parent):
            # Workers may run under other accounts.
            self._folder.mkdir(0o777 if self.is_distributed else 0o700, exist_ok=True)
        return self._folder

    def close(self) -> None:
        self._clean_up()

    @property
    def is_closed(self) -> bool:
        return not self._clean_up.alive

    @contextmanager
    def closed_on_error(self) -> Iterator[None]:
        try:
            yield
        except BaseException:
            self.close()
            raise

    def run(self, activity: str, tasks: Sequence[Callable[[], Result]]) -> list[Result]:
        """The result of each task. A task may be run twice, if its worker dies."""
        progress.report(activity, *((0, len(tasks)) if len(tasks) > 1 else ()))
        if self._cluster is not None:
            return self._cluster.run(activity, tasks)
        threads = min(len(tasks), _cores())
        if self.memory is not None:
            threads = min(threads, self.memory // _MEMORY_PER_THREAD)
        return _on_threads(activity, tasks, threads) if threads > 1 else [task() for task in tasks]


class Spool(NamedTuple):
    """What a step hands on in order: in a file of the work folder, or as it is if it is small."""

    content: Path | bytes

    @staticmethod
    def of(pieces: Iterable[bytes], folder: Path | None) -> "Spool":
        if folder is None:
            return Spool(b"".join(pieces))
        path = new_path(folder)
        with writing_in(folder.parent), path.open("xb") as file:
            file.writelines(pieces)
        return Spool(path)

    @staticmethod
    def of_values(values: Iterable[Any], folder: Path | None) -> "Spool":
        rest = iter(values)
        batches = map(pickle.dumps, iter(lambda: list(islice(rest, _VALUES_PER_PICKLE)), []))
        return Spool.of((len(batch).to_bytes(8) + batch for batch in batches), folder)

    def size(self) -> int:
        content = self.content
        return len(content) if isinstance(content, bytes) else content.stat().st_size

    def read(self, start: int, size: int) -> bytes:
        # The file does not stay open, since hundreds of spools may be merged.
        if isinstance(self.content, bytes):
            return self.content[start : start + size]
        with self.content.open("rb") as file:
            file.seek(start)
            return file.read(size)

    def lines(self) -> Iterator[bytes]:
        """The content, a few whole lines at a time."""
        if isinstance(self.content, bytes):
            yield self.content
            return
        with self.content.open("rb") as file:
            while piece := file.read(MEGABYTE):
                yield piece + file.readline()

    def values(self) -> Iterator[Any]:
        start = 0
        while size := int.from_bytes(self.read(start, 8)):
            yield from pickle.loads(self.read(start + 8, size))
            start += 8 + size

    def delete(self) -> None:
        if isinstance(self.content, Path):
            self.content.unlink(missing_ok=True)


def new_path(folder: Path) -> Path:
    """No two attempts at a task write the same file."""
    return folder / os.urandom(8).hex()


@contextmanager
def writing_in(parent: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise cannot_work_in(parent, error.strerror or str(error)) from error


def cannot_work_in(parent: Path, cause: str) -> LimitError:
    return LimitError(f"{parent}: cannot keep the work files: {cause}; choose another --work-dir")


def _bytes(size: str | int) -> int:
    if isinstance(size, str):
        if not (found := _SIZE(size)):
            raise InputError(f"{size!r} is no amount of memory; write it as 800MB or 1.5GB")
        unit = (1024 if found[3] else 1000) ** (1 + "KMGT".index(found[2].upper()))
        size = int(float(found[1]) * unit)
    if size < _LEAST_MEMORY:
        raise InputError(f"a mashup needs at least {_LEAST_MEMORY // MEGABYTE}MB of memory")
    return size


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _on_threads(activity: str, tasks: Sequence[Callable[[], Result]], count: int) -> list[Result]:
    """Not on an executor: Python would wait for its threads, even after Ctrl-C."""
    waiting = list(enumerate(tasks))[::-1]
    results: dict[int, Result] = {}
    failures: dict[int, BaseException] = {}
    lock, ended = threading.Lock(), threading.Semaphore(0)

    def work() -> None:
        while True:
            with lock:
                if not waiting:
                    return
                number, task = waiting.pop()
            try:
                with progress.listening(lambda *_: None):
                    results[number] = task()
            except BaseException as failure:
                failures[number] = failure
            ended.release()

    threads = [
        threading.Thread(target=copy_context().run, args=[work], daemon=True) for _ in range(count)
    ]
    try:
        for thread in threads:
            thread.start()
        for done in range(1, len(tasks) + 1):
            while not ended.acquire(timeout=0.1):
                pass
            if failures:
                break
            progress.report(activity, done, len(tasks))
    finally:
        with lock:
            waiting.clear()
        for thread in filter(threading.Thread.is_alive, threads):
            thread.join(_PATIENCE_SECONDS)
    if failures:
        raise failures[min(failures)]
    return [results[number] for number in range(len(tasks))]


def _clean_up(folder: Path, cluster: Any, owner: int) -> None:
    if os.getpid() != owner:  # A forked child has a copy of the workspace.
        return
    if cluster is not None:
        cluster.close()
    # Once it has another name, a task that still runs can add nothing to it.
    if folder.exists():
        shutil.rmtree(folder.rename(folder.with_suffix(".old")), ignore_errors=True)
