"""Reports as JSON data."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

# Fields may be added to a report; none is removed or changes its meaning.
FORMAT = 1


def as_data(report: object, **verdict: bool) -> dict[str, Any]:
    """A dataclass with its format version, as `json.loads` would give it back."""
    return {"format": FORMAT, **verdict, **_plain(report)}


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in fields(value)}
    elif hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        return {key: _plain(each) for key, each in value.items()}
    return list(map(_plain, value)) if isinstance(value, tuple | list) else value
