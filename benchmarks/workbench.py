"""How long the workbench takes to answer what its page asks, on published ontologies."""

import json
import os
import subprocess
import time
from collections.abc import Iterator
from http.client import HTTPConnection
from pathlib import Path
from statistics import median
from typing import Any
from urllib.parse import urlencode, urlsplit

from benchmarks.measure import RUNS, ontalg, table

# Each with a class to search for.
ONTOLOGIES = {
    "FOAF": ("vocab/foaf/foaf.rdf", "image"),
    "CL": ("large/cl.ofn.gz", "macrophage"),
    "GO": ("large/go.obo.gz", "programmed cell death"),
}


def run() -> None:
    corpus = Path(os.environ["ONTALG_CORPUS"])
    columns = []
    for file, search in ONTOLOGIES.values():
        runs = [dict(_timed(_session(corpus / file, search))) for _ in range(RUNS)]
        columns.append({action: median(each[action] for each in runs) for action in runs[0]})
    rows = ([action, *(f"{each[action]:.1f}" for each in columns)] for action in columns[0])
    table(["Seconds to", *ONTOLOGIES], rows)


def _timed(actions: Iterator[str]) -> Iterator[tuple[str, float]]:
    started = time.perf_counter()
    for action in actions:
        yield action, time.perf_counter() - started
        started = time.perf_counter()


def _session(file: Path, search: str) -> Iterator[str]:
    """Names each action when it is done."""
    command = list(map(str, ontalg("serve", "--no-browser", "--port", 0, file)))
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            assert server.stdout
            host = urlsplit(server.stdout.readline().decode().strip()).netloc
            yield from _actions(host, search)
        finally:
            server.kill()


def _actions(host: str, search: str) -> Iterator[str]:
    item = f"items/{_ask(host, 'items')['items'][0]['id']}"
    yield "Start, with the file read"
    _ask(host, f"{item}/terms?stated=")
    yield "Show the tree, without applying definitions"
    query = f"{item}/terms?{urlencode({'search': search})}"
    iri = _ask(host, query)["rows"][0]["iri"]
    yield "Search for the first time"
    _ask(host, query)
    yield "Search again"
    family = _ask(host, f"{item}/term/ancestors?stated=&{urlencode({'iri': iri})}")["terms"]
    terms = [term["iri"] for term in family]
    result = _ask(host, "results", operation="project", operands=[item[6:]], terms=terms)
    rows = _ask(host, f"items/{result['id']}/lists/constraints")["rows"]
    yield "Project on a class and its ancestors"
    _ask(host, f"items/{result['id']}/proof", constraint=rows[0]["question"])
    yield "Prove a line of that"
    _ask(host, f"{item}/picture", terms=[iri], diagram=True)
    yield "Draw the diagram around the class"


def _ask(host: str, path: str, **body: object) -> Any:
    connection = HTTPConnection(host)
    headers = {"Content-Type": "application/json", "X-Job": "benchmark"}
    connection.request("POST" if body else "GET", f"/api/{path}", json.dumps(body), headers)
    answer = json.load(connection.getresponse())
    connection.close()
    if "error" in answer:
        raise SystemExit(f"{path}: {answer['error']}")
    return answer


if __name__ == "__main__":
    run()
