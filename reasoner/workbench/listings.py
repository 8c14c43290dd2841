"""Long lists as the page reads them: searched, and a page at a time."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from ..translate.names import Names, bracket

Json: TypeAlias = dict[str, Any]
Entry = TypeVar("Entry")

PAGE = 100

_RELATION = re.compile(" ([⊑≡]) ")
_SIDE = re.compile(r"(¬?(?:\(≥\d+ )?)(<.*>|[^⁻)]*)(.*)")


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


class Row(NamedTuple):
    # A constraint in the .dl notation, or any other text if nothing `holds_in`.
    text: str
    # The id of the ontology in which to prove it.
    holds_in: str | None = None
    tag: str | None = None
    label: str | None = None


def table(rows: Iterable[Row], names: Names) -> Listing[Row]:
    """Constraints in two columns."""

    def side(text: str) -> Json:
        before, name, after = _parts(text)
        iri = _iri(name, names)
        gloss = iri and names.gloss(iri)
        return {"before": before, "name": name, "after": after, "iri": iri, "gloss": gloss}

    def describe(row: Row) -> Json:
        found: Json = row._asdict()
        if row.holds_in:
            left, relation, right = _RELATION.split(row.text)
            found |= {"left": side(left), "relation": relation, "right": side(right)}
            found["question"] = in_full(row.text, names)
        return found

    labels: dict[str, str] = {}

    def words(row: Row) -> str:
        sides = _RELATION.split(row.text)[::2] if row.holds_in else []
        for text in sides:
            if text not in labels:
                labels[text] = names.label(_iri(_parts(text)[1], names) or "") or ""
        return " ".join([row.text, row.tag or "", row.label or "", *(labels[s] for s in sides)])

    return Listing(list(rows), describe, words)


def in_full(constraint: str, names: Names) -> str:
    """A printed constraint with IRIs for names, which means the same under any prefixes."""

    def side(text: str) -> str:
        before, name, after = _parts(text)
        return f"{before}{bracket(iri)}{after}" if (iri := _iri(name, names)) else text

    left, relation, right = _RELATION.split(constraint)
    return f"{side(left)} {relation} {side(right)}"


def _parts(side: str) -> tuple[str, ...]:
    """What stands before the name, the name, and what stands after it."""
    found = _SIDE.fullmatch(side)
    return found.groups() if found else ("", side, "")


def _iri(name: str, names: Names) -> str | None:
    return None if name in ("⊥", "⊤") else names.expand(name)
