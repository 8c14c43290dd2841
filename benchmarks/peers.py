"""ontalg beside ROBOT, Konclude and py-whelk, on the same files."""

import gzip
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator, Mapping
from itertools import tee
from pathlib import Path

from benchmarks.chart import Comparison, draw
from benchmarks.measure import WORK, Command, apart, costs, once, ontalg, table

_CHART = Path("docs/speed.svg")
_PATIENCE = 60
_WHELK = """
import sys, pyhornedowl, pywhelk
ontology = pyhornedowl.open_ontology(sys.argv[1], "owx")
assert pywhelk.create_reasoner(ontology).inferred_axioms()
"""


def robot(*arguments: str | Path) -> Command:
    return ["java", "-jar", os.environ["ROBOT_JAR"], *arguments]


def unpacked(name: str) -> Path:
    """One of the corpus's large files, without its compression."""
    path = WORK / name
    if not path.exists():
        packed = Path(os.environ["ONTALG_CORPUS"], "large", f"{name}.gz")
        with gzip.open(packed) as source, path.with_suffix(".part").open("wb") as target:
            shutil.copyfileobj(source, target)
        path.with_suffix(".part").replace(path)
    return path


def _rows(job: str, ours: Command, peers: Mapping[str, Command]) -> Iterator[Comparison]:
    own, on_clingo, *others = costs(ours, [*ours, "--engine", "clingo"], *peers.values())
    for peer, theirs in zip(peers, others, strict=True):
        yield Comparison(job, own, on_clingo, peer, theirs)
    if not peers:
        yield Comparison(job, own, on_clingo)


def _as_owl_xml(path: Path) -> Path:
    converted = path.with_suffix(".owx")
    if not converted.exists():
        once(robot("convert", "-i", path, "-o", converted))
    return converted


def _konclude(path: Path, out: Path) -> dict[str, Command]:
    if not (konclude := shutil.which("Konclude")):
        print("Konclude is not on the PATH, and is left out.", file=sys.stderr)
        return {}
    command = [
        konclude,
        "classification",
        "-w",
        "AUTO",
        "-i",
        f"{_as_owl_xml(path)}",
        "-o",
        f"{out}",
    ]
    try:
        subprocess.run(command, capture_output=True, timeout=_PATIENCE, check=True)
    except subprocess.TimeoutExpired:
        print(f"Konclude gave no answer in {_PATIENCE} s, and is left out.", file=sys.stderr)
        return {}
    return {"Konclude": command}


def _module(name: str, path: Path, terms: Path, out: Path) -> Iterator[Comparison]:
    extract = robot("extract", "--method", "STAR", "-i", path, "-T", terms, "-o", out)
    ours = ontalg("project", path, "-T", terms, "-o", out)
    return _rows(f"project {name}", ours, {"`robot extract`": extract})


def _ontologies(corpus: Path) -> Iterator[Comparison]:
    go, cl, out = unpacked("go.owl"), unpacked("cl.ofn"), WORK / "out.owl"
    yield from _module("GO", go, corpus / "large/go.terms", out)
    elk = {"`robot reason`, ELK": robot("reason", "-r", "ELK", "-i", go)}
    yield from _rows("check GO", ontalg("check", go), elk)
    reduce = {"`robot reduce`": robot("reduce", "-r", "ELK", "-i", go, "-o", out)}
    yield from _rows("minimize GO", ontalg("minimize", go, "-o", out), reduce)

    old, new, text = unpacked("hp-2023.obo"), unpacked("hp-2025.obo"), WORK / "out.txt"
    diff = {"`robot diff`": robot("diff", "--left", old, "--right", new, "-o", text)}
    yield from _rows("diff HPO", ontalg("diff", old, new, "-o", text), diff)

    yield from _module("CL", cl, corpus / "large/cl.terms", out)
    reason: list[str | Path] = ["reason", "-r", "ELK", "-i", cl]
    whelk: Command = ["build/whelk/bin/python", "-c", _WHELK, _as_owl_xml(cl)]
    checkers = {"`robot reason`, ELK": robot(*reason), "py-whelk": whelk}
    yield from _rows("check CL", ontalg("check", cl), checkers)
    classifiers: dict[str, Command] = {
        "`robot reason relax reduce`": robot(*reason, "relax", "reduce", "-r", "ELK", "-o", out),
        "py-whelk": whelk,
        **_konclude(cl, out),
    }
    yield from _rows("minimize CL", ontalg("minimize", cl, "-o", out), classifiers)

    mistakes = corpus / "large/cl-mistakes.ofn"
    explain = robot(
        *("merge", "-i", cl, "-i", mistakes, "explain", "-r", "ELK", "-M", "unsatisfiability"),
        *("--unsatisfiable", "all", "--explanation", text),
    )
    yield from _rows(
        "check CL with mistakes", ontalg("check", cl, mistakes), {"`robot explain`": explain}
    )
    network = [*(corpus / "vocab/oaei-conference").glob("*.owl"), *corpus.glob("alignments/*.rdf")]
    yield from _rows("check the conference network", ontalg("check", *sorted(network)), {})

    terms = WORK / "foaf.terms"
    names = ("Person", "Organization", "knows")
    terms.write_text("".join(f"http://xmlns.com/foaf/0.1/{name}\n" for name in names))
    yield from _module("FOAF", corpus / "vocab/foaf/foaf.rdf", terms, out)


def run() -> None:
    if corpus := os.environ.get("ONTALG_CORPUS"):
        shown, drawn = tee(_ontologies(Path(corpus)))
        heading = ["Job", "ontalg", "`--engine clingo`", "Peer", "Its cost", "Times as fast"]
        table(heading, map(Comparison.cells, shown))
        apart(draw, list(drawn), _CHART)
    else:
        print("ONTALG_CORPUS is not set, so the real ontologies are left out.", file=sys.stderr)
