"""Long lists as the page reads them: searched, and a page at a time."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, Generic, TypeAlias, TypeVar

Json: TypeAlias = dict[str, Any]
Entry = TypeVar("Entry")

PAGE = 100


class Listing(Generic[Entry]):
    """Entries, of which only those that are asked for are described."""

    def __init__(
        self,
        entries: Sequence[Entry],
        describe: Callable[[Entry], Json],
        words: Callable[[Entry], str],
    ) -> None:
        self._entries, self._describe, self._words = entries, describe, words

    @cached_property
    def _index(self) -> list[str]:
        return [self._words(entry).casefold() for entry in self._entries]

    def matching(self, search: str) -> Sequence[Entry]:
        if not (words := search.casefold().split()):
            return self._entries
        found = zip(self._entries, self._index, strict=True)
        return [entry for entry, text in found if all(word in text for word in words)]

    def page(self, search: str, offset: int) -> Json:
        return page_of(self.matching(search), offset, self._describe)


def page_of(entries: Sequence[Entry], offset: int, describe: Callable[[Entry], Json]) -> Json:
    return {"total": len(entries), "rows": list(map(describe, entries[offset : offset + PAGE]))}
