"""Loading alone: the large published files, and how the cost grows with a file's size."""

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import WORK, Command, apart, costs, table
from benchmarks.peers import unpacked

_LOAD = """
import gc, sys
from ontalg.translate.loading.ontologies import load_documents
gc.disable()  # As on the command line.
for document in load_documents(sys.argv[2:]):
    if sys.argv[1] == "annotations":
        for subject in document.annotations:
            document.annotations[subject]
"""
_JOBS = (["go.owl"], ["go.obo"], ["hp-2025.obo"], ["hp-2023.obo", "hp-2025.obo"], ["cl.ofn"])
# By file: where its terms start, and where they end.
_BODIES = {
    "go.owl": (rb"\n    <owl:Class rdf:about", rb"\n</rdf:RDF>"),
    "hp-2025.obo": (rb"\n\[Term\]", rb"\Z"),
    "cl.ofn": (rb"\nDeclaration", rb"\n\)\s*\Z"),
}


def _load(*paths: Path, what: str = "logic") -> Command:
    return [sys.executable, "-c", _LOAD, what, *paths]


def _scaled(name: str, copies: int) -> Path:
    """A file with its terms several times over, under new ids. Of GO, a tenth of the terms."""
    data = unpacked(name).read_bytes()
    start, end = (next(re.finditer(pattern, data)).start() for pattern in _BODIES[name])
    last = data.index(_BODIES[name][0].replace(rb"\n", b"\n"), end // 10) if "go" in name else end
    path = WORK / f"{copies}x-{name}"
    with path.open("wb") as file:
        file.write(data[:start])
        for copy in range(copies):
            file.write(re.sub(rb"(?<=[A-Z][_:])(?<!IAO.)(?=\d{7})", b"%d" % copy, data[start:last]))
        file.write(data[end:])
    return path


def _growth() -> Iterator[tuple[object, ...]]:
    for name in _BODIES:
        small, large = costs(*(_load(apart(_scaled, name, copies)) for copies in (1, 10)))
        factors = (f"{big / little:.1f}x" for big, little in zip(large, small, strict=True))
        yield name, small, large, *factors


def run() -> None:
    if "ONTALG_CORPUS" not in os.environ:
        print("Skipped: needs ONTALG_CORPUS.")
        return
    jobs = ([*map(unpacked, names)] for names in _JOBS)
    table(
        ("Files", "Loaded", "With every annotation decoded"),
        (
            (
                " and ".join(path.name for path in paths),
                *costs(_load(*paths), _load(*paths, what="annotations")),
            )
            for paths in jobs
        ),
    )
    table(("Terms of", "Once", "Ten times", "Time", "Memory"), _growth())


if __name__ == "__main__":
    WORK.mkdir(parents=True, exist_ok=True)
    run()
