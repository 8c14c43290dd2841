"""Labels for blank nodes that come from what is said of them, not from the order of a file."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import Any, TypeVar

from .assertions import Assertion
from .triples import Node

# Each round tells apart the nodes that differ one step further away.
_ROUNDS = 12

Key = TypeVar("Key")


def relabel(assertions: Collection[Assertion], prefix: str) -> list[Assertion]:
    """The assertions, with their blank nodes labelled prefix1, prefix2 and so on."""
    ground: dict[str, list[tuple[Any, ...]]] = defaultdict(list)
    arcs: dict[str, list[tuple[tuple[str, bool, bool], str]]] = defaultdict(list)
    for subject, predicate, value, negated in set(assertions):
        for node, other, inverted in ((subject, value, False), (value, subject, True)):
            if isinstance(node, str) and node.startswith("_:"):
                said, how = ground[node], (predicate, negated, inverted)
                if not isinstance(other, str):
                    said.append((*how, *other))
                elif other.startswith("_:"):
                    arcs[node].append((how, other))
                else:
                    said.append((*how, other))

    colours = _ranks({node: tuple(sorted(said)) for node, said in ground.items()})
    for _ in range(_ROUNDS if arcs else 0):
        coarser = colours
        colours = _ranks(
            {
                node: (colour, *sorted((how, coarser[other]) for how, other in arcs.get(node, ())))
                for node, colour in coarser.items()
            }
        )
        if max(colours.values()) == max(coarser.values()):
            break

    # Nodes that still look alike are numbered as a walk from the rarest colour meets them.
    alike: dict[int, list[str]] = defaultdict(list)
    for node in sorted(colours):
        alike[colours[node]].append(node)
    labels: dict[Node, str] = {}
    for colour in sorted(alike, key=lambda colour: (len(alike[colour]), colour)):
        pending = alike[colour]
        while pending:
            if (node := pending.pop()) not in labels:
                labels[node] = f"{prefix}{len(labels) + 1}"
                onward = sorted((how, colours[other], other) for how, other in arcs.get(node, ()))
                pending += (other for *_, other in onward)
    return [
        Assertion(labels.get(subject, subject), predicate, labels.get(value, value), negated)
        for subject, predicate, value, negated in assertions
    ]


def _ranks(descriptions: Mapping[Key, tuple[Any, ...]]) -> dict[Key, int]:
    rank = {found: n for n, found in enumerate(sorted(set(descriptions.values())))}
    return {key: rank[found] for key, found in descriptions.items()}
