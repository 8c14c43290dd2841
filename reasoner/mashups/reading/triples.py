"""Reads the triples of some pieces of files."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ...translate.errors import InputError
from ...translate.rdf import line_reader
from ...translate.rdf.line_reader import Block
from ..tables import Partition, statements
from .sources import Piece, rows_of

_SQL = statements(__file__)
_SMALL_TEXT = 1_000_000
_BASE = "file:///"


@dataclass
class Lines:
    """What was met in one piece. Its lines are numbered from 1."""

    file: int
    count: int = 0
    # The number and cause of each line that is not valid.
    bad: list[tuple[int, str]] = field(default_factory=list)
    # The text from the bad line at which reading stopped, and whether one before it had a graph.
    stopped: str | None = None
    has_graphs: bool = False
    recoded: int | None = None
    not_plain_rdf: int = 0


def read_triples(part: Partition, pieces: Sequence[Piece], skips_bad_lines: bool) -> list[Lines]:
    """Fill the table `parsed`. The result tells of the pieces that were not parsed before."""
    part.run(_SQL["begin"])
    met: list[Lines] = []
    rows = ""
    for piece in pieces:
        if not piece.is_parsed:
            met.append(Lines(piece.file))
        for block in _blocks(piece):
            if piece.is_parsed:
                rows += block.text
            else:
                rows += _read_lines(part, piece, block, met[-1], skips_bad_lines)
                if met[-1].stopped:
                    return met
            if len(rows) > _SMALL_TEXT:
                part.run(_SQL["rows"], text=rows)
                rows = ""
    if rows:
        part.run(_SQL["rows"], text=rows)
    return met


def _blocks(piece: Piece) -> Iterator[Block]:
    content = piece.lines.content
    try:
        with content.open("rb") if isinstance(content, Path) else io.BytesIO(content) as file:
            yield from line_reader.blocks(file, piece.start, piece.end)
    except OSError as error:
        raise InputError(f"{content!s}: cannot read: {error.strerror}") from error


def _read_lines(part: Partition, piece: Piece, block: Block, met: Lines, skips: bool) -> str:
    """Take in the plain lines, and return the rows of the others."""
    part.run(
        _SQL["plain_lines"],
        text=block.text,
        plain=line_reader.PLAIN_LINE,
        never_plain=line_reader.NEVER_PLAIN,
        origin=piece.origin,
        file=piece.file,
    )
    [(has_graphs,)] = part.rows(_SQL["has_graphs"], file=piece.file)
    odd = line_reader.parse_odd([line for (line,) in part.rows(_SQL["odd_lines"])], _BASE)
    if odd.bad:
        lines = block.text.split("\n")
        bad = [(at, odd.bad[line]) for at, line in enumerate(lines) if line in odd.bad]
        met.bad += ((met.count + at + 1, cause) for at, cause in bad)
        if not skips:
            at = bad[0][0]
            met.stopped = "\n".join(lines[at:]) + block.following
            met.has_graphs |= any(q[3] for q in line_reader.parse_odd(lines[:at], _BASE).quads)
            return ""
    met.has_graphs |= has_graphs or any(quad[3] for quad in odd.quads)
    if met.recoded is None and block.recoded is not None:
        met.recoded = met.count + block.recoded + 1
    met.count += block.text.count("\n")
    met.not_plain_rdf += odd.skipped
    return b"".join(rows_of(piece.origin, piece.file, odd.quads)).decode()
