"""The conflicts in some sources taken whole."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from ..algebra.notices import count_of
from ..reports import as_data
from .wording import stated


class SourceSize(NamedTuple):
    """Distinct assertions, and triples ignored as outside the vocabulary."""

    name: str
    assertions: int
    ignored: int


@dataclass(frozen=True)
class Conflicts:
    """True when the assertions together are not consistent. Each conflict is as in the JSON."""

    sources: tuple[SourceSize, ...]
    conflicts: tuple[dict[str, Any], ...]
    notes: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.conflicts)

    def __str__(self) -> str:
        lines = []
        for conflict in self.conflicts:
            lines.append(conflict["constraint"])
            lines += (f"  {stated(entry)}" for entry in conflict["assertions"])
            lines += (f"  as {step}" for step in conflict["via"])
        lines += (
            f"{name}: {count_of(number, 'assertion')} checked, {count_of(rest, 'triple')} ignored"
            for name, number, rest in self.sources
            if rest
        )
        total = count_of(len(self.conflicts), "conflict") if self else "no conflicts"
        return "\n".join([*lines, total])

    def to_dict(self) -> dict[str, Any]:
        return as_data(self)
