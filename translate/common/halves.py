"""A large text, written on two cores. It is the same text as on one."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import TypeVar

from .second_core import meanwhile

Item = TypeVar("Item")
# For fewer items, a second process costs more than it saves.
LARGE = 4000
# Small texts reuse the same memory as they are joined and sent. A large one needs fresh pages.
_ITEMS_A_PIECE = 200


def in_halves(
    items: Sequence[Item],
    write: Callable[[Sequence[Item]], str],
    bindings: dict[str, str],
    counts: Counter[str] | None = None,
) -> list[str]:
    """The text of the items, in pieces. Writing may bind prefixes and count, and do no more."""
    if len(items) < LARGE:
        return [write(items)]
    counts = Counter() if counts is None else counts
    middle = len(items) // 2

    def pieces(half: Sequence[Item]) -> list[str]:
        return [write(half[n : n + _ITEMS_A_PIECE]) for n in range(0, len(half), _ITEMS_A_PIECE)]

    def second_half() -> tuple[list[str], dict[str, str], Counter[str]]:
        before = counts.copy()
        texts = pieces(items[middle:])
        counted = counts - before
        counts.subtract(counted)
        return texts, bindings, counted

    with meanwhile(second_half) as wait:
        first = pieces(items[:middle])
        second, bound, counted = wait()
    if any(bindings.get(prefix, namespace) != namespace for prefix, namespace in bound.items()):
        second, bound, counted = second_half()  # Each half made up the same prefix.
    bindings.update(bound)
    counts.update(counted)
    return first + second
