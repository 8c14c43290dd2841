"""How well each way of giving a file of links tells the right ones from the wrong.

The data and their gold links are those of the instance matching track of the Ontology Alignment
Evaluation Initiative (OAEI), 2010. The wrong links are added here, at random.
"""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random

import ontalg
from benchmarks.measure import table
from ontalg.translate.mappings.links import read_links
from ontalg.translate.rdf.reader import read_rdf
from ontalg.translate.terms.assertions import SAME_AS, TYPE
from ontalg.translate.terms.names import local_name
from ontalg.translate.terms.triples import Triple

Links = set[tuple[str, str]]

# The folder, its two sources, and its gold links.
_TASKS = [
    (
        "person2",
        "person21.rdf",
        "person22.rdf",
        "dataset21_dataset22_goldstandard_person.xml",
    ),
    (
        "restaurants",
        "restaurant1.rdf",
        "restaurant2.rdf",
        "restaurant1_restaurant2_goldstandard.rdf",
    ),
]
_WRONG = 0.05
_TRIALS = 10


def run() -> None:
    if "ONTALG_CORPUS" not in os.environ:
        print("Skipped: set ONTALG_CORPUS to a folder that holds data/oaei2010.")
        return
    table(["Data", "The links are", "Right links kept", "Wrong links cut"], _rows())


def _rows() -> Iterator[Sequence[object]]:
    for name, *files, gold in _TASKS:
        folder = Path(os.environ["ONTALG_CORPUS"], "data/oaei2010", name)
        sources = [folder / file for file in files]
        triples = [list(read_rdf(source).triples) for source in sources]
        # The gold links spell some names in another letter case than the data.
        spelled = {subject.lower(): subject for source in triples for subject, _, _ in source}
        pairs = read_links(folder / gold).pairs
        right = {(spelled.get(a.lower(), a), spelled.get(b.lower(), b)) for a, b in pairs}
        ontology = ontalg.parse(_bridge(triples))
        trials = [_wrong_links(right, triples, Random(seed)) for seed in range(_TRIALS)]
        for way in ("judged by --links", "the first source", "the last source"):
            cuts = [_cut(ontology, sources, right | wrong, way) for wrong in trials]
            kept = sum(len(right - cut) for cut in cuts) / (len(right) * _TRIALS)
            caught = sum(len(wrong & cut) for wrong, cut in zip(trials, cuts, strict=True))
            planted = sum(map(len, trials))
            yield name, way, f"{kept:.1%} of {len(right)}", f"{caught} of {planted}"


def _bridge(sources: Sequence[Sequence[Triple]]) -> str:
    """Every property with literal values is functional, and is its namesake of the other source."""
    namesakes = defaultdict(set)
    for source in sources:
        for _, predicate, value in source:
            if not isinstance(value, str):
                namesakes[local_name(predicate)].add(predicate)
    lines: list[str] = []
    for predicates in namesakes.values():
        lines += (f"(≥2 <{p}>) ⊑ ⊥" for p in predicates)
        lines += (f"<{p}> ⊑ <{q}>" for p in predicates for q in predicates if p != q)
    return "\n".join(sorted(lines))


def _wrong_links(right: Links, sources: Sequence[Sequence[Triple]], random: Random) -> Links:
    """Each joins two records of the classes that the gold links are about."""
    candidates = []
    for end, source in enumerate(sources):
        linked = {link[end] for link in right}
        kinds = {kind for name, predicate, kind in source if predicate == TYPE and name in linked}
        candidates.append(sorted({s for s, p, kind in source if p == TYPE and kind in kinds}))
    wrong: Links = set()
    while len(wrong) < round(len(right) * _WRONG / (1 - _WRONG)):
        wrong |= {(random.choice(candidates[0]), random.choice(candidates[1]))} - right
    return wrong


def _cut(ontology: ontalg.Ontology, sources: Sequence[Path], links: Links, way: str) -> Links:
    file = "".join(f"<{a}> <{SAME_AS}> <{b}> .\n" for a, b in sorted(links)).encode()
    if "--links" in way:
        result = ontalg.mashup(ontology, sources, links=[file])
    else:
        result = ontalg.mashup(ontology, [file, *sources] if "first" in way else [*sources, file])
    rejected = (entry for entry in result.to_dict()["rejected"] if SAME_AS in entry["predicate"])
    return {(entry["subject"][1:-1], entry["object"][1:-1]) for entry in rejected}
