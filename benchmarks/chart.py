"""The comparison with other tools, as rows of a table and as the README's chart."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.measure import Cost

_COLOURS = {"ontalg": "#0b6e99", "ROBOT": "#a3a9ae", "py-whelk": "#d98e32", "Konclude": "#7a9e5b"}


class Comparison(NamedTuple):
    job: str
    own: Cost
    on_clingo: Cost
    peer: str = ""
    theirs: Cost | None = None

    def cells(self) -> list[object]:
        lead = f"{self.theirs.seconds / self.own.seconds:.1f}x" if self.theirs else ""
        return [self.job, self.own, self.on_clingo, self.peer, self.theirs or "", lead]


def draw(rows: Sequence[Comparison], path: Path) -> None:
    """For each job that has a peer, a bar for each tool's seconds."""
    import matplotlib
    from matplotlib.figure import Figure

    jobs: dict[str, dict[str, float]] = {}
    for row in rows:
        if row.theirs:
            tool = "ROBOT" if "robot" in row.peer else row.peer
            jobs.setdefault(row.job, {"ontalg": row.own.seconds})[tool] = row.theirs.seconds
    figure = Figure(figsize=(7, 0.6 + 0.24 * sum(map(len, jobs.values()))), layout="constrained")
    axes = figure.subplots()
    top, middles, legend = 0.0, [], {}
    for tools in jobs.values():
        for place, (tool, seconds) in enumerate(tools.items()):
            legend[tool] = axes.barh(top + place, seconds, height=0.9, color=_COLOURS[tool])
            axes.bar_label(legend[tool], [f"{seconds:.1f} s"], padding=3, fontsize=8)
        middles.append(top + (len(tools) - 1) / 2)
        top += len(tools) + 0.7
    axes.set_yticks(middles, list(jobs))
    axes.set_ylim(top - 0.9, -0.8)
    axes.set_xticks([])
    axes.tick_params(length=0)
    axes.spines[["top", "right", "bottom"]].set_visible(False)
    axes.set_title("Seconds for a whole, cold run; shorter is better", loc="left", fontsize=10)
    axes.legend(legend.values(), legend, loc="lower right", frameon=False)
    # The same figures give the same file.
    with matplotlib.rc_context({"svg.hashsalt": "ontalg", "svg.fonttype": "none"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
