"""ontalg beside ROBOT, Konclude and a bare parser, on the same files."""

import gzip
import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks import mashup_data
from benchmarks.measure import WORK, Command, Cost, apart, costs, once, ontalg, table, verdict
from benchmarks.reports import outcome

Row = tuple[str, Cost, str, Cost, str, str]

_BARE_PARSE = """
import sys, pyoxigraph
for path in sys.argv[1:]:
    for _ in pyoxigraph.parse(path=path, format=pyoxigraph.RdfFormat.N_TRIPLES):
        pass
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


def _row(job: str, ours: Cost, peer: str, theirs: Cost, target: float, more: str = "") -> Row:
    ratio = theirs.seconds / ours.seconds
    return (
        job,
        ours,
        peer,
        theirs,
        f"{ratio:.1f}x",
        f"{target:g}x: {verdict(ratio >= target)}{more}",
    )


def _ontologies(corpus: Path) -> Iterator[Row]:
    go, terms, out = unpacked("go.owl"), corpus / "large/go.terms", WORK / "out.owl"
    ours, theirs = costs(
        ontalg("project", go, "-T", terms, "-o", out),
        robot("extract", "--method", "STAR", "-i", go, "-T", terms, "-o", out),
    )
    memory = f"; a quarter of the memory: {verdict(ours.megabytes <= theirs.megabytes / 4)}"
    yield _row("project GO", ours, "ROBOT extract", theirs, 5, memory)

    checkers = {"ROBOT reason, ELK": (6, robot("reason", "-r", "ELK", "-i", go))}
    if konclude := shutil.which("Konclude"):
        owl_xml = WORK / "go.owx"
        if not owl_xml.exists():
            once(robot("convert", "-i", go, "-o", owl_xml))
        checkers["Konclude"] = (
            1,
            [konclude, "classification", "-w", "AUTO", "-i", owl_xml, "-o", out],
        )
    else:
        print("Konclude is not on the PATH, and is left out.", file=sys.stderr)
    ours, *others = costs(ontalg("check", go), *(command for _, command in checkers.values()))
    for (peer, (ratio, _)), theirs in zip(checkers.items(), others, strict=True):
        yield _row("check GO", ours, peer, theirs, ratio)

    ours, theirs = costs(
        ontalg("minimize", go, "-o", out), robot("reduce", "-r", "ELK", "-i", go, "-o", out)
    )
    yield _row("minimize GO", ours, "ROBOT reduce", theirs, 3)

    old, new, text = unpacked("hp-2023.obo"), unpacked("hp-2025.obo"), WORK / "out.txt"
    ours, theirs = costs(
        ontalg("diff", old, new, "-o", text),
        robot("diff", "--left", old, "--right", new, "-o", text),
    )
    yield _row("diff HPO 2023 and 2025", ours, "ROBOT diff", theirs, 2)

    foaf = corpus / "vocab/foaf/foaf.rdf"
    names = ("Person", "Organization", "knows")
    chosen = [part for name in names for part in ("-t", f"http://xmlns.com/foaf/0.1/{name}")]
    ours, theirs = costs(
        ontalg("project", foaf, *chosen, "-o", out),
        robot("extract", "--method", "STAR", "-i", foaf, *chosen, "-o", out),
    )
    yield _row("project FOAF", ours, "ROBOT extract", theirs, 4)


def _mashup() -> Row:
    ontology, sources = apart(mashup_data.linked_sources, WORK / "million")
    job = ontalg("mashup", ontology, *sources, "-o", WORK / "out.nt")
    ours, theirs = costs(job, [sys.executable, "-c", _BARE_PARSE, *sources])
    once([*job, "--report", WORK / "report.json"])
    optimal, *_ = apart(outcome, WORK / "report.json")
    ratio = ours.seconds / theirs.seconds
    target = f"within 15x: {verdict(ratio <= 15)}; optimal, under 2 GB: "
    target += verdict(optimal and ours.megabytes < 2000)
    return "mashup of 1M assertions", ours, "pyoxigraph parse", theirs, f"1/{ratio:.1f}", target


def run() -> None:
    def rows() -> Iterator[Row]:
        if corpus := os.environ.get("ONTALG_CORPUS"):
            yield from _ontologies(Path(corpus))
        else:
            print("ONTALG_CORPUS is not set, so the real ontologies are left out.", file=sys.stderr)
        yield _mashup()

    table(["Job", "ontalg", "Peer", "Its cost", "Speed", "Target"], rows())
