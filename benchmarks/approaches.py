"""The engines side by side, and exact against greedy mashups, with a plot of each."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from benchmarks import mashup_data, shapes
from benchmarks.measure import WORK, apart, costs, once, ontalg, table
from benchmarks.reports import outcome

# By the title of a panel, then by the label of a line: its points.
Panels = Mapping[str, Mapping[str, Sequence[tuple[float, float]]]]

_ENGINES = {"native": "native", "clingo": "clingo", "pyDatalog": "datalog", "networkx": "graph"}
_CLASSES = (100, 300, 1_000, 3_000, 10_000, 30_000)
_ASSERTIONS = (1_000, 3_000, 10_000, 30_000, 100_000)
_METHODS = ("priority", "count", "greedy")
# A contender that takes longer than this is not given the next size.
_PATIENCE = 12


def engines() -> None:
    panels: dict[str, dict[str, list[tuple[float, float]]]] = {}
    rows = []
    for task in ("project", "minimize"):
        lines = panels[f"{task}: seconds"] = {label: [] for label in _ENGINES}
        for size in _CLASSES:
            file, terms = shapes.write(shapes.hierarchy, size, WORK)
            options: list[str | Path] = ["-T", terms] if task == "project" else []
            labels = [label for label, line in lines.items() if not line or line[-1][1] < _PATIENCE]
            commands = (
                ontalg(task, file, *options, "--engine", _ENGINES[label]) for label in labels
            )
            found = dict(zip(labels, costs(*commands), strict=True))
            for label, cost in found.items():
                lines[label].append((size, cost.seconds))
            rows.append([task, f"{size:,}", *(found.get(label, "not run") for label in _ENGINES)])
    table(["Job", "Classes", *_ENGINES], rows)
    apart(_plot, panels, "classes", WORK / "engines.png")


def mashups() -> None:
    seconds: dict[str, list[tuple[float, float]]] = {method: [] for method in _METHODS}
    dropped: dict[str, list[tuple[float, float]]] = {method: [] for method in _METHODS}
    rows = []
    for size in _ASSERTIONS:
        ontology, sources = apart(mashup_data.linked_sources, WORK / f"linked-{size}", size)
        row: list[object] = [f"{size:,}"]
        for method in _METHODS:
            job = ontalg("mashup", ontology, *sources, "--method", method, "-o", WORK / "out.nt")
            (cost,) = costs(job)
            once([*job, "--report", WORK / "report.json"])
            _, kept, rejected = apart(outcome, WORK / "report.json")
            seconds[method].append((size, cost.seconds))
            dropped[method].append((size, rejected))
            row.append(f"{kept:,} in {cost.seconds:.2f} s")
        rows.append(row)
    table(["Assertions", *(f"{method} keeps" for method in _METHODS)], rows)
    panels = {"assertions rejected": dropped, "seconds": seconds}
    apart(_plot, panels, "assertions", WORK / "mashups.png")


def _plot(panels: Panels, unit: str, path: Path) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(9, 3.4), layout="constrained")
    for number, (title, lines) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(1, len(panels), number, title=title, xlabel=unit)
        for marker, (label, points) in zip("os^v", lines.items(), strict=False):
            axes.loglog(*zip(*points, strict=True), marker=marker, label=label)
        axes.grid(alpha=0.3)
        axes.legend(frameon=False)
    figure.savefig(path, dpi=100)
