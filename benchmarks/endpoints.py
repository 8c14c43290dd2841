"""A mashup from Virtuoso, which sends 10,000 rows at a time, as the rows grow."""

import runpy
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import costs, ontalg, table

SIZES = (50_000, 200_000)


def _rows() -> Iterator[list[object]]:
    virtuoso = runpy.run_path("tests/support/servers.py")["virtuoso"]
    for size in SIZES:
        data = "".join(f'<urn:x:{n}> <urn:ontalg:p> "value {n}" .\n' for n in range(size))
        with tempfile.TemporaryDirectory() as name, virtuoso(Path(name), data.encode()) as url:
            ontology, merged = Path(name, "one-value.dl"), Path(name, "merged.nt")
            ontology.write_text("(≥2 p) ⊑ ⊥", "utf-8")
            [cost] = costs(ontalg("mashup", ontology, url, "-o", merged))
            if sorted(merged.read_text().splitlines()) != sorted(data.splitlines()):
                sys.exit("the mashup is not what the server was given")
        yield [f"{size:,}", cost, f"{cost.seconds / size * 1e6:.0f}"]


def run() -> None:
    if not shutil.which("virtuoso-t"):
        sys.exit("this benchmark needs Virtuoso")
    table(["Rows", "`mashup`", "µs a row"], _rows())


if __name__ == "__main__":
    run()
