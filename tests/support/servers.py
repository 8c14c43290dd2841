"""Real SPARQL servers on loopback, each loaded with one file."""

import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

GRAPH = "urn:test:graph"
# Debian's own settings cap an answer, and a sort, at 10,000 rows.
_VIRTUOSO = """
[Database]
DatabaseFile = virtuoso.db
ErrorLogFile = virtuoso.log
TransactionFile = virtuoso.trx
[Parameters]
ServerPort = 127.0.0.1:{sql}
DisableUnixSocket = 1
CaseMode = 2
DirsAllowed = .
MaxMemPoolSize = 200000000
MaxQueryMem = 500M
NumberOfBuffers = 10000
MaxDirtyBuffers = 6000
[HTTPServer]
ServerPort = 127.0.0.1:{http}
ServerRoot = .
ServerThreads = 4
HTTPThreadSize = 280000
Charset = UTF-8
[SPARQL]
ResultSetMaxRows = 10000
MaxQueryExecutionTime = 120
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def oxigraph(folder, trig):
    program = Path(sys.executable).with_name("oxigraph")
    (folder / "data.trig").write_bytes(trig)
    store = ["--location", folder / "db"]
    subprocess.run([program, "load", *store, "--file", folder / "data.trig"], check=True)
    port = free_port()
    command = [program, "serve-read-only", *store, "--bind", f"127.0.0.1:{port}"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            assert "Listening" in server.stderr.readline()
            yield f"http://127.0.0.1:{port}/query"
        finally:
            server.terminate()


@contextmanager
def virtuoso(folder, turtle):
    sql, http = free_port(), free_port()
    (folder / "virtuoso.ini").write_text(_VIRTUOSO.format(sql=sql, http=http))
    (folder / "data.ttl").write_bytes(turtle)
    log = folder / "log"
    command = ["virtuoso-t", "-f", "-c", "virtuoso.ini"]
    with log.open("w") as file, subprocess.Popen(command, cwd=folder, stderr=file) as server:
        try:
            deadline = time.monotonic() + 60
            while "Server online at" not in log.read_text():
                assert server.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.2)
            load = f"exec=DB.DBA.TTLP(file_to_string_output('data.ttl'), '', '{GRAPH}');"
            # A new database has this account.
            command = ["isql-vt", f"127.0.0.1:{sql}", "dba", "dba", load]
            complaint = subprocess.run(command, capture_output=True, check=True).stderr
            assert not complaint, complaint
            yield f"http://127.0.0.1:{http}/sparql?default-graph-uri={GRAPH}"
        finally:
            server.kill()
