"""The rows of a table, as spreadsheets save it."""

import csv
import io
import re
from collections.abc import Iterator

from ..errors import InputError, place
from ..sources.text import Text


def rows(text: Text, separator: str) -> Iterator[tuple[int, list[str]]]:
    """Each row that is neither blank nor a comment, with its line."""
    lines = io.StringIO(text.data.decode())
    safe = ("\n" if line.startswith(("#", '"#')) else line for line in lines)
    reader = csv.reader(safe, delimiter=separator, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if any(map(trimmed, cells)):
                yield line, cells
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{place(text.name, line)}: not a valid table: {error}") from error


def trimmed(cell: str) -> str:
    return cell.strip().strip("\u200b\ufeff").strip()


def expanded(cell: str, prefixes: dict[str, str]) -> str | None:
    """The IRI that a cell spells: in full, in angle brackets, or with one of these prefixes."""
    if cell[:1] + cell[-1:] == "<>":
        return cell[1:-1] if ":" in cell and "\n" not in cell else None
    prefix, colon, local = cell.partition(":")
    if not colon or "\n" in cell:
        return None
    if prefix in prefixes and not local.startswith("//"):
        return prefixes[prefix] + local
    return cell if re.match(r"(?i)[a-z][a-z0-9+.-]*://|(?:urn|mailto|tag|info):", cell) else None
