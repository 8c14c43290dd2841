"""What there is to know about an ontology beside its constraints, by kind, the gravest first."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence

from ..translate.axioms import collect_terms
from ..translate.document import Omission
from ..translate.terms.names import Names
from .listings import Json, Listing

# A note is of the first kind whose pattern it matches.
_KINDS = {
    "Needs attention": re.compile(
        r"missing import|inconsistent|\bempties\b|empty term|share no term"
    ).search,
    "May be incomplete": re.compile(
        r"incomplete|\bmay (be|lose|lack)\b|not proved|covers only"
    ).search,
    "Not read exactly": re.compile(r"\b(weakened|left out) [\d,]+ of\b").search,
    "Other notes": re.compile("").search,
}


def by_kind(notes: Iterable[str]) -> list[Json]:
    found: dict[str, list[str]] = {title: [] for title in _KINDS}
    for note in notes:
        found[next(title for title, matches in _KINDS.items() if matches(note))].append(note)
    return [{"title": title, "notes": notes} for title, notes in found.items() if notes]


class Omissions:
    """The axioms that were not read exactly, by fate and kind; given `terms`, those on them."""

    def __init__(
        self, omissions: Sequence[Omission], names: Names, terms: Collection[str] | None
    ) -> None:
        groups = defaultdict(list)
        for omission in omissions:
            if terms is None or _is_about(omission, terms):
                groups[omission.fate, omission.kind].append(omission)
        # What was left out comes before what was weakened.
        order = sorted(groups, key=lambda key: (key[0], -len(groups[key]), key[1]))
        self.groups = [
            {"fate": fate, "kind": kind, "count": len(groups[fate, kind]), "list": f"omitted-{n}"}
            for n, (fate, kind) in enumerate(order)
        ]
        self.elsewhere = len(omissions) - sum(map(len, groups.values()))
        self.listings = {f"omitted-{n}": _listing(groups[k], names) for n, k in enumerate(order)}


def _is_about(omission: Omission, terms: Collection[str]) -> bool:
    named: set[str] = set()
    collect_terms(omission.axiom, named, named)
    return any(term in terms for term in named)


def _listing(omissions: Sequence[Omission], names: Names) -> Listing[Omission]:
    def spell(iri: str) -> str:
        return (
            f"{names.shorten(iri)} '{gloss}'" if (gloss := names.gloss(iri)) else names.shorten(iri)
        )

    def describe(omission: Omission) -> Json:
        return {"axiom": omission.axiom.describe(spell), "source": omission.source}

    return Listing(omissions, describe, lambda omission: omission.axiom.describe(spell))
