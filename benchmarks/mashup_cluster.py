"""A Dask cluster on this machine's loopback, for the benchmarks and the tests."""

import os
import socket
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path


@contextmanager
def local_cluster(
    workers: int, folder: Path
) -> Iterator[tuple[str, list[subprocess.Popen[bytes]]]]:
    """The address of a new scheduler on loopback, and its workers, each with one thread."""
    from distributed import Client

    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    address = f"tcp://127.0.0.1:{port}"
    private = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    worker = ["worker", address, "--nthreads", "1", "--no-nanny", "--memory-limit", "0"]
    commands = [["scheduler", "--port", str(port)], *[worker] * workers]
    folder.mkdir(parents=True, exist_ok=True)
    environment = os.environ | {"DASK_TEMPORARY_DIRECTORY": str(folder.absolute())}
    with ExitStack() as stack:
        started = []
        for command in commands:
            process = subprocess.Popen(
                [Path(sys.executable).with_name("dask"), *command, *private],
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                env=environment,
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            started.append(process)
        with Client(address, timeout=60, set_as_default=False) as client:  # type: ignore[no-untyped-call]
            client.wait_for_workers(workers, timeout=60)
        yield address, started[1:]
