"""`probe --discover` beside sheXer, which extracts shapes from a dump."""

import os
import sys
from importlib.util import find_spec
from pathlib import Path

from benchmarks.mashup_data import linked_sources
from benchmarks.measure import WORK, apart, costs, ontalg, table

TRIPLES = int(os.environ.get("TRIPLES", "1000000"))

_SHEXER = """
import sys
from shexer.shaper import Shaper

shaper = Shaper(graph_file_input=sys.argv[1], input_format="nt", all_classes_mode=True)
shaper.shex_graph(output_file=sys.argv[2], acceptance_threshold=1)
"""


def _dump(folder: Path) -> Path:
    """People and places from three sources, with their links, in one file."""
    folder.mkdir(parents=True, exist_ok=True)
    path = folder / "all.nt"
    path.write_bytes(b"".join(map(Path.read_bytes, linked_sources(folder, TRIPLES).sources)))
    return path


def run() -> None:
    if not find_spec("shexer"):
        sys.exit("this benchmark needs sheXer: pip install shexer")
    folder = WORK / "probing"
    dump = apart(_dump, folder)
    ours, theirs = costs(
        ontalg("probe", dump, "--discover", "-o", folder / "found.dl"),
        [sys.executable, "-c", _SHEXER, dump, folder / "found.shex"],
    )
    ratio = theirs.seconds / ours.seconds
    table(
        ["Triples", "`probe --discover`", "sheXer", "Times as fast"],
        [[f"{TRIPLES:,}", ours, theirs, f"{ratio:.1f}"]],
    )


if __name__ == "__main__":
    run()
