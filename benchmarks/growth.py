"""How time and memory grow with ten times the input, and what refusals and many questions cost."""

import os
import random
from collections.abc import Iterator

from benchmarks import shapes
from benchmarks.measure import WORK, Command, costs, ontalg, table
from benchmarks.peers import unpacked

_SHAPES = {
    shapes.hierarchy: 10_000,
    shapes.chain: 10_000,
    shapes.disjoint_subtrees: 10_000,
    shapes.mostly_empty: 10_000,
    shapes.disjoint_siblings: 100,
    shapes.part_of_chain: 10_000,
    shapes.partonomy: 10_000,
    shapes.one_genus: 1_000,
}


def _row(job: str, sizes: str, small: Command, large: Command) -> list[object]:
    outputs = [WORK / "small.out", WORK / "large.out"]
    before, after = costs([*small, "-o", outputs[0]], [*large, "-o", outputs[1]])
    time, memory = after.seconds / before.seconds, after.megabytes / before.megabytes
    output = outputs[1].stat().st_size / outputs[0].stat().st_size
    return [job, sizes, before, after, f"{time:.1f}x, {memory:.1f}x", f"{output:.0f}x"]


def _ontologies() -> Iterator[list[object]]:
    for shape, size in _SHAPES.items():
        small, large = (shapes.write(shape, n, WORK) for n in (size, size * 10))
        name, sizes = shape.__name__.replace("_", " "), f"{size:,} to {size * 10:,}"
        yield _row(f"check, {name}", sizes, ontalg("check", small[0]), ontalg("check", large[0]))
        project = [
            ontalg("project", file, "-T", terms, "--to", "dl") for file, terms in (small, large)
        ]
        yield _row(f"project, {name}", sizes, project[0], project[1])
        minimize = [ontalg("minimize", file, "--to", "dl") for file, _ in (small, large)]
        yield _row(f"minimize, {name}", sizes, minimize[0], minimize[1])
    kept = [
        ontalg(
            "minimize",
            shapes.write(shapes.disjoint_siblings, n, WORK)[0],
            "--to",
            "dl",
            "--keep-groups",
        )
        for n in (10_000, 100_000)
    ]
    yield _row(
        "minimize, disjoint siblings, `--keep-groups`", "10,000 to 100,000", kept[0], kept[1]
    )
    implies = [
        ontalg("implies", shapes.write(shapes.counted_chain, n, WORK)[0], f"C{n - 1} ⊑ Many")
        for n in (20_000, 200_000)
    ]
    yield _row("implies, chain to a count of 10¹²", "20,000 to 200,000", implies[0], implies[1])


def run() -> None:
    heading = ["Job", "Size", "Small", "Large", "Growth", "Output"]
    table(heading, _ontologies())


def refusals() -> None:
    """What it costs to learn that a result is over the size limit."""
    chain, apart = (
        shapes.write(shape, 100_000, WORK)[0] for shape in (shapes.chain, shapes.disjoint_subtrees)
    )
    joined = WORK / "joined_subtrees.ttl"
    with apart.open() as lines:
        joined.write_text("".join(line for line in lines if "disjointWith" not in line))
    jobs = {
        "closure of a chain": ontalg("closure", chain),
        "closure of disjoint subtrees": ontalg("closure", apart),
        "difference that loses their disjointness": ontalg("difference", apart, joined),
    }
    if "ONTALG_CORPUS" in os.environ:
        jobs["closure of GO"] = ontalg("closure", unpacked("go.owl"))
    table(["Job", "Cost"], zip(jobs, costs(*jobs.values(), status=3), strict=True))


def batch() -> None:
    size = 40_000
    file, _ = shapes.write(shapes.hierarchy, size, WORK)
    chance = random.Random(0)
    questions = [
        f":C{n} ⊑ {chance.choice(('', '¬'))}:C{chance.choice((n // 6, n // 40, 7))}\n"
        for n in chance.sample(range(size), 10_000)
    ]
    commands = []
    for count in (1, 10_000):
        (WORK / f"{count}.questions").write_text("".join(questions[:count]), "utf-8")
        commands.append(ontalg("implies", file, "-C", WORK / f"{count}.questions"))
    table(["1 question", "10,000 questions"], [costs(*commands)])
