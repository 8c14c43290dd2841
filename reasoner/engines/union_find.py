"""Things that are joined, directly or through others."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, TypeVar

Item = TypeVar("Item", bound=Hashable)
Owner = TypeVar("Owner")


class UnionFind(dict[Item, Item]):
    """For each item, the leader of its class. One that was never joined is its own."""

    def __init__(self, pairs: Iterable[tuple[Item, Item]] = ()) -> None:
        # By leader, the classes of two or more.
        self.classes: dict[Item, list[Item]] = {}
        for first, second in pairs:
            self.join(first, second)

    def __missing__(self, item: Item) -> Item:
        return item

    def join(self, first: Item, second: Item) -> tuple[Item, Item] | None:
        """The leader that gives way, and the one that stays. None if the two were one already."""
        small, large = self.get(first, first), self.get(second, second)
        if small == large:
            return None
        classes = self.classes
        few, many = classes.pop(small, None) or [small], classes.pop(large, None) or [large]
        if len(few) > len(many):
            small, large, few, many = large, small, many, few
        self[large] = large
        for item in few:
            self[item] = large
        many += few
        classes[large] = many
        return small, large

    def size(self, item: Item) -> int:
        return len(self.classes[self[item]]) if item in self else 1

    def least(self, key: Any = None) -> dict[Item, Item]:
        """For each item that was joined, the least of its class."""
        least = {leader: min(members, key=key) for leader, members in self.classes.items()}
        return {item: least[leader] for item, leader in self.items()}


def independent(owners: Iterable[tuple[Owner, Sequence[int]]]) -> list[list[Owner]]:
    """Things with the numbers that they mention, in lists that have no number in common."""
    listed = list(owners)
    joined = UnionFind((own[0], other) for _, own in listed for other in own[1:])
    found: dict[int | None, list[Owner]] = defaultdict(list)
    for owner, own in listed:
        found[joined[own[0]] if own else None].append(owner)
    return list(found.values())
