"""The names and literals inside axioms and annotations, and labels for the blank ones."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from ...rdf.descriptions import content_label
from ...rdf.spelling import is_blank
from ...terms.triples import Literal

Tree = TypeVar("Tree", bound=tuple[Any, ...])
# Each round tells apart the nodes that differ one step further away.
_ROUNDS = 3


def leaves(tree: tuple[Any, ...]) -> Iterator[Any]:
    for part in tree:
        if isinstance(part, tuple) and not isinstance(part, Literal):
            yield from leaves(part)
        else:
            yield part


def with_leaves(tree: Tree, change: Callable[[Any], Any]) -> Tree:
    parts = (
        with_leaves(part, change)
        if isinstance(part, tuple) and not isinstance(part, Literal)
        else change(part)
        for part in tree
    )
    return tuple.__new__(type(tree), parts)


def content_labels(statements: Iterable[tuple[Any, ...]]) -> dict[str, str]:
    """A label for each blank node, from the statements around it and nothing else."""
    shapes = [
        (ascii(with_leaves(statement, lambda leaf: "_:" if is_blank(leaf) else leaf)), nodes)
        for statement in statements
        if (nodes := [str(leaf) for leaf in leaves(statement) if is_blank(leaf)])
    ]
    colours: dict[str, str] = {}
    for _ in range(_ROUNDS):
        around = defaultdict(set)
        for shape, nodes in shapes:
            seen = content_label(shape, *map(colours.get, nodes))
            for position, node in enumerate(nodes):
                around[node].add((seen, position))
        colours = {node: content_label(*sorted(found)) for node, found in around.items()}
    alike: Counter[str] = Counter()
    labels = {}
    for node, colour in sorted(colours.items()):
        alike[colour] += 1
        labels[node] = colour if alike[colour] == 1 else f"{colour}n{alike[colour]}"
    return labels
