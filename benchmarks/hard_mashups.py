"""The search on shapes that are hard for it: entities tangled by wrong links, and hubs."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from random import Random
from typing import NamedTuple

from benchmarks.measure import WORK, apart, costs, once, ontalg, table

_TYPE = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
_SAME_AS = "<http://www.w3.org/2002/07/owl#sameAs>"
_NAMES_PER_ENTITY = 20
_HUB_SIZE = 100_000


class Job(NamedTuple):
    # The ontology, then the sources.
    files: list[Path]
    # How many assertions were made wrong on purpose. Without them, the rest is consistent.
    planted: int


def tangle(folder: Path, names: int, wrong: float, typos: float, seed: int = 0) -> Job:
    """Three sources with twenty names for each entity, and a fourth with links among them.

    Each name has a class and a code, of which it may have one, and is linked to two earlier names
    of its entity. A share of the codes has `typos`, and a share of the links is `wrong`.
    """
    random = Random(seed)
    everyone = [_iri(f"n{number}") for number in random.sample(range(names), names)]
    sources: list[list[str]] = [[], [], []]
    links: set[tuple[int, int]] = set()
    mistyped = set(random.sample(range(names), round(names * typos)))
    for number, name in enumerate(everyone):
        entity, place = divmod(number, _NAMES_PER_ENTITY)
        code = f"{entity}?{number}" if number in mistyped else entity
        sources[place % 3] += [f"{name} {_TYPE} {_iri('A')}", f'{name} {_iri("p")} "{code}"']
        earlier = random.sample(range(number - place, number), min(place, 2))
        links.update((number, other) for other in earlier)
    right = len(links)
    while len(links) * (1 - wrong) < right:
        a, b = random.sample(range(names), 2)
        if a // _NAMES_PER_ENTITY != b // _NAMES_PER_ENTITY:
            links.add((a, b))
    linked = [f"{everyone[a]} {_SAME_AS} {everyone[b]}" for a, b in sorted(links)]
    files = _write(folder, "(≥2 p) ⊑ ⊥\n(≥1 p) ⊑ A", [*sources, linked])
    return Job(files, len(links) - right + len(mistyped))


def hub(folder: Path, kind: str) -> Job:
    """One name or value that 100,000 assertions are about."""
    centre, p, spokes = _iri("hub"), _iri("p"), [_iri(f"n{n}") for n in range(_HUB_SIZE)]
    values = [f'{centre} {p} "{n}"' for n in range(_HUB_SIZE)]
    constraints, sources, planted = {
        "values, at most 1": ("(≥2 p) ⊑ ⊥", [values], _HUB_SIZE - 1),
        "values, at most 3": ("(≥4 p) ⊑ ⊥", [values], _HUB_SIZE - 3),
        "one identifier": ("(≥2 p⁻) ⊑ ⊥", [[f'{n} {p} "none"' for n in spokes]], _HUB_SIZE - 1),
        "links, two ends differ": (
            "(≥2 p) ⊑ ⊥",
            [
                [f'{n} {p} "{k}"' for k, n in enumerate(spokes[:2])],
                [f"{n} {_SAME_AS} {centre}" for n in spokes],
            ],
            1,
        ),
        "edges, one wrong link": (
            "(≥1 p⁻) ⊑ A\nA ⊑ ¬B",
            [
                [f"{_iri('b')} {_TYPE} {_iri('B')}", *(f"{n} {p} {centre}" for n in spokes)],
                [f"{centre} {_SAME_AS} {_iri('b')}"],
            ],
            1,
        ),
    }[kind]
    return Job(_write(folder, constraints, sources), planted)


def run() -> None:
    heading = ["Input", "Method", "Time, memory", "Proved", "Rejected", "Planted"]
    table(heading, _rows())


def _rows() -> Iterator[Sequence[object]]:
    for names in (3_000, 30_000):
        job = apart(tangle, WORK / f"tangle-{names}", names, 0.05, 0)
        yield _row(f"{names:,} names, 5% wrong links", job, "priority")
    for names, wrong, typos in ((3_000, 0.05, 0.1), (30_000, 0.05, 0.1), (3_000, 0.15, 0.3)):
        job = apart(tangle, WORK / f"tangle-{names}-{typos}", names, wrong, typos)
        title = f"{names:,} names, {wrong:.0%} wrong links, {typos:.0%} typos"
        yield _row(title, job, "count", "--time-limit", "20")
    kinds = ["values, at most 1", "values, at most 3", "one identifier"]
    for number, kind in enumerate([*kinds, "links, two ends differ", "edges, one wrong link"]):
        yield _row(f"Hub: {kind}", apart(hub, WORK / f"hub-{number}", kind), "priority")


def _row(title: str, job: Job, method: str, *limit: str) -> Sequence[object]:
    command = ontalg("mashup", *job.files, "--method", method, *limit, "-o", WORK / "out.nt")
    (cost,) = costs(command)
    once([*command, "--report", WORK / "report.json"])
    proved, rejected = apart(_outcome, WORK / "report.json")
    return title, method, cost, "yes" if proved else "no", f"{rejected:,}", f"{job.planted:,}"


def _outcome(path: Path) -> tuple[bool, int]:
    report = json.loads(path.read_text("utf-8"))
    return report["optimal"], len(report["rejected"])


def _iri(name: str) -> str:
    return f"<urn:ontalg:{name}>"


def _write(folder: Path, constraints: str, sources: Iterable[Sequence[str]]) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    files = [folder / "ontology.dl"]
    files[0].write_text(f"class A B\nproperty p\n{constraints}\n", "utf-8")
    for number, lines in enumerate(sources, 1):
        files.append(folder / f"source{number}.nt")
        files[-1].write_text("".join(f"{line} .\n" for line in lines), "utf-8")
    return files
