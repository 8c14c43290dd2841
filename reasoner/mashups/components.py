"""Things that are joined, directly or through others."""

from collections.abc import Hashable, Iterable
from typing import TypeVar

Item = TypeVar("Item", bound=Hashable)


def components(pairs: Iterable[tuple[Item, Item]]) -> list[list[Item]]:
    """The classes of two or more items that these pairs join, in no particular order."""
    class_of: dict[Item, list[Item]] = {}
    for a, b in pairs:
        if a == b:
            continue
        large, small = class_of.get(a), class_of.get(b)
        if large is None:
            large = class_of[a] = [a]
        if small is None:
            large.append(b)
            class_of[b] = large
        elif small is not large:
            if len(small) > len(large):
                large, small = small, large
            large += small
            for item in small:
                class_of[item] = large
    return list({id(members): members for members in class_of.values()}.values())


def leaders(classes: Iterable[list[Item]]) -> dict[Item, Item]:
    """For each item, the first of its class."""
    return {item: members[0] for members in classes for item in members}
