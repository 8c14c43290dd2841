"""What a mashup may use: a work folder, memory, and this machine's cores or a cluster."""

import os
import re
import shutil
import tempfile
import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar

from ... import progress
from ...translate.errors import InputError
from .cluster import Cluster
from .cores import Cores, core_count
from .spools import MEGABYTE, writing_in

Result = TypeVar("Result")

_LEAST_MEMORY = 200 * MEGABYTE
_MEMORY_PER_CORE = 600 * MEGABYTE
_WORTH_PROCESSES = 30 * MEGABYTE
_SIZE = re.compile(r"(?i)\s*(\d+\.?\d*|\.\d+)\s*([KMGT])(i?)B?\s*").fullmatch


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
        self.parent = Path(work_dir or tempfile.gettempdir()).absolute()
        self._folder = self.parent / f"ontalg-{os.urandom(8).hex()}"
        self.is_distributed = cluster is not None
        # For one process: the cores of this machine share it, and each worker has its own.
        self.memory_each = self.memory
        self._runner: Cores | Cluster
        if cluster is None:
            count = min(core_count(), max((self.memory or 2**63) // _MEMORY_PER_CORE, 1))
            self._runner = Cores(count)
            self.memory_each = self.memory and self.memory // count
        else:
            self._runner = Cluster(cluster)
        self._clean_up = weakref.finalize(self, _clean_up, self._folder, self._runner, os.getpid())
        if isinstance(self._runner, Cluster):
            with self.closed_on_error():
                self._runner.check_workers(self.folder())

    def expect(self, size: int) -> None:
        """Make ready for sources of about this many bytes."""
        if isinstance(self._runner, Cores) and size > _WORTH_PROCESSES:
            self._runner.uses_processes = True

    def folder(self) -> Path:
        with writing_in(self.parent):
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
        return self._runner.run(activity, tasks)


def _bytes(size: str | int) -> int:
    if isinstance(size, str):
        if not (found := _SIZE(size)):
            raise InputError(f"{size!r} is no amount of memory; write it as 800MB or 1.5GB")
        unit = (1024 if found[3] else 1000) ** (1 + "KMGT".index(found[2].upper()))
        size = int(float(found[1]) * unit)
    if size < _LEAST_MEMORY:
        raise InputError(f"a mashup needs at least {_LEAST_MEMORY // MEGABYTE}MB of memory")
    return size


def _clean_up(folder: Path, runner: Cores | Cluster, owner: int) -> None:
    if os.getpid() != owner:  # A forked child has a copy of the workspace.
        return
    runner.close()
    # Once it has another name, a task that still runs can add nothing to it.
    if folder.exists():
        shutil.rmtree(folder.rename(folder.with_suffix(".old")), ignore_errors=True)
