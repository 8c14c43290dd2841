"""A report as JSON text, in pieces."""

import json
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

_ENTRIES_PER_PIECE = 1_000
_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def json_pieces(report: Mapping[str, Any]) -> Iterator[bytes]:
    """Each entry of a list gets one line. A list may be given as an iterator."""
    for text in _texts(report):
        yield text.encode(errors="backslashreplace")


def _texts(report: Mapping[str, Any]) -> Iterator[str]:
    before = "{\n"
    for key, value in report.items():
        yield f'{before}  "{key}": '
        before = ",\n"
        if not isinstance(value, list | Iterator):
            yield _encode(value)
            continue
        entries, gap = map(_encode, value), "[\n    "
        while some := list(islice(entries, _ENTRIES_PER_PIECE)):
            yield gap + ",\n    ".join(some)
            gap = ",\n    "
        yield "[]" if gap[0] == "[" else "\n  ]"
    yield "\n}\n"
