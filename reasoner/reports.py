"""Reports as JSON data."""

from collections.abc import Iterable, Mapping
from dataclasses import fields, is_dataclass
from typing import Any, NamedTuple

# Fields may be added to a report; none is removed or changes its meaning.
FORMAT = 1


class Caveat(NamedTuple):
    """An axiom that the rules do not fully use, so that an answer may be incomplete."""

    axiom: str
    # Its file, and its line if that is known.
    source: str
    reason: str


class WithCaveats:
    """A report whose notes may say that it is incomplete."""

    notes: tuple[str, ...]

    @property
    def caveats(self) -> tuple[Caveat, ...]:
        """All the axioms that those notes name or count."""
        return _behind(self.notes)


def _behind(notes: Iterable[str]) -> tuple[Caveat, ...]:
    return tuple(dict.fromkeys(each for note in notes for each in getattr(note, "caveats", ())))


def noted(notes: Iterable[str]) -> dict[str, Any]:
    """The fields `notes` and `caveats` of a report."""
    notes = list(notes)
    return {"notes": notes, "caveats": _plain(_behind(notes))}


def as_data(report: object, **verdict: bool) -> dict[str, Any]:
    """A dataclass with its format version, as `json.loads` would give it back."""
    caveats = noted(report.notes) if isinstance(report, WithCaveats) else {}
    return {"format": FORMAT, **verdict, **_plain(report), **caveats}


def _plain(value: Any) -> Any:
    if is_dataclass(value):  # A field without a repr is for programs alone.
        value = {field.name: getattr(value, field.name) for field in fields(value) if field.repr}
    elif hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        return {key: _plain(each) for key, each in value.items()}
    return list(map(_plain, value)) if isinstance(value, tuple | list) else value
