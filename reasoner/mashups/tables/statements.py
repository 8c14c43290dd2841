"""Reads the .sql files."""

import re
from pathlib import Path
from typing import NamedTuple


class Table(NamedTuple):
    """A table of schema.sql."""

    # Each column's name and type.
    columns: dict[str, str]
    # "by", "numbered", "local" or "shared", and the column that the first two go by.
    placement: str
    key: str


def statements(module: str) -> dict[str, str]:
    """The SQL of the file beside a module, cut at each line `-- [name]`."""
    text = Path(module).with_suffix(".sql").read_text("utf-8")
    _, *parts = re.split(r"(?m)^-- \[(\w+)\].*$", text)
    return dict(zip(parts[::2], map(_without_comments, parts[1::2]), strict=True))


def _without_comments(sql: str) -> str:
    return re.sub(r"(?m)(?:^|\s)--(?: .*)?$", "", sql).strip()


def _schema() -> dict[str, Table]:
    text = Path(__file__).with_name("schema.sql").read_text("utf-8")
    tables = {}
    for name, placement, key, body in re.findall(
        r"(?ms)^CREATE TABLE (\w+) \( +-- (\w+) ?(\w*)$(.*?)^\);", text
    ):
        columns = dict(column.split() for column in _without_comments(body).split(","))
        tables[name] = Table(columns, placement, key)
    return tables


SCHEMA = _schema()
