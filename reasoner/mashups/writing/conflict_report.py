"""The conflicts in some sources taken whole."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...notebooks import Shown
from ...reports import WithCaveats, as_data
from ...translate.common.wording import count_of
from .wording import stated


class SourceSize(NamedTuple):
    """Distinct assertions, and triples ignored as outside the vocabulary."""

    name: str
    assertions: int
    ignored: int


@dataclass(frozen=True, repr=False)
class Conflicts(Shown, WithCaveats):
    """True when the assertions together are not consistent. Each conflict is as in the JSON."""

    sources: tuple[SourceSize, ...]
    conflicts: tuple[dict[str, Any], ...]
    notes: tuple[str, ...] = ()
    # Whether any assertion but a link was in the vocabulary.
    _is_checked: bool = field(default=True, compare=False)
    _hints: tuple[str, ...] = field(default=(), compare=False)

    def __bool__(self) -> bool:
        return bool(self.conflicts)

    def __str__(self) -> str:
        lines = []
        for conflict in self.conflicts:
            lines.append(conflict["constraint"])
            lines += (f"  {stated(entry)}" for entry in conflict["assertions"])
            if left_out := conflict.get("links_left_out"):
                lines.append(f"  and {count_of(left_out, 'more link')}")
            lines += (f"  as {step}" for step in conflict["via"])
        lines += (
            f"{name}: {count_of(number, 'assertion')} checked, {count_of(rest, 'triple')} ignored"
            for name, number, rest in self.sources
            if rest
        )
        return "\n".join([*lines, *self._hints, self._headline()])

    def _headline(self) -> str:
        if self:
            return count_of(len(self.conflicts), "conflict")
        if self._is_checked:
            return "no conflicts"
        return "nothing was checked: the sources assert no class or property of the vocabulary"

    def to_dict(self) -> dict[str, Any]:
        return {key: value for key, value in as_data(self).items() if not key.startswith("_")}
