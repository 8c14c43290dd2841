"""Runs the tasks of a step on the workers of a Dask cluster."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from ... import progress, rules, translate
from ...translate.errors import InputError, LimitError, OntalgError

Result = TypeVar("Result")

_CONNECT_SECONDS = 5
# How long a run goes on waiting when the cluster has no worker.
_WORKER_SECONDS = 30
# DuckDB's hash decides a row's partition, so even that must be the same everywhere.
_PACKAGES = ("ontalg", "duckdb", "clingo", "pyoxigraph", "distributed")


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError("--cluster needs Dask: pip install 'ontalg[cluster]'") from None
        self._address, self._dask = address, distributed
        connect: Any = distributed.Client
        try:
            # A client that fails on the address itself cannot be closed.
            distributed.comm.addressing.get_address_host_port(address)
            if address.startswith(("tls:", "wss:")):
                _check_certificates(distributed.Security)
            with _quiet():
                self._client = connect(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            cause = "no Dask scheduler answers there" if isinstance(error, OSError) else error
            raise InputError(f"{address}: {cause}") from None

    def check_workers(self, folder: Path) -> None:
        """Each has this very code, and can write to the work folder."""
        with self._failures():
            self._wait_for_a_worker()
            found = self._client.run(_describe, str(folder), on_error="return")
        for worker, described in sorted(found.items()):
            if isinstance(described, BaseException):
                raise InputError(f"the worker {worker} cannot run this ontalg: {described}")
            versions, has_folder = described
            _compare(f"the worker {worker}", versions)
            if not has_folder:
                raise InputError(
                    f"the worker {worker} cannot write to {folder.parent}; "
                    "all the workers must share --work-dir, under the same path"
                )

    def run(self, activity: str, tasks: Sequence[Callable[[], Result]]) -> list[Result]:
        results: dict[int, Result] = {}
        with self._failures():
            submit = self._client.submit
            waiting = {submit(_run, t, _versions(), pure=False): n for n, t in enumerate(tasks)}
            try:
                while waiting:
                    for future in self._finished(list(waiting)):
                        # Taken at once, a result does not die with its worker.
                        outcome = future.result()
                        if isinstance(outcome, OntalgError):
                            raise outcome
                        results[waiting.pop(future)] = outcome
                    progress.report(activity, len(results), len(tasks))
            finally:
                if waiting:
                    with suppress(Exception):
                        self._client.cancel(list(waiting))
        return [results[number] for number in range(len(tasks))]

    def close(self) -> None:
        with _quiet(), suppress(Exception):
            self._client.close(timeout=_CONNECT_SECONDS)

    def _finished(self, futures: list[Any]) -> list[Any]:
        wait: Any = self._dask.wait
        try:
            with self._client.as_current():
                return list(wait(futures, timeout=2, return_when="FIRST_COMPLETED").done)
        except TimeoutError:
            self._wait_for_a_worker()
            return []

    def _wait_for_a_worker(self) -> None:
        try:
            self._client.wait_for_workers(1, timeout=_WORKER_SECONDS)
        except TimeoutError:
            raise LimitError(
                f"{self._address}: the cluster has had no worker for {_WORKER_SECONDS} s"
            ) from None

    @contextmanager
    def _failures(self) -> Iterator[None]:
        from concurrent.futures import CancelledError

        try:
            with _quiet():
                yield
        except self._dask.KilledWorker:
            raise LimitError(
                f"{self._address}: one task ended every worker that tried it; "
                "they may be short of memory, so lower --memory"
            ) from None
        except Exception as error:
            if self._client.status == "running" and not isinstance(error, OSError | CancelledError):
                raise
            raise LimitError(f"{self._address}: the connection to the cluster was lost") from None


def _check_certificates(security: Any) -> None:
    need = "TLS needs certificates in Dask's settings, under distributed.comm.tls"
    try:
        context = security().get_connection_args("client")["ssl_context"]
    except OSError as error:
        raise ValueError(f"{need}: {error.strerror}") from None
    if context is None:
        raise ValueError(need)


@contextmanager
def _quiet() -> Iterator[None]:
    """Dask logs tracebacks for what is then raised, and worded here."""
    import logging

    logger = logging.getLogger("distributed")
    level = logger.level
    logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        logger.setLevel(level)


@cache
def _versions() -> dict[str, str]:
    import hashlib
    from importlib.metadata import version

    digest = hashlib.sha256()
    for module in (__file__, rules.__file__, translate.__file__):
        folder = Path(module).parents[module == __file__]
        for path in sorted(folder.rglob("*")):
            if path.suffix in (".py", ".sql", ".lp"):
                digest.update(path.read_bytes())
    found = {package: version(package) for package in _PACKAGES}
    return found | {"ontalg with the checksum": digest.hexdigest()[:12]}


def _compare(worker: str, theirs: dict[str, str], ours: dict[str, str] | None = None) -> None:
    for package, own in (ours or _versions()).items():
        if theirs.get(package) != own:
            raise InputError(
                f"{worker} has {package} {theirs.get(package)}, but this machine has {own}; "
                "install the same version everywhere"
            )


def _describe(folder: str) -> tuple[dict[str, str], bool]:
    return _versions(), os.access(folder, os.W_OK)


def _run(task: Callable[[], Result], versions: dict[str, str]) -> Result | OntalgError:
    try:
        _compare("a worker that joined later", _versions(), versions)
        return task()
    except OntalgError as error:
        return error
