"""What the schema operators tell the user."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple

from ..notebooks import Shown
from ..protocols.schema import Fault
from ..reports import as_data
from ..translate.common.wording import count_of, cut_short
from ..translate.errors import InputError
from ..translate.logic.schema_graph import SIDES, End
from ..translate.terms.names import Names, local_name

Shorten = Callable[[str], str]

# The condition of Definition 2 that each kind of fault breaks, and its wording.
_FAULTS = {
    "class": (1, "{whole} has no class {0}"),
    "datatype": (2, "{whole} has no datatype {0}"),
    "property": (3, "{whole} has no property {0}"),
    "domain": (3, "{1} is outside the extended domain of {0} in {whole}"),
    "range": (3, "{1} is outside the extended range of {0} in {whole}"),
    "foreign subclass": (4, "{0} is a subclass of {1} in {part}, but not in {whole}"),
    "missing subclass": (4, "{0} is a subclass of {1} in {whole}, but not in {part}"),
    "foreign sub-property": (5, "{0} is a sub-property of {1} in {part}, but not in {whole}"),
    "missing sub-property": (5, "{0} is a sub-property of {1} in {whole}, but not in {part}"),
}


class Failure(NamedTuple):
    """A condition of Definition 2, from 1 to 5, and the IRIs of the terms that fail it."""

    condition: int
    terms: tuple[str, ...]
    message: str

    def __str__(self) -> str:
        return f"condition {self.condition}: {self.message}"


@dataclass(frozen=True, repr=False)
class Subset(Shown):
    """True if `part` is a subset of `whole`; otherwise false, with the `failures`."""

    part: str
    whole: str
    failures: tuple[Failure, ...]
    notes: tuple[str, ...] = ()

    @property
    def subset(self) -> bool:
        return not self.failures

    def __bool__(self) -> bool:
        return self.subset

    def __str__(self) -> str:
        if self:
            return f"yes: {self.part} is a subset of {self.whole}"
        lines = [f"no: {self.part} is not a subset of {self.whole}", *map(str, self.failures)]
        return "\n  ".join(lines)

    def to_dict(self) -> dict[str, Any]:
        return as_data(self, subset=self.subset)


def shortener(names: Names) -> Shorten:
    """Short names for messages: where a term has no prefix, its local name, if that is enough."""

    def shorten(iri: str) -> str:
        short = names.shorten(iri)
        with suppress(InputError):
            if short.startswith("<") and names.resolve(local := local_name(iri)) == iri:
                return local
        return short

    return shorten


def subset(faults: Iterable[Fault], part: str, whole: str, shorten: Shorten) -> Subset:
    failures = []
    for kind, terms in faults:
        condition, wording = _FAULTS[kind]
        message = wording.format(*map(shorten, terms), part=part, whole=whole)
        failures.append(Failure(condition, terms, message))
    return Subset(part, whole, tuple(sorted(failures)))


def listed(terms: Collection[str], shorten: Shorten, most: int | None = 4) -> str:
    names = list(map(shorten, sorted(terms)))
    if most and len(names) > most:
        return cut_short(names, most - 1)
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def additions(added: Mapping[End, frozenset[str]], shorten: Shorten) -> dict[str, str]:
    """Why each class is there that nobody chose."""
    uses: defaultdict[str, defaultdict[frozenset[str], list[End]]]
    uses = defaultdict(lambda: defaultdict(list))
    for end, members in sorted(added.items()):
        uses[end.term][members].append(end)

    def reason(members: frozenset[str], ends: list[End]) -> str:
        by_side = {side: [end.property for end in ends if end.side == side] for side in SIDES}
        roles = [f"the {side} of {listed(by, shorten)}" for side, by in by_side.items() if by]
        return (
            f"the nearest common ancestor of {listed(members, shorten)}, as {' and '.join(roles)}"
        )

    return {term: "; ".join(reason(*use) for use in uses[term].items()) for term in sorted(uses)}


def left_unattached(properties: Collection[str], shorten: Shorten) -> list[str]:
    if not properties:
        return []
    count = count_of(len(properties), "property")
    return [f"left out {count} with no class for a domain or range: {listed(properties, shorten)}"]
