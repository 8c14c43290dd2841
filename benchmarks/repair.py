"""`repair` on published alignments, on planted mistakes, and on two copies of a large ontology."""

import json
import os
import resource
import subprocess
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random

import ontalg
from benchmarks import measure
from benchmarks.measure import WORK, apart, table
from benchmarks.peers import unpacked
from ontalg.repairing.procedure import Task
from ontalg.repairing.search import Search
from ontalg.translate.terms.namespaces import OBO

_FOLDER = WORK / "repair"
_COPIES = {"a": "http://example.org/a/", "b": "http://example.org/b/"}
# The lowest and the highest confidence. The two kinds are in files of their own, to tell them.
_CONFIDENCES = {"right": (0.7, 1.0), "wrong": (0.3, 0.69)}


def twins() -> list[Path]:
    """Two renamed copies of CL. Each class is mapped to its twin, and 1% also to another class."""
    _FOLDER.mkdir(parents=True, exist_ok=True)
    source, random = unpacked("cl.ofn"), Random(1)
    text = source.read_text("utf-8")
    names = sorted(iri.removeprefix(OBO) for iri in ontalg.load(source).classes if OBO in iri)
    for prefix, namespace in _COPIES.items():
        (_FOLDER / f"{prefix}.ofn").write_text(text.replace(OBO, namespace), "utf-8")
    pairs = {
        "right": [[name, name] for name in names],
        "wrong": [random.sample(names, 2) for _ in range(len(names) // 100)],
    }
    head = f"#curie_map: {json.dumps(_COPIES)}\nsubject_id\tpredicate_id\tobject_id\tconfidence\n"
    for kind, own in pairs.items():
        rows = (
            f"a:{a}\towl:equivalentClass\tb:{b}\t{random.uniform(*_CONFIDENCES[kind]):.2f}\n"
            for a, b in own
        )
        (_FOLDER / f"{kind}.tsv").write_text(head + "".join(rows), "utf-8")
    return [_FOLDER / name for name in ("a.ofn", "b.ofn", "right.tsv", "wrong.tsv")]


def _greedy(files: Sequence[Path], fixed: Sequence[Path]) -> list[tuple[str, float]]:
    task = Task(files, fixed)
    axioms, weights = task.choices.axioms, task.choices.weights
    dropped = Search(task.conflicts, weights).greedy()
    return [(axioms[number].source, float(weights[number])) for number in dropped]


def _summary(dropped: Sequence[tuple[str, float]]) -> str:
    kinds = [Path(source).stem for source, _ in dropped]
    counts = [f"{kinds.count(kind)} {kind}" for kind in _CONFIDENCES]
    number = ", ".join(counts) if "wrong" in kinds else len(dropped)
    return f"{number}; weight {sum(weight for _, weight in dropped):.10g}"


def _row(name: str, files: Sequence[Path], fixed: Sequence[Path], *options: str) -> list[object]:
    pinned = (word for path in fixed for word in ("--fixed", path))
    result = _FOLDER / f"{name.split()[0].lower()}.ofn"
    command = measure.ontalg("repair", *files, *pinned, *options, "--json", "-o", result)
    before, started = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    done = subprocess.run([*map(str, command)], capture_output=True, check=True)
    seconds, after = time.perf_counter() - started, resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu = sum(after[:2]) - sum(before[:2])
    report = json.loads(done.stdout)
    return [
        name,
        f"{report['candidates']:,}",
        f"{seconds:.1f} s",
        f"{cpu:.1f} s",
        "yes" if report["optimal"] else "no",
        _summary([(each["source"], each["weight"]) for each in report["dropped"]]),
        _summary(apart(_greedy, files, fixed)),
    ]


def _rows() -> Iterator[list[object]]:
    corpus = Path(os.environ["ONTALG_CORPUS"])
    network = sorted(corpus.glob("vocab/oaei-conference/*.owl"))
    yield _row("Conference network", [*network, *sorted(corpus.glob("alignments/*.rdf"))], [])
    yield _row("Mistakes in CL", [corpus / "large/cl-mistakes.ofn"], [unpacked("cl.ofn")])
    yield _row("Twins of CL", apart(twins), [], "--time-limit", "120")


def run() -> None:
    _FOLDER.mkdir(parents=True, exist_ok=True)
    table(["Input", "May go", "Time", "CPU", "Proved", "Dropped", "Greedy drops"], _rows())


if __name__ == "__main__":
    run()
